//! Casts, and numbers as text.

use std::fmt::Display;
use std::str::FromStr;

use crate::languages::isbpl::number::Number;
use crate::languages::isbpl::types::TypeId;
use crate::languages::isbpl::{Machine, Result, Value};

#[inline]
fn whole(m: &mut Machine, number: Value) -> Result<i64> {
    match number {
        Value::Int(whole) | Value::Char(whole) | Value::Byte(whole) | Value::Long(whole) => {
            Ok(whole)
        }
        other => truncated(m, other),
    }
}

#[inline(never)]
fn truncated(m: &mut Machine, number: Value) -> Result<i64> {
    m.number(&number).map(Number::to_i64)
}

#[inline]
pub fn to_int(m: &mut Machine, number: Value) -> Result<Value> {
    Ok(Value::int(whole(m, number)? as i32))
}

#[inline]
pub fn to_char(m: &mut Machine, number: Value) -> Result<Value> {
    Ok(Number::Char(whole(m, number)? as u16).into())
}

#[inline]
pub fn to_byte(m: &mut Machine, number: Value) -> Result<Value> {
    Ok(Number::Byte(whole(m, number)? as u8).into())
}

#[inline]
pub fn to_long(m: &mut Machine, number: Value) -> Result<Value> {
    whole(m, number).map(Value::long)
}

pub fn to_float(m: &mut Machine, number: Value) -> Result<Value> {
    Ok(Value::float(m.number(&number)?.to_f64() as f32))
}

pub fn to_double(m: &mut Machine, number: Value) -> Result<Value> {
    Ok(Number::Double(m.number(&number)?.to_f64()).into())
}

pub fn to_array(m: &mut Machine, value: Value) -> Result<Value> {
    if value.type_id() == TypeId::ARRAY {
        return Ok(value);
    }
    m.storage(&value)?;
    Ok(value.retagged(TypeId::ARRAY))
}

pub fn to_string(m: &mut Machine, value: Value) -> Result<Value> {
    match value.type_id() {
        TypeId::STRING => Ok(value),
        TypeId::ARRAY => Ok(value.retagged(TypeId::STRING)),
        TypeId::CHAR => m.new_sequence(TypeId::STRING, 1, std::iter::once(value)),
        TypeId::INT | TypeId::BYTE | TypeId::LONG => itos(m, value),
        TypeId::FLOAT => ftos(m, value),
        TypeId::DOUBLE => dtos(m, value),
        other => Err(m.incompatible(other, &[TypeId::STRING])),
    }
}

pub fn itos(m: &mut Machine, number: Value) -> Result<Value> {
    Ok(Value::text(&whole(m, number)?.to_string()))
}

pub fn ltos(m: &mut Machine, long: Value) -> Result<Value> {
    match m.number(&long)? {
        Number::Long(_) => itos(m, long),
        _ => Err(m.incompatible(long.type_id(), &[TypeId::LONG])),
    }
}

pub fn ftos(m: &mut Machine, number: Value) -> Result<Value> {
    Ok(real_text(m.number(&number)?.to_f64() as f32))
}

pub fn dtos(m: &mut Machine, number: Value) -> Result<Value> {
    Ok(real_text(m.number(&number)?.to_f64()))
}

/// Rust already writes the shortest digits that read back, and never an exponent.
fn real_text(real: impl Display) -> Value {
    let text = real.to_string();
    match text.as_str() {
        "inf" => Value::text("Infinity"),
        "-inf" => Value::text("-Infinity"),
        _ if text == "NaN" || text.contains('.') => Value::text(&text),
        _ => Value::text(&(text + ".0")),
    }
}

pub fn stoi(m: &mut Machine, string: Value) -> Result<Value> {
    let long = stol(m, string)?;
    to_int(m, long)
}

/// Takes every character for a digit.
pub fn stol(m: &mut Machine, string: Value) -> Result<Value> {
    let items = m.storage(&string)?;
    let first = m.element(items, 0)?.get();
    let negative = m.character(&first)? == u16::from(b'-');
    let mut long = 0_i64;
    for slot in &items[usize::from(negative)..] {
        let digit = m.character(&slot.get())?.wrapping_sub(b'0'.into());
        long = long.wrapping_mul(10).wrapping_add(digit.into());
    }
    Ok(Value::long(if negative {
        long.wrapping_neg()
    } else {
        long
    }))
}

pub fn stof(m: &mut Machine, string: Value) -> Result<Value> {
    parse_real(m, &string).map(Value::float)
}

pub fn stod(m: &mut Machine, string: Value) -> Result<Value> {
    Ok(Number::Double(parse_real(m, &string)?).into())
}

fn parse_real<T: FromStr>(m: &mut Machine, string: &Value) -> Result<T> {
    let items = m.storage(string)?;
    let text = m.decode(items)?;
    // Rust also reads other spellings of the three names.
    let plausible = matches!(text.as_str(), "NaN" | "Infinity" | "-Infinity")
        || text
            .chars()
            .all(|c| c.is_ascii_digit() || "+-.eE".contains(c));
    (text.parse().ok().filter(|_| plausible)).ok_or_else(|| {
        m.raise(
            "InvalidArgument",
            &format!("\"{text:.80}\" is not a number."),
        )
    })
}
