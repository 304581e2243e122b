//! A cloth of particles and threads hangs from pins in gusts of wind, while a ball swings through
//! it and tears it.

use std::ops::{Add, Mul, Sub};

const N: usize = 420;

const COLUMNS: usize = 32;
const ROWS: usize = 24;
const SPACING: f64 = 0.25;
const DT: f64 = 0.016;
const DAMPING: f64 = 0.99;
const PASSES: usize = 4;
const TEAR: f64 = 1.9;
const GROUND: f64 = -6.5;
const GRAVITY: Vector = vector(0.0, -9.8, 0.0);

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

fn jitter(random: &mut Random) -> f64 {
    random.below(2001) as f64 / 1000.0 - 1.0
}

#[derive(Clone, Copy, Default)]
struct Vector {
    x: f64,
    y: f64,
    z: f64,
}

const fn vector(x: f64, y: f64, z: f64) -> Vector {
    Vector { x, y, z }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, b: Self) -> Self {
        vector(self.x + b.x, self.y + b.y, self.z + b.z)
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, b: Self) -> Self {
        vector(self.x - b.x, self.y - b.y, self.z - b.z)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, k: f64) -> Self {
        vector(self.x * k, self.y * k, self.z * k)
    }
}

impl Vector {
    fn dot(self, b: Self) -> f64 {
        self.x * b.x + self.y * b.y + self.z * b.z
    }

    fn cross(self, b: Self) -> Self {
        vector(
            self.y * b.z - self.z * b.y,
            self.z * b.x - self.x * b.z,
            self.x * b.y - self.y * b.x,
        )
    }

    fn norm(self) -> f64 {
        self.dot(self).sqrt()
    }
}

struct Particle {
    position: Vector,
    previous: Vector,
    force: Vector,
    pinned: bool,
}

impl Particle {
    fn shift(&mut self, offset: Vector) {
        if !self.pinned {
            self.position = self.position + offset;
        }
    }

    /// One step of Verlet integration.
    fn advance(&mut self) {
        let velocity = (self.position - self.previous) * DAMPING;
        self.previous = self.position;
        self.shift(velocity + self.force * (DT * DT));
        self.force = GRAVITY;
    }
}

/// `a` and `b` are indices of particles.
struct Thread {
    a: usize,
    b: usize,
    stiffness: f64,
    rest: f64,
    torn: bool,
}

impl Thread {
    fn relax(&mut self, particles: &mut [Particle]) {
        let delta = particles[self.b].position - particles[self.a].position;
        let distance = delta.norm();
        if distance > self.rest * TEAR {
            self.torn = true;
        } else if distance > 0.000001 {
            let offset = delta * (self.stiffness * 0.5 * (distance - self.rest) / distance);
            particles[self.a].shift(offset);
            particles[self.b].shift(offset * -1.0);
        }
    }
}

struct Ball {
    radius: f64,
    centre: Vector,
    speed: Vector,
    anchor: Vector,
    touches: usize,
}

impl Ball {
    fn advance(&mut self) {
        self.speed = self.speed + (self.anchor - self.centre) * (0.8 * DT);
        self.centre = self.centre + self.speed * DT;
    }

    fn repel(&mut self, particle: &mut Particle) {
        let away = particle.position - self.centre;
        let distance = away.norm();
        if distance < self.radius {
            particle.shift(away * ((self.radius - distance) / distance));
            self.touches += 1;
        }
    }
}

#[derive(Default)]
struct Cloth {
    particles: Vec<Particle>,
    threads: Vec<Thread>,
}

impl Cloth {
    fn new(random: &mut Random) -> Self {
        let mut cloth = Cloth::default();
        for row in 0..ROWS {
            for column in 0..COLUMNS {
                let position = vector(
                    column as f64 * SPACING,
                    -(row as f64) * SPACING,
                    0.01 * jitter(random),
                );
                cloth.particles.push(Particle {
                    position,
                    previous: position,
                    force: GRAVITY,
                    pinned: row == 0 && column % 2 == 0,
                });
                let at = row * COLUMNS + column;
                if column > 0 {
                    cloth.weave(at - 1, at, 1.0);
                }
                if row > 0 {
                    cloth.weave(at - COLUMNS, at, 1.0);
                }
                if row > 0 && column > 0 {
                    cloth.weave(at - COLUMNS - 1, at, 0.5);
                }
            }
        }
        cloth
    }

    fn weave(&mut self, a: usize, b: usize, stiffness: f64) {
        let rest = (self.particles[b].position - self.particles[a].position).norm();
        self.threads.push(Thread {
            a,
            b,
            stiffness,
            rest,
            torn: false,
        });
    }

    /// The wind presses on each patch along its normal.
    fn blow(&mut self, wind: Vector) {
        for row in 1..ROWS {
            for column in 1..COLUMNS {
                let at = row * COLUMNS + column;
                let (above, left) = (
                    self.particles[at - COLUMNS].position,
                    self.particles[at - 1].position,
                );
                let corner = &mut self.particles[at];
                let normal = (above - corner.position).cross(left - corner.position);
                corner.force =
                    corner.force + normal * (normal.dot(wind) / (normal.dot(normal) + 0.0001));
            }
        }
    }

    fn step(&mut self, wind: Vector, ball: &mut Ball) {
        self.blow(wind);
        self.particles.iter_mut().for_each(Particle::advance);
        for _ in 0..PASSES {
            for thread in &mut self.threads {
                thread.relax(&mut self.particles);
            }
        }
        self.threads.retain(|thread| !thread.torn);
        for particle in &mut self.particles {
            ball.repel(particle);
            if particle.position.y < GROUND {
                particle.shift(vector(0.0, GROUND - particle.position.y, 0.0));
            }
        }
    }

    fn centre(&self) -> Vector {
        let total = self
            .particles
            .iter()
            .fold(Vector::default(), |total, particle| {
                total + particle.position
            });
        total * (1.0 / self.particles.len() as f64)
    }
}

fn thousandths(value: f64) -> i32 {
    (value * 1000.0).floor() as i32
}

fn main() {
    let mut random = Random(1967);
    let mut cloth = Cloth::new(&mut random);
    let mut ball = Ball {
        radius: 1.2,
        centre: vector(4.0, -4.0, 3.0),
        speed: vector(1.5, 0.0, 0.0),
        anchor: vector(4.0, -4.0, 0.0),
        touches: 0,
    };
    let (mut wind, mut check) = (Vector::default(), 0);
    for frame in 0..N {
        wind = wind * 0.98 + vector(0.3 * jitter(&mut random), 0.0, 0.6 * jitter(&mut random));
        ball.advance();
        cloth.step(wind, &mut ball);
        if frame % 10 == 0 {
            check = (check * 31 + thousandths(cloth.centre().norm())) % 1000003;
        }
    }
    let Vector { x, y, z } = cloth.centre();
    println!("{} {}", cloth.threads.len(), ball.touches);
    println!("{} {} {}", thousandths(x), thousandths(y), thousandths(z));
    println!("{check}");
}
