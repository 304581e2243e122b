//! Terrain erosion: raises fractal hills, then lets raindrops carry soil downhill and steep slopes
//! crumble.

const N: usize = 60;

const SIDE: usize = 129;
const EDGE: f64 = (SIDE - 1) as f64;
const DROPS: usize = 1000;
const LIFETIME: usize = 40;
const RADIUS: isize = 2;
const INERTIA: f64 = 0.1;
const CAPACITY: f64 = 4.0;
const DISSOLVING: f64 = 0.1;
const SETTLING: f64 = 0.3;
const EVAPORATION: f64 = 0.03;
const TALUS: f64 = 0.7;

type Offset = (isize, isize);

const SIDES: [Offset; 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];
const CORNERS: [Offset; 4] = [(1, 1), (-1, 1), (-1, -1), (1, -1)];

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

fn uniform(random: &mut Random) -> f64 {
    random.below(65536) as f64 / 65536.0
}

fn neighbour(x: usize, y: usize, (dx, dy): Offset) -> Option<(usize, usize)> {
    let (x, y) = (x.wrapping_add_signed(dx), y.wrapping_add_signed(dy));
    (x < SIDE && y < SIDE).then_some((x, y))
}

/// The cells that a drop wears away, with weights that add up to 1.
fn make_brush() -> Vec<(Offset, f64)> {
    let (mut cells, mut total) = (Vec::new(), 0.0);
    for dy in -RADIUS..=RADIUS {
        for dx in -RADIUS..=RADIUS {
            let weight = RADIUS as f64 + 0.1 - ((dx * dx + dy * dy) as f64).sqrt();
            if weight > 0.0 {
                cells.push(((dx, dy), weight));
                total += weight;
            }
        }
    }
    for (_, weight) in &mut cells {
        *weight /= total;
    }
    cells
}

struct Terrain {
    height: Vec<[f64; SIDE]>,
    brush: Vec<(Offset, f64)>,
    eroded: f64,
    crumbled: f64,
    steps: usize,
}

impl Terrain {
    fn displace(
        &mut self,
        x: usize,
        y: usize,
        offsets: [Offset; 4],
        reach: usize,
        random: &mut Random,
    ) {
        let (mut total, mut count) = (0.0, 0.0);
        for (dx, dy) in offsets {
            if let Some((nx, ny)) = neighbour(x, y, (dx * reach as isize, dy * reach as isize)) {
                total += self.height[ny][nx];
                count += 1.0;
            }
        }
        self.height[y][x] = total / count + (uniform(random) - 0.5) * reach as f64 * 1.5;
    }

    /// The diamond-square method.
    fn raise_hills(&mut self, random: &mut Random) {
        for y in [0, SIDE - 1] {
            for x in [0, SIDE - 1] {
                self.height[y][x] = 100.0 + 40.0 * uniform(random);
            }
        }
        let mut reach = SIDE / 2;
        while reach > 0 {
            for y in (reach..SIDE).step_by(2 * reach) {
                for x in (reach..SIDE).step_by(2 * reach) {
                    self.displace(x, y, CORNERS, reach, random);
                }
            }
            for y in (0..SIDE).step_by(reach) {
                for x in ((y + reach) % (2 * reach)..SIDE).step_by(2 * reach) {
                    self.displace(x, y, SIDES, reach, random);
                }
            }
            reach /= 2;
        }
    }

    /// The height and the two slopes at a point between cells.
    fn survey(&self, x: f64, y: f64) -> (f64, f64, f64) {
        let (column, row) = (x as usize, y as usize);
        let (u, v) = (x - column as f64, y - row as f64);
        let (nw, ne) = (self.height[row][column], self.height[row][column + 1]);
        let (sw, se) = (
            self.height[row + 1][column],
            self.height[row + 1][column + 1],
        );
        (
            (nw * (1.0 - u) + ne * u) * (1.0 - v) + (sw * (1.0 - u) + se * u) * v,
            (ne - nw) * (1.0 - v) + (se - sw) * v,
            (sw - nw) * (1.0 - u) + (se - ne) * u,
        )
    }

