//! The layout that all heap objects share, and their reference counts.

use std::cell::Cell;
use std::ptr::{self, NonNull};

use super::{allocator, exhaustion, hold, natives};

/// A word at or above this holds a counted pointer in its low 48 bits.
pub const FIRST_COUNTED: u64 = 0xFFF9 << 48;
pub const ADDRESS_MASK: u64 = (1 << 48) - 1;
/// A bare pointer below this is null, or a gap in an array.
pub const FIRST_ADDRESS: u64 = 2;
pub const HEADER_WORDS: usize = 2;

/// What follows the header.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum Kind {
    Free,
    /// Data without pointers.
    Bytes,
    /// Like `Struct`, but never part of a cycle, so the collector passes it over.
    Tree,
    /// A pointer to a [`Layout`], then fields.
    Struct,
    /// A `Record` whose static data starts with the [`Layout`] of further fields.
    NamedStruct,
    /// A pointer to static data, then `len` bare pointers.
    Pointers,
    /// `len` words.
    Array,
    /// A pointer to static data, a link word that is never cleared, then `len` words.
    Record,
    /// A Rust value; see [`gc`](super::gc).
    Native,
}

impl Kind {
    #[inline(always)]
    pub fn is_scanned(self) -> bool {
        self as u8 > Kind::Tree as u8
    }
}

/// Where the fields of a struct hold references.
pub struct Layout {
    /// The size, without the header.
    pub words: usize,
    pub references: &'static [Reference],
}

#[derive(Clone, Copy)]
pub struct Reference {
    /// Counted from the end of the header.
    pub word: usize,
    /// The word refers to an object if it is at least this.
    pub least: u64,
}

#[repr(C)]
pub struct Header {
    /// Below 2^31, or the process ends.
    pub count: Cell<u32>,
    /// The collector's scratch space, or the hash of a string.
    pub spare: Cell<u32>,
    pub kind: Kind,
    /// The size in words, or 0 for an object that has an allocation of its own.
    pub class: u8,
    /// Free for the object's owner to use.
    pub flags: u16,
    pub len: Cell<u32>,
}

/// An uncounted pointer to an object. Whoever holds one must know that the object is alive.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Object(pub NonNull<Header>);

impl Object {
    /// # Safety
    /// The low 48 bits of `word` must be the address of a live object.
    #[inline(always)]
    pub unsafe fn from_word(word: u64) -> Object {
        let address = (word & ADDRESS_MASK) as usize;
        Object(unsafe { NonNull::new_unchecked(ptr::with_exposed_provenance_mut(address)) })
    }

    #[inline(always)]
    pub fn address(self) -> u64 {
        self.0.as_ptr().expose_provenance() as u64
    }

    /// # Safety
    /// The object must stay alive for `'a`. So it is for all the unsafe methods here.
    #[inline(always)]
    pub unsafe fn header<'a>(self) -> &'a Header {
        unsafe { self.0.as_ref() }
    }

    /// The word at `index`, counted from the end of the header.
    #[inline(always)]
    pub unsafe fn word(self, index: usize) -> *mut u64 {
        unsafe { self.0.as_ptr().cast::<u64>().add(HEADER_WORDS + index) }
    }

