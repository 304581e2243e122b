//! Text handling: makes up lines of words, enciphers them, splits them again and counts the words.

mod random;

use random::Random;
use std::collections::HashMap;

const N: i32 = 80000;

const WORDS_PER_LINE: i32 = 10;
const SYLLABLES: [&str; 12] = [
    "a", "ka", "ak", "lo", "ol", "mi", "im", "ten", "net", "ru", "s", "ere",
];

fn make_line(random: &mut Random) -> String {
    let mut line = String::new();
    for word in 0..WORDS_PER_LINE {
        if word > 0 {
            line.push(' ');
        }
        for _ in 0..=random.below(3) {
            line += SYLLABLES[random.index(SYLLABLES.len())];
        }
    }
    line
}

fn rot13(text: &str) -> String {
    let rotate = |c| match c {
        b'a'..=b'z' => b'a' + (c - b'a' + 13) % 26,
        _ => c,
    };
    text.bytes().map(rotate).map(char::from).collect()
}

fn hash_text(hash: i32, text: &str) -> i32 {
    text.bytes()
        .fold(hash, |hash, c| (hash * 31 + i32::from(c)) % 1000003)
}

fn main() {
    let mut random = Random(9);
    let mut counts: HashMap<String, i32> = HashMap::new();
    let (mut palindromes, mut text_hash) = (0, 0);
    for i in 0..N {
        let line = rot13(&make_line(&mut random));
        for word in line.split(' ') {
            *counts.entry(word.to_owned()).or_default() += 1;
            palindromes += i32::from(word.chars().eq(word.chars().rev()));
        }
        text_hash = hash_text(text_hash, &format!("line {i}: {line}"));
    }
    let mut words: Vec<(String, i32)> = counts.into_iter().collect();
    words.sort();
    let report_hash = (words.iter()).fold(0, |hash, (word, count)| {
        hash_text(hash, &format!("{word}={count}"))
    });
    println!("{}\n{palindromes}\n{text_hash}\n{report_hash}", words.len());
}
