//! Expressions, and the check that no string stands where a number is wanted.

use super::Parser;
use super::ast::*;
use crate::languages::common::cursor::Parsed;
use crate::languages::common::lexer::{Kind, Token};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

/// The loosest first.
const LEVELS: [&[(&str, Binary)]; 8] = [
    &[("or", Binary::Or)],
    &[("and", Binary::And)],
    &[("xor", Binary::Xor)],
    &[("=", Binary::Equal), ("<>", Binary::NotEqual)],
    &[
        ("<", Binary::Less),
        ("<=", Binary::LessOrEqual),
        (">", Binary::Greater),
        (">=", Binary::GreaterOrEqual),
    ],
    &[("&", Binary::Join)],
    &[("+", Binary::Add), ("-", Binary::Subtract)],
    &[
        ("*", Binary::Multiply),
        ("/", Binary::Divide),
        ("\\", Binary::Quotient),
    ],
];

const UNARY: [(&str, Unary); 3] = [("+", Unary::Plus), ("-", Unary::Minus), ("not", Unary::Not)];

const FUNCTIONS: [(&str, Function); 19] = [
    ("abs", Function::Abs),
    ("sqrt", Function::Real("sqrt")),
    ("sin", Function::Real("sin")),
    ("cos", Function::Real("cos")),
    ("tan", Function::Real("tan")),
    ("asin", Function::Real("asin")),
    ("acos", Function::Real("acos")),
    ("atan", Function::Real("atan")),
    ("chr", Function::Chr),
    ("asc", Function::Asc),
    ("len", Function::Len),
    ("left", Function::Left),
    ("mid", Function::Mid),
    ("right", Function::Right),
    ("iif", Function::Iif),
    ("_tape", Function::Tape),
    ("_stack", Function::Stack),
    ("_pop", Function::Pop),
    ("_peek", Function::Peek),
];

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        self.chain(0)
    }

    /// An expression that will be converted to `wanted`.
    pub(super) fn expression_for(&mut self, wanted: Type) -> Parsed<Expression> {
        self.operand(wanted.refuses_strings(), Self::expression)
    }

    fn operand(
        &mut self,
        refuses_strings: bool,
        parse: impl FnOnce(&mut Self) -> Parsed<Expression>,
    ) -> Parsed<Expression> {
        let start = self.cursor.peek().span;
        let operand = parse(self)?;
        if refuses_strings {
            self.refuse_string(&operand, self.cursor.span_from(start))?;
        }
        Ok(operand)
    }

    /// What comes from the stack, the tape or `iif` is checked when the program runs.
    fn refuse_string(&mut self, expression: &Expression, span: Span) -> Parsed<()> {
        use Function::{Chr, Left, Mid, Right};
        let is_string = match &expression.term {
            Term::Text(_) | Term::Call(Chr | Left | Mid | Right, _) => true,
            Term::Variable(variable) => self.program.variables[*variable].1 == Type::Text,
            Term::Chain(_, rest) => rest[0].0 == Binary::Join,
            _ => false,
        };
        if !is_string {
            return Ok(());
        }
        let error = Diagnostic::error(span, "type mismatch: expected a number, found a string")
            .help("`&` joins strings, and `@()` and `#()` parse them");
        Err(self.cursor.report(error))
    }

    fn chain(&mut self, level: usize) -> Parsed<Expression> {
        let Some(operators) = LEVELS.get(level) else {
            return self.unary();
        };
        let refuses_strings = operators[0].1.refuses_strings();
        let start = self.cursor.peek().span;
        let first = self.chain(level + 1)?;
        let first_span = self.cursor.span_from(start);
        let mut rest = Vec::new();
        while let Some(operator) = self.cursor.choose(operators) {
            if refuses_strings && rest.is_empty() {
                self.refuse_string(&first, first_span)?;
            }
            let operand = self.operand(refuses_strings, |parser| parser.chain(level + 1))?;
            rest.push((operator, operand));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Term::Chain(Box::new(first), rest).into())
    }

    /// Every cycle of the grammar passes through here.
    fn nested(
        &mut self,
        refuses_strings: bool,
        parse: fn(&mut Self) -> Parsed<Expression>,
    ) -> Parsed<Expression> {
        self.cursor.descend()?;
        let operand = self.operand(refuses_strings, parse)?;
        self.cursor.ascend();
        Ok(operand)
    }

    fn unary(&mut self) -> Parsed<Expression> {
        if let Some(operator) = self.cursor.choose(&UNARY) {
            let operand = self.nested(operator != Unary::Not, Self::unary)?;
            return Ok(Term::Unary(operator, Box::new(operand)).into());
        }
        let start = self.cursor.peek().span;
        let base = self.primary()?;
        let base_span = self.cursor.span_from(start);
        if !self.cursor.eat("^") {
            return Ok(base);
        }
        self.refuse_string(&base, base_span)?;
        let exponent = self.nested(true, Self::unary)?;
        Ok(Term::Chain(Box::new(base), vec![(Binary::Power, exponent)]).into())
    }

    fn primary(&mut self) -> Parsed<Expression> {
        if let Some(kind) = self.cursor.choose(&[("@", Type::Int), ("#", Type::Real)]) {
            return Ok(Term::Parse(kind, Box::new(self.parenthesized()?)).into());
        }
        let term = match self.cursor.peek().kind {
            Kind::Int => Term::Int(self.cursor.int(i32::MAX)?),
            Kind::Real => Term::Real(self.cursor.advance().text.parse().unwrap_or_default()),
            Kind::String => {
                let literal = self.cursor.advance();
                Term::Text(self.unescape(literal)?)
            }
            Kind::Name if self.cursor.peek_ahead(1).text == "(" => self.call()?,
            Kind::Name => Term::Variable(self.variable()?),
            _ if self.cursor.peek().text == "(" => return self.parenthesized(),
            _ => return Err(self.cursor.expected("an expression")),
        };
        Ok(term.into())
    }

    fn parenthesized(&mut self) -> Parsed<Expression> {
        self.cursor.expect("(")?;
        let inner = self.nested(false, Self::expression)?;
        self.cursor.expect(")")?;
        Ok(inner)
    }

    fn call(&mut self) -> Parsed<Term> {
        let Token { text, span, .. } = self.cursor.peek();
        let Some(function) = self.cursor.choose(&FUNCTIONS) else {
            let known = FUNCTIONS.map(|(name, _)| name).join(", ");
            let error = Diagnostic::error(span, format!("undeclared function `{text}`"))
                .help(format!("the functions are {known}"));
            return Err(self.cursor.report(error));
        };
        self.cursor.expect("(")?;
        let mut arguments = Vec::new();
        let mut spans = Vec::new();
        while self.cursor.more_items(arguments.is_empty(), ")")? {
            let start = self.cursor.peek().span;
            arguments.push(self.nested(false, Self::expression)?);
            spans.push(self.cursor.span_from(start));
        }
        let (wanted, given) = (function.parameters().len(), arguments.len());
        if wanted != given {
            let message = format!("wrong argument count: `{text}` takes {wanted}, not {given}");
            return Err(self.cursor.error(self.cursor.span_from(span), message));
        }
        for (position, parameter) in function.parameters().iter().enumerate() {
            if parameter.refuses_strings() {
                self.refuse_string(&arguments[position], spans[position])?;
            }
        }
        Ok(Term::Call(function, arguments))
    }

    fn unescape(&mut self, literal: Token) -> Parsed<String> {
        let mut text = String::new();
        let mut characters = literal.text[1..literal.text.len() - 1].chars();
        while let Some(character) = characters.next() {
            if character != '\\' {
                text.push(character);
                continue;
            }
            text.push(match characters.next().unwrap_or('\\') {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                quoted @ ('\\' | '"') => quoted,
                other => {
                    let message = format!("syntax error: there is no escape `\\{other}`");
                    let error = Diagnostic::error(literal.span, message)
                        .help(r#"the escapes are \n, \r, \t, \\ and \""#);
                    return Err(self.cursor.report(error));
                }
            });
        }
        Ok(text)
    }
}
