//! Picks the way of each call.

use ipl_rt::internal::facts::{Outcome, Parameter, Signature};

use super::Sort;
use super::grouping::TABLE_METHODS;
use super::marks::{Mark, Planner};
use super::routes::Finding;
use super::survey::{Choice, Survey};
use crate::languages::ipl::infer::{Call, InstanceId, Kinds, Object, Type};
use crate::languages::ipl::ir::*;

/// Beyond this many methods, a call through a pointer makes less code.
const MOST_TARGETS: usize = 64;

const FOLDS: [&str; 5] = ["max", "min", "prod", "size", "sum"];
/// These have a typed form for what may be an array or a collection.
const TAKE_EITHER: [&str; 7] = ["max", "min", "size", "sum", "toArray", "toQueue", "toStack"];

/// Where a predefined method with a typed form takes arrays or collections.
pub fn subjects_of(name: &str) -> &'static [usize] {
    match name {
        "chooseOne" | "contains" | "max" | "min" | "prod" | "size" | "sort" | "sortc" | "sum"
        | "toArray" | "toQueue" | "toSet" | "toStack" => &[0],
        "filter" | "map" | "mappend" | "reduce" | "reducef" => &[1],
        "append" => &[0, 1],
        "arrayCopy" => &[0, 2],
        _ => &[],
    }
}

/// Where it takes a method, how many arguments it gives that, and what it must get back.
fn callback_of(name: &str) -> Option<(usize, usize, Kinds)> {
    Some(match name {
        "filter" => (0, 1, Kinds::BOOLEAN),
        "map" => (0, 1, Kinds::ANY_VALUE),
        "mappend" => (0, 1, Kinds::ARRAY),
        "reduce" | "reducef" => (0, 2, Kinds::ANY_VALUE),
        "sortc" => (1, 2, Kinds::BOOLEAN),
        _ => return None,
    })
}

impl Survey<'_, '_> {
    pub fn call(&mut self, whole: &Expression, callee: &Expression, arguments: &[Expression]) {
        arguments.iter().for_each(|it| self.expression(it));
        let (node, method) = (whole.node, self.type_of(callee));
        let types: Vec<Type> = arguments.iter().map(|it| self.type_of(it)).collect();
        let Some(&call) = self.facts.calls.get(&node) else {
            return;
        };
        let is_reached = !types.iter().any(|it| it.kinds.is_empty());
        if let (Call::Member(name), ExpressionKind::Member(owner, _)) = (call, &callee.kind)
            && !self.was_dynamic(node)
            && let Some(choice) = self.member(node, name, self.type_of(owner), &types, is_reached)
        {
            self.expression(owner);
            self.findings.choices.insert(node, choice);
            return;
        }
        self.read_callee(callee);
        let is_predefined = self.findings.lookups.get(&callee.node) == Some(&Finding::Predefined);
        let choice = match call {
            _ if !is_reached => None,
            Call::Direct(instance) => Some(Choice::Call(vec![instance])),
            _ if self.was_dynamic(node) => None,
            Call::Library(signature) if is_predefined => {
                self.typed(node, signature.name, &types, arguments.first())
            }
            Call::Dynamic { from_caller: false } => {
                self.targets(method, types.len()).map(Choice::Call)
            }
            _ => None,
        };
        match choice {
            Some(choice) => {
                if let Choice::Call(targets)
                | Choice::Typed {
                    callbacks: targets, ..
                } = &choice
                {
                    self.hand_globals(targets);
                }
                self.findings.choices.insert(node, choice);
            }
            None => {
                let from_caller = matches!(call, Call::Dynamic { from_caller: true });
                self.read(callee);
                self.make_dynamic(node, from_caller);
                if from_caller {
                    self.search_here();
                }
                if let Call::Library(signature) = call
                    && is_predefined
                    && signature
                        .parameters
                        .is_none_or(|all| all.len() == types.len())
                {
                    self.findings
                        .choices
                        .insert(node, Choice::Library(signature));
                }
            }
        }
    }

    fn hand_globals(&mut self, targets: &[InstanceId]) {
        if !self.planner.has_globals[&self.function] {
            for &target in targets {
                self.planner
                    .keep_way_to_globals(self.planner.inference.instances[target].function);
            }
        }
    }

