//! A fountain of sparks, pulled by a magnet and counted into the cells of a screen.

mod random;

use random::Random;

const N: usize = 40000;

const WIDTH: usize = 256;
const HEIGHT: usize = 192;
const SPARKS_PER_FRAME: usize = 8;
const GRAVITY: f64 = 0.125;
const BOUNCE: f64 = -0.6;

struct Spark {
    x: f64,
    y: f64,
    vx: f64,
    vy: f64,
    life: i32,
}

impl Spark {
    /// Returns false when the spark has gone out.
    fn step(&mut self, magnet: (f64, f64), bounces: &mut i32) -> bool {
        let (dx, dy) = (magnet.0 - self.x, magnet.1 - self.y);
        let distance = (dx * dx + dy * dy).sqrt() + 16.0;
        self.vx += dx / distance / 10.0;
        self.vy += dy / distance / 10.0 + GRAVITY;
        self.x += self.vx;
        self.y += self.vy;
        if self.y >= HEIGHT as f64 {
            self.y = (HEIGHT - 1) as f64;
            self.vy *= BOUNCE;
            *bounces += 1;
        }
        self.life -= 1;
        self.life > 0 && self.x >= 0.0 && self.x < WIDTH as f64 && self.y >= 0.0
    }
}

fn main() {
    let mut random = Random(18);
    let mut screen = [[0; WIDTH / 8]; HEIGHT / 8];
    let mut sparks = Vec::new();
    let mut bounces = 0;
    for frame in 0..N {
        let magnet = ((frame % WIDTH) as f64, 60.0);
        for _ in 0..SPARKS_PER_FRAME {
            sparks.push(Spark {
                x: (WIDTH / 2) as f64,
                y: (HEIGHT - 20) as f64,
                life: 40 + random.below(60),
                vx: f64::from(random.below(200) - 100) / 80.0,
                vy: f64::from(-1 - random.below(4)),
            });
        }
        sparks.retain_mut(|spark| {
            let is_lit = spark.step(magnet, &mut bounces);
            if is_lit {
                screen[(spark.y / 8.0) as usize][(spark.x / 8.0) as usize] += 1;
            }
            is_lit
        });
    }
    let check = (screen.as_flattened().iter()).fold(0, |hash, count| (hash * 31 + count) % 1000003);
    println!("{bounces}\n{check}");
}
