//! Arithmetic and ordering. Ints take a path that is inlined, and other numbers one call.

use crate::languages::isbpl::checks::{NUMBERS, WHOLE_NUMBERS};
use crate::languages::isbpl::number::Number;
use crate::languages::isbpl::types::TypeId;
use crate::languages::isbpl::{Machine, Result, Value};

/// An operation on two numbers of one kind.
trait Operator {
    const OPERANDS: &[TypeId] = NUMBERS;

    /// The result wraps to the operands' kind. `None` is a division by zero.
    fn whole(left: i64, right: i64) -> Option<i64>;

    /// Floats go through this too: for all but `**`, rounding twice changes nothing.
    fn real(left: f64, right: f64) -> f64;

    /// The same for kinds that are computed as ints.
    #[inline]
    fn int(left: i32, right: i32) -> Option<i32> {
        Self::whole(left.into(), right.into()).map(|result| result as i32)
    }
}

#[inline(always)]
fn apply<O: Operator>(m: &mut Machine, left: Value, right: Value) -> Result<Value> {
    match (&left, &right) {
        (&Value::Int(first), &Value::Int(second))
            if let Some(result) = O::int(first as i32, second as i32) =>
        {
            Ok(Value::int(result))
        }
        _ => apply_to_any::<O>(m, left, right),
    }
}

#[inline(never)]
fn apply_to_any<O: Operator>(m: &mut Machine, left: Value, right: Value) -> Result<Value> {
    match (&left, &right) {
        (&Value::Long(first), &Value::Long(second))
            if let Some(result) = O::whole(first, second) =>
        {
            return Ok(Value::Long(result));
        }
        (Value::Double(_), Value::Double(_)) | (Value::Float(_), Value::Float(_))
            if O::OPERANDS.len() == NUMBERS.len() => {}
        _ => {
            m.expect_any(&left, O::OPERANDS)?;
            m.expect_any(&right, O::OPERANDS)?;
        }
    }
    let result = match (left.as_number(), right.as_number()) {
        (Some(Number::Int(a)), Some(Number::Int(b))) => O::int(a, b).map(Number::Int),
        (Some(Number::Long(a)), Some(Number::Long(b))) => O::whole(a, b).map(Number::Long),
        (Some(Number::Char(a)), Some(Number::Char(b))) => {
            O::int(a.into(), b.into()).map(|result| Number::Char(result as u16))
        }
        (Some(Number::Byte(a)), Some(Number::Byte(b))) => {
            O::int(a.into(), b.into()).map(|result| Number::Byte(result as u8))
        }
        (Some(Number::Float(a)), Some(Number::Float(b))) => {
            Some(Number::Float(O::real(a.into(), b.into()) as f32))
        }
        (Some(Number::Double(a)), Some(Number::Double(b))) => Some(Number::Double(O::real(a, b))),
        _ => return Err(m.incompatible(left.type_id(), &[right.type_id()])),
    };
    result
        .map(Value::from)
        .ok_or_else(|| m.raise("Arithmetic", "Division by 0"))
}

macro_rules! operators {
    ($($word:ident, $operator:ident: |$a:ident, $b:ident| $whole:expr, $real:expr $(, $item:item)?;)*) => {$(
        struct $operator;

        impl Operator for $operator {
            #[inline]
            fn whole($a: i64, $b: i64) -> Option<i64> {
                $whole
            }

            #[inline]
            fn real($a: f64, $b: f64) -> f64 {
                $real
            }

            $($item)?
        }

        #[inline]
        pub fn $word(m: &mut Machine, left: Value, right: Value) -> Result<Value> {
            apply::<$operator>(m, left, right)
        }
    )*};
}

operators! {
    add, Add: |a, b| Some(a.wrapping_add(b)), a + b;
    subtract, Subtract: |a, b| Some(a.wrapping_sub(b)), a - b;
    multiply, Multiply: |a, b| Some(a.wrapping_mul(b)), a * b;
    divide, Divide: |a, b| (b != 0).then(|| a.wrapping_div(b)), a / b,
        #[inline]
        fn int(a: i32, b: i32) -> Option<i32> {
            (b != 0).then(|| a.wrapping_div(b))
        };
    remainder, Remainder: |a, b| (b != 0).then(|| a.wrapping_rem(b)), a % b,
        #[inline]
        fn int(a: i32, b: i32) -> Option<i32> {
            (b != 0).then(|| a.wrapping_rem(b))
        };
    power, Power: |a, b| Some(pow(a as f64, b as f64) as i64), pow(a, b),
        fn int(a: i32, b: i32) -> Option<i32> {
            Some(pow(a.into(), b.into()) as i32)
        };
    // Only a float that is retagged as a whole number gets this far.
    xor, Xor: |a, b| Some(a ^ b), f64::from_bits(a.to_bits() ^ b.to_bits()),
        const OPERANDS: &[TypeId] = WHOLE_NUMBERS;;
}

/// Java's `Math.pow`, which differs from C's for a base of 1 or -1.
fn pow(base: f64, exponent: f64) -> f64 {
    if base.abs() == 1.0 && !exponent.is_finite() {
        return f64::NAN;
    }
    base.powf(exponent)
}

#[inline]
pub fn increment(m: &mut Machine, int: Value) -> Result<Value> {
    add(m, int, Value::int(1))
}

#[inline]
pub fn decrement(m: &mut Machine, int: Value) -> Result<Value> {
    subtract(m, int, Value::int(1))
}

pub fn neg(m: &mut Machine, number: Value) -> Result<Value> {
    let negated = Value::from(match m.number(&number)? {
        Number::Int(int) => Number::Int(int.wrapping_neg()),
        Number::Long(long) => Number::Long(long.wrapping_neg()),
        Number::Float(float) => Number::Float(-float),
        Number::Double(double) => Number::Double(-double),
        Number::Byte(_) | Number::Char(_) => {
            return Err(m.raise("InvalidArgument", "This type of number can't be negated!"));
        }
    });
    Ok(match number {
        Value::Object(object) => negated.retagged(object.type_id),
        _ => negated,
    })
}

#[inline]
pub fn lt(m: &mut Machine, left: Value, right: Value) -> Result<Value> {
    match (&left, &right) {
        (Value::Int(first), Value::Int(second)) => Ok(Value::truth(first < second)),
        _ => order(m, left, right).map(|sign| Value::truth(sign < 0)),
    }
}

#[inline]
pub fn gt(m: &mut Machine, left: Value, right: Value) -> Result<Value> {
    match (&left, &right) {
        (Value::Int(first), Value::Int(second)) => Ok(Value::truth(first > second)),
        _ => order(m, left, right).map(|sign| Value::truth(sign > 0)),
    }
}

/// -1, 0 or 1. NaN is neither less nor greater.
#[inline(never)]
fn order(m: &mut Machine, left: Value, right: Value) -> Result<i8> {
    let (left, right) = (m.number(&left)?.to_f64(), m.number(&right)?.to_f64());
    Ok(i8::from(left > right) - i8::from(left < right))
}
