//! What a [`Value`] can tell of a typed object that it holds.
#![allow(unsafe_code)]

use std::any::TypeId;

use super::boxed::tag;
use super::{Shape, Value, faults};
use crate::heap::object::Object;
use crate::process::Result;

/// The first word of each typed object points to one.
#[repr(C)]
pub struct Class {
    pub(crate) shape: Shape,
    pub(crate) type_id: TypeId,
    pub(crate) sort: Sort,
    /// For a struct, the classes of its bases, innermost first, and then its own.
    pub(crate) ancestry: [Option<&'static Class>; LONGEST_ANCESTRY],
    pub(crate) entries: Option<Lister>,
}

pub const LONGEST_ANCESTRY: usize = 8;

/// Gives the sorted names and the values of a live object of its class.
type Lister = unsafe fn(Object) -> Result<Vec<(Value, Shown)>>;

/// What `print` shows after a name.
pub enum Shown {
    Value(Value),
    Method(&'static str),
}

#[derive(Clone, Copy)]
pub(crate) enum Sort {
    /// With the way to read an element, which must exist, of an array of this class.
    Array(unsafe fn(Object, usize) -> Value),
    /// One that `class!` describes.
    Struct,
    /// A collection, a table, or a copy of a small struct.
    OtherEnvironment,
}

impl Value {
    #[inline(always)]
    pub(crate) fn class(&self) -> Option<&'static Class> {
        // SAFETY: that is what the tag means.
        (self.object(tag::TYPED)).map(|object| unsafe { object.word(0).cast::<&Class>().read() })
    }

    /// Whether it is an environment, typed or not.
    #[inline(always)]
    pub fn is_env(&self) -> bool {
        self.as_env().is_some()
            || (self.class()).is_some_and(|class| !matches!(class.sort, Sort::Array(_)))
    }

    /// The length of an array, typed or not.
    #[inline(always)]
    pub(crate) fn array_length(&self) -> Option<usize> {
        if let Some(elements) = self.elements() {
            return Some(elements.len());
        }
        let (Sort::Array(_), object) = (self.class()?.sort, self.object(tag::TYPED)?) else {
            return None;
        };
        // SAFETY: this value keeps it alive.
        Some(unsafe { object.header().len.get() } as usize)
    }

    /// The names and values of an environment, typed or not.
    pub(super) fn shown_entries(&self) -> Result<Vec<(Value, Shown)>> {
        if let Some(env) = self.as_env() {
            let entries = env.entries()?.into_iter();
            return super::scratch::gather(
                entries.map(|(name, value)| Ok((name, Shown::Value(value)))),
            );
        }
        match (
            self.class().and_then(|it| it.entries),
            self.object(tag::TYPED),
        ) {
            // SAFETY: the function is that of the object's own class.
            (Some(entries), Some(object)) => unsafe { entries(object) },
            _ => faults::wrong_inference(),
        }
    }

    /// An element of an array, typed or not.
    pub(super) fn array_element(&self, index: usize) -> Option<Value> {
        if let Some(elements) = self.elements() {
            return elements.get(index).map(|slot| slot.get());
        }
        let (Sort::Array(read), object) = (self.class()?.sort, self.object(tag::TYPED)?) else {
            return None;
        };
        // SAFETY: the function is that of the array's own class.
        (index < self.array_length()?).then(|| unsafe { read(object, index) })
    }
}
