//! Structs as objects, and the way from one to its parents.

use std::any::TypeId;
use std::cell::{Cell, UnsafeCell};
use std::marker::PhantomData;
use std::ops::Deref;
use std::ptr;

use super::layout::{Birth, Fields, depth};
use super::pointer::object_of;
use super::{Counted, Ref};
use crate::heap::allocator;
use crate::heap::object::{self as heap, HEADER_WORDS, Kind};
use crate::languages::ipl::value::class::{Shown, Sort};
use crate::languages::ipl::value::{Class, Env, Slot, Value, faults};
use crate::process::Result;

static NO_CLASS: Class = Class::generic::<Head>(Sort::OtherEnvironment, &[]);

/// The first field of a struct: room for its header and its class.
#[repr(C, align(8))]
pub struct Head(
    UnsafeCell<[u64; HEADER_WORDS]>,
    Cell<&'static Class>,
    PhantomData<Value>,
);

impl Default for Head {
    /// Zeros tell that it is not on the heap.
    #[inline]
    fn default() -> Head {
        Head(
            UnsafeCell::new([0; HEADER_WORDS]),
            Cell::new(&NO_CLASS),
            PhantomData,
        )
    }
}

impl Clone for Head {
    #[inline]
    fn clone(&self) -> Head {
        Head::default()
    }
}

/// In place of the head: a parent that only this struct can reach, and whose head it shares.
#[derive(Clone)]
#[repr(transparent)]
pub struct Base<T: Struct>(pub T);

impl<T: Struct + Clone> Base<T> {
    /// Takes the place of `parent`, which is not used again.
    #[inline]
    pub fn of(parent: &T) -> Base<T> {
        Base(parent.clone())
    }
}

impl<T: Struct> Deref for Base<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

/// The second field of a struct that is searched by name: its parent, and a slot for each name.
#[repr(C)]
pub struct Names<const N: usize>(Slot, [Slot; N]);

impl<const N: usize> Names<N> {
    #[inline]
    pub fn under(parent: Value) -> Names<N> {
        let parent = if parent.is_env() { parent } else { Value::NULL };
        Names(Slot::new(parent), [const { Slot::ABSENT }; N])
    }
}

/// The second field of any other struct whose parent is looked at.
#[repr(transparent)]
pub struct Parent<T: Environment>(Option<Ref<T>>);

/// A struct, or an [`Object`].
///
/// # Safety
/// It must be one of those.
pub unsafe trait Environment: Counted {}

// SAFETY: so they are.
unsafe impl<T: Struct> Environment for T {}
unsafe impl Environment for Object {}

impl<T: Environment> Clone for Parent<T> {
    #[inline]
    fn clone(&self) -> Parent<T> {
        Parent(self.0.clone())
    }
}

impl<T: Environment> Parent<T> {
    pub const NONE: Parent<T> = Parent(None);

    #[inline]
    pub fn new(parent: impl Into<Option<Ref<T>>>) -> Parent<T> {
        Parent(parent.into())
    }

    /// The parent that it is known to have.
    #[inline]
    pub fn get(&self) -> &T {
        match &self.0 {
            Some(parent) => parent,
            None => faults::wrong_inference(),
        }
    }
}

/// # Safety
/// `object` must be as [`Counted::is`] says.
#[inline(always)]
pub(super) unsafe fn class_of(object: heap::Object) -> Option<&'static Class> {
    unsafe {
        let is_plain = matches!(
            object.header().kind,
            Kind::Array | Kind::Record | Kind::Free
        );
        (!is_plain).then(|| object.word(0).cast::<&Class>().read())
    }
}

/// # Safety
/// As for [`class_of`].
#[inline(always)]
pub(super) unsafe fn is_of_type<T: 'static>(object: heap::Object) -> bool {
    unsafe { class_of(object) }.is_some_and(|class| class.type_id == TypeId::of::<T>())
}

/// Moves `content`, which must start with a head, to the heap.
///
/// # Safety
/// The other arguments must describe a `T`.
#[inline(always)]
pub(super) unsafe fn allocate<T: Counted>(
    content: T,
    birth: Birth,
    number: u16,
    class: &'static Class,
) -> Ref<T> {
    let object = allocator::allocate(birth.kind, birth.words, birth.length, number);
    unsafe {
        let header = object.0.read();
        object.0.cast().write(content);
        object.0.write(header);
        object.word(0).cast::<&Class>().write(class);
        Ref::of(object)
    }
}

/// A struct of the program.
///
/// # Safety
/// Only [`class!`](crate::class) may implement it.
pub unsafe trait Struct: Sized + 'static {
    /// Tells it from the others of its program.
    const CLASS: u16;
    const BIRTH: Birth;
    const FIELDS: &'static Fields;
    const DESCRIPTION: &'static Class;

    /// What `print` shows of it.
    fn entries(&self) -> Vec<(&'static str, Shown)> {
        faults::wrong_inference()
    }

    #[inline]
    fn as_object(&self) -> &Object {
        // SAFETY: both start with a head.
        unsafe { &*ptr::from_ref(self).cast() }
    }

    /// For a struct with [`Names`].
    #[inline]
    fn env(&self) -> Env<'_> {
        self.as_object().env()
    }
}

