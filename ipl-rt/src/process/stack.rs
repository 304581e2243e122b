//! Turns runaway recursion into an error before the stack overflows.

use std::cell::Cell;

use super::fault::{Fault, Result, fail};

thread_local! {
    /// The lowest address at which a call may start. Stacks grow downwards.
    static LIMIT: Cell<usize> = const { Cell::new(0) };
}

#[inline(always)]
fn position() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

/// Lets calls on this thread use `bytes` more of its stack. Leave room beyond that for one
/// more method and the library.
pub fn allow(bytes: usize) {
    LIMIT.set(position().saturating_sub(bytes));
}

/// Whether this thread's calls are limited, as they are while a program runs on it.
#[cfg(feature = "host")]
pub(crate) fn is_limited() -> bool {
    LIMIT.get() != 0
}

/// Ends what [`allow`] began.
#[cfg(feature = "host")]
pub(crate) fn release() {
    LIMIT.set(0);
}

/// Every cycle of calls must pass through this check.
#[inline(always)]
pub fn check() -> Result<()> {
    if position() < LIMIT.get() {
        Err(overflow())
    } else {
        Ok(())
    }
}

#[cold]
#[inline(never)]
fn overflow() -> Fault {
    fail("the calls are nested too deeply: does a method call itself without end?")
}
