//! Statements, other than `switch`.

use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Expr, Op, Origin};

/// To rustc, each `else if` is one level deeper.
pub const LONGEST_CHAIN: usize = 32;

/// The label of a whole loop or `switch`.
pub fn whole(label: Label) -> Label {
    Label(2 * label.0)
}

/// The label of one pass of a loop, which `continue` leaves.
fn pass(label: Label) -> Label {
    Label(2 * label.0 + 1)
}

pub fn when(condition: Expr, body: Expr) -> Expr {
    Expr::statement(Op::If, [condition, body])
}

impl Builder<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) -> Expr {
        Expr::statements(
            statements
                .iter()
                .map(|it| self.statement(it))
                .collect::<Steps>(),
        )
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> Expr {
        match statement {
            Statement::Expression(expression) => self.effect(expression),
            Statement::Declare(declaration) => self.declaration(declaration),
            Statement::Block(scope, body) => self.block(*scope, body),
            Statement::If { arms, otherwise } => {
                let arms = arms
                    .iter()
                    .map(|(test, body)| (self.condition(test), self.statements(body)))
                    .collect();
                let otherwise = self.statements(otherwise);
                self.if_chain(arms, otherwise)
            }
            Statement::Loop(repetition) => self.repetition(repetition),
            Statement::Switch(switch) => self.switch(switch),
            Statement::Break(label) => Expr::statement(Op::Break(whole(*label)), []),
            Statement::Continue(label) => Expr::statement(Op::Break(pass(*label)), []),
            Statement::Return(value) => self.give_back(value.as_ref()),
            Statement::Synchronized(lock, body) => {
                let mut steps = vec![self.effect(lock)];
                if self.plan.uses_console {
                    let guard =
                        Expr::function("Synchronized::enter", [], Ty::Helper("guard")).writing();
                    self.bind(guard, "lock", Origin::Guard, &mut steps);
                }
                steps.push(self.statements(body));
                Expr::statements(steps)
            }
            Statement::Fail(message, line) => {
                Expr::function("refuse", [Expr::str(message)], Ty::Unit).at(*line)
            }
        }
    }

    pub(super) fn if_chain(&mut self, arms: Vec<(Expr, Expr)>, otherwise: Expr) -> Expr {
        if arms.is_empty() {
            return otherwise;
        }
        if arms.len() <= LONGEST_CHAIN {
            let operands: Vec<Expr> = arms
                .into_iter()
                .flat_map(<[Expr; 2]>::from)
                .chain([otherwise])
                .collect();
            return Expr::statement(Op::If, operands);
        }
        self.last_label.0 -= 1;
        let leave = Expr::statement(Op::Break(self.last_label), []);
        let arms = arms
            .into_iter()
            .map(|(test, body)| when(test, Expr::statements([body, leave.clone()])));
        let steps: Steps = arms.chain([otherwise]).collect();
        Expr::statement(Op::Labelled(self.last_label), [Expr::statements(steps)])
    }

    pub(super) fn give_back(&mut self, value: Option<&Expression>) -> Expr {
        let value = value.map_or_else(Expr::default, |it| self.expression(it));
        match &self.body.result {
            Ty::Unit => Expr::statements([value, Expr::statement(Op::Return, [])]),
            ty => Expr::statement(Op::Return, [self.convert(value, ty)]),
        }
    }

    fn repetition(&mut self, repetition: &Loop) -> Expr {
        let label = repetition.label;
        let test =
            (repetition.test_before.as_ref()).map_or(Expr::boolean(true), |it| self.condition(it));
        let mut steps = vec![Expr::statement(
            Op::Labelled(pass(label)),
            [self.statements(&repetition.body)],
        )];
        steps.extend(repetition.update.iter().map(|it| self.effect(it)));
        if self.plan.uses_console {
            steps.push(Expr::statement(Op::EndPass(repetition.line), []));
        }
        if let Some(test) = &repetition.test_after {
            steps.push(when(
                self.condition(test).negated(),
                Expr::statement(Op::Break(whole(label)), []),
            ));
        }
        Expr::statement(Op::While(whole(label)), [test, Expr::statements(steps)])
    }
}
