//! The names that `getNames` gives for keys that are arrays, environments or methods.
//!
//! An object gets its name when that is first asked for, and the name then stands for it as a key.

use std::cell::RefCell;
use std::collections::HashMap;

use super::{Identity, Value};
use crate::process::Result;

/// It sorts before the letters, so that ordinary names are told from these by their first unit.
const PREFIX: &str = "#object";

#[derive(Default)]
struct Aliases {
    numbers: HashMap<Identity, u64>,
    objects: HashMap<u64, Value>,
    last_number: u64,
    /// How many were left by the last sweep.
    kept: usize,
}

thread_local! {
    static ALIASES: RefCell<Aliases> = RefCell::default();
}

impl Aliases {
    /// Takes out the objects that nothing else refers to.
    fn sweep(&mut self) -> Vec<Value> {
        let is_unused = |_: &u64, object: &mut Value| object.is_only_owner();
        let unused = self.objects.extract_if(is_unused).map(|it| it.1).collect();
        self.numbers.retain(|_, it| self.objects.contains_key(it));
        self.kept = self.objects.len();
        unused
    }

    fn number_of(&mut self, object: &Value, identity: Identity) -> u64 {
        *self.numbers.entry(identity).or_insert_with(|| {
            self.last_number += 1;
            self.objects.insert(self.last_number, object.clone());
            self.last_number
        })
    }
}

pub(super) fn name_of(object: &Value, identity: Identity) -> Result<Value> {
    let found = ALIASES.try_with(|aliases| {
        let aliases = &mut *aliases.borrow_mut();
        let is_due = aliases.objects.len() > 2 * aliases.kept;
        // Freeing may run a host's destructors, so it waits until the borrow has ended.
        let unused = is_due.then(|| aliases.sweep());
        (aliases.number_of(object, identity), unused)
    });
    Value::from_text(&format!("{PREFIX}{}", found.map_or(0, |it| it.0)))
}

pub(super) fn object_named(units: &[u16]) -> Option<Value> {
    let (prefix, digits) = units.split_at_checked(PREFIX.len())?;
    if !prefix.iter().copied().eq(PREFIX.encode_utf16()) {
        return None;
    }
    let digits = String::from_utf16(digits).ok()?;
    let number = (digits.parse().ok()).filter(|it: &u64| it.to_string() == digits)?;
    let object = ALIASES.try_with(|it| it.borrow().objects.get(&number).cloned());
    object.ok()?
}
