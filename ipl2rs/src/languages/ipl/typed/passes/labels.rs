//! Takes away the jumps and labelled blocks that plain Rust can do without.

use crate::languages::ipl::ir::Label;
use crate::languages::ipl::typed::{Expr, Function, Op};

/// Drops each `break label` that is the last thing to run in `expr`.
fn drop_last_breaks(expr: &mut Expr, label: Label) {
    if expr.op == Op::Break(label) {
        *expr = Expr::default();
    }
    for index in 0..expr.operands.len() {
        if expr.is_result(index) {
            drop_last_breaks(&mut expr.operands[index], label);
        }
    }
}

pub fn simplify(function: &mut Function) {
    function.body.rewrite(&mut |expr| match expr.op {
        Op::Labelled(label) => {
            drop_last_breaks(&mut expr.operands[0], label);
            if !expr.any(&|it| it.op == Op::Break(label)) {
                *expr = expr.operands.remove(0);
            }
        }
        Op::While(whole) | Op::For(whole, _) => {
            if let Some(last) = expr.operands[1].operands.last_mut()
                && let Op::Labelled(pass) = last.op
            {
                *last = last.operands.remove(0);
                last.rewrite(&mut |it| {
                    if it.op == Op::Break(pass) {
                        it.op = Op::Continue(whole);
                    }
                });
            }
        }
        _ => {}
    });
}
