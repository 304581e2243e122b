//! `try`, `do`, `fork` and `include`.
//!
//! Each of the first three comes in steps, as its blocks all borrow the same Rust variables.

use super::machine::Machine;
use super::object::Payload;
use super::types::TypeId;
use super::unwind::{HOST_ERROR, Reason, Result, Unwind};
use super::value::Value;
use crate::process::{executable, fault, output};

/// A `try` that has begun.
pub struct Guard {
    ids: Vec<String>,
    height: usize,
}

/// The stack of the code around a `fork`.
pub struct Parent(Vec<Value>);

impl Machine {
    pub fn begin_try(&mut self) -> Result<Guard> {
        let wanted = self.pop()?;
        self.expect_any(&wanted, &[TypeId::ARRAY, TypeId::STRING])?;
        let ids = match wanted.type_id() {
            TypeId::STRING => vec![self.string(&wanted)?],
            _ => (self.items(&wanted)?.iter())
                .map(|id| self.string(&id.get()))
                .collect::<Result<_>>()?,
        };
        Ok(Guard {
            ids,
            height: self.stack.len(),
        })
    }

    /// Runs `handler` if the first block's `outcome` is an error that it wants.
    #[inline]
    pub fn catch(
        &mut self,
        guard: &Guard,
        outcome: Result<()>,
        handler: impl FnOnce(&mut Machine) -> Result<()>,
    ) -> Result<()> {
        outcome.or_else(|unwind| {
            self.push_caught(guard, unwind)
                .and_then(|()| self.block(handler))
        })
    }

    fn push_caught(&mut self, guard: &Guard, unwind: Unwind) -> Result<()> {
        let catches = |id: &str| guard.ids == ["all"] || guard.ids.iter().any(|own| own == id);
        let thrown = match self.take_reason(unwind) {
            Reason::Error(thrown) if catches(&thrown.id) => thrown,
            Reason::Stop(_) | Reason::Exit if catches(HOST_ERROR) => {
                self.thrown(HOST_ERROR, "a `stop` or `exit` was caught", true)
            }
            reason => return Err(self.unwind(reason)),
        };
        // A full stack leaves no room for the handler to work in.
        if self.is_nearly_full() {
            self.stack.truncate(guard.height);
        }
        self.push(Value::object(TypeId::ERROR, Payload::Error(thrown.frames)))?;
        if thrown.from_host {
            self.push(Value::NULL)?;
        }
        self.push_texts(&[&thrown.message, &thrown.id])
    }

    pub fn end_try(&mut self, guard: Guard, outcome: Result<()>) -> Result<()> {
        self.stack.resize(guard.height, Value::NULL);
        outcome
    }

    /// Whatever ends the `cleanup` early takes the place of the first block's `outcome`.
    #[inline]
    pub fn finally(
        &mut self,
        outcome: Result<()>,
        cleanup: impl FnOnce(&mut Machine) -> Result<()>,
    ) -> Result<()> {
        let suspended = self.suspend(outcome)?;
        self.block(cleanup)?;
        suspended.map_or(Ok(()), |reason| Err(self.unwind(reason)))
    }

    fn suspend(&mut self, outcome: Result<()>) -> Result<Option<Reason>> {
        match outcome.err().map(|unwind| self.take_reason(unwind)) {
            Some(fatal @ Reason::Fatal(_)) => Err(self.unwind(fatal)),
            reason => Ok(reason),
        }
    }

    pub fn begin_fork(&mut self) -> Result<Parent> {
        let mut copy = Vec::new();
        if copy.try_reserve_exact(self.stack.len()).is_err() {
            return Err(self.fail("out of memory: the stack cannot be copied"));
        }
        copy.extend_from_slice(&self.stack);
        Ok(Parent(std::mem::replace(&mut self.stack, copy)))
    }

    /// An error ends only the thread, but is shown.
    pub fn end_fork(&mut self, parent: Parent, outcome: Result<()>) -> Result<()> {
        self.stack = parent.0;
        if let Some(Reason::Error(thrown)) = self.suspend(outcome)? {
            self.check_output(output::flush())?;
            let fault = thrown.into_fault().leave("a thread");
            executable::report(fault::take(fault, self.program.bundle));
        }
        Ok(())
    }

    /// Pops a path, and finds it among those that were compiled for this place.
    pub fn choose_file(&mut self, paths: &[&str]) -> Result<usize> {
        let path = self.pop()?;
        let path = self.string(&path)?;
        paths.iter().position(|known| *known == path).ok_or_else(|| {
            let message = format!(
                "Couldn't find file {path}: a compiled program has only the files that it names in full"
            );
            self.raise("IO", &message)
        })
    }

    /// Runs the top level of `file`, unless that has happened or is happening.
    pub fn include(
        &mut self,
        file: &'static str,
        body: impl FnOnce(&mut Machine) -> Result<()>,
    ) -> Result<()> {
        if !self.included.insert(file) {
            return Ok(());
        }
        self.block(body).inspect_err(|_| {
            self.included.remove(file);
        })
    }
}
