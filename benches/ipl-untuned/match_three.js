// A bot plays a match-three game: it tries every swap on a copy of the board and follows the cascades.
'use strict';
const N = 3200;

let seed = 866;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

const SIZE = 8, COLOURS = 6;

const gem = (colour, bomb) => ({ colour, bomb });
const emptyGrid = () => Array.from({ length: SIZE }, () => new Array(SIZE).fill(null));

class Board {
  constructor(supply) {
    this.supply = supply;
    this.cells = emptyGrid();
    this.cascades = 0;
    this.blasts = 0;
  }
  copyFrom(other) {
    this.cells = other.cells.map((row) => row.slice());
  }
  swap({ r, c, dr, dc }) {
    const held = this.cells[r][c];
    this.cells[r][c] = this.cells[r + dr][c + dc];
    this.cells[r + dr][c + dc] = held;
  }
  colourAt(r, c) {
    if (r < 0 || c < 0 || r >= SIZE || c >= SIZE || this.cells[r][c] === null) return -1;
    return this.cells[r][c].colour;
  }
  reach(r, c, dr, dc, colour) {
    let count = 0;
    while (this.colourAt(r + dr * (count + 1), c + dc * (count + 1)) === colour) count++;
    return count;
  }
  inRun(r, c) {
    const colour = this.colourAt(r, c);
    return this.reach(r, c, 0, -1, colour) + this.reach(r, c, 0, 1, colour) >= 2 ||
      this.reach(r, c, -1, 0, colour) + this.reach(r, c, 1, 0, colour) >= 2;
  }
  isLegal(move) {
    this.swap(move);
    const legal = this.inRun(move.r, move.c) || this.inRun(move.r + move.dr, move.c + move.dc);
    this.swap(move);
    return legal;
  }
  findRuns() {
    const runs = [];
    for (let r = 0; r < SIZE; r++) {
      for (let c = 0; c < SIZE; c++) {
        const colour = this.colourAt(r, c);
        if (colour < 0) continue;
        for (let dr = 0; dr <= 1; dr++) {
          const dc = 1 - dr;
          if (this.colourAt(r - dr, c - dc) === colour) continue;
          const count = 1 + this.reach(r, c, dr, dc, colour);
          if (count >= 3) runs.push({ r, c, dr, dc, count, colour });
        }
      }
    }
    return runs;
  }
  crush(r, c) {
    if (this.colourAt(r, c) < 0) return 0;
    const { bomb } = this.cells[r][c];
    let gone = 1;
    this.cells[r][c] = null;
    if (bomb) {
      this.blasts++;
      for (let dr = -1; dr <= 1; dr++) {
        for (let dc = -1; dc <= 1; dc++) gone += this.crush(r + dr, c + dc);
      }
    }
    return gone;
  }
  fall() {
    const { cells } = this;
    for (let c = 0; c < SIZE; c++) {
      let bottom = SIZE - 1;
      for (let r = SIZE - 1; r >= 0; r--) if (cells[r][c] !== null) cells[bottom--][c] = cells[r][c];
      for (; bottom >= 0; bottom--) cells[bottom][c] = this.supply();
    }
  }
  resolve() {
    let points = 0, chain = 0;
    for (let runs = this.findRuns(); runs.length > 0; runs = this.findRuns()) {
      chain++;
      for (const run of runs) {
        for (let k = 0; k < run.count; k++) points += 10 * chain * this.crush(run.r + k * run.dr, run.c + k * run.dc);
      }
      for (const run of runs) if (run.count > 3) this.cells[run.r][run.c] = gem(run.colour, true);
      this.fall();
    }
    if (chain > 1) this.cascades += chain - 1;
    return points;
  }
  deal() {
    this.cells = emptyGrid();
    this.fall();
    this.resolve();
  }
}

const MOVES = [];
for (let r = 0; r < SIZE; r++) {
  for (let c = 0; c < SIZE; c++) {
    if (c + 1 < SIZE) MOVES.push({ r, c, dr: 0, dc: 1 });
    if (r + 1 < SIZE) MOVES.push({ r, c, dr: 1, dc: 0 });
  }
}

const board = new Board(() => gem(rand(COLOURS), false));
const scratch = new Board(() => null);

function bestMove() {
  let best = null, highest = 0;
  for (const move of MOVES.filter((move) => board.isLegal(move))) {
    scratch.copyFrom(board);
    scratch.swap(move);
    const worth = scratch.resolve() + move.r;
    if (worth > highest) {
      best = move;
      highest = worth;
    }
  }
  return best;
}

let score = 0, record = 0, deals = 1;
board.deal();
for (let turn = 0; turn < N; turn++) {
  const move = bestMove();
  if (move === null) {
    board.deal();
    deals++;
    continue;
  }
  board.swap(move);
  const points = board.resolve();
  score += points;
  record = Math.max(record, points);
  mix(points + move.r * SIZE + move.c);
}
console.log(`${score} ${record} ${deals}`);
console.log(`${board.cascades} ${board.blasts} ${scratch.cascades} ${scratch.blasts}\n${check}`);
