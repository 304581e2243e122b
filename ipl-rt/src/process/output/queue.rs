//! Bytes that one thread adds without taking a lock, and that any thread can take away.
//!
//! A lock for each piece would double the time of a program that does little but print.
#![allow(unsafe_code)]

use std::cell::{Cell, UnsafeCell};
use std::marker::PhantomData;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use crate::process::lock;

const SIZE: usize = 1 << 15;

/// The bytes from `start` to `end` are waiting.
pub struct Queue {
    bytes: Box<[UnsafeCell<u8>]>,
    start: Mutex<usize>,
    /// Only the writer changes it, and lowers it only while it holds `start`.
    end: AtomicUsize,
}

// SAFETY: the writer touches only bytes from `end` on. Others read only those before it, and
// hold `start` meanwhile.
unsafe impl Sync for Queue {}

/// The only one of its queue. It is not `Sync`.
pub struct Writer(Arc<Queue>, PhantomData<Cell<()>>);

impl Queue {
    fn address(&self, index: usize) -> *mut u8 {
        UnsafeCell::raw_get(self.bytes[index..].as_ptr())
    }

    /// Shows `take` what is waiting, and drops as many bytes as it returns.
    pub fn take(&self, take: impl FnOnce(&[u8]) -> usize) {
        let mut start = lock(&self.start);
        let length = self.end.load(Ordering::Acquire) - *start;
        // SAFETY: these bytes are before `end`, which cannot be lowered while `start` is held.
        let waiting = unsafe { std::slice::from_raw_parts(self.address(*start), length) };
        *start += take(waiting).min(length);
    }

    pub fn is_empty(&self) -> bool {
        let start = lock(&self.start);
        *start == self.end.load(Ordering::Acquire)
    }
}

impl Writer {
    pub fn new() -> Writer {
        let queue = Queue {
            bytes: (0..SIZE).map(|_| UnsafeCell::new(0)).collect(),
            start: Mutex::new(0),
            end: AtomicUsize::new(0),
        };
        Writer(Arc::new(queue), PhantomData)
    }

    pub fn queue(&self) -> &Arc<Queue> {
        &self.0
    }

    /// Whether there was room for all of `bytes`. If not, none are added.
    #[inline]
    pub fn add(&self, bytes: &[u8]) -> bool {
        let end = self.0.end.load(Ordering::Relaxed);
        let fits = bytes.len() <= SIZE - end;
        if fits {
            // SAFETY: nobody else looks at these bytes until `end` has passed them.
            unsafe { (self.0.address(end)).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
            self.0.end.store(end + bytes.len(), Ordering::Release);
        }
        fits
    }

    /// Gives the whole room back, if nothing is waiting.
    pub fn rewind(&self) {
        let mut start = lock(&self.0.start);
        if *start == self.0.end.load(Ordering::Relaxed) {
            *start = 0;
            self.0.end.store(0, Ordering::Relaxed);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn another_thread_takes_every_byte_once_and_in_order() {
        let sent: Vec<u8> = (0..10 * SIZE).map(|index| (index % 251) as u8).collect();
        let writer = Writer::new();
        let queue = writer.queue().clone();
        let reader = std::thread::spawn(move || {
            let mut taken = Vec::<u8>::new();
            while taken.len() < 10 * SIZE {
                queue.take(|waiting| {
                    let count = waiting.len().min(1000);
                    taken.extend(&waiting[..count]);
                    count
                });
                std::thread::yield_now();
            }
            taken
        });
        for piece in sent.chunks(7) {
            while !writer.add(piece) {
                writer.rewind();
                std::thread::yield_now();
            }
        }
        assert!(reader.join().unwrap() == sent);
    }
}
