//! Writes a .keys file from which [`Script`](super::Script) repeats a session.

use std::io::{self, BufWriter, Seek, SeekFrom, Write};

use super::card::Content;
use super::script::PATIENCE;
use super::storage::{self, File};
use crate::languages::ipl::console::clock::Cause;
use crate::languages::ipl::console::machine::Keys;

pub struct Recorder {
    out: BufWriter<File>,
    /// Whether a last line can be written now and replaced later, which in a pipe it cannot.
    can_rewind: bool,
    frames: u64,
    keys: Keys,
    patience: u32,
}

impl Recorder {
    pub fn new(file: File, seed: Option<i64>, card: Option<&Content>) -> io::Result<Recorder> {
        let can_rewind = storage::can_rewind(&file)?;
        let mut out = BufWriter::new(file);
        writeln!(out, "# A recorded session. Replay it with --keys.")?;
        if let Some(seed) = seed {
            writeln!(out, "seed {seed}")?;
        }
        if let Some(card) = card {
            write!(out, "card ")?;
            card.iter().try_for_each(|byte| write!(out, "{byte:02x}"))?;
            writeln!(out)?;
        }
        Ok(Recorder {
            out,
            can_rewind,
            frames: 0,
            keys: Keys::default(),
            patience: PATIENCE,
        })
    }

    /// Notes that `frame` began after the main program had made `passes`.
    pub fn add(&mut self, frame: u64, keys: Keys, cause: Cause, passes: u32) -> io::Result<()> {
        self.frames = frame + 1;
        let patience = match cause {
            Cause::Passes => passes.min(PATIENCE),
            Cause::Wait if passes >= self.patience => PATIENCE,
            Cause::Wait => self.patience,
        };
        if std::mem::replace(&mut self.patience, patience) != patience {
            writeln!(self.out, "passes {frame} {patience}")?;
        }
        if std::mem::replace(&mut self.keys, keys) != keys {
            writeln!(self.out, "{frame}{keys}")?;
        }
        Ok(())
    }

    /// Lets a replay go on as far as `passes` into the time before `frame`.
    pub fn reach(&mut self, frame: u64, passes: u32) -> io::Result<()> {
        if frame < self.frames {
            return Ok(());
        }
        self.add(frame, self.keys, Cause::Wait, passes)
    }

    /// Leaves a complete file, in case the process is killed. What comes later is always longer
    /// than the last line that it replaces.
    pub fn flush(&mut self) -> io::Result<()> {
        if self.can_rewind {
            let end = self.out.stream_position()?;
            self.finish()?;
            self.out.seek(SeekFrom::Start(end))?;
        }
        self.out.flush()
    }

    pub fn finish(&mut self) -> io::Result<()> {
        writeln!(self.out, "frames {}", self.frames)?;
        self.out.flush()
    }
}
