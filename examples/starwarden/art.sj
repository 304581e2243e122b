// The pictures: ships written as text, and the rest computed pixel by pixel.

// Tiles and sprites use the same colours, apart from the first two and the planet's.
final COLOURS = [
  [31, 31, 31], [4, 4, 10], [10, 12, 18], [20, 22, 26], [6, 13, 28], [10, 27, 31],
  [17, 3, 9], [30, 7, 9], [31, 17, 4], [31, 29, 9], [3, 15, 11], [12, 28, 10],
  [11, 5, 20], [20, 10, 29], [31, 17, 27]
];
final WHITE = 0, STEEL = 2, SILVER = 3, BLUE = 4, CYAN = 5, CRIMSON = 6, RED = 7;
final ORANGE = 8, YELLOW = 9, TRANSPARENT = 15;
final SPACE_BLACK = 0, TEXT_WHITE = 1, PLANET_COLOUR = 10; // Tiles only. The planet has five.

// Large sprite images. Adding FLASH gives a white silhouette, and BOSS is four images.
final SHIP = 0, DRONE = 1, SWOOPER = 3, DIVER = 4, GUNSHIP = 5, MINE = 6, SHOT = 8, BOSS = 11;
final BLAST = 16, BLAST_STEPS = 8, FLASH = 64;
// Small sprite images.
final BULLET = 0, FLAME = 2, POWER_UP = 4, SHIELD_UP = 5, NOVA_UP = 6;
// Tiles. The font's capitals and digits stay in 32 to 95.
final STAR_TILES = 0, ICON_TILES = 96, EDGE_TILE = 100, BAR_TILES = 101;
final PLANET_TILES = 128, LOGO_TILES = 192;

// Only the left half of each ship is drawn. A hex digit is a colour, a dot is transparent.
final SHIPS = words(`[
  .......0  ........  ........  7.......  .8......  ....2...  .......3  ........
  .......0  ...b....  ........  77......  .98.....  ...232..  .......2  ..3.....
  ......30  ....b...  ..bb....  677.....  .988...8  ...23222  ...2...2  ...2.122
  ......35  .....aaa  ....baaa  6e77...6  .8986.89  .cc22ddd  ....1222  ....1233
  ......54  ....abbb  ....abbb  .6e77.67  .6898689  cddc2ddd  ....2333  ...12332
  .....354  ...abbbb  ...abbbb  .667767e  ..689899  cedcdeed  ...23322  ...23322
  ..7..044  ..abb00b  ..abb00b  ..66777e  ..668899  cedcdddd  ...23267  ...23289
  ..0..300  ..abb01b  ..abb10b  ..166799  ...66855  cddcdc99  32223279  ...23290
  ..3.3030  ..abbbbb  ..abbbbb  ...16790  ...16850  cddccc90  ...22277  ...22299
  ..330030  ...aabab  ...aabab  ....6799  ....6845  cccc1cc9  ...12266  ...12288
  .3004030  ...b.a.a  ...b.a.a  ....6677  ....6884  1cc1.1cc  ...11222  ...11222
  30044323  ..b..b..  ...b..b.  ...3.667  .....689  .33..2cd  ....1122  ....1122
  33443223  ..b..b..  ...b..b.  ...3..67  .....689  .32..21c  ....1111  ...2.111
  322.2112  ...b..b.  ..b..b..  ...0..67  ......68  .32...32  ...2...2  ..3.....
  2....22.  ........  ........  .......6  ......68  .77...32  .......2  ........
  ........  ........  ........  ........  .......8  ......77  .......3  ........
]`);

final SHOTS = words(`[
  .......5  ....5...  .......9
  .......0  ....0...  ......90
  .......0  ...505..  ..5...90
  .......0  ...505..  ..0...90
  .......5  ...505..  .505..90
  .......5  ....5...  .505..89
  .......5  ....5...  .505..89
  .......4  ....4...  ..5....9
  .......4  ....4...  ..5....8
  ........  ........  ..4....8
  .......4  ....4...  ..4.....
  ........  ........  .......7
  ........  ........  ..4.....
  ........  ........  ........
  ........  ........  ........
  ........  ........  ........
]`);

