//! Everything that code generated from IPL uses.

pub use crate::heap::Hold;
#[cfg(feature = "console")]
pub use crate::languages::ipl::console::{
    clock::Synchronized,
    launch as launch_game,
    passes::{Passes, end_pass},
};
pub use crate::languages::ipl::launch::launch;
pub use crate::languages::ipl::library::collections::SharedPredefined;
#[cfg(feature = "console")]
pub use crate::languages::ipl::library::handlers::use_handlers;
pub use crate::languages::ipl::library::{table as library, use_assets};
pub use crate::languages::ipl::typed::{
    Array, Base, Borrowed as _, Counted as _, Field, Head, Late, Names, Object, Once,
    Optional as _, Owned as _, Parent, Queue, Ref, Set, Stack, Struct as _, Table, declared, same,
};
use crate::languages::ipl::value::faults;
pub use crate::languages::ipl::value::{
    Code, Data, Float as _, Int, Literal, Name, Number, Shape, Value, join, operators as op,
};
pub use crate::process::{Locate as _, Result, stack};
pub use crate::{class, small, text};
pub use std::convert::identity as owned;

/// A value that is known to be a string.
pub type Text = Value;
/// A value that is known to be a method.
pub type Method = Value;

/// Stands where inference has shown that the program never gets.
#[inline]
pub fn unreached<T>() -> T {
    faults::wrong_inference()
}

/// Stands for a name that nothing declares.
pub fn undeclared(name: &str) -> Result<Value> {
    Err(faults::no_such_name(name))
}

/// Stands for a script that has a syntax error.
pub fn refuse(message: &str) -> Result<()> {
    Err(crate::process::fail(message))
}

/// How a piece of a long function ends: with 0, the number of a jump, or a result to return.
pub struct Exit<T>(u32, Option<T>);

impl<T> Exit<T> {
    pub fn by(number: u32) -> Exit<T> {
        Exit(number, None)
    }

    pub fn with(number: u32, result: T) -> Exit<T> {
        Exit(number, Some(result))
    }

    pub fn number(&self) -> u32 {
        self.0
    }

    pub fn result(self) -> T {
        self.1.unwrap_or_else(unreached)
    }
}
