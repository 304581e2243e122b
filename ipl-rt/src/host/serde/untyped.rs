//! What `tag`, `untagged` and `flatten` need.
//!
//! For those, serde copies the whole value before it knows which types are wanted. The copy must
//! therefore hold whatever a typed conversion could have asked for, and must not fail on a part
//! that one would have ignored.

use std::any::type_name;
use std::cell::{Cell, RefCell};

use crate::Error;
use crate::host::entry::caught;
use crate::host::{Value, from_ipl};
use crate::languages::ipl::library::collections;
use crate::languages::ipl::value::{Env, Identity, View};

/// Parts that are shared are copied once for each way to them, which may never end.
const MOST_PARTS: usize = 1 << 24;

/// Serde has no way to ask this. Other visitors, such as that of `serde_json::Value`, get each
/// value just as it is.
pub fn is_copier<Visitor>() -> bool {
    let name = type_name::<Visitor>();
    name.starts_with("serde") && name.contains("ContentVisitor")
}

/// A struct with `flatten` asks for a map.
pub fn is_derived<Visitor>() -> bool {
    type_name::<Visitor>().contains("::__Visitor")
}

/// The state of one conversion.
#[derive(Default)]
pub struct Copies {
    /// The arrays and environments that are being read, outermost first.
    open: RefCell<Vec<Identity>>,
    parts: Cell<usize>,
    /// Whether a name that spells a number is copied as that number.
    pub spells_names: Cell<bool>,
    pub has_met_spelled_name: Cell<bool>,
}

impl Copies {
    /// Whether `value` lies within itself.
    pub fn is_open(&self, value: &Value) -> bool {
        (value.0.identity()).is_some_and(|identity| self.open.borrow().contains(&identity))
    }

    pub fn within<T>(&self, value: &Value, read: impl FnOnce() -> T) -> T {
        let depth = self.open.borrow().len();
        self.open.borrow_mut().extend(value.0.identity());
        let result = read();
        self.open.borrow_mut().truncate(depth);
        result
    }

    pub fn count_part(&self) -> Result<(), Error> {
        self.parts.update(|parts| parts + 1);
        match self.parts.get() < MOST_PARTS {
            true => Ok(()),
            false => Err(Error::new(format!(
                "the value has more than {MOST_PARTS} parts, all of which `tag`, `untagged` and \
                 `flatten` must copy"
            ))),
        }
    }
}

fn is_method(value: &Value) -> bool {
    matches!(value.0.view(), View::Method(_))
}

/// Data may have a `type` of "Set" too, as the tag of a variant.
pub fn is_collection(value: &Value) -> bool {
    let has_methods = || value.get("toArray").is_ok_and(|method| is_method(&method));
    let typed = collections::is_collection(&value.0).map_err(caught);
    typed.unwrap_or(false) && has_methods()
}

/// Adds the data that `object` inherits. The globals are no part of that.
pub fn add_inherited(object: &Value, entries: &mut Vec<(Value, Value)>) -> Result<(), Error> {
    let is_library = |env: Env| {
        let print = || env.get("print").ok();
        env.parent().is_none() && print().is_some_and(|print| print.code().is_some())
    };
    let mut hidden: Vec<Value> = Vec::new();
    let mut next = object.0.as_env().and_then(Env::parent);
    while let Some(env) = next.filter(|&env| !is_library(env.parent().unwrap_or(env))) {
        for (name, value) in from_ipl::entries(&Value::of(env.value()))? {
            if hidden.contains(&name) || entries.iter().any(|(own, _)| *own == name) {
                continue;
            }
            match is_method(&value) {
                true => hidden.push(name),
                false => entries.push((name, value)),
            }
        }
        next = env.parent();
    }
    Ok(())
}
