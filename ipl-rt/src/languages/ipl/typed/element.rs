//! What can lie in a struct or an array, and how an array tells that an element is unset.

use std::marker::PhantomData;

use super::object::Environment;
use super::{Counted, Field, Head, Holds, Names, Once, Parent, Ref};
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
    Byte(u8),
    /// [`RARE_INT`], unless its mark says that this very number was stored.
    RareInt,
    /// It has no mark. The marks are bits after the last element.
    Unmarked,
}

pub(super) const RARE_INT: i32 = -0x6B3D_A9E7;
const UNSET_WORD: u64 = tag::MISSING << 48;

/// The type of an array's elements.
///
/// # Safety
/// `GAP` must have its size, and be no valid element other than a float or a `Value`.
pub unsafe trait Element: Stored + Clone + Into<Value> {
    const GAP: Gap;
}

macro_rules! elements {
    ($([$($generics:tt)*] $type:ty, $holds:expr, $gap:expr;)*) => {$(
        // SAFETY: see each line.
        unsafe impl<$($generics)*> Stored for $type {
            const HOLDS: Holds = $holds;
        }

        unsafe impl<$($generics)*> Element for $type {
            const GAP: Gap = $gap;
        }
    )*};
}

// `UNSET_WORD` is a signalling NaN, which no arithmetic gives.
elements! {
    [] Int, Holds::Nothing, Gap::RareInt;
    [] f64, Holds::Nothing, Gap::Word(UNSET_WORD);
    [] Number, Holds::Nothing, Gap::Word(UNSET_WORD);
    [] bool, Holds::Nothing, Gap::Byte(2);
    [] Value, Holds::Value, Gap::Word(UNSET_WORD);
    [T: Counted] Ref<T>, Holds::Pointer, Gap::Word(1);
    [T: Element] Option<T>, optional::<T>(), match T::HOLDS {
        Holds::Pointer => Gap::Word(1),
        _ => Gap::Unmarked,
    };
}

const fn optional<T: Stored>() -> Holds {
    match T::HOLDS {
        Holds::Nothing => Holds::Nothing,
        Holds::Pointer if size_of::<Option<T>>() == size_of::<usize>() => Holds::Pointer,
        _ => panic!("it does not fit in a word"),
    }
}

// SAFETY: the first two are laid out as what they hold.
unsafe impl<T: Stored> Stored for Field<T> {
    const HOLDS: Holds = T::HOLDS;
}

unsafe impl<T: Counted> Stored for Once<T> {
    const HOLDS: Holds = Holds::Pointer;
}

unsafe impl<T: Environment> Stored for Parent<T> {
    const HOLDS: Holds = Holds::Parent;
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
