//! Escape times of the Mandelbrot set on a grid of N by N points.

const N: i32 = 1400;

const MAX_ITERATIONS: i32 = 200;
const LEFT: f64 = -2.0;
const TOP: f64 = -1.25;
const SPAN: f64 = 2.5;

fn escape_time(cr: f64, ci: f64) -> i32 {
    let (mut zr, mut zi, mut n) = (0.0, 0.0, 0);
    while n < MAX_ITERATIONS && zr * zr + zi * zi <= 4.0 {
        (zr, zi) = (zr * zr - zi * zi + cr, 2.0 * zr * zi + ci);
        n += 1;
    }
    n
}

fn main() {
    let along = |step: i32| SPAN * f64::from(step) / f64::from(N);
    let (mut inside, mut iterations, mut check) = (0, 0, 0);
    for row in 0..N {
        for col in 0..N {
            let n = escape_time(LEFT + along(col), TOP + along(row));
            inside += i32::from(n == MAX_ITERATIONS);
            iterations += n;
            check = (check * 31 + n) % 1000003;
        }
    }
    println!("{inside}\n{iterations}\n{check}");
}
