//! The k-stack, the tape and the call stack.
//!
//! The first two hold the narrowest type that covers all the program puts in them.

use crate::languages::common::growth;
use crate::process::{Fault, Result, fail};

const MOST_VALUES: usize = 1 << 26;
const MOST_CALLS: usize = 1 << 28;
const TAPE_CELLS: usize = 128;

#[derive(Default)]
pub struct Stack<T>(Vec<T>);

impl<T: Clone> Stack<T> {
    #[inline(always)]
    pub fn push(&mut self, value: T) -> Result<()> {
        push(&mut self.0, value, MOST_VALUES, "the stack")
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Result<T> {
        self.0.pop().ok_or_else(|| too_few(1, 0))
    }

    #[inline(always)]
    pub fn peek(&self) -> Result<T> {
        self.0.last().cloned().ok_or_else(|| too_few(1, 0))
    }

    /// The value `offset` places from the top, which is 1.
    #[inline(always)]
    pub fn get(&self, offset: i32) -> Result<T> {
        let size = self.0.len();
        match self.0.get(size.wrapping_sub(offset as usize)) {
            Some(value) => Ok(value.clone()),
            None => Err(bad_offset(offset, size)),
        }
    }

    #[inline(always)]
    pub fn swap(&mut self) -> Result<()> {
        match self.0.as_mut_slice() {
            [.., below, top] => std::mem::swap(below, top),
            few => return Err(too_few(2, few.len())),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn discard(&mut self, count: usize) -> Result<()> {
        let size = self.0.len();
        let kept = size.checked_sub(count);
        self.0.truncate(kept.ok_or_else(|| too_few(count, size))?);
        Ok(())
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

pub struct Tape<T> {
    /// Apart from the pointer, so that writing a cell cannot seem to move it.
    cells: Box<[T; TAPE_CELLS]>,
    pointer: usize,
}

impl<T: Default> Default for Tape<T> {
    #[inline(always)]
    fn default() -> Tape<T> {
        Tape {
            cells: super::slots(),
            pointer: 0,
        }
    }
}

impl<T: Clone> Tape<T> {
    #[inline(always)]
    pub fn read(&self) -> T {
        self.read_at(self.pointer)
    }

    #[inline(always)]
    pub fn read_at(&self, cell: usize) -> T {
        self.cells[cell % TAPE_CELLS].clone()
    }

    /// `_tape()`
    #[inline(always)]
    pub fn get(&self, index: i32) -> Result<T> {
        Ok(self.read_at(cell(index)?))
    }

    #[inline(always)]
    pub fn write(&mut self, value: T) {
        self.write_at(self.pointer, value);
    }

    #[inline(always)]
    pub fn write_at(&mut self, cell: usize, value: T) {
        self.cells[cell % TAPE_CELLS] = value;
    }

    #[inline(always)]
    pub fn forward(&mut self) {
        self.pointer = (self.pointer + 1) % TAPE_CELLS;
    }

    #[inline(always)]
    pub fn back(&mut self) {
        self.pointer = self.pointer.wrapping_sub(1) % TAPE_CELLS;
    }

    #[inline(always)]
    pub fn move_to(&mut self, index: i32) -> Result<()> {
        self.pointer = cell(index)?;
        Ok(())
    }
}

/// Where each pending `ctrl.call` continues.
#[derive(Default)]
pub struct Calls(Vec<u32>);

impl Calls {
    #[inline(always)]
    pub fn push(&mut self, place: u32) -> Result<()> {
        push(&mut self.0, place, MOST_CALLS, "the call stack")
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<u32> {
        self.0.pop()
    }
}

#[inline(always)]
fn push<T>(items: &mut Vec<T>, item: T, most: usize, what: &str) -> Result<()> {
    // A loop, so that the optimiser sees that `push` has room and drops its own way to grow.
    while items.len() == items.capacity() {
        std::hint::cold_path();
        growth::reserve(items, 1, most, what)?;
    }
    items.push(item);
    Ok(())
}

#[inline(always)]
fn cell(index: i32) -> Result<usize> {
    match index as usize {
        cell @ ..TAPE_CELLS => Ok(cell),
        _ => Err(bad_index(index)),
    }
}

#[cold]
#[inline(never)]
fn too_few(needed: usize, size: usize) -> Fault {
    fail(format_args!(
        "stack empty: it holds {size} values, and this needs {needed}"
    ))
}

#[cold]
#[inline(never)]
fn bad_offset(offset: i32, size: usize) -> Fault {
    fail(format_args!(
        "stack offset out of range: {offset}, where the top is 1 and the stack holds {size}"
    ))
}

#[cold]
#[inline(never)]
fn bad_index(index: i32) -> Fault {
    fail(format_args!(
        "tape index out of range: {index} is not from 0 to 127"
    ))
}
