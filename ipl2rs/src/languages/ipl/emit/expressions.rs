//! Expressions. Rust runs operands from left to right as IPL does, so most map one to one.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Writer;
use super::operand::{Holding, Operand, Precedence, Repr};
use super::pieces::LONGEST_IN_PLACE;
use super::statements::LONGEST_CHAIN;
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::*;

/// A comparison with a literal up to this length is written out in line.
const LONGEST_WORD: usize = 16;

impl Writer<'_, '_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Operand {
        let operand = self.unrefined(expression);
        match operand.repr {
            Repr::Nothing => operand.into(Repr::Value),
            Repr::Record(class) => self.boxed_record(operand, class),
            _ => operand.known_as(self.kinds(expression)),
        }
    }

    /// Like `expression`, for a value that is still in use while `later` run.
    pub(super) fn before<'e>(
        &mut self,
        expression: &Expression,
        later: impl IntoIterator<Item = &'e Expression>,
    ) -> Operand {
        let operand = self.expression(expression);
        match expression.kind {
            ExpressionKind::Name(name) if later.into_iter().any(|it| it.assigns(name)) => {
                operand.detached()
            }
            _ => operand,
        }
    }

    pub(super) fn in_order(&mut self, expressions: &[Expression]) -> Vec<Operand> {
        let indexed = expressions.iter().enumerate();
        indexed
            .map(|(index, it)| self.before(it, &expressions[index + 1..]))
            .collect()
    }

    /// The statements for an expression whose value is not used.
    pub(super) fn effect(&mut self, expression: &Expression) -> TokenStream {
        match &expression.kind {
            ExpressionKind::Constant(_) | ExpressionKind::Text(_) | ExpressionKind::Method(_) => {
                TokenStream::new()
            }
            ExpressionKind::Assign { .. } | ExpressionKind::Step { .. } => {
                self.assignment_statement(expression)
            }
            kind => {
                let operand = self.unrefined(expression).tokens;
                match kind {
                    ExpressionKind::Call(..) => quote!(#operand;),
                    _ => quote!(let _ = #operand;),
                }
            }
        }
    }

    pub(super) fn condition(&mut self, condition: &Expression) -> Operand {
        let operand = self.expression(condition);
        if operand.repr == Repr::Boolean {
            return operand;
        }
        let (value, line) = (operand.into(Repr::Value).receiver(), condition.line);
        Operand::new(self.attempt(quote!(#value.truth(#line))), Repr::Boolean)
    }

    fn rebind(&mut self, left: Operand, right: Operand, line: Line) -> Operand {
        let (left, right) = (left.boxed(), right.borrowed());
        let rebind = match self.program.is_embedded {
            true => quote!(op::rebind_within(&BUNDLE, #left, #right, #line)),
            false => quote!(op::rebind(#left, #right, #line)),
        };
        Operand::value(self.attempt(rebind), Kinds::ENV | Kinds::METHOD)
    }

    /// What a `return` gives. Nothing needs the locals afterwards, so they are moved, and then
    /// `this -> parent` need not copy.
    pub(super) fn last_value(&mut self, expression: &Expression) -> Operand {
        let is_frame = |it: &Expression| {
            matches!(it.kind, ExpressionKind::This) && self.plan.scopes[self.scope].is_built
        };
        let frame = Operand::value(quote!(Value::from(frame)), Kinds::ENV);
        match &expression.kind {
            _ if is_frame(expression) => frame,
            ExpressionKind::Arrow(left, right) if is_frame(left) => {
                let mut statements = TokenStream::new();
                let right = self.expression(right).kept("operand", &mut statements);
                self.rebind(frame, right, expression.line).after(statements)
            }
            _ => match self.expression(expression) {
                local if local.holding == Holding::Variable => local.moved(),
                other => other,
            },
        }
    }

    pub(super) fn text(&self, text: &str) -> Operand {
        // A host's own `macro_rules! text` would be in scope.
        let path = self.program.is_embedded.then(|| quote!(ipl_rt::));
        Operand {
            word: (text.is_ascii() && text.len() <= LONGEST_WORD).then(|| Literal::string(text)),
            ..Operand::value(quote!(#path text!(#text)), Kinds::TEXT)
        }
    }

    pub(super) fn unrefined(&mut self, expression: &Expression) -> Operand {
        if let Some(data) = self.long_data(expression) {
            return data;
        }
        let line = expression.line;
        match &expression.kind {
            ExpressionKind::Constant(constant) => Operand::literal(*constant),
            ExpressionKind::Text(text) => self.text(&self.plan.symbols[*text]),
            ExpressionKind::Name(_) | ExpressionKind::Member(..) | ExpressionKind::Index(..) => {
                self.read(expression)
            }
            ExpressionKind::Capture(name) => {
                let name = &self.plan.symbols[*name];
                Operand::new(quote!(ipl_rt::internal::host::capture(#name)), Repr::Value)
            }
            ExpressionKind::This => {
                let env = self.current_env().tokens;
                Operand::value(quote!(#env.value()), Kinds::ENV)
            }
            ExpressionKind::Super => Operand::value(self.parent(), Kinds::ENV | Kinds::NULL),
            ExpressionKind::Array(elements) => self.array(elements, line),
            ExpressionKind::NewArray(sizes) => self.new_array(sizes, line),
            ExpressionKind::Environment(scope, entries) => self.environment(*scope, entries),
            ExpressionKind::Method(function) => {
                let is_own_env = self.plan.scopes[self.scope].is_built
                    || self.program.scopes[self.scope].kind == ScopeKind::Script;
                let make = if is_own_env {
                    quote!(lambda)
                } else {
                    quote!(inner_lambda)
                };
                let (code, env) = (self.items.code(*function), self.current_env().env());
                Operand::value(quote!(Value::#make(&#code, #env)), Kinds::METHOD)
            }
            ExpressionKind::Call(callee, arguments) => self.call(expression, callee, arguments),
            ExpressionKind::Unary(operator, operand) => self.unary(*operator, operand, line),
            ExpressionKind::Chain(first, operations) => self.chain(first, operations),
            ExpressionKind::Logical { is_and, operands } => {
                let operands: Vec<Operand> = operands.iter().map(|it| self.condition(it)).collect();
                if operands.len() <= LONGEST_IN_PLACE {
                    return logical(&operands, *is_and);
                }
                let runs = operands.chunks(LONGEST_CHAIN);
                let runs = runs.map(|run| self.outlined(logical(run, *is_and)));
                logical(&runs.collect::<Vec<_>>(), *is_and)
            }
            ExpressionKind::Arrow(left, right) => {
                let (left, right) = (self.expression(left), self.expression(right));
                self.rebind(left, right, line)
            }
            ExpressionKind::Conditional(operands) => {
                let [test, yes, no] = &**operands;
                let (test, yes, no) = (
                    self.condition(test).tokens,
                    self.expression(yes),
                    self.expression(no),
                );
                let kinds = yes.kinds | no.kinds;
                let repr = Repr::of(kinds);
                let (yes, no) = (yes.into(repr).owned(), no.into(repr).owned());
                let choice = Operand::new(quote!(if #test { #yes } else { #no }), repr);
                choice.with(Precedence::Loose).known_as(kinds)
            }
            ExpressionKind::Assign { .. } | ExpressionKind::Step { .. } => {
                self.assignment_value(expression)
            }
        }
    }
}

/// A long run is split in halves, since to rustc each operator is one level deeper.
fn logical(operands: &[Operand], is_and: bool) -> Operand {
    let (symbol, precedence) = if is_and {
        (quote!(&&), Precedence::And)
    } else {
        (quote!(||), Precedence::Or)
    };
    let join = |left: Operand, right| left.infix(symbol.clone(), precedence, right, Repr::Boolean);
    if operands.len() > LONGEST_CHAIN {
        let (first, second) = operands.split_at(operands.len() / 2);
        return join(
            logical(first, is_and).with(Precedence::Loose),
            logical(second, is_and),
        );
    }
    operands
        .iter()
        .cloned()
        .reduce(join)
        .expect("there is one at least")
}
