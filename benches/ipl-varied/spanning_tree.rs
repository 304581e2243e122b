//! Plans the cheapest road network between towns three ways, then measures the longest drive along
//! it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

const N: i32 = 50;
const SIDE: usize = 40;
const TOWNS: usize = SIDE * SIDE;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

/// Roads order by cost, then by id.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Road {
    cost: usize,
    id: usize,
    a: usize,
    b: usize,
}

fn survey(random: &mut Random) -> Vec<Road> {
    let towns: Vec<(usize, usize)> = (0..TOWNS)
        .map(|i| {
            (
                i % SIDE * 100 + random.below(90),
                i / SIDE * 100 + random.below(90),
            )
        })
        .collect();
    let mut roads = Vec::new();
    let mut join = |a: usize, b: usize, random: &mut Random| {
        let dx = towns[a].0.abs_diff(towns[b].0);
        let dy = towns[a].1.abs_diff(towns[b].1);
        let cost = ((dx * dx + dy * dy) as f64).sqrt() as usize + random.below(40);
        let id = roads.len();
        roads.push(Road { cost, id, a, b });
    };
    for i in 0..TOWNS {
        let (east, south) = (i % SIDE < SIDE - 1, i + SIDE < TOWNS);
        if east {
            join(i, i + 1, random);
        }
        if south {
            join(i, i + SIDE, random);
        }
        if east && south {
            join(i, i + SIDE + 1, random);
        }
        if random.below(4) == 0 {
            join(i, random.below(TOWNS), random);
        }
    }
    roads
}

fn junctions<'a>(roads: &[&'a Road]) -> Vec<Vec<&'a Road>> {
    let mut at = vec![Vec::new(); TOWNS];
    for &road in roads {
        at[road.a].push(road);
        at[road.b].push(road);
    }
    at
}

struct DisjointSets {
    count: usize,
    parent: Vec<usize>,
    weight: Vec<usize>,
}

impl DisjointSets {
    fn new(count: usize) -> Self {
        DisjointSets {
            count,
            parent: (0..count).collect(),
            weight: vec![1; count],
        }
    }

    fn find(&mut self, i: usize) -> usize {
        if self.parent[i] != i {
            self.parent[i] = self.find(self.parent[i]);
        }
        self.parent[i]
    }

    fn unite(&mut self, a: usize, b: usize) -> bool {
        let (mut a, mut b) = (self.find(a), self.find(b));
        if a == b {
            return false;
        }
        if self.weight[a] < self.weight[b] {
            (a, b) = (b, a);
        }
        self.parent[b] = a;
        self.weight[a] += self.weight[b];
        self.count -= 1;
        true
    }
}

fn kruskal<'a>(roads: &[&'a Road]) -> Vec<&'a Road> {
    let (mut sets, mut tree) = (DisjointSets::new(TOWNS), roads.to_vec());
    tree.sort();
    tree.retain(|road| sets.unite(road.a, road.b));
    tree
}

fn prim<'a>(roads: &[&'a Road]) -> Vec<&'a Road> {
    let (at, mut reached) = (junctions(roads), vec![false; TOWNS]);
    let (mut frontier, mut tree) = (BinaryHeap::new(), Vec::new());
    let mut town = 0;
    loop {
        reached[town] = true;
        for &road in &at[town] {
            if !reached[road.a + road.b - town] {
                frontier.push(Reverse(road));
            }
        }
        let next = std::iter::from_fn(|| frontier.pop())
            .find(|Reverse(road)| !reached[road.a] || !reached[road.b]);
        let Some(Reverse(road)) = next else {
            return tree;
        };
        tree.push(road);
        town = if reached[road.a] { road.b } else { road.a };
    }
}

fn boruvka<'a>(roads: &[&'a Road]) -> Vec<&'a Road> {
    let (mut sets, mut tree) = (DisjointSets::new(TOWNS), Vec::new());
    while sets.count > 1 {
        let mut best: Vec<Option<&Road>> = vec![None; TOWNS];
        for &road in roads {
            let (a, b) = (sets.find(road.a), sets.find(road.b));
            if a == b {
                continue;
            }
            for end in [a, b] {
                if best[end].is_none_or(|other| road < other) {
                    best[end] = Some(road);
                }
            }
        }
        tree.extend(
            best.into_iter()
                .flatten()
                .filter(|road| sets.unite(road.a, road.b)),
        );
    }
    tree
}

/// The town that ends the longest drive from `start` along a tree, and the drive's cost.
fn farthest(at: &[Vec<&Road>], start: usize) -> (usize, usize) {
    let (mut best, mut todo) = ((start, 0), vec![(start, None, 0)]);
    while let Some((town, from, cost)) = todo.pop() {
        if cost > best.1 {
            best = (town, cost);
        }
        for road in &at[town] {
            let next = road.a + road.b - town;
            if Some(next) != from {
                todo.push((next, Some(town), cost + road.cost));
            }
        }
    }
    best
}

fn main() {
    let mut random = Random(563);
    let (mut costs, mut drives, mut check) = ([0; 3], 0, 0);
    for _ in 0..N {
        let surveyed = survey(&mut random);
        let roads: Vec<&Road> = surveyed.iter().collect();
        let trees = [kruskal(&roads), prim(&roads), boruvka(&roads)];
        for (total, tree) in costs.iter_mut().zip(&trees) {
            for road in tree {
                *total += road.cost;
                check = (check * 31 + road.id) % 1000003;
            }
        }
        let at = junctions(&trees[0]);
        drives += farthest(&at, farthest(&at, 0).0).1;
    }
    println!(
        "kruskal {} prim {} boruvka {}",
        costs[0], costs[1], costs[2]
    );
    println!("drives {drives}\n{check}");
}
