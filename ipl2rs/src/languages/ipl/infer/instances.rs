//! Specialises functions by what their callers pass them.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::facts::{Facts, Instance, InstanceId};
use super::{Analysis, Kinds, Object, ObjectId, Type, Walker};
use crate::languages::ipl::ir::*;

/// A function is specialised until its instances have about this many nodes together.
const NODE_BUDGET: usize = 600;
const MOST_INSTANCES: usize = 6;
/// Telling classes apart gains least, so all such instances together may have only this many.
const CLASS_BUDGET: usize = 1000;

/// What about an argument makes a specialised instance faster.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Trait {
    Kinds(Kinds),
    Array(ObjectId),
    Env(ScopeId),
    Method(FunctionId),
    Other,
}

#[derive(Default)]
pub struct Instances {
    pub all: Table<InstanceId, Instance>,
    /// Without traits, the instance for calls through a value and for those over the budget.
    by_traits: FxHashMap<(FunctionId, Option<Vec<Trait>>), InstanceId>,
    traits: FxHashMap<InstanceId, Vec<Trait>>,
    counts: FxHashMap<FunctionId, usize>,
    /// The first instance for each traits, with all classes taken as one.
    classless: FxHashMap<(FunctionId, Vec<Trait>), InstanceId>,
    nodes_for_classes: usize,
}

impl Instances {
    pub fn entries(&self) -> BTreeMap<FunctionId, InstanceId> {
        let general = self
            .by_traits
            .iter()
            .filter(|((_, traits), _)| traits.is_none());
        general
            .map(|(&(function, _), &id)| (function, id))
            .collect()
    }
}

impl Analysis<'_> {
    pub(super) fn instance_for(
        &mut self,
        id: FunctionId,
        traits: Option<Vec<Trait>>,
    ) -> InstanceId {
        let key = (id, traits.filter(|traits| !traits.is_empty()));
        if let Some(&known) = self.instances.by_traits.get(&key) {
            return known;
        }
        let function = &self.program.functions[id];
        if let Some(traits) = &key.1 {
            let blurred = traits.iter().map(|&it| {
                if let Trait::Env(_) = it {
                    Trait::Other
                } else {
                    it
                }
            });
            let (classless, next) = ((id, blurred.collect()), self.instances.all.next_id());
            if let Some(&first) = self
                .instances
                .classless
                .get(&classless)
                .filter(|_| self.redirects.is_some())
            {
                if self.instances.nodes_for_classes + function.node_count > CLASS_BUDGET {
                    self.instances.by_traits.insert(key, first);
                    return first;
                }
                self.instances.nodes_for_classes += function.node_count;
            }
            let allowed = (NODE_BUDGET / function.node_count).min(MOST_INSTANCES);
            let count = self.instances.counts.entry(id).or_default();
            if *count == allowed {
                return self.instance_for(id, None);
            }
            *count += 1;
            self.instances.classless.entry(classless).or_insert(next);
        }
        let instance = self.instances.all.push(Instance {
            function: id,
            parameters: function
                .parameters
                .iter()
                .map(|_| self.world.cell())
                .collect(),
            result: self.world.cell(),
            earliest: Node(u32::MAX),
            is_running: false,
            loop_heads: FxHashMap::default(),
            facts: Facts::default(),
        });
        self.instances
            .traits
            .extend(key.1.clone().map(|traits| (instance, traits)));
        self.instances.by_traits.insert(key, instance);
        self.world.queue.add(instance);
        instance
    }

    pub(super) fn trait_of(&self, argument: Type) -> Trait {
        let ids = self.world.types.objects(argument);
        let mut traits = ids.iter().map(|&id| match self.world.objects[id] {
            Object::Array(_) => Trait::Array(id),
            Object::Env(scope) | Object::Copy(scope, _) => Trait::Env(scope),
            Object::Method(function, _) => Trait::Method(function),
            _ => Trait::Other,
        });
        match traits.next() {
            None => Trait::Kinds(argument.kinds),
            Some(first) if traits.all(|other| other == first) => first,
            Some(_) => Trait::Other,
        }
    }
}

impl Walker<'_, '_> {
    /// Each instance makes arrays of its own, so one that passes them to itself would otherwise
    /// ask for another without end.
    pub(super) fn instance_for_call(
        &mut self,
        function: FunctionId,
        traits: Vec<Trait>,
    ) -> InstanceId {
        let is_alike = |own: &Vec<Trait>| {
            let is_same = |pair: (&Trait, &Trait)| {
                matches!(pair, (&Trait::Array(_), &Trait::Array(_))) || pair.0 == pair.1
            };
            own.iter().zip(&traits).all(is_same)
        };
        let own = self.analysis.instances.traits.get(&self.instance);
        match function == self.function && own.is_some_and(is_alike) {
            true => self.instance,
            false => self.analysis.instance_for(function, Some(traits)),
        }
    }
}
