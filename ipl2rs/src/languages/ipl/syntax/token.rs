//! The words and signs of IPL.

use crate::text::sources::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    pub starts_line: bool,
    /// The column of the first token on its line.
    pub indentation: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Name,
    /// `$name`
    Capture,
    Keyword(&'static str),
    Symbol(&'static str),
    Int(i32),
    /// 2147483648, which is an integer only after a minus sign.
    IntLimit,
    Float(f64),
    String(String),
    /// Something that the lexer has already reported.
    Invalid,
    End,
}

impl Token {
    /// The text of a keyword or symbol. Any other token has none.
    pub fn spelling(&self) -> &'static str {
        match self.kind {
            Kind::Keyword(text) | Kind::Symbol(text) => text,
            _ => "",
        }
    }

    /// Whether it is a keyword that can only come first in a statement or a case.
    pub fn starts_statement(&self) -> bool {
        matches!(self.kind, Kind::Keyword(word) if STATEMENT_KEYWORDS.contains(&word))
    }
}

pub const STATEMENT_KEYWORDS: [&str; 13] = [
    "break",
    "case",
    "continue",
    "default",
    "do",
    "final",
    "for",
    "if",
    "return",
    "switch",
    "synchronized",
    "var",
    "while",
];
const OTHER_KEYWORDS: [&str; 8] = [
    "array", "else", "false", "lambda", "new", "null", "this", "true",
];

pub fn keywords() -> impl Iterator<Item = &'static str> {
    STATEMENT_KEYWORDS.into_iter().chain(OTHER_KEYWORDS)
}

pub fn keyword(word: &str) -> Option<&'static str> {
    keywords().find(|keyword| *keyword == word)
}

/// The longest symbol that `text` starts with.
pub fn symbol(text: &str) -> Option<&'static str> {
    let candidates: &[&str] = match text.as_bytes().first()? {
        b'(' => &["("],
        b')' => &[")"],
        b'[' => &["["],
        b']' => &["]"],
        b'{' => &["{"],
        b'}' => &["}"],
        b',' => &[","],
        b';' => &[";"],
        b':' => &[":"],
        b'?' => &["?"],
        b'.' => &["."],
        b'~' => &["~"],
        b'=' => &["==", "="],
        b'!' => &["!=", "!"],
        b'*' => &["*=", "*"],
        b'/' => &["/=", "/"],
        b'%' => &["%=", "%"],
        b'^' => &["^=", "^"],
        b'+' => &["++", "+=", "+"],
        b'-' => &["--", "-=", "->", "-"],
        b'&' => &["&&", "&=", "&"],
        b'|' => &["||", "|=", "|"],
        b'<' => &["<<=", "<<", "<=", "<"],
        b'>' => &[">>>=", ">>>", ">>=", ">>", ">=", ">"],
        _ => return None,
    };
    candidates.iter().copied().find(|one| text.starts_with(one))
}
