//! The caller's environment, for the few predefined methods that act on it.
//!
//! Generated code sets it just before a call that may reach one, so other calls pay nothing.

use std::cell::RefCell;

use crate::process::{Result, fail};
use crate::value::{Code, Env, Value};

#[derive(Clone)]
pub(super) struct Caller {
    pub env: Value,
    /// The files that the caller's program can `source`, each named by its code.
    pub scripts: &'static [&'static Code],
}

thread_local! {
    static CALLER: RefCell<Option<Caller>> = const { RefCell::new(None) };
}

/// Runs `call` with `env` as the caller's environment.
pub fn from_caller<T>(env: Env, scripts: &'static [&'static Code], call: impl FnOnce() -> T) -> T {
    let earlier = CALLER.replace(Some(Caller {
        env: env.value(),
        scripts,
    }));
    let result = call();
    drop(CALLER.replace(earlier));
    result
}

pub(super) fn caller(method: &str) -> Result<Caller> {
    let caller = CALLER.with_borrow(Option::clone);
    caller.ok_or_else(|| {
        fail(format_args!(
            "`{method}` can only be called from its own program"
        ))
    })
}
