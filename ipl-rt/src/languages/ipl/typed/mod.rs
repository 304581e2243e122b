//! Arrays, structs and collections whose types the translator has proved.
//!
//! Each lies on the same heap as other values, so a [`Value`](super::value::Value) can hold one
//! as it is. Getting it out again checks its class: a wrong proof panics, and corrupts nothing.
#![allow(unsafe_code)]

mod array;
mod element;
mod field;
mod layout;
mod object;
mod optional;
mod pointer;
mod queue;
mod sequences;
mod set;
mod shown;
mod small;
mod table;

pub use array::Array;
pub use element::{Element, Gap, Late, Stored};
pub use field::{Field, Once};
pub use layout::{Birth, Fields, Holds, count_references, holds, references};
pub use object::{Base, Head, Names, Object, Parent, Struct};
pub use optional::{Optional, declared};
pub use pointer::{Borrowed, Counted, Owned, Ref, same};
pub use queue::{Queue, Stack};
pub use set::Set;
pub use shown::Visible;
pub use small::Small;
pub use table::Table;

#[cfg(test)]
mod tests;
