//! A star and its planets under gravity.

mod random;

use random::Random;

const N: i32 = 1000000;

const PLANETS: usize = 7;
const DT: f64 = 0.005;

#[derive(Default)]
struct Body {
    x: f64,
    y: f64,
    z: f64,
    vx: f64,
    vy: f64,
    vz: f64,
    mass: f64,
}

fn make_bodies(random: &mut Random) -> Vec<Body> {
    let mut bodies = vec![Body {
        mass: 1.0,
        ..Body::default()
    }];
    let mut radius: f64 = 1.0;
    for _ in 0..PLANETS {
        let t = f64::from(random.below(400) - 200) / 100.0;
        let (c, s) = ((1.0 - t * t) / (1.0 + t * t), 2.0 * t / (1.0 + t * t));
        let speed = (1.0 / radius).sqrt();
        bodies.push(Body {
            x: radius * c,
            y: radius * s,
            z: f64::from(random.below(200) - 100) / 2000.0,
            vx: -speed * s,
            vy: speed * c,
            vz: 0.0,
            mass: f64::from(1 + random.below(100)) / 1000000.0,
        });
        radius *= 1.6;
    }
    bodies
}

fn advance(bodies: &mut [Body], dt: f64) {
    let mut rest = &mut *bodies;
    while let [a, later @ ..] = rest {
        for b in later.iter_mut() {
            let (dx, dy, dz) = (b.x - a.x, b.y - a.y, b.z - a.z);
            let d2 = dx * dx + dy * dy + dz * dz;
            let pull = dt / (d2 * d2.sqrt());
            let (on_a, on_b) = (b.mass * pull, a.mass * pull);
            a.vx += dx * on_a;
            a.vy += dy * on_a;
            a.vz += dz * on_a;
            b.vx -= dx * on_b;
            b.vy -= dy * on_b;
            b.vz -= dz * on_b;
        }
        rest = later;
    }
    for b in bodies {
        b.x += b.vx * dt;
        b.y += b.vy * dt;
        b.z += b.vz * dt;
    }
}

fn energy(bodies: &[Body]) -> f64 {
    let mut e = 0.0;
    for (i, a) in bodies.iter().enumerate() {
        e += 0.5 * a.mass * (a.vx * a.vx + a.vy * a.vy + a.vz * a.vz);
        for b in &bodies[i + 1..] {
            let (dx, dy, dz) = (b.x - a.x, b.y - a.y, b.z - a.z);
            e -= a.mass * b.mass / (dx * dx + dy * dy + dz * dz).sqrt();
        }
    }
    e
}

fn main() {
    let mut bodies = make_bodies(&mut Random(4));
    println!("{}", (energy(&bodies) * 1e12).floor());
    for _ in 0..N {
        advance(&mut bodies, DT);
    }
    println!("{}", (energy(&bodies) * 1e12).floor());
    let coordinates = bodies.iter().flat_map(|b| [b.x, b.y, b.z]);
    println!(
        "{}",
        coordinates.map(|c| (c * 10000.0).floor()).sum::<f64>()
    );
}
