//! Environments: a header, the shape, the link to the parent, then a slot for each name.
//!
//! The link is null or the parent. When a name outside the shape is added, it becomes a
//! [`Dictionary`] that holds both those names and the parent.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use super::boxed::tag;
use super::dictionary::Dictionary;
use super::{Shape, Slot, Value, faults};
use crate::heap::object::{Kind, Object};
use crate::heap::{allocator, hold};

const SHAPE_WORD: usize = 0;
const LINK_WORD: usize = 1;
const FIRST_SLOT_WORD: usize = 2;

/// A borrowed environment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Env<'a>(Object, PhantomData<&'a Value>);

/// A borrowed environment and a flag, in one word.
#[derive(Clone, Copy)]
pub(super) struct Flagged<'a>(u64, PhantomData<Env<'a>>);

impl<'a> Flagged<'a> {
    #[inline(always)]
    pub fn new(env: Env<'a>, flag: bool) -> Flagged<'a> {
        Flagged(env.0.address() | u64::from(flag) << 63, PhantomData)
    }

    #[inline(always)]
    pub fn parts(self) -> (Env<'a>, bool) {
        // SAFETY: the low bits are the address of an environment that lives for `'a`.
        (
            Env(unsafe { Object::from_word(self.0) }, PhantomData),
            self.0 >> 63 == 1,
        )
    }
}

#[inline(always)]
fn allocate(shape: &'static Shape, parent: Option<Env>, slots: usize) -> Object {
    let object = allocator::allocate(
        Kind::Record,
        FIRST_SLOT_WORD + slots,
        slots as u32,
        shape.number,
    );
    // SAFETY: the object has room for both words.
    unsafe {
        object.word(SHAPE_WORD).cast::<&Shape>().write(shape);
        object
            .word(LINK_WORD)
            .cast::<Value>()
            .write(parent.map_or(Value::NULL, Env::value));
    }
    object
}

impl Value {
    /// An environment literal, with its values in the order of the shape's names.
    #[inline(always)]
    pub fn environment<const N: usize>(shape: &'static Shape, values: [Value; N]) -> Value {
        let object = allocate(shape, None, N);
        // SAFETY: the object has room for exactly these.
        unsafe {
            object
                .word(FIRST_SLOT_WORD)
                .cast::<[Value; N]>()
                .write(values);
            Value::from_object(tag::ENVIRONMENT, object)
        }
    }

    /// An environment in which no name has been declared yet. `parent` may be null.
    pub fn blank_environment(shape: &'static Shape, parent: &Value) -> Value {
        let slots = shape.names.len();
        let object = allocate(shape, parent.as_env(), slots);
        // SAFETY: the object has room for that many.
        unsafe {
            for index in 0..slots {
                (object.word(FIRST_SLOT_WORD + index)).write(Value::ABSENT.into_bits());
            }
            Value::from_object(tag::ENVIRONMENT, object)
        }
    }

    /// Gives an environment that nothing else refers to a new parent, in place of copying it.
    #[inline(always)]
    pub(crate) fn adopt(&mut self, parent: Env) -> bool {
        let Some(env @ Env(object, _)) = self.as_env() else {
            return false;
        };
        // SAFETY: with the sole reference, nothing borrows the old parent through the link.
        unsafe {
            let is_alone =
                object.header().count.get() == 1 && env.dictionary().is_none() && !hold::is_held();
            if is_alone {
                let link = object.word(LINK_WORD).cast::<Value>();
                drop(link.replace(parent.value()));
            }
            is_alone
        }
    }

    #[inline(always)]
    pub fn as_env(&self) -> Option<Env<'_>> {
        Some(Env(self.object(tag::ENVIRONMENT)?, PhantomData))
    }

    /// The environment that this value is known to be.
    #[inline(always)]
    pub fn env(&self) -> Env<'_> {
        match self.as_env() {
            Some(env) => env,
            None => faults::wrong_inference(),
        }
    }
}

