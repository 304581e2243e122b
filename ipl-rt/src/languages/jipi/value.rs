//! Values, and the errors for one of the wrong type.

use super::Text;
use super::list::List;
use crate::process::{Fault, Line, Locate, Result, fail};

#[derive(Clone, Default)]
pub enum Value {
    /// In a variable before its first assignment, and from a call that returns no value.
    /// No operation ever receives it.
    #[default]
    Nothing,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(Text),
    List(List),
}

/// A string literal.
#[inline(always)]
pub fn text(literal: &'static &'static str) -> Value {
    Value::Text(Text::Literal(literal))
}

#[inline]
pub fn length(value: &Value) -> Result<Value> {
    let length = match value {
        Value::List(list) => list.len(),
        Value::Text(text) => text.characters(),
        _ => return Err(value.mismatch("`length` needs a string or a list")),
    };
    Ok(Value::Int(length as i64))
}

impl Value {
    /// Reads a variable that may not have been assigned.
    #[inline]
    pub fn defined(&self, name: &str) -> Result<&Value> {
        match self {
            Value::Nothing => Err(undefined(name)),
            _ => Ok(self),
        }
    }

    /// A local variable stands for the `global` of its name until it is assigned.
    #[inline]
    pub fn or<'a>(&'a self, global: &'a Value) -> &'a Value {
        match self {
            Value::Nothing => global,
            _ => self,
        }
    }

    /// Empties a variable that is about to be overwritten.
    #[inline]
    pub fn take(&mut self) -> Value {
        std::mem::take(self)
    }

    /// The value as a condition, or as an operand of `and` or `or`.
    #[inline]
    pub fn is_true(&self) -> Result<bool> {
        match self {
            Value::Bool(truth) => Ok(*truth),
            _ => Err(self.mismatch("a condition must be a bool")),
        }
    }

    /// The error for this value, which breaks `rule`.
    #[cold]
    #[inline(never)]
    pub(super) fn mismatch(&self, rule: &str) -> Fault {
        fail(format_args!("type error: {rule}, not {}", self.describe()))
    }
}

/// Checks the result of a call that does not stand alone.
pub trait Call {
    /// This is the result of `function`, called at `line`.
    fn value_of(self, function: &'static str, line: Line) -> Self;
}

impl Call for Result<Value> {
    #[inline]
    fn value_of(self, function: &'static str, line: Line) -> Self {
        match self {
            Ok(Value::Nothing) => Err(no_value(function).at(line)),
            _ => self.called(function, line),
        }
    }
}

#[cold]
#[inline(never)]
fn undefined(name: &str) -> Fault {
    fail(format_args!("undefined variable `{name}`"))
}

#[cold]
#[inline(never)]
fn no_value(function: &str) -> Fault {
    fail(format_args!(
        "`{function}` returned no value, so this call can only stand alone"
    ))
}
