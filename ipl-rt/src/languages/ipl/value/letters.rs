//! The empty string and those of one ASCII character, which need no allocation.
//!
//! `appendChar("", c)` is the only way to make a string of a character, so programs do it often.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::sync::atomic::AtomicU64;

use super::boxed::tag;
use super::{Value, key};
use crate::heap::object::{Header, Kind, Object};

const LETTERS: usize = 128;

/// It is laid out as a converted [`Literal`](super::Literal) is.
#[repr(C)]
struct Short {
    memo: AtomicU64,
    header: Header,
    units: [u16; 4],
}

// SAFETY: a literal is never counted or changed, apart from its memo.
unsafe impl Sync for Short {}

/// The empty string comes last.
static SHORTS: [Short; LETTERS + 1] = {
    let mut shorts = [const { Short::of(&[]) }; LETTERS + 1];
    let mut unit = 0;
    while unit < LETTERS {
        shorts[unit] = Short::of(&[unit as u16]);
        unit += 1;
    }
    shorts
};

impl Short {
    const fn of(units: &[u16]) -> Short {
        let (unit, hash) = match *units {
            [unit, ..] if (unit as u8).is_ascii_digit() => (unit, 0),
            [unit, ..] => (unit, key::finish_word(0, unit as u64, 1)),
            [] => (0, key::finish_word(0, 0, 0)),
        };
        Short {
            memo: AtomicU64::new(0),
            header: Header {
                count: Cell::new(0),
                spare: Cell::new(hash),
                kind: Kind::Bytes,
                class: 0,
                flags: 0,
                len: Cell::new(units.len() as u32),
            },
            units: [unit, 0, 0, 0],
        }
    }

    #[inline(always)]
    fn value(&'static self) -> Value {
        let start = std::ptr::from_ref(self).expose_provenance();
        let header = start + std::mem::offset_of!(Short, header);
        // SAFETY: a text lies there, and is never freed or changed.
        unsafe { Value::from_object(tag::LITERAL, Object::from_word(header as u64)) }
    }
}

impl Value {
    #[inline]
    pub fn empty_text() -> Value {
        SHORTS[LETTERS].value()
    }

    /// This string and then `unit`, if that is one of the letters.
    #[inline(always)]
    pub(crate) fn as_letter(&self, unit: u16) -> Option<Value> {
        let is_letter = self.bits() == Value::empty_text().bits() && usize::from(unit) < LETTERS;
        is_letter.then(|| SHORTS[usize::from(unit)].value())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_is_like_the_same_string_on_the_heap() {
        let empty = Value::empty_text();
        let letters = (0..LETTERS as u16).map(|it| (empty.as_letter(it).unwrap(), vec![it]));
        for (short, units) in letters.chain([(empty.clone(), vec![])]) {
            assert_eq!(short.units(), Some(&units[..]));
            let long = Value::from_units(&units).unwrap();
            assert_eq!(short.word_hash(), long.word_hash(), "{units:?}");
        }
        assert!(empty.as_letter(LETTERS as u16).is_none());
    }
}
