//! The way from Rust into IPL, and the way back for its errors.
//!
//! Nothing tells how much stack a host's thread has left, so IPL runs on one of its own, which
//! each thread maps once.

use std::cell::Cell;
use std::fmt::Display;
use std::panic::Location;

use corosensei::stack::DefaultStack;

use crate::Error;
use crate::process::error::Frame;
use crate::process::fault::{self, Fault, Stop};
use crate::process::{output, stack};

/// Only the pages that calls reach are ever backed by memory.
const STACK_SIZE: usize = if usize::BITS < 64 {
    16 << 20
} else {
    256 << 20
};
/// A host's closure, called at the greatest depth, has as much as a new thread would.
const STACK_RESERVE: usize = 2 << 20;

struct Stack {
    memory: DefaultStack,
    size: usize,
}

thread_local! {
    static IDLE_STACK: Cell<Option<Stack>> = const { Cell::new(None) };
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
        /// The limit ends even if a host's closure panics.
        struct Release;
        impl Drop for Release {
            fn drop(&mut self) {
                stack::release();
            }
        }
        let _release = Release;
        corosensei::on_stack(&mut self.memory, || {
            stack::allow(self.size - STACK_RESERVE);
            body()
        })
    }
}

/// Runs `body`, which may call IPL methods. An error with no place gets that of the host's call.
#[track_caller]
pub fn enter<T>(body: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    if stack::is_limited() {
        return body();
    }
    let location = Location::caller();
    let idle = IDLE_STACK.try_with(Cell::take).ok().flatten();
    let outcome = idle
        .map_or_else(|| Stack::map(STACK_SIZE), Ok)
        .and_then(|mut stack| {
            let outcome = stack.run(body);
            // Runaway recursion has touched every page, and unmapping gives them back.
            if !outcome
                .as_ref()
                .is_err_and(|error| error.omitted_frames > 0)
            {
                let _ = IDLE_STACK.try_with(|idle| idle.set(Some(stack)));
            }
            outcome
        });
    let flushed = flush();
    (outcome.and_then(|value| flushed.map(|()| value))).map_err(|error| error.or_at(location))
}

/// Keeps what IPL prints in order with what the host prints. A closed pipe is the host's to notice.
fn flush() -> Result<(), Error> {
    match output::flush().map_err(fault::take_resolved) {
        Err(Stop::Error(error)) => Err(error),
        Ok(()) | Err(Stop::Exit(_)) => Ok(()),
    }
}

/// Ends a fault that came from a method value or from the runtime itself.
pub fn caught(fault: Fault) -> Error {
    stopped(fault::take_resolved(fault))
}

pub fn stopped(stop: Stop) -> Error {
    match stop {
        Stop::Error(error) => error,
        Stop::Exit(0) => Error::new("the program was stopped before it gave a result"),
        Stop::Exit(status) => Error::new(format!("the program ended with status {status}")),
    }
}

impl Error {
    /// Says which part of a conversion failed.
    pub(super) fn within(mut self, part: impl Display) -> Error {
        if self.frames.is_empty() {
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
                text: "",
            });
        }
        self
    }
}
