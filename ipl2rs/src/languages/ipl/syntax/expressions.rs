//! The grammar of expressions, from the loosest operator to the tightest.

use super::Mode;
use super::ast::{BinaryOperator, Expression, ExpressionKind, Name, UnaryOperator};
use super::literals::{TOO_LARGE, TOO_LARGE_HELP};
use super::parser::{MOST_NESTING, Parsed, Parser};
use super::token::Kind;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

/// An operator that groups to the left.
#[derive(Clone, Copy)]
enum Infix {
    Or,
    And,
    Binary(BinaryOperator),
}

/// The operator and how tightly it binds.
fn infix(spelling: &str) -> Option<(Infix, u8)> {
    use BinaryOperator::*;
    let (operator, priority) = match spelling {
        "||" => return Some((Infix::Or, 0)),
        "&&" => return Some((Infix::And, 1)),
        "|" => (BitOr, 2),
        "^" => (BitXor, 3),
        "&" => (BitAnd, 4),
        "==" => (Equal, 5),
        "!=" => (NotEqual, 5),
        "<" => (Less, 6),
        "<=" => (LessOrEqual, 6),
        ">" => (Greater, 6),
        ">=" => (GreaterOrEqual, 6),
        "<<" => (ShiftLeft, 7),
        ">>" => (ShiftRight, 7),
        ">>>" => (ShiftRightUnsigned, 7),
        "+" => (Add, 8),
        "-" => (Subtract, 8),
        "*" => (Multiply, 9),
        "/" => (Divide, 9),
        "%" => (Remainder, 9),
        _ => return None,
    };
    Some((Infix::Binary(operator), priority))
}

