// Three channels play the song and the fourth plays effects.

final EFFECTS = 0;

playSong(song) {
  playTune(1, song.lead);
  playTune(2, song.bass);
  playTune(3, song.drums);
}

Effect(rank, frames, sound) {
  final tune = "step=" + frames + " fade=" + frames * 40 + " " + sound;
  return this;
}

final FIRE = Effect(0, 2, "pulse volume=3 slide=-8.8 E6");
final HIT = Effect(1, 2, "noise volume=6 slide=-6.2 F#5");
final BOOM = Effect(2, 7, "noise volume=13 slide=-5 A3");
final COLLECT = Effect(3, 7, "triangle volume=15 slide=4 C5");
final ALARM = Effect(3, 12, "pulse volume=12 slide=1 E4");
final CRASH = Effect(4, 22, "noise volume=15 slide=-2.2 F4");

var effectRank = 0, effectEnd = 0;

// There is one channel for all effects, so a lesser one gives way.
playEffect(effect) {
  if (frame < effectEnd && effect.rank < effectRank) return;
  effectRank = effect.rank;
  effectEnd = frame + effect.frames;
  playTune(EFFECTS, effect.tune);
}
