//! Puts off freeing, so that code can use objects without counting its references to them.

use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use super::exhaustion;
use super::object::Object;
use crate::per_thread::Reach;

const SOME_WAIT: u64 = 1;
const ONE_HOLD: u64 = 2;

thread_local! {
    static STATE: Cell<u64> = const { Cell::new(0) };
    static WAITING: ManuallyDrop<RefCell<Vec<Object>>> =
        const { ManuallyDrop::new(RefCell::new(Vec::new())) };
}

/// While one exists, nothing on this thread's heap is freed.
pub struct Hold(PhantomData<*const ()>);

impl Hold {
    #[inline]
    pub fn start() -> Hold {
        STATE.store(STATE.load().wrapping_add(ONE_HOLD));
        Hold(PhantomData)
    }
}

impl Drop for Hold {
    #[inline(always)]
    fn drop(&mut self) {
        STATE.store(STATE.load().wrapping_sub(ONE_HOLD));
        if STATE.load() == SOME_WAIT {
            release_waiting();
        }
    }
}

#[inline(always)]
pub fn is_held() -> bool {
    STATE.load() >= ONE_HOLD
}

/// Keeps an object until the last hold ends.
///
/// # Safety
/// `object` must have just lost its last reference.
#[inline(never)]
pub(super) unsafe fn keep(object: Object) {
    unsafe { object.header().count.set(1) };
    STATE.store(STATE.load() | SOME_WAIT);
    let has_room = WAITING.with(|waiting| {
        let waiting = &mut *waiting.borrow_mut();
        waiting.try_reserve(1).map(|()| waiting.push(object))
    });
    if has_room.is_err() {
        exhaustion::out_of_memory();
    }
}

#[cold]
#[inline(never)]
fn release_waiting() {
    /// Goes on with the rest if a host's destructor panics.
    struct Rest;

    impl Drop for Rest {
        fn drop(&mut self) {
            // A host's destructor may start a hold and keep it, and then the rest must go on waiting.
            while !is_held() {
                let Some(object) = WAITING.with(|waiting| waiting.borrow_mut().pop()) else {
                    return;
                };
                let rest = Rest;
                // SAFETY: the list owns a reference to each.
                unsafe { object.release() };
                std::mem::forget(rest);
            }
            STATE.store(STATE.load() | SOME_WAIT);
        }
    }

    STATE.store(0);
    drop(Rest);
}

/// For a thread that is ending.
pub(super) fn forget_list() {
    WAITING.with(|waiting| waiting.borrow_mut().shrink_to_fit());
}
