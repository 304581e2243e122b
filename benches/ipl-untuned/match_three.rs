//! A bot plays a match-three game: it tries every swap on a copy of the board and follows the
//! cascades.

const N: i32 = 3200;
const SEED: u32 = 866;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

struct Checksum(i32);

impl Checksum {
    fn mix(&mut self, value: i32) {
        self.0 = (self.0 * 31 + value) % 1000003;
    }
}

const SIZE: i32 = 8;
const COLOURS: i32 = 6;

#[derive(Clone, Copy)]
struct Gem {
    colour: i32,
    bomb: bool,
}

#[derive(Clone, Copy)]
struct Move {
    r: i32,
    c: i32,
    dr: i32,
    dc: i32,
}

struct Run {
    start: Move,
    count: i32,
    colour: i32,
}

/// Gems fall in from above only if there is a supply.
#[derive(Default)]
struct Board {
    cells: [[Option<Gem>; SIZE as usize]; SIZE as usize],
    supply: Option<Random>,
    cascades: i32,
    blasts: i32,
}

impl Board {
    fn cell(&mut self, r: i32, c: i32) -> &mut Option<Gem> {
        &mut self.cells[r as usize][c as usize]
    }

    fn swap(&mut self, Move { r, c, dr, dc }: Move) {
        let held = *self.cell(r, c);
        *self.cell(r, c) = std::mem::replace(self.cell(r + dr, c + dc), held);
    }

    fn gem_at(&self, r: i32, c: i32) -> Option<Gem> {
        *self.cells.get(r as usize)?.get(c as usize)?
    }

    fn colour_at(&self, r: i32, c: i32) -> Option<i32> {
        self.gem_at(r, c).map(|gem| gem.colour)
    }

    fn reach(&self, r: i32, c: i32, dr: i32, dc: i32, colour: i32) -> i32 {
        let mut count = 0;
        while self.colour_at(r + dr * (count + 1), c + dc * (count + 1)) == Some(colour) {
            count += 1;
        }
        count
    }

    fn in_run(&self, r: i32, c: i32) -> bool {
        self.colour_at(r, c).is_some_and(|colour| {
            self.reach(r, c, 0, -1, colour) + self.reach(r, c, 0, 1, colour) >= 2
                || self.reach(r, c, -1, 0, colour) + self.reach(r, c, 1, 0, colour) >= 2
        })
    }

    fn is_legal(&mut self, swap: Move) -> bool {
        self.swap(swap);
        let legal = self.in_run(swap.r, swap.c) || self.in_run(swap.r + swap.dr, swap.c + swap.dc);
        self.swap(swap);
        legal
    }

    fn find_runs(&self) -> Vec<Run> {
        let mut runs = Vec::new();
        for r in 0..SIZE {
            for c in 0..SIZE {
                let Some(colour) = self.colour_at(r, c) else {
                    continue;
                };
                for (dr, dc) in [(0, 1), (1, 0)] {
                    if self.colour_at(r - dr, c - dc) == Some(colour) {
                        continue;
                    }
                    let count = 1 + self.reach(r, c, dr, dc, colour);
                    if count >= 3 {
                        runs.push(Run {
                            start: Move { r, c, dr, dc },
                            count,
                            colour,
                        });
                    }
                }
            }
        }
        runs
    }

    fn crush(&mut self, r: i32, c: i32) -> i32 {
        let Some(gem) = self.gem_at(r, c) else {
            return 0;
        };
        *self.cell(r, c) = None;
        let mut gone = 1;
        if gem.bomb {
            self.blasts += 1;
            for dr in -1..=1 {
                for dc in -1..=1 {
                    gone += self.crush(r + dr, c + dc);
                }
            }
        }
        gone
    }

    fn fall(&mut self) {
        for c in 0..SIZE {
            let mut holes = SIZE;
            for r in (0..SIZE).rev() {
                if let Some(gem) = *self.cell(r, c) {
                    holes -= 1;
                    *self.cell(holes, c) = Some(gem);
                }
            }
            for r in (0..holes).rev() {
                *self.cell(r, c) = self.supply.as_mut().map(|random| Gem {
                    colour: random.below(COLOURS),
                    bomb: false,
                });
            }
        }
    }

    fn resolve(&mut self) -> i32 {
        let (mut points, mut chain) = (0, 0);
        loop {
            let runs = self.find_runs();
            if runs.is_empty() {
                break;
            }
            chain += 1;
            for run in &runs {
                let Move { r, c, dr, dc } = run.start;
                for k in 0..run.count {
                    points += 10 * chain * self.crush(r + k * dr, c + k * dc);
                }
            }
            for run in runs.iter().filter(|run| run.count > 3) {
                *self.cell(run.start.r, run.start.c) = Some(Gem {
                    colour: run.colour,
                    bomb: true,
                });
            }
            self.fall();
        }
        self.cascades += (chain - 1).max(0);
        points
    }

    fn deal(&mut self) {
        self.cells = Default::default();
        self.fall();
        self.resolve();
    }
}

fn best_move(moves: &[Move], board: &mut Board, scratch: &mut Board) -> Option<Move> {
    let (mut best, mut highest) = (None, 0);
    for &swap in moves {
        if board.is_legal(swap) {
            scratch.cells = board.cells;
            scratch.swap(swap);
            let worth = scratch.resolve() + swap.r;
            if worth > highest {
                (best, highest) = (Some(swap), worth);
            }
        }
    }
    best
}

fn main() {
    let mut moves = Vec::new();
    for r in 0..SIZE {
        for c in 0..SIZE {
            if c + 1 < SIZE {
                moves.push(Move { r, c, dr: 0, dc: 1 });
            }
            if r + 1 < SIZE {
                moves.push(Move { r, c, dr: 1, dc: 0 });
            }
        }
    }
    let mut board = Board {
        supply: Some(Random(SEED)),
        ..Board::default()
    };
    let mut scratch = Board::default();
    let mut check = Checksum(0);
    let (mut score, mut record, mut deals) = (0, 0, 1);
    board.deal();
    for _ in 0..N {
        let Some(swap) = best_move(&moves, &mut board, &mut scratch) else {
            board.deal();
            deals += 1;
            continue;
        };
        board.swap(swap);
        let points = board.resolve();
        score += points;
        record = record.max(points);
        check.mix(points + swap.r * SIZE + swap.c);
    }
    println!("{score} {record} {deals}");
    println!(
        "{} {} {} {}",
        board.cascades, board.blasts, scratch.cascades, scratch.blasts
    );
    println!("{}", check.0);
}
