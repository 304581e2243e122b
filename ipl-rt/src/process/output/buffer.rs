//! Output that waits to be written, and the timer that keeps it from waiting long.
//!
//! Standard output is always locked before a buffer, since a host may hold it and call IPL.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

use crate::process::{background, lock};
use crate::system::{self, StdoutLock};

const SIZE: usize = 1 << 15;
const TICK: Duration = Duration::from_millis(40);

static BUFFERS: Mutex<Vec<Weak<Buffer>>> = Mutex::new(Vec::new());
static HAS_TIMER: AtomicBool = AtomicBool::new(false);

/// One thread's output.
pub struct Buffer(Mutex<Content>);

#[derive(Default)]
struct Content {
    bytes: Vec<u8>,
    /// Whether the timer has already passed over an unfinished line.
    is_overdue: bool,
    /// What the timer met, for the buffer's own thread to report.
    failure: Option<io::Error>,
}

impl Buffer {
    pub fn new() -> Arc<Buffer> {
        let buffer = Arc::new(Buffer(Mutex::default()));
        let mut buffers = lock(&BUFFERS);
        buffers.retain(|buffer| buffer.strong_count() > 0);
        buffers.push(Arc::downgrade(&buffer));
        buffer
    }

    #[inline]
    pub fn add(&self, bytes: &[u8]) -> io::Result<()> {
        let mut content = lock(&self.0);
        content.bytes.extend_from_slice(bytes);
        let is_due = content.bytes.len() >= SIZE || content.failure.is_some();
        drop(content);
        if is_due { self.flush() } else { Ok(()) }
    }

    pub fn flush(&self) -> io::Result<()> {
        if self.is_empty() {
            return lock(&self.0).failure.take().map_or(Ok(()), Err);
        }
        let stdout = &mut system::stdout().lock();
        let mut content = lock(&self.0);
        let length = content.bytes.len();
        content.write(stdout, length);
        content.failure.take().map_or(Ok(()), Err)
    }

    fn is_empty(&self) -> bool {
        lock(&self.0).bytes.is_empty()
    }

    /// An unfinished line waits for one more tick, so that threads do not cut into each other's.
    fn tick(&self) {
        let stdout = &mut system::stdout().lock();
        let mut content = lock(&self.0);
        let length = match content.bytes.iter().rposition(|&byte| byte == b'\n') {
            Some(last) => last + 1,
            None if content.is_overdue => content.bytes.len(),
            None => 0,
        };
        content.write(stdout, length);
        content.is_overdue = !content.bytes.is_empty();
    }
}

impl Content {
    fn write(&mut self, stdout: &mut StdoutLock, length: usize) {
        let written = write_out(stdout, &self.bytes[..length]);
        self.bytes.drain(..length);
        self.is_overdue = false;
        self.failure = self.failure.take().or(written.err());
    }
}

pub fn write_out(stdout: &mut StdoutLock, bytes: &[u8]) -> io::Result<()> {
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

fn filled_buffers() -> Vec<Arc<Buffer>> {
    let mut buffers: Vec<_> = lock(&BUFFERS).iter().filter_map(Weak::upgrade).collect();
    buffers.retain(|buffer| !buffer.is_empty());
    buffers
}

/// Nothing more is written while the result lives.
pub fn flush_all_threads() -> StdoutLock<'static> {
    let stdout = system::stdout().lock();
    for buffer in filled_buffers() {
        let _ = buffer.flush();
    }
    stdout
}

#[inline]
pub fn has_timer() -> bool {
    HAS_TIMER.load(Ordering::Relaxed)
}

/// Whether there is one now. It ends when it finds nothing to write.
pub fn start_timer() -> bool {
    static CANNOT_START: AtomicBool = AtomicBool::new(false);
    if CANNOT_START.load(Ordering::Relaxed) {
        return false;
    }
    if HAS_TIMER.swap(true, Ordering::Relaxed) || background(run_timer) {
        return true;
    }
    CANNOT_START.store(true, Ordering::Relaxed);
    HAS_TIMER.store(false, Ordering::Relaxed);
    false
}

fn run_timer() {
    loop {
        std::thread::sleep(TICK);
        // Whoever adds to a buffer after this look at it finds no timer, and starts one.
        HAS_TIMER.store(false, Ordering::Relaxed);
        let buffers = filled_buffers();
        if buffers.is_empty() || HAS_TIMER.swap(true, Ordering::Relaxed) {
            return;
        }
        buffers.iter().for_each(|buffer| buffer.tick());
    }
}
