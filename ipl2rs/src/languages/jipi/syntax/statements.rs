//! Statements and blocks.

use super::Parser;
use super::ast::*;
use crate::languages::common::cursor::Parsed;
use crate::languages::common::lexer::{Kind, Token};
use crate::text::diagnostic::Diagnostic;

impl<'a> Parser<'a> {
    /// The statements up to one of `closers`, or to the end of the file.
    pub(super) fn block(&mut self, closers: &[&str]) -> Vec<Statement<'a>> {
        let mut block = Vec::new();
        if self.cursor.limit_nesting(self.depth, "block").is_err() {
            return block;
        }
        self.depth += 1;
        while self.cursor.start_line() && !closers.contains(&self.cursor.peek().text) {
            let line = self.cursor.line();
            block.extend(self.action().map(|action| Statement::new(line, action)));
        }
        self.depth -= 1;
        block
    }

    fn action(&mut self) -> Option<Action<'a>> {
        match self.cursor.peek().text {
            "if" => self.choice(),
            "for" => self.repetition(),
            "function" => {
                self.function();
                None
            }
            _ => {
                let action = self.simple_statement();
                self.cursor.finish_line(action)
            }
        }
    }

    fn choice(&mut self) -> Option<Action<'a>> {
        let (keyword, mark) = (self.cursor.peek(), self.scope.mark());
        let (mut arms, mut assigned) = (Vec::new(), Vec::new());
        while arms.is_empty() || self.at_later_arm() {
            arms.push(self.arm());
            assigned.push(self.scope.rewind(mark));
        }
        let mut otherwise = Vec::new();
        if self.cursor.eat("else") {
            self.cursor.finish_line(Ok(()));
            otherwise = self.block(&["end"]);
        }
        self.scope.merge(mark, &assigned);
        self.end(keyword);
        let arms = arms.into_iter().collect::<Option<_>>()?;
        Some(Action::If(arms, otherwise))
    }

    /// `else if` is refused, but then read as `elseif`, so that it causes no more errors.
    fn at_later_arm(&mut self) -> bool {
        let (first, second) = (self.cursor.peek(), self.cursor.peek_ahead(1));
        if (first.text, second.text) != ("else", "if") {
            return first.text == "elseif";
        }
        let span = first.span.to(second.span);
        let error = Diagnostic::error(span, "syntax error: JiPi has no `else if`");
        self.cursor
            .report(error.help("write `elseif`").edit(span, "elseif"));
        self.cursor.advance();
        true
    }

    fn arm(&mut self) -> Option<Arm<'a>> {
        let line = self.cursor.line();
        self.cursor.advance();
        self.in_condition = true;
        let condition = self.expression();
        self.in_condition = false;
        let condition = self.cursor.finish_line(condition);
        let block = self.block(&["elseif", "else", "end"]);
        Some(Arm {
            line,
            condition: condition?,
            block,
        })
    }

    fn repetition(&mut self) -> Option<Action<'a>> {
        let (keyword, mark) = (self.cursor.advance(), self.scope.mark());
        let header = self.loop_header();
        let header = self.cursor.finish_line(header);
        let block = self.block(&["end"]);
        self.scope.rewind(mark);
        self.end(keyword);
        header.map(|(name, list)| Action::For(name, list, block))
    }

    fn loop_header(&mut self) -> Parsed<(&'a str, Expression<'a>)> {
        let name = self.cursor.name("a name for the element")?;
        self.cursor.expect("in")?;
        let list = self.expression()?;
        self.assign(name);
        Ok((name.text, list))
    }

    fn function(&mut self) {
        let keyword = self.cursor.advance();
        if self.depth > 1 {
            let message = "syntax error: a function cannot be defined inside a block";
            let error = Diagnostic::error(keyword.span, message);
            self.cursor.report(error.help("is an `end` missing above?"));
        }
        let outer_scope = std::mem::take(&mut self.scope);
        let was_in_function = std::mem::replace(&mut self.in_function, true);
        let header = self.header();
        let header = self.cursor.finish_line(header);
        let statements = self.block(&["end"]);
        self.end(keyword);
        self.in_function = was_in_function;
        let body = std::mem::replace(&mut self.scope, outer_scope).finish(statements);
        if let Some((name, parameters)) = header {
            self.functions.push(Function {
                name,
                parameters,
                body,
            });
        }
    }

    fn end(&mut self, opener: Token) {
        if self.cursor.eat("end") {
            self.cursor.finish_line(Ok(()));
        } else if !self.cursor.has_errors() {
            // After an error, an unclosed bracket may have swallowed the `end`.
            let message = format!("syntax error: this `{}` has no `end`", opener.text);
            self.cursor.error(opener.span, message);
        }
    }

    fn simple_statement(&mut self) -> Parsed<Action<'a>> {
        let Token { kind, text, span } = self.cursor.peek();
        let misplaced = match text {
            "write" => {
                self.cursor.advance();
                return self.expression().map(Action::Write);
            }
            "return" if self.in_function => {
                self.cursor.advance();
                let value = (!self.cursor.at_line_end()).then(|| self.expression());
                return value.transpose().map(Action::Return);
            }
            "return" => "`return` is outside any function".to_owned(),
            // After an error, it may belong to a line that was meant to open a block.
            "end" if self.cursor.has_errors() => return Err(self.cursor.skip_error()),
            "end" => "this `end` has no block to close".to_owned(),
            "else" | "elseif" => format!("this `{text}` does not continue an `if`"),
            _ if self.cursor.peek_ahead(1).text != "=" => return self.expression_statement(),
            _ if kind == Kind::Keyword => format!("`{text}` is reserved, so it is no variable"),
            _ => return self.assignment(),
        };
        let message = format!("syntax error: {misplaced}");
        Err(self.cursor.error(span, message))
    }

    fn assignment(&mut self) -> Parsed<Action<'a>> {
        let name = self.cursor.name("a variable")?;
        self.cursor.expect("=")?;
        let value = self.expression()?;
        self.assign(name);
        Ok(Action::Assign(name.text, value))
    }

    fn expression_statement(&mut self) -> Parsed<Action<'a>> {
        let start = self.cursor.peek().span;
        let expression = self.expression()?;
        let span = self.cursor.span_from(start);
        let ends_with_index = self.cursor.previous().text == "]";
        if !self.cursor.eat("=") {
            return Ok(Action::Evaluate(expression));
        }
        if let Term::Chain(first, mut rest) = expression.term
            && let Some((Binary::Index, index)) = rest.pop()
            && ends_with_index
        {
            let list = super::expressions::chain(*first, rest);
            return Ok(Action::Store(Box::new([list, index, self.expression()?])));
        }
        let message = "syntax error: only a variable or an element of a list can be assigned";
        Err(self.cursor.error(span, message))
    }
}
