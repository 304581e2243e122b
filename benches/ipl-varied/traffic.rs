//! City traffic: cars, vans and buses follow each other along a grid of roads, through timed
//! lights, sensor lights and give-way junctions.

use std::collections::VecDeque;

const N: usize = 4000;

const SIDE: usize = 8;
const MAX_CARS: usize = 700;
const EAST: usize = 0;
const SOUTH: usize = 1;
const WEST: usize = 2;
const NORTH: usize = 3;
const STEPS: [(usize, usize); 4] = [(1, 0), (0, 1), (SIDE - 1, 0), (0, SIDE - 1)];

const SEED: u32 = 1931;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

struct Model {
    span: f64,
    power: f64,
    top: f64,
}

static MODELS: [Model; 4] = [
    Model {
        span: 4.0,
        power: 2.5,
        top: 20.0,
    },
    Model {
        span: 4.5,
        power: 2.0,
        top: 17.0,
    },
    Model {
        span: 6.0,
        power: 1.5,
        top: 15.0,
    },
    Model {
        span: 12.0,
        power: 1.0,
        top: 11.0,
    },
];

struct Car {
    model: &'static Model,
    goal: usize,
    position: f64,
    speed: f64,
    turn: Option<usize>,
    stopped: u32,
    started: usize,
}

impl Car {
    fn drive(&mut self, gap: f64, limit: f64, random: &mut Random) {
        let mut speed = (self.speed + self.model.power)
            .min(self.model.top)
            .min(limit)
            .min(gap / 2.0);
        if random.below(10) == 0 {
            speed -= 1.0;
        }
        self.speed = speed.max(0.0);
        self.stopped = if self.speed < 0.5 {
            self.stopped + 1
        } else {
            0
        };
        self.position += self.speed;
    }
}

struct Road {
    to: usize,
    heading: usize,
    metres: f64,
    limit: f64,
    cars: VecDeque<Car>,
    busy: bool,
}

impl Road {
    fn has_room(&self) -> bool {
        self.cars
            .back()
            .is_none_or(|last| last.position > last.model.span + 1.0)
    }

    fn waiting(&self) -> usize {
        self.cars.iter().filter(|car| car.stopped > 0).count()
    }
}

enum Control {
    Timed { period: usize, phase: usize },
    Sensor { axis: usize, held: usize },
    GiveWay,
}

/// `entries` and `exits` are indices into the roads, by heading.
struct Junction {
    x: usize,
    y: usize,
    entries: [usize; 4],
    exits: [usize; 4],
    control: Control,
}

impl Junction {
    fn route(&self, goal: &Junction, random: &mut Random) -> Option<usize> {
        let (dx, dy) = (
            (goal.x + SIDE - self.x) % SIDE,
            (goal.y + SIDE - self.y) % SIDE,
        );
        if dx == 0 && dy == 0 {
            None
        } else if dy == 0 || dx != 0 && random.below(2) == 0 {
            Some(if dx <= SIDE / 2 { EAST } else { WEST })
        } else {
            Some(if dy <= SIDE / 2 { SOUTH } else { NORTH })
        }
    }

    fn update(&mut self, roads: &[Road]) {
        let queued = |along: usize| {
            roads[self.entries[along]].waiting() + roads[self.entries[along + 2]].waiting()
        };
        match &mut self.control {
            Control::Timed { period, phase } => *phase = (*phase + 1) % (2 * *period),
            Control::Sensor { axis, held } => {
                *held += 1;
                if *held >= 40 || *held >= 10 && queued(1 - *axis) > queued(*axis) {
                    *axis = 1 - *axis;
                    *held = 0;
                }
            }
            Control::GiveWay => {}
        }
    }

    fn allows(&self, heading: usize, roads: &[Road]) -> bool {
        match self.control {
            Control::Timed { period, phase } => {
                phase % period >= 2 && heading % 2 == phase / period
            }
            Control::Sensor { axis, held } => held >= 2 && heading % 2 == axis,
            Control::GiveWay => {
                heading.is_multiple_of(2)
                    || !(roads[self.entries[EAST]].busy || roads[self.entries[WEST]].busy)
            }
        }
    }
}

