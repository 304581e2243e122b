//! Values whose type is known only when the program runs.

use std::rc::Rc;

use super::{Number, Text, parse_int, parse_real, real_text};
use crate::languages::common::text::Buffer;
use crate::process::{Fault, Result, fail};

#[derive(Clone)]
pub struct Value(Word);

/// Each variant is one integer or pointer of the same size, so that rustc moves a value as two
/// registers. The last three are those of [`Text`].
#[derive(Clone)]
enum Word {
    Int(i64),
    RealBits(u64),
    Literal(&'static &'static str),
    Byte(&'static u8),
    Built(Rc<Buffer>),
}

impl Default for Value {
    fn default() -> Value {
        Value::from_int(0)
    }
}

impl Value {
    #[inline(always)]
    pub fn from_int(int: i32) -> Value {
        Value(Word::Int(int.into()))
    }

    #[inline(always)]
    pub fn from_real(real: f64) -> Value {
        Value(Word::RealBits(real.to_bits()))
    }

    #[inline]
    pub fn from_text(text: Text) -> Value {
        Value(match text {
            Text::Literal(literal) => Word::Literal(literal),
            Text::Byte(byte) => Word::Byte(byte),
            Text::Built(buffer) => Word::Built(buffer),
        })
    }

    #[inline(always)]
    fn to_number(&self) -> Option<Number> {
        match self.0 {
            Word::Int(int) => Some(Number::Int(int as i32)),
            Word::RealBits(bits) => Some(Number::Real(f64::from_bits(bits))),
            _ => None,
        }
    }

    /// The value as an operand of arithmetic or of an ordering.
    #[inline(always)]
    pub fn operand(self) -> Result<Number> {
        self.to_number().ok_or_else(|| not_an_operand(self.text()))
    }

    /// The value as a number to store or to pass to a function.
    #[inline(always)]
    pub fn number(self) -> Result<Number> {
        self.to_number().ok_or_else(|| not_a_number(self.text()))
    }

    /// `@()`
    #[inline]
    pub fn parse_int(self) -> i32 {
        (self.to_number()).map_or_else(|| parse_int(&self.text()), Number::int)
    }

    /// `#()`
    #[inline]
    pub fn parse_real(self) -> f64 {
        (self.to_number()).map_or_else(|| parse_real(&self.text()), Number::real)
    }

    pub fn text(self) -> Text {
        match self.0 {
            Word::Int(int) => Text::from_int(int),
            Word::RealBits(bits) => real_text(f64::from_bits(bits)),
            Word::Literal(literal) => Text::Literal(literal),
            Word::Byte(byte) => Text::Byte(byte),
            Word::Built(buffer) => Text::Built(buffer),
        }
    }

    #[inline]
    pub fn is_true(self) -> bool {
        (self.to_number()).map_or_else(|| !self.text().is_empty(), Number::is_true)
    }
}

impl PartialEq for Value {
    #[inline]
    fn eq(&self, other: &Value) -> bool {
        match (self.to_number(), other.to_number()) {
            (Some(left), Some(right)) => left == right,
            _ => self.clone().text() == other.clone().text(),
        }
    }
}

#[cold]
#[inline(never)]
fn not_an_operand(text: Text) -> Fault {
    fail(format_args!(
        "type mismatch: the operator needs a number, not the string {}",
        text.quoted()
    ))
}

#[cold]
#[inline(never)]
fn not_a_number(text: Text) -> Fault {
    fail(format_args!(
        "cannot convert the string {} to a number: only @() and #() parse strings",
        text.quoted()
    ))
}
