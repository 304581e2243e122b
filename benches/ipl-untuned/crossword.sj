// Fills crossword grids from a list of invented words by backtracking, always taking
// the slot that the fewest words fit. N is the number of puzzles.
final N = 2700;

var seed = 833;

// A pseudo-random integer from 0 to n - 1.
rand(n) {
  seed = seed * 1664525 + 1013904223;
  return (seed >>> 8) % n;
}

var check = 0;
mix(value) { check = (check * 31 + value) % 1000003; }

final VOWELS = "aaeeeiou", CONSONANTS = "bcddghllmnnprrssttt";
final BUDGET = 150;
final LAYOUTS = [
  ["...#...", "...#...", ".......", "##...##", ".......", "...#...", "...#..."],
  [".....#...", ".#.#.#.#.", ".........", ".#.#.#.#.", "...#.....", "#.#.#.#.#", ".....#..."],
  ["....#....", ".##...##.", "....#....", ".#.###.#.", "....#....", ".##...##.", "....#...."],
  ["#....#", "......", "..##..", "...#..", "#....#"]
];

inventWord(letters) {
  var word = "";
  var vowel = rand(3) == 0;
  while (length(word) < letters) {
    var from = vowel ? VOWELS : CONSONANTS;
    word = appendChar(word, charAt(from, rand(length(from))));
    if (rand(6) != 0)
      vowel = !vowel;
  }
  return word;
}

Dictionary(count) {
  var known = Set();
  while (known.size() < count)
    known.put(inventWord(3 + rand(7)));
  var words = toArray(known);
  var byLength = map(lambda(n) { return filter(lambda(word) { return length(word) == n; }, words); }, range(0, 9));
  var cache = {};

  fits(word, pattern) {
    for (var i = 0; i < length(pattern); i++) {
      var letter = charAt(pattern, i);
      if (letter != '.' && letter != charAt(word, i))
        return false;
    }
    return true;
  }

  // The words that fit a pattern, in which a dot stands for any letter.
  matching(pattern) {
    if (!hasName(pattern, cache))
      cache[pattern] = filter(lambda(word) { return fits(word, pattern); }, byLength[length(pattern)]);
    return cache[pattern];
  }

  return this;
}

Slot(cells) {
  var filled = false;

  pattern() {
    var text = "";
    for (var i = 0; i < length(cells); i++)
      text = appendChar(text, cells[i].letter);
    return text;
  }

  write(text) {
    for (var i = 0; i < length(cells); i++)
      cells[i].letter = charAt(text, i);
  }

  return this;
}

Puzzle(layout, dictionary) {
  var rows = length(layout), columns = length(layout[0]);
  var grid = new array[rows][columns];
  for (var r = 0; r < rows; r++)
    for (var c = 0; c < columns; c++)
      grid[r][c] = {letter: charAt(layout[r], c)};
  var used = Set();
  var tries = 0;

  // The runs of three or more open cells in a row or a column.
  slotsIn(line) {
    var found = Queue(), run = Queue();
    for (var i = 0; i <= length(line); i++) {
      if (i < length(line) && line[i].letter != '#') {
        run.put(line[i]);
      } else {
        if (run.size() >= 3)
          found.put(Slot(toArray(run)));
        run.removeAll();
      }
    }
    return toArray(found);
  }

  column(c) { return map(lambda(row) { return row[c]; }, grid); }

  var slots = mappend(slotsIn, append(grid, map(column, range(0, columns - 1))));

  solve() {
    var slot = null, options = null;
    for (var i = 0; i < length(slots); i++) {
      if (slots[i].filled)
        continue;
      var words = dictionary.matching(slots[i].pattern());
      if (slot == null || length(words) < length(options)) {
        slot = slots[i];
        options = words;
      }
    }
    if (slot == null)
      return true;
    if (length(options) == 0)
      return false;
    var before = slot.pattern();
    var start = rand(length(options));
    slot.filled = true;
    for (var i = 0; i < length(options) && tries < BUDGET; i++) {
      var word = options[(start + i) % length(options)];
      if (used.contains(word))
        continue;
      tries++;
      slot.write(word);
      used.put(word);
      if (solve())
        return true;
      used.remove(word);
    }
    slot.write(before);
    slot.filled = false;
    return false;
  }

  return this;
}

var dictionary = Dictionary(2500);
var solved = 0, tries = 0, sample = "";
for (var n = 0; n < N; n++) {
  var puzzle = Puzzle(LAYOUTS[n % length(LAYOUTS)], dictionary);
  if (puzzle.solve()) {
    solved++;
    sample = reducef(lambda(a, b) { return a + " " + b; }, map(lambda(slot) { return slot.pattern(); }, puzzle.slots));
    for (var i = 0; i < length(sample); i++)
      mix(charAt(sample, i));
  }
  tries += puzzle.tries;
}
print(solved + " " + tries + " " + length(getNames(dictionary.cache)));
print(sample);
print(check);
