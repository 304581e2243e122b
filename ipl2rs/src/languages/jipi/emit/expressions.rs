//! Expressions.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::code::Code;
use crate::languages::common::float;
use crate::languages::common::parts::PART_WEIGHT;
use crate::languages::jipi::syntax::ast::*;

impl Emitter<'_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Code {
        let code = self.term(&expression.term);
        if self.split.is_some() && expression.weight > PART_WEIGHT {
            return self.part(None, code);
        }
        code
    }

    /// An expression that stands alone, so it may have no value.
    pub(super) fn effect(&mut self, expression: &Expression) -> TokenStream {
        let line = self.line;
        match &expression.term {
            Term::Call(name, arguments) => {
                let call = self.call(name, arguments);
                quote!(#call.called(#name, #line)?)
            }
            Term::Predefined(function, arguments) => {
                line.attempt(self.predefined(*function, arguments))
            }
            _ => {
                let value = self.expression(expression).borrowed();
                quote!(_ = #value)
            }
        }
    }

    /// What is assigned to `target`. In `s = s + x`, the string grows in place of being copied.
    pub(super) fn new_value(&mut self, target: &str, value: &Expression) -> Code {
        let is_shared = !self.locals.contains_key(target);
        let may_read_target = |term: &Term| match term {
            Term::Variable { name, .. } => *name == target,
            Term::Call(..) => is_shared,
            _ => false,
        };
        if let Term::Chain(first, rest) = &value.term
            && matches!(first.term, Term::Variable { name, is_assigned: true } if name == target)
            && rest[0].0 == Binary::Add
            && !rest.iter().any(|(_, each)| each.contains(&may_read_target))
        {
            let place = self.place(target);
            return self.chain(Code::Temporary(quote!(#place.take())), rest);
        }
        self.expression(value)
    }

    fn term(&mut self, term: &Term) -> Code {
        let line = self.line;
        Code::Temporary(match term {
            Term::Bool(truth) => return Code::Test(quote!(#truth)),
            Term::Int(int) => {
                let int = Literal::i64_unsuffixed(*int);
                quote!(Int(#int))
            }
            Term::Float(value) => {
                let value = float(*value);
                quote!(rt::float(#value))
            }
            Term::Text(text) => quote!(rt::text(&#text)),
            Term::Variable { name, is_assigned } => return self.read(name, *is_assigned),
            Term::List(elements) => return self.list(None, elements),
            Term::Negate(operand) => {
                let operand = self.expression(operand).receiver();
                line.attempt(quote!(#operand.negated()))
            }
            Term::Chain(first, rest) => {
                let first = self.expression(first);
                return self.chain(first, rest);
            }
            Term::Predefined(Predefined::Open, arguments) => {
                let call = line.attempt(self.predefined(Predefined::Open, arguments));
                quote!(Ok(#call).value_of("open", #line)?)
            }
            Term::Predefined(function, arguments) => {
                line.attempt(self.predefined(*function, arguments))
            }
            Term::Call(name, arguments) => {
                let call = self.call(name, arguments);
                quote!(#call.value_of(#name, #line)?)
            }
        })
    }

    fn read(&self, name: &str, is_assigned: bool) -> Code {
        let place = self.place(name);
        if is_assigned {
            return Code::Variable(place.clone());
        }
        let hides_global = self.in_function && self.locals.contains_key(name);
        let global = hides_global.then(|| &self.globals[name]).into_iter();
        let read = quote!(#place #(.or(&#global))* .defined(#name));
        Code::Reference(self.line.attempt(read))
    }

    fn call(&mut self, name: &str, arguments: &[Expression]) -> TokenStream {
        let function = self.functions[name].clone();
        let arguments = arguments.iter().map(|each| self.expression(each).owned());
        quote!(#function(globals #(, #arguments)*))
    }

    fn predefined(&mut self, function: Predefined, arguments: &[Expression]) -> TokenStream {
        let name = match function {
            Predefined::Append => quote!(append),
            Predefined::Length => quote!(length),
            Predefined::Read => quote!(read),
            Predefined::Open => quote!(open),
            Predefined::StringToInt => quote!(string_to_int),
            Predefined::IntToString => quote!(int_to_string),
            Predefined::FloatToInt => quote!(float_to_int),
        };
        let mut arguments = arguments.iter().map(|each| self.expression(each));
        let first = arguments.next().map(Code::borrowed);
        let others = arguments.map(Code::owned);
        quote!(rt::#name(#first #(, #others)*))
    }

    /// A list literal, or the rest of one that starts with `start`.
    fn list(&mut self, start: Option<Code>, elements: &[Expression]) -> Code {
        if let Some(runs) = self.runs(elements, |element| element.weight + 1) {
            let start = start.unwrap_or_else(|| self.list(None, &[]));
            return runs.into_iter().fold(start, |list, run| {
                let body = self.list(Some(Code::Temporary(quote!(left))), run);
                self.part(Some(list), body)
            });
        }
        let line = self.line;
        let elements = elements.iter().map(|each| self.expression(each).owned());
        Code::Temporary(line.attempt(match start.map(Code::owned) {
            Some(start) => quote!(#start.followed_by([#(#elements),*])),
            None => quote!(rt::list([#(#elements),*])),
        }))
    }

    fn chain(&mut self, first: Code, rest: &[(Binary, Expression)]) -> Code {
        let Some(runs) = self.runs(rest, |(_, operand)| operand.weight + 1) else {
            return rest.iter().fold(first, |left, (operator, right)| {
                let right = self.expression(right);
                self.binary(*operator, left, right)
            });
        };
        runs.into_iter().fold(first, |left, run| {
            let body = self.chain(Code::Temporary(quote!(left)), run);
            self.part(Some(left), body)
        })
    }

    /// Moves `body` to a function, which knows the given value as `left`.
    fn part(&mut self, left: Option<Code>, body: Code) -> Code {
        let parameter = left.as_ref().map(|_| quote!(left: Value,));
        let (locals, body) = (&self.split, body.owned());
        let name = self.parts.add(
            quote!(#parameter globals: &Globals, locals: &#locals),
            quote!(Value),
            quote!(rt::check_stack()?; Ok(#body)),
        );
        let left = left.into_iter().map(Code::owned);
        Code::Temporary(quote!(#name(#(#left,)* globals, locals)?))
    }
}
