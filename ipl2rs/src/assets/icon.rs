//! A game's icon, at the sizes that windows, executables and pages want.

use png::{Decoder, Transformations};

const LONGEST_SIDE: usize = 2048;

type Pixel = [u8; 4];

/// A square of RGBA pixels.
#[derive(Clone, Debug)]
pub struct Icon {
    side: usize,
    pixels: Vec<Pixel>,
}

impl Icon {
    /// A picture that is not square is centred. The error follows the file's name in a sentence.
    pub fn read(png: &[u8]) -> Result<Icon, String> {
        let (width, height) = super::formats::png::size(png).ok_or("is not a PNG file")?;
        let side = width.max(height);
        if side > LONGEST_SIDE {
            return Err(format!(
                "has {width}x{height} pixels, and the limit is {LONGEST_SIDE}x{LONGEST_SIDE}"
            ));
        }
        let picture = decode(png).ok_or("is a damaged PNG file: save it again")?;
        let mut pixels = vec![[0; 4]; side * side];
        let (left, top) = ((side - width) / 2, (side - height) / 2);
        for (index, pixel) in picture.into_iter().take(width * height).enumerate() {
            pixels[(top + index / width) * side + left + index % width] = pixel;
        }
        Ok(Icon { side, pixels })
    }

    /// That of a game that has none of its own.
    #[cfg(feature = "cli")]
    pub fn heart() -> Icon {
        const ROWS: [u8; 8] = [0x00, 0x66, 0xff, 0xff, 0xff, 0x7e, 0x3c, 0x18];
        let pixel = |index: usize| match ROWS[index / 8] >> (index % 8) & 1 {
            0 => [0; 4],
            _ => [232, 48, 72, 255],
        };
        let pixels = (0..64).map(pixel).collect();
        Icon { side: 8, pixels }
    }

    #[cfg(feature = "cli")]
    pub fn png(&self, side: usize) -> Vec<u8> {
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, side as u32, side as u32);
        encoder.set_color(png::ColorType::Rgba);
        (encoder.write_header())
            .and_then(|mut writer| writer.write_image_data(&self.scaled(side)))
            .expect("the pixels fit the header");
        png
    }

    /// Its RGBA bytes at another size. Enlarged pixels stay sharp.
    pub fn scaled(&self, side: usize) -> Vec<u8> {
        let covered = |at: usize| {
            let start = at * self.side / side;
            start..((at + 1) * self.side / side).max(start + 1)
        };
        let pixel = |index: usize| {
            let rows = covered(index / side).map(|y| &self.pixels[y * self.side..]);
            blend(rows.flat_map(|row| &row[covered(index % side)]))
        };
        (0..side * side).flat_map(pixel).collect()
    }
}

/// Colours count by their opacity, so that a transparent background leaves no fringe.
fn blend<'a>(pixels: impl Iterator<Item = &'a Pixel>) -> Pixel {
    let (mut colour, mut opacity, mut count) = ([0_u64; 3], 0_u64, 0_u64);
    for pixel in pixels {
        let alpha = u64::from(pixel[3]);
        (colour.iter_mut().zip(pixel)).for_each(|(sum, &part)| *sum += u64::from(part) * alpha);
        (opacity, count) = (opacity + alpha, count + 1);
    }
    let [red, green, blue] = colour.map(|sum| (sum / opacity.max(1)) as u8);
    [red, green, blue, (opacity / count) as u8]
}

fn decode(png: &[u8]) -> Option<Vec<Pixel>> {
    let mut decoder = Decoder::new(png);
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let mut reader = decoder.read_info().ok()?;
    // The decoder would panic on such a palette.
    let palette = reader.info().palette.as_deref().unwrap_or_default();
    if palette.len() % 3 != 0 || palette.len() > 3 * 256 {
        return None;
    }
    let mut samples = vec![0; reader.output_buffer_size()];
    let frame = reader.next_frame(&mut samples).ok()?;
    let pixels = samples.chunks(frame.color_type.samples());
    pixels
        .map(|pixel| match *pixel {
            [grey] => Some([grey, grey, grey, 255]),
            [grey, alpha] => Some([grey, grey, grey, alpha]),
            [red, green, blue] => Some([red, green, blue, 255]),
            _ => pixel.try_into().ok(),
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn enlarging_is_sharp_and_shrinking_ignores_what_is_transparent() {
        let (red, clear) = ([200, 0, 0, 255], [0, 255, 0, 0]);
        let icon = Icon {
            side: 2,
            pixels: vec![red, clear, clear, red],
        };
        assert_eq!(icon.scaled(1), [200, 0, 0, 127]);
        assert_eq!(icon.scaled(4)[..16], [red, red, [0; 4], [0; 4]].concat());
    }
}
