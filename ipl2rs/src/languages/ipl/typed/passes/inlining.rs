//! Marks the tiny functions that LLVM would not inline, as it counts their ways to fail as code.

use rustc_hash::FxHashMap;

use crate::languages::ipl::typed::{Code, Expr, FnId, Role};

const HEAVIEST_INLINED: usize = 32;

pub fn mark_tiny(code: &mut Code) {
    let (mut calls, mut in_loops) = (FxHashMap::<FnId, usize>::default(), Vec::new());
    for body in code.order.iter().map(|&id| &code.functions[id].body) {
        body.callees()
            .into_iter()
            .for_each(|it| *calls.entry(it).or_default() += 1);
        body.walk(&mut |it| {
            if it.is_loop() && !it.operands[1].any(&Expr::is_loop) || it.runs("stack::check") {
                in_loops.extend(if it.is_loop() { it } else { body }.callees());
            }
        });
    }
    for id in code.reached(in_loops, usize::MAX).into_iter().flatten() {
        let function = &mut code.functions[id];
        function.is_inlined = function.can_fail
            && function.role != Role::Piece
            && calls[&id] > 1
            && function.body.weight() <= HEAVIEST_INLINED
            && function.body.callees().is_empty()
            && !function.body.any(&Expr::is_loop);
    }
}
