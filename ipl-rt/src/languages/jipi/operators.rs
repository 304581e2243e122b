//! Arithmetic and comparisons. Only the path for two ints is inlined.

use std::cmp::Ordering;

use super::Value::{self, Bool, Float, Int, List, Text};
use crate::process::{Fault, Result, fail};

impl Value {
    #[inline]
    pub fn plus(&self, other: &Value) -> Result<Value> {
        match self.with_ints(other, i64::checked_add) {
            Some(sum) => Ok(Int(sum)),
            None => self.clone().add_others(other),
        }
    }

    /// As [`plus`](Self::plus), but a string that nothing else shares grows in place.
    #[inline]
    pub fn add_on(self, other: &Value) -> Result<Value> {
        match self.with_ints(other, i64::checked_add) {
            Some(sum) => Ok(Int(sum)),
            None => self.add_others(other),
        }
    }

    #[inline]
    pub fn minus(&self, other: &Value) -> Result<Value> {
        match self.with_ints(other, i64::checked_sub) {
            Some(difference) => Ok(Int(difference)),
            None => self.floats("-", other).map(|(a, b)| Float(a - b)),
        }
    }

    #[inline]
    pub fn times(&self, other: &Value) -> Result<Value> {
        match self.with_ints(other, i64::checked_mul) {
            Some(product) => Ok(Int(product)),
            None => self.floats("*", other).map(|(a, b)| Float(a * b)),
        }
    }

    #[inline]
    pub fn divided_by(&self, other: &Value) -> Result<Value> {
        match self.with_ints(other, divide_rounding_down) {
            Some(quotient) => Ok(Int(quotient)),
            None => self.floats("/", other).map(|(a, b)| Float(a / b)),
        }
    }

    #[inline]
    pub fn negated(&self) -> Result<Value> {
        match *self {
            Float(float) => Ok(Float(-float)),
            Int(_) => Int(0).minus(self),
            _ => Err(self.mismatch("`-` needs a number")),
        }
    }

    #[inline]
    pub fn less(&self, other: &Value) -> Result<bool> {
        self.is_ordered("<", other, Ordering::is_lt)
    }

    #[inline]
    pub fn at_most(&self, other: &Value) -> Result<bool> {
        self.is_ordered("<=", other, Ordering::is_le)
    }

    #[inline]
    pub fn greater(&self, other: &Value) -> Result<bool> {
        self.is_ordered(">", other, Ordering::is_gt)
    }

    #[inline]
    pub fn at_least(&self, other: &Value) -> Result<bool> {
        self.is_ordered(">=", other, Ordering::is_ge)
    }

    #[inline]
    pub fn equals(&self, other: &Value) -> bool {
        match (self, other) {
            (Int(left), Int(right)) => left == right,
            _ => self.equals_others(other),
        }
    }

    #[inline(always)]
    fn with_ints(&self, other: &Value, operation: impl Fn(i64, i64) -> Option<i64>) -> Option<i64> {
        match (self, other) {
            (Int(left), Int(right)) => operation(*left, *right),
            _ => None,
        }
    }

    #[inline(always)]
    fn is_ordered(&self, symbol: &str, other: &Value, test: fn(Ordering) -> bool) -> Result<bool> {
        match (self, other) {
            (Int(left), Int(right)) => Ok(test(left.cmp(right))),
            _ => Ok(self.order_others(symbol, other)?.is_some_and(test)),
        }
    }

    fn add_others(self, other: &Value) -> Result<Value> {
        match (self, other) {
            (Text(left), Text(right)) => left.join(right).map(Text),
            (left, _) => left.floats("+", other).map(|(a, b)| Float(a + b)),
        }
    }

    fn order_others(&self, symbol: &str, other: &Value) -> Result<Option<Ordering>> {
        match (self, other) {
            // UTF-8 sorts as its code points do.
            (Text(left), Text(right)) => Ok(Some(left.bytes().cmp(right.bytes()))),
            _ => self.floats(symbol, other).map(|(a, b)| a.partial_cmp(&b)),
        }
    }

    fn equals_others(&self, other: &Value) -> bool {
        match (self, other) {
            (Bool(left), Bool(right)) => left == right,
            (Text(left), Text(right)) => left == right,
            (List(left), List(right)) => left.equals(right),
            _ => self.as_floats(other).is_some_and(|(a, b)| a == b),
        }
    }

    /// Two numbers of which at least one is a float.
    #[inline(always)]
    fn as_floats(&self, other: &Value) -> Option<(f64, f64)> {
        match (self, other) {
            (&Float(left), &Float(right)) => Some((left, right)),
            (&Float(left), &Int(right)) => Some((left, right as f64)),
            (&Int(left), &Float(right)) => Some((left as f64, right)),
            _ => None,
        }
    }

    /// The last resort of an operator. Two ints get here only if their operation failed.
    fn floats(&self, symbol: &str, other: &Value) -> Result<(f64, f64)> {
        (self.as_floats(other)).ok_or_else(|| refusal(self, symbol, other))
    }
}

#[inline(always)]
fn divide_rounding_down(dividend: i64, divisor: i64) -> Option<i64> {
    let truncated = dividend.checked_div(divisor)?;
    let was_rounded_up = (dividend ^ divisor) < 0 && truncated * divisor != dividend;
    Some(truncated - i64::from(was_rounded_up))
}

#[cold]
#[inline(never)]
fn refusal(left: &Value, symbol: &str, right: &Value) -> Fault {
    let hint = match (left, symbol, right) {
        (Int(left), "/", Int(0)) => return fail(format_args!("division by zero in {left} / 0")),
        (Int(left), _, Int(right)) => {
            return fail(format_args!(
                "overflow: {left} {symbol} {right} does not fit in 64 bits"
            ));
        }
        (Text(_), "+", Int(_)) | (Int(_), "+", Text(_)) => "; `int_to_string` converts an int",
        (List(_), "+", _) => "; `append` adds to a list",
        _ => "",
    };
    let (left, right) = (left.describe(), right.describe());
    fail(format_args!(
        "type error: `{symbol}` cannot take {left} and {right}{hint}"
    ))
}
