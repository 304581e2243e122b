// A Sokoban solver: makes random rooms, and searches each breadth first for the fewest pushes.
'use strict';
const N = 60;

const WIDTH = 9, HEIGHT = 8, CELLS = WIDTH * HEIGHT, BOXES = 3;
const STEPS = [-WIDTH, 1, WIDTH, -1];
const LETTERS = 'URDL';

let seed = 1982;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const ascending = (a, b) => a - b;
const flags = () => new Array(CELLS).fill(false);

class Room {
  constructor() {
    this.wall = flags();
    this.goal = flags();
    this.live = flags();
    this.boxes = [];
    for (let cell = 0; cell < CELLS; cell++) {
      const x = cell % WIDTH, y = Math.floor(cell / WIDTH);
      this.wall[cell] = x === 0 || y === 0 || x === WIDTH - 1 || y === HEIGHT - 1 || rand(8) === 0;
    }
    for (let i = 0; i < BOXES; i++) {
      const cell = this.pick(c => !this.goal[c]);
      this.goal[cell] = true;
      this.markLive(cell);
    }
    for (let i = 0; i < BOXES; i++) this.boxes.push(this.pick(c => this.live[c] && !this.boxes.includes(c)));
    this.player = this.pick(c => !this.boxes.includes(c));
  }
  pick(test) {
    for (;;) {
      const cell = rand(CELLS);
      if (!this.wall[cell] && test(cell)) return cell;
    }
  }
  markLive(cell) {
    this.live[cell] = true;
    for (const step of STEPS) {
      const from = cell + step;
      if (!this.wall[from] && !this.live[from] && !this.wall[from + step]) this.markLive(from);
    }
  }
}

function explore(start, blocked) {
  const reached = flags(), pending = [start];
  let lowest = start;
  reached[start] = true;
  while (pending.length > 0) {
    const cell = pending.pop();
    if (cell < lowest) lowest = cell;
    for (let d = 0; d < 4; d++) {
      const next = cell + STEPS[d];
      if (!reached[next] && !blocked[next]) {
        reached[next] = true;
        pending.push(next);
      }
    }
  }
  return { reached, lowest };
}

const pushes = state => state.parent === null ? '' : pushes(state.parent) + state.letter;

class Solver {
  constructor(room) {
    this.room = room;
    this.seen = new Set();
    this.open = [];
  }
  jammed(cell, blocked) {
    if (this.room.goal[cell]) return false;
    for (let d = 0; d < 4; d++) {
      const a = STEPS[d], b = STEPS[(d + 1) % 4];
      if (blocked[cell + a] && blocked[cell + b] && blocked[cell + a + b]) return true;
    }
    return false;
  }
  expand(state) {
    const blocked = this.room.wall.slice();
    for (const box of state.boxes) blocked[box] = true;
    const { reached, lowest } = explore(state.player, blocked);
    const key = `${lowest},${state.boxes.join(',')}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    for (const box of state.boxes) {
      blocked[box] = false;
      for (let d = 0; d < 4; d++) {
        const to = box + STEPS[d];
        if (!reached[box - STEPS[d]] || blocked[to] || !this.room.live[to] || this.jammed(to, blocked)) continue;
        const boxes = state.boxes.map(other => other === box ? to : other).sort(ascending);
        this.open.push({ boxes, player: box, parent: state, letter: LETTERS[d] });
      }
      blocked[box] = true;
    }
  }
  solve() {
    const { room, open } = this;
    open.push({ boxes: room.boxes.slice().sort(ascending), player: room.player, parent: null, letter: '' });
    for (const state of open) {
      if (state.boxes.every(box => room.goal[box])) return pushes(state);
      this.expand(state);
    }
    return null;
  }
}

function main() {
  let solvable = 0, states = 0, check = 0, longest = '';
  for (let i = 0; i < N; i++) {
    const solver = new Solver(new Room());
    const solution = solver.solve();
    states += solver.seen.size;
    if (solution === null) continue;
    solvable++;
    if (solution.length > longest.length) longest = solution;
    for (let j = 0; j < solution.length; j++) check = (check * 31 + solution.charCodeAt(j)) % 1000003;
  }
  console.log(`${solvable} ${states}\n${longest}\n${check}`);
}

main();
