//! A number that may be an integer or a float, as after `var x = 0; x += 0.5;`.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::boxed::truncate;
use super::operators::{divide_floats, divide_ints};
use crate::process::{Line, Result};

/// Keeps both forms, so that meeting a float costs no test and no conversion.
#[derive(Clone, Copy, Debug, Default)]
pub struct Number {
    float: f64,
    /// `NOT_AN_INT` for a float.
    int: i64,
}

const NOT_AN_INT: i64 = i64::MIN;

impl From<i32> for Number {
    #[inline(always)]
    fn from(int: i32) -> Number {
        Number {
            float: int as f64,
            int: int as i64,
        }
    }
}

impl From<f64> for Number {
    #[inline(always)]
    fn from(float: f64) -> Number {
        Number {
            float,
            int: NOT_AN_INT,
        }
    }
}

impl Number {
    #[inline(always)]
    pub fn is_int(self) -> bool {
        self.int != NOT_AN_INT
    }

    /// The integer that it is known to be.
    #[inline(always)]
    pub fn int(self) -> i32 {
        self.int as i32
    }

    #[inline(always)]
    pub fn float(self) -> f64 {
        self.float
    }

    /// Towards zero, saturating, and 0 for NaN.
    #[inline(always)]
    pub fn truncate(self) -> i32 {
        if self.is_int() {
            self.int()
        } else {
            truncate(self.float)
        }
    }

    #[inline(always)]
    pub fn divide(self, divisor: Number, line: Line) -> Result<Number> {
        if self.is_int() && divisor.is_int() {
            divide_ints(self.int(), divisor.int(), line).map(Number::from)
        } else {
            divide_floats(self.float, divisor.float, line).map(Number::from)
        }
    }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident $wrapping:ident),*) => {$(
        impl $operator for Number {
            type Output = Number;

            #[inline(always)]
            fn $method(self, other: Number) -> Number {
                if self.is_int() && other.is_int() {
                    Number::from(self.int().$wrapping(other.int()))
                } else {
                    Number::from(self.float.$method(other.float))
                }
            }
        }
    )*};
}

arithmetic!(Add add wrapping_add, Sub sub wrapping_sub, Mul mul wrapping_mul);

impl Neg for Number {
    type Output = Number;

    #[inline(always)]
    fn neg(self) -> Number {
        if self.is_int() {
            self.int().wrapping_neg().into()
        } else {
            (-self.float).into()
        }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Number) -> bool {
        self.float == other.float
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        self.float.partial_cmp(&other.float)
    }
}