struct City {
    random: Random,
    junctions: Vec<Junction>,
    roads: Vec<Road>,
    driving: usize,
    trips: usize,
    trip_time: usize,
    detours: usize,
    distance: f64,
}

impl City {
    fn enter(&mut self, index: usize, mut car: Car) {
        let road = &mut self.roads[index];
        car.position = 0.0;
        car.turn = self.junctions[road.to].route(&self.junctions[car.goal], &mut self.random);
        road.cars.push_back(car);
    }

    fn step(&mut self, index: usize, clock: usize) {
        let road = &mut self.roads[index];
        road.busy = false;
        let Some(front) = road.cars.front_mut() else {
            return;
        };
        if front.stopped > 20 && front.turn.is_some() {
            front.turn = Some(self.random.below(4));
            front.stopped = 0;
            self.detours += 1;
        }
        let to = &self.junctions[road.to];
        let next = front.turn.map(|turn| to.exits[turn]);
        let open = to.allows(road.heading, &self.roads)
            && next.is_none_or(|next| self.roads[next].has_room());
        let road = &mut self.roads[index];
        let mut obstacle = if open {
            road.metres + 100.0
        } else {
            road.metres
        };
        for car in &mut road.cars {
            car.drive(obstacle - car.position, road.limit, &mut self.random);
            self.distance += car.speed;
            obstacle = car.position - car.model.span - 1.0;
        }
        let front = &road.cars[0];
        road.busy = front.position > road.metres - 25.0 && front.speed > 1.0;
        if open && front.position > road.metres {
            let car = road.cars.pop_front().expect("the road has a car");
            if let Some(next) = next {
                self.enter(next, car);
            } else {
                self.driving -= 1;
                self.trips += 1;
                self.trip_time += clock - car.started;
            }
        }
    }
}

fn main() {
    let mut random = Random(SEED);
    let mut junctions: Vec<Junction> = (0..SIDE * SIDE)
        .map(|i| {
            let control = match random.below(3) {
                0 => Control::Timed {
                    period: 12 + random.below(12),
                    phase: 0,
                },
                1 => Control::Sensor { axis: 0, held: 0 },
                _ => Control::GiveWay,
            };
            Junction {
                x: i % SIDE,
                y: i / SIDE,
                entries: [0; 4],
                exits: [0; 4],
                control,
            }
        })
        .collect();
    let mut roads = Vec::new();
    for from in 0..junctions.len() {
        for (heading, (dx, dy)) in STEPS.into_iter().enumerate() {
            let to = (junctions[from].y + dy) % SIDE * SIDE + (junctions[from].x + dx) % SIDE;
            junctions[from].exits[heading] = roads.len();
            junctions[to].entries[heading] = roads.len();
            roads.push(Road {
                to,
                heading,
                metres: (100 + random.below(120)) as f64,
                limit: if heading % 2 == 0 { 16.0 } else { 12.0 },
                cars: VecDeque::new(),
                busy: false,
            });
        }
    }
    let mut city = City {
        random,
        junctions,
        roads,
        driving: 0,
        trips: 0,
        trip_time: 0,
        detours: 0,
        distance: 0.0,
    };
    let mut check = 0;
    for clock in 0..N {
        for _ in 0..8 {
            if city.driving >= MAX_CARS {
                break;
            }
            let road = city.random.below(city.roads.len());
            if city.roads[road].has_room() {
                let model = &MODELS[city.random.below(MODELS.len())];
                let goal = city.random.below(city.junctions.len());
                city.enter(
                    road,
                    Car {
                        model,
                        goal,
                        position: 0.0,
                        speed: 0.0,
                        turn: None,
                        stopped: 0,
                        started: clock,
                    },
                );
                city.driving += 1;
            }
        }
        for junction in &mut city.junctions {
            junction.update(&city.roads);
        }
        for road in 0..city.roads.len() {
            city.step(road, clock);
        }
        if clock % 60 == 0 {
            check = (check * 31 + city.roads.iter().map(Road::waiting).sum::<usize>()) % 1000003;
        }
    }
    println!("{} {} {}", city.trips, city.trip_time, city.detours);
    println!("{}\n{check}", (city.distance / 1000.0) as i32);
}
