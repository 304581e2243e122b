//! Everything that code generated from IPL uses.

pub use crate::library::collections::methods as collection;
#[cfg(feature = "console")]
pub use crate::library::interrupts::{Passes, Synchronized, end_pass, use_handlers};
pub use crate::library::{table as library, use_assets};
pub use crate::options::launch;
pub use crate::process::{Locate, Result, fail, stack};
pub use crate::text;
pub use crate::value::faults::wrong_inference as never_called;
pub use crate::value::path::{Element, Field, Item, Member};
pub use crate::value::{
    Code, Data, Env, Frame, Name, Number, Scope, Shape, Value, operators as op,
};

/// Keeps a piece of a long function apart from the rest, which spares rustc.
#[inline(never)]
pub fn outlined<T>(piece: impl FnOnce() -> Result<T>) -> Result<T> {
    piece()
}
