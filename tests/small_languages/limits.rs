//! Long programs, deep nesting, and programs that want more than there is.

use crate::Outcome::{Fails, Prints, Refused};
use crate::{check, repeat};

const DEEPEST: usize = 256;
const TOO_DEEP: &str = "the limit is 256 levels";

fn nest(open: &str, middle: &str, close: &str, levels: usize) -> String {
    format!("{}{middle}{}", open.repeat(levels), close.repeat(levels))
}

#[test]
fn tab_ipl() {
    let blocks = |levels| {
        let headers = repeat(levels, |depth| "\t".repeat(depth) + "while x < 1\n");
        format!("{headers}{}x = 1\nwrite x", "\t".repeat(levels))
    };
    let indices = |levels| format!("new a[1]\nwrite {}", nest("a[", "0", "]", levels));
    let filler = "\t\tx = x + 1\n".repeat(400);
    let jumps = format!(
        "while i < 9\n\ti = i + 1\n\twhile 0 == 0\n{filler}\t\tif i == 1\n\t\t\tcontinue 2\n\
         {filler}\t\tif i == 2\n\t\t\tbreak\n\t\tbreak 2\n\twrite i\nwrite x"
    );
    let cases = [
        (blocks(DEEPEST), Prints("1 ")),
        (indices(DEEPEST), Prints("0 ")),
        (jumps.clone(), Prints("2 2000 ")),
        (jumps + "\nfree gone", Fails(811, "`gone` is not allocated")),
        (blocks(DEEPEST + 1), Refused(DEEPEST + 2, TOO_DEEP)),
        (indices(100_000), Refused(2, TOO_DEEP)),
        ("x=1\n".repeat(250_001), Refused(250_001, "too long")),
    ];
    check("ipl", &cases);
}

#[test]
fn kiml() {
    let out = |expression: String| format!("var.decl int x = 1\nio.out {expression}");
    let pops = format!(
        "{}stack.push 0{}\nio.out _pop()",
        "stack.push 2\n".repeat(300),
        " + _pop()".repeat(300)
    );
    let recursion = "var.decl int n\nctrl.call f\nio.out n\nctrl.end\n\
        f:\nvar.set n = n + 1\nctrl.call f if n < 1000000\nctrl.return";
    let cases = [
        (out(nest("(x + ", "1", ")", DEEPEST)), Prints("257")),
        (out(nest("-", "x", "", DEEPEST)), Prints("1")),
        (out(format!("0{}", " + x".repeat(5000))), Prints("5000")),
        (out(format!("len(x{})", " & x".repeat(499))), Prints("500")),
        (pops, Prints("600")),
        (recursion.into(), Prints("1000000")),
        (out(nest("(", "1", ")", 100_000)), Refused(2, TOO_DEEP)),
        (out(nest("not ", "1", "", 100_000)), Refused(2, TOO_DEEP)),
        (out(nest("1 ^ ", "1", "", 100_000)), Refused(2, TOO_DEEP)),
    ];
    check("kiml", &cases);
}

#[test]
fn jipi_sources() {
    let write = |expression: String| format!("x = 1\nwrite {expression}");
    let arms = repeat(2000, |n| format!("elseif n == {n}\nfound = {n}\n"));
    let choice = format!(
        "function f(n)\nif n < 0\nreturn \"negative\"\n{arms}else\nreturn \"large\"\nend\n\
         return found\nend\nwrite [f(-1), f(0), f(1999), f(2000)]"
    );
    let elements = repeat(20_000, |n| format!("{n},\n"));
    let parameters = repeat(300, |n| format!("p{n}, "));
    #[rustfmt::skip]
    let cases = [
        (nest("for x in [7]\n", "write x\n", "end\n", DEEPEST), Prints("7")),
        (write(nest("(x + ", "1", ")", DEEPEST)), Prints("257")),
        (write(format!("0{}", " + x".repeat(5000))), Prints("5000")),
        (write(format!("false{} or true or 1", " or x < 0".repeat(300))), Prints("true")),
        (write(format!("[{elements}x][19999]")), Prints("19999")),
        (choice, Prints(r#"["negative", 0, 1999, "large"]"#)),
        (nest("if true\n", "", "end\n", 100_000), Refused(DEEPEST + 1, TOO_DEEP)),
        (write(nest("[", "", "]", 100_000)), Refused(2, TOO_DEEP)),
        (write(nest("-", "1", "", 100_000)), Refused(2, TOO_DEEP)),
        (format!("function f({parameters}last)\nend"), Refused(1, "at most 256 parameters")),
    ];
    check("jp", &cases);
}

/// Runs `body` 200,000 times.
fn jipi_loop(setup: &str, body: &str, result: &str) -> String {
    format!(
        "{setup}\nrounds = [1]\nfor round in rounds\nif round < 200000\n\
         append(rounds, round + 1)\nend\n{body}\nend\nwrite {result}"
    )
}

#[test]
fn jipi_values_and_calls() {
    let deep = |result| jipi_loop("a = []\nb = []", "a = [a]\nb = [b]", result);
    let brackets = nest("[", "", "]", 200_001);
    let count = "function f(n)\nif n == 0\nreturn 0\nend\nreturn 1 + f(n - 1)\nend\nwrite ";
    let cases = [
        (deep("a"), Prints(&brackets)),
        (deep("[a == b, a == [b]]"), Prints("[true, false]")),
        (format!("{count}f(100000)"), Prints("100000")),
        (format!("{count}f(-1)"), Fails(5, "nested too deeply")),
    ];
    check("jp", &cases);
}

#[cfg(target_os = "linux")]
mod under_a_cap_on_memory {
    use std::process::Command;

    use ipl_tests::{Options, Runnable, Sandbox, assert_has, compile, run};

    use super::*;
    use crate::check_with;

    const OUT_OF_MEMORY: &str = "out of memory";

    fn capped(program: &Runnable) -> Command {
        program.command_under(&["sh", "-c", "ulimit -v 200000 && exec \"$0\""])
    }

    #[test]
    fn growth_without_end_is_an_error() {
        check_with(
            "ipl",
            &[("new a[2147483647]", Fails(1, OUT_OF_MEMORY))],
            capped,
        );
        #[rustfmt::skip]
        let kiml = [
            ("f:\nctrl.call f", Fails(2, OUT_OF_MEMORY)),
            ("f:\nstack.push 1.5\nctrl.goto f", Fails(2, OUT_OF_MEMORY)),
            ("var.decl string s\nf:\nvar.set s = s & s & 1\nctrl.goto f", Fails(3, OUT_OF_MEMORY)),
        ];
        check_with("kiml", &kiml, capped);
        let runaway = "function f()\nf()\nend\nf()";
        #[rustfmt::skip]
        let jipi = [
            ("a = [1]\nfor x in a\nappend(a, x)\nend", Fails(3, OUT_OF_MEMORY)),
            ("function f(s)\nf(s + s)\nend\nf(\"s\")", Fails(2, OUT_OF_MEMORY)),
            (runaway, Fails(2, "nested too deeply")),
        ];
        check_with("jp", &jipi, capped);
    }

    #[test]
    fn small_objects_that_fill_it_are_an_error() {
        let body = "for x in a\nappend(a, 1)\nchain = [chain, int_to_string(12) + \"3\"]\nend";
        let sandbox = Sandbox::with(&[("main.jp", &format!("a = [1]\nchain = []\n{body}"))]);
        let program = compile(&[sandbox.path("main.jp")], &Options::default()).remove(0);
        assert_has!(
            run(&mut capped(&program.unwrap()), b"").failure(),
            OUT_OF_MEMORY
        );
    }
}
