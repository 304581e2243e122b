//! A program runs on a thread of its own.

use std::io;
use std::thread::{Builder, JoinHandle};

use crate::process::error::Error;
use crate::process::fault::{self, Stop};
use crate::process::interrupt::Watch;
use crate::process::output;
use crate::process::stack::Bounds;

/// Only the pages that calls reach are ever backed by memory.
pub const STACK_SIZE: usize = 256 << 20;
const SMALLEST_STACK: usize = 4 << 20;
const STACK_RESERVE: usize = 1 << 20;

pub fn run(body: impl FnOnce() -> Stop + Clone + Send + 'static) -> Stop {
    join(spawn(body))
}

/// Starts `body` on a thread with room for deep recursion, or with less under a cap on memory.
pub fn spawn<T: Send + 'static>(
    body: impl FnOnce() -> T + Clone + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    spawn_with_stack(STACK_SIZE, body)
}

pub fn spawn_with_stack<T: Send + 'static>(
    wanted: usize,
    body: impl FnOnce() -> T + Clone + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    let mut size = wanted;
    // Under a cap, the heap needs as much room as the stack.
    while size > SMALLEST_STACK && !can_allocate(2 * size) {
        size /= 2;
    }
    if size < wanted {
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

/// Waits for a thread from [`spawn`].
pub fn join(thread: io::Result<JoinHandle<Stop>>) -> Stop {
    match thread {
        Ok(thread) => thread.join().unwrap_or_else(Stop::Panic),
        Err(error) => Stop::Error(Error::new(format!("cannot start the program: {error}"))),
    }
}
