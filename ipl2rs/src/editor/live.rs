//! The game of `run --watch`. Its session has a thread of its own, so play goes on during a build.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use super::session::{News, Session, Signal};
use crate::toolchain::Invocation;

enum Event {
    Replace(Invocation),
    Session(Signal),
    Stop,
}

/// Dropping it ends the game and closes the window.
pub struct LiveGame {
    post: Sender<Event>,
    thread: Option<JoinHandle<()>>,
}

impl LiveGame {
    pub fn start(invocation: Invocation) -> LiveGame {
        let (post, events) = mpsc::channel();
        let sender = post.clone();
        let session = Session::new(invocation, move |signal| {
            _ = sender.send(Event::Session(signal))
        });
        let thread = thread::spawn(move || {
            if let Err(error) = play(session, events) {
                let _ = writeln!(io::stderr(), "error: cannot start the program: {error}");
            }
        });
        LiveGame {
            post,
            thread: Some(thread),
        }
    }

    /// Goes on from the same frame with other code.
    pub fn replace(&self, invocation: Invocation) {
        let _ = self.post.send(Event::Replace(invocation));
    }

    pub fn is_over(&self) -> bool {
        self.thread.as_ref().is_none_or(JoinHandle::is_finished)
    }
}

impl Drop for LiveGame {
    fn drop(&mut self) {
        let _ = self.post.send(Event::Stop);
        self.thread.take().map(JoinHandle::join);
    }
}

fn play(mut session: Session, events: Receiver<Event>) -> io::Result<()> {
    session.run(None)?;
    for event in events {
        match event {
            Event::Stop => break,
            Event::Replace(invocation) => {
                session.invocation = invocation;
                session.run(None)?;
            }
            Event::Session(signal) => match session.hear(signal)? {
                Some(News::Output(text)) => _ = io::stdout().write_all(&text),
                Some(News::Complaint(text)) => _ = io::stderr().write_all(&text),
                // The error stays in the window, until a save or a rewind.
                Some(News::Ended(status)) if status != 0 && session.has_window() => {}
                Some(News::Ended(_) | News::Closed(_)) => break,
                Some(News::Debugger(_)) | None => {}
            },
        }
    }
    Ok(())
}
