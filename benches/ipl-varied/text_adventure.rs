//! A text adventure: a parser turns sentences into actions in a maze of rooms, and a bot plays it
//! by reading the replies.

use std::collections::{BTreeMap, VecDeque};

const N: usize = 160;

const SIDE: usize = 5;
const TURNS: usize = 400;
const COLOURS: [&str; 5] = ["red", "green", "blue", "black", "white"];
const PLACES: [&str; 7] = [
    "cellar", "hall", "library", "kitchen", "crypt", "gallery", "attic",
];
const DIRECTIONS: [&str; 4] = ["north", "south", "east", "west"];
const FILLERS: [&str; 5] = ["the", "a", "to", "please", "around"];

const SEED: u32 = 1977;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

fn pick<'a, T>(items: &'a [T], random: &mut Random) -> &'a T {
    &items[random.below(items.len())]
}

fn join<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let words: Vec<&str> = words.collect();
    if words.is_empty() {
        "nothing".into()
    } else {
        words.join(", ")
    }
}

fn split(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_lowercase())
        .filter(|word| !word.is_empty())
}

#[derive(Clone, Copy)]
enum Kind {
    Plain,
    Food,
    Chest(usize),
}

struct Thing {
    kind: Kind,
    noun: &'static str,
    colour: &'static str,
    name: String,
}

impl Thing {
    fn new(random: &mut Random) -> Thing {
        let (kind, noun) = match random.below(5) {
            0 => (Kind::Chest(10 + random.below(40)), "chest"),
            1 => (Kind::Food, *pick(&["apple", "cheese"], random)),
            2 => (Kind::Plain, *pick(&["book", "candle", "rope"], random)),
            _ => (Kind::Plain, "key"),
        };
        let colour = *pick(&COLOURS, random);
        Thing {
            kind,
            noun,
            colour,
            name: format!("{colour} {noun}"),
        }
    }
}

fn list(things: &[Thing]) -> String {
    join(things.iter().map(|thing| thing.name.as_str()))
}

fn find(words: &[&str], things: &[Thing]) -> Option<usize> {
    things.iter().position(|thing| {
        !words.is_empty()
            && words
                .iter()
                .all(|&word| word == thing.noun || word == thing.colour)
    })
}

struct Room {
    name: &'static str,
    exits: BTreeMap<&'static str, usize>,
    things: Vec<Thing>,
}

struct Game {
    rooms: Vec<Room>,
    here: usize,
    bag: Vec<Thing>,
    score: usize,
}

impl Game {
    fn new(random: &mut Random) -> Game {
        let mut rooms: Vec<Room> = (0..SIDE * SIDE)
            .map(|_| Room {
                name: PLACES[random.below(PLACES.len())],
                exits: BTreeMap::new(),
                things: (0..=random.below(3)).map(|_| Thing::new(random)).collect(),
            })
            .collect();
        for i in 0..rooms.len() {
            if i % SIDE > 0 && (i < SIDE || random.below(3) > 0) {
                rooms[i].exits.insert("west", i - 1);
                rooms[i - 1].exits.insert("east", i);
            }
            if i >= SIDE {
                rooms[i].exits.insert("north", i - SIDE);
                rooms[i - SIDE].exits.insert("south", i);
            }
        }
        Game {
            rooms,
            here: 0,
            bag: Vec::new(),
            score: 0,
        }
    }

    fn describe(&self) -> String {
        let room = &self.rooms[self.here];
        format!(
            "You are in the {}. You see {}. Exits: {}.",
            room.name,
            list(&room.things),
            join(room.exits.keys().copied())
        )
    }

    fn go(&mut self, words: &[&str]) -> String {
        if let [way] = words
            && let Some(&room) = self.rooms[self.here].exits.get(way)
        {
            self.here = room;
            return self.describe();
        }
        "You cannot go that way.".into()
    }

    fn take(&mut self, words: &[&str]) -> String {
        let things = &mut self.rooms[self.here].things;
        let Some(i) = find(words, things) else {
            return "You see no such thing.".into();
        };
        if let Kind::Chest(_) = things[i].kind {
            return format!("The {} is too heavy.", things[i].name);
        }
        if self.bag.len() >= 6 {
            return "Your hands are full.".into();
        }
        self.bag.push(things.remove(i));
        "Taken.".into()
    }

