//! Names and string constants, each kept once.

use std::ops::Index;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Symbol, Table};

#[derive(Clone, Default)]
pub struct Symbols {
    texts: Table<Symbol, Rc<str>>,
    known: FxHashMap<Rc<str>, Symbol>,
}

impl Symbols {
    pub fn intern(&mut self, text: &str) -> Symbol {
        self.find(text).unwrap_or_else(|| {
            let text = Rc::<str>::from(text);
            let symbol = self.texts.push(text.clone());
            self.known.insert(text, symbol);
            symbol
        })
    }

    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.known.get(text).copied()
    }
}

impl Index<Symbol> for Symbols {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        &self.texts[symbol]
    }
}
