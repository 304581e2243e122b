//! Runs the destructors of native objects, which may be a host's code and do anything.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use super::object::Object;
use super::{allocator, collector, gc};

type Payload = Box<dyn Any + Send>;

thread_local! {
    /// Destructors release more objects, so these wait for the outermost `free` and never nest.
    static DEAD: Cell<Option<Object>> = const { Cell::new(None) };
    static DROPPING: Cell<bool> = const { Cell::new(false) };
}

/// While this holds, some objects are neither alive nor free, and the heap cannot be scanned.
pub(super) fn is_dropping() -> bool {
    DROPPING.get()
}

/// # Safety
/// `object` must be native, and have lost its last reference.
pub(super) unsafe fn add_dead(object: Object) {
    unsafe { object.next().write(DEAD.replace(Some(object))) };
}

/// Every destructor runs, and the heap is in order, before the first of their panics goes on.
#[inline(never)]
pub(super) fn drop_dead() {
    if DROPPING.replace(true) {
        return;
    }
    // A second panic would abort, and a collection has no caller that could expect one.
    let can_unwind = || !std::thread::panicking() && !collector::is_collecting();
    let mut first_panic = None;
    while let Some(object) = DEAD.get() {
        // SAFETY: the list holds dead native objects only, each once.
        let dropped = unsafe {
            DEAD.set(object.next().read());
            let dropped = panic::catch_unwind(AssertUnwindSafe(|| gc::drop_content(object)));
            allocator::deallocate(object);
            dropped
        };
        match dropped {
            Ok(()) => {}
            Err(payload) if first_panic.is_none() && can_unwind() => first_panic = Some(payload),
            Err(payload) => discard(payload),
        }
    }
    DROPPING.set(false);
    if let Some(payload) = first_panic {
        panic::resume_unwind(payload);
    }
}

/// A payload has a destructor too.
#[cold]
fn discard(payload: Payload) {
    std::mem::forget(panic::catch_unwind(AssertUnwindSafe(|| drop(payload))));
}
