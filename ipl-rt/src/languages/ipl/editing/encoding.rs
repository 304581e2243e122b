//! Messages as bytes. Both ends of a pipe come from one version of ipl2rs, so the form may change.

use std::io::{self, ErrorKind, Read, Write};

pub trait Message: Sized {
    fn put(&self, out: &mut Vec<u8>);

    fn read(input: &mut dyn Read) -> io::Result<Self>;

    fn send(&self, mut pipe: impl Write) -> io::Result<()> {
        let mut bytes = Vec::new();
        self.put(&mut bytes);
        pipe.write_all(&bytes).and_then(|()| pipe.flush())
    }
}

/// Unlike a `Vec<u8>`, it is copied in one piece.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bytes(pub Vec<u8>);

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Message for $number {
            fn put(&self, out: &mut Vec<u8>) {
                out.extend(self.to_le_bytes());
            }

            fn read(input: &mut dyn Read) -> io::Result<$number> {
                let mut bytes = [0; size_of::<$number>()];
                input.read_exact(&mut bytes)?;
                Ok(<$number>::from_le_bytes(bytes))
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 i32 i64 f64);

impl Message for bool {
    fn put(&self, out: &mut Vec<u8>) {
        u8::from(*self).put(out);
    }

    fn read(input: &mut dyn Read) -> io::Result<bool> {
        Ok(u8::read(input)? != 0)
    }
}

pub(super) fn put_bytes(bytes: &[u8], out: &mut Vec<u8>) {
    (bytes.len() as u64).put(out);
    out.extend_from_slice(bytes);
}

impl Message for Bytes {
    fn put(&self, out: &mut Vec<u8>) {
        put_bytes(&self.0, out);
    }

    fn read(input: &mut dyn Read) -> io::Result<Bytes> {
        let (length, mut bytes) = (u64::read(input)?, Vec::new());
        match input.take(length).read_to_end(&mut bytes)? as u64 == length {
            true => Ok(Bytes(bytes)),
            false => Err(ErrorKind::UnexpectedEof.into()),
        }
    }
}

impl Message for String {
    fn put(&self, out: &mut Vec<u8>) {
        put_bytes(self.as_bytes(), out);
    }

    fn read(input: &mut dyn Read) -> io::Result<String> {
        String::from_utf8(Bytes::read(input)?.0).map_err(io::Error::other)
    }
}

impl<T: Message> Message for Option<T> {
    fn put(&self, out: &mut Vec<u8>) {
        self.is_some().put(out);
        self.iter().for_each(|content| content.put(out));
    }

    fn read(input: &mut dyn Read) -> io::Result<Option<T>> {
        bool::read(input)?.then(|| T::read(input)).transpose()
    }
}

impl<T: Message> Message for Vec<T> {
    fn put(&self, out: &mut Vec<u8>) {
        (self.len() as u64).put(out);
        self.iter().for_each(|element| element.put(out));
    }

    fn read(input: &mut dyn Read) -> io::Result<Vec<T>> {
        (0..u64::read(input)?).map(|_| T::read(input)).collect()
    }
}

/// Declares a struct, or an enum whose variants name their fields, and makes it a [`Message`].
macro_rules! message {
    ($(#[$about:meta])* struct $name:ident { $($(#[$note:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$about])*
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name { $($(#[$note])* pub $field: $type,)* }

        impl Message for $name {
            fn put(&self, out: &mut Vec<u8>) {
                $(self.$field.put(out);)*
            }

            fn read(input: &mut dyn std::io::Read) -> std::io::Result<$name> {
                Ok($name { $($field: Message::read(input)?,)* })
            }
        }
    };
    ($(#[$about:meta])* enum $name:ident {
        $($(#[$note:meta])* $variant:ident $({ $($field:ident: $type:ty),* })?,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Debug, PartialEq)]
        pub enum $name { $($(#[$note])* $variant $({ $($field: $type),* })?,)* }

        impl Message for $name {
            fn put(&self, out: &mut Vec<u8>) {
                match self {$(
                    $name::$variant $({ $($field),* })? => {
                        super::encoding::put_bytes(stringify!($variant).as_bytes(), out);
                        $($($field.put(out);)*)?
                    }
                )*}
            }

            fn read(input: &mut dyn std::io::Read) -> std::io::Result<$name> {
                match String::read(input)?.as_str() {
                    $(stringify!($variant) => {
                        Ok($name::$variant $({ $($field: Message::read(input)?),* })?)
                    })*
                    _ => Err(std::io::ErrorKind::InvalidData.into()),
                }
            }
        }
    };
}

pub(super) use message;
