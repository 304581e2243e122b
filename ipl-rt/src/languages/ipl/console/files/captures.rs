//! The files that a run writes as its frames go by.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::card::Content;
use super::images::{Gif, write_png};
use super::recorder::Recorder;
use super::wav::Wav;
use crate::languages::ipl::console::clock::Cause;
use crate::languages::ipl::console::machine::{Keys, Picture, Samples};
use crate::languages::ipl::options::Options;

type Result<T = ()> = std::result::Result<T, String>;

pub struct Captures {
    recording: Output<Recorder>,
    trace: Output<BufWriter<File>>,
    wav: Output<Wav>,
    gif: Output<Gif>,
    screenshot: Output<File>,
    /// That of the frame at which `--frames` ended the run.
    last_picture: Option<Picture>,
}

/// A writer that may not have been asked for, with the path that its errors name.
struct Output<W>(Option<(PathBuf, W)>);

impl Captures {
    pub fn create(
        options: &Options,
        seed: Option<i64>,
        card: Option<&Content>,
    ) -> Result<Captures> {
        // No file is emptied until all of them are known to open.
        let recording = Output::open(&options.record)?;
        let trace = Output::open(&options.trace)?;
        let wav = Output::open(&options.wav)?;
        let gif = Output::open(&options.gif)?;
        let screenshot = Output::open(&options.screenshot)?;
        Ok(Captures {
            recording: recording.start(|file| Recorder::new(file, seed, card))?,
            trace: trace.start(|file| Ok(BufWriter::new(file)))?,
            wav: wav.start(Wav::new)?,
            gif: gif.start(Gif::new)?,
            screenshot: screenshot.start(Ok)?,
            last_picture: None,
        })
    }

    pub fn need_picture(&self, is_last: bool) -> bool {
        self.trace.0.is_some() || self.gif.0.is_some() || is_last && self.screenshot.0.is_some()
    }

    pub fn need_sound(&self) -> bool {
        self.trace.0.is_some() || self.wav.0.is_some()
    }

    pub fn add_input(&mut self, frame: u64, keys: Keys, cause: Cause, passes: u32) -> Result {
        self.recording
            .write(|recorder| recorder.add(frame, keys, cause, passes))
    }

    /// See [`Recorder::reach`].
    pub fn reach(&mut self, frame: u64, passes: u32) -> Result {
        self.recording
            .write(|recorder| recorder.reach(frame, passes))
    }

    /// Takes the picture and the sound whenever they are needed.
    pub fn add_output(
        &mut self,
        frame: u64,
        picture: Option<Picture>,
        samples: Option<&Samples>,
        is_last: bool,
    ) -> Result {
        if let Some(picture) = &picture {
            self.gif.write(|gif| gif.add(picture))?;
        }
        if let Some(samples) = samples {
            let sound = samples.map(i16::to_le_bytes);
            self.wav.write(|wav| wav.add(sound.as_flattened()))?;
            if let Some(picture) = &picture {
                self.trace.write(|trace| {
                    let colors: Vec<_> = picture.colors().collect();
                    let seen = crc32fast::hash(colors.as_flattened());
                    let heard = crc32fast::hash(sound.as_flattened());
                    writeln!(trace, "{frame} {seen:08x} {heard:08x}")
                })?;
            }
        }
        self.last_picture = picture.filter(|_| is_last);
        Ok(())
    }

    /// Makes the files usable even if the process is killed.
    pub fn flush(&mut self) -> Result {
        self.recording.write(Recorder::flush)?;
        self.trace.write(Write::flush)?;
        self.wav.write(Wav::flush)
    }

    /// `screen` is what memory shows now. One file's failure does not keep the others unfinished.
    pub fn finish(self, screen: &Picture) -> Result {
        let last = self.last_picture.as_ref().unwrap_or(screen);
        let results = [
            self.recording.finish(|mut recorder| recorder.finish()),
            self.trace.finish(|mut trace| trace.flush()),
            self.wav.finish(|mut wav| wav.flush()),
            self.gif.finish(|gif| gif.finish(screen)),
            self.screenshot.finish(|file| write_png(&file, last)),
        ];
        results.into_iter().collect()
    }
}

impl Output<File> {
    fn open(path: &Option<PathBuf>) -> Result<Output<File>> {
        let open = |path: &PathBuf| {
            let file = File::options()
                .write(true)
                .create(true)
                .truncate(false)
                .open(path);
            naming(path, file).map(|file| (path.clone(), file))
        };
        path.as_ref().map(open).transpose().map(Output)
    }

    fn start<W>(self, writer: impl FnOnce(File) -> io::Result<W>) -> Result<Output<W>> {
        let Some((path, file)) = self.0 else {
            return Ok(Output(None));
        };
        if path.is_file() {
            naming(&path, file.set_len(0))?;
        }
        let writer = naming(&path, writer(file))?;
        Ok(Output(Some((path, writer))))
    }
}

impl<W> Output<W> {
    fn write(&mut self, write: impl FnOnce(&mut W) -> io::Result<()>) -> Result {
        (self.0.as_mut()).map_or(Ok(()), |(path, writer)| naming(path, write(writer)))
    }

    fn finish(self, finish: impl FnOnce(W) -> io::Result<()>) -> Result {
        (self.0).map_or(Ok(()), |(path, writer)| naming(&path, finish(writer)))
    }
}

fn naming<T>(path: &Path, result: io::Result<T>) -> Result<T> {
    result.map_err(|error| format!("cannot write {}: {error}", path.display()))
}
