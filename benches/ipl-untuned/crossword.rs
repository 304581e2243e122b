//! Fills crossword grids from a list of invented words by backtracking.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

const N: usize = 2700;
const SEED: u32 = 833;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

struct Checksum(usize);

impl Checksum {
    fn mix(&mut self, value: usize) {
        self.0 = (self.0 * 31 + value) % 1000003;
    }
}

const VOWELS: &[u8] = b"aaeeeiou";
const CONSONANTS: &[u8] = b"bcddghllmnnprrssttt";
const BUDGET: usize = 150;
const LAYOUTS: [&[&str]; 4] = [
    &[
        "...#...", "...#...", ".......", "##...##", ".......", "...#...", "...#...",
    ],
    &[
        ".....#...",
        ".#.#.#.#.",
        ".........",
        ".#.#.#.#.",
        "...#.....",
        "#.#.#.#.#",
        ".....#...",
    ],
    &[
        "....#....",
        ".##...##.",
        "....#....",
        ".#.###.#.",
        "....#....",
        ".##...##.",
        "....#....",
    ],
    &["#....#", "......", "..##..", "...#..", "#....#"],
];

fn invent_word(random: &mut Random) -> Vec<u8> {
    let letters = 3 + random.below(7);
    let mut word = Vec::new();
    let mut vowel = random.below(3) == 0;
    while word.len() < letters {
        let from = if vowel { VOWELS } else { CONSONANTS };
        word.push(from[random.below(from.len())]);
        if random.below(6) != 0 {
            vowel = !vowel;
        }
    }
    word
}

fn fits(word: &[u8], pattern: &[u8]) -> bool {
    pattern.iter().zip(word).all(|(&p, &w)| p == b'.' || p == w)
}

type Words<'a> = Rc<[&'a [u8]]>;

struct Dictionary<'a> {
    by_length: [Vec<&'a [u8]>; 10],
    cache: HashMap<Vec<u8>, Words<'a>>,
}

impl<'a> Dictionary<'a> {
    fn new(words: &'a BTreeSet<Vec<u8>>) -> Self {
        let mut by_length: [Vec<&[u8]>; 10] = Default::default();
        for word in words {
            by_length[word.len()].push(word);
        }
        Dictionary {
            by_length,
            cache: HashMap::new(),
        }
    }

    fn matching(&mut self, pattern: Vec<u8>) -> Words<'a> {
        let words = self.cache.entry(pattern).or_insert_with_key(|pattern| {
            self.by_length[pattern.len()]
                .iter()
                .copied()
                .filter(|word| fits(word, pattern))
                .collect()
        });
        Rc::clone(words)
    }
}

struct Slot {
    cells: Vec<usize>,
    filled: bool,
}

struct Puzzle<'a> {
    grid: Vec<u8>,
    slots: Vec<Slot>,
    used: HashSet<&'a [u8]>,
    tries: usize,
}

impl<'a> Puzzle<'a> {
    fn new(layout: &[&str]) -> Self {
        let (rows, columns) = (layout.len(), layout[0].len());
        let grid = layout.concat().into_bytes();
        let across = (0..rows).map(|r| (0..columns).map(|c| r * columns + c).collect::<Vec<_>>());
        let down = (0..columns).map(|c| (0..rows).map(|r| r * columns + c).collect());
        let mut slots = Vec::new();
        for line in across.chain(down) {
            for run in line.split(|&cell| grid[cell] == b'#') {
                if run.len() >= 3 {
                    slots.push(Slot {
                        cells: run.to_vec(),
                        filled: false,
                    });
                }
            }
        }
        Puzzle {
            grid,
            slots,
            used: HashSet::new(),
            tries: 0,
        }
    }

    fn pattern(&self, slot: usize) -> Vec<u8> {
        self.slots[slot]
            .cells
            .iter()
            .map(|&cell| self.grid[cell])
            .collect()
    }

    fn write(&mut self, slot: usize, text: &[u8]) {
        for (&cell, &letter) in self.slots[slot].cells.iter().zip(text) {
            self.grid[cell] = letter;
        }
    }

    fn solve(&mut self, dictionary: &mut Dictionary<'a>, random: &mut Random) -> bool {
        let tightest = (0..self.slots.len())
            .filter(|&slot| !self.slots[slot].filled)
            .map(|slot| (slot, dictionary.matching(self.pattern(slot))))
            .min_by_key(|(_, words)| words.len());
        let Some((slot, options)) = tightest else {
            return true;
        };
        if options.is_empty() {
            return false;
        }
        let before = self.pattern(slot);
        let start = random.below(options.len());
        self.slots[slot].filled = true;
        for &word in options[start..].iter().chain(&options[..start]) {
            if self.tries >= BUDGET {
                break;
            }
            if !self.used.insert(word) {
                continue;
            }
            self.tries += 1;
            self.write(slot, word);
            if self.solve(dictionary, random) {
                return true;
            }
            self.used.remove(word);
        }
        self.write(slot, &before);
        self.slots[slot].filled = false;
        false
    }
}

fn main() {
    let mut random = Random(SEED);
    let mut check = Checksum(0);
    let mut known = BTreeSet::new();
    while known.len() < 2500 {
        known.insert(invent_word(&mut random));
    }
    let mut dictionary = Dictionary::new(&known);
    let (mut solved, mut tries, mut sample) = (0, 0, Vec::new());
    for layout in LAYOUTS.iter().cycle().take(N) {
        let mut puzzle = Puzzle::new(layout);
        if puzzle.solve(&mut dictionary, &mut random) {
            solved += 1;
            let words: Vec<_> = (0..puzzle.slots.len())
                .map(|slot| puzzle.pattern(slot))
                .collect();
            sample = words.join(&b' ');
            for &letter in &sample {
                check.mix(letter.into());
            }
        }
        tries += puzzle.tries;
    }
    println!("{solved} {tries} {}", dictionary.cache.len());
    println!("{}\n{}", String::from_utf8_lossy(&sample), check.0);
}
