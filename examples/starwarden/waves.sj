// Who attacks when. A sector is a list of waves, and then the mothership.

// `make(i)` gives the wave's enemy number i. They come `gap` frames apart.
Wave(count, gap, make) {
  return this;
}

anywhere() { return 24 + random(FIELD_WIDTH - 48); }

final WAVES = [
  Wave(7, 8, lambda(i) { return Drone(56); }),
  Wave(7, 8, lambda(i) { return Drone(136); }),
  Wave(6, 7, lambda(i) { return Swooper(-1); }),
  Wave(1, 40, lambda(i) { return Gunship(96); }),
  Wave(5, 11, lambda(i) { return Diver(anywhere()); }),
  Wave(6, 7, lambda(i) { return Swooper(1); }),
  Wave(4, 20, lambda(i) { return Mine(anywhere()); }),
  Wave(12, 5, lambda(i) { return Drone(i % 2 == 0 ? 48 : 144); }),
  Wave(2, 30, lambda(i) { return Gunship(56 + i * 80); }),
  Wave(8, 7, lambda(i) { return Swooper(i % 2 * 2 - 1); }),
  Wave(8, 14, lambda(i) { return i % 4 == 0 ? Mine(anywhere()) : Diver(anywhere()); })
];

// A sector goes through stages. `stage` holds the method for the present one.
Sector(number) {
  final BANNER_ROW = 4;
  var stage = null, time = 0;
  var wave = null, wavesSent = 0, mothership = null;
  var isOver = false;

  enter(next) {
    stage = next;
    time = 0;
    eraseRow(BANNER_ROW);
  }

  arriving() {
    showCentred("SECTOR " + number, BANNER_ROW);
    if (time == 45) enter(resting);
  }

  // Later sectors let the field get more crowded, and shuffle their waves.
  resting() {
    if (size(battle.enemies) > number + 2 && time < 100) return;
    if (wavesSent < length(WAVES)) {
      wave = WAVES[wavesSent++ * (1 + (number - 1) % 10) % length(WAVES)];
      enter(attacking);
    } else if (battle.enemies.isEmpty()) {
      enter(warning);
    }
  }

  attacking() {
    if (time % wave.gap == 1) battle.enemies.put(wave.make(time / wave.gap));
    if (time == wave.count * wave.gap) enter(resting);
  }

  warning() {
    showCentred(time % 14 < 9 ? "! MOTHERSHIP !" : "              ", BANNER_ROW);
    if (time % 14 == 1) playEffect(ALARM);
    if (time < 56) return;
    mothership = Mothership(180 + number * 80);
    battle.enemies.put(mothership);
    playSong(BOSS_SONG);
    enter(duelling);
  }

  duelling() {
    if (mothership.alive) return;
    battle.nova();
    playSong(VICTORY_SONG);
    enter(leaving);
  }

  leaving() {
    showCentred("SECTOR CLEAR", BANNER_ROW);
    if (time < 30 && time % 3 == 0) battle.explode(mothership.x, mothership.y, 3);
    isOver = time == 110;
  }

  update() {
    time++;
    if (stage == null) enter(arriving);
    stage();
  }

  // What the panel's bar shows.
  progress() {
    if (mothership != null) return {label: "ENEMY ", share: mothership.healthShare()};
    return {label: "SEC " + padded(number, 2), share: wavesSent / (1.0 * length(WAVES))};
  }

  return this;
}
