//! Calls: of a Rust function where the method is known, and through a value where it is not.

use super::conversions::boxed;
use super::dispatch::Choice;
use super::places::{Place, ready};
use super::scopes::searchable;
use super::{Builder, Steps, dynamic};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Access, InstanceId, Kinds, Ty, Way};
use crate::languages::ipl::typed::{Effects, Expr, Item, Op, Origin, Pattern};

/// What a call is going to run, as it is found before the arguments.
#[derive(Clone)]
pub enum Callee<'a> {
    /// A known method, in this environment.
    Fixed(Expr),
    /// The one of these known methods that the object's class has.
    ByClass(Expr, &'a [VariableId]),
    /// A `Value` or the runtime's `Callee`, and whether it is surely a method.
    Value(Expr, bool),
}

impl Callee<'_> {
    /// Changes the expression in it, which is also given a name for a local.
    pub fn map(self, change: impl FnOnce(Expr, &str) -> Expr) -> Self {
        match self {
            Callee::Fixed(env) => Callee::Fixed(change(env, "owner")),
            Callee::ByClass(env, variables) => Callee::ByClass(change(env, "owner"), variables),
            Callee::Value(method, is_sure) => Callee::Value(change(method, "method"), is_sure),
        }
    }
}

impl<'a> Builder<'a> {
    pub(super) fn call(
        &mut self,
        whole: &Expression,
        callee: &Expression,
        arguments: &[Expression],
    ) -> Expr {
        let (line, mut steps) = (whole.line, Steps::new());
        let from_caller = match self.body.way(whole.node) {
            Some(Way::Call(targets)) => {
                let callee = self.callee(callee, &mut steps);
                let arguments: Vec<Expr> = arguments.iter().map(|it| self.expression(it)).collect();
                let callee =
                    callee.map(|it, name| self.keep_before(it, name, &arguments, &mut steps));
                return self
                    .invoke(callee, targets, arguments, &self.ty_at(whole.node), line)
                    .after(steps);
            }
            Some(Way::Library(signature)) => return self.library(signature, arguments, line),
            Some(Way::Typed(typed)) => return self.typed(typed, whole, callee, arguments),
            Some(Way::Dynamic { from_caller }) => *from_caller,
            _ => self.program.mentions.caller,
        };
        let method = self.method_value(callee, &mut steps);
        let values = Expr::slice(
            arguments
                .iter()
                .map(|it| boxed(self.expression(it)))
                .collect(),
        );
        let call = match from_caller {
            true => method.method(
                "call_from",
                [
                    searchable(self.current_env()),
                    Expr::item(Item::Scripts),
                    values,
                ],
                Ty::Value,
            ),
            false => method.method("call", [values], Ty::Value),
        };
        dynamic(call).given(line).after(steps)
    }

    /// A `Value`, or a `Callee` where that saves making a closure.
    fn method_value(&mut self, callee: &Expression, steps: &mut Steps) -> Expr {
        if !matches!(
            callee.kind,
            ExpressionKind::Name(_) | ExpressionKind::Member(..)
        ) {
            return boxed(self.operand(callee));
        }
        let kinds = self.body.kinds(callee.node);
        let place = match self.place(callee, steps) {
            Place::Found(place) => place,
            Place::Known(known)
                if let [id] = *known.variables
                    && self.plan.variables[id].slot.is_some() =>
            {
                let owner = known
                    .owner
                    .unwrap_or_else(|| self.env_of(self.plan.variables[id].variable.scope));
                self.slot_place(owner, id)
            }
            place => return boxed(self.read(place, callee, callee.line)),
        };
        ready(place, kinds, callee.line)
            .method("callee", [], Ty::Helper("Callee"))
            .reading()
    }

