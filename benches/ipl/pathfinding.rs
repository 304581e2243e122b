//! A* with a binary heap across rough ground, and a flood fill with a queue.

mod random;

use random::Random;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

const N: i32 = 3000;

const COLS: usize = 64;
const ROWS: usize = 48;
const WALL: i32 = 0;

type Spot = (usize, usize);
type Ground = [[i32; COLS]; ROWS];

fn neighbours(ground: &Ground, (x, y): Spot) -> impl Iterator<Item = Spot> + '_ {
    let around = [
        (x + 1, y),
        (x, y + 1),
        (x.wrapping_sub(1), y),
        (x, y.wrapping_sub(1)),
    ];
    around
        .into_iter()
        .filter(|&(x, y)| x < COLS && y < ROWS && ground[y][x] != WALL)
}

fn random_spot(ground: &Ground, random: &mut Random) -> Spot {
    loop {
        let (x, y) = (random.index(COLS), random.index(ROWS));
        if ground[y][x] != WALL {
            return (x, y);
        }
    }
}

fn cheapest(ground: &Ground, from: Spot, to: Spot) -> Option<i32> {
    let estimate = |(x, y): Spot| (to.0.abs_diff(x) + to.1.abs_diff(y)) as i32;
    let mut best = [[i32::MAX; COLS]; ROWS];
    let mut open = BinaryHeap::from([Reverse((estimate(from), from))]);
    best[from.1][from.0] = 0;
    while let Some(Reverse((priority, spot))) = open.pop() {
        let so_far = priority - estimate(spot);
        if spot == to {
            return Some(so_far);
        }
        if so_far > best[spot.1][spot.0] {
            continue;
        }
        for (x, y) in neighbours(ground, spot) {
            let cost = so_far + ground[y][x];
            if cost < best[y][x] {
                best[y][x] = cost;
                open.push(Reverse((cost + estimate((x, y)), (x, y))));
            }
        }
    }
    None
}

fn reachable(ground: &Ground, from: Spot, steps: i32) -> i32 {
    let mut seen = [[false; COLS]; ROWS];
    let mut queue = VecDeque::from([(from, steps)]);
    let mut count = 0;
    seen[from.1][from.0] = true;
    while let Some((spot, left)) = queue.pop_front() {
        count += 1;
        if left > 0 {
            for (x, y) in neighbours(ground, spot) {
                if !seen[y][x] {
                    seen[y][x] = true;
                    queue.push_back(((x, y), left - 1));
                }
            }
        }
    }
    count
}

fn main() {
    let random = &mut Random(13);
    let ground = &mut [[WALL; COLS]; ROWS];
    ground.as_flattened_mut().fill_with(|| random.below(5));
    let (mut costs, mut blocked, mut cells) = (0, 0, 0);
    for _ in 0..N {
        let from = random_spot(ground, random);
        match cheapest(ground, from, random_spot(ground, random)) {
            Some(cost) => costs += cost,
            None => blocked += 1,
        }
        cells += reachable(ground, from, 20);
    }
    println!("{costs}\n{blocked}\n{cells}");
}
