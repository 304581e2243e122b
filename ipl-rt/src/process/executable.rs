//! Runs a program as the whole of a process.

use std::io::{self, Write};
use std::process::ExitCode;
use std::thread::{Builder, JoinHandle};

use super::bundle::Bundle;
use super::error::Error;
use super::fault::{self, Result, Stop};
use super::interrupt::Watch;
use super::output;
use super::stack::Bounds;

/// Only the pages that calls reach are ever backed by memory.
const STACK_SIZE: usize = 256 << 20;
const SMALLEST_STACK: usize = 4 << 20;
const STACK_RESERVE: usize = 1 << 20;

/// The `main` of a program that takes no options of ours.
pub fn launch<T: 'static>(bundle: &'static Bundle, program: fn() -> Result<T>) -> ExitCode {
    report(join(spawn(move || finish(bundle, program().map(drop)))))
}

/// Starts `body` on a thread with room for deep recursion, or with less under a cap on memory.
pub fn spawn<T: Send + 'static>(
    body: impl FnOnce() -> T + Clone + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    let mut size = STACK_SIZE;
    // Under a cap, the heap needs as much room as the stack.
    while size > SMALLEST_STACK && !can_allocate(2 * size) {
        size /= 2;
    }
    if size < STACK_SIZE {
        crate::heap::share_system_arena();
    }
    loop {
        let body = body.clone();
        let spawned = Builder::new().stack_size(size).spawn(move || {
            Bounds::below_here(size, STACK_RESERVE).apply();
            let _watch = Watch::start();
            output::prepare_thread();
            fault::reserve_memory();
            body()
        });
        if spawned.is_ok() || size <= SMALLEST_STACK {
            return spawned;
        }
        size /= 2;
    }
}

fn can_allocate(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_reserved = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(&probe);
    is_reserved
}

/// Waits for a thread from [`spawn`] that ends with [`finish`].
pub fn join(thread: io::Result<JoinHandle<Stop>>) -> Stop {
    match thread {
        Ok(thread) => thread.join().unwrap_or_else(Stop::Panic),
        Err(error) => Stop::Error(Error::new(format!("cannot start the program: {error}"))),
    }
}

/// Writes the remaining output of a program that ended with `result`, and says how it ended.
pub fn finish(bundle: &Bundle, result: Result<()>) -> Stop {
    let stop = |result: Result<()>| result.err().map(|fault| fault::take(fault, bundle));
    let ended = stop(result);
    let flushed = stop(output::flush());
    crate::heap::report_statistics();
    ended.or(flushed).unwrap_or(Stop::Exit(0))
}

/// Shows an error on standard error, and gives the exit status.
pub fn report(stop: Stop) -> ExitCode {
    match stop {
        Stop::Exit(status) => ExitCode::from(status),
        Stop::Panic(_) => report(Stop::Error(Error::new("a bug in ipl2rs"))),
        Stop::Error(error) => {
            // If standard error is closed, the status is all that can be said.
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}