    fn put_down(&mut self, words: &[&str]) -> String {
        let Some(i) = find(words, &self.bag) else {
            return "You do not have that.".into();
        };
        self.rooms[self.here].things.push(self.bag.remove(i));
        "Dropped.".into()
    }

    fn eat(&mut self, words: &[&str]) -> String {
        let Some(i) = find(words, &self.bag) else {
            return "You do not have that.".into();
        };
        let Kind::Food = self.bag[i].kind else {
            return format!("The {} is not food.", self.bag[i].name);
        };
        self.score += 2;
        format!("You eat the {}.", self.bag.remove(i).name)
    }

    fn open(&mut self, words: &[&str]) -> String {
        let things = &mut self.rooms[self.here].things;
        let Some(i) = find(words, things) else {
            return "You see no such thing.".into();
        };
        let thing = &mut things[i];
        match thing.kind {
            Kind::Chest(0) => "It is empty.".into(),
            Kind::Chest(_) if find(&[thing.colour, "key"], &self.bag).is_none() => {
                format!("You need the {} key.", thing.colour)
            }
            Kind::Chest(gold) => {
                self.score += gold;
                thing.kind = Kind::Chest(0);
                format!("You find {gold} coins!")
            }
            _ => format!("The {} does not open.", thing.name),
        }
    }

    fn perform(&mut self, sentence: &str) -> String {
        let sentence = sentence.to_ascii_lowercase();
        let words: Vec<&str> = split(&sentence)
            .filter(|word| !FILLERS.contains(word))
            .collect();
        let rest = &words[1..];
        match words[0] {
            "look" | "l" => self.describe(),
            "inventory" | "i" => format!("You carry {}.", list(&self.bag)),
            "go" | "walk" => self.go(rest),
            "take" | "get" | "grab" => self.take(rest),
            "drop" => self.put_down(rest),
            "eat" | "devour" => self.eat(rest),
            "open" | "unlock" => self.open(rest),
            verb => format!("I do not know how to {verb}."),
        }
    }
}

#[derive(Default)]
struct Bot {
    plans: VecDeque<String>,
}

impl Bot {
    fn answer(&mut self, reply: &str, random: &mut Random) -> String {
        let reply = reply.to_ascii_lowercase();
        let words: Vec<&str> = split(&reply).collect();
        let (mut things, mut exits) = (Vec::new(), Vec::new());
        for (i, word) in words.iter().enumerate() {
            if COLOURS.contains(word) {
                things.push(format!("{word} {}", words[i + 1]));
            } else if DIRECTIONS.contains(word) {
                exits.push(*word);
            }
        }
        if words.contains(&"full") {
            return "I".into();
        }
        if words.contains(&"carry") && !things.is_empty() {
            let verb = pick(&["Drop the ", "Drop ", "Devour the ", "Eat "], random);
            return format!("{verb}{}", pick(&things, random));
        }
        if !exits.is_empty() {
            if words.contains(&"chest") {
                self.plans.push_back(
                    pick(&["Open the chest", "Please unlock the chest"], random).to_string(),
                );
            }
            if !things.is_empty() {
                let verb = pick(
                    &["Take the ", "Get ", "Grab a ", "Open the ", "Polish the "],
                    random,
                );
                self.plans
                    .push_back(format!("{verb}{}", pick(&things, random)));
            }
            let verb = pick(&["Go ", "Walk to the "], random);
            let way = if random.below(10) == 0 {
                "north"
            } else {
                *pick(&exits, random)
            };
            self.plans.push_back(format!("{verb}{way}"));
        }
        self.plans
            .pop_front()
            .unwrap_or_else(|| pick(&["Look around", "L"], random).to_string())
    }
}

fn main() {
    let mut random = Random(SEED);
    let (mut points, mut letters, mut check) = (0, 0, 0);
    for _ in 0..N {
        let (mut game, mut bot) = (Game::new(&mut random), Bot::default());
        let mut reply = String::from("Welcome!");
        for _ in 0..TURNS {
            reply = game.perform(&bot.answer(&reply, &mut random));
            letters += reply.len();
            check = (check * 31 + u32::from(reply.as_bytes()[reply.len() / 2])) % 1000003;
        }
        points += game.score;
    }
    println!("{points} points\n{letters} letters\n{check}");
}
