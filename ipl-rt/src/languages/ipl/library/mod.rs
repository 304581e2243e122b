//! IPL's predefined methods. [`table`] declares each of them once.

mod arrays;
#[cfg(feature = "console")]
mod art;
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

pub use assets::{MAP_MARK, REFUSAL_MARK, SPRITES_SUFFIX, TILES_SUFFIX, use_assets};
