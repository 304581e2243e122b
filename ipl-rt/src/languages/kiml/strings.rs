//! The string functions.

use super::Text;
use crate::process::{Fault, Result, fail};

#[inline]
pub fn chr(code: i32) -> Text {
    Text::from_byte(code as u8)
}

#[inline]
pub fn asc(text: &Text) -> i32 {
    text.bytes().first().map_or(0, |&byte| byte.into())
}

#[inline]
pub fn len(text: &Text) -> i32 {
    text.bytes().len() as i32
}

#[inline]
pub fn left(text: &Text, count: i32) -> Result<Text> {
    part(text, 0, natural(count, "count", "left")?)
}

#[inline]
pub fn right(text: &Text, count: i32) -> Result<Text> {
    let count = natural(count, "count", "right")?;
    part(text, text.bytes().len().saturating_sub(count), count)
}

#[inline]
pub fn mid(text: &Text, start: i32, count: i32) -> Result<Text> {
    let start = natural(start, "position", "mid")?;
    part(text, start, natural(count, "count", "mid")?)
}

/// A range that runs past the end gives the whole string.
#[inline]
fn part(text: &Text, start: usize, count: usize) -> Result<Text> {
    match text.bytes().get(start..start + count) {
        Some(bytes) => Text::copy_of(bytes),
        None => Ok(text.clone()),
    }
}

#[inline(always)]
fn natural(number: i32, role: &str, function: &str) -> Result<usize> {
    usize::try_from(number).map_err(|_| negative(number, role, function))
}

#[cold]
#[inline(never)]
fn negative(number: i32, role: &str, function: &str) -> Fault {
    fail(format_args!(
        "`{function}` was given a negative {role}, {number}"
    ))
}
