//! Samples that wait for a device to ask for them, at a rate of its own.

use std::collections::VecDeque;

use super::BUFFER_FRAMES;
use crate::languages::ipl::console::machine::sound::{FRAME_SAMPLES, SAMPLE_RATE};

const CAPACITY: usize = BUFFER_FRAMES * FRAME_SAMPLES;

pub struct Reservoir {
    samples: VecDeque<i16>,
    /// One that has run dry fills up first, so that one gap is not followed by many.
    is_playing: bool,
    device_rate: u32,
    /// How far the device is from the first sample to the second, out of `device_rate`.
    phase: u32,
}

impl Reservoir {
    pub fn new(device_rate: u32) -> Reservoir {
        Reservoir {
            samples: VecDeque::with_capacity(2 * CAPACITY),
            is_playing: false,
            device_rate: device_rate.max(1),
            phase: 0,
        }
    }

    pub fn fullness(&self) -> f32 {
        self.samples.len() as f32 / CAPACITY as f32
    }

    /// Drops the samples if the device has stopped asking for any.
    pub fn add(&mut self, samples: &[i16]) {
        if self.samples.len() <= CAPACITY {
            self.samples.extend(samples);
        }
        self.is_playing |= self.samples.len() >= CAPACITY;
    }

    pub fn next_sample(&mut self) -> f32 {
        self.is_playing &= self.samples.len() >= 2;
        if !self.is_playing {
            return 0.0;
        }
        let [this, next] = [0, 1].map(|index| f32::from(self.samples[index]) / 32768.0);
        let sample = this + (next - this) * (self.phase as f32 / self.device_rate as f32);
        self.phase += SAMPLE_RATE;
        while self.phase >= self.device_rate {
            self.phase -= self.device_rate;
            self.samples.pop_front();
        }
        sample
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ramp_keeps_its_length_in_time_and_is_followed_by_silence() {
        let ramp: Vec<i16> = (0..CAPACITY as i16).collect();
        for rate in [16_000, 44_100, 48_000, 192_000] {
            let mut reservoir = Reservoir::new(rate);
            reservoir.add(&ramp);
            assert_eq!(reservoir.fullness(), 1.0);
            let tenth: Vec<f32> = (0..=rate / 10).map(|_| reservoir.next_sample()).collect();
            assert!(tenth.is_sorted());
            assert_eq!(tenth.last(), Some(&(4410.0 / 32768.0)), "{rate}");
            assert_eq!((0..rate).map(|_| reservoir.next_sample()).last(), Some(0.0));
        }
    }
}
