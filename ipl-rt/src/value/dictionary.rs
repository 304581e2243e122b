//! The names that an environment gains at run time.

use std::cell::{OnceCell, RefCell};

use super::{Key, KeyMap, MAX_ARRAY_LENGTH, Slot, Value, faults, scratch};
use crate::heap::{Trace, Visitor};
use crate::process::Result;

/// Slots that never move, so that one can be borrowed while more are added. Each chunk is twice
/// the size of the one before.
#[derive(Default)]
struct Slots {
    first: Chunk,
    later: OnceCell<Box<[Chunk; CHUNKS]>>,
}

type Chunk = OnceCell<Box<[Slot]>>;

const FIRST_CHUNK: usize = 8;
const CHUNKS: usize = (MAX_ARRAY_LENGTH / FIRST_CHUNK).ilog2() as usize;

impl Slots {
    /// The chunk for `index`, its size, and the offset in it.
    #[inline]
    fn locate(&self, index: usize) -> (&Chunk, usize, usize) {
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
            let mut slots = scratch::with_room(size)?;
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
    #[inline(always)]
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
        let new = || Entry {
            index: vacant.pop().unwrap_or(unused as u32),
            is_final,
        };
        let entry = entries.get_or_insert_with(key, new)?;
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
    pub fn entries(&self) -> Result<Vec<(Key, &Slot, bool)>> {
        let names = self.names.borrow();
        let entries = names.entries.iter();
        scratch::gather(entries.map(|(key, e)| Ok((key, self.slots.get(e.index), e.is_final))))
    }
}

impl Trace for Dictionary {
    fn trace(&self, visitor: &mut Visitor) {
        self.parent.trace(visitor);
        self.slots.iter().for_each(|slot| slot.trace(visitor));
        if let Ok(names) = self.names.try_borrow() {
            names
                .entries
                .other_keys()
                .for_each(|key| key.trace(visitor));
        }
    }

    fn clear(&self) {
        self.slots.iter().for_each(|slot| slot.set(()));
        drop(self.names.take());
    }
}
