// A small tracker. Three channels play the song and the fourth plays effects.

final EFFECTS = 0, LEAD = 1, BASS = 2, DRUMS = 3;
final WORD_PER_HERTZ = 23.777;

wave(sampleAt) {
  return map(sampleAt, range(0, 255));
}

final PULSE = wave(lambda(i) { return i < 64 ? 127 : -42; });
final TRIANGLE = wave(lambda(i) { return (i < 128 ? i : 255 - i) / 8 * 16 - 120; });
final NOISE = wave(lambda(i) { return random(255) - 127; });

loadInstruments() {
  setSoundWave(LEAD, PULSE);
  setSoundWave(BASS, TRIANGLE);
  setSoundWave(DRUMS, NOISE);
}

strike(channel, hertz, millis, volume) {
  setSoundFrequency(channel, hertz * WORD_PER_HERTZ);
  setSoundAttack(channel, 2);
  setSoundDecay(channel, millis);
  setSoundVolume(channel, volume);
  soundOn(channel);
}

// A note's name as musicians write it: "A4" is 440 Hz, and "C#5" is four semitones higher.
hertzOf(name) {
  var semitone = [9, 11, 0, 2, 4, 5, 7][charAt(name, 0) - 'A'];
  if (charAt(name, 1) == '#') semitone++;
  var octave = charAt(name, length(name) - 1) - '0';
  return 440 * pow(2, octave - 4 + (semitone - 9) / 12.0);
}

// ---- Instruments: each plays one word of a score.

lead(name) { strike(LEAD, hertzOf(name), 520, 8); }
bass(name) { strike(BASS, hertzOf(name), 260, 15); }
drone(name) { strike(BASS, hertzOf(name), 900, 13); }

drum(name) {
  switch (name) {
    case "K": strike(DRUMS, 2.5, 90, 12); break;
    case "S": strike(DRUMS, 18, 130, 7); break;
    default: strike(DRUMS, 70, 20, 3);
  }
}

// ---- Songs

// One line of a song: a word for each step, where a dot lets the last sound ring on.
Part(instrument, framesPerStep, score) {
  final steps = words(score);

  play(time, repeats) {
    var step = time / framesPerStep;
    if (time % framesPerStep != 0 || step >= length(steps) && !repeats) return;
    var word = steps[step % length(steps)];
    if (word != ".") instrument(word);
  }

  return this;
}

var song = null, songTime = 0;

playSong(next) {
  song = next;
  songTime = 0;
}

// ---- Effects

// Each lasts `frames`, and its pitch is multiplied by `slide` in each of them.
final FIRE = {wave: PULSE, hertz: 1300, slide: 0.6, frames: 2, volume: 3, rank: 0};
final HIT = {wave: NOISE, hertz: 45, slide: 0.7, frames: 2, volume: 6, rank: 1};
final BOOM = {wave: NOISE, hertz: 14, slide: 0.75, frames: 7, volume: 13, rank: 2};
final COLLECT = {wave: TRIANGLE, hertz: 520, slide: 1.26, frames: 7, volume: 15, rank: 3};
final ALARM = {wave: PULSE, hertz: 330, slide: 1.06, frames: 12, volume: 12, rank: 3};
final CRASH = {wave: NOISE, hertz: 22, slide: 0.88, frames: 22, volume: 15, rank: 4};

var effect = null, effectTime = 0;

// There is one channel for all effects, so a lesser one gives way.
playEffect(next) {
  if (effect != null && next.rank < effect.rank) return;
  effect = next;
  effectTime = 0;
  setSoundWave(EFFECTS, effect.wave);
  strike(EFFECTS, effect.hertz, effect.frames * 40, effect.volume);
}

// Called by sfi(), once for each 25th of a second of sound.
advanceSound() {
  each(song.parts, lambda(part) { part.play(songTime, song.repeats); });
  songTime++;

  if (effect == null) return;
  if (++effectTime == effect.frames) effect = null;
  else setSoundFrequency(EFFECTS, effect.hertz * pow(effect.slide, effectTime) * WORD_PER_HERTZ);
}
