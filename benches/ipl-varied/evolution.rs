//! A genetic algorithm plans the rounds of delivery vans, on islands that swap their best plans.

use std::cmp::Ordering;
use std::collections::HashSet;

const N: i32 = 420;

const CUSTOMERS: usize = 48;
const CAPACITY: usize = 60;
const POPULATION: usize = 60;
const ELITE: usize = 4;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

const DEPOT: Point = Point { x: 50.0, y: 50.0 };

struct Customer {
    id: usize,
    place: Point,
    parcels: usize,
    due: f64,
}

fn distance(a: Point, b: Point) -> f64 {
    let (dx, dy) = (a.x - b.x, a.y - b.y);
    (dx * dx + dy * dy).sqrt()
}

#[derive(Clone)]
struct Plan<'a> {
    stops: Vec<&'a Customer>,
    serial: i32,
    cost: f64,
    vans: i32,
}

impl<'a> Plan<'a> {
    fn new(stops: Vec<&'a Customer>, born: &mut i32) -> Self {
        let (mut cost, mut vans) = (0.0, 1);
        let (mut here, mut load, mut clock) = (DEPOT, 0, 0.0);
        for stop in &stops {
            if load + stop.parcels > CAPACITY {
                cost += distance(here, DEPOT);
                (here, load, clock) = (DEPOT, 0, 0.0);
                vans += 1;
            }
            let leg = distance(here, stop.place);
            cost += leg;
            clock += leg + 2.0;
            if clock > stop.due {
                cost += (clock - stop.due) / 2.0;
            }
            load += stop.parcels;
            here = stop.place;
        }
        cost += distance(here, DEPOT) + f64::from(25 * vans);
        *born += 1;
        Self {
            stops,
            serial: *born,
            cost,
            vans,
        }
    }

    fn random(customers: &'a [Customer], random: &mut Random, born: &mut i32) -> Self {
        let mut stops: Vec<_> = customers.iter().collect();
        for i in (1..CUSTOMERS).rev() {
            stops.swap(i, random.below(i + 1));
        }
        Self::new(stops, born)
    }
}

fn compare(a: &Plan, b: &Plan) -> Ordering {
    a.cost.total_cmp(&b.cost).then(a.serial.cmp(&b.serial))
}

fn cross<'a>(mother: &Plan<'a>, father: &Plan<'a>, random: &mut Random) -> Vec<&'a Customer> {
    let start = random.below(CUSTOMERS);
    let count = 1 + random.below(CUSTOMERS - start);
    let stretch = &mother.stops[start..start + count];
    let used: HashSet<usize> = stretch.iter().map(|stop| stop.id).collect();
    let others: Vec<_> = father
        .stops
        .iter()
        .copied()
        .filter(|stop| !used.contains(&stop.id))
        .collect();
    [&others[..start], stretch, &others[start..]].concat()
}

type Mutation = fn(&mut [&Customer], usize, usize);

const MUTATIONS: [Mutation; 3] = [
    |stops, i, j| stops.swap(i, j),
    |stops, i, j| stops[i..=j].reverse(),
    |stops, i, j| stops[i..=j].rotate_left(1),
];

struct Island<'a> {
    mutation_percent: usize,
    plans: Vec<Plan<'a>>,
}

impl<'a> Island<'a> {
    fn tournament(&self, random: &mut Random) -> &Plan<'a> {
        (0..3)
            .map(|_| &self.plans[random.below(POPULATION)])
            .min_by(|a, b| compare(a, b))
            .expect("there are three rivals")
    }

    fn breed(&mut self, random: &mut Random, born: &mut i32) {
        let mut next = self.plans[..ELITE].to_vec();
        while next.len() < POPULATION {
            let mut stops = cross(self.tournament(random), self.tournament(random), random);
            while random.below(100) < self.mutation_percent {
                let from = random.below(CUSTOMERS);
                let to = from + random.below(CUSTOMERS - from);
                MUTATIONS[random.below(MUTATIONS.len())](&mut stops, from, to);
            }
            next.push(Plan::new(stops, born));
        }
        next.sort_by(compare);
        self.plans = next;
    }

    fn mean_cost(&self) -> f64 {
        self.plans.iter().map(|plan| plan.cost).sum::<f64>() / POPULATION as f64
    }
}

fn main() {
    let mut random = Random(405);
    let customers: Vec<_> = (0..CUSTOMERS)
        .map(|id| Customer {
            id,
            place: Point {
                x: random.below(1000) as f64 / 10.0,
                y: random.below(1000) as f64 / 10.0,
            },
            parcels: 1 + random.below(12),
            due: (60 + random.below(200)) as f64,
        })
        .collect();
    let (mut born, mut check) = (0, 0);
    let mut islands = [20, 35, 50, 65].map(|mutation_percent| {
        let mut plans: Vec<_> = (0..POPULATION)
            .map(|_| Plan::random(&customers, &mut random, &mut born))
            .collect();
        plans.sort_by(compare);
        Island {
            mutation_percent,
            plans,
        }
    });
    for generation in 1..=N {
        for island in &mut islands {
            island.breed(&mut random, &mut born);
            check = (check * 31 + island.mean_cost() as i32) % 1000003;
        }
        if generation % 25 == 0 {
            for i in 0..islands.len() {
                islands[(i + 1) % islands.len()].plans[POPULATION - 1] =
                    islands[i].plans[0].clone();
            }
        }
    }
    let best = islands
        .iter()
        .map(|island| &island.plans[0])
        .min_by(|a, b| compare(a, b))
        .expect("there are islands");
    let route = best
        .stops
        .iter()
        .fold(0, |hash, stop| (hash * 31 + stop.id) % 1000003);
    println!("{born}\n{} {}", (best.cost * 100.0) as i32, best.vans);
    println!("{route}\n{check}");
}
