//! The runtime of ISBPL: its values, its stack, and its standard library.

mod calls;
mod checks;
mod control;
mod frame;
mod machine;
mod number;
mod object;
mod steps;
mod types;
mod unwind;
mod value;
pub mod vocabulary;
pub mod words;

pub use calls::Scope;
pub use frame::{Entry, Frame};
pub use machine::{Machine, Program};
pub use types::Symbol;
pub use unwind::{Landing, Result};
pub use value::Value;
pub use vocabulary::on_stack;
