//! A chat box suggests words from a trie as they are typed, learns which are common, and forgets
//! the others.

use std::collections::HashMap;

const N: i32 = 24000;

const SUGGESTIONS: usize = 3;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

#[derive(Default)]
struct Node {
    children: HashMap<String, Node>,
    letters: String,
    count: i32,
    best: i32,
}

struct Entry {
    word: String,
    count: i32,
}

struct Totals {
    words: i32,
    nodes_made: i32,
}

fn letters_of(text: &str) -> impl Iterator<Item = &str> {
    (0..text.len()).map(|i| &text[i..=i])
}

impl Node {
    /// Counts the word that ends `rest` below this node, and gives its count.
    fn learn(&mut self, rest: &str, totals: &mut Totals) -> i32 {
        let count = if let Some((letter, rest)) = rest.split_at_checked(1) {
            if !self.children.contains_key(letter) {
                self.children.insert(letter.to_owned(), Node::default());
                self.letters += letter;
                totals.nodes_made += 1;
            }
            let child = self.children.get_mut(letter).expect("it was just added");
            child.learn(rest, totals)
        } else {
            if self.count == 0 {
                totals.words += 1;
            }
            self.count += 1;
            self.count
        };
        self.best = self.best.max(count);
        count
    }

    fn collect(&self, text: &str, found: &mut [Option<Entry>; SUGGESTIONS]) {
        let beats = |count, entry: &Option<Entry>| entry.as_ref().is_none_or(|e| count > e.count);
        let last = SUGGESTIONS - 1;
        if self.count > 0 && beats(self.count, &found[last]) {
            let mut at = last;
            while at > 0 && beats(self.count, &found[at - 1]) {
                found[at] = found[at - 1].take();
                at -= 1;
            }
            found[at] = Some(Entry {
                word: text.to_owned(),
                count: self.count,
            });
        }
        for letter in letters_of(&self.letters) {
            let next = &self.children[letter];
            if beats(next.best, &found[last]) {
                next.collect(&[text, letter].concat(), found);
            }
        }
    }

    fn suggest(&self, prefix: &str) -> Vec<String> {
        let Some(node) =
            letters_of(prefix).try_fold(self, |node, letter| node.children.get(letter))
        else {
            return Vec::new();
        };
        let mut found = [const { None }; SUGGESTIONS];
        node.collect(prefix, &mut found);
        found
            .into_iter()
            .flatten()
            .map(|entry| entry.word)
            .collect()
    }

    fn fade(&mut self, totals: &mut Totals) {
        if self.count == 1 {
            totals.words -= 1;
        }
        self.count /= 2;
        self.best = self.count;
        let mut kept = String::new();
        for letter in letters_of(&self.letters) {
            let next = self.children.get_mut(letter).expect("it is listed");
            next.fade(totals);
            if next.best == 0 {
                self.children.remove(letter);
            } else {
                kept += letter;
                self.best = self.best.max(next.best);
            }
        }
        self.letters = kept;
    }
}

const ONSETS: &[&str] = &[
    "b", "br", "c", "ch", "d", "f", "g", "l", "m", "n", "p", "r", "s", "st", "t", "w",
];
const VOWELS: &[&str] = &["a", "e", "i", "o", "u", "ea"];
const ENDINGS: &[&str] = &["", "", "s", "ed", "ing", "er"];

fn pick(items: &[&'static str], random: &mut Random) -> &'static str {
    items[random.below(items.len())]
}

fn make_word(random: &mut Random) -> String {
    let mut word = String::new();
    for _ in 0..1 + random.below(3) {
        word += pick(ONSETS, random);
        word += pick(VOWELS, random);
    }
    word + pick(ONSETS, random) + pick(ENDINGS, random)
}

fn main() {
    let mut random = Random(406);
    let mut vocabulary: Vec<_> = (0..6000).map(|_| make_word(&mut random)).collect();
    let mut root = Node::default();
    let mut totals = Totals {
        words: 0,
        nodes_made: 1,
    };
    let (mut keys, mut saved, mut check) = (0, 0, 0);
    for n in 1..=N {
        let limit = 1 + random.below(vocabulary.len());
        let limit = 1 + random.below(limit);
        let word = &vocabulary[random.below(limit)];
        let mut typed = String::new();
        for letter in letters_of(word) {
            typed += letter;
            keys += 1;
            let offers = root.suggest(&typed);
            for offer in &offers {
                check = (check * 31 + offer.len()) % 1000003;
            }
            if offers.contains(word) {
                saved += word.len() - typed.len();
                break;
            }
        }
        root.learn(word, &mut totals);
        if n % 10 == 0 {
            let at = random.below(vocabulary.len());
            vocabulary[at] = make_word(&mut random);
        }
        if n % 5000 == 0 {
            root.fade(&mut totals);
        }
    }
    println!("{keys} {saved}");
    println!("{} {}\n{check}", totals.words, totals.nodes_made);
}
