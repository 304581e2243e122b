//! Environments: a header, the shape, the link to the parent, then a slot for each name.
//!
//! The link is null or the parent. When a name outside the shape is added, it becomes a
//! [`Dictionary`] that holds both those names and the parent.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::{Deref, Index};

use super::boxed::tag;
use super::dictionary::Dictionary;
use super::{Shape, Slot, Value, faults};
use crate::heap::allocator;
use crate::heap::object::{Kind, Object};

const SHAPE_WORD: usize = 0;
const LINK_WORD: usize = 1;
const FIRST_SLOT_WORD: usize = 2;

/// A borrowed environment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Env<'a>(Object, PhantomData<&'a Value>);

/// An environment known to have `N` slots, so that indexing by a constant needs no check.
#[derive(Clone, Copy)]
pub struct Scope<'a, const N: usize>(Env<'a>);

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

/// The environment of a running call or block.
pub struct Frame<const N: usize>(Object);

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

impl<const N: usize> Frame<N> {
    /// An environment in which no declaration has run yet.
    #[inline(always)]
    pub fn new<'a>(shape: &'static Shape, parent: impl Into<Option<Env<'a>>>) -> Frame<N> {
        let object = allocate(shape, parent.into(), N);
        // SAFETY: the object has room for `N` slots.
        unsafe {
            object
                .word(FIRST_SLOT_WORD)
                .cast::<[u64; N]>()
                .write([Value::ABSENT.into_bits(); N])
        };
        Frame(object)
    }

    #[inline(always)]
    pub fn scope(&self) -> Scope<'_, N> {
        Scope(Env(self.0, PhantomData))
    }
}

impl<const N: usize> From<Frame<N>> for Value {
    #[inline(always)]
    fn from(frame: Frame<N>) -> Value {
        // SAFETY: the frame's reference passes to the value.
        unsafe { Value::from_object(tag::ENVIRONMENT, ManuallyDrop::new(frame).0) }
    }
}

impl<const N: usize> Drop for Frame<N> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: a frame owns a reference.
        unsafe { self.0.release() };
    }
}

impl Value {
    /// An environment literal, with its values in the order of the shape's names.
    #[inline(always)]
    pub fn environment<const N: usize>(shape: &'static Shape, values: [Value; N]) -> Value {
        Value::environment_in(None, shape, values)
    }

    #[inline(always)]
    pub fn environment_in<const N: usize>(
        parent: Option<Env>,
        shape: &'static Shape,
        values: [Value; N],
    ) -> Value {
        let object = allocate(shape, parent, N);
        // SAFETY: the object has room for exactly these.
        unsafe {
            object
                .word(FIRST_SLOT_WORD)
                .cast::<[Value; N]>()
                .write(values);
            Value::from_object(tag::ENVIRONMENT, object)
        }
    }

    /// A literal in which no name has been declared yet.
    pub(super) fn blank_environment(shape: &'static Shape) -> Value {
        let slots = shape.names.len();
        let object = allocate(shape, None, slots);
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
    pub(super) fn adopt(&mut self, parent: Env) -> bool {
        let Some(env @ Env(object, _)) = self.as_env() else {
            return false;
        };
        // SAFETY: with the sole reference, nothing borrows the old parent through the link.
        unsafe {
            let is_alone = object.header().count.get() == 1 && env.dictionary().is_none();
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
    pub fn has_shape(self, shape: &'static Shape) -> bool {
        std::ptr::eq(self.shape(), shape)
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
    pub fn scope<const N: usize>(self) -> Scope<'a, N> {
        if self.slots().len() < N {
            faults::wrong_inference();
        }
        Scope(self)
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

    /// The parent that the environment is known to have.
    #[inline(always)]
    pub fn up(self) -> Env<'a> {
        match self.link().object(tag::ENVIRONMENT) {
            Some(parent) => Env(parent, PhantomData),
            None => self.up_slowly(),
        }
    }

    #[cold]
    #[inline(never)]
    fn up_slowly(self) -> Env<'a> {
        self.parent().unwrap_or_else(|| faults::wrong_inference())
    }

    /// The nearest environment of `shape`, which is known to be in the chain.
    #[inline(always)]
    pub fn ancestor(self, shape: &'static Shape) -> Env<'a> {
        self.ancestor_among([shape])
    }

    #[inline(always)]
    pub fn ancestor_among<const N: usize>(mut self, shapes: [&'static Shape; N]) -> Env<'a> {
        while !shapes.iter().any(|shape| self.has_shape(shape)) {
            self = self.up();
        }
        self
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
        let object = allocate(self.shape(), parent, slots.len());
        unsafe {
            for (index, slot) in slots.iter().enumerate() {
                object
                    .word(FIRST_SLOT_WORD + index)
                    .cast::<Value>()
                    .write(slot.copy_from(self));
            }
            Value::from_object(tag::ENVIRONMENT, object)
        }
    }
}

impl<'a, const N: usize> Scope<'a, N> {
    #[inline(always)]
    pub fn env(self) -> Env<'a> {
        self.0
    }
}

impl<'a, const N: usize> Deref for Scope<'a, N> {
    type Target = Env<'a>;

    #[inline(always)]
    fn deref(&self) -> &Env<'a> {
        &self.0
    }
}

impl<const N: usize> Index<usize> for Scope<'_, N> {
    type Output = Slot;

    #[inline(always)]
    fn index(&self, index: usize) -> &Slot {
        if index >= N {
            faults::wrong_inference();
        }
        // SAFETY: a scope has at least `N` slots.
        unsafe { &*self.0.0.word(FIRST_SLOT_WORD + index).cast() }
    }
}
