//! Sound as a WAV file.

use std::io::{self, BufWriter, Seek, SeekFrom, Write};

use super::storage::{self, File};
use crate::languages::ipl::console::machine::sound::SAMPLE_RATE;

/// The header's bytes after its first length.
const HEADER_REST: u32 = 36;
/// Players take this length to mean "up to the end of the file".
const UNKNOWN_LENGTH: u32 = u32::MAX - HEADER_REST;

pub struct Wav {
    out: BufWriter<File>,
    can_rewind: bool,
    length: u32,
}

impl Wav {
    pub fn new(file: File) -> io::Result<Wav> {
        let can_rewind = storage::can_rewind(&file)?;
        let mut out = BufWriter::new(file);
        out.write_all(&header(UNKNOWN_LENGTH))?;
        Ok(Wav {
            out,
            can_rewind,
            length: 0,
        })
    }

    /// Takes little-endian samples.
    pub fn add(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.length = self
            .length
            .saturating_add(bytes.len() as u32)
            .min(UNKNOWN_LENGTH);
        self.out.write_all(bytes)
    }

    /// Leaves a complete file.
    pub fn flush(&mut self) -> io::Result<()> {
        if self.can_rewind {
            self.out.rewind()?;
            self.out.write_all(&header(self.length))?;
            self.out.seek(SeekFrom::End(0))?;
        }
        self.out.flush()
    }
}

fn header(length: u32) -> Vec<u8> {
    let (format_length, pcm, channels, sample_bytes) = (16_u32, 1_u16, 1_u16, 2_u16);
    let fields: [&[u8]; 12] = [
        b"RIFF",
        &(HEADER_REST + length).to_le_bytes(),
        b"WAVEfmt ",
        &format_length.to_le_bytes(),
        &pcm.to_le_bytes(),
        &channels.to_le_bytes(),
        &SAMPLE_RATE.to_le_bytes(),
        &(SAMPLE_RATE * u32::from(sample_bytes)).to_le_bytes(),
        &sample_bytes.to_le_bytes(),
        &(sample_bytes * 8).to_le_bytes(),
        b"data",
        &length.to_le_bytes(),
    ];
    fields.concat()
}
