//! IPL inside a Rust program. The crate's root exports the part that hosts use; the rest is for
//! the code that `ipl!` generates.

mod closures;
mod entry;
mod from_ipl;
#[cfg(feature = "console")]
mod game;
mod modules;
mod program;
#[cfg(feature = "serde")]
mod serde;
mod to_ipl;
mod value;

#[cfg(feature = "serde")]
pub use self::serde::Serde;
pub use closures::{Arguments, IntoIpl};
pub use from_ipl::FromIpl;
#[cfg(feature = "console")]
pub use game::play;
pub use modules::{Module, register_module};
pub use program::{ByReference, ByValue, Captures, capture, capture_output, run, seed_random};
pub use to_ipl::ToIpl;
pub use value::Value;

/// What generated code and the library work on.
type Raw = crate::languages::ipl::value::Value;
