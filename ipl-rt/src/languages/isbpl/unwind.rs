//! The ways out of a block before its end: errors, `stop` and `exit`.

use std::fmt::Display;

use super::calls::Scope;
use super::machine::Machine;
use super::value::Value;
use crate::process::{self, Fault, Line, fault, stack};

/// The id of the errors that the reference interpreter gets from its host.
pub(super) const HOST_ERROR: &str = "Java";

/// Proof that the machine has a [`Reason`] to unwind.
pub struct Unwind(());

pub type Result<T> = std::result::Result<T, Unwind>;

pub(super) enum Reason {
    /// This many blocks are still to be left.
    Stop(usize),
    Exit,
    Error(Box<Thrown>),
    /// The process cannot go on, and no `try` or `do` has a say.
    Fatal(Fault),
}

pub(super) struct Thrown {
    pub id: String,
    pub message: String,
    /// A handler gets one more value for these.
    pub from_host: bool,
    pub frames: Box<[&'static Scope]>,
    line: Line,
    /// The functions that it has left, and the lines that called them.
    left: Vec<(&'static str, Line)>,
}

impl Thrown {
    pub(super) fn into_fault(self) -> Fault {
        let start = process::fail_at(self.line, format_args!("{}: {}", self.id, self.message));
        (self.left.into_iter()).fold(start, |fault, (name, line)| fault.leave(name).at(line))
    }
}

impl Machine {
    pub(super) fn unwind(&mut self, reason: Reason) -> Unwind {
        self.reason = reason;
        Unwind(())
    }

    pub(super) fn take_reason(&mut self, _: Unwind) -> Reason {
        std::mem::replace(&mut self.reason, Reason::Exit)
    }

    pub(super) fn thrown(&self, id: &str, message: impl Display, from_host: bool) -> Box<Thrown> {
        Box::new(Thrown {
            id: id.to_owned(),
            message: message.to_string(),
            from_host,
            frames: self.running.iter().map(|(scope, _)| *scope).collect(),
            line: self.line,
            left: Vec::new(),
        })
    }

    #[cold]
    #[inline(never)]
    pub fn raise(&mut self, id: &str, message: &str) -> Unwind {
        self.unwind(Reason::Error(self.thrown(id, message, false)))
    }

    #[cold]
    #[inline(never)]
    pub(super) fn fail(&mut self, message: impl Display) -> Unwind {
        self.unwind(Reason::Error(self.thrown(HOST_ERROR, message, true)))
    }

    #[cold]
    #[inline(never)]
    pub fn invalid_word(&mut self, word: &str) -> Unwind {
        self.raise(
            "InvalidWord",
            &format!("{word} is not a function, object, or keyword."),
        )
    }

    /// Puts the values that compiled code was holding where a handler expects them.
    #[cold]
    #[inline(never)]
    pub fn spill<const COUNT: usize>(&mut self, values: [Value; COUNT]) -> Unwind {
        let _ = values.into_iter().try_for_each(|value| self.push(value));
        Unwind(())
    }

    /// Starts to leave `count` blocks.
    #[inline(never)]
    pub fn stop(&mut self, count: Value) -> Result<()> {
        let reason = match usize::try_from(self.int(&count)?) {
            Ok(count @ 1..) => Reason::Stop(count),
            _ => Reason::Exit,
        };
        Err(self.unwind(reason))
    }

    /// Gives the line of the call, for [`end_call`](Self::end_call).
    #[inline]
    pub fn begin_call(&mut self) -> Result<Line> {
        self.check_depth().map(|()| self.line)
    }

    /// Ends the block of the function `name`, which `stop` counts.
    #[inline]
    pub fn end_call(&mut self, name: &'static str, line: Line, outcome: Result<()>) -> Result<()> {
        self.line = line;
        outcome.or_else(|unwind| self.unwind_function(unwind, name))
    }

    #[cold]
    #[inline(never)]
    fn unwind_function(&mut self, unwind: Unwind, name: &'static str) -> Result<()> {
        if let Reason::Error(thrown) = &mut self.reason
            && thrown.left.try_reserve(1).is_ok()
        {
            thrown.left.push((name, self.line));
        }
        self.land(unwind, 1).map(drop)
    }

    #[cold]
    #[inline(never)]
    fn land(&mut self, unwind: Unwind, blocks: usize) -> Result<usize> {
        if let Reason::Stop(count) = &mut self.reason {
            if *count <= blocks {
                return Ok(*count);
            }
            *count -= blocks;
        }
        Err(unwind)
    }

    #[inline(always)]
    pub(super) fn check_depth(&mut self) -> Result<()> {
        stack::check().map_err(|fault| self.overflow(fault))
    }

    #[cold]
    #[inline(never)]
    fn overflow(&mut self, fault: Fault) -> Unwind {
        fault::take_resolved(fault);
        self.fail("the calls are nested too deeply: does a function call itself without end?")
    }

    /// Ends a program that has unwound all its blocks.
    pub(super) fn conclude(&mut self, unwind: Unwind) -> process::Result<()> {
        match self.take_reason(unwind) {
            Reason::Stop(_) | Reason::Exit if self.status == 0 => Ok(()),
            Reason::Stop(_) | Reason::Exit => Err(fault::exit(self.status as u8)),
            Reason::Error(thrown) => Err(thrown.into_fault()),
            Reason::Fatal(fault) => Err(fault),
        }
    }
}

pub trait Landing: Sized {
    /// Counts the `blocks` around a call against a `stop` that comes out of it. Gives the number
    /// of them to leave, which is 0 if the call just returned.
    fn landing(self, m: &mut Machine, blocks: usize) -> Result<usize>;

    /// Counts one block, which has ended either way.
    #[inline]
    fn end_block(self, m: &mut Machine) -> Result<()> {
        self.landing(m, 1).map(drop)
    }
}

impl Landing for Result<()> {
    #[inline]
    fn landing(self, m: &mut Machine, blocks: usize) -> Result<usize> {
        match self {
            Ok(()) => Ok(0),
            Err(unwind) => m.land(unwind, blocks),
        }
    }
}
