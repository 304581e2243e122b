// Fills crossword grids from a list of invented words by backtracking.
'use strict';
const N = 2700;

let seed = 833;

function rand(n) {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 8) % n;
}

let check = 0;

function mix(value) {
  check = (check * 31 + value) % 1000003;
}

const VOWELS = 'aaeeeiou', CONSONANTS = 'bcddghllmnnprrssttt';
const BUDGET = 150;
const LAYOUTS = [
  ['...#...', '...#...', '.......', '##...##', '.......', '...#...', '...#...'],
  ['.....#...', '.#.#.#.#.', '.........', '.#.#.#.#.', '...#.....', '#.#.#.#.#', '.....#...'],
  ['....#....', '.##...##.', '....#....', '.#.###.#.', '....#....', '.##...##.', '....#....'],
  ['#....#', '......', '..##..', '...#..', '#....#'],
];

function inventWord(letters) {
  let word = '';
  let vowel = rand(3) === 0;
  while (word.length < letters) {
    const from = vowel ? VOWELS : CONSONANTS;
    word += from[rand(from.length)];
    if (rand(6) !== 0) vowel = !vowel;
  }
  return word;
}

function fits(word, pattern) {
  for (let i = 0; i < pattern.length; i++) {
    const letter = pattern[i];
    if (letter !== '.' && letter !== word[i]) return false;
  }
  return true;
}

class Dictionary {
  constructor(count) {
    const known = new Set();
    while (known.size < count) known.add(inventWord(3 + rand(7)));
    const words = [...known].sort();
    this.byLength = Array.from({ length: 10 }, (_, n) => words.filter((word) => word.length === n));
    this.cache = new Map();
  }
  matching(pattern) {
    let words = this.cache.get(pattern);
    if (!words) {
      words = this.byLength[pattern.length].filter((word) => fits(word, pattern));
      this.cache.set(pattern, words);
    }
    return words;
  }
}

class Slot {
  constructor(cells) {
    this.cells = cells;
    this.filled = false;
  }
  pattern() {
    let text = '';
    for (const cell of this.cells) text += cell.letter;
    return text;
  }
  write(text) {
    for (let i = 0; i < this.cells.length; i++) this.cells[i].letter = text[i];
  }
}

function slotsIn(line) {
  const found = [];
  let run = [];
  for (let i = 0; i <= line.length; i++) {
    if (i < line.length && line[i].letter !== '#') {
      run.push(line[i]);
    } else {
      if (run.length >= 3) found.push(new Slot(run));
      run = [];
    }
  }
  return found;
}

class Puzzle {
  constructor(layout, dictionary) {
    const grid = layout.map((row) => [...row].map((letter) => ({ letter })));
    const columns = grid[0].map((_, c) => grid.map((row) => row[c]));
    this.slots = [...grid, ...columns].flatMap(slotsIn);
    this.dictionary = dictionary;
    this.used = new Set();
    this.tries = 0;
  }
  solve() {
    let slot = null, options = null;
    for (const other of this.slots) {
      if (other.filled) continue;
      const words = this.dictionary.matching(other.pattern());
      if (slot === null || words.length < options.length) {
        slot = other;
        options = words;
      }
    }
    if (slot === null) return true;
    if (options.length === 0) return false;
    const before = slot.pattern();
    const start = rand(options.length);
    slot.filled = true;
    for (let i = 0; i < options.length && this.tries < BUDGET; i++) {
      const word = options[(start + i) % options.length];
      if (this.used.has(word)) continue;
      this.tries++;
      slot.write(word);
      this.used.add(word);
      if (this.solve()) return true;
      this.used.delete(word);
    }
    slot.write(before);
    slot.filled = false;
    return false;
  }
}

const dictionary = new Dictionary(2500);
let solved = 0, tries = 0, sample = '';
for (let n = 0; n < N; n++) {
  const puzzle = new Puzzle(LAYOUTS[n % LAYOUTS.length], dictionary);
  if (puzzle.solve()) {
    solved++;
    sample = puzzle.slots.map((slot) => slot.pattern()).join(' ');
    for (let i = 0; i < sample.length; i++) mix(sample.charCodeAt(i));
  }
  tries += puzzle.tries;
}
console.log(`${solved} ${tries} ${dictionary.cache.size}\n${sample}\n${check}`);
