//! Gives a program a stack on which it can recurse deeply.

#[cfg_attr(not(target_family = "wasm"), path = "thread.rs")]
#[cfg_attr(target_family = "wasm", path = "page.rs")]
mod platform;

pub use platform::*;
