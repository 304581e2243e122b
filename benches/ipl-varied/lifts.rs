//! The lifts of an office tower, second by second: a dispatcher gives each call to the best placed
//! lift.

use std::collections::VecDeque;

const N: i32 = 22;

const FLOORS: i32 = 24;
const DAY: i32 = 36000;
const UP: i32 = 1;
const DOWN: i32 = -1;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

#[derive(Default)]
struct Tally {
    count: i32,
    total: i32,
    worst: i32,
}

impl Tally {
    fn add(&mut self, seconds: i32) {
        self.count += 1;
        self.total += seconds;
        self.worst = self.worst.max(seconds);
    }

    fn describe(&self) -> String {
        format!(
            "{} people, mean {}, worst {}",
            self.count,
            self.total / self.count,
            self.worst
        )
    }
}

#[derive(Clone, Copy)]
enum Purpose {
    Arriving,
    Leaving,
    Visiting,
}

struct Person {
    purpose: Purpose,
    to: i32,
    since: i32,
}

/// The people who wait on one floor to go one way, and the lift that is sent for them.
struct Call {
    level: i32,
    way: i32,
    people: VecDeque<Person>,
    lift: Option<usize>,
}

fn call_index(level: i32, way: i32) -> usize {
    2 * level as usize + usize::from(way == DOWN)
}

#[derive(Default)]
struct Tower {
    now: i32,
    check: i32,
    calls: Vec<Call>,
    waits: Tally,
    journeys: [Tally; 3],
}

impl Tower {
    fn appear(&mut self, purpose: Purpose, from: i32, to: i32) {
        if from != to {
            let call = &mut self.calls[call_index(from, (to - from).signum())];
            call.people.push_back(Person {
                purpose,
                to,
                since: self.now,
            });
        }
    }
}

#[derive(Default, PartialEq)]
enum State {
    #[default]
    Idle,
    Moving,
    Open,
}

#[derive(Default)]
struct Lift {
    id: usize,
    capacity: usize,
    pace: i32,
    level: i32,
    way: i32,
    state: State,
    timer: i32,
    riders: Vec<Person>,
    travelled: i32,
    stops: i32,
}

impl Lift {
    fn answers(&self, tower: &Tower, at: i32, towards: i32) -> bool {
        tower.calls[call_index(at, towards)].lift == Some(self.id)
    }

    fn work_ahead(&self, tower: &Tower) -> bool {
        let mut ahead = if self.way == UP {
            self.level + 1..FLOORS
        } else {
            0..self.level
        };
        !self.riders.is_empty()
            || ahead.any(|at| self.answers(tower, at, UP) || self.answers(tower, at, DOWN))
    }

    /// A guess at the seconds that it needs to answer a call.
    fn cost(&self, call: &Call) -> i32 {
        let mut distance = (call.level - self.level).abs();
        if self.state != State::Idle
            && (call.way != self.way || (call.level - self.level) * self.way < 0)
        {
            distance = 2 * FLOORS - distance;
        }
        let full = self.riders.len() == self.capacity;
        distance * self.pace + 4 * self.riders.len() as i32 + if full { 100 } else { 0 }
    }

    fn open(&mut self, tower: &mut Tower) {
        self.state = State::Open;
        self.timer = 4;
        self.stops += 1;
        for person in self.riders.extract_if(.., |person| person.to == self.level) {
            tower.journeys[person.purpose as usize].add(tower.now - person.since);
            tower.check = (tower.check * 31 + tower.now - person.since + self.level) % 1000003;
            self.timer += 1;
        }
        let call = &mut tower.calls[call_index(self.level, self.way)];
        while self.riders.len() < self.capacity
            && let Some(person) = call.people.pop_front()
        {
            tower.waits.add(tower.now - person.since);
            self.riders.push(person);
            self.timer += 1;
        }
        call.lift = None;
    }

    fn decide(&mut self, tower: &mut Tower) {
        let leavers = self.riders.iter().any(|person| person.to == self.level);
        if leavers || self.answers(tower, self.level, self.way) && self.riders.len() < self.capacity
        {
            self.open(tower);
        } else if self.work_ahead(tower) {
            self.state = State::Moving;
            self.timer = self.pace;
        } else {
            self.state = State::Idle;
            self.way = -self.way;
        }
    }

    fn tick(&mut self, tower: &mut Tower) {
        self.timer = (self.timer - 1).max(0);
        if self.timer > 0 {
            return;
        }
        if self.state == State::Moving {
            self.level += self.way;
            self.travelled += 1;
        }
        self.decide(tower);
    }
}

/// Per part of the day: people per 100 seconds, and the percentages who arrive and leave.
const TRAFFIC: [(usize, usize, usize); 5] = [
    (22, 85, 5),
    (12, 20, 15),
    (20, 40, 45),
    (12, 15, 20),
    (26, 5, 85),
];

fn any_office(random: &mut Random) -> i32 {
    1 + random.below(FLOORS as usize - 1) as i32
}

fn main() {
    let (mut random, mut tower) = (Random(1853), Tower::default());
    for level in 0..FLOORS {
        for way in [UP, DOWN] {
            tower.calls.push(Call {
                level,
                way,
                people: VecDeque::new(),
                lift: None,
            });
        }
    }
    let mut lifts: Vec<_> = [(8, 2), (8, 2), (12, 3), (12, 3), (6, 1), (20, 4)]
        .into_iter()
        .enumerate()
        .map(|(id, (capacity, pace))| Lift {
            id,
            capacity,
            pace,
            way: UP,
            ..Lift::default()
        })
        .collect();
    for now in 0..N * DAY {
        tower.now = now;
        let (rate, arriving, leaving) =
            TRAFFIC[(now % DAY) as usize * TRAFFIC.len() / DAY as usize];
        if random.below(100) < rate {
            let (office, kind) = (any_office(&mut random), random.below(100));
            if kind < arriving {
                tower.appear(Purpose::Arriving, 0, office);
            } else if kind < arriving + leaving {
                tower.appear(Purpose::Leaving, office, 0);
            } else {
                tower.appear(Purpose::Visiting, office, any_office(&mut random));
            }
        }
        if now % 3 == 0 {
            for call in &mut tower.calls {
                if call.lift.is_none() && !call.people.is_empty() {
                    call.lift = lifts
                        .iter()
                        .min_by_key(|lift| lift.cost(call))
                        .map(|lift| lift.id);
                }
            }
        }
        for lift in &mut lifts {
            lift.tick(&mut tower);
        }
    }
    println!("waiting: {}", tower.waits.describe());
    for (purpose, tally) in ["arriving", "leaving", "visiting"]
        .iter()
        .zip(&tower.journeys)
    {
        println!("{purpose}: {}", tally.describe());
    }
    let travelled: i32 = lifts.iter().map(|lift| lift.travelled).sum();
    let stops: i32 = lifts.iter().map(|lift| lift.stops).sum();
    println!("{travelled} {stops}\n{}", tower.check);
}
