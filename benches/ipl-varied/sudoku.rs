//! Makes sudoku puzzles, with a backtracking solver to keep each answer unique.

const N: i32 = 110;

const ALL_DIGITS: u32 = 0x3fe;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }

    fn index(&mut self, length: usize) -> usize {
        self.below(length as i32) as usize
    }
}

fn shuffle<T>(random: &mut Random, mut items: Vec<T>) -> Vec<T> {
    for i in (1..items.len()).rev() {
        items.swap(i, random.index(i + 1));
    }
    items
}

struct Cell {
    digit: u8,
    row: usize,
    column: usize,
    block: usize,
}

#[derive(Default)]
struct Grid {
    cells: Vec<Cell>,
    rows: [u32; 9],
    columns: [u32; 9],
    blocks: [u32; 9],
    guesses: i32,
}

impl Grid {
    fn new() -> Self {
        let cell = |i: usize| Cell {
            digit: 0,
            row: i / 9,
            column: i % 9,
            block: i / 27 * 3 + i % 9 / 3,
        };
        Self {
            cells: (0..81).map(cell).collect(),
            ..Self::default()
        }
    }

    fn options(&self, cell: &Cell) -> u32 {
        ALL_DIGITS & !(self.rows[cell.row] | self.columns[cell.column] | self.blocks[cell.block])
    }

    fn toggle(&mut self, at: usize) {
        let cell = &self.cells[at];
        self.rows[cell.row] ^= 1 << cell.digit;
        self.columns[cell.column] ^= 1 << cell.digit;
        self.blocks[cell.block] ^= 1 << cell.digit;
    }

    fn place(&mut self, at: usize, digit: u8) {
        self.cells[at].digit = digit;
        self.toggle(at);
    }

    fn erase(&mut self, at: usize) {
        self.toggle(at);
        self.cells[at].digit = 0;
    }

    fn tightest(&self) -> Option<usize> {
        let (mut best, mut fewest) = (None, 10);
        for (at, cell) in self.cells.iter().enumerate() {
            if cell.digit == 0 {
                let count = self.options(cell).count_ones();
                if count <= 1 {
                    return Some(at);
                }
                if count < fewest {
                    (best, fewest) = (Some(at), count);
                }
            }
        }
        best
    }

    fn fill(&mut self, random: &mut Random) -> bool {
        let Some(at) = self.tightest() else {
            return true;
        };
        for digit in shuffle(random, (1..=9).collect()) {
            if self.options(&self.cells[at]) & 1 << digit != 0 {
                self.place(at, digit);
                if self.fill(random) {
                    return true;
                }
                self.erase(at);
            }
        }
        false
    }

    fn count_answers(&mut self, limit: i32) -> i32 {
        let Some(at) = self.tightest() else {
            return 1;
        };
        let open = self.options(&self.cells[at]);
        let mut found = 0;
        for digit in 1..10 {
            if open & 1 << digit != 0 {
                self.guesses += 1;
                self.place(at, digit);
                found += self.count_answers(limit - found);
                self.erase(at);
                if found >= limit {
                    break;
                }
            }
        }
        found
    }

    fn to_text(&self) -> String {
        let show = |cell: &Cell| match cell.digit {
            0 => '.',
            digit => char::from(b'0' + digit),
        };
        self.cells.iter().map(show).collect()
    }
}

fn main() {
    let mut random = Random(201);
    let (mut clues, mut guesses, mut check) = (0, 0, 0);
    for _ in 0..N {
        let mut grid = Grid::new();
        grid.fill(&mut random);
        for at in shuffle(&mut random, (0..81usize).collect()) {
            let digit = grid.cells[at].digit;
            grid.erase(at);
            if grid.count_answers(2) > 1 {
                grid.place(at, digit);
                clues += 1;
            }
        }
        guesses += grid.guesses;
        for c in grid.to_text().bytes() {
            check = (check * 31 + i32::from(c)) % 1000003;
        }
    }
    println!("{clues}\n{guesses}\n{check}");
}
