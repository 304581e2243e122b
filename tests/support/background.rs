//! A process that goes on while a test watches what it writes.

use std::io::{BufRead, BufReader, pipe};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;

use crate::process::TIME_LIMIT;

/// Dropping it kills the process, and all that it started.
pub struct Background {
    child: Child,
    lines: Receiver<String>,
}

impl Background {
    pub fn start(mut command: Command) -> Background {
        let (reader, writer) = pipe().unwrap();
        command.stdin(Stdio::null()).process_group(0);
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        let child = command.spawn().unwrap();
        let (sender, lines) = channel();
        let mut written = BufReader::new(reader).lines().map_while(Result::ok);
        thread::spawn(move || written.try_for_each(|line| sender.send(line)));
        Background { child, lines }
    }

    pub fn id(&self) -> u32 {
        self.child.id()
    }

    /// Reads on in standard output and error, up to a line that holds `text`. Gives what it read.
    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> String {
        let mut passed = String::new();
        while let Ok(line) = self.lines.recv_timeout(TIME_LIMIT) {
            passed += &format!("{line}\n");
            if line.contains(text) {
                return passed;
            }
        }
        panic!("no line has {text:?}:\n{passed:.4000}");
    }

    /// Sends the signal of this number, and checks that the process ends by it.
    #[track_caller]
    pub fn end_by(&mut self, signal: i32) {
        self.send(signal);
        assert_eq!(self.child.wait().unwrap().signal(), Some(signal));
    }

    pub fn send(&self, signal: i32) {
        let kill = format!("kill -{signal} {}", self.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
    }

    /// Its exit status.
    pub fn wait(&mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        // Until it is waited for, nothing else can have the number of its group.
        if let Ok(None) = self.child.try_wait() {
            let kill = format!("kill -s KILL -- -{}", self.id());
            let _ = Command::new("sh").args(["-c", &kill]).status();
            let _ = self.child.wait();
        }
    }
}
