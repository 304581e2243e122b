//! The fields of a struct that change after it is made.

use std::cell::{Cell, OnceCell};
use std::mem::ManuallyDrop;

use super::element::duplicate;
use super::{Counted, Element, Optional, Owned, Ref};
use crate::heap::Hold;
use crate::languages::ipl::value::{Int, faults};
use crate::process::Result;

/// A variable that anyone may assign.
#[repr(transparent)]
pub struct Field<T: Element>(
    Cell<T::Packed>,
    /// Lets rustc see that a struct is sized without asking the same of those that it points to.
    (),
);

impl<T: Element> Clone for Field<T> {
    #[inline]
    fn clone(&self) -> Field<T> {
        Field::new(self.get())
    }
}

impl<T: Element> Field<T> {
    #[inline]
    pub fn new(value: T) -> Field<T> {
        Field(Cell::new(value.pack()), ())
    }

    /// A copy that owns nothing. No code of the program may run while it is in use.
    #[inline(always)]
    fn peek(&self) -> ManuallyDrop<T> {
        // SAFETY: the copy is never dropped.
        ManuallyDrop::new(T::unpack(unsafe { self.0.as_ptr().read() }))
    }

    #[inline]
    pub fn get(&self) -> T {
        duplicate::<T>(&self.peek())
    }

    #[inline]
    pub fn set(&self, value: T) {
        self.0.set(value.pack());
    }

    #[inline]
    pub fn lend<'h>(&self, hold: &'h Hold) -> T::Lent<'h>
    where
        T: Owned + OwnPointer,
    {
        T::held(&self.peek(), hold)
    }
}

impl Field<Int> {
    /// `field++`
    #[inline]
    pub fn count_up(&self) -> Int {
        self.0.replace(self.get() + 1)
    }
}

/// Each reads the field, and does what [`Optional`] does.
impl<T: Element> Field<Option<T>> {
    #[inline]
    pub fn known(&self) -> T {
        self.get().known()
    }

    #[inline]
    pub fn with(&self, member: &'static str) -> Result<T> {
        self.get().with(member)
    }

    #[inline]
    pub fn ready(&self, name: &'static str) -> Result<T> {
        self.get().ready(name)
    }
}

impl<T: Counted> Field<Option<Ref<T>>> {
    #[inline]
    pub fn is_none(&self) -> bool {
        self.peek().is_none()
    }

    #[inline]
    pub fn is_some(&self) -> bool {
        self.peek().is_some()
    }
}

/// Those whose `held` is this crate's, and so cannot change what it is lent from.
pub trait OwnPointer {}

impl<T: Counted> OwnPointer for Ref<T> {}
impl<T: Counted> OwnPointer for Option<Ref<T>> {}

/// A variable that keeps the object that it is declared with, and so can lend it.
#[repr(transparent)]
pub struct Once<T: Counted>(OnceCell<Ref<T>>);

impl<T: Counted> Default for Once<T> {
    #[inline]
    fn default() -> Once<T> {
        Once(OnceCell::new())
    }
}

impl<T: Counted> Clone for Once<T> {
    #[inline]
    fn clone(&self) -> Once<T> {
        Once(self.0.clone())
    }
}

impl<T: Counted> Once<T> {
    #[inline]
    pub fn of(owner: Ref<T>) -> Once<T> {
        Once(owner.into())
    }

    /// The object, where the declaration is known to have run.
    #[inline]
    pub fn get(&self) -> &T {
        match self.0.get() {
            Some(owner) => owner,
            None => faults::wrong_inference(),
        }
    }

    #[inline]
    pub fn if_set(&self) -> Option<&T> {
        self.0.get().map(|owner| &**owner)
    }

    #[inline]
    pub fn set(&self, owner: Ref<T>) {
        if self.0.set(owner).is_err() {
            faults::wrong_inference();
        }
    }
}
