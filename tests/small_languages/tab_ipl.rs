use ipl_tests::{Options, Suite};

use crate::Outcome::{Fails, Prints, Refused};
use crate::check;

#[test]
fn conformance() {
    Suite::compile("tests/conformance/tab-ipl", &Options::default()).check();
}

#[test]
fn example() {
    Suite::compile("examples/tab-ipl", &Options::default()).check();
}

#[test]
fn compile_errors() {
    #[rustfmt::skip]
    let cases = [
        ("writeln\nx = -1", Refused(2, "syntax")),
        ("writeln\nx = 1.5", Refused(2, "syntax")),
        ("writeln 2147483648", Refused(1, "syntax")),
        ("writeln\n_x = 1", Refused(2, "syntax")),
        ("writeln\nsize = 1", Refused(2, "reserved")),
        ("writeln\nnew[0] = 1", Refused(2, "reserved")),
        ("x = -3", Refused(1, "read as tab IPL")),
        ("x = 1\nwrite x\nx = 2;", Refused(3, "tab IPL has no `;`")),
        ("x = 1;\ny = 2;\nwriteln y", Refused(3, "--dialect tab-ipl")),
        ("new a[2]\nwrite a[0 + 1]", Refused(2, "syntax")),
        ("write 1\nelse\n\twrite 2", Refused(2, "syntax")),
        ("if 1 < 2\n\twrite 1\nelse if 1 < 3\n\twrite 2", Refused(3, "syntax")),
        ("write\u{a0}1", Refused(1, "no-break space")),
        ("write 1\nwhile 1 < 2\n# nothing\nwrite 1", Refused(2, "indentation")),
        ("if 1 < 2\n\twrite 1\nelse", Refused(3, "indentation")),
        ("if 1 < 2\n\t\twrite 1", Refused(2, "indentation")),
        ("\twrite 1", Refused(1, "indentation")),
        ("break", Refused(1, "loop")),
        ("while 1 < 2\n\tcontinue 0", Refused(2, "loop")),
        ("while 1 < 2\n\tif 1 < 2\n\t\tbreak 2", Refused(3, "loop")),
        ("a = 1\nnew a[1]", Refused(2, "array")),
        ("a[0] = a", Refused(1, "array")),
    ];
    check("ipl", &cases);
}

#[test]
fn spaces_in_place_of_tabs_are_named() {
    let spaces = "indented with spaces";
    let cases = [
        ("while i < 2\n    i = i + 1", Refused(1, spaces)),
        ("if 1 < 2\n\tif 1 < 2\n\t  write 1", Refused(2, spaces)),
        (
            "if 1 < 2\n\tx = 1\n  if x < 2\n\t\tx = 2",
            Refused(4, spaces),
        ),
    ];
    check("ipl", &cases);
}

#[test]
fn a_line_of_ipl_without_its_semicolon_is_told_so() {
    let lines = [
        "print(1)",
        "var x = 1\n",
        "x = 1 + 2 * 3",
        "x++",
        "if (x) y = -1",
    ];
    check("ipl", &lines.map(|line| (line, Refused(1, "`;`"))));
}

#[test]
fn running() {
    #[rustfmt::skip]
    let cases = [
        ("", Prints("")),
        ("new a[1]\na[0] = 3\nnew a[a[0]]\nsize a n\nwrite n\nwrite a[0]", Prints("3 0 ")),
        ("fn = 1\nSelf = 2\nself = fn + Self\nvalue = self\nwrite value", Prints("3 ")),
        ("x = 1 / 0", Fails(1, "division by zero")),
        ("new a[1]\na[a[5]] = 1 / 0", Fails(2, "division by zero")),
        ("new a[1]\ni = 0 - 1\nwrite a[i]", Fails(3, "out of bounds")),
        ("new a[1]\nwhile a[i] == 0\n\ti = i + 1", Fails(2, "out of bounds")),
        ("a[0] = 1", Fails(1, "not allocated")),
        ("size a n", Fails(1, "not allocated")),
        ("new a[1]\nfree a\nfree a", Fails(3, "not allocated")),
        ("new a[0]", Fails(1, "array size")),
        ("argument 0 x", Fails(1, "argument index")),
        ("argument 1 x", Fails(1, "argument index")),
        ("read x", Fails(1, "input")),
    ];
    check("ipl", &cases);
}
