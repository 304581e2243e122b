//! Gives a slot to each variable that something outside its function can observe, and no other.

use std::collections::BTreeSet;

use super::{Layout, Plan, Storage, constants};
use crate::languages::ipl::infer::{
    Inference, InstanceId, Key, Lookup, Object, Type, Usage, World,
};
use crate::languages::ipl::ir::*;

/// Also gives the scopes whose environments may be turned into text.
pub fn allot(
    program: &Program,
    inference: &Inference,
    running: &[InstanceId],
) -> (Plan, BTreeSet<ScopeId>) {
    let world = &inference.world;
    let mut plan = Plan {
        symbols: world.symbols.clone(),
        scopes: world.scopes.values().map(|_| Layout::default()).collect(),
        variables: world
            .variables
            .iter()
            .map(|(id, _)| storage(world, id))
            .collect(),
        ..Plan::default()
    };
    constants::find(
        &mut plan,
        program,
        &inference.instances[InstanceId::MAIN].facts,
    );

    let (mut observed, mut shown) = (BTreeSet::new(), Vec::new());
    let mut used = BTreeSet::new();
    for instance in running.iter().map(|&id| &inference.instances[id]) {
        let demands = &instance.facts.demands;
        observed.extend(&demands.variables);
        shown.push(demands.shown);
        for &scope in &demands.scopes {
            plan.scopes[scope].is_built = true;
        }
        for lookup in instance.facts.lookups.values() {
            used.extend(&lookup.variables);
            if is_chosen_by_shape(&plan, world, instance.function, lookup) {
                for &id in &lookup.variables {
                    plan.scopes[plan.variables[id].variable.scope].is_built = true;
                }
            } else if needs_slots(&plan, world, instance.function, lookup) {
                observed.extend(&lookup.variables);
            } else if let ([id], Usage::Read) = (&lookup.variables[..], lookup.usage)
                && plan.variables[*id].method.is_some()
            {
                // A method value is told from others by its environment.
                plan.scopes[plan.variables[*id].variable.scope].is_built = true;
            }
        }
    }
    let shown = observe_shown(world, shown, &mut observed);

    let is_split = (program.functions[MAIN].body.iter()).any(|it| matches!(it, Statement::Part(_)));
    let has_slot = |&(id, storage): &(VariableId, &Storage)| {
        let scope = world.scopes[storage.variable.scope].scope.kind;
        let is_between_parts =
            is_split && scope == ScopeKind::Global && storage.is_local() && used.contains(&id);
        matches!(world.variables[id].key, Key::Exact(_))
            && scope != ScopeKind::Native
            && (observed.contains(&id)
                || storage.variable.is_irregular
                || scope == ScopeKind::Literal
                || is_between_parts)
    };
    let slotted: Vec<VariableId> = plan
        .variables
        .iter()
        .filter(has_slot)
        .map(|(id, _)| id)
        .collect();
    plan.number_slots(slotted);
    for (id, facts) in world.scopes.iter() {
        use ScopeKind::{Global, Literal, Native};
        plan.scopes[id].is_built |= matches!(facts.scope.kind, Global | Literal | Native);
    }
    // Names in its dictionary are found through the chain too.
    plan.scopes[PREDEFINED].is_built |= !world.scopes[PREDEFINED].patterns.is_empty();

    plan.uses_console = program.mentions.console
        && used
            .union(&observed)
            .map(|&id| &plan.variables[id].variable)
            .any(|variable| {
                variable
                    .predefined
                    .is_some_and(|signature| signature.needs_console)
                    || variable.scope == GLOBAL && HANDLERS.contains(&&plan.symbols[variable.name])
            });
    (plan, shown)
}

fn storage(world: &World, id: VariableId) -> Storage {
    let facts = &world.variables[id];
    let is_stable = !facts.is_reassigned && !facts.is_unreliable && !facts.variable.is_irregular;
    Storage {
        variable: facts.variable.clone(),
        slot: None,
        is_stable,
        method: facts.variable.definition.filter(|_| is_stable),
        constant: None,
    }
}

/// Whether the variable that `lookup` finds is known well enough to go to it without a search.
pub fn is_static(world: &World, function: FunctionId, lookup: &Lookup) -> bool {
    let is_plain = |&id: &VariableId| {
        let facts = &world.variables[id];
        let scope = &world.scopes[facts.variable.scope].scope;
        let is_written = matches!(lookup.usage, Usage::Assigned | Usage::Updated);
        // A script may have put it in a scope of this very function.
        let is_intruder = lookup.receivers.is_none()
            && facts.variable.local.is_none()
            && facts.variable.predefined.is_none()
            && scope.function == function;
        matches!(facts.key, Key::Exact(_))
            && scope.kind != ScopeKind::Native
            && !(facts.variable.is_irregular
                || is_intruder
                || is_written && facts.variable.is_final)
    };
    lookup.is_direct
        && (lookup.variables.len() == 1
            || lookup.receivers.is_some() && !lookup.variables.is_empty())
        && lookup.variables.iter().all(is_plain)
}

/// Whether it is a member that is called, and each of its variables always holds its definition.
pub fn is_chosen_by_shape(
    plan: &Plan,
    world: &World,
    function: FunctionId,
    lookup: &Lookup,
) -> bool {
    lookup.usage == Usage::Chosen
        && lookup.receivers.is_some()
        && !lookup.may_be_absent
        && is_static(world, function, lookup)
        && (lookup.variables.iter()).all(|&id| plan.variables[id].method.is_some())
}

fn needs_slots(plan: &Plan, world: &World, function: FunctionId, lookup: &Lookup) -> bool {
    let (&[id], true) = (&lookup.variables[..], is_static(world, function, lookup)) else {
        return true;
    };
    let storage = &plan.variables[id];
    let is_name = lookup.receivers.is_none();
    let is_known = storage.method.is_some()
        || is_name && (storage.constant.is_some() || storage.variable.predefined.is_some());
    if is_known {
        lookup.may_be_absent
    } else {
        !lookup.is_own
    }
}

/// The text of an environment has all its names, and the text of their values.
fn observe_shown(
    world: &World,
    mut shown: Vec<Type>,
    observed: &mut BTreeSet<VariableId>,
) -> BTreeSet<ScopeId> {
    let mut seen = BTreeSet::new();
    while let Some(value) = shown.pop() {
        for &id in world
            .types
            .objects(value)
            .iter()
            .filter(|&&id| seen.insert(id))
        {
            match world.objects[id] {
                Object::Array(elements) => shown.push(world.peek(elements)),
                Object::Env(scope) | Object::Copy(scope, _) => {
                    let facts = &world.scopes[scope];
                    for &variable in facts.scope.variables.iter().chain(&facts.patterns) {
                        let stored = world.peek(world.variables[variable].stored);
                        observed.extend(Some(variable).filter(|_| !stored.kinds.is_empty()));
                        shown.push(stored);
                    }
                }
                _ => {}
            }
        }
    }
    seen.into_iter()
        .filter_map(|id| world.objects[id].scope())
        .collect()
}
