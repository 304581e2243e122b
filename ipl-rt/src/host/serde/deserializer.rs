//! From IPL to serde's data model. A value is looked at only when the Rust type asks for it.

use serde::de::value::{MapAccessDeserializer, StringDeserializer, UnitDeserializer};
use serde::de::{self, DeserializeSeed, Visitor};

use super::untyped::{self, Copies};
use crate::Error;
use crate::host::{FromIpl, Raw, Value, from_ipl};
use crate::languages::ipl::value::View;

/// Only a value that contains itself is likely to go deeper.
const DEEPEST: usize = 1000;

pub struct Deserializer<'a> {
    copies: &'a Copies,
    value: Value,
    depth: usize,
    /// A name is a string, but stands for a number or a boolean if one is wanted.
    is_name: bool,
    /// Whether it is a struct with `flatten`, or one of its names.
    has_flattened: bool,
}

impl<'a> Deserializer<'a> {
    pub fn new(value: Value, copies: &'a Copies) -> Deserializer<'a> {
        Deserializer {
            copies,
            value,
            depth: 0,
            is_name: false,
            has_flattened: false,
        }
    }

    fn inner(&self, value: Value, is_name: bool) -> Result<Deserializer<'a>, Error> {
        if self.depth == DEEPEST {
            return Err(Error::new(format!(
                "the value is more than {DEEPEST} levels deep: does it contain itself?"
            )));
        }
        Ok(Deserializer {
            copies: self.copies,
            value,
            depth: self.depth + 1,
            is_name,
            has_flattened: self.has_flattened && is_name,
        })
    }

    /// Converts a part of this value, and names it in an error.
    fn part<'de, T: DeserializeSeed<'de>>(
        &self,
        seed: T,
        value: Value,
        name: std::fmt::Arguments,
    ) -> Result<T::Value, Error> {
        /// A longer path would bury the message.
        const NAMED_LEVELS: usize = 8;
        let inner = self.inner(value, false)?;
        let converted = self.copies.within(&self.value, || seed.deserialize(inner));
        converted.map_err(|error| match self.depth < NAMED_LEVELS {
            true => error.within(name),
            false => error,
        })
    }

    fn scalar<T: FromIpl>(&self) -> Result<T, Error> {
        let spelled = self.is_name.then(|| from_ipl::spelled(&self.value));
        T::from_ipl(spelled.flatten().as_ref().unwrap_or(&self.value))
    }

    fn entries(self, entries: Vec<(Value, Value)>) -> Entries<'a> {
        Entries {
            of: self,
            rest: entries.into_iter(),
            current: Default::default(),
        }
    }

    fn own_entries(&self) -> Result<Vec<(Value, Value)>, Error> {
        Ok(from_ipl::entries(&self.value)?.collect())
    }

    /// See [`untyped`].
    fn copy<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.copies.count_part()?;
        // No field takes this, so it fails only where the part is wanted.
        let no_data = UnitDeserializer::new();
        match self.value.0.view() {
            View::Method(_) => visitor.visit_newtype_struct(no_data),
            _ if self.copies.is_open(&self.value) => visitor.visit_newtype_struct(no_data),
            View::Float(float) => match (self.scalar(), self.scalar()) {
                (Ok(whole), _) => visitor.visit_i64(whole),
                (_, Ok(whole)) => visitor.visit_u64(whole),
                _ => visitor.visit_f64(float),
            },
            View::Text(_) if self.is_name => {
                let spelled = from_ipl::spelled(&self.value);
                (self.copies.has_met_spelled_name).update(|met| met || spelled.is_some());
                match spelled.filter(|_| self.copies.spells_names.get()) {
                    Some(spelled) => self.inner(spelled, false)?.copy(visitor),
                    None => self.visit_exactly(visitor),
                }
            }
            View::Environment(_) if untyped::is_collection(&self.value) => {
                de::Deserializer::deserialize_seq(self, visitor)
            }
            View::Environment(_) => {
                let mut entries = self.own_entries()?;
                untyped::add_inherited(&self.value, &mut entries)?;
                visitor.visit_map(self.entries(entries))
            }
            _ => self.visit_exactly(visitor),
        }
    }

    fn visit_exactly<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        use de::Deserializer as _;

        match self.value.0.view() {
            View::Unset | View::Null => visitor.visit_unit(),
            View::Boolean(boolean) => visitor.visit_bool(boolean),
            View::Int(int) => visitor.visit_i32(int),
            View::Float(float) => visitor.visit_f64(float),
            View::Text(_) => self.deserialize_string(visitor),
            View::Array(_) => self.deserialize_seq(visitor),
            View::Environment(_) => self.deserialize_map(visitor),
            View::Method(_) | View::Typed(_) => Err(self.value.is_not("data")),
        }
    }
}

