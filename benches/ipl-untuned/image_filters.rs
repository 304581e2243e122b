//! Paints noisy grey pictures and runs them through chains of filters.

const N: i32 = 18;
const SEED: u32 = 899;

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

const WIDTH: i32 = 160;
const HEIGHT: i32 = 120;

type Kernel = &'static [&'static [i32]];

const BLUR_ACROSS: Kernel = &[&[1, 4, 6, 4, 1]];
const BLUR_DOWN: Kernel = &[&[1], &[4], &[6], &[4], &[1]];
const SHARPEN: Kernel = &[&[0, -1, 0], &[-1, 6, -1], &[0, -1, 0]];
const SOBEL_X: Kernel = &[&[-1, 0, 1], &[-2, 0, 2], &[-1, 0, 1]];
const SOBEL_Y: Kernel = &[&[-1, -2, -1], &[0, 0, 0], &[1, 2, 1]];
const BAYER: [[i32; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

struct Image {
    pixels: Vec<u8>,
}

fn render(mut shade: impl FnMut(i32, i32) -> i32) -> Image {
    let mut pixels = Vec::with_capacity((WIDTH * HEIGHT) as usize);
    for y in 0..HEIGHT {
        for x in 0..WIDTH {
            pixels.push(shade(x, y).clamp(0, 255) as u8);
        }
    }
    Image { pixels }
}

struct Disc {
    x: i32,
    y: i32,
    radius: i32,
    grey: i32,
}

fn paint(random: &mut Random) -> Image {
    let discs: Vec<Disc> = (0..6)
        .map(|_| Disc {
            x: random.below(WIDTH),
            y: random.below(HEIGHT),
            radius: 8 + random.below(25),
            grey: random.below(256),
        })
        .collect();
    render(|x, y| {
        let mut grey = 40 + (x + y) / 2;
        for disc in &discs {
            let (dx, dy) = (x - disc.x, y - disc.y);
            if dx * dx + dy * dy < disc.radius * disc.radius {
                grey = disc.grey;
            }
        }
        if random.below(60) == 0 {
            255
        } else {
            grey + random.below(21) - 10
        }
    })
}

impl Image {
    fn get(&self, x: i32, y: i32) -> i32 {
        self.pixels[(y.clamp(0, HEIGHT - 1) * WIDTH + x.clamp(0, WIDTH - 1)) as usize].into()
    }

    fn weigh(&self, x: i32, y: i32, kernel: Kernel) -> i32 {
        let (left, top) = (x - kernel[0].len() as i32 / 2, y - kernel.len() as i32 / 2);
        let mut total = 0;
        for (j, row) in (top..).zip(kernel) {
            for (i, weight) in (left..).zip(*row) {
                total += weight * self.get(i, j);
            }
        }
        total
    }

    fn convolve(&self, kernel: Kernel) -> Image {
        let divisor: i32 = kernel.iter().copied().flatten().sum();
        render(|x, y| self.weigh(x, y, kernel) / divisor)
    }

    fn blur(&self) -> Image {
        self.convolve(BLUR_ACROSS).convolve(BLUR_DOWN)
    }

    fn edges(&self) -> Image {
        render(|x, y| {
            let (gx, gy) = (self.weigh(x, y, SOBEL_X), self.weigh(x, y, SOBEL_Y));
            f64::from(gx * gx + gy * gy).sqrt() as i32
        })
    }

    fn median(&self) -> Image {
        let mut window = [0; 9];
        render(|x, y| {
            for n in 0..9 {
                let value = self.get(x + n % 3 - 1, y + n / 3 - 1);
                let mut place = n as usize;
                while place > 0 && window[place - 1] > value {
                    window[place] = window[place - 1];
                    place -= 1;
                }
                window[place] = value;
            }
            window[4]
        })
    }

    fn equalise(&self) -> Image {
        let mut counts = [0; 256];
        for &grey in &self.pixels {
            counts[usize::from(grey)] += 1;
        }
        for grey in 1..256 {
            counts[grey] += counts[grey - 1];
        }
        render(|x, y| counts[self.get(x, y) as usize] * 255 / (WIDTH * HEIGHT))
    }

    fn threshold(&self, level: i32) -> Image {
        render(|x, y| if self.get(x, y) > level { 255 } else { 0 })
    }

    fn ordered_dither(&self) -> Image {
        render(|x, y| {
            let level = BAYER[y as usize & 3][x as usize & 3] * 16 + 8;
            if self.get(x, y) > level { 255 } else { 0 }
        })
    }

    fn diffuse(&self) -> Image {
        let mut errors = vec![[0.0; WIDTH as usize + 2]; HEIGHT as usize + 1];
        render(|x, y| {
            let grey = f64::from(self.get(x, y));
            let (x, y) = (x as usize, y as usize);
            let wanted = grey + errors[y][x + 1];
            let shown = if wanted < 128.0 { 0 } else { 255 };
            let share = (wanted - f64::from(shown)) / 16.0;
            errors[y][x + 2] += 7.0 * share;
            errors[y + 1][x] += 3.0 * share;
            errors[y + 1][x + 1] += 5.0 * share;
            errors[y + 1][x + 2] += share;
            shown
        })
    }
}

struct Effect {
    name: &'static str,
    run: fn(&Image) -> Image,
    light: i32,
}

fn main() {
    let mut random = Random(SEED);
    let mut check = Checksum(0);
    let mut effects = [
        Effect {
            name: "outline",
            run: |image| image.blur().edges().threshold(60),
            light: 0,
        },
        Effect {
            name: "newspaper",
            run: |image| image.median().equalise().ordered_dither(),
            light: 0,
        },
        Effect {
            name: "engraving",
            run: |image| image.convolve(SHARPEN).diffuse(),
            light: 0,
        },
    ];
    for _ in 0..N {
        let picture = paint(&mut random);
        for effect in &mut effects {
            let pixels = (effect.run)(&picture).pixels;
            effect.light += pixels.iter().map(|&grey| i32::from(grey)).sum::<i32>() / 255;
            for grey in pixels {
                check.mix(grey.into());
            }
        }
    }
    for effect in &effects {
        println!("{} {}", effect.name, effect.light);
    }
    println!("{}", check.0);
}
