//! Counts loop passes, by which the clock knows that a frame is due in a program that never waits.

use std::cell::Cell;

use super::clock;
use crate::per_thread::Reach;
use crate::process::{Line, Locate, Result};

/// The clock hears of loop passes in batches of this many.
const BATCH: i64 = 1024;

thread_local! {
    /// Before the batch's last. The sign of a count needs no instruction to test.
    static PASSES_LEFT: Cell<i64> = const { Cell::new(BATCH - 1) };
    static BATCH_SIZE: Cell<i64> = const { Cell::new(BATCH) };
}

/// Ends each batch that is over, with `left` below 0. Gives what is left of the next.
#[cold]
#[inline(never)]
fn end_batches(mut left: i64, line: Line) -> Result<i64> {
    while left < 0 {
        PASSES_LEFT.store(BATCH - 1);
        clock::passed(BATCH_SIZE.get() as u32, line).at(line)?;
        // A loop may spend nearly all its time in `synchronized`, and no pass outside may be missed.
        BATCH_SIZE.set(if clock::has_handlers_waiting() {
            1
        } else {
            BATCH
        });
        left += BATCH_SIZE.get();
    }
    Ok(left)
}

/// The end of a loop pass.
#[inline]
pub fn end_pass(line: Line) -> Result<()> {
    Passes::start().end_pass(line)
}

/// Counts the passes of loops that call nothing, in a register instead of in memory.
pub struct Passes(i64);

impl Passes {
    #[inline]
    pub fn start() -> Passes {
        Passes(PASSES_LEFT.load())
    }

    #[inline]
    pub fn end_pass(&mut self, line: Line) -> Result<()> {
        self.count();
        self.report(line)
    }

    /// The end of a pass that the clock need not hear of until its loop is over.
    #[inline]
    pub fn count(&mut self) {
        self.0 = self.0.wrapping_sub(1);
    }

    #[inline]
    pub fn report(&mut self, line: Line) -> Result<()> {
        if self.0 < 0 {
            self.0 = end_batches(std::mem::replace(&mut self.0, BATCH - 1), line)?;
        }
        Ok(())
    }
}

impl Drop for Passes {
    #[inline(always)]
    fn drop(&mut self) {
        PASSES_LEFT.store(self.0);
    }
}
