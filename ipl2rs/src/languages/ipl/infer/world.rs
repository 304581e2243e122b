//! The heap as inference sees it: a few objects, each standing for all that one place makes.
//!
//! Everything here only grows. Reading something makes the current instance depend on it, so
//! that a later change runs the instance again.

use std::collections::VecDeque;

use ipl_rt::internal::facts::Signature;
use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::InstanceId;
use super::keys::Key;
use super::types::{Kinds, Type, Types};
use crate::languages::ipl::ir::*;

ids!(ObjectId, CellId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Object {
    /// Holds the type of the elements.
    Array(CellId),
    Env(ScopeId),
    /// What `->` makes. It shares its variables with the original, and the cell holds its parents.
    Copy(ScopeId, CellId),
    /// A function, and the environment that it is bound to.
    Method(FunctionId, ObjectId),
    Predefined(VariableId),
    /// A method of a stack, queue or set.
    Member(&'static str, ScopeId),
    HostMethod,
}

impl Object {
    fn kinds(self) -> Kinds {
        match self {
            Object::Array(_) => Kinds::ARRAY,
            Object::Env(_) | Object::Copy(..) => Kinds::ENV,
            _ => Kinds::METHOD,
        }
    }

    pub fn scope(self) -> Option<ScopeId> {
        match self {
            Object::Env(scope) | Object::Copy(scope, _) => Some(scope),
            _ => None,
        }
    }
}

#[derive(Default)]
struct Cell {
    value: Type,
    readers: Vec<InstanceId>,
}

/// What has been learnt of a scope.
pub struct ScopeFacts {
    pub scope: Scope,
    /// Stand for the names that are known only at run time.
    pub patterns: Vec<VariableId>,
    /// From here on, code outside the scope may see its environment.
    pub leaks_at: Node,
    pub last_leak: Node,
    /// For a collection, its kind and its elements.
    pub collection: Option<(&'static str, CellId)>,
    /// Is touched when any of these changes.
    pub watch: CellId,
}

/// What has been learnt of a variable. A change of a flag touches both cells.
pub struct VariableFacts {
    pub variable: Variable,
    pub key: Key,
    /// All that it ever holds.
    pub stored: CellId,
    /// What it is given by code other than its own function's.
    pub from_outside: CellId,
    pub is_reassigned: bool,
    pub is_created_outside: bool,
    /// Its declaration may have been passed without effect, or undone.
    pub is_unreliable: bool,
}

#[derive(Default)]
pub struct World {
    pub types: Types,
    pub symbols: Symbols,
    pub objects: Table<ObjectId, Object>,
    pub scopes: Table<ScopeId, ScopeFacts>,
    pub variables: Table<VariableId, VariableFacts>,
    /// For each function, the environments that it runs in.
    pub bound: Table<FunctionId, CellId>,
    /// For each function, is not empty if `->` may bind it to a scope that has not made it yet.
    pub moved: Table<FunctionId, CellId>,
    pub reader: InstanceId,
    pub queue: Queue,
    cells: Table<CellId, Cell>,
    dependencies: FxHashSet<(CellId, InstanceId)>,
    known_objects: FxHashMap<Object, ObjectId>,
}

/// The instances that must run again.
#[derive(Default)]
pub struct Queue {
    order: VecDeque<InstanceId>,
    waiting: FxHashSet<InstanceId>,
}

impl Queue {
    pub fn add(&mut self, instance: InstanceId) {
        if self.waiting.insert(instance) && instance != InstanceId::MAIN {
            self.order.push_back(instance);
        }
    }

    pub fn remove(&mut self, instance: InstanceId) -> bool {
        self.waiting.remove(&instance)
    }

    /// The top level depends on nearly everything, so it comes last.
    pub fn pop(&mut self) -> Option<InstanceId> {
        let order = std::iter::from_fn(|| self.order.pop_front());
        (order.chain([InstanceId::MAIN])).find(|instance| self.waiting.remove(instance))
    }
}

impl World {
    pub fn new(program: &Program) -> World {
        let mut world = World {
            symbols: program.symbols.clone(),
            ..World::default()
        };
        for scope in program.scopes.values() {
            world.add_scope(scope.clone());
        }
        for variable in program.variables.values() {
            let id = world.add_facts(variable.clone(), Key::Exact(variable.name));
            if variable.predefined.is_some() {
                let method = world.type_of(Object::Predefined(id));
                world.write(world.variables[id].stored, method);
            }
        }
        for _ in program.functions.values() {
            let (bound, moved) = (world.cell(), world.cell());
            world.bound.push(bound);
            world.moved.push(moved);
        }
        world
    }

    pub fn cell(&mut self) -> CellId {
        self.cells.push(Cell::default())
    }

    /// Reads without depending, for when inference is over.
    pub fn peek(&self, cell: CellId) -> Type {
        self.cells[cell].value
    }

    pub fn read(&mut self, id: CellId) -> Type {
        let cell = &mut self.cells[id];
        if cell.readers.last() != Some(&self.reader) && self.dependencies.insert((id, self.reader))
        {
            cell.readers.push(self.reader);
        }
        cell.value
    }

    pub fn write(&mut self, cell: CellId, value: Type) {
        let joined = self.types.join(self.cells[cell].value, value);
        if joined != std::mem::replace(&mut self.cells[cell].value, joined) {
            self.touch(cell);
        }
    }

    pub fn touch(&mut self, cell: CellId) {
        for &reader in &self.cells[cell].readers {
            self.queue.add(reader);
        }
    }

    pub fn raise(&mut self, variable: VariableId, flag: fn(&mut VariableFacts) -> &mut bool) {
        let facts = &mut self.variables[variable];
        if !std::mem::replace(flag(facts), true) {
            for cell in [facts.stored, facts.from_outside] {
                self.touch(cell);
            }
        }
    }

    pub fn intern(&mut self, object: Object) -> ObjectId {
        *(self.known_objects.entry(object)).or_insert_with(|| self.objects.push(object))
    }

    pub fn find(&self, object: Object) -> Option<ObjectId> {
        self.known_objects.get(&object).copied()
    }

    pub fn type_of(&mut self, object: Object) -> Type {
        let kinds = object.kinds();
        let object = self.intern(object);
        self.types.object(kinds, object)
    }

    pub fn objects_of(&self, value: Type) -> Vec<Object> {
        let ids = self.types.objects(value);
        ids.iter().map(|&id| self.objects[id]).collect()
    }

    /// The environments among `value`, with their scopes.
    pub fn envs_of(&self, value: Type) -> Vec<(ObjectId, ScopeId)> {
        let ids = self.types.objects(value);
        let with_scope = |&id: &ObjectId| Some((id, self.objects[id].scope()?));
        ids.iter().filter_map(with_scope).collect()
    }

    /// What is left of `value` once it is known to be of one of `kinds`.
    pub fn narrowed(&mut self, value: Type, kinds: Kinds) -> Type {
        let objects = &self.objects;
        (self.types).narrowed(value, kinds, |id| kinds.may_be(objects[id].kinds()))
    }

    /// The cells with the elements of the arrays among `value`.
    pub fn arrays_of(&self, value: Type) -> Vec<CellId> {
        let elements = |object| match object {
            Object::Array(elements) => Some(elements),
            _ => None,
        };
        self.objects_of(value)
            .into_iter()
            .filter_map(elements)
            .collect()
    }

    pub fn signature(&self, variable: VariableId) -> Option<&'static Signature> {
        self.variables[variable].variable.predefined
    }

    pub fn add_scope(&mut self, scope: Scope) -> ScopeId {
        let watch = self.cell();
        self.intern(Object::Env(self.scopes.next_id()));
        self.scopes.push(ScopeFacts {
            scope,
            patterns: Vec::new(),
            leaks_at: Node(u32::MAX),
            last_leak: START,
            collection: None,
            watch,
        })
    }

    fn add_facts(&mut self, variable: Variable, key: Key) -> VariableId {
        let (stored, from_outside) = (self.cell(), self.cell());
        self.variables.push(VariableFacts {
            is_reassigned: variable.declarations != 1 || variable.declared_at.is_none(),
            variable,
            key,
            stored,
            from_outside,
            is_created_outside: false,
            is_unreliable: false,
        })
    }

    /// The variable of `scope` for exactly this key, which is added if need be.
    pub fn variable_for(&mut self, scope: ScopeId, key: Key) -> VariableId {
        let facts = &self.scopes[scope];
        let known = match key {
            Key::Exact(name) => facts.scope.by_name.get(&name),
            _ => (facts.patterns.iter()).find(|&&other| self.variables[other].key == key),
        };
        if let Some(&known) = known {
            return known;
        }
        let variable = Variable {
            scope,
            ..Variable::default()
        };
        let id = self.add_facts(variable, key);
        match key {
            Key::Exact(name) => {
                self.variables[id].variable.name = name;
                self.scopes[scope].scope.add(name, id);
            }
            _ => self.scopes[scope].patterns.push(id),
        }
        self.touch(self.scopes[scope].watch);
        id
    }

    /// The variables of `scope` that `key` may mean.
    pub fn matching(&mut self, scope: ScopeId, key: Key) -> Vec<VariableId> {
        self.read(self.scopes[scope].watch);
        let facts = &self.scopes[scope];
        let named: &[VariableId] = match key {
            Key::Exact(name) => match facts.scope.by_name.get(&name) {
                Some(&variable) => return vec![variable],
                None => &[],
            },
            _ => &facts.scope.variables,
        };
        let fits = |id: &VariableId| self.variables[*id].key.overlaps(key, &self.symbols);
        let all = named.iter().chain(&facts.patterns);
        all.copied().filter(fits).collect()
    }

    /// Where an environment's parents are to be found.
    pub fn parents(&self, env: Object) -> Parents {
        let id = match env {
            Object::Copy(_, parents) => return Parents::Given(parents),
            Object::Env(id) => id,
            _ => return Parents::None,
        };
        let scope = &self.scopes[id].scope;
        match (scope.kind, scope.parent) {
            (ScopeKind::Global, _) => Parents::Lexical(PREDEFINED, START),
            _ if self.scopes[id].collection.is_some() => Parents::Lexical(PREDEFINED, START),
            (ScopeKind::Call, _) => Parents::Bound(scope.function),
            (_, Some((parent, _))) if self.scopes[parent].scope.kind == ScopeKind::Script => {
                Parents::Bound(scope.function)
            }
            (_, Some((parent, entered_at))) => Parents::Lexical(parent, entered_at),
            _ => Parents::None,
        }
    }
}

pub enum Parents {
    None,
    /// The scope around it, which had got as far as this node.
    Lexical(ScopeId, Node),
    /// Whatever this function runs in.
    Bound(FunctionId),
    Given(CellId),
}
