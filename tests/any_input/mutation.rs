//! Damaged copies of good files, the same on every run.

use fastrand::Rng;

/// What breaks lexers: openings, extreme numbers and odd characters.
const SPLINTERS: &[&str] = &[
    "\"",
    "'",
    "`[",
    "/*",
    "\\",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "\n",
    "\t",
    "\r",
    "\0",
    "#",
    "$a",
    "-",
    ".",
    "0",
    "-1",
    "0x",
    "1e999",
    "2147483647",
    "2147483648",
    "99999999999999999999",
    "“",
    "\u{a0}",
    "ñ",
    "😀",
    "\u{feff}",
    "self",
    "_",
    "\"main.ipl\"",
];

pub struct Mutator {
    samples: Vec<Vec<u8>>,
    random: Rng,
}

impl Mutator {
    pub fn new(samples: Vec<Vec<u8>>, seed: u64) -> Mutator {
        assert!(!samples.is_empty());
        Mutator {
            samples,
            random: Rng::with_seed(seed),
        }
    }

    /// A sample with a few words or lines changed, which often leaves it valid.
    pub fn text(&mut self) -> Vec<u8> {
        let Mutator { samples, random } = self;
        let split = if random.u8(..3) == 0 { lines } else { words };
        let mut parts = split(random.choice(&*samples).unwrap());
        let donor = split(random.choice(&*samples).unwrap());
        for _ in 0..random.usize(1..4) {
            let Some(at) = random.choice(0..parts.len()) else {
                break;
            };
            let kind = |part: &[u8]| class(part[0]);
            let similar: Vec<&[u8]> = parts
                .iter()
                .copied()
                .filter(|part| kind(part) == kind(parts[at]))
                .collect();
            match random.u8(..12) {
                0 => drop(parts.remove(at)),
                1 => parts.truncate(at),
                2 => parts.insert(at, random.choice(&donor).unwrap_or(&parts[at])),
                3 => parts.insert(at, random.choice(SPLINTERS).unwrap().as_bytes()),
                4 => parts[at] = random.choice(SPLINTERS).unwrap().as_bytes(),
                _ => parts[at] = random.choice(similar).unwrap(),
            }
        }
        parts.concat()
    }

    /// A sample with a few bytes changed, most often in its header.
    pub fn bytes(&mut self) -> Vec<u8> {
        let Mutator { samples, random } = self;
        let mut bytes = random.choice(&*samples).unwrap().clone();
        for _ in 0..random.usize(1..4) {
            let reach = if random.bool() {
                bytes.len().min(100)
            } else {
                bytes.len()
            };
            let Some(at) = random.choice(0..reach) else {
                break;
            };
            match random.u8(..8) {
                0 => bytes.truncate(at),
                1 => bytes.insert(at, random.u8(..)),
                _ => bytes[at] = random.u8(..),
            }
        }
        bytes
    }
}

fn lines(text: &[u8]) -> Vec<&[u8]> {
    text.split_inclusive(|&byte| byte == b'\n').collect()
}

fn words(text: &[u8]) -> Vec<&[u8]> {
    text.chunk_by(|&one, &next| class(one) == class(next) && class(one) != Class::Sign)
        .collect()
}

#[derive(PartialEq)]
enum Class {
    Word,
    Space,
    Sign,
}

fn class(byte: u8) -> Class {
    match byte {
        b' ' | b'\t' | b'\n' => Class::Space,
        _ if byte.is_ascii_punctuation() && byte != b'_' => Class::Sign,
        _ => Class::Word,
    }
}
