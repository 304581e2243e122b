//! Arrays of one type of element: a header, the class, the elements, and marks if they need any.
//!
//! An array of `Value` has no class, and is the very array that dynamic code uses.

use std::cell::UnsafeCell;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use super::element::{Content, Gap, RARE_INT, UNSET_WORD, duplicate};
use super::field::OwnPointer;
use super::object::is_of_type;
use super::pointer::object_of;
use super::{Counted, Element, Holds, Owned, Ref, Stored};
use crate::heap::object::{self as heap, HEADER_WORDS, Kind};
use crate::heap::{Hold, allocator, out_of_memory};
use crate::languages::ipl::value::boxed::rarely;
use crate::languages::ipl::value::class::Sort;
use crate::languages::ipl::value::{Class, Int, MAX_ARRAY_LENGTH, Value, faults};
use crate::process::Result;

const WORD: usize = size_of::<u64>();

type Packed<T> = <<T as Content>::Item as Element>::Packed;

/// An array of `N` elements, or of any number if `N` is 0.
#[repr(C)]
pub struct Array<T: Content, const N: usize = 0>(
    UnsafeCell<[u64; HEADER_WORDS]>,
    PhantomData<(T, Value)>,
);

// SAFETY: an array starts with its header, and exists only on the heap.
unsafe impl<T: Content, const N: usize> Counted for Array<T, N> {
    #[inline(always)]
    unsafe fn is(object: heap::Object) -> bool {
        unsafe {
            let header = object.header();
            match Self::KIND {
                Kind::Array => {
                    header.kind == Kind::Array && (N == 0 || header.len.get() as usize == N)
                }
                _ => is_of_type::<Self>(object),
            }
        }
    }
}

impl<T: Content, const N: usize> Array<T, N> {
    const KIND: Kind = match T::Item::HOLDS {
        Holds::Value => Kind::Array,
        Holds::Pointer => Kind::Pointers,
        _ => Kind::Bytes,
    };
    const FIRST_WORD: usize = !matches!(Self::KIND, Kind::Array) as usize;
    const HAS_MARKS: bool = T::HAS_GAPS && matches!(T::Item::GAP, Gap::RareInt | Gap::Unmarked);
    const MARKS_ALL: bool = T::HAS_GAPS && matches!(T::Item::GAP, Gap::Unmarked);
    const CLASS: &'static Class = &Class::generic::<Self>(Sort::Array(Self::read_as_value), &[]);

    unsafe fn read_as_value(object: heap::Object, index: usize) -> Value {
        let array = unsafe { object.0.cast::<Self>().as_ref() };
        array.cloned(index).map_or(Value::UNSET, Into::into)
    }

