//! The console's state, in the terms of the methods that set it.

use super::inspection::Line;
use crate::languages::ipl::console::bus;
use crate::languages::ipl::console::machine::picture::SPRITE_MARGIN;
use crate::languages::ipl::console::machine::{Keys, Memory, Picture, memory};
use crate::languages::ipl::editing::channel::send;
use crate::languages::ipl::editing::protocol::{Report, Slide};
use crate::languages::ipl::editing::slides;

/// Has the window show what the next frame would, if it came now.
pub fn show_memory() {
    let picture = slides::from_picture(&bus::with(|bus| Picture::of(&bus.memory)));
    send(Report::Slide {
        slide: Slide::Still { picture },
    });
}

fn line(name: impl ToString, value: impl ToString, inside: Vec<Line>) -> Line {
    Line {
        name: name.to_string(),
        value: value.to_string(),
        inside,
    }
}

pub fn describe(frames: u64) -> Vec<Line> {
    bus::with(|bus| {
        let memory = &bus.memory;
        let held = [memory::CONTROLLER_ONE, memory::CONTROLLER_TWO].map(|at| memory.0[at]);
        let keys = Keys(u16::from_le_bytes(held)).to_string();
        let (sprites, _) = memory.0[memory::SPRITES..memory::SCREEN_OFFSET].as_chunks();
        vec![
            line("frames", frames, Vec::new()),
            line("keys", keys.strip_prefix(' ').unwrap_or("none"), Vec::new()),
            line(
                "sprites",
                "",
                sprites.iter().enumerate().map(sprite).collect(),
            ),
            line("tile colours", "", colors(memory, memory::TILE_COLORS)),
            line("sprite colours", "", colors(memory, memory::SPRITE_COLORS)),
        ]
    })
}

fn sprite((number, &[image, low_x, y, high_x]): (usize, &[u8; 4])) -> Line {
    let x = u16::from_be_bytes([high_x & 1, low_x]);
    let [x, y] = [x, y.into()].map(|it| i32::from(it) - SPRITE_MARGIN as i32);
    let size = if image & 0x80 == 0 { "large" } else { "small" };
    line(
        number,
        format!("{size} image {} at ({x}, {y})", image & 0x7f),
        Vec::new(),
    )
}

fn colors(memory: &Memory, start: usize) -> Vec<Line> {
    let color = |number: usize| {
        let [red, green, blue] =
            [10, 5, 0].map(|shift| memory.word(start + 2 * number) >> shift & 31);
        line(
            number,
            format!("red {red}, green {green}, blue {blue}"),
            Vec::new(),
        )
    };
    (0..16).map(color).collect()
}
