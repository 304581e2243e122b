//! The console's clock counts the passes of loops. One that runs no other loop through a call
//! keeps the count in a register.

use super::summaries::Summaries;
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Code, Effects, Expr, Function, Op, Origin};

pub fn count_in_registers(code: &mut Code) {
    let summaries = Summaries::new(code, |it| it.own_effects().only(Effects::COUNTS_PASSES));
    let counts_elsewhere = |it: &Expr| {
        !matches!(it.op, Op::EndPass(_)) && summaries.of_node(it).has(Effects::COUNTS_PASSES)
    };
    code.for_each_function(|function| {
        let mut body = std::mem::take(&mut function.body);
        visit(&mut body, function, &counts_elsewhere);
        function.body = body;
    });
}

fn visit(expr: &mut Expr, function: &mut Function, counts_elsewhere: &impl Fn(&Expr) -> bool) {
    if !expr.is_loop()
        || expr.any(counts_elsewhere)
        || !expr.any(&|it| matches!(it.op, Op::EndPass(_)))
    {
        return expr
            .operands
            .iter_mut()
            .for_each(|it| visit(it, function, counts_elsewhere));
    }
    let passes = function.new_local("passes", Ty::Helper("Passes"), Origin::Guard);
    function.locals[passes].is_mutable = true;
    expr.rewrite(&mut |it| {
        if let Op::EndPass(_) = it.op {
            it.operands.push(function.local(passes));
        }
    });
    let start = Expr::statement(
        Op::Let(passes),
        [Expr::function("Passes::start", [], Ty::Helper("Passes"))],
    );
    expr.replace(|it| Expr::statements([start, it]));
}
