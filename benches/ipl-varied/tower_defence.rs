//! Tower defence: waves of creeps walk a winding road while archers, cannons and frost towers
//! shoot at them.

const N: i32 = 12;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    fn distance(self, other: Point) -> f64 {
        let (dx, dy) = (self.x - other.x, self.y - other.y);
        (dx * dx + dy * dy).sqrt()
    }

    /// Moves towards `goal`, and tells whether it arrives.
    fn approach(&mut self, goal: Point, step: f64) -> bool {
        let d = self.distance(goal);
        if d <= step {
            *self = goal;
            return true;
        }
        self.x += (goal.x - self.x) * step / d;
        self.y += (goal.y - self.y) * step / d;
        false
    }
}

const ROAD: [Point; 6] = [
    point(0.0, 10.0),
    point(80.0, 15.0),
    point(85.0, 40.0),
    point(15.0, 45.0),
    point(20.0, 75.0),
    point(100.0, 85.0),
];

#[derive(Default)]
struct Score {
    gold: i32,
    kills: i32,
    leaks: i32,
    fired: i32,
}

enum Breed {
    Runner,
    Knight { armour: i32 },
    Troll { full: i32 },
}

struct Creep {
    breed: Breed,
    health: i32,
    speed: f64,
    bounty: i32,
    at: Point,
    leg: usize,
    walked: f64,
    chill: i32,
    alive: bool,
}

impl Creep {
    fn new(roll: usize, wave: i32) -> Self {
        let (breed, health, speed, bounty) = match roll {
            0 | 1 => (Breed::Runner, 20 + 9 * wave, 1.5, 2),
            2 => {
                let armour = 2 + wave / 4;
                (Breed::Knight { armour }, 40 + 14 * wave, 0.8, 4)
            }
            _ => {
                let full = 60 + 22 * wave;
                (Breed::Troll { full }, full, 0.6, 5)
            }
        };
        Creep {
            breed,
            health,
            speed,
            bounty,
            at: ROAD[0],
            leg: 1,
            walked: 0.0,
            chill: 0,
            alive: true,
        }
    }

    fn is_within(&self, centre: Point, radius: f64) -> bool {
        self.alive && self.at.distance(centre) <= radius
    }

    fn hurt(&mut self, damage: i32, score: &mut Score) {
        self.health -= match self.breed {
            Breed::Knight { armour } => (damage - armour).max(1),
            _ => damage,
        };
        if self.alive && self.health <= 0 {
            self.alive = false;
            score.gold += self.bounty;
            score.kills += 1;
        }
    }

    fn update(&mut self, score: &mut Score) {
        if matches!(self.breed, Breed::Troll { full } if self.health < full) {
            self.health += 1;
        }
        let mut step = self.speed;
        if self.chill > 0 {
            self.chill -= 1;
            step *= 0.5;
        }
        self.walked += step;
        if self.at.approach(ROAD[self.leg], step) {
            self.leg += 1;
            if self.leg == ROAD.len() {
                self.alive = false;
                score.leaks += 1;
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Weapon {
    Archer,
    Cannon,
    Frost,
}

/// Each weapon with its reach and reload time.
const TOWER_KINDS: [(Weapon, i32, i32); 4] = [
    (Weapon::Archer, 18, 5),
    (Weapon::Archer, 18, 5),
    (Weapon::Cannon, 15, 18),
    (Weapon::Frost, 14, 8),
];

struct Tower {
    weapon: Weapon,
    at: Point,
    reach: i32,
    reload: i32,
    level: i32,
    wait: i32,
}

struct Shot {
    at: Point,
    target: usize,
    tower: usize,
}

/// `creeps` holds the whole wave, and `living` indexes those still on the road.
#[derive(Default)]
struct Game {
    creeps: Vec<Creep>,
    living: Vec<usize>,
    towers: Vec<Tower>,
    shots: Vec<Shot>,
    score: Score,
}

impl Game {
    fn spend(&mut self, random: &mut Random) {
        while self.score.gold >= 50 {
            let count = self.towers.len();
            if count < 6 || count < 24 && random.below(2) == 0 {
                let (weapon, reach, reload) = TOWER_KINDS[random.below(4)];
                let at = point(
                    (10 + random.below(80)) as f64,
                    (10 + random.below(80)) as f64,
                );
                self.towers.push(Tower {
                    weapon,
                    at,
                    reach,
                    reload,
                    level: 1,
                    wait: 0,
                });
            } else {
                self.towers[random.below(count)].level += 1;
            }
            self.score.gold -= 50;
        }
    }

    fn tick(&mut self) {
        let Game {
            creeps,
            living,
            towers,
            shots,
            score,
        } = self;
        for &i in living.iter() {
            creeps[i].update(score);
        }
        for (index, tower) in towers.iter_mut().enumerate() {
            if tower.wait > 0 {
                tower.wait -= 1;
                continue;
            }
            let radius = f64::from(tower.reach + tower.level);
            let first = living
                .iter()
                .copied()
                .filter(|&i| creeps[i].is_within(tower.at, radius))
                .reduce(|a, b| {
                    if creeps[b].walked > creeps[a].walked {
                        b
                    } else {
                        a
                    }
                });
            if let Some(target) = first {
                shots.push(Shot {
                    at: tower.at,
                    target,
                    tower: index,
                });
                tower.wait = tower.reload;
                score.fired += 1;
            }
        }
        shots.retain_mut(|shot| {
            let target = &mut creeps[shot.target];
            if !shot.at.approach(target.at, 4.0) {
                return true;
            }
            let Tower { weapon, level, .. } = towers[shot.tower];
            match weapon {
                Weapon::Archer => target.hurt(6 + 3 * level, score),
                Weapon::Frost => {
                    target.chill = 15 + 5 * level;
                    target.hurt(2, score);
                }
                Weapon::Cannon => {
                    for &i in living.iter() {
                        if creeps[i].is_within(shot.at, 6.0) {
                            creeps[i].hurt(10 + 6 * level, score);
                        }
                    }
                }
            }
            false
        });
        living.retain(|&i| creeps[i].alive);
    }
}

fn main() {
    let mut random = Random(511);
    let mut game = Game::default();
    let (mut ticks, mut check) = (0, 0);
    for _ in 0..N {
        game.towers.clear();
        game.score.gold = 700;
        for wave in 1..=20 {
            game.spend(&mut random);
            let (mut waiting, mut time) = (10 + 2 * wave, 0);
            while waiting > 0 || !game.living.is_empty() {
                if waiting > 0 && time % 4 == 0 {
                    game.living.push(game.creeps.len());
                    game.creeps.push(Creep::new(random.below(4), wave));
                    waiting -= 1;
                }
                game.tick();
                ticks += 1;
                time += 1;
            }
            game.shots.clear();
            game.creeps.clear();
            check = (check * 31 + game.score.gold + game.score.leaks) % 1000003;
        }
    }
    println!("kills {} leaks {}", game.score.kills, game.score.leaks);
    println!("shots {} ticks {ticks}\n{check}", game.score.fired);
}