    pub(super) fn callee(&mut self, callee: &Expression, steps: &mut Steps) -> Callee<'a> {
        if let ExpressionKind::Method(_) = callee.kind {
            return Callee::Fixed(self.current_env());
        }
        let is_fixed = |variables: &[VariableId]| {
            variables
                .iter()
                .all(|&id| self.plan.variables[id].method.is_some())
        };
        if let Access::Known { variables, .. } = self.body.access(callee.node)
            && is_fixed(variables)
            && let Place::Known(mut known) = self.place(callee, steps)
        {
            if known.is_early {
                known.owner = known.owner.map(|it| self.keep(it, "owner", steps));
                self.check_declared(&known, callee.line, steps);
            }
            let owner = known
                .owner
                .unwrap_or_else(|| self.env_of(self.plan.variables[variables[0]].variable.scope));
            return match variables.len() {
                1 => Callee::Fixed(owner),
                _ => Callee::ByClass(owner, variables),
            };
        }
        Callee::Value(
            self.method_value(callee, steps),
            self.kinds(callee) == Kinds::METHOD,
        )
    }

    /// Calls the one of `targets` that `callee`, which has been kept, turns out to be.
    pub(super) fn invoke(
        &mut self,
        callee: Callee,
        targets: &[InstanceId],
        mut arguments: Vec<Expr>,
        ty: &Ty,
        line: Line,
    ) -> Expr {
        let mut steps = Steps::new();
        if matches!(callee, Callee::Value(_, is_sure) if !is_sure || targets.len() > 1) {
            let present = arguments
                .into_iter()
                .map(|it| if it.ty == Ty::Unit { boxed(it) } else { it });
            arguments = self.keep_all(present.collect(), "argument", &mut steps);
        }
        let call = match callee {
            Callee::Fixed(env) => self.call_instance(targets[0], env, arguments, Some(line)),
            Callee::ByClass(object, variables) => self.dispatch(
                Choice {
                    variables,
                    targets,
                    ty,
                },
                object,
                arguments,
                line,
            ),
            Callee::Value(method, is_sure) => {
                if !is_sure {
                    steps.push(method.clone().method("callable", [], Ty::Unit).at(line));
                }
                self.by_code(method, targets, arguments, ty, line)
            }
        };
        call.after(steps)
    }

    fn by_code(
        &mut self,
        method: Expr,
        targets: &[InstanceId],
        arguments: Vec<Expr>,
        ty: &Ty,
        line: Line,
    ) -> Expr {
        let env = method
            .clone()
            .method("bound", [], Ty::Value)
            .borrowing()
            .with(Effects::GUARDED);
        if let &[only] = targets {
            return self.call_instance(only, env, arguments, Some(line));
        }
        let mut operands = vec![
            method
                .method("code_number", [], Ty::Helper("u32"))
                .with(Effects::GUARDED),
        ];
        let mut patterns = Vec::new();
        for &target in targets {
            let call = self.call_instance(target, env.clone(), arguments.clone(), Some(line));
            operands.push(self.convert(call, ty));
            patterns.push(vec![Pattern::Number(self.plan.bodies[&target].function.0)]);
        }
        patterns[targets.len() - 1].clear();
        Expr::new(Op::Match(patterns), operands, ty.clone())
    }

    pub(super) fn call_instance(
        &mut self,
        id: InstanceId,
        env: Expr,
        arguments: Vec<Expr>,
        line: Option<Line>,
    ) -> Expr {
        let (body, mut steps) = (&self.plan.bodies[&id], Steps::new());
        let mut operands = vec![self.convert(env, body.receiver.as_ref().unwrap_or(&Ty::Value))];
        if let Some(ty) = self.globals_parameter(body) {
            let globals = self.globals().unwrap_or_else(|| {
                operands[0].replace(|env| self.bind(env, "outer", Origin::Temporary, &mut steps));
                self.nearest(
                    operands[0].clone(),
                    self.plan.class_of(GLOBAL).as_slice(),
                    None,
                )
            });
            operands.push(self.convert(globals, &ty));
        }
        operands.extend(
            arguments
                .into_iter()
                .zip(&body.parameters)
                .map(|(it, ty)| self.convert(it, ty)),
        );
        Expr::new(Op::Call(self.ids[&id], line), operands, body.result.clone()).after(steps)
    }
}
