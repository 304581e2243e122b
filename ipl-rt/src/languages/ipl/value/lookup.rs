//! Finding, declaring and removing names at run time, where the compiler could not resolve them.

use super::dictionary::Dictionary;
use super::place::Packed;
use super::shape::Position;
use super::shape_index::ShapeIndex;
use super::{Env, Key, Name, Place, Slot, Value, faults, scratch};
use crate::heap::Hold;
use crate::process::{Line, Locate, Result, fail};

impl<'a> Env<'a> {
    #[inline(always)]
    fn place_at(self, Position { slot, is_final }: Position) -> Option<Place<'a>> {
        let slot = self.slots().get(slot).filter(|slot| !slot.is_absent())?;
        Some(Place::variable(self, slot, is_final))
    }

    #[inline(always)]
    fn place_in_dictionary(self, key: &Key) -> Option<Place<'a>> {
        let (slot, is_final) = self.dictionary()?.get(key)?;
        Some(Place::variable(self, slot, is_final))
    }

    #[inline(always)]
    fn position_of(self, key: &Key) -> Option<Position> {
        self.shape().find(key)
    }

    #[inline(always)]
    fn own(self, key: &Key) -> Option<Place<'a>> {
        let in_shape = self
            .position_of(key)
            .and_then(|position| self.place_at(position));
        in_shape.or_else(|| self.place_in_dictionary(key))
    }

    pub(crate) fn chain(self) -> impl Iterator<Item = Env<'a>> {
        std::iter::successors(Some(self), |env| env.parent())
    }

    /// The nearest variable with this key.
    #[inline(always)]
    pub(crate) fn search_key(mut self, key: &Key) -> Option<Place<'a>> {
        loop {
            if let Some(place) = self.own(key) {
                return Some(place);
            }
            self = self.parent()?;
        }
    }

    /// The nearest variable with this name.
    #[inline(always)]
    pub fn search(self, name: &'static Name) -> Option<Place<'a>> {
        let nearby = name.recall(self.shape(), self.shape_number()).flatten();
        nearby
            .and_then(|position| self.place_at(position))
            .or_else(|| self.search_chain(name).map(Packed::unpack))
    }

    #[inline(never)]
    fn search_chain(mut self, name: &'static Name) -> Option<Packed<'a>> {
        loop {
            let known = name.recall(self.shape(), self.shape_number());
            let position = known.unwrap_or_else(|| name.learn(self.shape()));
            if let Some(place) = position.and_then(|position| self.place_at(position)) {
                return Some(place.pack());
            }
            if self.dictionary().is_some()
                && let Some(place) = self.place_in_dictionary(&Key::plain(name.value()))
            {
                return Some(place.pack());
            }
            self = self.parent()?;
        }
    }

    #[inline]
    pub fn find(self, name: &'static Name, line: Line) -> Result<Place<'a>> {
        match self.search(name) {
            Some(place) => Ok(place),
            #[cfg(feature = "editing")]
            None => super::last_resort::find(name, line).map(Packed::unpack),
            #[cfg(not(feature = "editing"))]
            None => Err(faults::unknown_name(name.as_str(), line)),
        }
    }

    /// Like `search`, for a predefined name that a program may take for itself by assigning.
    pub fn search_claimed(self, name: &'static Name) -> Option<Place<'a>> {
        self.search(name).filter(|place| !place.is_predefined())
    }

    /// Finishes an assignment in the FAQ's dialect, given what `search` found before the right
    /// side ran: an unknown name is created here.
    #[inline]
    pub fn assign_or_create(
        self,
        found: Option<Place>,
        name: &'static Name,
        value: Value,
        line: Line,
    ) -> Result<()> {
        match found {
            Some(place) => place.assign(value, line),
            None => self.declare(name, value, false, line),
        }
    }

    /// `var name = value`, or `final`.
    pub fn declare(
        self,
        name: &'static Name,
        value: Value,
        is_final: bool,
        line: Line,
    ) -> Result<()> {
        self.declare_key(Key::plain(name.value()), value, is_final)
            .map(drop)
            .at(line)
    }

    /// The FAQ's dialect refuses to declare a name that is final further out.
    pub fn check_not_final(self, name: &'static Name, line: Line) -> Result<()> {
        let key = Key::plain(name.value());
        let mut places = self.chain().filter_map(|env| env.own(&key));
        match places.find(|place| place.is_final() && !place.is_predefined()) {
            Some(_) => Err(faults::final_redeclared(name.as_str()).at(line)),
            None => Ok(()),
        }
    }

    #[inline(never)]
    pub(crate) fn declare_key(self, key: Key, value: Value, is_final: bool) -> Result<Packed<'a>> {
        if self.own(&key).is_some_and(Place::is_final) {
            return Err(faults::final_redeclared(&key.text()?.to_string()));
        }
        // A slot is either always final or never, so the other kind goes to the dictionary.
        let slot = match self.position_of(&key) {
            Some(position) if position.is_final == is_final => {
                self.dictionary()
                    .inspect(|dictionary| dictionary.remove(&key));
                self.slot(position.slot)
            }
            other => {
                let slot = self.extend().insert(key, is_final)?;
                other.inspect(|position| self.slot(position.slot).set(Value::ABSENT));
                slot
            }
        };
        slot.set(value);
        Ok(Place::variable(self, slot, is_final).pack())
    }

    /// `env[key]`, which creates the name if the chain lacks it.
    #[inline(always)]
    pub(crate) fn entry(self, key: &Value) -> Result<Place<'a>> {
        if key.is_null() {
            return Err(faults::null_key());
        }
        let key = Key::new(key)?;
        match self.search_key(&key) {
            Some(place) => Ok(place),
            None => Ok(self.declare_key(key, Value::UNSET, false)?.unpack()),
        }
    }

    #[inline(never)]
    pub(super) fn packed_entry(self, key: &Value) -> Result<Packed<'a>> {
        match self.at_hand(key) {
            Some(place) => Ok(place.pack()),
            None => self.packed_entry_slowly(key),
        }
    }

    #[inline(never)]
    fn packed_entry_slowly(self, key: &Value) -> Result<Packed<'a>> {
        // In a record that stands alone, the shape's slot is the only place to look.
        if key.is_text()
            && self.dictionary().is_none()
            && !self.shape().names.is_empty()
            && let Some(position) = self.shape().search(key)
        {
            let slot = self.slot(position.slot);
            if slot.is_absent() && !position.is_final && self.parent().is_none() {
                slot.set(Value::UNSET);
            }
            if let Some(place) = self.place_at(position) {
                return Ok(place.pack());
            }
        }
        self.entry(key).map(Place::pack)
    }

    /// This environment's own variable, if finding it takes no hashing and no comparing.
    #[inline(always)]
    pub(super) fn at_hand(self, key: &Value) -> Option<Place<'a>> {
        if key.is_int() {
            let (slot, is_final) = self.dictionary()?.listed(key.int() as u32 as usize)?;
            return Some(Place::variable(self, slot, is_final));
        }
        self.place_at(key.memo()?.recall(self.shape())??)
    }

    pub(crate) fn remove(self, key: &Key) -> Result<()> {
        if self.own(key).is_some_and(Place::is_predefined) {
            return Err(fail(format_args!(
                "the predefined `{}` cannot be removed",
                key.text()?
            )));
        }
        self.position_of(key)
            .inspect(|position| self.slot(position.slot).set(Value::ABSENT));
        self.dictionary()
            .inspect(|dictionary| dictionary.remove(key));
        Ok(())
    }

    /// An array of the environment's own names, sorted.
    pub(crate) fn names(self) -> Result<Value> {
        if self.dictionary().is_some() {
            return Value::array_from(self.entries()?.into_iter().map(|(name, _)| name));
        }
        // No destructor of a host may change the slots while the array is made.
        let (index, _hold) = (ShapeIndex::of(self.shape()), Hold::start());
        let slots = self.slots().iter().take(self.shape().names.len());
        let present = slots.enumerate().filter(|(_, slot)| !slot.is_absent());
        let names = Value::unset_array(present.clone().count())?;
        for (name, (position, _)) in names.as_elements().iter().zip(present) {
            name.put(index.name(position));
        }
        Ok(names)
    }

    /// The environment's own names, sorted, and their values.
    pub fn entries(self) -> Result<Vec<(Value, Value)>> {
        let (index, count) = (ShapeIndex::of(self.shape()), self.shape().names.len());
        let mut entries = scratch::with_room(count)?;
        for (position, slot) in self.slots().iter().enumerate().take(count) {
            if !slot.is_absent() {
                entries.push((index.name(position), slot.get_from(self)));
            }
        }
        if let Some(dictionary) = self.dictionary() {
            for (key, slot, _) in dictionary.entries()? {
                scratch::push(&mut entries, (key.text()?, slot.get_from(self)))?;
            }
            entries.sort_unstable_by(|a, b| a.0.units().cmp(&b.0.units()));
        }
        Ok(entries)
    }

    /// The name of one of this environment's slots, for an error message.
    pub(super) fn name_of(self, slot: &Slot) -> String {
        let mut named = self.shape().names.iter().zip(self.slots());
        if let Some((name, _)) = named.find(|(_, other)| std::ptr::eq(*other, slot)) {
            return (*name).to_owned();
        }
        let entries = self
            .dictionary()
            .and_then(|dictionary| dictionary.entries().ok())
            .unwrap_or_default();
        let entry = entries
            .iter()
            .find(|(_, other, _)| std::ptr::eq(*other, slot));
        entry
            .and_then(|(key, ..)| key.text().ok())
            .map(|text| text.to_string())
            .unwrap_or_default()
    }

    /// `env -> parent`
    #[inline]
    pub(super) fn copy(self, parent: Option<Env>) -> Result<Value> {
        let copy = self.duplicate(parent);
        if self.dictionary().is_some() || self.slots().len() > self.shape().names.len() {
            self.copy_the_rest(copy.env())?;
        }
        Ok(copy)
    }

    #[cold]
    fn copy_the_rest(self, copy: Env) -> Result<()> {
        let added = self.dictionary().map(Dictionary::entries).transpose()?;
        for (key, slot, is_final) in added.into_iter().flatten() {
            copy.extend()
                .insert(key, is_final)?
                .set(slot.copy_from(self));
        }
        // A slot without a name holds a collection's content.
        let content = copy.slots().get(self.shape().names.len());
        if let Some((slot, copy_content)) = content.zip(self.shape().copy_content) {
            slot.set(copy_content(&slot.get())?);
        }
        Ok(())
    }

    /// `super`, for an environment that may have no parent.
    pub fn parent_value(self) -> Value {
        self.parent().map_or(Value::NULL, Env::value)
    }

    /// Reads a name for a host.
    pub fn get(self, name: &str) -> Result<Value> {
        let place = self.search_key(&Key::new(&Value::from_text(name)?)?);
        place.ok_or_else(|| faults::no_such_name(name))?.value()
    }

    /// Assigns a name for a host, creating it if need be.
    pub fn set(self, name: &str, value: Value) -> Result<()> {
        self.entry(&Value::from_text(name)?)?.store(value)
    }
}
