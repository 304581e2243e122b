//! Which name lies in which slot of an environment.

use std::ptr;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Literal, Value};

/// The names of the environments that one scope or literal makes.
pub struct Shape {
    /// In the order of their UTF-16 units, which is also that of their slots.
    pub(super) names: &'static [&'static str],
    finals: &'static [usize],
    /// Spreads shapes over the lines of a [`Name`]'s cache.
    pub(super) number: u16,
    pub(super) is_predefined: bool,
    is_short_ascii: bool,
}

/// Where a shape has a name.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub slot: usize,
    pub is_final: bool,
}

impl Shape {
    /// `finals` lists, in order, the slots that cannot be assigned.
    pub const fn new(
        number: u16,
        names: &'static [&'static str],
        finals: &'static [usize],
    ) -> Shape {
        Shape {
            names,
            finals,
            number,
            is_predefined: false,
            is_short_ascii: is_short_ascii(names),
        }
    }

    /// The shape of the environment of predefined methods, which are all final.
    pub const fn predefined(number: u16, names: &'static [&'static str]) -> Shape {
        Shape {
            names,
            finals: &[],
            number,
            is_predefined: true,
            is_short_ascii: is_short_ascii(names),
        }
    }

    #[inline]
    pub(super) fn position(&self, slot: usize) -> Position {
        Position {
            slot,
            is_final: self.is_predefined || self.finals.binary_search(&slot).is_ok(),
        }
    }

    #[inline]
    pub(super) fn search(&self, units: &[u16]) -> Option<Position> {
        let slot = if self.is_short_ascii {
            let is_same = |name: &&str| {
                name.len() == units.len()
                    && name
                        .bytes()
                        .zip(units)
                        .all(|(byte, &unit)| u16::from(byte) == unit)
            };
            self.names.iter().position(is_same)
        } else {
            self.search_sorted(units)
        };
        Some(self.position(slot?))
    }

    #[inline(never)]
    fn search_sorted(&self, units: &[u16]) -> Option<usize> {
        let order = |name: &&str| name.encode_utf16().cmp(units.iter().copied());
        self.names.binary_search_by(order).ok()
    }
}

/// Whether comparing with each name in turn, byte for unit, is right and quick.
const fn is_short_ascii(names: &[&str]) -> bool {
    match names {
        [] => true,
        [first, rest @ ..] => names.len() <= 16 && first.is_ascii() && is_short_ascii(rest),
    }
}

const CACHE_LINES: usize = 16;
const FINAL_BIT: u64 = 1 << 15;
const NO_SLOT: u64 = FINAL_BIT - 1;

/// A name that is looked up at run time. It remembers its position in the shapes it has met.
pub struct Name {
    /// Each line is a shape's address, `FINAL_BIT`, and a slot or `NO_SLOT`. As shapes are
    /// static, a line never goes stale, and threads can share it.
    cache: [AtomicU64; CACHE_LINES],
    literal: Literal,
}

impl Name {
    pub const fn new(text: &'static str) -> Name {
        Name {
            cache: [const { AtomicU64::new(0) }; CACHE_LINES],
            literal: Literal::new(text),
        }
    }

    pub fn as_str(&self) -> &'static str {
        self.literal.as_str()
    }

    pub(super) fn value(&'static self) -> Value {
        self.literal.value()
    }

    /// What the cache knows of `shape`, whose number is `number`.
    #[inline(always)]
    pub(super) fn recall(&self, shape: &'static Shape, number: u16) -> Option<Option<Position>> {
        let line = self.cache[usize::from(number) % CACHE_LINES].load(Relaxed);
        let slot = line & NO_SLOT;
        let position = Position {
            slot: slot as usize,
            is_final: line & FINAL_BIT != 0,
        };
        (line >> 16 == ptr::from_ref(shape).addr() as u64)
            .then_some((slot != NO_SLOT).then_some(position))
    }

    #[inline(never)]
    pub(super) fn learn(&self, shape: &'static Shape) -> Option<Position> {
        let text = self.as_str();
        let found = if text.is_ascii() {
            // Against ASCII, bytes and UTF-16 units sort alike.
            shape.names.binary_search(&text).ok()
        } else {
            shape.names.iter().position(|name| *name == text)
        };
        let position = found.map(|slot| shape.position(slot));
        let low_bits = match position {
            None => NO_SLOT,
            Some(Position { slot, .. }) if slot as u64 >= NO_SLOT => return position,
            Some(Position { slot, is_final }) => slot as u64 | if is_final { FINAL_BIT } else { 0 },
        };
        let line = (ptr::from_ref(shape).addr() as u64) << 16 | low_bits;
        self.cache[usize::from(shape.number) % CACHE_LINES].store(line, Relaxed);
        position
    }
}
