//! Overrules LLVM's choice of what to inline, as it counts the ways to fail as code.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::languages::ipl::typed::{Code, Expr, FnId, Function, Inlining, Role};

/// A function this light that calls no other costs nothing to inline.
const HEAVIEST_TRIFLE: usize = 32;
/// This includes what is inlined into it.
const HEAVIEST_INLINED: usize = 128;
/// Inlining may make a program this heavy. One that is so already must build quickly instead.
const HEAVIEST_PROGRAM: usize = 20_000;
/// A function that calls a constructor this often is a table of data, such as a tune.
const CALLS_IN_A_TABLE: usize = 16;

pub fn choose(code: &mut Code) {
    let (mut calls, mut tabled) = (FxHashMap::<FnId, usize>::default(), FxHashSet::default());
    let (mut in_loops, mut room) = (Vec::new(), HEAVIEST_PROGRAM);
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
        room = room.saturating_sub(body.weight());
    }
    let repeated = code.reached(in_loops, usize::MAX).unwrap_or_default();
    // Of the functions that become part of their callers. LLVM does that to one with a single call.
    let mut weights = FxHashMap::<FnId, usize>::default();
    for &id in &code.order {
        let (function, calls) = (&mut code.functions[id], calls.get(&id).copied());
        let callees = function.body.callees();
        let inlined = callees.iter().filter_map(|it| weights.get(it));
        let weight = inlined.fold(function.body.weight(), |all, it| all.saturating_add(*it));
        // Copies of it would slow the build, and save little beside an allocation.
        let is_bulk = tabled.contains(&id) && function.body.any(&|it| it.runs("Ref::new"));
        match calls {
            None => {}
            Some(_) if function.role == Role::Piece || is_bulk => {
                function.inlining = Inlining::Never
            }
            Some(1) => _ = weights.insert(id, weight),
            Some(calls) if repeated.contains(&id) && is_straight(function) => {
                let is_trifle = weight <= HEAVIEST_TRIFLE && callees.is_empty();
                if is_trifle || weight <= HEAVIEST_INLINED && weight * (calls - 1) <= room {
                    room = room.saturating_sub(weight * (calls - 1));
                    weights.insert(id, weight);
                    function.inlining = Inlining::Always;
                }
            }
            Some(_) => {}
        }
    }
}

/// Whether a call may cost as much as all else that it does.
fn is_straight(function: &Function) -> bool {
    function.can_fail && !(function.body).any(&|it| it.is_loop() || it.runs("stack::check"))
}
