//! Going on after an error, so that one mistake gives one message and hides no other.

use super::lexer::MOST_ERRORS;
use super::parser::{Enclosure, Parsed, Parser};
use super::token::{Kind, Token};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

const NO_SEMICOLON: &str = "expected `;` after this statement";

impl Parser<'_> {
    /// Expects a `;`. If it is all that is missing, the next statement is read as usual.
    pub fn semicolon(&mut self) -> Parsed<()> {
        if self.eat(";") {
            return Ok(());
        }
        let next = self.peek();
        let ends_here =
            next.starts_line || next.starts_statement() || self.at("}") || self.at("else");
        if !ends_here || self.at("{") {
            return Err(self.fail(self.expected("`;`")));
        }
        let error = Diagnostic::error(self.after_previous(), NO_SEMICOLON);
        let error = error.help("add the missing `;`");
        self.fail(error.edit(self.after_previous(), ";"));
        Ok(())
    }

    /// Reads the rest of a statement whose first word was an error. A language that has that word
    /// may need no `;`, which is then a part of the same mistake.
    pub fn with_one_error<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let count = self.errors.len();
        let result = read(self);
        if let Some([first, next]) = self.errors.get_mut(count.saturating_sub(1)..)
            && next.message == NO_SEMICOLON
        {
            first.edits.append(&mut next.edits);
            self.errors.pop();
        }
        result
    }

    /// Expects the `}` for the `{` at position `open`.
    pub fn close_block(&mut self, open: usize) {
        let opened = self.tokens[open].span;
        if self.at("}") {
            if self.peek().starts_line && self.peek().indentation < self.header_indentation(open) {
                self.misaligned.push((opened, self.peek().span));
            }
            self.advance();
            return;
        }
        // A block that lacks its `}` takes that of the block around it, as the indentation shows.
        let suspect = self.misaligned.iter().find(|(inner, _)| *inner > opened);
        let error = match suspect {
            Some(&(inner, taken)) => Diagnostic::error(inner, "this `{` is never closed")
                .label(taken, "by its indentation, this closes an outer block")
                .label(opened, "which leaves this one open"),
            None => Diagnostic::error(opened, "this `{` is never closed")
                .label(self.peek().span, "the file ends here"),
        };
        self.fail(error.help("add the missing `}`"));
    }

    /// Reads a `}` at the top level.
    pub fn stray_brace(&mut self) {
        let stray = self.peek().span;
        let error = match self.unopened_block() {
            None => Diagnostic::error(stray, "this `}` closes nothing")
                .help("remove it, or add the missing `{`"),
            Some((last, close)) => {
                // Since then, statements have been read as if they were a block further out.
                let is_echo = |error: &Diagnostic| {
                    error.span == Some(last.after()) && error.message == NO_SEMICOLON
                        || error.span > Some(last) && error.message.contains("outside a")
                };
                self.errors.retain(|error| !is_echo(error));
                Diagnostic::error(last.after(), "a `{` is missing here")
                    .label(close, "by its indentation, this closes it")
                    .help("add the missing `{`")
                    .edit(last.after(), " {")
            }
        };
        self.fail(error);
        self.advance();
    }

    /// Before a stray `}`: the last token of a header that is laid out as if it had a `{`, and the
    /// `}` under that header.
    fn unopened_block(&self) -> Option<(Span, Span)> {
        let tokens = &self.tokens;
        let is_close = |at: &usize| tokens[*at].starts_line && tokens[*at].spelling() == "}";
        let header = |close: usize| {
            let is_level =
                |it: &Token| it.starts_line && it.indentation <= tokens[close].indentation;
            tokens[..close].iter().rposition(is_level)
        };
        if !is_close(&self.position) || self.errors.len() >= MOST_ERRORS {
            return None;
        }
        (header(self.position)? + 1..=self.position)
            .filter(is_close)
            .find_map(|close| {
                let first = header(close)
                    .filter(|&it| tokens[it].indentation == tokens[close].indentation)?;
                let inside = &tokens[first + 1..close];
                let count = |brace| inside.iter().filter(|it| it.spelling() == brace).count();
                let body = (first + 1..close).find(|&at| tokens[at].starts_line)?;
                let last = &tokens[body - 1];
                (count("{") == count("}") && matches!(last.spelling(), ")" | "else" | "do"))
                    .then_some((last.span, tokens[close].span))
            })
    }

    /// A condition may take several lines, of which the first has the statement's indentation.
    fn header_indentation(&self, open: usize) -> u32 {
        let condition = open
            .checked_sub(1)
            .filter(|&before| self.tokens[before].spelling() == ")")
            .and_then(|close| self.opening_parenthesis(close));
        self.tokens[condition.unwrap_or(open)].indentation
    }

    /// Skips the rest of the statement that began at `start`, but still reads the blocks in it.
    pub fn skip_statement(&mut self, start: usize) {
        let mut open = Brackets::default();
        for token in &self.tokens[start..self.position] {
            open.count(token.spelling());
        }
        let first = self.tokens[start].clone();
        let in_header = |open: &Brackets| first.spelling() == "for" && open.parentheses > 0;
        while !self.at_end() {
            let next = self.peek();
            let is_new_statement = self.position > start
                && next.starts_line
                && (next.starts_statement()
                    || next.kind == Kind::Name
                        && next.indentation <= first.indentation
                        && open.braces == 0
                        && self.previous().spelling() != ",");
            if is_new_statement || self.at("}") && open.braces == 0 {
                return;
            }
            if self.at("{") && !self.at_environment() {
                self.within(Enclosure::Unknown, |parser| {
                    parser.nested(Parser::block).ok();
                });
                let goes_on = matches!(self.peek().spelling(), "else" | ")" | "]" | "," | ";");
                if !goes_on && open.braces == 0 {
                    return;
                }
                continue;
            }
            let ends = self.at(";") && !in_header(&open);
            open.count(self.peek().spelling());
            self.advance();
            if ends && !self.at("else") {
                return;
            }
        }
        self.failed_at = Some(self.position);
    }
}

/// How many are open.
#[derive(Default)]
struct Brackets {
    parentheses: usize,
    braces: usize,
}

impl Brackets {
    fn count(&mut self, spelling: &str) {
        match spelling {
            "(" => self.parentheses += 1,
            ")" => self.parentheses = self.parentheses.saturating_sub(1),
            "{" => self.braces += 1,
            "}" => self.braces = self.braces.saturating_sub(1),
            _ => {}
        }
    }
}
