//! `loadModule`: names that a Rust host adds to a running program.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::caller::caller;
use super::strings;
use crate::languages::ipl::value::{Key, Value};
use crate::process::{Result, fail};

/// Gives the names that a module defines, and their values.
type Module = Arc<dyn Fn() -> Result<Vec<(String, Value)>> + Send + Sync>;

/// Shared by all threads, since a game does not run on the one that started it.
fn registry() -> MutexGuard<'static, BTreeMap<String, Module>> {
    static REGISTRY: Mutex<BTreeMap<String, Module>> = Mutex::new(BTreeMap::new());
    REGISTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(feature = "host")]
pub fn register(name: &str, module: Module) {
    let replaced = registry().insert(name.to_owned(), module);
    // Its destructor is the host's code, which must not run under the lock.
    drop(replaced);
}

/// A module's names go beside the predefined ones, at the end of the caller's chain.
pub fn load_module(name: &Value) -> Result<()> {
    let caller = caller("loadModule")?.env;
    let root = caller.env().chain().last().unwrap_or(caller.env());
    for (name, value) in run_module(&strings::to_string(name)?)? {
        root.declare_key(Key::new(&Value::from_text(&name)?)?, value, false)?;
    }
    Ok(())
}

fn run_module(name: &str) -> Result<Vec<(String, Value)>> {
    let module = registry().get(name).cloned();
    if let Some(run) = module {
        return run();
    }
    Err(fail(format_args!(
        "there is no module {name:?}: only a Rust host can register one"
    )))
}
