//! The words of the standard library, as the vocabulary declares them.

mod arithmetic;
mod arrays;
mod conversions;
mod flow;
mod host;
mod logic;
mod methods;
mod objects;
mod streams;
mod strings;
mod time;

pub use arithmetic::*;
pub use arrays::*;
pub use conversions::*;
pub use flow::*;
pub use host::*;
pub use logic::*;
pub(super) use methods::define_methods;
pub use objects::*;
pub use streams::*;
pub use strings::*;
pub use time::*;
