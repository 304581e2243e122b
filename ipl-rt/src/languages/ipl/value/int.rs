//! IPL's integers, whose operators wrap around under any profile.

use std::cmp::Ordering;
use std::ops::*;

use super::{Value, faults};
use crate::process::Result;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Ord, PartialOrd)]
#[repr(transparent)]
pub struct Int(pub i32);

/// The right side may be a bare literal.
macro_rules! operators {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident |$a:ident, $b:ident| $result:expr;)*) => {$(
        impl $operator<i32> for Int {
            type Output = Int;

            #[inline]
            fn $method(self, $b: i32) -> Int {
                let $a = self.0;
                Int($result)
            }
        }

        impl<T> $assign<T> for Int
        where
            Int: $operator<T, Output = Int>,
        {
            #[inline]
            fn $assign_method(&mut self, other: T) {
                *self = $operator::$method(*self, other);
            }
        }

        impl $operator for Int {
            type Output = Int;

            #[inline]
            fn $method(self, Int($b): Int) -> Int {
                let $a = self.0;
                Int($result)
            }
        }
    )*};
}

// The translator writes `/` and `%` only for a constant that is not zero.
operators! {
    Add add AddAssign add_assign |a, b| a.wrapping_add(b);
    Sub sub SubAssign sub_assign |a, b| a.wrapping_sub(b);
    Mul mul MulAssign mul_assign |a, b| a.wrapping_mul(b);
    Div div DivAssign div_assign |a, b| a.wrapping_div(b);
    Rem rem RemAssign rem_assign |a, b| a.wrapping_rem(b);
    BitAnd bitand BitAndAssign bitand_assign |a, b| a & b;
    BitOr bitor BitOrAssign bitor_assign |a, b| a | b;
    BitXor bitxor BitXorAssign bitxor_assign |a, b| a ^ b;
    Shl shl ShlAssign shl_assign |a, b| a.wrapping_shl(b as u32);
    Shr shr ShrAssign shr_assign |a, b| a.wrapping_shr(b as u32);
}

impl Neg for Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        Int(self.0.wrapping_neg())
    }
}

impl Not for Int {
    type Output = Int;

    #[inline]
    fn not(self) -> Int {
        Int(!self.0)
    }
}

impl PartialEq<i32> for Int {
    #[inline]
    fn eq(&self, other: &i32) -> bool {
        self.0 == *other
    }
}

impl PartialOrd<i32> for Int {
    #[inline]
    fn partial_cmp(&self, other: &i32) -> Option<Ordering> {
        self.0.partial_cmp(other)
    }
}

impl Int {
    #[inline]
    pub fn float(self) -> f64 {
        f64::from(self.0)
    }

    #[inline]
    pub fn divide(self, divisor: Int) -> Result<Int> {
        match divisor.0 {
            0 => Err(faults::division_by_zero()),
            _ => Ok(self / divisor),
        }
    }

    #[inline]
    pub fn remainder(self, divisor: Int) -> Result<Int> {
        match divisor.0 {
            0 => Err(faults::division_by_zero()),
            _ => Ok(self % divisor),
        }
    }

    /// `>>>`
    #[inline]
    pub fn unsigned_shr(self, count: impl Into<Int>) -> Int {
        Int((self.0 as u32).wrapping_shr(count.into().0 as u32) as i32)
    }

    /// Counts up, and stops before `end`.
    #[inline]
    pub fn until(self, end: impl Into<Int>) -> Count<1, false> {
        Count(self.0, end.into().0)
    }

    #[inline]
    pub fn through(self, last: impl Into<Int>) -> Count<1, true> {
        Count(self.0, last.into().0)
    }

    #[inline]
    pub fn down_until(self, end: impl Into<Int>) -> Count<-1, false> {
        Count(self.0, end.into().0)
    }

    #[inline]
    pub fn down_through(self, last: impl Into<Int>) -> Count<-1, true> {
        Count(self.0, last.into().0)
    }
}

/// The values of a `for` loop's counter. Like that, it wraps if the last is the largest.
pub struct Count<const STEP: i32, const HAS_LAST: bool>(i32, i32);

impl<const STEP: i32, const HAS_LAST: bool> Iterator for Count<STEP, HAS_LAST> {
    type Item = Int;

    #[inline]
    fn next(&mut self) -> Option<Int> {
        let Count(now, end) = *self;
        let goes_on = match (STEP > 0, HAS_LAST) {
            (true, false) => now < end,
            (true, true) => now <= end,
            (false, false) => now > end,
            (false, true) => now >= end,
        };
        if !goes_on {
            return None;
        }
        self.0 = now.wrapping_add(STEP);
        Some(Int(now))
    }
}

impl From<i32> for Int {
    #[inline]
    fn from(int: i32) -> Int {
        Int(int)
    }
}

impl From<Int> for Value {
    #[inline]
    fn from(int: Int) -> Value {
        Value::from(int.0)
    }
}

impl Value {
    /// The integer that this value is known to be.
    #[inline]
    pub fn as_int(&self) -> Int {
        Int(self.int())
    }
}
