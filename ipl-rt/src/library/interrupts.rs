//! Where the console's clock meets a program: loop passes, `synchronized` and the handlers.

use std::cell::{Cell, RefCell};

use crate::console::clock;
use crate::process::{Line, Locate, Result};
use crate::value::{Env, Name, Value};

/// The clock hears of loop passes in batches of this many.
const BATCH: i32 = 1024;

static VBI: Name = Name::new("vbi");
static SFI: Name = Name::new("sfi");

thread_local! {
    static PASSES_LEFT: Cell<i32> = const { Cell::new(BATCH) };
    static BATCH_SIZE: Cell<i32> = const { Cell::new(BATCH) };
    static HOLDS: Cell<u32> = const { Cell::new(0) };
    static GLOBALS: RefCell<Value> = const { RefCell::new(Value::NULL) };
}

/// Names the environment in which `vbi` and `sfi` are found.
pub fn use_handlers(globals: Env) {
    drop(GLOBALS.replace(globals.value()));
}

fn call(name: &'static Name) -> Result<()> {
    let globals = GLOBALS.with_borrow(Value::clone);
    match globals.as_env().and_then(|globals| globals.search(name)) {
        Some(handler) => handler.value()?.invoke(&[]).map(drop),
        None => Ok(()),
    }
}

pub fn vbi() -> Result<()> {
    call(&VBI)
}

pub fn sfi() -> Result<()> {
    call(&SFI)
}

/// Holds the handlers back while it lives.
pub struct Synchronized(());

impl Synchronized {
    pub fn enter() -> Synchronized {
        HOLDS.set(HOLDS.get() + 1);
        Synchronized(())
    }
}

impl Drop for Synchronized {
    fn drop(&mut self) {
        HOLDS.set(HOLDS.get() - 1);
    }
}

pub fn held() -> bool {
    HOLDS.get() > 0
}

/// Gives the size of the next batch.
#[cold]
#[inline(never)]
fn end_batch(line: Line) -> Result<i32> {
    PASSES_LEFT.set(BATCH);
    clock::passed(BATCH_SIZE.get() as u32).at(line)?;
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
