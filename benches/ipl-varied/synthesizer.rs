//! A synthesizer plays a made-up tune: each note is a voice with oscillators, envelopes and a
//! filter, and the mix passes through a chain of effects.

const N: usize = 300;

const RATE: f64 = 22050.0;
const BEAT: usize = 2756;
const SCALE: [usize; 5] = [0, 3, 5, 7, 10];

const SEED: u32 = 808;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

fn pitch(semitones: usize) -> f64 {
    (0..semitones).fold(55.0, |frequency, _| frequency * 1.0594630943592953)
}

#[derive(Clone, Copy)]
enum Shape {
    Saw,
    Square,
    Triangle,
    Hiss,
    Sine,
}

struct Oscillator {
    shape: Shape,
    phase: f64,
    step: f64,
}

impl Oscillator {
    fn new(shape: Shape, frequency: f64) -> Oscillator {
        Oscillator {
            shape,
            phase: 0.0,
            step: frequency / RATE,
        }
    }

    fn next(&mut self, random: &mut Random) -> f64 {
        self.phase += self.step;
        if self.phase >= 1.0 {
            self.phase -= 1.0;
        }
        match self.shape {
            Shape::Saw => 2.0 * self.phase - 1.0,
            Shape::Square if self.phase < 0.5 => 1.0,
            Shape::Square => -1.0,
            Shape::Triangle => 4.0 * (self.phase - 0.5).abs() - 1.0,
            Shape::Hiss => random.below(2001) as f64 / 1000.0 - 1.0,
            Shape::Sine => {
                let x = 1.0 - 2.0 * self.phase;
                4.0 * x * (1.0 - x.abs())
            }
        }
    }
}

#[derive(PartialEq)]
enum Stage {
    Attack,
    Decay,
    Sustain,
    Release,
    Done,
}

struct Envelope {
    attack: f64,
    decay: f64,
    sustain: f64,
    release: f64,
    hold: isize,
    stage: Stage,
    level: f64,
}

impl Envelope {
    fn new(attack: f64, decay: f64, sustain: f64, release: f64, hold: usize) -> Envelope {
        Envelope {
            attack,
            decay,
            sustain,
            release,
            hold: hold as isize,
            stage: Stage::Attack,
            level: 0.0,
        }
    }

    fn next(&mut self) -> f64 {
        self.hold -= 1;
        if self.hold == 0 {
            self.stage = Stage::Release;
        }
        match self.stage {
            Stage::Attack => {
                self.level += 1.0 / (self.attack * RATE);
                if self.level >= 1.0 {
                    self.stage = Stage::Decay;
                }
            }
            Stage::Decay => {
                self.level -= 1.0 / (self.decay * RATE);
                if self.level <= self.sustain {
                    self.stage = Stage::Sustain;
                }
            }
            Stage::Release => {
                self.level -= 1.0 / (self.release * RATE);
                if self.level <= 0.0 {
                    self.level = 0.0;
                    self.stage = Stage::Done;
                }
            }
            Stage::Sustain | Stage::Done => {}
        }
        self.level
    }
}

#[derive(Default)]
struct Filter {
    damping: f64,
    low: f64,
    band: f64,
    high: f64,
}

impl Filter {
    fn new(damping: f64) -> Filter {
        Filter {
            damping,
            ..Filter::default()
        }
    }

    fn feed(&mut self, input: f64, cutoff: f64) {
        let f = std::f64::consts::TAU * cutoff / RATE;
        self.low += f * self.band;
        self.high = input - self.low - self.damping * self.band;
        self.band += f * self.high;
    }
}

enum Patch {
    Bass {
        wave: Oscillator,
        sweep: Envelope,
        tone: Filter,
    },
    Pad {
        waves: [Oscillator; 3],
        wobble: Oscillator,
        tone: Filter,
    },
    Lead {
        wave: Oscillator,
        tremolo: Oscillator,
    },
    Drum {
        wave: Oscillator,
        cutoff: f64,
        tone: Filter,
    },
}

struct Voice {
    volume: f64,
    envelope: Envelope,
    patch: Patch,
}

impl Voice {
    fn bass(frequency: f64) -> Voice {
        Voice {
            volume: 0.3,
            envelope: Envelope::new(0.005, 0.3, 0.6, 0.08, BEAT),
            patch: Patch::Bass {
                wave: Oscillator::new(Shape::Square, frequency),
                sweep: Envelope::new(0.002, 0.15, 0.1, 0.1, BEAT),
                tone: Filter::new(0.5),
            },
        }
    }

