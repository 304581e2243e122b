//! Strings: a header, then UTF-16 units. One that nobody shares grows in place.
#![allow(unsafe_code)]

use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;

use super::boxed::tag;
use super::shape::Memo;
use super::{Int, Value, faults, key};
use crate::heap::allocator;
use crate::heap::object::{HEADER_WORDS, Header, Kind, Object};
use crate::process::{Result, fail};

const MAX_TEXT_LENGTH: usize = 1 << 28;
const UNITS_PER_WORD: usize = 4;

/// A string constant, converted on first use.
pub struct Literal {
    text: &'static str,
    /// A [`Memo`], then the text as the heap would have it.
    words: OnceLock<Box<[AtomicU64]>>,
}

/// The value of a string constant.
#[doc(hidden)]
#[macro_export]
macro_rules! text {
    ("") => {
        $crate::internal::ipl::Value::empty_text()
    };
    ($text:literal) => {{
        static LITERAL: $crate::internal::ipl::Literal = $crate::internal::ipl::Literal::new($text);
        LITERAL.value()
    }};
}

impl Literal {
    pub const fn new(text: &'static str) -> Literal {
        Literal {
            text,
            words: OnceLock::new(),
        }
    }

    pub(super) fn as_str(&self) -> &'static str {
        self.text
    }

    #[inline]
    pub fn value(&'static self) -> Value {
        let words = match self.words.get() {
            Some(words) => words,
            None => self.convert(),
        };
        // SAFETY: `convert` laid the words out as a text, which is never freed or changed.
        unsafe {
            let address = words.as_ptr().add(1).expose_provenance() as u64;
            Value::from_object(tag::LITERAL, Object::from_word(address))
        }
    }

    #[cold]
    #[inline(never)]
    fn convert(&self) -> &[AtomicU64] {
        self.words.get_or_init(|| {
            let units: Vec<u16> = self.text.encode_utf16().collect();
            let length = 1 + HEADER_WORDS + units.len().div_ceil(UNITS_PER_WORD);
            let mut words: Box<[AtomicU64]> = (0..length).map(|_| AtomicU64::new(0)).collect();
            // SAFETY: zeros are a valid header, and the units fit behind it.
            unsafe {
                let start = words.as_mut_ptr().add(1);
                (*start.cast::<Header>()).len.set(units.len() as u32);
                (*start.cast::<Header>())
                    .spare
                    .set(key::hash_of_word(&units));
                start
                    .add(HEADER_WORDS)
                    .cast::<u16>()
                    .copy_from(units.as_ptr(), units.len());
            }
            words
        })
    }
}

/// Most pieces are a few units long, for which calling `memcpy` costs more than copying.
#[inline(always)]
unsafe fn copy_units(from: &[u16], to: *mut u16) {
    let (source, length) = (from.as_ptr(), from.len());
    unsafe {
        let ends = |width: usize| {
            to.copy_from_nonoverlapping(source, width);
            to.add(length - width)
                .copy_from_nonoverlapping(source.add(length - width), width);
        };
        match length {
            0 => {}
            1 => to.write(from[0]),
            2..4 => ends(2),
            4..=8 => ends(4),
            _ => to.copy_from_nonoverlapping(source, length),
        }
    }
}

/// The same holds for `memcmp`.
#[inline(always)]
pub(super) fn same_units(first: &[u16], second: &[u16]) -> bool {
    fn same_ends<const N: usize>(first: &[u16], second: &[u16]) -> bool {
        first.first_chunk::<N>() == second.first_chunk()
            && first.last_chunk::<N>() == second.last_chunk()
    }
    first.len() == second.len()
        && match first.len() {
            0..2 => first.first() == second.first(),
            2..4 => same_ends::<2>(first, second),
            4..=8 => same_ends::<4>(first, second),
            _ => same_ends::<8>(first, second) && (first.len() <= 16 || first == second),
        }
}

impl Value {
    #[inline(always)]
    pub fn is_text(&self) -> bool {
        self.tag() | 1 == tag::TEXT
    }

    #[inline(always)]
    pub fn units(&self) -> Option<&[u16]> {
        // SAFETY: both kinds of text have this layout. Only `push_units` changes one, and it
        // needs the sole reference, so not while this one is borrowed.
        self.is_text().then(|| unsafe {
            let object = Object::from_word(self.bits());
            std::slice::from_raw_parts(object.word(0).cast(), object.header().len.get() as usize)
        })
    }

    /// The hash of a string that is not the text of an integer, and otherwise 0.
    #[inline(always)]
    pub(crate) fn word_hash(&self) -> u32 {
        let Some(units) = self.units() else { return 0 };
        // SAFETY: this value keeps it alive. Threads share only literals, which come with a hash.
        let kept = unsafe { &Object::from_word(self.bits()).header().spare };
        if kept.get() == 0 && self.tag() == tag::TEXT {
            kept.set(key::hash_of_word(units));
        }
        kept.get()
    }

    /// Whether it is a string like `word`, which has this hash. Its own must have been asked for.
    #[inline(always)]
    pub(crate) fn is_same_word(&self, word: &Value, hash: u32) -> bool {
        let Some(units) = self.units() else {
            return false;
        };
        // SAFETY: this value keeps it alive.
        let kept = unsafe { &Object::from_word(self.bits()).header().spare };
        kept.get() == hash && word.units().is_some_and(|other| same_units(units, other))
    }

