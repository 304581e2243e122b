//! Moves a local where nothing needs it afterwards, instead of cloning it.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::ownership::Lenders;
use super::usage::free_locals;
use crate::languages::ipl::ir::Label;
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Expr, Form, LocalId, Op};

/// The locals that are still needed.
type Live = BTreeSet<LocalId>;

struct Mover<'a> {
    lenders: &'a Lenders,
    after_break: FxHashMap<Label, Live>,
    after_continue: FxHashMap<Label, Live>,
}

pub fn move_last_uses(body: &mut Expr, lenders: &Lenders) {
    let mut mover = Mover {
        lenders,
        after_break: FxHashMap::default(),
        after_continue: FxHashMap::default(),
    };
    mover.visit(body, &mut Live::new());
}

impl Mover<'_> {
    fn need(&self, local: LocalId, live: &mut Live) {
        live.insert(local);
        live.extend(&self.lenders[local]);
    }

    /// Adds what `expr` borrows from.
    fn need_lenders(&self, expr: &Expr, live: &mut Live) {
        match expr.op {
            _ if expr.form == Form::Owned => {}
            Op::Local(local) => self.need(local, live),
            _ => expr
                .operands
                .iter()
                .for_each(|it| self.need_lenders(it, live)),
        }
    }

    /// Goes backwards: `live` is what is needed after `expr`, and becomes what is needed before.
    fn visit(&mut self, expr: &mut Expr, live: &mut Live) {
        match expr.op {
            Op::Run(_)
                if expr.runs("clone")
                    && expr.operands[0].form == Form::Place
                    && let Op::Local(local) = expr.operands[0].op =>
            {
                if live.insert(local) {
                    expr.replace(|it| Expr::leaf(Op::Local(local), it.ty));
                }
                return;
            }
            Op::Local(local) if expr.ty.is_counted() || matches!(expr.ty, Ty::Helper(_)) => {
                self.need(local, live)
            }
            Op::Let(local) | Op::Assign(local) => _ = live.remove(&local),
            Op::Return => live.clear(),
            Op::Break(label) => *live = self.after_break[&label].clone(),
            Op::Continue(label) => *live = self.after_continue[&label].clone(),
            Op::Labelled(label) => _ = self.after_break.insert(label, live.clone()),
            Op::While(_) | Op::For(..) | Op::Lambda(_) => return self.repeated(expr, live),
            Op::If | Op::Match(_) | Op::Infix("&&" | "||") => return self.branches(expr, live),
            Op::Run(_) | Op::Call(..) if expr.operands.len() > 1 => {
                for operand in &expr.operands {
                    match operand.op {
                        Op::Lambda(_) => free_locals(std::slice::from_ref(operand))
                            .into_iter()
                            .for_each(|it| self.need(it, live)),
                        _ => self.need_lenders(operand, live),
                    }
                }
            }
            _ => {}
        }
        expr.operands
            .iter_mut()
            .rev()
            .for_each(|it| self.visit(it, live));
    }

    fn repeated(&mut self, expr: &mut Expr, live: &mut Live) {
        let after = live.clone();
        free_locals(std::slice::from_ref(expr))
            .into_iter()
            .for_each(|it| self.need(it, live));
        if let Op::While(label) | Op::For(label, _) = expr.op {
            self.after_break.insert(label, after);
            self.after_continue.insert(label, live.clone());
        }
        expr.operands
            .iter_mut()
            .for_each(|it| self.visit(it, &mut live.clone()));
    }

    fn branches(&mut self, expr: &mut Expr, live: &mut Live) {
        let after = live.clone();
        let is_exhaustive =
            matches!(expr.op, Op::Match(_)) || expr.op == Op::If && expr.operands.len() % 2 == 1;
        if is_exhaustive {
            live.clear();
        }
        for index in (0..expr.operands.len()).rev() {
            if expr.is_arm(index) || index == 1 {
                let mut before = after.clone();
                self.visit(&mut expr.operands[index], &mut before);
                live.append(&mut before);
            } else {
                self.visit(&mut expr.operands[index], live);
            }
        }
    }
}
