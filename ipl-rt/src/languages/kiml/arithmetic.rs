//! The operators that Rust's own do not match.

use crate::process::{Fault, Result, fail};

/// `/`
#[inline(always)]
pub fn divide(dividend: f64, divisor: f64) -> Result<f64> {
    if divisor == 0.0 {
        return Err(division_by_zero());
    }
    Ok(dividend / divisor)
}

/// `\`
#[inline(always)]
pub fn quotient(dividend: i32, divisor: i32) -> Result<i32> {
    if divisor == 0 {
        return Err(division_by_zero());
    }
    Ok(dividend.wrapping_div(divisor))
}

/// `^` on two ints.
#[inline]
pub fn power(base: i32, exponent: i32) -> Result<i32> {
    match base {
        0 if exponent < 0 => Err(division_by_zero()),
        ..=-2 | 2.. if exponent < 0 => Ok(0),
        _ => Ok(base.wrapping_pow(exponent.unsigned_abs())),
    }
}

/// A real as an int: towards zero, saturating, and 0 for `nan`.
#[inline(always)]
pub fn truncate(real: f64) -> i32 {
    real as i32
}

#[cold]
#[inline(never)]
fn division_by_zero() -> Fault {
    fail("division by zero")
}
