//! Goes through the program, and picks a typed or a dynamic way for each operation.

use std::collections::BTreeMap;

use ipl_rt::internal::facts::Signature;

use super::grouping::is_bulk;
use super::marks::{Mark, Planner};
use super::routes::{Finding, Paths};
use crate::languages::ipl::infer::{CellId, Facts, InstanceId, Kinds, Object, ObjectId, Type};
use crate::languages::ipl::ir::*;

/// A function up to this weight stays whole, so that all its locals can be in registers.
pub const HEAVIEST_WHOLE: usize = 1600;
/// In a longer one, a scope up to this weight keeps its locals, and is never cut apart.
const HEAVIEST_SCOPE: usize = 200;
/// With more dimensions than this, `new array` is left to the runtime.
const MOST_DIMENSIONS: usize = 4;

/// A [`Way`](super::Way), before types have their Rust form.
pub enum Choice {
    Dynamic {
        from_caller: bool,
    },
    Index(Type),
    Call(Vec<InstanceId>),
    Library(&'static Signature),
    Typed {
        name: &'static str,
        is_member: bool,
        subjects: Vec<(usize, Type)>,
        callbacks: Vec<InstanceId>,
        /// In place of those, a predefined method.
        native: Option<&'static Signature>,
        /// The arrays that such a method works on, or that `mappend` joins.
        rows: Option<Type>,
    },
    /// The copies that it makes.
    Copy(Vec<ObjectId>),
    /// The elements of each dimension.
    Levels(Vec<CellId>),
    Data,
}

#[derive(Default)]
pub struct Findings {
    pub lookups: BTreeMap<Node, Finding>,
    pub choices: BTreeMap<Node, Choice>,
    pub is_heavy: bool,
}

/// One pass through one instance.
pub struct Survey<'s, 'a> {
    pub planner: &'s mut Planner<'a>,
    pub paths: &'s mut Paths,
    pub id: InstanceId,
    pub function: FunctionId,
    pub facts: &'a Facts,
    pub scope: ScopeId,
    pub findings: Findings,
    /// The target of the assignment that is being looked at.
    assigned: Option<Node>,
}

impl Planner<'_> {
    pub(super) fn survey_all(&mut self) -> BTreeMap<InstanceId, Findings> {
        let (inference, order) = (self.inference, self.plan.order.clone());
        self.find_ways_to_globals();
        self.honour(&inference.instances[InstanceId::MAIN].facts.outside);
        for demands in order
            .iter()
            .map(|&id| &inference.instances[id].facts.demands)
        {
            demands
                .scopes
                .iter()
                .for_each(|&scope| _ = self.mark(Mark::Built(scope)));
        }
        let shown = self.shown_scopes();
        loop {
            let (before, paths) = (self.mark_count(), &mut Paths::default());
            let findings = order
                .iter()
                .map(|&id| (id, self.survey(id, paths)))
                .collect();
            self.check_collections();
            shown.iter().for_each(|&scope| self.show(scope));
            if self.mark_count() == before {
                return findings;
            }
        }
    }

    fn survey(&mut self, id: InstanceId, paths: &mut Paths) -> Findings {
        let instance = &self.inference.instances[id];
        let function = &self.program.functions[instance.function];
        let mut survey = Survey {
            planner: self,
            paths,
            id,
            function: instance.function,
            facts: &instance.facts,
            scope: function.scope,
            findings: Findings::default(),
            assigned: None,
        };
        survey.findings.is_heavy = weight_of(&function.body) > HEAVIEST_WHOLE;
        survey.in_scope(function.scope, function.body.iter());
        survey.findings
    }
}

