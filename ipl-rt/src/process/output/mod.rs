//! A program's standard output: buffered for each thread, and open to capture by a host.

mod buffer;
mod capture;
mod queue;

use std::cell::{Cell, OnceCell};
use std::io::{self, ErrorKind, Write};

use super::fault::{Fault, Result, exit, fail};
use crate::system;
use buffer::Buffer;

pub use buffer::flush_all_threads;
pub use capture::{Sink, capture};

/// A host's thread writes this many lines at once, as `println!` does, before it starts a timer.
const PROMPT_LINES: u32 = 64;

thread_local! {
    static BUFFER: OnceCell<Buffer> = const { OnceCell::new() };
    static PROMPT_LINES_LEFT: Cell<u32> = const { Cell::new(PROMPT_LINES) };
}

/// For a thread that runs nothing but a program.
pub(super) fn prepare_thread() {
    PROMPT_LINES_LEFT.set(0);
    crate::heap::before_exhaustion(flush_at_exit);
    // The first use of each takes memory, which `flush_at_exit` may not have.
    let _ = system::stdout().lock().flush();
    BUFFER.with(|buffer| _ = buffer.get_or_init(Buffer::new));
}

/// What is written reaches standard output within a tenth of a second.
pub fn write(bytes: &[u8]) -> Result<()> {
    if capture::take(bytes) {
        return Ok(());
    }
    let written = BUFFER.try_with(|buffer| {
        let buffer = buffer.get_or_init(|| {
            crate::heap::before_exhaustion(flush_at_exit);
            Buffer::new()
        });
        buffer.add(bytes)?;
        match buffer::has_timer() {
            true => Ok(()),
            false => show_soon(buffer, bytes),
        }
    });
    // The buffer is gone when the thread is ending.
    (written.unwrap_or_else(|_| buffer::write_out(&mut system::stdout().lock(), bytes)))
        .map_err(stop)
}

#[cold]
fn show_soon(buffer: &Buffer, bytes: &[u8]) -> io::Result<()> {
    match PROMPT_LINES_LEFT.get() {
        0 if buffer::start_timer() => Ok(()),
        _ if !bytes.contains(&b'\n') => Ok(()),
        left => {
            PROMPT_LINES_LEFT.set(left.saturating_sub(1));
            buffer.flush()
        }
    }
}

/// Due before the program waits for input, before a host prints, and when the program ends.
pub fn flush() -> Result<()> {
    flush_own().map_err(stop)
}

fn flush_own() -> io::Result<()> {
    let flushed = BUFFER.try_with(|buffer| buffer.get().map(|buffer| buffer.flush()));
    flushed.ok().flatten().unwrap_or(Ok(()))
}

fn flush_at_exit() {
    let _ = flush_own();
}

#[cold]
fn stop(error: io::Error) -> Fault {
    match error.kind() {
        // The reader has seen enough, as in `program | head`.
        ErrorKind::BrokenPipe => exit(0),
        _ => fail(format_args!("cannot write to standard output: {error}")),
    }
}
