//! Has a constructor hand over the base of a struct as it is, instead of on the heap.

use rustc_hash::FxHashMap;

use super::wrappers::wrapper;
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Code, Expr, FnId, Function, Op};

/// What a value gives in the end, after any steps.
fn last(value: &Expr) -> &Expr {
    match value.operands.last() {
        Some(result) if value.op == Op::Block => last(result),
        _ => value,
    }
}

fn unboxed(value: &mut Expr, ty: &Ty) {
    match value.operands.last_mut() {
        Some(result) if value.op == Op::Block => unboxed(result, ty),
        _ => *value = value.operands.remove(0),
    }
    value.ty = ty.clone();
}

/// The same function without `Ref::new`, if that is the last thing that it does.
fn without_heap(function: &Function) -> Option<Function> {
    let Ty::Struct(class) = function.result else {
        return None;
    };
    if function
        .body
        .any(&|it| it.op == Op::Return && !last(&it.operands[0]).runs("Ref::new"))
    {
        return None;
    }
    let mut inner = Function {
        result: Ty::Content(class),
        ..function.clone()
    };
    inner.body.rewrite(&mut |it| {
        if it.op == Op::Return {
            unboxed(&mut it.operands[0], &inner.result);
        }
    });
    Some(inner)
}

pub fn make_in_place(code: &mut Code) {
    let mut inner = FxHashMap::<FnId, FnId>::default();
    let mut makers = Vec::new();
    code.for_each_function(|function| {
        function.body.walk(&mut |it| makers.extend(maker(it)));
    });
    for id in std::mem::take(&mut code.order) {
        if makers.contains(&id)
            && let Some(function) = without_heap(&code.functions[id])
        {
            let new = code.functions.push(function);
            let ty = code.functions[id].result.clone();
            code.functions[id] =
                wrapper(&code.functions[new], new, None, |it| Expr::on_heap(it, ty));
            code.order.push(new);
            inner.insert(id, new);
        }
        code.order.push(id);
    }
    code.for_each_function(|function| {
        function.body.rewrite(&mut |it| {
            if let Some(&new) = maker(it).and_then(|id| inner.get(&id))
                && let Expr {
                    op: Op::Call(callee, _),
                    ty,
                    ..
                } = &mut it.operands[0]
                && let Ty::Struct(class) = *ty
            {
                (*callee, *ty) = (new, Ty::Content(class));
                it.replace(|it| it.changing(|it| it.name = "Base").taking(0));
            }
        });
    });
}

fn maker(expr: &Expr) -> Option<FnId> {
    match expr.operands.first()?.op {
        Op::Call(callee, _) if expr.runs("Base::of") => Some(callee),
        _ => None,
    }
}
