//! Methods on arrays.

use crate::languages::ipl::value::{Number, Slot, Value, faults};
use crate::process::{Fault, Result};

/// An element that must have a value.
#[inline(always)]
pub(super) fn read(elements: &[Slot], index: usize) -> Result<Value> {
    let value = elements[index].get();
    if value.is_missing() {
        Err(faults::unset_element(index))
    } else {
        Ok(value)
    }
}

/// Reads each element only when it is reached, since a callback may change later ones.
#[inline(always)]
pub(super) fn values(array: &Value) -> impl DoubleEndedIterator<Item = Result<Value>> {
    let elements = array.as_elements();
    (0..elements.len()).map(move |index| read(elements, index))
}

#[inline(always)]
pub fn length(value: &Value) -> Result<i32> {
    match value
        .units()
        .map(<[u16]>::len)
        .or_else(|| value.array_length())
    {
        Some(length) => Ok(length as i32),
        None => Err(no_length(value.clone())),
    }
}

#[cold]
#[inline(never)]
fn no_length(value: Value) -> Fault {
    faults::expected("an array or a string", &value)
}

/// `count` elements of `array`, starting at `from`. A negative count means none, as in simpleJ.
pub(super) fn slice(array: &Value, from: i32, count: i32) -> Result<&[Slot]> {
    let elements = array.to_elements()?;
    faults::check_slice(from, count, elements.len())?;
    Ok(if count > 0 {
        &elements[from as usize..][..count as usize]
    } else {
        &[]
    })
}

pub fn array_copy(source: &Value, from: i32, target: &Value, to: i32, count: i32) -> Result<()> {
    let pairs = slice(source, from, count)?
        .iter()
        .zip(slice(target, to, count)?);
    let copy = |(source, target): (&Slot, &Slot)| target.set(source.get());
    // The two ranges may overlap.
    if to > from {
        pairs.rev().for_each(copy)
    } else {
        pairs.for_each(copy)
    }
    Ok(())
}

pub fn range(first: &Value, last: &Value) -> Result<Value> {
    let (first, last) = (first.to_number()?, last.to_number()?);
    let count = (last.float() - first.float() + 1.0) as i64;
    if count < 0 {
        return Err(faults::range_counts_down(&first.into(), &last.into()));
    }
    Value::array_from((0..count as usize).map(|step| first + Number::from(step as i32)))
}