    /// A new array with gaps where its type allows them or the heap would look.
    ///
    /// # Safety
    /// Without gaps, no element may be read before it is [`init`](Self::init)ialised.
    #[inline]
    pub(super) unsafe fn vacant(length: usize) -> Result<Ref<Self>> {
        const { assert!(align_of::<Packed<T>>() <= WORD && size_of::<Packed<T>>() <= 1 << 10) };
        if N != 0 && length != N {
            faults::wrong_inference();
        }
        let marks = if Self::HAS_MARKS {
            length.div_ceil(8)
        } else {
            0
        };
        let object = allocate(Self::KIND, length, size_of::<Packed<T>>(), marks)?;
        unsafe {
            if Self::KIND != Kind::Array {
                object.word(0).cast::<&Class>().write(Self::CLASS);
            }
            let array = Ref::<Self>::of(object);
            array.marks().write_bytes(0, marks);
            if T::HAS_GAPS || Self::KIND != Kind::Bytes {
                for index in 0..length {
                    array.write_gap(index);
                }
            }
            Ok(array)
        }
    }

    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        // SAFETY: no longer array is ever made.
        unsafe {
            let length = if N != 0 {
                N
            } else {
                object_of(self).header().len.get() as usize
            };
            std::hint::assert_unchecked(length <= MAX_ARRAY_LENGTH);
            length
        }
    }

    // Each of the unsafe methods needs an index below the length.

    #[inline(always)]
    pub(super) unsafe fn address(&self, index: usize) -> *mut Packed<T> {
        unsafe { (object_of(self).word(Self::FIRST_WORD).cast::<Packed<T>>()).add(index) }
    }

    #[inline(always)]
    unsafe fn marks(&self) -> *mut u8 {
        unsafe { self.address(self.count()).cast() }
    }

    #[inline(always)]
    unsafe fn is_marked(&self, index: usize) -> bool {
        unsafe { self.marks().add(index / 8).read() >> (index % 8) & 1 == 1 }
    }

    #[inline(always)]
    unsafe fn set_mark(&self, index: usize, is_marked: bool) {
        let byte = unsafe { &mut *self.marks().add(index / 8) };
        *byte = *byte & !(1 << (index % 8)) | u8::from(is_marked) << (index % 8);
    }

    #[inline(always)]
    unsafe fn write_gap(&self, index: usize) {
        unsafe {
            match T::Item::GAP {
                Gap::Word(word) => self.address(index).cast::<u64>().write(word),
                Gap::Nan => self.address(index).cast::<u64>().write(UNSET_WORD),
                Gap::Byte(byte) => self.address(index).cast::<u8>().write(byte),
                Gap::RareInt => self.address(index).cast::<i32>().write(RARE_INT),
                Gap::Unmarked => {}
            }
        }
    }

    #[inline(always)]
    unsafe fn looks_like_gap(&self, index: usize) -> bool {
        unsafe {
            match T::Item::GAP {
                Gap::Word(word) => self.address(index).cast::<u64>().read() == word,
                Gap::Nan => is_unset(self.address(index).cast::<f64>().read()),
                Gap::Byte(byte) => self.address(index).cast::<u8>().read() == byte,
                Gap::RareInt => self.address(index).cast::<i32>().read() == RARE_INT,
                Gap::Unmarked => true,
            }
        }
    }

    /// A copy that owns nothing. No code of the program may run while it is in use.
    #[inline(always)]
    pub(super) unsafe fn peek(&self, index: usize) -> Option<ManuallyDrop<T::Item>> {
        unsafe {
            // rustc heeds `cold_path` only if no other test, not even of a constant, comes before it.
            if Self::MARKS_ALL {
                if !self.is_marked(index) {
                    return None;
                }
            } else if T::HAS_GAPS && self.looks_like_gap(index) {
                std::hint::cold_path();
                if !(Self::HAS_MARKS && self.is_marked(index)) {
                    return None;
                }
            }
            Some(ManuallyDrop::new(T::Item::unpack(
                self.address(index).read(),
            )))
        }
    }

    /// Stores without releasing what was there.
    #[inline(always)]
    pub(super) unsafe fn init(&self, index: usize, item: T::Item) {
        unsafe {
            self.address(index).write(item.pack());
            if Self::MARKS_ALL {
                self.set_mark(index, true);
            } else if Self::HAS_MARKS && self.looks_like_gap(index) {
                std::hint::cold_path();
                self.set_mark(index, true);
            }
        }
    }

    #[inline(always)]
    pub(super) unsafe fn store(&self, index: usize, item: T::Item) {
        unsafe {
            let old = if Self::KIND == Kind::Bytes {
                None
            } else {
                self.peek(index)
            };
            self.init(index, item);
            drop(old.map(ManuallyDrop::into_inner));
        }
    }

    /// Moves an element out. Without gaps, it must then be initialised again before it is read.
    #[inline(always)]
    pub(super) unsafe fn take(&self, index: usize) -> Option<T::Item> {
        unsafe {
            let item = self.peek(index)?;
            if T::HAS_GAPS || Self::KIND != Kind::Bytes {
                self.write_gap(index);
            }
            if Self::HAS_MARKS {
                self.set_mark(index, false);
            }
            Some(ManuallyDrop::into_inner(item))
        }
    }

    #[inline(always)]
    pub(super) unsafe fn move_to(&self, index: usize, target: &Self, to: usize) {
        if let Some(item) = unsafe { self.take(index) } {
            unsafe { target.init(to, item) };
        }
    }

    /// `None` for a gap, and beyond the end.
    #[inline]
    pub(super) fn cloned(&self, index: usize) -> Option<T::Item> {
        if index >= self.count() {
            return None;
        }
        // SAFETY: the index is checked.
        Some(duplicate::<T::Item>(&*unsafe { self.peek(index) }?))
    }

    /// An array of what `item` gives for each index.
    #[inline]
    pub(super) fn build(
        length: usize,
        mut item: impl FnMut(usize) -> Result<T::Item>,
    ) -> Result<Ref<Self>> {
        // SAFETY: nothing else sees the array until it is full.
        unsafe {
            let array = Self::vacant(length)?;
            for index in 0..length {
                array.init(index, item(index)?);
            }
            Ok(array)
        }
    }

    /// `new array[length]`
    #[inline]
    pub fn unset(length: Int) -> Result<Ref<Self>> {
        const { assert!(T::HAS_GAPS) };
        if length.0 < 0 {
            Value::check_sizes(&[length])?;
        }
        // SAFETY: it has gaps.
        unsafe { Self::vacant(length.0 as usize) }
    }

    /// The same, for one that is filled before anything reads it.
    #[inline]
    pub fn blank(length: Int) -> Result<Ref<Self>>
    where
        T::Item: Default,
    {
        Self::repeating(length, || Ok(T::Item::default()))
    }

    /// An array of what `item` gives each time.
    #[inline]
    pub fn repeating(length: Int, mut item: impl FnMut() -> Result<T::Item>) -> Result<Ref<Self>> {
        if length.0 < 0 {
            Value::check_sizes(&[length])?;
        }
        Self::build(length.0 as usize, |_| item())
    }

    /// A literal.
    #[inline]
    pub fn of<const M: usize>(items: [T::Item; M]) -> Ref<Self> {
        // SAFETY: it is filled at once.
        unsafe {
            let Ok(array) = Self::vacant(M) else {
                out_of_memory()
            };
            let items = ManuallyDrop::new(items);
            for index in 0..M {
                array.init(index, items.as_ptr().add(index).read());
            }
            array
        }
    }

    /// A literal of constants.
    pub fn of_constants<C: Copy + Into<T::Item>>(constants: &[C]) -> Ref<Self> {
        let array = Self::build(constants.len(), |index| Ok(constants[index].into()));
        array.unwrap_or_else(|_| out_of_memory())
    }

    #[inline]
    pub fn length(&self) -> Int {
        Int(self.count() as i32)
    }

    /// The place of an element, to read or assign.
    #[inline]
    pub fn item(&self, index: impl Into<Int>) -> Result<Item<'_, T, N>> {
        let Int(index) = index.into();
        match (index as u32 as usize) < self.count() {
            true => Ok(Item(self, index as u32 as usize)),
            false => Err(faults::outside_array(index, self.count())),
        }
    }

    #[inline]
    pub fn get(&self, index: impl Into<Int>) -> Result<T::Item> {
        self.item(index)?.get()
    }

    #[inline]
    pub fn set(&self, index: impl Into<Int>, item: T::Item) -> Result<()> {
        self.item(index)?.set(item);
        Ok(())
    }

    #[inline]
    pub fn lend<'h>(
        &self,
        index: impl Into<Int>,
        hold: &'h Hold,
    ) -> Result<<T::Item as Owned>::Lent<'h>>
    where
        T::Item: Owned + OwnPointer,
    {
        Ok(T::Item::held(&*self.item(index)?.peek()?, hold))
    }

    /// `arrayCopy`
    pub fn copy_to<const M: usize>(
        &self,
        from: Int,
        target: &Array<T, M>,
        to: Int,
        count: Int,
    ) -> Result<()> {
        faults::check_slice(from.0, count.0, self.count())?;
        faults::check_slice(to.0, count.0, target.count())?;
        let (from, to, count) = (from.0 as usize, to.0 as usize, count.0.max(0) as usize);
        // SAFETY: both ranges are inside their arrays, and these elements are all in their bytes.
        unsafe {
            let needs_mark = |index| Self::HAS_MARKS && self.looks_like_gap(index);
            if count > 0 && Self::KIND == Kind::Bytes && !(from..from + count).any(needs_mark) {
                self.address(from).copy_to(target.address(to), count);
                return Ok(());
            }
        }
        // SAFETY: both ranges are inside their arrays, and a gap is made only where there can be one.
        let copy = |step: usize| unsafe {
            match self.peek(from + step) {
                Some(item) => target.store(to + step, duplicate::<T::Item>(&item)),
                None => drop(target.take(to + step)),
            }
        };
        // The two ranges may overlap.
        match to > from {
            true => (0..count).rev().for_each(copy),
            false => (0..count).for_each(copy),
        }
        Ok(())
    }
}

