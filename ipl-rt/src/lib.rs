//! The runtime of programs compiled by ipl2rs.
#![deny(unsafe_code)]

#[cfg(feature = "console")]
#[doc(hidden)]
pub mod console;
#[doc(hidden)]
pub mod heap;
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

pub use process::error::Error;
