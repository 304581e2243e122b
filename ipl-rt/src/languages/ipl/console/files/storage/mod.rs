//! Where the console's files are: on a disk, or with a web page.

#[cfg(not(target_family = "wasm"))]
mod draft;
#[cfg_attr(not(target_family = "wasm"), path = "disk.rs")]
#[cfg_attr(target_family = "wasm", path = "page.rs")]
mod platform;

pub use platform::*;
