//! The text of an environment has all its names, and the text of their values.

use std::collections::BTreeSet;

use super::marks::{Mark, Planner};
use crate::languages::ipl::infer::{Kinds, Object, Type};
use crate::languages::ipl::ir::*;

impl Planner<'_> {
    /// The scopes of all the environments that the program may turn into text.
    pub(super) fn shown_scopes(&self) -> BTreeSet<ScopeId> {
        let (world, instances) = (self.world, &self.inference.instances);
        let shown = self
            .plan
            .order
            .iter()
            .map(|&id| instances[id].facts.demands.shown);
        let (mut waiting, mut seen): (Vec<Type>, _) = (shown.collect(), BTreeSet::new());
        while let Some(value) = waiting.pop() {
            for &id in world
                .types
                .objects(value)
                .iter()
                .filter(|&&id| seen.insert(id))
            {
                match world.objects[id] {
                    Object::Array(elements) => waiting.push(world.peek(elements)),
                    Object::Env(scope) | Object::Copy(scope, _) => {
                        waiting.extend(self.valued(scope).into_iter().map(|it| self.stored(it)));
                    }
                    _ => {}
                }
            }
        }
        seen.into_iter()
            .filter_map(|id| world.objects[id].scope())
            .collect()
    }

    pub(super) fn stored(&self, variable: VariableId) -> Type {
        self.world.peek(self.world.variables[variable].stored)
    }

    /// The variables of a scope that are ever given anything.
    pub(super) fn valued(&self, scope: ScopeId) -> Vec<VariableId> {
        let facts = &self.world.scopes[scope];
        let variables = facts.scope.variables.iter().chain(&facts.patterns).copied();
        variables
            .filter(|&id| !self.stored(id).kinds.is_empty())
            .collect()
    }

    pub(super) fn show(&mut self, scope: ScopeId) {
        if self.is_table(scope) {
            return;
        }
        let (facts, variables) = (&self.world.scopes[scope], self.valued(scope));
        let is_always_there = |&id: &VariableId| {
            let found = &self.world.variables[id];
            found
                .variable
                .declared_at
                .is_some_and(|at| at < facts.leaks_at)
                && !(found.is_unreliable || found.variable.is_irregular)
                && !self.stored(id).kinds.may_be(Kinds::MISSING)
        };
        let can_list = matches!(facts.scope.kind, ScopeKind::Call | ScopeKind::Literal)
            && self.is_classed(scope)
            && !self.is(Mark::Named(scope))
            && variables.iter().all(is_always_there);
        self.use_as_environment(scope);
        self.mark(if can_list {
            Mark::Listed(scope)
        } else {
            Mark::Named(scope)
        });
        for variable in variables {
            match can_list {
                true if self.plan.variables[variable].method.is_some() => {}
                true => _ = self.mark(Mark::Field(variable)),
                false => self.give_slot(variable),
            }
        }
    }
}
