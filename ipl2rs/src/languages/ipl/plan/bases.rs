//! Puts a parent inside its child, where `this -> Parent()` makes one that nothing else can reach.
//!
//! The two then have one address and the child's class. So a base must never be a value, which
//! could be taken for its child.

use std::collections::{BTreeMap, BTreeSet};

use ipl_rt::internal::facts::LONGEST_ANCESTRY;

use super::marks::{Mark, Planner};
use super::survey::{Choice, Findings};
use super::{ClassId, Ty};
use crate::languages::ipl::infer::{InstanceId, Kinds, Object, ObjectId, Parents};
use crate::languages::ipl::ir::*;

type AllFindings = BTreeMap<InstanceId, Findings>;

impl Planner<'_> {
    pub(super) fn find_bases(&mut self, findings: &AllFindings) {
        let children = self.children_of_fresh_parents(findings);
        if children.is_empty() {
            return;
        }
        let (seen, classes) = (self.seen_from_within(), &self.plan.classes);
        let parent_of = |class: ClassId| match classes[class].parent {
            Some(Ty::Struct(parent)) => Some(parent),
            _ => None,
        };
        let base_of = |class| {
            parent_of(class).filter(|it| {
                children.contains(&class) && !seen.contains(it) && classes[*it].slots.is_none()
            })
        };
        // A search that went on from a base to an object of its own family would lose its way.
        let ends_well = |child: ClassId| {
            let ancestry: Vec<ClassId> = std::iter::successors(Some(child), |&it| base_of(it))
                .take(LONGEST_ANCESTRY + 1)
                .collect();
            let root = ancestry[ancestry.len() - 1];
            ancestry.len() <= LONGEST_ANCESTRY
                && (classes[root].parent.is_none()
                    || parent_of(root).is_some_and(|it| classes[it].scope == GLOBAL))
        };
        let bases: Vec<_> = children
            .iter()
            .filter(|&&it| ends_well(it))
            .filter_map(|&it| Some((it, base_of(it)?)))
            .collect();
        for (child, base) in bases {
            let child = &mut self.plan.classes[child];
            (child.parent, child.base) = (None, Some(base));
            self.plan.bases.insert(base);
        }
    }

    /// The classes whose every object is made with a new parent, by one `->`.
    fn children_of_fresh_parents(&self, findings: &AllFindings) -> BTreeSet<ClassId> {
        let (mut fit, mut unfit) = (BTreeSet::new(), BTreeSet::new());
        for (&id, found) in findings {
            let function = &self.program.functions[self.inference.instances[id].function];
            for_each_expression(&function.body, &mut |whole| {
                let (ExpressionKind::Arrow(left, right), Some(Choice::Copy(copies))) =
                    (&whole.kind, found.choices.get(&whole.node))
                else {
                    return;
                };
                let returns_it = |it: &Statement| matches!(it, Statement::Return(Some(value)) if value.node == whole.node);
                let has_no_original = match left.kind {
                    ExpressionKind::This => {
                        self.plan.scopes[function.scope].leaks_once
                            && function.body.iter().any(returns_it)
                    }
                    _ => matches!(left.kind, ExpressionKind::Environment(..)),
                };
                let is_fit = has_no_original
                    && copies.iter().all(|&it| self.is(Mark::Passed(it)))
                    && self.is_fresh(right, id, findings, LONGEST_ANCESTRY);
                if is_fit { &mut fit } else { &mut unfit }
                    .extend(copies.iter().map(|&it| self.scope_of(it)));
            });
        }
        let is_fit = |scope: &ScopeId| fit.contains(scope) && !unfit.contains(scope);
        let classes = self.plan.classes.iter();
        classes
            .filter(|it| self.literal_members[&it.1.scope].iter().all(is_fit))
            .map(|it| it.0)
            .collect()
    }

    /// Whether it gives an environment that nothing else refers to.
    fn is_fresh(
        &self,
        value: &Expression,
        id: InstanceId,
        findings: &AllFindings,
        depth: usize,
    ) -> bool {
        let instance = &self.inference.instances[id];
        let is_fresh = match (&value.kind, findings[&id].choices.get(&value.node)) {
            (ExpressionKind::Environment(..), _) | (_, Some(Choice::Copy(_))) => true,
            (ExpressionKind::This, _) => {
                depth < LONGEST_ANCESTRY && self.only_returns_this(instance.function, id)
            }
            (_, Some(Choice::Call(targets))) if depth > 0 => targets.iter().all(|&target| {
                let body = &self.program.functions[self.inference.instances[target].function].body;
                results(body)
                    .into_iter()
                    .all(|it| self.is_fresh(it, target, findings, depth - 1))
            }),
            _ => false,
        };
        is_fresh && instance.facts.types[value.node].kinds == Kinds::ENV
    }

    /// Whether nothing but its result leads to the environment of a call.
    fn only_returns_this(&self, function: FunctionId, id: InstanceId) -> bool {
        let (function, facts) = (
            &self.program.functions[function],
            &self.inference.instances[id].facts,
        );
        let (env, mut uses) = (self.env_of(function.scope), 0);
        for_each_expression(&function.body, &mut |it| {
            uses += usize::from(matches!(it.kind, ExpressionKind::This))
        });
        let is_returned = |it: &&Expression| {
            matches!(it.kind, ExpressionKind::This) && self.envs_in(facts.types[it.node]) == [env]
        };
        let is_enclosed = |env| self.is(Mark::Enclosed(env));
        let keeps_it = |(other, object): (ObjectId, &Object)| {
            object
                .scope()
                .is_some_and(|it| self.is_built(it) || is_enclosed(other))
                && self.around(other).contains(&env)
        };
        results(&function.body)
            .into_iter()
            .filter(is_returned)
            .count()
            == uses
            && (self.plan.scopes[function.scope].leaks_once
                || !is_enclosed(env) && !self.world.objects.iter().any(keeps_it))
    }

    /// The environments that the text of `env` stands within.
    fn around(&self, env: ObjectId) -> BTreeSet<ObjectId> {
        let (mut found, mut waiting) = (BTreeSet::new(), vec![env]);
        while let Some(env) = waiting.pop() {
            if !matches!(
                self.world.parents(self.world.objects[env]),
                Parents::Given(_)
            ) {
                waiting.extend(self.parents(env).into_iter().filter(|&it| found.insert(it)));
            }
        }
        found
    }

    /// The classes whose objects could become values by way of the code that runs in them.
    fn seen_from_within(&self) -> BTreeSet<ClassId> {
        let mut envs = Vec::new();
        let values: BTreeSet<ObjectId> = self
            .inference
            .all_types()
            .into_iter()
            .flat_map(|it| self.envs_in(it))
            .collect();
        let class_of = |env: &ObjectId| self.plan.class_of(self.scope_of(*env));
        for &env in values.iter().filter(|&&env| {
            matches!(self.world.objects[env], Object::Env(_)) && self.is(Mark::Passed(env))
        }) {
            envs.extend(self.around(env));
        }
        for &id in &self.plan.order {
            let instance = &self.inference.instances[id];
            let bound = self.at_run_time(self.bound(instance.function));
            if bound.iter().any(|env| class_of(env) != class_of(&bound[0])) {
                envs.extend(bound);
            }
            let (mut supers, mut owners) = (Vec::new(), BTreeSet::new());
            for_each_expression(
                &self.program.functions[instance.function].body,
                &mut |it| match &it.kind {
                    ExpressionKind::Super => supers.push(it.node),
                    ExpressionKind::Member(owner, _) => _ = owners.insert(owner.node),
                    _ => {}
                },
            );
            let values = supers.into_iter().filter(|it| !owners.contains(it));
            envs.extend(values.flat_map(|it| self.envs_in(instance.facts.types[it])));
        }
        envs.iter().filter_map(class_of).collect()
    }
}

/// What the statements return.
fn results<'s>(body: impl IntoIterator<Item = &'s Statement>) -> Vec<&'s Expression> {
    let of = |statement: &'s Statement| match statement {
        Statement::Return(value) => value.iter().collect(),
        _ => results(statement.inner().collect::<Vec<_>>()),
    };
    body.into_iter().flat_map(of).collect()
}
