//! The cache under builds that are killed, or that run side by side.
#![cfg(unix)]

use std::process::Command;
use std::thread;

use ipl_tests::{Background, Sandbox, assert_has, files_under, run};

use crate::HELLO;

/// Uses a cache in the sandbox, and spares the time of optimising the runtime for it.
fn cold(sandbox: &Sandbox, line: &str) -> Command {
    let mut command = sandbox.command(line);
    command.env("IPL2RS_CACHE", sandbox.path("cache"));
    command.env("CARGO_ENCODED_RUSTFLAGS", "-Copt-level=0");
    command
}

#[test]
fn the_cache_survives_killed_and_simultaneous_builds_and_can_be_emptied() {
    let sandbox = Sandbox::with(&[("one.ipl", HELLO), ("two.ipl", "print(2);")]);
    for stage in ["Preparing", "Compiling ipl-rt", "Compiling one"] {
        // Dropping it kills Cargo and rustc too.
        Background::start(cold(&sandbox, "ipl2rs run one.ipl")).wait_for(stage);
    }
    thread::scope(|scope| {
        for (name, output) in [("one", "hello\n"), ("one", "hello\n"), ("two", "2\n")] {
            let mut command = cold(&sandbox, &format!("ipl2rs run {name}.ipl"));
            scope.spawn(move || assert_eq!(run(&mut command, b"").success(), output));
        }
    });

    sandbox.write("cache/mine.txt", "mine");
    assert_has!(
        run(&mut cold(&sandbox, "ipl2rs clean"), b"").stderr,
        "Removed"
    );
    let left = files_under(&sandbox.path("cache"));
    assert_eq!(left.into_values().flatten().collect::<Vec<u8>>(), b"mine");
}

#[test]
fn a_cache_that_cannot_be_written_is_named() {
    let sandbox = Sandbox::with(&[("main.ipl", HELLO), ("cache", "a file")]);
    assert_has!(
        run(&mut cold(&sandbox, "ipl2rs run"), b"").failure(),
        "IPL2RS_CACHE"
    );
}