final MOTHERSHIP = words(`[
  ...2............  ..232......2....  ..232.....232...  .2332.....232.11
  .23321...1232122  12332c1.12222233  2332cdc1c2233333  2322ddccdc233222
  232cdedcdc232111  232cdedcdc221666  232cdddcdc216777  232cdddccc167788
  222cddcc2c167899  122cdcc232167890  .12ccc2332167890  .121cc2322167899
  .6761c2321167788  .7871c2221216777  .6761cc212321666  .121.1cc12332111
  .232.1cdc1233222  .232.1cddc122333  .232..cddcc11222  .232..cdedcdc111
  .121..1cddcddc23  .787...cddccdc23  .898...1cdc1cc23  ..9.....cdc.1c22
  ........1cc..167  .........33...78  .........30...89  ..........0.....
]`);

// Whole pictures of 8 x 8: two bullets, two flames, and the three pickups.
final SMALL_PICTURES = words(`[
  ........  ..7777..  ..5005..  ..5005..  ...88...  .77..77.  ...55...
  ..7ee7..  .7eeee7.  ..5005..  ..5005..  ..8998..  70077777  ...55...
  .7e00e7.  7ee00ee7  ..4554..  ..5005..  .890098.  70777776  ..5005..
  .e0000e.  7e0000e7  ...55...  ..4554..  89900998  77777776  55000055
  .e0000e.  7e0000e7  ...44...  ...55...  88899888  .777776.  55000055
  .7e00e7.  7ee00ee7  ........  ...55...  ..8998..  ..7776..  ..5005..
  ..7ee7..  .7eeee7.  ........  ...44...  ..8998..  ...76...  ...55...
  ........  ..7777..  ........  ...44...  ..8888..  ........  ...55...
]`);

// The darkest and the brightest colour of each sector's planet.
final PLANETS = [
  [[1, 2, 7], [6, 15, 20]], [[4, 1, 5], [21, 11, 7]],
  [[1, 3, 5], [10, 17, 9]], [[3, 1, 7], [17, 9, 19]]
];

colourOf(digit) {
  return digit == '.' ? TRANSPARENT : digit <= '9' ? digit - '0' : digit - 'a' + 10;
}

// From here on, a picture is a method that gives the colour at (x, y).

// One of `count` pictures that are written side by side, mirrored beyond its right edge.
pictureFrom(rows, count, index) {
  return lambda(x, y) {
    var row = rows[y * count + index], width = length(row);
    return colourOf(charAt(row, x < width ? x : 2 * width - 1 - x));
  };
}

// The pixels of a square part of a picture, as the console's methods take them.
cut(picture, left, top, side) {
  var pixels = new array[side * side];
  for (var i = 0; i < side * side; i++) pixels[i] = picture(left + i % side, top + i / side);
  return pixels;
}

loadTiles(first, columns, rows, picture) {
  for (var i = 0; i < columns * rows; i++)
    setTilePixels(first + i, cut(picture, i % columns * 8, i / columns * 8, 8));
}

loadLarge(image, pixels) {
  setLargeSpritePixels(image, pixels);
  var silhouette = map(lambda(colour) { return colour == TRANSPARENT ? colour : WHITE; }, pixels);
  setLargeSpritePixels(image + FLASH, silhouette);
}

// A ragged ball that grows, cools and hollows out.
blastPicture(step) {
  final heat = [WHITE, WHITE, YELLOW, YELLOW, ORANGE, ORANGE, RED, CRIMSON, STEEL, STEEL, STEEL];
  return lambda(x, y) {
    var dx = x - 7.5, dy = y - 7.5;
    var distance = sqrt(dx * dx + dy * dy) + sin(atan2(dy, dx) * 7 + step) * 0.8;
    if (distance > min([4 + step * 1.5, 7.5]) || distance < step * 1.5 - 4) return TRANSPARENT;
    return heat[step + distance / 2.5];
  };
}

// A striped globe, lit from the top left, with a chequer between its shades.
planetPicture(x, y) {
  var nx = (x - 31.5) / 31.5, ny = (y - 31.5) / 31.5;
  var depth = 1 - nx * nx - ny * ny;
  if (depth < 0) return SPACE_BLACK;
  var light = sqrt(depth) * 0.55 - nx * 0.65 - ny * 0.45;
  var stripes = sin((ny - nx * 0.3 - sqrt(depth) * 0.25) * 15 + sin(nx * 5) * 0.35) * 0.13;
  return PLANET_COLOUR + whole(clamp((light + stripes) * 4 + 0.7 + (x + y) % 2 * 0.4, 0, 4));
}

