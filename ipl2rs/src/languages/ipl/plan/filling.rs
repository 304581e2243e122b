//! Finds the arrays that a loop fills before anything can read them, so that they need no gaps.
//!
//! ```text
//! var a = new array[n];
//! for (var i = 0; i < n; i++) a[i] = ...;
//! ```

use std::collections::BTreeSet;

use super::constants;
use super::marks::{Mark, Planner};
use crate::languages::ipl::infer::{Call, Facts, InstanceId, Kinds, Usage};
use crate::languages::ipl::ir::ExpressionKind::{Assign, Chain, Index, NewArray, Step};
use crate::languages::ipl::ir::*;

/// How many statements after an array its loop is looked for.
const FURTHEST: usize = 24;
/// How many functions that those may run are looked into.
const MOST_CALLEES: usize = 64;

/// One attempt to show that an array is filled.
struct Filling<'f> {
    planner: &'f Planner<'f>,
    facts: &'f Facts,
    array: VariableId,
    sizes: &'f [Expression],
    /// That of each dimension so far.
    counters: Vec<VariableId>,
    /// The variables that the proof relies on, and the nodes that may use or change them.
    steady: BTreeSet<VariableId>,
    allowed: BTreeSet<Node>,
}

/// The statements that run one after another, with blocks opened.
fn in_turn<'s>(statements: impl IntoIterator<Item = &'s Statement>) -> Vec<&'s Statement> {
    let opened = |statement: &'s Statement| match statement {
        Statement::Block(_, body) => in_turn(body),
        _ => vec![statement],
    };
    statements.into_iter().flat_map(opened).collect()
}

fn jumps(statement: &Statement) -> bool {
    matches!(
        statement,
        Statement::Break(_) | Statement::Continue(_) | Statement::Return(_)
    ) || statement.inner().any(jumps)
}

fn variable_at(facts: &Facts, name: &Expression) -> Option<VariableId> {
    let lookup = facts
        .lookups
        .get(&name.node)
        .filter(|it| it.receivers.is_none() && it.is_direct)?;
    lookup
        .variables
        .first()
        .copied()
        .filter(|_| lookup.variables.len() == 1)
}

/// The variable that a statement gives a value, and that value.
fn given<'s>(facts: &Facts, statement: &'s Statement) -> Option<(VariableId, &'s Expression)> {
    match statement {
        Statement::Declare(declaration) => declaration.variable.zip(declaration.value.as_ref()),
        Statement::Expression(Expression {
            kind:
                Assign {
                    target,
                    operator: None,
                    value,
                },
            ..
        }) => Some((variable_at(facts, target)?, value)),
        _ => None,
    }
}

impl Planner<'_> {
    pub(super) fn find_filled(&mut self) {
        for id in self.plan.order.clone() {
            let function = &self.program.functions[self.inference.instances[id].function];
            self.find_filled_among(id, &in_turn(&function.body));
        }
    }

    fn find_filled_among(&mut self, id: InstanceId, statements: &[&Statement]) {
        let facts = &self.inference.instances[id].facts;
        for (index, statement) in statements.iter().enumerate() {
            if let Some((
                array,
                Expression {
                    kind: NewArray(sizes),
                    node,
                    ..
                },
            )) = given(facts, statement)
            {
                let (counters, steady, allowed) = Default::default();
                let filling = Filling {
                    planner: self,
                    facts,
                    array,
                    sizes,
                    counters,
                    steady,
                    allowed,
                };
                let later = &statements[index + 1..];
                if filling.succeeds_in(statement.last_node(), &later[..later.len().min(FURTHEST)]) {
                    self.filled
                        .extend(self.levels(id, *node, sizes.len()).get(sizes.len() - 1));
                }
            }
            match statement {
                Statement::If { arms, otherwise } => {
                    (arms.iter().map(|it| &it.1).chain([otherwise]))
                        .for_each(|it| self.find_filled_among(id, &in_turn(it)));
                }
                Statement::Switch(switch) => switch
                    .cases
                    .iter()
                    .for_each(|it| self.find_filled_among(id, &in_turn(&it.body))),
                _ => self.find_filled_among(id, &in_turn(statement.inner().collect::<Vec<_>>())),
            }
        }
    }
}

