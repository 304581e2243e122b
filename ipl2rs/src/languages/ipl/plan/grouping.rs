//! Finds the arrays, collections and literals that must have one type, and constant lengths.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::constants;
use super::marks::{Mark, Planner};
use crate::languages::ipl::infer::{Call, CellId, Facts, InstanceId, Object, Type};
use crate::languages::ipl::ir::*;

/// A literal with more names than this is a dynamic environment.
const MOST_FIELDS: usize = 64;
/// Constants that would make more code than this are data.
const HEAVIEST_CODE: usize = 600;

/// These take an environment as their last argument, and may find a table there.
pub const TABLE_METHODS: [&str; 4] = ["getNames", "getValues", "hasName", "removeName"];

/// Whether it is a literal that is cheaper to compile as data than as code.
pub fn is_bulk(expression: &Expression) -> bool {
    fn weight(data: &Expression) -> usize {
        let mut total = 1;
        if flat_constants(data).is_none() {
            data.kind.for_each_operand(|it| total += weight(it));
        }
        total
    }
    expression.is_data() && weight(expression) > HEAVIEST_CODE
}

/// The elements of an array literal, if all are integers, all floats or all strings.
pub fn flat_constants(expression: &Expression) -> Option<&[Expression]> {
    let ExpressionKind::Array(elements) = &expression.kind else {
        return None;
    };
    let sort = |element: &Expression| match element.kind {
        ExpressionKind::Constant(Constant::Int(_)) => Some(0),
        ExpressionKind::Constant(Constant::Float(_)) => Some(1),
        ExpressionKind::Text(_) => Some(2),
        _ => None,
    };
    let first = sort(elements.first()?)?;
    (elements.iter().all(|it| sort(it) == Some(first))).then_some(elements)
}

