//! Aseprite files: the visible layers of each frame, each frame below the last.

use std::io::Read;

use asefile::AsepriteFile;
use flate2::read::ZlibDecoder;

use super::guard::{unpacks_to, without_panic};
use crate::assets::image::{Image, check_size, colour, word};

const HEADER: usize = 128;
const FRAME_HEADER: usize = 16;
const CHUNK_HEADER: usize = 6;
const PIXEL_RATIO: usize = 34;

const PALETTES: [usize; 3] = [0x0004, 0x0011, 0x2019];
const LAYER: usize = 0x2004;
const CEL: usize = 0x2005;
const TILE_SET: usize = 0x2023;

const VISIBLE: u8 = 1;
const REFERENCE: u8 = 64;

const MOST_LAYERS: usize = 1000;
const MOST_FRAMES: usize = 1024;
/// In all the cels together.
const MOST_PIXELS: usize = 32 << 20;

const DAMAGED: &str = "is a damaged Aseprite file: save it again, or export a PNG";

pub fn read(bytes: &[u8]) -> Result<Image, String> {
    let bare = Survey::default().checked(bytes)?;
    without_panic(|| decode(&bare))
        .flatten()
        .ok_or(DAMAGED.into())
}

fn decode(bytes: &[u8]) -> Option<Image> {
    let file = AsepriteFile::read(bytes).ok()?;
    let frames = file.num_frames();
    let mut image = Image {
        size: (file.width(), file.height() * frames as usize),
        frame: (frames > 1).then(|| file.size()),
        ..Image::default()
    };
    for frame in 0..frames {
        let pixels = file.frame(frame).image();
        (image.colours).extend(pixels.pixels().map(|pixel| colour(pixel.0)));
    }
    if let Some(palette) = file.palette().filter(|_| file.is_indexed_color()) {
        let entries = (0..256).map_while(|index| palette.color(index));
        let words = entries.map(|entry| word(entry.red(), entry.green(), entry.blue()));
        image.index_by(words.collect(), file.transparent_color_index());
    }
    Some(image)
}

/// A little-endian number of `size` bytes.
fn number(bytes: &[u8], offset: usize, size: usize) -> Result<usize, String> {
    let bytes = bytes.get(offset..offset + size).ok_or(DAMAGED)?;
    Ok((bytes.iter().rev()).fold(0, |number, &byte| number << 8 | usize::from(byte)))
}

fn unsupported(what: &str) -> String {
    format!("uses {what}, which ipl2rs cannot read: export it as a PNG")
}

/// The crate believes the sizes in a file, and refuses one for metadata such as a colour profile.
/// So it gets only the chunks that make pixels, once their sizes have been checked.
#[derive(Default)]
struct Survey {
    bytes_per_pixel: usize,
    layers: usize,
    pixels: usize,
    largest_cel: usize,
    largest_tile: usize,
}

impl Survey {
    fn checked(mut self, bytes: &[u8]) -> Result<Vec<u8>, String> {
        if number(bytes, 4, 2) != Ok(0xa5e0) {
            return Err("is not an Aseprite file, whatever its name says".into());
        }
        let frames = number(bytes, 6, 2)?;
        if frames > MOST_FRAMES {
            return Err(format!(
                "has {frames} frames, and the limit is {MOST_FRAMES}"
            ));
        }
        check_size((number(bytes, 8, 2)?, number(bytes, 10, 2)? * frames))?;
        self.bytes_per_pixel = (number(bytes, 12, 2)? / 8).min(4);
        let (header, mut rest) = bytes.split_at_checked(HEADER).ok_or(DAMAGED)?;
        let mut bare = header.to_vec();
        bare[PIXEL_RATIO..][..2].fill(1);
        for _ in 0..frames {
            let frame = rest.split_off(..number(rest, 0, 4)?).ok_or(DAMAGED)?;
            bare.extend(self.frame(frame)?);
        }
        Ok(bare)
    }