    /// For a string constant, where it was last found as a name.
    #[inline(always)]
    pub(super) fn memo(&self) -> Option<&Memo> {
        let text = self.object(tag::LITERAL)?;
        // SAFETY: an atomic word lies before each literal's header, and a memo is just that.
        Some(unsafe { text.0.cast::<Memo>().sub(1).as_ref() })
    }

    /// Whether it is this string, which must be ASCII.
    #[inline(always)]
    pub fn is(&self, text: &str) -> bool {
        self.units().is_some_and(|units| {
            units.len() == text.len()
                && text
                    .bytes()
                    .zip(units)
                    .all(|(byte, &unit)| u16::from(byte) == unit)
        })
    }

    pub fn from_units(units: &[u16]) -> Result<Value> {
        joined(units, &[], 0)
    }

    pub fn from_text(text: &str) -> Result<Value> {
        Value::from_units(&text.encode_utf16().collect::<Vec<u16>>())
    }

    /// A new string that can grow by `room` units where it lies.
    #[inline]
    pub(super) fn text_with_room(units: &[u16], room: usize) -> Result<Value> {
        joined(units, &[], room)
    }

    /// Whether it is a string that nothing else refers to.
    #[inline(always)]
    pub(super) fn is_unshared_text(&self) -> bool {
        // SAFETY: this value keeps the object alive.
        (self.object(tag::TEXT)).is_some_and(|object| unsafe { object.header().count.get() } == 1)
    }

    /// The length of what is known to be a string.
    #[inline]
    pub fn length(&self) -> Int {
        Int(self.units().map_or(0, <[u16]>::len) as i32)
    }

    #[inline]
    pub(super) fn push_ascii(self, more: &[u8]) -> Result<Value> {
        self.push_backwards(more.len(), |index| more[index].into())
    }

    /// Appends `count` units, which it asks for last first. Writing them where they stay is
    /// quicker than copying them, as a wide read must wait for narrow writes.
    #[inline(always)]
    pub(super) fn push_backwards(
        self,
        count: usize,
        mut unit: impl FnMut(usize) -> u16,
    ) -> Result<Value> {
        // SAFETY: this value keeps it alive.
        let has_room = |&object: &Object| unsafe {
            object.header().count.get() == 1
                && object.header().len.get() as usize + count
                    <= allocator::words_of(object) * UNITS_PER_WORD
        };
        let text = if self.object(tag::TEXT).is_some_and(|it| has_room(&it)) {
            self
        } else {
            self.with_more_room(count)?
        };
        // SAFETY: it has room, and with the sole reference nobody sees the change.
        unsafe {
            let object = Object::from_word(text.bits());
            let length = object.header().len.get() as usize;
            for index in (0..count).rev() {
                object
                    .word(0)
                    .cast::<u16>()
                    .add(length + index)
                    .write(unit(index));
            }
            object.header().len.set((length + count) as u32);
            object.header().spare.set(0);
        }
        Ok(text)
    }

    #[inline(never)]
    fn with_more_room(self, count: usize) -> Result<Value> {
        let units = self.units().unwrap_or_default();
        match units.len() + count > MAX_TEXT_LENGTH {
            true => Err(too_long()),
            false => joined(
                units,
                &[],
                count
                    + if self.is_unshared_text() {
                        units.len()
                    } else {
                        4
                    },
            ),
        }
    }

    /// Appends to this value, which must be a string.
    #[inline(always)]
    pub(crate) fn push_units(self, more: &[u16]) -> Result<Value> {
        if let Some(object) = self.object(tag::TEXT) {
            // SAFETY: with the sole reference nobody sees the change, and `more` lies elsewhere.
            unsafe {
                let header = object.header();
                let length = header.len.get() as usize;
                let capacity = allocator::words_of(object) * UNITS_PER_WORD;
                if header.count.get() == 1 && length + more.len() <= capacity {
                    copy_units(more, object.word(0).cast::<u16>().add(length));
                    header.len.set((length + more.len()) as u32);
                    header.spare.set(0);
                    return Ok(self);
                }
            }
        }
        self.grown(more)
    }

    #[inline(never)]
    fn grown(self, more: &[u16]) -> Result<Value> {
        let units = self.units().unwrap_or_default();
        joined(
            units,
            more,
            if self.is_unshared_text() {
                units.len()
            } else {
                4
            },
        )
    }
}

/// A new string of both parts, with room for at least `room` more units.
#[inline(always)]
fn joined(first: &[u16], second: &[u16], room: usize) -> Result<Value> {
    let length = first.len() + second.len();
    if length > MAX_TEXT_LENGTH {
        return Err(too_long());
    }
    // Sizes go in steps of two words, so that strings share few size classes.
    let capacity = (length + room)
        .min(MAX_TEXT_LENGTH)
        .next_multiple_of(2 * UNITS_PER_WORD);
    let object = allocator::try_allocate(Kind::Bytes, capacity / UNITS_PER_WORD, length as u32, 0)
        .ok_or_else(faults::out_of_memory)?;
    // SAFETY: the object has room for `capacity` units.
    unsafe {
        copy_units(first, object.word(0).cast());
        copy_units(second, object.word(0).cast::<u16>().add(first.len()));
        Ok(Value::from_object(tag::TEXT, object))
    }
}

#[cold]
fn too_long() -> crate::process::Fault {
    fail(format_args!(
        "a string cannot be longer than {MAX_TEXT_LENGTH} characters"
    ))
}
