//! Source files, places in them, and what is said about those places.

pub mod characters;
pub mod diagnostic;
#[cfg(feature = "cli")]
pub mod encoding;
pub mod loader;
pub mod render;
pub mod saving;
pub mod silence;
pub mod sources;
pub mod spelling;
