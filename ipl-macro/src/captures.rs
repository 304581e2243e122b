//! The Rust variables that a block names. Under hygiene, two may be spelled alike.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span};

use crate::text::unraw;

#[derive(Default)]
pub struct Captures {
    /// What IPL calls each variable, by its spelling and its hygiene.
    names: BTreeMap<(String, String), String>,
    /// Where each is first written, by what IPL calls it.
    written: BTreeMap<String, Ident>,
}

impl Captures {
    /// Gives the name that IPL is to know `variable` by.
    pub fn add(&mut self, variable: &Ident) -> String {
        // Spans cannot be compared, but two at one place differ only in their hygiene.
        let hygiene = format!("{:?}", variable.span().located_at(Span::call_site()));
        let name = (self.names.entry((unraw(variable), hygiene))).or_insert_with(|| {
            let mut name = unraw(variable);
            while self.written.contains_key(&name) {
                name.push('_');
            }
            self.written.insert(name.clone(), variable.clone());
            name
        });
        name.clone()
    }

    pub fn variable(&self, name: &str) -> Option<&Ident> {
        self.written.get(name)
    }
}
