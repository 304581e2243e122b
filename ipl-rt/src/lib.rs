//! The runtime of programs compiled by ipl2rs.
#![deny(unsafe_code)]
// The features share code, which is dead only if it is so with all of them.
#![cfg_attr(
    not(all(
        feature = "host",
        feature = "console",
        feature = "editing",
        feature = "tab-ipl",
        feature = "kiml",
        feature = "jipi",
        feature = "isbpl"
    )),
    allow(dead_code, unused_imports)
)]

// Each of these imports only those before it.

mod per_thread;
mod system;

mod heap;

mod process;

mod languages;

#[cfg(feature = "host")]
mod host;

#[doc(hidden)]
pub mod internal;

#[cfg(feature = "serde")]
pub use host::Serde;
#[cfg(feature = "host")]
pub use host::{
    Arguments, FromIpl, IntoIpl, Module, ToIpl, Value, capture_output, register_module, seed_random,
};
pub use process::error::Error;
