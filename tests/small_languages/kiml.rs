use ipl_tests::{Options, Suite};

use crate::Outcome::{Fails, Prints, Refused};
use crate::check;

#[test]
fn conformance() {
    Suite::compile("tests/conformance/kiml", &Options::default()).check();
}

#[test]
fn example() {
    Suite::compile("examples/kiml", &Options::default()).check();
}

#[test]
fn compile_errors() {
    #[rustfmt::skip]
    let cases = [
        ("io.print 1", Refused(1, "syntax")),
        ("io.out 2147483648", Refused(1, "syntax")),
        ("io.out 1 != 2", Refused(1, "`<>`")),
        ("io.out 1 == 2", Refused(1, "write `=`")),
        ("// note", Refused(1, "`;`")),
        ("var.decl int n\nn = 1", Refused(2, "`var.set n")),
        ("io.out 1e3", Refused(1, "syntax")),
        ("io.out 7 % 2", Refused(1, "syntax")),
        (r#"io.out "\q""#, Refused(1, "syntax")),
        ("io.out \"open\nio.out 1", Refused(1, "syntax")),
        ("io.out “hello”", Refused(1, "curly double quote")),
        ("here: io.out 1", Refused(1, "syntax")),
        ("var.decl int at", Refused(1, "syntax")),
        ("var.decl int n\nstack.clear n", Refused(2, "syntax")),
        ("var.decl int n = n", Refused(1, "undeclared variable")),
        ("var.del n", Refused(1, "undeclared variable")),
        ("var.decl int n\nvar.decl real n", Refused(2, "duplicate variable")),
        ("io.out 1\nctrl.call away", Refused(2, "undeclared label")),
        ("here:\nhere:", Refused(2, "duplicate label")),
        ("io.out log(1)", Refused(1, "undeclared function")),
        ("io.out left(\"a\")", Refused(1, "argument count")),
        ("var.decl int n = \"12\"", Refused(1, "type mismatch")),
        ("io.out \"a\" + \"b\"", Refused(1, "type mismatch")),
        ("io.out (1 & 2) < 3", Refused(1, "type mismatch")),
        ("io.out sqrt(chr(52))", Refused(1, "type mismatch")),
        ("tape.move \"1\"", Refused(1, "type mismatch")),
        ("tape.write 1 at 128", Refused(1, "tape index out of range")),
    ];
    check("kiml", &cases);
}

#[test]
fn running() {
    #[rustfmt::skip]
    let cases = [
        ("", Prints("")),
        ("io.out - -1.5 & (-2147483647 - 1) \\ -1 & sqrt(-1)", Prints("1.5-2147483648nan")),
        ("io.out 1.5 < 2 = 1 and not 0.0 xor \"\"", Prints("1")),
        ("stack.push 7\nstack.push 2.\nio.out _stack(2) ^ 12 & \" \" & _pop() ^ 40", Prints("956385313 1.09951e+12")),
        ("stack.push 5\nstack.push 1\nio.out _stack(_pop())", Prints("5")),
        ("var.decl string s = \"a\"\nvar.set s = s & \"b\" & s\nio.out s", Prints("aba")),
        ("ctrl.goto on\nvar.decl string s = \"x\"\non:\nio.out len(s)", Prints("0")),
        ("stack.push 1\nstack.swap", Fails(2, "stack empty")),
        ("stack.push 1\nstack.clear 2", Fails(2, "stack empty")),
        ("io.out 1 or _peek()", Fails(1, "stack empty")),
        ("stack.push 1\nio.out _stack(0)", Fails(2, "stack offset out of range")),
        ("io.out _tape(-1)", Fails(1, "tape index out of range")),
        ("tape.move 128", Fails(1, "tape index out of range")),
        ("io.out iif(1, 1, 1 / 0.0)", Fails(1, "division by zero")),
        ("io.out 1 \\ 0.5", Fails(1, "division by zero")),
        ("io.out 0 ^ -1", Fails(1, "division by zero")),
        ("var.decl int n = iif(1, \"1\", \"2\")", Fails(1, "cannot convert")),
        ("stack.push \"1\"\nio.out abs(_pop())", Fails(2, "cannot convert")),
        ("tape.write \"1\"\nio.out _tape(0) + 1", Fails(2, "type mismatch")),
        ("io.out mid(\"abc\", -1, 1)", Fails(1, "negative")),
    ];
    check("kiml", &cases);
}
