//! Expressions.

use super::ast::*;
use super::{Call, Parser};
use crate::languages::common::cursor::Parsed;
use crate::languages::common::lexer::Kind;
use crate::text::diagnostic::Diagnostic;

/// Those of an `if` or an `elseif`. Elsewhere the last is missing.
const COMPARISONS: [(&str, Binary); 6] = [
    ("==", Binary::Equal),
    ("<", Binary::Less),
    ("<=", Binary::LessOrEqual),
    (">", Binary::Greater),
    (">=", Binary::GreaterOrEqual),
    ("=", Binary::Equal),
];

const PREDEFINED: [(&str, Predefined); 7] = [
    ("append", Predefined::Append),
    ("length", Predefined::Length),
    ("read", Predefined::Read),
    ("open", Predefined::Open),
    ("string_to_int", Predefined::StringToInt),
    ("int_to_string", Predefined::IntToString),
    ("float_to_int", Predefined::FloatToInt),
];

type Rule<'a> = fn(&mut Parser<'a>) -> Parsed<Expression<'a>>;

pub fn chain<'a>(first: Expression<'a>, rest: Vec<(Binary, Expression<'a>)>) -> Expression<'a> {
    if rest.is_empty() {
        return first;
    }
    Term::Chain(Box::new(first), rest).into()
}

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Expression<'a>> {
        self.operands(&[("or", Binary::Or)], Self::both)
    }

    fn both(&mut self) -> Parsed<Expression<'a>> {
        self.operands(&[("and", Binary::And)], Self::comparison)
    }

    fn comparison(&mut self) -> Parsed<Expression<'a>> {
        let comparisons = &COMPARISONS[..COMPARISONS.len() - usize::from(!self.in_condition)];
        let left = self.sum()?;
        let Some(operator) = self.cursor.choose(comparisons) else {
            return Ok(left);
        };
        let right = self.sum()?;
        let next = self.cursor.peek().span;
        if self.cursor.choose(comparisons).is_some() {
            let error = Diagnostic::error(next, "syntax error: comparisons cannot be chained");
            return Err(self.cursor.report(error.help("join them with `and`")));
        }
        Ok(chain(left, vec![(operator, right)]))
    }

    fn sum(&mut self) -> Parsed<Expression<'a>> {
        let operators = [("+", Binary::Add), ("-", Binary::Subtract)];
        self.operands(&operators, Self::product)
    }

    fn product(&mut self) -> Parsed<Expression<'a>> {
        let operators = [("*", Binary::Multiply), ("/", Binary::Divide)];
        self.operands(&operators, Self::unary)
    }

    fn operands(&mut self, operators: &[(&str, Binary)], rule: Rule<'a>) -> Parsed<Expression<'a>> {
        let first = rule(self)?;
        let mut rest = Vec::new();
        while let Some(operator) = self.cursor.choose(operators) {
            rest.push((operator, rule(self)?));
        }
        Ok(chain(first, rest))
    }

    /// Every cycle of the grammar passes through here.
    fn nested(&mut self, rule: Rule<'a>) -> Parsed<Expression<'a>> {
        self.cursor.descend()?;
        let inner = rule(self)?;
        self.cursor.ascend();
        Ok(inner)
    }

    fn unary(&mut self) -> Parsed<Expression<'a>> {
        if !self.cursor.eat("-") {
            return self.postfix();
        }
        let operand = self.nested(Self::unary)?;
        let negated = match operand.term {
            Term::Int(int) => Term::Int(-int),
            Term::Float(float) => Term::Float(-float),
            _ => Term::Negate(Box::new(operand)),
        };
        Ok(negated.into())
    }

    fn postfix(&mut self) -> Parsed<Expression<'a>> {
        let list = self.atom()?;
        let mut indices = Vec::new();
        while self.cursor.eat("[") {
            indices.push((Binary::Index, self.enclosed("]")?));
        }
        Ok(chain(list, indices))
    }

    fn enclosed(&mut self, close: &str) -> Parsed<Expression<'a>> {
        let inner = self.nested(Self::expression)?;
        self.cursor.expect(close)?;
        Ok(inner)
    }

    fn atom(&mut self) -> Parsed<Expression<'a>> {
        let token = self.cursor.peek();
        let term = match token.kind {
            Kind::Int => Term::Int(self.cursor.int(i64::MAX)?),
            Kind::Real => Term::Float(self.cursor.advance().text.parse().unwrap_or_default()),
            Kind::String => {
                let literal = self.cursor.advance().text;
                Term::Text(literal[1..literal.len() - 1].replace("\\n", "\n"))
            }
            Kind::Name if self.cursor.peek_ahead(1).text == "(" => self.call()?,
            Kind::Name => self.scope.read(self.cursor.advance().text),
            _ if self.cursor.eat("true") => Term::Bool(true),
            _ if self.cursor.eat("false") => Term::Bool(false),
            _ if self.cursor.eat("[") => Term::List(self.items("]")?),
            _ if self.cursor.eat("(") => return self.enclosed(")"),
            _ => self.predefined()?,
        };
        Ok(term.into())
    }

    fn call(&mut self) -> Parsed<Term<'a>> {
        let name = self.cursor.advance();
        self.cursor.expect("(")?;
        let arguments = self.items(")")?;
        self.calls.push(Call {
            name,
            arguments: arguments.len(),
            statement: self.cursor.statement.unwrap_or(name.span),
        });
        Ok(Term::Call(name.text, arguments))
    }

    fn predefined(&mut self) -> Parsed<Term<'a>> {
        let name = self.cursor.peek();
        let Some(function) = self.cursor.choose(&PREDEFINED) else {
            return Err(self.cursor.expected("an expression"));
        };
        self.cursor.expect("(")?;
        let arguments = self.items(")")?;
        if arguments.len() != function.arity() {
            return Err(self.wrong_count(name, function.arity(), arguments.len()));
        }
        Ok(Term::Predefined(function, arguments))
    }

    fn items(&mut self, close: &str) -> Parsed<Vec<Expression<'a>>> {
        let mut items = Vec::new();
        while self.cursor.more_items(items.is_empty(), close)? {
            items.push(self.nested(Self::expression)?);
        }
        Ok(items)
    }
}
