//! The methods that sort.

use super::arrays::values;
use super::collections::{is_queue, is_set, like, to_array, to_queue};
use super::functional::{CALLERS_LINE, test};
use crate::languages::ipl::value::{Value, merge_sort, operators, scratch};
use crate::process::Result;

fn sorted(
    collection: &Value,
    mut before: impl FnMut(&Value, &Value) -> Result<bool>,
) -> Result<Value> {
    let mut items = scratch::gather(values(&to_array(collection)?))?;
    merge_sort(&mut items, &mut before)?;
    Value::array_from(items.into_iter())
}

fn sorted_by(collection: &Value, before: &Value) -> Result<Value> {
    sorted(collection, |a, b| test(before, &[a.clone(), b.clone()]))
}

/// A set has an order of its own, so it gives a queue.
fn ordered_like(model: &Value, array: Value) -> Result<Value> {
    if is_queue(model)? || is_set(model)? {
        to_queue(&array)
    } else {
        like(model, array)
    }
}

pub fn sort(collection: &Value) -> Result<Value> {
    ordered_like(
        collection,
        sorted(collection, |a, b| operators::less(a, b, CALLERS_LINE))?,
    )
}

pub fn sortc(collection: &Value, before: &Value) -> Result<Value> {
    ordered_like(collection, sorted_by(collection, before)?)
}

pub fn sort_queue(queue: &Value, before: &Value) -> Result<Value> {
    to_queue(&sorted_by(queue, before)?)
}