impl Planner<'_> {
    pub(super) fn group(&mut self) {
        let (inference, mut indexed, mut sought) = (self.inference, Vec::new(), Vec::new());
        for id in self.plan.order.clone() {
            let instance = &inference.instances[id];
            let body = &self.program.functions[instance.function].body;
            for statement in body {
                self.find_bulk(statement);
            }
            for_each_expression(body, &mut |expression| {
                self.note_length(id, expression);
                self.group_operands(&instance.facts, expression, &mut indexed, &mut sought);
            });
        }
        inference
            .all_types()
            .into_iter()
            .for_each(|value| self.group_literals(value));
        self.list_members();
        for scope in indexed
            .into_iter()
            .flat_map(|value| inference.world.envs_of(value))
        {
            self.mark(Mark::Indexed(scope.1));
        }
        for (sets, element) in sought {
            for (_, scope) in self.world.envs_of(sets) {
                self.sought
                    .entry(self.containers.find(scope))
                    .or_default()
                    .push(element);
            }
        }
    }

    fn find_bulk(&mut self, statement: &Statement) {
        fn visit(planner: &mut Planner, expression: &Expression, is_in_bulk: bool) {
            let is_in_bulk = is_in_bulk || is_bulk(expression);
            if let ExpressionKind::Environment(scope, entries) = &expression.kind
                && (is_in_bulk || entries.len() > MOST_FIELDS)
            {
                planner.mark(Mark::Bulky(*scope));
            }
            expression
                .kind
                .for_each_operand(|it| visit(planner, it, is_in_bulk));
        }
        statement
            .expressions()
            .for_each(|it| visit(self, it, false));
        statement.inner().for_each(|it| self.find_bulk(it));
    }

    fn unite(&mut self, value: Type) {
        self.arrays.unite_all(self.world.arrays_of(value));
        let world = self.world;
        let scopes = || world.envs_of(value).into_iter().map(|(_, scope)| scope);
        (self.containers).unite_all(scopes().filter(|&it| world.scopes[it].collection.is_some()));
    }

    fn unite_tables(&mut self, value: Type, indexed: &mut Vec<Type>) {
        let world = self.world;
        let scopes = world.envs_of(value).into_iter().map(|(_, scope)| scope);
        (self.containers)
            .unite_all(scopes.filter(|&it| world.scopes[it].scope.kind == ScopeKind::Literal));
        indexed.push(value);
    }

    fn group_operands(
        &mut self,
        facts: &Facts,
        expression: &Expression,
        indexed: &mut Vec<Type>,
        sought: &mut Vec<(Type, Type)>,
    ) {
        let type_of = |it: &Expression| facts.types[it.node].ready();
        match (&expression.kind, facts.calls.get(&expression.node)) {
            (ExpressionKind::Index(base, _), _) => {
                self.arrays.unite_all(self.world.arrays_of(type_of(base)));
                self.unite_tables(type_of(base), indexed);
            }
            (ExpressionKind::Call(callee, arguments), Some(Call::Member(name))) => {
                let ExpressionKind::Member(owner, _) = &callee.kind else {
                    return;
                };
                self.unite(type_of(owner));
                match (*name, &arguments[..]) {
                    ("putAll" | "createWith", [items]) => self.unite(type_of(items)),
                    ("contains" | "remove", [element]) => {
                        sought.push((type_of(owner), type_of(element)))
                    }
                    _ => {}
                }
            }
            (ExpressionKind::Call(_, arguments), Some(Call::Library(method))) => {
                if let Some(env) = arguments
                    .last()
                    .filter(|_| TABLE_METHODS.contains(&method.name))
                {
                    self.unite_tables(type_of(env), indexed);
                }
                let subjects = super::calls::subjects_of(method.name).iter();
                let subjects: Vec<Type> = subjects
                    .filter_map(|&it| arguments.get(it))
                    .map(type_of)
                    .collect();
                subjects.iter().for_each(|&subject| self.unite(subject));
                match (method.name, &arguments[..]) {
                    ("arrayCopy", _) => (self.arrays)
                        .unite_all(subjects.iter().flat_map(|&it| self.world.arrays_of(it))),
                    ("map", [method, rows])
                        if matches!(
                            self.world.objects_of(type_of(method))[..],
                            [Object::Predefined(_)]
                        ) =>
                    {
                        self.rows_of(type_of(rows))
                            .into_iter()
                            .for_each(|it| self.unite(it));
                    }
                    ("mappend", [method, _]) => {
                        let parts = self.results_of(type_of(method));
                        let parts: Vec<CellId> =
                            parts.flat_map(|it| self.world.arrays_of(it)).collect();
                        self.arrays.unite_all(parts);
                    }
                    ("contains", [set, element]) => sought.push((type_of(set), type_of(element))),
                    _ => {}
                }
            }
            _ => {}
        }
    }

    fn group_literals(&mut self, value: Type) {
        let mut by_names = BTreeMap::new();
        for (_, scope) in self.world.envs_of(value) {
            if self.kind_of(scope) == ScopeKind::Literal && !self.is(Mark::Bulky(scope)) {
                let variables = self.world.scopes[scope].scope.variables.iter();
                let variables = variables.map(|&id| &self.world.variables[id].variable);
                let mut names: Vec<_> = variables
                    .map(|it| (it.name, it.declared_at, it.is_final))
                    .collect();
                names.sort();
                self.literals
                    .unite(*by_names.entry(names).or_insert(scope), scope);
            }
        }
    }

    fn note_length(&mut self, id: InstanceId, expression: &Expression) {
        let facts = &self.inference.instances[id].facts;
        let lengths: Vec<Option<usize>> = match &expression.kind {
            ExpressionKind::Array(elements) => vec![Some(elements.len())],
            ExpressionKind::NewArray(sizes) => (sizes.iter())
                .map(|size| match constants::evaluate(&self.plan, facts, size)? {
                    Constant::Int(length) => usize::try_from(length).ok(),
                    _ => None,
                })
                .collect(),
            _ => return,
        };
        for (cell, length) in self
            .levels(id, expression.node, lengths.len())
            .into_iter()
            .zip(lengths)
        {
            self.lengths.extend(
                length
                    .filter(|it| (1..=1 << 27).contains(it))
                    .map(|it| (cell, it)),
            );
        }
    }

    /// The elements of each of the `count` dimensions that a node makes, outermost first.
    pub(super) fn levels(&self, id: InstanceId, node: Node, count: usize) -> Vec<CellId> {
        let mut level = self.inference.instances[id].facts.types[node];
        let cell_of = |depth: usize| {
            let is_this_level = |cell: &_| {
                let site = self.inference.sites.get(&Object::Array(*cell));
                site.is_some_and(|it| (it.0, it.1, it.3) == (id, node, depth))
            };
            let cell = self
                .world
                .arrays_of(level)
                .into_iter()
                .find(is_this_level)?;
            level = self.world.peek(cell);
            Some(cell)
        };
        (0..count).rev().map_while(cell_of).collect()
    }

    fn list_members(&mut self) {
        let mut stale = FxHashSet::default();
        for (_, &object) in self.world.objects.iter() {
            match object {
                Object::Array(cell) => {
                    let leader = self.arrays.find(cell);
                    self.array_members.entry(leader).or_default().push(cell);
                    if self
                        .inference
                        .sites
                        .get(&object)
                        .is_some_and(|it| !self.running.contains(&it.0))
                    {
                        stale.insert(cell);
                    }
                }
                Object::Env(scope) => {
                    self.container_members
                        .entry(self.containers.find(scope))
                        .or_default()
                        .push(scope);
                    self.literal_members
                        .entry(self.literals.find(scope))
                        .or_default()
                        .push(scope);
                }
                _ => {}
            }
        }
        let common_length = |(&leader, members): (_, &Vec<_>)| {
            let made = members.iter().filter(|cell| !stale.contains(*cell));
            let mut lengths = made.map(|cell| self.lengths.get(cell));
            let first = lengths.next()??;
            lengths
                .all(|length| length == Some(first))
                .then_some((leader, *first))
        };
        self.lengths = self
            .array_members
            .iter()
            .filter_map(common_length)
            .collect();
    }
}
