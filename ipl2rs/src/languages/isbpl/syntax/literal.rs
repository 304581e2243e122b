//! What a word means if nothing defines it.

use super::Name;

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Int(i32),
    Long(i64),
    Float(f32),
    Text(Name),
    Null,
}

impl Literal {
    pub fn of(word: &str) -> Option<Literal> {
        if let Some(text) = word.strip_prefix('"') {
            return Some(Literal::Text(text.into()));
        }
        (word.parse().ok().map(Literal::Int))
            .or_else(|| word.parse().ok().map(Literal::Long))
            .or_else(|| float(word).map(Literal::Float))
    }
}

fn float(word: &str) -> Option<f32> {
    if matches!(
        word.strip_prefix(['+', '-']).unwrap_or(word),
        "NaN" | "Infinity"
    ) {
        return word.parse().ok();
    }
    let digits = word.strip_suffix(['f', 'F', 'd', 'D']).unwrap_or(word);
    // Rust also reads other spellings of those two names.
    let plausible = digits
        .chars()
        .all(|c| c.is_ascii_digit() || "+-.eE".contains(c));
    digits.parse().ok().filter(|_| plausible)
}
