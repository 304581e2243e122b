//! Ends the process when even a small object cannot be had, as no error could be carried out.

use std::cell::Cell;
use std::io::{self, Write};

use super::collector;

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
    let _ = writeln!(io::stderr(), "error: out of memory");
    std::process::exit(1)
}
