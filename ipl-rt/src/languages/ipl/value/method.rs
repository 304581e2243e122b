//! Methods: code, and the environment it is bound to.
//!
//! A method that lies in the environment where it was made is just a pointer to its code, so an
//! object with methods is one allocation and no cycle. It becomes a closure when it is taken out.
#![allow(unsafe_code)]

use std::ptr;

use super::boxed::tag;
use super::{Env, Slot, Value, faults};
use crate::heap::object::{ADDRESS_MASK, Kind};
use crate::heap::{Trace, Visitor, allocator};
use crate::process::{Bundle, Fault, Line, Result, stack};

/// Takes what the method is bound to, and the arguments.
type Entry = fn(&Value, &[Value]) -> Result<Value>;

pub struct Code {
    name: &'static str,
    entry: Entry,
    /// `None` if the entry counts its arguments itself.
    arity: Option<u32>,
    /// The program that it is part of; `None` for a method written in Rust.
    bundle: Option<&'static Bundle>,
    /// Tells it from the others of its program.
    number: u32,
}

impl Code {
    pub const fn new(
        number: u32,
        name: &'static str,
        arity: u32,
        bundle: &'static Bundle,
        entry: Entry,
    ) -> Code {
        Code {
            name,
            entry,
            arity: Some(arity),
            bundle: Some(bundle),
            number,
        }
    }

    pub(crate) const fn native(name: &'static str, arity: Option<u32>, entry: Entry) -> Code {
        Code {
            name,
            entry,
            arity,
            bundle: None,
            number: u32::MAX,
        }
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    pub(super) fn is_outside(&self, bundle: &Bundle) -> bool {
        self.bundle.is_some_and(|own| !ptr::eq(own, bundle))
    }

    pub(super) fn is_native(&self) -> bool {
        self.bundle.is_none()
    }

    /// Runs the code. Its fault, if any, has every frame resolved.
    #[inline(always)]
    pub(crate) fn run(&'static self, bound: &Value, arguments: &[Value]) -> Result<Value> {
        if let Some(arity) = self
            .arity
            .filter(|&arity| arity as usize != arguments.len())
        {
            return Err(faults::argument_count(
                self.name,
                arity as usize,
                arguments.len(),
            ));
        }
        stack::check()?;
        (self.entry)(bound, arguments).map_err(|fault| self.leave(fault))
    }

    #[cold]
    #[inline(never)]
    fn leave(&self, fault: Fault) -> Fault {
        match self.bundle {
            Some(bundle) => fault.leave(self.name).resolve(bundle),
            None => fault,
        }
    }
}

/// The closure's environment is the very one it was made in, so `->` rebinds it.
const DIRECT: u16 = 1;
/// The closure was taken out of its own environment, and equals any other taken from there.
const OWN: u16 = 2;

/// The same for two live arrays, environments or methods just when `==` holds for them.
pub(crate) type Identity = (u64, usize);

type HostMethod = Box<dyn Fn(&[Value]) -> Result<Value>>;

/// What a host's closure holds is hidden from the collector, so it counts as held from outside.
impl Trace for HostMethod {
    fn trace(&self, _: &mut Visitor) {}
    fn clear(&self) {}
}

static HOST_CODE: Code = Code::native("lambda", None, |bound, arguments| {
    bound
        .as_native::<HostMethod>()
        .unwrap_or_else(|| faults::wrong_inference())(arguments)
});

#[inline(always)]
fn closure(code: &'static Code, bound: Value, flags: u16) -> Value {
    let object = allocator::allocate(Kind::Record, 2, 0, flags);
    // SAFETY: the object has room for both words.
    unsafe {
        object.word(0).cast::<&Code>().write(code);
        object.word(1).cast::<Value>().write(bound);
        Value::from_object(tag::CLOSURE, object)
    }
}

#[inline(always)]
fn code_value(tag: u64, code: &'static Code) -> Value {
    // SAFETY: these tags are not counted, and code is static.
    unsafe { Value::from_bits(tag << 48 | ptr::from_ref(code).expose_provenance() as u64) }
}

impl Value {
    #[inline(always)]
    pub fn predefined(code: &'static Code) -> Value {
        code_value(tag::PREDEFINED, code)
    }

    /// To be stored in a slot of the environment that `code` is made in.
    #[inline(always)]
    pub fn own_method(code: &'static Code) -> Value {
        code_value(tag::OWN_METHOD, code)
    }

    /// What reading an [`own_method`](Value::own_method) from `env` gives.
    #[inline(always)]
    pub fn method_of(code: &'static Code, env: Value) -> Value {
        closure(code, env, DIRECT | OWN)
    }

    /// A new method made in `env`.
    #[inline(always)]
    pub fn lambda(code: &'static Code, env: Value) -> Value {
        closure(code, env, DIRECT)
    }

    /// A new method made in a scope inside `env` that needs no environment of its own.
    #[inline(always)]
    pub fn inner_lambda(code: &'static Code, env: Value) -> Value {
        closure(code, env, 0)
    }

    /// A method that runs a Rust closure, which must check its arguments.
    pub fn host_method(body: impl Fn(&[Value]) -> Result<Value> + 'static) -> Value {
        closure(&HOST_CODE, Value::native(Box::new(body) as HostMethod), 0)
    }

    /// The code, what it is bound to, and the flags.
    #[inline(always)]
    fn as_closure(&self) -> Option<(&'static Code, &Value, u16)> {
        let object = self.object(tag::CLOSURE)?;
        // SAFETY: a closure never changes, and lives as long as this value.
        unsafe {
            let code = object.word(0).cast::<&Code>().read();
            Some((code, &*object.word(1).cast(), object.header().flags))
        }
    }

