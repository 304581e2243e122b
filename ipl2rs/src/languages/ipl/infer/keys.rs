//! What is known of a string, so that `env[key]` touches only the names that it can mean.

use crate::languages::ipl::ir::{Symbol, Symbols};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key {
    Exact(Symbol),
    /// Starts with this text, which is not empty.
    Prefix(Symbol),
    /// Starts with the text of a number.
    Numeric,
    Any,
}

impl Key {
    /// Whether some string fits both.
    pub fn overlaps(self, other: Key, symbols: &Symbols) -> bool {
        let agree =
            |first: &str, second: &str| first.starts_with(second) || second.starts_with(first);
        match (self.min(other), self.max(other)) {
            (Key::Exact(first), Key::Exact(second)) => first == second,
            (Key::Exact(text), Key::Prefix(start)) => symbols[text].starts_with(&symbols[start]),
            (Key::Prefix(first), Key::Prefix(second)) => agree(&symbols[first], &symbols[second]),
            (Key::Exact(text), Key::Numeric) => {
                starts_with_number(&symbols[text], |a, b| a.starts_with(b))
            }
            (Key::Prefix(text), Key::Numeric) => starts_with_number(&symbols[text], agree),
            _ => true,
        }
    }

    /// What is known once more text follows. `None` if that alone decides.
    pub fn extended(self, symbols: &Symbols) -> Option<Key> {
        match self {
            Key::Exact(text) => (!symbols[text].is_empty()).then_some(Key::Prefix(text)),
            other => Some(other),
        }
    }
}

fn starts_with_number(text: &str, fits: fn(&str, &str) -> bool) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || first == '-')
        || fits(text, "NaN")
        || fits(text, "Infinity")
}
