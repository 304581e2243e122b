//! Reads what the console writes of its frames.

use std::fs::{self, File};
use std::path::Path;

/// The checksums of each frame, as `--trace` writes them.
#[derive(Debug, PartialEq, Eq)]
pub struct Trace {
    pub pictures: Vec<u32>,
    pub sounds: Vec<u32>,
}

impl Trace {
    /// The file may be growing, or not be there yet.
    pub fn read(path: &Path) -> Trace {
        let text = fs::read_to_string(path).unwrap_or_default();
        let whole_lines = text
            .split_inclusive('\n')
            .filter(|line| line.ends_with('\n'));
        let checksums = |line: &str| {
            let field = |index| u32::from_str_radix(line.split_whitespace().nth(index)?, 16).ok();
            field(1)
                .zip(field(2))
                .expect("a frame's number and two checksums")
        };
        let (pictures, sounds) = whole_lines.map(checksums).unzip();
        Trace { pictures, sounds }
    }

    /// The checksums of little-endian samples.
    pub fn sounds_of(samples: &[u8]) -> Vec<u32> {
        samples.chunks(1764 * 2).map(crc32fast::hash).collect()
    }
}

/// The pixels of a screenshot, as RGB.
pub fn read_png(path: &Path) -> Vec<u8> {
    let mut reader = png::Decoder::new(File::open(path).unwrap())
        .read_info()
        .unwrap();
    let mut pixels = vec![0; reader.output_buffer_size()];
    reader.next_frame(&mut pixels).unwrap();
    pixels
}
