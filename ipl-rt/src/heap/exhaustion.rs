//! Ends the process when the heap cannot go on, and no error could be carried out.

use std::cell::Cell;
use std::io::Write;

use super::collector;
use crate::system;

thread_local! {
    static LAST_WORDS: Cell<fn()> = const { Cell::new(|| ()) };
}

/// Has `last_words` run first, should this thread run out of memory. It must not allocate.
pub fn before_exhaustion(last_words: fn()) {
    LAST_WORDS.set(last_words);
}

#[cold]
pub fn out_of_memory() -> ! {
    collector::stop_collecting();
    LAST_WORDS.get()();
    let _ = writeln!(system::stderr(), "error: out of memory");
    std::process::exit(1)
}

/// Aborts, as `Rc` does. It is `extern "C"` so that callers need no path for unwinding.
#[cold]
#[inline(never)]
pub(super) extern "C" fn too_many_references() -> ! {
    LAST_WORDS.get()();
    let _ = writeln!(system::stderr(), "error: too many references to one value");
    std::process::abort()
}
