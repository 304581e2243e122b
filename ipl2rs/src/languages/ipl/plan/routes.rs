//! Finds the way from a use of a name to its variable.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::marks::{Mark, Planner};
use super::survey::Survey;
use super::{Access, Route, Then};
use crate::languages::ipl::infer::{Key, Kinds, Lookup, Object, ObjectId, Parents, Type, Usage};
use crate::languages::ipl::ir::*;

/// Longer routes, and those through a cycle of `->`, are walked at run time.
const MOST_STEPS: usize = 8;

/// An [`Access`], before types have their Rust form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Finding {
    Dynamic,
    Missing,
    Predefined,
    Constant,
    Own,
    Globals,
    Routed,
}

/// For each start and the scopes at its end, whether a route can be known.
pub type Paths = FxHashMap<(Type, Vec<ScopeId>), bool>;

impl Survey<'_, '_> {
    /// A name or a member whose value is needed, or that is assigned.
    pub fn read(&mut self, expression: &Expression) {
        self.look_up(expression);
        let Some(lookup) = self.facts.lookups.get(&expression.node) else {
            return;
        };
        for &id in &lookup.variables {
            let storage = &self.planner.plan.variables[id];
            if storage.method.is_some() {
                // A method value is told from others by its environment.
                let scope = storage.variable.scope;
                self.planner.mark(Mark::Built(scope));
                self.planner
                    .mark(Mark::Enclosed(self.planner.env_of(scope)));
            }
        }
    }

    /// The same for a callee, which needs no value if it is a known method.
    pub fn read_callee(&mut self, callee: &Expression) {
        let storages = &self.planner.plan.variables;
        let is_known = |it: &Lookup| it.variables.iter().all(|&id| storages[id].method.is_some());
        match self.facts.lookups.get(&callee.node).is_some_and(is_known) {
            true => self.look_up(callee),
            false => self.expression(callee),
        }
    }

    fn look_up(&mut self, expression: &Expression) {
        expression
            .kind
            .for_each_operand(|owner| self.expression(owner));
        let node = expression.node;
        let Some(lookup) = self.facts.lookups.get(&node) else {
            return;
        };
        let envs = lookup.receivers.map(|it| self.planner.envs_in(it));
        for &env in envs.iter().flatten() {
            self.planner.use_as_environment(self.planner.scope_of(env));
        }
        let finding = if self.was_dynamic(node) {
            Finding::Dynamic
        } else {
            self.finding(lookup)
        };
        self.findings.lookups.insert(node, finding);
        match finding {
            Finding::Dynamic => {
                self.planner.mark(Mark::Dynamic(self.id, node));
                self.planner
                    .search_from(envs.unwrap_or_else(|| self.here()));
                lookup
                    .variables
                    .iter()
                    .for_each(|&it| self.planner.give_slot(it));
            }
            Finding::Own | Finding::Globals | Finding::Routed => {
                lookup
                    .variables
                    .iter()
                    .for_each(|&it| self.need(it, finding, lookup));
            }
            Finding::Missing | Finding::Predefined | Finding::Constant => {}
        }
    }

    fn need(&mut self, variable: VariableId, finding: Finding, lookup: &Lookup) {
        let storage = &self.planner.plan.variables[variable];
        let (scope, is_method) = (storage.variable.scope, storage.method.is_some());
        let is_early = lookup.is_early && lookup.may_be_absent;
        if is_early {
            self.planner.mark(Mark::Early(variable));
        }
        let is_shared = finding != Finding::Own || self.planner.is(Mark::Heavy(scope));
        let is_constant = self.planner.plan.variables[variable].constant.is_some();
        if is_shared && !is_method && !(is_constant && lookup.usage == Usage::Assigned)
            || is_method && is_early
        {
            self.planner.mark(Mark::Field(variable));
            self.planner.mark(Mark::Built(scope));
        }
    }

