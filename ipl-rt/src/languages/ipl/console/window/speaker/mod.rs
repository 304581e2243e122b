//! Streams the frames' samples, unchanged, to the sound device.
//!
//! The device's clock never quite agrees with the wall clock. Instead of bending the sound, frames
//! come slightly sooner or later, so that its buffer stays half full.

#[cfg_attr(target_os = "linux", path = "alsa.rs")]
#[cfg_attr(not(target_os = "linux"), path = "portable.rs")]
mod device;
#[cfg(any(test, not(target_os = "linux")))]
mod reservoir;

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use crate::languages::ipl::console::machine::Samples;
use crate::languages::ipl::console::machine::sound::FRAME_SAMPLES;
use crate::languages::ipl::console::warn;
use device::Device;

/// The device's buffer. Sound starts when it is full.
const BUFFER_FRAMES: usize = 3;
/// From an empty buffer to a full one, the length of a frame changes by this share.
const STEERING: f32 = 0.01;
/// Sound that waits behind a buffer this full would stay late for a long time, and is dropped.
const OVERFULL: f32 = 0.9;
const QUEUE_FRAMES: usize = 8;
/// A game waits no longer for its device to open, or to play its last sound.
const PATIENCE: Duration = Duration::from_millis(500);
/// How often a game with no device looks for one.
const RETRY: Duration = Duration::from_secs(1);

pub struct Speaker {
    frames: Option<SyncSender<Samples>>,
    /// The bits of an `f32`.
    pace: Arc<AtomicU32>,
    /// Speaks when the device has first been tried, and hangs up when it has closed for good.
    progress: Receiver<()>,
}

impl Speaker {
    /// With no device it gives one warning, and takes sound unplayed until there is one.
    pub fn open() -> Speaker {
        let (frames, queue) = mpsc::sync_channel(QUEUE_FRAMES);
        let (report, progress) = mpsc::channel();
        let pace = Arc::new(AtomicU32::new(1_f32.to_bits()));
        let steered = pace.clone();
        let silent = |reason| warn(format_args!("no sound, so the game runs silent: {reason}"));
        let spawned = thread::Builder::new().spawn(move || {
            let mut device = Device::open();
            let _ = report.send(());
            let mut has_warned = false;
            while let Err(reason) = device.and_then(|device| stream(device, &queue, &steered)) {
                steered.store(1_f32.to_bits(), Ordering::Relaxed);
                if !std::mem::replace(&mut has_warned, true) {
                    silent(reason);
                }
                if !discard_for(RETRY, &queue) {
                    return;
                }
                device = Device::open();
            }
        });
        if let Err(error) = spawned {
            silent(error.to_string());
        }
        let _ = progress.recv_timeout(PATIENCE);
        Speaker {
            frames: Some(frames),
            pace,
            progress,
        }
    }

    /// Never waits: a device that has stalled loses sound, and the game goes on.
    pub fn play(&mut self, samples: &Samples) {
        if let Some(frames) = &self.frames {
            let _ = frames.try_send(*samples);
        }
    }

    /// The length of the next frame, as a share of the usual.
    pub fn pace(&self) -> f32 {
        f32::from_bits(self.pace.load(Ordering::Relaxed))
    }
}

impl Drop for Speaker {
    fn drop(&mut self) {
        self.frames = None;
        while self.progress.recv_timeout(PATIENCE).is_ok() {}
    }
}

fn stream(
    mut device: Device,
    queue: &Receiver<Samples>,
    steered: &AtomicU32,
) -> Result<(), String> {
    // PulseAudio stumbles once as a new stream starts, and in silence that is not heard.
    device.write(&[0; BUFFER_FRAMES * FRAME_SAMPLES])?;
    for samples in queue {
        let fullness = device.fullness();
        steered.store(pace(fullness).to_bits(), Ordering::Relaxed);
        device.write(&samples)?;
        if fullness > OVERFULL {
            queue.try_iter().for_each(drop);
        }
    }
    Ok(())
}

/// Whether the game is still running afterwards.
fn discard_for(time: Duration, queue: &Receiver<Samples>) -> bool {
    let start = Instant::now();
    while let Some(left) = time.checked_sub(start.elapsed()) {
        if queue.recv_timeout(left) == Err(RecvTimeoutError::Disconnected) {
            return false;
        }
    }
    true
}

/// An empty buffer says nothing about the device's clock: sound has stopped, or goes to a file.
fn pace(fullness: f32) -> f32 {
    if fullness > 0.0 {
        1.0 + (fullness.min(1.0) - 0.5) * STEERING
    } else {
        1.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_hour_with_a_fast_or_slow_device_neither_drains_nor_fills_the_buffer() {
        let buffer = BUFFER_FRAMES as f32;
        for device_speed in [0.999, 1.0, 1.001] {
            let mut buffered = buffer - 1.0;
            for _ in 0..90_000 {
                buffered += 1.0 - pace(buffered / buffer) * device_speed;
                assert!(
                    (1.0..=buffer - 1.0).contains(&buffered),
                    "{device_speed}: {buffered}"
                );
            }
        }
    }
}
