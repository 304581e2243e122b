//! The sound device on macOS and Windows, which asks for samples instead of being given them.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tinyaudio::{OutputDevice, OutputDeviceParameters, run_output_device};

use super::BUFFER_FRAMES;
use crate::languages::ipl::console::machine::sound::{FRAME_SAMPLES, SAMPLE_RATE};

const BUFFER_SAMPLES: usize = BUFFER_FRAMES * FRAME_SAMPLES;
const CHANNELS: usize = 2;

pub struct Device {
    buffer: Arc<Mutex<Buffer>>,
    _output: OutputDevice,
}

#[derive(Default)]
struct Buffer {
    samples: VecDeque<i16>,
    /// A buffer that has run dry fills up first, so that one gap is not followed by many.
    is_playing: bool,
}

impl Device {
    pub fn open() -> Result<Device, String> {
        let parameters = OutputDeviceParameters {
            sample_rate: SAMPLE_RATE as usize,
            channels_count: CHANNELS,
            channel_sample_count: FRAME_SAMPLES,
        };
        let buffer = Arc::new(Mutex::default());
        let source = buffer.clone();
        let output = run_output_device(parameters, move |out| lock(&source).take(out));
        let output = output.map_err(|reason| format!("no device opens ({reason})"))?;
        Ok(Device {
            buffer,
            _output: output,
        })
    }

    /// The share of the buffer that is still to be played.
    pub fn fullness(&self) -> f32 {
        lock(&self.buffer).samples.len() as f32 / BUFFER_SAMPLES as f32
    }

    /// Drops the samples if the device has stopped asking for any.
    pub fn write(&mut self, samples: &[i16]) -> Result<(), String> {
        let mut buffer = lock(&self.buffer);
        if buffer.samples.len() <= BUFFER_SAMPLES {
            buffer.samples.extend(samples);
        }
        buffer.is_playing |= buffer.samples.len() >= BUFFER_SAMPLES;
        Ok(())
    }
}

impl Buffer {
    fn take(&mut self, out: &mut [f32]) {
        for channels in out.chunks_mut(CHANNELS) {
            self.is_playing &= !self.samples.is_empty();
            let sample = self.samples.pop_front_if(|_| self.is_playing);
            channels.fill(f32::from(sample.unwrap_or(0)) / 32768.0);
        }
    }
}

fn lock(buffer: &Mutex<Buffer>) -> MutexGuard<'_, Buffer> {
    buffer.lock().unwrap_or_else(PoisonError::into_inner)
}
