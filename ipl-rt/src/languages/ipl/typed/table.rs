//! An environment that is only ever indexed, as a hash table with one type of value.

use std::cell::Cell;

use super::element::{Content, duplicate};
use super::{Array, Element, Head, Late, Optional, Ref};
use crate::heap::{Hold, object as heap};
use crate::languages::ipl::value::class::Shown;
use crate::languages::ipl::value::{Int, Key, Value, canonical_int, faults, scratch};
use crate::process::Result;

const FIRST_CAPACITY: usize = 4;
/// A table with no more places than a word has bytes is small, and finds its keys by their tags.
const SMALL_CAPACITY: usize = size_of::<u64>();
const EACH_BYTE: u64 = u64::MAX / 0xFF;
/// Stands where a key was removed, so that searches go on past it.
const REMOVED: Value = Value::NULL;

/// A key as the table keeps it: an integer, a string that is not the text of one, or an object.
pub struct Wanted<'a> {
    key: Option<&'a Value>,
    bits: u64,
    hash: u32,
}

impl<'a> Wanted<'a> {
    /// Neighbouring integers get neighbouring places, so a table used as a list is as quick as one.
    #[inline(always)]
    fn int(int: i32) -> Wanted<'a> {
        Wanted {
            key: None,
            bits: Value::from(int).into_bits(),
            hash: int as u32,
        }
    }

    #[inline(always)]
    pub(super) fn of(key: &'a Value) -> Wanted<'a> {
        if key.is_int() {
            return Wanted::int(key.int());
        }
        let hash = if key.is_text() {
            key.word_hash()
        } else {
            scatter((key.bits() >> 3) as u32)
        };
        Wanted {
            key: Some(key),
            bits: key.bits(),
            hash,
        }
    }

    #[inline(always)]
    fn is(&self, other: &Value) -> bool {
        other.bits() == self.bits
            || self
                .key
                .is_some_and(|key| other.is_same_word(key, self.hash))
    }

    /// Seven bits of the hash, and one that a free place lacks.
    #[inline(always)]
    fn tag(&self) -> u64 {
        u64::from(self.hash as u8 | 0x80)
    }

    fn value(&self) -> Value {
        self.key.map_or(Value::from(self.hash as i32), Value::clone)
    }
}

#[inline(always)]
fn scatter(hash: u32) -> u32 {
    (u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}

/// What can stand between the brackets.
pub trait Name: Copy {
    /// `converted` is for a key that must be made first.
    fn wanted<'a>(self, converted: &'a mut Option<Value>) -> Result<Wanted<'a>>
    where
        Self: 'a;
}

impl Name for Int {
    #[inline(always)]
    fn wanted<'a>(self, _: &'a mut Option<Value>) -> Result<Wanted<'a>>
    where
        Self: 'a,
    {
        Ok(Wanted::int(self.0))
    }
}

impl Name for &Value {
    #[inline(always)]
    fn wanted<'a>(self, converted: &'a mut Option<Value>) -> Result<Wanted<'a>>
    where
        Self: 'a,
    {
        match self.word_hash() {
            0 if self.is_int() => Ok(Wanted::int(self.int())),
            0 => Ok(Wanted::of(converted.insert(key_of(self)?))),
            hash => Ok(Wanted {
                key: Some(self),
                bits: self.bits(),
                hash,
            }),
        }
    }
}

#[inline(never)]
fn key_of(value: &Value) -> Result<Value> {
    if value.is_null() {
        return Err(faults::null_key());
    }
    if let Some(int) = value.units().and_then(canonical_int) {
        return Ok(Value::from(int));
    }
    let key = Key::new(value)?;
    if key.is_object() {
        key.text()
    } else {
        Ok(key.into_value())
    }
}

