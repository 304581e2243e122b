//! Methods that take or make strings.

use crate::languages::ipl::value::{Value, faults};
use crate::process::{Fault, Result, fail};

pub fn print(value: &Value) -> Result<()> {
    value.print_line()
}

pub fn error(message: &Value) -> Result<()> {
    // A copy of a string of any length might not fit in memory.
    const MOST_UNITS: usize = 10_000;
    let text = message.to_text()?;
    let (start, cut) = faults::excerpt(text.units().unwrap_or_default(), MOST_UNITS);
    Err(fail(format_args!("{start}{cut}")))
}

#[inline(always)]
pub fn append_char(text: Value, unit: i32) -> Result<Value> {
    if !text.is_text() {
        return Err(not_a_string(text));
    }
    text.push_units(&[unit as u16])
}

#[inline(always)]
pub fn char_at(text: &Value, position: i32) -> Result<i32> {
    match text
        .units()
        .and_then(|units| units.get(position as u32 as usize))
    {
        Some(&unit) => Ok(unit.into()),
        None => Err(bad_position(text.clone(), position)),
    }
}

#[cold]
#[inline(never)]
fn not_a_string(value: Value) -> Fault {
    faults::expected("a string", &value)
}

#[cold]
#[inline(never)]
fn bad_position(text: Value, position: i32) -> Fault {
    match text.units() {
        Some(_) => fail(format_args!(
            "position {position} is outside {}",
            faults::describe(&text)
        )),
        None => not_a_string(text),
    }
}

pub(super) fn to_string(text: &Value) -> Result<String> {
    let mut string = String::new();
    for character in char::decode_utf16(text.to_units()?.iter().copied()) {
        (string.try_reserve(size_of::<char>())).map_err(|_| faults::out_of_memory())?;
        string.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    Ok(string)
}

pub fn atoi(text: &Value) -> Result<i32> {
    to_string(text)?
        .parse()
        .map_err(|_| faults::expected("the text of an integer", text))
}

/// Accepts what Java does, but for hexadecimal floats.
pub fn atof(text: &Value) -> Result<f64> {
    let string = to_string(text)?;
    let string = string.trim_matches(|character| character <= ' ');
    let number = match string.strip_prefix(['+', '-']).unwrap_or(string) {
        "NaN" | "Infinity" => string.parse().ok(),
        unsigned if unsigned.starts_with(char::is_alphabetic) => None,
        _ => string
            .strip_suffix(['d', 'D', 'f', 'F'])
            .unwrap_or(string)
            .parse()
            .ok(),
    };
    number.ok_or_else(|| faults::expected("the text of a number", text))
}
