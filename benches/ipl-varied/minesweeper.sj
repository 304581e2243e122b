// A Minesweeper solver: it plays single clues first, then compares overlapping clues, and guesses
// the least risky cell when stuck. N is the number of games.
final N = 380;

final WIDTH = 30, HEIGHT = 16, MINES = 85;

var seed = 5807;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 12) % n;
}

var easy = 0, compared = 0, guesses = 0;

Cell(x, y) {
  var mine = false, open = false, flagged = false;
  var count = 0, risk = 0.0, around = [];
  return this;
}

isHidden(cell) { return !cell.open && !cell.flagged; }
isFlagged(cell) { return cell.flagged; }
near(a, b, reach) { return a.x - b.x <= reach && b.x - a.x <= reach && a.y - b.y <= reach && b.y - a.y <= reach; }

forEach(action, items) {
  for (var i = 0; i < length(items); i++)
    action(items[i]);
}

// What an open cell says: so many mines lie among these hidden cells.
clueAt(cell) {
  return {at: cell, cells: filter(isHidden, cell.around), mines: cell.count - size(filter(isFlagged, cell.around))};
}

Game() {
  final cells = map(lambda(i) { return Cell(i % WIDTH, i / WIDTH); }, range(0, WIDTH * HEIGHT - 1));
  final start = cells[HEIGHT / 2 * WIDTH + WIDTH / 2];
  var todo = Queue();
  var opened = 0, flags = 0, lost = false;

  link(cell) {
    var found = Queue();
    for (var y = cell.y - 1; y <= cell.y + 1; y++)
      for (var x = cell.x - 1; x <= cell.x + 1; x++)
        if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT && (x != cell.x || y != cell.y))
          found.put(cells[y * WIDTH + x]);
    cell.around = found.toArray();
  }

  layMines() {
    var laid = 0;
    while (laid < MINES) {
      var cell = cells[rand(length(cells))];
      if (cell.mine || near(cell, start, 1))
        continue;
      cell.mine = true;
      forEach(lambda(other) { other.count++; }, cell.around);
      laid++;
    }
  }

  recheck(cell) {
    if (cell.open && cell.count > 0)
      todo.put(cell);
  }

  reveal(cell) {
    if (!isHidden(cell))
      return;
    if (cell.mine) {
      lost = true;
      return;
    }
    cell.open = true;
    opened++;
    recheck(cell);
    forEach(recheck, cell.around);
    if (cell.count == 0)
      forEach(reveal, cell.around);
  }

  flag(cell) {
    if (cell.flagged)
      return;
    cell.flagged = true;
    flags++;
    forEach(recheck, cell.around);
  }

  playSingles() {
    while (!todo.isEmpty()) {
      var clue = clueAt(todo.get());
      if (length(clue.cells) > 0 && (clue.mines == 0 || clue.mines == length(clue.cells))) {
        forEach(clue.mines == 0 ? reveal : flag, clue.cells);
        easy++;
      }
    }
  }

  // Settles the cells that one clue covers and a nearby one does not.
  playPairs(clues) {
    var before = compared;
    for (var i = 0; i < length(clues); i++)
      for (var j = 0; j < length(clues); j++) {
        var a = clues[i], b = clues[j];
        if (i == j || !near(a.at, b.at, 2))
          continue;
        var rest = filter(lambda(cell) { return !contains(a.cells, cell); }, b.cells);
        if (length(rest) == 0)
          continue;
        if (b.mines - a.mines == length(rest)) {
          forEach(flag, rest);
          compared++;
        } else if (a.mines == b.mines && length(b.cells) - length(rest) == length(a.cells)) {
          forEach(reveal, rest);
          compared++;
        }
      }
    return compared > before;
  }

  guess(clues) {
    var hidden = filter(isHidden, cells);
    forEach(lambda(cell) { cell.risk = 0.0; }, hidden);
    forEach(lambda(clue) {
      var risk = 1.0 * clue.mines / length(clue.cells);
      forEach(lambda(cell) { cell.risk = max([cell.risk, risk]); }, clue.cells);
    }, clues);
    var average = 1.0 * (MINES - flags) / length(hidden);
    riskOf(cell) { return cell.risk > 0 ? cell.risk : average; }
    reveal(reducef(lambda(best, cell) { return riskOf(cell) < riskOf(best) ? cell : best; }, hidden));
    guesses++;
  }

  play() {
    reveal(start);
    while (!lost) {
      playSingles();
      if (opened == length(cells) - MINES)
        return true;
      var edge = filter(lambda(cell) { return cell.open && cell.count > 0; }, cells);
      var clues = filter(lambda(clue) { return length(clue.cells) > 0; }, map(clueAt, edge));
      if (!playPairs(clues))
        guess(clues);
    }
    return false;
  }

  forEach(link, cells);
  layMines();
  return this;
}

var wins = 0, check = 0;
for (var i = 0; i < N; i++) {
  var game = Game();
  if (game.play())
    wins++;
  check = (check * 31 + game.opened * 100 + game.flags) % 1000003;
}
print(wins + " of " + N);
print(easy + " " + compared + " " + guesses);
print(check);
