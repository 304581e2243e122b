//! What can lie in a struct or an array, and how an array tells that an element is unset.

use std::marker::PhantomData;

use super::object::Environment;
use super::{Base, Counted, Field, Head, Holds, Names, Once, Parent, Ref, Struct};
use crate::languages::ipl::value::boxed::tag;
use crate::languages::ipl::value::{Int, Number, Value};

/// The type of a field.
///
/// # Safety
/// `HOLDS` must be true of it, and it may own nothing else, since the heap never drops it.
pub unsafe trait Stored: 'static {
    const HOLDS: Holds;
}

/// How an unset element looks.
#[derive(Clone, Copy)]
pub enum Gap {
    /// A word that no element can be.
    Word(u64),
    /// `UNSET_WORD`, which is a signalling NaN that no arithmetic gives.
    Nan,
    Byte(u8),
    /// `RARE_INT`, unless its mark says that this very number was stored.
    RareInt,
    /// It has no mark. The marks are bits after the last element.
    Unmarked,
}

pub(super) const RARE_INT: i32 = -0x6B3D_A9E7;
pub(super) const UNSET_WORD: u64 = tag::MISSING << 48;

/// The type of an array's elements.
///
/// # Safety
/// `Packed` must be itself unless it owns nothing. `GAP` must have that size, and be no valid element
/// other than a float or a `Value`.
pub unsafe trait Element: Stored + Clone + Into<Value> {
    /// Its form in memory.
    type Packed;
    const GAP: Gap;

    fn pack(self) -> Self::Packed;
    fn unpack(packed: Self::Packed) -> Self;
}

/// Another owner of `item`. It runs none of a program's code, not even a small struct's `Clone`.
#[inline(always)]
pub(super) fn duplicate<T: Element>(item: &T) -> T {
    match T::HOLDS {
        // SAFETY: it owns nothing.
        Holds::Nothing => unsafe { std::ptr::read(item) },
        _ => item.clone(),
    }
}

/// The part of an [`Element`] that lies in memory as it is.
#[doc(hidden)]
#[macro_export]
macro_rules! unpacked {
    () => {
        type Packed = Self;

        #[inline(always)]
        fn pack(self) -> Self {
            self
        }

        #[inline(always)]
        fn unpack(packed: Self) -> Self {
            packed
        }
    };
}

macro_rules! elements {
    ($([$($generics:tt)*] $type:ty, $holds:expr, $gap:expr;)*) => {$(
        // SAFETY: see each line.
        unsafe impl<$($generics)*> Stored for $type {
            const HOLDS: Holds = $holds;
        }

        unsafe impl<$($generics)*> Element for $type {
            const GAP: Gap = $gap;
            unpacked!();
        }
    )*};
}

elements! {
    [] Int, Holds::Nothing, Gap::RareInt;
    [] f64, Holds::Nothing, Gap::Nan;
    [] bool, Holds::Nothing, Gap::Byte(2);
    [] Value, Holds::Value, Gap::Word(UNSET_WORD);
    [T: Counted] Ref<T>, Holds::Pointer, Gap::Word(1);
    [T: Element] Option<T>, optional::<T>(), match T::HOLDS {
        Holds::Pointer => Gap::Word(1),
        _ => Gap::Unmarked,
    };
}

// SAFETY: it owns nothing, and is packed in a float.
unsafe impl Stored for Number {
    const HOLDS: Holds = Holds::Nothing;
}

unsafe impl Element for Number {
    type Packed = f64;
    const GAP: Gap = Gap::Nan;

    #[inline(always)]
    fn pack(self) -> f64 {
        Number::pack(self)
    }

    #[inline(always)]
    fn unpack(packed: f64) -> Number {
        Number::unpack(packed)
    }
}

const fn optional<T: Stored>() -> Holds {
    match T::HOLDS {
        Holds::Nothing => Holds::Nothing,
        Holds::Pointer if size_of::<Option<T>>() == size_of::<u64>() => Holds::Pointer,
        _ => panic!("it does not fit in a word"),
    }
}

// SAFETY: the first two are laid out as what they hold.
unsafe impl<T: Element> Stored for Field<T> {
    const HOLDS: Holds = T::HOLDS;
}

unsafe impl<T: Counted> Stored for Once<T> {
    const HOLDS: Holds = Holds::Pointer;
}

unsafe impl<T: Environment> Stored for Parent<T> {
    const HOLDS: Holds = Holds::Parent;
}

unsafe impl<T: Struct> Stored for Base<T> {
    const HOLDS: Holds = Holds::Base(T::FIELDS, T::DESCRIPTION);
}

unsafe impl Stored for Head {
    const HOLDS: Holds = Holds::Head;
}

unsafe impl<const N: usize> Stored for Names<N> {
    const HOLDS: Holds = Holds::Names(N);
}

/// An array of `Late<T>` holds `T`, but may have elements that are not set yet.
pub struct Late<T>(PhantomData<T>);

mod sealed {
    pub trait Sealed {}
    impl<T: super::Element> Sealed for T {}
    impl<T: super::Element> Sealed for super::Late<T> {}
}

/// What an array is of.
pub trait Content: sealed::Sealed + 'static {
    type Item: Element;
    const HAS_GAPS: bool;
}

impl<T: Element> Content for T {
    type Item = T;
    const HAS_GAPS: bool = matches!(T::HOLDS, Holds::Value);
}

impl<T: Element> Content for Late<T> {
    type Item = T;
    const HAS_GAPS: bool = true;
}
