//! The bindings of a block that outlive a Rust function's locals, or that are found by name.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::object::Callable;
use super::value::{Slot, Value};
use crate::heap::{self, Gc, Trace, Visitor};

#[derive(Clone)]
pub struct Frame(Gc<Bindings>);

/// What a name means in the frames of one block.
#[derive(Clone, Copy)]
pub enum Entry {
    /// It pushes this slot.
    Read(usize),
    /// It pops into this slot.
    Write(usize),
    /// It runs the callable in this slot.
    Run(usize),
}

struct Bindings {
    slots: Box<[Slot]>,
    parent: Option<Frame>,
    /// The names that the program may ask for while it runs, sorted.
    names: &'static [(&'static str, Entry)],
    /// What `deffunc` bound to names that have no slot.
    others: RefCell<BTreeMap<String, Value>>,
}

impl Frame {
    pub(super) fn root() -> Frame {
        Frame::new(None, 0, &[])
    }

    #[inline(never)]
    pub fn child(&self, size: usize, names: &'static [(&'static str, Entry)]) -> Frame {
        Frame::new(Some(self.clone()), size, names)
    }

    fn new(parent: Option<Frame>, size: usize, names: &'static [(&'static str, Entry)]) -> Frame {
        let mut slots = Vec::new();
        if slots.try_reserve_exact(size).is_err() {
            heap::out_of_memory();
        }
        slots.resize_with(size, || Slot::new(Value::UNBOUND));
        Frame(Gc::new(Bindings {
            slots: slots.into_boxed_slice(),
            parent,
            names,
            others: RefCell::default(),
        }))
    }

    #[inline]
    pub fn up(&self, steps: usize) -> &Frame {
        (0..steps).fold(self, |frame, _| frame.0.parent.as_ref().unwrap_or(frame))
    }

    #[inline]
    pub fn get(&self, slot: usize) -> Value {
        self.0.slots[slot].get()
    }

    #[inline]
    pub fn set(&self, slot: usize, value: Value) {
        self.0.slots[slot].set(value);
    }

    #[inline]
    pub fn is_bound(&self, slot: usize) -> bool {
        self.0.slots[slot].inspect(Value::is_bound)
    }

    /// `&x`
    pub fn reader(&self, slot: usize) -> Value {
        Callable::Read(self.clone(), slot).into()
    }

    /// `&=x`
    pub fn writer(&self, slot: usize) -> Value {
        Callable::Write(self.clone(), slot).into()
    }

    /// The reader and writer of a variable that belongs to no frame, as its names may be rebound.
    pub fn cell(value: Value) -> (Value, Value) {
        let cell = Frame::new(None, 1, &[]);
        cell.set(0, value);
        (cell.reader(0), cell.writer(0))
    }

    /// This frame and its lexical parents.
    pub(super) fn chain(&self) -> impl Iterator<Item = &Frame> {
        std::iter::successors(Some(self), |frame| frame.0.parent.as_ref())
    }

    /// The callable that `name` is bound to in this very frame.
    pub(super) fn binding(&self, name: &str) -> Option<Value> {
        match self.entry(name) {
            Some(Entry::Read(slot)) => self.is_bound(slot).then(|| self.reader(slot)),
            Some(Entry::Write(slot)) => self.is_bound(slot).then(|| self.writer(slot)),
            Some(Entry::Run(slot)) => Some(self.get(slot)).filter(Value::is_bound),
            None => self.0.others.borrow().get(name).cloned(),
        }
    }

    pub(super) fn bind(&self, name: String, callable: Value) {
        match self.entry(&name) {
            Some(Entry::Run(slot)) => self.set(slot, callable),
            _ => drop(self.0.others.borrow_mut().insert(name, callable)),
        }
    }

    fn entry(&self, name: &str) -> Option<Entry> {
        let names = self.0.names;
        Some(names[names.binary_search_by_key(&name, |(own, _)| own).ok()?].1)
    }

    pub(super) fn is(&self, other: &Frame) -> bool {
        Gc::ptr_eq(&self.0, &other.0)
    }

    pub(super) fn trace(&self, visitor: &mut Visitor) {
        visitor.visit(&self.0);
    }
}

impl Trace for Bindings {
    fn trace(&self, visitor: &mut Visitor) {
        self.slots
            .iter()
            .for_each(|slot| slot.inspect(|value| value.trace(visitor)));
        self.parent.iter().for_each(|parent| parent.trace(visitor));
        if let Ok(others) = self.others.try_borrow() {
            others.values().for_each(|value| value.trace(visitor));
        }
    }

    fn clear(&self) {
        self.slots.iter().for_each(|slot| slot.set(Value::NULL));
        self.others.take();
    }
}
