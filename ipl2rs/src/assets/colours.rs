//! Gives a picture's colours the console's 16 numbers.

use std::collections::BTreeSet;

use super::image::Image;
use super::layout::{COLOURS, Size, TRANSPARENT};

pub struct Numbered {
    pub palette: [u16; COLOURS],
    /// A colour number for each pixel, row by row.
    pub pixels: Vec<u8>,
}

/// What becomes of transparent pixels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clear {
    /// They have number 15, which sprites do not draw.
    Hidden,
    /// They have number 0, which is black unless a colour is given.
    Background(u16),
    /// They are black pixels like any other.
    Black,
}

pub struct TooMany {
    pub count: usize,
    room: usize,
    place: Size,
}

impl From<TooMany> for String {
    fn from(TooMany { count, room, place }: TooMany) -> String {
        let besides = if room < COLOURS {
            " besides transparency"
        } else {
            ""
        };
        format!(
            "has {count} colours, and there is room for {room}{besides}: the first one too many is \
             at x {}, y {}",
            place.0, place.1
        )
    }
}

/// Only the pixels that are `used` count.
pub fn number(image: &Image, used: &[usize], clear: Clear) -> Result<Numbered, TooMany> {
    let has_clear = used.iter().any(|&pixel| image.colours[pixel].is_none());
    let clear = match clear {
        Clear::Background(_) if !has_clear => Clear::Black,
        _ => clear,
    };
    let blank = if clear == Clear::Hidden {
        TRANSPARENT
    } else {
        0
    };
    let mut numbered = Numbered {
        palette: [0; COLOURS],
        pixels: vec![blank; image.colours.len()],
    };
    if !numbered.keep_numbers(image, used, clear) {
        numbered.number_in_order(image, used, clear)?;
    }
    if let Clear::Background(word) = clear {
        numbered.palette[0] = word;
    }
    Ok(numbered)
}

impl Numbered {
    /// An indexed picture keeps its palette, if its pixels use no index beyond the console's.
    fn keep_numbers(&mut self, image: &Image, used: &[usize], clear: Clear) -> bool {
        let Some((palette, indices)) = &image.indexed else {
            return false;
        };
        let is_drawn = |pixel: &&usize| clear == Clear::Black || image.colours[**pixel].is_some();
        let drawn = || used.iter().filter(is_drawn);
        let taken: BTreeSet<u8> = drawn().map(|&pixel| indices[pixel]).collect();
        if taken
            .last()
            .is_some_and(|&last| usize::from(last) >= COLOURS)
        {
            return false;
        }
        // The entry that has transparency's number moves to the one that transparency has freed.
        let reserved = match clear {
            Clear::Hidden => Some(TRANSPARENT),
            Clear::Background(_) => Some(0),
            Clear::Black => None,
        };
        let mut numbers: [u8; COLOURS] = std::array::from_fn(|number| number as u8);
        if let Some(reserved) = reserved.filter(|reserved| taken.contains(reserved)) {
            let mut candidates = image.clear_index().into_iter().chain(0..=TRANSPARENT);
            let Some(free) = candidates.find(|it| *it <= TRANSPARENT && !taken.contains(it)) else {
                return false;
            };
            numbers.swap(reserved.into(), free.into());
        }
        drawn().for_each(|&pixel| self.pixels[pixel] = numbers[usize::from(indices[pixel])]);
        for (number, &word) in numbers.into_iter().zip(palette) {
            self.palette[usize::from(number)] = word;
        }
        true
    }

    fn number_in_order(
        &mut self,
        image: &Image,
        used: &[usize],
        clear: Clear,
    ) -> Result<(), TooMany> {
        let colour = |pixel: usize| image.colours[pixel].or((clear == Clear::Black).then_some(0));
        let first = usize::from(matches!(clear, Clear::Background(_)));
        let end = COLOURS - usize::from(clear == Clear::Hidden);
        let mut next = first;
        for &pixel in used {
            let Some(word) = colour(pixel) else { continue };
            let known = (first..next).find(|&number| self.palette[number] == word);
            if known.is_none() && next == end {
                let all: BTreeSet<u16> = used.iter().filter_map(|&pixel| colour(pixel)).collect();
                return Err(TooMany {
                    count: all.len(),
                    room: end - first,
                    place: (pixel % image.size.0, pixel / image.size.0),
                });
            }
            let number = known.unwrap_or(next);
            next = next.max(number + 1);
            self.palette[number] = word;
            self.pixels[pixel] = number as u8;
        }
        Ok(())
    }
}
