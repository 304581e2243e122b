//! Balls and balloons bounce off each other and off pegs, with a spatial hash.

use std::collections::HashMap;

const N: i32 = 400;

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 480.0;
const CELL: f64 = 20.0;
const BALLS: i32 = 500;
const PEGS: i32 = 40;
const GRAVITY: f64 = 0.05;
const BOUNCE: f64 = 0.9;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

enum Kind {
    Peg,
    Ball,
    Balloon { age: i32 },
}

struct Body {
    kind: Kind,
    x: f64,
    y: f64,
    radius: f64,
    lightness: f64,
    vx: f64,
    vy: f64,
    hits: i32,
}

impl Body {
    fn new(kind: Kind, (x, y): (i32, i32), radius: f64, lightness: f64) -> Self {
        Self {
            kind,
            x: x.into(),
            y: y.into(),
            radius,
            lightness,
            vx: 0.0,
            vy: 0.0,
            hits: 0,
        }
    }

    fn shove(&mut self, nx: f64, ny: f64, distance: f64, impulse: f64) {
        self.x += nx * distance * self.lightness;
        self.y += ny * distance * self.lightness;
        self.vx += nx * impulse * self.lightness;
        self.vy += ny * impulse * self.lightness;
        self.hits += 1;
    }

    fn update(&mut self, random: &mut Random) {
        match &mut self.kind {
            Kind::Peg => return,
            Kind::Ball => self.vy += GRAVITY,
            Kind::Balloon { age } => {
                *age += 1;
                self.vx = self.vx * 0.98 + if *age / 60 % 2 == 0 { 0.03 } else { -0.03 };
                self.vy = self.vy * 0.98 - GRAVITY / 2.0;
            }
        }
        self.x += self.vx;
        self.y += self.vy;
        if self.x < self.radius {
            self.x = self.radius;
            self.vx *= -BOUNCE;
        } else if self.x > WIDTH - self.radius {
            self.x = WIDTH - self.radius;
            self.vx *= -BOUNCE;
        }
        if self.y < self.radius {
            self.y = self.radius;
            self.vy *= -BOUNCE;
        } else if self.y > HEIGHT - self.radius {
            self.y = HEIGHT - self.radius;
            self.vy = f64::from(-2 - random.below(4));
        }
    }

    fn cell(&self) -> (i32, i32) {
        ((self.x / CELL) as i32, (self.y / CELL) as i32)
    }
}

#[derive(Default)]
struct SpatialHash {
    buckets: HashMap<(i32, i32), Vec<usize>>,
}

impl SpatialHash {
    fn add(&mut self, cell: (i32, i32), body: usize) {
        self.buckets.entry(cell).or_default().push(body);
    }

    fn near(&self, (col, row): (i32, i32)) -> Vec<usize> {
        let mut found = Vec::new();
        for c in col - 1..=col + 1 {
            for r in row - 1..=row + 1 {
                if let Some(bucket) = self.buckets.get(&(c, r)) {
                    found.extend(bucket);
                }
            }
        }
        found
    }
}

struct Contact {
    pair: (usize, usize),
    nx: f64,
    ny: f64,
    depth: f64,
}

fn touch(bodies: &[Body], pair: (usize, usize)) -> Option<Contact> {
    let (a, b) = (&bodies[pair.0], &bodies[pair.1]);
    let (dx, dy, reach) = (b.x - a.x, b.y - a.y, a.radius + b.radius);
    let square = dx * dx + dy * dy;
    if square >= reach * reach || square == 0.0 || a.lightness + b.lightness == 0.0 {
        return None;
    }
    let distance = square.sqrt();
    Some(Contact {
        pair,
        nx: dx / distance,
        ny: dy / distance,
        depth: reach - distance,
    })
}

fn resolve(bodies: &mut [Body], contact: Contact) {
    let Contact {
        pair,
        nx,
        ny,
        depth,
    } = contact;
    let (a, b) = (&bodies[pair.0], &bodies[pair.1]);
    let total = a.lightness + b.lightness;
    let closing = (a.vx - b.vx) * nx + (a.vy - b.vy) * ny;
    let impulse = if closing > 0.0 {
        (1.0 + BOUNCE) * closing / total
    } else {
        0.0
    };
    bodies[pair.0].shove(-nx, -ny, depth / total, impulse);
    bodies[pair.1].shove(nx, ny, depth / total, impulse);
}

fn anywhere(random: &mut Random) -> (i32, i32) {
    (random.below(WIDTH as i32), random.below(HEIGHT as i32))
}

fn main() {
    let random = &mut Random(203);
    let mut bodies: Vec<_> = (0..PEGS)
        .map(|i| Body::new(Kind::Peg, (50 + i % 10 * 60, 120 + i / 10 * 80), 10.0, 0.0))
        .collect();
    for i in PEGS..PEGS + BALLS {
        bodies.push(if i % 10 == 0 {
            Body::new(Kind::Balloon { age: 0 }, anywhere(random), 9.0, 2.0)
        } else {
            let r = f64::from(4 + random.below(5));
            Body::new(Kind::Ball, anywhere(random), r, 16.0 / (r * r))
        });
    }
    let (mut tested, mut collisions) = (0, 0);
    for _ in 0..N {
        let mut grid = SpatialHash::default();
        let mut contacts = Vec::new();
        for i in 0..bodies.len() {
            bodies[i].update(random);
            for other in grid.near(bodies[i].cell()) {
                tested += 1;
                contacts.extend(touch(&bodies, (i, other)));
            }
            grid.add(bodies[i].cell(), i);
        }
        collisions += contacts.len();
        for contact in contacts {
            resolve(&mut bodies, contact);
        }
    }
    let check = bodies.iter().fold(0, |hash, body| {
        (hash * 31 + (body.x + body.y + 100.0) as i32 + body.hits) % 1000003
    });
    println!("{tested}\n{collisions}\n{check}");
}
