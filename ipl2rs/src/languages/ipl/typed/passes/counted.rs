//! Makes `for` of a loop that counts by one to a fixed end.

use super::usage::{self, Usages};
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Expr, Function, LocalId, Op};

pub fn find_counters(function: &mut Function) {
    let usages = usage::count(function);
    function.body.rewrite(&mut |block| {
        if block.op != Op::Block {
            return;
        }
        for mut statement in std::mem::take(&mut block.operands) {
            block
                .operands
                .pop_if(|earlier| count(earlier, &mut statement, &usages).is_some());
            block.operands.push(statement);
        }
    });
}

/// The operator of `counter = counter ± 1`.
fn step(statement: &Expr, counter: LocalId) -> Option<&'static str> {
    let value = statement
        .operands
        .first()
        .filter(|_| statement.op == Op::Assign(counter))?;
    match (&value.op, &value.operands[..]) {
        (&Op::Infix(symbol), [old, one])
            if old.op == Op::Local(counter) && one.op == Op::Number(1) =>
        {
            Some(symbol)
        }
        _ => None,
    }
}

/// If it can, moves the counter that `start` declares into `repetition`.
fn count(start: &mut Expr, repetition: &mut Expr, usages: &Usages) -> Option<()> {
    let (&Op::Let(counter), &Op::While(label), [test, body]) =
        (&start.op, &repetition.op, &repetition.operands[..])
    else {
        return None;
    };
    let (&Op::Infix(comparison), [left, end]) = (&test.op, &test.operands[..]) else {
        return None;
    };
    let last = body
        .operands
        .iter()
        .rposition(|it| !matches!(it.op, Op::EndPass(_)))?;
    let name = match (comparison, step(&body.operands[last], counter)?) {
        ("<", "+") => "until",
        ("<=", "+") => "through",
        (">", "-") => "down_until",
        (">=", "-") => "down_through",
        _ => return None,
    };
    let (mut reads, assigned) = (0, usage::assigned_in(repetition));
    repetition.walk(&mut |it| reads += usize::from(it.op == Op::Local(counter)));
    let is_counter =
        left.op == Op::Local(counter) && left.ty == Ty::Int && start.operands.len() == 1;
    let is_fixed = end.is_steady()
        && !end.any(&|it| matches!(it.op, Op::Local(local) if assigned.contains(&local)));
    if !is_counter
        || !is_fixed
        || (usages[counter].reads, usages[counter].assignments) != (reads, 1)
    {
        return None;
    }
    let end = repetition.operands[0].operands.remove(1);
    repetition.operands[0] = start
        .operands
        .remove(0)
        .method(name, [end], Ty::Helper("range"));
    repetition.operands[1].operands.remove(last);
    repetition.op = Op::For(label, counter);
    Some(())
}
