//! The names that an environment gains at run time.
#![allow(unsafe_code)]

use std::cell::RefCell;
use std::ptr::NonNull;

use super::{Key, KeyMap, MAX_ARRAY_LENGTH, Slot, Value, faults, scratch};
use crate::heap::{Trace, Visitor};
use crate::process::Result;

const FIRST_CHUNK: usize = 8;

/// The address of one of a dictionary's slots, with its lowest bit set for a final.
#[derive(Clone, Copy)]
struct Entry(NonNull<Slot>);

impl Entry {
    fn with_final(self, is_final: bool) -> Entry {
        let address = self
            .0
            .as_ptr()
            .map_addr(|address| address & !1 | usize::from(is_final));
        Entry(NonNull::new(address).unwrap_or(self.0))
    }
}

#[derive(Default)]
struct Content {
    entries: KeyMap<Entry>,
    /// No chunk grows beyond its capacity or goes before the dictionary does, so a slot can be
    /// borrowed while more are added.
    chunks: Vec<Vec<Slot>>,
    /// Slots without a name.
    vacant: Vec<Entry>,
}

impl Content {
    fn position_of(&self, slot: &Slot) -> (Option<usize>, *const Slot) {
        let (address, mut chunks) = (std::ptr::from_ref(slot), self.chunks.iter());
        (
            chunks.position(|it| it.as_ptr_range().contains(&address)),
            address,
        )
    }

    fn add_vacant_slot(&mut self) -> Result<()> {
        let length = self.entries.len();
        if length >= MAX_ARRAY_LENGTH {
            return Err(faults::too_many_elements(length as u64 + 1));
        }
        if (self.chunks.last()).is_none_or(|last| last.len() == last.capacity()) {
            scratch::push(
                &mut self.chunks,
                scratch::with_room(length.max(FIRST_CHUNK))?,
            )?;
        }
        let chunk = self.chunks.last_mut().expect("there is one by now");
        chunk.push(Slot::new(Value::ABSENT));
        let slot = NonNull::from(&chunk[chunk.len() - 1]);
        scratch::push(&mut self.vacant, Entry(slot))
    }
}

pub(super) struct Dictionary {
    parent: Value,
    content: RefCell<Content>,
}

impl Dictionary {
    pub fn new(parent: Value) -> Dictionary {
        Dictionary {
            parent,
            content: RefCell::default(),
        }
    }

    pub fn parent(&self) -> &Value {
        &self.parent
    }

    /// `entry` must be from this dictionary's content.
    #[inline(always)]
    fn open(&self, entry: Entry) -> (&Slot, bool) {
        let address = entry.0.as_ptr();
        // SAFETY: entries never leave this module, and the slots live as long as the dictionary.
        let slot = unsafe { &*address.map_addr(|address| address & !1) };
        (slot, address.addr() & 1 == 1)
    }

    /// The slot of `key`, and whether it is final.
    #[inline(always)]
    pub fn get(&self, key: &Key) -> Option<(&Slot, bool)> {
        Some(self.open(*self.content.borrow().entries.get(key)?))
    }

    /// Like `get`, but only for a small integer.
    #[inline(always)]
    pub fn listed(&self, index: usize) -> Option<(&Slot, bool)> {
        Some(self.open(*self.content.try_borrow().ok()?.entries.listed(index)?))
    }

    /// The slot of `key`, which is added if need be.
    pub fn insert(&self, key: Key, is_final: bool) -> Result<&Slot> {
        let content = &mut *self.content.borrow_mut();
        if content.vacant.is_empty() {
            content.add_vacant_slot()?;
        }
        let new = || content.vacant.pop().expect("there is one by now");
        let entry = content.entries.get_or_insert_with(key, new)?;
        *entry = entry.with_final(is_final);
        Ok(self.open(*entry).0)
    }

    pub fn remove(&self, key: &Key) {
        let removed = self.content.borrow_mut().entries.remove(key);
        if let Some(entry) = removed {
            // Without room to list it, the slot is just never used again.
            let _ = scratch::push(&mut self.content.borrow_mut().vacant, entry);
            self.open(entry).0.set(Value::ABSENT);
        }
    }

    /// Every key with its slot and whether it is final, in an order that each run repeats.
    pub fn entries(&self) -> Result<Vec<(Key, &Slot, bool)>> {
        let opened = |(key, &entry)| {
            let (slot, is_final) = self.open(entry);
            Ok((key, slot, is_final))
        };
        let content = self.content.borrow();
        let mut entries = scratch::gather(content.entries.iter().map(opened))?;
        // Objects are hashed by their addresses, which differ from run to run.
        if entries.iter().any(|it| it.0.is_object()) {
            entries.sort_unstable_by_key(|it| content.position_of(it.1));
        }
        Ok(entries)
    }
}

impl Trace for Dictionary {
    fn trace(&self, visitor: &mut Visitor) {
        self.parent.trace(visitor);
        // Content that is being changed is in use, so what it holds is rightly seen as held.
        if let Ok(content) = self.content.try_borrow() {
            (content.chunks.iter().flatten()).for_each(|slot| slot.trace(visitor));
            (content.entries.other_keys()).for_each(|key| key.trace(visitor));
        }
    }

    fn clear(&self) {
        let entries = std::mem::take(&mut self.content.borrow_mut().entries);
        drop(entries);
        let content = self.content.borrow();
        content
            .chunks
            .iter()
            .flatten()
            .for_each(|slot| slot.set(()));
    }
}
