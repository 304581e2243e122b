//! Decides which locals, parameters and results hold a [record](super::records) as a struct.
//!
//! None may cost an allocation that the program would not have made: a local or a result must get
//! only new records, and a parameter or a receiver must never be stored. All start as structs, and
//! those that break a rule are withdrawn until none does.

use std::collections::BTreeMap;

use super::records::Classes;
use super::{Access, Body, Plan, Route};
use crate::languages::ipl::infer::{Call, Inference, InstanceId, Kinds, Object, Usage};
use crate::languages::ipl::ir::*;

/// What a body keeps as structs, each with its record.
#[derive(Clone, Default, PartialEq)]
pub struct Unboxed {
    pub variables: BTreeMap<VariableId, ScopeId>,
    pub result: Option<ScopeId>,
    /// The object whose method it is.
    pub receiver: Option<ScopeId>,
    /// It is the record's constructor, and so makes no environment.
    pub constructs: Option<ScopeId>,
}

pub fn decide(plan: &mut Plan, program: &Program, inference: &Inference, classes: &Classes) {
    if classes.is_empty() {
        return;
    }
    let order = plan.order.clone();
    for &id in &order {
        let hoped = hopes(plan, program, inference, classes, id);
        plan.body_mut(id).unboxed = hoped;
    }
    let mut is_changed = true;
    while std::mem::take(&mut is_changed) {
        for &id in &order {
            let body = &plan.bodies[&id];
            if body.unboxed != Unboxed::default() {
                let mut check = Check {
                    plan,
                    classes,
                    body,
                    kept: body.unboxed.clone(),
                };
                check.statements(&program.functions[body.function].body);
                let kept = check.kept;
                is_changed |=
                    kept != std::mem::replace(&mut plan.body_mut(id).unboxed, kept.clone());
            }
        }
    }
    order
        .into_iter()
        .for_each(|id| do_without_env(plan, inference, id));
}

fn hopes(
    plan: &Plan,
    program: &Program,
    inference: &Inference,
    classes: &Classes,
    id: InstanceId,
) -> Unboxed {
    let (world, instance, body) = (
        &inference.world,
        &inference.instances[id],
        &plan.bodies[&id],
    );
    let (function, facts) = (&program.functions[body.function], &instance.facts);
    let is_only_called_directly =
        id != InstanceId::MAIN && plan.entries.get(&body.function) != Some(&id);
    let class_in = |cell| {
        classes
            .of(world, world.peek(cell))
            .filter(|_| is_only_called_directly)
    };

    let mut variables: BTreeMap<VariableId, Option<ScopeId>> = BTreeMap::new();
    for (&variable, &cell) in function.parameters.iter().zip(&instance.parameters) {
        variables.extend(
            variable.map(|it| (it, class_in(cell).filter(|_| plan.variables[it].is_stable))),
        );
    }
    for (node, lookup) in facts.lookups.iter().filter(|(_, lookup)| lookup.is_own) {
        let class = facts
            .envs
            .get(node)
            .and_then(|&value| classes.of(world, value));
        if lookup.usage != Usage::Assigned || lookup.may_be_absent {
            let known = variables.entry(lookup.variables[0]).or_insert(class);
            *known = known.filter(|&known| class == Some(known));
        }
    }
    let is_local = |(variable, class): (VariableId, Option<ScopeId>)| {
        Some((
            variable,
            class.filter(|_| plan.variables[variable].is_local())?,
        ))
    };

    let has_no_use_for_env = facts.checked.is_empty()
        && !facts
            .calls
            .values()
            .any(|call| matches!(call, Call::Dynamic { from_caller: true }))
        && (facts.lookups.iter()).all(|(&node, it)| {
            it.receivers.is_some() || !matches!(body.access(node), Access::Dynamic)
        });
    let result = class_in(instance.result);
    let constructs = result.filter(|&class| class == function.scope);
    let home = match world.objects_of(world.peek(world.bound[body.function]))[..] {
        [Object::Env(scope)]
            if is_only_called_directly && !plan.scopes[function.scope].is_built =>
        {
            classes.of_scope(scope)
        }
        _ => None,
    };
    Unboxed {
        variables: variables.into_iter().filter_map(is_local).collect(),
        result,
        receiver: home.filter(|class| has_no_use_for_env && plan.records[class].has_parent),
        constructs: constructs.filter(|_| has_no_use_for_env),
    }
}

/// The record's variables become locals, and the function runs in the globals.
fn do_without_env(plan: &mut Plan, inference: &Inference, id: InstanceId) {
    let unboxed = &plan.bodies[&id].unboxed;
    let Some(class) = unboxed.receiver.or(unboxed.constructs) else {
        return;
    };
    let body = plan.bodies.get_mut(&id).expect("it is running");
    let fields = plan.scopes[class]
        .slots
        .iter()
        .zip(&plan.records[&class].fields);
    (body.locals).extend(fields.filter(|(_, kinds)| **kinds != Kinds::NONE));
    body.to_globals = Some(Route::Up(0));
    for (node, access) in &mut body.accesses {
        if let Access::Known {
            variable,
            route: route @ (Route::Up(_) | Route::Nearest),
            ..
        } = access
            && plan.variables[*variable].variable.scope == GLOBAL
            && inference.instances[id].facts.lookups[node]
                .receivers
                .is_none()
        {
            *route = Route::Up(0);
        }
    }
}

