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

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Call, Inference, Kinds, Object, Redirects, Type, analyse};
use crate::languages::ipl::ir::*;

const MOST_CALLS: usize = 32;
const DEEPEST_COMPARED: usize = 4;
/// All copies together may have this many nodes, or an eighth of the program's if that is more.
const NODE_BUDGET: usize = 2500;

type CallSite = (FunctionId, Node);
/// What the result of one copy leads to: by how many steps, under what name, of what kinds, and
/// in which scopes, or from which functions if those are copies.
type Contents = BTreeSet<(
    usize,
    Symbol,
    Kinds,
    BTreeSet<(Option<FunctionId>, Option<ScopeId>)>,
)>;

/// The analysis that code is made from. `first` is the plain one. It adds functions to `program`.
pub fn refine(program: &mut Program, first: &Inference) -> Inference {
    let mut redirects = copy_mixed_makers(program, first);
    let inference = analyse(program, Some(&redirects));
    match merge_copies(program, &inference, &mut redirects) {
        true => analyse(program, Some(&redirects)),
        false => inference,
    }
}

/// Where each function is called directly.
type Calls = BTreeMap<FunctionId, BTreeSet<CallSite>>;

fn copy_mixed_makers(program: &mut Program, inference: &Inference) -> Redirects {
    let mut calls = Calls::new();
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
    let size: usize = program.functions.values().map(|it| it.node_count).sum();
    let (mut budget, mut redirects) = ((size / 8).max(NODE_BUDGET), Redirects::default());
    let mut copies = FxHashMap::<FunctionId, Vec<FunctionId>>::default();
    for function in mixed_makers(program, inference, &calls) {
        let (inner, outer): (Vec<CallSite>, Vec<CallSite>) =
            calls[&function].iter().partition(|it| it.0 == function);
        let in_copies = |&(caller, node): &CallSite| -> Vec<CallSite> {
            let callers = [&caller]
                .into_iter()
                .chain(copies.get(&caller).into_iter().flatten());
            callers.map(|&it| (it, node)).collect()
        };
        let mut groups: Vec<Vec<CallSite>> = outer.iter().map(in_copies).collect();
        let nodes = program.nodes_within(function);
        let fits =
            |count: usize| (1..=MOST_CALLS).contains(&count) && nodes * (count - 1) <= budget;
        if fits(groups.iter().map(Vec::len).sum()) {
            groups = groups.concat().into_iter().map(|it| vec![it]).collect();
        }
        if groups.len() < 2 || !fits(groups.len()) {
            continue;
        }
        budget -= nodes * (groups.len() - 1);
        for (index, sites) in groups.into_iter().enumerate() {
            let made = match index {
                0 => BTreeMap::new(),
                _ => program.copy_function(function),
            };
            let copy = made.get(&function).copied().unwrap_or(function);
            made.into_iter()
                .for_each(|(old, new)| copies.entry(old).or_default().push(new));
            let sites = sites.into_iter().chain(inner.iter().map(|it| (copy, it.1)));
            redirects.extend(sites.map(|site| (site, (function, copy))));
        }
    }
    redirects
}

/// The functions whose results lead to mixed objects, made by them or for them. Callers come first.
fn mixed_makers(program: &Program, inference: &Inference, calls: &Calls) -> Vec<FunctionId> {
    let made = made_by_each(program, inference);
    let mut reached: BTreeMap<FunctionId, FxHashSet<Object>> = BTreeMap::new();
    for instance in inference.instances.values() {
        let held = made
            .get(&instance.function)
            .into_iter()
            .flatten()
            .flat_map(|&it| held_by(inference, it));
        let values = held
            .map(|it| it.1)
            .chain([inference.world.peek(instance.result)]);
        reached
            .entry(instance.function)
            .or_default()
            .extend(values.flat_map(|it| inference.world.objects_of(it)));
    }
    let is_mixed = |&object: &Object| {
        held_by(inference, object)
            .into_iter()
            .any(|it| is_mixed(inference, it.1))
    };
    let mut found: Vec<FunctionId> = made
        .iter()
        .filter(|it| it.1.iter().any(is_mixed))
        .map(|it| *it.0)
        .collect();
    for maker in found.clone() {
        for &(caller, _) in calls.get(&maker).into_iter().flatten() {
            if !found.contains(&caller)
                && made[&maker].iter().any(|it| reached[&caller].contains(it))
            {
                found.push(caller);
            }
        }
    }
    fn place(
        function: FunctionId,
        calls: &Calls,
        waiting: &mut BTreeSet<FunctionId>,
        order: &mut Vec<FunctionId>,
    ) {
        if waiting.remove(&function)
            && let Some(sites) = calls.get(&function)
        {
            sites
                .iter()
                .for_each(|it| place(it.0, calls, waiting, order));
            order.push(function);
        }
    }
    let (mut waiting, mut order) = (found.iter().copied().collect(), Vec::new());
    found
        .into_iter()
        .for_each(|it| place(it, calls, &mut waiting, &mut order));
    order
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

/// The objects among `value`, and the parents that `->` has given them.
fn with_parents(inference: &Inference, value: Type) -> Vec<Object> {
    let (world, mut next) = (&inference.world, 0);
    let mut objects = world.objects_of(value);
    let mut seen: FxHashSet<Object> = objects.iter().copied().collect();
    while let Some(&object) = objects.get(next) {
        if let Object::Copy(_, parents) = object {
            objects.extend(
                world
                    .objects_of(world.peek(parents))
                    .into_iter()
                    .filter(|&it| seen.insert(it)),
            );
        }
        next += 1;
    }
    objects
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

    let (mut groups, world) = (Groups::default(), &inference.world);
    for value in inference.all_types() {
        let mut met = BTreeMap::new();
        for copy in with_parents(inference, value)
            .iter()
            .filter_map(|it| makers.get(it))
        {
            groups.unite(*met.entry(originals[copy]).or_insert(*copy), *copy);
        }
    }
    let mut contents: BTreeMap<FunctionId, Contents> = BTreeMap::new();
    for instance in inference
        .instances
        .values()
        .filter(|it| originals.contains_key(&it.function))
    {
        let contents = contents.entry(groups.find(instance.function)).or_default();
        let (mut level, mut seen) = (
            vec![(Symbol::default(), world.peek(instance.result))],
            FxHashSet::default(),
        );
        for depth in 0..DEEPEST_COMPARED {
            for (name, value) in std::mem::take(&mut level) {
                let objects = world.objects_of(value);
                let origin = |it: &Object| {
                    makers
                        .get(it)
                        .map_or((None, it.scope()), |copy| (Some(originals[copy]), None))
                };
                contents.insert((
                    depth,
                    name,
                    value.kinds,
                    objects.iter().map(origin).collect(),
                ));
                let own = objects
                    .into_iter()
                    .filter(|it| makers.contains_key(it) && seen.insert(*it));
                level.extend(own.flat_map(|it| held_by(inference, it)));
            }
        }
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
        let mut seen = FxHashSet::default();
        let types = self
            .instances
            .values()
            .flat_map(|instance| instance.facts.types.values());
        (types.copied())
            .filter(|&value| value.kinds.may_be(Kinds::ARRAY | Kinds::ENV) && seen.insert(value))
            .collect()
    }
}
