//! A heap for each thread: reference counts, and a collector for cycles.
//!
//! Counts free most objects at once and let values live in ordinary Rust frames. Cycles are found
//! by scanning the whole heap each time it has grown enough, so dropping a reference costs only
//! a decrement. Nothing here recurses, however long a chain of objects is.
#![allow(unsafe_code)]

pub(crate) mod allocator;
mod collector;
mod gc;
pub(crate) mod object;

pub use collector::{collect, report_statistics, stop_collecting};
pub use gc::{Gc, Trace, Visitor};

#[cfg(test)]
mod tests;
