//! Expressions, with no more parentheses than Rust needs.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use super::functions::Body;
use super::items::{constant, integer};
use super::names::{owner_of, self_class};
use crate::languages::ipl::ir::{Constant, Line};
use crate::languages::ipl::typed::{
    Expr, Failure, FnId, Form, LocalId, Op, Pattern, Routine, Style,
};

const LOOSE: u8 = 0;
const COMPARISON: u8 = 3;
const PREFIX: u8 = 10;
const TIGHT: u8 = 11;

fn precedence(expr: &Expr) -> u8 {
    match expr.op {
        Op::Infix("||") => 1,
        Op::Infix("&&") => 2,
        Op::Infix("|") => 4,
        Op::Infix("^") => 5,
        Op::Infix("&") => 6,
        Op::Infix("<<" | ">>") => 7,
        Op::Infix("+" | "-") => 8,
        Op::Infix("*" | "/" | "%") => 9,
        Op::Infix(_) => COMPARISON,
        Op::Prefix(_) | Op::Number(..0) => PREFIX,
        Op::Constant(Constant::Float(float)) if float.is_sign_negative() => PREFIX,
        Op::Block | Op::If | Op::Match(_) | Op::Build(..) => LOOSE,
        _ => TIGHT,
    }
}

fn punctuation(symbol: &str) -> TokenStream {
    let mark = |(index, character)| {
        Punct::new(
            character,
            if index + 1 < symbol.len() {
                Spacing::Joint
            } else {
                Spacing::Alone
            },
        )
    };
    symbol
        .char_indices()
        .map(mark)
        .map(TokenTree::from)
        .collect()
}

/// As `59_014` for column 14 of line 59.
fn place(line: Line) -> TokenStream {
    let digits = format!("{:04}", line.0);
    let (row, column) = digits.split_at(digits.len() - 3);
    format!("{row}_{column}").parse().expect("it is a number")
}

