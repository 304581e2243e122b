//! Finds the variables that a name may mean, and whether their declarations have surely run.

use rustc_hash::FxHashSet;

use super::facts::{Lookup, Usage};
use super::{Key, Kinds, Object, ObjectId, Parents, Type, Walker};
use crate::languages::ipl::ir::*;

#[derive(Clone, Copy)]
pub struct Hit {
    pub variable: VariableId,
    /// `None` for a variable of the running function, which has a type at each point.
    pub owner: Option<ObjectId>,
    pub is_sure: bool,
}

#[derive(Default)]
pub struct Found {
    pub hits: Vec<Hit>,
    pub may_miss: bool,
    /// A search may pass one hit and reach another.
    is_indirect: bool,
    may_meet_none: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Up to the nearest variable.
    Nearest,
    /// The same, but for an assignment that takes a predefined name for the program.
    Claiming,
    /// Along the whole chain.
    All,
    /// The environment itself.
    Own,
}

/// An environment on a chain.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Step {
    env: ObjectId,
    /// Its scope has surely got this far.
    progress: Node,
    is_behind_hit: bool,
}

impl Found {
    pub fn lookup(&self, receivers: Option<Type>, usage: Usage) -> Lookup {
        let mut variables: Vec<VariableId> = self.hits.iter().map(|hit| hit.variable).collect();
        variables.sort();
        variables.dedup();
        Lookup {
            variables,
            receivers,
            is_own: self.hits.iter().any(|hit| hit.owner.is_none()),
            is_direct: !self.is_indirect,
            may_meet_none: self.may_meet_none,
            is_early: self.hits.iter().any(|hit| !hit.is_sure),
            may_be_absent: self.may_miss,
            usage,
        }
    }

    /// Adds the running function's `variable`, which is created if the search misses.
    pub fn with_created(mut self, variable: VariableId, may_find_other: bool) -> Found {
        self.hits.push(Hit {
            variable,
            owner: None,
            is_sure: false,
        });
        (self.is_indirect, self.may_meet_none) = (may_find_other, false);
        self
    }

    fn miss(&mut self, is_behind_hit: bool) {
        self.may_miss = true;
        self.may_meet_none |= !is_behind_hit;
    }
}

impl Walker<'_, '_> {
    /// The environment of the current scope.
    pub(super) fn here(&mut self) -> Type {
        let world = &mut self.analysis.world;
        match self.program.scopes[self.scope].kind {
            ScopeKind::Script => world.read(world.bound[self.function]),
            _ => world.type_of(Object::Env(self.scope)),
        }
    }

    /// The same, for a use that lets other code see it.
    pub(super) fn this(&mut self) -> Type {
        self.leak(self.scope);
        let here = self.here();
        self.demand_envs(here);
        here
    }

    pub(super) fn demand_envs(&mut self, envs: Type) {
        self.touch(envs);
        let envs = self.world().envs_of(envs);
        (self.facts.demands.scopes).extend(envs.into_iter().map(|(_, scope)| scope));
    }

    pub(super) fn leak(&mut self, scope: ScopeId) {
        for scope in self.program.enclosing(scope) {
            let facts = &mut self.analysis.world.scopes[scope];
            facts.last_leak = facts.last_leak.max(self.node);
            if self.node < facts.leaks_at {
                facts.leaks_at = self.node;
                let watch = facts.watch;
                self.world().touch(watch);
            }
        }
    }

    /// The parents of the environments among `envs`, with null if one has none.
    pub(super) fn parents(&mut self, envs: Type) -> Type {
        let envs = self.world().envs_of(envs);
        self.join_each(envs, |walker, (env, _)| walker.parents_of(env))
    }

    fn parents_of(&mut self, env: ObjectId) -> Type {
        let world = self.world();
        match world.parents(world.objects[env]) {
            Parents::None => Kinds::NULL.into(),
            Parents::Lexical(scope, _) => world.type_of(Object::Env(scope)),
            Parents::Bound(function) => world.read(world.bound[function]),
            Parents::Given(cell) => world.read(cell),
        }
    }

