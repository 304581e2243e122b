//! What words ask of their operands. Asking for a type accepts its subtypes.

use super::machine::Machine;
use super::number::Number;
use super::types::TypeId;
use super::unwind::{Result, Unwind};
use super::value::{Slot, Value};

pub(super) const NUMBERS: &[TypeId] = &[
    TypeId::INT,
    TypeId::BYTE,
    TypeId::CHAR,
    TypeId::FLOAT,
    TypeId::LONG,
    TypeId::DOUBLE,
];
pub(super) const WHOLE_NUMBERS: &[TypeId] =
    &[TypeId::INT, TypeId::BYTE, TypeId::CHAR, TypeId::LONG];

impl Machine {
    #[inline]
    pub(super) fn expect(&mut self, value: &Value, wanted: TypeId) -> Result<()> {
        if value.type_id() == wanted {
            return Ok(());
        }
        self.expect_any(value, &[wanted])
    }

    #[inline(never)]
    pub(super) fn expect_any(&mut self, value: &Value, wanted: &[TypeId]) -> Result<()> {
        let own = value.type_id();
        if wanted.iter().any(|&wanted| self.types.extends(own, wanted)) {
            return Ok(());
        }
        Err(self.incompatible(own, wanted))
    }

    #[cold]
    #[inline(never)]
    pub(super) fn incompatible(&mut self, got: TypeId, wanted: &[TypeId]) -> Unwind {
        let wanted: Vec<&str> = wanted.iter().map(|&id| self.types.name(id)).collect();
        let message = format!(
            "Incompatible types: {} - {}",
            self.types.name(got),
            wanted.join(" ")
        );
        self.raise("IncompatibleTypes", &message)
    }

    /// `settype` and `mkinstance` can give a type to any payload.
    #[cold]
    #[inline(never)]
    pub(super) fn wrong_payload(&mut self, value: &Value) -> Unwind {
        let name = self.types.name(value.type_id()).to_owned();
        self.fail(format_args!(
            "this {name} does not hold what its type promises"
        ))
    }

    pub(super) fn int(&mut self, value: &Value) -> Result<i32> {
        self.expect(value, TypeId::INT)?;
        match value.as_number() {
            Some(Number::Int(int)) => Ok(int),
            _ => Err(self.wrong_payload(value)),
        }
    }

    #[inline]
    pub(super) fn character(&mut self, value: &Value) -> Result<u16> {
        self.expect(value, TypeId::CHAR)?;
        self.unit(value)
    }

    #[inline]
    fn unit(&mut self, value: &Value) -> Result<u16> {
        match value.as_number() {
            Some(Number::Char(unit)) => Ok(unit),
            _ => Err(self.wrong_payload(value)),
        }
    }

    #[inline]
    pub(super) fn number(&mut self, value: &Value) -> Result<Number> {
        match Number::of_plain(value) {
            Some(number) => Ok(number),
            None => self.retagged_number(value),
        }
    }

    #[inline(never)]
    fn retagged_number(&mut self, value: &Value) -> Result<Number> {
        self.expect_any(value, NUMBERS)?;
        self.payload_number(value)
    }

    /// The number in a value of any type.
    pub(super) fn payload_number(&mut self, value: &Value) -> Result<Number> {
        (value.as_number())
            .ok_or_else(|| self.raise("InvalidArgument", "The argument is not a number."))
    }

    /// The elements of a value of type `array`.
    pub(super) fn items<'a>(&mut self, value: &'a Value) -> Result<&'a [Slot]> {
        if value.type_id() != TypeId::STRING {
            self.expect(value, TypeId::ARRAY)?;
        }
        value.as_items().ok_or_else(|| self.wrong_payload(value))
    }

    /// The elements of whatever `_array` accepts, which ignores the type.
    pub(super) fn storage<'a>(&mut self, value: &'a Value) -> Result<&'a [Slot]> {
        (value.as_items()).ok_or_else(|| self.incompatible(value.type_id(), &[TypeId::ARRAY]))
    }

    pub(super) fn string(&mut self, value: &Value) -> Result<String> {
        self.expect(value, TypeId::STRING)?;
        let items = self.items(value)?;
        self.decode(items)
    }

    pub(super) fn decode(&mut self, items: &[Slot]) -> Result<String> {
        let mut units = Vec::new();
        let mut text = String::new();
        // A unit takes at most three bytes.
        if units.try_reserve_exact(items.len()).is_err()
            || text.try_reserve(3 * items.len()).is_err()
        {
            return Err(self.fail("out of memory: no room for a copy of this string"));
        }
        for slot in items {
            units.push(self.unit(&slot.get())?);
        }
        text.extend(char::decode_utf16(units).map(|decoded| decoded.unwrap_or('?')));
        Ok(text)
    }

    /// The type whose id is `value`.
    pub(super) fn type_with_id(&mut self, value: &Value) -> Result<TypeId> {
        let id = self.int(value)?;
        (self.types.with_id(id)).ok_or_else(|| self.fail(format_args!("there is no type {id}")))
    }

    pub(super) fn type_named(&mut self, name: &str) -> Result<TypeId> {
        (self.types.named(name)).ok_or_else(|| self.fail(format_args!("there is no type `{name}`")))
    }

    pub(super) fn element<'a>(&mut self, items: &'a [Slot], index: i64) -> Result<&'a Slot> {
        let found = usize::try_from(index)
            .ok()
            .and_then(|index| items.get(index));
        found.ok_or_else(|| {
            self.fail(format_args!(
                "index {index} is out of bounds for length {}",
                items.len()
            ))
        })
    }

    pub(super) fn length(&mut self, length: i64) -> Result<usize> {
        usize::try_from(length).map_err(|_| self.fail(format_args!("a length cannot be {length}")))
    }
}
