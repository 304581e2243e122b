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
    match text.as_letter(unit as u16) {
        Some(letter) => Ok(letter),
        None => text.push_units(&[unit as u16]),
    }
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

/// `1.8p1`, which follows `0x`.
fn hexadecimal(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['p', 'P'])?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut exponent = i64::from(exponent.parse::<i32>().ok()?) - 4 * fraction.len() as i64;
    let mut mantissa: Option<u64> = None;
    for digit in whole.chars().chain(fraction.chars()) {
        let (digit, so_far) = (u64::from(digit.to_digit(16)?), mantissa.unwrap_or(0));
        // Digits beyond a float's precision only tell which way to round.
        let is_full = so_far >> 60 != 0;
        exponent += 4 * i64::from(is_full);
        mantissa = Some(if is_full {
            so_far | digit.min(1)
        } else {
            so_far << 4 | digit
        });
    }
    let exponent = exponent.clamp(-2000, 2000) as i32;
    Some(mantissa? as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
}

/// Accepts what Java does.
pub fn atof(text: &Value) -> Result<f64> {
    let string = to_string(text)?;
    let string = string.trim_matches(|character| character <= ' ');
    let number = match string.strip_prefix(['+', '-']).unwrap_or(string) {
        "NaN" | "Infinity" => string.parse().ok(),
        unsigned if unsigned.starts_with(char::is_alphabetic) => None,
        unsigned
            if let Some(digits) = unsigned.strip_prefix("0x").or(unsigned.strip_prefix("0X")) =>
        {
            let size = hexadecimal(digits.strip_suffix(['d', 'D', 'f', 'F']).unwrap_or(digits));
            size.map(|size| if string.starts_with('-') { -size } else { size })
        }
        _ => string
            .strip_suffix(['d', 'D', 'f', 'F'])
            .unwrap_or(string)
            .parse()
            .ok(),
    };
    number.ok_or_else(|| faults::expected("the text of a number", text))
}
