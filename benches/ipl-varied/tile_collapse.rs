//! Island maps by constraint propagation: the most constrained cell picks a tile, and its
//! neighbours lose the tiles whose edges no longer fit.

use std::collections::HashSet;

const N: usize = 11;

const WIDTH: usize = 24;
const HEIGHT: usize = 16;
const TERRAIN: &[u8] = b"~.,T^";
const WEIGHTS: [usize; 5] = [30, 4, 40, 25, 12];

const SEED: u32 = 4242;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

type Edge = [u8; 2];

struct Tile {
    edges: [Edge; 4],
    lowest: usize,
    weight: usize,
}

impl Tile {
    fn new([nw, ne, sw, se]: [usize; 4]) -> Tile {
        let edges = [[nw, ne], [ne, se], [sw, se], [nw, sw]].map(|edge| edge.map(|i| TERRAIN[i]));
        let (lowest, highest) = (nw.min(ne).min(sw).min(se), nw.max(ne).max(sw).max(se));
        Tile {
            edges,
            lowest,
            weight: if lowest == highest { WEIGHTS[nw] } else { 2 },
        }
    }
}

fn make_tiles() -> Vec<Tile> {
    let mut tiles = Vec::new();
    for low in 0..TERRAIN.len() {
        let mixes = if low < TERRAIN.len() - 1 { 15 } else { 1 };
        for bits in (0..mixes).filter(|&bits| bits != 6 && bits != 9) {
            tiles.push(Tile::new(std::array::from_fn(|i| low + (bits >> i & 1))));
        }
    }
    tiles
}

fn weighted_choice<'a>(tiles: &[&'a Tile], random: &mut Random) -> &'a Tile {
    let mut left = random.below(tiles.iter().map(|tile| tile.weight).sum());
    for tile in tiles {
        if left < tile.weight {
            return tile;
        }
        left -= tile.weight;
    }
    unreachable!("the weights cover every draw")
}

fn neighbour(at: usize, side: usize) -> Option<usize> {
    let (x, y) = (at % WIDTH, at / WIDTH);
    match side {
        0 if y > 0 => Some(at - WIDTH),
        1 if x < WIDTH - 1 => Some(at + 1),
        2 if y < HEIGHT - 1 => Some(at + WIDTH),
        3 if x > 0 => Some(at - 1),
        _ => None,
    }
}

#[derive(Clone)]
struct Cell<'a> {
    options: Vec<&'a Tile>,
    queued: bool,
    seen: bool,
}

struct Wave<'a> {
    cells: Vec<Cell<'a>>,
    changed: Vec<usize>,
    failed: bool,
    choices: usize,
    narrowings: usize,
}

impl<'a> Wave<'a> {
    fn new(tiles: &'a [Tile]) -> Self {
        let cell = Cell {
            options: tiles.iter().collect(),
            queued: false,
            seen: false,
        };
        Wave {
            cells: vec![cell; WIDTH * HEIGHT],
            changed: Vec::new(),
            failed: false,
            choices: 0,
            narrowings: 0,
        }
    }

    fn restrict(&mut self, at: usize, allowed: impl Fn(&Tile) -> bool) {
        let cell = &mut self.cells[at];
        let before = cell.options.len();
        cell.options.retain(|tile| allowed(tile));
        if cell.options.len() == before {
            return;
        }
        self.narrowings += 1;
        if cell.options.is_empty() {
            self.failed = true;
        } else if !cell.queued {
            cell.queued = true;
            self.changed.push(at);
        }
    }

    fn propagate(&mut self) {
        while !self.failed
            && let Some(at) = self.changed.pop()
        {
            self.cells[at].queued = false;
            for side in 0..4 {
                let Some(other) = neighbour(at, side) else {
                    continue;
                };
                let offered: HashSet<Edge> = self.cells[at]
                    .options
                    .iter()
                    .map(|tile| tile.edges[side])
                    .collect();
                self.restrict(other, |tile| offered.contains(&tile.edges[(side + 2) % 4]));
            }
        }
    }

    fn most_constrained(&self, random: &mut Random) -> Option<usize> {
        let start = random.below(self.cells.len());
        (start..self.cells.len())
            .chain(0..start)
            .filter(|&at| self.cells[at].options.len() > 1)
            .min_by_key(|&at| self.cells[at].options.len())
    }

    fn collapse(&mut self, random: &mut Random) -> bool {
        for at in 0..self.cells.len() {
            for side in (0..4).filter(|&side| neighbour(at, side).is_none()) {
                self.restrict(at, |tile| tile.edges[side] == *b"~~");
            }
        }
        for _ in 0..2 {
            let at = (3 + random.below(HEIGHT - 6)) * WIDTH + 3 + random.below(WIDTH - 6);
            self.restrict(at, |tile| tile.lowest == 4);
        }
        loop {
            self.propagate();
            if self.failed {
                return false;
            }
            let Some(at) = self.most_constrained(random) else {
                return true;
            };
            let chosen = weighted_choice(&self.cells[at].options, random);
            self.restrict(at, |tile| std::ptr::eq(tile, chosen));
            self.choices += 1;
        }
    }

    fn flood(&mut self, at: usize) -> usize {
        let cell = &mut self.cells[at];
        if cell.seen || cell.options[0].lowest == 0 {
            return 0;
        }
        cell.seen = true;
        1 + (0..4)
            .filter_map(|side| neighbour(at, side))
            .map(|other| self.flood(other))
            .sum::<usize>()
    }

    fn row(&self, y: usize) -> String {
        self.cells[y * WIDTH..][..WIDTH]
            .iter()
            .flat_map(|cell| cell.options[0].edges[0])
            .map(char::from)
            .collect()
    }
}

fn main() {
    let (mut random, tiles) = (Random(SEED), make_tiles());
    let (mut choices, mut narrowings, mut restarts) = (0, 0, 0);
    let (mut islands, mut largest, mut check, mut middle) = (0, 0, 0, String::new());
    for _ in 0..N {
        let mut wave = loop {
            let mut wave = Wave::new(&tiles);
            let done = wave.collapse(&mut random);
            choices += wave.choices;
            narrowings += wave.narrowings;
            if done {
                break wave;
            }
            restarts += 1;
        };
        let areas: Vec<usize> = (0..WIDTH * HEIGHT)
            .map(|at| wave.flood(at))
            .filter(|&area| area > 0)
            .collect();
        islands += areas.len();
        largest += areas.iter().max().expect("a peak is dry");
        for y in 0..HEIGHT {
            for c in wave.row(y).bytes() {
                check = (check * 31 + u32::from(c)) % 1000003;
            }
        }
        middle = wave.row(HEIGHT / 2);
    }
    println!("{choices} {narrowings} {restarts}\n{islands} {largest}\n{middle}\n{check}");
}
