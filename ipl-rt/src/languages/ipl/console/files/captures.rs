//! The files that a run writes as its frames go by.

use std::io::{BufWriter, Write};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use super::card::Content;
use super::images::{Gif, write_png};
use super::output::{Output, Result};
use super::recorder::Recorder;
use super::storage::File;
use super::wav::Wav;
use crate::languages::ipl::console::clock::Cause;
use crate::languages::ipl::console::machine::{Keys, Memory, Picture, Samples};
use crate::languages::ipl::console::warn;
use crate::languages::ipl::options::Options;
use crate::process::interrupt::{self, Unfinished};
use crate::process::lock;

/// Another thread can finish them, should the program's own be stuck.
#[derive(Clone)]
pub struct SharedCaptures(Arc<Mutex<Captures>>);

pub struct Captures {
    recording: Output<Recorder>,
    trace: Output<BufWriter<File>>,
    wav: Output<Wav>,
    gif: Output<Gif>,
    screenshot: Output<File>,
    /// That of the frame at which `--frames` ended the run.
    last_picture: Option<Picture>,
    /// Memory as the last frame began, if a picture of it may be needed.
    last_memory: Box<Memory>,
    /// Whether the recording is a frame ahead of the other files.
    is_within_frame: bool,
}

impl SharedCaptures {
    pub fn create(
        options: &Options,
        seed: Option<i64>,
        card: Option<&Content>,
        boot_image: &Memory,
    ) -> Result<SharedCaptures> {
        // No file is touched until all of them are known to open.
        let recording = Output::open(&options.record)?;
        let trace = Output::open(&options.trace)?;
        let wav = Output::open(&options.wav)?;
        let gif = Output::open(&options.gif)?;
        let screenshot = Output::open(&options.screenshot)?;
        let captures = Arc::new(Mutex::new(Captures {
            recording: (recording.start(|file| Recorder::new(file, seed, card))?)
                .publish_if_new()?,
            trace: (trace.start(|file| Ok(BufWriter::new(file)))?).publish_if_new()?,
            wav: wav.start(Wav::new)?.publish_if_new()?,
            gif: gif.start(Gif::new)?,
            screenshot: screenshot.start(Ok)?,
            last_picture: None,
            last_memory: Box::new(boot_image.clone()),
            is_within_frame: false,
        }));
        interrupt::protect(&captures);
        Ok(SharedCaptures(captures))
    }

    pub fn lock(&self) -> MutexGuard<'_, Captures> {
        lock(&self.0)
    }

    /// For a program that has not stopped when it was asked to.
    pub fn finish_without_program(&self) {
        self.0.finish();
    }
}

impl Unfinished for Mutex<Captures> {
    fn finish(&self) {
        // The program halts before its next frame, but its handler may never get that far.
        for _ in 0..100 {
            let captures = lock(self);
            if !captures.is_within_frame || !captures.recording.is_open() {
                break;
            }
            drop(captures);
            std::thread::sleep(Duration::from_millis(3));
        }
        let mut captures = lock(self);
        let screen = Picture::of(&captures.last_memory);
        captures.finish(&screen).unwrap_or_else(warn);
    }
}

impl Captures {
    pub fn need_picture(&self, is_last: bool) -> bool {
        self.trace.is_open() || self.gif.is_open() || is_last && self.screenshot.is_open()
    }

    pub fn need_sound(&self) -> bool {
        self.trace.is_open() || self.wav.is_open()
    }

    pub fn note_memory(&mut self, memory: &Memory) {
        if self.screenshot.is_open() || self.gif.is_open() {
            self.last_memory.0 = memory.0;
        }
    }

    pub fn add_input(&mut self, frame: u64, keys: Keys, cause: Cause, passes: u32) -> Result {
        self.is_within_frame = true;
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
        self.is_within_frame = false;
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
        self.recording.publish(Recorder::flush)?;
        self.trace.publish(Write::flush)?;
        self.wav.publish(Wav::flush)
    }

    /// `screen` is what memory shows now. One file's failure does not keep the others unfinished.
    pub fn finish(&mut self, screen: &Picture) -> Result {
        let last = self.last_picture.as_ref().unwrap_or(screen);
        let results = [
            self.recording.finish(|mut recorder| recorder.finish()),
            self.trace.finish(|mut trace| trace.flush()),
            self.wav.finish(|mut wav| wav.flush()),
            self.gif.finish(|gif| gif.finish(screen)),
            self.screenshot.finish(|file| write_png(file, last)),
        ];
        results.into_iter().collect()
    }
}