    /// What calling `method` may run, if all of it is the program's own.
    fn targets(&self, method: Type, arguments: usize) -> Option<Vec<InstanceId>> {
        let planner = &*self.planner;
        let entry = |target| match target {
            Object::Method(function, _)
                if planner.program.functions[function].parameters.len() == arguments =>
            {
                let entry = planner.inference.entries.get(&function)?;
                planner.running.contains(entry).then_some(*entry)
            }
            _ => None,
        };
        let mut targets: Vec<InstanceId> = planner
            .world
            .objects_of(method)
            .into_iter()
            .map(entry)
            .collect::<Option<_>>()?;
        targets.sort();
        targets.dedup();
        (1..=MOST_TARGETS)
            .contains(&targets.len())
            .then_some(targets)
    }

    /// Whether it is arrays, or typed collections, or else something that is neither.
    fn is_sequence(&self, value: Type) -> bool {
        match value.kinds.may_be(Kinds::ENV) {
            true => !value.kinds.may_be(Kinds::ARRAY) && self.are_collections(value),
            false => value.kinds.may_be(Kinds::ARRAY),
        }
    }

    pub fn are_collections(&self, value: Type) -> bool {
        let planner = &*self.planner;
        (planner.world.envs_of(value).iter()).all(|&(_, scope)| planner.sort_of(scope).is_some())
    }

    /// Whether the collections that the node itself makes are typed.
    fn makes_typed(&self, node: Node) -> bool {
        let planner = &*self.planner;
        let is_made_here = |scope| {
            let site = planner.inference.sites.get(&Object::Env(scope));
            site.is_some_and(|site| (site.0, site.1) == (self.id, node))
        };
        let made = planner
            .world
            .envs_of(self.facts.types[node])
            .into_iter()
            .map(|it| it.1);
        let made: Vec<ScopeId> = made.filter(|&scope| is_made_here(scope)).collect();
        made.len() <= 1 && made.iter().all(|&scope| planner.sort_of(scope).is_some())
    }

    fn member(
        &mut self,
        node: Node,
        name: &'static str,
        owner: Type,
        types: &[Type],
        is_reached: bool,
    ) -> Option<Choice> {
        let mut subjects = vec![(0, owner)];
        match (name, types) {
            ("get" | "pop" | "isEmpty" | "size" | "removeAll" | "toArray", []) => {}
            ("put" | "push" | "contains" | "remove", [element])
                if !element.kinds.may_be(Kinds::UNSET) => {}
            ("putAll" | "createWith", &[items]) if !is_reached || self.is_sequence(items) => {
                subjects.push((1, items))
            }
            _ => return None,
        }
        (self.are_collections(owner) && self.makes_typed(node)).then_some(Choice::Typed {
            name,
            is_member: true,
            subjects,
            callbacks: Vec::new(),
            native: None,
            rows: None,
        })
    }

    fn typed(
        &mut self,
        node: Node,
        name: &'static str,
        types: &[Type],
        first: Option<&Expression>,
    ) -> Option<Choice> {
        if types.iter().any(|it| it.kinds.may_be(Kinds::UNSET))
            || self.facts.types[node].kinds.is_empty()
        {
            return None;
        }
        let places = subjects_of(name).iter();
        let mut subjects: Vec<(usize, Type)> = places
            .map(|&at| Some((at, *types.get(at)?)))
            .collect::<Option<_>>()?;
        let are_arrays = subjects.iter().all(|it| !it.1.kinds.may_be(Kinds::ENV));
        let takes_either = |value| {
            TAKE_EITHER.contains(&name)
                && self.are_collections(value)
                && value.kinds.may_be(Kinds::ARRAY)
        };
        let is_typed = subjects
            .iter()
            .all(|it| self.is_sequence(it.1) || takes_either(it.1))
            && self.makes_typed(node)
            && match (name, types) {
                ("Stack" | "Queue" | "Set", []) => true,
                ("range", [first, last]) => first.kinds == Kinds::INT && last.kinds == Kinds::INT,
                ("arrayCopy" | "mappend", _) => are_arrays,
                (_, [key @ .., table]) if TABLE_METHODS.contains(&name) => {
                    subjects.push((key.len(), *table));
                    table.kinds == Kinds::ENV
                        && key.iter().all(|key| key.kinds.may_be(Kinds::TEXT))
                        && self.is_table_access(*table, Kinds::INT.into())
                }
                _ => !subjects.is_empty(),
            };
        let (native, rows) = self.native_callback(name, types, first).unzip();
        let callbacks = match callback_of(name).filter(|_| is_typed && native.is_none()) {
            Some((at, count, result)) => {
                let targets = self
                    .targets(types[at], count)
                    .filter(|_| types[at].kinds == Kinds::METHOD)?;
                let (inference, world) = (self.planner.inference, self.planner.world);
                let fits = |&id: &InstanceId| {
                    (world.peek(inference.instances[id].result).kinds - result).is_empty()
                };
                targets.iter().all(fits).then_some(targets)?
            }
            None => Vec::new(),
        };
        let rows = match name {
            "mappend" => Some(
                self.planner
                    .results_of(*types.first()?)
                    .find(|it| it.kinds == Kinds::ARRAY)?,
            ),
            _ => rows.flatten(),
        };
        is_typed.then_some(Choice::Typed {
            name,
            is_member: false,
            subjects,
            callbacks,
            native,
            rows,
        })
    }

