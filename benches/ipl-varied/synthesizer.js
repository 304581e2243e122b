// A synthesizer plays a made-up tune: each note is a voice with oscillators, envelopes and a
// filter, and the mix passes through a chain of effects.
'use strict';
const N = 300;

const RATE = 22050, BEAT = 2756, TAU = 2 * Math.PI;
const SCALE = [0, 3, 5, 7, 10];
const ATTACK = 0, DECAY = 1, SUSTAIN = 2, RELEASE = 3, DONE = 4;

let seed = 808;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

const pitch = semitones => semitones === 0 ? 55 : pitch(semitones - 1) * 1.0594630943592953;
const saw = phase => 2 * phase - 1;
const square = phase => phase < 0.5 ? 1 : -1;
const triangle = phase => 4 * Math.abs(phase - 0.5) - 1;
const hiss = () => rand(2001) / 1000 - 1;

function sine(phase) {
  const x = 1 - 2 * phase;
  return 4 * x * (1 - Math.abs(x));
}

class Oscillator {
  constructor(shape, frequency) {
    this.shape = shape;
    this.phase = 0;
    this.step = frequency / RATE;
  }
  next() {
    this.phase += this.step;
    if (this.phase >= 1) this.phase -= 1;
    return this.shape(this.phase);
  }
}

class Envelope {
  constructor(attack, decay, sustain, release, hold) {
    this.attack = attack;
    this.decay = decay;
    this.sustain = sustain;
    this.release = release;
    this.hold = hold;
    this.stage = ATTACK;
    this.level = 0;
  }
  next() {
    if (--this.hold === 0) this.stage = RELEASE;
    switch (this.stage) {
      case ATTACK:
        this.level += 1 / (this.attack * RATE);
        if (this.level >= 1) this.stage = DECAY;
        break;
      case DECAY:
        this.level -= 1 / (this.decay * RATE);
        if (this.level <= this.sustain) this.stage = SUSTAIN;
        break;
      case RELEASE:
        this.level -= 1 / (this.release * RATE);
        if (this.level <= 0) {
          this.level = 0;
          this.stage = DONE;
        }
    }
    return this.level;
  }
}

class Filter {
  constructor(damping) {
    this.damping = damping;
    this.low = this.band = this.high = 0;
  }
  feed(input, cutoff) {
    const f = TAU * cutoff / RATE;
    this.low += f * this.band;
    this.high = input - this.low - this.damping * this.band;
    this.band += f * this.high;
  }
}

class Voice {
  constructor(volume, envelope, tone) {
    this.volume = volume;
    this.envelope = envelope;
    this.tone = tone;
  }
  finished() {
    return this.envelope.stage === DONE;
  }
  amplify(signal) {
    return signal * this.envelope.next() * this.volume;
  }
}

class Bass extends Voice {
  constructor(frequency) {
    super(0.3, new Envelope(0.005, 0.3, 0.6, 0.08, BEAT), new Filter(0.5));
    this.wave = new Oscillator(square, frequency);
    this.sweep = new Envelope(0.002, 0.15, 0.1, 0.1, BEAT);
  }
  sample() {
    this.tone.feed(this.wave.next(), 150 + 1200 * this.sweep.next());
    return this.amplify(this.tone.low);
  }
}

class Pad extends Voice {
  constructor(frequency) {
    super(0.06, new Envelope(0.3, 0.8, 0.7, 0.5, 7 * BEAT), new Filter(1));
    this.waves = [0.995, 1, 1.006].map(detune => new Oscillator(saw, frequency * detune));
    this.wobble = new Oscillator(sine, 0.7);
  }
  sample() {
    let mixed = 0;
    for (const wave of this.waves) mixed += wave.next();
    this.tone.feed(mixed, 900 + 500 * this.wobble.next());
    return this.amplify(this.tone.low);
  }
}

class Lead extends Voice {
  constructor(frequency, beats) {
    super(0.25, new Envelope(0.01, 0.2, 0.5, 0.2, beats * BEAT), null);
    this.wave = new Oscillator(triangle, frequency);
    this.tremolo = new Oscillator(sine, 6);
  }
  sample() {
    return this.amplify(this.wave.next() * (1 + 0.2 * this.tremolo.next()));
  }
}

class Drum extends Voice {
  constructor(cutoff) {
    super(0.2, new Envelope(0.001, 0.08, 0.2, 0.1, BEAT / 4), new Filter(0.8));
    this.wave = new Oscillator(hiss, 1);
    this.cutoff = cutoff;
  }
  sample() {
    this.tone.feed(this.wave.next(), this.cutoff);
    return this.amplify(this.cutoff > 2000 ? this.tone.high : this.tone.band);
  }
}

function echo(delay, feedback) {
  const line = new Float64Array(delay);
  let at = 0;
  return input => {
    const output = input + line[at] * feedback;
    line[at] = output;
    at = (at + 1) % delay;
    return output;
  };
}

const softClip = drive => input => input * drive / (1 + Math.abs(input * drive));

const effects = [echo(3 * BEAT / 2, 0.35), echo(1103, 0.2), softClip(1.5)];
let voices = [], root = 0, notes = 0;

function start(voice) {
  voices.push(voice);
  notes++;
}

function compose(beat) {
  if (beat % 8 === 0) {
    root = SCALE[rand(SCALE.length)];
    for (let i = 0; i < 3; i++) start(new Pad(pitch(24 + root + SCALE[2 * i])));
  }
  if (beat % 2 === 0) start(new Bass(pitch(root + 12 * rand(2))));
  if (rand(3) > 0) start(new Lead(pitch(36 + root + SCALE[rand(SCALE.length)]), 1 + rand(3)));
  start(new Drum(beat % 4 === 2 ? 900 : 3000));
}

function main() {
  let peak = 0, crossings = 0, previous = 0, check = 0;
  for (let beat = 0; beat < N; beat++) {
    compose(beat);
    for (let t = 0; t < BEAT; t++) {
      let signal = 0;
      for (const voice of voices) signal += voice.sample();
      for (const effect of effects) signal = effect(signal);
      const pcm = Math.floor(signal * 32767);
      peak = Math.max(peak, Math.abs(pcm));
      if (previous < 0 && pcm >= 0) crossings++;
      previous = pcm;
      check = (check * 31 + pcm + 32768) % 1000003;
    }
    voices = voices.filter(voice => !voice.finished());
  }
  console.log(`${notes} notes\n${peak} ${crossings}\n${check}`);
}

main();
