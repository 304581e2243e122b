//! Draws the window's own messages over the picture, in the display's real pixels.

use macroquad::color::Color;
use macroquad::math::{Rect, Vec2, vec2};
use macroquad::miniquad::window::dpi_scale;
use macroquad::shapes::draw_rectangle;
use macroquad::texture::Texture2D;

use crate::languages::ipl::console::live::screen::{paint, scale, texture, window};
use crate::languages::ipl::console::machine::font;

/// A character and the gap below it.
const CELL: Vec2 = vec2(8.0, 11.0);

const SHADE: Color = Color::new(0.0, 0.0, 0.0, 0.85);
const ERROR_SHADE: Color = Color::new(0.25, 0.0, 0.05, 0.93);

pub struct Overlay {
    /// The 256 characters of Latin-1, in one column.
    font: Texture2D,
}

impl Overlay {
    pub fn new() -> Overlay {
        let glyph = |code| {
            let has_ink = move |index: usize| font::latin_1(code).has_ink(index % 8, index / 8);
            (0..64).map(move |index| if has_ink(index) { [255; 4] } else { [0; 4] })
        };
        Overlay {
            font: texture(8, &(0..=255).flat_map(glyph).collect::<Vec<_>>()),
        }
    }

    pub fn draw_error(&self, error: &str) {
        self.draw_lines(
            &format!("{error}\n\nEscape closes the window."),
            ERROR_SHADE,
        );
    }

    pub fn draw_page(&self, text: &str) {
        self.draw_lines(text, SHADE);
    }

    pub fn draw_status(&self, text: &str) {
        let (lines, cell) = (wrap(text, columns()), cell());
        let top = window().y - cell.y * (lines.len() as f32 + 1.0);
        fill(vec2(0.0, top), window(), SHADE);
        self.write(&lines, vec2(cell.x, top + (cell.y * 0.6).floor()));
    }

    fn draw_lines(&self, text: &str, background: Color) {
        fill(Vec2::ZERO, window(), background);
        let mut lines = wrap(text, columns());
        lines.truncate((window().y / cell().y) as usize);
        self.write(&lines, cell());
    }

    fn write(&self, lines: &[String], corner: Vec2) {
        let cell = cell();
        for (row, line) in lines.iter().enumerate() {
            for (column, character) in line.chars().enumerate() {
                let code = u8::try_from(character).unwrap_or(b'?');
                let glyph = Rect::new(0.0, f32::from(code) * 8.0, 8.0, 8.0);
                let place = corner + cell * vec2(column as f32, row as f32);
                paint(&self.font, Some(glyph), place, Vec2::splat(cell.x));
            }
        }
    }
}

/// Messages are smaller than the console's own text, so that a line of a program fits.
fn cell() -> Vec2 {
    CELL * (scale(window()) * 2.0 / 3.0).floor().max(1.0)
}

fn columns() -> usize {
    ((window().x / cell().x) as usize).saturating_sub(2).max(1)
}

fn fill(corner: Vec2, size: Vec2, color: Color) {
    let (corner, size) = (corner / dpi_scale(), size / dpi_scale());
    draw_rectangle(corner.x, corner.y, size.x, size.y, color);
}

/// Breaks lines at spaces where it can. Text beyond any window's size is dropped.
fn wrap(text: &str, columns: usize) -> Vec<String> {
    const MOST_CHARACTERS: usize = 1000;
    let mut lines = Vec::new();
    for line in text.lines().take(MOST_CHARACTERS) {
        let characters: Vec<char> = line.chars().take(MOST_CHARACTERS).collect();
        let mut rest = &characters[..];
        while rest.len() > columns {
            let space = rest[..=columns].iter().rposition(|&c| c == ' ');
            let end = space
                .filter(|&space| space > columns / 2)
                .map_or(columns, |at| at + 1);
            lines.push(rest[..end].iter().collect());
            rest = &rest[end..];
        }
        lines.push(rest.iter().collect());
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_or_else_anywhere() {
        assert_eq!(
            wrap("one two three\n\nañoañoaño", 7),
            ["one two ", "three", "", "añoañoa", "ño"]
        );
    }
}
