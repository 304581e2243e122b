//! The limits and promises of docs/limits.md. benches/ measures their times.

mod memory;
mod running;
mod sources;

use std::time::Duration;

use ipl_tests::{Finished, Options, Runnable, Sandbox, compile, run_within};

/// Only there to end a hang.
const TIME_LIMIT: Duration = Duration::from_secs(120);

/// Compiles IPL programs, each as the `main.ipl` of a folder of its own.
fn try_compile<const N: usize>(texts: [&str; N]) -> [Result<Runnable, String>; N] {
    let sandbox = Sandbox::with(&[]);
    let mut folders = Vec::new();
    for (index, text) in texts.iter().enumerate() {
        sandbox.write(format!("{index}/main.ipl"), text);
        folders.push(sandbox.path(index.to_string()));
    }
    let mut programs = compile(&folders, &Options::default()).into_iter();
    texts.map(|_| programs.next().unwrap())
}

fn programs<const N: usize>(texts: [&str; N]) -> [Runnable; N] {
    try_compile(texts).map(|program| program.unwrap_or_else(|errors| panic!("{errors:.2000}")))
}

fn finish(program: &Runnable) -> Finished {
    run_within(&mut program.command(), b"", TIME_LIMIT)
}

/// Runs a program whose address space, stack included, is capped.
#[cfg(target_os = "linux")]
fn finish_within(mebibytes: usize, program: &Runnable) -> Finished {
    let script = format!("ulimit -v {} && exec \"$0\"", mebibytes * 1024);
    run_within(
        &mut program.command_under(&["sh", "-c", &script]),
        b"",
        TIME_LIMIT,
    )
}
