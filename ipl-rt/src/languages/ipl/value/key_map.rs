//! A map from keys, in which small integers are positions in a list.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;

use super::{Key, KeyHasher, Value, faults};
use crate::process::Result;

/// The list may be this many times as long as the map has keys, and a little more.
const SPARSENESS: usize = 8;
const SHORTEST_LIST: usize = 16;

pub struct KeyMap<T> {
    /// No integer below its length is in `others`.
    listed: Vec<Option<T>>,
    others: HashMap<Key, T, BuildHasherDefault<KeyHasher>>,
    len: usize,
}

impl<T> Default for KeyMap<T> {
    fn default() -> Self {
        KeyMap {
            listed: Vec::new(),
            others: HashMap::default(),
            len: 0,
        }
    }
}

impl<T> KeyMap<T> {
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn position(&self, key: &Key) -> Option<usize> {
        key.index().filter(|&index| index < self.listed.len())
    }

    #[inline(always)]
    pub fn get(&self, key: &Key) -> Option<&T> {
        match self.position(key) {
            Some(index) => self.listed[index].as_ref(),
            None => self.others.get(key),
        }
    }

    #[inline(always)]
    pub fn listed(&self, index: usize) -> Option<&T> {
        self.listed.get(index)?.as_ref()
    }

    pub fn get_or_insert_with(&mut self, key: Key, make: impl FnOnce() -> T) -> Result<&mut T> {
        let longest = (self.len * SPARSENESS + SHORTEST_LIST).next_power_of_two() / 2;
        if let Some(index) = key
            .index()
            .filter(|index| (self.listed.len()..longest).contains(index))
        {
            self.lengthen((index + 1).next_power_of_two().max(SHORTEST_LIST))?;
        }
        let position = self.position(&key);
        let make = || {
            self.len += 1;
            make()
        };
        if let Some(index) = position {
            return Ok(self.listed[index].get_or_insert_with(make));
        }
        (self.others.try_reserve(1)).map_err(|_| faults::out_of_memory())?;
        Ok(self.others.entry(key).or_insert_with(make))
    }

    #[cold]
    fn lengthen(&mut self, length: usize) -> Result<()> {
        (self.listed.try_reserve_exact(length - self.listed.len()))
            .map_err(|_| faults::out_of_memory())?;
        self.listed.resize_with(length, || None);
        let fits = |key: &Key, _: &mut T| key.index().is_some_and(|index| index < length);
        for (key, value) in self.others.extract_if(fits) {
            self.listed[key.index().unwrap_or_default()] = Some(value);
        }
        Ok(())
    }

    pub fn remove(&mut self, key: &Key) -> Option<T> {
        let removed = match self.position(key) {
            Some(index) => self.listed[index].take(),
            None => self.others.remove(key),
        };
        removed.inspect(|_| self.len -= 1)
    }

    /// In no order.
    pub fn iter(&self) -> impl Iterator<Item = (Key, &T)> {
        let listed = (0..).zip(&self.listed);
        let listed = listed
            .filter_map(|(index, value)| Some((Key::plain(Value::from(index)), value.as_ref()?)));
        listed.chain(self.others.iter().map(|(key, value)| (key.clone(), value)))
    }

    /// Those that are no small integers. Unlike `iter`, this leaves their counts alone.
    pub fn other_keys(&self) -> impl Iterator<Item = &Key> {
        self.others.keys()
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.listed.iter().flatten().chain(self.others.values())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn keys_survive_their_move_into_the_list() {
        let (mut map, mut model) = (KeyMap::default(), BTreeMap::new());
        for step in 0..6000 {
            let int = step * 7919 % 2003 - 40;
            let key = Key::plain(int.into());
            if step % 5 == 0 {
                assert_eq!(map.remove(&key), model.remove(&int));
            } else {
                let value = *map.get_or_insert_with(key, || step).unwrap();
                assert_eq!(value, *model.entry(int).or_insert(step));
            }
        }
        assert!(!map.listed.is_empty() && !map.others.is_empty());
        assert_eq!((map.len(), map.iter().count()), (model.len(), model.len()));
        assert!(
            model
                .iter()
                .all(|(&int, value)| map.get(&Key::plain(int.into())) == Some(value))
        );
    }
}
