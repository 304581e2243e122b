//! Creatures with states, timers that call back, and messages between them.

mod random;

use random::Random;
use std::collections::VecDeque;

const N: i32 = 300000;

const WIDTH: i32 = 256;
const HEIGHT: i32 = 192;
const CREATURES: usize = 32;
const DIRECTIONS: [(i32, i32); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

#[derive(Clone, Copy)]
enum Message {
    Hit { damage: i32 },
    Noise,
}

#[derive(Clone, Copy)]
enum State {
    Patrolling { dir: usize },
    Chasing { target: usize },
    Hurt { damage: i32 },
    Dead,
    Sleeping,
    Flying { dx: i32, dy: i32 },
}

type Action = fn(&mut World, usize);

struct Creature {
    x: i32,
    y: i32,
    health: i32,
    speed: i32,
    state: State,
    now: i32,
    events: VecDeque<(i32, Action)>,
}

struct World {
    random: Random,
    creatures: Vec<Creature>,
    transitions: i32,
    landed: i32,
    deaths: i32,
}

impl World {
    fn after(&mut self, me: usize, frames: i32, action: Action) {
        let creature = &mut self.creatures[me];
        creature.events.push_back((creature.now + frames, action));
    }

    fn patrol(&mut self, me: usize) {
        let dir = self.random.index(4);
        self.go_to(me, State::Patrolling { dir });
    }

    fn go_to(&mut self, me: usize, next: State) {
        let creature = &mut self.creatures[me];
        creature.speed = 1;
        creature.events.clear();
        creature.state = next;
        self.transitions += 1;
        match next {
            State::Patrolling { .. } => {
                let frames = 20 + self.random.below(40);
                self.after(me, frames, World::patrol);
            }
            State::Chasing { .. } => {
                self.after(me, 10, |world, me| world.creatures[me].speed = 2);
                self.after(me, 60, World::patrol);
            }
            State::Hurt { damage } => {
                creature.health -= damage;
                self.after(me, damage * 4, |world, me| {
                    if world.creatures[me].health > 0 {
                        world.patrol(me);
                    } else {
                        world.go_to(me, State::Dead);
                    }
                });
            }
            State::Dead => {
                self.deaths += 1;
                self.after(me, 30, |world, me| {
                    let creature = &mut world.creatures[me];
                    creature.health = 8;
                    creature.x = world.random.below(WIDTH);
                    creature.y = world.random.below(HEIGHT);
                    world.patrol(me);
                });
            }
            State::Sleeping => {
                let frames = 10 + self.random.below(30);
                self.after(me, frames, |world, me| {
                    let (dx, dy) = (world.random.below(5) - 2, world.random.below(5) - 2);
                    world.go_to(me, State::Flying { dx, dy });
                });
            }
            State::Flying { .. } => self.after(me, 25, |world, me| {
                let hearer = world.random.index(CREATURES);
                world.send(me, hearer, Message::Noise);
                world.go_to(me, State::Sleeping);
            }),
        }
    }

    fn send(&mut self, sender: usize, me: usize, message: Message) -> bool {
        let next = match (self.creatures[me].state, message) {
            (State::Patrolling { .. }, Message::Noise) => State::Chasing { target: sender },
            (State::Patrolling { .. } | State::Chasing { .. }, Message::Hit { damage }) => {
                State::Hurt { damage }
            }
            (State::Sleeping, _) => {
                let (bat, other) = (&self.creatures[me], &self.creatures[sender]);
                let away = |mine, theirs| if mine < theirs { -3 } else { 3 };
                State::Flying {
                    dx: away(bat.x, other.x),
                    dy: away(bat.y, other.y),
                }
            }
            (State::Flying { dx, dy }, Message::Hit { .. }) => {
                self.creatures[me].state = State::Flying { dx: -dx, dy: -dy };
                return false;
            }
            _ => return false,
        };
        self.go_to(me, next);
        true
    }

    fn step(&mut self, me: usize, (dx, dy): (i32, i32)) {
        let creature = &mut self.creatures[me];
        creature.x = (creature.x + dx).clamp(0, WIDTH - 1);
        creature.y = (creature.y + dy).clamp(0, HEIGHT - 1);
    }

    fn strike(&mut self, me: usize, victim: usize) {
        let damage = 1 + self.random.below(3);
        if self.send(me, victim, Message::Hit { damage }) {
            self.landed += 1;
        }
    }

    fn update(&mut self, me: usize) {
        self.creatures[me].now += 1;
        let now = self.creatures[me].now;
        while let Some((_, action)) = self.creatures[me].events.pop_front_if(|e| e.0 <= now) {
            action(self, me);
        }
        match self.creatures[me].state {
            State::Patrolling { dir } => self.step(me, DIRECTIONS[dir]),
            State::Chasing { target } => {
                let (guard, other) = (&self.creatures[me], &self.creatures[target]);
                let (dx, dy) = (other.x - guard.x, other.y - guard.y);
                self.step(me, (dx.signum() * guard.speed, dy.signum() * guard.speed));
                if dx * dx + dy * dy < 64 {
                    self.strike(me, target);
                }
            }
            State::Flying { dx, dy } => {
                self.step(me, (dx, dy));
                if self.random.below(32) == 0 {
                    let victim = self.random.index(CREATURES);
                    self.strike(me, victim);
                }
            }
            State::Hurt { .. } | State::Dead | State::Sleeping => {}
        }
    }
}

fn main() {
    let mut world = World {
        random: Random(11),
        creatures: Vec::new(),
        transitions: 0,
        landed: 0,
        deaths: 0,
    };
    for me in 0..CREATURES {
        let (x, y) = (world.random.below(WIDTH), world.random.below(HEIGHT));
        world.creatures.push(Creature {
            x,
            y,
            health: 8,
            speed: 1,
            state: State::Dead,
            now: 0,
            events: VecDeque::new(),
        });
        if me % 3 == 0 {
            world.go_to(me, State::Sleeping);
        } else {
            world.patrol(me);
        }
    }
    for _ in 0..N {
        for me in 0..CREATURES {
            world.update(me);
        }
    }
    let check =
        (world.creatures.iter()).fold(0, |hash, c| (hash * 31 + c.x * 1000 + c.y) % 1000003);
    println!(
        "{}\n{}\n{}\n{check}",
        world.transitions, world.landed, world.deaths
    );
}
