use ipl_tests::{Options, Sandbox, Suite, compile, run};

use crate::Outcome::{Fails, Prints, Refused};
use crate::check;

#[test]
fn conformance() {
    let suite = Suite::compile("tests/conformance/jipi", &Options::default());
    suite.check();
    suite.check_with(|program| {
        let mut command = program.command();
        command.env("IPL_GC_STRESS", "1");
        command
    });
}

#[test]
fn example() {
    Suite::compile("examples/jipi", &Options::default()).check();
}

#[test]
fn compile_errors() {
    #[rustfmt::skip]
    let cases = [
        ("write 1 != 2", Refused(1, "syntax")),
        ("if true\nelse if false\nend", Refused(2, "`elseif`")),
        ("if true\nelsif false\nend", Refused(2, "`elseif`")),
        ("while true\nend", Refused(1, "`for item in list`")),
        ("write true && true", Refused(1, "`and`")),
        ("x = 1\nx += 1", Refused(2, "`a = a + 1`")),
        ("print(1)", Refused(1, "`write value`")),
        ("write 1 < 2 < 3", Refused(1, "syntax")),
        ("write 1 = 1", Refused(1, "syntax")),
        ("write 9223372036854775808", Refused(1, "syntax")),
        ("write 1.", Refused(1, "syntax")),
        ("write", Refused(1, "syntax")),
        ("x = write(1)", Refused(1, "syntax")),
        ("a = b = 1", Refused(1, "syntax")),
        ("(a[0]) = 1", Refused(1, "syntax")),
        ("1 + a[0] = 1", Refused(1, "syntax")),
        ("length = 1", Refused(1, "syntax")),
        ("return 1", Refused(1, "syntax")),
        ("write 1\nend", Refused(2, "syntax")),
        ("write 1\nif true\nwrite 2", Refused(2, "syntax")),
        ("if true\nelse\nelseif true\nend", Refused(3, "syntax")),
        ("if true\nfunction f()\nend\nend", Refused(2, "syntax")),
        ("x = [1, 2\nwrite x", Refused(1, "syntax")),
        ("f = 1\nf()", Refused(2, "undefined function")),
        ("function f()\nend\nfunction f()\nend", Refused(3, "duplicate")),
        ("function f(a, a)\nend", Refused(1, "duplicate")),
        ("function f()\nend\nfor f in []\nend", Refused(3, "duplicate")),
        ("write read(1)", Refused(1, "argument")),
    ];
    check("jp", &cases);
}

#[test]
fn run_time_errors() {
    #[rustfmt::skip]
    let cases = [
        ("write [] + []", Fails(1, "type")),
        ("write \"a\" * 2", Fails(1, "type")),
        ("write -true", Fails(1, "type")),
        ("write \"a\" < 1", Fails(1, "type")),
        ("write true and 1", Fails(1, "type")),
        ("if false\nelseif 0\nend", Fails(2, "type")),
        ("for c in \"ab\"\nend", Fails(1, "type")),
        ("write \"ab\"[0]", Fails(1, "type")),
        ("write [1][0.0]", Fails(1, "type")),
        ("append(1, 2)", Fails(1, "type")),
        ("length(1)", Fails(1, "type")),
        ("int_to_string(1.0)", Fails(1, "type")),
        ("x = [\n1,\nmissing\n]", Fails(1, "undefined variable")),
        ("for x in []\nend\nx", Fails(3, "undefined variable")),
        ("function f()\nn = n + 1\nend\nf()", Fails(2, "undefined variable")),
        ("function f()\nend\nwrite f", Fails(3, "undefined variable")),
        ("a = [1]\na[-1] = 2", Fails(2, "index")),
        ("write 1 / 0", Fails(1, "division by zero")),
        ("write 9223372036854775807 + 1", Fails(1, "overflow")),
        ("write -(-9223372036854775807 - 1)", Fails(1, "overflow")),
        ("write (-9223372036854775807 - 1) / -1", Fails(1, "overflow")),
        ("string_to_int(\"9223372036854775808\")", Fails(1, "overflow")),
        ("float_to_int(9223372036854775808.0)", Fails(1, "overflow")),
        ("float_to_int(0.0 / 0)", Fails(1, "overflow")),
        ("string_to_int(\"+1\")", Fails(1, "not an integer")),
        ("string_to_int(\"-\")", Fails(1, "not an integer")),
        ("function f()\nreturn\nend\nfunction g()\nreturn f()\nend\ng()", Fails(5, "no value")),
        ("x = open(\"\")", Fails(1, "no value")),
        ("open(\"no/such/folder\")", Fails(1, "cannot open")),
        ("open(\".\")", Fails(1, "cannot open")),
    ];
    check("jp", &cases);
}

#[test]
fn running() {
    #[rustfmt::skip]
    let cases = [
        ("", Prints("")),
        (r#"write ["a\\nb", -0.0, 2 == 2.0, "2" == int_to_string(2)]"#, Prints("[\"a\\\nb\", -0.0, true, true]")),
        ("write (false or true) and (true or false) == true", Prints("true")),
        ("a = [1]\nwrite [append(a, a), a]", Prints("[[1, [...]], [1, [...]]]")),
        ("a = [1]\nb = [1]\nwrite [append(a, a) == append(b, b), a == [1, [2, a]]]", Prints("[true, false]")),
        ("function f()\nreturn s\nend\ns = \"a\"\ns = s + f()\nt = s\ns = s + \"b\" + s\nwrite [s, t]", Prints("[\"aabaa\", \"aa\"]")),
        ("function main(main, fn, part1)\nreturn main + fn + part1\nend\nwrite main(1, 2, 3)", Prints("6")),
        ("open(\"f\")\nwrite \"a\\nb\\nc\\n\"\nopen(\"f\")\nread()\nwrite \"x\"\nend_of_file = read()\nopen(\"f\")\nlines = [end_of_file, read(), read(), read()]\nopen(\"\")\nwrite lines", Prints("[\"\", \"a\", \"x\", \"\"]")),
    ];
    check("jp", &cases);
}

#[test]
fn the_open_file_is_flushed_however_the_program_ends() {
    let sandbox = Sandbox::with(&[
        ("0.jp", "open(\"0.txt\")\nwrite 12"),
        ("1.jp", "open(\"1.txt\")\nwrite 12\nwrite 1 / 0"),
    ]);
    let paths = [sandbox.path("0.jp"), sandbox.path("1.jp")];
    for (status, program) in (0..).zip(compile(&paths, &Options::default())) {
        let mut command = program.unwrap().command();
        let finished = run(command.current_dir(sandbox.root()), b"");
        assert_eq!(finished.status, Some(status));
        assert_eq!(sandbox.text(&format!("{status}.txt")), "12");
    }
}
