//! How a running program stops early.
//!
//! [`Fault`] has no size, so a `Result<i32>` comes back in registers. What went wrong waits in
//! a thread-local, and gains a frame in each method that the fault leaves.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt::Display;
use std::mem::ManuallyDrop;

use super::bundle::{Bundle, Line};
use super::error::{Error, Frame};
use super::spelling::near_name;

/// Proof that the program is stopping. [`take`] says why.
#[derive(Debug)]
pub struct Fault(());

pub type Result<T> = std::result::Result<T, Fault>;

/// Why a program stopped before its end.
#[derive(Debug)]
pub enum Stop {
    Error(Error),
    /// It was asked to, and the process should end with this status.
    Exit(u8),
    /// Its thread panicked, as a host's closure may.
    Panic(Box<dyn Any + Send>),
}

/// Runaway recursion leaves millions of frames, of which only the innermost are kept.
const KEPT_FRAMES: usize = 24;

struct Pending {
    stop: Stop,
    /// The line reached in the method that the fault is now in.
    line: Option<Line>,
    /// Methods that were left, whose lines no bundle has explained yet.
    unresolved: Vec<(Option<&'static str>, Line)>,
    /// A name that was not found, until a bundle has been searched for one like it.
    unknown: Option<String>,
}

thread_local! {
    /// It has no destructor, so it works in those of a host's thread-locals.
    static PENDING: ManuallyDrop<RefCell<Option<Pending>>> =
        const { ManuallyDrop::new(RefCell::new(None)) };
    static RESERVE: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

/// Sets aside what it takes to raise an error when even small allocations have begun to fail.
pub(super) fn reserve_memory() {
    RESERVE.set(Vec::with_capacity(64 << 10));
}

fn exchange(new: Option<Pending>) -> Option<Pending> {
    PENDING.with(|pending| pending.replace(new))
}

/// Keeps the fault that is under way, if any, from code that runs while this lives.
pub struct SetAside(Option<Pending>);

impl SetAside {
    pub fn pending() -> SetAside {
        SetAside(exchange(None))
    }
}

impl Drop for SetAside {
    fn drop(&mut self) {
        exchange(self.0.take());
    }
}

fn begin(stop: Stop) -> Fault {
    exchange(Some(Pending {
        stop,
        line: None,
        unresolved: Vec::new(),
        unknown: None,
    }));
    Fault(())
}

fn update(change: impl FnOnce(&mut Pending)) {
    PENDING.with(|pending| pending.borrow_mut().as_mut().map(change));
}

/// Starts a run-time error whose line the caller adds, with [`Locate::at`].
#[cold]
pub fn fail(message: impl Display) -> Fault {
    drop(RESERVE.try_with(Cell::take));
    resume(Error::new(message.to_string()))
}

/// Starts the error for a variable or a member that does not exist.
#[cold]
pub fn fail_unknown(name: &str) -> Fault {
    let fault = fail(format_args!("unknown name `{name}`"));
    update(|pending| pending.unknown = Some(name.to_owned()));
    fault
}

/// Starts a run-time error at `line`.
#[cold]
pub fn fail_at(line: Line, message: impl Display) -> Fault {
    fail(message).at(line)
}

/// Continues with an error that was taken earlier, keeping its frames.
#[cold]
pub fn resume(error: Error) -> Fault {
    begin(Stop::Error(error))
}

/// Stops the program without an error.
#[cold]
pub fn exit(status: u8) -> Fault {
    begin(Stop::Exit(status))
}

/// Ends a fault that came out of the top level of `bundle`'s program.
pub fn take(fault: Fault, bundle: &Bundle) -> Stop {
    update(|pending| pending.leave(None));
    take_resolved(fault.resolve(bundle))
}

/// Ends a fault whose frames are all resolved, as they are after a call of a method value.
pub fn take_resolved(_: Fault) -> Stop {
    exchange(None).map_or(Stop::Exit(1), |pending| pending.stop)
}

impl Pending {
    fn leave(&mut self, method: Option<&'static str>) {
        let (Some(line), Stop::Error(error)) = (self.line.take(), &mut self.stop) else {
            return;
        };
        if error.frames.len() + self.unresolved.len() < KEPT_FRAMES {
            self.unresolved.push((method, line));
        } else {
            error.omitted_frames += 1;
        }
    }
}

impl Fault {
    /// Records the line in the current method, unless one is known. Line 0 is no line.
    #[cold]
    #[inline(never)]
    pub fn at(self, line: Line) -> Fault {
        update(|pending| pending.line = pending.line.or(Some(line).filter(|&line| line > 0)));
        self
    }

    /// Records that the fault has left `method`.
    #[cold]
    #[inline(never)]
    pub fn leave(self, method: &'static str) -> Fault {
        update(|pending| pending.leave(Some(method)));
        self
    }

    #[cold]
    #[inline(never)]
    fn leave_for(self, method: &'static str, line: Line) -> Fault {
        self.leave(method).at(line)
    }

    /// Turns lines into places. A host can pass methods between programs, so this happens
    /// wherever a fault may cross from one bundle to another.
    #[cold]
    #[inline(never)]
    pub fn resolve(self, bundle: &Bundle) -> Fault {
        update(|pending| {
            let Stop::Error(error) = &mut pending.stop else {
                return;
            };
            if let Some(name) = pending.unknown.take() {
                error.near_name = near_name(&name, bundle);
            }
            let left = pending.unresolved.drain(..);
            (error.frames)
                .extend(left.filter_map(|(method, line)| Frame::of(bundle, method, line)));
        });
        self
    }
}

/// Adds places to the fault in a [`Result`].
pub trait Locate {
    /// The operation stands at `line`.
    fn at(self, line: Line) -> Self;
    /// This is the result of `method`, called at `line`.
    fn called(self, method: &'static str, line: Line) -> Self;
}

// With `inline(always)`, an unoptimised build would compile thousands of copies.
impl<T> Locate for Result<T> {
    #[inline]
    fn at(self, line: Line) -> Self {
        match self {
            Ok(value) => Ok(value),
            Err(fault) => Err(fault.at(line)),
        }
    }

    #[inline]
    fn called(self, method: &'static str, line: Line) -> Self {
        match self {
            Ok(value) => Ok(value),
            Err(fault) => Err(fault.leave_for(method, line)),
        }
    }
}
