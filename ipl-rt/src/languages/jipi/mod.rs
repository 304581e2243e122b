//! The runtime of JiPi.

pub mod compact;
mod conversion;
mod display;
mod io;
mod list;
mod operators;
mod value;

pub use super::common::slots;
pub use crate::process::stack::check_function as check_stack;
pub use crate::process::{Locate, Result};
pub use conversion::{float_to_int, int_to_string, string_to_int};
pub use io::{open, read, run, write};
pub use list::{append, list};
pub use value::Value::{self, Int, Nothing};
pub use value::{Call, float, length, text, truth};
