//! Merges a temporary into its one use, where that changes no order that matters.

use std::ops::ControlFlow;

use super::usage::{self, Usages};
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Effects, Expr, Function, LocalId, Op, Origin};

/// What some code does, to locals too.
#[derive(Clone, Copy, Default)]
struct Deeds {
    effects: Effects,
    reads_changing_local: bool,
    assigns: bool,
}

impl Deeds {
    fn add(&mut self, node: &Expr, usages: &Usages) {
        self.effects |= node.own_effects().without(Effects::ASSIGNS);
        self.reads_changing_local |=
            matches!(node.op, Op::Local(local) if usages[local].assignments > 0);
        self.assigns |= matches!(node.op, Op::Assign(_));
    }

    fn commutes_with(self, other: Deeds) -> bool {
        let disturbs = |first: Deeds, second: Deeds| {
            first.assigns
                && (second.assigns
                    || second.reads_changing_local
                    || second.effects.has(Effects::JUMPS))
        };
        self.effects.commutes_with(other.effects)
            && !disturbs(self, other)
            && !disturbs(other, self)
    }
}

/// Breaks with the use of `local`, or with nothing if that may not run just once.
fn find<'e>(
    expr: &'e mut Expr,
    local: LocalId,
    before: &mut Deeds,
    usages: &Usages,
) -> ControlFlow<Option<&'e mut Expr>> {
    if expr.op == Op::Local(local) {
        return ControlFlow::Break(Some(expr));
    }
    let (strict, mut own) = (expr.strict_operands(), Deeds::default());
    own.add(expr, usages);
    for (index, operand) in expr.operands.iter_mut().enumerate() {
        if index < strict {
            find(operand, local, before, usages)?;
        } else if operand.any(&|it| it.op == Op::Local(local)) {
            return ControlFlow::Break(None);
        } else {
            operand.walk(&mut |it| before.add(it, usages));
        }
    }
    before.effects |= own.effects;
    before.assigns |= own.assigns;
    before.reads_changing_local |= own.reads_changing_local;
    ControlFlow::Continue(())
}

/// Whether `user` keeps something that may borrow from `local`.
fn lends_on(user: &Expr, local: LocalId) -> bool {
    user.any(&|it| match (&it.op, &it.operands[..]) {
        (Op::Let(_), [value]) => {
            matches!(value.ty, Ty::Helper(_)) && value.any(&|it| it.op == Op::Local(local))
        }
        _ => false,
    })
}

pub fn merge(function: &mut Function) {
    let (usages, locals) = (usage::count(function), &function.locals);
    let absorb = |earlier: &mut Expr, user: &mut Expr| {
        let (&Op::Let(local), [value]) = (&earlier.op, &mut earlier.operands[..]) else {
            return false;
        };
        let is_single = matches!(locals[local].origin, Origin::Temporary | Origin::Carrier)
            && (usages[local].reads, usages[local].assignments) == (1, 0);
        if !is_single || value.ty.is_counted() && lends_on(user, local) {
            return false;
        }
        let (mut own, mut before) = (Deeds::default(), Deeds::default());
        value.walk(&mut |it| own.add(it, &usages));
        match find(user, local, &mut before, &usages) {
            ControlFlow::Break(Some(place)) if own.commutes_with(before) => {
                *place = std::mem::take(value).retyped(place.ty.clone());
                true
            }
            _ => false,
        }
    };
    function.body.rewrite(&mut |block| {
        if block.op != Op::Block {
            return;
        }
        for mut statement in std::mem::take(&mut block.operands) {
            while block
                .operands
                .pop_if(|earlier| absorb(earlier, &mut statement))
                .is_some()
            {}
            block.operands.push(statement);
        }
        if block.ty != Ty::Unit && block.operands.len() == 1 {
            *block = block.operands.remove(0).retyped(block.ty.clone());
        }
    });
}
