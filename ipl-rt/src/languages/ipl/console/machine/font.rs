//! The console's character set, laid out as on the Atari 8-bit computers.
//!
//! Letters, digits and punctuation are font8x8's, which are in the public domain.

use font8x8::legacy::{BASIC_LEGACY, LATIN_LEGACY};

/// Eight rows of eight pixels. The top left one is the highest bit.
#[derive(Clone, Copy)]
pub struct Glyph(u64);

// Box-drawing characters are joined from these four arms.
const UP: u64 = 0x18_18_18_18_18_00_00_00;
const DOWN: u64 = 0x00_00_00_18_18_18_18_18;
const LEFT: u64 = 0x00_00_00_f8_f8_00_00_00;
const RIGHT: u64 = 0x00_00_00_1f_1f_00_00_00;

const TOP_HALF: u64 = 0xff_ff_ff_ff_00_00_00_00;
const LEFT_HALF: u64 = 0xf0_f0_f0_f0_f0_f0_f0_f0;

/// The picture of a code below 128.
pub fn glyph(code: u8) -> Glyph {
    Glyph(match code {
        0 => 0x6c_fe_fe_fe_7c_38_10_00, // heart
        1 => UP | DOWN | RIGHT,
        2 => 0x03_03_03_03_03_03_03_03, // right edge
        3 => UP | LEFT,
        4 => UP | DOWN | LEFT,
        5 => DOWN | LEFT,
        6 => 0x03_06_0c_18_30_60_c0_80, // rising diagonal
        7 => 0xc0_60_30_18_0c_06_03_01, // falling diagonal
        8 => 0x01_03_07_0f_1f_3f_7f_ff, // lower right triangle
        9 => !TOP_HALF & !LEFT_HALF,
        10 => 0x80_c0_e0_f0_f8_fc_fe_ff, // lower left triangle
        11 => TOP_HALF & !LEFT_HALF,
        12 => TOP_HALF & LEFT_HALF,
        13 => 0xff_ff_00_00_00_00_00_00, // top edge
        14 => 0x00_00_00_00_00_00_ff_ff, // bottom edge
        15 => !TOP_HALF & LEFT_HALF,
        16 => 0x38_38_d6_fe_d6_10_38_00, // club
        17 => DOWN | RIGHT,
        18 => LEFT | RIGHT,
        19 => UP | DOWN | LEFT | RIGHT,
        20 => 0x00_3c_7e_7e_7e_7e_3c_00, // ball
        21 => !TOP_HALF,
        22 => 0xc0_c0_c0_c0_c0_c0_c0_c0, // left edge
        23 => DOWN | LEFT | RIGHT,
        24 => UP | LEFT | RIGHT,
        25 => LEFT_HALF,
        26 => UP | RIGHT,
        27 => 0xe0_80_c0_8e_e8_08_0e_00,  // Escape
        28 => 0x10_38_7c_fe_38_38_38_00,  // arrow up
        29 => 0x38_38_38_fe_7c_38_10_00,  // arrow down
        30 => 0x10_30_7e_fe_7e_30_10_00,  // arrow left
        31 => 0x10_18_fc_fe_fc_18_10_00,  // arrow right
        96 => 0x10_38_7c_fe_7c_38_10_00,  // diamond
        123 => 0x10_38_7c_fe_fe_10_38_00, // spade
        124 => UP | DOWN,
        125 => 0xf8_f0_f0_f8_9c_0e_04_00, // arrow up and left
        126 => 0x04_0c_1c_3c_1c_0c_04_00, // pointer left
        127 => 0x40_60_70_78_70_60_40_00, // pointer right
        _ => return latin_1(code),
    })
}

/// The picture of a character that has no code.
pub fn extra(character: char) -> Glyph {
    Glyph(match character {
        '…' => 0x00_00_00_00_00_db_db_00,
        '€' => 0x3c_66_f8_60_f8_66_3c_00,
        'Œ' => 0x7e_d8_d8_de_d8_d8_7e_00,
        'œ' => 0x00_00_76_db_df_d8_77_00,
        _ => return latin_1(u8::try_from(character).unwrap_or(b'?')),
    })
}

/// Also for the window's own messages, which quote the program.
pub fn latin_1(code: u8) -> Glyph {
    let rows = match usize::from(code) {
        code @ ..0x80 => BASIC_LEGACY[code],
        code @ 0xa0.. => LATIN_LEGACY[code - 0xa0],
        _ => [0; 8],
    };
    Glyph(u64::from_be_bytes(rows.map(u8::reverse_bits)))
}

impl Glyph {
    pub fn has_ink(self, x: usize, y: usize) -> bool {
        self.0 << (y * 8 + x) >> 63 == 1
    }
}
