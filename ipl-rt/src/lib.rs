//! The runtime of programs compiled by ipl2rs.
#![deny(unsafe_code)]

#[doc(hidden)]
pub mod process;

pub use process::error::Error;
