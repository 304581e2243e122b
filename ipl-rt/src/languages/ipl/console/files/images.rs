//! Pictures as PNG and animated GIF files.

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use super::storage::File;
use crate::languages::ipl::console::machine::picture::{HEIGHT, WIDTH};
use crate::languages::ipl::console::machine::{FRAME_MILLISECONDS, Picture};

pub fn write_png(file: File, picture: &Picture) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    let mut encoder = png::Encoder::new(&mut out, WIDTH as u32, HEIGHT as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(picture.colors().collect::<Vec<_>>().as_flattened())?;
    writer.finish()?;
    out.flush()
}

pub struct Gif {
    encoder: gif::Encoder<BufWriter<File>>,
    previous: Option<Picture>,
}

impl Gif {
    pub fn new(file: File) -> io::Result<Gif> {
        let encoder = gif::Encoder::new(BufWriter::new(file), WIDTH as u16, HEIGHT as u16, &[]);
        let mut encoder = encoder.map_err(io_error)?;
        encoder
            .set_repeat(gif::Repeat::Infinite)
            .map_err(io_error)?;
        Ok(Gif {
            encoder,
            previous: None,
        })
    }

    /// Stores only the rectangle that has changed.
    pub fn add(&mut self, picture: &Picture) -> io::Result<()> {
        let (columns, rows) = match &self.previous {
            Some(previous) => changed_area(previous, picture),
            None => (0..WIDTH, 0..HEIGHT),
        };
        let lines = picture.pixels.chunks(WIDTH).take(rows.end).skip(rows.start);
        let frame = gif::Frame {
            delay: (FRAME_MILLISECONDS / 10) as u16,
            dispose: gif::DisposalMethod::Keep,
            left: columns.start as u16,
            top: rows.start as u16,
            width: columns.len() as u16,
            height: rows.len() as u16,
            palette: Some(picture.palette.concat()),
            buffer: lines
                .flat_map(|line| &line[columns.clone()])
                .copied()
                .collect(),
            ..gif::Frame::default()
        };
        self.previous = Some(picture.clone());
        self.encoder.write_frame(&frame).map_err(io_error)
    }

    /// A GIF cannot be empty, so if no frame was added it shows `screen`.
    pub fn finish(mut self, screen: &Picture) -> io::Result<()> {
        if self.previous.is_none() {
            self.add(screen)?;
        }
        self.encoder.into_inner().map_err(io_error)?.flush()
    }
}

/// The columns and rows that hold every difference, and at least one pixel.
fn changed_area(before: &Picture, after: &Picture) -> (Range<usize>, Range<usize>) {
    let pairs = before.colors().zip(after.colors()).enumerate();
    let cover = |a: Range<usize>, b: Range<usize>| a.start.min(b.start)..a.end.max(b.end);
    pairs
        .filter(|(_, (before, after))| before != after)
        .map(|(index, _)| (index % WIDTH, index / WIDTH))
        .map(|(x, y)| (x..x + 1, y..y + 1))
        .reduce(|a, b| (cover(a.0, b.0), cover(a.1, b.1)))
        .unwrap_or((0..1, 0..1))
}

fn io_error(error: impl Into<gif::EncodingError>) -> io::Error {
    match error.into() {
        gif::EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
