//! Cuts a long function into pieces, since rustc's time and memory grow with the square of a
//! function's length. The plan has made fields of the variables that the pieces share.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::usage::{assigned_in, free_locals};
use crate::languages::ipl::ir::{FunctionId, Table};
use crate::languages::ipl::plan::{Plan, Ty};
use crate::languages::ipl::typed::{
    Code, Expr, FnId, Function, LocalId, Op, Origin, Pattern, Role,
};

const HEAVIEST_PIECE: usize = 600;
/// For less than this, a function is as much code as it saves.
const LIGHTEST_PIECE: usize = 24;

struct Cutter<'a> {
    whole: &'a mut Function,
    functions: &'a mut Table<FnId, Function>,
    order: &'a mut Vec<FnId>,
}

pub fn cut_long_functions(code: &mut Code, plan: &Plan) {
    let heavy: BTreeSet<FunctionId> = plan
        .bodies
        .values()
        .filter(|it| it.is_heavy)
        .map(|it| it.function)
        .collect();
    for id in std::mem::take(&mut code.order) {
        if heavy.contains(&code.functions[id].source) {
            let mut whole = std::mem::take(&mut code.functions[id]);
            let mut body = std::mem::take(&mut whole.body);
            let (functions, order) = (&mut code.functions, &mut code.order);
            Cutter {
                whole: &mut whole,
                functions,
                order,
            }
            .cut(&mut body);
            code.functions[id] = Function { body, ..whole };
        }
        code.order.push(id);
    }
}

