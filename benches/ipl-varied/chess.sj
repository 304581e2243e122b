// A chess move generator, with castling, en passant and promotion. Plays random
// games and counts the positions two moves ahead. N is the number of games.
final N = 9;

var seed = 402;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

final STRAIGHT = [[1, 0], [0, 1], [-1, 0], [0, -1]];
final DIAGONAL = [[1, 1], [-1, 1], [-1, -1], [1, -1]];
final AROUND = append(STRAIGHT, DIAGONAL);
final JUMPS = [[1, 2], [2, 1], [2, -1], [1, -2], [-1, -2], [-2, -1], [-2, 1], [-1, 2]];
final STEPS = {knight: JUMPS, bishop: DIAGONAL, rook: STRAIGHT, queen: AROUND, king: AROUND};
final KINDS = {p: "pawn", n: "knight", b: "bishop", r: "rook", q: "queen", k: "king"};
final PROMOTIONS = ["queen", "rook", "bishop", "knight"];

inside(x, y) { return x >= 0 && x < 8 && y >= 0 && y < 8; }

// The layout lists the squares from a8 to h1, with capitals for white.
Game(layout) {
  var board = new array[8][8];
  var whiteToMove = true, whiteKing = null, blackKing = null;
  var passing = null;  // The file of a pawn that has just made a double step.
  var history = Stack();

  for (var i = 0; i < 64; i++) {
    var letter = charAt(layout, i);
    var piece = null;
    if (letter != '.') {
      piece = {kind: KINDS[appendChar("", letter | 32)], white: letter < 'a', x: i % 8, y: i / 8, moves: 0};
      if (letter == 'K') whiteKing = piece;
      if (letter == 'k') blackKing = piece;
    }
    board[i / 8][i % 8] = piece;
  }

  holds(x, y, kind, white) {
    return inside(x, y) && board[y][x] != null && board[y][x].white == white && board[y][x].kind == kind;
  }

  attacked(x, y, byWhite) {
    var behind = byWhite ? y + 1 : y - 1;
    if (holds(x - 1, behind, "pawn", byWhite) || holds(x + 1, behind, "pawn", byWhite))
      return true;
    for (var d = 0; d < 8; d++) {
      var dx = AROUND[d][0], dy = AROUND[d][1];
      if (holds(x + JUMPS[d][0], y + JUMPS[d][1], "knight", byWhite) || holds(x + dx, y + dy, "king", byWhite))
        return true;
      var tx = x + dx, ty = y + dy;
      while (inside(tx, ty) && board[ty][tx] == null) {
        tx += dx;
        ty += dy;
      }
      if (holds(tx, ty, "queen", byWhite) || holds(tx, ty, d < 4 ? "rook" : "bishop", byWhite))
        return true;
    }
    return false;
  }

  place(piece, x, y) {
    board[piece.y][piece.x] = null;
    board[y][x] = piece;
    piece.x = x;
    piece.y = y;
  }

  play(move) {
    var piece = move.piece;
    history.push({move: move, x: piece.x, y: piece.y, passing: passing});
    passing = piece.kind == "pawn" && (move.y - piece.y == 2 || piece.y - move.y == 2) ? move.x : null;
    if (move.taken != null) board[move.taken.y][move.taken.x] = null;
    if (move.rook != null) place(move.rook, (piece.x + move.x) / 2, move.y);
    if (move.promotion != null) piece.kind = move.promotion;
    place(piece, move.x, move.y);
    piece.moves++;
    whiteToMove = !whiteToMove;
  }

  undo() {
    var before = history.pop();
    var move = before.move;
    place(move.piece, before.x, before.y);
    move.piece.moves--;
    if (move.promotion != null) move.piece.kind = "pawn";
    if (move.rook != null) place(move.rook, move.x == 6 ? 7 : 0, move.y);
    if (move.taken != null) board[move.taken.y][move.taken.x] = move.taken;
    passing = before.passing;
    whiteToMove = !whiteToMove;
  }

  addPawnMove(moves, pawn, x, y, taken) {
    if (y == 0 || y == 7)
      for (var i = 0; i < length(PROMOTIONS); i++)
        moves.put({piece: pawn, x: x, y: y, taken: taken, promotion: PROMOTIONS[i], rook: null});
    else
      moves.put({piece: pawn, x: x, y: y, taken: taken, promotion: null, rook: null});
  }

  addPawnMoves(moves, pawn) {
    var forward = pawn.white ? -1 : 1;
    var y = pawn.y + forward;
    if (board[y][pawn.x] == null) {
      addPawnMove(moves, pawn, pawn.x, y, null);
      if (pawn.y == (pawn.white ? 6 : 1) && board[y + forward][pawn.x] == null)
        addPawnMove(moves, pawn, pawn.x, y + forward, null);
    }
    for (var x = pawn.x - 1; x <= pawn.x + 1; x += 2) {
      if (!inside(x, y)) continue;
      if (board[y][x] != null && board[y][x].white != pawn.white)
        addPawnMove(moves, pawn, x, y, board[y][x]);
      else if (passing == x && pawn.y == (pawn.white ? 3 : 4))
        addPawnMove(moves, pawn, x, y, board[pawn.y][x]);
    }
  }

  addCastling(moves, king, corner, dx) {
    var y = king.y;
    if (!holds(corner, y, "rook", king.white) || board[y][corner].moves > 0) return;
    for (var x = 4 + dx; x != corner; x += dx)
      if (board[y][x] != null) return;
    if (!attacked(4, y, !king.white) && !attacked(4 + dx, y, !king.white))
      moves.put({piece: king, x: 4 + 2 * dx, y: y, taken: null, promotion: null, rook: board[y][corner]});
  }

  addPieceMoves(moves, piece) {
    var steps = STEPS[piece.kind];
    var slides = piece.kind != "knight" && piece.kind != "king";
    for (var d = 0; d < length(steps); d++) {
      var x = piece.x + steps[d][0], y = piece.y + steps[d][1];
      while (inside(x, y)) {
        var other = board[y][x];
        if (other == null || other.white != piece.white)
          moves.put({piece: piece, x: x, y: y, taken: other, promotion: null, rook: null});
        if (other != null || !slides) break;
        x += steps[d][0];
        y += steps[d][1];
      }
    }
  }

  legalMoves() {
    var moves = Queue();
    var king = whiteToMove ? whiteKing : blackKing;
    for (var y = 0; y < 8; y++)
      for (var x = 0; x < 8; x++) {
        var piece = board[y][x];
        if (piece == null || piece.white != whiteToMove) continue;
        if (piece.kind == "pawn") addPawnMoves(moves, piece);
        else addPieceMoves(moves, piece);
      }
    if (king.moves == 0) {
      addCastling(moves, king, 7, 1);
      addCastling(moves, king, 0, -1);
    }
    return filter(lambda(move) {
      play(move);
      var safe = !attacked(king.x, king.y, whiteToMove);
      undo();
      return safe;
    }, toArray(moves));
  }

  return this;
}

countPositions(game, depth) {
  var moves = game.legalMoves();
  if (depth == 1) return length(moves);
  var count = 0;
  for (var i = 0; i < length(moves); i++) {
    game.play(moves[i]);
    count += countPositions(game, depth - 1);
    game.undo();
  }
  return count;
}

final OPENING = "rnbqkbnr" + "pppppppp" + "........" + "........" + "........" + "........" + "PPPPPPPP" + "RNBQKBNR";
final MIDDLE = "r...k..r" + "p.ppqpb." + "bn..pnp." + "...PN..." + ".p..P..." + "..N..Q.p" + "PPPBBPPP" + "R...K..R";

var positions = 0, captures = 0, check = 0;
for (var number = 0; number < N; number++) {
  var game = Game(number % 2 == 0 ? OPENING : MIDDLE);
  for (var turn = 0; turn < 100; turn++) {
    var moves = game.legalMoves();
    if (length(moves) == 0) break;
    positions += countPositions(game, 2);
    var move = moves[rand(length(moves))];
    if (move.taken != null) captures++;
    check = (check * 31 + move.y * 8 + move.x) % 1000003;
    game.play(move);
  }
}
print(countPositions(Game(MIDDLE), 3));
print(positions + " " + captures);
print(check);
