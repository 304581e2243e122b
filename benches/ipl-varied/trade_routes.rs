//! Kruskal's, Tarjan's and Edmonds and Karp's algorithms on towns and one-way roads.

use std::collections::VecDeque;

const N: i32 = 120;

const TOWNS: usize = 500;
const ROADS: usize = 2000;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }

    fn index(&mut self, length: usize) -> usize {
        self.below(length as i32) as usize
    }
}

#[derive(Clone, Default)]
struct Town {
    roads: Vec<usize>,
    leader: Option<usize>,
    order: Option<usize>,
    low: usize,
    pending: bool,
}

struct Road {
    from: usize,
    to: usize,
    cost: usize,
    capacity: i32,
    flow: i32,
}

impl Road {
    fn new(from: usize, to: usize, cost: usize, capacity: i32) -> Self {
        Self {
            from,
            to,
            cost,
            capacity,
            flow: 0,
        }
    }

    fn spare(&self) -> i32 {
        self.capacity - self.flow
    }
}

#[derive(Default)]
struct Regions {
    sizes: Vec<i32>,
    path: Vec<usize>,
    visits: usize,
}

/// The reverse of road `i` is road `i ^ 1`.
struct World {
    towns: Vec<Town>,
    roads: Vec<Road>,
}

impl World {
    fn new(random: &mut Random) -> Self {
        let mut towns = vec![Town::default(); TOWNS];
        let mut roads = Vec::new();
        for i in 0..ROADS {
            let from = random.index(TOWNS);
            let to = if random.below(7) == 0 {
                random.index(TOWNS)
            } else {
                (from + 1 + random.index(20)) % TOWNS
            };
            let cost = random.index(1000) * ROADS + i;
            roads.push(Road::new(from, to, cost, 1 + random.below(30)));
            roads.push(Road::new(to, from, 0, 0));
            towns[from].roads.push(2 * i);
            towns[to].roads.push(2 * i + 1);
        }
        Self { towns, roads }
    }

    fn spanning_cost(&mut self) -> usize {
        let mut roads: Vec<_> = self.roads.iter().step_by(2).collect();
        roads.sort_by_key(|road| road.cost);
        let mut total = 0;
        for road in roads {
            let a = leader_of(&mut self.towns, road.from);
            let b = leader_of(&mut self.towns, road.to);
            if a != b {
                self.towns[a].leader = Some(b);
                total += road.cost / ROADS;
            }
        }
        total
    }

    fn visit(&mut self, at: usize, regions: &mut Regions) {
        let order = regions.visits;
        regions.visits += 1;
        regions.path.push(at);
        let town = &mut self.towns[at];
        (town.order, town.low, town.pending) = (Some(order), order, true);
        for i in 0..town.roads.len() {
            let Road { to, capacity, .. } = self.roads[self.towns[at].roads[i]];
            if capacity == 0 {
                continue;
            }
            if self.towns[to].order.is_none() {
                self.visit(to, regions);
            }
            if self.towns[to].pending {
                self.towns[at].low = self.towns[at].low.min(self.towns[to].low);
            }
        }
        if self.towns[at].low == order {
            let mut count = 0;
            while let Some(member) = regions.path.pop() {
                self.towns[member].pending = false;
                count += 1;
                if member == at {
                    break;
                }
            }
            regions.sizes.push(count);
        }
    }

    fn region_sizes(&mut self) -> Vec<i32> {
        let mut regions = Regions::default();
        for at in 0..TOWNS {
            if self.towns[at].order.is_none() {
                self.visit(at, &mut regions);
            }
        }
        regions.sizes
    }

    fn find_route(&self, start: usize, goal: usize) -> Option<Vec<usize>> {
        let mut came_by = vec![None; TOWNS];
        let mut frontier = VecDeque::from([start]);
        while came_by[goal].is_none() {
            for &i in &self.towns[frontier.pop_front()?].roads {
                let road = &self.roads[i];
                if road.spare() > 0 && came_by[road.to].is_none() && road.to != start {
                    came_by[road.to] = Some(i);
                    frontier.push_back(road.to);
                }
            }
        }
        Some(std::iter::successors(came_by[goal], |&i| came_by[self.roads[i].from]).collect())
    }

    fn greatest_flow(&mut self, start: usize, goal: usize) -> i32 {
        for road in &mut self.roads {
            road.flow = 0;
        }
        let mut total = 0;
        while let Some(route) = self.find_route(start, goal) {
            let amount = route
                .iter()
                .map(|&i| self.roads[i].spare())
                .min()
                .unwrap_or(0);
            for i in route {
                self.roads[i].flow += amount;
                self.roads[i ^ 1].flow -= amount;
            }
            total += amount;
        }
        total
    }
}

fn leader_of(towns: &mut [Town], at: usize) -> usize {
    let Some(above) = towns[at].leader else {
        return at;
    };
    let leader = leader_of(towns, above);
    towns[at].leader = Some(leader);
    leader
}

fn main() {
    let mut random = Random(205);
    let (mut cost, mut regions, mut largest, mut flow) = (0, 0, 0, 0);
    for _ in 0..N {
        let mut world = World::new(&mut random);
        cost += world.spanning_cost();
        let sizes = world.region_sizes();
        regions += sizes.len();
        largest += sizes.iter().max().unwrap_or(&0);
        for trip in 0..4 {
            flow += world.greatest_flow(trip, TOWNS / 2 + random.index(100));
        }
    }
    println!("{cost}\n{regions}\n{largest}\n{flow}");
}
