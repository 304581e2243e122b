//! Makes up nested documents, prints them as JSON, parses the text again and walks the result.

use std::collections::BTreeMap;

const N: i32 = 1900;

const KEYS: [&str; 10] = [
    "id", "name", "level", "items", "owner", "tags", "position", "score", "notes", "active",
];
const WORDS: [&str; 7] = [
    "sword",
    "red potion",
    "the \"old\" key",
    "line\nbreak",
    "saves\\slot",
    "shield",
    "map of the north",
];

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

enum Json {
    Null,
    Flag(bool),
    Number(i32),
    Text(String),
    List(Vec<Json>),
    Object(BTreeMap<String, Json>),
}

fn invent(random: &mut Random, depth: i32) -> Json {
    let kind = match depth {
        4 => 6 + random.below(2),
        0 => random.below(6),
        _ => random.below(11),
    };
    match kind {
        0 | 1 => Json::Number(random.below(20000) - 5000),
        2 | 3 => Json::Text(WORDS[random.index(WORDS.len())].to_string()),
        4 => Json::Flag(random.below(3) == 0),
        5 => Json::Null,
        6 | 8 | 10 => Json::List(
            (0..random.below(7))
                .map(|_| invent(random, depth - 1))
                .collect(),
        ),
        _ => {
            let mut object = BTreeMap::new();
            for _ in 0..2 + random.below(5) {
                let key = KEYS[random.index(KEYS.len())];
                object.insert(key.to_string(), invent(random, depth - 1));
            }
            Json::Object(object)
        }
    }
}

fn quote(text: &str) -> String {
    let mut result = String::from('"');
    for c in text.chars() {
        match c {
            '\n' => result.push_str("\\n"),
            '"' | '\\' => result.extend(['\\', c]),
            _ => result.push(c),
        }
    }
    result + "\""
}

fn stringify(value: &Json) -> String {
    match value {
        Json::Null => "null".to_string(),
        Json::Flag(flag) => flag.to_string(),
        Json::Number(number) => number.to_string(),
        Json::Text(text) => quote(text),
        Json::List(items) => {
            let parts: Vec<_> = items.iter().map(stringify).collect();
            format!("[{}]", parts.join(", "))
        }
        Json::Object(members) => {
            let parts: Vec<_> = members
                .iter()
                .map(|(key, value)| quote(key) + ": " + &stringify(value))
                .collect();
            format!("{{{}}}", parts.join(", "))
        }
    }
}

struct Parser<'a> {
    text: &'a [u8],
    position: usize,
}

impl Parser<'_> {
    fn peek(&self) -> Option<u8> {
        self.text.get(self.position).copied()
    }

    fn take(&mut self) -> u8 {
        self.position += 1;
        self.text[self.position - 1]
    }

    fn skip_spaces(&mut self) {
        while self.peek() == Some(b' ') {
            self.position += 1;
        }
    }

    fn accept(&mut self, c: u8) -> bool {
        self.skip_spaces();
        let found = self.peek() == Some(c);
        if found {
            self.position += 1;
        }
        found
    }

    fn expect(&mut self, c: u8) {
        assert!(self.accept(c), "unexpected character at {}", self.position);
    }

    fn keyword(&mut self, word: &str, value: Json) -> Json {
        word.bytes().for_each(|c| self.expect(c));
        value
    }

    fn parse_string(&mut self) -> String {
        self.expect(b'"');
        let mut result = String::new();
        loop {
            match self.take() {
                b'"' => return result,
                b'\\' => result.push(match self.take() {
                    b'n' => '\n',
                    c => c.into(),
                }),
                c => result.push(c.into()),
            }
        }
    }

    fn parse_value(&mut self) -> Json {
        self.skip_spaces();
        match self.peek() {
            Some(b'"') => return Json::Text(self.parse_string()),
            Some(b't') => return self.keyword("true", Json::Flag(true)),
            Some(b'f') => return self.keyword("false", Json::Flag(false)),
            Some(b'n') => return self.keyword("null", Json::Null),
            _ => {}
        }
        if self.accept(b'[') {
            let mut items = Vec::new();
            while !self.accept(b']') {
                if !items.is_empty() {
                    self.expect(b',');
                }
                items.push(self.parse_value());
            }
            return Json::List(items);
        }
        if self.accept(b'{') {
            let mut object = BTreeMap::new();
            while !self.accept(b'}') {
                if !object.is_empty() {
                    self.expect(b',');
                }
                let key = self.parse_string();
                self.expect(b':');
                object.insert(key, self.parse_value());
            }
            return Json::Object(object);
        }
        let sign = if self.accept(b'-') { -1 } else { 1 };
        let mut number = 0;
        while self.peek().is_some_and(|c| c.is_ascii_digit()) {
            number = number * 10 + i32::from(self.take() - b'0');
        }
        Json::Number(sign * number)
    }
}

#[derive(Default)]
struct Stats {
    numbers: i32,
    letters: usize,
    flags: i32,
}

impl Stats {
    fn walk(&mut self, value: &Json) {
        match value {
            Json::Null => {}
            Json::Flag(flag) => self.flags += i32::from(*flag),
            Json::Number(number) => self.numbers = (self.numbers + number + 5000) % 1000003,
            Json::Text(text) => self.letters += text.len(),
            Json::List(items) => items.iter().for_each(|child| self.walk(child)),
            Json::Object(members) => members.values().for_each(|child| self.walk(child)),
        }
    }
}

fn main() {
    let mut random = Random(103);
    let mut stats = Stats::default();
    let (mut characters, mut unchanged) = (0, 0);
    for _ in 0..N {
        let text = stringify(&invent(&mut random, 4));
        let mut parser = Parser {
            text: text.as_bytes(),
            position: 0,
        };
        let parsed = parser.parse_value();
        stats.walk(&parsed);
        characters += text.len();
        if stringify(&parsed) == text {
            unchanged += 1;
        }
    }
    println!("{characters}\n{unchanged}");
    println!("{}\n{}\n{}", stats.numbers, stats.letters, stats.flags);
}
