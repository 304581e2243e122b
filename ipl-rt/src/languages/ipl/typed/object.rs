//! Structs as objects. The heap frees and scans them by a table of their fields, which
//! [`class!`](crate::class) makes.

use std::any::TypeId;
use std::cell::UnsafeCell;
use std::marker::PhantomData;
use std::ptr;

use super::pointer::object_of;
use super::{Counted, Element, Ref};
use crate::heap::allocator;
use crate::heap::object::{
    self as heap, FIRST_ADDRESS, FIRST_COUNTED, HEADER_WORDS, Kind, Layout, Reference,
};
use crate::languages::ipl::value::boxed::tag;
use crate::languages::ipl::value::class::Sort;
use crate::languages::ipl::value::{Class, Env, Shape, Slot, Value, faults};
use crate::process::Result;

const WORD: usize = size_of::<u64>();

/// The first field of every struct: room for its header and its class.
#[repr(C)]
pub struct Head(UnsafeCell<[u64; HEADER_WORDS + 1]>, PhantomData<Value>);

impl Default for Head {
    /// Zeros tell that it is not on the heap, and of no class.
    #[inline]
    fn default() -> Head {
        Head(UnsafeCell::new([0; HEADER_WORDS + 1]), PhantomData)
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

/// What the heap must know of a field.
#[derive(Clone, Copy)]
pub enum Holds {
    Nothing,
    Pointer,
    Value,
    Parent,
    Head,
    Names(usize),
}

/// Each field's offset in bytes, and what it holds.
type Fields = [(usize, Holds)];

pub const fn count_references(fields: &Fields) -> usize {
    let (mut index, mut count) = (0, 0);
    while index < fields.len() {
        count += matches!(
            fields[index].1,
            Holds::Pointer | Holds::Parent | Holds::Value
        ) as usize;
        index += 1;
    }
    count
}

pub const fn references<const N: usize>(fields: &Fields) -> [Reference; N] {
    let mut found = [Reference { word: 0, least: 0 }; N];
    let (mut index, mut count) = (0, 0);
    while index < fields.len() {
        let (offset, holds) = fields[index];
        let least = match holds {
            Holds::Pointer | Holds::Parent => FIRST_ADDRESS,
            Holds::Value => FIRST_COUNTED,
            _ => 0,
        };
        if least != 0 {
            assert!(offset % WORD == 0, "a reference must fill a word");
            let word = offset / WORD - HEADER_WORDS;
            found[count] = Reference { word, least };
            count += 1;
        }
        index += 1;
    }
    found
}

/// How the header of a class's objects starts out.
#[derive(Clone, Copy)]
pub struct Birth {
    kind: Kind,
    words: usize,
    /// The number of slots, or else 1 if the field after the head is a [`Parent`].
    length: u32,
}

impl Birth {
    pub const fn of<T>(fields: &Fields, is_tree: bool) -> Birth {
        assert!(matches!(fields[0], (0, Holds::Head)) && align_of::<T>() <= WORD);
        let second = match fields {
            [_, (offset, holds), ..] if *offset == size_of::<Head>() => *holds,
            _ => Holds::Nothing,
        };
        let (kind, length) = match second {
            Holds::Names(slots) => (Kind::NamedStruct, slots as u32),
            _ if count_references(fields) == 0 => (Kind::Bytes, 0),
            _ if is_tree => (Kind::Tree, matches!(second, Holds::Parent) as u32),
            _ => (Kind::Struct, matches!(second, Holds::Parent) as u32),
        };
        let words = size_of::<T>().div_ceil(WORD) - HEADER_WORDS;
        Birth {
            kind,
            words,
            length,
        }
    }

    #[inline(always)]
    pub(super) const fn scanned<T>() -> Birth {
        Birth {
            kind: Kind::Struct,
            words: size_of::<T>().div_ceil(WORD) - HEADER_WORDS,
            length: 0,
        }
    }
}

impl Class {
    pub const fn of_struct<T: 'static>(
        mut shape: Shape,
        references: &'static [Reference],
    ) -> Class {
        let words = size_of::<T>().div_ceil(WORD) - HEADER_WORDS;
        shape.layout = Layout { words, references };
        Class {
            shape,
            type_id: TypeId::of::<T>(),
            sort: Sort::Struct,
        }
    }

    /// For one of the runtime's own generic types.
    pub(super) const fn generic<T: 'static>(sort: Sort, references: &'static [Reference]) -> Class {
        let mut shape = Shape::new(0, &[], &[]);
        shape.layout.references = references;
        Class {
            shape,
            type_id: TypeId::of::<T>(),
            sort,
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

    fn class() -> &'static Class;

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

// SAFETY: only `Ref::new` writes the address of this class, and nothing else is at it.
unsafe impl<T: Struct> Counted for T {
    #[inline(always)]
    unsafe fn is(object: heap::Object) -> bool {
        // A plain array may be empty, and its elements can look like anything.
        unsafe {
            object.header().kind != Kind::Array
                && ptr::eq(object.word(0).cast::<*const Class>().read(), T::class())
        }
    }
}

impl<T: Struct> Ref<T> {
    #[inline]
    pub fn new(content: T) -> Ref<T> {
        // SAFETY: `class!` worked these out from the type.
        unsafe { allocate(content, T::BIRTH, T::CLASS, T::class()) }
    }
}

/// Makes a struct an object: `class!(Task = 3, [head, id], true)`. The last says that it is in no
/// cycle. The names of its slots and the finals among those may follow.
#[doc(hidden)]
#[macro_export]
macro_rules! class {
    ($name:ident = $number:literal, [$($field:ident),*], $is_tree:literal) => {
        $crate::class!($name = $number, [$($field),*], $is_tree, [], []);
    };
    ($name:ident = $number:literal, [$($field:ident),*], $is_tree:literal, $names:expr, $finals:expr) => {
        const _: () = {
            use $crate::internal::classes as rt;

            // A field that is named twice, or lies behind `Deref`, is refused here.
            const _: fn(&$name) = |&$name { $($field: _),* }| {};
            const FIELDS: &[(::core::primitive::usize, rt::Holds)] = &[$((
                ::core::mem::offset_of!($name, $field),
                rt::holds(|&$name { ref $field, .. }: &$name| $field),
            )),*];
            static CLASS: rt::Class = rt::Class::of_struct::<$name>(
                rt::Shape::new($number, &$names, &$finals),
                &rt::references::<{ rt::count_references(FIELDS) }>(FIELDS),
            );

            // SAFETY: the table is made of the struct's own fields.
            unsafe impl rt::Struct for $name {
                const CLASS: ::core::primitive::u16 = $number;
                const BIRTH: rt::Birth = rt::Birth::of::<$name>(FIELDS, $is_tree);

                #[inline(always)]
                fn class() -> &'static rt::Class {
                    &CLASS
                }
            }
        };
    };
}

/// What the field that `field` picks holds.
pub const fn holds<S, T: super::Stored>(_field: fn(&S) -> &T) -> Holds {
    T::HOLDS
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

    /// The struct that it is known to be.
    #[inline]
    pub fn to<T: Struct>(&self) -> &T {
        let object = object_of(self);
        unsafe {
            if !ptr::eq(object.word(0).cast::<*const Class>().read(), T::class()) {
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

/// A struct that never changes and is never compared, so that it is copied instead of shared.
pub trait Small: Element + Copy {
    /// It is rarely mixed with other values, so it is worth no room of its own in one.
    fn boxed(self) -> Value {
        let class = const { &Class::generic::<Self>(Sort::OtherEnvironment, &[]) };
        const { assert!(align_of::<Self>() <= WORD) };
        let object = allocator::allocate(Kind::Bytes, 1 + size_of::<Self>().div_ceil(WORD), 0, 0);
        // SAFETY: there is room for both.
        unsafe {
            object.word(0).cast::<&Class>().write(class);
            object.word(1).cast::<Self>().write(self);
            Value::from_object(tag::TYPED, object)
        }
    }
}

impl Value {
    /// The small struct that this value is known to hold.
    #[inline]
    pub fn unboxed<T: Small>(&self) -> T {
        // SAFETY: only `Small::boxed` makes an object with that type's identity.
        unsafe {
            match self.object(tag::TYPED).filter(|&it| is_of_type::<T>(it)) {
                Some(object) => object.word(1).cast::<T>().read(),
                None => faults::wrong_inference(),
            }
        }
    }
}

/// Lets a `Copy` struct of numbers be a field, an element or a value.
#[doc(hidden)]
#[macro_export]
macro_rules! small {
    ($name:ident) => {
        const _: () = {
            use $crate::internal::classes as rt;

            impl rt::Small for $name {}

            impl ::core::convert::From<$name> for rt::Value {
                fn from(small: $name) -> rt::Value {
                    rt::Small::boxed(small)
                }
            }

            // SAFETY: what is `Copy` owns nothing, and an unmarked gap is never read.
            unsafe impl rt::Stored for $name {
                const HOLDS: rt::Holds = rt::Holds::Nothing;
            }

            unsafe impl rt::Element for $name {
                const GAP: rt::Gap = rt::Gap::Unmarked;
            }
        };
    };
}

/// Makes one of the runtime's generic structs an object, given the words that hold its pointers.
macro_rules! own_struct {
    ([$($generics:tt)*] $type:ty, [$($word:literal),*]) => {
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
                let class = const { &Class::generic::<Self>(Sort::OtherEnvironment, POINTERS) };
                // SAFETY: as above.
                unsafe { super::object::allocate(self, super::object::Birth::scanned::<Self>(), 0, class) }
            }
        }
    };
}

pub(super) use own_struct;