// Reads a pixel of the console's font from tile memory, where a byte holds two.
isInk(character, x, y) {
  var pair = peek(0x2000 + character * 32 + y * 4 + x / 2);
  return (pair & (x % 2 == 0 ? 0xf0 : 0x0f)) != 0;
}

// The font's letters, twice as wide and three times as high, in chrome.
logoPicture(x, y) {
  final chrome = [TEXT_WHITE, CYAN, CYAN, BLUE, TEXT_WHITE, YELLOW, ORANGE, RED];
  if (!isInk(charAt("STARWARDEN", x / 16), x % 16 / 2, y / 3)) return SPACE_BLACK;
  return chrome[y < 11 ? y / 3 : min([(y + 1) / 3, 7])];
}

tintFont(first, last, upper, lower) {
  loadTiles(first, last - first + 1, 1, lambda(x, y) {
    return !isInk(first + x / 8, x % 8, y) ? SPACE_BLACK : y < 4 ? upper : lower;
  });
}

paintPlanet(sector) {
  var ends = PLANETS[sector % length(PLANETS)];
  for (var shade = 0; shade < 5; shade++) {
    mix(part) { return ends[0][part] + (ends[1][part] - ends[0][part]) * shade / 4; }
    setTileColor(PLANET_COLOUR + shade, mix(0), mix(1), mix(2));
  }
}

loadSprites() {
  for (var i = 0; i < 8; i++) loadLarge(SHIP + i, cut(pictureFrom(SHIPS, 8, i), 0, 0, 16));
  for (var i = 0; i < 3; i++) loadLarge(SHOT + i, cut(pictureFrom(SHOTS, 3, i), 0, 0, 16));
  for (var i = 0; i < 4; i++)
    loadLarge(BOSS + i, cut(pictureFrom(MOTHERSHIP, 1, 0), i % 2 * 16, i / 2 * 16, 16));
  for (var i = 0; i < BLAST_STEPS; i++) loadLarge(BLAST + i, cut(blastPicture(i), 0, 0, 16));
  for (var i = 0; i < 7; i++)
    setSmallSpritePixels(i, cut(pictureFrom(SMALL_PICTURES, 7, i), 0, 0, 8));
}

loadScenery() {
  loadTiles(LOGO_TILES, 20, 3, logoPicture);
  tintFont('A', 'Z', TEXT_WHITE, CYAN);
  tintFont('0', '9', YELLOW, ORANGE);
  loadTiles(PLANET_TILES, 8, 8, planetPicture);

  // Stars of three brightnesses, each at eight heights within a tile.
  loadTiles(STAR_TILES, 8, 3, lambda(x, y) {
    return x % 8 == 3 && y % 8 == x / 8 ? [STEEL, BLUE, TEXT_WHITE][y / 8] : SPACE_BLACK;
  });

  // The panel's icons are the pickups in tile colours. The fourth marks an empty place.
  loadTiles(ICON_TILES, 4, 1, lambda(x, y) {
    if (x >= 24) return (x == 27 || x == 28) && (y == 3 || y == 4) ? STEEL : SPACE_BLACK;
    var colour = pictureFrom(SMALL_PICTURES, 7, POWER_UP + x / 8)(x % 8, y);
    if (colour == TRANSPARENT) return SPACE_BLACK;
    return colour == WHITE ? TEXT_WHITE : colour;
  });
  loadTiles(EDGE_TILE, 1, 1, lambda(x, y) {
    return [STEEL, SILVER, STEEL, SPACE_BLACK, y % 4 < 2 ? BLUE : SPACE_BLACK, 0, 0, 0][x];
  });

  // A bar, filled from none to all eight of a tile's columns.
  loadTiles(BAR_TILES, 9, 1, lambda(x, y) {
    return y < 1 || y > 5 ? SPACE_BLACK : x % 8 >= x / 8 ? CRIMSON : y < 3 ? YELLOW : ORANGE;
  });
}

loadArt() {
  for (var i = 0; i < length(COLOURS); i++) {
    var rgb = COLOURS[i];
    setSpriteColor(i, rgb[0], rgb[1], rgb[2]);
    setTileColor(i, rgb[0], rgb[1], rgb[2]);
  }
  setForeground(29, 30, 31);
  loadSprites();
  loadScenery();
}