    fn pad(frequency: f64) -> Voice {
        let waves =
            [0.995, 1.0, 1.006].map(|detune| Oscillator::new(Shape::Saw, frequency * detune));
        Voice {
            volume: 0.06,
            envelope: Envelope::new(0.3, 0.8, 0.7, 0.5, 7 * BEAT),
            patch: Patch::Pad {
                waves,
                wobble: Oscillator::new(Shape::Sine, 0.7),
                tone: Filter::new(1.0),
            },
        }
    }

    fn lead(frequency: f64, beats: usize) -> Voice {
        Voice {
            volume: 0.25,
            envelope: Envelope::new(0.01, 0.2, 0.5, 0.2, beats * BEAT),
            patch: Patch::Lead {
                wave: Oscillator::new(Shape::Triangle, frequency),
                tremolo: Oscillator::new(Shape::Sine, 6.0),
            },
        }
    }

    fn drum(cutoff: f64) -> Voice {
        Voice {
            volume: 0.2,
            envelope: Envelope::new(0.001, 0.08, 0.2, 0.1, BEAT / 4),
            patch: Patch::Drum {
                wave: Oscillator::new(Shape::Hiss, 1.0),
                cutoff,
                tone: Filter::new(0.8),
            },
        }
    }

    fn sample(&mut self, random: &mut Random) -> f64 {
        let signal = match &mut self.patch {
            Patch::Bass { wave, sweep, tone } => {
                tone.feed(wave.next(random), 150.0 + 1200.0 * sweep.next());
                tone.low
            }
            Patch::Pad {
                waves,
                wobble,
                tone,
            } => {
                let mixed = waves.iter_mut().map(|wave| wave.next(random)).sum();
                tone.feed(mixed, 900.0 + 500.0 * wobble.next(random));
                tone.low
            }
            Patch::Lead { wave, tremolo } => wave.next(random) * (1.0 + 0.2 * tremolo.next(random)),
            Patch::Drum { wave, cutoff, tone } => {
                tone.feed(wave.next(random), *cutoff);
                if *cutoff > 2000.0 {
                    tone.high
                } else {
                    tone.band
                }
            }
        };
        signal * self.envelope.next() * self.volume
    }
}

type Effect = Box<dyn FnMut(f64) -> f64>;

fn echo(delay: usize, feedback: f64) -> Effect {
    let (mut line, mut at) = (vec![0.0; delay], 0);
    Box::new(move |input| {
        let output = input + line[at] * feedback;
        line[at] = output;
        at = (at + 1) % delay;
        output
    })
}

fn soft_clip(drive: f64) -> Effect {
    Box::new(move |input| input * drive / (1.0 + (input * drive).abs()))
}

fn compose(beat: usize, root: &mut usize, voices: &mut Vec<Voice>, random: &mut Random) {
    if beat.is_multiple_of(8) {
        *root = SCALE[random.below(SCALE.len())];
        voices.extend((0..3).map(|i| Voice::pad(pitch(24 + *root + SCALE[2 * i]))));
    }
    if beat.is_multiple_of(2) {
        voices.push(Voice::bass(pitch(*root + 12 * random.below(2))));
    }
    if random.below(3) > 0 {
        let frequency = pitch(36 + *root + SCALE[random.below(SCALE.len())]);
        voices.push(Voice::lead(frequency, 1 + random.below(3)));
    }
    voices.push(Voice::drum(if beat % 4 == 2 { 900.0 } else { 3000.0 }));
}

fn main() {
    let mut random = Random(SEED);
    let mut effects = [echo(3 * BEAT / 2, 0.35), echo(1103, 0.2), soft_clip(1.5)];
    let (mut voices, mut root, mut notes) = (Vec::new(), 0, 0);
    let (mut peak, mut crossings, mut previous, mut check) = (0, 0, 0, 0);
    for beat in 0..N {
        let sounding = voices.len();
        compose(beat, &mut root, &mut voices, &mut random);
        notes += voices.len() - sounding;
        for _ in 0..BEAT {
            let mixed: f64 = voices
                .iter_mut()
                .map(|voice| voice.sample(&mut random))
                .sum();
            let signal = effects
                .iter_mut()
                .fold(mixed, |signal, effect| effect(signal));
            let pcm = (signal * 32767.0).floor() as i32;
            peak = peak.max(pcm.abs());
            if previous < 0 && pcm >= 0 {
                crossings += 1;
            }
            previous = pcm;
            check = (check * 31 + pcm + 32768) % 1000003;
        }
        voices.retain(|voice| voice.envelope.stage != Stage::Done);
    }
    println!("{notes} notes\n{peak} {crossings}\n{check}");
}
