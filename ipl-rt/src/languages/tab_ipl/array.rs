//! Arrays, which exist between `new` and `free`.
//!
//! No method lets an array's address reach a function that is not inlined, so its pointer and
//! length can stay in registers.

use crate::process::{Fault, Result, fail};

/// `new` refuses a size of 0, so an empty array is one that is not allocated.
#[derive(Default)]
pub struct Array {
    name: &'static str,
    items: Box<[i32]>,
}

impl Array {
    #[inline(always)]
    pub fn named(name: &'static str) -> Array {
        Array {
            name,
            items: Box::default(),
        }
    }

    /// Names the arrays of a long program.
    pub fn name_all(arrays: &mut [Array], names: &[&'static str]) {
        for (array, name) in arrays.iter_mut().zip(names) {
            array.name = name;
        }
    }

    #[inline(always)]
    pub fn allocate(&mut self, size: i32) -> Result<()> {
        self.items = Box::default();
        self.items = zeroed(self.name, size)?;
        Ok(())
    }

    #[inline(always)]
    pub fn free(&mut self) -> Result<()> {
        self.size()?;
        self.items = Box::default();
        Ok(())
    }

    #[inline(always)]
    pub fn size(&self) -> Result<i32> {
        match self.items.len() {
            0 => Err(not_allocated(self.name)),
            size => Ok(size as i32),
        }
    }

    #[inline(always)]
    pub fn get(&self, index: i32) -> Result<i32> {
        match self.items.get(position(index)) {
            Some(&item) => Ok(item),
            None => Err(no_element(self.name, index, self.items.len())),
        }
    }

    #[inline(always)]
    pub fn set(&mut self, index: i32, value: i32) -> Result<()> {
        let size = self.items.len();
        match self.items.get_mut(position(index)) {
            Some(item) => *item = value,
            None => return Err(no_element(self.name, index, size)),
        }
        Ok(())
    }
}

/// A negative index lands above every possible size.
#[inline(always)]
fn position(index: i32) -> usize {
    index as u32 as usize
}

#[inline(never)]
fn zeroed(name: &str, size: i32) -> Result<Box<[i32]>> {
    if size <= 0 {
        return Err(fail(format_args!(
            "the array size must be positive, but `{name}` was given {size}"
        )));
    }
    // `vec!` gets zeroed pages without touching them, but aborts if it is refused: ask first.
    let mut trial = Vec::<i32>::new();
    if trial.try_reserve_exact(size as usize).is_err() {
        return Err(fail(format_args!(
            "out of memory: the array size {size} is too large for `{name}`"
        )));
    }
    drop(std::hint::black_box(trial));
    Ok(vec![0; size as usize].into_boxed_slice())
}

#[cold]
#[inline(never)]
fn not_allocated(name: &str) -> Fault {
    fail(format_args!(
        "the array `{name}` is not allocated: it exists only between `new` and `free`"
    ))
}

#[cold]
#[inline(never)]
fn no_element(name: &str, index: i32, size: usize) -> Fault {
    if size == 0 {
        return not_allocated(name);
    }
    fail(format_args!(
        "index {index} is out of bounds for `{name}`, whose size is {size}"
    ))
}
