//! `loadModule`: names that a Rust host adds to a running program.

use super::caller::caller;
use super::strings;
use crate::process::{Result, fail};
use crate::value::{Key, Value};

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
    #[cfg(feature = "host")]
    if let Some(defined) = crate::host::run_module(name) {
        return defined;
    }
    Err(fail(format_args!(
        "there is no module {name:?}: only a Rust host can register one"
    )))
}
