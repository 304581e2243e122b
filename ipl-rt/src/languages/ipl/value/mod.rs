//! IPL's values, and the operations of the language on them.
//!
//! `unsafe` is confined to `boxed`, `slot`, `path`, `array`, `text`, `environment`, `dictionary` and
//! `method`, which lay values out in memory. Their unchecked accessors, such as [`Value::int`], give a
//! wrong number for a value of another type, and nothing worse: a mistake in type inference cannot
//! corrupt memory.

mod array;
mod boxed;
mod data;
mod dictionary;
pub(crate) mod display;
mod environment;
pub mod faults;
mod key;
mod key_map;
mod lookup;
mod method;
mod number;
pub mod operators;
pub mod path;
mod place;
pub(crate) mod scratch;
mod shape;
mod slot;
mod text;

pub use array::MAX_ARRAY_LENGTH;
pub use boxed::{Value, View};
pub use data::Data;
pub use environment::{Env, Frame, Scope};
pub(crate) use key::{Key, KeyHasher};
pub(crate) use key_map::KeyMap;
pub(crate) use method::Identity;
pub use method::{Callee, Code};
pub use number::Number;
pub use place::Place;
pub use shape::{Name, Shape};
pub use slot::Slot;
pub use text::Literal;
