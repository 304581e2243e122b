// Makes sudoku puzzles, with a backtracking solver to keep each answer unique.
'use strict';
const N = 110;

const ALL_DIGITS = 0x3fe;

let seed = 201;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

function shuffled(first, count) {
  const items = Array.from({ length: count }, (_, i) => first + i);
  for (let i = count - 1; i > 0; i--) {
    const j = rand(i + 1);
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

function countBits(mask) {
  let count = 0;
  for (; mask !== 0; mask &= mask - 1) count++;
  return count;
}

let guesses = 0;

class Cell {
  constructor(row, column, box) {
    this.digit = 0;
    this.row = row;
    this.column = column;
    this.box = box;
  }
  options() { return ALL_DIGITS & ~(this.row.used | this.column.used | this.box.used); }
  toggle(digit) {
    this.row.used ^= 1 << digit;
    this.column.used ^= 1 << digit;
    this.box.used ^= 1 << digit;
  }
  place(digit) {
    this.digit = digit;
    this.toggle(digit);
  }
  erase() {
    this.toggle(this.digit);
    this.digit = 0;
  }
}

class Grid {
  constructor() {
    const makeGroups = () => Array.from({ length: 9 }, () => ({ used: 0 }));
    const rows = makeGroups(), columns = makeGroups(), boxes = makeGroups();
    this.cells = Array.from({ length: 81 }, (_, i) =>
      new Cell(rows[Math.floor(i / 9)], columns[i % 9], boxes[Math.floor(i / 27) * 3 + Math.floor(i % 9 / 3)]));
  }
  tightest() {
    let best = null, fewest = 10;
    for (let i = 0; i < 81 && fewest > 1; i++) {
      const cell = this.cells[i];
      if (cell.digit !== 0) continue;
      const count = countBits(cell.options());
      if (count < fewest) {
        fewest = count;
        best = cell;
      }
    }
    return best;
  }
  fill() {
    const cell = this.tightest();
    if (cell === null) return true;
    for (const digit of shuffled(1, 9)) {
      if (cell.options() & 1 << digit) {
        cell.place(digit);
        if (this.fill()) return true;
        cell.erase();
      }
    }
    return false;
  }
  countAnswers(limit) {
    const cell = this.tightest();
    if (cell === null) return 1;
    const open = cell.options();
    let found = 0;
    for (let digit = 1; digit <= 9 && found < limit; digit++) {
      if ((open & 1 << digit) === 0) continue;
      guesses++;
      cell.place(digit);
      found += this.countAnswers(limit - found);
      cell.erase();
    }
    return found;
  }
  toText() { return this.cells.map(cell => cell.digit || '.').join(''); }
}

function main() {
  let clues = 0, check = 0;
  for (let puzzle = 0; puzzle < N; puzzle++) {
    const grid = new Grid();
    grid.fill();
    for (const at of shuffled(0, 81)) {
      const cell = grid.cells[at], digit = cell.digit;
      cell.erase();
      if (grid.countAnswers(2) > 1) {
        cell.place(digit);
        clues++;
      }
    }
    for (const c of grid.toText()) check = (check * 31 + c.charCodeAt(0)) % 1000003;
  }
  console.log([clues, guesses, check].join('\n'));
}

main();