macro_rules! scalars {
    ($($method:ident $visit:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            visitor.$visit(self.scalar()?)
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Deserializer<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match untyped::is_copier::<V>() {
            true => self.copy(visitor),
            false => self.visit_exactly(visitor),
        }
    }

    scalars! {
        deserialize_i8 visit_i8 deserialize_i16 visit_i16 deserialize_i32 visit_i32
        deserialize_i64 visit_i64 deserialize_i128 visit_i128
        deserialize_u8 visit_u8 deserialize_u16 visit_u16 deserialize_u32 visit_u32
        deserialize_u64 visit_u64 deserialize_u128 visit_u128
        deserialize_f32 visit_f32 deserialize_f64 visit_f64 deserialize_bool visit_bool
        deserialize_char visit_char deserialize_bytes visit_byte_buf deserialize_byte_buf visit_byte_buf
    }

    serde::forward_to_deserialize_any!(unit unit_struct);

    /// Under `flatten` these are also the keys of a map.
    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.is_name && self.has_flattened {
            true => self.copy(visitor),
            false => self.visit_exactly(visitor),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_string(String::from_ipl(&self.value)?)
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_string(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match Option::<()>::from_ipl(&self.value)? {
            Some(()) => visitor.visit_some(self),
            None => visitor.visit_none(),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self.inner(self.value.clone(), self.is_name)?)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let array = from_ipl::array(&self.value)?;
        let mut elements = Elements {
            of: self,
            array,
            taken: 0,
        };
        let sequence = visitor.visit_seq(&mut elements)?;
        match elements.taken == elements.array.as_elements().len() {
            true => Ok(sequence),
            false => Err(from_ipl::wrong_length(&elements.of.value, elements.taken)),
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Error> {
        let mut entries = self.own_entries()?;
        self.has_flattened = untyped::is_derived::<V>();
        if self.has_flattened {
            untyped::add_inherited(&self.value, &mut entries)?;
        }
        visitor.visit_map(self.entries(entries))
    }

    /// Like `object.field`, this finds the fields that an object inherits. It does not take a
    /// predefined method, such as `size`, for one.
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let mut entries = self.own_entries()?;
        let own: Vec<String> = entries.iter().map(|(name, _)| name.to_string()).collect();
        for field in fields
            .iter()
            .filter(|field| !own.iter().any(|name| name == *field))
        {
            if let Ok(inherited) = self.value.get::<Value>(field)
                && inherited.0.code().is_none()
            {
                entries.push((Value::new(field)?, inherited));
            }
        }
        visitor.visit_map(self.entries(entries))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        if self.value.0.is_text() {
            return visitor.visit_enum(StringDeserializer::new(String::from_ipl(&self.value)?));
        }
        match self.own_entries() {
            Ok(entry) if entry.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(self.entries(entry)))
            }
            _ => Err(self
                .value
                .is_not("a variant's name, or an environment with that one name")),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }
}

struct Elements<'a> {
    of: Deserializer<'a>,
    array: Raw,
    taken: usize,
}

impl<'de> de::SeqAccess<'de> for Elements<'_> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Error> {
        let index = self.taken;
        let Some(slot) = self.array.as_elements().get(index) else {
            return Ok(None);
        };
        self.taken += 1;
        self.of
            .part(seed, Value::of(slot.get()), format_args!("element {index}"))
            .map(Some)
    }
}

struct Entries<'a> {
    of: Deserializer<'a>,
    rest: std::vec::IntoIter<(Value, Value)>,
    current: (Value, Value),
}

impl<'de> de::MapAccess<'de> for Entries<'_> {
    type Error = Error;

    fn next_key_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Error> {
        let Some(entry) = self.rest.next() else {
            return Ok(None);
        };
        self.current = entry;
        seed.deserialize(self.of.inner(self.current.0.clone(), true)?)
            .map(Some)
    }

    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, Error> {
        let (name, value) = std::mem::take(&mut self.current);
        self.of.part(seed, value, format_args!("`{name}`"))
    }
}
