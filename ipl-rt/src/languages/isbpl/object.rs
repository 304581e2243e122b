//! The values that live on the heap.

use std::cell::{Cell, RefCell};
use std::ops::Deref;

use super::calls::Scope;
use super::frame::Frame;
use super::machine::Machine;
use super::types::{Field, TypeId};
use super::unwind::Result;
use super::value::{Slot, Value};
use crate::heap::{self, Trace, Visitor};

/// An identity, which fields belong to.
pub struct Object {
    pub(super) type_id: TypeId,
    pub(super) payload: Payload,
    fields: RefCell<Vec<(Field, Value)>>,
}

pub(super) enum Payload {
    Instance,
    Items(Items),
    Callable(Callable),
    /// The frames that were running when an error was raised.
    Error(Box<[&'static Scope]>),
    /// That of a value which is not retagged itself.
    SharedWith(Value),
}

/// A compiled block. It takes the frame in which its text was reached.
pub type Code = fn(&mut Machine, &Frame) -> Result<()>;
pub type Native = fn(&mut Machine) -> Result<()>;

pub(super) enum Callable {
    Block(Code, Frame),
    Native(Native),
    Read(Frame, usize),
    Write(Frame, usize),
    ReadField(Field),
    WriteField(Field),
    /// The method `&m`, which swaps its receiver for `m`.
    Unbind(Value),
}

impl Object {
    #[inline]
    pub(super) fn new(type_id: TypeId, payload: Payload) -> Object {
        Object {
            type_id,
            payload,
            fields: RefCell::default(),
        }
    }

    #[inline]
    pub(super) fn field(&self, field: Field) -> Value {
        let fields = self.fields.borrow();
        let found = fields.iter().find(|(own, _)| *own == field);
        found.map_or(Value::NULL, |(_, value)| value.clone())
    }

    #[inline]
    pub(super) fn set_field(&self, field: Field, value: Value) {
        let mut fields = self.fields.borrow_mut();
        if let Some((_, old)) = fields.iter_mut().find(|(own, _)| *own == field) {
            *old = value;
        } else if fields.try_reserve(1).is_ok() {
            fields.push((field, value));
        } else {
            heap::out_of_memory();
        }
    }

    pub(super) fn reset_fields(&self, chosen: &[Field]) {
        self.fields
            .borrow_mut()
            .retain(|(field, _)| !chosen.contains(field));
    }
}

impl Trace for Object {
    fn trace(&self, visitor: &mut Visitor) {
        if let Ok(fields) = self.fields.try_borrow() {
            fields.iter().for_each(|(_, value)| value.trace(visitor));
        }
        match &self.payload {
            Payload::Items(items) => {
                items
                    .iter()
                    .for_each(|slot| slot.inspect(|value| value.trace(visitor)));
            }
            Payload::SharedWith(value) | Payload::Callable(Callable::Unbind(value)) => {
                value.trace(visitor);
            }
            Payload::Callable(
                Callable::Block(_, frame) | Callable::Read(frame, _) | Callable::Write(frame, _),
            ) => frame.trace(visitor),
            Payload::Callable(_) | Payload::Instance | Payload::Error(_) => {}
        }
    }

    /// What never changes can only point to older objects, so it closes no cycle.
    fn clear(&self) {
        self.fields.take();
        if let Payload::Items(items) = &self.payload {
            items.iter().for_each(|slot| slot.set(Value::NULL));
        }
    }
}

impl Callable {
    /// Whether two objects that `&` made stand for one binding.
    pub(super) fn is_same_binding(&self, other: &Callable) -> bool {
        match (self, other) {
            (Callable::Native(one), Callable::Native(other)) => std::ptr::fn_addr_eq(*one, *other),
            (Callable::Read(frame, slot), Callable::Read(other_frame, other_slot))
            | (Callable::Write(frame, slot), Callable::Write(other_frame, other_slot)) => {
                frame.is(other_frame) && slot == other_slot
            }
            _ => false,
        }
    }
}

impl From<Callable> for Value {
    #[inline]
    fn from(callable: Callable) -> Value {
        Value::object(TypeId::FUNCTION, Payload::Callable(callable))
    }
}

impl Value {
    #[inline(never)]
    pub fn closure(code: Code, frame: &Frame) -> Value {
        Callable::Block(code, frame.clone()).into()
    }

    pub fn native(native: Native) -> Value {
        Callable::Native(native).into()
    }
}

/// The storage of an array or a string.
pub(super) struct Items(Box<[Slot]>);

/// With fewer elements in use than this, their number never starts a collection.
const FIRST_THRESHOLD: usize = 1 << 18;

thread_local! {
    // Elements lie outside the heap, which would otherwise let large dead cycles pile up.
    static ELEMENTS: Cell<usize> = const { Cell::new(0) };
    static THRESHOLD: Cell<usize> = const { Cell::new(FIRST_THRESHOLD) };
}

impl Items {
    /// The first `length` of `values`, or `None` if there is no memory for them.
    pub(super) fn new(length: usize, values: impl Iterator<Item = Value>) -> Option<Items> {
        if ELEMENTS.get() > THRESHOLD.get() {
            heap::collect();
            THRESHOLD.set(FIRST_THRESHOLD.max(2 * ELEMENTS.get()));
        }
        let mut slots = Vec::new();
        slots.try_reserve_exact(length).ok()?;
        slots.extend(values.take(length).map(Slot::new));
        ELEMENTS.set(ELEMENTS.get() + slots.len());
        Some(Items(slots.into_boxed_slice()))
    }

    pub(super) fn of_text(text: &str) -> Items {
        let characters = text.encode_utf16().map(|unit| Value::Char(unit.into()));
        Items::new(text.encode_utf16().count(), characters).unwrap_or_else(|| heap::out_of_memory())
    }
}

impl Deref for Items {
    type Target = [Slot];

    #[inline]
    fn deref(&self) -> &[Slot] {
        &self.0
    }
}

impl Drop for Items {
    fn drop(&mut self) {
        ELEMENTS.set(ELEMENTS.get() - self.0.len());
    }
}
