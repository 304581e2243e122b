//! Conversions from Rust to IPL.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

use super::entry::{caught, enter};
use super::{Raw, Value};
use crate::Error;

/// Rust data that can be copied into IPL.
///
/// | Rust | IPL |
/// |---|---|
/// | Integers that fit 32 bits, `char` | Integer |
/// | `f32`, `f64`, `bool`, strings | Float, boolean, string |
/// | `None`, `()` | `null` |
/// | `Vec`, slices, arrays, tuples, sets | Array |
/// | `HashMap`, `BTreeMap` | Environment, whose names are the keys' text |
///
/// ```
/// use ipl_rt::{Error, ToIpl, Value};
///
/// struct Point(i32, i32);
///
/// impl ToIpl for Point {
///     fn to_ipl(&self) -> Result<Value, Error> {
///         let point = Value::environment();
///         point.set("x", self.0)?;
///         point.set("y", self.1)?;
///         Ok(point)
///     }
/// }
///
/// assert_eq!(Value::new(Point(3, 4))?.get::<i32>("y")?, 4);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be converted to an IPL value",
    note = "data needs `ToIpl`, or the wrapper `Serde`",
    note = "a closure must be `Fn`, with typed parameters that are `FromIpl`"
)]
pub trait ToIpl {
    /// Fails if IPL cannot hold the data, such as an integer beyond 32 bits.
    fn to_ipl(&self) -> Result<Value, Error>;
}

impl ToIpl for Value {
    fn to_ipl(&self) -> Result<Value, Error> {
        Ok(self.clone())
    }
}

impl ToIpl for () {
    fn to_ipl(&self) -> Result<Value, Error> {
        Ok(Value::NULL)
    }
}

impl ToIpl for bool {
    fn to_ipl(&self) -> Result<Value, Error> {
        Ok(Value::of(Raw::from(*self)))
    }
}

impl ToIpl for f64 {
    fn to_ipl(&self) -> Result<Value, Error> {
        Ok(Value::of(Raw::from(*self)))
    }
}

impl ToIpl for f32 {
    fn to_ipl(&self) -> Result<Value, Error> {
        f64::from(*self).to_ipl()
    }
}

impl ToIpl for char {
    fn to_ipl(&self) -> Result<Value, Error> {
        u32::from(*self).to_ipl()
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl ToIpl for $integer {
            fn to_ipl(&self) -> Result<Value, Error> {
                let too_large = |_| Error::new(format!("{self} does not fit IPL's 32-bit integers"));
                Ok(Value::of(Raw::from(i32::try_from(*self).map_err(too_large)?)))
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl ToIpl for str {
    fn to_ipl(&self) -> Result<Value, Error> {
        Raw::from_text(self).map(Value::of).map_err(caught)
    }
}

impl ToIpl for String {
    fn to_ipl(&self) -> Result<Value, Error> {
        self.as_str().to_ipl()
    }
}

impl<T: ToIpl> ToIpl for Option<T> {
    fn to_ipl(&self) -> Result<Value, Error> {
        self.as_ref().map_or(Ok(Value::NULL), T::to_ipl)
    }
}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T: ToIpl + ?Sized> ToIpl for $pointer {
            fn to_ipl(&self) -> Result<Value, Error> {
                T::to_ipl(self)
            }
        }
    )*};
}

pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

impl<T: ToIpl + ToOwned + ?Sized> ToIpl for Cow<'_, T> {
    fn to_ipl(&self) -> Result<Value, Error> {
        T::to_ipl(self)
    }
}

fn array<T: ToIpl>(items: impl ExactSizeIterator<Item = T>) -> Result<Value, Error> {
    let array = Raw::unset_array(items.len()).map_err(caught)?;
    for (index, (slot, item)) in array.as_elements().iter().zip(items).enumerate() {
        let element = enter(|| item.to_ipl());
        slot.set(
            element
                .map_err(|error| error.within(format_args!("element {index}")))?
                .0,
        );
    }
    Ok(Value::of(array))
}

macro_rules! sequences {
    ($([$($generics:tt)*] $sequence:ty),*) => {$(
        impl<T: ToIpl, $($generics)*> ToIpl for $sequence {
            fn to_ipl(&self) -> Result<Value, Error> {
                array(self.iter())
            }
        }
    )*};
}

sequences!([] [T], [const N: usize] [T; N], [] Vec<T>, [] VecDeque<T>, [] BTreeSet<T>, [S] HashSet<T, S>);

macro_rules! tuples {
    ($(($($index:tt $item:ident)*))*) => {$(
        impl<$($item: ToIpl),*> ToIpl for ($($item,)*) {
            fn to_ipl(&self) -> Result<Value, Error> {
                [$(&self.$index as &dyn ToIpl),*].to_ipl()
            }
        }
    )*};
}

tuples!((0 A) (0 A 1 B) (0 A 1 B 2 C) (0 A 1 B 2 C 3 D) (0 A 1 B 2 C 3 D 4 E) (0 A 1 B 2 C 3 D 4 E 5 F));

/// The name under which a map's key goes into an environment.
pub(super) fn name(key: &Value) -> Result<String, Error> {
    match key.0.is_text() || key.0.is_number() || key.0.is_boolean() {
        true => Ok(key.0.to_string()),
        false => Err(key.is_not("a string, a number or a boolean as a key")),
    }
}

fn environment<K: ToIpl, V: ToIpl>(entries: impl Iterator<Item = (K, V)>) -> Result<Value, Error> {
    let environment = Value::environment();
    for (key, value) in entries {
        let name = name(&key.to_ipl()?)?;
        let value =
            enter(|| value.to_ipl()).map_err(|error| error.within(format_args!("`{name}`")))?;
        environment.store(&name, value)?;
    }
    Ok(environment)
}

impl<K: ToIpl, V: ToIpl, S> ToIpl for HashMap<K, V, S> {
    fn to_ipl(&self) -> Result<Value, Error> {
        environment(self.iter())
    }
}

impl<K: ToIpl, V: ToIpl> ToIpl for BTreeMap<K, V> {
    fn to_ipl(&self) -> Result<Value, Error> {
        environment(self.iter())
    }
}