impl<T: Element> Array<T> {
    /// An array of those of the `most` items that are there.
    #[inline]
    pub(super) fn gather(
        most: usize,
        mut item: impl FnMut(usize) -> Result<Option<T>>,
    ) -> Result<Ref<Self>> {
        // SAFETY: nothing else sees the array until all that it is cut to is filled. An array
        // without gaps has no marks after its elements, and what is cut off owns nothing.
        unsafe {
            let (array, mut length) = (Self::vacant(most)?, 0);
            for index in 0..most {
                if let Some(item) = item(index)? {
                    array.init(length, item);
                    length += 1;
                }
            }
            object_of::<Self>(&array).header().len.set(length as u32);
            match length < most - most / 8 {
                // A copy wastes no room.
                true => Self::build(length, |index| Ok(array.take(index).unwrap_unchecked())),
                false => Ok(array),
            }
        }
    }
}

/// Room for `length` elements of `size` bytes, and then for `marks` bytes.
#[inline]
fn allocate(kind: Kind, length: usize, size: usize, marks: usize) -> Result<heap::Object> {
    if length > MAX_ARRAY_LENGTH {
        return Err(faults::too_many_elements(length as u64));
    }
    let bytes = (length.checked_mul(size)).and_then(|it| it.checked_add(marks));
    bytes
        .and_then(|bytes| {
            let words = usize::from(kind != Kind::Array) + bytes.div_ceil(WORD);
            allocator::try_allocate(kind, words, length as u32, 0)
        })
        .ok_or_else(faults::out_of_memory)
}

