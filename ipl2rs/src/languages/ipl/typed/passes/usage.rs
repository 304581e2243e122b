//! How often each local is read and assigned.

use std::collections::BTreeSet;

use crate::languages::ipl::ir::Table;
use crate::languages::ipl::typed::{Expr, Function, LocalId, Op};

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub reads: usize,
    pub assignments: usize,
}

pub type Usages = Table<LocalId, Usage>;

pub fn count(function: &Function) -> Usages {
    let mut usages: Usages = function.locals.values().map(|_| Usage::default()).collect();
    function.body.walk(&mut |it| match it.op {
        Op::Local(local) => usages[local].reads += 1,
        Op::Assign(local) => usages[local].assignments += 1,
        _ => {}
    });
    usages
}

/// The locals that `parts` use and do not declare.
pub fn free_locals(parts: &[Expr]) -> BTreeSet<LocalId> {
    let (mut used, mut declared) = (BTreeSet::new(), BTreeSet::new());
    for part in parts {
        part.walk(&mut |it| match it.op {
            Op::Local(local) | Op::Assign(local) => _ = used.insert(local),
            _ => declared.extend(it.declared()),
        });
    }
    &used - &declared
}

pub fn assigned_in(part: &Expr) -> BTreeSet<LocalId> {
    let mut assigned = BTreeSet::new();
    part.walk(&mut |it| {
        if let Op::Assign(local) = it.op {
            assigned.insert(local);
        }
    });
    assigned
}