/// Whether the structs of `class` are of type `T`, or start with one.
#[inline(always)]
fn starts_with<T: Struct>(class: &Class) -> bool {
    let ancestor = class.ancestry[const { depth(T::FIELDS) }];
    ptr::eq(ancestor.map_or(ptr::null(), ptr::from_ref), T::DESCRIPTION)
}

// SAFETY: only `Ref::new` writes the address of a struct's class.
unsafe impl<T: Struct> Counted for T {
    #[inline(always)]
    unsafe fn is(object: heap::Object) -> bool {
        unsafe { class_of(object) }.is_some_and(starts_with::<T>)
    }
}

impl<T: Struct> Ref<T> {
    #[inline]
    pub fn new(content: T) -> Ref<T> {
        // SAFETY: `class!` worked these out from the type.
        unsafe { allocate(content, T::BIRTH, T::CLASS, T::DESCRIPTION) }
    }
}

/// A struct of any class.
#[repr(C)]
pub struct Object(Head);

// SAFETY: every struct starts with a head.
unsafe impl Counted for Object {
    #[inline(always)]
    unsafe fn is(object: heap::Object) -> bool {
        unsafe { class_of(object) }.is_some_and(|class| matches!(class.sort, Sort::Struct))
    }
}

impl<T: Struct> Ref<T> {
    #[inline]
    pub fn into_object(self) -> Ref<Object> {
        let object = object_of::<T>(&std::mem::ManuallyDrop::new(self));
        // SAFETY: the reference passes on.
        unsafe { Ref::of(object) }
    }
}

// SAFETY, for all of these: the header is there, and says what follows it.
impl Object {
    /// Its [`Struct::CLASS`].
    #[inline]
    pub fn class(&self) -> u16 {
        unsafe { object_of(self).header().flags }
    }

    /// The struct that it is known to be, or to have as a base.
    #[inline]
    pub fn to<T: Struct>(&self) -> &T {
        let object = object_of(self);
        unsafe {
            if !starts_with::<T>(self.0.1.get()) {
                faults::wrong_inference();
            }
            object.0.cast().as_ref()
        }
    }

    #[inline]
    pub fn env(&self) -> Env<'_> {
        let object = object_of(self);
        unsafe {
            if object.header().kind != Kind::NamedStruct {
                faults::wrong_inference();
            }
            Env::of(object)
        }
    }

    #[inline(always)]
    fn parent_if_any(&self) -> Option<&Object> {
        let object = object_of(self);
        unsafe {
            match (object.header().kind, object.header().len.get()) {
                (Kind::NamedStruct, _) => {
                    let parent = Env::of(object).parent_object()?;
                    Object::is(parent).then(|| parent.0.cast().as_ref())
                }
                (_, 0) => None,
                _ => object.word(1).cast::<Option<&Object>>().read(),
            }
        }
    }

    /// The parent that it is known to have.
    #[inline]
    pub fn parent(&self) -> &Object {
        match self.parent_if_any() {
            Some(parent) => parent,
            None => faults::wrong_inference(),
        }
    }

    /// The first on its chain that is of one of `classes`, which is known to be there.
    #[inline]
    pub fn nearest<const N: usize>(&self, classes: [u16; N]) -> &Object {
        let mut object = self;
        while !classes.contains(&object.class()) {
            object = object.parent();
        }
        object
    }

    /// The same, where the chain may have no class with the member `name`.
    #[inline]
    pub fn find<const N: usize>(&self, classes: [u16; N], name: &'static str) -> Result<&Object> {
        let mut object = self;
        while !classes.contains(&object.class()) {
            object = object
                .parent_if_any()
                .ok_or_else(|| faults::no_such_name(name))?;
        }
        Ok(object)
    }
}

/// Makes one of the runtime's generic structs an object, given the words that hold its pointers.
macro_rules! own_struct {
    ([$($generics:tt)*] $type:ty, [$($word:literal),*], $entries:expr) => {
        // SAFETY: it is `repr(C)`, starts with a head, and is made only by `on_heap`.
        unsafe impl<$($generics)*> super::Counted for $type {
            #[inline(always)]
            unsafe fn is(object: crate::heap::object::Object) -> bool {
                unsafe { super::object::is_of_type::<Self>(object) }
            }
        }

        impl<$($generics)*> $type {
            #[inline(always)]
            fn on_heap(self) -> super::Ref<Self> {
                use crate::heap::object::{FIRST_ADDRESS, Reference};
                use crate::languages::ipl::value::{Class, class::Sort};

                const POINTERS: &[Reference] = &[$(Reference { word: $word, least: FIRST_ADDRESS }),*];
                let class = const { &Class { entries: $entries, ..Class::generic::<Self>(Sort::OtherEnvironment, POINTERS) } };
                // SAFETY: as above.
                unsafe { super::object::allocate(self, super::Birth::scanned::<Self>(), 0, class) }
            }
        }
    };
}

pub(super) use own_struct;
