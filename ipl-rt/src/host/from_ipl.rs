//! Conversions from IPL to Rust.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};

use super::entry::{caught, enter};
use super::{Raw, Value};
use crate::Error;
use crate::languages::ipl::library::collections;
use crate::languages::ipl::value::View;

/// Rust data that can be copied out of IPL. It is the reverse of [`ToIpl`](crate::ToIpl), and also:
///
/// - An integer type takes a float with no fraction, as `floor` gives, and a float takes an integer.
/// - A `Vec` or a set takes a `Stack`, a `Queue` or a `Set`.
/// - `None` also stands for the result of a method that returns none, and `()` takes anything.
/// - [`Value`] keeps the value itself, with no copy.
///
/// ```
/// use ipl_rt::{Error, FromIpl, Value};
///
/// struct Point(i32, i32);
///
/// impl FromIpl for Point {
///     fn from_ipl(value: &Value) -> Result<Point, Error> {
///         Ok(Point(value.element(0)?, value.element(1)?))
///     }
/// }
///
/// assert_eq!(Value::new([3, 4])?.to::<Point>()?.1, 4);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "an IPL value cannot be converted to `{Self}`",
    note = "use an owned type that is `FromIpl`, the wrapper `Serde`, or `ipl_rt::Value`",
    note = "to ignore a result, write `let () = ...?;`"
)]
pub trait FromIpl: Sized {
    /// Fails if the value is of another kind, or does not fit.
    fn from_ipl(value: &Value) -> Result<Self, Error>;
}

impl FromIpl for Value {
    fn from_ipl(value: &Value) -> Result<Value, Error> {
        Ok(value.clone())
    }
}

impl FromIpl for () {
    fn from_ipl(_: &Value) -> Result<(), Error> {
        Ok(())
    }
}

impl FromIpl for bool {
    fn from_ipl(value: &Value) -> Result<bool, Error> {
        match value.0.is_boolean() {
            true => Ok(value.0.boolean()),
            false => Err(value.is_not("a boolean")),
        }
    }
}

impl FromIpl for f64 {
    fn from_ipl(value: &Value) -> Result<f64, Error> {
        Ok(value.0.to_number().map_err(caught)?.float())
    }
}

impl FromIpl for f32 {
    fn from_ipl(value: &Value) -> Result<f32, Error> {
        Ok(f64::from_ipl(value)? as f32)
    }
}

/// The number, if it has no fraction.
fn whole(value: &Value) -> Option<i128> {
    match value.0.view() {
        View::Int(int) => Some(int.into()),
        View::Float(float) if float.fract() == 0.0 && float.abs() < i128::MAX as f64 => {
            Some(float as i128)
        }
        _ => None,
    }
}