/// The `size` keys and their places, in the order of their texts. Not generic, so that no program
/// has to compile a sort.
fn in_order(keys: &Array<Value>, size: usize) -> Result<Vec<(Value, usize)>> {
    let mut found = scratch::with_room(size)?;
    let key_at = |place| Some((keys.cloned(place).filter(|key| !key.is_null())?, place));
    found.extend((0..keys.count()).filter_map(key_at));
    if found.iter().all(|(key, _)| key.is_int()) {
        found.sort_unstable_by_key(|(key, _)| Key::rank_of(key.int()));
        return Ok(found);
    }
    for (key, _) in found.iter_mut().filter(|it| !it.0.is_text()) {
        *key = key.to_text()?;
    }
    found.sort_unstable_by(|a, b| a.0.units().cmp(&b.0.units()));
    Ok(found)
}

#[repr(C)]
pub struct Table<T: Element> {
    head: Head,
    /// Both are there or neither, and have `mask + 1` elements. Unless the table is small, some key
    /// is always unset.
    keys: Cell<Option<Ref<Array<Value>>>>,
    values: Cell<Option<Ref<Array<Late<T>>>>>,
    /// In a small table, a byte for each place: the tag of its key, or 0.
    tags: Cell<u64>,
    mask: Cell<u32>,
    size: Cell<u32>,
    /// How many more keys fit.
    room: Cell<u32>,
}

super::object::own_struct!([T: Element] Table<T>, [1, 2], Some(Self::shown));

impl<T: Element> Table<T> {
    #[inline]
    pub fn empty() -> Ref<Self> {
        Self::on_heap(Table {
            head: Head::default(),
            keys: Cell::new(None),
            values: Cell::new(None),
            tags: Cell::new(0),
            mask: Cell::new(0),
            size: Cell::new(0),
            room: Cell::new(0),
        })
    }

    /// # Safety
    /// They dangle once the table grows, which anything that allocates or frees may cause.
    #[inline(always)]
    unsafe fn arrays(&self) -> Option<(&Array<Value>, &Array<Late<T>>)> {
        unsafe {
            let keys = (*self.keys.as_ptr()).as_deref()?;
            Some((keys, (*self.values.as_ptr()).as_deref().unwrap_unchecked()))
        }
    }

    #[inline(always)]
    fn is_small(&self) -> bool {
        (self.mask.get() as usize) < SMALL_CAPACITY
    }

    /// Where the key is, or else the place that is free for it if there is room.
    #[inline(always)]
    fn search(&self, wanted: &Wanted) -> std::result::Result<usize, usize> {
        let first_of = |bytes: u64| bytes.trailing_zeros() as usize / 8;
        // SAFETY: nothing here allocates. A table with a tag or a mask has arrays, and each of those
        // keeps an index inside.
        let key_at = |index| unsafe { &*self.arrays().unwrap_unchecked().0.address(index) };
        if self.is_small() {
            let (tags, top_bits) = (self.tags.get(), EACH_BYTE << 7);
            let differences = tags ^ (wanted.tag() * EACH_BYTE);
            // A borrow may add a place whose tag is another, but never a free one.
            let mut alike = differences.wrapping_sub(EACH_BYTE) & !differences & top_bits;
            while alike != 0 {
                if wanted.is(key_at(first_of(alike))) {
                    return Ok(first_of(alike));
                }
                alike &= alike - 1;
            }
            return Err(first_of(!tags & top_bits));
        }
        let mut index = wanted.hash;
        loop {
            index &= self.mask.get();
            let key = key_at(index as usize);
            if wanted.is(key) {
                return Ok(index as usize);
            }
            if key.is_missing() {
                return Err(index as usize);
            }
            index = index.wrapping_add(scatter(wanted.hash) | 1);
        }
    }

    /// Where the key is, once it has been added if need be.
    #[inline(always)]
    fn place(&self, wanted: &Wanted) -> Result<usize> {
        loop {
            match self.search(wanted) {
                Ok(index) => return Ok(index),
                Err(_) if self.room.get() == 0 => self.grow()?,
                Err(index) => {
                    self.add(index, wanted.tag(), wanted.value());
                    return Ok(index);
                }
            }
        }
    }

