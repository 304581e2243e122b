//! Dynamic programming on text: edit distance, a diff and even line breaks.

use std::collections::{HashMap, HashSet};

const N: i32 = 83;

const VOCABULARY: usize = 150;
const PAGE_WORDS: usize = 250;
const LINE_WIDTH: usize = 48;
const SYLLABLES: [&str; 12] = [
    "ka", "lo", "mi", "ren", "tu", "sha", "vor", "e", "din", "qua", "bel", "os",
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

fn make_word(random: &mut Random) -> String {
    (0..2 + random.below(3))
        .map(|_| SYLLABLES[random.index(SYLLABLES.len())])
        .collect()
}

fn mistype(random: &mut Random, word: &str) -> String {
    let mut typed = String::new();
    for c in word.chars() {
        match random.below(50) {
            0 => {}
            1 => typed.push(char::from(b'a' + random.below(26) as u8)),
            2 => typed.extend([c, c]),
            _ => typed.push(c),
        }
    }
    typed
}

fn edit_distance(a: &str, b: &str) -> usize {
    let mut previous: Vec<_> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut current = vec![i + 1; b.len() + 1];
        for (j, y) in b.bytes().enumerate() {
            let changed = previous[j] + usize::from(x != y);
            current[j + 1] = changed.min(previous[j + 1].min(current[j]) + 1);
        }
        previous = current;
    }
    previous[b.len()]
}

fn suggest<'a>(dictionary: &'a [String], known: &HashSet<&'a str>, word: &str) -> Option<&'a str> {
    if let Some(entry) = known.get(word) {
        return Some(entry);
    }
    let (mut best, mut nearest) = (None, 3);
    for entry in dictionary {
        if entry.len().abs_diff(word.len()) < nearest {
            let distance = edit_distance(word, entry);
            if distance < nearest {
                (best, nearest) = (Some(entry.as_str()), distance);
            }
        }
    }
    best
}

fn diff(before: &[&str], after: &[&str]) -> Vec<String> {
    let (n, m) = (before.len(), after.len());
    let mut common = vec![vec![0; m + 1]; n + 1];
    for i in (0..n).rev() {
        for j in (0..m).rev() {
            common[i][j] = if before[i] == after[j] {
                common[i + 1][j + 1] + 1
            } else {
                i32::max(common[i + 1][j], common[i][j + 1])
            };
        }
    }
    let mut changes = Vec::new();
    let (mut i, mut j) = (0, 0);
    while i < n || j < m {
        if before.get(i) == after.get(j) {
            i += 1;
            j += 1;
        } else if j == m || i < n && common[i + 1][j] >= common[i][j + 1] {
            changes.push(format!("-{}", before[i]));
            i += 1;
        } else {
            changes.push(format!("+{}", after[j]));
            j += 1;
        }
    }
    changes
}

#[derive(Clone, Copy)]
struct Plan {
    cost: usize,
    end: usize,
}

fn layout(words: &[&str], first: usize, memo: &mut HashMap<usize, Plan>) -> Plan {
    let mut best = Plan {
        cost: 0,
        end: first,
    };
    if first == words.len() {
        return best;
    }
    if let Some(&plan) = memo.get(&first) {
        return plan;
    }
    best.cost = usize::MAX;
    let mut letters = 0;
    for end in first + 1..=words.len() {
        letters += words[end - 1].len();
        let Some(gap) = LINE_WIDTH.checked_sub(letters + end - first - 1) else {
            break;
        };
        let penalty = if end == words.len() { 0 } else { gap * gap };
        let cost = penalty + layout(words, end, memo).cost;
        if cost < best.cost {
            best = Plan { cost, end };
        }
    }
    memo.insert(first, best);
    best
}

fn wrap(words: &[&str]) -> Vec<String> {
    let mut memo = HashMap::new();
    let mut lines = Vec::new();
    let mut at = 0;
    while at < words.len() {
        let end = layout(words, at, &mut memo).end;
        lines.push(words[at..end].join(" "));
        at = end;
    }
    lines
}

fn main() {
    let random = &mut Random(305);
    let dictionary: Vec<_> = (0..VOCABULARY).map(|_| make_word(random)).collect();
    let known = dictionary.iter().map(String::as_str).collect();
    let (mut change_count, mut line_count, mut check) = (0, 0, 0);
    for _ in 0..N {
        let original: Vec<_> = (0..PAGE_WORDS)
            .map(|_| dictionary[random.index(VOCABULARY)].as_str())
            .collect();
        let mended: Vec<_> = original
            .iter()
            .filter_map(|word| suggest(&dictionary, &known, &mistype(random, word)))
            .collect();
        let (changes, lines) = (diff(&original, &mended), wrap(&mended));
        change_count += changes.len();
        line_count += lines.len();
        for text in changes.iter().chain(&lines) {
            for c in text.bytes() {
                check = (check * 31 + usize::from(c)) % 1000003;
            }
            check = (check + text.len()) % 1000003;
        }
    }
    println!("{change_count}\n{line_count}\n{check}");
}
