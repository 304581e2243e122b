//! Draws two spinning, linked rings into a frame buffer.

use std::array::from_fn;
use std::f64::consts::PI;

const N: usize = 300;

const WIDTH: usize = 200;
const HEIGHT: usize = 150;
const FOCUS: f64 = 210.0;
const AROUND: usize = 24;
const ACROSS: usize = 12;
const LIGHT: Vector = [0.48, 0.6, -0.64];

type Vector = [f64; 3];
type Matrix = [[f64; 4]; 4];

fn sine(degrees: usize) -> f64 {
    ((degrees as f64 * PI / 180.0).sin() * 4096.0).round() / 4096.0
}

fn cosine(degrees: usize) -> f64 {
    sine(degrees + 90)
}

fn translation(x: f64, y: f64, z: f64) -> Matrix {
    [
        [1.0, 0.0, 0.0, x],
        [0.0, 1.0, 0.0, y],
        [0.0, 0.0, 1.0, z],
        [0.0, 0.0, 0.0, 1.0],
    ]
}

fn rotation_x(degrees: usize) -> Matrix {
    let (s, c) = (sine(degrees), cosine(degrees));
    [
        [1.0, 0.0, 0.0, 0.0],
        [0.0, c, -s, 0.0],
        [0.0, s, c, 0.0],
        [0.0, 0.0, 0.0, 1.0],
    ]
}

fn rotation_y(degrees: usize) -> Matrix {
    let (s, c) = (sine(degrees), cosine(degrees));
    [
        [c, 0.0, s, 0.0],
        [0.0, 1.0, 0.0, 0.0],
        [-s, 0.0, c, 0.0],
        [0.0, 0.0, 0.0, 1.0],
    ]
}

fn multiply(a: Matrix, b: Matrix) -> Matrix {
    from_fn(|row| from_fn(|col| (0..4).map(|k| a[row][k] * b[k][col]).sum()))
}

fn dot(a: &[f64], b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn transform(m: &Matrix, v: Vector, w: f64) -> Vector {
    from_fn(|row| dot(&m[row], v) + m[row][3] * w)
}

struct Vertex {
    position: Vector,
    normal: Vector,
}

#[derive(Default)]
struct Mesh {
    vertices: Vec<Vertex>,
    faces: Vec<[usize; 3]>,
}

fn make_ring(radius: f64, thickness: f64) -> Mesh {
    let mut mesh = Mesh::default();
    let at = |i: usize, j: usize| i % AROUND * ACROSS + j % ACROSS;
    for i in 0..AROUND {
        for j in 0..ACROSS {
            let (u, v) = (i * 360 / AROUND, j * 360 / ACROSS);
            let reach = radius + thickness * cosine(v);
            mesh.vertices.push(Vertex {
                position: [reach * cosine(u), thickness * sine(v), reach * sine(u)],
                normal: [cosine(v) * cosine(u), sine(v), cosine(v) * sine(u)],
            });
            mesh.faces.push([at(i, j), at(i, j + 1), at(i + 1, j)]);
            mesh.faces
                .push([at(i + 1, j), at(i, j + 1), at(i + 1, j + 1)]);
        }
    }
    mesh
}

struct Point {
    x: f64,
    y: f64,
    near: f64,
    shade: f64,
}

fn edge(a: &Point, b: &Point, x: f64, y: f64) -> f64 {
    (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)
}

/// The pixels from the least to the greatest of three coordinates.
fn span(a: f64, b: f64, c: f64, size: i32) -> std::ops::Range<i32> {
    let pixel = |value: f64| (value as i32).clamp(0, size - 1);
    pixel(a.min(b).min(c))..pixel(a.max(b).max(c)) + 1
}

struct Canvas {
    pixels: Vec<i32>,
    nearness: Vec<f64>,
    drawn: i32,
    plotted: i32,
}

impl Canvas {
    fn clear(&mut self) {
        self.pixels.fill(0);
        self.nearness.fill(0.0);
    }

    fn triangle(&mut self, [a, b, c]: [&Point; 3], color: Vector) {
        let area = edge(a, b, c.x, c.y);
        if area <= 0.0 {
            return;
        }
        self.drawn += 1;
        let columns = span(a.x, b.x, c.x, WIDTH as i32);
        for y in span(a.y, b.y, c.y, HEIGHT as i32) {
            for x in columns.clone() {
                let (px, py) = (f64::from(x) + 0.5, f64::from(y) + 0.5);
                let (wa, wb) = (edge(b, c, px, py), edge(c, a, px, py));
                let wc = area - wa - wb;
                if wa < 0.0 || wb < 0.0 || wc < 0.0 {
                    continue;
                }
                let near = (wa * a.near + wb * b.near + wc * c.near) / area;
                let at = y as usize * WIDTH + x as usize;
                if near > self.nearness[at] {
                    let shade = (wa * a.shade + wb * b.shade + wc * c.shade) / area;
                    let [red, green, blue] = color.map(|level| (level * shade) as i32);
                    self.nearness[at] = near;
                    self.pixels[at] = red << 16 | green << 8 | blue;
                    self.plotted += 1;
                }
            }
        }
    }

    fn draw_mesh(&mut self, mesh: &Mesh, matrix: &Matrix, color: Vector) {
        let project = |vertex: &Vertex| {
            let [x, y, z] = transform(matrix, vertex.position, 1.0);
            let facing = dot(&transform(matrix, vertex.normal, 0.0), LIGHT);
            Point {
                x: (WIDTH / 2) as f64 + FOCUS * x / z,
                y: (HEIGHT / 2) as f64 - FOCUS * y / z,
                near: 1.0 / z,
                shade: facing.clamp(0.0, 1.0) * 0.8 + 0.2,
            }
        };
        let points: Vec<_> = mesh.vertices.iter().map(project).collect();
        for face in &mesh.faces {
            self.triangle(face.map(|i| &points[i]), color);
        }
    }
}

fn main() {
    let ring = make_ring(2.0, 0.7);
    let mut canvas = Canvas {
        pixels: vec![0; WIDTH * HEIGHT],
        nearness: vec![0.0; WIDTH * HEIGHT],
        drawn: 0,
        plotted: 0,
    };
    let mut check = 0;
    for frame in 0..N {
        let tilted = multiply(translation(0.0, 0.0, 9.0), rotation_x(frame * 2));
        let view = multiply(tilted, rotation_y(frame * 3));
        let first = multiply(view, translation(-1.0, 0.0, 0.0));
        let second = multiply(multiply(view, translation(1.0, 0.0, 0.0)), rotation_x(90));
        canvas.clear();
        canvas.draw_mesh(&ring, &first, [255.0, 200.0, 40.0]);
        canvas.draw_mesh(&ring, &second, [90.0, 160.0, 255.0]);
        for pixel in canvas.pixels[frame % 7..].iter().step_by(7) {
            check = (check * 31 + pixel) % 1000003;
        }
    }
    println!("{}\n{}\n{check}", canvas.drawn, canvas.plotted);
}
