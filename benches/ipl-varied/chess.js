// A chess move generator. Plays random games and counts the positions two moves ahead.
'use strict';
const N = 9;

let seed = 402;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

const STRAIGHT = [[1, 0], [0, 1], [-1, 0], [0, -1]];
const DIAGONAL = [[1, 1], [-1, 1], [-1, -1], [1, -1]];
const AROUND = STRAIGHT.concat(DIAGONAL);
const JUMPS = [[1, 2], [2, 1], [2, -1], [1, -2], [-1, -2], [-2, -1], [-2, 1], [-1, 2]];
const STEPS = { knight: JUMPS, bishop: DIAGONAL, rook: STRAIGHT, queen: AROUND, king: AROUND };
const KINDS = { p: 'pawn', n: 'knight', b: 'bishop', r: 'rook', q: 'queen', k: 'king' };
const PROMOTIONS = ['queen', 'rook', 'bishop', 'knight'];

const inside = (x, y) => x >= 0 && x < 8 && y >= 0 && y < 8;

class Game {
  constructor(layout) {
    this.board = Array.from({ length: 8 }, () => new Array(8).fill(null));
    this.whiteToMove = true;
    this.passing = null;
    this.whiteKing = null;
    this.blackKing = null;
    this.history = [];
    for (let i = 0; i < 64; i++) {
      const letter = layout[i];
      if (letter === '.') continue;
      const piece = { kind: KINDS[letter.toLowerCase()], white: letter < 'a', x: i % 8, y: i >> 3, moves: 0 };
      if (letter === 'K') this.whiteKing = piece;
      if (letter === 'k') this.blackKing = piece;
      this.board[piece.y][piece.x] = piece;
    }
  }
  holds(x, y, kind, white) {
    if (!inside(x, y)) return false;
    const piece = this.board[y][x];
    return piece !== null && piece.white === white && piece.kind === kind;
  }
  attacked(x, y, byWhite) {
    const behind = byWhite ? y + 1 : y - 1;
    if (this.holds(x - 1, behind, 'pawn', byWhite) || this.holds(x + 1, behind, 'pawn', byWhite)) return true;
    for (let d = 0; d < 8; d++) {
      const dx = AROUND[d][0], dy = AROUND[d][1];
      if (this.holds(x + JUMPS[d][0], y + JUMPS[d][1], 'knight', byWhite) || this.holds(x + dx, y + dy, 'king', byWhite)) return true;
      let tx = x + dx, ty = y + dy;
      while (inside(tx, ty) && this.board[ty][tx] === null) {
        tx += dx;
        ty += dy;
      }
      if (this.holds(tx, ty, 'queen', byWhite) || this.holds(tx, ty, d < 4 ? 'rook' : 'bishop', byWhite)) return true;
    }
    return false;
  }
  place(piece, x, y) {
    this.board[piece.y][piece.x] = null;
    this.board[y][x] = piece;
    piece.x = x;
    piece.y = y;
  }
  play(move) {
    const piece = move.piece;
    this.history.push({ move, x: piece.x, y: piece.y, passing: this.passing });
    this.passing = piece.kind === 'pawn' && Math.abs(move.y - piece.y) === 2 ? move.x : null;
    if (move.taken !== null) this.board[move.taken.y][move.taken.x] = null;
    if (move.rook !== null) this.place(move.rook, (piece.x + move.x) >> 1, move.y);
    if (move.promotion !== null) piece.kind = move.promotion;
    this.place(piece, move.x, move.y);
    piece.moves++;
    this.whiteToMove = !this.whiteToMove;
  }
  undo() {
    const before = this.history.pop(), move = before.move;
    this.place(move.piece, before.x, before.y);
    move.piece.moves--;
    if (move.promotion !== null) move.piece.kind = 'pawn';
    if (move.rook !== null) this.place(move.rook, move.x === 6 ? 7 : 0, move.y);
    if (move.taken !== null) this.board[move.taken.y][move.taken.x] = move.taken;
    this.passing = before.passing;
    this.whiteToMove = !this.whiteToMove;
  }
  addPawnMove(moves, piece, x, y, taken) {
    if (y === 0 || y === 7) {
      for (const promotion of PROMOTIONS) moves.push({ piece, x, y, taken, promotion, rook: null });
    } else moves.push({ piece, x, y, taken, promotion: null, rook: null });
  }
  addPawnMoves(moves, pawn) {
    const board = this.board, forward = pawn.white ? -1 : 1, y = pawn.y + forward;
    if (board[y][pawn.x] === null) {
      this.addPawnMove(moves, pawn, pawn.x, y, null);
      if (pawn.y === (pawn.white ? 6 : 1) && board[y + forward][pawn.x] === null) this.addPawnMove(moves, pawn, pawn.x, y + forward, null);
    }
    for (let x = pawn.x - 1; x <= pawn.x + 1; x += 2) {
      if (!inside(x, y)) continue;
      if (board[y][x] !== null && board[y][x].white !== pawn.white) this.addPawnMove(moves, pawn, x, y, board[y][x]);
      else if (this.passing === x && pawn.y === (pawn.white ? 3 : 4)) this.addPawnMove(moves, pawn, x, y, board[pawn.y][x]);
    }
  }
  addCastling(moves, king, corner, dx) {
    const y = king.y, row = this.board[y];
    if (!this.holds(corner, y, 'rook', king.white) || row[corner].moves > 0) return;
    for (let x = 4 + dx; x !== corner; x += dx) if (row[x] !== null) return;
    if (!this.attacked(4, y, !king.white) && !this.attacked(4 + dx, y, !king.white)) {
      moves.push({ piece: king, x: 4 + 2 * dx, y, taken: null, promotion: null, rook: row[corner] });
    }
  }
  addPieceMoves(moves, piece) {
    const slides = piece.kind !== 'knight' && piece.kind !== 'king';
    for (const step of STEPS[piece.kind]) {
      for (let x = piece.x + step[0], y = piece.y + step[1]; inside(x, y); x += step[0], y += step[1]) {
        const other = this.board[y][x];
        if (other === null || other.white !== piece.white) moves.push({ piece, x, y, taken: other, promotion: null, rook: null });
        if (other !== null || !slides) break;
      }
    }
  }
  legalMoves() {
    const moves = [], king = this.whiteToMove ? this.whiteKing : this.blackKing;
    for (let y = 0; y < 8; y++) {
      for (let x = 0; x < 8; x++) {
        const piece = this.board[y][x];
        if (piece === null || piece.white !== this.whiteToMove) continue;
        if (piece.kind === 'pawn') this.addPawnMoves(moves, piece);
        else this.addPieceMoves(moves, piece);
      }
    }
    if (king.moves === 0) {
      this.addCastling(moves, king, 7, 1);
      this.addCastling(moves, king, 0, -1);
    }
    return moves.filter(move => {
      this.play(move);
      const safe = !this.attacked(king.x, king.y, this.whiteToMove);
      this.undo();
      return safe;
    });
  }
}

function countPositions(game, depth) {
  const moves = game.legalMoves();
  if (depth === 1) return moves.length;
  let count = 0;
  for (const move of moves) {
    game.play(move);
    count += countPositions(game, depth - 1);
    game.undo();
  }
  return count;
}

const OPENING = 'rnbqkbnrpppppppp................................PPPPPPPPRNBQKBNR';
const MIDDLE = 'r...k..rp.ppqpb.bn..pnp....PN....p..P.....N..Q.pPPPBBPPPR...K..R';

function main() {
  let positions = 0, captures = 0, check = 0;
  for (let number = 0; number < N; number++) {
    const game = new Game(number % 2 === 0 ? OPENING : MIDDLE);
    for (let turn = 0; turn < 100; turn++) {
      const moves = game.legalMoves();
      if (moves.length === 0) break;
      positions += countPositions(game, 2);
      const move = moves[rand(moves.length)];
      if (move.taken !== null) captures++;
      check = (check * 31 + move.y * 8 + move.x) % 1000003;
      game.play(move);
    }
  }
  console.log(`${countPositions(new Game(MIDDLE), 3)}\n${positions} ${captures}\n${check}`);
}

main();
