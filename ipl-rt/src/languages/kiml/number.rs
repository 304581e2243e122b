//! A number of which only the running program knows whether it is an int or a real.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::{Text, Value, power, real_text, truncate};
use crate::process::Result;

#[derive(Clone, Copy)]
pub enum Number {
    Int(i32),
    Real(f64),
}

impl Default for Number {
    fn default() -> Number {
        Number::Int(0)
    }
}

impl Number {
    #[inline(always)]
    pub fn int(self) -> i32 {
        match self {
            Number::Int(int) => int,
            Number::Real(real) => truncate(real),
        }
    }

    #[inline(always)]
    pub fn real(self) -> f64 {
        match self {
            Number::Int(int) => int.into(),
            Number::Real(real) => real,
        }
    }

    pub fn text(self) -> Text {
        match self {
            Number::Int(int) => Text::from_int(int),
            Number::Real(real) => real_text(real),
        }
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        match self {
            Number::Int(int) => Value::from_int(int),
            Number::Real(real) => Value::from_real(real),
        }
    }

    #[inline(always)]
    pub fn is_true(self) -> bool {
        self != Number::Int(0)
    }

    #[inline]
    pub fn abs(self) -> Number {
        match self {
            Number::Int(int) => Number::Int(int.wrapping_abs()),
            Number::Real(real) => Number::Real(real.abs()),
        }
    }

    #[inline]
    pub fn power(self, exponent: Number) -> Result<Number> {
        match (self, exponent) {
            (Number::Int(base), Number::Int(exponent)) => power(base, exponent).map(Number::Int),
            _ => Ok(Number::Real(self.real().powf(exponent.real()))),
        }
    }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident $wrapping:ident),*) => {$(
        impl $operator for Number {
            type Output = Number;

            #[inline(always)]
            fn $method(self, other: Number) -> Number {
                match (self, other) {
                    (Number::Int(left), Number::Int(right)) => Number::Int(left.$wrapping(right)),
                    _ => Number::Real(self.real().$method(other.real())),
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
        match self {
            Number::Int(int) => Number::Int(int.wrapping_neg()),
            Number::Real(real) => Number::Real(-real),
        }
    }
}

impl PartialEq for Number {
    #[inline(always)]
    fn eq(&self, other: &Number) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    #[inline(always)]
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        match (self, other) {
            (Number::Int(left), Number::Int(right)) => left.partial_cmp(right),
            _ => self.real().partial_cmp(&other.real()),
        }
    }
}
