//! The elements of a set.
//!
//! Arrays, environments and methods are told apart as `==` does it, so one stays the same member
//! however it changes. Anything else is known by its text.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;

use crate::languages::ipl::value::{Identity, Key, KeyHasher, KeyMap, Value, faults, scratch};
use crate::process::Result;

#[derive(Default)]
pub(super) struct Members {
    by_text: KeyMap<Value>,
    /// Each with a number that tells when it came, since addresses differ from run to run.
    by_identity: HashMap<Identity, (u64, Value), BuildHasherDefault<KeyHasher>>,
    arrivals: u64,
}

impl Members {
    #[inline]
    pub fn len(&self) -> usize {
        self.by_text.len() + self.by_identity.len()
    }

    #[inline]
    pub fn insert(&mut self, value: &Value) -> Result<()> {
        let no_room = |_| faults::out_of_memory();
        if let Some(identity) = value.identity() {
            self.by_identity.try_reserve(1).map_err(no_room)?;
            self.arrivals += 1;
            (self.by_identity.entry(identity)).or_insert_with(|| (self.arrivals, value.clone()));
        } else {
            (self.by_text).get_or_insert_with(Key::new(value)?, || value.clone())?;
        }
        Ok(())
    }

    pub fn remove(&mut self, value: &Value) -> Result<Option<Value>> {
        Ok(match value.identity() {
            Some(identity) => self.by_identity.remove(&identity).map(|(_, value)| value),
            None => self.by_text.remove(&Key::new(value)?),
        })
    }

    #[inline]
    pub fn contains(&self, value: &Value) -> Result<bool> {
        Ok(match value.identity() {
            Some(identity) => self.by_identity.contains_key(&identity),
            None => self.by_text.get(&Key::new(value)?).is_some(),
        })
    }

    /// All of them, in no order.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        let objects = self.by_identity.values().map(|(_, value)| value);
        self.by_text.values().chain(objects)
    }

    /// Those known by their text, in its order, then the others in the order they came.
    pub fn to_array(&self) -> Result<Value> {
        let mut ranked = scratch::with_room(self.by_text.len())?;
        ranked.extend((self.by_text.iter()).map_while(|(key, item)| Some((key.rank()?, item))));
        if ranked.len() == self.len() {
            ranked.sort_unstable_by_key(|(rank, _)| *rank);
            return Value::array_from(ranked.into_iter().map(|(_, item)| item.clone()));
        }
        let named = self
            .by_text
            .iter()
            .map(|(key, item)| Ok((key.text()?, item)));
        let mut named = scratch::gather(named)?;
        named.sort_unstable_by(|a, b| a.0.units().cmp(&b.0.units()));
        let mut objects = scratch::gather(self.by_identity.values().map(Ok))?;
        objects.sort_unstable_by_key(|(arrival, _)| *arrival);
        Value::array_from((0..self.len()).map(|index| match named.get(index) {
            Some((_, item)) => (*item).clone(),
            None => objects[index - named.len()].1.clone(),
        }))
    }
}
