//! Gives a `Result` only to functions that can fail, and makes a last `return` a plain value.

use super::summaries::Summaries;
use crate::languages::ipl::ir::Table;
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Code, Effects, Expr, Failure, FnId, Function, Op, Role};

pub fn find_failures(code: &mut Code) {
    let summaries = Summaries::new(code, |it| it.own_effects().only(Effects::FAILS));
    for &id in &code.order {
        let function = &mut code.functions[id];
        function.can_fail = summaries.of_function(id).has(Effects::FAILS)
            || matches!(function.role, Role::Main | Role::Entry);
    }
}

fn ok(value: Option<Expr>) -> Expr {
    let value = value.unwrap_or(Expr::leaf(Op::Path("()"), Ty::Unit));
    Expr::function("Ok", [value], Ty::Helper("Result")).taking(0)
}

/// Where there are branches, each makes its own `Result`, or passes on that of a call.
fn ok_within(mut value: Expr) -> Expr {
    if !matches!(value.op, Op::Block | Op::If | Op::Match(_)) || value.ty == Ty::Unit {
        return if value.diverges() {
            value
        } else {
            ok(Some(value))
        };
    }
    for index in 0..value.operands.len() {
        if value.is_result(index) {
            value.operands[index].replace(ok_within);
        }
    }
    value.retyped(Ty::Helper("Result"))
}

pub fn wrap_all(code: &mut Code) {
    let can_fail: Table<FnId, bool> = code.functions.values().map(|it| it.can_fail).collect();
    let gives_result = |it: &Expr| match it.op {
        Op::Call(callee, _) => can_fail[callee],
        _ => it.routine().is_some_and(|it| it.failure != Failure::None),
    };
    code.for_each_function(|function| {
        // `step()?; Ok(())` is just `step()`.
        if let [.., step, end] = &mut function.body.operands[..]
            && step.ty == Ty::Unit
            && gives_result(step)
            && *end == Expr::statement(Op::Return, [])
        {
            end.operands.push(std::mem::take(step));
            function.body.operands.retain(|it| !it.is_empty_block());
        }
        wrap(function);
    });
}

fn wrap(function: &mut Function) {
    function.body.rewrite(&mut |it| match it.op {
        Op::Return if function.can_fail => {
            it.operands = vec![it.operands.pop().map_or_else(|| ok(None), ok_within)];
        }
        Op::Lambda(_) => {
            let body = &mut it.operands[0];
            match body.op {
                Op::Block => {
                    let value = ok(body.operands.pop());
                    body.ty = value.ty.clone();
                    body.operands.push(value);
                }
                _ => body.replace(|it| ok(Some(it))),
            }
        }
        _ => {}
    });
    let ty = if function.can_fail {
        Ty::Helper("Result")
    } else {
        function.result.clone()
    };
    end_with_value(&mut function.body, &ty);
}

fn end_with_value(expr: &mut Expr, ty: &Ty) {
    match expr.op {
        Op::Return => *expr = expr.operands.pop().unwrap_or_default(),
        Op::Block | Op::If | Op::Match(_) => {
            expr.ty = ty.clone();
            for index in 0..expr.operands.len() {
                if expr.is_result(index) {
                    end_with_value(&mut expr.operands[index], ty);
                }
            }
            if expr.op == Op::Block {
                expr.operands.pop_if(|last| last.is_empty_block());
            }
        }
        _ => {}
    }
}
