//! Rust names that stay close to the program's.

use proc_macro2::Ident;
use rustc_hash::FxHashSet;

use crate::languages::common::names::{self, Names};

/// The functions that generated code imports.
pub const RESERVED_FUNCTIONS: &[&str] = &[
    "program",
    "end_pass",
    "fail",
    "launch",
    "never_called",
    "outlined",
    "use_assets",
    "use_handlers",
];

/// The locals that generated code makes for itself. They would hide a function too.
pub const RESERVED_LOCALS: &[&str] = &[
    "env",
    "arguments",
    "frame",
    "passes",
    "hold",
    "operand",
    "target",
    "owner",
    "place",
    "found",
    "method",
    "new_value",
    "old_value",
    "returned",
    "subject",
    "case",
    "array",
    "this",
];

pub struct Namer {
    names: Names,
    given: FxHashSet<Ident>,
}

impl Namer {
    pub fn new(reserved: &[&str]) -> Namer {
        let given = reserved.iter().map(|name| quote::format_ident!("{name}"));
        Namer {
            names: Names::new(reserved),
            given: given.collect(),
        }
    }

    pub fn fresh(&mut self, name: &str) -> Ident {
        let ident = self.names.fresh(&snake_case(name));
        self.given.insert(ident.clone());
        ident
    }

    /// A name that does not hide one of `outer`.
    pub fn fresh_within(&mut self, name: &str, outer: &Namer) -> Ident {
        let mut ident = self.fresh(name);
        if outer.given.contains(&ident) {
            ident = self.fresh(&format!("the_{name}"));
        }
        while outer.given.contains(&ident) {
            ident = self.fresh(name);
        }
        ident
    }

    pub fn fresh_constant(&mut self, name: &str) -> Ident {
        names::constant(&self.fresh(name))
    }
}

fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut previous = '_';
    for character in name.chars() {
        if character.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            snake.push('_');
        }
        snake.push(if character.is_ascii_alphanumeric() {
            character
        } else {
            '_'
        });
        previous = character;
    }
    snake
}
