//! Rust names for the names of a program.

use proc_macro2::Ident;
use quote::format_ident;
use rustc_hash::FxHashMap;

use super::parts::is_part;

const LONGEST: usize = 48;

/// Gives out distinct snake-case identifiers that stay close to the program's own.
pub struct Names {
    /// The last suffix that was tried with each name in use.
    taken: FxHashMap<String, usize>,
}

impl Names {
    /// `reserved` are those that the generated code has its own use for.
    pub fn new(reserved: &[&str]) -> Names {
        let taken = reserved.iter().map(|&name| (name.to_owned(), 1));
        Names {
            taken: taken.collect(),
        }
    }

    /// `name` has only ASCII letters, digits and underscores.
    pub fn fresh(&mut self, name: &str) -> Ident {
        let base = identifier(name);
        let mut candidate = base.clone();
        while self.taken.contains_key(&candidate) {
            let suffix = self.taken.entry(base.clone()).or_default();
            *suffix += 1;
            candidate = format!("{base}_{suffix}");
        }
        let ident = format_ident!("{candidate}");
        self.taken.insert(candidate, 1);
        ident
    }
}

/// `name` in lower case and of a bounded length, starting with a letter.
pub fn base(name: &str) -> String {
    let words: Vec<_> = name.split('_').filter(|word| !word.is_empty()).collect();
    let mut base = words.join("_").to_ascii_lowercase();
    base.truncate(LONGEST);
    base.truncate(base.trim_end_matches('_').len());
    if !base.starts_with(|first: char| first.is_ascii_alphabetic()) {
        base.insert(0, 'v');
    }
    base
}

/// The same, and never a keyword.
pub fn identifier(name: &str) -> String {
    let mut base = base(name);
    if base == "gen" || is_part(&base) || syn::parse_str::<Ident>(&base).is_err() {
        base.push_str("_1");
    }
    base
}

/// The name of a constant, from one that [`Names::fresh`] gave.
pub fn constant(name: &Ident) -> Ident {
    format_ident!("{}", name.to_string().to_ascii_uppercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_distinct_and_never_keywords() {
        let mut names = Names::new(&["value"]);
        let given = ["x", "X", "x_2", "Self", "gen", "_", "_1", "a__b_", "value"];
        assert_eq!(
            given.map(|name| names.fresh(name).to_string()),
            [
                "x", "x_2", "x_2_2", "self_1", "gen_1", "v", "v1", "a_b", "value_2"
            ]
        );
    }
}