impl Cutter<'_> {
    fn cut(&mut self, expr: &mut Expr) {
        if expr.weight() <= HEAVIEST_PIECE {
            return;
        }
        match expr.op {
            Op::Block => self.cut_block(expr),
            _ => expr.operands.iter_mut().for_each(|it| self.cut_operand(it)),
        }
    }

    fn cut_operand(&mut self, operand: &mut Expr) {
        let weight = operand.weight();
        if weight > HEAVIEST_PIECE {
            self.cut(operand);
        } else if weight >= LIGHTEST_PIECE
            && !matches!(operand.ty, Ty::Helper(_))
            && !operand.diverges()
            && self.can_leave(std::slice::from_ref(operand))
        {
            operand.replace(|it| match it.ty {
                Ty::Unit => self.piece(vec![it]),
                _ => self.function(it.ty.clone(), vec![Expr::statement(Op::Return, [it])]),
            });
        }
    }

    fn cut_block(&mut self, block: &mut Expr) {
        let mut last_uses = FxHashMap::<LocalId, usize>::default();
        for (index, statement) in block.operands.iter().enumerate() {
            last_uses.extend(
                free_locals(std::slice::from_ref(statement))
                    .into_iter()
                    .map(|it| (it, index)),
            );
        }
        let mut all = std::mem::take(&mut block.operands);
        // The last may be the block's value, or what shows Rust that the function returns.
        let (last, mut start) = (
            all.len() - usize::from(block.ty != Ty::Unit || all.last().is_some_and(Expr::diverges)),
            0,
        );
        while start < all.len() {
            let (mut weight, mut reach, mut end) = (0, 0, None);
            for (index, statement) in all.iter().enumerate().take(last).skip(start) {
                weight += statement.weight();
                if let Op::Let(local) = statement.op {
                    let is_guard = self.whole.locals[local].origin == Origin::Guard;
                    reach = reach.max(if is_guard {
                        usize::MAX
                    } else {
                        last_uses.get(&local).copied().unwrap_or(0)
                    });
                }
                if weight > HEAVIEST_PIECE {
                    break;
                }
                end = if reach <= index && weight >= LIGHTEST_PIECE {
                    Some(index + 1)
                } else {
                    end
                };
            }
            if let Some(end) = end.filter(|&end| self.can_leave(&all[start..end])) {
                block
                    .operands
                    .push(self.piece(all[start..end].iter_mut().map(std::mem::take).collect()));
                start = end;
                continue;
            }
            let mut statement = std::mem::take(&mut all[start]);
            match statement.op {
                Op::Let(_) | Op::Assign(_) | Op::Return => statement
                    .operands
                    .iter_mut()
                    .for_each(|it| self.cut_operand(it)),
                _ => self.cut(&mut statement),
            }
            block.operands.push(statement);
            start += 1;
        }
    }

    /// Whether all that `parts` share with the rest can be a parameter.
    fn can_leave(&self, parts: &[Expr]) -> bool {
        let free = free_locals(parts);
        !free
            .iter()
            .any(|&it| matches!(self.whole.locals[it].ty, Ty::Helper(_)))
            && parts.iter().all(|it| assigned_in(it).is_disjoint(&free))
    }

    /// A call of `statements`, followed by whichever jump out of them was taken.
    fn piece(&mut self, statements: Vec<Expr>) -> Expr {
        let (mut body, mut inner) = (Expr::statements(statements), BTreeSet::new());
        body.walk(&mut |it| {
            if let Op::While(label) | Op::For(label, _) | Op::Labelled(label) = it.op {
                inner.insert(label);
            }
        });
        let (ty, mut jumps) = (
            Ty::Exit(Rc::new(self.whole.result.clone())),
            Vec::<Op>::new(),
        );
        let exit = |number: usize, result: Option<Expr>| match result {
            Some(result) => {
                Expr::function("Exit::with", [Expr::number(number), result], ty.clone()).taking(1)
            }
            None => Expr::function("Exit::by", [Expr::number(number)], ty.clone()),
        };
        body.rewrite(&mut |it| {
            if it.op == Op::Return || matches!(it.op, Op::Break(label) | Op::Continue(label) if !inner.contains(&label)) {
                let known = jumps.iter().position(|jump| *jump == it.op);
                let number = 1 + known.unwrap_or(jumps.len());
                jumps.extend(known.is_none().then(|| it.op.clone()));
                *it = Expr::statement(Op::Return, [exit(number, it.operands.pop())]);
            }
        });
        let end = Expr::statement(
            Op::Return,
            Vec::from_iter((!jumps.is_empty()).then(|| exit(0, None))),
        );
        let mut statements = match body.operands.len() == 1 && body.operands[0].op == Op::Block {
            true => body.operands.remove(0).operands,
            false => body.operands,
        };
        statements.extend((!statements.last().is_some_and(Expr::diverges)).then_some(end));
        if jumps.is_empty() {
            return self.function(Ty::Unit, statements);
        }
        let local = self.whole.new_local("exit", ty.clone(), Origin::Variable);
        let (call, exit) = (self.function(ty, statements), self.whole.local(local));
        let (mut operands, mut patterns) = (
            vec![exit.clone().method("number", [], Ty::Helper("u32"))],
            Vec::new(),
        );
        for (number, jump) in (1..).zip(jumps) {
            let gives = jump == Op::Return && self.whole.result != Ty::Unit;
            let result =
                gives.then(|| exit.clone().method("result", [], self.whole.result.clone()));
            operands.push(Expr::statement(jump, Vec::from_iter(result)));
            patterns.push(vec![Pattern::Number(number)]);
        }
        operands.push(Expr::default());
        patterns.push(Vec::new());
        let steps = [
            Expr::statement(Op::Let(local), [call]),
            Expr::statement(Op::Match(patterns), operands),
        ];
        Expr::statements(steps)
    }

    /// Makes a function of `statements`, and gives its call.
    fn function(&mut self, result: Ty, statements: Vec<Expr>) -> Expr {
        let free = free_locals(&statements);
        let mut piece = Function {
            name: format!(
                "{}_part",
                if self.whole.name.is_empty() {
                    "program"
                } else {
                    &self.whole.name
                }
            ),
            source: self.whole.source,
            role: Role::Piece,
            result: result.clone(),
            body: Expr::statements(statements),
            ..Function::default()
        };
        let mut ids = FxHashMap::default();
        let mut renamed = |old: LocalId| {
            *ids.entry(old)
                .or_insert_with(|| piece.locals.push(self.whole.locals[old].clone()))
        };
        piece.parameters = free.iter().map(|&it| renamed(it)).collect();
        piece.body.rewrite(&mut |it| match &mut it.op {
            Op::Local(local) | Op::Let(local) | Op::Assign(local) | Op::For(_, local) => {
                *local = renamed(*local)
            }
            Op::Lambda(parameters) => parameters.iter_mut().for_each(|it| *it = renamed(*it)),
            _ => {}
        });
        let id = self.functions.push(piece);
        self.order.push(id);
        Expr::new(
            Op::Call(id, None),
            free.into_iter()
                .map(|it| self.whole.local(it))
                .collect::<Vec<_>>(),
            result,
        )
    }
}
