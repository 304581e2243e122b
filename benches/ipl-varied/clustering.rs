//! K-means clustering: it scales a noisy data set, seeds centres far apart, tries several cluster
//! counts, and keeps the one with the best silhouette.

use std::array;

const N: usize = 9;

const POINTS: usize = 1500;
const FEATURES: usize = 5;
const MAX_ROUNDS: usize = 40;

const SEED: u32 = 1957;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

fn uniform(random: &mut Random) -> f64 {
    random.below(100000) as f64 / 100000.0
}

fn noise(random: &mut Random) -> f64 {
    (uniform(random) + uniform(random) + uniform(random) - 1.5) * 2.0
}

type Vector = [f64; FEATURES];

struct Point {
    at: Vector,
    origin: usize,
}

fn distance2(a: &Vector, b: &Vector) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

fn make_data(source_count: usize, random: &mut Random) -> Vec<Point> {
    let sources: Vec<(Vector, f64)> = (0..source_count)
        .map(|_| {
            (
                array::from_fn(|_| uniform(random) * 10.0),
                0.7 + uniform(random),
            )
        })
        .collect();
    (0..POINTS)
        .map(|_| {
            let origin = random.below(source_count);
            let (centre, spread) = sources[origin];
            Point {
                at: array::from_fn(|f| (centre[f] + noise(random) * spread) * (f + 1) as f64),
                origin,
            }
        })
        .collect()
}

fn standardize(points: &mut [Point]) {
    for f in 0..FEATURES {
        let column = points.iter().map(|point| point.at[f]);
        let mean = column.clone().sum::<f64>() / POINTS as f64;
        let deviation =
            (column.map(|x| (x - mean) * (x - mean)).sum::<f64>() / POINTS as f64).sqrt();
        for point in points.iter_mut() {
            point.at[f] = (point.at[f] - mean) / deviation;
        }
    }
}

struct Cluster {
    centre: Vector,
    totals: Vector,
    members: u32,
}

impl Cluster {
    fn new(centre: Vector) -> Cluster {
        Cluster {
            centre,
            totals: [0.0; FEATURES],
            members: 0,
        }
    }

    fn add(&mut self, at: &Vector) {
        for (total, x) in self.totals.iter_mut().zip(at) {
            *total += x;
        }
        self.members += 1;
    }

    fn recentre(&mut self) {
        if self.members > 0 {
            *self = Cluster::new(self.totals.map(|total| total / f64::from(self.members)));
        }
    }
}

struct Model<'a> {
    points: &'a [Point],
    clusters: Vec<Cluster>,
    labels: Vec<usize>,
    score: f64,
}

impl<'a> Model<'a> {
    fn new(points: &'a [Point], k: usize, random: &mut Random, rounds: &mut usize) -> Self {
        let mut model = Model {
            points,
            clusters: Vec::new(),
            labels: vec![usize::MAX; POINTS],
            score: 0.0,
        };
        model.seed_centres(k, random);
        for _ in 0..MAX_ROUNDS {
            *rounds += 1;
            if model.improve() == 0 {
                break;
            }
        }
        model.score = model.silhouette();
        model
    }

    fn nearest(&self, at: &Vector, skip: Option<usize>) -> (usize, f64) {
        let mut best = (0, f64::INFINITY);
        for (c, cluster) in self.clusters.iter().enumerate() {
            if Some(c) == skip {
                continue;
            }
            let d = distance2(at, &cluster.centre);
            if d < best.1 {
                best = (c, d);
            }
        }
        best
    }

    fn seed_centres(&mut self, k: usize, random: &mut Random) {
        self.clusters
            .push(Cluster::new(self.points[random.below(POINTS)].at));
        while self.clusters.len() < k {
            let weights: Vec<f64> = self
                .points
                .iter()
                .map(|point| self.nearest(&point.at, None).1)
                .collect();
            let (mut left, mut i) = (uniform(random) * weights.iter().sum::<f64>(), 0);
            while i < POINTS - 1 && left >= weights[i] {
                left -= weights[i];
                i += 1;
            }
            self.clusters.push(Cluster::new(self.points[i].at));
        }
    }

    fn improve(&mut self) -> usize {
        let mut moved = 0;
        for (i, point) in self.points.iter().enumerate() {
            let (label, _) = self.nearest(&point.at, None);
            if label != self.labels[i] {
                moved += 1;
            }
            self.labels[i] = label;
            self.clusters[label].add(&point.at);
        }
        self.clusters.iter_mut().for_each(Cluster::recentre);
        moved
    }

    fn silhouette(&self) -> f64 {
        let mut total = 0.0;
        for (point, &label) in self.points.iter().zip(&self.labels) {
            let own = distance2(&point.at, &self.clusters[label].centre).sqrt();
            let other = self.nearest(&point.at, Some(label)).1.sqrt();
            total += (other - own) / own.max(other);
        }
        total / POINTS as f64
    }

    fn purity(&self, source_count: usize) -> usize {
        let mut votes = vec![vec![0; source_count]; self.clusters.len()];
        for (point, &label) in self.points.iter().zip(&self.labels) {
            votes[label][point.origin] += 1;
        }
        votes.iter().filter_map(|counts| counts.iter().max()).sum()
    }
}

fn main() {
    let mut random = Random(SEED);
    let (mut rounds, mut exact, mut pure, mut check) = (0, 0, 0, 0);
    for _ in 0..N {
        let source_count = 4 + random.below(6);
        let mut points = make_data(source_count, &mut random);
        standardize(&mut points);
        let best = (3..=10)
            .map(|k| Model::new(&points, k, &mut random, &mut rounds))
            .reduce(|a, b| if b.score > a.score { b } else { a })
            .expect("there are models");
        if best.clusters.len() == source_count {
            exact += 1;
        }
        pure += best.purity(source_count);
        check = (check * 31 + (best.score * 1000000.0) as i32) % 1000003;
    }
    println!("{exact} of {N}\n{rounds} {pure}\n{check}");
}
