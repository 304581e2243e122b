//! A football league of two divisions: clubs pick their teams, play home and away minute by
//! minute, and go up or down by the tables.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;

const N: usize = 55;

const CLUBS: usize = 16;
const TOWNS: [&str; 8] = ["Ash", "Brook", "Carl", "Dun", "Elm", "Fair", "Glen", "Hart"];
const ENDINGS: [&str; 4] = ["ford", "ton", "bury", "field"];
const SYLLABLES: [&str; 12] = [
    "ba", "ro", "mi", "del", "san", "ko", "ti", "var", "nu", "les", "go", "ri",
];
const DEFENDER: usize = 0;
const FORWARD: usize = 1;
const KEEPER: usize = 2;
const MIDFIELDER: usize = 3;
const FORMATION: [usize; 4] = [4, 2, 1, 4];

const SEED: u32 = 1888;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

fn pick<T: Copy>(items: &[T], random: &mut Random) -> T {
    items[random.below(items.len())]
}

struct Player {
    role: usize,
    name: String,
    age: usize,
    skill: usize,
    fitness: usize,
    injured: usize,
}

impl Player {
    fn new(role: usize, random: &mut Random) -> Player {
        Player {
            role,
            name: (0..3).map(|_| pick(&SYLLABLES, random)).collect(),
            age: 18 + random.below(14),
            skill: 40 + random.below(45),
            fitness: 100,
            injured: 0,
        }
    }

    fn rating(&self) -> usize {
        if self.injured > 0 {
            0
        } else {
            self.skill * self.fitness / 100
        }
    }
}

#[derive(Default)]
struct Results {
    won: i32,
    drawn: i32,
    lost: i32,
    scored: i32,
    conceded: i32,
}

/// `team` holds indices into the squad, by role.
struct Side {
    team: [Vec<usize>; 4],
    goals: i32,
    midfield: usize,
    attack: usize,
    defence: usize,
}

struct Club {
    name: String,
    squad: Vec<Player>,
    results: Results,
}

impl Club {
    fn new(name: String, random: &mut Random) -> Club {
        let mut squad = Vec::new();
        for (role, places) in FORMATION.into_iter().enumerate() {
            squad.extend((0..=places).map(|_| Player::new(role, random)));
        }
        Club {
            name,
            squad,
            results: Results::default(),
        }
    }

    fn points(&self) -> i32 {
        3 * self.results.won + self.results.drawn
    }

    fn side(&self, bonus: usize) -> Side {
        let mut ranked: Vec<usize> = (0..self.squad.len()).collect();
        ranked.sort_by_key(|&i| Reverse(self.squad[i].rating()));
        let team: [Vec<usize>; 4] = std::array::from_fn(|role| {
            ranked
                .iter()
                .copied()
                .filter(|&i| self.squad[i].role == role)
                .take(FORMATION[role])
                .collect()
        });
        let strength =
            |role: usize| -> usize { team[role].iter().map(|&i| self.squad[i].rating()).sum() };
        Side {
            goals: 0,
            midfield: strength(MIDFIELDER) + bonus,
            attack: strength(FORWARD),
            defence: strength(DEFENDER),
            team,
        }
    }

    fn record(&mut self, side: &Side, theirs: i32, random: &mut Random) {
        self.results.scored += side.goals;
        self.results.conceded += theirs;
        match side.goals.cmp(&theirs) {
            Ordering::Greater => self.results.won += 1,
            Ordering::Equal => self.results.drawn += 1,
            Ordering::Less => self.results.lost += 1,
        }
        for (i, player) in self.squad.iter_mut().enumerate() {
            player.injured = player.injured.saturating_sub(1);
            if side.team[player.role].contains(&i) {
                player.fitness = (player.fitness - random.below(8)).max(50);
                if random.below(60) == 0 {
                    player.injured = 1 + random.below(6);
                }
            } else {
                player.fitness = (player.fitness + 15).min(100);
            }
        }
    }

    fn summer_break(&mut self, random: &mut Random) {
        self.results = Results::default();
        for player in &mut self.squad {
            player.age += 1;
            if player.age < 28 {
                player.skill += random.below(4);
            } else {
                player.skill -= random.below(4);
            }
            player.fitness = 100;
            if player.age > 34 {
                *player = Player::new(player.role, random);
            }
        }
    }