    /// `index` must be where a search for `key` has just ended, and there must be room.
    #[inline(always)]
    fn add(&self, index: usize, tag: u64, key: Value) {
        if self.is_small() {
            self.tags.set(self.tags.get() | tag << (8 * index));
        }
        // SAFETY: with room there are arrays, and the place is free.
        unsafe { self.arrays().unwrap_unchecked().0.init(index, key) };
        self.room.set(self.room.get() - 1);
        self.size.set(self.size.get() + 1);
    }

    #[inline(never)]
    fn grow(&self) -> Result<()> {
        let size = self.size.get() as usize;
        let capacity = (size + size / 2 + 1)
            .next_power_of_two()
            .max(FIRST_CAPACITY);
        // SAFETY: both have gaps. Entries move only after all allocation is over.
        unsafe {
            let (keys, values) = (Array::vacant(capacity)?, Array::vacant(capacity)?);
            // Allocating may have run a host's destructors.
            if size != self.size.get() as usize {
                return Ok(());
            }
            self.mask.set(capacity as u32 - 1);
            let kept_free = if self.is_small() { 0 } else { capacity / 4 };
            self.room.set((capacity - kept_free) as u32);
            self.tags.set(0);
            self.size.set(0);
            let old = self
                .keys
                .replace(Some(keys))
                .zip(self.values.replace(Some(values)));
            let Some((keys, values)) = old else {
                return Ok(());
            };
            for from in 0..keys.count() {
                if let Some(key) = keys.take(from).filter(|key| !key.is_null())
                    && let wanted = Wanted::of(&key)
                    && let Err(to) = self.search(&wanted)
                {
                    self.add(to, wanted.tag(), key);
                    values.move_to(from, self.arrays().unwrap_unchecked().1, to);
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn has_key(&self, wanted: &Wanted) -> bool {
        self.search(wanted).is_ok()
    }

    /// Leaves a key that is there as it is.
    #[inline(always)]
    pub(super) fn insert_new(&self, wanted: &Wanted, value: T) -> Result<()> {
        let size = self.size.get();
        let index = self.place(wanted)?;
        if self.size.get() != size {
            self.store(index, value);
        }
        Ok(())
    }

    /// `index` must be where a key has just been found.
    #[inline(always)]
    fn store(&self, index: usize, value: T) {
        // SAFETY: the arrays are not used once the old value is released.
        unsafe { self.arrays().unwrap_unchecked().1.store(index, value) };
    }

    pub(super) fn remove_key(&self, wanted: &Wanted) {
        let Ok(index) = self.search(wanted) else {
            return;
        };
        self.size.set(self.size.get() - 1);
        // SAFETY: a key was found there, and nothing is released before the end.
        unsafe {
            let (keys, values) = self.arrays().unwrap_unchecked();
            let removed = (keys.take(index), values.take(index));
            if self.is_small() {
                self.tags.set(self.tags.get() & !(0xFF << (8 * index)));
                self.room.set(self.room.get() + 1);
            } else {
                keys.init(index, REMOVED);
            }
            drop(removed);
        }
    }

    pub(super) fn clear(&self) {
        self.size.set(0);
        self.room.set(0);
        self.mask.set(0);
        self.tags.set(0);
        drop((self.keys.take(), self.values.take()));
    }

    pub(super) fn size(&self) -> usize {
        self.size.get() as usize
    }

    /// In no order.
    pub(super) fn entries(&self) -> Result<Vec<(Value, Option<T>)>> {
        let mut entries = scratch::with_room(self.size())?;
        // SAFETY: nothing here allocates on the heap or frees.
        if let Some((keys, values)) = unsafe { self.arrays() } {
            let entry = |index| {
                Some((
                    keys.cloned(index).filter(|key| !key.is_null())?,
                    values.cloned(index),
                ))
            };
            entries.extend((0..keys.count()).filter_map(entry));
        }
        Ok(entries)
    }

    /// `hasName`
    #[inline]
    pub fn has(&self, name: impl Name) -> Result<bool> {
        Ok(self.has_key(&name.wanted(&mut None)?))
    }

    #[inline]
    pub fn get(&self, name: impl Name) -> Result<T> {
        let converted = &mut None;
        let wanted = name.wanted(converted)?;
        // SAFETY: the value is copied at once.
        let found = |index| unsafe { self.arrays()?.1.peek(index) };
        match self.search(&wanted).ok().and_then(found) {
            Some(value) => Ok(duplicate::<T>(&value)),
            None => Err(faults::unset_entry(wanted.value())),
        }
    }

    #[inline]
    pub fn set(&self, name: impl Name, value: T) -> Result<()> {
        self.place(&name.wanted(&mut None)?)
            .map(|index| self.store(index, value))
    }

    /// Adds the name without a value, as an assignment does before its right side runs.
    #[inline]
    pub fn reserve(&self, name: impl Name) -> Result<()> {
        self.place(&name.wanted(&mut None)?).map(drop)
    }

    /// Finishes that assignment. If the right side removed the name, the value goes with it.
    #[inline]
    pub fn update(&self, name: impl Name, value: T) -> Result<()> {
        if let Ok(index) = self.search(&name.wanted(&mut None)?) {
            self.store(index, value);
        }
        Ok(())
    }

    /// `removeName`
    pub fn remove(&self, name: impl Name) -> Result<()> {
        self.remove_key(&name.wanted(&mut None)?);
        Ok(())
    }

    /// The keys and their places, in the order of their texts. During the hold no destructor of a
    /// host runs, so the places stay as they are.
    fn sorted(&self, _: &Hold) -> Result<Vec<(Value, usize)>> {
        // SAFETY: nothing is freed during a hold.
        match unsafe { self.arrays() } {
            Some((keys, _)) => in_order(keys, self.size()),
            None => Ok(Vec::new()),
        }
    }

    fn value_at(&self, place: usize) -> Option<T> {
        // SAFETY: the value is copied at once.
        unsafe { self.arrays() }?.1.cloned(place)
    }

    /// # Safety
    /// `object` must be such a table, and alive.
    unsafe fn shown(object: heap::Object) -> Result<Vec<(Value, Shown)>> {
        let (table, hold) = (unsafe { object.0.cast::<Self>().as_ref() }, Hold::start());
        let entry = |(key, place): (Value, usize)| {
            Ok((
                key.to_text()?,
                Shown::Value(table.value_at(place).or_unset()),
            ))
        };
        scratch::gather(table.sorted(&hold)?.into_iter().map(entry))
    }

    /// `getNames`
    pub fn names(&self) -> Result<Ref<Array<Value>>> {
        let keys = self.sorted(&Hold::start())?;
        Array::build(keys.len(), |index| keys[index].0.to_text())
    }
}

impl<U: Content, const N: usize> Array<U, N> {
    /// `getValues`
    pub fn values_of<T: Element>(
        table: &Table<T>,
        change: impl Fn(T) -> Result<U::Item>,
    ) -> Result<Ref<Self>> {
        let hold = Hold::start();
        let keys = table.sorted(&hold)?;
        if !U::HAS_GAPS {
            return Self::build(keys.len(), |index| {
                change(table.value_at(keys[index].1).known())
            });
        }
        // SAFETY: it has gaps.
        let array = unsafe { Self::vacant(keys.len()) }?;
        for (index, (_, place)) in (0..).zip(keys) {
            (table.value_at(place))
                .map(|value| array.set(Int(index), change(value)?))
                .transpose()?;
        }
        Ok(array)
    }
}
