//! Calls whose target is only known while the program runs.

use super::frame::Frame;
use super::machine::Machine;
use super::object::Callable;
use super::types::{Method, Symbol, TypeId};
use super::unwind::{Landing, Result};
use super::value::Value;
use super::vocabulary;

/// A block, as `stacktrace` names it.
pub struct Scope {
    pub name: &'static str,
    pub parent: Option<&'static Scope>,
}

impl Machine {
    /// Runs a value that should be a callable.
    #[inline(never)]
    pub fn invoke(&mut self, callee: &Value) -> Result<()> {
        self.expect(callee, TypeId::FUNCTION)?;
        match callee.as_callable() {
            Some(Callable::Block(code, frame)) => code(self, frame),
            Some(Callable::Native(native)) => self.check_depth().and_then(|()| native(self)),
            Some(Callable::Read(frame, slot)) => self.push(frame.get(*slot)),
            Some(Callable::Write(frame, slot)) => self.pop().map(|value| frame.set(*slot, value)),
            Some(Callable::ReadField(field)) => match self.pop()? {
                Value::Object(owner) => self.push(owner.field(*field)),
                _ => self.push(Value::NULL),
            },
            Some(Callable::WriteField(field)) => {
                let (owner, value) = (self.pop()?, self.pop()?);
                let Value::Object(owner) = owner else {
                    return Err(self.fail("a plain number or null cannot have fields"));
                };
                owner.set_field(*field, value);
                Ok(())
            }
            Some(Callable::Unbind(method)) => self.pop().and_then(|_| self.push(method.clone())),
            None => Err(self.wrong_payload(callee)),
        }
    }

    /// The method of the value on top of the stack, if it has one of this name.
    #[inline]
    pub fn method(&mut self, name: Symbol) -> Option<Method> {
        self.types.method(self.stack.last()?.type_id(), name)
    }

    #[inline]
    pub fn send(&mut self, method: Method) -> Result<()> {
        self.invoke(&self.types.callable(method))
    }

    /// The word `call`, standing in `frame`.
    pub fn call(&mut self, frame: &Frame) -> Result<()> {
        let name = self.pop()?;
        self.call_by_name(frame, &name).end_block(self)
    }

    pub(super) fn call_by_name(&mut self, frame: &Frame, name: &Value) -> Result<()> {
        let name = self.string(name)?;
        let referred = name.strip_prefix('&');
        for frame in frame.chain() {
            if let Some(callable) = frame.binding(&name) {
                return self.invoke(&callable);
            }
            if let Some(callable) = referred.and_then(|name| frame.binding(name)) {
                return self.push(callable);
            }
        }
        match vocabulary::find(referred.unwrap_or(&name)) {
            Some(word) if referred.is_some() => self.push(Value::native(word.run)),
            Some(word) => self.check_depth().and_then(|()| (word.run)(self)),
            None if name == "call" => self.check_depth().and_then(|()| self.call(frame)),
            None if vocabulary::CONTEXTUAL.contains(&referred.unwrap_or(&name)) => Err(self.fail(
                format_args!("`{name}` cannot be called by name in a compiled program"),
            )),
            None => Err(self.fail(format_args!("there is no function or variable `{name}`"))),
        }
    }

    /// The word `deffunc`, standing in `frame`.
    pub fn deffunc(&mut self, frame: &Frame) -> Result<()> {
        let [callable, name] = self.pop_several()?;
        let name = self.string(&name)?;
        self.expect(&callable, TypeId::FUNCTION)?;
        frame.bind(name, callable);
        Ok(())
    }

    /// Records that a block has begun. Only programs that look at running frames do so.
    pub fn enter(&mut self, scope: &'static Scope, frame: &Frame) {
        self.running.push((scope, frame.clone()));
    }

    pub fn running(&self) -> usize {
        self.running.len()
    }

    /// Forgets all but the first `count` running blocks.
    pub fn leave(&mut self, count: usize) {
        self.running.truncate(count);
    }
}
