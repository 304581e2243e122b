// Starwarden: hold the line against waves of raiders and their mothership.
//
// The game is always in one scene: an object with an update() method, which vbi() calls.

source("util.sj");
source("art.sj");
source("screen.sj");
source("sound.sj");
source("songs.sj");
source("bodies.sj");
source("player.sj");
source("enemies.sj");
source("waves.sj");
source("battle.sj");

final UP = 1, DOWN = 2, LEFT = 4, RIGHT = 8, ENTER = 16, SPACE = 64;

var frame = 0;
var held = 0, pressed = 0; // The buttons that are down, and those that just went down.
var scene = null;
var battle = null; // The latest Battle, which everything that flies belongs to.

// The best score is the first three bytes of the memory card. A new card holds zeros.
var card = memCardLoad();
var best = card[0] << 16 | card[1] << 8 | card[2];

saveBest(score) {
  best = score;
  for (var i = 0; i < 3; i++) card[i] = score >> (16 - i * 8) & 255;
  memCardSave(card);
}

Title() {
  resetSky(32, 22, 9);
  paintPlanet(0);
  drawPicture(LOGO_TILES, 6, 3, 20, 3);
  showAt("ARROWS  FLY", 4, 11);
  showAt("SPACE   FIRE", 4, 13);
  showAt("ENTER   NOVA", 4, 15);
  showAt("BEST " + padded(best, 6), 10, 7);
  playSong(TITLE_SONG);

  update() {
    showAt(frame % 24 < 16 ? "PRESS ENTER" : "           ", 10, 22);
    drawShip(128 + sin(frame / 23.0) * 14, 152 + sin(frame / 11.0) * 4);
    if (isButtonDown(pressed, ENTER | SPACE)) scene = battle = Battle();
  }

  return this;
}

GameOver() {
  var age = 0;
  var isRecord = battle.score > best;
  if (isRecord) saveBest(battle.score);
  showCentred("GAME OVER", 7);
  showCentred((isRecord ? "NEW BEST " : "SCORE ") + battle.score, 9);
  playSong(GAME_OVER_SONG);

  update() {
    // The wait keeps a player who is still firing from skipping this screen.
    if (++age < 40) {
      battle.advance();
      return;
    }
    showCentred("PRESS ENTER", 11);
    if (isButtonDown(pressed, ENTER)) scene = Title();
  }

  return this;
}

loadArt();
scene = Title();

// The console calls vbi() after each picture.
vbi() {
  frame++;
  pressed = readCtrlOne() & ~held;
  held = readCtrlOne();
  moveStars();
  scene.update();
  flushSprites();
}
