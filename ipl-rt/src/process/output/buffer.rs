//! Output that waits to be written, and the timer that keeps it from waiting long.
//!
//! Standard output is always locked before a buffer, since a host may hold it and call IPL.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

use super::queue::{Queue, Writer};
use crate::process::{background, lock};
use crate::system::{self, StdoutLock};

const TICK: Duration = Duration::from_millis(40);

static BUFFERS: Mutex<Vec<Weak<Shared>>> = Mutex::new(Vec::new());
static HAS_TIMER: AtomicBool = AtomicBool::new(false);

/// One thread's output.
pub struct Buffer {
    writer: Writer,
    shared: Arc<Shared>,
}

/// What other threads see of a buffer.
struct Shared {
    queue: Arc<Queue>,
    /// Whether the timer has already passed over an unfinished line.
    is_overdue: AtomicBool,
    /// Another thread could not write. The buffer's own must try again, and report that.
    has_failed: AtomicBool,
}

impl Buffer {
    pub fn new() -> Buffer {
        let writer = Writer::new();
        let shared = Arc::new(Shared {
            queue: writer.queue().clone(),
            is_overdue: AtomicBool::new(false),
            has_failed: AtomicBool::new(false),
        });
        let mut buffers = lock(&BUFFERS);
        buffers.retain(|buffer| buffer.strong_count() > 0);
        buffers.push(Arc::downgrade(&shared));
        Buffer { writer, shared }
    }

    #[inline]
    pub fn add(&self, bytes: &[u8]) -> io::Result<()> {
        if !self.shared.has_failed.load(Ordering::Relaxed) && self.writer.add(bytes) {
            return Ok(());
        }
        self.flush_with(bytes)
    }

    pub fn flush(&self) -> io::Result<()> {
        match self.shared.queue.is_empty() {
            true => Ok(()),
            false => self.flush_with(&[]),
        }
    }

    #[cold]
    fn flush_with(&self, more: &[u8]) -> io::Result<()> {
        let stdout = &mut system::stdout().lock();
        let mut written = Ok(());
        self.shared.queue.take(|waiting| {
            written = stdout.write_all(waiting);
            waiting.len()
        });
        self.writer.rewind();
        self.shared.has_failed.store(false, Ordering::Relaxed);
        written.and_then(|()| write_out(stdout, more))
    }
}

impl Shared {
    /// Writes as many of the waiting bytes as `count` says.
    fn write(&self, count: impl FnOnce(&[u8]) -> usize) {
        let stdout = &mut system::stdout().lock();
        self.queue.take(|waiting| {
            let count = count(waiting);
            let has_failed = write_out(stdout, &waiting[..count]).is_err();
            self.has_failed.store(has_failed, Ordering::Relaxed);
            self.is_overdue
                .store(count < waiting.len(), Ordering::Relaxed);
            if has_failed { 0 } else { count }
        });
    }

    /// An unfinished line waits for one more tick, so that threads do not cut into each other's.
    fn tick(&self) {
        self.write(
            |waiting| match waiting.iter().rposition(|&byte| byte == b'\n') {
                Some(last) => last + 1,
                None if self.is_overdue.load(Ordering::Relaxed) => waiting.len(),
                None => 0,
            },
        );
    }
}

pub fn write_out(stdout: &mut StdoutLock, bytes: &[u8]) -> io::Result<()> {
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

fn filled_buffers() -> Vec<Arc<Shared>> {
    let mut buffers: Vec<_> = lock(&BUFFERS).iter().filter_map(Weak::upgrade).collect();
    buffers.retain(|buffer| !buffer.queue.is_empty() && !buffer.has_failed.load(Ordering::Relaxed));
    buffers
}

/// Nothing more is written while the result lives.
pub fn flush_all_threads() -> StdoutLock<'static> {
    let stdout = system::stdout().lock();
    for buffer in filled_buffers() {
        buffer.write(<[u8]>::len);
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
        let buffers = filled_buffers();
        if buffers.is_empty() {
            break;
        }
        buffers.iter().for_each(|buffer| buffer.tick());
    }
    HAS_TIMER.store(false, Ordering::Relaxed);
    // A thread may have added something, and still seen this timer.
    std::thread::sleep(TICK);
    if !filled_buffers().is_empty() {
        start_timer();
    }
}
