//! Tells the heap of a struct's fields, by which it frees and scans them.

use std::any::TypeId;

use super::shown::entries_of;
use super::{Head, Struct};
use crate::heap::object::{FIRST_ADDRESS, FIRST_COUNTED, HEADER_WORDS, Kind, Layout, Reference};
use crate::languages::ipl::value::class::Sort;
use crate::languages::ipl::value::{Class, Shape};

const WORD: usize = size_of::<u64>();

/// What the heap must know of a field.
#[derive(Clone, Copy)]
pub enum Holds {
    Nothing,
    Pointer,
    Value,
    Parent,
    Head,
    Names(usize),
    Base(&'static Fields, &'static Class),
}

/// Each field's offset in bytes, and what it holds.
pub type Fields = [(usize, Holds)];

pub const fn count_references(fields: &Fields) -> usize {
    let (mut index, mut count) = (0, 0);
    while index < fields.len() {
        count += match fields[index].1 {
            Holds::Pointer | Holds::Parent | Holds::Value => 1,
            Holds::Base(inner, _) => count_references(inner),
            _ => 0,
        };
        index += 1;
    }
    count
}

pub const fn references<const N: usize>(fields: &Fields) -> [Reference; N] {
    let mut found = [Reference { word: 0, least: 0 }; N];
    add_references(fields, 0, &mut found, &mut 0);
    found
}

const fn add_references(fields: &Fields, start: usize, found: &mut [Reference], count: &mut usize) {
    let mut index = 0;
    while index < fields.len() {
        let (offset, holds) = (start + fields[index].0, fields[index].1);
        let least = match holds {
            Holds::Pointer | Holds::Parent => FIRST_ADDRESS,
            Holds::Value => FIRST_COUNTED,
            _ => 0,
        };
        if let Holds::Base(inner, _) = holds {
            add_references(inner, offset, found, count);
        } else if least != 0 {
            assert!(offset % WORD == 0, "a reference must fill a word");
            let word = offset / WORD - HEADER_WORDS;
            found[*count] = Reference { word, least };
            *count += 1;
        }
        index += 1;
    }
}

/// How many bases lie one in another at its start.
pub const fn depth(fields: &Fields) -> usize {
    match fields[0] {
        (0, Holds::Base(inner, _)) => depth(inner) + 1,
        _ => 0,
    }
}

/// What the field right after the head holds.
const fn after_head(fields: &Fields) -> Holds {
    match *fields {
        [(0, Holds::Base(inner, _)), ..] => after_head(inner),
        [(0, Holds::Head), (offset, holds), ..] if offset == size_of::<Head>() => holds,
        [(0, Holds::Head), ..] => Holds::Nothing,
        _ => panic!("a struct must start with a head"),
    }
}

/// How the header of a class's objects starts out.
#[derive(Clone, Copy)]
pub struct Birth {
    pub(super) kind: Kind,
    pub(super) words: usize,
    /// The number of slots, or else 1 if the field after the head is a [`Parent`].
    pub(super) length: u32,
}

impl Birth {
    pub const fn of<T>(fields: &Fields, is_tree: bool) -> Birth {
        assert!(align_of::<T>() <= WORD);
        let second = after_head(fields);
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
    /// `own` must be the static that it is put in.
    pub const fn of_struct<T: Struct>(
        mut shape: Shape,
        references: &'static [Reference],
        own: &'static Class,
    ) -> Class {
        let words = size_of::<T>().div_ceil(WORD) - HEADER_WORDS;
        shape.layout = Layout { words, references };
        let mut ancestry = match T::FIELDS[0] {
            (0, Holds::Base(_, base)) => base.ancestry,
            _ => [None; _],
        };
        ancestry[depth(T::FIELDS)] = Some(own);
        Class {
            shape,
            type_id: TypeId::of::<T>(),
            sort: Sort::Struct,
            ancestry,
            entries: Some(entries_of::<T>),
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
            ancestry: [None; _],
            entries: None,
        }
    }
}

/// Makes a struct an object: `class!(Task = 3, [head, id], true)`. The last says that it is in no
/// cycle. The names of its slots and the finals among those may follow, or else what `print` shows.
#[doc(hidden)]
#[macro_export]
macro_rules! class {
    ($name:ident = $number:literal, $fields:tt, $is_tree:literal $(, shows $values:tt $methods:tt)?) => {
        $crate::class!($name = $number, $fields, $is_tree, [], [] $(, $values $methods)?);
    };
    (
        $name:ident = $number:literal, [$($field:ident),*], $is_tree:literal, $names:expr, $finals:expr
        $(, [$($text:literal: $shown:ident),*] [$($method:literal: $title:literal),*])?
    ) => {
        const _: () = {
            use $crate::internal::classes as rt;

            // A field that is named twice, or lies behind `Deref`, is refused here.
            const _: fn(&$name) = |&$name { $($field: _),* }| {};
            const FIELDS: &[(::core::primitive::usize, rt::Holds)] = &{
                let whole = ::core::mem::MaybeUninit::<$name>::uninit();
                let whole = whole.as_ptr();
                // SAFETY: each field lies within it, and none is read.
                unsafe {
                    [$((::core::mem::offset_of!($name, $field), rt::holds(&raw const (*whole).$field))),*]
                }
            };
            // This refuses a struct without a head, even if none is ever put on the heap.
            const _: rt::Birth = <$name as rt::Struct>::BIRTH;
            static CLASS: rt::Class = rt::Class::of_struct::<$name>(
                rt::Shape::new($number, &$names, &$finals),
                &rt::references::<{ rt::count_references(FIELDS) }>(FIELDS),
                &CLASS,
            );

            // SAFETY: the table is made of the struct's own fields.
            unsafe impl rt::Struct for $name {
                const CLASS: ::core::primitive::u16 = $number;
                const BIRTH: rt::Birth = rt::Birth::of::<$name>(FIELDS, $is_tree);
                const FIELDS: &'static rt::Fields = FIELDS;
                const DESCRIPTION: &'static rt::Class = &CLASS;

                $(fn entries(&self) -> ::std::vec::Vec<(&'static ::core::primitive::str, rt::Shown)> {
                    ::std::vec![
                        $(($text, rt::Shown::Value(rt::Visible::value(&self.$shown))),)*
                        $(($method, rt::Shown::Method($title)),)*
                    ]
                })?
            }
        };
    };
}

/// What the field at this address holds.
pub const fn holds<T: super::Stored>(_field: *const T) -> Holds {
    T::HOLDS
}
