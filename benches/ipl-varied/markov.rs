//! Markov text: a chain over letters invents names, and a chain over words learns a tale and
//! retells it.

use std::collections::{HashMap, HashSet};

const N: i32 = 85;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 12) as usize % n
    }
}

const TALE: &str = "
  The old miller walked down to the river and looked at the grey water.
  In the morning the king sent a letter to the miller and a horse to the queen.
  A fox ran out of the forest and into the garden of the king.
  The queen looked at the letter and said that the road to the sea was long.
  When the rain came the river rose over the road and into the mill.
  The young sailor said that the sea was cold and that the night was long.
  Nobody in the village knew where the fox had hidden the golden key.
  At night the miller and the sailor sat by the fire and spoke of the war.
  The horse was old and the cart was heavy but the village was near.
  She opened the door of the tower with the key and walked into the dark.
  He knew that the king had a garden by the sea and a tower in the forest.
  When the morning came the sailor walked out of the village with a heavy heart.
";
const NAMES: [&str; 12] = [
    "alden", "marina", "roland", "isolde", "corin", "belinda", "anders", "rosalind", "martin",
    "elinor", "lorena", "denholm",
];

fn capitalize(word: &str) -> String {
    word[..1].to_ascii_uppercase() + &word[1..]
}

/// `counts` is in order of first sight, and `places` indexes it.
#[derive(Default)]
struct Tally {
    places: HashMap<String, usize>,
    counts: Vec<(String, usize)>,
    total: usize,
}

impl Tally {
    fn add(&mut self, token: &str) {
        if let Some(&place) = self.places.get(token) {
            self.counts[place].1 += 1;
        } else {
            self.places.insert(token.to_string(), self.counts.len());
            self.counts.push((token.to_string(), 1));
        }
        self.total += 1;
    }

    fn draw(&self, random: &mut Random) -> &str {
        let mut roll = random.below(self.total);
        for (token, count) in &self.counts {
            if roll < *count {
                return token;
            }
            roll -= count;
        }
        unreachable!("the counts add up to the total")
    }
}

#[derive(Default)]
struct Chain {
    table: HashMap<String, Tally>,
}

impl Chain {
    fn learn<'a>(&mut self, tokens: impl Iterator<Item = &'a str>) {
        let (mut first, mut second) = (".", ".");
        for token in tokens {
            for context in [[first, second].join(" "), second.to_string()] {
                self.table.entry(context).or_default().add(token);
            }
            first = if token == "." { "." } else { second };
            second = token;
        }
    }

    fn invent(&self, random: &mut Random) -> Vec<&str> {
        let (mut tokens, mut a, mut b) = (Vec::new(), ".", ".");
        loop {
            let tally = match self.table.get(&[a, b].join(" ")) {
                Some(tally) if random.below(5) != 0 => tally,
                _ => &self.table[b],
            };
            (a, b) = (b, tally.draw(random));
            if b == "." {
                return tokens;
            }
            tokens.push(b);
        }
    }
}

fn sentence(chain: &Chain, letters: &Chain, random: &mut Random) -> String {
    let words = chain.invent(random);
    let mut text = capitalize(words[0]);
    for &word in &words[1..] {
        text.push(' ');
        text += word;
        if (word == "king" || word == "queen") && random.below(4) == 0 {
            text.push(' ');
            text += &capitalize(&letters.invent(random).concat());
        }
    }
    text + "."
}

fn main() {
    let mut random = Random(541);
    let mut letters = Chain::default();
    for name in NAMES {
        letters.learn((0..name.len()).map(|i| &name[i..=i]).chain(["."]));
    }
    let mut usage = Tally::default();
    let (mut states, mut fresh, mut check, mut last) = (0, 0, 0, String::new());
    for _ in 0..N {
        let (mut chain, mut told, mut text) = (Chain::default(), HashSet::new(), TALE.to_string());
        for _ in 0..5 {
            let spaced = text.to_ascii_lowercase().replace('.', " .");
            let words = spaced.split_ascii_whitespace();
            chain.learn(words.inspect(|word| usage.add(word)));
            text.clear();
            for _ in 0..60 {
                last = sentence(&chain, &letters, &mut random);
                told.insert(last.clone());
                text += &last;
                text.push(' ');
            }
            for byte in text.bytes() {
                check = (check * 31 + i32::from(byte)) % 1000003;
            }
        }
        states += chain.table.len();
        fresh += told.len();
    }
    let mut ranked = usage.counts;
    ranked.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
    println!(
        "words {} distinct {} states {states} sentences {fresh}",
        usage.total,
        ranked.len()
    );
    for (word, count) in &ranked[..4] {
        println!("{word} {count}");
    }
    println!("{last}\n{check}");
}
