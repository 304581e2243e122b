//! Makes one call of two that often follow each other.

use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Effects, Expr, Form, Function, Op};

pub fn shorten(function: &mut Function) {
    function.body.rewrite(&mut |expr| {
        if let Some(field) = stepped_field(expr) {
            *expr = field.clone().method("count_up", [], Ty::Int).writing();
        }
        let (Op::Run(outer), Some(first)) = (&expr.op, expr.operands.first()) else {
            return;
        };
        let is_read = first.runs("get")
            && first.form == Form::Owned
            && first.ty.inner().is_some()
            && first.operands[0].ty == Ty::Helper("cell");
        if is_read && matches!(outer.name, "ready" | "with" | "known") {
            // A field has these of `Optional` too.
            expr.operands[0].replace(|mut read| read.operands.remove(0));
        } else if outer.name == "set" && first.runs("item") && expr.operands[1].is_quiet() {
            // Nothing can tell that the value is now made before the index is checked.
            expr.replace(|mut store| {
                let mut item = store.operands.remove(0);
                item.operands.append(&mut store.operands);
                item.retyped(Ty::Unit)
                    .changing(|it| it.name = "set")
                    .with(Effects::WRITES)
            });
        }
    });
}

/// The field of `{ let old = field.get(); field.set(old + 1); old }`.
fn stepped_field(block: &Expr) -> Option<&Expr> {
    let (Op::Block, Ty::Int, [start, store, old]) = (&block.op, &block.ty, &block.operands[..])
    else {
        return None;
    };
    let (&Op::Let(local), [read], [field, new]) =
        (&start.op, &start.operands[..], &store.operands[..])
    else {
        return None;
    };
    let is_step =
        new.op == Op::Infix("+") && new.operands[0] == *old && new.operands[1].op == Op::Number(1);
    let is_own = read.runs("get") && read.operands == [field.clone()] && field.is_steady();
    (old.op == Op::Local(local) && store.runs("set") && is_step && is_own).then_some(field)
}
