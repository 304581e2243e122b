//! The console without a window: its clock, its files and its saves.

mod clock;
mod files;
mod interruption;
mod saves;

use std::collections::HashMap;
use std::process::Command;
use std::sync::LazyLock;

use ipl_tests::{Finished, Runnable, Sandbox, compile_folder};

static PROGRAMS: LazyLock<HashMap<String, Runnable>> =
    LazyLock::new(|| compile_folder("tests/console/programs"));

/// `line` is the name of a program, and its options besides `--headless`.
fn command(sandbox: &Sandbox, line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command = PROGRAMS[words.next().unwrap()].command();
    command
        .arg("--headless")
        .args(words)
        .current_dir(sandbox.root());
    command
}

fn run(sandbox: &Sandbox, line: &str) -> Finished {
    ipl_tests::run(&mut command(sandbox, line), b"")
}

fn output(line: &str) -> String {
    run(&Sandbox::with(&[]), line).success()
}
