//! The protocol counts lines from 0, and columns in UTF-16 units.

use serde_json::{Value, json};

use super::Refusal;
use crate::text::render::within;
use crate::text::sources::{Sources, Span};

/// A position beyond a line or the text is its end.
pub fn offset(text: &str, position: &Value) -> Result<usize, Refusal> {
    let number = |key: &str| {
        position[key]
            .as_u64()
            .ok_or_else(|| Refusal::lacking("position"))
    };
    let (line, column) = (number("line")? as usize, number("character")? as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let mut units = 0;
    let is_reached = |character: char| {
        units += character.len_utf16();
        character == '\n' || units > column
    };
    Ok(text[start..]
        .find(is_reached)
        .map_or(text.len(), |length| start + length))
}

pub fn range(sources: &Sources, span: Span) -> Value {
    let text = &sources.file(span.file).text;
    let range = within(text, span);
    let [start, end] = [range.start, range.end].map(|offset| {
        let line = sources.line(Span::new(span.file, offset, offset)) - 1;
        let before = text[..offset].chars().rev().take_while(|&it| it != '\n');
        json!({"line": line, "character": before.map(char::len_utf16).sum::<usize>()})
    });
    json!({"start": start, "end": end})
}
