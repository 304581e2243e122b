// Makes sudoku puzzles: fills a grid at random, then takes clues away for as
// long as a backtracking solver finds only one answer. N is the number of puzzles.
final N = 110;

final ALL_DIGITS = 0x3fe;

var seed = 201;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

shuffle(items) {
  for (var i = length(items) - 1; i > 0; i--) {
    var j = rand(i + 1);
    var kept = items[i];
    items[i] = items[j];
    items[j] = kept;
  }
  return items;
}

countBits(mask) {
  var count = 0;
  for (; mask != 0; mask &= mask - 1)
    count++;
  return count;
}

var guesses = 0;

Grid() {
  // A group is a row, a column or a box, with a bit for each digit in it.
  makeGroups() { return map(lambda(i) { return {used: 0}; }, range(0, 8)); }

  var rows = makeGroups(), columns = makeGroups(), boxes = makeGroups();
  var cells = new array[81];
  for (var i = 0; i < 81; i++)
    cells[i] = {digit: 0, row: rows[i / 9], column: columns[i % 9], box: boxes[i / 27 * 3 + i % 9 / 3]};

  options(cell) { return ALL_DIGITS & ~(cell.row.used | cell.column.used | cell.box.used); }

  toggle(cell, digit) {
    cell.row.used ^= 1 << digit;
    cell.column.used ^= 1 << digit;
    cell.box.used ^= 1 << digit;
  }

  place(cell, digit) {
    cell.digit = digit;
    toggle(cell, digit);
  }

  erase(cell) {
    toggle(cell, cell.digit);
    cell.digit = 0;
  }

  // The empty cell with the fewest options, or null if the grid is full.
  tightest() {
    var best = null;
    var fewest = 10;
    for (var i = 0; i < 81 && fewest > 1; i++)
      if (cells[i].digit == 0) {
        var count = countBits(options(cells[i]));
        if (count < fewest) {
          fewest = count;
          best = cells[i];
        }
      }
    return best;
  }

  fill() {
    var cell = tightest();
    if (cell == null)
      return true;
    var digits = shuffle(range(1, 9));
    for (var i = 0; i < 9; i++)
      if ((options(cell) & 1 << digits[i]) != 0) {
        place(cell, digits[i]);
        if (fill())
          return true;
        erase(cell);
      }
    return false;
  }

  // Stops counting at the limit.
  countAnswers(limit) {
    var cell = tightest();
    if (cell == null)
      return 1;
    var found = 0;
    var open = options(cell);
    for (var digit = 1; digit <= 9 && found < limit; digit++) {
      if ((open & 1 << digit) == 0)
        continue;
      guesses++;
      place(cell, digit);
      found += countAnswers(limit - found);
      erase(cell);
    }
    return found;
  }

  toText() {
    var text = "";
    for (var i = 0; i < 81; i++)
      text += cells[i].digit == 0 ? "." : cells[i].digit;
    return text;
  }

  return this;
}

var clues = 0;
var check = 0;
for (var puzzle = 0; puzzle < N; puzzle++) {
  var grid = Grid();
  grid.fill();
  var order = shuffle(range(0, 80));
  for (var i = 0; i < 81; i++) {
    var cell = grid.cells[order[i]];
    var digit = cell.digit;
    grid.erase(cell);
    if (grid.countAnswers(2) > 1) {
      grid.place(cell, digit);
      clues++;
    }
  }
  var text = grid.toText();
  for (var i = 0; i < length(text); i++)
    check = (check * 31 + charAt(text, i)) % 1000003;
}
print(clues);
print(guesses);
print(check);
