//! Everything that code generated from IPL uses.

#[cfg(feature = "console")]
pub use crate::languages::ipl::console::{
    clock::Synchronized,
    launch as launch_game,
    passes::{Passes, end_pass},
};
pub use crate::languages::ipl::launch::launch;
pub use crate::languages::ipl::library::collections::methods as collection;
#[cfg(feature = "console")]
pub use crate::languages::ipl::library::handlers::use_handlers;
pub use crate::languages::ipl::library::{table as library, use_assets};
pub use crate::languages::ipl::value::faults::wrong_inference as never_called;
pub use crate::languages::ipl::value::path::{Element, Field, Item, Member};
pub use crate::languages::ipl::value::{
    Code, Data, Env, Frame, Literal, Name, Number, Scope, Shape, Value, operators as op,
};
pub use crate::process::{Locate, Result, fail, stack};
pub use crate::text;

/// Keeps a piece of a long function apart from the rest, which spares rustc.
#[inline(never)]
pub fn outlined<T>(piece: impl FnOnce() -> Result<T>) -> Result<T> {
    piece()
}
