//! Plays a tune by setting a channel's registers once a frame, as a program could.

use std::f64::consts::TAU;

use super::memory::{self, Memory, channel};
use crate::languages::ipl::notation::notes;
use crate::languages::ipl::notation::tune::{Sound, Style, Tune, Wave};

const ATTACK: u16 = 2;
const RELEASE: u16 = 30;
/// A lasting note falls to two thirds of its volume in this time, so that the next is heard to start.
const DECAY: u16 = 120;
const TWO_THIRDS: u8 = 0x20;
/// A period of noise has 256 different samples, so it is played this much slower than a tone.
const NOISE_SLOWNESS: f64 = 16.0;

pub struct Player {
    text: String,
    tune: Option<Tune>,
    step: usize,
    frame: u8,
    /// The note that sounds, and its pitch by now.
    note: Option<(Style, f64)>,
    /// The wave that a tune has put in the channel.
    wave: Option<Wave>,
}

impl Player {
    pub const SILENT: Player = Player {
        text: String::new(),
        tune: None,
        step: 0,
        frame: 0,
        note: None,
        wave: None,
    };

    pub fn is_repeating(&self, text: &str) -> bool {
        (self.tune.as_ref()).is_some_and(|tune| tune.repeat_from.is_some() && self.text == text)
    }

    pub fn start(&mut self, index: usize, memory: &mut Memory, text: String, tune: Tune) {
        // One tune's wave must not colour the next, but one that the program has set stays.
        let own = wave_of(index, memory);
        if self.wave.is_some_and(|wave| *own == samples(wave)) && !tune.steps.is_empty() {
            own.copy_from_slice(&samples(Wave::Square));
            self.wave = None;
        }
        release(index, memory);
        *self = Player {
            text,
            tune: Some(tune),
            wave: self.wave,
            ..Player::SILENT
        };
    }

    /// Sets the registers of channel `index` for the next frame of sound.
    pub fn advance(&mut self, index: usize, memory: &mut Memory) {
        let Some(tune) = &self.tune else { return };
        if self.step == tune.steps.len() {
            self.step = tune.repeat_from.unwrap_or(self.step);
        }
        let Some(&(sound, style)) = tune.steps.get(self.step) else {
            if self.note.is_some_and(|(style, _)| style.fade == 0) {
                release(index, memory);
            }
            self.tune = None;
            return;
        };
        match sound {
            Sound::Note(pitch) if self.frame == 0 => self.strike(index, memory, pitch, style),
            Sound::Rest if self.frame == 0 => {
                self.note = None;
                release(index, memory);
            }
            _ => {}
        }
        if let Some((style, pitch)) = &mut self.note {
            let is_noise = style.wave == Some(Wave::Noise);
            let word = notes::word(*pitch) / if is_noise { NOISE_SLOWNESS } else { 1.0 };
            set(index, memory, channel::FREQUENCY, word as u16);
            *pitch += style.slide;
        }
        self.frame = (self.frame + 1) % style.frames;
        self.step += usize::from(self.frame == 0);
    }

    fn strike(&mut self, index: usize, memory: &mut Memory, pitch: i32, style: Style) {
        if let Some(wave) = style.wave {
            wave_of(index, memory).copy_from_slice(&samples(wave));
            self.wave = Some(wave);
        }
        let (decay, sustain) = match style.fade {
            0 => (DECAY, TWO_THIRDS),
            fade => (fade, 0),
        };
        set(index, memory, channel::ATTACK, ATTACK);
        set(index, memory, channel::DECAY, decay);
        set(index, memory, channel::RELEASE, RELEASE);
        memory.0[register(index, channel::CONTROL)] =
            channel::START_REQUEST | sustain | style.volume;
        self.note = Some((style, pitch.into()));
    }
}

fn register(index: usize, register: usize) -> usize {
    memory::CHANNELS + index * channel::STRIDE + register
}

fn set(index: usize, memory: &mut Memory, which: usize, word: u16) {
    memory.set_word(register(index, which), word);
}

fn release(index: usize, memory: &mut Memory) {
    memory.0[register(index, channel::CONTROL)] |= channel::RELEASE_REQUEST;
}

fn wave_of(index: usize, memory: &mut Memory) -> &mut [u8] {
    &mut memory.0[memory::WAVES + index * 256..][..256]
}

/// The noise is always the same, so that a tune leaves the program's random numbers alone.
fn samples(wave: Wave) -> [u8; 256] {
    let mut noise = 1_u32;
    std::array::from_fn(|at| {
        let at = at as i32;
        let sample = match wave {
            Wave::Square => {
                if at <= 128 {
                    -127
                } else {
                    127
                }
            }
            Wave::Pulse => {
                if at < 64 {
                    127
                } else {
                    -42
                }
            }
            Wave::Triangle => 127 - (2 * at - 255).abs(),
            Wave::Saw => at - 128,
            Wave::Sine => (127.0 * (f64::from(at) * TAU / 256.0).sin()).round() as i32,
            Wave::Noise => {
                noise = noise.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                (noise >> 24) as i32
            }
        };
        sample as u8
    })
}
