//! The runtime of programs compiled by ipl2rs.
#![deny(unsafe_code)]

#[cfg(feature = "console")]
#[doc(hidden)]
pub mod console;
mod features;
#[doc(hidden)]
pub mod heap;
#[cfg(feature = "host")]
#[doc(hidden)]
pub mod host;
#[doc(hidden)]
pub mod ipl;
#[doc(hidden)]
pub mod languages;
#[doc(hidden)]
pub mod library;
mod options;
#[doc(hidden)]
pub mod process;
#[doc(hidden)]
pub mod value;

#[cfg(feature = "serde")]
#[doc(inline)]
pub use host::Serde;
#[cfg(feature = "host")]
#[doc(inline)]
pub use host::{
    Arguments, FromIpl, IntoIpl, Module, ToIpl, Value, capture_output, register_module, seed_random,
};
pub use process::error::Error;
