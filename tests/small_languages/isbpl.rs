use ipl_tests::{Options, Runnable, Sandbox, Suite, assert_has, compile, run};

use crate::Outcome::{Fails, Prints, Refused};
use crate::{check, check_with, repeat};

/// Neither holding values in Rust variables nor the collector may change a result.
fn check_conformance(no_infer: bool) {
    let options = Options {
        no_infer,
        ..Options::default()
    };
    let suite = Suite::compile("tests/conformance/isbpl", &options);
    suite.check();
    suite.check_with(|program| {
        let mut command = program.command();
        command.env("IPL_GC_STRESS", "1");
        command
    });
}

#[test]
fn conformance() {
    check_conformance(false);
}

#[test]
fn conformance_on_the_stack_alone() {
    check_conformance(true);
}

#[test]
fn example() {
    Suite::compile("examples/isbpl", &Options::default()).check();
}

#[test]
fn compile_errors() {
    #[rustfmt::skip]
    let cases = [
        ("1\n\"open puts", Refused(2, "no closing quote")),
        ("func f {\n1 if { 2 }", Refused(1, "no closing `}`")),
        ("{ def }", Refused(1, "`def` needs a name")),
        ("func { }", Refused(1, "`func` needs a name")),
        ("1 if 2", Refused(1, "`if` needs a block")),
        ("while { 1 }", Refused(1, "`while` needs a block")),
        ("{ with a b }", Refused(1, "needs a `;`")),
        ("construct t { f { } }", Refused(1, "`;` before its methods")),
        ("construct t { ; m }", Refused(1, "`m` needs a block")),
        ("native _getvars", Refused(1, "no native word `_getvars`")),
        ("\"#file.isbpl\" include", Refused(1, "`#file.isbpl`")),
        ("1\n5 inc", Refused(2, "the name of a variable")),
        ("def a { dec }", Refused(1, "the name of a variable")),
    ];
    check("isbpl", &cases);
}

#[test]
fn uncaught_errors_name_the_innermost_word() {
    #[rustfmt::skip]
    let cases = [
        ("1\n2 +\npop\npop", Fails(4, "Java: the stack is empty")),
        ("func f {\n1\n0 /\n}\nf", Fails(3, "Arithmetic: Division by 0")),
        ("func g {\n1 pop }\nfunc f { g \"a\" 1 + }\nf", Fails(3, "IncompatibleTypes")),
        ("{\nmissing }\n[ 1 ] foreach", Fails(2, "InvalidWord: missing is not")),
        ("do {\n\"A\" \"b\" throw\n} {\n1 pop }", Fails(2, "A: b")),
        ("def i 0 =i while {\n[ 1 1 ] i aget } {\ni inc }", Fails(2, "index 2 is out of bounds")),
        ("1 pop\nfunc main { }", Fails(2, "array - int")),
        ("1 2\n]", Fails(2, "finds no `[`")),
        ("construct a b { }", Fails(1, "no type `b`")),
        ("\"main.isbpl\" reload", Fails(1, "cannot reload itself")),
        ("\"/etc/other.isbpl\" include", Fails(1, "IO: ")),
        ("\"inc\" call", Fails(1, "cannot be called by name")),
        ("JIO context", Fails(1, "needs a JVM")),
    ];
    check("isbpl", &cases);
}

/// What the specification decides where the reference interpreter fails.
#[test]
fn departures_from_the_reference() {
    #[rustfmt::skip]
    let cases = [
        ("1\t2 + itos puts", Prints("3")),
        ("\"aaab\" \"aab\" strcontains itos puts \"\" \"\" acontains itos puts", Prints("11")),
        ("\"a--b-c---\" \"--\" strsplit \"|\" strjoin puts", Prints("a|b-c|-|")),
        ("\"ab\" \"\" strsplit \"|\" strjoin puts", Prints("ab|")),
        ("65 _char _string puts -9223372036854775808 ltos puts", Prints("A-9223372036854775808")),
        ("1e20 ftos puts -0.0 ftos puts", Prints("100000000000000000000.0-0.0")),
        ("\"InvalidArgument\" try { \"inf\" stod } { puts }", Prints("InvalidArgument")),
        ("{ itos puts 2 stop } [ 1 2 3 ] foreach { itos puts 2 stop } 2 times", Prints("12301")),
        ("\"#std.isbpl\" include \"main.isbpl\" include \"once\" puts", Prints("once")),
        ("func alen { } \"x\" puts", Prints("x")),
        ("&putchar \"a😀\" foreach 55357 _char putchar \"b\" puts", Prints("a😀?b")),
        ("construct a a { } dup defsuper 14 Array extends itos puts", Prints("0")),
    ];
    check("isbpl", &cases);
}

#[test]
fn exit_codes_and_threads() {
    let texts = [
        "func main { pop 7 }",
        "\"all\" try { 5 exit } { } 9 stop",
        "fork { \"Oops\" \"in a thread\" throw } fork { 0 stop } func main { pop 3 }",
        "native eputchar &eputchar \"¡ay!\" foreach",
    ];
    let sandbox = Sandbox::with(&[]);
    let paths: Vec<_> = (texts.iter().enumerate())
        .map(|(index, text)| {
            sandbox.write(format!("{index}.isbpl"), text);
            sandbox.path(format!("{index}.isbpl"))
        })
        .collect();
    let programs = compile(&paths, &Options::default()).into_iter();
    let runs: Vec<_> = programs
        .map(|program| run(&mut program.unwrap().command(), b""))
        .collect();
    let statuses: Vec<_> = runs.iter().map(|run| run.status).collect();
    assert_eq!(statuses, [7, 5, 3, 0].map(Some));
    assert_has!(runs[2].stderr, "Oops: in a thread");
    assert_eq!(runs[3].stderr, "¡ay!");
}

