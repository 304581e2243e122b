//! Expressions, by their kind.

use super::conversions::{boxed, plain};
use super::statements::LONGEST_CHAIN;
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Form, Ty, Way};
use crate::languages::ipl::typed::{Effects, Expr, Item, Op};

/// A long run is split in halves, since to rustc each operator is one level deeper.
pub fn logical(mut operands: Vec<Expr>, symbol: &'static str) -> Expr {
    if operands.len() > LONGEST_CHAIN {
        let second = operands.split_off(operands.len() / 2);
        return logical(operands, symbol).infix(symbol, logical(second, symbol), Ty::Bool);
    }
    let joined = operands
        .into_iter()
        .reduce(|left, right| left.infix(symbol, right, Ty::Bool));
    joined.expect("there is one at least")
}

impl Builder<'_> {
    /// A call's missing result stays as it is typed: `Unit`, `Late` or an unset `Value`.
    pub(super) fn expression(&mut self, expression: &Expression) -> Expr {
        let value = self.unrefined(expression);
        self.refine(value, expression.node)
    }

    /// The same, for an operation that needs a value.
    pub(super) fn operand(&mut self, expression: &Expression) -> Expr {
        plain(self.expression(expression), self.kinds(expression))
    }

    pub(super) fn operands(&mut self, expressions: &[Expression]) -> Vec<Expr> {
        expressions.iter().map(|it| self.operand(it)).collect()
    }

    /// An expression whose value is not used.
    pub(super) fn effect(&mut self, expression: &Expression) -> Expr {
        match expression.kind {
            ExpressionKind::Assign { .. } | ExpressionKind::Step { .. } => {
                self.assignment(expression, false)
            }
            _ => Expr::statements([self.unrefined(expression)]),
        }
    }

    pub(super) fn condition(&mut self, condition: &Expression) -> Expr {
        match self.operand(condition) {
            value if value.ty == Ty::Bool => value,
            value => boxed(value)
                .method("truth", [], Ty::Bool)
                .given(condition.line),
        }
    }

    fn unrefined(&mut self, whole: &Expression) -> Expr {
        let line = whole.line;
        if let Some(data) = self.data(whole) {
            return data;
        }
        match &whole.kind {
            ExpressionKind::Constant(constant) => Expr::constant(*constant),
            ExpressionKind::Text(text) => Expr::text(&self.plan.symbols[*text]),
            ExpressionKind::Name(_) | ExpressionKind::Member(..) | ExpressionKind::Index(..) => {
                let mut steps = Steps::new();
                let place = self.place(whole, &mut steps);
                self.read(place, whole, line).after(steps)
            }
            ExpressionKind::Capture(name) => {
                let name = [Expr::str(&self.plan.symbols[*name])];
                Expr::function("ipl_rt::internal::host::capture", name, Ty::Value)
                    .writing()
                    .with(Effects::ALLOCATES)
            }
            ExpressionKind::This => self.current_env(),
            ExpressionKind::Super => self.outer_env(),
            ExpressionKind::Array(elements) => self.array(whole, elements),
            ExpressionKind::NewArray(sizes) => self.new_array(whole, sizes),
            ExpressionKind::Environment(scope, entries) => self.environment(*scope, entries, line),
            ExpressionKind::Method(function) => {
                let scope = self.scope();
                let is_own = self.plan.scopes[scope].form != Form::Unbuilt
                    || self.program.scopes[scope].kind == ScopeKind::Script;
                let operands = [Expr::item(Item::Code(*function)), boxed(self.current_env())];
                let make = if is_own {
                    "Value::lambda"
                } else {
                    "Value::inner_lambda"
                };
                Expr::function(make, operands, Ty::Method)
                    .taking(1)
                    .with(Effects::ALLOCATES)
            }
            ExpressionKind::Call(callee, arguments) => self.call(whole, callee, arguments),
            ExpressionKind::Unary(operator, operand) => self.unary(*operator, operand, line),
            ExpressionKind::Chain(first, operations) => self.chain(first, operations),
            ExpressionKind::Logical { is_and, operands } => {
                let operands = operands.iter().map(|it| self.condition(it)).collect();
                logical(operands, if *is_and { "&&" } else { "||" })
            }
            ExpressionKind::Arrow(left, right) => match self.body.way(whole.node) {
                Some(Way::Copy(classes)) => {
                    self.copy(classes, left, right, &self.ty_at(whole.node))
                }
                _ => self.rebind(left, right, line),
            },
            ExpressionKind::Conditional(operands) => {
                let ([test, yes, no], ty) = (&**operands, self.ty_at(whole.node));
                let test = self.condition(test);
                let [yes, no] = [yes, no].map(|it| {
                    let value = self.expression(it);
                    self.convert(value, &ty)
                });
                Expr::new(Op::If, [test, yes, no], ty)
            }
            ExpressionKind::Assign { .. } | ExpressionKind::Step { .. } => {
                self.assignment(whole, true)
            }
        }
    }

    fn rebind(&mut self, left: &Expression, right: &Expression, line: Line) -> Expr {
        let [left, right] = [left, right].map(|it| boxed(self.operand(it)));
        let rebind = match self.program.is_embedded {
            true => Expr::function(
                "op::rebind_within",
                [Expr::item(Item::Bundle), left, right],
                Ty::Value,
            )
            .taking(1),
            false => Expr::function("op::rebind", [left, right], Ty::Value).taking(0),
        };
        rebind.reading().with(Effects::ALLOCATES).given(line)
    }
}