    fn frame(&mut self, frame: &[u8]) -> Result<Vec<u8>, String> {
        let (header, mut rest) = frame.split_at_checked(FRAME_HEADER).ok_or(DAMAGED)?;
        let (mut bare, mut count) = (header.to_vec(), 0_u32);
        while !rest.is_empty() {
            let chunk = rest.split_off(..number(rest, 0, 4)?).ok_or(DAMAGED)?;
            let content = chunk.get(CHUNK_HEADER..).ok_or(DAMAGED)?;
            let kind = number(chunk, 4, 2)?;
            match kind {
                LAYER => self.layers += 1,
                CEL => self.cel(content)?,
                TILE_SET => self.tile_set(content)?,
                _ if PALETTES.contains(&kind) => {}
                _ => continue,
            }
            if self.layers > MOST_LAYERS {
                return Err(format!("has more than {MOST_LAYERS} layers"));
            }
            let flags = bare.len() + CHUNK_HEADER;
            bare.extend(chunk);
            count += 1;
            // A reference layer is there to be traced, and is no part of the picture.
            if kind == LAYER && number(content, 0, 1)? as u8 & REFERENCE != 0 {
                bare[flags] &= !VISIBLE;
            }
        }
        let length = bare.len() as u32;
        bare[..4].copy_from_slice(&length.to_le_bytes());
        bare[6..8].fill(0);
        bare[12..16].copy_from_slice(&count.to_le_bytes());
        Ok(bare)
    }

    fn spend(&mut self, pixels: usize) -> Result<(), String> {
        self.pixels = self.pixels.saturating_add(pixels);
        match self.pixels {
            ..=MOST_PIXELS => Ok(()),
            _ => Err("has too many pixels in its layers: flatten it, or export a PNG".into()),
        }
    }

    fn unpack(&self, content: &[u8], offset: usize, pixels: usize) -> Result<(), String> {
        let packed = ZlibDecoder::new(content.get(offset..).ok_or(DAMAGED)?);
        let is_whole = unpacks_to(packed, pixels * self.bytes_per_pixel);
        is_whole.then_some(()).ok_or(DAMAGED.into())
    }

    fn cel(&mut self, content: &[u8]) -> Result<(), String> {
        let (layer, kind) = (number(content, 0, 2)?, number(content, 7, 2)?);
        if layer >= self.layers {
            return Err(DAMAGED.into());
        }
        if number(content, 9, 2)? != 0 {
            return Err(unsupported("a cel's z-index"));
        }
        let is_linked = kind == 1;
        if is_linked {
            return self.spend(self.largest_cel);
        }
        let area = number(content, 16, 2)? * number(content, 18, 2)?;
        self.largest_cel = self.largest_cel.max(area);
        self.spend(area)?;
        match kind {
            2 => self.unpack(content, 20, area),
            3 => self.tile_map(content, area),
            _ => Ok(()),
        }
    }

    fn tile_map(&mut self, content: &[u8], area: usize) -> Result<(), String> {
        self.spend(area.saturating_mul(self.largest_tile))?;
        let mut tiles = Vec::new();
        let packed = ZlibDecoder::new(content.get(48..).ok_or(DAMAGED)?);
        let size = packed.take(area as u64 * 4 + 1).read_to_end(&mut tiles);
        if size.ok() != Some(area * 4) {
            return Err(DAMAGED.into());
        }
        let flips = !(number(content, 22, 4)? as u32);
        let is_flipped = |tile: &[u8; 4]| u32::from_le_bytes(*tile) & flips != 0;
        match tiles.as_chunks().0.iter().any(is_flipped) {
            true => Err(unsupported("flipped tiles in a tilemap layer")),
            false => Ok(()),
        }
    }

    fn tile_set(&mut self, content: &[u8]) -> Result<(), String> {
        if number(content, 4, 4)? & 3 != 2 {
            return Err(unsupported("a tile set in another file"));
        }
        let tile = number(content, 12, 2)? * number(content, 14, 2)?;
        self.largest_tile = self.largest_tile.max(tile);
        let pixels = tile.saturating_mul(number(content, 8, 4)?);
        self.spend(pixels)?;
        self.unpack(content, 38 + number(content, 32, 2)?, pixels)
    }
}
