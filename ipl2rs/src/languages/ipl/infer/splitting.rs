//! Gives a constructor or a helper that serves several purposes a copy for each.
//!
//! ```text
//! zeros(n) { var a = new array[n]; ...; return a; }
//! var counts = zeros(10), weights = zeros(10);
//! weights[0] = 0.5;
//! ```
//!
//! One `new array` stands for both, so `counts` seems to hold floats too. Where what a function
//! makes is mixed like this, each call gets a copy of the function, and inference runs again.
//! Copies whose objects then meet, or turn out alike, become one again for a last run.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::{Call, Inference, Kinds, Object, Redirects, Type, analyse};
use crate::languages::ipl::ir::*;

const MOST_CALLS: usize = 32;
/// All copies together may have this many nodes, or as many as the program if that is more.
const NODE_BUDGET: usize = 4000;

type CallSite = (FunctionId, Node);
/// What the objects of one copy hold: a name, its kinds, and the scopes of its environments.
type Contents = BTreeSet<(Symbol, Kinds, BTreeSet<Option<ScopeId>>)>;

/// The analysis that code is made from. `first` is the plain one. It adds functions to `program`.
pub fn refine(program: &mut Program, first: &Inference) -> Inference {
    let mut redirects = copy_mixed_makers(program, first);
    let inference = analyse(program, Some(&redirects));
    match merge_copies(program, &inference, &mut redirects) {
        true => analyse(program, Some(&redirects)),
        false => inference,
    }
}

fn copy_mixed_makers(program: &mut Program, inference: &Inference) -> Redirects {
    let mut calls: BTreeMap<FunctionId, BTreeSet<CallSite>> = BTreeMap::new();
    for instance in inference.instances.values() {
        for (&node, call) in &instance.facts.calls {
            if let Call::Direct(callee) = call {
                let sites = calls
                    .entry(inference.instances[*callee].function)
                    .or_default();
                sites.insert((instance.function, node));
            }
        }
    }
    let made = made_by_each(program, inference);
    let size: usize = program.functions.values().map(|it| it.node_count).sum();
    let (mut budget, mut redirects) = (size.max(NODE_BUDGET), Redirects::default());
    for (function, sites) in calls {
        let is_mixed = (made.get(&function).into_iter().flatten())
            .flat_map(|&object| held_by(inference, object))
            .any(|(_, value)| is_mixed(inference, value));
        if !is_mixed || !(2..=MOST_CALLS).contains(&sites.len()) {
            continue;
        }
        let Some(rest) = budget.checked_sub(program.nodes_within(function) * (sites.len() - 1))
        else {
            continue;
        };
        budget = rest;
        for (index, site) in sites.into_iter().enumerate() {
            let copy = if index == 0 {
                function
            } else {
                program.copy_function(function)
            };
            redirects.insert(site, (function, copy));
        }
    }
    redirects
}

/// For each function, the objects that it makes itself and that its result leads to.
fn made_by_each(program: &Program, inference: &Inference) -> BTreeMap<FunctionId, Vec<Object>> {
    let world = &inference.world;
    let maker = |object: Object| {
        let scope = object.scope().and_then(|scope| program.scopes.get(scope));
        let site = || {
            inference
                .sites
                .get(&object)
                .map(|site| inference.instances[site.0].function)
        };
        scope.map(|scope| scope.function).or_else(site)
    };
    let mut made: BTreeMap<FunctionId, Vec<Object>> = BTreeMap::new();
    for instance in inference.instances.values() {
        let mut waiting = vec![world.peek(instance.result)];
        while let Some(value) = waiting.pop() {
            for object in world.objects_of(value) {
                if maker(object) != Some(instance.function) {
                    continue;
                }
                let known = made.entry(instance.function).or_default();
                if !known.contains(&object) {
                    known.push(object);
                    waiting.extend(held_by(inference, object).into_iter().map(|it| it.1));
                }
            }
        }
    }
    made
}

fn held_by(inference: &Inference, object: Object) -> Vec<(Symbol, Type)> {
    let world = &inference.world;
    let Some(facts) = object.scope().map(|scope| &world.scopes[scope]) else {
        return match object {
            Object::Array(cell) => vec![(Symbol::default(), world.peek(cell))],
            _ => Vec::new(),
        };
    };
    if let Some((_, content)) = facts.collection {
        return vec![(Symbol::default(), world.peek(content))];
    }
    let variables = facts.scope.variables.iter().chain(&facts.patterns);
    (variables.map(|&id| &world.variables[id]))
        .map(|it| (it.variable.name, world.peek(it.stored)))
        .collect()
}

fn is_mixed(inference: &Inference, value: Type) -> bool {
    use Kinds as K;
    let kinds = [
        K::INT,
        K::FLOAT,
        K::BOOLEAN,
        K::TEXT,
        K::ARRAY,
        K::ENV,
        K::METHOD,
    ];
    let envs = inference.world.envs_of(value);
    kinds.iter().filter(|&&it| value.kinds.may_be(it)).count() > 1
        || envs.iter().any(|env| env.1 != envs[0].1)
}

/// Whether it changed any.
fn merge_copies(program: &Program, inference: &Inference, redirects: &mut Redirects) -> bool {
    if redirects.is_empty() {
        return false;
    }
    let originals: BTreeMap<FunctionId, FunctionId> = redirects
        .values()
        .map(|&(original, copy)| (copy, original))
        .collect();
    let mut made = made_by_each(program, inference);
    made.retain(|function, _| originals.contains_key(function));
    let makers: FxHashMap<Object, FunctionId> = (made.iter())
        .flat_map(|(&function, objects)| objects.iter().map(move |&object| (object, function)))
        .collect();

    let mut groups = Groups::default();
    for value in inference.all_types() {
        let mut met = BTreeMap::new();
        for copy in inference
            .world
            .objects_of(value)
            .iter()
            .filter_map(|it| makers.get(it))
        {
            groups.unite(*met.entry(originals[copy]).or_insert(*copy), *copy);
        }
    }
    let mut contents: BTreeMap<FunctionId, Contents> = BTreeMap::new();
    for &copy in originals.keys() {
        let held = made
            .get(&copy)
            .into_iter()
            .flatten()
            .flat_map(|&it| held_by(inference, it));
        let described = held.map(|(name, value)| {
            let foreign =
                |object: &Object| object.scope().filter(|_| makers.get(object) != Some(&copy));
            (
                name,
                value.kinds,
                inference
                    .world
                    .objects_of(value)
                    .iter()
                    .map(foreign)
                    .collect(),
            )
        });
        contents
            .entry(groups.find(copy))
            .or_default()
            .extend(described);
    }
    let mut alike = BTreeMap::new();
    for (copy, contents) in contents {
        groups.unite(
            *alike.entry((originals[&copy], contents)).or_insert(copy),
            copy,
        );
    }
    let mut is_changed = false;
    for (_, copy) in redirects.values_mut() {
        is_changed |= std::mem::replace(copy, groups.find(*copy)) != *copy;
    }
    is_changed
}

impl Inference {
    /// The types of all expressions that give an array or an environment, each once.
    pub fn all_types(&self) -> Vec<Type> {
        let mut seen = rustc_hash::FxHashSet::default();
        let types = self
            .instances
            .values()
            .flat_map(|instance| instance.facts.types.values());
        (types.copied())
            .filter(|&value| value.kinds.may_be(Kinds::ARRAY | Kinds::ENV) && seen.insert(value))
            .collect()
    }
}
