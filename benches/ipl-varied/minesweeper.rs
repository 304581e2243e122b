//! A Minesweeper solver: it plays single clues first, then compares overlapping clues, and guesses
//! the least risky cell when stuck.

use std::collections::VecDeque;

const N: usize = 380;

const WIDTH: usize = 30;
const HEIGHT: usize = 16;
const MINES: usize = 85;
const START: usize = HEIGHT / 2 * WIDTH + WIDTH / 2;

const SEED: u32 = 5807;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

#[derive(Default)]
struct Tally {
    easy: usize,
    compared: usize,
    guesses: usize,
}

#[derive(Default)]
struct Cell {
    x: usize,
    y: usize,
    mine: bool,
    open: bool,
    flagged: bool,
    count: usize,
    risk: f64,
    around: Vec<usize>,
}

impl Cell {
    fn new(x: usize, y: usize) -> Cell {
        let mut around = Vec::with_capacity(8);
        for ny in y.saturating_sub(1)..HEIGHT.min(y + 2) {
            for nx in x.saturating_sub(1)..WIDTH.min(x + 2) {
                if (nx, ny) != (x, y) {
                    around.push(ny * WIDTH + nx);
                }
            }
        }
        Cell {
            x,
            y,
            around,
            ..Cell::default()
        }
    }

    fn is_hidden(&self) -> bool {
        !self.open && !self.flagged
    }

    fn is_number(&self) -> bool {
        self.open && self.count > 0
    }

    fn near(&self, other: &Cell, reach: usize) -> bool {
        self.x.abs_diff(other.x) <= reach && self.y.abs_diff(other.y) <= reach
    }
}

/// So many mines lie among these hidden cells.
struct Clue {
    at: usize,
    cells: Vec<usize>,
    mines: usize,
}

struct Game {
    cells: Vec<Cell>,
    todo: VecDeque<usize>,
    opened: usize,
    flags: usize,
    lost: bool,
}

impl Game {
    fn new(random: &mut Random) -> Game {
        let mut cells: Vec<Cell> = (0..WIDTH * HEIGHT)
            .map(|i| Cell::new(i % WIDTH, i / WIDTH))
            .collect();
        let mut laid = 0;
        while laid < MINES {
            let at = random.below(cells.len());
            if cells[at].mine || cells[at].near(&cells[START], 1) {
                continue;
            }
            cells[at].mine = true;
            for i in 0..cells[at].around.len() {
                let other = cells[at].around[i];
                cells[other].count += 1;
            }
            laid += 1;
        }
        Game {
            cells,
            todo: VecDeque::new(),
            opened: 0,
            flags: 0,
            lost: false,
        }
    }

    fn clue_at(&self, at: usize) -> Clue {
        let around = self.cells[at].around.iter().copied();
        let flagged = around.clone().filter(|&i| self.cells[i].flagged).count();
        Clue {
            at,
            cells: around.filter(|&i| self.cells[i].is_hidden()).collect(),
            mines: self.cells[at].count - flagged,
        }
    }

    fn recheck_around(&mut self, at: usize) {
        self.todo.extend(
            self.cells[at]
                .around
                .iter()
                .filter(|&&i| self.cells[i].is_number()),
        );
    }

    fn reveal(&mut self, at: usize) {
        let cell = &mut self.cells[at];
        if !cell.is_hidden() {
            return;
        }
        if cell.mine {
            self.lost = true;
            return;
        }
        cell.open = true;
        self.opened += 1;
        if cell.count > 0 {
            self.todo.push_back(at);
        }
        self.recheck_around(at);
        if self.cells[at].count == 0 {
            for i in 0..self.cells[at].around.len() {
                self.reveal(self.cells[at].around[i]);
            }
        }
    }

    fn flag(&mut self, at: usize) {
        if self.cells[at].flagged {
            return;
        }
        self.cells[at].flagged = true;
        self.flags += 1;
        self.recheck_around(at);
    }

    fn play_singles(&mut self, tally: &mut Tally) {
        while let Some(at) = self.todo.pop_front() {
            let Clue { cells, mines, .. } = self.clue_at(at);
            if !cells.is_empty() && (mines == 0 || mines == cells.len()) {
                for cell in cells {
                    if mines == 0 {
                        self.reveal(cell);
                    } else {
                        self.flag(cell);
                    }
                }
                tally.easy += 1;
            }
        }
    }

    fn play_pairs(&mut self, clues: &[Clue], tally: &mut Tally) -> bool {
        let before = tally.compared;
        for a in clues {
            for b in clues {
                if a.at == b.at || !self.cells[a.at].near(&self.cells[b.at], 2) {
                    continue;
                }
                let rest: Vec<usize> = b
                    .cells
                    .iter()
                    .copied()
                    .filter(|cell| !a.cells.contains(cell))
                    .collect();
                if rest.is_empty() {
                    continue;
                }
                if b.mines == a.mines + rest.len() {
                    for cell in rest {
                        self.flag(cell);
                    }
                    tally.compared += 1;
                } else if a.mines == b.mines && b.cells.len() - rest.len() == a.cells.len() {
                    for cell in rest {
                        self.reveal(cell);
                    }
                    tally.compared += 1;
                }
            }
        }
        tally.compared > before
    }

    fn guess(&mut self, clues: &[Clue]) {
        let hidden: Vec<usize> = (0..self.cells.len())
            .filter(|&i| self.cells[i].is_hidden())
            .collect();
        for &i in &hidden {
            self.cells[i].risk = 0.0;
        }
        for clue in clues {
            let risk = clue.mines as f64 / clue.cells.len() as f64;
            for &i in &clue.cells {
                self.cells[i].risk = self.cells[i].risk.max(risk);
            }
        }
        let average = (MINES - self.flags) as f64 / hidden.len() as f64;
        let risk_of = |i: usize| {
            if self.cells[i].risk > 0.0 {
                self.cells[i].risk
            } else {
                average
            }
        };
        let best = hidden
            .into_iter()
            .min_by(|&a, &b| risk_of(a).total_cmp(&risk_of(b)));
        self.reveal(best.expect("a cell is hidden"));
    }

    fn play(&mut self, tally: &mut Tally) -> bool {
        self.reveal(START);
        while !self.lost {
            self.play_singles(tally);
            if self.opened == self.cells.len() - MINES {
                return true;
            }
            let clues: Vec<Clue> = (0..self.cells.len())
                .filter(|&i| self.cells[i].is_number())
                .map(|i| self.clue_at(i))
                .filter(|clue| !clue.cells.is_empty())
                .collect();
            if !self.play_pairs(&clues, tally) {
                self.guess(&clues);
                tally.guesses += 1;
            }
        }
        false
    }
}

fn main() {
    let (mut random, mut tally) = (Random(SEED), Tally::default());
    let (mut wins, mut check) = (0, 0);
    for _ in 0..N {
        let mut game = Game::new(&mut random);
        if game.play(&mut tally) {
            wins += 1;
        }
        check = (check * 31 + game.opened * 100 + game.flags) % 1000003;
    }
    println!("{wins} of {N}");
    println!(
        "{} {} {}\n{check}",
        tally.easy, tally.compared, tally.guesses
    );
}