macro_rules! integers {
    ($($integer:ident)*) => {$(
        impl FromIpl for $integer {
            fn from_ipl(value: &Value) -> Result<$integer, Error> {
                let whole = whole(value).ok_or_else(|| value.is_not("an integer"))?;
                let wanted = concat!("an integer that fits `", stringify!($integer), "`");
                $integer::try_from(whole).map_err(|_| value.is_not(wanted))
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl FromIpl for char {
    fn from_ipl(value: &Value) -> Result<char, Error> {
        let character = match value.0.is_text() {
            true => String::from_ipl(value)?.parse().ok(),
            false => whole(value).and_then(|code| char::from_u32(code.try_into().ok()?)),
        };
        character.ok_or_else(|| value.is_not("a character"))
    }
}

impl FromIpl for String {
    fn from_ipl(value: &Value) -> Result<String, Error> {
        let units = value.0.to_units().map_err(caught)?;
        String::from_utf16(units).map_err(|_| value.is_not("a string of whole characters"))
    }
}

impl<T: FromIpl> FromIpl for Option<T> {
    fn from_ipl(value: &Value) -> Result<Option<T>, Error> {
        let is_something = !value.0.is_null() && !value.0.is_missing();
        is_something.then(|| T::from_ipl(value)).transpose()
    }
}

impl<T: FromIpl> FromIpl for Box<T> {
    fn from_ipl(value: &Value) -> Result<Box<T>, Error> {
        T::from_ipl(value).map(Box::new)
    }
}

/// An array, or a collection's elements as one.
pub(super) fn array(value: &Value) -> Result<Raw, Error> {
    let array = enter(|| collections::to_array(&value.0).map_err(caught))?;
    array.to_elements().map_err(caught)?;
    Ok(array)
}

fn sequence<T: FromIpl, All: FromIterator<T>>(value: &Value) -> Result<All, Error> {
    let array = array(value)?;
    let elements = array.as_elements().iter().enumerate();
    let converted = elements.map(|(index, slot)| {
        T::from_ipl(&Value::of(slot.get()))
            .map_err(|error| error.within(format_args!("element {index}")))
    });
    enter(|| converted.collect())
}

macro_rules! sequences {
    ($([$($generics:tt)*] $sequence:ty),*) => {$(
        impl<$($generics)*> FromIpl for $sequence {
            fn from_ipl(value: &Value) -> Result<Self, Error> {
                sequence::<T, Self>(value)
            }
        }
    )*};
}

sequences! {
    [T: FromIpl] Vec<T>,
    [T: FromIpl] VecDeque<T>,
    [T: FromIpl + Ord] BTreeSet<T>,
    [T: FromIpl + Eq + Hash, S: BuildHasher + Default] HashSet<T, S>
}

pub(super) fn wrong_length(value: &Value, wanted: usize) -> Error {
    value.is_not(&format!("an array of length {wanted}"))
}

impl<T: FromIpl, const N: usize> FromIpl for [T; N] {
    fn from_ipl(value: &Value) -> Result<[T; N], Error> {
        Vec::from_ipl(value)?
            .try_into()
            .map_err(|_| wrong_length(value, N))
    }
}

macro_rules! tuples {
    ($($length:literal($($index:tt $item:ident)*))*) => {$(
        impl<$($item: FromIpl),*> FromIpl for ($($item,)*) {
            fn from_ipl(value: &Value) -> Result<Self, Error> {
                match value.0.elements().map(<[_]>::len) {
                    Some($length) => Ok(($(value.element($index)?,)*)),
                    _ => Err(wrong_length(value, $length)),
                }
            }
        }
    )*};
}

tuples!(1(0 A) 2(0 A 1 B) 3(0 A 1 B 2 C) 4(0 A 1 B 2 C 3 D) 5(0 A 1 B 2 C 3 D 4 E) 6(0 A 1 B 2 C 3 D 4 E 5 F));

/// An environment's own names and their values.
pub(super) fn entries(
    value: &Value,
) -> Result<impl Iterator<Item = (Value, Value)> + use<>, Error> {
    let entries = value.0.to_env().and_then(|env| env.entries());
    Ok((entries.map_err(caught)?.into_iter())
        .map(|(name, value)| (Value::of(name), Value::of(value))))
}

/// The number or boolean whose text a name is, since names are always strings.
pub(super) fn spelled(name: &Value) -> Option<Value> {
    let text = name.0.to_string();
    let integer = || text.parse::<i32>().ok().map(Raw::from);
    let float = || text.parse::<f64>().ok().map(Raw::from);
    let boolean = || text.parse::<bool>().ok().map(Raw::from);
    let value = integer().or_else(float).or_else(boolean)?;
    (value.to_string() == text).then_some(Value::of(value))
}

fn map<K: FromIpl, V: FromIpl, All: FromIterator<(K, V)>>(value: &Value) -> Result<All, Error> {
    let entry = |name: &Value, value: &Value| {
        let key = K::from_ipl(name).or_else(|error| K::from_ipl(&spelled(name).ok_or(error)?));
        Ok((key?, V::from_ipl(value)?))
    };
    let named = |(name, value)| {
        entry(&name, &value).map_err(|error: Error| error.within(format_args!("`{name}`")))
    };
    enter(|| entries(value)?.map(named).collect())
}

impl<K: FromIpl + Eq + Hash, V: FromIpl, S: BuildHasher + Default> FromIpl for HashMap<K, V, S> {
    fn from_ipl(value: &Value) -> Result<Self, Error> {
        map::<K, V, Self>(value)
    }
}

impl<K: FromIpl + Ord, V: FromIpl> FromIpl for BTreeMap<K, V> {
    fn from_ipl(value: &Value) -> Result<Self, Error> {
        map::<K, V, Self>(value)
    }
}