    fn row(&self) -> String {
        let Results {
            won,
            drawn,
            lost,
            scored,
            conceded,
        } = self.results;
        let goals = format!("{scored}:{conceded}");
        format!(
            "{:>11}{won:3}{drawn:3}{lost:3}{goals:>8}{:4}",
            self.name,
            self.points()
        )
    }
}

struct League {
    random: Random,
    clubs: Vec<Club>,
    check: u32,
    best_scorer: String,
    best_goals: u32,
}

impl League {
    fn publish(&mut self, line: &str) {
        for c in line.bytes() {
            self.check = (self.check * 31 + u32::from(c)) % 1000003;
        }
    }

    fn play_match(&mut self, home: usize, away: usize, scorers: &mut BTreeMap<String, u32>) {
        let random = &mut self.random;
        let clubs = [&self.clubs[home], &self.clubs[away]];
        let mut sides = [clubs[0].side(40), clubs[1].side(10)];
        for _ in 0..90 {
            let us = usize::from(
                random.below(sides[0].midfield + sides[1].midfield) >= sides[0].midfield,
            );
            let them = 1 - us;
            if random.below(sides[us].attack + 2 * sides[them].defence + 1) >= sides[us].attack {
                continue;
            }
            let role = if random.below(3) == 0 {
                MIDFIELDER
            } else {
                FORWARD
            };
            let shooter = &clubs[us].squad[pick(&sides[us].team[role], random)];
            let keeper = &clubs[them].squad[sides[them].team[KEEPER][0]];
            if random.below(6 * keeper.rating() + 100) < shooter.rating() {
                sides[us].goals += 1;
                *scorers
                    .entry(format!("{} of {}", shooter.name, clubs[us].name))
                    .or_insert(0) += 1;
            }
        }
        self.clubs[home].record(&sides[0], sides[1].goals, random);
        self.clubs[away].record(&sides[1], sides[0].goals, random);
    }

    fn play_season(&mut self, division: &[usize]) -> Vec<usize> {
        let (mut scorers, mut table) = (BTreeMap::new(), division.to_vec());
        for week in 0..2 * (CLUBS - 1) {
            for i in 0..CLUBS / 2 {
                let a = division[(week + i) % (CLUBS - 1)];
                let b = division[if i == 0 {
                    CLUBS - 1
                } else {
                    (week + CLUBS - 1 - i) % (CLUBS - 1)
                }];
                if week % 2 == 0 {
                    self.play_match(a, b, &mut scorers);
                } else {
                    self.play_match(b, a, &mut scorers);
                }
            }
            table.sort_by_key(|&i| {
                let club = &self.clubs[i];
                (
                    -club.points(),
                    club.results.conceded - club.results.scored,
                    &club.name,
                )
            });
            self.publish(&self.clubs[table[0]].row());
        }
        for (i, &club) in table.iter().enumerate() {
            self.publish(&format!("{:2}{}", i + 1, self.clubs[club].row()));
        }
        for (name, goals) in scorers {
            if goals > self.best_goals {
                (self.best_scorer, self.best_goals) = (name, goals);
            }
        }
        table
    }
}

fn main() {
    let mut random = Random(SEED);
    let clubs = ENDINGS
        .iter()
        .flat_map(|ending| TOWNS.map(|town| format!("{town}{ending}")))
        .map(|name| Club::new(name, &mut random))
        .collect();
    let mut league = League {
        random,
        clubs,
        check: 0,
        best_scorer: String::new(),
        best_goals: 0,
    };
    let mut upper: Vec<usize> = (0..CLUBS).collect();
    let mut lower: Vec<usize> = (CLUBS..2 * CLUBS).collect();
    let mut champion = String::new();
    for _ in 0..N {
        upper = league.play_season(&upper);
        lower = league.play_season(&lower);
        champion = league.clubs[upper[0]].row();
        for i in 0..3 {
            std::mem::swap(&mut upper[CLUBS - 1 - i], &mut lower[i]);
        }
        for (&a, &b) in upper.iter().zip(&lower) {
            league.clubs[a].summer_break(&mut league.random);
            league.clubs[b].summer_break(&mut league.random);
        }
    }
    println!(
        "{champion}\n{} {}\n{}",
        league.best_scorer, league.best_goals, league.check
    );
}
