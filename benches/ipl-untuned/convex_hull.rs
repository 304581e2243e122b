//! Plane geometry on clouds of points: two convex hulls, onion layers and a Delaunay triangulation.

use std::collections::HashSet;

const N: usize = 110;
const SEED: u32 = 855;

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

const POINTS: i32 = 250;

#[derive(Clone, Copy)]
struct Point {
    id: i32,
    x: f64,
    y: f64,
}

fn point(id: i32, x: f64, y: f64) -> Point {
    Point { id, x, y }
}

fn cross(a: Point, b: Point, c: Point) -> f64 {
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
}

fn squared(a: Point, b: Point) -> f64 {
    (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)
}

fn scatter(shape: usize, id: i32, random: &mut Random) -> Point {
    let mut unit = || f64::from(random.below(1000000)) / 500000.0 - 1.0;
    match shape {
        0 => point(id, 100.0 * unit(), 100.0 * unit()),
        1 => point(
            id,
            40.0 * (unit() + unit() + unit()),
            40.0 * (unit() + unit() + unit()),
        ),
        _ => {
            let (x, y) = (unit(), unit());
            let scale = (90.0 + 10.0 * unit()) / (x * x + y * y).sqrt();
            point(id, x * scale, y * scale)
        }
    }
}

fn extend(chain: &mut Vec<Point>, p: Point, keep: usize) {
    while chain.len() > keep && cross(chain[chain.len() - 2], chain[chain.len() - 1], p) <= 0.0 {
        chain.pop();
    }
    chain.push(p);
}

fn monotone_chain(points: &[Point]) -> Vec<Point> {
    let mut chain = Vec::new();
    for &p in points {
        extend(&mut chain, p, 1);
    }
    let lower = chain.len();
    for &p in points.iter().rev().skip(1) {
        extend(&mut chain, p, lower);
    }
    chain.pop();
    chain
}

fn hull_side(a: Point, b: Point, points: &[Point], hull: &mut Vec<Point>) {
    let outside: Vec<Point> = points
        .iter()
        .copied()
        .filter(|&p| cross(a, b, p) < 0.0)
        .collect();
    match outside
        .iter()
        .min_by(|&&p, &&q| cross(a, b, p).total_cmp(&cross(a, b, q)))
    {
        None => hull.push(a),
        Some(&farthest) => {
            hull_side(a, farthest, &outside, hull);
            hull_side(farthest, b, &outside, hull);
        }
    }
}

fn quickhull(points: &[Point]) -> Vec<Point> {
    let (left, right) = (points[0], points[points.len() - 1]);
    let mut hull = Vec::new();
    hull_side(left, right, points, &mut hull);
    hull_side(right, left, points, &mut hull);
    hull
}

fn area(polygon: &[Point]) -> f64 {
    polygon[1..]
        .windows(2)
        .map(|side| cross(polygon[0], side[0], side[1]))
        .sum::<f64>()
        / 2.0
}

fn onion_layers(mut points: Vec<Point>) -> i32 {
    let mut layers = 0;
    while points.len() >= 3 {
        let peeled: HashSet<i32> = monotone_chain(&points).iter().map(|p| p.id).collect();
        points.retain(|p| !peeled.contains(&p.id));
        layers += 1;
    }
    layers
}

struct Triangle {
    corners: [Point; 3],
    centre: Point,
    reach: f64,
}

impl Triangle {
    fn new(a: Point, b: Point, c: Point) -> Self {
        let (d, ab, ac) = (2.0 * cross(a, b, c), squared(a, b), squared(a, c));
        let centre = point(
            0,
            a.x + ((c.y - a.y) * ab - (b.y - a.y) * ac) / d,
            a.y + ((b.x - a.x) * ac - (c.x - a.x) * ab) / d,
        );
        Triangle {
            corners: [a, b, c],
            centre,
            reach: squared(centre, a),
        }
    }

    fn perimeter(&self) -> f64 {
        let [a, b, c] = self.corners;
        squared(a, b).sqrt() + squared(a, c).sqrt() + squared(b, c).sqrt()
    }
}

fn triangulate(points: &[Point]) -> Vec<Triangle> {
    let mut mesh = vec![Triangle::new(
        point(-1, -9000.0, -5000.0),
        point(-2, 9000.0, -5000.0),
        point(-3, 0.0, 9000.0),
    )];
    for &p in points {
        let mut edges = Vec::new();
        mesh.retain(|triangle| {
            let broken = squared(triangle.centre, p) < triangle.reach;
            if broken {
                let [a, b, c] = triangle.corners;
                edges.extend([(a, b), (b, c), (c, a)]);
            }
            !broken
        });
        for &(from, to) in &edges {
            if !edges.iter().any(|(a, b)| a.id == to.id && b.id == from.id) {
                mesh.push(Triangle::new(from, to, p));
            }
        }
    }
    mesh.retain(|triangle| triangle.corners.iter().all(|p| p.id >= 0));
    mesh
}

fn main() {
    let mut random = Random(SEED);
    let mut check = Checksum(0);
    let (mut corners, mut agreed, mut layers, mut triangles, mut covered) = (0, 0, 0, 0, 0.0);
    for n in 0..N {
        let cloud: Vec<Point> = (0..POINTS)
            .map(|id| scatter(n % 3, id, &mut random))
            .collect();
        let mut sorted = cloud.clone();
        sorted.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
        let hull = monotone_chain(&sorted);
        corners += hull.len();
        covered += area(&hull);
        if area(&quickhull(&sorted)) == area(&hull) {
            agreed += 1;
        }
        layers += onion_layers(sorted);
        let mesh = triangulate(&cloud);
        triangles += mesh.len();
        check.mix(mesh.iter().map(Triangle::perimeter).sum::<f64>() as i32);
    }
    println!("{corners} {agreed} {layers} {triangles}");
    println!("{}\n{}", covered as i32, check.0);
}