/// The first test leaves the float in its register, and is the one that a `Number` needs anyway.
#[inline(always)]
fn is_unset(float: f64) -> bool {
    float.is_nan() && {
        std::hint::cold_path();
        rarely(float.to_bits()) == UNSET_WORD
    }
}

/// An index that is inside its array.
pub struct Item<'a, T: Content, const N: usize>(&'a Array<T, N>, usize);

impl<T: Content, const N: usize> Item<'_, T, N> {
    #[inline(always)]
    fn peek(&self) -> Result<ManuallyDrop<T::Item>> {
        // SAFETY: the index was checked.
        match unsafe { self.0.peek(self.1) } {
            Some(item) => Ok(item),
            None => Err(faults::unset_element(self.1)),
        }
    }

    #[inline]
    pub fn get(&self) -> Result<T::Item> {
        Ok(duplicate::<T::Item>(&*self.peek()?))
    }

    #[inline]
    pub fn set(&self, item: T::Item) {
        // SAFETY: as above.
        unsafe { self.0.store(self.1, item) };
    }
}

impl<const N: usize> Array<Value, N> {
    /// A literal of strings.
    pub fn of_texts(texts: &[&str]) -> Ref<Self> {
        let array = Self::build(texts.len(), |index| Value::from_text(texts[index]));
        array.unwrap_or_else(|_| out_of_memory())
    }
}
