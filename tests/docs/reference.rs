//! The reference lists exactly the methods that the runtime declares.

use std::collections::BTreeSet;

use ipl_rt::internal::facts::SIGNATURES;

use crate::page;

/// A method's name, its number of parameters, and whether the FAQ has it.
type Entry<'a> = (&'a str, usize, bool);

/// From the first cell of a table's row, such as ``| `pow(x, y)`, `sum(items)` † |``.
fn entries(row: &str) -> Vec<Entry<'_>> {
    let cell = row.split('|').nth(1).unwrap_or_default();
    let pieces: Vec<&str> = cell.split('`').skip(1).collect();
    let calls = pieces
        .chunks_exact(2)
        .filter(|pair| !pair[0].starts_with('.'));
    calls
        .map(|pair| {
            let (name, parameters) = pair[0].trim_end_matches(')').split_once('(').unwrap();
            (
                name,
                parameters.split_whitespace().count(),
                !pair[1].contains(['†', '‡']),
            )
        })
        .collect()
}

#[test]
fn every_method_is_listed_with_its_parameters() {
    let page = page("reference.md");
    let rows = page.lines().filter(|line| line.starts_with("| `"));
    let listed: BTreeSet<Entry> = rows.flat_map(entries).collect();
    let declared: BTreeSet<Entry> = (SIGNATURES.iter())
        .map(|method| {
            (
                method.name,
                method.parameters.map_or(2, <[_]>::len),
                method.is_in_faq,
            )
        })
        .collect();
    let wrong: Vec<&Entry> = listed.symmetric_difference(&declared).collect();
    assert!(
        wrong.is_empty(),
        "listed or declared, but not both: {wrong:?}"
    );
}
