//! A value in one short line. What `print` shows may have no end.

use crate::languages::ipl::library::collections::methods::{is_untouched, to_array};
use crate::languages::ipl::value::{Value, View};

const MOST_PARTS: usize = 6;
const LONGEST_TEXT: usize = 1000;
const LONGEST_INNER_TEXT: usize = 24;

pub fn kind(value: &Value) -> &'static str {
    match value.view() {
        // Only inference makes typed values, and a debug build has none.
        View::Unset | View::Typed(_) => "",
        View::Null => "null",
        View::Boolean(_) => "boolean",
        View::Int(_) => "integer",
        View::Float(_) => "float",
        View::Text(_) => "string",
        View::Array(_) => "array",
        View::Environment(_) => "environment",
        View::Method(_) => "method",
    }
}

/// What one of the library's stacks, queues and sets holds, as an array.
pub fn content(value: &Value) -> Option<Value> {
    (value.as_env().is_some() && is_untouched(value)).then(|| to_array(value).ok())?
}

pub fn of(value: &Value) -> String {
    match value.view() {
        View::Text(units) => quoted(units, LONGEST_TEXT),
        View::Array(slots) => format!("[{}]", listed(slots.iter().map(|it| brief(&it.get())))),
        View::Environment(env) => match (content(value), env.get("type")) {
            (Some(content), Ok(kind)) => {
                format!("{} {}", brief(&kind).trim_matches('"'), of(&content))
            }
            _ => {
                let entries = env.entries().unwrap_or_default();
                let data = entries.iter().filter(|entry| entry.1.code().is_none());
                format!(
                    "{{{}}}",
                    listed(data.map(|(name, value)| format!("{name}: {}", brief(value))))
                )
            }
        },
        _ => brief(value),
    }
}

fn brief(value: &Value) -> String {
    match value.view() {
        View::Unset => "(no value)".into(),
        View::Text(units) => quoted(units, LONGEST_INNER_TEXT),
        View::Array(_) => "[…]".into(),
        View::Environment(_) => "{…}".into(),
        View::Method(code) => format!("{}(…)", code.name()),
        _ => value.to_string(),
    }
}

fn quoted(units: &[u16], most: usize) -> String {
    let text = String::from_utf16_lossy(&units[..units.len().min(most)]);
    format!("{text:?}{}", if units.len() > most { "…" } else { "" })
}

fn listed(parts: impl Iterator<Item = String>) -> String {
    let mut parts: Vec<String> = parts.take(MOST_PARTS + 1).collect();
    if let Some(extra) = parts.get_mut(MOST_PARTS) {
        *extra = "…".into();
    }
    parts.join(", ")
}
