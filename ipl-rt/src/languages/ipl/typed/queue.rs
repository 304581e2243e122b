//! Queues and stacks of one type of element, as a ring in an array.

use std::cell::Cell;

use super::element::{Content, duplicate};
use super::{Array, Element, Head, Ref};
use crate::languages::ipl::value::{Int, MAX_ARRAY_LENGTH, faults};
use crate::process::Result;

const FIRST_CAPACITY: usize = 4;
const KEPT_CAPACITY: usize = 32;

pub type Queue<T> = Sequence<T, false>;
pub type Stack<T> = Sequence<T, true>;

/// Both are taken from the front.
#[repr(C)]
pub struct Sequence<T: Element, const IS_STACK: bool> {
    head: Head,
    /// Only the `size` elements from `front` on are initialised.
    ring: Cell<Option<Ref<Array<T>>>>,
    front: Cell<u32>,
    size: Cell<u32>,
    /// That of the ring: 0 or a power of two.
    capacity: Cell<u32>,
}

super::object::own_struct!([T: Element, const IS_STACK: bool] Sequence<T, IS_STACK>, [1], None);

impl<T: Element, const IS_STACK: bool> Sequence<T, IS_STACK> {
    #[inline]
    pub fn empty() -> Ref<Self> {
        Self::on_heap(Sequence {
            head: Head::default(),
            ring: Cell::new(None),
            front: Cell::new(0),
            size: Cell::new(0),
            capacity: Cell::new(0),
        })
    }

    pub fn of<U: Content<Item = T>, const N: usize>(items: &Array<U, N>) -> Result<Ref<Self>> {
        let sequence = Self::with_room(items.count())?;
        sequence.put_all(items).map(|()| sequence)
    }

    #[inline]
    fn with_room(size: usize) -> Result<Ref<Self>> {
        let sequence = Self::empty();
        if size > 0 {
            let capacity = size.next_power_of_two().max(FIRST_CAPACITY);
            // SAFETY: none of its elements counts yet.
            sequence.ring.set(Some(unsafe { Array::vacant(capacity) }?));
            sequence.capacity.set(capacity as u32);
        }
        Ok(sequence)
    }

    /// `test` sees the elements that were there at the start, whatever it does.
    #[inline]
    pub fn filter(&self, mut test: impl FnMut(T) -> Result<bool>) -> Result<Ref<Self>> {
        let size = self.size.get() as usize;
        let kept = Self::with_room(size)?;
        // SAFETY: nothing else sees `kept`, whose ring has room for `size` elements from its start.
        // Each is initialised, and then taken before its place is used again.
        unsafe {
            let ring = || (*kept.ring.as_ptr()).as_deref().unwrap_unchecked();
            for index in 0..size {
                ring().init(index, self.item(index)?);
            }
            for index in 0..size {
                let item = ring().take(index).unwrap_unchecked();
                if test(duplicate(&item))? {
                    ring().init(kept.size.replace(kept.size.get() + 1) as usize, item);
                }
            }
        }
        match kept.size.get() as usize >= size / 4 {
            true => Ok(kept),
            // A copy wastes less room.
            false => Self::of(&*kept.to_array()?),
        }
    }

    /// The ring, and where in it the element is that is `offset` from the front.
    ///
    /// # Safety
    /// There must be a ring, which dangles once it is replaced.
    #[inline(always)]
    unsafe fn locate(&self, offset: u32) -> (&Array<T>, usize) {
        let index = self.front.get().wrapping_add(offset) & (self.capacity.get() - 1);
        (
            unsafe { (*self.ring.as_ptr()).as_deref().unwrap_unchecked() },
            index as usize,
        )
    }

    #[inline]
    pub fn size(&self) -> Int {
        Int(self.size.get() as i32)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.size.get() == 0
    }

    #[inline]
    pub fn put(&self, item: T) -> Result<()> {
        while self.size.get() == self.capacity.get() {
            self.grow()?;
        }
        if IS_STACK {
            self.front.set(self.front.get().wrapping_sub(1));
        }
        // SAFETY: there is room, so there is a ring.
        unsafe {
            let (ring, index) = self.locate(if IS_STACK { 0 } else { self.size.get() });
            ring.init(index, item);
        }
        self.size.set(self.size.get() + 1);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn grow(&self) -> Result<()> {
        let size = self.size.get();
        if size as usize == MAX_ARRAY_LENGTH {
            return Err(faults::too_many_elements(u64::from(size) + 1));
        }
        let capacity = (2 * size as usize).max(FIRST_CAPACITY);
        // SAFETY: the elements move to the start of a ring that has room for them.
        unsafe {
            let larger = Array::<T>::vacant(capacity)?;
            // Allocating may have run a host's destructors.
            if size != self.size.get() {
                return Ok(());
            }
            for offset in 0..size {
                let (ring, index) = self.locate(offset);
                ring.move_to(index, &larger, offset as usize);
            }
            self.front.set(0);
            self.capacity.set(capacity as u32);
            self.ring.set(Some(larger));
        }
        Ok(())
    }

    #[inline]
    pub fn take(&self) -> Result<T> {
        self.take_any()
            .ok_or_else(|| faults::nothing_to_take(IS_STACK))
    }

    #[inline(always)]
    fn take_any(&self) -> Option<T> {
        if self.is_empty() {
            return None;
        }
        // SAFETY: the front element is initialised, and is no longer counted afterwards.
        let item = unsafe {
            let (ring, index) = self.locate(0);
            ring.take(index)
        };
        self.front.set(self.front.get().wrapping_add(1));
        self.size.set(self.size.get() - 1);
        item
    }

    /// Part of a long literal.
    pub fn put_each<const M: usize>(&self, items: [T; M]) -> Result<()> {
        items.into_iter().try_for_each(|item| self.put(item))
    }

    pub fn put_all<U: Content<Item = T>, const N: usize>(&self, items: &Array<U, N>) -> Result<()> {
        match IS_STACK {
            // The first element ends on top.
            true => items.items().rev().try_for_each(|item| self.put(item?)),
            false => items.items().try_for_each(|item| self.put(item?)),
        }
    }

    pub fn remove_all(&self) {
        // A small ring is likely to be filled again.
        if self.capacity.get() as usize <= KEPT_CAPACITY {
            return (0..self.size.get()).for_each(|_| drop(self.take_any()));
        }
        self.size.set(0);
        self.capacity.set(0);
        self.ring.set(None);
    }

    #[inline]
    fn item(&self, offset: usize) -> Result<T> {
        // SAFETY: the first `size` elements are initialised.
        let item = (offset < self.size.get() as usize).then(|| unsafe {
            let (ring, index) = self.locate(offset as u32);
            ring.cloned(index)
        });
        item.flatten().ok_or_else(|| faults::unset_element(offset))
    }

    #[inline]
    pub fn any(&self, mut test: impl FnMut(T) -> Result<bool>) -> Result<bool> {
        for offset in 0..self.size.get() as usize {
            if test(self.item(offset)?)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn to_array(&self) -> Result<Ref<Array<T>>> {
        Array::build(self.size.get() as usize, |offset| self.item(offset))
    }
}
