//! A program's standard output: buffered, and open to capture by a host.

use std::cell::RefCell;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::mpsc::Sender;

use super::fault::{Result, exit, fail};

const BUFFER_SIZE: usize = 1 << 15;

struct Output {
    buffer: Vec<u8>,
    captured: bool,
    /// Takes the place of standard output, when the thread that captures is another.
    forwarded: Option<Sender<Vec<u8>>>,
    /// Whether a person may be watching; unknown until the first write.
    terminal: Option<bool>,
}

thread_local! {
    static OUTPUT: RefCell<Output> =
        const { RefCell::new(Output { buffer: Vec::new(), captured: false, forwarded: None, terminal: None }) };
}

impl Output {
    fn flush(&mut self) -> Result<()> {
        if self.captured || self.buffer.is_empty() {
            return Ok(());
        }
        if let Some(sender) = &self.forwarded {
            // Nobody is left to tell if the other thread has stopped listening.
            let _ = sender.send(std::mem::take(&mut self.buffer));
            return Ok(());
        }
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(&self.buffer).and_then(|()| stdout.flush());
        self.buffer.clear();
        written.map_err(|error| match error.kind() {
            // The reader has seen enough, as in `program | head`.
            ErrorKind::BrokenPipe => exit(0),
            _ => fail(format_args!("cannot write to standard output: {error}")),
        })
    }
}

pub fn write(bytes: &[u8]) -> Result<()> {
    OUTPUT.with_borrow_mut(|output| {
        output.buffer.extend_from_slice(bytes);
        let terminal = *output.terminal.get_or_insert_with(|| {
            crate::heap::before_exhaustion(flush_at_exit);
            io::stdout().is_terminal()
        });
        if output.buffer.len() >= BUFFER_SIZE || (terminal && bytes.contains(&b'\n')) {
            output.flush()?;
        }
        Ok(())
    })
}

/// Due before the program waits, for input or for time to pass, and when it ends.
pub fn flush() -> Result<()> {
    OUTPUT.with_borrow_mut(Output::flush)
}

/// Like [`flush`], but safe to call in the middle of anything.
pub(super) fn flush_at_exit() {
    let _ = OUTPUT.try_with(|output| output.try_borrow_mut().map(|mut output| output.flush()));
}

pub fn is_captured() -> bool {
    OUTPUT.with_borrow(|output| output.captured)
}

/// Sends the rest of this thread's output to another thread.
pub fn forward(sender: Sender<Vec<u8>>) {
    OUTPUT.with_borrow_mut(|output| output.forwarded = Some(sender));
}

/// Runs `body`, and returns what this thread's programs wrote meanwhile.
pub fn capture<T>(body: impl FnOnce() -> T) -> (T, Vec<u8>) {
    /// Puts the earlier output back even if `body` panics.
    struct Restore(Option<Output>);
    impl Drop for Restore {
        fn drop(&mut self) {
            if let Some(earlier) = self.0.take() {
                OUTPUT.set(earlier);
            }
        }
    }
    let capturing = Output {
        buffer: Vec::new(),
        captured: true,
        forwarded: None,
        terminal: Some(false),
    };
    let _restore = Restore(Some(OUTPUT.replace(capturing)));
    let result = body();
    (
        result,
        OUTPUT.with_borrow_mut(|output| std::mem::take(&mut output.buffer)),
    )
}
