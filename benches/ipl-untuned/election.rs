//! Ranked ballots counted by plurality, Borda, instant runoff, Schulze and the single transferable
//! vote.

use std::array;

const N: i32 = 200;
const SEED: u32 = 810;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

struct Checksum(i32);

impl Checksum {
    fn mix(&mut self, value: i32) {
        self.0 = (self.0 * 31 + value) % 1000003;
    }
}

const COUNT: usize = 8;
const NAMES: [&str; COUNT] = [
    "Alba", "Bruno", "Carmen", "Diego", "Elena", "Felix", "Gloria", "Hugo",
];
const VOTERS: usize = 500;
const SEATS: usize = 3;

/// Candidates by number, the favourite first.
type Ballot = Vec<usize>;
type Running = [bool; COUNT];

struct Opinion {
    economy: i32,
    society: i32,
}

fn opinion(random: &mut Random) -> Opinion {
    Opinion {
        economy: random.below(101) + random.below(101),
        society: random.below(101) + random.below(101),
    }
}

struct Candidate {
    stand: Opinion,
    charm: i32,
}

fn vote(candidates: &[Candidate], random: &mut Random) -> Ballot {
    let voter = opinion(random);
    let mut rated: Vec<(usize, i32)> = candidates
        .iter()
        .map(|candidate| {
            let de = candidate.stand.economy - voter.economy;
            let ds = candidate.stand.society - voter.society;
            de * de + ds * ds - candidate.charm
        })
        .enumerate()
        .collect();
    rated.sort_by_key(|&(_, dislike)| dislike);
    let length = 3 + random.below(candidates.len() as i32 - 2) as usize;
    rated[..length].iter().map(|&(who, _)| who).collect()
}

/// A number for each running candidate. Ties go to the earlier one.
struct Tally {
    running: Running,
    votes: [f64; COUNT],
}

impl Tally {
    fn new(running: Running) -> Self {
        Tally {
            running,
            votes: [0.0; COUNT],
        }
    }

    fn extreme(&self, beats: impl Fn(f64, f64) -> bool) -> usize {
        (0..COUNT)
            .filter(|&who| self.running[who])
            .reduce(|a, b| {
                if beats(self.votes[b], self.votes[a]) {
                    b
                } else {
                    a
                }
            })
            .expect("somebody is running")
    }

    fn leader(&self) -> usize {
        self.extreme(|a, b| a > b)
    }

    fn trailer(&self) -> usize {
        self.extreme(|a, b| a < b)
    }
}

fn favourite(ballot: &[usize], running: &Running) -> Option<usize> {
    ballot.iter().copied().find(|&who| running[who])
}

fn plurality(ballots: &[Ballot]) -> usize {
    let mut tally = Tally::new([true; COUNT]);
    for ballot in ballots {
        tally.votes[ballot[0]] += 1.0;
    }
    tally.leader()
}

fn borda(ballots: &[Ballot]) -> usize {
    let mut tally = Tally::new([true; COUNT]);
    for ballot in ballots {
        for (place, &who) in ballot.iter().enumerate() {
            tally.votes[who] += (COUNT - place) as f64;
        }
    }
    tally.leader()
}

fn runoff(ballots: &[Ballot]) -> usize {
    let mut running = [true; COUNT];
    loop {
        let mut tally = Tally::new(running);
        let mut counted = 0.0;
        for who in ballots
            .iter()
            .filter_map(|ballot| favourite(ballot, &running))
        {
            tally.votes[who] += 1.0;
            counted += 1.0;
        }
        if 2.0 * tally.votes[tally.leader()] > counted {
            return tally.leader();
        }
        running[tally.trailer()] = false;
    }
}

fn schulze(ballots: &[Ballot]) -> usize {
    let mut prefer = [[0; COUNT]; COUNT];
    for ballot in ballots {
        let mut places = [COUNT; COUNT];
        for (place, &who) in ballot.iter().enumerate() {
            places[who] = place;
        }
        for (row, mine) in prefer.iter_mut().zip(places) {
            for (votes, theirs) in row.iter_mut().zip(places) {
                if mine < theirs {
                    *votes += 1;
                }
            }
        }
    }
    let mut path: [[i32; COUNT]; COUNT] = array::from_fn(|a| {
        array::from_fn(|b| {
            if prefer[a][b] > prefer[b][a] {
                prefer[a][b]
            } else {
                0
            }
        })
    });
    for via in 0..COUNT {
        let onward = path[via];
        for row in &mut path {
            let first = row[via];
            for (strength, second) in row.iter_mut().zip(onward) {
                *strength = first.min(second).max(*strength);
            }
        }
    }
    let mut tally = Tally::new([true; COUNT]);
    tally.votes =
        array::from_fn(|a| (0..COUNT).filter(|&b| path[a][b] > path[b][a]).count() as f64);
    tally.leader()
}

struct Paper<'a> {
    ballot: &'a [usize],
    weight: f64,
    holder: Option<usize>,
}

fn transferable(ballots: &[Ballot]) -> Vec<usize> {
    let mut running = [true; COUNT];
    let mut elected = Vec::new();
    let mut papers: Vec<Paper> = ballots
        .iter()
        .map(|ballot| Paper {
            ballot,
            weight: 1.0,
            holder: None,
        })
        .collect();
    let quota = (ballots.len() / (SEATS + 1) + 1) as f64;
    while elected.len() < SEATS {
        let mut tally = Tally::new(running);
        for paper in &mut papers {
            paper.holder = favourite(paper.ballot, &running);
            if let Some(who) = paper.holder {
                tally.votes[who] += paper.weight;
            }
        }
        let best = tally.leader();
        let votes = tally.votes[best];
        let left = running.iter().filter(|&&runs| runs).count();
        if votes >= quota || left + elected.len() <= SEATS {
            let surplus = if votes > quota {
                (votes - quota) / votes
            } else {
                0.0
            };
            for paper in papers.iter_mut().filter(|paper| paper.holder == Some(best)) {
                paper.weight *= surplus;
            }
            elected.push(best);
            running[best] = false;
        } else {
            running[tally.trailer()] = false;
        }
    }
    elected
}

type Rule = fn(&[Ballot]) -> usize;

const RULES: [(&str, Rule); 3] = [
    ("borda", borda),
    ("plurality", plurality),
    ("runoff", runoff),
];

fn main() {
    let mut random = Random(SEED);
    let mut check = Checksum(0);
    let mut agreement = [0; RULES.len()];
    let mut seats = Tally::new([true; COUNT]);
    for _ in 0..N {
        let candidates = NAMES.map(|_| Candidate {
            stand: opinion(&mut random),
            charm: random.below(800),
        });
        let ballots: Vec<Ballot> = (0..VOTERS)
            .map(|_| vote(&candidates, &mut random))
            .collect();
        let fairest = schulze(&ballots);
        for ((_, rule), agreed) in RULES.iter().zip(&mut agreement) {
            let winner = rule(&ballots);
            if winner == fairest {
                *agreed += 1;
            }
            check.mix(winner as i32);
        }
        for member in transferable(&ballots) {
            seats.votes[member] += 1.0;
            check.mix(member as i32);
        }
    }
    for ((name, _), agreed) in RULES.iter().zip(agreement) {
        println!("{name} {agreed}");
    }
    println!("{} {}", NAMES[seats.leader()], seats.votes[seats.leader()]);
    println!("{}", check.0);
}
