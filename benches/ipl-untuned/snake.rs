//! Bots play snake on one board: greedy, careful and path-seeking ones.

use std::collections::VecDeque;

const N: i32 = 16000;
const SEED: u32 = 822;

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

const WIDTH: usize = 32;
const HEIGHT: usize = 24;

#[derive(Clone, Copy, PartialEq)]
enum Tile {
    Empty,
    Food,
    Body,
    Wall,
}

#[derive(Clone, Copy, PartialEq)]
struct Cell {
    x: usize,
    y: usize,
}

impl Cell {
    fn neighbours(self) -> [Cell; 4] {
        let Cell { x, y } = self;
        [
            Cell { x: x + 1, y },
            Cell { x, y: y + 1 },
            Cell { x: x - 1, y },
            Cell { x, y: y - 1 },
        ]
    }
}

struct Board {
    tiles: [[Tile; WIDTH]; HEIGHT],
    visited: [[u32; WIDTH]; HEIGHT],
    search: u32,
    foods: Vec<Cell>,
    random: Random,
}

impl Board {
    fn new() -> Self {
        let mut tiles = [[Tile::Wall; WIDTH]; HEIGHT];
        for row in &mut tiles[1..HEIGHT - 1] {
            row[1..WIDTH - 1].fill(Tile::Empty);
        }
        let mut board = Board {
            tiles,
            visited: [[0; WIDTH]; HEIGHT],
            search: 0,
            foods: Vec::new(),
            random: Random(SEED),
        };
        board.foods = (0..5).map(|_| board.place(Tile::Food)).collect();
        board
    }

    fn is_free(&self, cell: Cell) -> bool {
        matches!(self.tiles[cell.y][cell.x], Tile::Empty | Tile::Food)
    }

    fn place(&mut self, what: Tile) -> Cell {
        loop {
            let (x, y) = (self.random.below(WIDTH), self.random.below(HEIGHT));
            if self.tiles[y][x] == Tile::Empty {
                self.tiles[y][x] = what;
                return Cell { x, y };
            }
        }
    }

    fn food_distance(&self, cell: Cell) -> i32 {
        let distances = self
            .foods
            .iter()
            .map(|food| food.x.abs_diff(cell.x) + food.y.abs_diff(cell.y));
        distances.min().unwrap_or(0) as i32
    }

    fn visit(&mut self, cell: Cell) -> bool {
        if !self.is_free(cell) || self.visited[cell.y][cell.x] == self.search {
            return false;
        }
        self.visited[cell.y][cell.x] = self.search;
        true
    }

    fn room(&mut self, start: Cell, limit: i32) -> i32 {
        self.search += 1;
        self.visit(start);
        let mut pending = vec![start];
        let mut count = 0;
        while count < limit {
            let Some(cell) = pending.pop() else { break };
            count += 1;
            for next in cell.neighbours() {
                if self.visit(next) {
                    pending.push(next);
                }
            }
        }
        count
    }
}

enum Style {
    Greedy,
    Careful,
    Seeker,
}

struct Snake {
    name: &'static str,
    style: Style,
    body: VecDeque<Cell>,
    head: Cell,
    growth: i32,
    eaten: i32,
    deaths: i32,
    longest: usize,
}

impl Snake {
    fn new(name: &'static str, style: Style, board: &mut Board) -> Self {
        let head = board.place(Tile::Body);
        Snake {
            name,
            style,
            body: VecDeque::from([head]),
            head,
            growth: 3,
            eaten: 0,
            deaths: 0,
            longest: 0,
        }
    }

    fn cheapest(&self, board: &mut Board, cost: impl Fn(&mut Board, Cell) -> i32) -> Option<Cell> {
        let mut best = None;
        let mut lowest = i32::MAX;
        for next in self.head.neighbours() {
            if board.is_free(next) {
                let price = cost(board, next);
                if price < lowest {
                    (best, lowest) = (Some(next), price);
                }
            }
        }
        best
    }

    fn choose(&self, board: &mut Board) -> Option<Cell> {
        match self.style {
            Style::Greedy => self.cheapest(board, |board, cell| board.food_distance(cell)),
            Style::Careful => {
                let wanted = self.body.len() as i32 + 4;
                self.cheapest(board, |board, cell| {
                    board.food_distance(cell) - 100 * board.room(cell, wanted)
                })
            }
            Style::Seeker => {
                board.search += 1;
                let mut frontier = VecDeque::from([(self.head, None)]);
                while let Some((cell, first)) = frontier.pop_front() {
                    if board.tiles[cell.y][cell.x] == Tile::Food {
                        return first;
                    }
                    for next in cell.neighbours() {
                        if board.visit(next) {
                            frontier.push_back((next, first.or(Some(next))));
                        }
                    }
                }
                self.cheapest(board, |board, cell| -board.room(cell, 200))
            }
        }
    }

    fn move_to(&mut self, next: Option<Cell>, board: &mut Board) {
        let Some(next) = next else {
            for cell in self.body.drain(..) {
                board.tiles[cell.y][cell.x] = Tile::Empty;
            }
            self.deaths += 1;
            self.head = board.place(Tile::Body);
            self.body.push_back(self.head);
            self.growth = 3;
            return;
        };
        let fed = board.tiles[next.y][next.x] == Tile::Food;
        self.head = next;
        board.tiles[next.y][next.x] = Tile::Body;
        self.body.push_back(next);
        if fed {
            self.eaten += 1;
            self.growth += 2;
            if let Some(i) = board.foods.iter().position(|&food| food == next) {
                board.foods[i] = board.place(Tile::Food);
            }
        }
        if self.growth > 0 {
            self.growth -= 1;
        } else if let Some(tail) = self.body.pop_front() {
            board.tiles[tail.y][tail.x] = Tile::Empty;
        }
        self.longest = self.longest.max(self.body.len());
    }
}

fn main() {
    let mut board = Board::new();
    let mut check = Checksum(0);
    let mut snakes = [
        ("adder", Style::Greedy),
        ("boa", Style::Careful),
        ("cobra", Style::Seeker),
        ("krait", Style::Greedy),
        ("mamba", Style::Careful),
        ("viper", Style::Seeker),
    ]
    .map(|(name, style)| Snake::new(name, style, &mut board));
    for _ in 0..N {
        for snake in &mut snakes {
            let next = snake.choose(&mut board);
            snake.move_to(next, &mut board);
            check.mix(snake.head.y * WIDTH + snake.head.x);
        }
    }
    for snake in &snakes {
        println!(
            "{} {} {} {}",
            snake.name, snake.eaten, snake.deaths, snake.longest
        );
    }
    println!("{} {}", board.search, check.0);
}
