//! A web page. `process.js`, among the scripts that ipl2rs puts in one, is the other half.
#![allow(unsafe_code)]

use std::ffi::OsString;
use std::io::{self, Write};
use std::marker::PhantomData;
use std::time::Duration;

#[link(wasm_import_module = "ipl")]
unsafe extern "C" {
    fn write(is_error: bool, start: *const u8, length: usize);
    safe fn arguments_length() -> usize;
    fn copy_arguments(start: *mut u8);
    #[link_name = "entropy"]
    safe fn random_bits() -> u32;
    #[link_name = "now"]
    safe fn milliseconds() -> f64;
    /// Returns when what the page was last told to await has happened. Only a game may call it.
    pub safe fn wait();
    /// Calls also take room on a stack of the browser's, which a program cannot see.
    pub safe fn has_stack_room() -> bool;
}

pub struct Stream<'a> {
    is_error: bool,
    lock: PhantomData<&'a ()>,
}

pub type StdoutLock<'a> = Stream<'a>;

pub fn stdout() -> Stream<'static> {
    Stream {
        is_error: false,
        lock: PhantomData,
    }
}

pub fn stderr() -> Stream<'static> {
    Stream {
        is_error: true,
        ..stdout()
    }
}

impl Stream<'_> {
    pub fn lock(self) -> Self {
        self
    }
}

impl Write for Stream<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // SAFETY: the page reads just this slice.
        unsafe { write(self.is_error, bytes.as_ptr(), bytes.len()) };
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Those in the page's address.
pub fn arguments() -> impl Iterator<Item = OsString> {
    let mut bytes = vec![0; arguments_length()];
    // SAFETY: the page writes as many bytes as it has announced.
    unsafe { copy_arguments(bytes.as_mut_ptr()) };
    let text = String::from_utf8_lossy(&bytes);
    let words: Vec<_> = text.split_terminator('\0').map(OsString::from).collect();
    words.into_iter()
}

pub fn entropy() -> u64 {
    u64::from(random_bits()) << 32 | u64::from(random_bits())
}

pub fn since_1970() -> Duration {
    Duration::from_micros((milliseconds() * 1000.0) as u64)
}

/// A worker has no way to block, short of headers that a static host does not send.
pub fn sleep(time: Duration) {
    let start = Instant::now();
    while start.elapsed() < time {}
}

#[derive(Clone, Copy)]
pub struct Instant(Duration);

impl Instant {
    pub fn now() -> Instant {
        Instant(since_1970())
    }

    pub fn elapsed(&self) -> Duration {
        since_1970().saturating_sub(self.0)
    }
}
