//! A school timetable solver: places each lesson, evicting those in its way, then moves lessons to
//! cut gaps and repeats.

use std::collections::{HashMap, VecDeque};

const N: usize = 100;

const DAYS: usize = 5;
const PERIODS: usize = 7;
const SLOTS: usize = DAYS * PERIODS;
const FORMS: usize = 16;
const MOVES: usize = 20000;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

/// Name, hours, staff and special room.
const SUBJECTS: [(&str, usize, usize, Option<&str>); 8] = [
    ("maths", 5, 3, None),
    ("english", 5, 3, None),
    ("science", 4, 2, Some("lab")),
    ("history", 3, 2, None),
    ("french", 3, 2, None),
    ("sport", 2, 2, Some("gym")),
    ("art", 2, 1, Some("studio")),
    ("music", 2, 1, Some("hall")),
];

enum Owner {
    Room,
    Teacher { day_off: usize },
    Form,
}

/// `booked` holds indices of lessons.
struct Diary {
    owner: Owner,
    booked: [Option<usize>; SLOTS],
}

/// The free periods between a day's first and last lessons.
fn gaps(periods: &[Option<usize>]) -> usize {
    let first = periods.iter().position(Option::is_some);
    let last = periods.iter().rposition(Option::is_some);
    first.zip(last).map_or(0, |(first, last)| {
        periods[first..last]
            .iter()
            .filter(|entry| entry.is_none())
            .count()
    })
}

impl Diary {
    fn penalty(&self, day: usize, lessons: &[Lesson]) -> usize {
        let periods = &self.booked[day * PERIODS..][..PERIODS];
        match self.owner {
            Owner::Room => 0,
            Owner::Teacher { day_off } if day == day_off => {
                gaps(periods) + 2 * periods.iter().flatten().count()
            }
            Owner::Teacher { .. } => gaps(periods),
            Owner::Form => {
                let mut cost = 3 * gaps(periods);
                for (period, entry) in periods.iter().enumerate() {
                    let Some(id) = *entry else { continue };
                    for &earlier in periods[..period].iter().flatten() {
                        if lessons[earlier].subject == lessons[id].subject {
                            cost += 2;
                        }
                    }
                }
                cost
            }
        }
    }
}

/// `subject` and `diaries` are indices.
struct Lesson {
    subject: usize,
    diaries: Vec<usize>,
    slot: usize,
    evictions: usize,
}

#[derive(Default)]
struct School {
    names: HashMap<String, usize>,
    diaries: Vec<Diary>,
    lessons: Vec<Lesson>,
    evicted: usize,
    moved: usize,
}

impl School {
    fn new(random: &mut Random) -> Self {
        let mut school = School::default();
        for form in 0..FORMS {
            for (subject, (name, hours, staff, room)) in SUBJECTS.into_iter().enumerate() {
                let group = form % staff;
                let mut needs = vec![
                    school.diary(format!("form{form}"), || Owner::Form),
                    school.diary(format!("{name}{group}"), || Owner::Teacher {
                        day_off: random.below(DAYS),
                    }),
                ];
                if let Some(room) = room {
                    needs.push(school.diary(format!("{room}{group}"), || Owner::Room));
                }
                for _ in 0..hours {
                    school.lessons.push(Lesson {
                        subject,
                        diaries: needs.clone(),
                        slot: 0,
                        evictions: 0,
                    });
                }
            }
        }
        school
    }

    fn diary(&mut self, name: String, owner: impl FnOnce() -> Owner) -> usize {
        *self.names.entry(name).or_insert_with(|| {
            self.diaries.push(Diary {
                owner: owner(),
                booked: [None; SLOTS],
            });
            self.diaries.len() - 1
        })
    }

    fn write(&mut self, id: usize, entry: Option<usize>) {
        let lesson = &self.lessons[id];
        for &diary in &lesson.diaries {
            self.diaries[diary].booked[lesson.slot] = entry;
        }
    }

    fn book(&mut self, id: usize, at: usize) {
        self.lessons[id].slot = at;
        self.write(id, Some(id));
    }

    fn cancel(&mut self, id: usize) {
        self.write(id, None);
    }

    /// What it costs to evict the lessons in the way: 0 if there are none.
    fn resistance(&self, id: usize, at: usize) -> usize {
        self.lessons[id]
            .diaries
            .iter()
            .filter_map(|&diary| self.diaries[diary].booked[at])
            .map(|other| 1 + self.lessons[other].evictions)
            .sum()
    }

    fn lesson_penalty(&self, id: usize, day: usize) -> usize {
        self.lessons[id]
            .diaries
            .iter()
            .map(|&diary| self.diaries[diary].penalty(day, &self.lessons))
            .sum()
    }

    fn place(&mut self, random: &mut Random) {
        let mut waiting: VecDeque<_> = (0..self.lessons.len()).collect();
        while let Some(id) = waiting.pop_front() {
            let start = random.below(SLOTS);
            let (mut best, mut least) = (start, self.resistance(id, start));
            for i in 1..SLOTS {
                if least == 0 {
                    break;
                }
                let slot = (start + i) % SLOTS;
                let cost = self.resistance(id, slot);
                if cost < least {
                    (best, least) = (slot, cost);
                }
            }
            for i in 0..self.lessons[id].diaries.len() {
                if let Some(other) = self.diaries[self.lessons[id].diaries[i]].booked[best] {
                    self.cancel(other);
                    self.lessons[other].evictions += 1;
                    waiting.push_back(other);
                    self.evicted += 1;
                }
            }
            self.book(id, best);
        }
    }

    /// Keeps each move that adds no more penalty than a slack, which shrinks to 0.
    fn improve(&mut self, random: &mut Random) {
        for left in (0..MOVES).rev() {
            let id = random.below(self.lessons.len());
            let (from, to) = (self.lessons[id].slot, random.below(SLOTS));
            if self.resistance(id, to) > 0 {
                continue;
            }
            let cost = |school: &Self| {
                school.lesson_penalty(id, from / PERIODS) + school.lesson_penalty(id, to / PERIODS)
            };
            let before = cost(self);
            self.cancel(id);
            self.book(id, to);
            if cost(self) <= before + 3 * left / MOVES {
                self.moved += 1;
            } else {
                self.cancel(id);
                self.book(id, from);
            }
        }
    }

    fn penalty(&self) -> usize {
        self.diaries
            .iter()
            .flat_map(|diary| (0..DAYS).map(|day| diary.penalty(day, &self.lessons)))
            .sum()
    }
}

fn main() {
    let mut random = Random(1975);
    let (mut rough, mut polished, mut evicted, mut moved, mut check) = (0, 0, 0, 0, 0);
    for _ in 0..N {
        let mut school = School::new(&mut random);
        school.place(&mut random);
        rough += school.penalty();
        school.improve(&mut random);
        polished += school.penalty();
        evicted += school.evicted;
        moved += school.moved;
        for lesson in &school.lessons {
            check = (check * 31 + lesson.slot) % 1000003;
        }
    }
    println!("{rough} {polished}\n{evicted} {moved}\n{check}");
}
