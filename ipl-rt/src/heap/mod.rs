//! A heap for each thread: reference counts, and a collector for cycles.
//!
//! Counts free most objects at once and let values live in ordinary Rust frames. Cycles are found
//! by scanning the whole heap each time it has grown enough, so dropping a reference costs only
//! a decrement. Nothing here recurses, however long a chain of objects is.
#![allow(unsafe_code)]

pub(crate) mod allocator;
mod collector;
mod exhaustion;
mod gc;
pub(crate) mod hold;
mod natives;
pub(crate) mod object;
mod thread_end;

pub use collector::{collect, report_statistics};
pub use exhaustion::{before_exhaustion, out_of_memory};
pub(crate) use gc::{Gc, Trace, Visitor};
pub use hold::Hold;
#[cfg(feature = "host")]
pub(crate) use thread_end::collect_before_thread_ends;

/// Makes later threads use the first thread's arena of `malloc`. glibc reserves 128 MiB to start
/// another, and where that fails it maps a whole page for each allocation.
pub(crate) fn share_system_arena() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use std::ffi::c_int;

        const M_ARENA_MAX: c_int = -8;
        unsafe extern "C" {
            safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
        }
        mallopt(M_ARENA_MAX, 1);
    }
}

#[cfg(test)]
mod tests;
