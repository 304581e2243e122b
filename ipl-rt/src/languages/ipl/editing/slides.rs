//! Pictures and sound as the bytes of a message.

use super::protocol::Bytes;
use crate::languages::ipl::console::machine::{Picture, Samples};

pub fn from_picture(picture: &Picture) -> Bytes {
    Bytes([picture.palette.as_flattened(), &picture.pixels].concat())
}

pub fn to_picture(Bytes(bytes): &Bytes) -> Option<Picture> {
    let palette = *bytes.as_chunks().0.first_chunk()?;
    let pixels = bytes[size_of_val(&palette)..].to_vec();
    Some(Picture { palette, pixels })
}

pub fn from_samples(samples: &Samples) -> Bytes {
    Bytes(samples.iter().flat_map(|it| it.to_le_bytes()).collect())
}

pub fn to_samples(Bytes(bytes): &Bytes) -> Option<Samples> {
    Some(bytes.as_chunks().0.first_chunk()?.map(i16::from_le_bytes))
}
