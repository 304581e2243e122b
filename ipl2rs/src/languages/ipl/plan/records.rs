//! Finds the small objects that can live in registers.
//!
//! ```text
//! Point(x, y) { plus(o) { return Point(x + o.x, y + o.y); } return this; }
//! ```
//!
//! Nothing can tell one such *record* from a copy of it, if its few numbers never change and it
//! is never compared. So it can be a Rust struct, and become an environment only when it is
//! stored. [`unboxing`](super::unboxing) decides where that pays.

use std::collections::{BTreeMap, BTreeSet};

use super::{Access, Plan, Route};
use crate::languages::ipl::infer::{Call, Inference, Kinds, Object, Type, World};
use crate::languages::ipl::ir::*;

const MOST_FIELDS: usize = 6;

/// A struct. Literals with the same names share one, which is known by the first of them.
pub struct Record {
    /// By slot; empty for a method.
    pub fields: Vec<Kinds>,
    /// It is made by a method at the top level, so the globals are its parent.
    pub has_parent: bool,
}

/// The record that each scope's environments can be.
pub struct Classes(BTreeMap<ScopeId, ScopeId>);

impl Classes {
    pub fn of_scope(&self, scope: ScopeId) -> Option<ScopeId> {
        self.0.get(&scope).copied()
    }

    /// The record that a value of this type always is.
    pub fn of(&self, world: &World, value: Type) -> Option<ScopeId> {
        let objects = world.types.objects(value);
        let mut classes = objects.iter().map(|&id| match world.objects[id] {
            Object::Env(scope) => self.of_scope(scope),
            _ => None,
        });
        let first = classes
            .next()
            .flatten()
            .filter(|_| value.kinds == Kinds::ENV)?;
        classes.all(|class| class == Some(first)).then_some(first)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// `shown` are the scopes whose environments may be turned into text.
pub fn find(
    plan: &mut Plan,
    program: &Program,
    inference: &Inference,
    shown: BTreeSet<ScopeId>,
) -> Classes {
    let world = &inference.world;
    let excluded = told_apart(plan, inference, shown);
    let (mut classes, mut by_names) = (BTreeMap::new(), BTreeMap::new());
    for (id, scope) in program
        .scopes
        .iter()
        .filter(|(id, _)| !excluded.contains(id))
    {
        let has_parent = scope.kind == ScopeKind::Call;
        let is_made_simply =
            scope.kind == ScopeKind::Literal || has_parent && is_constructor(program, world, id);
        let Some(fields) = is_made_simply.then(|| fields(plan, world, id)).flatten() else {
            continue;
        };
        let names = (plan.scopes[id].slots.iter()).map(|&it| plan.variables[it].variable.name);
        let names: Vec<_> = names
            .zip(fields.iter().map(|kinds| kinds.is(Kinds::NUMBER)))
            .collect();
        let class = if has_parent {
            id
        } else {
            *by_names.entry(names).or_insert(id)
        };
        let record = plan.records.entry(class).or_insert_with(|| Record {
            fields: fields.clone(),
            has_parent,
        });
        (record.fields.iter_mut().zip(fields)).for_each(|(all, own)| *all |= own);
        classes.insert(id, class);
    }
    Classes(classes)
}

fn fields(plan: &Plan, world: &World, scope: ScopeId) -> Option<Vec<Kinds>> {
    let facts = &world.scopes[scope];
    let field = |&id: &VariableId| {
        let (storage, kinds) = (
            &plan.variables[id],
            world.peek(world.variables[id].stored).kinds,
        );
        let is_set = storage.is_stable && storage.variable.declared_at? < facts.leaks_at;
        match storage.method {
            Some(_) => is_set.then_some(Kinds::NONE),
            None => {
                (is_set && (kinds.is(Kinds::NUMBER) || kinds.is(Kinds::BOOLEAN))).then_some(kinds)
            }
        }
    };
    let fields: Vec<Kinds> = plan.scopes[scope]
        .slots
        .iter()
        .map(field)
        .collect::<Option<_>>()?;
    let count = fields.iter().filter(|kinds| !kinds.is_empty()).count();
    (facts.patterns.is_empty() && (1..=MOST_FIELDS).contains(&count)).then_some(fields)
}

/// Whether the scope is a top-level method's, which only its last `return this` lets out.
fn is_constructor(program: &Program, world: &World, scope: ScopeId) -> bool {
    let id = program.scopes[scope].function;
    let ends_with_this = matches!(
        program.functions[id].body.last(),
        Some(Statement::Return(Some(Expression { kind: ExpressionKind::This, node, .. }))) if *node == world.scopes[scope].leaks_at
    );
    ends_with_this && world.objects_of(world.peek(world.bound[id])) == [Object::Env(GLOBAL)]
}

/// The scopes whose environments cannot be replaced by copies.
fn told_apart(
    plan: &Plan,
    inference: &Inference,
    mut scopes: BTreeSet<ScopeId>,
) -> BTreeSet<ScopeId> {
    let world = &inference.world;
    let scope_of = |object| match object {
        Object::Method(_, env) => world.objects[env].scope(),
        other => other.scope(),
    };
    for (&id, body) in &plan.bodies {
        let facts = &inference.instances[id].facts;
        scopes.extend(
            world
                .objects_of(facts.demands.compared)
                .into_iter()
                .filter_map(scope_of),
        );
        // A copy of a literal may get the shape of another literal.
        scopes.extend(body.accesses.values().filter_map(|access| match *access {
            Access::Known {
                variable,
                route: Route::Nearest,
                ..
            } => Some(plan.variables[variable].variable.scope),
            _ => None,
        }));
        // Without the globals, there is no parent to give it.
        if body.to_globals.is_none() {
            let objects = facts
                .envs
                .values()
                .flat_map(|&value| world.objects_of(value));
            scopes.extend(objects.filter_map(Object::scope));
            scopes.extend(facts.calls.values().filter_map(|call| match call {
                Call::Direct(callee) => plan.homes.get(&plan.bodies[callee].function),
                _ => None,
            }));
        }
    }
    scopes
}
