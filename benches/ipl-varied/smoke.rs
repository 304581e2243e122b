//! Warm smoke rises from chimneys in a closed box, by Stam's stable fluids.

const N: i32 = 280;

const WIDTH: usize = 64;
const HEIGHT: usize = 48;
const DT: f64 = 0.2;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

struct Field {
    side_sign: f64,
    end_sign: f64,
    cells: Vec<Vec<f64>>,
}

impl Field {
    fn new(side_sign: f64, end_sign: f64) -> Self {
        Self {
            side_sign,
            end_sign,
            cells: vec![vec![0.0; WIDTH + 2]; HEIGHT + 2],
        }
    }

    fn clear(&mut self) {
        for row in &mut self.cells {
            row.fill(0.0);
        }
    }

    fn mirror(&mut self) {
        for row in &mut self.cells[1..=HEIGHT] {
            row[0] = self.side_sign * row[1];
            row[WIDTH + 1] = self.side_sign * row[WIDTH];
        }
        for x in 0..WIDTH + 2 {
            self.cells[0][x] = self.end_sign * self.cells[1][x];
            self.cells[HEIGHT + 1][x] = self.end_sign * self.cells[HEIGHT][x];
        }
    }

    fn sample(&self, x: f64, y: f64) -> f64 {
        let x = x.clamp(0.5, WIDTH as f64 + 0.5);
        let y = y.clamp(0.5, HEIGHT as f64 + 0.5);
        let (cells, left, top) = (&self.cells, x as usize, y as usize);
        let (s, t) = (x - left as f64, y - top as f64);
        (1.0 - t) * ((1.0 - s) * cells[top][left] + s * cells[top][left + 1])
            + t * ((1.0 - s) * cells[top + 1][left] + s * cells[top + 1][left + 1])
    }

    fn total(&self) -> f64 {
        self.cells[1..=HEIGHT]
            .iter()
            .flat_map(|row| &row[1..=WIDTH])
            .map(|cell| cell * cell)
            .sum()
    }
}

fn relax(field: &mut Field, known: &Field, weight: f64, divisor: f64, rounds: i32) {
    for _ in 0..rounds {
        let c = &mut field.cells;
        for y in 1..HEIGHT + 1 {
            for x in 1..WIDTH + 1 {
                let around = c[y][x - 1] + c[y][x + 1] + c[y - 1][x] + c[y + 1][x];
                c[y][x] = (known.cells[y][x] + weight * around) / divisor;
            }
        }
        field.mirror();
    }
}

fn diffused(field: &Field, rate: f64) -> Field {
    let mut result = Field::new(field.side_sign, field.end_sign);
    relax(&mut result, field, rate * DT, 1.0 + 4.0 * rate * DT, 3);
    result
}

fn carried(field: &Field, keep: f64, u: &Field, v: &Field) -> Field {
    let mut result = Field::new(field.side_sign, field.end_sign);
    for y in 1..HEIGHT + 1 {
        for x in 1..WIDTH + 1 {
            result.cells[y][x] =
                keep * field.sample(x as f64 - DT * u.cells[y][x], y as f64 - DT * v.cells[y][x]);
        }
    }
    result.mirror();
    result
}

fn project(u: &mut Field, v: &mut Field, pressure: &mut Field, divergence: &mut Field) {
    for y in 1..HEIGHT + 1 {
        for x in 1..WIDTH + 1 {
            divergence.cells[y][x] = -0.5
                * (u.cells[y][x + 1] - u.cells[y][x - 1] + v.cells[y + 1][x] - v.cells[y - 1][x]);
        }
    }
    pressure.clear();
    relax(pressure, divergence, 1.0, 4.0, 12);
    let p = &pressure.cells;
    for y in 1..HEIGHT + 1 {
        for x in 1..WIDTH + 1 {
            u.cells[y][x] -= 0.5 * (p[y][x + 1] - p[y][x - 1]);
            v.cells[y][x] -= 0.5 * (p[y + 1][x] - p[y - 1][x]);
        }
    }
    u.mirror();
    v.mirror();
}

struct Ash {
    x: f64,
    y: f64,
}

fn main() {
    let mut random = Random(404);
    let (mut u, mut v) = (Field::new(-1.0, 1.0), Field::new(1.0, -1.0));
    let (mut smoke, mut heat) = (Field::new(1.0, 1.0), Field::new(1.0, 1.0));
    let (mut pressure, mut divergence) = (Field::new(1.0, 1.0), Field::new(1.0, 1.0));
    let chimneys = [(12, 44, 3.0), (33, 40, 1.5), (50, 45, 2.0)];
    let mut ashes: Vec<Ash> = (0..400)
        .map(|_| Ash {
            x: (1 + random.below(WIDTH)) as f64,
            y: (1 + random.below(HEIGHT)) as f64,
        })
        .collect();
    for _ in 0..N {
        for (x, y, power) in chimneys {
            smoke.cells[y][x] += 10.0;
            heat.cells[y][x] += power;
            u.cells[y][x] += (random.below(21) as f64 - 10.0) / 4.0;
        }
        for y in 1..HEIGHT + 1 {
            for x in 1..WIDTH + 1 {
                v.cells[y][x] += DT * (0.02 * smoke.cells[y][x] - heat.cells[y][x]);
            }
        }
        (u, v) = (carried(&u, 0.999, &u, &v), carried(&v, 0.999, &u, &v));
        project(&mut u, &mut v, &mut pressure, &mut divergence);
        smoke = carried(&diffused(&smoke, 0.05), 0.995, &u, &v);
        heat = carried(&diffused(&heat, 0.2), 0.98, &u, &v);
        for ash in &mut ashes {
            ash.x = (ash.x + DT * u.sample(ash.x, ash.y)).clamp(1.0, WIDTH as f64);
            ash.y = (ash.y + DT * v.sample(ash.x, ash.y) + 0.01).clamp(1.0, HEIGHT as f64);
        }
    }
    let check = ashes.iter().fold(0, |hash, ash| {
        (hash * 31 + (ash.x * 10.0) as i32 + (ash.y * 10.0) as i32) % 1000003
    });
    println!("{}", smoke.total() as i32);
    println!("{}", (heat.total() * 100.0) as i32);
    println!("{}\n{check}", ((u.total() + v.total()) * 100.0) as i32);
}
