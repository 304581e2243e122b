//! Expressions, and the statements that do not jump.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::code::{Code, Form};
use super::{Emitter, operators};
use crate::languages::common::number;
use crate::languages::common::parts::{self, PART_WEIGHT};
use crate::languages::kiml::syntax::ast::*;

impl Emitter<'_> {
    pub(super) fn statement(&mut self, statement: &Statement) -> TokenStream {
        let line = statement.line;
        self.line = line;
        let code = match &statement.action {
            Action::Store(destination, value) => self.store(*destination, value),
            Action::Discard(count) => {
                let count = number(*count as usize);
                line.attempt(self.stack.call(quote!(discard(#count))))
            }
            Action::Clear => self.stack.call(quote!(clear())),
            Action::Swap => line.attempt(self.stack.call(quote!(swap()))),
            Action::Forward => self.tape.call(quote!(forward())),
            Action::Back => self.tape.call(quote!(back())),
            Action::Control(..) => unreachable!("a block keeps its jump apart"),
        };
        quote!(#code;)
    }

    fn store(&mut self, destination: Destination, value: &Expression) -> TokenStream {
        let line = self.line;
        self.taken = match destination {
            Destination::Variable(variable) if extends(variable, value) => Some(variable),
            _ => None,
        };
        let code = self.expression(value);
        self.taken = None;
        match destination {
            Destination::Variable(variable) => {
                let value = code.convert(self.program.variables[variable].1, line);
                let (place, value) = (&self.variables[variable], value.owned());
                quote!(#place = #value)
            }
            Destination::Output => {
                let text = code.convert(Type::Text, line);
                line.attempt(quote!(rt::write(&#text)))
            }
            Destination::Stack => {
                let code = self.stack.admit(code, line);
                self.call_on_stack(quote!(push), code, value)
            }
            Destination::Tape(cell) => {
                let code = self.tape.admit(code, line);
                self.tape.call(match cell.map(number) {
                    Some(cell) => quote!(write_at(#cell, #code)),
                    None => quote!(write(#code)),
                })
            }
            Destination::TapePointer => {
                let index = code.convert(Type::Int, line);
                line.attempt(self.tape.call(quote!(move_to(#index))))
            }
        }
    }

    /// An `argument` that changes the stack is evaluated before the stack is borrowed.
    fn call_on_stack(
        &mut self,
        method: TokenStream,
        argument: Code,
        source: &Expression,
    ) -> TokenStream {
        let pops = |term: &Term| matches!(term, Term::Call(Function::Pop, _));
        let line = self.line;
        let mut call = |argument| line.attempt(self.stack.call(quote!(#method(#argument))));
        if source.weight <= PART_WEIGHT && source.count(&pops) == 0 {
            return call(argument.tokens);
        }
        let call = call(quote!(value));
        quote!({ let value = #argument; #call })
    }

    pub(super) fn expression(&mut self, expression: &Expression) -> Code {
        let code = self.term(&expression.term);
        if expression.weight > PART_WEIGHT {
            return self.part(None, code);
        }
        code
    }

    fn term(&mut self, term: &Term) -> Code {
        let line = self.line;
        match term {
            Term::Int(value) => Code::int(*value),
            Term::Real(value) => Code::real(*value),
            Term::Text(text) => Code::call(Type::Text, quote!(Text::Literal(&#text))),
            Term::Variable(variable) => {
                let (place, kind) = (
                    &self.variables[*variable],
                    self.program.variables[*variable].1,
                );
                if kind == Type::Text && self.taken == Some(*variable) {
                    return Code::call(kind, quote!(std::mem::take(&mut #place)));
                }
                Code::new(kind, Form::Variable, place.clone())
            }
            Term::InputLine => Code::call(Type::Text, line.attempt(quote!(rt::read()))),
            Term::Tape(cell) => {
                let read = self.tape.call(match cell.map(number) {
                    Some(cell) => quote!(read_at(#cell)),
                    None => quote!(read()),
                });
                Code::call(self.tape.holds, read)
            }
            Term::Convert(kind, operand) => self.expression(operand).convert(*kind, line),
            Term::Parse(kind, operand) => self.expression(operand).parse(*kind, line),
            Term::Unary(operator, operand) => {
                operators::unary(*operator, self.expression(operand), line)
            }
            Term::Chain(first, rest) => {
                let first = self.expression(first);
                self.chain(first, rest)
            }
            Term::Call(function, arguments) => self.call(*function, arguments),
        }
    }

    fn chain(&mut self, mut left: Code, rest: &[(Binary, Expression)]) -> Code {
        let Some(runs) = parts::runs(rest, |(_, operand)| operand.weight + 1) else {
            for (operator, right) in rest {
                left = operators::binary(*operator, left, self.expression(right), self.line);
            }
            return left;
        };
        for run in runs {
            let body = self.chain(Code::call(left.kind, quote!(left)), run);
            left = self.part(Some(left), body);
        }
        left
    }

    /// Moves `body` to a function, which knows the given value as `left`.
    fn part(&mut self, left: Option<Code>, body: Code) -> Code {
        let parameter = left.iter().map(|left| left.kind.rust());
        let (stack, tape) = (self.stack.holds.rust(), self.tape.holds.rust());
        let result = body.owned();
        let name = self.parts.add(
            quote! {
                #(left: #parameter,)* ints: &Ints, reals: &Reals, texts: &Texts,
                stack: &mut Stack<#stack>, tape: &Tape<#tape>
            },
            body.kind.rust(),
            quote!(Ok(#result)),
        );
        let left = left.iter().map(Code::owned);
        let call = quote!(#name(#(#left,)* ints, reals, texts, stack, tape)?);
        Code::call(body.kind, call)
    }

    fn call(&mut self, function: Function, sources: &[Expression]) -> Code {
        let line = self.line;
        let mut arguments = Vec::new();
        for (source, parameter) in sources.iter().zip(function.parameters()) {
            let argument = self.expression(source);
            arguments.push(match parameter {
                Type::Any => argument,
                Type::Number => argument.numeric(quote!(number), line),
                _ => argument.convert(*parameter, line),
            });
        }
        let list = arguments.iter().map(Code::argument);
        let list = quote!(#(#list),*);
        let (kind, tokens) = match function {
            Function::Abs => match arguments[0].kind {
                Type::Int => (Type::Int, quote!(i32::wrapping_abs(#list))),
                Type::Real => (Type::Real, quote!(f64::abs(#list))),
                kind => (kind, quote!(Number::abs(#list))),
            },
            Function::Real(name) => {
                let name = format_ident!("{name}");
                (Type::Real, quote!(f64::#name(#list)))
            }
            Function::Chr => (Type::Text, quote!(rt::chr(#list))),
            Function::Asc => (Type::Int, quote!(rt::asc(#list))),
            Function::Len => (Type::Int, quote!(rt::len(#list))),
            Function::Left => (Type::Text, line.attempt(quote!(rt::left(#list)))),
            Function::Mid => (Type::Text, line.attempt(quote!(rt::mid(#list)))),
            Function::Right => (Type::Text, line.attempt(quote!(rt::right(#list)))),
            Function::Iif => {
                let choices = arguments.split_off(1);
                let kind = choices[0].kind.union(choices[1].kind);
                let choices = choices.into_iter();
                let choices = choices.map(|choice| choice.convert(kind, line).owned());
                let (rust, condition) = (kind.rust(), &arguments[0]);
                (kind, quote!(rt::iif::<#rust>(#condition, #(#choices),*)))
            }
            Function::Tape => {
                let get = self.tape.call(quote!(get(#list)));
                (self.tape.holds, line.attempt(get))
            }
            Function::Stack => {
                let get = self.call_on_stack(quote!(get), arguments.remove(0), &sources[0]);
                (self.stack.holds, get)
            }
            Function::Pop => (
                self.stack.holds,
                line.attempt(self.stack.call(quote!(pop()))),
            ),
            Function::Peek => (
                self.stack.holds,
                line.attempt(self.stack.call(quote!(peek()))),
            ),
        };
        Code::call(kind, tokens)
    }
}

/// Whether `value` is like `s & "!"`, which can grow `variable` in place of copying it.
fn extends(variable: VariableId, value: &Expression) -> bool {
    let is_variable = |term: &Term| matches!(term, Term::Variable(other) if *other == variable);
    matches!(&value.term, Term::Chain(first, rest)
        if is_variable(&first.term) && rest[0].0 == Binary::Join)
        && value.weight <= PART_WEIGHT
        && value.count(&is_variable) == 1
}
