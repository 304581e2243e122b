//! The commands take every language.

use ipl_tests::{Sandbox, assert_has};

/// Each prints 42 on a line.
const PROGRAMS: [(&str, &str, &str); 6] = [
    ("ipl", "ipl", "x = 6; print(x * 7);"),
    ("simplej", "sj", "var x = 6; print(x * 7);"),
    ("tab-ipl", "ipl", "x = 6 * 7\nwriteln x\n"),
    ("kiml", "kiml", "io.out 6 * 7\nio.out \"\\n\"\n"),
    ("jipi", "jp", "write 6 * 7\nwrite \"\\n\"\n"),
    ("isbpl", "isbpl", "6 7 * itos puts \"\\n\" puts\n"),
];

#[test]
fn the_extension_or_an_option_picks_the_language() {
    for (dialect, extension, text) in PROGRAMS {
        let main = format!("answer/MAIN.{}", extension.to_uppercase());
        let sandbox = Sandbox::with(&[(&main, text), ("answer.txt", text)]);
        assert_eq!(
            sandbox.run("ipl2rs run answer").success(),
            "42\n",
            "{dialect}"
        );
        let named = format!("answer.txt --dialect {dialect}");
        sandbox.run(&format!("ipl2rs check {named}")).success();
        assert_has!(
            sandbox.run(&format!("ipl2rs emit {named}")).success(),
            "fn main"
        );
        sandbox
            .run(&format!("ipl2rs build {named} -o built"))
            .success();
        assert_eq!(sandbox.run("./built").success(), "42\n", "{dialect}");
    }
}

#[test]
fn a_program_gets_its_arguments_and_standard_input() {
    let text = "argument 1 a\nargument 2 b\nread c\nwrite a\nwrite b\nwrite c\n";
    let sandbox = Sandbox::with(&[("echo.ipl", text)]);
    for line in ["ipl2rs run echo.ipl 1 -2", "ipl2rs run echo.ipl -- 1 -2"] {
        assert_eq!(
            ipl_tests::run(&mut sandbox.command(line), b"3").success(),
            "1 -2 3 "
        );
    }
}
