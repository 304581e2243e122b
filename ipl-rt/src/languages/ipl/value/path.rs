//! `grid[y][x]` and `hero.x` as one operation on the slot where they start.
//!
//! No code of the program runs between the steps, so nothing on the way needs a reference count.
#![allow(unsafe_code)]

use std::mem::ManuallyDrop;

use super::{Number, Slot, Value};
use crate::process::{Line, Result};

/// An element of an array.
pub struct Element(pub i32, pub Line);
/// An element that may be unset, and must not be.
pub struct Item(pub i32, pub Line);
/// A slot of what is known to be an environment.
pub struct Field(pub usize);
/// The same, for what may be something else.
pub struct Member(pub &'static str, pub usize, pub Line);

mod sealed {
    use super::{Result, Slot};

    pub trait Path {
        /// # Safety
        /// The result dangles once any slot changes.
        unsafe fn follow(self, start: &Slot) -> Result<&Slot>;
    }
}

use sealed::Path;

/// # Safety
/// As for [`Path::follow`].
#[inline(always)]
unsafe fn step<'a>(start: &Slot, find: impl FnOnce(&Value) -> Result<&Slot>) -> Result<&'a Slot> {
    // SAFETY: `start` keeps the object alive in which the next slot lies.
    unsafe { Ok(&*std::ptr::from_ref(find(&start.peek())?)) }
}

impl Path for () {
    #[inline(always)]
    unsafe fn follow(self, start: &Slot) -> Result<&Slot> {
        Ok(start)
    }
}

impl Path for Element {
    #[inline(always)]
    unsafe fn follow(self, start: &Slot) -> Result<&Slot> {
        unsafe { step(start, |array| Ok(array.element(self.0, self.1)?.slot())) }
    }
}

impl Path for Item {
    #[inline(always)]
    unsafe fn follow(self, start: &Slot) -> Result<&Slot> {
        unsafe {
            step(start, |array| {
                Ok(array.element(self.0, self.1)?.ready(self.1)?.slot())
            })
        }
    }
}

impl Path for Field {
    #[inline(always)]
    unsafe fn follow(self, start: &Slot) -> Result<&Slot> {
        unsafe { step(start, |env| Ok(env.env().slot(self.0))) }
    }
}

impl Path for Member {
    #[inline(always)]
    unsafe fn follow(self, start: &Slot) -> Result<&Slot> {
        unsafe { step(start, |env| Ok(env.owner_of(self.0, self.2)?.slot(self.1))) }
    }
}

impl<A: Path, B: Path> Path for (A, B) {
    #[inline(always)]
    unsafe fn follow(self, start: &Slot) -> Result<&Slot> {
        unsafe { self.1.follow(self.0.follow(start)?) }
    }
}

// SAFETY, for all of these: the slot at the end is used at once.
impl Slot {
    #[inline(always)]
    pub fn read(&self, path: impl Path) -> Result<Value> {
        Ok(unsafe { path.follow(self) }?.get())
    }

    #[inline(always)]
    pub fn glance(&self, path: impl Path) -> Result<Glance> {
        Ok(Glance(unsafe { path.follow(self)?.peek() }))
    }

    /// The length of what is known to be an array or a string.
    #[inline(always)]
    pub fn length(&self, path: impl Path) -> Result<i32> {
        Ok(unsafe { path.follow(self)?.peek() }.length())
    }

    #[inline(always)]
    pub fn write(&self, path: impl Path, value: impl Into<Value>) -> Result<()> {
        let value = value.into();
        drop(unsafe { path.follow(self) }?.replace(value));
        Ok(())
    }
}

/// A value that holds no reference, so it tells only what its own bits do.
pub struct Glance(ManuallyDrop<Value>);

impl Glance {
    #[inline(always)]
    pub fn int(self) -> i32 {
        self.0.int()
    }

    #[inline(always)]
    pub fn float(self) -> f64 {
        self.0.float()
    }

    #[inline(always)]
    pub fn boolean(self) -> bool {
        self.0.boolean()
    }

    #[inline(always)]
    pub fn number(self) -> Number {
        self.0.number()
    }

    #[inline(always)]
    #[expect(clippy::wrong_self_convention, reason = "it is a link in a chain")]
    pub fn is_null(self) -> bool {
        self.0.is_null()
    }
}
