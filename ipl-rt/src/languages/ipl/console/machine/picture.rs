//! Draws the tiles and sprites that memory describes.

use super::memory::{self, Memory};

pub const WIDTH: usize = 256;
pub const HEIGHT: usize = 192;

const FIRST_SPRITE_COLOR: u8 = 16;
const TRANSPARENT: u8 = 15;
/// Sprites' coordinates start this far outside the picture.
pub const SPRITE_MARGIN: usize = 16;

#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    /// Red, green and blue of the 16 tile colours, then of the 16 sprite colours.
    pub palette: [[u8; 3]; 32],
    /// Indices into the palette, row by row.
    pub pixels: Vec<u8>,
}

impl Picture {
    pub fn of(memory: &Memory) -> Picture {
        let mut picture = Picture {
            palette: std::array::from_fn(|index| {
                let word = memory.word(memory::TILE_COLORS + index * 2);
                [10, 5, 0].map(|shift| ((word >> shift) as u8) << 3)
            }),
            pixels: Vec::with_capacity(WIDTH * HEIGHT),
        };
        picture.draw_tiles(memory);
        let (sprites, _) = memory.0[memory::SPRITES..memory::SCREEN_OFFSET].as_chunks();
        for &sprite in sprites.iter().rev() {
            picture.draw_sprite(memory, sprite);
        }
        picture
    }

    fn draw_tiles(&mut self, memory: &Memory) {
        let offset = usize::from(memory.word(memory::SCREEN_OFFSET));
        let scroll = usize::from(memory.0[memory::FINE_SCROLL]);
        let (left, top) = (scroll & 15, scroll >> 4);
        // Two tiles more than the picture shows, for the fine scroll to cut from.
        let mut line = [[0; 8]; WIDTH / 8 + 2];
        for y in top..top + HEIGHT {
            for (column, pixels) in line.iter_mut().enumerate() {
                let cell = (offset + y / 8 * memory::SCREEN_STRIDE + column) % memory::SCREEN_SIZE;
                let tile = usize::from(memory.0[memory::SCREEN + cell]);
                let row = &memory.0[memory::TILE_IMAGES + tile * 32 + y % 8 * 4..][..4];
                *pixels = std::array::from_fn(|x| nibble(row, x));
            }
            self.pixels.extend(&line.as_flattened()[left..][..WIDTH]);
        }
    }

    fn draw_sprite(&mut self, memory: &Memory, [image, low_x, y, high_x]: [u8; 4]) {
        let (images, side) = match image & 0x80 {
            0 => (memory::LARGE_IMAGES, 16),
            _ => (memory::SMALL_IMAGES, 8),
        };
        let image = &memory.0[images + usize::from(image & 0x7f) * side * side / 2..];
        let left = usize::from(u16::from_be_bytes([high_x & 1, low_x]));
        // The rows or columns of the image that fall in the picture, and where they fall.
        let visible = |start: usize, size: usize| {
            let places = (0..side).map(move |at| (at, (start + at).wrapping_sub(SPRITE_MARGIN)));
            places.filter(move |&(_, place)| place < size)
        };
        for (row, y) in visible(y.into(), HEIGHT) {
            for (column, x) in visible(left, WIDTH) {
                let color = nibble(image, row * side + column);
                if color != TRANSPARENT {
                    self.pixels[y * WIDTH + x] = FIRST_SPRITE_COLOR + color;
                }
            }
        }
    }

    /// Red, green and blue of each pixel.
    pub fn colors(&self) -> impl Iterator<Item = [u8; 3]> {
        (self.pixels.iter()).map(|&index| self.palette[usize::from(index) % self.palette.len()])
    }
}

fn nibble(bytes: &[u8], index: usize) -> u8 {
    bytes[index / 2] >> (4 - index % 2 * 4) & 15
}
