//! Boids: a flock steers by its neighbours, which a quadtree finds, and flees from hawks.

use std::ops::{Add, Mul, Sub};

const N: i32 = 280;
const WORLD: f64 = 1024.0;
const SIGHT: f64 = 36.0;
const CROWDED: f64 = 12.0;
const LEAF_SIZE: usize = 6;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

#[derive(Clone, Copy)]
struct Vector {
    x: f64,
    y: f64,
}

const fn vector(x: f64, y: f64) -> Vector {
    Vector { x, y }
}

const ZERO: Vector = vector(0.0, 0.0);

impl Add for Vector {
    type Output = Vector;
    fn add(self, b: Vector) -> Vector {
        vector(self.x + b.x, self.y + b.y)
    }
}

impl Sub for Vector {
    type Output = Vector;
    fn sub(self, b: Vector) -> Vector {
        vector(self.x - b.x, self.y - b.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Vector;
    fn mul(self, k: f64) -> Vector {
        vector(self.x * k, self.y * k)
    }
}

impl Vector {
    fn norm(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    fn limit(self, most: f64) -> Vector {
        let n = self.norm();
        if n > most { self * (most / n) } else { self }
    }
}

fn wrap(v: f64) -> f64 {
    if v < 0.0 {
        v + WORLD
    } else if v >= WORLD {
        v - WORLD
    } else {
        v
    }
}

/// Each entry of `birds` is an index into the flock and that bird's position.
struct QuadTree {
    middle: Vector,
    half: f64,
    birds: Vec<(usize, Vector)>,
    children: Option<Box<[QuadTree; 4]>>,
}

impl QuadTree {
    fn new(middle: Vector, half: f64) -> Self {
        QuadTree {
            middle,
            half,
            birds: Vec::with_capacity(LEAF_SIZE),
            children: None,
        }
    }

    fn insert(&mut self, bird: usize, pos: Vector, nodes: &mut i32) {
        if self.birds.len() < LEAF_SIZE {
            self.birds.push((bird, pos));
            return;
        }
        let (middle, h) = (self.middle, self.half / 2.0);
        let children = self.children.get_or_insert_with(|| {
            *nodes += 4;
            let corners = [(-h, -h), (h, -h), (-h, h), (h, h)];
            Box::new(corners.map(|(x, y)| QuadTree::new(middle + vector(x, y), h)))
        });
        let quadrant = usize::from(pos.x >= middle.x) + 2 * usize::from(pos.y >= middle.y);
        children[quadrant].insert(bird, pos, nodes);
    }

    fn query(&self, centre: Vector, radius: f64, visit: &mut impl FnMut(usize, f64)) {
        let (Vector { x, y }, reach) = (self.middle, self.half + radius);
        if centre.x < x - reach
            || centre.x > x + reach
            || centre.y < y - reach
            || centre.y > y + reach
        {
            return;
        }
        for &(bird, pos) in &self.birds {
            let d = (pos - centre).norm();
            if d < radius {
                visit(bird, d);
            }
        }
        if let Some(children) = &self.children {
            for child in children.iter() {
                child.query(centre, radius, visit);
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Bird {
    top_speed: f64,
    pos: Vector,
    vel: Vector,
    force: Vector,
}

impl Bird {
    fn new(top_speed: f64, random: &mut Random) -> Self {
        let mut tenths = |n| random.below(n) as f64 / 10.0;
        Bird {
            top_speed,
            pos: vector(tenths(10240), tenths(10240)),
            vel: vector(tenths(41) - 2.0, tenths(41) - 2.0),
            force: ZERO,
        }
    }

    fn push(&mut self, direction: Vector, weight: f64) {
        self.force = self.force + direction * weight;
    }

    fn fly(&mut self) {
        self.vel = (self.vel * 1.02 + self.force.limit(0.5)).limit(self.top_speed);
        self.pos = vector(wrap(self.pos.x + self.vel.x), wrap(self.pos.y + self.vel.y));
        self.force = ZERO;
    }

    /// Steers with the flock, and returns the number of neighbours.
    fn steer(&mut self, tree: &QuadTree, flock: &[Bird]) -> i32 {
        let (mut centre, mut heading, mut seen) = (ZERO, ZERO, 0);
        tree.query(self.pos, SIGHT, &mut |i, d| {
            if d == 0.0 {
                return;
            }
            let other = &flock[i];
            seen += 1;
            centre = centre + other.pos;
            heading = heading + other.vel;
            if d < CROWDED {
                self.push(self.pos - other.pos, 1.5 / (d * d));
            }
        });
        if seen > 0 {
            let share = 1.0 / f64::from(seen);
            self.push(centre * share - self.pos, 0.004);
            self.push(heading * share - self.vel, 0.06);
        }
        seen
    }
}

struct Hawk {
    bird: Bird,
    resting: i32,
}

impl Hawk {
    fn steer(&mut self, tree: &QuadTree, flock: &mut [Bird], catches: &mut i32) {
        let (pos, mut prey, mut nearest) = (self.bird.pos, None, WORLD);
        tree.query(pos, 2.0 * SIGHT, &mut |i, d| {
            let boid = &mut flock[i];
            boid.push(boid.pos - pos, 0.6 / (d + 1.0));
            if d < nearest {
                (prey, nearest) = (Some(boid.pos), d);
            }
        });
        if self.resting > 0 {
            self.resting -= 1;
        } else if nearest < 4.0 {
            *catches += 1;
            self.resting = 30;
        } else if let Some(prey) = prey {
            self.bird.push(prey - pos, 0.05);
        }
    }
}

fn main() {
    let mut random = Random(571);
    let mut flock: Vec<Bird> = (0..500).map(|_| Bird::new(3.0, &mut random)).collect();
    let mut hawks: Vec<Hawk> = (0..5)
        .map(|_| Hawk {
            bird: Bird::new(3.8, &mut random),
            resting: 0,
        })
        .collect();
    let (mut nodes, mut sightings, mut catches) = (0, 0, 0);
    for _ in 0..N {
        let mut tree = QuadTree::new(vector(WORLD / 2.0, WORLD / 2.0), WORLD / 2.0);
        nodes += 1;
        for (i, boid) in flock.iter().enumerate() {
            tree.insert(i, boid.pos, &mut nodes);
        }
        for i in 0..flock.len() {
            let mut boid = flock[i];
            sightings += boid.steer(&tree, &flock);
            flock[i] = boid;
        }
        for hawk in &mut hawks {
            hawk.steer(&tree, &mut flock, &mut catches);
            hawk.bird.fly();
        }
        flock.iter_mut().for_each(Bird::fly);
    }
    let speed: f64 = flock.iter().map(|boid| boid.vel.norm()).sum();
    let check = flock
        .iter()
        .chain(hawks.iter().map(|hawk| &hawk.bird))
        .fold(0, |h, bird| {
            (h * 31 + (bird.pos.x * 100.0 + bird.pos.y) as i32) % 1000003
        });
    println!("nodes {nodes} sightings {sightings} catches {catches}");
    println!("{}\n{check}", (speed * 1000.0) as i32);
}
