//! Stacks, queues and sets, and the methods that take an array or any of them.
//!
//! A collection is whatever environment says so in its `type`, so a program can write its own or
//! inherit from ours. These methods therefore go through the collection's.

mod content;
mod members;
pub mod methods;
mod predefined;

pub use methods::{queue, set, stack};
pub use predefined::SharedPredefined;

use super::arrays;
use crate::languages::ipl::random::random;
use crate::languages::ipl::value::{Name, Value, faults, operators, scratch};
use crate::process::Result;

static TYPE: Name = Name::new("type");
static TO_ARRAY: Name = Name::new("toArray");
static CREATE_WITH: Name = Name::new("createWith");
static PUT_ALL: Name = Name::new("putAll");
static SIZE: Name = Name::new("size");
static CONTAINS: Name = Name::new("contains");

fn has_type(value: &Value, kind: Value) -> Result<bool> {
    let Some(place) = value.as_env().and_then(|env| env.search(&TYPE)) else {
        return Ok(false);
    };
    Ok(operators::equal(&place.value()?, &kind))
}

pub fn is_stack(value: &Value) -> Result<bool> {
    has_type(value, crate::text!("Stack"))
}

pub fn is_queue(value: &Value) -> Result<bool> {
    has_type(value, crate::text!("Queue"))
}

pub fn is_set(value: &Value) -> Result<bool> {
    has_type(value, crate::text!("Set"))
}

pub fn is_collection(value: &Value) -> Result<bool> {
    Ok(is_queue(value)? || is_set(value)? || is_stack(value)?)
}

fn send(collection: &Value, method: &'static Name, arguments: &[Value]) -> Result<Value> {
    if !is_collection(collection)? {
        return Err(faults::expected("an array or a collection", collection));
    }
    let found = collection.env().search(method);
    found
        .ok_or_else(|| faults::no_such_name(method.as_str()))?
        .value()?
        .invoke(arguments)
}

pub fn to_array(collection: &Value) -> Result<Value> {
    if collection.elements().is_some() {
        return Ok(collection.clone());
    }
    if methods::is_untouched(collection) {
        return methods::to_array(collection);
    }
    let array = send(collection, &TO_ARRAY, &[])?;
    array.to_elements()?;
    Ok(array)
}

/// The elements of the new `array`, as the same kind of thing as `model`.
pub(super) fn like(model: &Value, array: Value) -> Result<Value> {
    if model.elements().is_some() {
        Ok(array)
    } else {
        send(model, &CREATE_WITH, &[array])
    }
}

fn filled(new: Value, elements: &Value) -> Result<Value> {
    methods::put_all(&new, elements)?;
    Ok(new)
}

pub fn to_stack(elements: &Value) -> Result<Value> {
    filled(stack(), elements)
}

pub fn to_queue(elements: &Value) -> Result<Value> {
    filled(queue(), elements)
}

pub fn to_set(elements: &Value) -> Result<Value> {
    filled(set(), elements)
}

#[inline]
pub fn size(collection: &Value) -> Result<Value> {
    match collection.elements() {
        Some(elements) => Ok(Value::from(elements.len() as i32)),
        None => send(collection, &SIZE, &[]),
    }
}

pub fn contains(collection: &Value, wanted: &Value) -> Result<Value> {
    if collection.elements().is_none() {
        return send(collection, &CONTAINS, std::slice::from_ref(wanted));
    }
    for element in arrays::values(collection) {
        if operators::equal(&element?, wanted) {
            return Ok(true.into());
        }
    }
    Ok(false.into())
}

/// One array of the elements of all the `parts`.
pub(super) fn concatenate(parts: impl Iterator<Item = Result<Value>>) -> Result<Value> {
    let parts = scratch::gather(parts.map(|part| to_array(&part?)))?;
    let whole = Value::unset_array(parts.iter().map(|part| part.as_elements().len()).sum())?;
    for (slot, element) in whole
        .as_elements()
        .iter()
        .zip(parts.iter().flat_map(arrays::values))
    {
        slot.put(element?);
    }
    Ok(whole)
}

pub fn append(first: &Value, second: &Value) -> Result<Value> {
    if first.elements().is_some() {
        return concatenate([Ok(first.clone()), Ok(second.clone())].into_iter());
    }
    let both = like(first, first.clone())?;
    send(&both, &PUT_ALL, std::slice::from_ref(second))?;
    Ok(both)
}

pub fn choose_one(collection: &Value) -> Result<Value> {
    let array = to_array(collection)?;
    let elements = array.as_elements();
    if elements.is_empty() {
        return Err(faults::no_elements("chooseOne"));
    }
    arrays::read(elements, random(elements.len() as i32)? as usize)
}
