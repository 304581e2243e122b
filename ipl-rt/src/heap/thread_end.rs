//! Frees a thread's heap when the thread ends.
//!
//! A host's thread-locals may be dropped after ours, and let go of more. Each of ours is dropped
//! only once, so there are several, and the next is set up when the one before has run.

use std::cell::Cell;
use std::thread::LocalKey;

use super::{collector, hold};

struct LastCollection;

impl Drop for LastCollection {
    fn drop(&mut self) {
        collector::collect_all();
        hold::forget_list();
        IS_DUE.set(false);
    }
}

thread_local! {
    static IS_DUE: Cell<bool> = const { Cell::new(false) };
}

macro_rules! last_collections {
    ($($name:ident)*) => {{
        thread_local!($(static $name: LastCollection = const { LastCollection };)*);
        &[$($name),*]
    }};
}

static LAST_COLLECTIONS: &[LocalKey<LastCollection>] = last_collections!(A B C D E F G H);

/// Makes sure that what is garbage now is freed by the time this thread has ended.
#[inline]
pub(crate) fn collect_before_thread_ends() {
    if !IS_DUE.get() {
        arrange();
    }
}

#[cold]
fn arrange() {
    IS_DUE.set(true);
    if !(LAST_COLLECTIONS.iter()).any(|next| next.try_with(|_| ()).is_ok()) {
        drop(LastCollection);
    }
}
