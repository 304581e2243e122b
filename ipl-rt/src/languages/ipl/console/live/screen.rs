//! Draws the console's picture.
//!
//! Lengths are in the display's real pixels, since only whole numbers of those look sharp.

use macroquad::color::WHITE;
use macroquad::math::{Rect, Vec2, vec2};
use macroquad::miniquad::window::{dpi_scale, screen_size};
use macroquad::texture::{DrawTextureParams, FilterMode, Texture2D, draw_texture_ex};

use crate::languages::ipl::console::machine::Picture;
use crate::languages::ipl::console::machine::picture::{HEIGHT, WIDTH};

const PICTURE: Vec2 = vec2(WIDTH as f32, HEIGHT as f32);

pub struct Screen {
    picture: Texture2D,
}

impl Screen {
    pub fn new() -> Screen {
        Screen {
            picture: texture(WIDTH, &vec![[0; 4]; WIDTH * HEIGHT]),
        }
    }

    pub fn set_picture(&mut self, picture: &Picture) {
        let pixels: Vec<_> = picture.colors().map(|[r, g, b]| [r, g, b, 255]).collect();
        (self.picture).update_from_bytes(WIDTH as u32, HEIGHT as u32, pixels.as_flattened());
    }

    pub fn draw(&self) {
        let size = PICTURE * scale(window());
        paint(&self.picture, None, ((window() - size) / 2.0).floor(), size);
    }
}

pub fn texture(width: usize, pixels: &[[u8; 4]]) -> Texture2D {
    let height = pixels.len() / width;
    let texture = Texture2D::from_rgba8(width as u16, height as u16, pixels.as_flattened());
    texture.set_filter(FilterMode::Nearest);
    texture
}

pub fn window() -> Vec2 {
    screen_size().into()
}

/// The largest whole scale at which the picture fits, unless the window is too small for any.
pub fn scale(window: Vec2) -> f32 {
    let fit = (window / PICTURE).min_element();
    if fit < 1.0 { fit } else { fit.floor() }
}

pub fn paint(texture: &Texture2D, source: Option<Rect>, corner: Vec2, size: Vec2) {
    let (corner, dest_size) = (corner / dpi_scale(), Some(size / dpi_scale()));
    let parameters = DrawTextureParams {
        dest_size,
        source,
        ..DrawTextureParams::default()
    };
    draw_texture_ex(texture, corner.x, corner.y, WHITE, parameters);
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
}