impl<'a> Survey<'_, 'a> {
    pub fn type_of(&self, expression: &Expression) -> Type {
        use ExpressionKind::{Index, Member, Name};
        let value = self.facts.types[expression.node];
        match expression.kind {
            Name(_) | Member(..) | Index(..) => value.ready(),
            _ => value,
        }
    }

    /// The environments that the current scope stands for.
    pub fn here(&self) -> Vec<ObjectId> {
        match self.planner.kind_of(self.scope) {
            ScopeKind::Script => self.planner.bound(self.function),
            _ => vec![self.planner.env_of(self.scope)],
        }
    }

    pub fn search_here(&mut self) {
        self.planner.search_from(self.here());
    }

    pub fn honour(&mut self, node: Node) {
        if let Some(contact) = self.facts.contacts.get(&node) {
            self.planner.honour(contact);
        }
    }

    /// A choice that has been made once stays, so that the rounds end.
    pub fn was_dynamic(&self, node: Node) -> bool {
        self.planner.is(Mark::Dynamic(self.id, node))
    }

    pub fn make_dynamic(&mut self, node: Node, from_caller: bool) {
        self.planner.mark(Mark::Dynamic(self.id, node));
        self.honour(node);
        self.findings
            .choices
            .insert(node, Choice::Dynamic { from_caller });
    }

    fn in_scope<'s>(&mut self, scope: ScopeId, body: impl Iterator<Item = &'s Statement> + Clone) {
        let is_heavy = self.findings.is_heavy
            && body.clone().map(Statement::weight).sum::<usize>() > HEAVIEST_SCOPE;
        if is_heavy && !self.planner.program.scopes[scope].variables.is_empty() {
            self.planner.mark(Mark::Heavy(scope));
            self.planner.mark(Mark::Built(scope));
        }
        let outer = std::mem::replace(&mut self.scope, scope);
        body.for_each(|it| self.statement(it));
        self.scope = outer;
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Declare(declaration) => return self.declaration(declaration),
            Statement::Block(scope, body) => return self.in_scope(*scope, body.iter()),
            Statement::Switch(switch) => {
                self.expression(&switch.subject);
                self.in_scope(
                    switch.scope,
                    switch.cases.iter().flat_map(|case| &case.body),
                );
                let outer = std::mem::replace(&mut self.scope, switch.scope);
                (switch.cases.iter().flat_map(|case| &case.label))
                    .for_each(|it| self.expression(it));
                self.scope = outer;
                return;
            }
            _ => {}
        }
        statement.expressions().for_each(|it| self.expression(it));
        statement.inner().for_each(|it| self.statement(it));
    }

    fn declaration(&mut self, declaration: &Declaration) {
        let storage = declaration
            .variable
            .map(|id| &self.planner.plan.variables[id]);
        let is_irregular = storage.is_some_and(|it| it.variable.is_irregular);
        if storage.is_none_or(|it| it.method.is_none()) {
            declaration
                .value
                .iter()
                .for_each(|value| self.expression(value));
        }
        if declaration.variable.is_none() || self.facts.checked.contains(&declaration.node) {
            self.search_here();
            self.honour(declaration.node);
        }
        if let Some(variable) = declaration.variable.filter(|_| is_irregular) {
            self.planner.give_slot(variable);
        }
    }

    pub fn expression(&mut self, expression: &Expression) {
        use ExpressionKind::*;
        let (node, is_assigned) = (
            expression.node,
            self.assigned.take() == Some(expression.node),
        );
        if is_bulk(expression) {
            expression.for_each_part(&mut |part| {
                self.honour(part.node);
                if let Environment(scope, _) = part.kind {
                    self.planner.use_as_environment(scope);
                }
            });
            self.findings.choices.insert(node, Choice::Data);
            return;
        }
        match &expression.kind {
            Call(callee, arguments) => return self.call(expression, callee, arguments),
            Name(_) | Member(..) => return self.read(expression),
            Assign {
                target,
                operator: None,
                value,
            } => {
                self.assigned = Some(target.node);
                [target, value].iter().for_each(|it| self.expression(it));
            }
            _ => expression.kind.for_each_operand(|it| self.expression(it)),
        }
        match &expression.kind {
            Index(base, key) => {
                self.index(node, self.type_of(base), self.type_of(key), is_assigned)
            }
            Assign { target, .. } | Step { target, .. } if self.was_dynamic(target.node) => {
                self.honour(node)
            }
            Arrow(left, right) => self.arrow(node, self.type_of(left), self.type_of(right)),
            Method(_) => self
                .here()
                .into_iter()
                .for_each(|env| _ = self.planner.mark(Mark::Enclosed(env))),
            Super
                if matches!(
                    self.planner.kind_of(self.scope),
                    ScopeKind::Global | ScopeKind::Script
                ) =>
            {
                self.search_here();
            }
            NewArray(sizes) if sizes.len() > MOST_DIMENSIONS => self.make_dynamic(node, false),
            NewArray(sizes) => {
                let levels = self.planner.levels(self.id, node, sizes.len());
                self.findings.choices.insert(node, Choice::Levels(levels));
            }
            Array(elements)
                if elements
                    .iter()
                    .any(|it| self.type_of(it).kinds.may_be(Kinds::UNSET)) =>
            {
                self.honour(node);
            }
            Environment(scope, entries) => {
                let has_gap = entries
                    .iter()
                    .any(|it| self.type_of(&it.1).kinds.may_be(Kinds::UNSET));
                if has_gap || self.planner.is(Mark::Bulky(*scope)) {
                    self.planner.use_as_environment(*scope);
                }
            }
            _ => {}
        }
    }

    fn index(&mut self, node: Node, base: Type, key: Type, is_assigned: bool) {
        if base.kinds.is_empty() || key.kinds.is_empty() {
            return;
        }
        let is_typed = match base.kinds.may_be(Kinds::ENV) {
            // Reading a typed collection by a number can only fail.
            true if base.kinds.may_be(Kinds::ARRAY) => {
                !is_assigned && key.kinds == Kinds::INT && self.are_collections(base)
            }
            true => self.is_table_access(base, key),
            false => base.kinds.may_be(Kinds::ARRAY),
        };
        match is_typed && !self.was_dynamic(node) {
            true => _ = self.findings.choices.insert(node, Choice::Index(base)),
            false => self.make_dynamic(node, false),
        }
    }

    pub fn is_table_access(&self, base: Type, key: Type) -> bool {
        let envs = self.planner.world.envs_of(base);
        !base.kinds.may_be(Kinds::ARRAY)
            // A table knows an object by a name that must be made for it.
            && key.kinds.may_be(Kinds::ANY_VALUE - Kinds::ARRAY - Kinds::ENV - Kinds::METHOD - Kinds::NULL)
            && !key.kinds.may_be(Kinds::UNSET)
            && envs.iter().all(|&(_, scope)| self.planner.is_table(scope))
    }

    fn arrow(&mut self, node: Node, left: Type, right: Type) {
        if left.kinds.is_empty() || right.kinds.is_empty() {
            return;
        }
        let planner = &mut *self.planner;
        let copies = planner.envs_in(self.facts.types[node]);
        let all: Vec<ObjectId> = [
            planner.envs_in(left),
            planner.envs_in(right),
            copies.clone(),
        ]
        .concat();
        all.iter()
            .for_each(|&env| planner.use_as_environment(planner.scope_of(env)));
        let scopes: Vec<ScopeId> = copies.iter().map(|&copy| planner.scope_of(copy)).collect();
        // A copy takes along the methods that were bound to its original, which slots are made for.
        let rebound: Vec<VariableId> = (scopes.iter())
            .flat_map(|&scope| &planner.world.scopes[scope].scope.variables)
            .copied()
            .filter(|&variable| holds_own_method(planner, variable))
            .collect();
        let is_struct =
            |&scope: &ScopeId| planner.is_classed(scope) && !planner.is(Mark::Named(scope));
        let is_typed = left.kinds == Kinds::ENV
            && right.kinds.is(Kinds::ENV | Kinds::NULL)
            && rebound.is_empty()
            && scopes.iter().all(is_struct);
        if is_typed && !self.was_dynamic(node) {
            self.findings.choices.insert(node, Choice::Copy(copies));
            return;
        }
        rebound
            .into_iter()
            .for_each(|variable| self.planner.give_slot(variable));
        self.planner.search_from(all);
        self.make_dynamic(node, false);
    }
}

fn holds_own_method(planner: &Planner, variable: VariableId) -> bool {
    let (world, storage) = (planner.world, &planner.plan.variables[variable]);
    let is_own = |method: &Object| matches!(*method, Object::Method(_, env) if planner.scope_of(env) == storage.variable.scope);
    let stored = world.peek(world.variables[variable].stored);
    storage.method.is_none() && world.objects_of(stored).iter().any(is_own)
}
