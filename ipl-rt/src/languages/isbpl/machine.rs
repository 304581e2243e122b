//! The state of a running program, and its stack of values.

use std::collections::BTreeSet;

use super::calls::Scope;
use super::frame::Frame;
use super::object::{Code, Items, Payload};
use super::types::{Symbol, TypeId, Types};
use super::unwind::{Reason, Result, Unwind};
use super::value::Value;
use super::words::{self, Host, Streams};
use crate::process::{self, Bundle, Line, arguments};

const HIGHEST_STACK: usize = 1 << 24;
const LONGEST_ARRAY: usize = 1 << 26;
pub(super) const REMEMBERED_WORDS: usize = 16;

pub struct Program {
    pub bundle: &'static Bundle,
    /// The words that [`Symbol`]s stand for.
    pub symbols: &'static [&'static str],
    pub code: Code,
}

pub struct Machine {
    pub(super) stack: Vec<Value>,
    pub(super) line: Line,
    /// Why the program is unwinding, while it is.
    pub(super) reason: Reason,
    /// What the last `exit` asked for.
    pub(super) status: i32,
    pub(super) types: Types,
    /// Empty unless the program can look at its running frames.
    pub(super) running: Vec<(&'static Scope, Frame)>,
    /// The newest first. Empty unless the program can ask for them.
    pub(super) last_words: [&'static str; REMEMBERED_WORDS],
    /// The files that `include` has finished or is running.
    pub(super) included: BTreeSet<&'static str>,
    /// What `[` pushes.
    pub(super) shadow: Value,
    pub(super) host: Host,
    pub(super) streams: Streams,
    pub(super) program: &'static Program,
}

impl Program {
    pub fn run(&'static self) -> process::Result<()> {
        let mut machine = Machine {
            stack: Vec::new(),
            line: 0,
            reason: Reason::Exit,
            status: 0,
            types: Types::new(self.symbols),
            running: Vec::new(),
            last_words: [""; REMEMBERED_WORDS],
            included: BTreeSet::new(),
            shadow: Value::from(TypeId::ARRAY).retagged(TypeId::SHADOW),
            host: Host::default(),
            streams: Streams::default(),
            program: self,
        };
        words::define_methods(&mut machine.types);
        let ended = (self.code)(&mut machine, &Frame::root());
        // A file that is not whole matters more than a status, but less than an earlier error.
        let has_failed = matches!(machine.reason, Reason::Error(_) | Reason::Fatal(_));
        let flushed = if has_failed && ended.is_err() {
            Ok(())
        } else {
            machine.flush_streams()
        };
        flushed
            .and(ended)
            .or_else(|unwind| machine.conclude(unwind))
    }
}

impl Machine {
    /// The words that follow stand on `line`.
    #[inline]
    pub fn at(&mut self, line: Line) {
        self.line = line;
    }

    /// Records a word for `_last_word`.
    pub fn note(&mut self, word: Symbol) {
        self.last_words.copy_within(..REMEMBERED_WORDS - 1, 1);
        self.last_words[0] = self.program.symbols[word.0 as usize];
    }

    #[inline]
    pub fn push(&mut self, value: Value) -> Result<()> {
        if self.stack.len() == self.stack.capacity() {
            return self.grow_and_push(value);
        }
        self.stack.push(value);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn grow_and_push(&mut self, value: Value) -> Result<()> {
        let height = self.stack.len();
        if height >= HIGHEST_STACK {
            return Err(self.fail(format_args!(
                "the stack cannot hold more than {HIGHEST_STACK} values"
            )));
        }
        let more = height.max(64).min(HIGHEST_STACK - height);
        if self.stack.try_reserve_exact(more).is_err() {
            return Err(self.fail("out of memory: the stack cannot grow"));
        }
        self.stack.push(value);
        Ok(())
    }

    pub(super) fn is_nearly_full(&self) -> bool {
        self.stack.len() > HIGHEST_STACK - 64
    }

    #[inline(never)]
    pub fn push_ints(&mut self, ints: &[i32]) -> Result<()> {
        ints.iter().try_for_each(|&int| self.push(Value::int(int)))
    }

    #[inline(never)]
    pub fn push_texts(&mut self, texts: &[&str]) -> Result<()> {
        texts
            .iter()
            .try_for_each(|text| self.push(Value::text(text)))
    }

    pub fn push_arguments(&mut self) -> Result<()> {
        let all = arguments::all();
        let array = self.new_array(all.len(), all.iter().map(|text| Value::text(text)))?;
        self.push(array)
    }

    /// Checks what `main` has left.
    pub fn expect_status(&mut self) -> Result<()> {
        let wanted = "`main` must leave an int, the exit status";
        match self.stack.last().map(Value::type_id) {
            Some(own) if self.types.extends(own, TypeId::INT) => Ok(()),
            Some(own) => {
                let name = self.types.name(own);
                let message = format!("Incompatible types: {name} - int: {wanted}");
                Err(self.raise("IncompatibleTypes", &message))
            }
            None => Err(self.fail(format_args!("{wanted}, but left nothing: end it with `0`"))),
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Result<Value> {
        match self.stack.pop() {
            Some(value) => Ok(value),
            None => Err(self.underflow()),
        }
    }

    /// The top of the stack, the uppermost value last.
    #[inline]
    pub(crate) fn pop_several<const COUNT: usize>(&mut self) -> Result<[Value; COUNT]> {
        let mut values = [Value::NULL; COUNT];
        for value in values.iter_mut().rev() {
            *value = self.pop()?;
        }
        Ok(values)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn underflow(&mut self) -> Unwind {
        self.stack.clear();
        self.fail("the stack is empty")
    }

    pub(super) fn new_array(
        &mut self,
        length: usize,
        values: impl Iterator<Item = Value>,
    ) -> Result<Value> {
        self.new_sequence(TypeId::ARRAY, length, values)
    }

    /// An array or string of the first `length` of `values`.
    pub(super) fn new_sequence(
        &mut self,
        type_id: TypeId,
        length: usize,
        values: impl Iterator<Item = Value>,
    ) -> Result<Value> {
        self.check_length(length)?;
        match Items::new(length, values) {
            Some(items) => Ok(Value::object(type_id, Payload::Items(items))),
            None => Err(self.fail(format_args!("out of memory: no room for {length} elements"))),
        }
    }

    pub(super) fn check_length(&mut self, length: usize) -> Result<()> {
        if length > LONGEST_ARRAY {
            return Err(self.fail(format_args!(
                "an array or string cannot have {length} elements: the limit is {LONGEST_ARRAY}"
            )));
        }
        Ok(())
    }
}
