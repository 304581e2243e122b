//! Cars race on a winding track: drivers steer, brake, overtake and bump, while tyres slide and
//! wear.

use std::cmp::Reverse;
use std::ops::{Add, Mul, Sub};

const N: usize = 58000;
const SEED: u32 = 888;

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

const GATES: usize = 120;
const HALF_WIDTH: f64 = 7.0;
const DT: f64 = 0.05;
const CORNERS: [(i32, i32); 15] = [
    (0, 0),
    (150, 0),
    (300, 10),
    (380, 80),
    (330, 160),
    (240, 120),
    (190, 190),
    (260, 270),
    (180, 340),
    (60, 300),
    (70, 200),
    (-20, 170),
    (-120, 220),
    (-170, 110),
    (-110, 10),
];

#[derive(Clone, Copy)]
struct Vector(f64, f64);

impl Add for Vector {
    type Output = Vector;
    fn add(self, other: Vector) -> Vector {
        Vector(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Vector {
    type Output = Vector;
    fn sub(self, other: Vector) -> Vector {
        Vector(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Vector {
    type Output = Vector;
    fn mul(self, k: f64) -> Vector {
        Vector(self.0 * k, self.1 * k)
    }
}

impl Vector {
    fn dot(self, other: Vector) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    fn left(self) -> Vector {
        Vector(-self.1, self.0)
    }

    fn norm(self) -> f64 {
        self.dot(self).sqrt()
    }

    fn unit(self) -> Vector {
        self * (1.0 / self.norm())
    }
}

fn smooth(points: &[Vector]) -> Vec<Vector> {
    let mut rounded = Vec::new();
    for (i, &a) in points.iter().enumerate() {
        let side = points[(i + 1) % points.len()] - a;
        rounded.extend([a + side * 0.25, a + side * 0.75]);
    }
    rounded
}

struct Gate {
    centre: Vector,
    ahead: Vector,
    bend: f64,
}

struct Track(Vec<Gate>);

impl Track {
    fn new() -> Self {
        let corners = CORNERS.map(|(x, y)| Vector(x.into(), y.into()));
        let line = smooth(&smooth(&smooth(&corners)));
        let gates = (0..GATES).map(|i| {
            let along = line[(i + 1) % GATES] - line[i];
            let after = (line[(i + 2) % GATES] - line[(i + 1) % GATES]).unit();
            let ahead = along.unit();
            Gate {
                centre: line[i],
                ahead,
                bend: ahead.left().dot(after).abs() / along.norm(),
            }
        });
        Track(gates.collect())
    }

    fn gate(&self, i: usize) -> &Gate {
        &self.0[i % GATES]
    }
}

enum Driver {
    Cruiser,
    Charger,
}

struct Controls {
    steer: f64,
    throttle: f64,
}

struct Car {
    number: usize,
    driver: Driver,
    power: f64,
    grip: f64,
    passed: usize,
    lane: f64,
    position: Vector,
    heading: Vector,
    velocity: Vector,
    tyres: f64,
    lap_start: usize,
    best_lap: usize,
    off_track: usize,
}

impl Car {
    fn new(number: usize, track: &Track, random: &mut Random) -> Self {
        let (driver, power, grip) = match number % 3 {
            0 => (Driver::Charger, 9.0, 13.0),
            _ => (Driver::Cruiser, 8.0, 14.0),
        };
        let lane = [2.5, -2.5][number % 2];
        let start = track.gate(number);
        Car {
            number,
            driver,
            power: power + f64::from(random.below(30)) / 10.0,
            grip: grip + f64::from(random.below(40)) / 10.0,
            passed: number,
            lane,
            position: start.centre + start.ahead.left() * lane,
            heading: start.ahead,
            velocity: Vector(0.0, 0.0),
            tyres: 1.0,
            lap_start: 0,
            best_lap: 99999,
            off_track: 0,
        }
    }

    fn follow(&self, track: &Track, offset: f64, daring: f64) -> Controls {
        let speed = self.velocity.norm();
        let target = track.gate(self.passed + 2 + (speed / 20.0) as usize);
        let wanted = (target.centre + target.ahead.left() * offset - self.position).unit();
        let sharpest = (0..5)
            .map(|i| track.gate(self.passed + i).bend)
            .fold(0.001, f64::max);
        let limit = (daring * self.grip * self.tyres / sharpest).sqrt();
        Controls {
            steer: (3.0 * self.heading.left().dot(wanted)).clamp(-1.0, 1.0),
            throttle: ((limit - speed) / 2.0).clamp(-2.0, 1.0),
        }
    }

    fn drive(&self, track: &Track, cars: &[Car]) -> Controls {
        match self.driver {
            Driver::Cruiser => self.follow(track, self.lane, 0.8),
            Driver::Charger => {
                for car in cars {
                    let gap = car.position - self.position;
                    let (ahead, aside) = (gap.dot(self.heading), gap.dot(self.heading.left()));
                    if ahead > 0.0 && ahead < 18.0 && aside.abs() < 3.0 {
                        return self.follow(track, if aside > 0.0 { -4.0 } else { 4.0 }, 1.0);
                    }
                }
                self.follow(track, 0.0, 0.9)
            }
        }
    }

    fn advance(&mut self, track: &Track, controls: Controls, clock: usize) {
        let forward = self.velocity.dot(self.heading);
        let turn = controls.steer * (forward / 8.0).clamp(0.3, 1.5) * DT;
        self.heading = (self.heading + self.heading.left() * turn).unit();
        let slide = self.velocity.dot(self.heading.left());
        let hold = (-slide / DT).clamp(-self.grip * self.tyres, self.grip * self.tyres);
        let here = track.gate(self.passed);
        let on_track = (self.position - here.centre).dot(here.ahead.left()).abs() < HALF_WIDTH;
        if !on_track {
            self.off_track += 1;
        }
        let force = self.heading * (controls.throttle * self.power) + self.heading.left() * hold;
        let drag = if on_track { 0.12 } else { 0.6 };
        self.velocity = self.velocity + (force - self.velocity * drag) * DT;
        self.position = self.position + self.velocity * DT;
        self.tyres = (self.tyres - hold.abs() * 0.000004).max(0.6);
        loop {
            let next = track.gate(self.passed + 1);
            if (self.position - next.centre).dot(next.ahead) <= 0.0 {
                break;
            }
            self.passed += 1;
            if self.passed.is_multiple_of(GATES) {
                if self.lap_start > 0 {
                    self.best_lap = self.best_lap.min(clock - self.lap_start);
                }
                self.lap_start = clock;
                if self.tyres < 0.75 {
                    self.tyres = 1.0;
                    self.velocity = self.velocity * 0.2;
                }
            }
        }
    }
}

/// Pushes two overlapping cars apart, and tells whether they bump.
fn collide(a: &mut Car, b: &mut Car) -> bool {
    let gap = b.position - a.position;
    if gap.dot(gap) >= 4.0 {
        return false;
    }
    let normal = gap.unit();
    let apart = normal * ((2.0 - gap.norm()) / 2.0);
    a.position = a.position - apart;
    b.position = b.position + apart;
    let closing = (a.velocity - b.velocity).dot(normal);
    if closing > 0.0 {
        a.velocity = a.velocity - normal * (0.7 * closing);
        b.velocity = b.velocity + normal * (0.7 * closing);
    }
    closing > 0.0
}

fn main() {
    let mut random = Random(SEED);
    let mut check = Checksum(0);
    let track = Track::new();
    let mut cars: Vec<Car> = (0..12)
        .map(|id| Car::new(id, &track, &mut random))
        .collect();
    let mut bumps = 0;
    for clock in 1..=N {
        for i in 0..cars.len() {
            let controls = cars[i].drive(&track, &cars);
            cars[i].advance(&track, controls, clock);
        }
        let mut rest = cars.as_mut_slice();
        while let [car, others @ ..] = rest {
            for other in others.iter_mut() {
                bumps += i32::from(collide(car, other));
            }
            rest = others;
        }
        check.mix((cars[clock % cars.len()].velocity.norm() * 100.0) as i32);
    }
    cars.sort_by_key(|car| Reverse(car.passed));
    for car in &cars[..3] {
        println!("car {} {} {}", car.number, car.passed / GATES, car.best_lap);
    }
    let off_track: usize = cars.iter().map(|car| car.off_track).sum();
    println!("{bumps} {off_track}\n{}", check.0);
}
