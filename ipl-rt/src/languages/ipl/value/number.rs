//! A number that may be an integer or a float, as after `var x = 0; x += 0.5;`.

use std::cmp::Ordering;
use std::hint::cold_path;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::boxed::{rarely, tag, truncate};
use super::{Int, faults};
use crate::process::Result;

/// It is a float nearly all the time, so that is always at hand, and the integer is an aside.
///
/// In memory it is one word: the float, or the integer inside a NaN that no arithmetic makes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Number {
    float: f64,
    /// The bits of the integer as a `Value`, or 0 for a float.
    int: u64,
}

impl From<i32> for Number {
    #[inline]
    fn from(int: i32) -> Number {
        Number {
            float: f64::from(int),
            int: tag::INT << 48 | u64::from(int as u32),
        }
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
        Number { float, int: 0 }
    }
}

impl Number {
    #[inline]
    pub(crate) fn unpack(packed: f64) -> Number {
        if packed.is_nan() {
            cold_path();
            let bits = rarely(packed.to_bits());
            if bits >> 48 == tag::INT {
                return Number::from(bits as i32);
            }
        }
        Number::from(packed)
    }

    #[inline]
    pub(crate) fn pack(self) -> f64 {
        if self.is_int() {
            cold_path();
            return f64::from_bits(rarely(self.int));
        }
        self.float
    }

    #[inline]
    pub fn is_int(self) -> bool {
        self.int != 0
    }

    /// The integer that it is known to be.
    #[inline]
    pub fn int(self) -> i32 {
        self.int as i32
    }

    #[inline]
    pub fn as_int(self) -> Int {
        Int(self.int())
    }

    #[inline]
    pub fn float(self) -> f64 {
        self.float
    }

    /// Towards zero, saturating, and 0 for NaN.
    #[inline]
    pub fn truncate(self) -> Int {
        Int(truncate(self.float))
    }

    /// The two integers, if both are such.
    #[inline]
    fn ints(self, other: Number) -> Option<(Int, Int)> {
        if self.int & other.int == 0 {
            return None;
        }
        cold_path();
        Some((self.as_int(), other.as_int()))
    }

    #[inline]
    pub fn divide(self, divisor: impl Into<Number>) -> Result<Number> {
        let divisor = divisor.into();
        match self.ints(divisor) {
            Some((left, right)) => left.divide(right).map(Number::from),
            None => self.float.divide(divisor.float).map(Number::from),
        }
    }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        impl<T: Into<Number>> $assign<T> for Number {
            #[inline]
            fn $assign_method(&mut self, other: T) {
                *self = $operator::$method(*self, other);
            }
        }

        impl<T: Into<Number>> $operator<T> for Number {
            type Output = Number;

            #[inline]
            fn $method(self, other: T) -> Number {
                let other = other.into();
                match self.ints(other) {
                    Some((left, right)) => left.$method(right).into(),
                    None => self.float.$method(other.float).into(),
                }
            }
        }

        impl $operator<Number> for Int {
            type Output = Number;

            #[inline]
            fn $method(self, other: Number) -> Number {
                Number::from(self).$method(other)
            }
        }
    )*};
}

arithmetic!(Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);

impl Neg for Number {
    type Output = Number;

    #[inline]
    fn neg(self) -> Number {
        match self.ints(self) {
            Some((int, _)) => (-int).into(),
            None => (-self.float).into(),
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