    fn finding(&mut self, lookup: &Lookup) -> Finding {
        let is_name = lookup.receivers.is_none();
        let is_sure_name =
            is_name && !lookup.may_be_absent && lookup.is_direct && lookup.usage == Usage::Read;
        match lookup.variables[..] {
            [] if lookup.may_be_absent || !is_name => return Finding::Missing,
            [] => return Finding::Dynamic,
            [id] if is_sure_name && self.planner.world.signature(id).is_some() => {
                return Finding::Predefined;
            }
            [id] if is_sure_name && self.planner.plan.variables[id].constant.is_some() => {
                return Finding::Constant;
            }
            _ => {}
        }
        let is_single = lookup.variables.len() == 1;
        let is_static = lookup.is_direct
            && (is_single || !lookup.is_own)
            && (lookup.may_be_absent || !lookup.may_meet_none)
            && lookup.variables.iter().all(|&id| self.is_plain(id, lookup));
        let scope = self.planner.world.variables[lookup.variables[0]]
            .variable
            .scope;
        match () {
            _ if !is_static => Finding::Dynamic,
            _ if lookup.is_own => Finding::Own,
            _ if is_name
                && is_single
                && scope == GLOBAL
                && self.planner.has_globals[&self.function] =>
            {
                Finding::Globals
            }
            _ if self.can_route(lookup) => Finding::Routed,
            _ => Finding::Dynamic,
        }
    }

    /// Whether nothing about the variable is left to decide at run time.
    fn is_plain(&self, id: VariableId, lookup: &Lookup) -> bool {
        let planner = &*self.planner;
        let (facts, storage) = (&planner.world.variables[id], &planner.plan.variables[id]);
        let scope = facts.variable.scope;
        // A script may have put it in a scope of this very function.
        let is_intruder = lookup.receivers.is_none()
            && facts.variable.local.is_none()
            && planner.world.scopes[scope].scope.function == self.function;
        let is_early_method =
            storage.method.is_some() && lookup.is_early && planner.is(Mark::Slot(id));
        matches!(facts.key, Key::Exact(_))
            && !planner.is_plain(scope)
            && !(facts.variable.is_irregular || is_intruder || is_early_method)
            && !(lookup.usage != Usage::Read && facts.variable.is_final)
    }

    fn can_route(&mut self, lookup: &Lookup) -> bool {
        let key = self.planner.route_of(self.function, lookup);
        if let Some(&known) = self.paths.get(&key) {
            return known;
        }
        let can = self.planner.keep_way(self.planner.envs_in(key.0), &key.1);
        self.paths.insert(key, can);
        can
    }
}