// SAFETY, for all that follows: the object is an environment that lives for `'a`. So do its
// parent and its dictionary, because while it is borrowed the link changes only in `extend`,
// which keeps the parent.
impl<'a> Env<'a> {
    /// # Safety
    /// `object` must be an environment that lives for `'a`.
    #[inline(always)]
    pub(crate) unsafe fn of(object: Object) -> Env<'a> {
        Env(object, PhantomData)
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        unsafe {
            self.0.retain();
            Value::from_object(tag::ENVIRONMENT, self.0)
        }
    }

    #[inline(always)]
    pub(super) fn shape(self) -> &'static Shape {
        unsafe { self.0.word(SHAPE_WORD).cast::<&Shape>().read() }
    }

    /// The shape's number, which the header repeats to save a load.
    #[inline(always)]
    pub(super) fn shape_number(self) -> u16 {
        unsafe { self.0.header().flags }
    }

    #[inline(always)]
    pub(crate) fn slots(self) -> &'a [Slot] {
        unsafe {
            let length = self.0.header().len.get() as usize;
            std::slice::from_raw_parts(self.0.word(FIRST_SLOT_WORD).cast(), length)
        }
    }

    /// A slot that the environment is known to have.
    #[inline(always)]
    pub fn slot(self, index: usize) -> &'a Slot {
        match self.slots().get(index) {
            Some(slot) => slot,
            None => faults::wrong_inference(),
        }
    }

    #[inline(always)]
    fn link(self) -> ManuallyDrop<Value> {
        unsafe { self.0.word(LINK_WORD).cast::<ManuallyDrop<Value>>().read() }
    }

    #[inline(always)]
    pub(super) fn dictionary(self) -> Option<&'a Dictionary> {
        unsafe { Some(&*self.link().object(tag::NATIVE)?.word(1).cast()) }
    }

    #[inline(always)]
    pub fn parent(self) -> Option<Env<'a>> {
        match self.link().object(tag::ENVIRONMENT) {
            Some(parent) => Some(Env(parent, PhantomData)),
            None => self.dictionary()?.parent().as_env(),
        }
    }

    /// The parent, which may be typed where no search goes that far.
    #[inline(always)]
    pub(crate) fn parent_object(self) -> Option<Object> {
        let of = |link: &Value| link.object(tag::ENVIRONMENT).or(link.object(tag::TYPED));
        of(&self.link()).or_else(|| of(self.dictionary()?.parent()))
    }

    /// The environment's dictionary, which is made if need be.
    pub(super) fn extend(self) -> &'a Dictionary {
        if self.dictionary().is_none() {
            let dictionary = Value::native(Dictionary::new(Value::clone(&self.link())));
            // Allocating may have run a host's destructors, and they may have come here first.
            if self.dictionary().is_none() {
                drop(unsafe { self.0.word(LINK_WORD).cast::<Value>().replace(dictionary) });
            }
        }
        self.dictionary()
            .unwrap_or_else(|| faults::wrong_inference())
    }

    /// An environment of the same shape under `parent`, with copies of its slots.
    #[inline]
    pub(super) fn duplicate(self, parent: Option<Env>) -> Value {
        let slots = self.slots();
        unsafe {
            let object = match self.0.header().kind {
                Kind::Record => allocate(self.shape(), parent, slots.len()),
                _ => self.duplicate_fields(parent),
            };
            for (index, slot) in slots.iter().enumerate() {
                object
                    .word(FIRST_SLOT_WORD + index)
                    .cast::<Value>()
                    .write(slot.copy_from(self));
            }
            Value::from_object(tag::ENVIRONMENT, object)
        }
    }

    /// A copy of a struct with names, whose slots are still to be filled.
    #[inline(never)]
    fn duplicate_fields(self, parent: Option<Env>) -> Object {
        let (words, slots) = (self.shape().layout.words, self.slots().len());
        let object =
            allocator::allocate(Kind::NamedStruct, words, slots as u32, self.shape_number());
        unsafe {
            object
                .word(0)
                .copy_from_nonoverlapping(self.0.word(0), words);
            (LINK_WORD..FIRST_SLOT_WORD + slots).for_each(|index| object.word(index).write(0));
            object.for_each_reference(|word| Object::from_word(word.get()).retain());
            let link = object.word(LINK_WORD).cast::<Value>();
            link.write(parent.map_or(Value::NULL, Env::value));
        }
        object
    }
}
