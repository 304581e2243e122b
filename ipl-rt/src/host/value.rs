//! An IPL value in a host's hands.

use std::fmt;

use super::entry::{caught, enter};
use super::{Arguments, FromIpl, IntoIpl, Raw};
use crate::Error;
use crate::languages::ipl::value::{Shape, Slot, faults, operators};

/// Any IPL value, kept by Rust. An array, an environment or a method is shared with the program,
/// not copied, and lives for as long as either side can reach it.
///
/// A value belongs to the thread that made it. `==` and [`Display`](fmt::Display) are IPL's `==`
/// and `print`.
///
/// ```
/// use ipl_rt::Value;
///
/// let player = Value::environment();
/// player.set("lives", 3)?;
/// player.set("double", |n: i32| n * 2)?;
///
/// let lives: i32 = player.get("lives")?;
/// assert_eq!(player.call_method::<i32, _>("double", (lives,))?, 6);
/// # Ok::<(), ipl_rt::Error>(())
/// ```
#[derive(Clone)]
pub struct Value(pub(super) Raw, Held);

/// Is dropped after the reference, which may have been the last to a cycle.
#[derive(Clone)]
struct Held;

impl Drop for Held {
    #[inline]
    fn drop(&mut self) {
        crate::heap::collect_before_thread_ends();
    }
}

static NO_NAMES: Shape = Shape::new(9, &[], &[]);

impl Value {
    /// IPL's `null`.
    pub const NULL: Value = Value::of(Raw::NULL);

    pub(super) const fn of(raw: Raw) -> Value {
        Value(raw, Held)
    }

    /// Converts Rust data, or makes a method of a closure.
    #[track_caller]
    pub fn new<Kind>(value: impl IntoIpl<Kind>) -> Result<Value, Error> {
        enter(|| value.into_ipl("lambda"))
    }

    /// A new environment with no names, as `{}` makes.
    pub fn environment() -> Value {
        Value::of(Raw::environment(&NO_NAMES, []))
    }

    /// Converts it to a Rust type.
    #[track_caller]
    pub fn to<T: FromIpl>(&self) -> Result<T, Error> {
        enter(|| T::from_ipl(self))
    }

    /// Reads a name of an environment, as `value.name` does.
    #[track_caller]
    pub fn get<T: FromIpl>(&self, name: &str) -> Result<T, Error> {
        enter(|| {
            let value = self.0.to_env().and_then(|env| env.get(name));
            T::from_ipl(&Value::of(value.map_err(caught)?))
                .map_err(|error| error.within(format_args!("`{name}`")))
        })
    }

    /// Assigns a name of an environment, and creates it if need be.
    #[track_caller]
    pub fn set<Kind>(&self, name: &str, value: impl IntoIpl<Kind>) -> Result<(), Error> {
        enter(|| self.store(name, value.into_ipl(name)?))
    }

    /// Reads an element of an array.
    #[track_caller]
    pub fn element<T: FromIpl>(&self, index: usize) -> Result<T, Error> {
        enter(|| {
            T::from_ipl(&Value::of(self.slot(index)?.get()))
                .map_err(|error| error.within(format_args!("element {index}")))
        })
    }

    /// Assigns an element of an array.
    #[track_caller]
    pub fn set_element<Kind>(&self, index: usize, value: impl IntoIpl<Kind>) -> Result<(), Error> {
        enter(|| {
            self.slot(index)?.set(value.into_ipl("lambda")?.0);
            Ok(())
        })
    }

    /// Calls a method with a tuple of arguments: `()`, `(1,)`, `(1, "two")`.
    #[track_caller]
    pub fn call<T: FromIpl, Kinds>(&self, arguments: impl Arguments<Kinds>) -> Result<T, Error> {
        enter(|| {
            let result = arguments.pass(|arguments| self.0.invoke(arguments).map_err(caught))?;
            T::from_ipl(&Value::of(result)).map_err(|error| {
                let name = self.0.code().map_or("", |code| code.name());
                error.within(format_args!("the result of `{name}`"))
            })
        })
    }

    /// Calls a method of an environment, as `value.name(...)` does.
    #[track_caller]
    pub fn call_method<T: FromIpl, Kinds>(
        &self,
        name: &str,
        arguments: impl Arguments<Kinds>,
    ) -> Result<T, Error> {
        enter(|| self.get::<Value>(name)?.call(arguments))
    }

    fn slot(&self, index: usize) -> Result<&Slot, Error> {
        let elements = self.0.to_elements().map_err(caught)?;
        let outside = || format!("index {index} is outside {}", faults::describe(&self.0));
        elements.get(index).ok_or_else(|| Error::new(outside()))
    }

    pub(super) fn store(&self, name: &str, value: Value) -> Result<(), Error> {
        (self.0.to_env().and_then(|env| env.set(name, value.0))).map_err(caught)
    }

    /// The error for a conversion that wanted something else.
    pub(super) fn is_not(&self, wanted: &str) -> Error {
        caught(faults::expected(wanted, &self.0))
    }
}

impl Default for Value {
    fn default() -> Value {
        Value::NULL
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        operators::equal(&self.0, &other.0)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = enter(|| Ok(self.0.to_string()));
        out.pad(text.as_deref().unwrap_or("..."))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Value({})", faults::describe(&self.0))
    }
}
