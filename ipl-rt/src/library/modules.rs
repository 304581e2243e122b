//! `loadModule`: names that a Rust host adds to a running program.

use std::cell::RefCell;

use super::caller::caller;
use super::strings;
use crate::process::{Result, fail};
use crate::value::{Key, Value};

thread_local! {
    /// What the module now loading has defined.
    static DEFINED: RefCell<Vec<(String, Value)>> = const { RefCell::new(Vec::new()) };
}

/// Adds a name to the program that is loading a module.
pub fn define(name: &str, value: Value) {
    DEFINED.with_borrow_mut(|defined| defined.push((name.to_owned(), value)));
}

fn run_module(name: &str) -> Result<()> {
    Err(fail(format_args!(
        "there is no module {name:?}: only a Rust host can register one"
    )))
}

/// A module's names go beside the predefined ones, at the end of the caller's chain.
pub fn load_module(name: &Value) -> Result<()> {
    let caller = caller("loadModule")?.env;
    let outer = DEFINED.take();
    let loaded = strings::to_string(name).and_then(|name| run_module(&name));
    let defined = DEFINED.replace(outer);
    loaded?;
    let root = caller.env().chain().last().unwrap_or(caller.env());
    defined.into_iter().try_for_each(|(name, value)| {
        root.declare_key(Key::new(&Value::from_text(&name)?)?, value, false)
            .map(drop)
    })
}
