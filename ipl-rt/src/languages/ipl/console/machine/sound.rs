//! Four channels, each playing its wave under an envelope.
//!
//! Between two changes of stage a level moves in a straight line. Working a line at a time lets
//! a frame that nobody hears pass in a few steps, with the same effect on what follows.

use super::memory::{self, Memory, channel};

pub const SAMPLE_RATE: u32 = 44_100;
pub const FRAME_SAMPLES: usize = 1764;
const SAMPLES_PER_MILLISECOND: i64 = 44;

pub type Samples = [i16; FRAME_SAMPLES];

#[derive(Default)]
pub struct Synthesizer([Channel; 4]);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Channel {
    stage: Stage,
    phase: u32,
    level: i64,
    step: i64,
    countdown: i64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Off,
    Attack,
    Decay,
    Sustain,
    Release,
}

/// A channel's registers at the start of a frame. Times are in samples.
struct Registers {
    frequency: u32,
    attack: i64,
    decay: i64,
    release: i64,
    control: u8,
}

/// What a channel does for its next samples.
enum Stretch {
    /// For one sample it adds nothing, and its phase stands still.
    Skip,
    /// The level rises by `step` before each of them.
    Line { samples: usize, step: i64 },
}

const ONE_SAMPLE: Stretch = Stretch::Line {
    samples: 1,
    step: 0,
};

impl Synthesizer {
    /// Makes a frame of sound.
    pub fn mix(&mut self, memory: &mut Memory) -> Samples {
        let mut sums = [0; FRAME_SAMPLES];
        for (index, channel) in self.0.iter_mut().enumerate() {
            channel.play(index, memory, Some(&mut sums));
        }
        sums.map(|sum| (sum >> 32) as i16)
    }

    /// Has the effects of [`mix`](Self::mix), without making the samples.
    pub fn skip(&mut self, memory: &mut Memory) {
        for (index, channel) in self.0.iter_mut().enumerate() {
            channel.play(index, memory, None);
        }
    }
}

impl Channel {
    fn play(&mut self, index: usize, memory: &mut Memory, mut sums: Option<&mut [i64]>) {
        let base = memory::CHANNELS + index * channel::STRIDE;
        let mut registers = Registers::read(memory, base);
        let wave = &memory.0[memory::WAVES + index * 256..][..256];
        let mut done = 0;
        while done < FRAME_SAMPLES {
            let Stretch::Line { samples, step } = self.next(&mut registers, FRAME_SAMPLES - done)
            else {
                done += 1;
                continue;
            };
            if let Some(sums) = &mut sums {
                let (mut level, mut phase) = (self.level, self.phase);
                for sum in &mut sums[done..][..samples] {
                    level += step;
                    *sum += i64::from(wave[(phase >> 12) as usize & 255] as i8) * level;
                    phase = phase.wrapping_add(registers.frequency);
                }
            }
            self.level += step * samples as i64;
            self.phase = self
                .phase
                .wrapping_add(registers.frequency * samples as u32);
            done += samples;
        }
        memory.0[base + channel::CONTROL] = registers.control;
    }

    fn next(&mut self, registers: &mut Registers, most: usize) -> Stretch {
        let volume = i64::from(registers.control & channel::VOLUME_BITS) << 33;
        let sustain = i64::from((registers.control & channel::SUSTAIN_BITS) >> 4);
        let stage = self.stage;
        if stage == Stage::Sustain {
            self.level = volume * sustain / 3;
        }
        let is_steady = matches!(stage, Stage::Off | Stage::Sustain);
        let can_release = !matches!(stage, Stage::Off | Stage::Release);
        if registers.take(channel::START_REQUEST) {
            self.enter(Stage::Attack, volume - self.level, registers.attack);
        } else if can_release && registers.take(channel::RELEASE_REQUEST) {
            self.enter(Stage::Release, -self.level, registers.release);
        } else if is_steady {
            return Stretch::Line {
                samples: most,
                step: 0,
            };
        } else if self.countdown > 0 {
            let samples = most.min(self.countdown as usize);
            self.countdown -= samples as i64;
            return Stretch::Line {
                samples,
                step: self.step,
            };
        } else {
            match stage {
                Stage::Attack => {
                    self.enter(Stage::Decay, volume * sustain / 3 - volume, registers.decay);
                }
                // For one sample the hardware divides by 7 where it means 3.
                Stage::Decay => (self.stage, self.level) = (Stage::Sustain, volume * sustain / 7),
                _ => (self.stage, self.level) = (Stage::Off, 0),
            }
            return ONE_SAMPLE;
        }
        if is_steady { ONE_SAMPLE } else { Stretch::Skip }
    }

    fn enter(&mut self, stage: Stage, rise: i64, time: i64) {
        self.stage = stage;
        self.countdown = time + 1;
        self.step = rise / self.countdown;
    }
}

impl Registers {
    fn read(memory: &Memory, base: usize) -> Registers {
        let time = |register| i64::from(memory.word(base + register)) * SAMPLES_PER_MILLISECOND;
        Registers {
            frequency: memory.word(base + channel::FREQUENCY).into(),
            attack: time(channel::ATTACK),
            decay: time(channel::DECAY),
            release: time(channel::RELEASE),
            control: memory.0[base + channel::CONTROL],
        }
    }

    /// Whether `request` was made. It is withdrawn.
    fn take(&mut self, request: u8) -> bool {
        let was_made = self.control & request != 0;
        self.control &= !request;
        was_made
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::languages::ipl::random::{random, seed};

    #[test]
    fn skipping_a_frame_leaves_the_state_that_mixing_does() {
        seed(1);
        let [mut heard, mut unheard] = [(); 2].map(|()| Synthesizer::default());
        let mut memory = Memory::at_power_on();
        let mut loud_frames = 0;
        for _ in 0..500 {
            // Low bytes only, so that stages are short enough to end.
            let register = [1, 3, 5, 7, 8, 8][random(6).unwrap() as usize];
            let base = memory::CHANNELS + random(4).unwrap() as usize * channel::STRIDE;
            memory.0[base + register] = random(256).unwrap() as u8;
            let mut copy = memory.clone();
            loud_frames += usize::from(heard.mix(&mut memory) != [0; FRAME_SAMPLES]);
            unheard.skip(&mut copy);
            assert_eq!(heard.0, unheard.0);
            assert!(memory.0 == copy.0);
        }
        assert!(loud_frames > 250);
    }
}
