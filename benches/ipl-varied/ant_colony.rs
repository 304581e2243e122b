//! An ant colony forages among rocks: ants lay and follow two scent trails that spread and fade,
//! and the food they bring home hatches new ants.

const N: usize = 6000;

const WIDTH: usize = 64;
const HEIGHT: usize = 48;
const NEST_X: usize = 32;
const NEST_Y: usize = 24;
const MAX_ANTS: usize = 300;
const DX: [isize; 8] = [1, 1, 0, -1, -1, -1, 0, 1];
const DY: [isize; 8] = [0, 1, 1, 1, 0, -1, -1, -1];

const SEED: u32 = 2718;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

type Grid<T> = Vec<[T; WIDTH]>;

fn grid<T: Copy>(value: T) -> Grid<T> {
    vec![[value; WIDTH]; HEIGHT]
}

fn at_nest(x: usize, y: usize) -> bool {
    x.abs_diff(NEST_X).pow(2) + y.abs_diff(NEST_Y).pow(2) <= 5
}

struct Scent {
    keep: f64,
    level: Grid<f64>,
    spare: Grid<f64>,
}

impl Scent {
    fn new(keep: f64) -> Scent {
        Scent {
            keep,
            level: grid(0.0),
            spare: grid(0.0),
        }
    }

    fn mark(&mut self, x: usize, y: usize, strength: f64) {
        if self.level[y][x] < strength {
            self.level[y][x] = strength;
        }
    }

    fn spread(&mut self, rock: &Grid<bool>) {
        let level = &self.level;
        for y in 1..HEIGHT - 1 {
            for x in 1..WIDTH - 1 {
                let around = level[y - 1][x] + level[y + 1][x] + level[y][x - 1] + level[y][x + 1];
                let mixed = (level[y][x] * 0.96 + around * 0.01) * self.keep;
                self.spare[y][x] = if rock[y][x] || mixed < 0.001 {
                    0.0
                } else {
                    mixed
                };
            }
        }
        std::mem::swap(&mut self.level, &mut self.spare);
    }

    fn total(&self) -> f64 {
        self.level.iter().map(|row| row.iter().sum::<f64>()).sum()
    }
}

struct World {
    rock: Grid<bool>,
    food: Grid<u32>,
    home_scent: Scent,
    food_scent: Scent,
    store: u32,
    delivered: u32,
}

struct Ant {
    whim: usize,
    x: usize,
    y: usize,
    heading: usize,
    life: usize,
    strength: f64,
    carrying: bool,
}

impl Ant {
    fn new(whim: usize, random: &mut Random) -> Ant {
        Ant {
            whim,
            x: NEST_X,
            y: NEST_Y,
            heading: random.below(8),
            life: 600 + random.below(600),
            strength: 100.0,
            carrying: false,
        }
    }

    fn follow(&mut self, scent: &Scent, rock: &Grid<bool>, random: &mut Random) {
        let wander = random.below(self.whim) == 0;
        let (mut best, mut strongest) = (None, -1.0);
        for (turn, noise) in [(7, 100), (0, 300), (1, 100)] {
            let way = (self.heading + turn) % 8;
            let (x, y) = (
                self.x.wrapping_add_signed(DX[way]),
                self.y.wrapping_add_signed(DY[way]),
            );
            if rock[y][x] {
                continue;
            }
            let smell = if wander { 0.0 } else { scent.level[y][x] };
            let pull = smell + random.below(noise) as f64 * 0.0001;
            if pull > strongest {
                best = Some((way, x, y));
                strongest = pull;
            }
        }
        if let Some(step) = best {
            (self.heading, self.x, self.y) = step;
            self.strength *= 0.95;
        } else {
            self.heading = random.below(8);
        }
    }

    fn turn_back(&mut self) {
        self.heading = (self.heading + 4) % 8;
        self.strength = 100.0;
        self.carrying = !self.carrying;
    }

    fn search(&mut self, world: &mut World, random: &mut Random) {
        if at_nest(self.x, self.y) {
            self.strength = 100.0;
        }
        world.home_scent.mark(self.x, self.y, self.strength);
        self.follow(&world.food_scent, &world.rock, random);
        if world.food[self.y][self.x] > 0 {
            world.food[self.y][self.x] -= 1;
            self.turn_back();
        }
    }

    fn carry(&mut self, world: &mut World, random: &mut Random) {
        world.food_scent.mark(self.x, self.y, self.strength);
        self.follow(&world.home_scent, &world.rock, random);
        if at_nest(self.x, self.y) {
            world.store += 1;
            world.delivered += 1;
            self.turn_back();
        }
    }
}

fn patch(side: usize, random: &mut Random, mut paint: impl FnMut(usize, usize)) {
    let left = 1 + random.below(WIDTH - side - 1);
    let top = 1 + random.below(HEIGHT - side - 1);
    for y in top..top + side {
        for x in left..left + side {
            if !at_nest(x, y) {
                paint(x, y);
            }
        }
    }
}

fn main() {
    let mut random = Random(SEED);
    let mut rock: Grid<bool> = (0..HEIGHT)
        .map(|y| std::array::from_fn(|x| x == 0 || y == 0 || x == WIDTH - 1 || y == HEIGHT - 1))
        .collect();
    for _ in 0..24 {
        patch(2 + random.below(3), &mut random, |x, y| rock[y][x] = true);
    }
    let mut world = World {
        rock,
        food: grid(0),
        home_scent: Scent::new(0.995),
        food_scent: Scent::new(0.97),
        store: 0,
        delivered: 0,
    };
    let mut ants = Vec::new();
    let (mut hatched, mut died, mut check) = (0, 0, 0);
    for tick in 0..N {
        if tick % 50 == 0 {
            patch(3, &mut random, |x, y| {
                if !world.rock[y][x] {
                    world.food[y][x] += 20;
                }
            });
        }
        if ants.len() < 100 || world.store >= 8 && ants.len() < MAX_ANTS {
            world.store = world.store.saturating_sub(8);
            hatched += 1;
            ants.push(Ant::new(if hatched % 5 == 0 { 2 } else { 12 }, &mut random));
        }
        ants.retain_mut(|ant| {
            if ant.carrying {
                ant.carry(&mut world, &mut random);
            } else {
                ant.search(&mut world, &mut random);
            }
            ant.life -= 1;
            if ant.life == 0 {
                died += 1;
            }
            ant.life > 0
        });
        if tick % 4 == 0 {
            world.home_scent.spread(&world.rock);
            world.food_scent.spread(&world.rock);
        }
        if tick % 100 == 0 {
            check = ants.iter().fold(check, |hash, ant| {
                (hash * 31 + ant.y * WIDTH + ant.x) % 1000003
            });
        }
    }
    println!("{} {hatched} {died}", world.delivered);
    println!("{}", world.food.iter().flatten().sum::<u32>());
    println!(
        "{} {}\n{check}",
        world.home_scent.total() as i32,
        world.food_scent.total() as i32
    );
}
