//! A parser's place among the tokens, and the errors that it has met.

use std::str::FromStr;

use super::Line;
use super::lexer::{Kind, Lexicon, MOST_TOKENS, Token, tokenize};
use crate::text::characters;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::{FileId, Sources, Span};

/// How deeply blocks may nest, and how deeply expressions may.
pub const DEEPEST_NESTING: usize = 256;
/// A file with more is probably in another language.
const MOST_ERRORS: usize = 50;

/// Proof that an error was reported.
pub struct Reported(());

pub type Parsed<T> = Result<T, Reported>;

pub struct Cursor<'a> {
    pub sources: &'a Sources,
    /// The first token of the current statement, if that can run over several lines.
    pub statement: Option<Span>,
    lexicon: &'static Lexicon,
    tokens: Vec<Token<'a>>,
    position: usize,
    nesting: usize,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    stopped: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(sources: &'a Sources, file: FileId, lexicon: &'static Lexicon) -> Cursor<'a> {
        let mut cursor = Cursor {
            sources,
            tokens: tokenize(&sources.file(file).text, file, lexicon),
            statement: None,
            lexicon,
            position: 0,
            nesting: 0,
            diagnostics: Vec::new(),
            errors: 0,
            stopped: false,
        };
        if let Some(&Token { span, .. }) = cursor.tokens.get(MOST_TOKENS + 1) {
            let message = format!("the program is too long: the limit is {MOST_TOKENS} tokens");
            cursor.error(span, message);
            cursor.stop();
        }
        cursor
    }

    pub fn peek(&self) -> Token<'a> {
        self.peek_ahead(0)
    }

    pub fn peek_ahead(&self, distance: usize) -> Token<'a> {
        self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        token
    }

    /// From `first` to the last token that was taken.
    pub fn span_from(&self, first: Span) -> Span {
        first.to(self.previous().span)
    }

    pub fn previous(&self) -> Token<'a> {
        self.tokens[self.position.saturating_sub(1)]
    }

    pub fn line(&self) -> Line {
        Line(self.sources.program_line(self.peek().span))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.choose(&[(text, ())]).is_some()
    }

    /// Takes the next token if `table` gives it a meaning.
    pub fn choose<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        let next = self.peek().text;
        let &(_, meaning) = table.iter().find(|(text, _)| *text == next)?;
        self.advance();
        Some(meaning)
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) {
            return Ok(());
        }
        Err(self.expected(&format!("`{text}`")))
    }

    /// Takes a name, which is `what` to the grammar.
    pub fn name(&mut self, what: &str) -> Parsed<Token<'a>> {
        match self.peek().kind {
            Kind::Name => Ok(self.advance()),
            _ => Err(self.expected(what)),
        }
    }

    /// Takes an integer literal that is at most `largest`, the limit of its type.
    pub fn int<T: FromStr + std::fmt::Display>(&mut self, largest: T) -> Parsed<T> {
        if self.peek().kind != Kind::Int {
            return Err(self.expected("an integer"));
        }
        let token = self.advance();
        token.text.parse().map_err(|_| {
            let message = format!("syntax error: an integer cannot be above {largest}");
            self.error(token.span, message)
        })
    }

    /// Whether another item follows, in a list that ends with `close`.
    pub fn more_items(&mut self, is_first: bool, close: &str) -> Parsed<bool> {
        if self.eat(close) {
            Ok(false)
        } else if is_first || self.eat(",") {
            Ok(true)
        } else {
            Err(self.expected(&format!("`,` or `{close}`")))
        }
    }

    pub fn at_line_end(&self) -> bool {
        matches!(self.peek().kind, Kind::LineEnd | Kind::FileEnd)
    }

    /// Passes blank lines, and says whether another line follows.
    pub fn start_line(&mut self) -> bool {
        while self.peek().kind == Kind::LineEnd {
            self.advance();
        }
        self.statement = self.lexicon.brackets_join_lines.then_some(self.peek().span);
        self.peek().kind != Kind::FileEnd
    }

    /// Moves to the end of a line whose content was `parsed`, so that the next one starts afresh.
    pub fn finish_line<T>(&mut self, parsed: Parsed<T>) -> Option<T> {
        if parsed.is_ok() && !self.at_line_end() {
            self.expected("the end of the line");
        }
        while !self.at_line_end() {
            self.advance();
        }
        self.nesting = 0;
        parsed.ok()
    }

    /// Goes one level deeper into an expression.
    pub fn descend(&mut self) -> Parsed<()> {
        self.nesting += 1;
        self.limit_nesting(self.nesting, "expression")
    }

    pub fn ascend(&mut self) {
        self.nesting -= 1;
    }

    /// Ends the parse if a block or expression at `depth` is too deep.
    pub fn limit_nesting(&mut self, depth: usize, what: &str) -> Parsed<()> {
        if depth <= DEEPEST_NESTING {
            return Ok(());
        }
        let message =
            format!("this {what} is nested too deeply: the limit is {DEEPEST_NESTING} levels");
        let reported = self.error(self.peek().span, message);
        self.stop();
        Err(reported)
    }

    /// Skips the rest of the file, and whatever else would be said about it.
    pub fn stop(&mut self) {
        self.position = self.tokens.len() - 1;
        self.stopped = true;
    }

    pub fn expected(&mut self, what: &str) -> Reported {
        self.report(self.unexpected(what))
    }

    /// The error for a next token that is not `wanted`.
    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let Token { kind, text, span } = self.peek();
        // `while x` fails at the `x`, and `==` at its second half.
        let previous = self.previous();
        let is_word = previous.kind == Kind::Name && !self.at_line_end() && kind != Kind::Symbol;
        let started = (self.foreign(previous))
            .filter(|error| is_word || error.span.is_some_and(|whole| whole.end > span.start));
        if let Some(error) = started.or_else(|| self.foreign(self.peek())) {
            return error;
        }
        let found = match kind {
            Kind::UnclosedString => {
                return Diagnostic::error(span, "syntax error: this string has no closing quote");
            }
            Kind::Stray => return stray(text, span),
            Kind::LineEnd => "the end of the line".into(),
            Kind::FileEnd => "the end of the file".into(),
            Kind::String => "a string".into(),
            Kind::Keyword => format!("the reserved word `{text}`"),
            _ => format!("`{text:.40}`"),
        };
        Diagnostic::error(
            span,
            format!("syntax error: expected {wanted}, found {found}"),
        )
    }

    /// The error for a word or sign of another language, if one starts at `first`.
    pub fn foreign(&self, first: Token) -> Option<Diagnostic> {
        let Span { file, start, .. } = first.span;
        let rest = &self.sources.file(file).text[start as usize..];
        let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let is_here = |lacked: &&str| {
            let after = rest
                .strip_prefix(lacked)
                .filter(|_| lacked.len() >= first.text.len());
            after.is_some_and(|after| {
                !lacked.ends_with(is_in_word) || !after.starts_with(is_in_word)
            })
        };
        let (lacked, help) = (self.lexicon.lacks.iter())
            .find_map(|(all, help)| Some((all.iter().copied().find(is_here)?, *help)))?;
        let span = Span::new(file, start as usize, start as usize + lacked.len());
        let message = format!("syntax error: {} has no `{lacked}`", self.lexicon.language);
        Some(Diagnostic::error(span, message).help(help))
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) -> Reported {
        self.report(Diagnostic::error(span, message))
    }

    pub fn report(&mut self, mut diagnostic: Diagnostic) -> Reported {
        if let (Some(start), Some(span)) = (self.statement, diagnostic.span)
            && self.sources.line(start) < self.sources.line(span)
        {
            // The cause may be a bracket that was left open there.
            let (file, line) = (
                &self.sources.file(start.file).name,
                self.sources.line(start),
            );
            diagnostic = diagnostic.label(start, format!("in the statement at {file}:{line}"));
        }
        if !self.stopped {
            self.errors += usize::from(diagnostic.is_error());
            if diagnostic.is_error() || self.diagnostics.len() < MOST_ERRORS {
                self.diagnostics.push(diagnostic);
            }
        }
        if self.errors >= MOST_ERRORS {
            self.stop();
        }
        Reported(())
    }

    /// For a mistake that an earlier error may have caused.
    pub fn skip_error(&self) -> Reported {
        debug_assert!(self.has_errors());
        Reported(())
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Adds what was reported to `diagnostics` in the order of the file, and gives `program`
    /// back if it is sound.
    pub fn finish<T>(mut self, program: T, diagnostics: &mut Vec<Diagnostic>) -> Option<T> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        diagnostics.append(&mut self.diagnostics);
        (self.errors == 0).then_some(program)
    }
}

fn stray(text: &str, span: Span) -> Diagnostic {
    let character = text.chars().next().unwrap_or_default();
    let found = characters::describe(character);
    let error = Diagnostic::error(span, format!("syntax error: unexpected {found}"));
    match characters::lookalike(character) {
        None => error,
        Some("") => error.help("delete it"),
        Some(" ") => error.help("replace it with a plain space"),
        Some(meant) => error.help(format!("replace it with `{meant}`")),
    }
}
