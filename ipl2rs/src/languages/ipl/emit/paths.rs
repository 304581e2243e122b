//! Uses a value where it lies, which spares counting a reference to each array or environment on
//! the way to it. That is right only while nothing can change the slots in between.

use ipl_rt::internal::facts::Outcome;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Writer;
use super::operand::{Operand, Repr};
use super::places::Use;
use crate::languages::ipl::infer::{Call, Kinds};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Access, Route};

const MOST_STEPS: usize = 4;

/// A slot, and the steps from the value in it to another slot.
#[derive(Clone)]
pub struct Path {
    slot: TokenStream,
    /// Each is one of the runtime's steps, and its fields.
    steps: Vec<(&'static str, TokenStream)>,
}

impl Path {
    pub fn at(slot: TokenStream) -> Path {
        Path {
            slot,
            steps: Vec::new(),
        }
    }

    /// The path for reading a slot that may hold these.
    pub fn checked(mut self, kinds: Kinds) -> Path {
        if let Some((step @ "Element", _)) =
            self.steps.last_mut().filter(|_| kinds.may_be(Kinds::UNSET))
        {
            *step = "Item";
        }
        self
    }

    fn call(&self, method: &str, argument: Option<TokenStream>) -> TokenStream {
        let steps = self.steps.iter().map(|(step, fields)| {
            let step = format_ident!("{step}");
            quote!(#step(#fields))
        });
        let steps = steps
            .reduce(|first, next| quote!((#first, #next)))
            .unwrap_or_else(|| quote!(()));
        let (slot, method, argument) = (&self.slot, format_ident!("{method}"), argument.iter());
        quote!(#slot.#method(#steps #(, #argument)*))
    }

    /// The value at the end.
    pub fn value(self) -> Operand {
        let (slot, read) = (&self.slot, self.call("read", None));
        let value = if self.steps.is_empty() {
            quote!(#slot.get())
        } else {
            quote!(#read?)
        };
        Operand {
            path: Some(self),
            ..Operand::value(value, Kinds::ANY_VALUE)
        }
    }

    /// What the value's methods that look only at its bits can be called on.
    pub fn glance(&self) -> TokenStream {
        let glance = self.call("glance", None);
        if self.steps.is_empty() {
            self.slot.clone()
        } else {
            quote!(#glance?)
        }
    }

    pub fn length(&self) -> TokenStream {
        self.call("length", None)
    }

    pub fn write(&self, value: TokenStream) -> TokenStream {
        self.call("write", Some(value))
    }
}

impl Writer<'_, '_> {
    /// The path to the member or element `whole` of `base`, if it can have one.
    pub(super) fn path(&mut self, whole: &Expression, base: &Operand, usage: &Use) -> Option<Path> {
        let (start, kinds, line) = (
            base.path
                .as_ref()
                .filter(|it| it.steps.len() < MOST_STEPS)?,
            self.kinds(whole),
            whole.line,
        );
        let is_repeated =
            usage.statements.is_some() || !usage.later.iter().all(|it| self.is_plain(it));
        // A string that is assigned may be able to grow where it lies.
        if !usage.later.iter().all(|it| self.is_quiet(it))
            || is_repeated && (whole.has_effects() || kinds.may_be(Kinds::TEXT))
        {
            return None;
        }
        let step = match (&whole.kind, self.body.access(whole.node)) {
            (ExpressionKind::Index(array, key), _) => {
                let keeps_order = match start.steps.is_empty() {
                    true => self.is_quiet(key) || self.is_stable(array),
                    false => self.is_plain(key),
                };
                if !keeps_order
                    || base.kinds.may_be(Kinds::ENV)
                    || !self.value_kinds(key).is(Kinds::NUMBER)
                {
                    return None;
                }
                let index = self.expression(key);
                let index = self.numeric(index, line).truncated().tokens;
                ("Element", quote!(#index, #line))
            }
            (
                ExpressionKind::Member(_, name),
                Access::Known {
                    variable,
                    route: Route::Up(0),
                    may_be_absent: false,
                },
            ) if !kinds.may_be(Kinds::MISSING | Kinds::METHOD)
                && self.plan.variables[variable].method.is_none() =>
            {
                let (index, name) = (self.items.slot(variable), &self.plan.symbols[*name]);
                match base.kinds.is(Kinds::ENV) {
                    true => ("Field", quote!(#index)),
                    false => ("Member", quote!(#name, #index, #line)),
                }
            }
            _ => return None,
        };
        self.failures += 1;
        let mut path = start.clone();
        path.steps.push(step);
        Some(path)
    }

    /// What `expression` gives once it is checked.
    pub(super) fn value_kinds(&self, expression: &Expression) -> Kinds {
        use ExpressionKind::{Index, Member, Name};
        let is_checked = matches!(expression.kind, Name(_) | Member(..) | Index(..));
        self.kinds(expression) - Kinds::MISSING.when(is_checked)
    }

    fn is_stable(&self, expression: &Expression) -> bool {
        matches!(self.body.access(expression.node), Access::Known { variable, .. } if self.plan.variables[variable].is_stable)
    }

    /// Whether it changes no variable or element.
    fn is_quiet(&self, expression: &Expression) -> bool {
        let is_harmless = || match self.body.call(expression.node) {
            Some(Call::Library(method)) => {
                matches!(
                    method.result,
                    Outcome::Int | Outcome::Float | Outcome::Text | Outcome::Boolean
                )
            }
            _ => !matches!(expression.kind, ExpressionKind::Call(..)),
        };
        !expression.has_effects()
            || !expression.has_assignments
                && is_harmless()
                && !expression.kind.any_operand(|it| !self.is_quiet(it))
    }

    /// Whether it has no effects and cannot fail, so that it does not matter when it runs.
    pub(super) fn is_plain(&self, expression: &Expression) -> bool {
        use BinaryOperator::{Divide, Remainder};
        let is_number =
            |it: &Expression| self.is_plain(it) && Repr::of(self.kinds(it)).is_numeric();
        let is_there = || {
            matches!(self.body.access(expression.node), Access::Known { .. })
                && !self.kinds(expression).may_be(Kinds::MISSING)
        };
        match &expression.kind {
            ExpressionKind::Constant(_) | ExpressionKind::Text(_) => true,
            ExpressionKind::Name(_) => is_there(),
            ExpressionKind::Member(owner, _) => {
                is_there() && self.kinds(owner).is(Kinds::ENV) && self.is_plain(owner)
            }
            ExpressionKind::Unary(UnaryOperator::Negate | UnaryOperator::Complement, operand) => {
                is_number(operand)
            }
            ExpressionKind::Chain(first, operations) => {
                is_number(first)
                    && operations.iter().all(|it| {
                        let is_safe = !matches!(it.operator, Divide | Remainder)
                            || matches!(self.constant_value(&it.operand), Some(Constant::Int(1..)));
                        is_safe
                            && is_number(&it.operand)
                            && self.body.kinds(it.node).is(Kinds::NUMBER)
                    })
            }
            _ => false,
        }
    }
}
