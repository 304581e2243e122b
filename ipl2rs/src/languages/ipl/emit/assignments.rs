//! Assignments. IPL finds the target, runs the right side, and only then reads the old value.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Writer;
use super::operand::{Operand, Repr};
use super::places::{Place, Use};
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::Access;

enum Target {
    Existing(Place),
    /// In the FAQ's dialect: what a search found, or else a new variable in `env`.
    Creating {
        env: TokenStream,
        found: TokenStream,
        name: Ident,
    },
}

/// An assignment being written.
struct Assignment<'e> {
    whole: &'e Expression,
    target: &'e Expression,
    /// What the target may hold when the right side has run.
    old: Kinds,
    /// What must come before the store.
    statements: TokenStream,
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

    /// `s = s + x` and `s = appendChar(s, c)`. The target lets go of its string first, so that
    /// the string can grow where it lies.
    fn grow_text(
        &mut self,
        assignment: &mut Assignment,
        value: &Expression,
    ) -> Option<(TokenStream, Option<Operand>)> {
        let (first, more): (&Expression, Vec<(&Expression, Option<Line>)>) = match &value.kind {
            ExpressionKind::Chain(first, rest)
                if rest.len() <= 16 && rest.iter().all(|it| it.operator == BinaryOperator::Add) =>
            {
                (
                    first,
                    rest.iter().map(|it| (&it.operand, Some(it.line))).collect(),
                )
            }
            ExpressionKind::Call(callee, arguments) => {
                match (self.body.access(callee.node), &arguments[..]) {
                    (Access::Predefined(method), [text, unit])
                        if method.name == "appendChar" && self.value_kinds(unit).is(Kinds::INT) =>
                    {
                        (text, vec![(unit, None)])
                    }
                    _ => return None,
                }
            }
            _ => return None,
        };
        // The text of an array or an environment could change before it is taken.
        let is_plain = |it: &Expression| {
            self.value_kinds(it)
                .is(Kinds::ANY_VALUE - Kinds::ARRAY - Kinds::ENV)
        };
        let may_create = self.program.creates_names
            && matches!(self.body.access(assignment.target.node), Access::Dynamic)
            && !matches!(assignment.target.kind, ExpressionKind::Index(..));
        let applies = !may_create
            && looks_alike(assignment.target, first)
            && self.value_kinds(first).is(Kinds::TEXT)
            && more.iter().all(|(it, _)| is_plain(it));
        if !applies {
            return None;
        }
        let Target::Existing(place) =
            self.target(assignment, std::slice::from_ref(value), true, false)
        else {
            return None;
        };
        let statements = &mut assignment.statements;
        let mut text = self.expression(first).kept("old_value", statements).moved();
        let mut keep = |&(it, line): &(&Expression, _)| {
            let name = self.fresh("piece").to_string();
            (self.expression(it).kept(&name, statements), line)
        };
        let pieces: Vec<(Operand, Option<Line>)> = more.iter().map(&mut keep).collect();
        let empty = self.text("");
        let release = self.store(assignment, Target::Existing(place.clone()), empty);
        assignment.statements.extend(release);
        for (piece, line) in pieces {
            text = match line {
                Some(line) => self.binary(BinaryOperator::Add, text, piece, line),
                None => {
                    let (text, unit, line) =
                        (text.tokens, piece.into(Repr::Int).tokens, value.line);
                    Operand::value(
                        self.attempt(quote!(library::append_char(#text, #unit).at(#line))),
                        Kinds::TEXT,
                    )
                }
            };
        }
        Some(self.finish(assignment, Target::Existing(place), text))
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

    fn target(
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

    fn finish(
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

    fn store(&mut self, assignment: &Assignment, target: Target, value: Operand) -> TokenStream {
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

/// Whether both probably name the same place.
fn looks_alike(first: &Expression, second: &Expression) -> bool {
    use ExpressionKind::{Index, Member, Name};
    match (&first.kind, &second.kind) {
        (Name(first), Name(second)) | (Member(_, first), Member(_, second)) => first == second,
        (Index(first, _), Index(second, _)) => looks_alike(first, second),
        _ => false,
    }
}
