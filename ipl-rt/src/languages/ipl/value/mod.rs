//! IPL's values, and the operations of the language on them.
//!
//! `unsafe` is confined to `boxed`, `slot`, `class`, `array`, `text`, `letters`, `environment`,
//! `dictionary` and `method`, which lay values out in memory. Their unchecked accessors, such as
//! [`Value::int`], give a wrong number for a value of another type, and nothing worse: a mistake in
//! type inference cannot corrupt memory.

mod aliases;
mod array;
pub(crate) mod boxed;
pub(crate) mod class;
mod data;
mod dictionary;
pub(crate) mod display;
mod environment;
pub mod faults;
mod int;
mod joining;
mod key;
mod key_map;
#[cfg(feature = "editing")]
mod last_resort;
mod letters;
mod lookup;
mod method;
mod number;
pub mod operators;
mod place;
pub(crate) mod scratch;
mod shape;
mod shape_index;
mod slot;
mod sort;
mod text;

pub use array::MAX_ARRAY_LENGTH;
pub use boxed::{Value, View};
pub use class::Class;
pub use data::Data;
pub use environment::Env;
pub use int::Int;
pub use joining::join;
pub(crate) use key::{Key, KeyHasher, canonical_int};
pub(crate) use key_map::KeyMap;
#[cfg(feature = "editing")]
pub(crate) use last_resort::set_last_resort;
pub(crate) use method::Identity;
pub use method::{Callee, Code};
pub use number::{Float, Number};
pub use place::Place;
pub use shape::{Name, Shape};
pub use slot::Slot;
pub(crate) use sort::merge_sort;
pub use text::Literal;