impl Planner<'_> {
    /// Where a search starts, and the scopes at which it may end.
    fn route_of(&self, function: FunctionId, lookup: &Lookup) -> (Type, Vec<ScopeId>) {
        let start =
            (lookup.receivers).unwrap_or_else(|| self.world.peek(self.world.bound[function]));
        let owners = lookup
            .variables
            .iter()
            .map(|&id| self.world.variables[id].variable.scope);
        (start, owners.collect())
    }

    /// Keeps the parents on all the ways from `start` to `owners`, if those are all structs.
    fn keep_way(&mut self, start: Vec<ObjectId>, owners: &[ScopeId]) -> bool {
        owners
            .iter()
            .for_each(|&owner| _ = self.mark(Mark::Built(owner)));
        let (mut children, mut ends) =
            (FxHashMap::<ObjectId, Vec<ObjectId>>::default(), Vec::new());
        let (mut waiting, mut seen) = (start.clone(), FxHashSet::default());
        while let Some(env) = waiting.pop() {
            match owners.contains(&self.scope_of(env)) {
                _ if !seen.insert(env) => {}
                true => ends.push(env),
                false => {
                    for parent in self.parents(env) {
                        children.entry(parent).or_default().push(env);
                        waiting.push(parent);
                    }
                }
            }
        }
        let mut passed = BTreeSet::new();
        while let Some(env) = ends.pop() {
            ends.extend(
                children
                    .remove(&env)
                    .into_iter()
                    .flatten()
                    .filter(|&it| passed.insert(it)),
            );
        }
        let met = start
            .into_iter()
            .chain(passed.iter().flat_map(|&env| self.parents(env)));
        let are_structs = (self.at_run_time(met.collect()).iter())
            .all(|&env| self.is_classed(self.scope_of(env)));
        if are_structs {
            passed
                .into_iter()
                .for_each(|env| _ = self.mark(Mark::Passed(env)));
        }
        are_structs
    }

    /// For a caller that has no globals to hand it.
    pub(super) fn keep_way_to_globals(&mut self, function: FunctionId) {
        if self.has_globals[&function] {
            self.keep_way(self.bound(function), &[GLOBAL]);
        }
    }

    pub(super) fn find_ways_to_globals(&mut self) {
        let world = self.world;
        let mut lacking: Vec<ObjectId> = Vec::new();
        let mut children = FxHashMap::<ObjectId, Vec<ObjectId>>::default();
        for (env, &object) in world.objects.iter() {
            let Some(scope) = object.scope().filter(|_| object != Object::Env(GLOBAL)) else {
                continue;
            };
            let may_end = match world.parents(object) {
                Parents::Given(cell) => world.peek(cell).kinds.may_be(Kinds::NULL),
                parents => matches!(parents, Parents::None),
            };
            match may_end || scope == GLOBAL || self.is_plain(scope) {
                true => lacking.push(env),
                false => self
                    .parents(env)
                    .into_iter()
                    .for_each(|it| children.entry(it).or_default().push(env)),
            }
        }
        let mut lacks: FxHashSet<ObjectId> = lacking.iter().copied().collect();
        while let Some(env) = lacking.pop() {
            lacking.extend(
                children
                    .remove(&env)
                    .into_iter()
                    .flatten()
                    .filter(|&it| lacks.insert(it)),
            );
        }
        for (function, _) in self.program.functions.iter() {
            let has = self.bound(function).iter().all(|env| !lacks.contains(env));
            self.has_globals.insert(function, has);
        }
    }

    pub(super) fn access(
        &mut self,
        function: FunctionId,
        lookup: &Lookup,
        finding: Finding,
    ) -> Access {
        let route = match finding {
            Finding::Dynamic => return Access::Dynamic,
            Finding::Missing => return Access::Missing,
            Finding::Constant => return Access::Constant(lookup.variables[0]),
            Finding::Predefined => {
                return (self.world.signature(lookup.variables[0]))
                    .map_or(Access::Dynamic, Access::Predefined);
            }
            Finding::Own => Route::Own,
            Finding::Globals => Route::Globals,
            Finding::Routed => self.route(function, lookup),
        };
        let variables: BTreeSet<VariableId> = lookup
            .variables
            .iter()
            .map(|&id| self.leader_of(id))
            .collect();
        Access::Known {
            variables: variables.into_iter().collect(),
            route,
            is_early: lookup.is_early && lookup.may_be_absent,
        }
    }

    /// The parents of the innermost base of `env`, or else its own.
    fn beyond_bases(&self, env: ObjectId) -> Vec<ObjectId> {
        let (class, parents) = (self.plan.class_of(self.scope_of(env)), self.parents(env));
        match class.and_then(|it| self.plan.classes[it].base) {
            Some(_) if matches!(self.world.objects[env], Object::Env(_)) => Vec::new(),
            Some(_) => parents
                .into_iter()
                .flat_map(|it| self.beyond_bases(it))
                .collect(),
            None => parents,
        }
    }

    fn route(&mut self, function: FunctionId, lookup: &Lookup) -> Route {
        let (start, owners) = self.route_of(function, lookup);
        let mut level = self.at_run_time(self.envs_in(start));
        let start = self.ty_of_envs(&level);
        if lookup.may_meet_none {
            return Route::Up(start, 0, Then::Search);
        }
        let classes: Vec<_> = owners
            .iter()
            .filter_map(|&it| self.plan.class_of(it))
            .collect();
        for steps in 0..MOST_STEPS {
            let has_it = |&&env: &&ObjectId| {
                let mut ancestry = self
                    .plan
                    .class_of(self.scope_of(env))
                    .into_iter()
                    .flat_map(|it| self.plan.ancestry(it));
                ancestry.any(|it| classes.contains(&it))
            };
            match level.iter().filter(has_it).count() {
                0 => {
                    level = self.at_run_time(
                        level
                            .iter()
                            .flat_map(|&env| self.beyond_bases(env))
                            .collect(),
                    )
                }
                found if found == level.len() => return Route::Up(start, steps, Then::Stop),
                _ => return Route::Up(start, steps, Then::Nearest),
            }
        }
        Route::Up(start, 0, Then::Nearest)
    }
}
