//! Cuts text into words.

use std::iter::Peekable;
use std::str::CharIndices;

use super::Name;
use crate::text::characters;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::{FileId, Span};

const SEPARATORS: [char; 8] = [' ', '\t', '\n', '\'', ':', '°', 'ß', '§'];

#[derive(Clone)]
pub struct Word {
    pub text: Name,
    pub span: Span,
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    rest: Peekable<CharIndices<'a>>,
    errors: Vec<Diagnostic>,
}

pub fn words(file: FileId, text: &str) -> (Vec<Word>, Vec<Diagnostic>) {
    let rest = text.char_indices().peekable();
    let mut lexer = Lexer {
        file,
        text,
        rest,
        errors: Vec::new(),
    };
    (std::iter::from_fn(|| lexer.word()).collect(), lexer.errors)
}

impl Lexer<'_> {
    fn word(&mut self) -> Option<Word> {
        while self
            .rest
            .next_if(|(_, next)| SEPARATORS.contains(next))
            .is_some()
        {}
        let start = self.rest.peek()?.0;
        let mut word = String::new();
        while let Some((offset, next)) = self.rest.next_if(|(_, next)| !SEPARATORS.contains(next)) {
            word.push(next);
            if next == '"' {
                self.string_part(offset, &mut word);
            }
        }
        let end = self
            .rest
            .peek()
            .map_or(self.text.len(), |&(offset, _)| offset);
        Some(Word {
            text: without_parentheses(&word).into(),
            span: Span::new(self.file, start, end),
        })
    }

    fn string_part(&mut self, quote: usize, word: &mut String) {
        while let Some((offset, next)) = self.rest.next() {
            match next {
                '"' => return,
                '\n' => word.push(' '),
                '\\' => word.extend(self.escape(offset)),
                _ => word.push(next),
            }
        }
        let span = Span::new(self.file, quote, quote + 1);
        let mut error = Diagnostic::error(span, "this string has no closing quote");
        let is_quote = |&next: &char| characters::lookalike(next) == Some("\"");
        if let Some(curly) = self.text[quote..].chars().find(is_quote) {
            error = error.help(format!(
                "a {} does not close it",
                characters::describe(curly)
            ));
        }
        self.errors.push(error);
    }

    fn escape(&mut self, backslash: usize) -> Option<char> {
        match self.rest.next()? {
            (_, 'n') => Some('\n'),
            (_, 'r') => Some('\r'),
            (_, 't') => Some('\t'),
            (_, same @ ('"' | '\\')) => Some(same),
            (offset, other) => {
                let span = Span::new(self.file, backslash, offset + other.len_utf8());
                let error = Diagnostic::error(span, "invalid escape in a string");
                self.errors
                    .push(error.help(r#"the escapes are \n, \r, \t, \" and \\"#));
                None
            }
        }
    }
}

fn without_parentheses(mut word: &str) -> &str {
    while word.len() > 1 && word.starts_with('(') {
        word = &word[1..];
    }
    while word.len() > 1 && word.ends_with(')') && !word.starts_with('"') {
        word = &word[..word.len() - 1];
    }
    word
}
