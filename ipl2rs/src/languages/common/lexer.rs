//! Splits text into tokens. It never fails: the parser reports a token that it cannot use.

use crate::text::sources::{FileId, Span};

/// With the ends of lines that are not blank. rustc needs about 4 GiB for such a program.
pub const MOST_TOKENS: usize = 1_000_000;

/// How a language's tokens differ from the others'.
pub struct Lexicon {
    pub language: &'static str,
    /// What other languages have, and what to do here in its place.
    pub lacks: &'static [(&'static [&'static str], &'static str)],
    /// Starts a comment that runs to the end of the line.
    pub comment: u8,
    /// The symbols of two characters.
    pub pairs: &'static [&'static str],
    pub reserved: &'static [&'static str],
    /// Whether a backslash hides the next character of a string.
    pub escapes: bool,
    /// Whether `5.` is a number.
    pub trailing_point: bool,
    /// Whether line ends inside brackets are ignored.
    pub brackets_join_lines: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Name,
    Keyword,
    Int,
    Real,
    /// With its quotes.
    String,
    UnclosedString,
    Symbol,
    /// A character that no language uses outside strings and comments.
    Stray,
    LineEnd,
    FileEnd,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

/// The last token is a [`Kind::FileEnd`], which comes early once there are too many.
pub fn tokenize<'a>(text: &'a str, file: FileId, lexicon: &Lexicon) -> Vec<Token<'a>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut open_brackets = 0_usize;
    let mut start = 0;
    let mut last_end = 0;
    loop {
        start += run(&text[start..], |byte| matches!(byte, b' ' | b'\t' | b'\r'));
        if text.as_bytes().get(start) == Some(&lexicon.comment) {
            start += run(&text[start..], |byte| byte != b'\n');
        }
        let (kind, length) = match tokens.len() {
            ..=MOST_TOKENS => first_token(&text[start..], lexicon),
            _ => (Kind::FileEnd, 0),
        };
        let end = start + length;
        let span = match kind {
            // What is missing from a line belongs right after its last token.
            Kind::LineEnd | Kind::FileEnd => Span::new(file, last_end, last_end),
            _ => {
                last_end = end;
                Span::new(file, start, end)
            }
        };
        let text = &text[start..end];
        match text {
            "(" | "[" if lexicon.brackets_join_lines => open_brackets += 1,
            ")" | "]" => open_brackets = open_brackets.saturating_sub(1),
            _ if kind == Kind::UnclosedString => open_brackets = 0,
            _ => {}
        }
        let has_content = || tokens.last().is_some_and(|last| last.kind != Kind::LineEnd);
        if kind != Kind::LineEnd || (open_brackets == 0 && has_content()) {
            tokens.push(Token { kind, text, span });
        }
        if kind == Kind::FileEnd {
            return tokens;
        }
        start = end;
    }
}

fn first_token(text: &str, lexicon: &Lexicon) -> (Kind, usize) {
    match text.chars().next() {
        None => (Kind::FileEnd, 0),
        Some('\n') => (Kind::LineEnd, 1),
        Some('"') => string(text, lexicon),
        Some('0'..='9') => number(text, lexicon),
        Some('a'..='z' | 'A'..='Z' | '_') => {
            let length = run(text, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
            if lexicon.reserved.contains(&&text[..length]) {
                (Kind::Keyword, length)
            } else {
                (Kind::Name, length)
            }
        }
        Some(_) if lexicon.pairs.iter().any(|pair| text.starts_with(pair)) => (Kind::Symbol, 2),
        Some(symbol) if symbol.is_ascii_punctuation() => (Kind::Symbol, 1),
        Some(stray) => (Kind::Stray, stray.len_utf8()),
    }
}

fn number(text: &str, lexicon: &Lexicon) -> (Kind, usize) {
    let digits = |text| run(text, |byte| byte.is_ascii_digit());
    let whole = digits(text);
    match text[whole..].strip_prefix('.').map(digits) {
        Some(fraction) if fraction > 0 || lexicon.trailing_point => {
            (Kind::Real, whole + 1 + fraction)
        }
        _ => (Kind::Int, whole),
    }
}

fn string(text: &str, lexicon: &Lexicon) -> (Kind, usize) {
    let mut hidden = false;
    for (position, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            b'\n' => return (Kind::UnclosedString, position),
            b'"' if !hidden => return (Kind::String, position + 1),
            _ => hidden = lexicon.escapes && byte == b'\\' && !hidden,
        }
    }
    (Kind::UnclosedString, text.len())
}

/// The length of the start of `text` whose bytes all pass `test`.
fn run(text: &str, test: impl Fn(u8) -> bool) -> usize {
    text.bytes().take_while(|&byte| test(byte)).count()
}
