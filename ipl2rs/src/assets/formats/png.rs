//! PNG files of any kind.

use png::{ColorType, Decoder, DecodingError, Transformations};

use crate::assets::image::{Image, check_size, colour, word};
use crate::assets::layout::{NOTE, Size};

pub const MARK: &[u8] = b"\x89PNG\r\n\x1a\n";

/// Reads only the header, so that a huge picture costs nothing.
pub fn size(png: &[u8]) -> Option<Size> {
    let mut decoder = Decoder::new(png);
    let info = decoder.read_header_info().ok()?;
    Some((info.width as usize, info.height as usize))
}

pub fn read(png: &[u8]) -> Result<Image, String> {
    const ADVICE: &str = "save it again from your paint program";
    let size = size(png).ok_or(match png.starts_with(MARK) {
        true => format!("is a damaged PNG file: {ADVICE}"),
        false => "is not a PNG file, whatever its name says".into(),
    })?;
    check_size(size)?;
    let chunks = chunks(png);
    let named = |kind: &'static [u8]| chunks.iter().copied().filter(move |it| &it[4..8] == kind);
    let first = |kind| named(kind).next().unwrap_or_default();
    let kind = content(first(b"IHDR")).get(9).copied();
    let palette = if kind == Some(ColorType::Indexed as u8) {
        first(b"PLTE")
    } else {
        &[]
    };
    // The decoder would panic on one.
    if !content(palette).len().is_multiple_of(3) || content(palette).len() > 3 * 256 {
        return Err("is a damaged PNG file: its palette has a wrong length".into());
    }
    // The decoder refuses a file for faults in its metadata, which paint programs put up with.
    let opacity = if matches!(kind, Some(0 | 2 | 3)) {
        first(b"tRNS")
    } else {
        &[]
    };
    let mut bare = [MARK, first(b"IHDR"), palette, opacity].concat();
    named(b"IDAT").for_each(|chunk| bare.extend(chunk));
    bare.extend(b"\0\0\0\0IEND\xae\x42\x60\x82");
    let mut image = decode(&bare, size).map_err(|_| match first(b"IEND") {
        [] => "is a PNG file that ends too soon".to_owned(),
        _ => format!("is a damaged PNG file, whose pixels cannot be read: {ADVICE}"),
    })?;
    let note = |chunk| {
        from_hex(
            content(chunk)
                .strip_prefix(NOTE.as_bytes())?
                .strip_prefix(b"\0")?,
        )
    };
    image.note = named(b"tEXt").find_map(note).unwrap_or_default();
    Ok(image)
}

/// The whole ones, each with its length, name and checksum.
fn chunks(png: &[u8]) -> Vec<&[u8]> {
    let mut rest = png.get(MARK.len()..).unwrap_or_default();
    let next = || {
        let length = u32::from_be_bytes(*rest.first_chunk()?) as usize;
        rest.split_off(..length.checked_add(12)?)
    };
    std::iter::from_fn(next).collect()
}

fn content(chunk: &[u8]) -> &[u8] {
    chunk
        .get(8..chunk.len().saturating_sub(4))
        .unwrap_or_default()
}

fn decode(png: &[u8], size: Size) -> Result<Image, DecodingError> {
    let read = |transformations| {
        let mut decoder = Decoder::new(png);
        decoder.set_transformations(transformations);
        let mut reader = decoder.read_info()?;
        let mut samples = vec![0; reader.output_buffer_size()];
        let frame = reader.next_frame(&mut samples)?;
        samples.truncate(frame.buffer_size());
        Ok::<_, DecodingError>((reader, frame, samples))
    };
    let (reader, frame, samples) = read(Transformations::normalize_to_color8())?;
    let colour = |pixel: &[u8]| match *pixel {
        [grey] => colour([grey, grey, grey, 255]),
        [grey, opacity] => colour([grey, grey, grey, opacity]),
        [red, green, blue, opacity] => colour([red, green, blue, opacity]),
        _ => Some(word(pixel[0], pixel[1], pixel[2])),
    };
    let indexed = match &reader.info().palette {
        Some(palette) => {
            let entries = palette.as_chunks().0.iter();
            let (_, frame, packed) = read(Transformations::IDENTITY)?;
            let palette = entries.map(|&[r, g, b]| word(r, g, b)).collect();
            Some((palette, unpack(&packed, &frame)))
        }
        None => None,
    };
    Ok(Image {
        size,
        colours: samples
            .chunks(frame.color_type.samples())
            .map(colour)
            .collect(),
        indexed,
        ..Image::default()
    })
}

/// Indices of 1, 2, 4 or 8 bits, as a byte each.
fn unpack(packed: &[u8], frame: &png::OutputInfo) -> Vec<u8> {
    let bits = frame.bit_depth as usize;
    let index = |row: &[u8], x: usize| (row[x * bits / 8] << (x * bits % 8)) >> (8 - bits);
    let rows = packed.chunks(frame.line_size);
    rows.flat_map(|row| (0..frame.width as usize).map(move |x| index(row, x)))
        .collect()
}

fn from_hex(text: &[u8]) -> Option<Vec<u8>> {
    let byte = |pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
    text.chunks(2).map(byte).collect()
}
