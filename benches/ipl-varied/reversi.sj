// Two computer players meet at Reversi, each with an alpha-beta search, after
// a few random opening moves. N is the number of games.
final N = 22;

final SIZE = 8;
final EMPTY = 0, BLACK = 1, WHITE = -1;
final DEPTH = 3;
final OPENING = 8;
final INFINITY = 1000000;

final DIRECTIONS = [[-1, -1], [-1, 0], [-1, 1], [0, -1], [0, 1], [1, -1], [1, 0], [1, 1]];
final WEIGHTS = [
  [90, -20, 10, 5, 5, 10, -20, 90],
  [-20, -40, -2, -2, -2, -2, -40, -20],
  [10, -2, 3, 1, 1, 3, -2, 10],
  [5, -2, 1, 0, 0, 1, -2, 5],
  [5, -2, 1, 0, 0, 1, -2, 5],
  [10, -2, 3, 1, 1, 3, -2, 10],
  [-20, -40, -2, -2, -2, -2, -40, -20],
  [90, -20, 10, 5, 5, 10, -20, 90]
];

var seed = 102;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

Board() {
  var cells = new array[SIZE][SIZE];
  for (var row = 0; row < SIZE; row++)
    for (var col = 0; col < SIZE; col++)
      cells[row][col] = EMPTY;
  cells[3][3] = cells[4][4] = WHITE;
  cells[3][4] = cells[4][3] = BLACK;

  // How many discs a move would turn in one direction.
  captures(row, col, direction, player) {
    var count = 0;
    var r = row + direction[0], c = col + direction[1];
    while (r >= 0 && r < SIZE && c >= 0 && c < SIZE && cells[r][c] != EMPTY) {
      if (cells[r][c] == player)
        return count;
      count++;
      r += direction[0];
      c += direction[1];
    }
    return 0;
  }

  isLegal(row, col, player) {
    if (cells[row][col] != EMPTY)
      return false;
    for (var d = 0; d < length(DIRECTIONS); d++)
      if (captures(row, col, DIRECTIONS[d], player) > 0)
        return true;
    return false;
  }

  legalMoves(player) {
    var moves = Queue();
    for (var row = 0; row < SIZE; row++)
      for (var col = 0; col < SIZE; col++)
        if (isLegal(row, col, player))
          moves.put({row: row, col: col});
    return toArray(moves);
  }

  // Returns the squares that were turned, for undo.
  play(move, player) {
    var turned = Stack();
    for (var d = 0; d < length(DIRECTIONS); d++) {
      var direction = DIRECTIONS[d];
      for (var k = captures(move.row, move.col, direction, player); k > 0; k--) {
        var square = {row: move.row + k * direction[0], col: move.col + k * direction[1]};
        cells[square.row][square.col] = player;
        turned.push(square);
      }
    }
    cells[move.row][move.col] = player;
    return turned;
  }

  undo(move, turned) {
    cells[move.row][move.col] = EMPTY;
    while (!turned.isEmpty()) {
      var square = turned.pop();
      cells[square.row][square.col] *= -1;
    }
  }

  evaluate(player) {
    var score = 0;
    for (var row = 0; row < SIZE; row++)
      for (var col = 0; col < SIZE; col++)
        score += cells[row][col] * WEIGHTS[row][col];
    return score * player;
  }

  lead(player) { return sum(map(sum, cells)) * player; }

  return this;
}

var nodes = 0;

// The best score for the player, and its move, which is null for a pass.
search(board, player, depth, alpha, beta, passed) {
  nodes++;
  if (depth == 0)
    return {score: board.evaluate(player), move: null};
  var moves = board.legalMoves(player);
  if (length(moves) == 0) {
    if (passed)
      return {score: board.lead(player) * 1000, move: null};
    return {score: -search(board, -player, depth, -beta, -alpha, true).score, move: null};
  }
  var best = null;
  for (var i = 0; i < length(moves) && alpha < beta; i++) {
    var turned = board.play(moves[i], player);
    var score = -search(board, -player, depth - 1, -beta, -alpha, false).score;
    board.undo(moves[i], turned);
    if (score > alpha) {
      alpha = score;
      best = moves[i];
    }
  }
  return {score: alpha, move: best};
}

var blackWins = 0;
var check = 0;
for (var game = 0; game < N; game++) {
  var board = Board();
  var player = BLACK;
  var passes = 0;
  for (var turn = 0; passes < 2; turn++) {
    var move = null;
    if (turn < OPENING) {
      var moves = board.legalMoves(player);
      if (length(moves) > 0)
        move = moves[rand(length(moves))];
    } else
      move = search(board, player, DEPTH, -INFINITY, INFINITY, false).move;
    if (move == null)
      passes++;
    else {
      passes = 0;
      board.play(move, player);
      check = (check * 31 + move.row * SIZE + move.col) % 1000003;
    }
    player = -player;
  }
  if (board.lead(BLACK) > 0)
    blackWins++;
}
print(nodes);
print(blackWins);
print(check);
