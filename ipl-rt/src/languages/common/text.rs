//! Strings of bytes that are cheap to copy and grow in place.

use std::rc::Rc;

use super::{decimal, growth};
use crate::heap;
use crate::process::Result;

const LONGEST: usize = 1 << 30;

/// Each variant is one pointer, so a text is passed in two registers.
#[derive(Clone)]
pub enum Text {
    Literal(&'static &'static str),
    Byte(&'static u8),
    Built(Rc<Buffer>),
}

static BYTES: [u8; 256] = {
    let (mut bytes, mut byte) = ([0; 256], 0);
    while byte < 256 {
        bytes[byte] = byte as u8;
        byte += 1;
    }
    bytes
};

pub struct Buffer {
    bytes: Vec<u8>,
    characters: usize,
}

impl Default for Text {
    fn default() -> Text {
        Text::Literal(&"")
    }
}

impl Buffer {
    fn joined(first: &[u8], second: &[u8]) -> Result<Text> {
        let mut bytes = Vec::new();
        growth::reserve(&mut bytes, first.len() + second.len(), LONGEST, "a string")?;
        bytes.extend_from_slice(first);
        bytes.extend_from_slice(second);
        Ok(Text::from(bytes))
    }
}

impl From<Vec<u8>> for Text {
    fn from(bytes: Vec<u8>) -> Text {
        let characters = count_characters(&bytes);
        // `Rc::new` aborts if it is refused, so ask first for a block that it then gets back.
        let mut trial = Vec::<([usize; 2], Buffer)>::new();
        growth::or_exit(std::hint::black_box(&mut trial).try_reserve_exact(1));
        drop(trial);
        Text::Built(Rc::new(Buffer { bytes, characters }))
    }
}

impl Text {
    #[inline]
    pub fn from_byte(byte: u8) -> Text {
        Text::Byte(&BYTES[usize::from(byte)])
    }

    #[inline(never)]
    pub fn from_int(number: impl Into<i64>) -> Text {
        Text::from_digits(decimal(number.into(), &mut [0; 20]))
    }

    /// The text of a number, which is short.
    pub fn from_digits(digits: &[u8]) -> Text {
        Text::copy_of(digits).unwrap_or_else(|_| heap::out_of_memory())
    }

    #[inline]
    pub fn copy_of(bytes: &[u8]) -> Result<Text> {
        match bytes {
            [] => Ok(Text::default()),
            &[byte] => Ok(Text::from_byte(byte)),
            _ => Buffer::joined(bytes, &[]),
        }
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        match self {
            Text::Literal(text) => text.as_bytes(),
            Text::Byte(byte) => std::slice::from_ref(*byte),
            Text::Built(buffer) => &buffer.bytes,
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.bytes().is_empty()
    }

    /// The number of code points, if the bytes are UTF-8.
    pub fn characters(&self) -> usize {
        match self {
            Text::Built(buffer) => buffer.characters,
            _ => count_characters(self.bytes()),
        }
    }

    /// Copies nothing but `more` when no other value shares this string.
    pub fn append(&mut self, more: &Text) -> Result<()> {
        if let Text::Built(shared) = self
            && let Some(buffer) = Rc::get_mut(shared)
        {
            growth::reserve(&mut buffer.bytes, more.bytes().len(), LONGEST, "a string")?;
            buffer.bytes.extend_from_slice(more.bytes());
            buffer.characters += more.characters();
        } else {
            *self = Buffer::joined(self.bytes(), more.bytes())?;
        }
        Ok(())
    }

    #[inline(never)]
    pub fn join(mut self, more: &Text) -> Result<Text> {
        self.append(more)?;
        Ok(self)
    }

    /// The start of the string in quotes, for an error message.
    pub fn quoted(&self) -> String {
        const SHOWN: usize = 40;
        let bytes = self.bytes();
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(SHOWN)]);
        let rest = if bytes.len() > SHOWN { "..." } else { "" };
        format!("{start:?}{rest}")
    }
}

impl PartialEq for Text {
    #[inline]
    fn eq(&self, other: &Text) -> bool {
        match (self.bytes(), other.bytes()) {
            ([left], [right]) => left == right,
            (left, right) => left == right,
        }
    }
}

fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn appending_leaves_copies_alone() {
        let mut text = Text::Literal(&"añ").join(&Text::from_byte(b'o')).unwrap();
        let copy = text.clone();
        text.append(&Text::from_int(-12)).unwrap();
        text.append(&copy).unwrap();
        assert_eq!(copy.bytes(), "año".as_bytes());
        assert_eq!(text.bytes(), "año-12año".as_bytes());
        assert_eq!(text.characters(), 9);
    }
}
