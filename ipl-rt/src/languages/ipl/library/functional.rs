//! Methods that call other methods, and the folds.

use super::arrays::values;
use super::collections::{concatenate, like, to_array};
use crate::languages::ipl::value::{Value, faults, operators, scratch};
use crate::process::{Line, Result, fail};

/// Operators want a line. This one is in no file, so the caller's takes its place.
pub(super) const CALLERS_LINE: Line = 0;

/// Calls a method whose result is needed.
#[inline(always)]
fn evaluate(method: &Value, arguments: &[Value]) -> Result<Value> {
    let result = method.invoke(arguments)?;
    if result.is_missing() {
        return Err(fail(format_args!(
            "{} returned no value",
            faults::describe(method)
        )));
    }
    Ok(result)
}

#[inline(always)]
pub(super) fn test(method: &Value, arguments: &[Value]) -> Result<bool> {
    method.invoke(arguments)?.truth(CALLERS_LINE)
}

pub fn apply(method: &Value, arguments: &Value) -> Result<Value> {
    let arguments = arguments.to_elements()?.iter().map(|slot| Ok(slot.get()));
    method.invoke(&scratch::gather(arguments)?)
}

pub fn map(method: &Value, collection: &Value) -> Result<Value> {
    let array = to_array(collection)?;
    let results = Value::unset_array(array.as_elements().len())?;
    for (result, element) in results.as_elements().iter().zip(values(&array)) {
        result.put(evaluate(method, &[element?])?);
    }
    like(collection, results)
}

pub fn filter(method: &Value, collection: &Value) -> Result<Value> {
    let array = to_array(collection)?;
    let mut kept = scratch::with_room(array.as_elements().len())?;
    for (slot, element) in array.as_elements().iter().zip(values(&array)) {
        // As in simpleJ, the element is read again after the test, which may have changed it.
        if test(method, &[element?])? {
            kept.push(slot.get());
        }
    }
    like(collection, Value::array_from(kept.into_iter())?)
}

pub fn mappend(method: &Value, collection: &Value) -> Result<Value> {
    concatenate(values(&to_array(&map(method, collection)?)?))
}

/// Without `first`, the first element starts the fold.
#[inline(always)]
fn fold(
    name: &str,
    collection: &Value,
    first: Option<Value>,
    mut step: impl FnMut(Value, Value) -> Result<Value>,
) -> Result<Value> {
    let array = to_array(collection)?;
    let mut elements = values(&array);
    let empty = || Err(faults::no_elements(name));
    let first = first
        .map(Ok)
        .or_else(|| elements.next())
        .unwrap_or_else(empty)?;
    elements.try_fold(first, |result, element| step(result, element?))
}

pub fn reduce(method: &Value, collection: &Value, first: &Value) -> Result<Value> {
    fold("reduce", collection, Some(first.clone()), |a, b| {
        evaluate(method, &[a, b])
    })
}

pub fn reducef(method: &Value, collection: &Value) -> Result<Value> {
    fold("reducef", collection, None, |a, b| {
        evaluate(method, &[a, b])
    })
}

pub fn sum(collection: &Value) -> Result<Value> {
    fold("sum", collection, Some(0.into()), |a, b| {
        operators::add(a, &b, CALLERS_LINE)
    })
}

pub fn prod(collection: &Value) -> Result<Value> {
    fold("prod", collection, Some(1.into()), |a, b| {
        operators::multiply(&a, &b, CALLERS_LINE)
    })
}

pub fn min(collection: &Value) -> Result<Value> {
    fold("min", collection, None, |a, b| {
        Ok(if operators::less(&a, &b, CALLERS_LINE)? {
            a
        } else {
            b
        })
    })
}

pub fn max(collection: &Value) -> Result<Value> {
    fold("max", collection, None, |a, b| {
        Ok(if operators::greater(&a, &b, CALLERS_LINE)? {
            a
        } else {
            b
        })
    })
}
