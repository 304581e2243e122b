//! A number that may be an integer or a float, as after `var x = 0; x += 0.5;`.

use std::cmp::Ordering;
use std::hint::cold_path;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::boxed::{tag, truncate};
use super::{Int, faults};
use crate::process::Result;

/// A float, or an integer inside a NaN that no arithmetic makes.
///
/// Such numbers are floats nearly all the time. So an operator works on floats first, and looks
/// at its operands only if that gives a NaN.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct Number(f64);

impl Default for Number {
    fn default() -> Number {
        Number(0.0)
    }
}

impl From<i32> for Number {
    #[inline]
    fn from(int: i32) -> Number {
        Number::from_bits(tag::INT << 48 | u64::from(int as u32))
    }
}

impl From<Int> for Number {
    #[inline]
    fn from(int: Int) -> Number {
        Number::from(int.0)
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(float: f64) -> Number {
        Number(float)
    }
}

impl Number {
    #[inline]
    pub(super) fn from_bits(bits: u64) -> Number {
        Number(f64::from_bits(bits))
    }

    #[inline]
    pub fn is_int(self) -> bool {
        self.0.to_bits() >> 48 == tag::INT
    }

    /// The integer that it is known to be.
    #[inline]
    pub fn int(self) -> i32 {
        self.0.to_bits() as i32
    }

    #[inline]
    pub fn as_int(self) -> Int {
        Int(self.int())
    }

    /// The float that it is known to be.
    #[inline]
    pub fn as_float(self) -> f64 {
        self.0
    }

    #[inline]
    pub fn float(self) -> f64 {
        if self.0.is_nan() {
            cold_path();
            // This keeps the test a branch, which unlike a select adds nothing to the latency.
            return std::hint::black_box(self).widened();
        }
        self.0
    }

    #[inline]
    fn widened(self) -> f64 {
        if self.is_int() {
            f64::from(self.int())
        } else {
            self.0
        }
    }

    /// Towards zero, saturating, and 0 for NaN.
    #[inline]
    pub fn truncate(self) -> Int {
        Int(if self.is_int() {
            self.int()
        } else {
            truncate(self.0)
        })
    }

    #[inline]
    pub fn divide(self, divisor: impl Into<Number>) -> Result<Number> {
        let divisor = divisor.into();
        if self.is_int() && divisor.is_int() {
            Int(self.int()).divide(Int(divisor.int())).map(Number::from)
        } else {
            self.widened().divide(divisor.widened()).map(Number)
        }
    }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        impl<T> $assign<T> for Number
        where
            Number: $operator<T, Output = Number>,
        {
            #[inline]
            fn $assign_method(&mut self, other: T) {
                *self = $operator::$method(*self, other);
            }
        }

        impl $operator for Number {
            type Output = Number;

            #[inline]
            fn $method(self, other: Number) -> Number {
                let result = self.0.$method(other.0);
                if !result.is_nan() {
                    return Number(result);
                }
                cold_path();
                let (left, right) = std::hint::black_box((self, other));
                match left.is_int() && right.is_int() {
                    true => Int(left.int()).$method(right.int()).into(),
                    false => Number(left.widened().$method(right.widened())),
                }
            }
        }

        impl $operator<Int> for Number {
            type Output = Number;

            #[inline]
            fn $method(self, other: Int) -> Number {
                if self.0.is_nan() {
                    cold_path();
                    if std::hint::black_box(self).is_int() {
                        return Int(self.int()).$method(other).into();
                    }
                }
                Number(self.0.$method(other.float()))
            }
        }

        impl $operator<Number> for Int {
            type Output = Number;

            #[inline]
            fn $method(self, other: Number) -> Number {
                if other.0.is_nan() {
                    cold_path();
                    if std::hint::black_box(other).is_int() {
                        return self.$method(other.int()).into();
                    }
                }
                Number(self.float().$method(other.0))
            }
        }
    )*};
}

arithmetic!(Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);

impl Neg for Number {
    type Output = Number;

    #[inline]
    fn neg(self) -> Number {
        match self.is_int() {
            true => self.int().wrapping_neg().into(),
            false => Number(-self.0),
        }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Number) -> bool {
        self.widened() == other.widened()
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        self.widened().partial_cmp(&other.widened())
    }
}

/// What IPL does to floats, where Rust's operators differ.
pub trait Float {
    fn divide(self, divisor: f64) -> Result<f64>;
    /// Towards zero, saturating, and 0 for NaN.
    fn truncate(self) -> Int;
}

impl Float for f64 {
    #[inline]
    fn divide(self, divisor: f64) -> Result<f64> {
        match divisor == 0.0 {
            true => Err(faults::division_by_zero()),
            false => Ok(self / divisor),
        }
    }

    #[inline]
    fn truncate(self) -> Int {
        Int(truncate(self))
    }
}
