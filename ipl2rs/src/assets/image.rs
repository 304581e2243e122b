//! A picture in the console's 15-bit colours, whatever file it came from.

use super::layout::Size;

/// Enough for a map of 85 screens.
const MOST_PIXELS: usize = 2048 * 2048;

/// `None` is transparent.
pub type Colour = Option<u16>;

#[derive(Default)]
pub struct Image {
    pub size: Size,
    /// Row by row.
    pub colours: Vec<Colour>,
    /// If it is indexed: its palette, and the index of each pixel.
    pub indexed: Option<(Vec<u16>, Vec<u8>)>,
    /// The content of the chunk [`NOTE`](super::layout::NOTE).
    pub note: Vec<u8>,
    /// The size of one frame, if it is several of them, each below the last.
    pub frame: Option<Size>,
}

pub fn word(red: u8, green: u8, blue: u8) -> u16 {
    u16::from(red >> 3) << 10 | u16::from(green >> 3) << 5 | u16::from(blue >> 3)
}

pub fn colour([red, green, blue, opacity]: [u8; 4]) -> Colour {
    (opacity >= 128).then(|| word(red, green, blue))
}

/// For before a picture is decoded.
pub fn check_size((width, height): Size) -> Result<(), String> {
    match width.saturating_mul(height) {
        1..=MOST_PIXELS => Ok(()),
        0 => Err("is an empty picture".into()),
        _ => Err(format!(
            "is {width}x{height} pixels, and a picture may have as many as 2048x2048 has"
        )),
    }
}

impl Image {
    /// Makes it indexed, if `palette` has all its colours. `clear` is the transparent entry.
    pub fn index_by(&mut self, palette: Vec<u16>, clear: Option<u8>) {
        let mut entries: Vec<u8> = (0..=255).take(palette.len()).collect();
        entries.sort_by_key(|&entry| Some(entry) == clear);
        let index = |colour: &Colour| match *colour {
            None => Some(clear.unwrap_or(0)),
            Some(word) => (entries.iter().copied()).find(|&at| palette[usize::from(at)] == word),
        };
        let indices: Option<Vec<u8>> = self.colours.iter().map(index).collect();
        self.indexed = indices.map(|indices| (palette, indices));
    }

    /// The index that its transparent pixels have.
    pub fn clear_index(&self) -> Option<u8> {
        let pixel = self.colours.iter().position(Option::is_none)?;
        Some(self.indexed.as_ref()?.1[pixel])
    }
}