    /// Searches from the current scope.
    pub(super) fn search_name(&mut self, name: Symbol, reach: Reach) -> Found {
        let (key, mut found) = (Key::Exact(name), Found::default());
        let mut outermost = self.scope;
        for scope in self.program.enclosing(self.scope) {
            if self.program.scopes[scope].kind == ScopeKind::Script {
                let bound = self.analysis.world.bound[self.function];
                let envs = self.world().read(bound);
                let steps = self.first_steps(envs, !found.hits.is_empty());
                return self.walk(steps, key, reach, found);
            }
            outermost = scope;
            for variable in self.world().matching(scope, key) {
                let Some(hit) = self.own_hit(variable, scope) else {
                    continue;
                };
                found.is_indirect |= !found.hits.is_empty();
                found.hits.push(hit);
                if hit.is_sure && reach != Reach::All {
                    return found;
                }
            }
        }
        let env = self.world().intern(Object::Env(outermost));
        let mut steps = Vec::new();
        self.step_outward(env, !found.hits.is_empty(), &mut steps, &mut found);
        self.walk(steps, key, reach, found)
    }

    /// Searches from each of the environments among `receivers`.
    pub(super) fn search(&mut self, receivers: Type, key: Key, reach: Reach) -> Found {
        self.touch(receivers);
        let mut steps = self.first_steps(receivers, false);
        for step in &mut steps {
            step.progress = self.first_this(step.env);
        }
        self.walk(steps, key, reach, Found::default())
    }

    /// How far a call has surely got by the time that its environment is a value.
    fn first_this(&mut self, env: ObjectId) -> Node {
        fn has_super(program: &Program, function: FunctionId) -> bool {
            let mut found = false;
            for_each_expression(&program.functions[function].body, &mut |it| match it.kind {
                ExpressionKind::Method(inner) => found = found || has_super(program, inner),
                _ => found |= matches!(it.kind, ExpressionKind::Super),
            });
            found
        }
        let (program, scope) = (self.program, self.analysis.world.objects[env].scope());
        let scope = scope.and_then(|it| program.scopes.get(it));
        let Some(scope) = scope.filter(|it| {
            it.kind == ScopeKind::Call && program.scripts.is_empty() && !program.is_embedded
        }) else {
            return START;
        };
        *self
            .analysis
            .first_this
            .entry(scope.function)
            .or_insert_with(|| {
                let mut first = None;
                for_each_expression(&program.functions[scope.function].body, &mut |it| {
                    if let ExpressionKind::This = it.kind {
                        first = Some(first.map_or(it.node, |other: Node| other.min(it.node)));
                    }
                });
                first
                    .filter(|_| !has_super(program, scope.function))
                    .unwrap_or(START)
            })
    }

    fn first_steps(&mut self, envs: Type, is_behind_hit: bool) -> Vec<Step> {
        let step = |(env, _)| Step {
            env,
            progress: START,
            is_behind_hit,
        };
        self.world().envs_of(envs).into_iter().map(step).collect()
    }

    fn own_hit(&mut self, variable: VariableId, scope: ScopeId) -> Option<Hit> {
        let facts = &self.analysis.world.variables[variable];
        let (from_outside, is_created_outside) = (facts.from_outside, facts.is_created_outside);
        let Some(local) = facts.variable.local else {
            let env = self.world().intern(Object::Env(scope));
            return self.outside_hit(variable, env, START);
        };
        let outside = self.world().read(from_outside).kinds;
        let own = self.state().get(local).kinds;
        (own != Kinds::ABSENT || is_created_outside).then_some(Hit {
            variable,
            owner: None,
            is_sure: !(own | outside).may_be(Kinds::ABSENT),
        })
    }

    fn outside_hit(&mut self, id: VariableId, env: ObjectId, progress: Node) -> Option<Hit> {
        let now = self.now();
        let world = self.world();
        let stored = world.read(world.variables[id].stored);
        let facts = &world.variables[id];
        let declared_at = (facts.variable.declared_at).filter(|_| !facts.is_unreliable);
        let is_sure = declared_at.is_some_and(|at| {
            at <= progress
                || at < world.scopes[facts.variable.scope].leaks_at
                || at < now && world.objects[env] == Object::Env(GLOBAL)
        });
        // An assignment that has not been seen to create its name most likely finds it further out.
        let is_expected = declared_at.is_some() && !facts.variable.is_implicit;
        (is_expected || !stored.kinds.is_empty()).then_some(Hit {
            variable: id,
            owner: Some(env),
            is_sure,
        })
    }

