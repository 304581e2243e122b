//! The caller's environment, for the few predefined methods that act on it.
//!
//! Generated code sets it just before a call that may reach one, so other calls pay nothing.

use std::cell::RefCell;
use std::mem::ManuallyDrop;

use crate::languages::ipl::value::{Callee, Code, Env, Value};
use crate::process::{Line, Result, fail};

/// The files that a program can `source`, each named by its code.
type Scripts = &'static [&'static Code];

#[derive(Clone)]
pub(super) struct Caller {
    pub env: Value,
    pub scripts: Scripts,
}

thread_local! {
    /// It is empty between calls, so it needs no destructor.
    static CALLER: ManuallyDrop<RefCell<Option<Caller>>> =
        const { ManuallyDrop::new(RefCell::new(None)) };
}

/// Puts the earlier caller back, even if a host's closure panics.
struct Earlier(Option<Caller>);

impl Drop for Earlier {
    fn drop(&mut self) {
        drop(CALLER.with(|caller| caller.replace(self.0.take())));
    }
}

/// Runs `call` with `env` as the caller's environment.
fn from_caller<T>(env: Env, scripts: Scripts, call: impl FnOnce() -> T) -> T {
    let env = env.value();
    let _earlier = Earlier(CALLER.with(|caller| caller.replace(Some(Caller { env, scripts }))));
    call()
}

impl Value {
    pub fn call_from(
        &self,
        env: Env,
        scripts: Scripts,
        arguments: &[Value],
        line: Line,
    ) -> Result<Value> {
        from_caller(env, scripts, || self.call(arguments, line))
    }
}

impl Callee {
    pub fn call_from(
        &self,
        env: Env,
        scripts: Scripts,
        arguments: &[Value],
        line: Line,
    ) -> Result<Value> {
        from_caller(env, scripts, || self.call(arguments, line))
    }
}

pub(super) fn caller(method: &str) -> Result<Caller> {
    let caller = CALLER.with(|caller| caller.borrow().clone());
    caller.ok_or_else(|| {
        fail(format_args!(
            "`{method}` can only be called from its own program"
        ))
    })
}
