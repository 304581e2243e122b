//! The runtime of tab IPL: 32-bit integers and arrays of them.

mod array;
mod io;
mod random;

pub use super::common::slots;
pub use crate::process::{Locate, Result};
pub use array::Array;
pub use io::{argument, argument_count, read, write, write_space, writeln, writeln_empty};
pub use random::Random;

use crate::process::{Fault, fail};

/// How a part of a long program ended. A loop is known by its depth.
pub enum Flow {
    Next,
    Break(u32),
    Continue(u32),
}

#[inline(always)]
pub fn divide(dividend: i32, divisor: i32) -> Result<i32> {
    match divisor {
        0 => Err(division_by_zero(dividend, '/')),
        _ => Ok(dividend.wrapping_div(divisor)),
    }
}

#[inline(always)]
pub fn remainder(dividend: i32, divisor: i32) -> Result<i32> {
    match divisor {
        0 => Err(division_by_zero(dividend, '%')),
        _ => Ok(dividend.wrapping_rem(divisor)),
    }
}

#[cold]
#[inline(never)]
fn division_by_zero(dividend: i32, operator: char) -> Fault {
    fail(format_args!("division by zero in {dividend} {operator} 0"))
}
