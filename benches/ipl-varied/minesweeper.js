// A Minesweeper solver: it plays single clues first, then compares overlapping clues, and guesses
// the least risky cell when stuck.
'use strict';
const N = 380;

const WIDTH = 30, HEIGHT = 16, MINES = 85;

let seed = 5807;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

let easy = 0, compared = 0, guesses = 0;

const isHidden = cell => !cell.open && !cell.flagged;
const isFlagged = cell => cell.flagged;
const near = (a, b, reach) => Math.abs(a.x - b.x) <= reach && Math.abs(a.y - b.y) <= reach;
const clueAt = cell => ({ at: cell, cells: cell.around.filter(isHidden), mines: cell.count - cell.around.filter(isFlagged).length });

class Game {
  constructor() {
    this.cells = [];
    for (let y = 0; y < HEIGHT; y++)
      for (let x = 0; x < WIDTH; x++) this.cells.push({ x, y, mine: false, open: false, flagged: false, count: 0, risk: 0, around: [] });
    this.start = this.cells[HEIGHT / 2 * WIDTH + WIDTH / 2];
    this.todo = [];
    this.opened = 0;
    this.flags = 0;
    this.lost = false;
    for (const cell of this.cells) this.link(cell);
    this.layMines();
  }
  link(cell) {
    for (let y = cell.y - 1; y <= cell.y + 1; y++)
      for (let x = cell.x - 1; x <= cell.x + 1; x++)
        if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT && (x !== cell.x || y !== cell.y)) cell.around.push(this.cells[y * WIDTH + x]);
  }
  layMines() {
    let laid = 0;
    while (laid < MINES) {
      const cell = this.cells[rand(this.cells.length)];
      if (cell.mine || near(cell, this.start, 1)) continue;
      cell.mine = true;
      for (const other of cell.around) other.count++;
      laid++;
    }
  }
  recheck(cell) {
    if (cell.open && cell.count > 0) this.todo.push(cell);
  }
  reveal(cell) {
    if (!isHidden(cell)) return;
    if (cell.mine) {
      this.lost = true;
      return;
    }
    cell.open = true;
    this.opened++;
    this.recheck(cell);
    for (const other of cell.around) this.recheck(other);
    if (cell.count === 0) for (const other of cell.around) this.reveal(other);
  }
  flag(cell) {
    if (cell.flagged) return;
    cell.flagged = true;
    this.flags++;
    for (const other of cell.around) this.recheck(other);
  }
  playSingles() {
    for (const next of this.todo) {
      const { cells, mines } = clueAt(next);
      if (cells.length > 0 && (mines === 0 || mines === cells.length)) {
        for (const cell of cells) {
          if (mines === 0) this.reveal(cell);
          else this.flag(cell);
        }
        easy++;
      }
    }
    this.todo = [];
  }
  playPairs(clues) {
    const before = compared;
    for (const a of clues) {
      for (const b of clues) {
        if (a === b || !near(a.at, b.at, 2)) continue;
        const rest = b.cells.filter(cell => !a.cells.includes(cell));
        if (rest.length === 0) continue;
        if (b.mines - a.mines === rest.length) {
          for (const cell of rest) this.flag(cell);
          compared++;
        } else if (a.mines === b.mines && b.cells.length - rest.length === a.cells.length) {
          for (const cell of rest) this.reveal(cell);
          compared++;
        }
      }
    }
    return compared > before;
  }
  guess(clues) {
    const hidden = this.cells.filter(isHidden);
    for (const cell of hidden) cell.risk = 0;
    for (const { cells, mines } of clues) {
      const risk = mines / cells.length;
      for (const cell of cells) cell.risk = Math.max(cell.risk, risk);
    }
    const average = (MINES - this.flags) / hidden.length;
    const riskOf = cell => cell.risk > 0 ? cell.risk : average;
    this.reveal(hidden.reduce((best, cell) => riskOf(cell) < riskOf(best) ? cell : best));
    guesses++;
  }
  play() {
    this.reveal(this.start);
    while (!this.lost) {
      this.playSingles();
      if (this.opened === this.cells.length - MINES) return true;
      const clues = this.cells.filter(cell => cell.open && cell.count > 0).map(clueAt).filter(clue => clue.cells.length > 0);
      if (!this.playPairs(clues)) this.guess(clues);
    }
    return false;
  }
}

let wins = 0, check = 0;
for (let i = 0; i < N; i++) {
  const game = new Game();
  if (game.play()) wins++;
  check = (check * 31 + game.opened * 100 + game.flags) % 1000003;
}
console.log(`${wins} of ${N}\n${easy} ${compared} ${guesses}\n${check}`);
