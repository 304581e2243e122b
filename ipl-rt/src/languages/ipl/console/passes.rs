//! Counts loop passes, by which the clock knows that a frame is due in a program that never waits.

use std::cell::Cell;

use super::clock;
use crate::process::{Line, Locate, Result};

/// The clock hears of loop passes in batches of this many.
const BATCH: i32 = 1024;

thread_local! {
    static PASSES_LEFT: Cell<i32> = const { Cell::new(BATCH) };
    static BATCH_SIZE: Cell<i32> = const { Cell::new(BATCH) };
}

/// Gives the size of the next batch.
#[cold]
#[inline(never)]
fn end_batch(line: Line) -> Result<i32> {
    PASSES_LEFT.set(BATCH);
    clock::passed(BATCH_SIZE.get() as u32, line).at(line)?;
    // A loop may spend nearly all its time in `synchronized`, and no pass outside may be missed.
    BATCH_SIZE.set(if clock::has_handlers_waiting() {
        1
    } else {
        BATCH
    });
    Ok(BATCH_SIZE.get())
}

/// The end of a loop pass.
#[inline(always)]
pub fn end_pass(line: Line) -> Result<()> {
    Passes::start().end_pass(line)
}

/// Counts the passes of loops that call nothing, in a register instead of in memory.
pub struct Passes(i32);

impl Passes {
    #[inline(always)]
    pub fn start() -> Passes {
        Passes(PASSES_LEFT.get())
    }

    #[inline(always)]
    pub fn end_pass(&mut self, line: Line) -> Result<()> {
        self.0 -= 1;
        if self.0 == 0 {
            self.0 = BATCH;
            self.0 = end_batch(line)?;
        }
        Ok(())
    }
}

impl Drop for Passes {
    #[inline(always)]
    fn drop(&mut self) {
        PASSES_LEFT.set(self.0);
    }
}
