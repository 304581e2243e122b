//! Functions that only call another.

use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Expr, FnId, Function, Op, Role};

/// It gives `last` for the last parameter of `inner`, and returns what `finish` makes of the call.
pub fn wrapper(
    inner: &Function,
    id: FnId,
    last: Option<Expr>,
    finish: impl FnOnce(Expr) -> Expr,
) -> Function {
    let mut outer = Function {
        name: inner.name.clone(),
        source: inner.source,
        role: if inner.role == Role::Piece {
            Role::Plain
        } else {
            inner.role
        },
        ..Function::default()
    };
    let shared = &inner.parameters[..inner.parameters.len() - usize::from(last.is_some())];
    outer.parameters = shared
        .iter()
        .map(|&it| outer.locals.push(inner.locals[it].clone()))
        .collect();
    let operands: Vec<Expr> = outer
        .parameters
        .iter()
        .map(|&it| outer.local(it))
        .chain(last)
        .collect();
    let result = finish(Expr::new(
        Op::Call(id, None),
        operands,
        inner.result.clone(),
    ));
    outer.result = result.ty.clone();
    outer.body = Expr::statements(match outer.result {
        Ty::Unit => vec![result, Expr::statement(Op::Return, [])],
        _ => vec![Expr::statement(Op::Return, [result])],
    });
    outer
}
