//! The words for strings.

use std::ops::RangeInclusive;

use super::arrays::{bounds, close_array, joined, range};
use super::conversions::to_string;
use super::logic::position;
use crate::languages::isbpl::number::Number;
use crate::languages::isbpl::types::TypeId;
use crate::languages::isbpl::value::Slot;
use crate::languages::isbpl::{Machine, Result, Value};

pub fn first_char(m: &mut Machine, string: Value) -> Result<Value> {
    let items = m.storage(&string)?;
    m.element(items, 0).map(Slot::get)
}

pub fn strconcat(m: &mut Machine, first: Value, second: Value) -> Result<Value> {
    let (second, first) = (to_string(m, second)?, to_string(m, first)?);
    let (first, second) = (m.storage(&first)?, m.storage(&second)?);
    joined(m, TypeId::STRING, first, second)
}

pub fn strsub(m: &mut Machine, string: Value, begin: Value, end: Value) -> Result<Value> {
    let (begin, end) = bounds(m, &begin, &end)?;
    let items = m.storage(&string)?;
    let part = range(m, items, begin, end - begin)?;
    joined(m, TypeId::STRING, part, &[])
}

pub fn strsplit(m: &mut Machine, string: Value, separator: Value) -> Result<Value> {
    let (separator, string) = (to_string(m, separator)?, to_string(m, string)?);
    let (separator, mut rest) = (m.storage(&separator)?, m.storage(&string)?);
    // The stack holds the pieces, as it knows how to run out of room.
    m.push(m.shadow.clone())?;
    loop {
        let end = position(m, rest, separator)?.filter(|_| !separator.is_empty());
        let piece = joined(m, TypeId::STRING, &rest[..end.unwrap_or(rest.len())], &[])?;
        m.push(piece)?;
        let Some(end) = end else { break };
        rest = &rest[end + separator.len()..];
    }
    close_array(m)?;
    m.pop()
}

/// The joiner follows the last element too.
pub fn strjoin(m: &mut Machine, array: Value, joiner: Value) -> Result<Value> {
    let joiner = to_string(m, joiner)?;
    let (joiner, items) = (m.storage(&joiner)?, m.storage(&array)?);
    let texts = converted(m, items)?;
    let texts = m.storage(&texts)?;
    let mut length = 0_usize;
    for text in texts {
        length = length.saturating_add(m.storage(&text.get())?.len() + joiner.len());
    }
    let string = m.new_sequence(
        TypeId::STRING,
        length,
        std::iter::repeat_with(|| Value::NULL),
    )?;
    let mut targets = m.storage(&string)?.iter();
    for text in texts.iter().map(Slot::get) {
        for (source, target) in m.storage(&text)?.iter().chain(joiner).zip(&mut targets) {
            target.set(source.get());
        }
    }
    Ok(string)
}

/// A new array of `items` as strings.
fn converted(m: &mut Machine, items: &[Slot]) -> Result<Value> {
    let array = joined(m, TypeId::ARRAY, items, &[])?;
    for slot in m.storage(&array)? {
        slot.set(to_string(m, slot.get())?);
    }
    Ok(array)
}

pub fn struppercase(m: &mut Machine, string: Value) -> Result<Value> {
    flip_case(m, string, b'a'..=b'z')
}

pub fn strlowercase(m: &mut Machine, string: Value) -> Result<Value> {
    flip_case(m, string, b'A'..=b'Z')
}

fn flip_case(m: &mut Machine, string: Value, letters: RangeInclusive<u8>) -> Result<Value> {
    const CASE_BIT: u16 = 0x20;
    for slot in m.storage(&string)? {
        let value = slot.get();
        if u8::try_from(m.number(&value)?.to_i64()).is_ok_and(|code| letters.contains(&code)) {
            slot.set(Number::Char(m.character(&value)? ^ CASE_BIT).into());
        }
    }
    Ok(string.retagged(TypeId::STRING))
}
