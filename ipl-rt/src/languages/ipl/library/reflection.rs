//! Methods that ask what a value is, or work on environments by name.

use super::caller::caller;
use super::{assets, strings};
use crate::languages::ipl::value::{Key, Value, faults};
use crate::process::{Result, fail};

#[inline(always)]
pub fn is_array(value: &Value) -> bool {
    value.array_length().is_some()
}

#[inline(always)]
pub fn is_boolean(value: &Value) -> bool {
    value.is_boolean()
}

#[inline(always)]
pub fn is_env(value: &Value) -> bool {
    value.is_env()
}

#[inline(always)]
pub fn is_method(value: &Value) -> bool {
    value.code().is_some()
}

#[inline(always)]
pub fn is_number(value: &Value) -> bool {
    value.is_number()
}

#[inline(always)]
pub fn is_string(value: &Value) -> bool {
    value.is_text()
}

pub fn get_names(env: &Value) -> Result<Value> {
    env.to_env()?.names()
}

pub fn get_values(env: &Value) -> Result<Value> {
    Value::array_from(env.to_env()?.entries()?.into_iter().map(|(_, value)| value))
}

/// A string, and an environment that defaults to the caller's.
#[inline(always)]
fn name_and_env<'a>(method: &str, arguments: &'a [Value]) -> Result<(&'a Value, Value)> {
    let (name, env) = match arguments {
        [name] => (name, caller(method)?.env),
        [name, env] => (name, env.clone()),
        _ => {
            return Err(faults::argument_count(
                method,
                arguments.len().clamp(1, 2),
                arguments.len(),
            ));
        }
    };
    name.to_units()?;
    env.to_env()?;
    Ok((name, env))
}

pub fn has_name(arguments: &[Value]) -> Result<bool> {
    let (name, env) = name_and_env("hasName", arguments)?;
    Ok(env.env().search_key(&Key::new(name)?).is_some())
}

pub fn remove_name(arguments: &[Value]) -> Result<()> {
    let (name, env) = name_and_env("removeName", arguments)?;
    env.env().remove(&Key::new(name)?)
}

pub fn source(arguments: &[Value]) -> Result<()> {
    let (name, env) = name_and_env("source", arguments)?;
    let name = strings::to_string(name)?;
    match assets::find_file(caller("source")?.scripts, |script| script.name(), &name) {
        Some(script) => script.run(&env, &[]).map(drop),
        None => Err(fail(format_args!(
            "there was no source file {name:?} when this was built"
        ))),
    }
}
