//! Words in a chain, for code that had better compile fast than run fast.
//!
//! To rustc a chain is a row of plain calls, where each `?` would be a branch with its cleanup.

use super::frame::Frame;
use super::machine::Machine;
use super::object::{Code, Native};
use super::unwind::Result;
use super::value::Value;
use crate::process::Line;

/// Once a step has failed, the others do nothing.
pub struct Steps<'a>(Result<&'a mut Machine>);

impl Machine {
    #[inline]
    pub fn steps(&mut self) -> Steps<'_> {
        Steps(Ok(self))
    }

    #[inline(never)]
    pub fn pop_truth(&mut self) -> Result<bool> {
        self.pop().map(Value::is_true)
    }
}

macro_rules! steps {
    ($($name:ident($m:ident $(, $parameter:ident: $type:ty)*) => $body:expr;)*) => {
        impl Steps<'_> {$(
            #[inline(never)]
            pub fn $name(self $(, $parameter: $type)*) -> Self {
                Steps(self.0.and_then(|$m| $body.map(|()| $m)))
            }
        )*}
    };
}

steps! {
    at(m, line: Line) => { m.at(line); Ok(()) };
    push(m, value: Value) => m.push(value);
    int(m, int: i32) => m.push(Value::int(int));
    ints(m, ints: &[i32]) => m.push_ints(ints);
    texts(m, texts: &[&str]) => m.push_texts(texts);
    closure(m, code: Code, frame: &Frame) => m.push(Value::closure(code, frame));
    run(m, word: Native) => word(m);
    call(m, code: Code, frame: &Frame) => code(m, frame);
    copy(m, local: &Value) => m.push(local.clone());
    assign(m, local: &mut Value) => m.pop().map(|value| *local = value);
    load(m, frame: &Frame, slot: usize) => m.push(frame.get(slot));
    store(m, frame: &Frame, slot: usize) => m.pop().map(|value| frame.set(slot, value));
}

impl Steps<'_> {
    #[inline]
    pub fn end(self) -> Result<()> {
        self.0.map(drop)
    }
}
