// Falling blocks played by the computer, which rates every move of the current and the held piece.
'use strict';
const N = 5000;
const WIDTH = 10, HEIGHT = 20;
const POINTS = [0, 40, 100, 300, 1200];

let seed = 557;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 12) % n;
}

class Shape {
  constructor(cells) {
    this.cells = cells;
    this.width = 1 + Math.max(...cells.map(cell => cell.x));
    this.height = 1 + Math.max(...cells.map(cell => cell.y));
  }
  turned() {
    return new Shape(this.cells.map(({ x, y }) => ({ x: y, y: this.width - 1 - x })));
  }
}

function makePiece(colour, turns, picture) {
  const cells = picture.flatMap((line, y) => [...line].flatMap((c, x) => c === '#' ? [{ x, y }] : []));
  const shapes = [new Shape(cells)];
  while (shapes.length < turns) shapes.push(shapes.at(-1).turned());
  return { colour, shapes };
}

const PIECES = [
  makePiece(1, 2, ['####']), makePiece(2, 1, ['##', '##']), makePiece(3, 4, ['###', '.#.']),
  makePiece(4, 2, ['##.', '.##']), makePiece(5, 2, ['.##', '##.']),
  makePiece(6, 4, ['###', '#..']), makePiece(7, 4, ['###', '..#']),
];

const filledRow = colour => new Array(WIDTH).fill(colour);

class Well {
  constructor(rows = Array.from({ length: HEIGHT }, () => filledRow(0))) {
    this.rows = rows;
  }
  copy() {
    return new Well(this.rows.map(row => row.slice()));
  }
  fits(shape, x, y) {
    for (const cell of shape.cells) if (this.rows[y + cell.y][x + cell.x] !== 0) return false;
    return true;
  }
  drop(shape, x, colour) {
    let y = HEIGHT - shape.height, cleared = 0;
    while (y > 0 && this.fits(shape, x, y - 1)) y--;
    for (const cell of shape.cells) this.rows[y + cell.y][x + cell.x] = colour;
    for (let row = y + shape.height - 1; row >= y; row--) {
      if (this.rows[row].includes(0)) continue;
      this.rows.splice(row, 1);
      this.rows.push(filledRow(0));
      cleared++;
    }
    return cleared;
  }
  raise(gap) {
    this.rows.pop();
    this.rows.unshift(filledRow(8));
    this.rows[0][gap] = 0;
  }
  rating() {
    const { rows } = this;
    let total = 0, holes = 0, bumps = 0, previous = 0;
    for (let x = 0; x < WIDTH; x++) {
      let top = HEIGHT;
      while (top > 0 && rows[top - 1][x] === 0) top--;
      for (let y = 0; y < top; y++) if (rows[y][x] === 0) holes++;
      if (x > 0) bumps += Math.abs(top - previous);
      total += top;
      previous = top;
    }
    return -0.51 * total - 0.36 * holes - 0.18 * bumps;
  }
}

const bag = [];

function deal() {
  if (bag.length === 0) {
    const order = [...PIECES];
    for (let i = 6; i >= 0; i--) {
      const j = rand(i + 1);
      bag.push(order[j]);
      order[j] = order[i];
    }
  }
  return bag.pop();
}

let tried = 0;

function improve(best, well, piece) {
  for (const shape of piece.shapes) {
    for (let x = 0; x + shape.width <= WIDTH; x++) {
      if (!well.fits(shape, x, HEIGHT - shape.height)) continue;
      const trial = well.copy();
      const value = 0.76 * trial.drop(shape, x, piece.colour) + trial.rating();
      tried++;
      if (best === null || value > best.value) best = { piece, shape, x, value };
    }
  }
  return best;
}

function main() {
  let well = new Well(), held = deal();
  let games = 1, lines = 0, score = 0, check = 0;
  for (let n = 1; n <= N; n++) {
    const piece = deal();
    const move = improve(improve(null, well, piece), well, held);
    if (move === null) {
      well = new Well();
      games++;
      continue;
    }
    if (move.piece !== piece) held = piece;
    const cleared = well.drop(move.shape, move.x, move.piece.colour);
    lines += cleared;
    score += POINTS[cleared];
    if (n % 8 === 0) well.raise(rand(WIDTH));
    check = (check * 31 + move.x + well.rows[2].reduce((a, b) => a + b)) % 1000003;
  }
  console.log(`games ${games} lines ${lines} score ${score}\ntried ${tried}\n${check}`);
}

main();
