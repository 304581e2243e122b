//! Where each name is given a value and where it is read, as a variable or as a member.
//!
//! Scopes are left out on purpose: whatever `this`, `->` and `source` do, a name that is spelt
//! nowhere else is not read, and one with a single value has that one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::walk::{Path, walk};
use crate::languages::ipl::syntax::ast::{
    BinaryOperator, Expression, ExpressionKind, Method, Statement, StatementKind,
};
use crate::text::sources::Span;

#[derive(Default)]
pub struct Names<'a> {
    entries: FxHashMap<&'a str, Entry<'a>>,
    /// The constant starts of computed keys, as in `env["enemy" + i]`.
    prefixes: Vec<&'a str>,
    /// The methods that have a `return` with a value.
    giving: FxHashSet<Span>,
}

#[derive(Default)]
struct Entry<'a> {
    definitions: Vec<Definition<'a>>,
    /// Strings among them, which may be keys.
    reads: Vec<Span>,
    /// Whether it is given values that no definition shows.
    may_vary: bool,
    /// Whether a call, a computed name or a definition may give it a first value.
    may_start: bool,
}

#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub span: Span,
    pub value: Option<&'a Expression>,
    pub is_assignment: bool,
    pub is_top_level: bool,
    /// The method that declares it.
    pub holder: Option<&'a Expression>,
}

impl<'a> Definition<'a> {
    pub fn method(&self) -> Option<&'a Method> {
        match &self.value?.kind {
            ExpressionKind::Method(method) => Some(method),
            _ => None,
        }
    }
}

/// The name of a variable or a member, and its place.
pub fn named(expression: &Expression) -> Option<(&str, Span)> {
    match &expression.kind {
        ExpressionKind::Name(name) => Some((name, expression.span)),
        ExpressionKind::Member(_, name) => Some((&name.text, name.span)),
        _ => None,
    }
}

impl<'a> Names<'a> {
    pub fn of(trees: &[&'a [Statement]]) -> Names<'a> {
        let mut names = Names::default();
        walk(trees, &mut |path| names.note(path));
        names.prefixes.sort_unstable();
        names
    }

    fn entry(&mut self, name: &'a str) -> &mut Entry<'a> {
        self.entries.entry(name).or_default()
    }

    fn note(&mut self, path: Path<'_, 'a>) {
        let declared = |span, value| Definition {
            span,
            value,
            is_assignment: false,
            is_top_level: path.parent().is_none(),
            holder: path.statement().and_then(|_| path.method()),
        };
        if let Some(StatementKind::Declare(all)) = path.statement().map(|it| &it.kind) {
            for one in all {
                self.entry(&one.name.text)
                    .definitions
                    .push(declared(one.name.span, one.value.as_ref()));
                self.entry(&one.name.text).may_start |= one.value.is_some();
            }
        }
        if let Some(StatementKind::Return(Some(_))) = path.statement().map(|it| &it.kind) {
            self.giving.extend(path.method().map(|it| it.span));
        }
        let Some(expression) = path.expression() else {
            return;
        };
        match &expression.kind {
            ExpressionKind::Method(method) => {
                for name in &method.parameters {
                    self.entry(&name.text)
                        .definitions
                        .push(declared(name.span, None));
                    self.entry(&name.text).may_vary = true;
                    self.entry(&name.text).may_start = true;
                }
            }
            ExpressionKind::Environment(pairs) => {
                for (name, value) in pairs {
                    self.entry(&name.text)
                        .definitions
                        .push(declared(name.span, Some(value)));
                    self.entry(&name.text).may_start = true;
                }
            }
            ExpressionKind::Assign {
                target,
                operator: None,
                value,
            } => {
                if let Some((name, span)) = named(target) {
                    let is_variable = span == target.span;
                    let is_top_level = is_variable && path.around().count() == 1;
                    (self.entry(name).definitions).push(Definition {
                        span,
                        value: Some(value),
                        is_assignment: true,
                        is_top_level,
                        holder: None,
                    });
                    // `n = n + 1` needs a value that came from elsewhere.
                    let is_update = matches!(&value.kind, ExpressionKind::Binary { left, operator, .. }
                        if is_variable && left.kind == target.kind
                            && !matches!(operator, BinaryOperator::Equal | BinaryOperator::NotEqual));
                    self.entry(name).may_start |= !is_update;
                }
            }
            ExpressionKind::Assign { target, .. } | ExpressionKind::Step { target, .. } => {
                named(target).inspect(|(name, _)| self.entry(name).may_vary = true);
            }
            ExpressionKind::String(text) => {
                self.entry(text).reads.push(expression.span);
                self.entry(text).may_vary = true;
                self.entry(text).may_start = true;
                let mut outwards = path
                    .around()
                    .filter_map(|part| Some(&part.expression()?.kind));
                let is_sum = |kind: &&ExpressionKind| {
                    matches!(
                        kind,
                        ExpressionKind::Binary {
                            operator: BinaryOperator::Add,
                            ..
                        }
                    )
                };
                if outwards.next().as_ref().is_some_and(is_sum)
                    && matches!(
                        outwards.find(|kind| !is_sum(kind)),
                        Some(ExpressionKind::Index(..))
                    )
                {
                    self.prefixes.push(text);
                }
            }
            _ => {
                if let Some((name, span)) = named(expression).filter(|_| !path.is_assigned()) {
                    self.entry(name).reads.push(span);
                }
            }
        }
    }

    pub fn definitions(&self, name: &str) -> &[Definition<'a>] {
        self.entries
            .get(name)
            .map_or(&[], |entry| &entry.definitions)
    }

    pub fn reads(&self, name: &str) -> &[Span] {
        self.entries.get(name).map_or(&[], |entry| &entry.reads)
    }

    pub fn is_read(&self, name: &str) -> bool {
        let is_computed = |length| {
            name.get(..length)
                .is_some_and(|start| self.prefixes.binary_search(&start).is_ok())
        };
        !self.reads(name).is_empty() || (1..name.len()).any(is_computed)
    }

    pub fn gives_value(&self, method: Span) -> bool {
        self.giving.contains(&method)
    }

    /// All that have a definition, in no order.
    pub fn defined(&self) -> impl Iterator<Item = &'a str> + Clone {
        let entries = self.entries.iter();
        entries
            .filter(|entry| !entry.1.definitions.is_empty())
            .map(|entry| *entry.0)
    }

    /// Where `name` is declared, if that and all else leave it without a value.
    pub fn without_value(&self, name: &str) -> Option<Span> {
        let entry = self.entries.get(name).filter(|entry| !entry.may_start)?;
        let declared = entry.definitions.iter().find(|it| !it.is_assignment)?;
        Some(declared.span)
    }

    /// The only value that anything of this name is ever given.
    pub fn value(&self, name: &str) -> Option<&'a Expression> {
        let entry = self.entries.get(name).filter(|entry| !entry.may_vary)?;
        let mut values = entry.definitions.iter().filter_map(|it| it.value);
        values.next().filter(|_| values.next().is_none())
    }
}
