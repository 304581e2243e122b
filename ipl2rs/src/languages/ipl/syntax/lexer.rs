//! From text to tokens. After an error it gives the token that was most likely meant.

use super::strays::clings_to_name;
use super::token::{self, Kind, Token};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::{FileId, Span};

/// A file with more errors than this is not IPL at all, and listing them would only cost memory.
pub const MOST_ERRORS: usize = 1000;

/// The last token is always [`Kind::End`].
pub fn tokenize(file: FileId, text: &str) -> (Vec<Token>, Vec<Diagnostic>) {
    let mut lexer = Lexer {
        file,
        text,
        offset: 0,
        errors: Vec::new(),
    };
    let mut tokens: Vec<Token> = Vec::new();
    let mut indentation = 0;
    while lexer.offset < text.len() && lexer.errors.len() < MOST_ERRORS {
        let start = lexer.offset;
        let Some(kind) = lexer.token() else { continue };
        let gap = &text[tokens.last().map_or(0, |last| last.span.end as usize)..start];
        let starts_line = tokens.is_empty() || gap.contains('\n');
        if starts_line {
            indentation = width(gap.rsplit('\n').next().unwrap_or(gap));
        }
        tokens.push(Token {
            kind,
            span: lexer.since(start),
            starts_line,
            indentation,
        });
    }
    let end = tokens.last().map_or(0, |last| last.span.end as usize);
    tokens.push(Token {
        kind: Kind::End,
        span: Span::new(file, end, end),
        starts_line: true,
        indentation: 0,
    });
    (tokens, lexer.errors)
}

fn width(margin: &str) -> u32 {
    margin.chars().fold(0, |column, character| match character {
        '\t' => (column / 8 + 1) * 8,
        _ => column + 1,
    })
}

pub struct Lexer<'a> {
    file: FileId,
    pub text: &'a str,
    pub offset: usize,
    pub errors: Vec<Diagnostic>,
}

impl<'a> Lexer<'a> {
    /// Reads at least one character. `None` is space or a comment.
    fn token(&mut self) -> Option<Kind> {
        let start = self.offset;
        let is_digit = |character: char| character.is_ascii_digit();
        match self.peek()? {
            first if first.is_ascii_whitespace() => {
                self.take_while(|next| next.is_ascii_whitespace());
                None
            }
            '/' if self.eat("//") => {
                self.take_while(|next| next != '\n');
                None
            }
            '/' if self.eat("/*") => self.comment(start),
            '0'..='9' => Some(self.number()),
            '.' if self.rest()[1..].starts_with(is_digit) => Some(self.number()),
            '"' => Some(self.string()),
            '\'' => Some(self.character()),
            '`' if self.eat("`[") => Some(self.long_string(start)),
            '$' if self.rest()[1..].starts_with(starts_name) => {
                self.offset += 1;
                self.word();
                Some(Kind::Capture)
            }
            first if starts_name(first) => Some(self.word()),
            first => match token::symbol(self.rest()) {
                Some(symbol) => {
                    self.offset += symbol.len();
                    Some(Kind::Symbol(symbol))
                }
                None => self.stray(first),
            },
        }
    }

    fn comment(&mut self, start: usize) -> Option<Kind> {
        if let Some(length) = self.rest().find("*/") {
            self.offset += length + 2;
            return None;
        }
        self.report(start, "this comment is never closed", "end it with `*/`");
        self.offset = self.text.len();
        Some(Kind::Invalid)
    }

    fn word(&mut self) -> Kind {
        let start = self.offset;
        let word = self.take_while(|next| continues_name(next) || clings_to_name(next));
        if !word.is_ascii() {
            self.foreign_word(start);
            let seen: String = word.chars().filter(|&it| !clings_to_name(it)).collect();
            return token::keyword(&seen).map_or(Kind::Name, Kind::Keyword);
        }
        token::keyword(word).map_or(Kind::Name, Kind::Keyword)
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        if found {
            self.offset += expected.len();
        }
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|next| !wanted(next)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(self.file, start, self.offset)
    }

    /// Reports an error in the text read since `start`.
    pub fn report(&mut self, start: usize, message: impl Into<String>, help: impl Into<String>) {
        self.add(Diagnostic::error(self.since(start), message).help(help));
    }

    pub fn add(&mut self, error: Diagnostic) {
        if self.errors.len() < MOST_ERRORS {
            self.errors.push(error);
        }
    }
}

fn starts_name(character: char) -> bool {
    character == '_' || character.is_alphabetic()
}

pub fn continues_name(character: char) -> bool {
    starts_name(character) || character.is_ascii_digit()
}
