//! Truth and equality.

use crate::heap::Gc;
use crate::languages::isbpl::object::Payload;
use crate::languages::isbpl::value::Slot;
use crate::languages::isbpl::{Machine, Result, Value};

#[inline]
pub fn null(_: &mut Machine) -> Result<Value> {
    Ok(Value::NULL)
}

#[inline]
pub fn not(_: &mut Machine, value: Value) -> Result<Value> {
    Ok(Value::truth(!value.is_true()))
}

#[inline]
pub fn or(_: &mut Machine, left: Value, right: Value) -> Result<Value> {
    Ok(if left.clone().is_true() { left } else { right })
}

#[inline]
pub fn and(_: &mut Machine, left: Value, right: Value) -> Result<Value> {
    Ok(if !left.clone().is_true() {
        left
    } else if !right.clone().is_true() {
        right
    } else {
        Value::int(1)
    })
}

#[inline]
pub fn eq(m: &mut Machine, left: Value, right: Value) -> Result<Value> {
    match (&left, &right) {
        (Value::Int(first), Value::Int(second)) => Ok(Value::truth(first == second)),
        _ => equal(m, left, right).map(Value::truth),
    }
}

#[inline(never)]
pub(super) fn equal(m: &mut Machine, left: Value, right: Value) -> Result<bool> {
    if let (Value::Char(first), Value::Char(second)) | (Value::Long(first), Value::Long(second)) =
        (&left, &right)
    {
        return Ok(first == second);
    }
    if left.type_id() != right.type_id() {
        return Ok(false);
    }
    let (Value::Object(first), Value::Object(second)) = (left.origin(), right.origin()) else {
        let numbers = left.as_number().zip(right.as_number());
        return Ok(numbers.is_some_and(|(first, second)| first.is_same(second)));
    };
    match (&first.payload, &second.payload) {
        _ if Gc::ptr_eq(first, second) => Ok(true),
        (Payload::Items(first), Payload::Items(second)) => {
            // Arrays that contain themselves have no end.
            m.check_depth()?;
            Ok(first.len() == second.len() && starts_with(m, first, second)?)
        }
        (Payload::Callable(first), Payload::Callable(second)) => Ok(first.is_same_binding(second)),
        _ => Ok(false),
    }
}

pub(super) fn starts_with(m: &mut Machine, items: &[Slot], start: &[Slot]) -> Result<bool> {
    if items.len() < start.len() {
        return Ok(false);
    }
    for (item, wanted) in items.iter().zip(start) {
        if !equal(m, item.get(), wanted.get())? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Where `part` first occurs in `items`.
pub(super) fn position(m: &mut Machine, items: &[Slot], part: &[Slot]) -> Result<Option<usize>> {
    for start in 0..=items.len() {
        if starts_with(m, &items[start..], part)? {
            return Ok(Some(start));
        }
    }
    Ok(None)
}
