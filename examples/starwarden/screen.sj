// What is on the screen: sprites, the sky, and the panel beside the field.

final FIELD_COLUMNS = 24, FIELD_WIDTH = 192, FIELD_HEIGHT = 192;
final PANEL = 25; // The column where its text starts.

// ---- Sprites

// The console has 32 sprites. Nothing owns one: each frame, whatever is drawn takes the next.
final SPRITES = 32;
var wanted = Queue();

drawLarge(image, x, y) {
  wanted.put({show: setLargeSpriteImage, image: image, left: x - 8, top: y - 8});
}

drawSmall(image, x, y) {
  wanted.put({show: setSmallSpriteImage, image: image, left: x - 4, top: y - 4});
}

drawShip(x, y) {
  drawLarge(SHIP, x, y);
  drawSmall(FLAME + frame % 2, x, y + 10);
}

// With more than 32, every other frame shows the last ones, so they flicker but do not vanish.
flushSprites() {
  var list = filter(lambda(s) { return s.top > -16 && s.top < FIELD_HEIGHT; }, toArray(wanted));
  var skipped = frame % 2 * max([length(list) - SPRITES, 0]);
  for (var slot = 0; slot < SPRITES; slot++) {
    if (slot >= length(list)) {
      putSpriteAt(slot, -16, -16);
      continue;
    }
    var sprite = list[slot < 2 ? slot : slot + skipped];
    sprite.show(slot, sprite.image);
    putSpriteAt(slot, sprite.left, sprite.top);
  }
  wanted.removeAll();
}

// ---- The sky

// A star is a tile with one bright pixel. Choosing among eight such tiles moves it smoothly.
Star(column) {
  final layer = random(3);
  var y = random(FIELD_HEIGHT);

  // Stars pass behind text and the planet: they only replace blanks and other stars.
  show(tile) {
    var row = whole(y) / 8;
    if (peek(row * 64 + column) <= ' ') putAt(tile, column, row);
  }

  move() {
    show(' ');
    y += [0.5, 1, 2.5][layer];
    if (y >= FIELD_HEIGHT) y -= FIELD_HEIGHT;
    show(STAR_TILES + layer * 8 + y % 8);
  }

  return this;
}

var stars = [];
var glare = 0; // How brightly the sky is lit by an explosion.

drawPicture(firstTile, left, top, columns, rows) {
  for (var i = 0; i < columns * rows; i++)
    putAt(firstTile + i, left + i % columns, top + i / columns);
}

resetSky(columns, planetColumn, planetRow) {
  clear();
  drawPicture(PLANET_TILES, planetColumn, planetRow, 8, 8);
  stars = map(lambda(i) { return Star(i % columns); }, range(1, columns * 2));
}

moveStars() {
  each(stars, lambda(star) { star.move(); });
  setBackground(1 + glare, 1 + glare, 3 + glare);
  glare = glare * 2 / 3;
}

// ---- Text

showCentred(text, row) {
  showAt(text, (FIELD_COLUMNS - length(text)) / 2, row);
}

eraseRow(row) {
  for (var column = 0; column < FIELD_COLUMNS; column++) putAt(' ', column, row);
}

drawGauge(label, row, pickup, count) {
  showAt(label, PANEL, row);
  for (var i = 0; i < 3; i++)
    putAt(ICON_TILES + (i < count ? pickup - POWER_UP : 3), PANEL + i * 2, row + 1);
}

// `share` is from 0 to 1.
drawBar(row, share) {
  for (var i = 0; i < 6; i++)
    putAt(BAR_TILES + clamp(ceil(share * 48) - i * 8, 0, 8), PANEL + i, row);
}

drawPanel(score, multiplier, player, progress) {
  for (var row = 0; row < 24; row++) putAt(EDGE_TILE, FIELD_COLUMNS, row);
  showAt("SCORE", PANEL, 1);
  showAt(padded(score, 6), PANEL, 2);
  showAt(multiplier > 1 ? "    X" + multiplier : "      ", PANEL, 3);
  showAt("BEST", PANEL, 5);
  showAt(padded(max([score, best]), 6), PANEL, 6);
  drawGauge("HULL", 10, SHIELD_UP, player.hull);
  drawGauge("GUNS", 13, POWER_UP, player.guns);
  drawGauge("NOVA", 16, NOVA_UP, player.novas);
  showAt(progress.label, PANEL, 21);
  drawBar(22, progress.share);
}
