//! A variable or an element on the heap.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use super::{Number, Value};
use crate::heap::Visitor;

/// Holds a value that anyone may replace, so it lends out nothing.
#[repr(transparent)]
pub struct Slot(Cell<u64>, PhantomData<Value>);

impl Slot {
    #[expect(
        clippy::declare_interior_mutable_const,
        reason = "each use is a new slot"
    )]
    pub(crate) const ABSENT: Slot = Slot(Cell::new(Value::ABSENT.into_bits()), PhantomData);

    #[inline(always)]
    pub fn new(value: Value) -> Slot {
        Slot(Cell::new(value.into_bits()), PhantomData)
    }

    /// The value without a reference of its own: it dangles once the slot changes.
    #[inline(always)]
    pub(super) unsafe fn peek(&self) -> ManuallyDrop<Value> {
        ManuallyDrop::new(unsafe { Value::from_bits(self.0.get()) })
    }

    /// `look` must be one of the methods of `Value` that change nothing on the heap.
    #[inline(always)]
    fn inspect<T>(&self, look: impl FnOnce(&Value) -> T) -> T {
        // SAFETY: the slot keeps the value alive meanwhile.
        look(&*unsafe { self.peek() })
    }

    #[inline(always)]
    pub fn get(&self) -> Value {
        self.inspect(Value::clone)
    }

    #[inline(always)]
    pub fn replace(&self, value: Value) -> Value {
        // SAFETY: the slot's reference passes to the result.
        unsafe { Value::from_bits(self.0.replace(value.into_bits())) }
    }

    #[inline(always)]
    pub fn set(&self, value: impl Into<Value>) {
        drop(self.replace(value.into()));
    }

    /// Like `set`, for a slot known to hold nothing that needs freeing.
    #[inline(always)]
    pub fn put(&self, value: impl Into<Value>) {
        self.0.set(value.into().into_bits());
    }

    /// The integer that the slot is known to hold. So for the next three.
    #[inline(always)]
    pub fn int(&self) -> i32 {
        self.inspect(Value::int)
    }

    #[inline(always)]
    pub fn float(&self) -> f64 {
        self.inspect(Value::float)
    }

    #[inline(always)]
    pub fn boolean(&self) -> bool {
        self.inspect(Value::boolean)
    }

    #[inline(always)]
    pub fn number(&self) -> Number {
        self.inspect(Value::number)
    }

    #[inline(always)]
    pub fn is_null(&self) -> bool {
        self.inspect(Value::is_null)
    }

    #[inline(always)]
    pub fn is_missing(&self) -> bool {
        self.inspect(Value::is_missing)
    }

    #[inline(always)]
    pub fn is_absent(&self) -> bool {
        self.inspect(Value::is_absent)
    }

    #[inline(always)]
    pub(super) fn tag(&self) -> u64 {
        self.inspect(Value::tag)
    }

    pub(super) fn trace(&self, visitor: &mut Visitor) {
        self.inspect(|value| value.trace(visitor));
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        self.set(());
    }
}
