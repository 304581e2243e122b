//! What has been found to be needed at run time. It only grows.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Layout, Plan, Sort, Storage, Ty};
use crate::languages::ipl::infer::{
    CellId, Contact, Inference, InstanceId, Key, Object, ObjectId, Parents, Type, World,
};
use crate::languages::ipl::ir::*;

/// Each names the leader of its group, where there are groups.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mark {
    /// Dynamic code uses the elements of this array.
    Exposed(CellId),
    /// This literal is indexed, so it may be a table...
    Indexed(ScopeId),
    /// ...unless it is also used in another way.
    NoTable(ScopeId),
    /// Dynamic code uses this collection.
    NoCollection(ScopeId),
    /// This literal is too long to be a struct.
    Bulky(ScopeId),
    Built(ScopeId),
    /// Its variables are fields, so that its statements can be cut apart.
    Heavy(ScopeId),
    /// Its struct is a dynamic environment too.
    Named(ScopeId),
    /// A search at run time may start at it or pass it.
    Searched(ObjectId),
    /// A known route passes it.
    Passed(ObjectId),
    /// A method value is bound to it.
    Enclosed(ObjectId),
    /// Its struct can list its names and values for `print`.
    Listed(ScopeId),
    Slot(VariableId),
    Field(VariableId),
    /// It is looked up where its declaration may not have run.
    Early(VariableId),
    /// Dynamic code calls it.
    Entry(InstanceId),
    /// This operation has no typed form.
    Dynamic(InstanceId, Node),
}

pub struct Planner<'a> {
    pub program: &'a Program,
    pub inference: &'a Inference,
    pub world: &'a World,
    pub plan: Plan,
    pub running: FxHashSet<InstanceId>,
    /// Arrays, collections and tables that one operation may work on have one type.
    pub arrays: Groups<CellId>,
    pub containers: Groups<ScopeId>,
    /// Literals that have the same names and meet have one class.
    pub literals: Groups<ScopeId>,
    pub array_members: FxHashMap<CellId, Vec<CellId>>,
    pub container_members: FxHashMap<ScopeId, Vec<ScopeId>>,
    pub literal_members: FxHashMap<ScopeId, Vec<ScopeId>>,
    /// What is looked for in each group of sets, which must have the type of their elements.
    pub sought: FxHashMap<ScopeId, Vec<Type>>,
    pub lengths: FxHashMap<CellId, usize>,
    /// The arrays that are full before anything reads them.
    pub filled: FxHashSet<CellId>,
    pub has_globals: BTreeMap<FunctionId, bool>,
    /// The types of containers, once they are settled.
    pub known: FxHashMap<Object, Ty>,
    marks: FxHashSet<Mark>,
}

impl<'a> Planner<'a> {
    pub fn new(program: &'a Program, inference: &'a Inference, order: Vec<InstanceId>) -> Self {
        let world = &inference.world;
        let storage = |(id, _)| {
            let facts = &world.variables[id];
            let is_stable =
                !facts.is_reassigned && !facts.is_unreliable && !facts.variable.is_irregular;
            Storage {
                variable: facts.variable.clone(),
                slot: None,
                field: None,
                is_stable,
                method: facts.variable.definition.filter(|_| is_stable),
                constant: None,
            }
        };
        Planner {
            program,
            inference,
            world,
            running: order.iter().copied().collect(),
            plan: Plan {
                symbols: world.symbols.clone(),
                scopes: world.scopes.values().map(|_| Layout::default()).collect(),
                variables: world.variables.iter().map(storage).collect(),
                order,
                ..Plan::default()
            },
            arrays: Groups::default(),
            containers: Groups::default(),
            literals: Groups::default(),
            array_members: FxHashMap::default(),
            container_members: FxHashMap::default(),
            literal_members: FxHashMap::default(),
            sought: FxHashMap::default(),
            lengths: FxHashMap::default(),
            filled: FxHashSet::default(),
            has_globals: BTreeMap::new(),
            known: FxHashMap::default(),
            marks: FxHashSet::default(),
        }
    }

    /// The variable that stands for all of its name in literals of one class.
    pub fn leader_of(&self, variable: VariableId) -> VariableId {
        let facts = &self.world.variables[variable];
        let leader = &self.world.scopes[self.literals.find(facts.variable.scope)].scope;
        match facts.key {
            Key::Exact(name) => leader.by_name[&name],
            _ => variable,
        }
    }

    fn normal(&self, mark: Mark) -> Mark {
        match mark {
            Mark::Exposed(cell) => Mark::Exposed(self.arrays.find(cell)),
            Mark::Indexed(scope) => Mark::Indexed(self.containers.find(scope)),
            Mark::NoTable(scope) => Mark::NoTable(self.containers.find(scope)),
            Mark::NoCollection(scope) => Mark::NoCollection(self.containers.find(scope)),
            Mark::Named(scope) => Mark::Named(self.literals.find(scope)),
            Mark::Listed(scope) => Mark::Listed(self.literals.find(scope)),
            Mark::Slot(variable) => Mark::Slot(self.leader_of(variable)),
            Mark::Field(variable) => Mark::Field(self.leader_of(variable)),
            Mark::Early(variable) => Mark::Early(self.leader_of(variable)),
            other => other,
        }
    }

