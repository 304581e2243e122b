//! The manual's examples do what it says.

mod examples;
mod reference;
mod tutorial;

use std::fs;

use ipl_tests::repository;

/// A fenced block of a page.
struct Block {
    language: String,
    text: String,
}

fn page(name: &str) -> String {
    fs::read_to_string(repository("docs").join(name)).unwrap()
}

fn blocks(name: &str) -> Vec<Block> {
    let block = |inside: &str| {
        let (language, text) = inside.split_once('\n').unwrap();
        Block {
            language: language.into(),
            text: format!("{text}\n"),
        }
    };
    page(name)
        .split("\n```")
        .skip(1)
        .step_by(2)
        .map(block)
        .collect()
}
