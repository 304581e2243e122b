//! The way from Rust into IPL, and the way back for its errors.
//!
//! Nothing tells how much stack a host's thread has left, so IPL runs on one of its own, which
//! each thread maps once. A closure that calls back from yet another stack gets a further one.

use std::cell::Cell;
use std::fmt::Display;
use std::panic::Location;

use corosensei::stack::DefaultStack;

use crate::process::error::Frame;
use crate::process::fault::{self, Fault, Stop};
use crate::process::output;
use crate::process::stack::{self, Bounds};
use crate::{Error, heap};

/// Only the pages that calls reach are ever backed by memory.
const STACK_SIZE: usize = if usize::BITS < 64 {
    16 << 20
} else {
    256 << 20
};
/// A host's closure, called at the greatest depth, has as much as a new thread would.
const STACK_RESERVE: usize = 2 << 20;

/// Recursion through a host's stacks must end before the system refuses to map more.
const MOST_STACKS: usize = 4096;
/// A longer path into a value would bury the message.
const MOST_PARTS: u8 = 16;

struct Stack {
    memory: DefaultStack,
    size: usize,
}

thread_local! {
    static IDLE_STACK: Cell<Option<Stack>> = const { Cell::new(None) };
    static STACKS_IN_USE: Cell<usize> = const { Cell::new(0) };
}

/// Brings back the bounds of the stack that it was made on, whatever a host's code does meanwhile.
/// That code may panic, or switch between coroutines that each run IPL.
pub struct KeptBounds(Bounds);

impl KeptBounds {
    pub fn here() -> KeptBounds {
        KeptBounds(Bounds::current())
    }
}

impl Drop for KeptBounds {
    fn drop(&mut self) {
        self.0.apply();
    }
}

/// A stay on one of our stacks.
struct Stay(KeptBounds);

impl Drop for Stay {
    fn drop(&mut self) {
        STACKS_IN_USE.set(STACKS_IN_USE.get() - 1);
        // Coroutines may end in any order, so the earlier bounds may be those of a dead stack.
        if STACKS_IN_USE.get() == 0 && !self.0.0.hold_caller() {
            self.0.0 = Bounds::NONE;
        }
    }
}

impl Stack {
    /// Under a cap on memory it is smaller.
    fn map(size: usize) -> Result<Stack, Error> {
        match DefaultStack::new(size) {
            Ok(memory) => Ok(Stack { memory, size }),
            Err(_) if size > 2 * STACK_RESERVE => Stack::map(size / 2),
            Err(error) => Err(Error::new(format!("cannot start the program: {error}"))),
        }
    }

    fn run<T>(&mut self, body: impl FnOnce() -> T) -> T {
        STACKS_IN_USE.set(STACKS_IN_USE.get() + 1);
        let _stay = Stay(KeptBounds::here());
        corosensei::on_stack(&mut self.memory, || {
            Bounds::below_here(self.size, STACK_RESERVE).apply();
            body()
        })
    }
}

/// Runs `body`, which may call IPL methods. An error with no place gets that of the host's call.
#[track_caller]
pub fn enter<T>(body: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let bounds = Bounds::current();
    if bounds.hold_caller() {
        bounds.check_for_host().map_err(caught)?;
        return body();
    }
    if STACKS_IN_USE.get() == MOST_STACKS {
        return Err(Error::new(
            "the calls are nested too deeply, through other stacks",
        ));
    }
    let location = Location::caller();
    let idle = IDLE_STACK.try_with(Cell::take).ok().flatten();
    let outcome = idle
        .map_or_else(|| Stack::map(STACK_SIZE), Ok)
        .and_then(|mut stack| {
            let outcome = stack.run(body);
            // Runaway recursion has touched every page, and unmapping gives them back.
            if !stack::take_overflow() {
                let _ = IDLE_STACK.try_with(|idle| idle.set(Some(stack)));
            }
            outcome
        });
    let flushed = flush();
    heap::collect_before_thread_ends();
    (outcome.and_then(|value| flushed.map(|()| value))).map_err(|error| error.or_at(location))
}

/// Keeps what IPL prints in order with what the host prints. A closed pipe is the host's to notice.
fn flush() -> Result<(), Error> {
    match output::flush().map_err(fault::take_resolved) {
        Err(Stop::Error(error)) => Err(error),
        _ => Ok(()),
    }
}

/// Ends a fault that came from a method value or from the runtime itself.
pub fn caught(fault: Fault) -> Error {
    stopped(fault::take_resolved(fault))
}

pub fn stopped(stop: Stop) -> Error {
    match stop {
        Stop::Error(error) => error,
        Stop::Panic(payload) => std::panic::resume_unwind(payload),
        Stop::Exit(0) => Error::new("the program was stopped before it gave a result"),
        Stop::Exit(status) => Error::new(format!("the program ended with status {status}")),
    }
}

impl Error {
    /// Says which part of a conversion failed.
    pub(super) fn within(mut self, part: impl Display) -> Error {
        if self.frames.is_empty() && self.named_parts < MOST_PARTS {
            self.named_parts += 1;
            self.message = format!("{part}: {}", self.message);
        }
        self
    }

    pub(super) fn or_at(mut self, location: &'static Location<'static>) -> Error {
        if self.frames.is_empty() {
            self.frames.push(Frame {
                method: None,
                file: location.file(),
                line: location.line(),
                column: 0,
                text: "",
            });
        }
        self
    }
}
