//! Assignments. IPL finds the target, runs the right side, and only then reads the old value.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Writer;
use super::operand::{Operand, Repr};
use super::places::{Place, Use};
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::Access;

pub(super) enum Target {
    Existing(Place),
    /// In the FAQ's dialect: what a search found, or else a new variable in `env`.
    Creating {
        env: TokenStream,
        found: TokenStream,
        name: Ident,
    },
}

/// An assignment being written.
pub(super) struct Assignment<'e> {
    whole: &'e Expression,
    pub target: &'e Expression,
    /// What the target may hold when the right side has run.
    old: Kinds,
    /// What must come before the store.
    pub statements: TokenStream,
    is_value_used: bool,
}

impl Writer<'_, '_> {
    pub(super) fn assignment_statement(&mut self, whole: &Expression) -> TokenStream {
        let (statements, store, _) = self.assignment(whole, false);
        if statements.is_empty() {
            store
        } else {
            quote!({ #statements #store })
        }
    }

    pub(super) fn assignment_value(&mut self, whole: &Expression) -> Operand {
        let (statements, store, value) = self.assignment(whole, true);
        value
            .expect("it was asked for")
            .moved()
            .after(quote!(#statements #store))
    }

    fn assignment(
        &mut self,
        whole: &Expression,
        is_value_used: bool,
    ) -> (TokenStream, TokenStream, Option<Operand>) {
        let (ExpressionKind::Assign { target, .. } | ExpressionKind::Step { target, .. }) =
            &whole.kind
        else {
            unreachable!("it is an assignment");
        };
        let mut assignment = Assignment {
            whole,
            target,
            old: self.kinds(target),
            statements: TokenStream::new(),
            is_value_used,
        };
        let (store, value) = match &whole.kind {
            ExpressionKind::Assign {
                operator: None,
                value,
                ..
            } => self.plain(&mut assignment, value),
            ExpressionKind::Assign {
                operator: Some(operator),
                value,
                ..
            } => self.compound(&mut assignment, *operator, value),
            &ExpressionKind::Step { by, is_prefix, .. } => {
                self.step(&mut assignment, by, is_prefix)
            }
            _ => unreachable!("it is an assignment"),
        };
        (assignment.statements, store, value)
    }

    fn plain(
        &mut self,
        assignment: &mut Assignment,
        value: &Expression,
    ) -> (TokenStream, Option<Operand>) {
        if let Access::Known { variable, .. } = self.body.access(assignment.target.node)
            && let storage = &self.plan.variables[variable]
            && storage.constant.is_some()
            && storage.slot.is_none()
        {
            return (TokenStream::new(), None);
        }
        if let Some(done) = self.grow_text(assignment, value) {
            return done;
        }
        let target = self.target(
            assignment,
            std::slice::from_ref(value),
            assignment.is_value_used,
            true,
        );
        let repr = match &target {
            Target::Existing(Place::Local(local, _)) => Some(local.repr),
            _ => None,
        };
        let mut value = self.expression_for(value, repr);
        if value.kinds.may_be(Kinds::UNSET) {
            let (kinds, line) = (value.kinds - Kinds::UNSET, assignment.whole.line);
            let unchecked = value.detached().receiver();
            value = Operand::new(
                self.attempt(quote!(#unchecked.assignable(#line))),
                Repr::Value,
            )
            .known_as(kinds);
        }
        self.finish(assignment, target, value)
    }

    fn compound(
        &mut self,
        assignment: &mut Assignment,
        operator: BinaryOperator,
        value: &Expression,
    ) -> (TokenStream, Option<Operand>) {
        let (line, old) = (assignment.whole.line, assignment.old);
        let place = self.existing(assignment, std::slice::from_ref(value), true);
        let is_append = operator == BinaryOperator::Add && old.may_be(Kinds::TEXT);
        let failures = self.failures;
        let mut right = self.expression(value);
        let fails_first = self.failures > failures && old.may_be(Kinds::MISSING);
        if value.has_effects() || fails_first || is_append {
            right = right.kept("operand", &mut assignment.statements);
        }
        if is_append
            && !assignment.is_value_used
            && let Some(checked) = self.checked(&place, old, line)
        {
            let right = right.borrowed();
            let append = self.attempt(quote!(#checked.append(#right, #line)));
            return (quote!(#append;), None);
        }
        let left = match &place {
            Place::Local(
                Operand {
                    tokens,
                    repr: Repr::Value,
                    ..
                },
                _,
            ) if is_append && !old.may_be(Kinds::MISSING) => {
                Operand::value(quote!(#tokens.take()), old)
            }
            _ => self.value_at(place.clone(), old, line),
        };
        let result = self
            .binary(operator, left, right, line)
            .known_as(self.kinds(assignment.whole));
        self.finish(assignment, Target::Existing(place), result)
    }

    fn step(
        &mut self,
        assignment: &mut Assignment,
        by: i32,
        is_prefix: bool,
    ) -> (TokenStream, Option<Operand>) {
        let line = assignment.whole.line;
        let place = self.existing(assignment, &[], true);
        let old = self.value_at(place.clone(), assignment.old, line);
        let mut old = self.numeric(old, line);
        let gives_old = assignment.is_value_used && !is_prefix;
        if gives_old {
            old = old.kept("old_value", &mut assignment.statements);
        }
        let operator = if by > 0 {
            BinaryOperator::Add
        } else {
            BinaryOperator::Subtract
        };
        let new = self.binary(
            operator,
            old.clone(),
            Operand::literal(Constant::Int(1)),
            line,
        );
        match gives_old {
            true => (
                self.store(assignment, Target::Existing(place), new),
                Some(old),
            ),
            false => self.finish(assignment, Target::Existing(place), new),
        }
    }

    pub(super) fn target(
        &mut self,
        assignment: &mut Assignment,
        later: &[Expression],
        is_kept: bool,
        may_create: bool,
    ) -> Target {
        let target = assignment.target;
        let (ExpressionKind::Name(name) | ExpressionKind::Member(_, name), Access::Dynamic, true) = (
            &target.kind,
            self.body.access(target.node),
            may_create && self.program.creates_names,
        ) else {
            return Target::Existing(self.existing(assignment, later, is_kept));
        };
        let statements = Some(&mut assignment.statements);
        let mut usage = Use { later, statements };
        let env = self.search_start(target, &mut usage);
        let env = usage.bind(quote!(owner), env);
        let search = if self.program.can_claim(*name) {
            quote!(search_claimed)
        } else {
            quote!(search)
        };
        let name = self.items.name(*name);
        let found = usage.bind(quote!(found), quote!(#env.#search(&#name)));
        Target::Creating { env, found, name }
    }

    fn existing(
        &mut self,
        assignment: &mut Assignment,
        later: &[Expression],
        is_kept: bool,
    ) -> Place {
        let target = assignment.target;
        let may_be_absent = matches!(
            self.body.access(target.node),
            Access::Known {
                may_be_absent: true,
                ..
            }
        );
        let statements = (is_kept || may_be_absent).then_some(&mut assignment.statements);
        let place = self.place(target, &mut Use { later, statements });
        let line = target.line;
        let check = match &place {
            Place::Local(Operand { tokens, .. }, name) if may_be_absent => {
                let name = &self.plan.symbols[*name];
                quote!(#tokens.declared(#name, #line))
            }
            Place::Slot(env, index) if may_be_absent => {
                let env = &env.tokens;
                quote!(#env.place(#index).declared(#line))
            }
            Place::Path(path) if !later.iter().all(|it| self.is_plain(it)) => {
                let check = path.glance();
                assignment.statements.extend(quote!(#check;));
                return place;
            }
            _ => return place,
        };
        let check = self.attempt(check);
        assignment.statements.extend(quote!(#check;));
        place
    }

    pub(super) fn finish(
        &mut self,
        assignment: &mut Assignment,
        target: Target,
        value: Operand,
    ) -> (TokenStream, Option<Operand>) {
        if !assignment.is_value_used {
            return (self.store(assignment, target, value), None);
        }
        let value = value.kept("new_value", &mut assignment.statements);
        (self.store(assignment, target, value.clone()), Some(value))
    }

    pub(super) fn store(
        &mut self,
        assignment: &Assignment,
        target: Target,
        value: Operand,
    ) -> TokenStream {
        let line = assignment.whole.line;
        let method = if assignment.old.may_be(Kinds::COUNTED) {
            quote!(set)
        } else {
            quote!(put)
        };
        let store = match target {
            Target::Existing(Place::Local(Operand { tokens, repr, .. }, _)) => {
                let value = value.into(repr).owned();
                quote!(#tokens = #value)
            }
            Target::Existing(Place::Slot(env, index)) => {
                let (slot, value) = (env.slot(&index), value.owned());
                quote!(#slot.#method(#value))
            }
            Target::Existing(Place::Element(place)) => {
                let value = value.owned();
                quote!(#place.#method(#value))
            }
            Target::Existing(Place::Found(place)) => {
                let value = value.owned();
                self.attempt(quote!(#place.assign(#value, #line)))
            }
            Target::Existing(Place::Path(path)) => self.attempt(path.write(value.owned())),
            Target::Existing(Place::Method(..)) => unreachable!("a known method is never assigned"),
            Target::Creating { env, found, name } => {
                let value = value.boxed();
                self.attempt(quote!(#env.assign_or_create(#found, &#name, #value, #line)))
            }
        };
        quote!(#store;)
    }
}
