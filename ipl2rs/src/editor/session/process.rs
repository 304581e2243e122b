//! One process of a session, with a thread that passes on what it says.

use std::io::{self, BufRead, BufReader};
use std::process::{Child, Stdio};
use std::thread;
use std::time::Duration;

use ipl_rt::internal::editing::protocol::{Message, Role};

use crate::toolchain::{Invocation, await_end};

/// How long it gets to complete its files before it is killed.
const GRACE: Duration = Duration::from_secs(1);

pub enum Heard<T> {
    Message(T),
    /// A line of its standard error.
    Complaint(Vec<u8>),
    /// It comes last.
    End,
}

pub struct Process {
    child: Child,
    /// Tells its messages from those of the processes that it replaced.
    pub number: u64,
    _invocation: Invocation,
}

impl Process {
    pub fn start<T: Message>(
        invocation: &Invocation,
        number: u64,
        role: &Role,
        hear: impl Fn(Heard<T>) + Send + Sync + 'static,
    ) -> io::Result<Process> {
        let mut command = invocation.command();
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn()?;
        let mut messages = BufReader::new(child.stdout.take().expect("it is piped"));
        let complaints = BufReader::new(child.stderr.take().expect("it is piped"));
        thread::spawn(move || {
            thread::scope(|scope| {
                scope.spawn(|| {
                    for line in complaints.split(b'\n').map_while(Result::ok) {
                        hear(Heard::Complaint([&line[..], b"\n"].concat()));
                    }
                });
                while let Ok(message) = T::read(&mut messages) {
                    hear(Heard::Message(message));
                }
            });
            hear(Heard::End);
        });
        let process = Process {
            child,
            number,
            _invocation: invocation.clone(),
        };
        process.send(role);
        Ok(process)
    }

    /// That it has gone is noticed by the end of its messages.
    pub fn send(&self, message: &impl Message) {
        self.child
            .stdin
            .iter()
            .for_each(|pipe| _ = message.send(pipe));
    }

    /// Lets go of it, which asks it to end, and gives its exit status.
    pub fn finish(&mut self) -> i32 {
        drop(self.child.stdin.take());
        await_end(&mut self.child, GRACE)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.finish();
    }
}
