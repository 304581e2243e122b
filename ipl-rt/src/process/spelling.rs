//! "Did you mean", for a name that is found missing only when the program runs.

use super::bundle::Bundle;

const LONGEST_COMPARED: usize = 64;

/// The name in the program's text that `name` is most likely a slip for.
pub fn near_name(name: &str, bundle: &Bundle) -> Option<&'static str> {
    let lines = bundle.files.iter().flat_map(|file| file.text.lines());
    let code = lines.flat_map(|line| {
        line.split("//")
            .take(1)
            .flat_map(|code| code.split('"').step_by(2))
    });
    let words =
        code.flat_map(|code| code.split(|it: char| !it.is_ascii_alphanumeric() && it != '_'));
    let allowed = name.len().div_ceil(4).min(name.len().saturating_sub(2));
    let is_candidate = |word: &&str| {
        *word != name
            && word.len() <= LONGEST_COMPARED
            && word.len().abs_diff(name.len()) <= allowed
            && word.starts_with(|first: char| !first.is_ascii_digit())
    };
    let measured = words
        .filter(is_candidate)
        .map(|word| (distance(name.as_bytes(), word.as_bytes()), word));
    measured
        .filter(|it| it.0 <= allowed)
        .min_by_key(|it| it.0)
        .map(|it| it.1)
}

/// How many letters must be added, dropped, changed or swapped, whatever their case.
fn distance(one: &[u8], other: &[u8]) -> usize {
    let same = |i: usize, j: usize| one[i].eq_ignore_ascii_case(&other[j]);
    let mut last: Vec<usize> = (0..=other.len()).collect();
    let mut before = last.clone();
    for i in 0..one.len() {
        let mut row = vec![i + 1];
        for j in 0..other.len() {
            let is_swap = i > 0 && j > 0 && same(i, j - 1) && same(i - 1, j);
            let changed = (last[j] + usize::from(!same(i, j))).min(last[j + 1].min(row[j]) + 1);
            row.push(if is_swap {
                changed.min(before[j - 1] + 1)
            } else {
                changed
            });
        }
        before = std::mem::replace(&mut last, row);
    }
    last[other.len()]
}
