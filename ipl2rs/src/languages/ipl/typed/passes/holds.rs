//! Lets code that makes no objects borrow what it reads, instead of counting references.
//!
//! Such code runs under a `Hold`, during which nothing is freed. As nothing is made either, that
//! costs no memory.

use std::collections::{BTreeMap, BTreeSet};

use super::summaries::Summaries;
use super::usage::{assigned_in, free_locals};
use super::wrappers::wrapper;
use crate::languages::ipl::ir::Id;
use crate::languages::ipl::plan::{Plan, Ty};
use crate::languages::ipl::typed::{Code, Effects, Expr, FnId, Function, Gives, Op, Origin};

const HOLD: Ty = Ty::Helper("Hold");

struct Holder<F> {
    /// `READS` stands for reading an object that could be lent.
    summaries: Summaries<F>,
    /// The functions that are called under a hold, and take it.
    held: BTreeSet<FnId>,
    waiting: Vec<FnId>,
}

fn can_lend(node: &Expr) -> bool {
    node.runs("get")
        && node.ty.may_point()
        && node.own_effects().has(Effects::READS)
        && matches!(node.operands[0].ty, Ty::Array(_) | Ty::Helper("cell"))
}

/// Whether a loop may go on for many frames, while handlers make objects.
fn may_wait(node: &Expr) -> bool {
    let advances = || {
        let assigned = assigned_in(node);
        node.operands[0].any(&|it| matches!(it.op, Op::Local(local) if assigned.contains(&local)))
    };
    matches!(node.op, Op::While(_))
        && (!advances()
            || node.any(&|it| {
                it.routine()
                    .is_some_and(|it| it.effects.has(Effects::POLLS))
            }))
}

pub fn hold(code: &mut Code, plan: &Plan) {
    let allocating = Summaries::new(code, |it| it.own_effects().only(Effects::ALLOCATES));
    let handlers_allocate = (code.handlers(plan)).is_none_or(|all| {
        all.iter()
            .any(|&it| allocating.of_function(it) != Effects::NONE)
    });
    let own = |node: &Expr| {
        let is_read = |(index, it): (usize, &Expr)| can_lend(it) && !is_kept(node, index);
        node.own_effects().only(Effects::ALLOCATES)
            | Effects::ALLOCATES.when(handlers_allocate && may_wait(node))
            | Effects::READS.when(node.operands.iter().enumerate().any(is_read))
    };
    let mut holder = Holder {
        summaries: Summaries::new(code, own),
        held: BTreeSet::new(),
        waiting: Vec::new(),
    };
    // Callers come first, so that it is known by then whether a function is given a hold.
    for &id in code.order.iter().rev() {
        let function = &code.functions[id];
        let is_recursive = function.body.any(&|it| it.runs("stack::check"));
        if is_recursive && holder.gains(id) && holder.held.insert(id) {
            holder.waiting.push(id);
        }
        if !holder.held.contains(&id) {
            holder.start_holds(&mut code.functions[id], id);
        }
        while let Some(id) = holder.waiting.pop() {
            holder.take_hold(&mut code.functions[id]);
        }
    }
    wrap_other_calls(code, &holder.held);
}

fn is_kept(user: &Expr, index: usize) -> bool {
    matches!(user.op, Op::Return | Op::List | Op::Build(..))
        || user.routine().is_some_and(|it| it.takes(index))
}

fn new_hold() -> Expr {
    Expr::function("Hold::start", [], HOLD)
}

/// A variable from outside the hold may be assigned while one within has its object.
fn lend_changing_locals(block: &mut Expr, hold: &Expr) {
    let outer = &free_locals(std::slice::from_ref(block)) & &assigned_in(block);
    block.rewrite(&mut |it| {
        if let (Op::Let(_), [value]) = (&it.op, &mut it.operands[..])
            && matches!(value.op, Op::Local(local) if outer.contains(&local) && value.ty.may_point())
        {
            let ty = value.ty.clone();
            value.replace(|it| it.method("held", [hold.clone()], ty).changing(|it| it.gives = Gives::Borrowed(1)));
        }
    });
}

impl<F: Fn(&Expr) -> Effects> Holder<F> {
    fn gains(&self, id: FnId) -> bool {
        self.summaries.of_function(id) == Effects::READS
    }