    /// Whether it is new.
    pub fn mark(&mut self, mark: Mark) -> bool {
        self.marks.insert(self.normal(mark))
    }

    pub fn is(&self, mark: Mark) -> bool {
        self.marks.contains(&self.normal(mark))
    }

    pub fn mark_count(&self) -> usize {
        self.marks.len()
    }

    pub fn kind_of(&self, scope: ScopeId) -> ScopeKind {
        self.world.scopes[scope].scope.kind
    }

    pub fn is_built(&self, scope: ScopeId) -> bool {
        use ScopeKind::{Global, Literal, Native, Predefined};
        matches!(self.kind_of(scope), Global | Literal | Native | Predefined)
            || self.is(Mark::Built(scope))
    }

    /// Whether its environments are never structs.
    pub fn is_plain(&self, scope: ScopeId) -> bool {
        matches!(
            self.kind_of(scope),
            ScopeKind::Native | ScopeKind::Predefined
        ) || self.is(Mark::Bulky(scope))
    }

    pub fn is_table(&self, scope: ScopeId) -> bool {
        self.kind_of(scope) == ScopeKind::Literal
            && self.is(Mark::Indexed(scope))
            && !self.is(Mark::NoTable(scope))
    }

    pub fn is_classed(&self, scope: ScopeId) -> bool {
        !self.is_plain(scope) && !self.is_table(scope)
    }

    /// Its sort, if it is a typed collection.
    pub fn sort_of(&self, scope: ScopeId) -> Option<Sort> {
        let (name, _) = self.world.scopes[scope].collection?;
        (!self.is(Mark::NoCollection(scope))).then_some(match name {
            "Queue" => Sort::Queue,
            "Set" => Sort::Set,
            _ => Sort::Stack,
        })
    }

    pub fn env_of(&self, scope: ScopeId) -> ObjectId {
        self.world
            .find(Object::Env(scope))
            .expect("each scope has one")
    }

    pub fn scope_of(&self, env: ObjectId) -> ScopeId {
        self.world.objects[env]
            .scope()
            .expect("it is an environment")
    }

    pub fn envs_in(&self, value: Type) -> Vec<ObjectId> {
        self.world
            .envs_of(value)
            .into_iter()
            .map(|(env, _)| env)
            .collect()
    }

    /// The environments that `function` runs in.
    pub fn bound(&self, function: FunctionId) -> Vec<ObjectId> {
        self.envs_in(self.world.peek(self.world.bound[function]))
    }

    pub fn parents(&self, env: ObjectId) -> Vec<ObjectId> {
        match self.world.parents(self.world.objects[env]) {
            Parents::None => Vec::new(),
            Parents::Lexical(scope, _) => vec![self.env_of(scope)],
            Parents::Bound(function) => self.bound(function),
            Parents::Given(cell) => self.envs_in(self.world.peek(cell)),
        }
    }

    /// Replaces each scope that has no environment by those around it.
    pub fn at_run_time(&self, mut envs: Vec<ObjectId>) -> Vec<ObjectId> {
        let (mut seen, mut built) = (FxHashSet::default(), Vec::new());
        while let Some(env) = envs.pop() {
            match self.is_built(self.scope_of(env)) {
                _ if !seen.insert(env) => {}
                true => built.push(env),
                false => envs.extend(self.parents(env)),
            }
        }
        built
    }

    /// It is used as something other than a table or a typed collection.
    pub fn use_as_environment(&mut self, scope: ScopeId) {
        match self.kind_of(scope) {
            ScopeKind::Literal => self.mark(Mark::NoTable(scope)),
            ScopeKind::Native => self.mark(Mark::NoCollection(scope)),
            _ => false,
        };
    }

    pub fn search_from(&mut self, mut envs: Vec<ObjectId>) {
        while let Some(env) = envs.pop() {
            if self.mark(Mark::Searched(env)) {
                self.use_as_environment(self.scope_of(env));
                self.mark(Mark::Named(self.scope_of(env)));
                envs.extend(self.parents(env));
            }
        }
    }

    pub fn give_slot(&mut self, variable: VariableId) {
        let facts = &self.world.variables[variable];
        if matches!(facts.key, Key::Exact(_)) {
            self.mark(Mark::Slot(variable));
        }
        self.mark(Mark::Built(facts.variable.scope));
        self.mark(Mark::Named(facts.variable.scope));
        self.use_as_environment(facts.variable.scope);
    }

    /// Makes dynamic all that a dynamic operation gets at.
    pub fn honour(&mut self, contact: &Contact) {
        for cell in self.world.arrays_of(contact.objects) {
            self.mark(Mark::Exposed(cell));
        }
        self.search_from(self.envs_in(contact.objects));
        contact.variables.iter().for_each(|&it| self.give_slot(it));
        for &entry in &contact.entries {
            self.mark(Mark::Entry(entry));
            self.keep_way_to_globals(self.inference.instances[entry].function);
        }
    }
}
