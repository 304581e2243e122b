//! Which name lies in which slot of an environment.

use std::ptr;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::shape_index::ShapeIndex;
use super::{Key, Literal, Value};
use crate::heap::object::Layout;
use crate::process::Result;

/// The names of the environments that one scope or literal makes.
#[repr(C)]
pub struct Shape {
    /// Of the fields after the slots. It comes first, where the heap looks for it.
    pub(crate) layout: Layout,
    /// In the order of their UTF-16 units, which is also that of their slots.
    pub(crate) names: &'static [&'static str],
    finals: &'static [usize],
    /// Spreads shapes over the lines of a [`Name`]'s cache.
    pub(crate) number: u16,
    pub(super) is_predefined: bool,
    /// What `->` makes of the last slot, where that has no name.
    pub(super) copy_content: Option<Copier>,
}

const NO_FIELDS: Layout = Layout {
    words: 0,
    references: &[],
};

type Copier = fn(&Value) -> Result<Value>;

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
            layout: NO_FIELDS,
            names,
            finals,
            number,
            is_predefined: false,
            copy_content: None,
        }
    }

    pub(crate) const fn with_content(mut self, copy: Copier) -> Shape {
        self.copy_content = Some(copy);
        self
    }

    /// The shape of the environment of predefined methods, which are all final.
    pub const fn predefined(number: u16, names: &'static [&'static str]) -> Shape {
        Shape {
            layout: NO_FIELDS,
            names,
            finals: &[],
            number,
            is_predefined: true,
            copy_content: None,
        }
    }

    #[inline]
    pub(super) fn position(&self, slot: usize) -> Position {
        Position {
            slot,
            is_final: self.is_predefined || self.finals.binary_search(&slot).is_ok(),
        }
    }

    #[inline(always)]
    pub(super) fn find(&'static self, key: &Key) -> Option<Position> {
        let name = key.as_text().filter(|_| !self.names.is_empty())?;
        let known = name.memo().and_then(|memo| memo.recall(self));
        known.unwrap_or_else(|| self.search_apart(name))
    }

    #[inline(never)]
    fn search_apart(&'static self, name: &Value) -> Option<Position> {
        self.search(name)
    }

    #[inline(always)]
    pub(super) fn search(&'static self, name: &Value) -> Option<Position> {
        let slot = ShapeIndex::of(self).slot_of(name);
        let position = slot.map(|slot| self.position(slot));
        name.memo().inspect(|memo| memo.keep(self, position));
        position
    }
}

const FINAL_BIT: u64 = 1 << 15;
const NO_SLOT: u64 = FINAL_BIT - 1;

/// Where one shape has some name: the shape's address, `FINAL_BIT`, and a slot or `NO_SLOT`. As
/// shapes are static, it never goes stale, and threads can share it.
#[repr(transparent)]
pub(super) struct Memo(AtomicU64);

impl Memo {
    /// `None` if it is of another shape.
    #[inline(always)]
    pub(super) fn recall(&self, shape: &'static Shape) -> Option<Option<Position>> {
        let word = self.0.load(Relaxed);
        let slot = word & NO_SLOT;
        let position = Position {
            slot: slot as usize,
            is_final: word & FINAL_BIT != 0,
        };
        (word >> 16 == ptr::from_ref(shape).addr() as u64)
            .then_some((slot != NO_SLOT).then_some(position))
    }

    pub(super) fn keep(&self, shape: &'static Shape, position: Option<Position>) {
        let low_bits = match position {
            None => NO_SLOT,
            Some(Position { slot, .. }) if slot as u64 >= NO_SLOT => return,
            Some(Position { slot, is_final }) => slot as u64 | if is_final { FINAL_BIT } else { 0 },
        };
        let address = ptr::from_ref(shape).addr() as u64;
        self.0.store(address << 16 | low_bits, Relaxed);
    }
}

const CACHE_LINES: usize = 16;

/// A name that is looked up at run time. It remembers its position in the shapes it has met.
pub struct Name {
    cache: [Memo; CACHE_LINES],
    literal: Literal,
}

impl Name {
    pub const fn new(text: &'static str) -> Name {
        Name {
            cache: [const { Memo(AtomicU64::new(0)) }; CACHE_LINES],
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
        self.cache[usize::from(number) % CACHE_LINES].recall(shape)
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
        self.cache[usize::from(shape.number) % CACHE_LINES].keep(shape, position);
        position
    }
}
