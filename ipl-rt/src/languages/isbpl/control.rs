//! `try`, `do`, `fork` and `include`.
//!
//! Each comes in steps. A generic function that took a block as a closure would count against
//! rustc's recursion limit once for each function in a program's longest chain of calls.

use super::machine::Machine;
use super::object::Payload;
use super::types::TypeId;
use super::unwind::{HOST_ERROR, Reason, Result};
use super::value::Value;
use crate::process::{executable, fault, output};

/// A `try` that has begun.
pub struct Guard {
    ids: Vec<String>,
    height: usize,
}

/// How the first block of a `do` ended.
pub struct Suspended(Option<Reason>);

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

    /// Whether the handler wants the first block's `outcome`. If so, its arguments are pushed.
    pub fn catch(&mut self, guard: &Guard, outcome: Result<()>) -> Result<bool> {
        let Err(unwind) = outcome else {
            return Ok(false);
        };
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
        self.push_texts(&[&thrown.message, &thrown.id])?;
        Ok(true)
    }

    pub fn end_try(&mut self, guard: Guard, outcome: Result<()>) -> Result<()> {
        self.stack.resize(guard.height, Value::NULL);
        outcome
    }

    pub fn suspend(&mut self, outcome: Result<()>) -> Result<Suspended> {
        match outcome.err().map(|unwind| self.take_reason(unwind)) {
            Some(fatal @ Reason::Fatal(_)) => Err(self.unwind(fatal)),
            reason => Ok(Suspended(reason)),
        }
    }

    /// Whatever ends the `cleanup` early takes the place of what was suspended.
    pub fn resume(&mut self, suspended: Suspended, cleanup: Result<()>) -> Result<()> {
        cleanup?;
        suspended
            .0
            .map_or(Ok(()), |reason| Err(self.unwind(reason)))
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
        if let Some(Reason::Error(thrown)) = self.suspend(outcome)?.0 {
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

    /// Whether the top level of `file` is to run, as that has not happened and is not happening.
    pub fn begin_include(&mut self, file: &'static str) -> bool {
        self.included.insert(file)
    }

    pub fn end_include(&mut self, file: &'static str, outcome: Result<()>) -> Result<()> {
        outcome.inspect_err(|_| {
            self.included.remove(file);
        })
    }
}
