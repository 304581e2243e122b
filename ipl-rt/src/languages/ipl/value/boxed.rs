//! A value in one word. A float is itself; all else hides in bit patterns that would be NaNs.
#![allow(unsafe_code)]

use std::marker::PhantomData;

use super::{Class, Code, Env, Number, Slot};
use crate::heap::object::{FIRST_COUNTED, Object};
use crate::heap::{Gc, Trace, Visitor};

/// The top 16 bits of a value that is not a float.
pub(crate) mod tag {
    pub const INT: u64 = 0xFFF1;
    pub const BOOLEAN: u64 = 0xFFF2;
    pub const NULL: u64 = 0xFFF3;
    /// Unset, or absent.
    pub const MISSING: u64 = 0xFFF4;
    /// Points to a `Code` that needs no environment.
    pub const PREDEFINED: u64 = 0xFFF5;
    /// Points to a `Code`, and means that code bound to the environment in whose slot it lies.
    pub const OWN_METHOD: u64 = 0xFFF6;
    /// A text that is never freed, so threads can share it without counting.
    pub const LITERAL: u64 = 0xFFF8;
    pub const TEXT: u64 = 0xFFF9;
    /// A typed array, struct or collection, whose first word points to its `Class`.
    pub const TYPED: u64 = 0xFFFA;
    pub const ARRAY: u64 = 0xFFFC;
    pub const ENVIRONMENT: u64 = 0xFFFD;
    pub const CLOSURE: u64 = 0xFFFE;
    /// A Rust value that the runtime keeps out of programs' sight.
    pub const NATIVE: u64 = 0xFFFF;
}

const _: () = assert!(tag::TEXT << 48 == FIRST_COUNTED && size_of::<Value>() == 8);

/// Any IPL value. It belongs to the thread that made it.
#[repr(transparent)]
pub struct Value(u64, PhantomData<*const ()>);