    #[inline(always)]
    fn bare_code(&self, tag: u64) -> Option<&'static Code> {
        let address = (self.bits() & ADDRESS_MASK) as usize;
        // SAFETY: only `code_value` makes values with the tags that come here.
        (self.tag() == tag).then(|| unsafe { &*ptr::with_exposed_provenance(address) })
    }

    /// The code of a method, and what it is bound to.
    #[inline(always)]
    pub(crate) fn as_method(&self) -> Option<(&'static Code, &Value)> {
        match self.as_closure() {
            Some((code, bound, _)) => Some((code, bound)),
            None => Some((self.bare_code(tag::PREDEFINED)?, self)),
        }
    }

    #[inline(always)]
    pub fn code(&self) -> Option<&'static Code> {
        Some(self.as_method()?.0)
    }

    /// The number of the code of what is known to be a method written in IPL.
    #[inline(always)]
    pub fn code_number(&self) -> u32 {
        match self.as_closure() {
            Some((code, ..)) => code.number,
            None => faults::wrong_inference(),
        }
    }

    /// What such a method is bound to.
    #[inline(always)]
    pub fn bound(&self) -> &Value {
        match self.as_closure() {
            Some((_, bound, _)) => bound,
            None => faults::wrong_inference(),
        }
    }

    /// Fails unless it is a method.
    #[inline(always)]
    pub fn callable(&self) -> Result<()> {
        match self.as_method() {
            Some(_) => Ok(()),
            None => Err(faults::not_a_method(self)),
        }
    }

    /// `None` for what `==` compares by value.
    #[inline]
    pub(crate) fn identity(&self) -> Option<Identity> {
        match self.as_closure() {
            Some((code, bound, flags)) if flags & OWN != 0 => {
                Some((bound.bits(), ptr::from_ref(code).addr()))
            }
            _ => matches!(
                self.tag(),
                tag::TYPED | tag::ARRAY | tag::ENVIRONMENT | tag::CLOSURE | tag::PREDEFINED
            )
            .then(|| (self.bits(), 0)),
        }
    }

    /// Whether two closures are the same method of the same environment.
    pub(super) fn is_same_method(&self, other: &Value) -> bool {
        let own = |value: &Value| {
            let (code, bound, flags) = value.as_closure()?;
            (flags & OWN != 0).then(|| (ptr::from_ref(code), bound.bits()))
        };
        own(self).is_some_and(|identity| Some(identity) == own(other))
    }

    /// Calls this value, leaving the line to the caller.
    #[inline(always)]
    pub fn invoke(&self, arguments: &[Value]) -> Result<Value> {
        match self.as_method() {
            Some((code, bound)) => code.run(bound, arguments),
            None => Err(faults::not_a_method(self)),
        }
    }

    #[inline]
    pub fn call(&self, arguments: &[Value], line: Line) -> Result<Value> {
        self.invoke(arguments).map_err(|fault| fault.at(line))
    }
}

/// What a call is about to run, which for a method of an object needs no closure.
pub struct Callee {
    /// `None` if `bound` is a value that cannot be called.
    code: Option<&'static Code>,
    bound: Value,
}

impl Callee {
    /// These three are those of [`Value`].
    #[inline(always)]
    pub fn code_number(&self) -> u32 {
        self.code.map_or(u32::MAX, |code| code.number)
    }

    #[inline(always)]
    pub fn bound(&self) -> &Value {
        &self.bound
    }

    #[inline(always)]
    pub fn callable(&self) -> Result<()> {
        self.code
            .map(drop)
            .ok_or_else(|| faults::not_a_method(&self.bound))
    }

    #[inline]
    pub fn call(&self, arguments: &[Value], line: Line) -> Result<Value> {
        let result = match self.code {
            Some(code) => code.run(&self.bound, arguments),
            None => Err(faults::not_a_method(&self.bound)),
        };
        result.map_err(|fault| fault.at(line))
    }
}

// SAFETY, for all three: nothing changes the slot while its value is peeked at.
impl Slot {
    /// The value of this slot of `owner`.
    #[inline(always)]
    pub fn get_from(&self, owner: Env) -> Value {
        match unsafe { self.peek() }.bare_code(tag::OWN_METHOD) {
            Some(code) => take_out(code, owner),
            None => self.get(),
        }
    }

    #[inline(always)]
    pub(super) fn callee_from(&self, owner: Env) -> Callee {
        let value = unsafe { self.peek() };
        if let Some(code) = value.bare_code(tag::OWN_METHOD) {
            return Callee {
                code: Some(code),
                bound: owner.value(),
            };
        }
        match value.as_method() {
            Some((code, bound)) => Callee {
                code: Some(code),
                bound: bound.clone(),
            },
            None => Callee {
                code: None,
                bound: self.get(),
            },
        }
    }

    /// What a copy of `owner` holds in this slot. It allocates nothing.
    #[inline(always)]
    pub(super) fn copy_from(&self, owner: Env) -> Value {
        match unsafe { self.peek() }.as_closure() {
            Some((code, bound, flags)) if flags & DIRECT != 0 && bound.as_env() == Some(owner) => {
                Value::own_method(code)
            }
            _ => self.get(),
        }
    }
}

#[inline(never)]
fn take_out(code: &'static Code, owner: Env) -> Value {
    Value::method_of(code, owner.value())
}
