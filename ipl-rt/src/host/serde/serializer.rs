//! From serde's data model to IPL.

use serde::ser::{self, Serialize};

use crate::Error;
use crate::host::entry::enter;
use crate::host::{ToIpl, Value, to_ipl};

type Converted = Result<Value, Error>;

struct Serializer;

/// Data that nests without end is an error.
pub fn convert(value: &(impl Serialize + ?Sized)) -> Converted {
    enter(|| value.serialize(Serializer))
}

/// An array or an environment in the making, which may be the data of an enum's variant.
struct Compound<Content> {
    content: Content,
    variant: Option<&'static str>,
    /// The key of a map's entry, until its value comes.
    name: String,
}

type Array = Compound<Vec<Value>>;
type Environment = Compound<Value>;

fn begin<Content>(
    content: Content,
    variant: Option<&'static str>,
) -> Result<Compound<Content>, Error> {
    Ok(Compound {
        content,
        variant,
        name: String::new(),
    })
}

fn tagged(variant: Option<&str>, data: Value) -> Converted {
    let Some(variant) = variant else {
        return Ok(data);
    };
    let environment = Value::environment();
    environment.store(variant, data)?;
    Ok(environment)
}

fn named(name: &str, value: &(impl Serialize + ?Sized)) -> Converted {
    convert(value).map_err(|error| error.within(format_args!("`{name}`")))
}

macro_rules! scalars {
    ($($method:ident($scalar:ty))*) => {$(
        fn $method(self, value: $scalar) -> Converted {
            value.to_ipl()
        }
    )*};
}

impl ser::Serializer for Serializer {
    type Ok = Value;
    type Error = Error;
    type SerializeSeq = Array;
    type SerializeTuple = Array;
    type SerializeTupleStruct = Array;
    type SerializeTupleVariant = Array;
    type SerializeMap = Environment;
    type SerializeStruct = Environment;
    type SerializeStructVariant = Environment;

    scalars! {
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
        serialize_f32(f32) serialize_f64(f64) serialize_bool(bool)
        serialize_char(char) serialize_str(&str) serialize_bytes(&[u8])
    }

    fn serialize_none(self) -> Converted {
        Ok(Value::NULL)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Converted {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Converted {
        Ok(Value::NULL)
    }

    fn serialize_unit_struct(self, _: &str) -> Converted {
        Ok(Value::NULL)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Converted {
        variant.to_ipl()
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Converted {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Converted {
        tagged(Some(variant), named(variant, value)?)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Array, Error> {
        begin(Vec::new(), None)
    }

    fn serialize_tuple(self, _: usize) -> Result<Array, Error> {
        begin(Vec::new(), None)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Array, Error> {
        begin(Vec::new(), None)
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Array, Error> {
        begin(Vec::new(), Some(variant))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Environment, Error> {
        begin(Value::environment(), None)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<Environment, Error> {
        begin(Value::environment(), None)
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Environment, Error> {
        begin(Value::environment(), Some(variant))
    }
}

macro_rules! arrays {
    ($($compound:ident::$method:ident)*) => {$(
        impl ser::$compound for Array {
            type Ok = Value;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
                let within = |error: Error| error.within(format_args!("element {}", self.content.len()));
                let element = convert(value).map_err(within)?;
                self.content.push(element);
                Ok(())
            }

            fn end(self) -> Converted {
                tagged(self.variant, self.content.to_ipl()?)
            }
        }
    )*};
}

arrays! {
    SerializeSeq::serialize_element
    SerializeTuple::serialize_element
    SerializeTupleStruct::serialize_field
    SerializeTupleVariant::serialize_field
}

macro_rules! structs {
    ($($compound:ident)*) => {$(
        impl ser::$compound for Environment {
            type Ok = Value;
            type Error = Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &str, value: &T) -> Result<(), Error> {
                self.content.store(name, named(name, value)?)
            }

            fn end(self) -> Converted {
                tagged(self.variant, self.content)
            }
        }
    )*};
}

structs!(SerializeStruct SerializeStructVariant);

impl ser::SerializeMap for Environment {
    type Ok = Value;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.name = to_ipl::name(&key.serialize(Serializer)?)?;
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.content.store(&self.name, named(&self.name, value)?)
    }

    fn end(self) -> Converted {
        Ok(self.content)
    }
}
