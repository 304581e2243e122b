//! Turns runaway recursion into an error before the stack overflows.

use std::cell::Cell;

use super::fault::{Fault, Result, fail};
use crate::per_thread::Reach;

/// The part of a stack that calls may use. Stacks grow downwards.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    /// The lowest address at which a call may start.
    limit: usize,
    /// The lowest that a host's code can have reached.
    end: usize,
    start: usize,
}

thread_local! {
    static BOUNDS: Cell<Bounds> = const { Cell::new(Bounds::NONE) };
    static HAS_OVERFLOWED: Cell<bool> = const { Cell::new(false) };
}

#[inline(always)]
fn position() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

impl Bounds {
    pub const NONE: Bounds = Bounds {
        limit: 0,
        end: 0,
        start: 0,
    };

    /// The `size` bytes below the caller, less a `reserve` for one more method and what it calls.
    #[inline(never)]
    pub fn below_here(size: usize, reserve: usize) -> Bounds {
        /// For the caller's own frame, into which the first calls may be inlined.
        const ABOVE: usize = 1 << 10;
        let end = position().saturating_sub(size);
        Bounds {
            limit: end + reserve,
            end: end + reserve / 8,
            start: position() + ABOVE,
        }
    }

    /// In a browser, where each step towards `size` bytes needs room on the browser's stack too.
    #[cfg(target_family = "wasm")]
    pub fn in_steps(size: usize) -> Bounds {
        Bounds {
            limit: position(),
            ..Bounds::below_here(size, 0)
        }
    }

    pub fn current() -> Bounds {
        BOUNDS.load()
    }

    pub fn apply(self) {
        BOUNDS.store(self);
    }

    /// A host's closure may have gone on to a stack of its own.
    #[inline(always)]
    pub fn hold_caller(self) -> bool {
        (self.end..self.start).contains(&position())
    }

    /// Like [`check`], but leaves room for what a host's closure does at the greatest depth.
    #[inline(always)]
    pub fn check_for_host(self) -> Result<()> {
        if position() < self.limit - (self.limit - self.end) / 4 {
            HAS_OVERFLOWED.set(true);
            return Err(fail(
                "the calls are nested too deeply: does a value contain itself?",
            ));
        }
        Ok(())
    }
}

/// Whether the whole stack has been used since the last time that this was asked.
pub(crate) fn take_overflow() -> bool {
    HAS_OVERFLOWED.take()
}

/// Every cycle of calls must pass through this check.
#[inline(always)]
pub fn check() -> Result<()> {
    if position() < BOUNDS.load().limit && !take_step() {
        Err(overflow())
    } else {
        Ok(())
    }
}

/// The same, for a language that has functions and not methods.
#[inline(always)]
pub fn check_function() -> Result<()> {
    #[cold]
    #[inline(never)]
    fn reworded(fault: Fault) -> Fault {
        super::fault::take_resolved(fault);
        fail("the calls are nested too deeply: does a function call itself without end?")
    }
    check().map_err(reworded)
}

#[cfg(not(target_family = "wasm"))]
#[inline(always)]
fn take_step() -> bool {
    false
}

/// Lowers the limit, if the browser has room for the calls that then fit.
#[cfg(target_family = "wasm")]
#[cold]
#[inline(never)]
fn take_step() -> bool {
    /// At most 64 calls, as each takes 16 bytes or more.
    const STEP: usize = 1 << 10;
    let (bounds, limit) = (BOUNDS.load(), position() - STEP);
    let has_room = limit > bounds.end && crate::system::has_stack_room();
    if has_room {
        BOUNDS.store(Bounds { limit, ..bounds });
    }
    has_room
}

#[cold]
#[inline(never)]
fn overflow() -> Fault {
    HAS_OVERFLOWED.set(true);
    fail("the calls are nested too deeply: does a method call itself without end?")
}
