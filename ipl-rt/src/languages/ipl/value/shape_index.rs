//! A shape's names as strings, and a hash table of them, for keys that are known only at run time.
//!
//! One is made when first needed, and lasts as its shape does. It lies apart, since a shape may be
//! a constant.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ptr;
use std::sync::{Mutex, PoisonError};

use super::{Literal, Shape, Value};
use crate::per_thread::Reach;

const RECENT: usize = 64;
const FREE: u32 = u32::MAX;

pub(super) struct ShapeIndex {
    shape: &'static Shape,
    names: Vec<&'static Literal>,
    /// Slots by their names' hashes. Its length is a power of two, and most of it is free.
    table: Vec<u32>,
}

struct Made {
    indexes: BTreeMap<usize, &'static ShapeIndex>,
    /// A name that shapes share is one string, which compares quickly.
    names: BTreeMap<&'static str, &'static Literal>,
}

static MADE: Mutex<Made> = Mutex::new(Made {
    indexes: BTreeMap::new(),
    names: BTreeMap::new(),
});

thread_local! {
    static AT_HAND: [Cell<Option<&'static ShapeIndex>>; RECENT] =
        const { [const { Cell::new(None) }; RECENT] };
}

impl ShapeIndex {
    #[inline(always)]
    pub fn of(shape: &'static Shape) -> &'static ShapeIndex {
        AT_HAND.reach(|recent| {
            let line = &recent[usize::from(shape.number) % RECENT];
            match line.get() {
                Some(index) if ptr::eq(index.shape, shape) => index,
                _ => {
                    let index = ShapeIndex::shared(shape);
                    line.set(Some(index));
                    index
                }
            }
        })
    }

    #[cold]
    fn shared(shape: &'static Shape) -> &'static ShapeIndex {
        let Made { indexes, names } = &mut *MADE.lock().unwrap_or_else(PoisonError::into_inner);
        let mut literal = |name| {
            *names
                .entry(name)
                .or_insert_with(|| lasting(Literal::new(name)))
        };
        indexes
            .entry(ptr::from_ref(shape).addr())
            .or_insert_with(|| {
                let names: Vec<_> = shape.names.iter().map(|&name| literal(name)).collect();
                let mut table = vec![FREE; (4 * names.len()).next_power_of_two()];
                for (slot, name) in (0..).zip(&names) {
                    let mut place = name.value().word_hash() as usize;
                    while table[place % table.len()] != FREE {
                        place = place.wrapping_add(1);
                    }
                    place %= table.len();
                    table[place] = slot;
                }
                lasting(ShapeIndex {
                    shape,
                    names,
                    table,
                })
            })
    }

    #[inline]
    pub fn name(&self, slot: usize) -> Value {
        self.names[slot].value()
    }

    #[inline(always)]
    pub fn slot_of(&self, name: &Value) -> Option<usize> {
        let hash = name.word_hash();
        let mut place = hash as usize;
        loop {
            let slot = self.table[place & (self.table.len() - 1)] as usize;
            let known = self.names.get(slot)?.value();
            if known.bits() == name.bits() || known.is_same_word(name, hash) {
                return Some(slot);
            }
            place = place.wrapping_add(1);
        }
    }
}

fn lasting<T>(content: T) -> &'static T {
    Box::leak(Box::new(content))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes_of_one_number_keep_their_own_slots() {
        static FIRST: Shape = Shape::new(1, &["a", "año", "b", "c", "long_name"], &[]);
        static SECOND: Shape = Shape::new(1, &["long_name"], &[]);
        let slot = |shape, name| ShapeIndex::of(shape).slot_of(&Value::from_text(name).unwrap());
        for (position, name) in FIRST.names.iter().enumerate() {
            assert_eq!(slot(&FIRST, name), Some(position));
            assert_eq!(slot(&SECOND, name), (position == 4).then_some(0));
        }
        assert_eq!([slot(&FIRST, ""), slot(&FIRST, "7")], [None; 2]);
    }
}
