//! A page has only one thread.

use crate::process::fault::{self, Stop};
use crate::process::output;
use crate::process::stack::Bounds;

/// What ipl2rs asks the linker for.
const STACK_SIZE: usize = 16 << 20;
/// A game that waits keeps the variables of all its calls here.
const STACK_RESERVE: usize = 12 << 20;

pub fn run(body: impl FnOnce() -> Stop) -> Stop {
    Bounds::in_steps(STACK_SIZE - STACK_RESERVE).apply();
    output::prepare_thread();
    fault::reserve_memory();
    body()
}