/// One pass over a body, which withdraws what breaks a rule.
struct Check<'a> {
    plan: &'a Plan,
    classes: &'a Classes,
    body: &'a Body,
    kept: Unboxed,
}

impl Check<'_> {
    fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|it| self.statement(it));
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Declare(Declaration {
                variable: Some(variable),
                value,
                ..
            }) => {
                self.write(*variable, value.as_ref());
                if self.plan.variables[*variable].method.is_some() && self.kept.constructs.is_some()
                {
                    return;
                }
            }
            Statement::Expression(Expression {
                kind:
                    ExpressionKind::Assign {
                        target,
                        operator: None,
                        value,
                    },
                ..
            }) if let Some(variable) = self.variable(target) => {
                self.write(variable, Some(value));
                return self.expression(value);
            }
            Statement::Return(Some(Expression {
                kind: ExpressionKind::This,
                ..
            })) if self.kept.constructs.is_some() => return,
            Statement::Return(value) => {
                let class = value.as_ref().and_then(|value| self.new_record(value));
                self.kept.result = self.kept.result.filter(|&result| class == Some(result));
                self.kept.constructs = self.kept.constructs.filter(|_| self.kept.result.is_some());
            }
            Statement::Block(scope, _) if self.plan.scopes[*scope].is_built => self.need_env(),
            Statement::Switch(switch) if self.plan.scopes[switch.scope].is_built => self.need_env(),
            _ => {}
        }
        statement.expressions().for_each(|it| self.expression(it));
        statement.inner().for_each(|it| self.statement(it));
    }

    fn need_env(&mut self) {
        (self.kept.receiver, self.kept.constructs) = (None, None);
    }

    fn variable(&self, expression: &Expression) -> Option<VariableId> {
        match (&expression.kind, self.body.access(expression.node)) {
            (
                ExpressionKind::Name(_),
                Access::Known {
                    variable,
                    route: Route::Own,
                    ..
                },
            ) => Some(variable),
            _ => None,
        }
    }

    fn write(&mut self, variable: VariableId, value: Option<&Expression>) {
        // `var p;` is never read before it is assigned, or it would not be a candidate.
        if value.is_some_and(|value| {
            self.new_record(value) != self.kept.variables.get(&variable).copied()
        }) {
            self.kept.variables.remove(&variable);
        }
    }

    /// The record that `expression` gives as a struct, and that is on no heap yet.
    fn new_record(&self, expression: &Expression) -> Option<ScopeId> {
        match (&expression.kind, self.body.call(expression.node)) {
            (ExpressionKind::Environment(scope, entries), _)
                if entries.iter().all(|it| it.0.is_some()) =>
            {
                self.classes.of_scope(*scope)
            }
            (ExpressionKind::Conditional(operands), _) => self
                .new_record(&operands[1])
                .filter(|&class| self.new_record(&operands[2]) == Some(class)),
            (_, Some(Call::Direct(callee))) => self.plan.bodies[&callee].unboxed.result,
            _ => {
                let variable = self
                    .variable(expression)
                    .filter(|&it| !self.plan.variables[it].variable.is_parameter);
                self.kept.variables.get(&variable?).copied()
            }
        }
    }

    /// An expression whose value may be stored.
    fn expression(&mut self, expression: &Expression) {
        use ExpressionKind::*;
        match (&expression.kind, self.body.access(expression.node)) {
            (This | Super | Method(_), _) => self.need_env(),
            (Name(_), Access::Known { variable, .. }) => {
                let storage = &self.plan.variables[variable];
                if storage.variable.is_parameter {
                    self.kept.variables.remove(&variable);
                }
                if storage.method.is_some() && storage.variable.scope != GLOBAL {
                    self.need_env();
                }
            }
            (Member(owner, _), _) if self.body.field(self.plan, expression).is_some() => {
                return self.look_at(owner);
            }
            (Assign { target, .. } | Step { target, .. }, _) => {
                self.variable(target)
                    .map(|variable| self.kept.variables.remove(&variable));
            }
            (Call(callee, arguments), _)
                if let Some(super::Call::Direct(target)) = self.body.call(expression.node) =>
            {
                return self.direct_call(target, callee, arguments);
            }
            _ => {}
        }
        expression.kind.for_each_operand(|it| self.expression(it));
    }

    /// An expression of which only the fields are needed.
    fn look_at(&mut self, expression: &Expression) {
        if self.variable(expression).is_none() {
            self.expression(expression);
        }
    }

    fn direct_call(&mut self, target: InstanceId, callee: &Expression, arguments: &[Expression]) {
        let target = &self.plan.bodies[&target];
        match (&callee.kind, self.body.own_method(self.plan, callee)) {
            (ExpressionKind::Member(owner, _), true) if target.unboxed.receiver.is_some() => {
                self.look_at(owner)
            }
            (ExpressionKind::Name(_), true) if target.unboxed.receiver.is_some() => {}
            _ => self.expression(callee),
        }
        for (argument, parameter) in arguments.iter().zip(&target.parameter_variables) {
            match parameter.is_some_and(|it| target.unboxed.variables.contains_key(&it)) {
                true => self.look_at(argument),
                false => self.expression(argument),
            }
        }
    }
}
