//! The console's clock counts the passes of loops. One that runs no other loop through a call
//! keeps the count in a register. An innermost one tells the clock only when it is over, if no
//! handler could notice, which leaves LLVM free to unroll and vectorise it.

use super::footprints::Footprint;
use super::summaries::Summaries;
use crate::languages::ipl::plan::{Plan, Ty};
use crate::languages::ipl::typed::{Code, Effects, Expr, Function, LocalId, Op, Origin};

/// Beside what the console does, a count in memory costs nothing.
const ELSEWHERE: Effects = Effects::COUNTS_PASSES.and(Effects::POLLS);
/// A loop that may run more functions than this is not tight.
const MOST_CALLEES: usize = 8;

pub fn count_in_registers(code: &mut Code, plan: &Plan) {
    if !plan.uses_console {
        return;
    }
    let summaries = Summaries::new(code, |it| it.own_effects().only(ELSEWHERE));
    let counts_elsewhere = |it: &Expr| !is_pass(it) && summaries.of_node(it).has(ELSEWHERE);
    let handlers = code
        .handlers(plan)
        .and_then(|it| code.reached(it, usize::MAX))
        .map(|all| {
            let mut footprint = Footprint::default();
            all.into_iter()
                .for_each(|it| footprint.add(&code.functions[it].body));
            footprint
        });
    for id in code.order.clone() {
        let mut function = code.functions[id].clone();
        let is_unseen = |repetition: &Expr| {
            let (mut own, callees) = (
                Footprint::default(),
                code.reached(repetition.callees(), MOST_CALLEES),
            );
            callees
                .iter()
                .flatten()
                .map(|&it| &code.functions[it].body)
                .chain([repetition])
                .for_each(|it| own.add(it));
            callees.is_some() && handlers.as_ref().is_some_and(|it| own.keeps_apart_from(it))
        };
        let mut body = std::mem::take(&mut function.body);
        visit(&mut body, &mut function, &counts_elsewhere, &is_unseen);
        code.functions[id] = Function { body, ..function };
    }
}

fn is_pass(expr: &Expr) -> bool {
    matches!(expr.op, Op::EndPass(_))
}

/// Whether it is an innermost loop that each pass brings nearer to its one way out.
fn ends_soon(repetition: &Expr) -> bool {
    let (Op::While(label) | Op::For(label, _), [test, body]) =
        (&repetition.op, &repetition.operands[..])
    else {
        return false;
    };
    let is_tested = |local| test.any(&|it| it.op == Op::Local(local));
    let leaves = |it: &Expr| {
        it.is_loop()
            || it.op == Op::Return
            || matches!(it.op, Op::Break(other) | Op::Continue(other) if other != *label)
    };
    !body.any(&leaves) && (matches!(repetition.op, Op::For(..)) || advances(body, &is_tested))
}

/// Whether it always steps a variable that `is_tested`, as `i += 2` and `a[i++]` do.
fn advances(step: &Expr, is_tested: &impl Fn(LocalId) -> bool) -> bool {
    match (&step.op, &step.operands[..]) {
        (&Op::Assign(local), [value]) if is_tested(local) && matches!(value.op, Op::Infix(_)) => {
            value.any(&|it| matches!(it.op, Op::Number(1)) || it.op == Op::Local(local))
        }
        (_, operands) => {
            (operands[..step.strict_operands()].iter()).any(|it| advances(it, is_tested))
        }
    }
}

fn visit(
    expr: &mut Expr,
    function: &mut Function,
    counts_elsewhere: &impl Fn(&Expr) -> bool,
    is_unseen: &impl Fn(&Expr) -> bool,
) {
    if !expr.is_loop() || expr.any(counts_elsewhere) || !expr.any(&is_pass) {
        return expr
            .operands
            .iter_mut()
            .for_each(|it| visit(it, function, counts_elsewhere, is_unseen));
    }
    let local = function.new_local("passes", Ty::Helper("Passes"), Origin::Guard);
    function.locals[local].is_mutable = true;
    let passes = function.local(local);
    let start = Expr::statement(
        Op::Let(local),
        [Expr::function("Passes::start", [], Ty::Helper("Passes"))],
    );
    expr.replace(|it| Expr::statements([start, it]));
    expr.rewrite(&mut |it| match it.op {
        Op::EndPass(_) => it.operands.push(passes.clone()),
        Op::Block => {
            for mut statement in std::mem::take(&mut it.operands) {
                let report = (ends_soon(&statement) && is_unseen(&statement))
                    .then(|| defer(&mut statement, &passes));
                it.operands
                    .extend([statement].into_iter().chain(report.flatten()));
            }
        }
        _ => {}
    });
}

/// Leaves only the count in a loop, and gives what must follow it.
fn defer(repetition: &mut Expr, passes: &Expr) -> Option<Expr> {
    let pass = repetition.operands[1]
        .operands
        .iter_mut()
        .find(|it| is_pass(it))?;
    let Op::EndPass(line) = pass.op else {
        return None;
    };
    *pass = passes.clone().method("count", [], Ty::Unit).writing();
    Some(
        passes
            .clone()
            .method("report", [], Ty::Unit)
            .writing()
            .given(line),
    )
}
