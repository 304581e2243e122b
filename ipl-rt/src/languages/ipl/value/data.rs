//! Long literals of constants, which are cheaper to compile as data than as code.

use super::{Shape, Slot, Value};
use crate::process::Result;

pub enum Data {
    /// For a name that an environment gains later.
    Absent,
    Null,
    Boolean(bool),
    Int(i32),
    Float(f64),
    Text(&'static str),
    Ints(&'static [i32]),
    Array(&'static [Data]),
    Environment(&'static Shape, &'static [Data]),
}

impl Data {
    pub fn value(&self) -> Result<Value> {
        match *self {
            Data::Absent => Ok(Value::ABSENT),
            Data::Null => Ok(Value::NULL),
            Data::Boolean(boolean) => Ok(boolean.into()),
            Data::Int(int) => Ok(int.into()),
            Data::Float(float) => Ok(float.into()),
            Data::Text(text) => Value::from_text(text),
            Data::Ints(ints) => Value::array_from(ints.iter().copied()),
            Data::Array(elements) => {
                let array = Value::unset_array(elements.len())?;
                fill(array.as_elements(), elements).map(|()| array)
            }
            Data::Environment(shape, values) => {
                let env = Value::blank_environment(shape, &Value::NULL);
                fill(env.env().slots(), values).map(|()| env)
            }
        }
    }
}

fn fill(slots: &[Slot], values: &[Data]) -> Result<()> {
    let mut pairs = slots.iter().zip(values);
    pairs.try_for_each(|(slot, data)| data.value().map(|value| slot.put(value)))
}
