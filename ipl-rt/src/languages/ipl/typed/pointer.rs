//! The counted pointer, and the casts between it, its borrowed form and a `Value`.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::ptr::{self, NonNull};

use crate::heap::Hold;
use crate::heap::object::{self as heap, Kind, Wide};
use crate::languages::ipl::value::boxed::tag;
use crate::languages::ipl::value::{Value, faults};

/// What a [`Ref`] can point to.
///
/// # Safety
/// It must start with a header whose count is 0 unless it is on the heap, and `is` must hold only
/// for objects that are laid out as it is.
pub unsafe trait Counted: Sized + 'static {
    /// # Safety
    /// `object` must be alive, and its first word a pointer to a `Class` unless it is a plain
    /// array or environment.
    unsafe fn is(object: heap::Object) -> bool;

    /// Another owner for what is borrowed.
    #[inline]
    fn share(&self) -> Ref<Self> {
        let object = object_of(self);
        // SAFETY: the borrow keeps it alive, and the count tells that it is on the heap.
        unsafe {
            if object.header().count.get() == 0 {
                faults::wrong_inference();
            }
            object.retain();
            Ref::of(object)
        }
    }

    /// The same object, as what it is known to be.
    #[inline]
    fn cast<U: Counted>(&self) -> &U {
        // SAFETY: it lives as long as the borrow.
        unsafe { checked(object_of(self)) }
    }
}

#[inline(always)]
pub(super) fn object_of<T: Counted>(counted: &T) -> heap::Object {
    heap::Object(NonNull::from(counted).cast())
}

/// # Safety
/// As for [`Counted::is`], and for all of `'a`.
#[inline(always)]
unsafe fn checked<'a, T: Counted>(object: heap::Object) -> &'a T {
    unsafe {
        if !T::is(object) {
            faults::wrong_inference();
        }
        object.0.cast().as_ref()
    }
}

/// Owns a reference to an object on the heap.
#[repr(transparent)]
pub struct Ref<T: Counted>(Wide, PhantomData<T>);

impl<T: Counted> Ref<T> {
    /// # Safety
    /// The caller gives up a reference to `object`, which must be a `T`.
    #[inline(always)]
    pub(super) unsafe fn of(object: heap::Object) -> Ref<T> {
        Ref(Wide::of(object), PhantomData)
    }
}

// SAFETY, for all three: it owns a reference to a `T`.
impl<T: Counted> Deref for Ref<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        unsafe { self.0.get().0.cast().as_ref() }
    }
}

impl<T: Counted> Clone for Ref<T> {
    #[inline]
    fn clone(&self) -> Ref<T> {
        unsafe { self.0.get().retain() };
        Ref(self.0, PhantomData)
    }
}

impl<T: Counted> Drop for Ref<T> {
    #[inline]
    fn drop(&mut self) {
        unsafe { self.0.get().release() };
    }
}

impl<T: Counted> From<Ref<T>> for Value {
    #[inline]
    fn from(owner: Ref<T>) -> Value {
        let object = ManuallyDrop::new(owner).0.get();
        // SAFETY: the reference passes on, with the tag that its layout calls for.
        unsafe {
            let tag = match object.header().kind {
                Kind::Array => tag::ARRAY,
                Kind::NamedStruct => tag::ENVIRONMENT,
                _ => tag::TYPED,
            };
            Value::from_object(tag, object)
        }
    }
}

/// `None` is null.
impl<T: Into<Value>> From<Option<T>> for Value {
    #[inline]
    fn from(optional: Option<T>) -> Value {
        optional.map_or(Value::NULL, T::into)
    }
}

impl Value {
    #[inline(always)]
    fn known_object(&self) -> heap::Object {
        let tags = [tag::TYPED, tag::ARRAY, tag::ENVIRONMENT];
        match tags.into_iter().find_map(|tag| self.object(tag)) {
            Some(object) => object,
            None => faults::wrong_inference(),
        }
    }

    /// The object that this value is known to hold.
    #[inline]
    pub fn cast<T: Counted>(&self) -> &T {
        // SAFETY: this value keeps it alive.
        unsafe { checked(self.known_object()) }
    }

    #[inline]
    pub fn into_cast<T: Counted>(self) -> Ref<T> {
        let object = object_of(self.cast::<T>());
        self.into_bits();
        // SAFETY: the value's reference passes on.
        unsafe { Ref::of(object) }
    }

    #[inline]
    pub fn cast_or_null<T: Counted>(&self) -> Option<&T> {
        (!self.is_null()).then(|| self.cast())
    }

    #[inline]
    pub fn into_cast_or_null<T: Counted>(self) -> Option<Ref<T>> {
        (!self.is_null()).then(|| self.into_cast())
    }
}

/// A `Ref`, or an `Option` of one.
pub trait Owned: Sized {
    type Lent<'h>;
    type Cast<U: Counted>;

    /// The object, which the hold keeps alive in place of this owner.
    fn held<'h>(&self, hold: &'h Hold) -> Self::Lent<'h>;
    fn into_cast<U: Counted>(self) -> Self::Cast<U>;
}

impl<T: Counted> Owned for Ref<T> {
    type Lent<'h> = &'h T;
    type Cast<U: Counted> = Ref<U>;

    #[inline]
    fn held<'h>(&self, _: &'h Hold) -> &'h T {
        // SAFETY: it is on the heap, where nothing is freed during a hold.
        unsafe { self.0.get().0.cast().as_ref() }
    }

    #[inline]
    fn into_cast<U: Counted>(self) -> Ref<U> {
        let owner = ManuallyDrop::new(self);
        // SAFETY: the reference passes on.
        unsafe { Ref::of(object_of::<U>(T::cast(&owner))) }
    }
}

impl<T: Counted> Owned for Option<Ref<T>> {
    type Lent<'h> = Option<&'h T>;
    type Cast<U: Counted> = Option<Ref<U>>;

    #[inline]
    fn held<'h>(&self, hold: &'h Hold) -> Option<&'h T> {
        self.as_ref().map(|owner| owner.held(hold))
    }

    #[inline]
    fn into_cast<U: Counted>(self) -> Option<Ref<U>> {
        self.map(Ref::into_cast)
    }
}

/// For a borrowed object that may be null, what [`Counted`] offers.
pub trait Borrowed<'a, T: Counted> {
    fn share(self) -> Option<Ref<T>>;
    fn cast<U: Counted>(self) -> Option<&'a U>;
}

impl<'a, T: Counted> Borrowed<'a, T> for Option<&'a T> {
    #[inline]
    fn share(self) -> Option<Ref<T>> {
        self.map(T::share)
    }

    #[inline]
    fn cast<U: Counted>(self) -> Option<&'a U> {
        self.map(T::cast)
    }
}

pub trait Address {
    fn address(self) -> usize;
}

impl<T: Counted> Address for &T {
    #[inline]
    fn address(self) -> usize {
        ptr::from_ref(self).addr()
    }
}

impl<T: Counted> Address for &Ref<T> {
    #[inline]
    fn address(self) -> usize {
        ptr::from_ref::<T>(self).addr()
    }
}

impl<T: Counted> Address for Option<&T> {
    #[inline]
    fn address(self) -> usize {
        self.map_or(0, Address::address)
    }
}

/// `==` on objects, either of which may be null.
#[inline]
pub fn same(first: impl Address, second: impl Address) -> bool {
    first.address() == second.address()
}