    /// As in `map(sum, rows)`, where `first` is the first argument.
    fn native_callback(
        &self,
        name: &str,
        types: &[Type],
        first: Option<&Expression>,
    ) -> Option<(&'static Signature, Option<Type>)> {
        let (world, node) = (self.planner.world, first?.node);
        let is_named = self.findings.lookups.get(&node) == Some(&Finding::Predefined);
        let method = world.signature(
            self.facts
                .lookups
                .get(&node)
                .filter(|_| is_named)?
                .variables[0],
        )?;
        match (name, method.parameters?, method.result) {
            _ if method.needs_console => None,
            ("map", [Parameter::Float], _) | ("map" | "filter", [_], Outcome::Boolean) => {
                Some((method, None))
            }
            ("map", ..) if ["length", "atoi", "atof"].contains(&method.name) => {
                Some((method, None))
            }
            ("map", ..) if FOLDS.contains(&method.name) => {
                let rows = self
                    .planner
                    .rows_of(types[1])
                    .filter(|it| it.kinds - Kinds::UNSET == Kinds::ARRAY)?;
                Some((method, Some(rows)))
            }
            _ => None,
        }
    }
}

impl Planner<'_> {
    /// What each of the program's methods that `method` may be gives, when called through it.
    pub(super) fn results_of(&self, method: Type) -> impl Iterator<Item = Type> {
        let result = |target| match target {
            Object::Method(function, _) => {
                let entry = *self.inference.entries.get(&function)?;
                Some(self.world.peek(self.inference.instances[entry].result))
            }
            _ => None,
        };
        self.world.objects_of(method).into_iter().filter_map(result)
    }

    /// The elements of `value`, if it is one array.
    pub(super) fn rows_of(&self, value: Type) -> Option<Type> {
        match self.world.arrays_of(value)[..] {
            [cell] if value.kinds == Kinds::ARRAY => Some(self.world.peek(cell)),
            _ => None,
        }
    }

    /// The types of all that is put in the collections of one group, or looked for in its sets.
    pub(super) fn contents(&self, leader: ScopeId) -> Vec<Type> {
        let members = self.container_members[&leader].iter();
        let contents = members.filter_map(|&it| self.world.scopes[it].collection);
        let sought = (self.sought.get(&leader)).filter(|_| self.sort_of(leader) == Some(Sort::Set));
        (contents.map(|(_, cell)| self.world.peek(cell)))
            .chain(sought.into_iter().flatten().copied())
            .collect()
    }

    /// Gives up on groups of several sorts, and on sets whose elements have no typed key.
    pub(super) fn check_collections(&mut self) {
        let fails = |&leader: &ScopeId| {
            let Some(sort) = self.sort_of(leader) else {
                return false;
            };
            let contents = self.contents(leader);
            let kinds = contents
                .iter()
                .fold(Kinds::NONE, |kinds, it| kinds | it.kinds);
            let envs = contents.iter().flat_map(|&it| self.world.envs_of(it));
            let has_keys = [Kinds::INT, Kinds::TEXT].contains(&kinds)
                || kinds - Kinds::NULL == Kinds::ENV
                    && envs.into_iter().all(|(_, scope)| self.is_classed(scope));
            sort == Sort::Set && !has_keys
                || self.container_members[&leader]
                    .iter()
                    .any(|&it| self.sort_of(it) != Some(sort))
        };
        for leader in self
            .container_members
            .keys()
            .copied()
            .filter(fails)
            .collect::<Vec<_>>()
        {
            self.mark(Mark::NoCollection(leader));
        }
    }
}
