//! Sorting. The standard library's sort may panic when a comparison is inconsistent, and cannot
//! stop at an error, so this is a merge sort of our own.

use super::arrays::values;
use super::collections::{is_queue, is_set, like, to_array, to_queue};
use super::functional::{CALLERS_LINE, test};
use crate::languages::ipl::value::{Value, operators, scratch};
use crate::process::Result;

/// An element passes an earlier one only if it comes `before` it, which keeps the sort stable.
fn merge_sort(
    items: &mut [Value],
    spare: &mut Vec<Value>,
    before: &mut impl FnMut(&Value, &Value) -> Result<bool>,
) -> Result<()> {
    if items.len() < 2 {
        return Ok(());
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], spare, before)?;
    merge_sort(&mut items[middle..], spare, before)?;
    spare.clear();
    spare.extend(items[..middle].iter_mut().map(Value::take));
    let (mut right, mut filled) = (middle, 0);
    for earlier in spare {
        while right < items.len() && before(&items[right], earlier)? {
            items.swap(filled, right);
            (right, filled) = (right + 1, filled + 1);
        }
        std::mem::swap(&mut items[filled], earlier);
        filled += 1;
    }
    Ok(())
}

fn sorted(
    collection: &Value,
    mut before: impl FnMut(&Value, &Value) -> Result<bool>,
) -> Result<Value> {
    let mut items = scratch::gather(values(&to_array(collection)?))?;
    let spare = &mut scratch::with_room(items.len() / 2)?;
    merge_sort(&mut items, spare, &mut before)?;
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
