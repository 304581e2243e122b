//! Keeps text readable when a sheet has taken the font's tiles, and draws accented letters.
//!
//! A character whose tile is taken, or that has none, is painted into a free tile when it is first
//! shown. Until a program loads a sheet or asks for accents, every character is its own code.

use super::font;
use super::memory::{self, Memory};
use crate::languages::ipl::notation::characters::Letter;

const TILE_BYTES: usize = 32;
const WHITE: u16 = 0x7fff;
/// The least difference in [`brightness`] between readable ink and its paper.
const READABLE: i32 = 120;

/// What a tile holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    /// The character with its number.
    Font,
    /// The same, but drawn by the program.
    Redrawn,
    Art,
    /// An empty cell of a sheet.
    Spare,
    Moved(Letter),
}

pub struct Lettering {
    tiles: [Content; 256],
    /// The font's colour. Its paper is always colour 0.
    pub ink: u8,
    pub has_accents: bool,
    has_sheet: bool,
}

/// The parts of a tile sheet, as they lie in memory.
pub struct Sheet<'a> {
    pub colors: &'a [u8],
    pub images: &'a [u8],
    /// The tiles of its map or screen.
    pub cells: &'a [u8],
    /// Whether drawn tiles from `A` to `Z` mean that it has a font.
    pub may_have_font: bool,
}

impl Lettering {
    pub const PLAIN: Lettering = Lettering {
        tiles: [Content::Font; 256],
        ink: 1,
        has_accents: false,
        has_sheet: false,
    };

    /// Whether the characters of this text are their own tiles.
    pub fn is_plain(&self, units: &[u16]) -> bool {
        !self.has_sheet && (!self.has_accents || units.iter().all(|&unit| unit < 0x80))
    }

    pub fn note_redrawn(&mut self, tile: u8) {
        let content = &mut self.tiles[usize::from(tile)];
        *content = match *content {
            Content::Font | Content::Redrawn => Content::Redrawn,
            _ => Content::Art,
        };
    }

    /// The tile that shows `letter`, or `None` if there is no room for it.
    pub fn tile_of(&mut self, letter: Letter, memory: &mut Memory) -> Option<u8> {
        if let Letter::Code(code) = letter
            && matches!(
                self.tiles[usize::from(code)],
                Content::Font | Content::Redrawn
            )
        {
            return Some(code);
        }
        let moved = Content::Moved(letter);
        if let Some(tile) = self.tiles.iter().rposition(|&content| content == moved) {
            return Some(tile as u8);
        }
        let Some(tile) = self.free_tile(memory) else {
            let is_paper = |&tile: &u8| *image(memory, tile) == [0; TILE_BYTES];
            return (0..=255).find(is_paper).filter(|_| letter == SPACE);
        };
        self.tiles[usize::from(tile)] = moved;
        self.paint(tile, letter, memory);
        Some(tile)
    }

    /// The highest of the least missed that are not on the screen.
    fn free_tile(&self, memory: &Memory) -> Option<u8> {
        let is_shown = presence(&memory.0[memory::SCREEN..][..memory::SCREEN_SIZE]);
        let cost = |tile: u8| match self.tiles[usize::from(tile)] {
            _ if is_shown[usize::from(tile)] => None,
            Content::Spare => Some(0),
            Content::Font if tile >= 128 => Some(0),
            Content::Moved(_) => Some(1),
            Content::Font => Some(2),
            Content::Redrawn | Content::Art => None,
        };
        let costed = (0..=255).rev().filter_map(|tile| Some((cost(tile)?, tile)));
        costed.min_by_key(|&(cost, _)| cost).map(|(_, tile)| tile)
    }

    fn paint(&self, tile: u8, letter: Letter, memory: &mut Memory) {
        let (glyph, colors) = match letter {
            Letter::Code(code @ 128..) => (font::glyph(code - 128), [self.ink, 0]),
            Letter::Code(code) => (font::glyph(code), [0, self.ink]),
            Letter::Extra(character) => (font::extra(character), [0, self.ink]),
        };
        let address = memory::TILE_IMAGES + usize::from(tile) * TILE_BYTES;
        memory.paint(address, glyph, colors);
    }

