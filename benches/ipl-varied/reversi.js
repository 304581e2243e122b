// Two computer players meet at Reversi, each with an alpha-beta search.
'use strict';
const N = 22;

const SIZE = 8, EMPTY = 0, BLACK = 1, WHITE = -1, DEPTH = 3, OPENING = 8, INFINITY = 1000000;

const DIRECTIONS = [[-1, -1], [-1, 0], [-1, 1], [0, -1], [0, 1], [1, -1], [1, 0], [1, 1]];
const WEIGHTS = [
  [90, -20, 10, 5, 5, 10, -20, 90],
  [-20, -40, -2, -2, -2, -2, -40, -20],
  [10, -2, 3, 1, 1, 3, -2, 10],
  [5, -2, 1, 0, 0, 1, -2, 5],
  [5, -2, 1, 0, 0, 1, -2, 5],
  [10, -2, 3, 1, 1, 3, -2, 10],
  [-20, -40, -2, -2, -2, -2, -40, -20],
  [90, -20, 10, 5, 5, 10, -20, 90],
];

let seed = 102;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

class Board {
  constructor() {
    this.cells = Array.from({ length: SIZE }, () => new Array(SIZE).fill(EMPTY));
    this.cells[3][3] = this.cells[4][4] = WHITE;
    this.cells[3][4] = this.cells[4][3] = BLACK;
  }
  captures(row, col, direction, player) {
    let count = 0, r = row + direction[0], c = col + direction[1];
    while (r >= 0 && r < SIZE && c >= 0 && c < SIZE && this.cells[r][c] !== EMPTY) {
      if (this.cells[r][c] === player) return count;
      count++;
      r += direction[0];
      c += direction[1];
    }
    return 0;
  }
  isLegal(row, col, player) {
    if (this.cells[row][col] !== EMPTY) return false;
    for (const direction of DIRECTIONS) if (this.captures(row, col, direction, player) > 0) return true;
    return false;
  }
  legalMoves(player) {
    const moves = [];
    for (let row = 0; row < SIZE; row++)
      for (let col = 0; col < SIZE; col++) if (this.isLegal(row, col, player)) moves.push({ row, col });
    return moves;
  }
  play(move, player) {
    const turned = [];
    for (const direction of DIRECTIONS) {
      for (let k = this.captures(move.row, move.col, direction, player); k > 0; k--) {
        const row = move.row + k * direction[0], col = move.col + k * direction[1];
        this.cells[row][col] = player;
        turned.push({ row, col });
      }
    }
    this.cells[move.row][move.col] = player;
    return turned;
  }
  undo(move, turned) {
    this.cells[move.row][move.col] = EMPTY;
    for (const { row, col } of turned) this.cells[row][col] *= -1;
  }
  // Here and below, `| 0` keeps a negative zero from turning the scores into floats.
  evaluate(player) {
    let score = 0;
    for (let row = 0; row < SIZE; row++)
      for (let col = 0; col < SIZE; col++) score += (this.cells[row][col] * WEIGHTS[row][col]) | 0;
    return (score * player) | 0;
  }
  lead(player) { return (this.cells.flat().reduce((a, b) => a + b) * player) | 0; }
}

let nodes = 0;

function search(board, player, depth, alpha, beta, passed) {
  nodes++;
  if (depth === 0) return { score: board.evaluate(player), move: null };
  const moves = board.legalMoves(player);
  if (moves.length === 0) {
    if (passed) return { score: board.lead(player) * 1000, move: null };
    return { score: -search(board, -player, depth, -beta | 0, -alpha | 0, true).score | 0, move: null };
  }
  let best = null;
  for (const move of moves) {
    if (alpha >= beta) break;
    const turned = board.play(move, player);
    const score = -search(board, -player, depth - 1, -beta | 0, -alpha | 0, false).score | 0;
    board.undo(move, turned);
    if (score > alpha) {
      alpha = score;
      best = move;
    }
  }
  return { score: alpha, move: best };
}

function main() {
  let blackWins = 0, check = 0;
  for (let game = 0; game < N; game++) {
    const board = new Board();
    let player = BLACK, passes = 0;
    for (let turn = 0; passes < 2; turn++) {
      let move = null;
      if (turn < OPENING) {
        const moves = board.legalMoves(player);
        if (moves.length > 0) move = moves[rand(moves.length)];
      } else move = search(board, player, DEPTH, -INFINITY, INFINITY, false).move;
      if (move === null) passes++;
      else {
        passes = 0;
        board.play(move, player);
        check = (check * 31 + move.row * SIZE + move.col) % 1000003;
      }
      player = -player;
    }
    if (board.lead(BLACK) > 0) blackWins++;
  }
  console.log([nodes, blackWins, check].join('\n'));
}

main();
