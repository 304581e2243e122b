//! The names that an environment gains at run time.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

use super::{MAX_ARRAY_LENGTH, Slot, Value, faults};
use crate::heap::{Trace, Visitor};
use crate::process::Result;

/// A value used by its text. The text of an integer is kept as that integer, so that tables
/// indexed by numbers make no strings.
#[derive(Clone)]
pub struct Key(Value);

pub type KeyMap<T> = HashMap<Key, T, BuildHasherDefault<KeyHasher>>;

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
        let text = value.to_text()?;
        Ok(Key(text
            .units()
            .and_then(canonical_int)
            .map_or(text, Value::from)))
    }

    /// The key of a name, which never starts with a digit.
    pub(super) fn of_name(text: Value) -> Key {
        Key(text)
    }

    /// `None` for an integer, which no shape has as a name.
    #[inline(always)]
    pub(super) fn units(&self) -> Option<&[u16]> {
        self.0.units()
    }

    pub fn text(&self) -> Result<Value> {
        self.0.to_text()
    }

    /// For an integer, a number that sorts among those of other integers as its text does.
    pub fn rank(&self) -> Option<u64> {
        const MOST_DIGITS: u32 = 10;
        let int = self.0.is_int().then(|| self.0.int())?;
        let digits = int.unsigned_abs().checked_ilog10().unwrap_or(0) + 1;
        let padded = u64::from(int.unsigned_abs()) * 10_u64.pow(MOST_DIGITS - digits);
        Some(u64::from(int >= 0) << 63 | padded << 4 | u64::from(digits))
    }
}

/// The integer that prints as exactly these units.
#[inline]
fn canonical_int(units: &[u16]) -> Option<i32> {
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
        self.0.bits() == other.0.bits() || self.units().is_some_and(|u| Some(u) == other.units())
    }
}

impl Eq for Key {}

impl Hash for Key {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let Some(units) = self.units() else {
            return hasher.write_u64(self.0.bits());
        };
        let pack = |units: &[u16]| {
            units
                .iter()
                .fold(0, |word, &unit| word << 16 | u64::from(unit))
        };
        let (quads, rest) = units.as_chunks::<4>();
        quads.iter().for_each(|quad| hasher.write_u64(pack(quad)));
        hasher.write_u64(pack(rest) << 16 | units.len() as u64 & 0xFFFF);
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
        let product = u128::from(self.0 ^ word ^ 0x243F_6A88_85A3_08D3) * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

/// Slots that never move, so that one can be borrowed while more are added. Each chunk is twice
/// the size of the one before.
#[derive(Default)]
struct Slots {
    first: OnceCell<Box<[Slot]>>,
    later: OnceCell<Box<[OnceCell<Box<[Slot]>>; CHUNKS]>>,
}

const FIRST_CHUNK: usize = 8;
const CHUNKS: usize = (MAX_ARRAY_LENGTH / FIRST_CHUNK).ilog2() as usize;

impl Slots {
    /// The chunk for `index`, its size, and the offset in it.
    #[inline]
    fn locate(&self, index: usize) -> (&OnceCell<Box<[Slot]>>, usize, usize) {
        if index < FIRST_CHUNK {
            return (&self.first, FIRST_CHUNK, index);
        }
        let number = (index / FIRST_CHUNK).ilog2() as usize;
        let size = FIRST_CHUNK << number;
        (
            &self.later.get_or_init(Box::default)[number],
            size,
            index - size,
        )
    }

    #[inline]
    fn get(&self, index: u32) -> &Slot {
        let (chunk, _, offset) = self.locate(index as usize);
        &chunk.get().unwrap_or_else(|| faults::wrong_inference())[offset]
    }

    fn make(&self, index: usize) -> Result<()> {
        if index >= MAX_ARRAY_LENGTH {
            return Err(faults::too_many_elements(index as u64 + 1));
        }
        let (chunk, size, _) = self.locate(index);
        if chunk.get().is_none() {
            let mut slots = Vec::new();
            slots
                .try_reserve_exact(size)
                .map_err(|_| faults::out_of_memory())?;
            slots.resize_with(size, || Slot::new(Value::ABSENT));
            chunk.get_or_init(|| slots.into());
        }
        Ok(())
    }

    fn iter(&self) -> impl Iterator<Item = &Slot> {
        let later = self
            .later
            .get()
            .into_iter()
            .flat_map(|chunks| chunks.iter());
        std::iter::once(&self.first)
            .chain(later)
            .filter_map(OnceCell::get)
            .flatten()
    }
}

#[derive(Clone, Copy)]
struct Entry {
    index: u32,
    is_final: bool,
}

#[derive(Default)]
struct Names {
    entries: KeyMap<Entry>,
    /// Slots whose names were removed.
    vacant: Vec<u32>,
}

pub(super) struct Dictionary {
    parent: Value,
    names: RefCell<Names>,
    slots: Slots,
}

impl Dictionary {
    pub fn new(parent: Value) -> Dictionary {
        Dictionary {
            parent,
            names: RefCell::default(),
            slots: Slots::default(),
        }
    }

    pub fn parent(&self) -> &Value {
        &self.parent
    }

    /// The slot of `key`, and whether it is final.
    #[inline]
    pub fn get(&self, key: &Key) -> Option<(&Slot, bool)> {
        let entry = *self.names.borrow().entries.get(key)?;
        Some((self.slots.get(entry.index), entry.is_final))
    }

    /// The slot of `key`, which is added if need be.
    pub fn insert(&self, key: Key, is_final: bool) -> Result<&Slot> {
        let Names { entries, vacant } = &mut *self.names.borrow_mut();
        let unused = entries.len();
        if vacant.is_empty() {
            self.slots.make(unused)?;
        }
        entries
            .try_reserve(1)
            .map_err(|_| faults::out_of_memory())?;
        let new = || Entry {
            index: vacant.pop().unwrap_or(unused as u32),
            is_final,
        };
        let entry = entries.entry(key).or_insert_with(new);
        entry.is_final = is_final;
        Ok(self.slots.get(entry.index))
    }

    pub fn remove(&self, key: &Key) {
        let removed = self.names.borrow_mut().entries.remove(key);
        if let Some(Entry { index, .. }) = removed {
            self.names.borrow_mut().vacant.push(index);
            self.slots.get(index).set(Value::ABSENT);
        }
    }

    /// Every key with its slot and whether it is final, in no order.
    pub fn entries(&self) -> Vec<(Key, &Slot, bool)> {
        let entries = &self.names.borrow().entries;
        entries
            .iter()
            .map(|(key, e)| (key.clone(), self.slots.get(e.index), e.is_final))
            .collect()
    }
}

impl Trace for Dictionary {
    fn trace(&self, visitor: &mut Visitor) {
        self.parent.trace(visitor);
        self.slots.iter().for_each(|slot| slot.trace(visitor));
    }

    fn clear(&self) {
        self.slots.iter().for_each(|slot| slot.set(()));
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
