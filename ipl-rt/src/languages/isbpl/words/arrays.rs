//! The words for arrays, which work on strings too.

use super::logic::{position, starts_with};
use crate::languages::isbpl::number::Number;
use crate::languages::isbpl::object::Payload;
use crate::languages::isbpl::types::TypeId;
use crate::languages::isbpl::value::Slot;
use crate::languages::isbpl::{Machine, Result, Value};

#[inline]
pub fn open_array(m: &mut Machine) -> Result<Value> {
    Ok(m.shadow.clone())
}

pub fn close_array(m: &mut Machine) -> Result<()> {
    let is_shadow = |value: &Value| {
        value.type_id() == TypeId::SHADOW
            && (value.as_number().zip(m.shadow.as_number())).is_some_and(|(a, b)| a.is_same(b))
    };
    let Some(count) = m.stack.iter().rev().position(is_shadow) else {
        m.stack.clear();
        return Err(m.fail("this `]` finds no `[` on the stack"));
    };
    let array = gather(m, count)?;
    m.pop()?;
    m.push(array)
}

pub fn anewput(m: &mut Machine) -> Result<()> {
    let count = m.pop()?;
    let count = m.int(&count)?;
    let count = m.length(count.into())?;
    let array = gather(m, count)?;
    m.push(array)
}

/// Pops `count` values into an array.
fn gather(m: &mut Machine, count: usize) -> Result<Value> {
    let start = m
        .stack
        .len()
        .checked_sub(count)
        .ok_or_else(|| m.underflow())?;
    let mut stack = std::mem::take(&mut m.stack);
    let array = m.new_array(count, stack.drain(start..));
    m.stack = stack;
    array
}

pub fn anew(m: &mut Machine, length: Value) -> Result<Value> {
    let length = m.int(&length)?;
    let length = m.length(length.into())?;
    m.new_array(length, std::iter::repeat_with(|| Value::NULL))
}

/// The elements of an array or string that is not retagged.
#[inline]
fn plain_items(array: &Value) -> Option<&[Slot]> {
    match array {
        // Only those two types are given storage of their own.
        Value::Object(object) if let Payload::Items(items) = &object.payload => Some(items),
        _ => None,
    }
}

#[inline]
fn plain_element<'a>(array: &'a Value, index: &Value) -> Option<&'a Slot> {
    match *index {
        Value::Int(index) => plain_items(array)?.get(index as usize),
        _ => None,
    }
}

fn any_element<'a>(m: &mut Machine, array: &'a Value, index: &Value) -> Result<&'a Slot> {
    let index = m.int(index)?;
    let items = m.items(array)?;
    m.element(items, index.into())
}

#[inline]
pub fn alen(m: &mut Machine, array: Value) -> Result<Value> {
    #[inline(never)]
    fn of_any(m: &mut Machine, array: Value) -> Result<usize> {
        m.items(&array).map(<[Slot]>::len)
    }
    let length = match plain_items(&array) {
        Some(items) => items.len(),
        None => of_any(m, array)?,
    };
    Ok(Value::int(length as i32))
}

#[inline]
pub fn aget(m: &mut Machine, array: Value, index: Value) -> Result<Value> {
    #[inline(never)]
    fn of_any(m: &mut Machine, array: Value, index: Value) -> Result<Value> {
        any_element(m, &array, &index).map(Slot::get)
    }
    match plain_element(&array, &index) {
        Some(slot) => Ok(slot.get()),
        None => of_any(m, array, index),
    }
}

#[inline]
pub fn aput(m: &mut Machine, array: Value, index: Value, value: Value) -> Result<()> {
    #[inline(never)]
    fn of_any(m: &mut Machine, array: Value, index: Value, value: Value) -> Result<()> {
        any_element(m, &array, &index).map(|slot| slot.set(value))
    }
    let Some(slot) = plain_element(&array, &index) else {
        return of_any(m, array, index, value);
    };
    slot.set(value);
    Ok(())
}

pub fn aadd(m: &mut Machine, first: Value, second: Value) -> Result<Value> {
    let (first, second) = (m.items(&first)?, m.items(&second)?);
    joined(m, TypeId::ARRAY, first, second)
}

pub(super) fn joined(
    m: &mut Machine,
    type_id: TypeId,
    first: &[Slot],
    second: &[Slot],
) -> Result<Value> {
    let values = first.iter().chain(second).map(Slot::get);
    m.new_sequence(type_id, first.len() + second.len(), values)
}

pub fn asub(m: &mut Machine, array: Value, begin: Value, end: Value) -> Result<Value> {
    let (begin, end) = bounds(m, &begin, &end)?;
    let items = m.items(&array)?;
    let part = range(m, items, begin, end - begin)?;
    joined(m, TypeId::ARRAY, part, &[])
}

/// Any numbers will do, cast to ints.
pub(super) fn bounds(m: &mut Machine, begin: &Value, end: &Value) -> Result<(i64, i64)> {
    let as_int = |number: Number| i64::from(number.to_i64() as i32);
    let end = as_int(m.number(end)?);
    Ok((as_int(m.number(begin)?), end))
}

/// An empty range may lie anywhere.
pub(super) fn range<'a>(
    m: &mut Machine,
    items: &'a [Slot],
    start: i64,
    count: i64,
) -> Result<&'a [Slot]> {
    if m.length(count)? == 0 {
        return Ok(&[]);
    }
    m.element(items, start)?;
    m.element(items, start.saturating_add(count - 1))?;
    Ok(&items[start as usize..][..count as usize])
}

pub fn areverse(m: &mut Machine, array: Value) -> Result<Value> {
    let items = m.items(&array)?;
    m.new_array(items.len(), items.iter().rev().map(Slot::get))
}

/// Copies one element at a time, upwards, until it is done or an index is out of bounds.
pub fn acopy(
    m: &mut Machine,
    from: Value,
    to: Value,
    from_index: Value,
    to_index: Value,
    count: Value,
) -> Result<Value> {
    let count = m.number(&count)?.to_f64().ceil() as i64;
    if count > 0 {
        let (to_index, from_index) = (m.int(&to_index)?, m.int(&from_index)?);
        let (source, target) = (m.items(&from)?, m.items(&to)?);
        for offset in 0..count {
            let value = m.element(source, i64::from(from_index) + offset)?.get();
            m.element(target, i64::from(to_index) + offset)?.set(value);
        }
    }
    Ok(to)
}

/// `native acopy`, which is safe for ranges that overlap.
pub fn amove(
    m: &mut Machine,
    from: Value,
    to: Value,
    from_index: Value,
    to_index: Value,
    count: Value,
) -> Result<Value> {
    let (source, target) = (m.items(&from)?, m.items(&to)?);
    let (from_index, to_index) = bounds(m, &from_index, &to_index)?;
    let count = m.number(&count)?.to_i64();
    let source = range(m, source, from_index, count)?;
    let pairs = source.iter().zip(range(m, target, to_index, count)?);
    let copy = |(from, to): (&Slot, &Slot)| to.set(from.get());
    if to_index > from_index {
        pairs.rev().for_each(copy);
    } else {
        pairs.for_each(copy);
    }
    Ok(to)
}

pub fn acontains(m: &mut Machine, array: Value, part: Value) -> Result<Value> {
    let (part, items) = (m.storage(&part)?, m.storage(&array)?);
    Ok(Value::truth(position(m, items, part)?.is_some()))
}

pub fn astartswith(m: &mut Machine, array: Value, start: Value) -> Result<Value> {
    let (start, items) = (m.storage(&start)?, m.storage(&array)?);
    starts_with(m, items, start).map(Value::truth)
}
