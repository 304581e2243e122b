//! Arithmetic and comparisons. Only the paths for numbers are inlined.

use std::cmp::Ordering;

use super::Value::{self, False, FloatBits, Int, List, True};
use super::float;
use crate::process::{Fault, Result, fail};

impl Value {
    #[inline]
    pub fn plus(&self, other: &Value) -> Result<Value> {
        match self.calculate(other, i64::checked_add, |a, b| a + b) {
            Some(sum) => Ok(sum),
            None => self.clone().join(other),
        }
    }

    /// As [`plus`](Self::plus), but a string that nothing else shares grows in place.
    #[inline]
    pub fn add_on(self, other: &Value) -> Result<Value> {
        match self.calculate(other, i64::checked_add, |a, b| a + b) {
            Some(sum) => Ok(sum),
            None => self.join(other),
        }
    }

    #[inline]
    pub fn minus(&self, other: &Value) -> Result<Value> {
        let difference = self.calculate(other, i64::checked_sub, |a, b| a - b);
        difference.ok_or_else(|| refusal(self, "-", other))
    }

    #[inline]
    pub fn times(&self, other: &Value) -> Result<Value> {
        let product = self.calculate(other, i64::checked_mul, |a, b| a * b);
        product.ok_or_else(|| refusal(self, "*", other))
    }

    #[inline]
    pub fn divided_by(&self, other: &Value) -> Result<Value> {
        let quotient = self.calculate(other, divide_rounding_down, |a, b| a / b);
        quotient.ok_or_else(|| refusal(self, "/", other))
    }

    #[inline]
    pub fn negated(&self) -> Result<Value> {
        match *self {
            FloatBits(bits) => Ok(float(-f64::from_bits(bits))),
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

    /// `None` unless both are numbers and the operation succeeds.
    #[inline(always)]
    fn calculate(
        &self,
        other: &Value,
        on_ints: impl Fn(i64, i64) -> Option<i64>,
        on_floats: impl Fn(f64, f64) -> f64,
    ) -> Option<Value> {
        match (self, other) {
            (Int(left), Int(right)) => on_ints(*left, *right).map(Int),
            _ => Some(float(on_floats(self.to_float()?, other.to_float()?))),
        }
    }

    #[inline(always)]
    fn is_ordered(&self, symbol: &str, other: &Value, test: fn(Ordering) -> bool) -> Result<bool> {
        match (self, other) {
            (Int(left), Int(right)) => Ok(test(left.cmp(right))),
            _ => Ok(self.order_others(symbol, other)?.is_some_and(test)),
        }
    }

    fn join(self, other: &Value) -> Result<Value> {
        let (Some(left), Some(right)) = (self.to_text(), other.to_text()) else {
            return Err(refusal(&self, "+", other));
        };
        // Now `left` may be the only reference to its string.
        drop(self);
        left.join(&right).map(Value::from)
    }

    fn order_others(&self, symbol: &str, other: &Value) -> Result<Option<Ordering>> {
        if let (Some(left), Some(right)) = (self.to_float(), other.to_float()) {
            return Ok(left.partial_cmp(&right));
        }
        match (self.to_text(), other.to_text()) {
            // UTF-8 sorts as its code points do.
            (Some(left), Some(right)) => Ok(Some(left.bytes().cmp(right.bytes()))),
            _ => Err(refusal(self, symbol, other)),
        }
    }

    fn equals_others(&self, other: &Value) -> bool {
        match (self, other) {
            (True, True) | (False, False) => true,
            (Int(_) | FloatBits(_), _) => self.to_float() == other.to_float(),
            (List(left), List(right)) => left.equals(right),
            _ => self
                .to_text()
                .is_some_and(|left| Some(left) == other.to_text()),
        }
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
        (text, "+", Int(_)) | (Int(_), "+", text) if text.to_text().is_some() => {
            "; `int_to_string` converts an int"
        }
        (List(_), "+", _) => "; `append` adds to a list",
        _ => "",
    };
    let (left, right) = (left.describe(), right.describe());
    fail(format_args!(
        "type error: `{symbol}` cannot take {left} and {right}{hint}"
    ))
}
