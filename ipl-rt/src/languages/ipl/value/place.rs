//! Variables and elements as things to read and assign, with the checks that IPL makes.

use std::ops::Deref;

use super::boxed::tag;
use super::environment::Flagged;
use super::{Callee, Env, Slot, Value, faults, operators};
use crate::process::{Fault, Line, Locate, Result, fail};

/// A slot that was found at run time, with what is needed to check and describe it.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    slot: &'a Slot,
    /// `None` for an element of an array.
    owner: Option<Env<'a>>,
    /// For an element its index, and otherwise 1 if it is final.
    detail: u32,
}

/// The place of a variable, small enough to be returned in registers. Returning one through memory
/// stalls the processor for as long as the search took.
pub(crate) struct Packed<'a>(&'a Slot, Flagged<'a>);

impl<'a> Packed<'a> {
    #[inline(always)]
    pub fn unpack(self) -> Place<'a> {
        let (owner, is_final) = self.1.parts();
        Place::variable(owner, self.0, is_final)
    }
}

impl Deref for Place<'_> {
    type Target = Slot;

    #[inline(always)]
    fn deref(&self) -> &Slot {
        self.slot
    }
}

impl<'a> Place<'a> {
    #[inline(always)]
    pub(super) fn variable(owner: Env<'a>, slot: &'a Slot, is_final: bool) -> Place<'a> {
        Place {
            slot,
            owner: Some(owner),
            detail: is_final.into(),
        }
    }

    #[inline(always)]
    pub(super) fn pack(self) -> Packed<'a> {
        Packed(self.slot, Flagged::new(self.owner(), self.is_final()))
    }

    #[inline(always)]
    pub(super) fn is_final(self) -> bool {
        self.owner.is_some() && self.detail == 1
    }

    pub(super) fn is_predefined(self) -> bool {
        self.is_final() && self.owner.is_some_and(|owner| owner.shape().is_predefined)
    }

    /// The environment that has the variable.
    #[inline(always)]
    pub fn owner(self) -> Env<'a> {
        self.owner.unwrap_or_else(|| faults::wrong_inference())
    }

    /// Fails unless the place has a value.
    #[inline(always)]
    pub fn ready(self, line: Line) -> Result<Place<'a>> {
        if self.is_missing() {
            return Err(missing(self.slot, self.owner, self.detail).at(line));
        }
        Ok(self)
    }

    /// Fails unless the variable has been declared.
    #[inline(always)]
    pub fn declared(self, line: Line) -> Result<Place<'a>> {
        if self.is_absent() {
            return Err(missing(self.slot, self.owner, self.detail).at(line));
        }
        Ok(self)
    }

    /// The value, even if it is a method that lies in its own environment.
    #[inline(always)]
    pub fn load(self) -> Value {
        self.owner
            .map_or_else(|| self.slot.get(), |owner| self.slot.get_from(owner))
    }

    pub(crate) fn value(self) -> Result<Value> {
        if self.is_missing() {
            return Err(missing(self.slot, self.owner, self.detail));
        }
        Ok(self.load())
    }

    /// The variable's value, to be called.
    #[inline(always)]
    pub fn callee(self) -> Callee {
        self.slot.callee_from(self.owner())
    }

    /// Fails if the variable is final.
    #[inline(always)]
    pub fn writable(self, line: Line) -> Result<Place<'a>> {
        if self.is_final() {
            return Err(final_assigned(self.slot, self.owner()).at(line));
        }
        Ok(self)
    }

    #[inline(always)]
    pub fn assign(self, value: impl Into<Value>, line: Line) -> Result<()> {
        let value = value.into();
        self.store(value).at(line)
    }

    #[inline(always)]
    pub(super) fn store(self, value: Value) -> Result<()> {
        if self.is_final() {
            return Err(final_assigned(self.slot, self.owner()));
        }
        // If the right side removed the variable, the value goes with it.
        if !self.is_absent() {
            self.set(value);
        }
        Ok(())
    }

    /// `place += more`, which lets a string grow where it lies.
    #[inline]
    pub fn append(self, more: &Value, line: Line) -> Result<()> {
        if self.tag() != tag::TEXT || self.is_final() {
            return self.assign(operators::add(self.load(), more, line)?, line);
        }
        // The text of `more` may show this very slot, so it is made first.
        let more = more.to_text().at(line)?;
        self.set(operators::add(self.replace(Value::UNSET), &more, line)?);
        Ok(())
    }
}

#[cold]
#[inline(never)]
fn missing(slot: &Slot, owner: Option<Env>, index: u32) -> Fault {
    match owner {
        Some(owner) => faults::missing_variable(&owner.name_of(slot), slot.is_absent()),
        None => faults::unset_element(index as usize),
    }
}

#[cold]
#[inline(never)]
fn final_assigned(slot: &Slot, owner: Env) -> Fault {
    fail(format_args!(
        "`{}` is final, so it cannot be assigned",
        owner.name_of(slot)
    ))
}

impl<'a> Env<'a> {
    /// A variable whose slot the compiler knows.
    #[inline(always)]
    pub fn place(self, index: usize) -> Place<'a> {
        Place::variable(self, self.slot(index), false)
    }
}

impl Value {
    /// The environment to the left of `.member`.
    #[inline(always)]
    pub fn owner_of(&self, member: &'static str, line: Line) -> Result<Env<'_>> {
        match self.as_env() {
            Some(env) => Ok(env),
            None => Err(faults::not_an_environment(self.clone(), member, line)),
        }
    }

    /// `array[index]`, for a value that is not an environment.
    #[inline(always)]
    pub fn element(&self, index: i32, line: Line) -> Result<Place<'_>> {
        match self
            .elements()
            .and_then(|elements| elements.get(index as u32 as usize))
        {
            Some(slot) => Ok(Place {
                slot,
                owner: None,
                detail: index as u32,
            }),
            None => Err(faults::bad_element(self.clone(), index, line)),
        }
    }

    /// `value[key]`, for any two values.
    #[inline(always)]
    pub fn index(&self, key: &Value, line: Line) -> Result<Place<'_>> {
        match self.as_env() {
            Some(env) => env.packed_entry(key).at(line).map(Packed::unpack),
            None if key.is_int() => self.element(key.int(), line),
            None => self.element(self.as_index(key, line)?, line),
        }
    }

    #[inline(never)]
    fn as_index(&self, key: &Value, line: Line) -> Result<i32> {
        match key.is_number() || self.elements().is_none() {
            true => Ok(key.number().truncate().0),
            false => Err(faults::expected("a number as the index of an array", key).at(line)),
        }
    }

    /// Fails unless this, the value of the variable `name`, is there to be read.
    #[inline(always)]
    pub fn ready(&self, name: &'static str) -> Result<&Value> {
        if self.is_missing() {
            return Err(faults::missing_variable(name, self.is_absent()));
        }
        Ok(self)
    }

    /// Fails unless the variable `name` has been declared.
    #[inline(always)]
    pub fn declared(&self, name: &'static str) -> Result<&Value> {
        if self.is_absent() {
            return Err(faults::no_such_name(name));
        }
        Ok(self)
    }

    /// Fails if this, the right side of an assignment, is unset.
    #[inline(always)]
    pub fn assignable(self) -> Result<Value> {
        if self.is_missing() {
            return Err(faults::unset_assigned(0));
        }
        Ok(self)
    }
}
