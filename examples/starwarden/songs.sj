// The music. A part that is shorter than the others repeats sooner.

final LEAD = "pulse volume=8 fade=520 ";
final BASS = "triangle volume=15 fade=260 ";
final HUM = "triangle volume=13 fade=900 ";

// A kick, a snare and a hi-hat.
final K = " volume=12 fade=90 E1", S = " volume=7 fade=130 D4", H = " volume=3 fade=20 C#6";

final TITLE_SONG = {
  lead: LEAD + `[step=6 repeat
    A4 -  E5 -  A5 -  B5 C6    -  -  B5 -  G5 -  E5 -
    F4 -  C5 -  F5 -  G5 A5    -  -  G5 -  E5 -  C5 -
    D4 -  A4 -  D5 -  E5 F5    -  -  E5 -  D5 -  A4 -
    E4 -  B4 -  E5 -  A5 -     G#5 - -  -  B4 -  E5 -
  ]`,
  bass: HUM + "step=24 repeat A2 E3 A2 E3  F2 C3 F2 C3  D3 A2 D3 A2  E2 B2 E3 E2",
  drums: ""
};

final BATTLE_SONG = {
  lead: LEAD + `[step=5 repeat
    A4 -  E5 -  D5 C5 B4 C5    A4 -  -  F4 A4 C5 F5 E5
    D5 -  B4 G4 B4 D5 G5 F5    E5 -  -  D5 B4 -  G4 B4
    A4 -  E5 -  A5 -  G5 E5    F5 -  E5 C5 A4 -  C5 F5
    G5 -  F5 E5 D5 -  B4 D5    E5 -  -  -  G#4 - B4 -
    C6 -  -  B5 A5 -  E5 -     A5 -  -  G5 F5 -  C5 -
    B5 -  -  A5 G5 -  D5 G5    E5 -  G5 -  B5 -  G5 B5
    C6 -  B5 A5 E5 -  A5 C6    A5 -  G5 F5 C5 -  F5 A5
    B5 A5 G5 D5 B4 D5 G5 B5    G#5 - E5 -  B4 -  G#4 -
  ]`,
  bass: BASS + `[step=5 repeat
    A2 A2 A3 A2 A2 A3 A2 A3    F2 F2 F3 F2 F2 F3 F2 F3
    G2 G2 G3 G2 G2 G3 G2 G3    E2 E2 E3 E2 E2 E3 B2 E3
  ]`,
  drums: "noise step=5 repeat" + K + H + S + H + K + K + S + H + K + H + S + H + K + K + S + S
};

final BOSS_SONG = {
  lead: LEAD + `[step=4 repeat
    E5 -  E5 F5 -  E5 A#4 B4   E5 -  E5 G5 -  F5 E5 D#5
    E5 -  E5 F5 -  E5 A#5 B5   C6 B5 A#5 G5 F5 E5 F5 D#5
  ]`,
  bass: BASS + "step=4 repeat E2 E3 E2 E3 F2 F3 E2 E3  E2 E3 E2 E3 G2 G3 F2 F3",
  drums: "noise step=4 repeat" + K + H + S + K + K + H + S + H
};

final VICTORY_SONG = {
  lead: LEAD + "step=3 A4 C#5 E5 A5 - E5 A5 - B5 - G5 B5 - C#6 - - E6",
  bass: HUM + "step=12 A2 E3 G2 A2",
  drums: ""
};

final GAME_OVER_SONG = {
  lead: LEAD + "step=7 E5 D5 C5 B4 - C5 G#4 - A4",
  bass: HUM + "step=14 A2 F2 D2 E2 A2",
  drums: ""
};
