//! Finds the global variables that are numbers known when compiling.

use ipl_rt::internal::facts::Number;

use super::Plan;
use super::marks::Planner;
use crate::languages::ipl::infer::{Facts, InstanceId};
use crate::languages::ipl::ir::*;

pub fn find(planner: &mut Planner) {
    let (program, plan) = (planner.program, &mut planner.plan);
    let facts = &planner.inference.instances[InstanceId::MAIN].facts;
    for (name, node, value) in program.functions[MAIN]
        .body
        .iter()
        .filter_map(initialisation)
    {
        let Some(&id) = program.scopes[GLOBAL].by_name.get(&name) else {
            continue;
        };
        let storage = &plan.variables[id];
        if storage.is_stable && storage.variable.declared_at == Some(node) {
            plan.variables[id].constant = evaluate(plan, facts, value);
        }
    }
}

fn initialisation(statement: &Statement) -> Option<(Symbol, Node, &Expression)> {
    match statement {
        Statement::Declare(it) => Some((it.name, it.node, it.value.as_ref()?)),
        Statement::Expression(whole) => match &whole.kind {
            ExpressionKind::Assign { target, value, .. } => match target.kind {
                ExpressionKind::Name(name) => Some((name, whole.node, value)),
                _ => None,
            },
            _ => None,
        },
        _ => None,
    }
}

pub fn evaluate(plan: &Plan, facts: &Facts, expression: &Expression) -> Option<Constant> {
    match &expression.kind {
        ExpressionKind::Constant(constant) => Some(*constant).filter(|it| *it != Constant::Null),
        ExpressionKind::Name(_) => {
            let lookup = facts.lookups.get(&expression.node)?;
            match lookup.variables[..] {
                [id] if !lookup.may_be_absent && lookup.is_direct => plan.variables[id].constant,
                _ => None,
            }
        }
        ExpressionKind::Unary(UnaryOperator::Negate, operand) => {
            constant(-number(evaluate(plan, facts, operand)?)?)
        }
        ExpressionKind::Chain(first, operations) => {
            (operations.iter()).try_fold(evaluate(plan, facts, first)?, |left, operation| {
                let right = evaluate(plan, facts, &operation.operand)?;
                constant(apply(operation.operator, number(left)?, number(right)?)?)
            })
        }
        _ => None,
    }
}

fn apply(operator: BinaryOperator, left: Number, right: Number) -> Option<Number> {
    let (bits, other) = (left.truncate().0, right.truncate().0);
    Some(match operator {
        BinaryOperator::Add => left + right,
        BinaryOperator::Subtract => left - right,
        BinaryOperator::Multiply => left * right,
        BinaryOperator::Divide if right.float() != 0.0 => left.divide(right).ok()?,
        BinaryOperator::Remainder => bits.checked_rem(other)?.into(),
        BinaryOperator::ShiftLeft => bits.wrapping_shl(other.cast_unsigned()).into(),
        BinaryOperator::ShiftRight => bits.wrapping_shr(other.cast_unsigned()).into(),
        BinaryOperator::BitAnd => (bits & other).into(),
        BinaryOperator::BitOr => (bits | other).into(),
        BinaryOperator::BitXor => (bits ^ other).into(),
        _ => return None,
    })
}

fn number(constant: Constant) -> Option<Number> {
    match constant {
        Constant::Int(int) => Some(int.into()),
        Constant::Float(float) => Some(float.into()),
        _ => None,
    }
}

fn constant(number: Number) -> Option<Constant> {
    match number.is_int() {
        true => Some(Constant::Int(number.int())),
        false => (!number.float().is_nan()).then_some(Constant::Float(number.float())),
    }
}