    fn walk(&mut self, mut steps: Vec<Step>, key: Key, reach: Reach, mut found: Found) -> Found {
        let mut seen = FxHashSet::default();
        while let Some(step) = steps.pop() {
            let scope = self.analysis.world.objects[step.env].scope();
            let Some(scope) = scope.filter(|_| seen.insert(step)) else {
                continue;
            };
            let (mut is_hit, mut is_sure) = (false, false);
            for variable in self.world().matching(scope, key) {
                if reach == Reach::Claiming && self.world().signature(variable).is_some() {
                    continue;
                }
                if let Some(hit) = self.outside_hit(variable, step.env, step.progress) {
                    is_hit = true;
                    is_sure = hit.is_sure && matches!(key, Key::Exact(_));
                    found.is_indirect |= step.is_behind_hit;
                    found.hits.push(hit);
                }
            }
            match reach {
                Reach::Nearest | Reach::Claiming | Reach::Own if is_sure => {}
                Reach::Own => found.miss(is_hit),
                _ => self.step_outward(
                    step.env,
                    step.is_behind_hit || is_hit,
                    &mut steps,
                    &mut found,
                ),
            }
        }
        found
    }

    fn step_outward(
        &mut self,
        env: ObjectId,
        is_behind_hit: bool,
        steps: &mut Vec<Step>,
        found: &mut Found,
    ) {
        let parents = self.parents_of(env);
        if parents.kinds.may_be(Kinds::NULL) {
            found.miss(is_behind_hit);
        }
        let functions = &self.program.functions;
        let world = &mut self.analysis.world;
        let origin = match world.parents(world.objects[env]) {
            Parents::Lexical(scope, entered_at) => Some((scope, entered_at)),
            Parents::Bound(function) if world.read(world.moved[function]).kinds.is_empty() => {
                functions[function].origin
            }
            _ => None,
        };
        steps.extend(world.envs_of(parents).into_iter().map(|(env, scope)| {
            Step {
                env,
                progress: origin
                    .filter(|origin| origin.0 == scope)
                    .map_or(START, |origin| origin.1),
                is_behind_hit,
            }
        }));
    }

    /// What the variables hold, or `ABSENT` if there may be none.
    pub(super) fn load(&mut self, found: &Found) -> Type {
        let value = self.join_each(&found.hits, |walker, hit| walker.load_hit(hit));
        (value.without(Kinds::ABSENT)).with(Kinds::ABSENT.when(found.may_miss))
    }

    fn load_hit(&mut self, hit: &Hit) -> Type {
        let facts = &self.analysis.world.variables[hit.variable];
        let (stored, from_outside, is_reassigned) =
            (facts.stored, facts.from_outside, facts.is_reassigned);
        let Variable {
            local,
            scope,
            definition,
            holds_scope,
            ..
        } = facts.variable;
        let Some(owner) = hit.owner else {
            if holds_scope {
                self.leak(scope);
            }
            let own = local.map_or(Type::NONE, |local| self.state().get(local));
            let outside = self.world().read(from_outside);
            return self.join(own, outside);
        };
        let stored = self.world().read(stored);
        if let Some(function) = definition.filter(|_| !is_reassigned) {
            return self.world().type_of(Object::Method(function, owner));
        }
        if self.world().objects[owner] == Object::Env(scope) || !stored.kinds.may_be(Kinds::METHOD)
        {
            return stored;
        }
        // A copy takes along the methods that were bound to its original.
        let methods = self.world().objects_of(stored);
        let rebound = self.join_each(methods, |walker, method| match method {
            Object::Method(function, env) if walker.world().objects[env].scope() == Some(scope) => {
                walker.world().type_of(Object::Method(function, owner))
            }
            _ => Type::NONE,
        });
        self.join(stored, rebound)
    }

    /// The variables are searched for at run time, so they must be there to find.
    pub(super) fn demand(&mut self, found: &Found) {
        let variables = found.hits.iter().map(|hit| hit.variable);
        self.facts.demands.named_by_text.extend(variables.clone());
        self.contact().variables.extend(variables);
    }

    /// The names that `key` may stand for in `env[key]`.
    pub(super) fn keys(&mut self, key: Type) -> Vec<Key> {
        self.compare(key, key);
        self.compare(key, key);
        if (key.ready().kinds - Kinds::NULL).may_be(Kinds::ANY_VALUE - Kinds::TEXT - Kinds::NUMBER)
            || key.kinds.may_be(Kinds::UNSET)
        {
            return vec![Key::Any];
        }
        let numeric = key.kinds.may_be(Kinds::NUMBER).then_some(Key::Numeric);
        let texts = self.world().types.texts(key);
        texts.iter().copied().chain(numeric).collect()
    }

    /// What `receivers[key]` may give.
    pub(super) fn load_entry(&mut self, receivers: Type, key: Key) -> Type {
        let found = self.search(receivers, key, Reach::Nearest);
        self.demand(&found);
        self.load(&found)
    }
}
