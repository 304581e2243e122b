//! Tab IPL, KimL, JiPi and ISBPL.

mod interruption;
mod isbpl;
mod jipi;
mod jumps;
mod kiml;
mod limits;
mod tab_ipl;

use std::process::Command;

use ipl_tests::{Options, Runnable, Sandbox, compile, run};

/// What a program does. An error has its line, and words that its message holds.
#[derive(Clone, Copy, Debug)]
enum Outcome<'a> {
    Prints(&'a str),
    Fails(usize, &'a str),
    Refused(usize, &'a str),
}

/// Compiles each text as a `main.EXTENSION`, and runs it with no input in an empty folder.
fn check(extension: &str, cases: &[(impl AsRef<str>, Outcome)]) {
    check_with(extension, cases, Runnable::command);
}

fn check_with(
    extension: &str,
    cases: &[(impl AsRef<str>, Outcome)],
    start: impl Fn(&Runnable) -> Command,
) {
    let sandbox = Sandbox::with(&[]);
    let mut paths = Vec::new();
    for (index, (text, _)) in cases.iter().enumerate() {
        let name = format!("{index}/main.{extension}");
        sandbox.write(&name, text.as_ref());
        paths.push(sandbox.path(name));
    }
    let programs = compile(&paths, &Options::default());
    let mut failures = String::new();
    for ((text, expected), program) in cases.iter().zip(programs) {
        let says = |message: &str, line, words| {
            let place = format!("main.{extension}:{line}");
            let is_place = |word: &str| word == place || word.contains(&format!("{place}:"));
            // The source line is shown too, and does not count.
            let mut ours = message.lines().filter(|line| !line.contains(" | "));
            ours.any(|line| line.contains(words)) && message.split_whitespace().any(is_place)
        };
        let folder = Sandbox::with(&[]);
        let actual = program.map(|program| run(start(&program).current_dir(folder.root()), b""));
        let is_right = match (*expected, &actual) {
            (Outcome::Prints(output), Ok(run)) => {
                run.status == Some(0) && run.stdout == output.as_bytes()
            }
            (Outcome::Fails(line, words), Ok(run)) => {
                run.status == Some(1) && says(&run.stderr, line, words)
            }
            (Outcome::Refused(line, words), Err(errors)) => says(errors, line, words),
            _ => false,
        };
        if !is_right {
            let actual = actual.map_or_else(
                |errors| errors,
                |run| {
                    format!(
                        "{:?} {}{}",
                        run.status,
                        run.stderr,
                        run.stdout.escape_ascii()
                    )
                },
            );
            let (text, expected) = (text.as_ref(), format!("{expected:?}"));
            failures += &format!("{text:.400}\nexpected: {expected:.400}\ngot: {actual:.600}\n\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

/// `line(0)`, `line(1)` and so on, joined.
fn repeat(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}
