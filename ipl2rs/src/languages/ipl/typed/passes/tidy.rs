//! Takes away needless blocks, and what nothing would miss.

use super::temporaries;
use super::usage::{self, Usages};
use crate::languages::ipl::ir::Table;
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Effects, Expr, Function, Local, LocalId, Op, Origin};

/// Each round may leave more locals unused.
const MOST_ROUNDS: usize = 4;
/// To rustc, each `else if` is one level deeper.
const MOST_OPERANDS_OF_IF: usize = 65;

struct Tidier<'a> {
    locals: &'a Table<LocalId, Local>,
    usages: Usages,
}

pub fn tidy(function: &mut Function) {
    for _ in 0..MOST_ROUNDS {
        let weight = function.body.weight();
        let tidier = Tidier {
            usages: usage::count(function),
            locals: &function.locals,
        };
        function.body.rewrite(&mut |it| tidier.node(it));
        temporaries::merge(function);
        if function.body.weight() == weight {
            break;
        }
    }
}

impl Tidier<'_> {
    fn node(&self, expr: &mut Expr) {
        match expr.op {
            Op::Block => self.block(expr),
            Op::If => chain(expr),
            _ => {}
        }
    }

    fn block(&self, block: &mut Expr) {
        let mut operands = std::mem::take(&mut block.operands);
        let value = operands.pop_if(|_| block.ty != Ty::Unit);
        // The step of a loop's counter need not wait for the variables of its body to go.
        let is_step = |it: &&Expr| {
            !it.any(&|it| {
                it.ty.is_counted()
                    || matches!(
                        it.op,
                        Op::Call(..) | Op::Run(_) | Op::While(_) | Op::For(..)
                    )
            })
        };
        let count = operands.len() - operands.iter().rev().take_while(is_step).count();
        let steps = &mut block.operands;
        for (index, statement) in operands.into_iter().enumerate() {
            let is_last = index + 1 >= count && value.is_none();
            self.discard(statement, is_last, steps);
            if value.is_none() && steps.last().is_some_and(Expr::diverges) {
                break;
            }
        }
        start_late(steps);
        // `return { steps; value }` is those steps, and then the return.
        if let Some(Expr {
            op: Op::Return,
            operands,
            ..
        }) = steps.last_mut()
            && let [
                Expr {
                    op: Op::Block,
                    operands: inner,
                    ..
                },
            ] = &mut operands[..]
            && let Some(result) = inner.pop()
        {
            let before = std::mem::take(inner);
            operands[0] = result;
            steps.splice(steps.len() - 1..steps.len() - 1, before);
        }
        match value {
            Some(value) if value.op == Op::Block => steps.extend(value.operands),
            value => steps.extend(value),
        }
    }

    fn is_unused(&self, local: LocalId) -> bool {
        self.usages[local].reads == 0 && self.locals[local].origin != Origin::Guard
    }

    /// Whether something must end with the block.
    fn needs_scope(&self, block: &Expr, is_last: bool) -> bool {
        let is_header = block
            .operands
            .last()
            .is_some_and(|it| it.is_loop() || matches!(it.op, Op::Labelled(_)));
        block.operands.iter().any(|it| match it.op {
            Op::Let(local) => match self.locals[local].origin {
                Origin::Variable => self.locals[local].ty.is_counted() && !is_header && !is_last,
                origin => origin == Origin::Guard,
            },
            _ => false,
        })
    }

    /// Adds to `steps` what must run of `expr`, whose value is not used.
    fn discard(&self, mut expr: Expr, is_last: bool, steps: &mut Vec<Expr>) {
        let is_needed = match expr.op {
            Op::Let(local) | Op::Assign(local) => !self.is_unused(local),
            Op::Block => self.needs_scope(&expr, is_last),
            _ if expr.strict_operands() == expr.operands.len() => {
                expr.own_effects().has(Effects::VISIBLE)
            }
            _ if expr.is_quiet() => return,
            _ => true,
        };
        if !is_needed {
            let count = expr.operands.len();
            for (index, operand) in expr.operands.into_iter().enumerate() {
                self.discard(operand, is_last && index + 1 == count, steps);
            }
            return;
        }
        if matches!(expr.op, Op::Block | Op::If | Op::Match(_)) && expr.ty != Ty::Unit {
            expr.ty = Ty::Unit;
            for index in 0..expr.operands.len() {
                if expr.is_arm(index) {
                    expr.operands[index].replace(|arm| Expr::statements([arm]));
                    self.block(&mut expr.operands[index]);
                }
            }
            self.node(&mut expr);
        }
        steps.push(expr);
    }
}

/// Makes `let x; ...; x = value;` one statement.
fn start_late(steps: &mut Vec<Expr>) {
    let mut index = 0;
    while index < steps.len() {
        if let (Op::Let(local), []) = (&steps[index].op, &steps[index].operands[..])
            && let local = *local
            && let Some(first) = steps[index..].iter_mut().find(|it| it.assigns(local))
            && first.op == Op::Assign(local)
            && !first.operands[0].assigns(local)
        {
            first.op = Op::Let(local);
            steps[index] = Expr::default();
        }
        index += 1;
    }
    steps.retain(|it| !it.is_empty_block());
}

/// Drops an empty `else`, and makes `else { if` an `else if`.
fn chain(expr: &mut Expr) {
    let count = expr.operands.len();
    if count.is_multiple_of(2) {
        return;
    }
    let otherwise = &mut expr.operands[count - 1];
    if otherwise.op == Op::If && expr.ty != Ty::Unit {
        otherwise.replace(|it| Expr::statements([it]).retyped(expr.ty.clone()));
    }
    match &mut otherwise.operands[..] {
        _ if otherwise.op != Op::Block => {}
        [] => _ = expr.operands.pop(),
        [inner] if inner.op == Op::If && count + inner.operands.len() <= MOST_OPERANDS_OF_IF => {
            let inner = std::mem::take(&mut inner.operands);
            expr.operands.splice(count - 1.., inner);
        }
        _ => {}
    }
}

/// Drops a guard by name, in place of giving it a block.
pub fn release_guards(function: &mut Function) {
    let locals = &function.locals;
    let guard = |it: &Expr| match it.op {
        Op::Let(local) if locals[local].origin == Origin::Guard => {
            Some(Expr::leaf(Op::Local(local), locals[local].ty.clone()))
        }
        _ => None,
    };
    function.body.rewrite(&mut |block| {
        if block.op != Op::Block || block.ty != Ty::Unit {
            return;
        }
        let mut statements = std::mem::take(&mut block.operands).into_iter().peekable();
        while let Some(statement) = statements.next() {
            let is_kept = |guard: &Expr| {
                !statement
                    .operands
                    .iter()
                    .any(|it| it.runs("drop") && it.operands[0] == *guard)
            };
            let guards: Vec<Expr> = statement
                .operands
                .iter()
                .rev()
                .filter_map(guard)
                .filter(is_kept)
                .collect();
            if statement.op != Op::Block || guards.is_empty() {
                block.operands.push(statement);
                continue;
            }
            let is_followed = statements
                .peek()
                .is_some_and(|next| *next != Expr::statement(Op::Return, []));
            let drops = guards
                .into_iter()
                .filter(|_| is_followed && !statement.diverges());
            let drops: Vec<Expr> = drops
                .map(|it| Expr::function("drop", [it], Ty::Unit).taking(0).writing())
                .collect();
            block
                .operands
                .extend(statement.operands.into_iter().chain(drops));
        }
    });
}
