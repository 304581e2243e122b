// Generates, lights and draws the levels of a roguelike.
'use strict';
const N = 1000;

const WIDTH = 72, HEIGHT = 40, MIN_AREA = 8, TORCH_REACH = 6;

const ROCK = { glyph: '#', opaque: true }, FLOOR = { glyph: '.', opaque: false };
const CORRIDOR = { glyph: ',', opaque: false }, PILLAR = { glyph: 'O', opaque: true };

const LOOT = [
  { glyph: '$', chance: 50, worth: 10 },
  { glyph: '!', chance: 25, worth: 35, heals: 20 },
  { glyph: '?', chance: 15, worth: 60, spell: 'blink' },
  { glyph: '/', chance: 10, worth: 150, damage: 7 },
];

let seed = 302;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const between = (low, high) => low + rand(high - low + 1);

class Rect {
  constructor(x, y, w, h) {
    this.x = x;
    this.y = y;
    this.w = w;
    this.h = h;
  }
  center() { return { x: this.x + (this.w >> 1), y: this.y + (this.h >> 1) }; }
  anywhere() { return { x: this.x + rand(this.w), y: this.y + rand(this.h) }; }
}

function pickLoot() {
  let roll = rand(100), i = 0;
  while (roll >= LOOT[i].chance) roll -= LOOT[i++].chance;
  return LOOT[i];
}

class Level {
  constructor() {
    this.tiles = [];
    this.rooms = [];
    this.treasure = 0;
    for (let y = 0; y < HEIGHT; y++) {
      const row = [];
      for (let x = 0; x < WIDTH; x++) row.push({ terrain: ROCK, item: null, light: 0 });
      this.tiles.push(row);
    }
  }
  tileAt(point) { return this.tiles[point.y][point.x]; }
  digRoom(area) {
    const w = between(4, area.w - 2), h = between(4, area.h - 2);
    const room = new Rect(area.x + between(1, area.w - w - 1), area.y + between(1, area.h - h - 1), w, h);
    for (let y = room.y; y < room.y + h; y++)
      for (let x = room.x; x < room.x + w; x++) this.tiles[y][x].terrain = rand(25) === 0 ? PILLAR : FLOOR;
    this.rooms.push(room);
    return room;
  }
  digCorridor(from, to) {
    while (from.x !== to.x || from.y !== to.y) {
      if (from.x !== to.x) from.x += Math.sign(to.x - from.x);
      else from.y += Math.sign(to.y - from.y);
      const tile = this.tileAt(from);
      if (tile.terrain === ROCK) tile.terrain = CORRIDOR;
    }
  }
  split(area) {
    const { x, y, w, h } = area;
    let first, second;
    if (w >= 2 * MIN_AREA && w >= h) {
      const cut = between(MIN_AREA, w - MIN_AREA);
      first = this.split(new Rect(x, y, cut, h));
      second = this.split(new Rect(x + cut, y, w - cut, h));
    } else if (h >= 2 * MIN_AREA) {
      const cut = between(MIN_AREA, h - MIN_AREA);
      first = this.split(new Rect(x, y, w, cut));
      second = this.split(new Rect(x, y + cut, w, h - cut));
    } else return this.digRoom(area);
    this.digCorridor(first.center(), second.center());
    return rand(2) === 0 ? first : second;
  }
  canSee({ x, y }, toX, toY) {
    const dx = Math.abs(toX - x), dy = Math.abs(toY - y), stepX = Math.sign(toX - x), stepY = Math.sign(toY - y);
    let slack = dx - dy;
    while (x !== toX || y !== toY) {
      if (this.tiles[y][x].terrain.opaque) return false;
      const twice = 2 * slack;
      if (twice + dy >= 0) {
        slack -= dy;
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
    for (let y = at.y - TORCH_REACH; y <= at.y + TORCH_REACH; y++) {
      for (let x = at.x - TORCH_REACH; x <= at.x + TORCH_REACH; x++) {
        if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT) continue;
        const square = (x - at.x) * (x - at.x) + (y - at.y) * (y - at.y);
        if (square <= TORCH_REACH * TORCH_REACH && this.canSee(at, x, y)) this.tiles[y][x].light += 4 / (4 + square);
      }
    }
  }
  furnish(room) {
    for (let count = rand(4); count > 0; count--) {
      const tile = this.tileAt(room.anywhere());
      if (tile.terrain === FLOOR && tile.item === null) {
        tile.item = pickLoot();
        this.treasure += tile.item.worth;
      }
    }
    this.lightTorch(room.anywhere());
  }
  draw() {
    return this.tiles.map(row => {
      let line = '';
      for (const tile of row) line += tile.light < 0.15 ? ' ' : (tile.item ?? tile.terrain).glyph;
      return line;
    });
  }
}

function main() {
  let roomCount = 0, treasure = 0, check = 0;
  for (let depth = 0; depth < N; depth++) {
    const level = new Level();
    level.split(new Rect(0, 0, WIDTH, HEIGHT));
    roomCount += level.rooms.length;
    for (const room of level.rooms) level.furnish(room);
    treasure += level.treasure;
    for (const line of level.draw())
      for (let x = 0; x < WIDTH; x++) check = (check * 31 + line.charCodeAt(x)) % 1000003;
  }
  console.log([roomCount, treasure, check].join('\n'));
}

main();
