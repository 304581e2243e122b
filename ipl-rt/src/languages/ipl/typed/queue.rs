//! Queues and stacks of one type of element, as a ring in an array.

use std::cell::Cell;

use super::element::Content;
use super::{Array, Element, Head, Ref};
use crate::languages::ipl::value::{Int, MAX_ARRAY_LENGTH, faults};
use crate::process::Result;

const FIRST_CAPACITY: usize = 4;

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
        let sequence = Self::empty();
        sequence.put_all(items).map(|()| sequence)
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
        if self.is_empty() {
            return Err(faults::nothing_to_take(IS_STACK));
        }
        // SAFETY: the front element is initialised, and is no longer counted afterwards.
        let item = unsafe {
            let (ring, index) = self.locate(0);
            ring.take(index)
        };
        self.front.set(self.front.get().wrapping_add(1));
        self.size.set(self.size.get() - 1);
        item.ok_or_else(|| faults::unset_element(0))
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
