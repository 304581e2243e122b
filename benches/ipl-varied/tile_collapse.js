// Island maps by constraint propagation: the most constrained cell picks a tile, and its
// neighbours lose the tiles whose edges no longer fit.
'use strict';
const N = 11;

const WIDTH = 24, HEIGHT = 16;
const TERRAIN = '~.,T^', WEIGHTS = [30, 4, 40, 25, 12];
const DX = [0, 1, 0, -1], DY = [-1, 0, 1, 0];

let seed = 4242;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

function makeTile(nw, ne, sw, se) {
  const edge = (a, b) => TERRAIN[a] + TERRAIN[b];
  const lowest = Math.min(nw, ne, sw, se), highest = Math.max(nw, ne, sw, se);
  return { edges: [edge(nw, ne), edge(ne, se), edge(sw, se), edge(nw, sw)], lowest, weight: lowest === highest ? WEIGHTS[nw] : 2 };
}

const TILES = [];
for (let low = 0; low < TERRAIN.length; low++)
  for (let bits = 0; bits < (low < TERRAIN.length - 1 ? 15 : 1); bits++)
    if (bits !== 6 && bits !== 9) TILES.push(makeTile(low + (bits & 1), low + (bits >> 1 & 1), low + (bits >> 2 & 1), low + (bits >> 3)));

let choices = 0, narrowings = 0, restarts = 0;

function weightedChoice(tiles) {
  let left = rand(tiles.reduce((total, tile) => total + tile.weight, 0));
  return tiles.find(tile => (left -= tile.weight) < 0);
}

class Wave {
  constructor() {
    this.cells = Array.from({ length: WIDTH * HEIGHT },
      (_, i) => ({ x: i % WIDTH, y: Math.floor(i / WIDTH), options: TILES, queued: false, seen: false }));
    this.changed = [];
    this.failed = false;
  }
  neighbour(cell, side) {
    const x = cell.x + DX[side], y = cell.y + DY[side];
    return x < 0 || y < 0 || x >= WIDTH || y >= HEIGHT ? null : this.cells[y * WIDTH + x];
  }
  restrict(cell, allowed) {
    const kept = cell.options.filter(allowed);
    if (kept.length === cell.options.length) return;
    cell.options = kept;
    narrowings++;
    if (kept.length === 0) this.failed = true;
    else if (!cell.queued) {
      cell.queued = true;
      this.changed.push(cell);
    }
  }
  propagate() {
    while (!this.failed && this.changed.length > 0) {
      const cell = this.changed.pop();
      cell.queued = false;
      for (let side = 0; side < 4; side++) {
        const other = this.neighbour(cell, side);
        if (other === null) continue;
        const offered = new Set(cell.options.map(tile => tile.edges[side]));
        this.restrict(other, tile => offered.has(tile.edges[(side + 2) % 4]));
      }
    }
  }
  mostConstrained() {
    const { cells } = this, start = rand(cells.length);
    let best = null;
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[(start + i) % cells.length];
      if (cell.options.length > 1 && (best === null || cell.options.length < best.options.length)) best = cell;
    }
    return best;
  }
  collapse() {
    for (const cell of this.cells)
      for (let side = 0; side < 4; side++)
        if (this.neighbour(cell, side) === null) this.restrict(cell, tile => tile.edges[side] === '~~');
    for (let i = 0; i < 2; i++)
      this.restrict(this.cells[(3 + rand(HEIGHT - 6)) * WIDTH + 3 + rand(WIDTH - 6)], tile => tile.lowest === 4);
    for (;;) {
      this.propagate();
      if (this.failed) return false;
      const cell = this.mostConstrained();
      if (cell === null) return true;
      const chosen = weightedChoice(cell.options);
      this.restrict(cell, tile => tile === chosen);
      choices++;
    }
  }
  flood(cell) {
    if (cell === null || cell.seen || cell.options[0].lowest === 0) return 0;
    cell.seen = true;
    let area = 1;
    for (let side = 0; side < 4; side++) area += this.flood(this.neighbour(cell, side));
    return area;
  }
  row(y) {
    return this.cells.slice(y * WIDTH, (y + 1) * WIDTH).map(cell => cell.options[0].edges[0]).join('');
  }
}

let islands = 0, largest = 0, check = 0, middle = '';
for (let i = 0; i < N; i++) {
  let wave = new Wave();
  while (!wave.collapse()) {
    wave = new Wave();
    restarts++;
  }
  const areas = wave.cells.map(cell => wave.flood(cell)).filter(area => area > 0);
  islands += areas.length;
  largest += Math.max(...areas);
  for (let y = 0; y < HEIGHT; y++) {
    const text = wave.row(y);
    for (let j = 0; j < text.length; j++) check = (check * 31 + text.charCodeAt(j)) % 1000003;
  }
  middle = wave.row(HEIGHT / 2);
}
console.log(`${choices} ${narrowings} ${restarts}\n${islands} ${largest}\n${middle}\n${check}`);
