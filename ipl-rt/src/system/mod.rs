//! What the standard library gives a process but not a web page, under the same names for both.
//!
//! On a page the library's own streams are silent, its `Instant` panics, and its random keys are
//! the same in every run.

#[cfg_attr(not(target_family = "wasm"), path = "process.rs")]
#[cfg_attr(target_family = "wasm", path = "page.rs")]
mod platform;

pub use platform::*;
