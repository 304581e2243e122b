//! Reads before a loop the fields that cannot change. LLVM must assume that any store may.

use std::collections::BTreeSet;

use super::usage::{assigned_in, free_locals};
use crate::languages::ipl::plan::{Plan, Ty};
use crate::languages::ipl::typed::{Effects, Expr, Function, Gives, LocalId, Member, Op, Origin};

pub fn pin(function: &mut Function, plan: &Plan) {
    let mut body = std::mem::take(&mut function.body);
    visit(&mut body, function, plan);
    function.body = body;
}

fn visit(expr: &mut Expr, function: &mut Function, plan: &Plan) {
    if expr.op != Op::Block {
        return expr
            .operands
            .iter_mut()
            .for_each(|it| visit(it, function, plan));
    }
    for mut statement in std::mem::take(&mut expr.operands) {
        if statement.is_loop() {
            pin_before(&mut statement, &mut expr.operands, function, plan);
        }
        visit(&mut statement, function, plan);
        expr.operands.push(statement);
    }
}

fn pin_before(repetition: &mut Expr, steps: &mut Vec<Expr>, function: &mut Function, plan: &Plan) {
    let fixed = &free_locals(std::slice::from_ref(repetition)) - &assigned_in(repetition);
    let mut found = Vec::new();
    repetition.walk(&mut |it| {
        if it.is_loop() && !it.operands[1].any(&Expr::is_loop) {
            let repeated = &it.operands[usize::from(matches!(it.op, Op::For(..)))..];
            repeated
                .iter()
                .for_each(|part| collect(part, &fixed, &mut found));
        }
    });
    for value in found.into_iter().cloned().collect::<Vec<Expr>>() {
        let local = function.new_local(name_of(&value, plan), value.ty.clone(), Origin::Variable);
        substitute(repetition, &value, &function.local(local));
        steps.push(Expr::statement(Op::Let(local), [value]));
    }
}

fn is_invariant(expr: &Expr, fixed: &BTreeSet<LocalId>) -> bool {
    let is_step = match &expr.op {
        Op::Local(local) => return fixed.contains(local),
        Op::Field(..) | Op::Item(_) | Op::List => true,
        Op::Run(routine) => routine.effects == Effects::NONE && routine.gives != Gives::Owned,
        _ => false,
    };
    is_step && expr.operands.iter().all(|it| is_invariant(it, fixed))
}

fn collect<'e>(expr: &'e Expr, fixed: &BTreeSet<LocalId>, found: &mut Vec<&'e Expr>) {
    let is_load = |it: &Expr| {
        matches!(it.op, Op::Field(_, member) if member != Member::Base)
            && !matches!(it.operands[0].ty, Ty::Small(_))
            || it.runs("parent")
            || it.runs("nearest")
    };
    if matches!(expr.ty, Ty::Helper(_)) || !is_invariant(expr, fixed) || !expr.any(&is_load) {
        expr.operands
            .iter()
            .for_each(|it| collect(it, fixed, found));
    } else if !found.contains(&expr) {
        // One that is part of another must be replaced after it.
        let place = found
            .iter()
            .position(|other| expr.any(&|part| part == *other));
        found.insert(place.unwrap_or(found.len()), expr);
    }
}

fn substitute(expr: &mut Expr, value: &Expr, local: &Expr) {
    match expr == value {
        true => *expr = local.clone(),
        false => expr
            .operands
            .iter_mut()
            .for_each(|it| substitute(it, value, local)),
    }
}

fn name_of<'p>(value: &Expr, plan: &'p Plan) -> &'p str {
    match value.op {
        Op::Field(class, Member::Field(index)) => {
            plan.name(plan.classes[class].fields[index].variable)
        }
        Op::Run(_) => name_of(&value.operands[0], plan),
        _ => "outer",
    }
}
