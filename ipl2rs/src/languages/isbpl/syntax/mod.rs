//! From text to a tree of words and blocks.

mod lexer;
pub mod literal;
mod parser;

use std::rc::Rc;

pub use parser::parse;

use crate::text::sources::Span;

/// A word. That of a string starts with its opening quote, and lacks the closing one.
pub type Name = Rc<str>;
pub type Block = Vec<Item>;

#[derive(Clone)]
pub struct Item {
    /// What `_last_word` calls it. Empty if it does not count as a word.
    pub word: Name,
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    /// Anything but a keyword.
    Word {
        /// The word before it in its block, unless that is a keyword.
        previous: Option<Name>,
        /// For `include` and `reload`, the paths that it may be given.
        files: Vec<(String, Included)>,
    },
    Def(Name),
    /// One name of a `with`.
    With(Name),
    Func(Name, Block),
    Native(Name),
    Lambda(Block),
    If(Block),
    While(Block, Block),
    Stop,
    Try(Block, Block),
    Do(Block, Block),
    Fork(Block),
    Construct(Box<Construct>),
    /// `string!`
    Text(Name),
    /// Items that get a Rust function of their own, which changes nothing about their meaning.
    Part(Block),
}

#[derive(Clone)]
pub struct Construct {
    pub name: String,
    pub supertypes: Vec<String>,
    pub fields: Vec<Name>,
    pub methods: Vec<(Name, Block)>,
}

#[derive(Clone)]
pub enum Included {
    File {
        name: String,
        top_level: Block,
    },
    /// It is known to have been included before.
    Already,
    /// This text says why it raises an error.
    Unavailable(String),
    UnknownLibrary,
}

impl Item {
    pub fn word(word: Name, previous: Option<Name>, span: Span) -> Item {
        let files = Vec::new();
        Item {
            word,
            span,
            kind: Kind::Word { previous, files },
        }
    }

    /// An item that the source has no word for.
    pub fn silent(kind: Kind, span: Span) -> Item {
        Item {
            word: "".into(),
            span,
            kind,
        }
    }
}

macro_rules! blocks {
    ($kind:expr, $iter:ident) => {
        match $kind {
            Kind::Word { files, .. } => (files.$iter())
                .filter_map(|(_, included)| match included {
                    Included::File { top_level, .. } => Some(top_level),
                    _ => None,
                })
                .collect(),
            Kind::Def(_) | Kind::With(_) | Kind::Native(_) | Kind::Stop | Kind::Text(_) => vec![],
            Kind::Func(_, block)
            | Kind::Lambda(block)
            | Kind::If(block)
            | Kind::Fork(block)
            | Kind::Part(block) => vec![block],
            Kind::While(first, second) | Kind::Try(first, second) | Kind::Do(first, second) => {
                vec![first, second]
            }
            Kind::Construct(construct) => construct.methods.$iter().map(|(_, body)| body).collect(),
        }
    };
}

impl Kind {
    pub fn blocks(&self) -> Vec<&Block> {
        blocks!(self, iter)
    }

    pub fn blocks_mut(&mut self) -> Vec<&mut Block> {
        blocks!(self, iter_mut)
    }
}