fn path(name: &str) -> TokenStream {
    let parts = name.split("::").map(|it| Ident::new(it, Span::call_site()));
    quote!(#(#parts)::*)
}

impl Body<'_, '_> {
    /// In parentheses, unless it binds at least this tightly.
    fn operand(&mut self, expr: &Expr, least: u8) -> TokenStream {
        let tokens = self.expression(expr);
        if precedence(expr) < least {
            quote!((#tokens))
        } else {
            tokens
        }
    }

    /// What stands between `if`, `while` or `match` and a brace.
    fn subject(&mut self, expr: &Expr) -> TokenStream {
        self.operand(expr, LOOSE + u8::from(matches!(expr.op, Op::Build(..))))
    }

    fn list(&mut self, operands: &[Expr]) -> Vec<TokenStream> {
        operands.iter().map(|it| self.expression(it)).collect()
    }

    pub fn expression(&mut self, expr: &Expr) -> TokenStream {
        let operands = &expr.operands[..];
        match &expr.op {
            Op::Constant(value) => constant(*value),
            Op::Number(number) => integer(*number),
            Op::Str(text) => {
                let text: &str = text;
                quote!(#text)
            }
            Op::Text(text) => {
                // A host's own `macro_rules! text` would be in scope.
                let (path, text): (_, &str) = (
                    self.printer.program.is_embedded.then(|| quote!(ipl_rt::)),
                    text,
                );
                quote!(#path text!(#text))
            }
            Op::Path("()") => quote!(()),
            Op::Path(name) => path(name),
            Op::Item(item) => self.printer.item(*item),
            Op::Data(data) => self.printer.data(data),
            Op::Local(local) => TokenTree::from(self.local(*local)).into(),
            Op::Let(local) => self.binding(*local, operands.first()),
            Op::Assign(local) => self.assignment(*local, &operands[0]),
            Op::Field(class, member) => {
                let (owner, name) = (
                    self.operand(&operands[0], TIGHT),
                    self.printer.member_name(*class, *member),
                );
                quote!(#owner.#name)
            }
            Op::Subscript(index) => {
                let (slice, index) = (self.operand(&operands[0], TIGHT), integer(*index as i64));
                quote!(#slice[#index])
            }
            Op::Build(class, members) => {
                let (name, values) = (self.printer.class_name(*class), self.list(operands));
                let fields = members.iter().zip(values).map(|(&member, value)| match self.printer.member_name(*class, member) {
                    name if matches!(value.clone().into_iter().collect::<Vec<_>>()[..], [TokenTree::Ident(ref it)] if *it == name) => value,
                    name => quote!(#name: #value),
                });
                quote!(#name { #(#fields),* })
            }
            Op::Call(callee, line) => self.call(*callee, operands, *line),
            Op::Run(_) if expr.runs("Ok") && self.is_passed_on(&operands[0]) => {
                let mut tokens: Vec<TokenTree> =
                    self.expression(&operands[0]).into_iter().collect();
                tokens.pop();
                tokens.into_iter().collect()
            }
            Op::Run(routine) => self.routine(routine, operands),
            Op::Prefix(symbol) => {
                let operand = self.operand(&operands[0], PREFIX + u8::from(*symbol == "-"));
                let symbol = symbol.chars().map(|it| Punct::new(it, Spacing::Alone));
                quote!(#(#symbol)* #operand)
            }
            Op::Infix(symbol) => {
                let own = precedence(expr);
                let left = self.operand(&operands[0], own + u8::from(own == COMPARISON));
                let (symbol, right) = (punctuation(symbol), self.operand(&operands[1], own + 1));
                quote!(#left #symbol #right)
            }
            Op::List => {
                let items = self.list(operands);
                quote!([#(#items),*])
            }
            _ => self.control(expr),
        }
    }

    /// Whether it ends in `?`, which `Ok` would only undo.
    fn is_passed_on(&self, expr: &Expr) -> bool {
        match &expr.op {
            Op::Call(callee, _) => self.printer.code.functions[*callee].can_fail,
            Op::Run(routine) => routine.failure != Failure::None,
            _ => false,
        }
    }

    fn assignment(&mut self, local: LocalId, value: &Expr) -> TokenStream {
        if let (&Op::Infix(symbol), [old, more]) = (&value.op, &value.operands[..])
            && old.op == Op::Local(local)
            && old.ty == value.ty
            && precedence(value) > COMPARISON
            && !more.assigns(local)
        {
            self.local(local);
            let (symbol, more, name) = (
                punctuation(&format!("{symbol}=")),
                self.expression(more),
                self.local(local),
            );
            return quote!(#name #symbol #more);
        }
        let (value, name) = (self.expression(value), self.local(local));
        quote!(#name = #value)
    }

    fn control(&mut self, expr: &Expr) -> TokenStream {
        let operands = &expr.operands[..];
        match &expr.op {
            Op::If => {
                let arm = |arm: &[Expr]| match arm {
                    [test, body] => {
                        let (test, body) = (self.subject(test), self.braced(body));
                        quote!(if #test #body)
                    }
                    _ => self.braced(&arm[0]),
                };
                let arms = operands.chunks(2).map(arm);
                quote!(#(#arms)else*)
            }
            Op::Match(patterns) => {
                let subject = self.subject(&operands[0]);
                let arms = patterns
                    .iter()
                    .zip(&operands[1..])
                    .map(|(patterns, body)| self.arm(patterns, body));
                quote!(match #subject { #(#arms),* })
            }
            Op::While(label) => self.labelled(*label, true, |it| {
                let test = it.subject(&operands[0]);
                let body = it.braced(&operands[1]);
                if operands[0] == Expr::boolean(true) {
                    quote!(loop #body)
                } else {
                    quote!(while #test #body)
                }
            }),
            Op::For(label, counter) => self.labelled(*label, true, |it| {
                let range = it.expression(&operands[0]);
                let (counter, body) = (it.parameters(&[*counter], false), it.braced(&operands[1]));
                quote!(for #counter in #range #body)
            }),
            Op::Labelled(label) => self.labelled(*label, false, |it| it.braced(&operands[0])),
            Op::Break(label) | Op::Continue(label) => {
                let (word, target) = (
                    if expr.op == Op::Break(*label) {
                        quote!(break)
                    } else {
                        quote!(continue)
                    },
                    self.target(*label),
                );
                quote!(#word #target)
            }
            Op::Return => {
                let value = self.list(operands);
                quote!(return #(#value)*)
            }
            Op::Lambda(parameters) => {
                let (parameters, body) = (
                    self.parameters(parameters, true),
                    self.value_or_block(&operands[0]),
                );
                quote!(|#parameters| #body)
            }
            Op::EndPass(line) => {
                let (counter, line) = (self.list(operands), place(*line));
                quote!(#(#counter.)* end_pass(#line)?)
            }
            _ => self.braced(expr),
        }
    }

    fn arm(&mut self, patterns: &[Pattern], body: &Expr) -> TokenStream {
        let pattern = |pattern: &Pattern| match *pattern {
            Pattern::Int(int) => constant(Constant::Int(int)),
            Pattern::Number(number) => integer(number.into()),
            Pattern::Item(item) => self.printer.item(item),
        };
        let (patterns, body): (Vec<_>, _) = (
            patterns.iter().map(pattern).collect(),
            self.value_or_block(body),
        );
        if patterns.is_empty() {
            quote!(_ => #body)
        } else {
            quote!(#(#patterns)|* => #body)
        }
    }

    fn call(&mut self, id: FnId, operands: &[Expr], line: Option<Line>) -> TokenStream {
        let (callee, name) = (
            &self.printer.code.functions[id],
            self.printer.names.functions[&id].clone(),
        );
        let call = match (self_class(callee), operands) {
            (Some(_), [receiver, arguments @ ..]) => {
                let receiver = if matches!(receiver.op, Op::Prefix("&" | "&*"))
                    && receiver.operands[0].form != Form::Lent
                {
                    &receiver.operands[0]
                } else {
                    receiver
                };
                let (receiver, arguments) = (self.operand(receiver, TIGHT), self.list(arguments));
                quote!(#receiver.#name(#(#arguments),*))
            }
            _ => {
                let (owner, arguments) = (
                    owner_of(callee)
                        .map(|it| self.printer.class_name(it))
                        .into_iter(),
                    self.list(operands),
                );
                quote!(#(#owner::)* #name(#(#arguments),*))
            }
        };
        let text = &self.printer.program.functions[callee.source].name;
        match line {
            _ if !callee.can_fail => call,
            Some(line) => {
                let line = place(line);
                quote!(#call.called(#text, #line)?)
            }
            None => quote!(#call?),
        }
    }

    fn routine(&mut self, routine: &Routine, operands: &[Expr]) -> TokenStream {
        let (name, ty) = (path(routine.name), routine.type_argument.as_ref());
        let ty = ty
            .map(|ty| {
                if routine.style == Style::Method {
                    self.printer.pointee(ty)
                } else {
                    self.printer.owned(ty)
                }
            })
            .into_iter();
        let (start, operands) = match &routine.style {
            Style::Method => {
                let receiver = match &operands[0] {
                    none if none.op == Op::Path("None") => {
                        let ty = self
                            .printer
                            .ty(none.ty.inner().unwrap_or(&none.ty), none.form == Form::Lent);
                        quote!(None::<#ty>)
                    }
                    receiver => self.operand(receiver, TIGHT),
                };
                (quote!(#receiver.), &operands[1..])
            }
            Style::Function | Style::Tupled => (quote!(), operands),
            Style::Library => (quote!(library::), operands),
            Style::Of(ty) => {
                let ty = self.printer.path(ty);
                (quote!(#ty::), operands)
            }
        };
        let mut arguments = self.list(operands);
        if let Failure::Given(line) = routine.failure {
            arguments.push(place(line));
        }
        let arguments = if routine.style == Style::Tupled {
            quote!((#(#arguments),*))
        } else {
            quote!(#(#arguments),*)
        };
        let call = quote!(#start #name #(::<#ty>)* (#arguments));
        match routine.failure {
            Failure::None => call,
            Failure::At(line) => {
                let line = place(line);
                quote!(#call.at(#line)?)
            }
            Failure::Given(_) | Failure::Unlocated => quote!(#call?),
        }
    }
}