#[test]
fn long_and_deep_programs() {
    let nest = |open: &str, middle: &str, close: &str, levels| {
        format!("{}{middle}{}", open.repeat(levels), close.repeat(levels))
    };
    let filler = "x 1 + =x\n".repeat(150);
    let jumps = format!(
        "func f {{ def x 0 =x def i 0 =i while {{ 1 }} {{ i inc {filler} i 1 eq if {{ 2 stop }} \
         {filler} i 3 eq if {{ x 3 stop }} }} }} f itos puts"
    );
    let elements = repeat(20_000, |n| format!("{n} "));
    let chain = repeat(200, |n| {
        format!("func f{} {{ do {{ f{n} ++ }} {{ }} }}\n", n + 1)
    });
    let names = repeat(1000, |n| format!("v{n} "));
    #[rustfmt::skip]
    let cases = [
        (format!("def x 7 =x {}", nest("1 if { ", "x itos puts 200 stop ", "} ", 256)), Prints("7")),
        (format!("def x 7 =x {}", nest("{ ", "x itos puts ", "} fcall ", 256)), Prints("7")),
        (jumps, Prints("750")),
        (format!("func f0 {{ 0 }} {chain} f200 itos puts"), Prints("200")),
        (format!("[ {elements}] 19999 aget itos puts"), Prints("19999")),
        (format!("0 {} itos puts", "1 + ".repeat(5000)), Prints("5000")),
        (format!("{elements} with {names} ; v0 itos puts"), Prints("19000")),
        (nest("{ ", "", "} ", 100_000), Refused(1, "the limit is 256 levels")),
        ("1\n".repeat(500_001), Refused(500_001, "too long")),
    ];
    check("isbpl", &cases);
}

#[test]
fn files_that_multiply_are_refused() {
    let sandbox = Sandbox::with(&[("40.isbpl", "1")]);
    for index in 0..40 {
        let next = format!("\"{}.isbpl\" reload ", index + 1);
        sandbox.write(format!("{index}.isbpl"), next.repeat(2));
    }
    let refusal = compile(&[sandbox.path("0.isbpl")], &Options::default()).remove(0);
    assert_has!(refusal.err().unwrap(), "too long");
}

#[test]
fn deep_and_endless_work() {
    let count = "func f { with n ; n not if { 0 2 stop } n -- f ++ }\n";
    let list = "func list { null { pop 1 anewput } 100000 times }\n";
    #[rustfmt::skip]
    let cases = [
        (format!("{count}100000 f itos puts"), Prints("100000")),
        (format!("{count}-1 f"), Fails(1, "nested too deeply")),
        (format!("{count}\"Java\" try {{ -1 f }} {{ puts }}"), Prints("Java")),
        (format!("{list}list list eq itos puts"), Prints("1")),
        ("{ dup fcall } dup fcall".into(), Fails(1, "nested too deeply")),
        ("func a { 1 anew dup dup 0 swap aput } a a eq".into(), Fails(1, "nested too deeply")),
        ("while { 1 } { 1 }".into(), Fails(1, "more than 16777216 values")),
        ("2147483647 anew".into(), Fails(1, "the limit is 67108864")),
        ("while { 1 } { \"t\" mktype pop }".into(), Fails(1, "too many types")),
    ];
    check("isbpl", &cases);
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_cap_on_memory() {
    let capped = |program: &Runnable| {
        program.command_under(&["sh", "-c", "ulimit -v 200000 && exec \"$0\""])
    };
    // Each kind of cycle would fill the memory if it were never freed.
    let cycles = |body: &str, count: u32| format!("{{ pop {body} }} {count} times \"done\" puts");
    #[rustfmt::skip]
    let cases = [
        (cycles("100000 anew dup 0 swap aput", 200), Prints("done")),
        (cycles("null reference dup =?", 1_500_000), Prints("done")),
        (cycles("def big 1000 anew =big def f { f big } =f", 20_000), Prints("done")),
        ("60000000 anew".into(), Fails(1, "out of memory")),
        ("\"s\" while { 1 } { dup strconcat }".into(), Fails(1, "out of memory")),
        ("while { 1 } { 1 }".into(), Fails(1, "out of memory")),
        ("func f { f } f".into(), Fails(1, "nested too deeply")),
    ];
    check_with("isbpl", &cases, capped);
}

#[test]
fn main_and_the_libraries_fail_in_the_program_s_terms() {
    #[rustfmt::skip]
    let cases = [
        ("1\nfunc main { pop pop }", Fails(2, "exit status")),
        ("\"#stream.isbpl\" include\n\"f\" 1 stream 3 stream 0 0 5 stream", Fails(2, "closed")),
        ("func main { }", Fails(1, "exit status")),
        ("\"#time.isbpl\" include\n-1 sleep", Fails(2, "cannot wait")),
        ("\"#time.isbpl\" include\n\"1\" sleep", Fails(2, "not a number")),
        ("\"#errorstream.isbpl\" include\n1 eputs", Fails(2, "Incompatible")),
        ("\"#stream.isbpl\" include\n7 stream.readline", Fails(2, "non-existing")),
        ("\"#stream.isbpl\" include\nSTREAM.create.socket stream", Fails(2, "sockets")),
    ];
    check("isbpl", &cases);
}
