//! What the threads that serve a program have in common.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::Builder;

/// No panic leaves our shared data in a state that would be worse than losing it.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether a thread could be started for `work`.
pub fn background(work: impl FnOnce() + Send + 'static) -> bool {
    Builder::new().stack_size(512 << 10).spawn(work).is_ok()
}
