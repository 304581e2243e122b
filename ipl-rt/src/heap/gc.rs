//! Rust values on the heap.

use std::any::TypeId;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::Deref;

use super::allocator;
use super::object::{Kind, Object};

/// Lets the collector see through a value.
///
/// The collector trusts these methods, so only this crate may write them: they must not panic,
/// allocate on the heap or run a host's code, and `trace` must change nothing.
pub(crate) trait Trace {
    /// Visits each pointer that the value owns. Content that is borrowed may be skipped.
    fn trace(&self, visitor: &mut Visitor);
    /// Drops those pointers, as the value is part of a cycle of garbage.
    fn clear(&self);
}

pub struct Visitor<'a>(&'a mut dyn FnMut(Object));

impl Visitor<'_> {
    pub(crate) fn visit<T>(&mut self, pointer: &Gc<T>) {
        self.visit_object(pointer.object);
    }

    pub(crate) fn visit_object(&mut self, object: Object) {
        (self.0)(object);
    }
}

/// A counted pointer whose cycles are collected.
#[repr(transparent)]
pub struct Gc<T> {
    object: Object,
    content: PhantomData<T>,
}

/// The first word of a native object points to this, and its content follows.
struct Operations {
    content: fn(*mut u64) -> *mut dyn Trace,
    type_id: TypeId,
}

#[allow(private_bounds, reason = "only this crate makes one")]
impl<T: Trace + 'static> Gc<T> {
    const OPERATIONS: &'static Operations = &Operations {
        content: |start| start.cast::<T>(),
        type_id: TypeId::of::<T>(),
    };

    #[inline]
    pub(crate) fn new(content: T) -> Gc<T> {
        const { assert!(align_of::<T>() <= 8) };
        let object = allocator::allocate(Kind::Native, 1 + size_of::<T>().div_ceil(8), 0, 0);
        // SAFETY: the object has room for both, and is aligned for both.
        unsafe {
            object.word(0).cast::<&Operations>().write(Self::OPERATIONS);
            object.word(1).cast::<T>().write(content);
        }
        Gc {
            object,
            content: PhantomData,
        }
    }

    /// The content of `object`, if it is a `T`.
    ///
    /// # Safety
    /// `object` must be native, and alive for `'a`.
    #[inline]
    pub(crate) unsafe fn downcast<'a>(object: Object) -> Option<&'a T> {
        unsafe {
            (operations(object).type_id == TypeId::of::<T>()).then(|| &*object.word(1).cast())
        }
    }
}

impl<T> Gc<T> {
    #[inline]
    pub fn ptr_eq(first: &Gc<T>, second: &Gc<T>) -> bool {
        first.object == second.object
    }

    /// Hands this reference over to the caller.
    pub(crate) fn into_object(self) -> Object {
        ManuallyDrop::new(self).object
    }
}

// SAFETY, for all three: a `Gc<T>` owns a reference to a native object that holds a `T`.
impl<T> Deref for Gc<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        unsafe { &*self.object.word(1).cast() }
    }
}

impl<T> Clone for Gc<T> {
    #[inline(always)]
    fn clone(&self) -> Gc<T> {
        unsafe { self.object.retain() };
        Gc {
            object: self.object,
            content: PhantomData,
        }
    }
}

impl<T> Drop for Gc<T> {
    #[inline(always)]
    fn drop(&mut self) {
        unsafe { self.object.release() };
    }
}

// Each of these needs a native object whose content has not been dropped.

#[inline]
unsafe fn operations(object: Object) -> &'static Operations {
    unsafe { object.word(0).cast::<&Operations>().read() }
}

unsafe fn content(object: Object) -> *mut dyn Trace {
    unsafe { (operations(object).content)(object.word(1)) }
}

pub(super) unsafe fn trace_content(object: Object, visit: &mut dyn FnMut(Object)) {
    unsafe { (*content(object)).trace(&mut Visitor(visit)) };
}

pub(super) unsafe fn clear_content(object: Object) {
    unsafe { (*content(object)).clear() };
}

pub(super) unsafe fn drop_content(object: Object) {
    unsafe { content(object).drop_in_place() };
}
