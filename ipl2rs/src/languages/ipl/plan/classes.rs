//! Lays out the structs: their fields, their parents, and when they are made.

use std::collections::{BTreeMap, BTreeSet};

use super::marks::{Mark, Planner};
use super::survey::Findings;
use super::{Cell, Class, ClassId, Field, Form, Holder, Ty};
use crate::languages::ipl::infer::{InstanceId, Key, Kinds, Object, ObjectId, Type};
use crate::languages::ipl::ir::*;

/// The most bytes in a struct that is copied instead of shared, with a `Number` counted as a float.
const LARGEST_SMALL: usize = 48;
const DEEPEST_SMALL: usize = 3;
const NEVER: Node = Node(u32::MAX);

impl Planner<'_> {
    pub(super) fn make_classes(&mut self, findings: &BTreeMap<InstanceId, Findings>) {
        let functions: BTreeSet<FunctionId> = findings
            .keys()
            .map(|&id| self.inference.instances[id].function)
            .collect();
        for function in functions.iter().map(|&id| &self.program.functions[id]) {
            self.find_births(function.scope, &function.body, false);
        }
        self.plan.uses_console = self.uses_console();
        let instances = &self.inference.instances;
        let handlers = instances[InstanceId::MAIN]
            .facts
            .outside
            .entries
            .iter()
            .map(|&id| instances[id].function);
        // A host may add any.
        self.plan.handlers = (!self.plan.uses_console || !self.program.is_embedded)
            .then(|| handlers.filter(|_| self.plan.uses_console).collect());
        let scopes: Vec<ScopeId> = self.world.scopes.iter().map(|(id, _)| id).collect();
        scopes
            .iter()
            .for_each(|&scope| self.choose_form(scope, &functions));
        let classes: Vec<ClassId> = self.plan.classes.iter().map(|(id, _)| id).collect();
        let parents = self.parents_by_class();
        let shared = self.shared_classes(&parents, &functions);
        // One may be made of others.
        let mut sizes = BTreeMap::new();
        for _ in 0..DEEPEST_SMALL {
            let found: Vec<_> = classes
                .iter()
                .filter(|id| !shared.contains(id))
                .filter_map(|&id| Some((id, self.small_size(id, &sizes)?)))
                .collect();
            sizes.extend(found);
        }
        sizes
            .into_keys()
            .for_each(|id| self.plan.classes[id].is_small = true);
        for &scope in &scopes {
            if self.is_table(scope) {
                self.plan.scopes[scope].form = Form::Table(self.ty_of_scope(scope));
            }
        }
        classes.iter().for_each(|&id| self.make_fields(id));
        for (id, envs) in parents {
            if self.plan.classes[id].slots.is_none() {
                self.plan.classes[id].parent = Some(self.ty_of_envs(&envs));
            }
        }
        self.find_bases(findings);
        self.find_trees(&classes);
    }

    /// Gives the first node in `body` that needs the environments around it, other than by a leak.
    fn find_births(&mut self, scope: ScopeId, body: &[Statement], is_switch: bool) -> Node {
        let facts = &self.world.scopes[scope];
        let first_need = body
            .iter()
            .map(|it| self.first_need(it))
            .fold(NEVER, Node::min);
        let needed_at = first_need.min(facts.leaks_at);
        let is_there_from_start =
            is_switch || self.is(Mark::Named(scope)) || self.is(Mark::Heavy(scope));
        let ends = body.iter().map(Statement::last_node);
        let layout = &mut self.plan.scopes[scope];
        if !is_there_from_start {
            layout.born_after = ends
                .take_while(|&end| end < needed_at)
                .fold(START, Node::max);
            layout.leaks_once = first_need == NEVER && facts.leaks_at == facts.last_leak;
        }
        first_need
    }

    fn first_need(&mut self, statement: &Statement) -> Node {
        match statement {
            Statement::Declare(Declaration {
                variable: Some(id),
                value: Some(value),
                ..
            }) if value.holds_scope() && self.plan.variables[*id].method.is_none() => value.node,
            Statement::Block(scope, body) => self.find_births(*scope, body, false),
            _ => {
                if let Statement::Switch(switch) = statement {
                    self.find_births(switch.scope, &[], true);
                }
                statement
                    .inner()
                    .map(|it| self.first_need(it))
                    .fold(NEVER, Node::min)
            }
        }
    }

    fn has_handlers(&self) -> bool {
        let world = self.world;
        let is_assigned = |name| {
            let variable = world
                .symbols
                .find(name)
                .and_then(|it| world.scopes[GLOBAL].scope.by_name.get(&it));
            variable.is_some_and(|&id| {
                world.variables[id].is_reassigned || self.program.variables.get(id).is_none()
            })
        };
        self.program.mentions.handler || HANDLERS.into_iter().any(is_assigned)
    }

    /// A string that happens to be the name of one of the console's methods makes no game.
    fn uses_console(&self) -> bool {
        let (world, mut strings) = (self.world, BTreeSet::new());
        for function in self.program.functions.values() {
            for_each_expression(&function.body, &mut |expression| {
                if let ExpressionKind::Text(text) = expression.kind {
                    strings.insert(text);
                }
            });
        }
        let is_console = |&id: &VariableId| world.signature(id).is_some_and(|it| it.needs_console);
        let mut facts = self
            .plan
            .order
            .iter()
            .map(|&id| &self.inference.instances[id].facts);
        self.program.mentions.console
            && (self.has_handlers()
                || facts.any(|facts| {
                    let mut called = facts.demands.called.iter().filter(|id| is_console(id));
                    facts
                        .lookups
                        .values()
                        .flat_map(|it| &it.variables)
                        .any(is_console)
                        || called.any(|&id| strings.contains(&world.variables[id].variable.name))
                }))
    }

    fn slots_of(&self, scope: ScopeId, is_wanted: impl Fn(VariableId) -> bool) -> Vec<VariableId> {
        let variables = self.world.scopes[scope].scope.variables.iter().copied();
        let is_named = |&id: &VariableId| matches!(self.world.variables[id].key, Key::Exact(_));
        let mut slots: Vec<VariableId> = variables
            .filter(is_named)
            .filter(|&id| is_wanted(id))
            .collect();
        self.plan.sort_slots(&mut slots);
        slots
    }

    fn choose_form(&mut self, scope: ScopeId, running: &BTreeSet<FunctionId>) {
        let leader = self.literals.find(scope);
        let is_wanted = running.contains(&self.world.scopes[scope].scope.function)
            || leader != scope
            || self.literal_members[&leader].len() > 1;
        let env = self.env_of(scope);
        self.plan.scopes[scope].keeps_parent =
            self.is(Mark::Passed(env)) || self.is(Mark::Searched(env));
        self.plan.scopes[scope].form = match self.kind_of(scope) {
            ScopeKind::Native | ScopeKind::Script => return,
            ScopeKind::Predefined if !self.is(Mark::Built(scope)) => return,
            ScopeKind::Predefined => {
                let is_there = |id| {
                    let signature = self.world.signature(id);
                    self.is(Mark::Slot(id))
                        && signature.is_some_and(|it| self.plan.uses_console || !it.needs_console)
                };
                let mut collections = self
                    .world
                    .scopes
                    .iter()
                    .filter(|it| it.1.collection.is_some());
                let is_shared = collections.any(|(id, _)| self.is(Mark::Searched(self.env_of(id))));
                let slots = self.slots_of(scope, is_there);
                self.plan.shares_predefined = is_shared;
                Form::Plain(slots)
            }
            _ if !is_wanted || !self.is_built(scope) || self.is_table(scope) => return,
            _ if self.is_plain(scope) => Form::Plain(self.slots_of(scope, |_| true)),
            _ => {
                let members = self.literal_members[&leader].iter();
                let known = members
                    .take_while(|&&it| it != scope)
                    .find_map(|&it| self.plan.class_of(it));
                Form::Class(known.unwrap_or_else(|| self.new_class(leader)))
            }
        };
    }

    fn new_class(&mut self, scope: ScopeId) -> ClassId {
        let slots = (self.is(Mark::Named(scope)))
            .then(|| self.slots_of(scope, |id| self.is(Mark::Slot(id))));
        for (index, &slot) in slots.iter().flatten().enumerate() {
            for id in self.namesakes(slot) {
                self.plan.variables[id].slot = Some(index);
            }
        }
        self.plan.classes.push(Class {
            scope,
            parent: None,
            base: None,
            shown: (self.is(Mark::Listed(scope)) && slots.is_none()).then(|| self.valued(scope)),
            slots,
            fields: Vec::new(),
            is_small: false,
            is_tree: false,
        })
    }

    /// The variables of its name in all the literals of its class.
    fn namesakes(&self, leader: VariableId) -> Vec<VariableId> {
        let variable = &self.world.variables[leader].variable;
        let members = self.literal_members[&variable.scope].iter();
        members
            .map(|&it| self.world.scopes[it].scope.by_name[&variable.name])
            .collect()
    }

    fn field_variables(&self, class: ClassId) -> Vec<VariableId> {
        let mut variables = self.world.scopes[self.plan.classes[class].scope]
            .scope
            .variables
            .clone();
        let function = self.world.scopes[self.plan.classes[class].scope]
            .scope
            .function;
        let place = |id| {
            (self.program.functions[function].parameters.iter()).position(|it| *it == Some(id))
        };
        variables.sort_by_cached_key(|&id| {
            (self.plan.variables[id].variable.declared_at, place(id), id)
        });
        variables.retain(|&id| self.is(Mark::Field(id)) && !self.is(Mark::Slot(id)));
        variables
    }

    fn stored_in(&self, leader: VariableId) -> Vec<Type> {
        self.namesakes(leader)
            .into_iter()
            .map(|id| self.stored(id))
            .collect()
    }

    fn is_stable(&self, leader: VariableId) -> bool {
        self.namesakes(leader)
            .iter()
            .all(|&id| self.plan.variables[id].is_stable)
    }

    /// Whether it surely has a value when its environment is made.
    fn is_there_at_birth(&self, id: VariableId) -> bool {
        let variable = &self.plan.variables[id].variable;
        variable
            .declared_at
            .is_some_and(|at| at <= self.plan.scopes[variable.scope].born_after)
    }

    fn make_fields(&mut self, class: ClassId) {
        for (index, variable) in self.field_variables(class).into_iter().enumerate() {
            let (holder, cell) = self.field(variable, self.plan.classes[class].is_small);
            self.plan.classes[class].fields.push(Field {
                variable,
                holder,
                cell,
            });
            for id in self.namesakes(variable) {
                self.plan.variables[id].field = Some(index);
            }
        }
    }

    fn field(&mut self, variable: VariableId, is_small: bool) -> (Holder, Cell) {
        if self.plan.variables[variable].method.is_some() {
            let holder = Holder {
                ty: Ty::Bool,
                none_is_absent: true,
            };
            return (holder, Cell::Mutable);
        }
        let stored = self.stored_in(variable);
        let is_unset = stored.iter().any(|it| it.kinds.may_be(Kinds::UNSET));
        let is_early = self.is(Mark::Early(variable));
        let seen = Kinds::UNSET.when(is_unset) | Kinds::ABSENT.when(is_early);
        let mut holder = self.holder(&stored, seen, is_unset);
        let (is_stable, is_there) = (self.is_stable(variable), self.is_there_at_birth(variable));
        let cell = match holder
            .ty
            .inner()
            .filter(|_| is_early && !is_unset)
            .unwrap_or(&holder.ty)
        {
            // A cell packs it in half the room.
            Ty::Number if !is_small => Cell::Mutable,
            _ if is_stable && is_there => Cell::Fixed,
            ty if is_stable && ty.is_pointer() && !matches!(holder.ty, Ty::Nullable(_)) => {
                holder.ty = ty.clone();
                Cell::Once
            }
            _ => Cell::Mutable,
        };
        if cell == Cell::Mutable && !is_there {
            holder.ty = holder.ty.or_blank();
        }
        (holder, cell)
    }

    /// The parents of each class's environments, where those are looked at.
    fn parents_by_class(&self) -> BTreeMap<ClassId, Vec<ObjectId>> {
        let mut parents: BTreeMap<ClassId, Vec<ObjectId>> = BTreeMap::new();
        for (env, object) in self
            .world
            .objects
            .iter()
            .filter(|&(env, _)| self.is(Mark::Passed(env)))
        {
            if let Some(class) = object.scope().and_then(|scope| self.plan.class_of(scope)) {
                parents
                    .entry(class)
                    .or_default()
                    .extend(self.at_run_time(self.parents(env)));
            }
        }
        parents
    }

    /// The classes whose objects something could tell from copies of them, or needs the address of.
    fn shared_classes(
        &self,
        parents: &BTreeMap<ClassId, Vec<ObjectId>>,
        functions: &BTreeSet<FunctionId>,
    ) -> BTreeSet<ClassId> {
        let world = self.world;
        let mut envs: Vec<ObjectId> = parents.values().flatten().copied().collect();
        envs.push(self.env_of(GLOBAL));
        for (id, object) in world.objects.iter() {
            if matches!(object, Object::Copy(..)) || self.is(Mark::Enclosed(id)) {
                envs.push(id);
            }
        }
        for &id in &self.plan.order {
            let compared = world.objects_of(self.inference.instances[id].facts.demands.compared);
            envs.extend(compared.into_iter().filter_map(|object| match object {
                Object::Method(_, env) => Some(env),
                other => other.scope().and(world.find(other)),
            }));
            if self.is(Mark::Entry(id)) {
                envs.extend(self.bound(self.inference.instances[id].function));
            }
        }
        let class_of = |&env: &ObjectId| self.plan.class_of(self.scope_of(env));
        let types = self
            .inference
            .all_types()
            .into_iter()
            .map(|value| self.envs_in(value));
        for met in types.chain(functions.iter().map(|&it| self.at_run_time(self.bound(it)))) {
            if met.iter().any(|env| class_of(env) != class_of(&met[0])) {
                envs.extend(met);
            }
        }
        let classes = self
            .at_run_time(envs)
            .into_iter()
            .filter_map(|env| class_of(&env));
        classes.chain(parents.keys().copied()).collect()
    }

    /// Its size, if it can be copied instead of shared, given the `sizes` of others that can.
    fn small_size(&self, class: ClassId, sizes: &BTreeMap<ClassId, usize>) -> Option<usize> {
        let size = |&id: &VariableId| {
            let stored = self.stored_in(id);
            let kinds = stored
                .iter()
                .fold(Kinds::NONE, |kinds, it| kinds | it.kinds);
            let is_fixed =
                self.is_stable(id) && self.is_there_at_birth(id) && !self.is(Mark::Early(id));
            match kinds {
                _ if !is_fixed => None,
                Kinds::INT | Kinds::BOOLEAN => Some(4),
                Kinds::FLOAT | Kinds::NUMBER => Some(8),
                _ if kinds - Kinds::NULL == Kinds::ENV => {
                    let envs = stored.iter().flat_map(|&it| self.envs_in(it));
                    let inner: BTreeSet<_> = envs
                        .map(|env| self.plan.class_of(self.scope_of(env)))
                        .collect();
                    let only = inner
                        .first()
                        .copied()
                        .flatten()
                        .filter(|_| inner.len() == 1)?;
                    Some(sizes.get(&only)? + 4 * usize::from(kinds.may_be(Kinds::NULL)))
                }
                _ => None,
            }
        };
        let size: Option<usize> = self.field_variables(class).iter().map(size).sum();
        let class = &self.plan.classes[class];
        size.filter(|size| {
            class.slots.is_none() && class.shown.is_none() && (1..=LARGEST_SMALL).contains(size)
        })
    }

    /// A struct can lead back to itself only by way of a field that is assigned after it is made.
    fn find_trees(&mut self, classes: &[ClassId]) {
        fn is_leaf(ty: &Ty) -> bool {
            let ty = ty.inner().unwrap_or(ty);
            *ty == Ty::Text
                || !ty.is_counted()
                || matches!(ty, Ty::Array(array) if !array.item.is_counted())
        }
        classes
            .iter()
            .for_each(|&id| self.plan.classes[id].is_tree = true);
        loop {
            let all = &self.plan.classes;
            let is_tree = |ty: &Ty| matches!(ty.inner().unwrap_or(ty), Ty::Struct(class) if all[*class].is_tree);
            let is_safe = |it: &Field| {
                is_leaf(&it.holder.ty) || it.cell == Cell::Fixed && is_tree(&it.holder.ty)
            };
            let stays = |it: &Class| {
                it.slots.is_none()
                    && it.parent.iter().all(is_tree)
                    && it.base.is_none_or(|base| all[base].is_tree)
                    && it.fields.iter().all(is_safe)
            };
            let lost: Vec<ClassId> = classes
                .iter()
                .copied()
                .filter(|&id| all[id].is_tree && !stays(&all[id]))
                .collect();
            if lost.is_empty() {
                return;
            }
            lost.into_iter()
                .for_each(|id| self.plan.classes[id].is_tree = false);
        }
    }
}
