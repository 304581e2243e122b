//! Lets code that makes no objects borrow what it reads, instead of counting references.
//!
//! Such code runs under a `Hold`, during which nothing is freed. As nothing is made either, that
//! costs no memory.

use std::collections::{BTreeMap, BTreeSet};

use super::summaries::Summaries;
use super::usage::assigned_in;
use crate::languages::ipl::ir::Id;
use crate::languages::ipl::plan::{Plan, Ty};
use crate::languages::ipl::typed::{Code, Effects, Expr, FnId, Function, Gives, Op, Origin, Role};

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
    let own = |node: &Expr| {
        let is_read = |(index, it): (usize, &Expr)| can_lend(it) && !is_kept(node, index);
        node.own_effects().only(Effects::ALLOCATES)
            | Effects::ALLOCATES.when(plan.has_handlers && may_wait(node))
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
        if expr.is_loop() && self.effects(expr) == Effects::READS {
            expr.replace(|it| Expr::statements([it]));
            self.hold_over(expr, function);
        } else {
            expr.operands
                .iter_mut()
                .for_each(|it| self.hold_loops(it, function));
        }
    }

    fn effects(&self, expr: &Expr) -> Effects {
        let is_read = |it: &Expr| matches!(it.op, Op::Call(..)) && it.operands.iter().any(can_lend);
        self.summaries.of(expr) | Effects::READS.when(expr.any(&is_read))
    }

    fn hold_over(&mut self, block: &mut Expr, function: &mut Function) {
        let hold = function.new_local("hold", HOLD, Origin::Guard);
        self.lend(block, &function.local(hold));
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
        let function = wrapper(&code.functions[inner], inner);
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

fn wrapper(inner: &Function, id: FnId) -> Function {
    let mut outer = Function {
        name: inner.name.clone(),
        source: inner.source,
        role: if inner.role == Role::Piece {
            Role::Plain
        } else {
            inner.role
        },
        result: inner.result.clone(),
        ..Function::default()
    };
    let shared = &inner.parameters[..inner.parameters.len() - 1];
    outer.parameters = shared
        .iter()
        .map(|&it| outer.locals.push(inner.locals[it].clone()))
        .collect();
    let operands: Vec<Expr> = outer
        .parameters
        .iter()
        .map(|&it| outer.local(it))
        .chain([new_hold()])
        .collect();
    let call = Expr::new(Op::Call(id, None), operands, inner.result.clone());
    outer.body = Expr::statements(match inner.result {
        Ty::Unit => vec![call, Expr::statement(Op::Return, [])],
        _ => vec![Expr::statement(Op::Return, [call])],
    });
    outer
}
