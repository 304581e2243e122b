//! The methods of the five objects.

use super::Parser;
use super::ast::*;
use crate::languages::common::cursor::{Parsed, Reported};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

const TYPES: [(&str, Type); 3] = [
    ("int", Type::Int),
    ("real", Type::Real),
    ("string", Type::Text),
];

const METHODS: [(&str, &str); 5] = [
    ("io", "in, out"),
    ("var", "decl, del, set"),
    ("stack", "push, pop, peek, swap, clear"),
    ("tape", "read, write, next, prev, move"),
    ("ctrl", "goto, call, return, end"),
];

const LAST_CELL: usize = 127;
/// A jump can open a Rust block, so this keeps those of one function from nesting too deeply.
const CONTROL_WEIGHT: usize = 10;

impl Parser<'_> {
    pub(super) fn line(&mut self) -> Parsed<()> {
        let line = self.cursor.line();
        let object = self.cursor.name("a statement or a label")?;
        if self.cursor.eat(":") {
            return self.define_label(object);
        }
        if self.cursor.peek().text == "=" {
            let error =
                Diagnostic::error(object.span, "syntax error: this assignment has no method");
            let help = format!("write `var.set {:.40} = ...`", object.text);
            return Err(self.cursor.report(error.help(help)));
        }
        if !self.cursor.eat(".") {
            return Err(self.cursor.expected("`.` and a method, or a label's `:`"));
        }
        let method = self.cursor.name("a method")?;
        if (object.text, method.text) == ("var", "del") {
            return self.delete_variable();
        }
        let action = self.action(object.text, method.text, object.span.to(method.span))?;
        let weight = match &action {
            Action::Store(_, value) => 2 + value.weight,
            Action::Control(_, Some(condition)) => CONTROL_WEIGHT + condition.weight,
            Action::Control(_, None) => CONTROL_WEIGHT,
            _ => 2,
        };
        self.program.statements.push(Statement {
            line,
            weight,
            action,
        });
        Ok(())
    }

    fn action(&mut self, object: &str, method: &str, span: Span) -> Parsed<Action> {
        let store = |destination, term: Term| Action::Store(destination, term.into());
        let call = |function| Term::Call(function, Vec::new());
        Ok(match (object, method) {
            ("io", "in") => {
                let (destination, kind) = self.typed_destination()?;
                let line = Box::new(Term::InputLine.into());
                store(destination, Term::Parse(kind, line))
            }
            ("io", "out") => Action::Store(Destination::Output, self.expression()?),
            ("var", "decl") => self.declaration()?,
            ("var", "set") => {
                let variable = self.variable()?;
                self.cursor.expect("=")?;
                let value = self.expression_for(self.program.variables[variable].1)?;
                Action::Store(Destination::Variable(variable), value)
            }
            ("stack", "push") => Action::Store(Destination::Stack, self.expression()?),
            ("stack", "pop") if self.cursor.at_line_end() => Action::Discard(1),
            ("stack", "pop") => store(Destination::Variable(self.variable()?), call(Function::Pop)),
            ("stack", "peek") => store(
                Destination::Variable(self.variable()?),
                call(Function::Peek),
            ),
            ("stack", "swap") => Action::Swap,
            ("stack", "clear") if self.cursor.at_line_end() => Action::Clear,
            ("stack", "clear") => Action::Discard(self.cursor.int(i32::MAX)?),
            ("tape", "read") => {
                let (destination, kind) = self.typed_destination()?;
                let cell = Box::new(Term::Tape(self.cell()?).into());
                store(destination, Term::Convert(kind, cell))
            }
            ("tape", "write") => {
                let value = self.expression()?;
                Action::Store(Destination::Tape(self.cell()?), value)
            }
            ("tape", "next") => Action::Forward,
            ("tape", "prev") => Action::Back,
            ("tape", "move") => {
                Action::Store(Destination::TapePointer, self.expression_for(Type::Int)?)
            }
            ("ctrl", "goto") => self.jump(Control::Goto)?,
            ("ctrl", "call") => self.jump(Control::Call)?,
            ("ctrl", "return") => Action::Control(Control::Return, None),
            ("ctrl", "end") => Action::Control(Control::End, None),
            _ => return Err(self.unknown_method(object, method, span)),
        })
    }

    fn unknown_method(&mut self, object: &str, method: &str, span: Span) -> Reported {
        let help = match METHODS.iter().find(|(name, _)| *name == object) {
            Some((_, methods)) => format!("the methods of `{object}` are {methods}"),
            None => "the objects are io, var, stack, tape and ctrl".to_owned(),
        };
        let message = format!("syntax error: there is no `{object}.{method}`");
        self.cursor
            .report(Diagnostic::error(span, message).help(help))
    }

    fn declaration(&mut self) -> Parsed<Action> {
        let Some(kind) = self.cursor.choose(&TYPES) else {
            return Err(self.cursor.expected("`int`, `real` or `string`"));
        };
        let name = self.cursor.name("a name")?;
        let value = match kind {
            _ if self.cursor.eat("=") => self.expression_for(kind),
            Type::Text => Ok(Term::Text(String::new()).into()),
            _ => Ok(Term::Int(0).into()),
        };
        // The name is declared even if its value is wrong, so that its uses raise no more errors.
        let variable = self.declare(name, kind)?;
        Ok(Action::Store(Destination::Variable(variable), value?))
    }

    /// A variable, or a type that means the stack.
    fn typed_destination(&mut self) -> Parsed<(Destination, Type)> {
        if let Some(kind) = self.cursor.choose(&TYPES) {
            return Ok((Destination::Stack, kind));
        }
        let variable = self.variable()?;
        let kind = self.program.variables[variable].1;
        Ok((Destination::Variable(variable), kind))
    }

    fn cell(&mut self) -> Parsed<Option<usize>> {
        if !self.cursor.eat("at") {
            return Ok(None);
        }
        let span = self.cursor.peek().span;
        match self.cursor.int(i32::MAX)? as usize {
            cell @ ..=LAST_CELL => Ok(Some(cell)),
            _ => {
                let message = format!("tape index out of range: the last cell is {LAST_CELL}");
                Err(self.cursor.error(span, message))
            }
        }
    }

    fn jump(&mut self, control: fn(LabelId) -> Control) -> Parsed<Action> {
        let label = self.jump_target()?;
        let condition = self.cursor.eat("if").then(|| self.expression());
        Ok(Action::Control(control(label), condition.transpose()?))
    }
}