/// A value taken apart.
#[derive(Clone, Copy)]
pub enum View<'a> {
    Unset,
    Null,
    Boolean(bool),
    Int(i32),
    Float(f64),
    Text(&'a [u16]),
    Array(&'a [Slot]),
    Environment(Env<'a>),
    Method(&'static Code),
    /// It never reaches a host, or an operation that has no way to open it.
    Typed(&'static Class),
}

impl Value {
    pub const NULL: Value = Value::plain(tag::NULL, 0);
    /// What `var x;`, a new array's element and a call without a result hold.
    pub const UNSET: Value = Value::plain(tag::MISSING, 0);
    /// Stands in for a variable whose declaration has not run.
    pub const ABSENT: Value = Value::plain(tag::MISSING, 1);

    #[inline(always)]
    const fn plain(tag: u64, payload: u32) -> Value {
        Value(tag << 48 | payload as u64, PhantomData)
    }

    /// # Safety
    /// `bits` must be those of a value, and the caller gives up a reference if it is counted.
    #[inline(always)]
    pub(super) const unsafe fn from_bits(bits: u64) -> Value {
        Value(bits, PhantomData)
    }

    /// # Safety
    /// The caller gives up a reference to `object`, which must be laid out as `tag` says.
    #[inline(always)]
    pub(crate) unsafe fn from_object(tag: u64, object: Object) -> Value {
        let bits = tag << 48 | object.address();
        // Telling the optimiser that addresses are short lets it drop later tests of the tag.
        unsafe { std::hint::assert_unchecked(object.address() >> 48 == 0) };
        Value(bits, PhantomData)
    }

    #[inline(always)]
    pub(crate) fn bits(&self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn into_bits(self) -> u64 {
        let bits = self.0;
        std::mem::forget(self);
        bits
    }

    #[inline(always)]
    pub(super) fn tag(&self) -> u64 {
        self.0 >> 48
    }

    /// The object that this value points to, if it has `tag`, which must be a pointer's.
    #[inline(always)]
    pub(crate) fn object(&self, tag: u64) -> Option<Object> {
        // SAFETY: a value keeps its object alive.
        (self.tag() == tag).then(|| unsafe { Object::from_word(self.0) })
    }

    #[inline(always)]
    fn counted(&self) -> Option<Object> {
        // SAFETY: as above.
        (self.tag() >= tag::TEXT).then(|| unsafe { Object::from_word(self.0) })
    }

    #[inline(always)]
    pub fn is_int(&self) -> bool {
        self.tag() == tag::INT
    }

    #[inline(always)]
    pub fn is_float(&self) -> bool {
        self.tag() < tag::INT
    }

    #[inline(always)]
    pub fn is_number(&self) -> bool {
        self.tag() <= tag::INT
    }

    #[inline(always)]
    pub fn is_boolean(&self) -> bool {
        self.tag() == tag::BOOLEAN
    }

    #[inline(always)]
    pub fn is_null(&self) -> bool {
        self.tag() == tag::NULL
    }

    /// Whether it is unset or absent.
    #[inline(always)]
    pub fn is_missing(&self) -> bool {
        self.tag() == tag::MISSING
    }

    #[inline(always)]
    pub fn is_absent(&self) -> bool {
        self.0 == Value::ABSENT.into_bits()
    }

    /// The integer that this value is known to be. So for the next three.
    #[inline(always)]
    pub fn int(&self) -> i32 {
        self.0 as i32
    }

    #[inline(always)]
    pub fn float(&self) -> f64 {
        f64::from_bits(self.0)
    }

    #[inline(always)]
    pub fn boolean(&self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    pub fn number(&self) -> Number {
        match self.is_int() {
            true => self.int().into(),
            false => self.float().into(),
        }
    }

    /// Moves the value out of a variable that is about to be assigned.
    #[inline(always)]
    pub fn take(&mut self) -> Value {
        std::mem::replace(self, Value::UNSET)
    }

    /// Whether it is an array or an environment that nothing else refers to.
    pub(crate) fn is_only_owner(&self) -> bool {
        let tags = [tag::TYPED, tag::ARRAY, tag::ENVIRONMENT];
        let object = tags.into_iter().find_map(|tag| self.object(tag));
        // SAFETY: this value keeps it alive.
        object.is_some_and(|it| unsafe { it.header() }.count.get() == 1)
    }

    pub fn view(&self) -> View<'_> {
        match self.tag() {
            ..tag::INT => View::Float(self.float()),
            tag::INT => View::Int(self.int()),
            tag::BOOLEAN => View::Boolean(self.boolean()),
            tag::NULL => View::Null,
            _ => (self.units().map(View::Text))
                .or_else(|| self.elements().map(View::Array))
                .or_else(|| self.as_env().map(View::Environment))
                .or_else(|| self.code().map(View::Method))
                .or_else(|| self.class().map(View::Typed))
                .unwrap_or(View::Unset),
        }
    }

    pub(crate) fn native<T: Trace + 'static>(content: T) -> Value {
        // SAFETY: a `Gc` is a native object.
        unsafe { Value::from_object(tag::NATIVE, Gc::new(content).into_object()) }
    }

    #[inline]
    pub(crate) fn as_native<T: Trace + 'static>(&self) -> Option<&T> {
        // SAFETY: the object is native, and lives as long as this value.
        unsafe { Gc::downcast(self.object(tag::NATIVE)?) }
    }

    pub fn trace(&self, visitor: &mut Visitor) {
        if let Some(object) = self.counted() {
            visitor.visit_object(object);
        }
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Value {
        if let Some(object) = self.counted() {
            // SAFETY: this value keeps it alive.
            unsafe { object.retain() };
        }
        Value(self.0, PhantomData)
    }
}

impl Drop for Value {
    #[inline(always)]
    fn drop(&mut self) {
        if self.tag() >= tag::TEXT {
            // SAFETY: this value owns a reference.
            unsafe { Object::from_word(self.0).release() };
        }
    }
}

impl From<i32> for Value {
    #[inline(always)]
    fn from(int: i32) -> Value {
        Value::plain(tag::INT, int as u32)
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(boolean: bool) -> Value {
        Value::plain(tag::BOOLEAN, boolean as u32)
    }
}

impl From<f64> for Value {
    #[inline(always)]
    fn from(float: f64) -> Value {
        // Any other NaN could pass for a pointer.
        if float.is_nan() {
            return canonical_nan();
        }
        // SAFETY: the patterns from this one up are all NaNs.
        unsafe { std::hint::assert_unchecked(float.to_bits() >> 48 < tag::INT) };
        Value(float.to_bits(), PhantomData)
    }
}

#[inline(always)]
fn canonical_nan() -> Value {
    std::hint::cold_path();
    // This keeps the test a branch, which unlike a select adds nothing to a store's latency.
    std::hint::black_box(());
    Value(f64::NAN.to_bits() & (u64::MAX >> 1), PhantomData)
}

impl From<Number> for Value {
    #[inline(always)]
    fn from(number: Number) -> Value {
        if number.is_int() {
            Value::from(number.int())
        } else {
            Value::from(number.float())
        }
    }
}

impl From<()> for Value {
    #[inline(always)]
    fn from((): ()) -> Value {
        Value::UNSET
    }
}

/// Keeps the test before it a branch, which unlike a select adds nothing to the usual path.
/// `black_box` would do that too, but makes the optimiser forget what is in memory.
#[inline(always)]
pub(crate) fn rarely(bits: u64) -> u64 {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    let bits = {
        let mut bits = bits;
        // SAFETY: it is no instruction at all.
        unsafe {
            std::arch::asm!("/* {0} */", inout(reg) bits, options(pure, nomem, nostack, preserves_flags))
        };
        bits
    };
    bits
}

/// `float as i32`, with the rare saturation in a branch and not on every conversion's path.
#[inline(always)]
pub fn truncate(float: f64) -> i32 {
    if float.abs() < f64::from(i32::MAX) {
        // SAFETY: it is in range, and no NaN.
        return unsafe { float.to_int_unchecked() };
    }
    std::hint::cold_path();
    f64::from_bits(rarely(float.to_bits())) as i32
}