    #[inline(always)]
    pub unsafe fn layout(self) -> &'static Layout {
        unsafe { self.word(0).cast::<&Layout>().read() }
    }

    /// Visits each word that refers to an object. A native object has none.
    #[inline(always)]
    pub unsafe fn for_each_reference(self, mut visit: impl FnMut(&Cell<u64>)) {
        unsafe {
            let mut offer = |index: usize, least: u64| {
                let word = &*self.word(index).cast::<Cell<u64>>();
                if word.get() >= least {
                    visit(word);
                }
            };
            let (kind, length) = (self.header().kind, self.header().len.get() as usize);
            if matches!(kind, Kind::Tree | Kind::Struct | Kind::NamedStruct) {
                for reference in self.layout().references {
                    offer(reference.word, reference.least);
                }
            }
            let (words, least) = match kind {
                Kind::Array => (0..length, FIRST_COUNTED),
                Kind::Record | Kind::NamedStruct => (1..length + 2, FIRST_COUNTED),
                Kind::Pointers => (1..length + 1, FIRST_ADDRESS),
                _ => return,
            };
            words.for_each(|index| offer(index, least));
        }
    }

    #[inline(always)]
    pub unsafe fn retain(self) {
        unsafe {
            let count = &self.header().count;
            // This lets the optimiser cancel a retain against the release that follows it.
            std::hint::assert_unchecked(count.get().cast_signed() > 0);
            count.set(count.get().wrapping_add(1));
            // `mem::forget` makes references that take no memory.
            if count.get().cast_signed() < 0 {
                exhaustion::too_many_references();
            }
        }
    }

    /// Gives up a reference that the caller owns.
    #[inline(always)]
    pub unsafe fn release(self) {
        unsafe {
            if self.was_last_reference() {
                free(self);
            }
        }
    }

    #[inline(always)]
    unsafe fn was_last_reference(self) -> bool {
        let count = unsafe { &self.header().count };
        count.set(count.get().wrapping_sub(1));
        count.get() == 0
    }

    /// Dead objects form lists through their first word, which they no longer need.
    #[inline(always)]
    pub unsafe fn next(self) -> *mut Option<Object> {
        self.0.as_ptr().cast()
    }
}

/// An [`Object`] that fills a word, as fields and elements must. `None` of it is a word of zeros.
#[derive(Clone, Copy)]
#[cfg_attr(target_pointer_width = "64", repr(transparent))]
#[cfg_attr(not(target_pointer_width = "64"), repr(C, align(8)))]
pub struct Wide(
    #[cfg(target_pointer_width = "64")] Object,
    #[cfg(not(target_pointer_width = "64"))] std::num::NonZeroU64,
);

#[cfg(target_pointer_width = "64")]
impl Wide {
    #[inline(always)]
    pub fn of(object: Object) -> Wide {
        Wide(object)
    }

    #[inline(always)]
    pub fn get(self) -> Object {
        self.0
    }
}

#[cfg(not(target_pointer_width = "64"))]
impl Wide {
    #[inline(always)]
    pub fn of(object: Object) -> Wide {
        Wide(
            object
                .0
                .expose_provenance()
                .try_into()
                .expect("it is no wider"),
        )
    }

    #[inline(always)]
    pub fn get(self) -> Object {
        // SAFETY: it was made of an object's address.
        unsafe { Object::from_word(self.0.get()) }
    }
}

const _: () = assert!(size_of::<Option<Wide>>() == size_of::<u64>());

/// Frees an object without references, and all that only it refers to.
#[inline(never)]
unsafe fn free(first: Object) {
    if hold::is_held() {
        return unsafe { hold::keep(first) };
    }
    // SAFETY: nothing else can see the object.
    unsafe {
        match first.header().kind {
            Kind::Bytes => allocator::deallocate(first),
            _ => free_container(first),
        }
    }
}

#[inline(never)]
unsafe fn free_container(first: Object) {
    let (mut object, mut waiting, mut met_native) = (first, None, false);
    // SAFETY: each object on `waiting` has lost its last reference, so nothing else can see it.
    unsafe {
        loop {
            if object.header().kind == Kind::Native {
                natives::add_dead(object);
                met_native = true;
            } else {
                object.for_each_reference(|word| {
                    let child = Object::from_word(word.get());
                    if child.was_last_reference() {
                        child.next().write(waiting.replace(child));
                    }
                });
                allocator::deallocate(object);
            }
            let Some(next) = waiting else { break };
            (object, waiting) = (next, next.next().read());
        }
    }
    if met_native {
        natives::drop_dead();
    }
}
