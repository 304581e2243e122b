// The music. A part that is shorter than the others repeats sooner.

final TITLE_SONG = {repeats: true, parts: [
  Part(lead, 6, `[
    A4 .  E5 .  A5 .  B5 C6    .  .  B5 .  G5 .  E5 .
    F4 .  C5 .  F5 .  G5 A5    .  .  G5 .  E5 .  C5 .
    D4 .  A4 .  D5 .  E5 F5    .  .  E5 .  D5 .  A4 .
    E4 .  B4 .  E5 .  A5 .     G#5 . .  .  B4 .  E5 .
  ]`),
  Part(drone, 24, "A2 E3 A2 E3  F2 C3 F2 C3  D3 A2 D3 A2  E2 B2 E3 E2")
]};

final BATTLE_SONG = {repeats: true, parts: [
  Part(lead, 5, `[
    A4 .  E5 .  D5 C5 B4 C5    A4 .  .  F4 A4 C5 F5 E5
    D5 .  B4 G4 B4 D5 G5 F5    E5 .  .  D5 B4 .  G4 B4
    A4 .  E5 .  A5 .  G5 E5    F5 .  E5 C5 A4 .  C5 F5
    G5 .  F5 E5 D5 .  B4 D5    E5 .  .  .  G#4 . B4 .
    C6 .  .  B5 A5 .  E5 .     A5 .  .  G5 F5 .  C5 .
    B5 .  .  A5 G5 .  D5 G5    E5 .  G5 .  B5 .  G5 B5
    C6 .  B5 A5 E5 .  A5 C6    A5 .  G5 F5 C5 .  F5 A5
    B5 A5 G5 D5 B4 D5 G5 B5    G#5 . E5 .  B4 .  G#4 .
  ]`),
  Part(bass, 5, `[
    A2 A2 A3 A2 A2 A3 A2 A3    F2 F2 F3 F2 F2 F3 F2 F3
    G2 G2 G3 G2 G2 G3 G2 G3    E2 E2 E3 E2 E2 E3 B2 E3
  ]`),
  Part(drum, 5, "K h S h K K S h  K h S h K K S S")
]};

final BOSS_SONG = {repeats: true, parts: [
  Part(lead, 4, `[
    E5 .  E5 F5 .  E5 A#4 B4   E5 .  E5 G5 .  F5 E5 D#5
    E5 .  E5 F5 .  E5 A#5 B5   C6 B5 A#5 G5 F5 E5 F5 D#5
  ]`),
  Part(bass, 4, "E2 E3 E2 E3 F2 F3 E2 E3  E2 E3 E2 E3 G2 G3 F2 F3"),
  Part(drum, 4, "K h S K K h S h")
]};

final VICTORY_SONG = {repeats: false, parts: [
  Part(lead, 3, "A4 C#5 E5 A5 . E5 A5 . B5 . G5 B5 . C#6 . . E6"),
  Part(drone, 12, "A2 E3 G2 A2")
]};

final GAME_OVER_SONG = {repeats: false, parts: [
  Part(lead, 7, "E5 D5 C5 B4 . C5 G#4 . A4"),
  Part(drone, 14, "A2 F2 D2 E2 A2")
]};
