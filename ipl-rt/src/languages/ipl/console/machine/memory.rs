//! The 32 KiB that hold everything a program can tell the hardware.

use super::font;

pub const SIZE: usize = 0x8000;

pub const SCREEN: usize = 0x0000;
pub const TILE_COLORS: usize = 0x0800;
pub const SPRITE_COLORS: usize = 0x0820;
pub const SPRITES: usize = 0x0840;
pub const SCREEN_OFFSET: usize = 0x08c0;
pub const FINE_SCROLL: usize = 0x08c2;
pub const CONTROLLER_ONE: usize = 0x08c4;
pub const CONTROLLER_TWO: usize = 0x08c5;
pub const CHANNELS: usize = 0x08c6;
pub const CARD_REQUEST: usize = 0x0906;
pub const CARD: usize = 0x0a00;
pub const WAVES: usize = 0x0c00;
pub const SMALL_IMAGES: usize = 0x1000;
pub const TILE_IMAGES: usize = 0x2000;
pub const LARGE_IMAGES: usize = 0x4000;

pub const SCREEN_SIZE: usize = 0x800;
/// The bytes from one row of the screen to the next.
pub const SCREEN_STRIDE: usize = 64;

pub const CARD_SIZE: usize = 512;
pub const CARD_WRITE: u8 = 1;
pub const CARD_READ: u8 = 2;

/// The registers of a sound channel, and the bits of its control byte.
pub mod channel {
    pub const STRIDE: usize = 16;

    pub const FREQUENCY: usize = 0;
    pub const ATTACK: usize = 2;
    pub const DECAY: usize = 4;
    pub const RELEASE: usize = 6;
    pub const CONTROL: usize = 8;

    pub const VOLUME_BITS: u8 = 0x0f;
    pub const SUSTAIN_BITS: u8 = 0x30;
    pub const RELEASE_REQUEST: u8 = 0x40;
    pub const START_REQUEST: u8 = 0x80;
}

#[derive(Clone)]
pub struct Memory(pub [u8; SIZE]);

impl Memory {
    pub fn at_power_on() -> Memory {
        let mut memory = Memory([0; SIZE]);
        memory.0[SCREEN..][..SCREEN_SIZE].fill(b' ');
        memory.0[LARGE_IMAGES..].fill(0xff);
        memory.0[CHANNELS + channel::CONTROL] = channel::VOLUME_BITS;
        for (address, word) in [
            (TILE_COLORS, 0x001f_u16),
            (TILE_COLORS + 2, 0x7fff),
            (SPRITE_COLORS, 0x7fff),
            (CHANNELS + channel::ATTACK, 10),
            (CHANNELS + channel::DECAY, 90),
        ] {
            memory.set_word(address, word);
        }
        for wave in memory.0[WAVES..SMALL_IMAGES].chunks_mut(256) {
            wave[..129].fill(-127_i8 as u8);
            wave[129..].fill(127);
        }
        for code in 0..128 {
            let glyph = font::glyph(code);
            let offset = usize::from(code) * 32;
            memory.paint(SMALL_IMAGES + offset, glyph, [15, 0]);
            memory.paint(TILE_IMAGES + offset, glyph, [0, 1]);
            // The inverse of Escape ends a line in the Atari's character set, and has no picture.
            if code != 27 {
                memory.paint(TILE_IMAGES + 128 * 32 + offset, glyph, [1, 0]);
            }
        }
        memory
    }

    pub(super) fn paint(&mut self, address: usize, glyph: font::Glyph, paper_and_ink: [u8; 2]) {
        let color = |x, y| paper_and_ink[usize::from(glyph.has_ink(x, y))];
        for (index, byte) in self.0[address..][..32].iter_mut().enumerate() {
            let (x, y) = (index % 4 * 2, index / 4);
            *byte = color(x, y) << 4 | color(x + 1, y);
        }
    }

    pub fn set_word(&mut self, address: usize, word: u16) {
        self.0[address..][..2].copy_from_slice(&word.to_be_bytes());
    }

    pub fn word(&self, address: usize) -> u16 {
        u16::from_be_bytes([self.0[address], self.0[address + 1]])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_but_space_has_a_picture_of_its_own() {
        let memory = Memory::at_power_on();
        let tiles: Vec<&[u8]> = memory.0[TILE_IMAGES..LARGE_IMAGES].chunks(32).collect();
        let distinct: std::collections::HashSet<_> = tiles[..128].iter().collect();
        assert_eq!(distinct.len(), 128);
        assert_eq!([tiles[32], tiles[155]], [[0; 32]; 2]);
        let inverse: Vec<u8> = tiles[65].iter().map(|byte| byte ^ 0x11).collect();
        assert_eq!(tiles[128 + 65], inverse);
    }
}
