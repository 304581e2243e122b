//! Values, and the errors for one of the wrong type.

use std::rc::Rc;

use super::list::List;
use crate::languages::common::text::{Buffer, Text};
use crate::process::{Fault, Line, Locate, Result, fail};

/// Every variant holds one integer or pointer, or nothing. Only then does rustc pass a value in
/// two registers, which makes programs several times faster.
#[derive(Clone, Default)]
pub enum Value {
    /// In a variable before its first assignment, and from a call that returns no value.
    /// No operation ever receives it.
    #[default]
    Nothing,
    False,
    True,
    Int(i64),
    FloatBits(u64),
    // These three are the variants of `Text`.
    Literal(&'static &'static str),
    Byte(&'static u8),
    Built(Rc<Buffer>),
    List(List),
}

#[inline(always)]
pub fn truth(truth: bool) -> Value {
    if truth { Value::True } else { Value::False }
}

#[inline(always)]
pub fn float(float: f64) -> Value {
    Value::FloatBits(float.to_bits())
}

#[inline(always)]
pub fn text(literal: &'static &'static str) -> Value {
    Value::Literal(literal)
}

#[inline]
pub fn length(value: &Value) -> Result<Value> {
    let length = match value {
        Value::List(list) => list.len(),
        _ => characters(value)?,
    };
    Ok(Value::Int(length as i64))
}

fn characters(value: &Value) -> Result<usize> {
    let text = value.text_for("`length` needs a string or a list")?;
    Ok(text.characters())
}

impl From<Text> for Value {
    #[inline]
    fn from(text: Text) -> Value {
        match text {
            Text::Literal(literal) => Value::Literal(literal),
            Text::Byte(byte) => Value::Byte(byte),
            Text::Built(buffer) => Value::Built(buffer),
        }
    }
}

impl Value {
    #[inline]
    pub(super) fn to_text(&self) -> Option<Text> {
        match self {
            Value::Literal(literal) => Some(Text::Literal(literal)),
            Value::Byte(byte) => Some(Text::Byte(byte)),
            Value::Built(buffer) => Some(Text::Built(buffer.clone())),
            _ => None,
        }
    }

    /// The string that `rule` asks for.
    pub(super) fn text_for(&self, rule: &str) -> Result<Text> {
        self.to_text().ok_or_else(|| self.mismatch(rule))
    }

    /// An int is converted.
    #[inline(always)]
    pub(super) fn to_float(&self) -> Option<f64> {
        match *self {
            Value::FloatBits(bits) => Some(f64::from_bits(bits)),
            Value::Int(int) => Some(int as f64),
            _ => None,
        }
    }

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
            Value::True => Ok(true),
            Value::False => Ok(false),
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