    fn deposit(&mut self, x: f64, y: f64, amount: f64) {
        let (column, row) = (x as usize, y as usize);
        let (u, v) = (x - column as f64, y - row as f64);
        self.height[row][column] += amount * (1.0 - u) * (1.0 - v);
        self.height[row][column + 1] += amount * u * (1.0 - v);
        self.height[row + 1][column] += amount * (1.0 - u) * v;
        self.height[row + 1][column + 1] += amount * u * v;
    }

    fn wear(&mut self, x: f64, y: f64, amount: f64) {
        for &(offset, weight) in &self.brush {
            if let Some((column, row)) = neighbour(x as usize, y as usize, offset) {
                self.height[row][column] -= amount * weight;
            }
        }
        self.eroded += amount;
    }

    fn rain(&mut self, mut x: f64, mut y: f64) {
        let (mut dx, mut dy, mut speed, mut water, mut soil) = (0.0, 0.0, 1.0, 1.0, 0.0);
        for _ in 0..LIFETIME {
            let (level, slope_x, slope_y) = self.survey(x, y);
            dx = dx * INERTIA - slope_x * (1.0 - INERTIA);
            dy = dy * INERTIA - slope_y * (1.0 - INERTIA);
            let stride = (dx * dx + dy * dy).sqrt();
            if stride < 0.000001 {
                break;
            }
            dx /= stride;
            dy /= stride;
            if !(0.0..EDGE).contains(&(x + dx)) || !(0.0..EDGE).contains(&(y + dy)) {
                break;
            }
            let fall = level - self.survey(x + dx, y + dy).0;
            let room = fall.max(0.01) * speed * water * CAPACITY;
            if fall < 0.0 || soil > room {
                let amount = if fall < 0.0 {
                    (-fall).min(soil)
                } else {
                    (soil - room) * SETTLING
                };
                self.deposit(x, y, amount);
                soil -= amount;
            } else {
                let amount = ((room - soil) * DISSOLVING).min(fall) * 0.1;
                self.wear(x, y, amount);
                soil += amount;
            }
            speed = (speed * speed + fall).max(0.0).sqrt();
            water *= 1.0 - EVAPORATION;
            x += dx;
            y += dy;
            self.steps += 1;
        }
        self.deposit(x, y, soil);
    }

    /// Soil slides from each cell to its lowest neighbour where the slope is too steep.
    fn crumble(&mut self) {
        for y in 1..SIDE - 1 {
            for x in 1..SIDE - 1 {
                let (mut steepest, mut lowest) = (TALUS, None);
                for (nx, ny) in [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)] {
                    let fall = self.height[y][x] - self.height[ny][nx];
                    if fall > steepest {
                        (steepest, lowest) = (fall, Some((nx, ny)));
                    }
                }
                if let Some((nx, ny)) = lowest {
                    let amount = (steepest - TALUS) * 0.25;
                    self.height[y][x] -= amount;
                    self.height[ny][nx] += amount;
                    self.crumbled += amount;
                }
            }
        }
    }
}

fn main() {
    let mut random = Random(1788);
    let mut terrain = Terrain {
        height: vec![[0.0; SIDE]; SIDE],
        brush: make_brush(),
        eroded: 0.0,
        crumbled: 0.0,
        steps: 0,
    };
    terrain.raise_hills(&mut random);
    for _ in 0..N {
        for _ in 0..DROPS {
            terrain.rain(uniform(&mut random) * EDGE, uniform(&mut random) * EDGE);
        }
        terrain.crumble();
    }
    let (mut check, mut low, mut high) = (0, i32::MAX, i32::MIN);
    for level in terrain.height.iter().flatten() {
        let level = (level * 1000.0) as i32;
        check = (check * 31 + level) % 1000003;
        (low, high) = (low.min(level), high.max(level));
    }
    println!(
        "{} {} {}",
        terrain.steps, terrain.eroded as i32, terrain.crumbled as i32
    );
    println!("{low} {high}\n{check}");
}
