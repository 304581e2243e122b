//! The text of a file that has errors, from which explained ones are taken out.

use super::lexer::tokenize;
use super::token::{Kind, Token};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::{FileId, Span};

/// Whatever is done to it, the rest of the text stays at its offsets.
pub struct Draft {
    file: FileId,
    pub text: String,
    pub tokens: Vec<Token>,
    pub errors: Vec<Diagnostic>,
}

impl Draft {
    pub fn new(file: FileId, text: &str) -> Draft {
        Draft {
            file,
            text: text.to_owned(),
            tokens: tokenize(file, text).0,
            errors: Vec::new(),
        }
    }

    pub fn text(&self, span: Span) -> &str {
        &self.text[span.start as usize..span.end as usize]
    }

    /// The text from the start of `span` on.
    pub fn from(&self, span: Span) -> &str {
        &self.text[span.start as usize..]
    }

    /// From the start of `span` to the end of its line.
    pub fn rest_of_line(&self, span: Span) -> Span {
        span.first(self.from(span).lines().next().map_or(0, str::len))
    }

    pub fn with_line_end(&self, line: Span) -> Span {
        let end = (line.end + 1).min(self.text.len() as u32);
        Span { end, ..line }
    }

    /// Each line that starts a token, with that token's index.
    pub fn lines(&self) -> impl Iterator<Item = (usize, Span)> {
        let tokens = self.tokens.iter().enumerate();
        let firsts = tokens.filter(|(_, token)| token.starts_line && token.kind != Kind::End);
        firsts.map(|(index, token)| {
            let before = &self.text[..token.span.start as usize];
            let start = before.rfind('\n').map_or(0, |newline| newline as u32 + 1);
            (
                index,
                Span {
                    start,
                    ..self.rest_of_line(token.span)
                },
            )
        })
    }

    pub fn starts_statement(&self, index: usize) -> bool {
        index == 0 || matches!(self.tokens[index - 1].spelling(), ";" | "{" | "}")
    }

    /// Puts spaces, and then `text`, in the place of `span`.
    pub fn overwrite(&mut self, span: Span, text: &str) {
        let old = self.text(span).as_bytes();
        let blanks = old[text.len()..]
            .iter()
            .map(|&byte| if byte == b'\n' { '\n' } else { ' ' });
        let new: String = blanks.chain(text.chars()).collect();
        self.text
            .replace_range(span.start as usize..span.end as usize, &new);
    }

    /// Records the error that explains what has been overwritten.
    pub fn accept(&mut self, error: Diagnostic) {
        self.errors.push(error);
        self.tokens = tokenize(self.file, &self.text).0;
    }
}
