//! Values whose type is known only when the program runs.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::{Text, parse_int, parse_real, power, real_text, truncate};
use crate::process::{Fault, Result, fail};

#[derive(Clone, Copy)]
pub enum Number {
    Int(i32),
    Real(f64),
}

#[derive(Clone)]
pub enum Value {
    Int(i32),
    Real(f64),
    Text(Text),
}

impl Default for Number {
    fn default() -> Number {
        Number::Int(0)
    }
}

impl Default for Value {
    fn default() -> Value {
        Value::Int(0)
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
            Number::Int(int) => Value::Int(int),
            Number::Real(real) => Value::Real(real),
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

impl Value {
    /// The value as an operand of arithmetic or of an ordering.
    #[inline(always)]
    pub fn operand(self) -> Result<Number> {
        self.number_or(|text| Err(not_an_operand(text)))
    }

    /// The value as a number to store or to pass to a function.
    #[inline(always)]
    pub fn number(self) -> Result<Number> {
        self.number_or(|text| Err(not_a_number(text)))
    }

    #[inline(always)]
    fn number_or(self, otherwise: fn(Text) -> Result<Number>) -> Result<Number> {
        match self {
            Value::Int(int) => Ok(Number::Int(int)),
            Value::Real(real) => Ok(Number::Real(real)),
            Value::Text(text) => otherwise(text),
        }
    }

    /// `@()`
    #[inline]
    pub fn parse_int(self) -> i32 {
        match self {
            Value::Int(int) => int,
            Value::Real(real) => truncate(real),
            Value::Text(text) => parse_int(&text),
        }
    }

    /// `#()`
    #[inline]
    pub fn parse_real(self) -> f64 {
        match self {
            Value::Int(int) => int.into(),
            Value::Real(real) => real,
            Value::Text(text) => parse_real(&text),
        }
    }

    #[inline]
    pub fn text(self) -> Text {
        match self {
            Value::Int(int) => Text::from_int(int),
            Value::Real(real) => real_text(real),
            Value::Text(text) => text,
        }
    }

    #[inline(always)]
    pub fn is_true(&self) -> bool {
        match self {
            Value::Int(int) => *int != 0,
            Value::Real(real) => *real != 0.0,
            Value::Text(text) => !text.is_empty(),
        }
    }
}

impl PartialEq for Value {
    #[inline(always)]
    fn eq(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Int(left), Value::Int(right)) => left == right,
            _ => equal_when_mixed(self.clone(), other.clone()),
        }
    }
}

fn equal_when_mixed(left: Value, right: Value) -> bool {
    if matches!(left, Value::Text(_)) || matches!(right, Value::Text(_)) {
        left.text() == right.text()
    } else {
        left.parse_real() == right.parse_real()
    }
}

#[cold]
#[inline(never)]
fn not_an_operand(text: Text) -> Fault {
    fail(format_args!(
        "type mismatch: the operator needs a number, not the string {}",
        text.quoted()
    ))
}

#[cold]
#[inline(never)]
fn not_a_number(text: Text) -> Fault {
    fail(format_args!(
        "cannot convert the string {} to a number: only @() and #() parse strings",
        text.quoted()
    ))
}
