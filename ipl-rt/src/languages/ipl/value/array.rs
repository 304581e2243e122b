//! Arrays: a header, then the elements.
#![allow(unsafe_code)]

use super::boxed::tag;
use super::{Int, Slot, Value, faults};
use crate::heap::allocator;
use crate::heap::object::Kind;
use crate::process::{Result, fail};

/// The most elements in an array, over all its dimensions, and in a collection.
pub const MAX_ARRAY_LENGTH: usize = 1 << 27;

impl Value {
    /// An array literal.
    #[inline(always)]
    pub fn array<const N: usize>(elements: [Value; N]) -> Value {
        const { assert!(N <= MAX_ARRAY_LENGTH) };
        let object = allocator::allocate(Kind::Array, N, N as u32, 0);
        // SAFETY: the object has room for exactly these.
        unsafe {
            object.word(0).cast::<[Value; N]>().write(elements);
            Value::from_object(tag::ARRAY, object)
        }
    }

    /// An array of `length` unset elements.
    #[inline]
    pub fn unset_array(length: usize) -> Result<Value> {
        if length > MAX_ARRAY_LENGTH {
            return Err(faults::too_many_elements(length as u64));
        }
        let object = allocator::try_allocate(Kind::Array, length, length as u32, 0)
            .ok_or_else(faults::out_of_memory)?;
        // SAFETY: the object has room for `length` words.
        unsafe {
            (0..length).for_each(|index| object.word(index).write(Value::UNSET.into_bits()));
            Ok(Value::from_object(tag::ARRAY, object))
        }
    }

    #[inline]
    pub fn array_from<T: Into<Value>>(items: impl ExactSizeIterator<Item = T>) -> Result<Value> {
        let array = Value::unset_array(items.len())?;
        array
            .as_elements()
            .iter()
            .zip(items)
            .for_each(|(slot, item)| slot.put(item));
        Ok(array)
    }

    /// `new array[a][b]`
    pub fn new_array(sizes: &[Int]) -> Result<Value> {
        Value::check_sizes(sizes)?;
        nested_array(sizes)
    }

    /// Fails unless an array can have these dimensions.
    pub fn check_sizes(sizes: &[Int]) -> Result<()> {
        let mut total: u64 = 1;
        // Sizes after a zero are never used.
        for &Int(size) in sizes.iter().take_while(|&&size| size != 0) {
            let size = u64::try_from(size)
                .map_err(|_| fail(format_args!("an array cannot have {size} elements")))?;
            total *= size;
            if total > MAX_ARRAY_LENGTH as u64 {
                return Err(faults::too_many_elements(total));
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn elements(&self) -> Option<&[Slot]> {
        let object = self.object(tag::ARRAY)?;
        // SAFETY: an array never changes its length, and lives as long as this value.
        unsafe {
            let length = object.header().len.get() as usize;
            std::hint::assert_unchecked(length <= MAX_ARRAY_LENGTH);
            Some(std::slice::from_raw_parts(object.word(0).cast(), length))
        }
    }

    /// The elements of what is known to be an array.
    #[inline(always)]
    pub fn as_elements(&self) -> &[Slot] {
        match self.elements() {
            Some(elements) => elements,
            None => faults::wrong_inference(),
        }
    }
}

fn nested_array(sizes: &[Int]) -> Result<Value> {
    let Some((&Int(size), inner)) = sizes.split_first() else {
        return Ok(Value::UNSET);
    };
    let array = Value::unset_array(size as usize)?;
    if !inner.is_empty() {
        crate::process::stack::check()?;
        for slot in array.as_elements() {
            slot.put(nested_array(inner)?);
        }
    }
    Ok(array)
}
