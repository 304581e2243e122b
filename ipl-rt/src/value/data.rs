//! Long literals of constants, which are cheaper to compile as data than as code.

use super::Value;
use crate::process::Result;

pub enum Data {
    Null,
    Boolean(bool),
    Int(i32),
    Float(f64),
    Text(&'static str),
    Ints(&'static [i32]),
    Array(&'static [Data]),
}

impl Data {
    pub fn value(&self) -> Result<Value> {
        match *self {
            Data::Null => Ok(Value::NULL),
            Data::Boolean(boolean) => Ok(boolean.into()),
            Data::Int(int) => Ok(int.into()),
            Data::Float(float) => Ok(float.into()),
            Data::Text(text) => Value::from_text(text),
            Data::Ints(ints) => Value::array_from(ints.iter().copied()),
            Data::Array(elements) => {
                let array = Value::unset_array(elements.len())?;
                for (slot, element) in array.as_elements().iter().zip(elements) {
                    slot.put(element.value()?);
                }
                Ok(array)
            }
        }
    }
}
