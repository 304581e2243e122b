// Falling blocks played by the computer: it tries every turn and column of the
// current and the held piece on a copy of the well and keeps the best-rated one.
// Rubbish rows rise from below. N is the number of pieces.
final N = 5000;
final WIDTH = 10, HEIGHT = 20;
final POINTS = [0, 40, 100, 300, 1200];

var seed = 557;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

// One orientation of a piece. Row 0 is the lowest, here and in the well.
Shape(cells) {
  final width = 1 + max(map(lambda(cell) { return cell.x; }, cells));
  final height = 1 + max(map(lambda(cell) { return cell.y; }, cells));
  turned() { return Shape(map(lambda(cell) { return {x: cell.y, y: width - 1 - cell.x}; }, cells)); }
  return this;
}

Piece(colour, turns, picture) {
  var cells = Queue();
  for (var y = 0; y < length(picture); y++)
    for (var x = 0; x < length(picture[y]); x++)
      if (charAt(picture[y], x) == '#')
        cells.put({x: x, y: y});
  var shapes = new array[turns];
  shapes[0] = Shape(toArray(cells));
  for (var i = 1; i < turns; i++)
    shapes[i] = shapes[i - 1].turned();
  return {colour: colour, shapes: shapes};
}

final PIECES = [
  Piece(1, 2, ["####"]), Piece(2, 1, ["##", "##"]), Piece(3, 4, ["###", ".#."]),
  Piece(4, 2, ["##.", ".##"]), Piece(5, 2, [".##", "##."]),
  Piece(6, 4, ["###", "#.."]), Piece(7, 4, ["###", "..#"])
];

filledRow(colour) {
  var row = new array[WIDTH];
  for (var x = 0; x < WIDTH; x++)
    row[x] = colour;
  return row;
}

Well(rows) {
  copy() {
    var other = new array[HEIGHT][WIDTH];
    for (var y = 0; y < HEIGHT; y++)
      arrayCopy(rows[y], 0, other[y], 0, WIDTH);
    return Well(other);
  }

  fits(shape, x, y) {
    for (var i = 0; i < length(shape.cells); i++)
      if (rows[y + shape.cells[i].y][x + shape.cells[i].x] != 0)
        return false;
    return true;
  }

  // Drops the shape from the top, and returns the number of rows it clears.
  drop(shape, x, colour) {
    var y = HEIGHT - shape.height, cleared = 0;
    while (y > 0 && fits(shape, x, y - 1))
      y--;
    for (var i = 0; i < length(shape.cells); i++)
      rows[y + shape.cells[i].y][x + shape.cells[i].x] = colour;
    for (var row = y + shape.height - 1; row >= y; row--)
      if (!contains(rows[row], 0)) {
        arrayCopy(rows, row + 1, rows, row, HEIGHT - row - 1);
        rows[HEIGHT - 1] = filledRow(0);
        cleared++;
      }
    return cleared;
  }

  raise(gap) {
    arrayCopy(rows, 0, rows, 1, HEIGHT - 1);
    rows[0] = filledRow(8);
    rows[0][gap] = 0;
  }

  // Low, level stacks without holes rate best.
  rating() {
    var total = 0, holes = 0, bumps = 0, previous = 0;
    for (var x = 0; x < WIDTH; x++) {
      var top = HEIGHT;
      while (top > 0 && rows[top - 1][x] == 0)
        top--;
      for (var y = 0; y < top; y++)
        if (rows[y][x] == 0)
          holes++;
      if (x > 0)
        bumps += top > previous ? top - previous : previous - top;
      total += top;
      previous = top;
    }
    return -0.51 * total - 0.36 * holes - 0.18 * bumps;
  }

  return this;
}

emptyWell() { return Well(map(lambda(y) { return filledRow(0); }, range(1, HEIGHT))); }

// Deals the seven pieces in a shuffled order, over and over.
final bag = Stack();
deal() {
  if (bag.isEmpty()) {
    var order = range(0, 6);
    for (var i = 6; i >= 0; i--) {
      var j = rand(i + 1);
      bag.push(PIECES[order[j]]);
      order[j] = order[i];
    }
  }
  return bag.pop();
}

var tried = 0;

// The better of best and the piece's best move; null if there is neither.
improve(best, well, piece) {
  for (var turn = 0; turn < length(piece.shapes); turn++) {
    var shape = piece.shapes[turn];
    for (var x = 0; x + shape.width <= WIDTH; x++) {
      if (!well.fits(shape, x, HEIGHT - shape.height))
        continue;
      var trial = well.copy();
      var value = 0.76 * trial.drop(shape, x, piece.colour) + trial.rating();
      tried++;
      if (best == null || value > best.value)
        best = {piece: piece, shape: shape, x: x, value: value};
    }
  }
  return best;
}

var well = emptyWell(), held = deal();
var games = 1, lines = 0, score = 0, check = 0;
for (var n = 1; n <= N; n++) {
  var piece = deal();
  var move = improve(improve(null, well, piece), well, held);
  if (move == null) {
    well = emptyWell();
    games++;
    continue;
  }
  if (move.piece != piece)
    held = piece;
  var cleared = well.drop(move.shape, move.x, move.piece.colour);
  lines += cleared;
  score += POINTS[cleared];
  if (n % 8 == 0)
    well.raise(rand(WIDTH));
  check = (check * 31 + move.x + sum(well.rows[2])) % 1000003;
}
print("games " + games + " lines " + lines + " score " + score);
print("tried " + tried);
print(check);
