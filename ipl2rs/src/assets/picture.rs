//! Reads a PNG of any kind as the console's 16 colours.

use std::collections::BTreeSet;

use png::{ColorType, Decoder, DecodingError, Transformations};

use super::layout::{COLOURS, Layout, NOTE, Size, TRANSPARENT};

pub struct Picture {
    pub palette: [u16; COLOURS],
    /// A colour number for each pixel, row by row.
    pub pixels: Vec<u8>,
    /// The content of the chunk [`NOTE`].
    pub note: Vec<u8>,
}

/// `None` is transparent.
type Colour = Option<u16>;

struct Decoded {
    colours: Vec<Colour>,
    /// If the PNG is indexed: its palette, and the index of each pixel.
    indexed: Option<(Vec<u16>, Vec<u8>)>,
    note: Vec<u8>,
}

/// Reads only the header, so that a huge picture costs nothing.
pub fn size(png: &[u8]) -> Option<Size> {
    let mut decoder = Decoder::new(png);
    let info = decoder.read_header_info().ok()?;
    Some((info.width as usize, info.height as usize))
}

impl Picture {
    pub fn read(png: &[u8], layout: &Layout, has_transparency: bool) -> Result<Picture, String> {
        if has_broken_palette(png) {
            return Err("is a damaged PNG file: its palette has a wrong length".into());
        }
        let mut decoded = decode(png).map_err(|error| match error {
            DecodingError::IoError(_) => "is a PNG file that ends too soon".to_owned(),
            error => format!("is a damaged PNG file: {error}"),
        })?;
        let width = layout.size.0;
        if decoded.colours.len() != width * layout.size.1 {
            return Err("is an animation: save one picture".into());
        }
        if !has_transparency {
            (decoded.colours.iter_mut()).for_each(|colour| *colour = colour.or(Some(0)));
        }
        let used: Vec<usize> = (0..decoded.colours.len())
            .filter(|pixel| layout.uses((pixel % width, pixel / width)))
            .collect();
        let room = COLOURS - usize::from(has_transparency);
        let mut picture = Picture {
            palette: [0; COLOURS],
            pixels: vec![TRANSPARENT; decoded.colours.len()],
            note: std::mem::take(&mut decoded.note),
        };
        if !picture.keep_numbers(&decoded, &used, room) {
            picture.number_in_order(&decoded.colours, &used, room, width)?;
        }
        Ok(picture)
    }

    /// An indexed picture keeps its palette, if its pixels use no index beyond the console's.
    fn keep_numbers(&mut self, decoded: &Decoded, used: &[usize], room: usize) -> bool {
        let Some((palette, indices)) = &decoded.indexed else {
            return false;
        };
        let opaque = || {
            used.iter()
                .filter(|&&pixel| decoded.colours[pixel].is_some())
        };
        if opaque().any(|&pixel| usize::from(indices[pixel]) >= room) {
            return false;
        }
        opaque().for_each(|&pixel| self.pixels[pixel] = indices[pixel]);
        (self.palette.iter_mut().zip(palette)).for_each(|(ours, theirs)| *ours = *theirs);
        true
    }

    fn number_in_order(
        &mut self,
        colours: &[Colour],
        used: &[usize],
        room: usize,
        width: usize,
    ) -> Result<(), String> {
        let mut found = 0;
        for &pixel in used {
            let Some(colour) = colours[pixel] else {
                continue;
            };
            let known = self.palette[..found].iter().position(|&c| c == colour);
            if known.is_none() && found == room {
                let all: BTreeSet<u16> = used.iter().filter_map(|&pixel| colours[pixel]).collect();
                return Err(format!(
                    "has {} colours, and there is room for {room}{}: the first one too many is \
                     at x {}, y {}",
                    all.len(),
                    if room < COLOURS {
                        " besides transparency"
                    } else {
                        ""
                    },
                    pixel % width,
                    pixel / width
                ));
            }
            let number = known.unwrap_or(found);
            found = found.max(number + 1);
            self.palette[number] = colour;
            self.pixels[pixel] = number as u8;
        }
        Ok(())
    }
}

fn word(red: u8, green: u8, blue: u8) -> u16 {
    u16::from(red >> 3) << 10 | u16::from(green >> 3) << 5 | u16::from(blue >> 3)
}

/// The decoder would panic on one.
fn has_broken_palette(png: &[u8]) -> bool {
    let reader = Decoder::new(png).read_info().ok();
    let length = reader.and_then(|reader| Some(reader.info().palette.as_ref()?.len()));
    length.is_some_and(|length| length % 3 != 0 || length > 3 * 256)
}

fn decode(png: &[u8]) -> Result<Decoded, DecodingError> {
    let read = |transformations| {
        let mut decoder = Decoder::new(png);
        decoder.set_transformations(transformations);
        let mut reader = decoder.read_info()?;
        let mut samples = vec![0; reader.output_buffer_size()];
        let frame = reader.next_frame(&mut samples)?;
        samples.truncate(frame.buffer_size());
        // Text may follow the pixels; the picture is good without it.
        let _ = reader.finish();
        Ok::<_, DecodingError>((reader, frame, samples))
    };
    let (reader, frame, samples) = read(Transformations::normalize_to_color8())?;
    let colour = |pixel: &[u8]| match *pixel {
        [grey] | [grey, 128..=255] => Some(word(grey, grey, grey)),
        [red, green, blue] | [red, green, blue, 128..=255] => Some(word(red, green, blue)),
        _ => None,
    };
    let info = reader.info();
    let indexed = match (&info.palette, info.color_type) {
        (Some(palette), ColorType::Indexed) => {
            let entries = palette.as_chunks().0.iter();
            let (_, frame, packed) = read(Transformations::IDENTITY)?;
            let palette = entries.map(|&[r, g, b]| word(r, g, b)).collect();
            Some((palette, unpack(&packed, &frame)))
        }
        _ => None,
    };
    let mut notes = info.uncompressed_latin1_text.iter();
    let note = notes.find(|chunk| chunk.keyword == NOTE);
    Ok(Decoded {
        colours: samples
            .chunks(frame.color_type.samples())
            .map(colour)
            .collect(),
        indexed,
        note: note
            .and_then(|note| from_hex(&note.text))
            .unwrap_or_default(),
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

fn from_hex(text: &str) -> Option<Vec<u8>> {
    let byte = |pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
    text.as_bytes().chunks(2).map(byte).collect()
}
