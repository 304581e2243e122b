// A bot plays a match-three game: it tries every swap on a copy of the board, follows the
// cascades, and makes the best one. Long runs leave bombs. N is the number of moves.
final N = 3200;

var seed = 866;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

final SIZE = 8, COLOURS = 6;

gem(colour, bomb) { return {colour: colour, bomb: bomb}; }

grid(value) {
  var cells = new array[SIZE][SIZE];
  for (var r = 0; r < SIZE; r++)
    for (var c = 0; c < SIZE; c++)
      cells[r][c] = value;
  return cells;
}

// Holes are null. The supply gives what falls in from above.
Board(supply) {
  var cells = grid(null);
  var cascades = 0, blasts = 0;

  copyFrom(other) {
    for (var r = 0; r < SIZE; r++)
      arrayCopy(other.cells[r], 0, cells[r], 0, SIZE);
  }

  swap(move) {
    var held = cells[move.r][move.c];
    cells[move.r][move.c] = cells[move.r + move.dr][move.c + move.dc];
    cells[move.r + move.dr][move.c + move.dc] = held;
  }

  colourAt(r, c) {
    if (r < 0 || c < 0 || r >= SIZE || c >= SIZE || cells[r][c] == null)
      return -1;
    return cells[r][c].colour;
  }

  // The number of gems of a colour that follow a cell in a direction.
  reach(r, c, dr, dc, colour) {
    var count = 0;
    while (colourAt(r + dr * (count + 1), c + dc * (count + 1)) == colour)
      count++;
    return count;
  }

  inRun(r, c) {
    var colour = colourAt(r, c);
    return reach(r, c, 0, -1, colour) + reach(r, c, 0, 1, colour) >= 2 ||
      reach(r, c, -1, 0, colour) + reach(r, c, 1, 0, colour) >= 2;
  }

  isLegal(move) {
    swap(move);
    var legal = inRun(move.r, move.c) || inRun(move.r + move.dr, move.c + move.dc);
    swap(move);
    return legal;
  }

  findRuns() {
    var runs = Queue();
    for (var r = 0; r < SIZE; r++)
      for (var c = 0; c < SIZE; c++) {
        var colour = colourAt(r, c);
        if (colour < 0)
          continue;
        for (var dr = 0; dr <= 1; dr++) {
          var dc = 1 - dr;
          if (colourAt(r - dr, c - dc) == colour)
            continue;
          var count = 1 + reach(r, c, dr, dc, colour);
          if (count >= 3)
            runs.put({r: r, c: c, dr: dr, dc: dc, count: count, colour: colour});
        }
      }
    return toArray(runs);
  }

  // Removes a gem, and all around it if it is a bomb. Returns how many are gone.
  crush(r, c) {
    if (colourAt(r, c) < 0)
      return 0;
    var bomb = cells[r][c].bomb, gone = 1;
    cells[r][c] = null;
    if (bomb) {
      blasts++;
      for (var dr = -1; dr <= 1; dr++)
        for (var dc = -1; dc <= 1; dc++)
          gone += crush(r + dr, c + dc);
    }
    return gone;
  }

  fall() {
    for (var c = 0; c < SIZE; c++) {
      var bottom = SIZE - 1;
      for (var r = SIZE - 1; r >= 0; r--)
        if (cells[r][c] != null)
          cells[bottom--][c] = cells[r][c];
      for (; bottom >= 0; bottom--)
        cells[bottom][c] = supply();
    }
  }

  // Clears runs until none is left; each cascade is worth more than the last.
  resolve() {
    var points = 0, chain = 0;
    for (var runs = findRuns(); length(runs) > 0; runs = findRuns()) {
      chain++;
      for (var i = 0; i < length(runs); i++) {
        var run = runs[i];
        for (var k = 0; k < run.count; k++)
          points += 10 * chain * crush(run.r + k * run.dr, run.c + k * run.dc);
      }
      for (var i = 0; i < length(runs); i++)
        if (runs[i].count > 3)
          cells[runs[i].r][runs[i].c] = gem(runs[i].colour, true);
      fall();
    }
    if (chain > 1)
      cascades += chain - 1;
    return points;
  }

  deal() {
    cells = grid(null);
    fall();
    resolve();
  }

  return this;
}

var swaps = Queue();
for (var r = 0; r < SIZE; r++)
  for (var c = 0; c < SIZE; c++) {
    if (c + 1 < SIZE) swaps.put({r: r, c: c, dr: 0, dc: 1});
    if (r + 1 < SIZE) swaps.put({r: r, c: c, dr: 1, dc: 0});
  }
final MOVES = toArray(swaps);

var board = Board(lambda() { return gem(rand(COLOURS), false); });
var scratch = Board(lambda() { return null; });

// The bot cannot see what falls in, and prefers low moves, which stir more gems.
bestMove() {
  var best = null, highest = 0;
  var legal = filter(board.isLegal, MOVES);
  for (var i = 0; i < length(legal); i++) {
    scratch.copyFrom(board);
    scratch.swap(legal[i]);
    var worth = scratch.resolve() + legal[i].r;
    if (worth > highest) {
      best = legal[i];
      highest = worth;
    }
  }
  return best;
}

var score = 0, record = 0, deals = 1;
board.deal();
for (var turn = 0; turn < N; turn++) {
  var move = bestMove();
  if (move == null) {
    board.deal();
    deals++;
    continue;
  }
  board.swap(move);
  var points = board.resolve();
  score += points;
  record = max([record, points]);
  mix(points + move.r * SIZE + move.c);
}
print(score + " " + record + " " + deals);
print(board.cascades + " " + board.blasts + " " + scratch.cascades + " " + scratch.blasts);
print(check);
