//! The grammar of statements.

use super::Mode;
use super::ast::{
    Case, Declaration, Expression, ExpressionKind, Method, Name, Statement, StatementKind,
};
use super::habits::METHOD_HELP;
use super::parser::{Enclosure, Parsed, Parser};
use super::token::{Kind, STATEMENT_KEYWORDS};
use crate::text::diagnostic::Diagnostic;

impl Parser<'_> {
    pub fn file(&mut self) -> Vec<Statement> {
        let mut statements = self.statements(&["}"]);
        while !self.at_end() {
            self.stray_brace();
            statements.append(&mut self.statements(&["}"]));
        }
        statements
    }

    fn statements(&mut self, until: &[&str]) -> Vec<Statement> {
        let mut statements = Vec::new();
        loop {
            if until.contains(&"case") {
                self.mend_case_label();
            }
            if self.at_end() || until.contains(&self.peek().spelling()) {
                return statements;
            }
            statements.push(self.statement(|parser| parser.nested(Self::statement_kind)));
        }
    }

    /// A statement with an error becomes an empty one.
    fn statement(&mut self, read: fn(&mut Self) -> Parsed<StatementKind>) -> Statement {
        let (position, start) = (self.position, self.peek().span);
        let kind = read(self).unwrap_or_else(|_| {
            self.skip_statement(position);
            StatementKind::Empty
        });
        let span = self.since(start);
        Statement { kind, span }
    }

    /// What an `if` or a loop controls. With its braces it is one level of nesting, not two.
    fn body(&mut self) -> Box<Statement> {
        Box::new(self.statement(|parser| match parser.at("{") {
            true => parser.statement_kind(),
            false => parser.nested(Self::statement_kind),
        }))
    }

    fn statement_kind(&mut self) -> Parsed<StatementKind> {
        self.mend_keyword(&STATEMENT_KEYWORDS);
        match self.peek().spelling() {
            ";" => self.semicolon().map(|()| StatementKind::Empty),
            "{" if !self.at_environment() => self.block().map(StatementKind::Block),
            "var" | "final" => {
                let is_final = self.at("final");
                self.advance();
                self.skip_foreign_keyword();
                self.declarations(is_final)
            }
            "if" => self.branches(),
            "while" | "do" | "for" => self.repetition(None),
            "switch" => self.switch(),
            "break" | "continue" => self.jump(),
            "return" => self.return_statement(),
            "synchronized" => Ok(StatementKind::Synchronized {
                lock: self.header()?,
                body: self.body(),
            }),
            "case" | "default" if self.enclosures.last() == Some(&Enclosure::Unknown) => {
                self.case_label().map(|_| StatementKind::Empty)
            }
            _ if self.at_method() || self.at_typed_method() => self.declarations(false),
            _ if self.peek().kind == Kind::Name
                && self.ahead(1).spelling() == ":"
                && self.ahead(2).spelling() != "=" =>
            {
                let label = self.name()?;
                self.advance();
                self.repetition(Some(label))
            }
            _ if self.skip_foreign_keyword() => {
                self.with_one_error(|parser| parser.declarations(false))
            }
            _ => {
                let expression = self.assignment()?;
                self.semicolon()?;
                Ok(StatementKind::Expression(expression))
            }
        }
    }

    pub fn block(&mut self) -> Parsed<Vec<Statement>> {
        let open = self.position;
        self.expect("{")?;
        let statements = self.statements(&["}"]);
        self.close_block(open);
        Ok(statements)
    }

    /// Whether a `{` where a block could be starts an environment instead.
    pub fn at_environment(&self) -> bool {
        match [1, 2, 3].map(|distance| self.ahead(distance).spelling()) {
            ["}", ";" | "->", _] => true,
            [_, ":", "while" | "do" | "for"] => false,
            [_, ":", _] => self.ahead(1).kind == Kind::Name,
            _ => false,
        }
    }

    /// Whether `name(a, b) {` comes next.
    pub fn at_method(&self) -> bool {
        if self.peek().kind != Kind::Name || self.ahead(1).spelling() != "(" {
            return false;
        }
        let mut close = 2;
        while self.ahead(close).kind == Kind::Name || self.ahead(close).spelling() == "," {
            close += 1;
        }
        self.ahead(close).spelling() == ")" && self.ahead(close + 1).spelling() == "{"
    }

    fn declarations(&mut self, is_final: bool) -> Parsed<StatementKind> {
        if self.at_method() || self.at_typed_method() {
            if self.previous().spelling() == "var" {
                let error = Diagnostic::error(self.previous().span, "a method has no `var`");
                let gap = self.previous().span.to(self.peek().span.before());
                self.report(error.help(METHOD_HELP).edit(gap, ""));
            }
            let name = self.name()?;
            let kind = self.method(Some(name.clone()))?;
            let span = self.since(name.span);
            let value = Some(Expression { kind, span });
            return Ok(StatementKind::Declare(vec![Declaration {
                name,
                is_final,
                value,
            }]));
        }
        let mut declarations = vec![self.declaration(is_final)?];
        while self.eat(",") {
            declarations.push(self.declaration(is_final)?);
        }
        self.semicolon()?;
        Ok(StatementKind::Declare(declarations))
    }

    fn declaration(&mut self, is_final: bool) -> Parsed<Declaration> {
        let name = self.name()?;
        let value = self.eat("=").then(|| self.assignment()).transpose()?;
        if is_final && value.is_none() {
            let error = self.expected("`=`");
            return Err(self.fail(error.help("a final gets its value where it is declared")));
        }
        Ok(Declaration {
            name,
            is_final,
            value,
        })
    }

    /// The parameters and the body.
    pub fn method(&mut self, name: Option<Name>) -> Parsed<ExpressionKind> {
        let parameters = self.list(("(", ")"), Self::parameter)?;
        let body = self.within(Enclosure::Method, Self::block)?;
        Ok(ExpressionKind::Method(Box::new(Method {
            name,
            parameters,
            body,
        })))
    }

    /// A keyword and the expression in parentheses after it.
    fn header(&mut self) -> Parsed<Expression> {
        self.advance();
        self.bracketed("(", ")")
    }

    fn branches(&mut self) -> Parsed<StatementKind> {
        let mut arms = Vec::new();
        let otherwise = loop {
            arms.push((self.header()?, *self.body()));
            self.mend_keyword(&["else"]);
            if !self.eat("else") {
                break None;
            }
            self.mend_keyword(&["if"]);
            if !self.at("if") {
                break Some(self.body());
            }
        };
        Ok(StatementKind::If { arms, otherwise })
    }

    fn repetition(&mut self, label: Option<Name>) -> Parsed<StatementKind> {
        let enclosure = Enclosure::Loop(label.as_ref().map(|label| label.text.clone()));
        if self.at("while") {
            let condition = self.header()?;
            let body = self.within(enclosure, Self::body);
            Ok(StatementKind::While {
                label,
                condition,
                body,
            })
        } else if self.eat("do") {
            let body = self.within(enclosure, Self::body);
            self.expect("while")?;
            let condition = self.bracketed("(", ")")?;
            self.semicolon()?;
            Ok(StatementKind::Do {
                label,
                body,
                condition,
            })
        } else if self.eat("for") {
            let opened = self.expect("(")?;
            let start = self.for_clause(";", Self::for_start)?;
            self.expect(";")?;
            let condition = (!self.at(";")).then(|| self.expression()).transpose()?;
            self.expect(";")?;
            let update = self.for_clause(")", Self::expression)?;
            self.close(opened, ")", "`)`")?;
            let body = self.within(enclosure, Self::body);
            Ok(StatementKind::For {
                label,
                start,
                condition,
                update,
                body,
            })
        } else {
            let error = self.expected("a loop");
            Err(self.fail(error.help("only `while`, `do` and `for` can have a label")))
        }
    }

    fn for_clause<T>(&mut self, end: &str, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while if items.is_empty() {
            !self.at(end)
        } else {
            self.eat(",")
        } {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn for_start(&mut self) -> Parsed<Statement> {
        let start = self.peek().span;
        let kind = match self.eat("var") || self.skip_foreign_keyword() {
            true => StatementKind::Declare(vec![self.declaration(false)?]),
            false => StatementKind::Expression(self.expression()?),
        };
        let span = self.since(start);
        Ok(Statement { kind, span })
    }

    fn switch(&mut self) -> Parsed<StatementKind> {
        let subject = self.header()?;
        let open = self.position;
        self.expect("{")?;
        let mut cases = Vec::new();
        let mut default = None;
        while !self.at_end() && !self.at("}") {
            let (position, start) = (self.position, self.peek().span);
            let label = self.case_label();
            match (&label, default) {
                (Err(_), _) => self.skip_statement(position),
                (Ok(_), Some(default)) => self.report(
                    Diagnostic::error(start, "nothing can follow the `default` of a switch")
                        .label(default, "this must be the last case"),
                ),
                (Ok(None), None) => default = Some(start),
                (Ok(Some(_)), None) => {}
            }
            let body = self.within(Enclosure::Switch, |parser| {
                parser.statements(&["case", "default", "}"])
            });
            cases.extend(label.ok().map(|label| Case { label, body }));
        }
        self.close_block(open);
        Ok(StatementKind::Switch { subject, cases })
    }

    fn case_label(&mut self) -> Parsed<Option<Expression>> {
        self.mend_case_label();
        let label = if self.eat("case") {
            Some(self.expression()?)
        } else if self.eat("default") {
            None
        } else {
            return Err(self.fail(self.expected("`case` or `default`")));
        };
        self.expect(":")?;
        Ok(label)
    }

    fn jump(&mut self) -> Parsed<StatementKind> {
        let (word, span) = (self.peek().spelling(), self.advance());
        // A name that starts a longer statement on the next line means that the `;` is missing.
        let has_label = self.peek().kind == Kind::Name
            && (!self.peek().starts_line || self.ahead(1).spelling() == ";");
        let label = has_label.then(|| self.name()).transpose()?;
        let outwards = self.enclosures.iter().rev();
        let has_target = outwards
            .take_while(|enclosure| **enclosure != Enclosure::Method)
            .any(|enclosure| match (enclosure, &label) {
                (Enclosure::Loop(name), Some(label)) => name.as_ref() == Some(&label.text),
                (Enclosure::Switch, _) => label.is_none() && word == "break",
                _ => true,
            });
        if !has_target {
            self.report(match &label {
                Some(Name { text, span }) => Diagnostic::error(
                    *span,
                    format!("no loop around this `{word}` has the label `{text}`"),
                ),
                None => Diagnostic::error(span, format!("`{word}` outside a loop")),
            });
        }
        self.semicolon()?;
        Ok(match word {
            _ if !has_target => StatementKind::Empty,
            "break" => StatementKind::Break(label),
            _ => StatementKind::Continue(label),
        })
    }

    fn return_statement(&mut self) -> Parsed<StatementKind> {
        let span = self.advance();
        let may_be_method = |one: &Enclosure| matches!(one, Enclosure::Method | Enclosure::Unknown);
        let is_top_level = !self.enclosures.iter().any(may_be_method);
        if self.mode == Mode::File && is_top_level {
            self.report(Diagnostic::error(span, "`return` outside a method"));
        }
        let is_bare = self.at(";") || self.at("}") || self.peek().starts_statement();
        self.interface.returns_value |= is_top_level && !is_bare;
        let value = (!is_bare).then(|| self.assignment()).transpose()?;
        self.semicolon()?;
        Ok(StatementKind::Return(value))
    }
}
