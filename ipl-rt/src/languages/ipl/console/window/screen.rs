//! Draws the console's picture, and the window's own messages over it.
//!
//! Lengths are in the display's real pixels, since only whole numbers of those look sharp.

use macroquad::color::{Color, WHITE};
use macroquad::math::{Rect, Vec2, vec2};
use macroquad::miniquad::window::{dpi_scale, screen_size};
use macroquad::shapes::draw_rectangle;
use macroquad::texture::{DrawTextureParams, FilterMode, Texture2D, draw_texture_ex};

use crate::languages::ipl::console::machine::picture::{HEIGHT, WIDTH};
use crate::languages::ipl::console::machine::{Picture, font};

const PICTURE: Vec2 = vec2(WIDTH as f32, HEIGHT as f32);
/// A character and the gap below it.
const CELL: Vec2 = vec2(8.0, 11.0);

const SHADE: Color = Color::new(0.0, 0.0, 0.0, 0.85);
const ERROR_SHADE: Color = Color::new(0.25, 0.0, 0.05, 0.93);

pub struct Screen {
    picture: Texture2D,
    /// The 256 characters of Latin-1, in one column.
    font: Texture2D,
}

impl Screen {
    pub fn new() -> Screen {
        let glyph = |code| {
            let has_ink = move |index: usize| font::latin_1(code).has_ink(index % 8, index / 8);
            (0..64).map(move |index| if has_ink(index) { [255; 4] } else { [0; 4] })
        };
        Screen {
            picture: texture(WIDTH, &vec![[0; 4]; WIDTH * HEIGHT]),
            font: texture(8, &(0..=255).flat_map(glyph).collect::<Vec<_>>()),
        }
    }

    pub fn set_picture(&mut self, picture: &Picture) {
        let pixels: Vec<_> = picture.colors().map(|[r, g, b]| [r, g, b, 255]).collect();
        (self.picture).update_from_bytes(WIDTH as u32, HEIGHT as u32, pixels.as_flattened());
    }

    pub fn draw_picture(&self) {
        let size = PICTURE * scale(window());
        paint(&self.picture, None, ((window() - size) / 2.0).floor(), size);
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

fn texture(width: usize, pixels: &[[u8; 4]]) -> Texture2D {
    let height = pixels.len() / width;
    let texture = Texture2D::from_rgba8(width as u16, height as u16, pixels.as_flattened());
    texture.set_filter(FilterMode::Nearest);
    texture
}

fn window() -> Vec2 {
    screen_size().into()
}

/// The largest whole scale at which the picture fits, unless the window is too small for any.
fn scale(window: Vec2) -> f32 {
    let fit = (window / PICTURE).min_element();
    if fit < 1.0 { fit } else { fit.floor() }
}

/// Messages are smaller than the console's own text, so that a line of a program fits.
fn cell() -> Vec2 {
    CELL * (scale(window()) * 2.0 / 3.0).floor().max(1.0)
}

fn columns() -> usize {
    ((window().x / cell().x) as usize).saturating_sub(2).max(1)
}

fn paint(texture: &Texture2D, source: Option<Rect>, corner: Vec2, size: Vec2) {
    let (corner, dest_size) = (corner / dpi_scale(), Some(size / dpi_scale()));
    let parameters = DrawTextureParams {
        dest_size,
        source,
        ..DrawTextureParams::default()
    };
    draw_texture_ex(texture, corner.x, corner.y, WHITE, parameters);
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
    fn scales_are_whole_when_the_picture_fits() {
        let windows = [
            (768.0, 576.0),
            (1920.0, 1080.0),
            (511.0, 999.0),
            (128.0, 192.0),
        ];
        assert_eq!(windows.map(|size| scale(size.into())), [3.0, 5.0, 1.0, 0.5]);
    }

    #[test]
    fn lines_break_at_spaces_or_else_anywhere() {
        assert_eq!(
            wrap("one two three\n\nañoañoaño", 7),
            ["one two ", "three", "", "añoañoa", "ño"]
        );
    }
}
