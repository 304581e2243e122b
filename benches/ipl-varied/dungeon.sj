// Generates the levels of a roguelike: splits the map into rooms, joins them
// with corridors, scatters loot, lights torches and draws it all as text.
// N is the number of levels.
final N = 1000;

final WIDTH = 72, HEIGHT = 40;
final MIN_AREA = 8;
final TORCH_REACH = 6;

final ROCK = {glyph: "#", opaque: true};
final FLOOR = {glyph: ".", opaque: false};
final CORRIDOR = {glyph: ",", opaque: false};
final PILLAR = {glyph: "O", opaque: true};

final LOOT = [
  {glyph: "$", chance: 50, worth: 10},
  {glyph: "!", chance: 25, worth: 35, heals: 20},
  {glyph: "?", chance: 15, worth: 60, spell: "blink"},
  {glyph: "/", chance: 10, worth: 150, damage: 7}
];

var seed = 302;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

between(low, high) { return low + rand(high - low + 1); }
abs(n) { return n < 0 ? -n : n; }
sign(n) { return n < 0 ? -1 : (n > 0 ? 1 : 0); }

Rect(x, y, w, h) {
  center() { return {x: x + w / 2, y: y + h / 2}; }
  anywhere() { return {x: x + rand(w), y: y + rand(h)}; }
  return this;
}

pickLoot() {
  var roll = rand(100);
  var i = 0;
  while (roll >= LOOT[i].chance)
    roll -= LOOT[i++].chance;
  return LOOT[i];
}

Level() {
  var tiles = new array[HEIGHT][WIDTH];
  var rooms = Queue();
  var treasure = 0;
  for (var y = 0; y < HEIGHT; y++)
    for (var x = 0; x < WIDTH; x++)
      tiles[y][x] = {terrain: ROCK, item: null, light: 0};

  tileAt(point) { return tiles[point.y][point.x]; }

  digRoom(area) {
    var w = between(4, area.w - 2), h = between(4, area.h - 2);
    var room = Rect(area.x + between(1, area.w - w - 1), area.y + between(1, area.h - h - 1), w, h);
    for (var y = room.y; y < room.y + h; y++)
      for (var x = room.x; x < room.x + w; x++)
        tiles[y][x].terrain = rand(25) == 0 ? PILLAR : FLOOR;
    rooms.put(room);
    return room;
  }

  digCorridor(from, to) {
    while (from.x != to.x || from.y != to.y) {
      if (from.x != to.x)
        from.x += sign(to.x - from.x);
      else
        from.y += sign(to.y - from.y);
      if (tileAt(from).terrain == ROCK)
        tileAt(from).terrain = CORRIDOR;
    }
  }

  // Returns one of the area's rooms.
  split(area) {
    var first, second;
    if (area.w >= 2 * MIN_AREA && area.w >= area.h) {
      var cut = between(MIN_AREA, area.w - MIN_AREA);
      first = split(Rect(area.x, area.y, cut, area.h));
      second = split(Rect(area.x + cut, area.y, area.w - cut, area.h));
    } else if (area.h >= 2 * MIN_AREA) {
      var cut = between(MIN_AREA, area.h - MIN_AREA);
      first = split(Rect(area.x, area.y, area.w, cut));
      second = split(Rect(area.x, area.y + cut, area.w, area.h - cut));
    } else
      return digRoom(area);
    digCorridor(first.center(), second.center());
    return rand(2) == 0 ? first : second;
  }

  // Walks Bresenham's line.
  canSee(from, toX, toY) {
    var x = from.x, y = from.y;
    var dx = abs(toX - x), dy = -abs(toY - y);
    var stepX = sign(toX - x), stepY = sign(toY - y);
    var slack = dx + dy;
    while (x != toX || y != toY) {
      if (tiles[y][x].terrain.opaque)
        return false;
      var twice = 2 * slack;
      if (twice >= dy) {
        slack += dy;
        x += stepX;
      }
      if (twice <= dx) {
        slack += dx;
        y += stepY;
      }
    }
    return true;
  }

  lightTorch(at) {
    for (var y = at.y - TORCH_REACH; y <= at.y + TORCH_REACH; y++)
      for (var x = at.x - TORCH_REACH; x <= at.x + TORCH_REACH; x++) {
        if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT)
          continue;
        var square = (x - at.x) * (x - at.x) + (y - at.y) * (y - at.y);
        if (square <= TORCH_REACH * TORCH_REACH && canSee(at, x, y))
          tiles[y][x].light += 4.0 / (4 + square);
      }
  }

  furnish(room) {
    for (var count = rand(4); count > 0; count--) {
      var tile = tileAt(room.anywhere());
      if (tile.terrain == FLOOR && tile.item == null) {
        tile.item = pickLoot();
        treasure += tile.item.worth;
      }
    }
    lightTorch(room.anywhere());
  }

  draw() {
    return map(lambda(row) {
      var line = "";
      for (var x = 0; x < WIDTH; x++)
        if (row[x].light < 0.15)
          line += " ";
        else
          line += row[x].item != null ? row[x].item.glyph : row[x].terrain.glyph;
      return line;
    }, tiles);
  }

  return this;
}

var roomCount = 0, treasure = 0, check = 0;
for (var depth = 0; depth < N; depth++) {
  var level = Level();
  level.split(Rect(0, 0, WIDTH, HEIGHT));
  roomCount += size(level.rooms);
  while (!level.rooms.isEmpty())
    level.furnish(level.rooms.get());
  treasure += level.treasure;
  var lines = level.draw();
  for (var y = 0; y < HEIGHT; y++)
    for (var x = 0; x < WIDTH; x++)
      check = (check * 31 + charAt(lines[y], x)) % 1000003;
}
print(roomCount);
print(treasure);
print(check);
