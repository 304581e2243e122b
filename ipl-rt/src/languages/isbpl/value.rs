//! Values: a type and a payload.

use std::cell::Cell;

use super::number::Number;
use super::object::{Callable, Items, Object, Payload};
use super::types::TypeId;
use crate::heap::{Gc, Visitor};

/// Every variant holds one word, so that a value travels in two registers.
#[derive(Clone)]
pub enum Value {
    Int(i64),
    Char(i64),
    Byte(i64),
    Float(i64),
    Long(i64),
    Double(i64),
    Null(i64),
    /// Stands in a slot whose definition has not run. Programs never see it.
    Unbound(i64),
    Object(Gc<Object>),
}

const _: () = assert!(size_of::<Value>() == 16);

impl Value {
    pub const NULL: Value = Value::Null(0);
    pub const UNBOUND: Value = Value::Unbound(0);

    #[inline]
    pub fn int(int: i32) -> Value {
        Value::Int(int.into())
    }

    #[inline]
    pub fn long(long: i64) -> Value {
        Value::Long(long)
    }

    #[inline]
    pub fn float(float: f32) -> Value {
        Value::Float(float.to_bits().into())
    }

    #[inline]
    pub(super) fn truth(truth: bool) -> Value {
        Value::Int(truth.into())
    }

    /// A new string.
    #[inline(never)]
    pub fn text(text: &str) -> Value {
        Value::object(TypeId::STRING, Payload::Items(Items::of_text(text)))
    }

    #[inline]
    pub(super) fn object(type_id: TypeId, payload: Payload) -> Value {
        Value::Object(Gc::new(Object::new(type_id, payload)))
    }

    #[inline]
    pub fn is_bound(&self) -> bool {
        !matches!(self, Value::Unbound(_))
    }

    /// Only the payload of the int 0 is false.
    #[inline]
    pub fn is_true(self) -> bool {
        match self {
            Value::Int(int) => int != 0,
            other => other.counts_as_true(),
        }
    }

    #[inline(never)]
    fn counts_as_true(self) -> bool {
        !matches!(self.origin(), Value::Int(0) | Value::Null(_))
    }

    #[inline]
    pub(super) fn type_id(&self) -> TypeId {
        match self {
            Value::Int(_) => TypeId::INT,
            Value::Char(_) => TypeId::CHAR,
            Value::Byte(_) => TypeId::BYTE,
            Value::Float(_) => TypeId::FLOAT,
            Value::Long(_) => TypeId::LONG,
            Value::Double(_) => TypeId::DOUBLE,
            Value::Null(_) | Value::Unbound(_) => TypeId::NULL,
            Value::Object(object) => object.type_id,
        }
    }

    /// The value that first had this one's payload.
    #[inline]
    pub(super) fn origin(&self) -> &Value {
        match self.own_payload() {
            Some(Payload::SharedWith(origin)) => origin,
            _ => self,
        }
    }

    #[inline]
    fn own_payload(&self) -> Option<&Payload> {
        match self {
            Value::Object(object) => Some(&object.payload),
            _ => None,
        }
    }

    /// The payload, unless it is a number.
    #[inline]
    pub(super) fn payload(&self) -> Option<&Payload> {
        self.origin().own_payload()
    }

    #[inline]
    pub(super) fn as_items(&self) -> Option<&[Slot]> {
        match self.payload()? {
            Payload::Items(items) => Some(items),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn as_callable(&self) -> Option<&Callable> {
        match self.payload()? {
            Payload::Callable(callable) => Some(callable),
            _ => None,
        }
    }

    /// The payload as a number, whatever the type.
    #[inline]
    pub(super) fn as_number(&self) -> Option<Number> {
        match self.origin() {
            Value::Null(_) => Some(Number::Int(0)),
            origin => Number::of_plain(origin),
        }
    }

    /// A new identity with the same payload.
    pub(super) fn retagged(&self, type_id: TypeId) -> Value {
        let origin = self
            .as_number()
            .map_or_else(|| self.origin().clone(), Value::from);
        match origin {
            Value::Int(0) if type_id == TypeId::NULL => Value::NULL,
            _ if origin.type_id() == type_id && origin.own_payload().is_none() => origin,
            _ => Value::object(type_id, Payload::SharedWith(origin)),
        }
    }

    pub(super) fn trace(&self, visitor: &mut Visitor) {
        if let Value::Object(object) = self {
            visitor.visit(object);
        }
    }
}

/// A variable, or an element of an array.
pub struct Slot(Cell<Value>);

impl Slot {
    #[inline]
    pub(super) fn new(value: Value) -> Slot {
        Slot(Cell::new(value))
    }

    #[inline]
    pub(super) fn get(&self) -> Value {
        self.inspect(Value::clone)
    }

    #[inline]
    pub(super) fn set(&self, value: Value) {
        self.0.set(value);
    }

    /// `look` must not reach this slot, which is empty meanwhile.
    #[inline]
    pub(super) fn inspect<T>(&self, look: impl FnOnce(&Value) -> T) -> T {
        let value = self.0.replace(Value::UNBOUND);
        let result = look(&value);
        std::mem::forget(self.0.replace(value));
        result
    }
}
