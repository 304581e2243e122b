//! Counts the environments between a use of a name and its variable.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::storage::is_static;
use super::{Access, Plan, Route};
use crate::languages::ipl::infer::{
    Inference, InstanceId, Kinds, Lookup, Object, ObjectId, Parents, Type, World,
};
use crate::languages::ipl::ir::*;

/// Longer routes, and those through a cycle of `->`, are walked at run time.
const MOST_STEPS: usize = 8;

struct Router<'a> {
    plan: &'a mut Plan,
    world: &'a World,
    known: FxHashMap<(Type, Vec<ScopeId>), Option<usize>>,
    has_built_scope: bool,
}

pub fn find(
    plan: &mut Plan,
    inference: &Inference,
    running: &[InstanceId],
) -> BTreeMap<InstanceId, BTreeMap<Node, Access>> {
    loop {
        let mut router = Router {
            plan,
            world: &inference.world,
            known: FxHashMap::default(),
            has_built_scope: false,
        };
        let mut accesses = BTreeMap::new();
        for &id in running {
            let instance = &inference.instances[id];
            let lookups = instance.facts.lookups.iter();
            let found =
                lookups.map(|(&node, lookup)| (node, router.access(instance.function, lookup)));
            accesses.insert(id, found.collect());
        }
        // A new environment lengthens the routes that pass it.
        if !router.has_built_scope {
            running
                .iter()
                .for_each(|&id| router.find_home(inference.instances[id].function));
            return accesses;
        }
    }
}

/// The way from a function's environment to the program's own globals, if they are always on its chain.
pub fn to_globals(plan: &mut Plan, world: &World, function: FunctionId) -> Option<Route> {
    if function == MAIN {
        return Some(Route::Own);
    }
    let router = Router {
        plan,
        world,
        known: FxHashMap::default(),
        has_built_scope: false,
    };
    let (mut seen, mut waiting) = (
        BTreeSet::new(),
        world.envs_of(world.peek(world.bound[function])),
    );
    while let Some((env, _)) = waiting.pop() {
        let object = world.objects[env];
        let may_end = match world.parents(object) {
            Parents::Given(cell) => world.peek(cell).kinds.may_be(Kinds::NULL),
            parents => matches!(parents, Parents::None),
        };
        match object {
            Object::Env(GLOBAL) => {}
            _ if may_end || object.scope() == Some(GLOBAL) => return None,
            _ if seen.insert(env) => waiting.extend(router.parents(env)),
            _ => {}
        }
    }
    let steps = router.steps(world.peek(world.bound[function]), &[GLOBAL]);
    Some(steps.map_or(Route::Nearest, Route::Up))
}

impl Router<'_> {
    fn access(&mut self, function: FunctionId, lookup: &Lookup) -> Access {
        if !is_static(self.world, function, lookup) {
            return Access::Dynamic;
        }
        let variable = lookup.variables[0];
        let storage = &self.plan.variables[variable];
        let is_plain_name = lookup.receivers.is_none() && !lookup.may_be_absent;
        let route = match storage.variable.predefined {
            Some(signature) if is_plain_name => return Access::Predefined(signature),
            _ if lookup.is_own || is_plain_name && storage.constant.is_some() => Some(Route::Own),
            _ => self.route(function, lookup),
        };
        route.map_or(Access::Dynamic, |route| Access::Known {
            variable,
            route,
            may_be_absent: lookup.may_be_absent,
        })
    }

    fn route(&mut self, function: FunctionId, lookup: &Lookup) -> Option<Route> {
        let storages = || lookup.variables.iter().map(|&id| &self.plan.variables[id]);
        let owners: Vec<ScopeId> = storages().map(|storage| storage.variable.scope).collect();
        let slot = self.plan.variables[lookup.variables[0]].slot;
        if owners.len() > 1 && storages().any(|other| other.slot != slot || other.method.is_some())
        {
            return None;
        }
        let start = lookup
            .receivers
            .unwrap_or_else(|| self.world.peek(self.world.bound[function]));
        let key = (start, owners);
        let steps = self
            .known
            .get(&key)
            .copied()
            .unwrap_or_else(|| self.steps(start, &key.1));
        let route = match (steps, &key.1[..]) {
            (Some(steps), _) => Some(Route::Up(steps)),
            (None, &[owner]) => {
                self.has_built_scope |=
                    !std::mem::replace(&mut self.plan.scopes[owner].is_built, true);
                Some(Route::Nearest)
            }
            (None, _) => None,
        };
        self.known.insert(key, steps);
        route
    }

    /// How many environments lie before one of `owners`, if that is the same from all of `start`.
    fn steps(&self, start: Type, owners: &[ScopeId]) -> Option<usize> {
        let mut level = self.world.envs_of(start);
        for steps in 0..MOST_STEPS {
            level = self.at_run_time(level, owners);
            match level
                .iter()
                .filter(|(_, scope)| owners.contains(scope))
                .count()
            {
                0 => {
                    level = level
                        .iter()
                        .flat_map(|&(env, _)| self.parents(env))
                        .collect()
                }
                found => return (found == level.len()).then_some(steps),
            }
        }
        None
    }

    /// Replaces each scope that has no environment by those around it.
    fn at_run_time(
        &self,
        mut envs: Vec<(ObjectId, ScopeId)>,
        kept: &[ScopeId],
    ) -> Vec<(ObjectId, ScopeId)> {
        let (mut seen, mut built) = (BTreeSet::new(), Vec::new());
        while let Some((env, scope)) = envs.pop() {
            if !seen.insert(env) {
                continue;
            }
            match self.plan.scopes[scope].is_built || kept.contains(&scope) {
                true => built.push((env, scope)),
                false => envs.extend(self.parents(env)),
            }
        }
        built
    }

    fn parents(&self, env: ObjectId) -> Vec<(ObjectId, ScopeId)> {
        let world = self.world;
        match world.parents(world.objects[env]) {
            Parents::None => Vec::new(),
            Parents::Lexical(scope, _) => {
                Vec::from_iter(world.find(Object::Env(scope)).map(|env| (env, scope)))
            }
            Parents::Bound(function) => world.envs_of(world.peek(world.bound[function])),
            Parents::Given(cell) => world.envs_of(world.peek(cell)),
        }
    }

    fn find_home(&mut self, function: FunctionId) {
        let bound = self
            .world
            .envs_of(self.world.peek(self.world.bound[function]));
        let mut scopes = self
            .at_run_time(bound, &[])
            .into_iter()
            .map(|(_, scope)| scope);
        if let Some(home) = scopes.next()
            && scopes.all(|scope| scope == home)
        {
            self.plan.homes.insert(function, home);
        }
    }
}
