//! A discrete-event simulation of passengers who queue their way through an airport.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, VecDeque};

const N: i32 = 130000;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

#[derive(Clone, Copy)]
enum Place {
    Cafe,
    CheckIn,
    Gate,
    Passports,
    Search,
    Security,
}

struct Passenger {
    entered_at: f64,
    queued_at: f64,
    departure: f64,
    pace: f64,
    abroad: bool,
}

type Action = Box<dyn FnOnce(&mut Airport)>;

struct Event {
    time: f64,
    serial: i32,
    action: Action,
}

/// The earliest event is the greatest, which a `BinaryHeap` gives first.
impl Ord for Event {
    fn cmp(&self, other: &Self) -> Ordering {
        other
            .time
            .total_cmp(&self.time)
            .then(other.serial.cmp(&self.serial))
    }
}

impl PartialOrd for Event {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Event {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Eq for Event {}

type Route = fn(&mut Airport, &Passenger) -> Option<Place>;

struct Station {
    desks: i32,
    minutes: f64,
    route: Route,
    /// Passengers walk past a line of this length.
    patience: Option<usize>,
    line: VecDeque<Passenger>,
    busy: i32,
    served: usize,
    longest: usize,
    waited: f64,
}

impl Station {
    fn new(desks: i32, minutes: f64, route: Route) -> Self {
        Self {
            desks,
            minutes,
            route,
            patience: None,
            line: VecDeque::new(),
            busy: 0,
            served: 0,
            longest: 0,
            waited: 0.0,
        }
    }
}

struct Airport {
    random: Random,
    now: f64,
    agenda: BinaryHeap<Event>,
    serial: i32,
    stations: Vec<Station>,
    entered: i32,
    lost_sales: i32,
    missed: i32,
    total_time: f64,
}

impl Airport {
    fn after_about(&mut self, minutes: f64, action: impl FnOnce(&mut Self) + 'static) {
        let spread = self.random.below(1000) + self.random.below(1000) + 1;
        self.serial += 1;
        self.agenda.push(Event {
            time: self.now + minutes * f64::from(spread) / 1000.0,
            serial: self.serial,
            action: Box::new(action),
        });
    }

    fn serve(&mut self, place: Place, passenger: Passenger) {
        let station = &mut self.stations[place as usize];
        station.busy += 1;
        station.waited += self.now - passenger.queued_at;
        let (minutes, route) = (station.minutes, station.route);
        self.after_about(minutes, move |airport| {
            let station = &mut airport.stations[place as usize];
            station.busy -= 1;
            station.served += 1;
            if let Some(next) = station.line.pop_front() {
                airport.serve(place, next);
            }
            airport.walk(route, passenger);
        });
    }

    fn arrive(&mut self, place: Place, mut passenger: Passenger) {
        let station = &mut self.stations[place as usize];
        passenger.queued_at = self.now;
        if station
            .patience
            .is_some_and(|limit| station.line.len() >= limit)
        {
            let route = station.route;
            self.lost_sales += 1;
            self.walk(route, passenger);
        } else if station.busy < station.desks {
            self.serve(place, passenger);
        } else {
            station.line.push_back(passenger);
            station.longest = station.longest.max(station.line.len());
        }
    }

    fn walk(&mut self, route: Route, passenger: Passenger) {
        if let Some(place) = route(self, &passenger) {
            self.after_about(passenger.pace, move |airport| {
                airport.arrive(place, passenger)
            });
        } else {
            self.total_time += self.now - passenger.entered_at;
            if self.now > passenger.departure {
                self.missed += 1;
            }
        }
    }

    fn enter(&mut self) {
        let passenger = Passenger {
            entered_at: self.now,
            queued_at: 0.0,
            departure: self.now + 30.0 + f64::from(self.random.below(60)),
            pace: f64::from(2 + self.random.below(3)),
            abroad: self.random.below(3) == 0,
        };
        self.walk(from_entrance, passenger);
        self.entered += 1;
        if self.entered < N {
            self.after_about(0.26, Self::enter);
        }
    }
}

fn from_entrance(airport: &mut Airport, _: &Passenger) -> Option<Place> {
    if airport.random.below(5) < 3 {
        Some(Place::CheckIn)
    } else {
        Some(Place::Security)
    }
}

fn after_security(airport: &mut Airport, passenger: &Passenger) -> Option<Place> {
    if airport.random.below(10) == 0 {
        Some(Place::Search)
    } else if passenger.abroad {
        Some(Place::Passports)
    } else {
        after_checks(airport, passenger)
    }
}

fn after_checks(airport: &mut Airport, passenger: &Passenger) -> Option<Place> {
    if passenger.departure - airport.now > 40.0 {
        Some(Place::Cafe)
    } else {
        Some(Place::Gate)
    }
}

fn main() {
    // In the order of `Place`.
    let stations = vec![
        Station {
            patience: Some(5),
            ..Station::new(6, 4.0, |_, _| Some(Place::Gate))
        },
        Station::new(8, 3.0, |_, _| Some(Place::Security)),
        Station::new(2, 0.45, |_, _| None),
        Station::new(3, 2.0, after_checks),
        Station::new(2, 4.0, |_, _| Some(Place::Security)),
        Station::new(5, 1.1, after_security),
    ];
    let mut airport = Airport {
        random: Random(106),
        now: 0.0,
        agenda: BinaryHeap::new(),
        serial: 0,
        stations,
        entered: 0,
        lost_sales: 0,
        missed: 0,
        total_time: 0.0,
    };
    let mut events = 0;
    airport.enter();
    while let Some(event) = airport.agenda.pop() {
        airport.now = event.time;
        events += 1;
        (event.action)(&mut airport);
    }
    let check = airport.stations.iter().fold(0, |hash, station| {
        (hash * 31 + station.served + station.longest + station.waited as usize) % 1000003
    });
    println!("{events}\n{}\n{}", airport.missed, airport.lost_sales);
    println!("{}\n{check}", airport.total_time as i32);
}
