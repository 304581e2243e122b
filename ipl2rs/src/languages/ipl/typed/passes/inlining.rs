//! Overrules LLVM's choice of what to inline, in two cases.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::languages::ipl::typed::{Code, Expr, FnId, Function, Inlining, Role};

const HEAVIEST_INLINED: usize = 32;
/// A function that calls a constructor this often is a table of data, such as a tune.
const CALLS_IN_A_TABLE: usize = 16;

pub fn choose(code: &mut Code) {
    let (mut calls, mut tabled) = (FxHashMap::<FnId, usize>::default(), FxHashSet::default());
    let mut in_loops = Vec::new();
    for body in code.order.iter().map(|&id| &code.functions[id].body) {
        let mut callees = body.callees();
        callees.sort();
        for same in callees.chunk_by(|a, b| a == b) {
            *calls.entry(same[0]).or_default() += same.len();
            tabled.extend((same.len() >= CALLS_IN_A_TABLE).then_some(same[0]));
        }
        body.walk(&mut |it| {
            if it.is_loop() && !it.operands[1].any(&Expr::is_loop) || it.runs("stack::check") {
                in_loops.extend(if it.is_loop() { it } else { body }.callees());
            }
        });
    }
    let repeated = code.reached(in_loops, usize::MAX).unwrap_or_default();
    for (id, calls) in calls {
        let function = &mut code.functions[id];
        // Copies of it would slow the build, and save little beside an allocation.
        let is_bulk = tabled.contains(&id) && function.body.any(&|it| it.runs("Ref::new"));
        function.inlining = if function.role == Role::Piece || is_bulk {
            Inlining::Never
        } else if calls > 1 && repeated.contains(&id) && only_looks_large(function) {
            Inlining::Always
        } else {
            Inlining::Free
        };
    }
}

/// LLVM counts the ways to fail as code.
fn only_looks_large(function: &Function) -> bool {
    function.can_fail
        && function.body.weight() <= HEAVIEST_INLINED
        && function.body.callees().is_empty()
        && !function.body.any(&Expr::is_loop)
}
