//! The console's hardware as plain data. Nothing here does I/O or knows the time.

pub mod font;
mod keys;
pub mod lettering;
pub mod memory;
pub mod picture;
pub mod player;
pub mod sound;

pub use keys::Keys;
pub use memory::Memory;
pub use picture::Picture;
pub use sound::{Samples, Synthesizer};

pub const FRAME_MILLISECONDS: u64 = 40;
