//! Checks the depth of the stack only on the ways that go on to a call.

use crate::languages::ipl::typed::{Effects, Expr, Function, Op};

fn may_call(expr: &Expr) -> bool {
    expr.any(&|it| {
        matches!(it.op, Op::Call(..))
            || it
                .routine()
                .is_some_and(|it| it.effects.has(Effects::COUNTS_PASSES))
    })
}

pub fn check_late(function: &mut Function) {
    if function
        .body
        .operands
        .first()
        .is_some_and(|it| it.runs("stack::check"))
    {
        let check = function.body.operands.remove(0);
        sink(&check, &mut function.body);
    }
}

fn sink(check: &Expr, expr: &mut Expr) {
    let calling: Vec<usize> = (0..expr.operands.len())
        .filter(|&it| may_call(&expr.operands[it]))
        .collect();
    match (&expr.op, &calling[..]) {
        (Op::Return, _) => sink(check, &mut expr.operands[0]),
        (Op::Block, &[only]) if has_branches(&expr.operands[only]) => {
            sink(check, &mut expr.operands[only])
        }
        (Op::If, &[only]) if expr.is_arm(only) => sink(check, &mut expr.operands[only]),
        (Op::Block, _) => expr
            .operands
            .insert(calling.first().copied().unwrap_or(0), check.clone()),
        _ => expr.replace(|it| it.after(vec![check.clone()])),
    }
}

/// Whether it chooses without a call among branches, of which one calls.
fn has_branches(expr: &Expr) -> bool {
    let mut calling = (0..expr.operands.len()).filter(|&it| may_call(&expr.operands[it]));
    match expr.op {
        Op::Return => has_branches(&expr.operands[0]),
        _ => {
            expr.op == Op::If
                && calling.next().is_some_and(|it| expr.is_arm(it))
                && calling.next().is_none()
        }
    }
}
