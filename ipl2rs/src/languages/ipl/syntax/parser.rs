//! The parser's state: where it is, what encloses that place, and how deep the tree has grown.

use super::Mode;
use super::ast::Name;
use super::lexer::MOST_ERRORS;
use super::token::{Kind, Token};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;
use crate::unit::Interface;

/// Later passes recurse over the tree, so its depth is limited here.
pub const MOST_NESTING: usize = 500;
/// For operators that group to the left, as in `a + b + c`.
pub const LONGEST_CHAIN: usize = 50_000;

/// An error has been recorded, and the statement that it is in is given up.
pub struct Reported;
pub type Parsed<T> = Result<T, Reported>;

/// Something that a `break`, `continue` or `return` can leave.
#[derive(PartialEq)]
pub enum Enclosure {
    Method,
    Loop(Option<String>),
    Switch,
    /// The body of a statement that could not be read.
    Unknown,
}

pub struct Parser<'a> {
    text: &'a str,
    pub tokens: Vec<Token>,
    pub position: usize,
    pub mode: Mode,
    pub errors: Vec<Diagnostic>,
    pub interface: Interface,
    pub enclosures: Vec<Enclosure>,
    /// Pairs of braces whose `}` is further left than the line of their `{`.
    pub misaligned: Vec<(Span, Span)>,
    nesting: usize,
    /// The most links on a path down the chain that is being read.
    links: usize,
    /// The position of the last syntax error. A second one there would be its echo.
    pub failed_at: Option<usize>,
    has_stopped: bool,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, tokens: Vec<Token>, mode: Mode) -> Parser<'a> {
        Parser {
            text,
            tokens,
            position: 0,
            mode,
            errors: Vec::new(),
            interface: Interface::default(),
            enclosures: Vec::new(),
            misaligned: Vec::new(),
            nesting: 0,
            links: 0,
            failed_at: None,
            has_stopped: false,
        }
    }

    pub fn peek(&self) -> &Token {
        self.ahead(0)
    }

    pub fn ahead(&self, distance: usize) -> &Token {
        &self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    pub fn previous(&self) -> &Token {
        &self.tokens[self.position.saturating_sub(1)]
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    pub fn at(&self, spelling: &str) -> bool {
        self.peek().spelling() == spelling
    }

    pub fn at_end(&self) -> bool {
        self.peek().kind == Kind::End
    }

    pub fn advance(&mut self) -> Span {
        let span = self.peek().span;
        self.position += usize::from(!self.at_end());
        span
    }

    pub fn eat(&mut self, spelling: &str) -> bool {
        let found = self.at(spelling);
        self.position += usize::from(found);
        found
    }

    pub fn expect(&mut self, spelling: &str) -> Parsed<Span> {
        match self.at(spelling) {
            true => Ok(self.advance()),
            false => Err(self.fail(self.expected(&format!("`{spelling}`")))),
        }
    }

    /// From `start` to the last token read.
    pub fn since(&self, start: Span) -> Span {
        let end = self.previous().span.end.max(start.end);
        Span { end, ..start }
    }

    pub fn name(&mut self) -> Parsed<Name> {
        let span = self.peek().span;
        let text = self.text(span).to_owned();
        match self.peek().kind {
            Kind::Name => {}
            Kind::Keyword(word) if !self.peek().starts_line => {
                let message = format!("`{word}` is a reserved word and cannot be a name");
                self.report(Diagnostic::error(span, message).help("choose another name"));
            }
            _ => return Err(self.fail(self.expected("a name"))),
        }
        self.advance();
        Ok(Name { text, span })
    }

    /// Items separated by commas, between `open` and `close`.
    pub fn list<T>(
        &mut self,
        (open, close): (&str, &str),
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let opened = self.expect(open)?;
        let mut items = Vec::new();
        while !self.at(close) {
            items.push(item(self)?);
            if !self.eat(",") {
                break;
            }
            if self.at(close) {
                let message = "a list cannot end with a comma";
                let comma = self.previous().span;
                self.report(
                    Diagnostic::error(comma, message)
                        .help("remove it")
                        .edit(comma, ""),
                );
            }
        }
        self.close(opened, close, &format!("`,` or `{close}`"))?;
        Ok(items)
    }

    /// Expects the bracket that matches the one at `opened`.
    pub fn close(&mut self, opened: Span, bracket: &str, wanted: &str) -> Parsed<()> {
        if self.eat(bracket) {
            return Ok(());
        }
        let mut error = self.expected(wanted);
        if self.peek().starts_line {
            error.span = Some(self.after_previous());
        }
        Err(self.fail(error.label(opened, "opened here")))
    }

    pub fn after_previous(&self) -> Span {
        self.previous().span.after()
    }

    pub fn within<T>(&mut self, enclosure: Enclosure, read: impl FnOnce(&mut Self) -> T) -> T {
        self.enclosures.push(enclosure);
        let result = read(self);
        self.enclosures.pop();
        result
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting > MOST_NESTING {
            return Err(self.too_deep());
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }

    pub fn too_deep(&mut self) -> Reported {
        let message = format!("this is nested too deeply: the limit is {MOST_NESTING} levels");
        let help = "move a part of it into a variable or a method";
        self.stop(Diagnostic::error(self.peek().span, message).help(help))
    }

    /// Reads a chain, which calls [`Self::link`] each time that it puts a node on top of the rest.
    pub fn chain<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let beside = std::mem::take(&mut self.links);
        let result = read(self);
        self.links = self.links.max(beside);
        result
    }

    pub fn link(&mut self) -> Parsed<()> {
        self.links += 1;
        if self.links <= LONGEST_CHAIN {
            return Ok(());
        }
        let message =
            format!("this expression is too long: the limit is {LONGEST_CHAIN} operators in a row");
        let help = "split it into several statements";
        Err(self.stop(Diagnostic::error(self.previous().span, message).help(help)))
    }

    /// Records an error that does not disturb parsing.
    pub fn report(&mut self, error: Diagnostic) {
        if !self.has_stopped && self.errors.len() < MOST_ERRORS {
            self.errors.push(error);
        }
    }

    /// Records an error at the next token, unless an earlier one explains it.
    pub fn fail(&mut self, error: Diagnostic) -> Reported {
        let is_explained = self.failed_at == Some(self.position)
            || self.peek().kind == Kind::Invalid
            || self.previous().kind == Kind::Invalid;
        if !is_explained {
            self.report(error);
        }
        self.failed_at = Some(self.position);
        Reported
    }

    /// Records an error and gives up the rest of the file.
    fn stop(&mut self, error: Diagnostic) -> Reported {
        self.report(error);
        self.has_stopped = true;
        self.position = self.tokens.len() - 1;
        Reported
    }
}
