//! Runs a process to its end, or to a time limit.

use std::io::{Read, Seek, Write};
use std::process::Command;
use std::thread::sleep;
use std::time::{Duration, Instant};

/// Only there to end a hang, so it is generous enough for a cold build on a busy machine.
pub(crate) const TIME_LIMIT: Duration = Duration::from_secs(900);

/// Ends a program that prints for ever before it fills the disk.
const OUTPUT_LIMIT: u64 = 256 << 20;

#[derive(Debug, PartialEq, Eq)]
pub struct Finished {
    /// `None` after a signal, or if it passed a limit.
    pub status: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Finished {
    /// Standard output, having checked that the status is 0.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    /// Standard error, having checked that the status is 1.
    #[track_caller]
    pub fn failure(self) -> String {
        assert_eq!(self.status, Some(1), "{}", self.stderr);
        self.stderr
    }
}

pub fn run(command: &mut Command, stdin: &[u8]) -> Finished {
    run_within(command, stdin, TIME_LIMIT)
}

/// Files stand in for pipes, so that nothing can block.
pub fn run_within(command: &mut Command, stdin: &[u8], limit: Duration) -> Finished {
    let [mut input, mut output, mut errors] = [(); 3].map(|()| tempfile::tempfile().unwrap());
    input
        .write_all(stdin)
        .and_then(|()| input.rewind())
        .unwrap();
    command
        .stdin(input)
        .stdout(output.try_clone().unwrap())
        .stderr(errors.try_clone().unwrap());
    let spawned = command.spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let start = Instant::now();
    while child.try_wait().unwrap().is_none() {
        if start.elapsed() > limit || output.metadata().unwrap().len() > OUTPUT_LIMIT {
            let _ = child.kill();
        }
        sleep((start.elapsed() / 8).min(Duration::from_millis(50)));
    }
    let [stdout, stderr] = [&mut output, &mut errors].map(|file| {
        let mut content = Vec::new();
        file.rewind()
            .and_then(|()| file.read_to_end(&mut content))
            .unwrap();
        content
    });
    Finished {
        status: child.wait().unwrap().code(),
        stdout,
        stderr: String::from_utf8_lossy(&stderr).into_owned(),
    }
}
