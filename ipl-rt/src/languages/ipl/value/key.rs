//! What names an entry of an environment or an element of a set.

use std::hash::{Hash, Hasher};

use super::{Value, aliases};
use crate::heap::Visitor;
use crate::process::Result;

/// A value used by its text. The text of an integer is kept as that integer, so that tables
/// indexed by numbers make no strings. An array, an environment or a method stands for itself.
#[derive(Clone)]
pub struct Key(Value);

impl Key {
    #[inline(always)]
    pub fn new(value: &Value) -> Result<Key> {
        let is_word = |units: &[u16]| units.first().is_some_and(|&first| first > b'9'.into());
        if value.is_int() || value.units().is_some_and(is_word) {
            return Ok(Key(value.clone()));
        }
        Key::of_text(value)
    }

    #[inline(never)]
    fn of_text(value: &Value) -> Result<Key> {
        if value.identity().is_some() {
            return Ok(Key(value.clone()));
        }
        let text = value.to_text()?;
        let units = text.units().unwrap_or_default();
        let other = canonical_int(units).map(Value::from);
        Ok(Key(other
            .or_else(|| aliases::object_named(units))
            .unwrap_or(text)))
    }

    /// The key of an integer, or of a name, which never starts with a digit.
    pub(crate) fn plain(value: Value) -> Key {
        Key(value)
    }

    /// A negative integer gives one that no list reaches.
    #[inline(always)]
    pub(super) fn index(&self) -> Option<usize> {
        self.0.is_int().then(|| self.0.int() as u32 as usize)
    }

    pub(super) fn trace(&self, visitor: &mut Visitor) {
        self.0.trace(visitor);
    }

    #[inline(always)]
    fn units(&self) -> Option<&[u16]> {
        self.0.units()
    }

    /// `None` for an integer, which no shape has as a name.
    #[inline(always)]
    pub(super) fn as_text(&self) -> Option<&Value> {
        self.0.is_text().then_some(&self.0)
    }

    #[inline(always)]
    pub(crate) fn into_value(self) -> Value {
        self.0
    }

    pub fn text(&self) -> Result<Value> {
        match self.0.identity() {
            Some(identity) => aliases::name_of(&self.0, identity),
            None => self.0.to_text(),
        }
    }

    pub(crate) fn is_object(&self) -> bool {
        self.0.identity().is_some()
    }

    /// For an integer, a number that sorts among those of other integers as its text does.
    pub fn rank(&self) -> Option<u64> {
        self.0.is_int().then(|| Key::rank_of(self.0.int()))
    }

    #[inline]
    pub(crate) fn rank_of(int: i32) -> u64 {
        const SCALES: [u64; 10] = [
            1_000_000_000,
            100_000_000,
            10_000_000,
            1_000_000,
            100_000,
            10_000,
            1_000,
            100,
            10,
            1,
        ];
        let digits = int.unsigned_abs().checked_ilog10().unwrap_or(0);
        let padded = u64::from(int.unsigned_abs()) * SCALES[digits as usize];
        u64::from(int >= 0) << 63 | padded << 4 | u64::from(digits)
    }
}

/// 0 for the text of an integer, and for no other.
#[inline(never)]
pub(super) fn hash_of_word(units: &[u16]) -> u32 {
    if canonical_int(units).is_some() {
        return 0;
    }
    let pack = |units: &[u16]| (units.iter()).fold(0, |word, &unit| word << 16 | u64::from(unit));
    let (quads, rest) = units.as_chunks::<4>();
    let so_far = quads.iter().fold(0, |hash, quad| mix(hash, pack(quad)));
    finish_word(so_far, pack(rest), units.len())
}

/// `rest` holds the units after the last whole four.
pub(super) const fn finish_word(so_far: u64, rest: u64, length: usize) -> u32 {
    match mix(so_far, rest << 16 | length as u64 & 0xFFFF) as u32 {
        0 => 1,
        hash => hash,
    }
}

#[inline]
const fn mix(so_far: u64, word: u64) -> u64 {
    let product = (so_far ^ word ^ 0x243F_6A88_85A3_08D3) as u128 * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

/// The integer that prints as exactly these units.
#[inline]
pub(crate) fn canonical_int(units: &[u16]) -> Option<i32> {
    let digit = |unit: u16| Some(i64::from(unit.wrapping_sub(b'0'.into()))).filter(|&d| d < 10);
    let is_negative = *units.first()? == u16::from(b'-');
    let digits = &units[usize::from(is_negative)..];
    if digits.len() > 10 || (digit(*digits.first()?)? == 0 && units.len() > 1) {
        return None;
    }
    let size = digits
        .iter()
        .try_fold(0, |total, &unit| Some(total * 10 + digit(unit)?))?;
    i32::try_from(if is_negative { -size } else { size }).ok()
}

impl PartialEq for Key {
    #[inline]
    fn eq(&self, other: &Key) -> bool {
        self.0.bits() == other.0.bits()
            || self
                .units()
                .is_some_and(|units| Some(units) == other.units())
            || self.0.is_same_method(&other.0)
    }
}

impl Eq for Key {}

impl Hash for Key {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        match (self.0.word_hash(), self.0.identity()) {
            (0, Some(identity)) => identity.hash(hasher),
            (0, None) => hasher.write_u64(self.0.bits()),
            (hash, _) => hasher.write_u64(hash.into()),
        }
    }
}

/// A folded multiplication for each word: much quicker than the standard hasher on short keys.
#[derive(Default)]
pub struct KeyHasher(u64);

impl Hasher for KeyHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.0 = mix(self.0, word);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_rank_as_their_texts_sort() {
        let ints = [
            0,
            1,
            9,
            10,
            100,
            11,
            2,
            19,
            -1,
            -10,
            -2,
            -100,
            i32::MAX,
            i32::MIN,
            2147483640,
        ];
        let (mut by_rank, mut by_text) = (ints, ints);
        by_rank.sort_by_key(|&int| Key(int.into()).rank());
        by_text.sort_by_key(i32::to_string);
        assert_eq!(by_rank, by_text);
    }
}
