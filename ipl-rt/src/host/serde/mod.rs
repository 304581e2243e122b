//! Conversions for the types that serde knows.

mod deserializer;
mod serializer;
mod untyped;

use std::fmt::Display;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::entry::enter;
use super::{FromIpl, ToIpl, Value};
use crate::Error;

/// Converts what it wraps through serde.
///
/// A struct is an environment, and an environment's other names are ignored. An enum's variant is
/// its name as a string, or, if it has data, an environment with that one name.
///
/// ```
/// use std::time::Duration;
///
/// use ipl_rt::{Serde, Value};
///
/// let value = Value::new(Serde(Duration::from_secs(2)))?;
/// value.set("secs", 5)?;
///
/// let Serde(duration): Serde<Duration> = value.to()?;
/// assert_eq!(duration.as_secs(), 5);
/// # Ok::<(), ipl_rt::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Serde<T>(pub T);

impl<T: Serialize> ToIpl for Serde<T> {
    fn to_ipl(&self) -> Result<Value, Error> {
        serializer::convert(&self.0)
    }
}

impl<T: DeserializeOwned> FromIpl for Serde<T> {
    fn from_ipl(value: &Value) -> Result<Serde<T>, Error> {
        let copies = untyped::Copies::default();
        let convert = || T::deserialize(deserializer::Deserializer::new(value.clone(), &copies));
        // A copy holds a name as a string or as a number, and only failure tells which is wanted.
        let again = |error: Error| {
            if !copies.has_met_spelled_name.get() {
                return Err(error);
            }
            copies.spells_names.set(true);
            let blames_a_name = error.message().contains("invalid type: string");
            convert().map_err(|second| if blames_a_name { second } else { error })
        };
        enter(|| convert().or_else(again).map(Serde))
    }
}

impl serde::ser::Error for Error {
    fn custom<T: Display>(message: T) -> Error {
        Error::new(message.to_string())
    }
}

impl serde::de::Error for Error {
    fn custom<T: Display>(message: T) -> Error {
        Error::new(message.to_string())
    }
}
