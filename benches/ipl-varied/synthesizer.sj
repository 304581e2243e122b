// A synthesizer plays a made-up tune: each note is a voice with oscillators, envelopes and a
// filter, and the mix passes through a chain of effects. N is the number of beats.
final N = 300;

final RATE = 22050, BEAT = 2756, TAU = 6.283185307179586;
final SCALE = [0, 3, 5, 7, 10];
final ATTACK = 0, DECAY = 1, SUSTAIN = 2, RELEASE = 3, DONE = 4;

var seed = 808;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

magnitude(x) { return x < 0 ? -x : x; }

// The frequency so many semitones above 55 Hz.
pitch(semitones) { return semitones == 0 ? 55.0 : pitch(semitones - 1) * 1.0594630943592953; }

// Wave shapes take a phase from 0 to 1.
saw(phase) { return 2 * phase - 1; }
square(phase) { return phase < 0.5 ? 1 : -1; }
triangle(phase) { return 4 * magnitude(phase - 0.5) - 1; }
hiss(phase) { return rand(2001) / 1000.0 - 1; }
sine(phase) {
  var x = 1 - 2 * phase;
  return 4 * x * (1 - magnitude(x));
}

oscillator(shape, frequency) {
  var phase = 0.0, step = frequency / RATE;
  return lambda() {
    phase += step;
    if (phase >= 1)
      phase -= 1;
    return shape(phase);
  };
}

// Times are in seconds. The note is released after `hold` samples.
Envelope(attack, decay, sustain, release, hold) {
  var stage = ATTACK, level = 0.0;
  next() {
    if (--hold == 0)
      stage = RELEASE;
    switch (stage) {
      case ATTACK:
        level += 1 / (attack * RATE);
        if (level >= 1) stage = DECAY;
        break;
      case DECAY:
        level -= 1 / (decay * RATE);
        if (level <= sustain) stage = SUSTAIN;
        break;
      case RELEASE:
        level -= 1 / (release * RATE);
        if (level <= 0) {
          level = 0.0;
          stage = DONE;
        }
    }
    return level;
  }
  return this;
}

// A state-variable filter, with low-pass, band-pass and high-pass outputs.
Filter(damping) {
  var low = 0.0, band = 0.0, high = 0.0;
  feed(input, cutoff) {
    var f = TAU * cutoff / RATE;
    low += f * band;
    high = input - low - damping * band;
    band += f * high;
  }
  return this;
}

Voice(volume, envelope, tone) {
  finished() { return envelope.stage == DONE; }
  amplify(signal) { return signal * envelope.next() * volume; }
  return this;
}

Bass(frequency) {
  final wave = oscillator(square, frequency), sweep = Envelope(0.002, 0.15, 0.1, 0.1, BEAT);
  sample() {
    tone.feed(wave(), 150 + 1200 * sweep.next());
    return amplify(tone.low);
  }
  return this -> Voice(0.3, Envelope(0.005, 0.3, 0.6, 0.08, BEAT), Filter(0.5));
}

Pad(frequency) {
  final waves = map(lambda(detune) { return oscillator(saw, frequency * detune); }, [0.995, 1.0, 1.006]);
  final wobble = oscillator(sine, 0.7);
  sample() {
    var mixed = 0.0;
    for (var i = 0; i < length(waves); i++)
      mixed += waves[i]();
    tone.feed(mixed, 900 + 500 * wobble());
    return amplify(tone.low);
  }
  return this -> Voice(0.06, Envelope(0.3, 0.8, 0.7, 0.5, 7 * BEAT), Filter(1.0));
}

Lead(frequency, beats) {
  final wave = oscillator(triangle, frequency), tremolo = oscillator(sine, 6.0);
  sample() { return amplify(wave() * (1 + 0.2 * tremolo())); }
  return this -> Voice(0.25, Envelope(0.01, 0.2, 0.5, 0.2, beats * BEAT), null);
}

Drum(cutoff) {
  final wave = oscillator(hiss, 1.0);
  sample() {
    tone.feed(wave(), cutoff);
    return amplify(cutoff > 2000 ? tone.high : tone.band);
  }
  return this -> Voice(0.2, Envelope(0.001, 0.08, 0.2, 0.1, BEAT / 4), Filter(0.8));
}

echo(delay, feedback) {
  var line = map(lambda(i) { return 0.0; }, range(1, delay)), at = 0;
  return lambda(input) {
    var output = input + line[at] * feedback;
    line[at] = output;
    at = (at + 1) % delay;
    return output;
  };
}

softClip(drive) { return lambda(input) { return input * drive / (1 + magnitude(input * drive)); }; }

final effects = [echo(3 * BEAT / 2, 0.35), echo(1103, 0.2), softClip(1.5)];
var voices = [], root = 0, notes = 0;

start(voice) {
  voices = append(voices, [voice]);
  notes++;
}

compose(beat) {
  if (beat % 8 == 0) {
    root = SCALE[rand(length(SCALE))];
    for (var i = 0; i < 3; i++)
      start(Pad(pitch(24 + root + SCALE[2 * i])));
  }
  if (beat % 2 == 0)
    start(Bass(pitch(root + 12 * rand(2))));
  if (rand(3) > 0)
    start(Lead(pitch(36 + root + SCALE[rand(length(SCALE))]), 1 + rand(3)));
  start(Drum(beat % 4 == 2 ? 900 : 3000));
}

var peak = 0, crossings = 0, previous = 0, check = 0;
for (var beat = 0; beat < N; beat++) {
  compose(beat);
  for (var t = 0; t < BEAT; t++) {
    var signal = 0.0;
    for (var i = 0; i < length(voices); i++)
      signal += voices[i].sample();
    for (var i = 0; i < length(effects); i++)
      signal = effects[i](signal);
    var pcm = floor(signal * 32767) | 0;
    if (magnitude(pcm) > peak)
      peak = magnitude(pcm);
    if (previous < 0 && pcm >= 0)
      crossings++;
    previous = pcm;
    check = (check * 31 + pcm + 32768) % 1000003;
  }
  voices = filter(lambda(voice) { return !voice.finished(); }, voices);
}
print(notes + " notes");
print(peak + " " + crossings);
print(check);
