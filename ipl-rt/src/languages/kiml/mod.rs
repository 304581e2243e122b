//! The runtime of KimL.
//!
//! An int is an `i32`, a real an `f64` and a string a [`Text`]. [`Number`] and [`Value`] appear
//! only where the stack, the tape or `iif` hides which of them a value is.

mod arithmetic;
mod conversion;
mod memory;
mod number;
mod strings;
mod value;

pub use super::common::slots;
pub use super::common::text::Text;
pub use crate::process::{Locate, Result};
pub use arithmetic::{divide, power, quotient, truncate};
pub use conversion::{parse_int, parse_real, real_text};
pub use memory::{Calls, Stack, Tape};
pub use number::Number;
pub use strings::{asc, chr, left, len, mid, right};
pub use value::Value;

use crate::process::{input, output};

pub fn write(text: &Text) -> Result<()> {
    output::write(text.bytes())
}

pub fn read() -> Result<Text> {
    Ok(input::line()?.map(Text::from).unwrap_or_default())
}

/// `iif`, which evaluates both choices.
#[inline(always)]
pub fn iif<T>(condition: bool, if_true: T, if_false: T) -> T {
    if condition { if_true } else { if_false }
}
