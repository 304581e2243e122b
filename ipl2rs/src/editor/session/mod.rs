//! A session outlives the runs of its program, for `run --watch` and the debugger.
//!
//! The window is a process of its own, so it stays as it is when the program is replaced. Frames
//! and keys pass through here, where the keys are kept. Each new run first repeats them.

mod process;

use std::io;
use std::sync::Arc;

use ipl_rt::internal::editing::protocol::{
    Debugging, Gesture, Input, Message, Order, Past, Report, Role, Slide,
};

use crate::toolchain::Invocation;
use process::{Heard, Process};

/// Three seconds.
const REWOUND_FRAMES: usize = 75;

/// Something for [`Session::hear`], from the process with this number.
pub struct Signal(u64, Source);

enum Source {
    Program(Heard<Report>),
    Window(Heard<Gesture>),
}

/// What the session's owner must see to.
pub enum News {
    Output(Vec<u8>),
    Complaint(Vec<u8>),
    Debugger(Report),
    /// The program has ended with this status. The window is still there.
    Ended(i32),
    /// The player has closed the window, or it could not be opened.
    Closed(i32),
}

pub struct Session {
    pub invocation: Invocation,
    post: Arc<dyn Fn(Signal) + Send + Sync>,
    past: Past,
    is_debugged: bool,
    program: Option<Process>,
    /// It opens when there is something to show.
    window: Option<Process>,
    /// The number of the frame that waits for keys, and what it takes to repeat its timing.
    waiting: Option<(u64, u32)>,
    last_number: u64,
}

impl Session {
    pub fn new(invocation: Invocation, post: impl Fn(Signal) + Send + Sync + 'static) -> Session {
        Session {
            invocation,
            post: Arc::new(post),
            past: Past::default(),
            is_debugged: false,
            program: None,
            window: None,
            waiting: None,
            last_number: 0,
        }
    }

    /// Replaces the program with a new run, which catches up with it.
    pub fn run(&mut self, debugging: Option<Debugging>) -> io::Result<()> {
        (self.program, self.waiting, self.is_debugged) = (None, None, debugging.is_some());
        self.window
            .iter()
            .for_each(|window| window.send(&Slide::CatchingUp));
        let past = self.past.clone();
        self.program = Some(self.start(Role::Program { past, debugging }, Source::Program)?);
        Ok(())
    }

    pub fn has_window(&self) -> bool {
        self.window.is_some()
    }

    pub fn order(&self, order: Order) {
        self.program.iter().for_each(|program| program.send(&order));
    }

    fn start<T: Message + 'static>(
        &mut self,
        role: Role,
        source: fn(Heard<T>) -> Source,
    ) -> io::Result<Process> {
        self.last_number += 1;
        let (post, number, invocation) = (self.post.clone(), self.last_number, &self.invocation);
        let hear = move |heard| post(Signal(number, source(heard)));
        Process::start(invocation, number, &role, hear)
    }

    pub fn hear(&mut self, Signal(number, source): Signal) -> io::Result<Option<News>> {
        let mut current = self.program.iter().chain(&self.window);
        Ok(match source {
            Source::Program(Heard::Message(Report::Output { bytes })) => {
                Some(News::Output(bytes.0))
            }
            Source::Program(Heard::Complaint(line)) | Source::Window(Heard::Complaint(line)) => {
                Some(News::Complaint(line))
            }
            _ if current.all(|process| process.number != number) => None,
            Source::Program(Heard::Message(report)) => self.take_report(report)?,
            Source::Program(Heard::End) => {
                self.program.take().map(|mut it| News::Ended(it.finish()))
            }
            Source::Window(Heard::Message(gesture)) => {
                self.take_gesture(gesture)?;
                None
            }
            Source::Window(Heard::End) => {
                self.window.take().map(|mut it| News::Closed(it.finish()))
            }
        })
    }

    fn take_report(&mut self, report: Report) -> io::Result<Option<News>> {
        match report {
            Report::Began { origin } => self.past.origin = Some(origin),
            Report::Frame { picture, asks } => {
                self.last_number += 1;
                let number = self.last_number;
                self.waiting = Some((number, asks));
                self.show(Slide::Frame { picture, number })?;
            }
            Report::Slide { slide } => self.show(slide)?,
            Report::Stopped { step, .. } => {
                self.past.steps = self.past.steps.max(step);
                return Ok(Some(News::Debugger(report)));
            }
            other => return Ok(Some(News::Debugger(other))),
        }
        Ok(None)
    }

    fn show(&mut self, slide: Slide) -> io::Result<()> {
        let window = match self.window.take() {
            Some(window) => window,
            None => self.start(
                Role::Window {
                    can_travel: !self.is_debugged,
                },
                Source::Window,
            )?,
        };
        self.window.insert(window).send(&slide);
        Ok(())
    }

    fn take_gesture(&mut self, gesture: Gesture) -> io::Result<()> {
        match gesture {
            Gesture::Keys { keys, number } => {
                if let Some((_, asks)) = self.waiting.take_if(|waiting| waiting.0 == number) {
                    self.past.inputs.push(Input { keys, asks });
                    self.order(Order::Keys { keys });
                }
                return Ok(());
            }
            Gesture::Restart => self.past = Past::default(),
            Gesture::Rewind => {
                // With one frame kept, what came before it is not printed again.
                let kept = self.past.inputs.len().saturating_sub(REWOUND_FRAMES).max(1);
                self.past.inputs.truncate(kept);
            }
        }
        self.run(None)
    }
}
