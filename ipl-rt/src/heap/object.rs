//! The layout that all heap objects share, and their reference counts.

use std::cell::Cell;
use std::ptr::{self, NonNull};

use super::{allocator, exhaustion, natives};

/// A word at or above this holds a counted pointer in its low 48 bits.
pub const FIRST_COUNTED: u64 = 0xFFFB << 48;
pub const ADDRESS_MASK: u64 = (1 << 48) - 1;
pub const HEADER_WORDS: usize = 2;

/// What follows the header.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum Kind {
    Free,
    /// Data without pointers.
    Bytes,
    /// `len` words.
    Array,
    /// A pointer to static data, a link word that is never cleared, then `len` words.
    Record,
    /// A Rust value; see [`gc`](super::gc).
    Native,
}

#[repr(C)]
pub struct Header {
    /// Below 2^31, or the process ends.
    pub count: Cell<u32>,
    /// The collector's scratch space, or the capacity of `Bytes`.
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

    /// The words of an array or a record that may hold pointers.
    #[inline(always)]
    pub unsafe fn words<'a>(self) -> &'a [Cell<u64>] {
        unsafe {
            let header = self.header();
            let link = usize::from(header.kind == Kind::Record);
            std::slice::from_raw_parts(self.word(link).cast(), header.len.get() as usize + link)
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

/// Frees an object without references, and all that only it refers to.
#[inline(never)]
unsafe fn free(first: Object) {
    let (mut object, mut waiting, mut met_native) = (first, None, false);
    // SAFETY: each object on `waiting` has lost its last reference, so nothing else can see it.
    unsafe {
        loop {
            match object.header().kind {
                Kind::Array | Kind::Record => {
                    for word in object
                        .words()
                        .iter()
                        .filter(|word| word.get() >= FIRST_COUNTED)
                    {
                        let child = Object::from_word(word.get());
                        if child.was_last_reference() {
                            child.next().write(waiting.replace(child));
                        }
                    }
                    allocator::deallocate(object);
                }
                Kind::Native => {
                    natives::add_dead(object);
                    met_native = true;
                }
                Kind::Bytes | Kind::Free => allocator::deallocate(object),
            }
            let Some(next) = waiting else { break };
            (object, waiting) = (next, next.next().read());
        }
    }
    if met_native {
        natives::drop_dead();
    }
}
