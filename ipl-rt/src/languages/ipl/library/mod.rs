//! IPL's predefined methods. [`table`] declares each of them once.

mod arrays;
mod assets;
pub mod caller;
pub(crate) mod collections;
#[cfg(feature = "console")]
mod console;
mod functional;
#[cfg(feature = "console")]
pub mod handlers;
mod math;
pub mod modules;
mod reflection;
pub mod signature;
mod sorting;
mod strings;
pub mod table;

use super::random;

pub use assets::use_assets;
