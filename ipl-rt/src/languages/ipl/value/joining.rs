//! `a + b + c` on strings, with one allocation.

use super::{Int, Number, Value};
use crate::process::Result;

/// What can be part of a string.
pub trait Piece: Sized {
    /// About how many units its text has.
    fn room(&self) -> usize;
    /// `text`, which must be a string, and then this.
    fn onto(self, text: Value) -> Result<Value>;

    /// Its text, with room for `more` units if that is cheap.
    #[inline(always)]
    fn start(self, more: usize) -> Result<Value> {
        let text = Value::text_with_room(&[], self.room() + more)?;
        self.onto(text)
    }
}

impl Piece for &Value {
    #[inline(always)]
    fn room(&self) -> usize {
        self.units().map_or(4, <[u16]>::len)
    }

    #[inline]
    fn onto(self, text: Value) -> Result<Value> {
        match self.units() {
            Some(units) => text.push_units(units),
            None => text.joined_with(self),
        }
    }
}

impl Piece for Value {
    #[inline(always)]
    fn room(&self) -> usize {
        Piece::room(&self)
    }

    #[inline(always)]
    fn onto(self, text: Value) -> Result<Value> {
        Piece::onto(&self, text)
    }

    #[inline]
    fn start(self, more: usize) -> Result<Value> {
        match self.is_unshared_text() {
            true => Ok(self),
            false => Piece::start(&self, more),
        }
    }
}

impl Piece for &'static str {
    #[inline(always)]
    fn room(&self) -> usize {
        self.len()
    }

    #[inline]
    fn onto(self, text: Value) -> Result<Value> {
        text.push_ascii(self.as_bytes())
    }
}

impl Piece for Int {
    #[inline(always)]
    fn room(&self) -> usize {
        1 + usize::from(self.0 < 0) + self.0.unsigned_abs().checked_ilog10().unwrap_or(0) as usize
    }

    #[inline]
    fn onto(self, text: Value) -> Result<Value> {
        let mut rest = self.0.unsigned_abs();
        text.push_backwards(self.room(), |index| {
            let digit = (rest % 10) as u16;
            rest /= 10;
            if index == 0 && self.0 < 0 {
                b'-'.into()
            } else {
                u16::from(b'0') + digit
            }
        })
    }
}

macro_rules! by_value {
    ($($type:ty),*) => {$(
        impl Piece for $type {
            #[inline(always)]
            fn room(&self) -> usize {
                5
            }

            fn onto(self, text: Value) -> Result<Value> {
                text.joined_with(&self.into())
            }
        }
    )*};
}

by_value!(f64, Number, bool);

/// A tuple of pieces.
pub trait Pieces {
    fn joined(self) -> Result<Value>;
}

macro_rules! tuples {
    ($last:ident $last_value:ident) => {};
    ($first:ident $first_value:ident $($type:ident $value:ident)+) => {
        impl<$first: Piece, $($type: Piece),+> Pieces for ($first, $($type),+) {
            #[inline]
            fn joined(self) -> Result<Value> {
                let ($first_value, $($value),+) = self;
                let text = $first_value.start(0 $(+ $value.room())+)?;
                $(let text = $value.onto(text)?;)+
                Ok(text)
            }
        }

        tuples!($($type $value)+);
    };
}

tuples!(A a B b C c D d E e F f G g H h I i J j K k L l);

#[inline]
pub fn join(pieces: impl Pieces) -> Result<Value> {
    pieces.joined()
}
