//! Where a name is looked for when no environment around it has it. A debug build finds its probes
//! here, since `->` can cut any code off from the predefined methods.

use std::cell::Cell;

use super::place::Packed;
use super::{Env, Name, Place, Value, faults};
use crate::process::{Line, Result};

thread_local! {
    static LAST_RESORT: Cell<Option<Env<'static>>> = const { Cell::new(None) };
}

/// It lasts as long as the process.
pub(crate) fn set_last_resort(env: Value) {
    LAST_RESORT.set(Box::leak(Box::new(env)).as_env());
}

#[cold]
#[inline(never)]
pub(super) fn find(name: &'static Name, line: Line) -> Result<Packed<'static>> {
    let found = LAST_RESORT.get().and_then(|env| env.search(name));
    (found.map(Place::pack)).ok_or_else(|| faults::unknown_name(name.as_str(), line))
}
