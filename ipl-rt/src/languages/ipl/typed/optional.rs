//! The checks on what may be null, or have no value.

use crate::languages::ipl::value::{Int, Value, faults};
use crate::process::{Fault, Result};

pub trait Optional<T> {
    /// The value, where it is known to be there.
    fn known(self) -> T;
    /// The environment before `.member`.
    fn with(self, member: &'static str) -> Result<T>;
    /// The array or environment before `[`.
    fn indexed(self) -> Result<T>;
    /// The value of a variable that may be unset.
    fn ready(self, name: &'static str) -> Result<T>;
    /// The value of a variable whose declaration may not have run.
    fn declared(self, name: &'static str) -> Result<T>;
    /// The result of a call, on the right of an assignment.
    fn assignable(self) -> Result<T>;
    fn or_unset(self) -> Value
    where
        T: Into<Value>;
}

#[inline(always)]
fn or_else<T>(optional: Option<T>, fault: impl FnOnce() -> Fault) -> Result<T> {
    match optional {
        Some(value) => Ok(value),
        None => Err(fault()),
    }
}

impl<T> Optional<T> for Option<T> {
    #[inline]
    fn known(self) -> T {
        match self {
            Some(value) => value,
            None => faults::wrong_inference(),
        }
    }

    #[inline]
    fn with(self, member: &'static str) -> Result<T> {
        or_else(self, || faults::not_an_environment(Value::NULL, member, 0))
    }

    #[inline]
    fn indexed(self) -> Result<T> {
        or_else(self, || faults::bad_element(Value::NULL, 0, 0))
    }

    #[inline]
    fn ready(self, name: &'static str) -> Result<T> {
        or_else(self, || faults::missing_variable(name, false))
    }

    #[inline]
    fn declared(self, name: &'static str) -> Result<T> {
        or_else(self, || faults::no_such_name(name))
    }

    #[inline]
    fn assignable(self) -> Result<T> {
        or_else(self, || faults::unset_assigned(0))
    }

    #[inline]
    fn or_unset(self) -> Value
    where
        T: Into<Value>,
    {
        self.map_or(Value::UNSET, T::into)
    }
}

/// Fails unless the definition of the method `name` has run.
#[inline]
pub fn declared(has_run: bool, name: &'static str) -> Result<()> {
    has_run.then_some(()).declared(name)
}

/// The same checks, for what may be anything.
impl Value {
    #[inline]
    pub fn with(&self, member: &'static str) -> Result<&Value> {
        match self.is_env() {
            true => Ok(self),
            false => Err(faults::not_an_environment(self.clone(), member, 0)),
        }
    }

    #[inline]
    pub fn indexed(&self) -> Result<&Value> {
        match self.array_length().is_some() || self.is_env() {
            true => Ok(self),
            false => Err(faults::bad_element(self.clone(), 0, 0)),
        }
    }

    /// The same, where an environment is a collection, which has nothing under `index`.
    #[inline]
    pub fn as_array_for(&self, index: Int) -> Result<&Value> {
        match self.array_length() {
            Some(_) => Ok(self),
            None => self.indexed().and(Err(faults::unset_entry(index.into()))),
        }
    }

    /// An array or a collection, which a message calls `what`.
    #[inline]
    pub fn sequence(&self, what: &'static str) -> Result<&Value> {
        match self.array_length().is_some() || self.is_env() {
            true => Ok(self),
            false => Err(faults::expected(what, self)),
        }
    }

    /// The name that `hasName` or `removeName` is given.
    #[inline]
    pub fn as_name(&self) -> Result<&Value> {
        self.to_units().map(|_| self)
    }

    /// This value as the index of an array.
    #[inline]
    pub fn to_index(&self) -> Result<Int> {
        match self.is_number() {
            true if self.is_int() => Ok(self.as_int()),
            true => Ok(self.number().truncate()),
            false => Err(faults::expected("a number as the index of an array", self)),
        }
    }
}