    /// Puts a sheet's tiles and colours in memory. Text on the screen stays as it reads.
    pub fn load(&mut self, sheet: &Sheet, memory: &mut Memory) {
        let text = self.lift_text(memory);
        let images: Vec<&[u8]> = sheet.images.chunks(TILE_BYTES).collect();
        let is_mapped = presence(sheet.cells);
        let is_empty = |tile: usize| {
            let first = images[tile][0];
            let is_flat =
                images[tile].iter().all(|&byte| byte == first) && first.is_multiple_of(17);
            is_flat && !is_mapped[tile] && (first == 0 || images.get(255) == Some(&images[tile]))
        };
        let has_font = sheet.may_have_font && !(b'A'..=b'Z').any(|code| is_empty(code.into()));
        for (tile, content) in self.tiles.iter_mut().enumerate() {
            *content = match *content {
                Content::Redrawn if tile >= images.len() => Content::Redrawn,
                _ if tile >= images.len() => Content::Font,
                _ if has_font => Content::Redrawn,
                _ if !is_empty(tile) => Content::Art,
                _ if is_printable(tile as u8) => Content::Font,
                _ => Content::Spare,
            };
        }
        let old_ink = memory.word(color(self.ink));
        memory.0[memory::TILE_COLORS..][..sheet.colors.len()].copy_from_slice(sheet.colors);
        memory.0[memory::TILE_IMAGES..][..sheet.images.len()].copy_from_slice(sheet.images);
        match has_font {
            true => self.ink = 1,
            false => self.choose_ink(sheet, old_ink, memory),
        }
        self.has_sheet = true;
        for tile in (0..=255).filter(|&tile| self.tiles[usize::from(tile)] == Content::Font) {
            self.paint(tile, Letter::Code(tile), memory);
        }
        for (cell, letter) in text {
            memory.0[cell] = self.tile_of(letter, memory).unwrap_or(0);
        }
    }

    /// Takes the characters off the screen, and gives them with their addresses.
    fn lift_text(&self, memory: &mut Memory) -> Vec<(usize, Letter)> {
        let lift = |cell: usize| {
            let tile = memory.0[cell];
            let letter = match self.tiles[usize::from(tile)] {
                Content::Moved(letter) => letter,
                Content::Font | Content::Redrawn if is_printable(tile) => Letter::Code(tile),
                _ => return None,
            };
            memory.0[cell] = 0;
            Some((cell, letter))
        };
        let cells = memory::SCREEN..memory::SCREEN + memory::SCREEN_SIZE;
        cells.filter_map(lift).collect()
    }

    /// A colour that the sheet does not use, or else its most readable one.
    fn choose_ink(&mut self, sheet: &Sheet, old_ink: u16, memory: &mut Memory) {
        let mut is_used = [false; 16];
        for byte in sheet.images {
            is_used[usize::from(byte >> 4)] = true;
            is_used[usize::from(byte & 15)] = true;
        }
        let paper = brightness(memory.word(color(0)));
        let contrast = |word: u16| (brightness(word) - paper).abs();
        let mut numbers = [1].into_iter().chain((2..16).rev());
        if let Some(free) = numbers.find(|&number| !is_used[usize::from(number)]) {
            let plain = if contrast(WHITE) >= READABLE {
                WHITE
            } else {
                0
            };
            let kept = Some(old_ink).filter(|&word| contrast(word) >= READABLE);
            self.ink = free;
            memory.set_word(color(free), kept.unwrap_or(plain));
        } else {
            let best = (1..16).max_by_key(|&number| contrast(memory.word(color(number))));
            self.ink = best.unwrap_or(1);
        }
    }
}

pub const SPACE: Letter = Letter::Code(b' ');

fn is_printable(code: u8) -> bool {
    (b' '..=b'z').contains(&code)
}

fn presence(tiles: &[u8]) -> [bool; 256] {
    let mut is_present = [false; 256];
    (tiles.iter()).for_each(|&tile| is_present[usize::from(tile)] = true);
    is_present
}

fn image(memory: &Memory, tile: u8) -> &[u8] {
    &memory.0[memory::TILE_IMAGES + usize::from(tile) * TILE_BYTES..][..TILE_BYTES]
}

fn color(number: u8) -> usize {
    memory::TILE_COLORS + 2 * usize::from(number)
}

/// From 0 to 310.
fn brightness(word: u16) -> i32 {
    let [red, green, blue] = [10, 5, 0].map(|shift| i32::from(word >> shift & 31));
    3 * red + 6 * green + blue
}
