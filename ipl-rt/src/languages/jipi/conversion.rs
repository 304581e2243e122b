//! The three conversion functions.

use super::Value;
use crate::languages::common::text::Text;
use crate::process::{Fault, Result, fail};

pub fn string_to_int(value: &Value) -> Result<Value> {
    let text = value.text_for("`string_to_int` needs a string")?;
    let number = str::from_utf8(text.bytes()).unwrap_or_default();
    let digits = number.strip_prefix('-').unwrap_or(number);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(fail(format_args!("{} is not an integer", value.describe())));
    }
    number.parse().map(Value::Int).map_err(|_| overflow(value))
}

pub fn int_to_string(value: &Value) -> Result<Value> {
    match value {
        Value::Int(int) => Ok(Text::from_int(*int).into()),
        _ => Err(value.mismatch("`int_to_string` needs an int")),
    }
}

pub fn float_to_int(value: &Value) -> Result<Value> {
    const INTS: std::ops::Range<f64> = i64::MIN as f64..-(i64::MIN as f64);
    match (value, value.to_float()) {
        (Value::Int(int), _) => Ok(Value::Int(*int)),
        (_, Some(float)) if INTS.contains(&float) => Ok(Value::Int(float.round() as i64)),
        (_, Some(_)) => Err(overflow(value)),
        _ => Err(value.mismatch("`float_to_int` needs a number")),
    }
}

#[cold]
fn overflow(value: &Value) -> Fault {
    fail(format_args!(
        "overflow: {} does not fit in a 64-bit int",
        value.describe()
    ))
}