impl Filling<'_> {
    /// `later` follow the node at which the array is stored.
    fn succeeds_in(mut self, stored: Node, later: &[&Statement]) -> bool {
        let Some(last) = self.filler(later) else {
            return false;
        };
        let nodes = (
            std::ops::Bound::Excluded(stored),
            std::ops::Bound::Included(later[last].last_node().max(stored)),
        );
        let mut declares_again = false;
        for statement in &later[..=last] {
            for_each_expression([*statement], &mut |it| self.allow_length(it));
            statement.for_each(&mut |it| {
                let variable = if let Statement::Declare(declaration) = it {
                    declaration.variable
                } else {
                    None
                };
                let is_watched =
                    variable.is_some_and(|it| it == self.array || self.steady.contains(&it));
                declares_again |= is_watched && !self.allowed.contains(&it.last_node());
            });
        }
        let planner = self.planner;
        let is_seen = |&id: &VariableId| {
            let variable = &planner.plan.variables[id].variable;
            planner.is(Mark::Slot(id))
                || planner.is(Mark::Listed(variable.scope))
                || planner.is_plain(variable.scope)
        };
        let is_shared = self
            .steady
            .iter()
            .chain([&self.array])
            .any(|&id| planner.is(Mark::Field(id)));
        !(declares_again
            || later[..=last].iter().any(|it| jumps(it))
            || self.steady.iter().chain([&self.array]).any(is_seen))
            && self.leaves_alone(self.facts, nodes, &self.allowed)
            && (!is_shared || self.callees_leave_alone(nodes))
    }

    fn allow_length(&mut self, expression: &Expression) {
        self.allowed
            .extend(self.measured(expression).map(|it| it.0.node));
    }

    /// For `length(a[i]...)`, the name and how many indexes follow it.
    fn measured<'e>(&self, expression: &'e Expression) -> Option<(&'e Expression, usize)> {
        let (ExpressionKind::Call(_, arguments), Call::Library(method)) =
            (&expression.kind, self.facts.calls.get(&expression.node)?)
        else {
            return None;
        };
        let (mut name, mut depth) = (arguments.first().filter(|_| method.name == "length")?, 0);
        while let Index(base, _) = &name.kind {
            (name, depth) = (base, depth + 1);
        }
        (depth < self.sizes.len()).then_some((name, depth))
    }

    /// Which of `statements` assigns all the elements at the current counters.
    fn filler(&mut self, statements: &[&Statement]) -> Option<usize> {
        (0..statements.len()).find(|&index| {
            let before = (
                self.counters.len(),
                self.steady.clone(),
                self.allowed.clone(),
            );
            let fills = match self.counters.len() == self.sizes.len() {
                true => self.store(statements[index]),
                false => index
                    .checked_sub(1)
                    .and_then(|it| self.repetition(statements[it], statements[index])),
            };
            if fills.is_none() {
                self.counters.truncate(before.0);
                (self.steady, self.allowed) = (before.1, before.2);
            }
            fills.is_some()
        })
    }

    /// `a[i][j] = value`, or `b[i] = a[i] = value`.
    fn store(&mut self, statement: &Statement) -> Option<()> {
        let Statement::Expression(whole) = statement else {
            return None;
        };
        let mut whole = whole;
        while let Assign {
            target,
            operator: None,
            value,
        } = &whole.kind
        {
            let name = self
                .counters
                .iter()
                .rev()
                .try_fold(&**target, |element, &counter| match &element.kind {
                    Index(base, key) if variable_at(self.facts, key) == Some(counter) => {
                        Some(&**base)
                    }
                    _ => None,
                });
            if let Some(name) = name.filter(|it| variable_at(self.facts, it) == Some(self.array)) {
                self.allowed.insert(name.node);
                return Some(());
            }
            whole = value;
        }
        None
    }

    fn repetition(&mut self, start: &Statement, repetition: &Statement) -> Option<()> {
        let (Statement::Loop(repetition), (counter, first)) =
            (repetition, given(self.facts, start)?)
        else {
            return None;
        };
        let (
            Chain(left, rest),
            [
                Expression {
                    kind: Step { target, by, .. },
                    ..
                },
            ],
        ) = (
            &repetition.test_before.as_ref()?.kind,
            &repetition.update[..],
        )
        else {
            return None;
        };
        let is_zero =
            |it: &Expression| matches!(it.kind, ExpressionKind::Constant(Constant::Int(0)));
        let covers_all = match (by, &rest[..], &first.kind) {
            (1, [test], _) => is_zero(first) && self.reaches_end(test.operator, &test.operand),
            (-1, [test], Chain(end, less)) if let [one] = &less[..] => {
                (test.operator, one.operator)
                    == (BinaryOperator::GreaterOrEqual, BinaryOperator::Subtract)
                    && is_zero(&test.operand)
                    && matches!(one.operand.kind, ExpressionKind::Constant(Constant::Int(1)))
                    && self.facts.kinds[end.node] == Kinds::INT
                    && self.reaches_end(BinaryOperator::Less, end)
            }
            _ => false,
        };
        let is_counted = covers_all
            && [left, target]
                .iter()
                .all(|it| variable_at(self.facts, it) == Some(counter))
            && !self.steady.contains(&counter);
        self.allowed.extend([target.node, start.last_node()]);
        if let Statement::Expression(Expression {
            kind: Assign { target, .. },
            ..
        }) = start
        {
            self.allowed.insert(target.node);
        }
        self.steady.insert(counter);
        self.counters.push(counter);
        is_counted
            .then(|| self.filler(&in_turn(&repetition.body)))?
            .map(drop)
    }

    /// Whether `index < end`, or `<=`, holds for each index of the next dimension.
    fn reaches_end(&mut self, operator: BinaryOperator, end: &Expression) -> bool {
        let size = &self.sizes[self.counters.len()];
        let constant = |it: &Expression| constants::evaluate(&self.planner.plan, self.facts, it);
        let is_one = |it: &Operation| {
            it.operator == BinaryOperator::Add && constant(&it.operand) == Some(Constant::Int(1))
        };
        match (operator, constant(size), constant(end), &size.kind) {
            (BinaryOperator::Less, Some(Constant::Int(size)), Some(Constant::Int(end)), _) => {
                size <= end
            }
            (
                BinaryOperator::LessOrEqual,
                Some(Constant::Int(size)),
                Some(Constant::Int(end)),
                _,
            ) => size <= end.saturating_add(1),
            (BinaryOperator::Less, ..) => {
                let is_own = |(name, depth)| {
                    variable_at(self.facts, name) == Some(self.array)
                        && depth == self.counters.len()
                };
                let is_own = self.measured(end).is_some_and(is_own);
                is_own || self.is_same(size, end)
            }
            (BinaryOperator::LessOrEqual, .., Chain(last, rest)) if matches!(&rest[..], [one] if is_one(one)) => {
                self.is_same(last, end)
            }
            _ => false,
        }
    }

    /// Whether the two give the same, so long as their variables stay as they are.
    fn is_same(&mut self, first: &Expression, second: &Expression) -> bool {
        match (&first.kind, &second.kind) {
            (ExpressionKind::Constant(a), ExpressionKind::Constant(b)) => a == b,
            (Chain(a, more), Chain(b, others)) if more.len() == others.len() => {
                self.is_same(a, b)
                    && more.iter().zip(others).all(|(a, b)| {
                        a.operator == b.operator && self.is_same(&a.operand, &b.operand)
                    })
            }
            _ if let (Some((a, 0)), Some((b, 0))) =
                (self.measured(first), self.measured(second)) =>
            {
                self.is_same(a, b)
            }
            _ => {
                let variable = variable_at(self.facts, first)
                    .filter(|&it| variable_at(self.facts, second) == Some(it));
                let is_safe = variable.is_some_and(|it| it != self.array);
                self.steady.extend(variable);
                is_safe
            }
        }
    }

    fn leaves_alone(
        &self,
        facts: &Facts,
        nodes: impl std::ops::RangeBounds<Node>,
        allowed: &BTreeSet<Node>,
    ) -> bool {
        facts.lookups.range(nodes).all(|(node, lookup)| {
            let disturbs = |id: &VariableId| {
                *id == self.array || lookup.usage != Usage::Read && self.steady.contains(id)
            };
            allowed.contains(node) || !lookup.variables.iter().any(disturbs)
        })
    }

    fn callees_leave_alone(&self, nodes: impl std::ops::RangeBounds<Node> + Clone) -> bool {
        fn callees(
            facts: &Facts,
            nodes: impl std::ops::RangeBounds<Node> + Clone,
        ) -> Vec<InstanceId> {
            let direct = facts
                .calls
                .range(nodes.clone())
                .filter_map(|(_, call)| match call {
                    Call::Direct(callee) => Some(callee),
                    _ => None,
                });
            direct
                .chain(facts.contacts.range(nodes).flat_map(|it| &it.1.entries))
                .copied()
                .collect()
        }
        let instances = &self.planner.inference.instances;
        let (mut waiting, mut seen) = (callees(self.facts, nodes), BTreeSet::new());
        // Handlers run between the passes of any loop.
        waiting.extend(&instances[InstanceId::MAIN].facts.outside.entries);
        while let Some(id) = waiting.pop() {
            let facts = &instances[id].facts;
            if seen.insert(id) {
                if seen.len() > MOST_CALLEES || !self.leaves_alone(facts, .., &BTreeSet::new()) {
                    return false;
                }
                waiting.extend(callees(facts, ..));
            }
        }
        true
    }
}