impl Parser<'_> {
    /// An expression inside another, or inside brackets.
    pub fn expression(&mut self) -> Parsed<Expression> {
        self.nested(Self::assignment)
    }

    pub fn bracketed(&mut self, open: &str, close: &str) -> Parsed<Expression> {
        let opened = self.expect(open)?;
        let expression = self.expression()?;
        self.close(opened, close, &format!("`{close}`"))?;
        Ok(expression)
    }

    fn node(&self, start: Span, kind: ExpressionKind) -> Expression {
        let span = self.since(start);
        Expression { kind, span }
    }

    pub fn assignment(&mut self) -> Parsed<Expression> {
        let start = self.peek().span;
        if let Some(kind) = self.foreign_lambda()? {
            return Ok(self.node(start, kind));
        }
        let left = self.conditional()?;
        // Comparisons have been taken, so a symbol that ends with `=` assigns.
        let Some(prefix) = self.peek().spelling().strip_suffix('=') else {
            return Ok(left);
        };
        if prefix.is_empty() && matches!(self.ahead(1).spelling(), "<" | ">") {
            return Err(self.fail(self.expected("a comparison")));
        }
        let operator = match infix(prefix) {
            Some((Infix::Binary(operator), _)) => Some(operator),
            _ => None,
        };
        let target = self.target(left);
        self.advance();
        let value = Box::new(self.expression()?);
        Ok(self.node(
            start,
            ExpressionKind::Assign {
                target,
                operator,
                value,
            },
        ))
    }

    /// Checks that the expression just read can be assigned to.
    fn target(&mut self, target: Expression) -> Box<Expression> {
        use ExpressionKind::{Capture, Index, Member, Name};
        let is_backwards =
            self.at("=") && self.ahead(1).kind == Kind::Name && self.ahead(2).spelling() == ";";
        let turned;
        let help = match target.kind {
            Name(_) | Member(..) | Index(..) if self.previous().spelling() != ")" => {
                return Box::new(target);
            }
            Name(_) | Member(..) | Index(..) => "remove the parentheses around it",
            Capture(_) => "it is a copy of the Rust variable: `return` the new value instead",
            _ if is_backwards => {
                let (variable, value) = (self.word(self.position + 1), self.text(target.span));
                turned = format!("the variable goes on the left: `{variable:.60} = {value:.200};`");
                &turned
            }
            _ if self.at("=") => "only a variable, `a.name` or `a[i]` can be; compare with `==`",
            _ => "only a variable, `a.name` or `a[i]` can be",
        };
        if self.previous().kind != Kind::Invalid {
            self.report(Diagnostic::error(target.span, "this cannot be assigned to").help(help));
        }
        // Even the tree of a file with errors can be lowered.
        let (kind, span) = (Name(String::new()), target.span);
        Box::new(Expression { kind, span })
    }

    fn conditional(&mut self) -> Parsed<Expression> {
        let start = self.peek().span;
        let condition = self.arrow()?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let yes = self.expression()?;
        self.expect(":")?;
        let no = self.nested(Self::conditional)?;
        let kind = ExpressionKind::Conditional(condition.into(), yes.into(), no.into());
        Ok(self.node(start, kind))
    }

    fn arrow(&mut self) -> Parsed<Expression> {
        let start = self.peek().span;
        let left = self.binary(0)?;
        if !self.eat("->") {
            return Ok(left);
        }
        let right = self.nested(Self::arrow)?;
        Ok(self.node(start, ExpressionKind::Arrow(left.into(), right.into())))
    }

    fn binary(&mut self, loosest: u8) -> Parsed<Expression> {
        self.chain(|parser| {
            let start = parser.peek().span;
            let mut tree = parser.unary()?;
            while let Some((operator, priority)) = infix(parser.peek().spelling())
                && priority >= loosest
            {
                let at = parser.advance();
                let (left, right) = (Box::new(tree), Box::new(parser.binary(priority + 1)?));
                parser.link()?;
                let kind = match operator {
                    Infix::Or => ExpressionKind::Or(left, right),
                    Infix::And => ExpressionKind::And(left, right),
                    Infix::Binary(operator) => ExpressionKind::Binary {
                        operator,
                        at,
                        left,
                        right,
                    },
                };
                tree = parser.node(start, kind);
            }
            Ok(tree)
        })
    }

    fn unary(&mut self) -> Parsed<Expression> {
        let start = self.peek().span;
        let operator = match self.peek().spelling() {
            "-" if self.ahead(1).kind == Kind::IntLimit => {
                self.position += 2;
                return Ok(self.node(start, ExpressionKind::Int(i32::MIN)));
            }
            "-" => UnaryOperator::Negate,
            "!" => UnaryOperator::Not,
            "~" => UnaryOperator::Complement,
            _ => return self.step(),
        };
        self.advance();
        let operand = self.nested(Self::unary)?;
        Ok(self.node(start, ExpressionKind::Unary(operator, operand.into())))
    }

    fn step(&mut self) -> Parsed<Expression> {
        let amount = |parser: &Self| match parser.peek().spelling() {
            "++" => Some(1),
            "--" => Some(-1),
            _ => None,
        };
        let start = self.peek().span;
        let before = amount(self);
        let is_prefix = before.is_some();
        self.position += usize::from(is_prefix);
        let operand = self.chain(Self::suffixes)?;
        let Some(by) = before.or(amount(self)) else {
            return Ok(operand);
        };
        let target = self.target(operand);
        self.position += usize::from(!is_prefix);
        Ok(self.node(
            start,
            ExpressionKind::Step {
                target,
                by,
                is_prefix,
            },
        ))
    }

    fn suffixes(&mut self) -> Parsed<Expression> {
        let start = self.peek().span;
        let mut tree = self.primary()?;
        for _ in 0..=MOST_NESTING {
            let kind = if self.eat(".") {
                ExpressionKind::Member(tree.into(), self.name()?)
            } else if self.at("[") {
                ExpressionKind::Index(tree.into(), self.bracketed("[", "]")?.into())
            } else if self.at("(") {
                ExpressionKind::Call(tree.into(), self.list(("(", ")"), Self::expression)?)
            } else {
                return Ok(tree);
            };
            self.link()?;
            tree = self.node(start, kind);
        }
        Err(self.too_deep())
    }

    fn primary(&mut self) -> Parsed<Expression> {
        let start = self.peek().span;
        let kind = match self.peek().spelling() {
            "(" => return self.bracketed("(", ")"),
            "[" => ExpressionKind::Array(self.list(("[", "]"), Self::expression)?),
            "{" => ExpressionKind::Environment(self.list(("{", "}"), Self::pair)?),
            "new" => self.new_array()?,
            "lambda" => {
                self.advance();
                self.method(None)?
            }
            _ => self.atom()?,
        };
        Ok(self.node(start, kind))
    }

    fn pair(&mut self) -> Parsed<(Name, Expression)> {
        let name = self.name()?;
        self.expect(":")?;
        Ok((name, self.expression()?))
    }

    fn new_array(&mut self) -> Parsed<ExpressionKind> {
        self.advance();
        self.expect("array")?;
        let mut sizes = Vec::new();
        while sizes.is_empty() || self.at("[") {
            if sizes.len() == MOST_NESTING {
                return Err(self.too_deep());
            }
            sizes.push(self.bracketed("[", "]")?);
        }
        Ok(ExpressionKind::NewArray(sizes))
    }

    /// An expression of one token.
    fn atom(&mut self) -> Parsed<ExpressionKind> {
        let span = self.peek().span;
        let kind = match &self.peek().kind {
            Kind::Name => ExpressionKind::Name(self.text(span).to_owned()),
            Kind::Int(value) => ExpressionKind::Int(*value),
            Kind::Float(value) => ExpressionKind::Float(*value),
            Kind::String(text) => ExpressionKind::String(text.clone()),
            Kind::Keyword("true") => ExpressionKind::Boolean(true),
            Kind::Keyword("false") => ExpressionKind::Boolean(false),
            Kind::Keyword("this") => ExpressionKind::This,
            Kind::Keyword("null") | Kind::Invalid => ExpressionKind::Null,
            Kind::IntLimit => {
                self.report(Diagnostic::error(span, TOO_LARGE).help(TOO_LARGE_HELP));
                ExpressionKind::Null
            }
            Kind::Capture => {
                if self.mode == Mode::File {
                    let error = Diagnostic::error(span, "a name cannot start with `$`");
                    self.report(error.help("only `ipl!` can capture a Rust variable"));
                }
                let name = self.text(span)[1..].to_owned();
                if self.mode == Mode::Block && !self.interface.captures.contains(&name) {
                    self.interface.captures.push(name.clone());
                }
                ExpressionKind::Capture(name)
            }
            _ => return Err(self.fail(self.expected("an expression"))),
        };
        self.advance();
        Ok(kind)
    }
}
