//! The six kinds of number.

use super::value::Value;

#[derive(Clone, Copy)]
pub(super) enum Number {
    Int(i32),
    Char(u16),
    Byte(u8),
    Float(f32),
    Long(i64),
    Double(f64),
}

impl Number {
    /// The number in a value that is not retagged.
    #[inline]
    pub(super) fn of_plain(value: &Value) -> Option<Number> {
        Some(match *value {
            Value::Int(bits) => Number::Int(bits as i32),
            Value::Char(bits) => Number::Char(bits as u16),
            Value::Byte(bits) => Number::Byte(bits as u8),
            Value::Float(bits) => Number::Float(f32::from_bits(bits as u32)),
            Value::Long(bits) => Number::Long(bits),
            Value::Double(bits) => Number::Double(f64::from_bits(bits as u64)),
            _ => return None,
        })
    }

    #[inline]
    pub(super) fn to_i64(self) -> i64 {
        match self {
            Number::Int(int) => int.into(),
            Number::Char(unit) => unit.into(),
            Number::Byte(byte) => byte.into(),
            Number::Float(float) => float as i64,
            Number::Long(long) => long,
            Number::Double(double) => double as i64,
        }
    }

    #[inline]
    pub(super) fn to_f64(self) -> f64 {
        match self {
            Number::Float(float) => float.into(),
            Number::Double(double) => double,
            whole => whole.to_i64() as f64,
        }
    }

    /// Floats compare by their bits, with all NaNs alike.
    pub(super) fn is_same(self, other: Number) -> bool {
        let (left, right) = (self.to_f64(), other.to_f64());
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
            && self.to_i64() == other.to_i64()
            && (left.to_bits() == right.to_bits() || (left.is_nan() && right.is_nan()))
    }
}

impl From<Number> for Value {
    #[inline]
    fn from(number: Number) -> Value {
        match number {
            Number::Int(int) => Value::int(int),
            Number::Char(unit) => Value::Char(unit.into()),
            Number::Byte(byte) => Value::Byte(byte.into()),
            Number::Float(float) => Value::float(float),
            Number::Long(long) => Value::Long(long),
            Number::Double(double) => Value::Double(double.to_bits() as i64),
        }
    }
}