    fn take_hold(&mut self, function: &mut Function) {
        let hold = function.new_local("hold", HOLD, Origin::Variable);
        function.parameters.push(hold);
        let hold = function.local(hold);
        self.lend(&mut function.body, &hold);
    }

    fn start_holds(&mut self, function: &mut Function, id: FnId) {
        let mut body = std::mem::take(&mut function.body);
        match self.gains(id) && body.any(&Expr::is_loop) {
            true => self.hold_over(&mut body, function),
            false => self.hold_loops(&mut body, function),
        }
        function.body = body;
    }

    fn hold_loops(&mut self, expr: &mut Expr, function: &mut Function) {
        if expr.op != Op::Block {
            return expr
                .operands
                .iter_mut()
                .for_each(|it| self.hold_loops(it, function));
        }
        let mut later = std::mem::take(&mut expr.operands);
        later.reverse();
        while let Some(mut statement) = later.pop() {
            if !statement.is_loop() || self.effects(&statement) != Effects::READS {
                self.hold_loops(&mut statement, function);
                expr.operands.push(statement);
                continue;
            }
            // The variables that only the loop walks with can borrow too, if they start in the hold.
            let is_for_loop = |it: &mut Expr| {
                matches!(it.op, Op::Let(local) if function.locals[local].ty.may_point()
                    && statement.assigns(local)
                    && !self.effects(it).has(Effects::ALLOCATES)
                    && !later.iter().any(|it| it.any(&|it| it.op == Op::Local(local) || it.op == Op::Assign(local))))
            };
            let mut held: Vec<Expr> =
                std::iter::from_fn(|| expr.operands.pop_if(is_for_loop)).collect();
            held.reverse();
            let mut block = Expr::statements([held, vec![statement]].concat());
            self.hold_over(&mut block, function);
            expr.operands.push(block);
        }
    }

    fn effects(&self, expr: &Expr) -> Effects {
        let is_read = |it: &Expr| matches!(it.op, Op::Call(..)) && it.operands.iter().any(can_lend);
        self.summaries.of(expr) | Effects::READS.when(expr.any(&is_read))
    }

    fn hold_over(&mut self, block: &mut Expr, function: &mut Function) {
        let hold = function.new_local("hold", HOLD, Origin::Guard);
        self.lend(block, &function.local(hold));
        lend_changing_locals(block, &function.local(hold));
        block
            .operands
            .insert(0, Expr::statement(Op::Let(hold), [new_hold()]));
    }

    fn lend(&mut self, expr: &mut Expr, hold: &Expr) {
        expr.rewrite(&mut |node| {
            for index in 0..node.operands.len() {
                if can_lend(&node.operands[index]) && !is_kept(node, index) {
                    node.operands[index].replace(|mut read| {
                        let place = read.operands.len();
                        read.operands.push(hold.clone());
                        read.changing(|it| (it.name, it.gives) = ("lend", Gives::Borrowed(place)))
                    });
                }
            }
            if let Op::Call(callee, _) = node.op
                && self.gains(callee)
                && node.operands.last().is_none_or(|it| it.ty != HOLD)
            {
                node.operands.push(hold.clone());
                self.waiting
                    .extend(self.held.insert(callee).then_some(callee));
            }
        });
    }
}

/// A call from outside any hold goes through a function that starts one.
fn wrap_other_calls(code: &mut Code, held: &BTreeSet<FnId>) {
    let (mut wrappers, first) = (BTreeMap::new(), code.functions.next_id().index());
    code.for_each_function(|function| {
        function.body.rewrite(&mut |it| {
            if let Op::Call(callee, _) = &mut it.op
                && held.contains(callee)
                && it.operands.last().is_none_or(|last| last.ty != HOLD)
            {
                let next = FnId::new(first + wrappers.len());
                *callee = *wrappers.entry(*callee).or_insert(next);
            }
        });
    });
    let by_id: BTreeMap<FnId, FnId> = wrappers
        .iter()
        .map(|(&inner, &outer)| (outer, inner))
        .collect();
    for inner in by_id.into_values() {
        let function = wrapper(&code.functions[inner], inner, Some(new_hold()), |call| call);
        code.functions[inner].name.push_str("_held");
        code.functions.push(function);
    }
    code.order = code
        .order
        .iter()
        .flat_map(|id| [Some(*id), wrappers.get(id).copied()])
        .flatten()
        .collect();
}
