//! Loops whose test cannot do its job.

use super::Context;
use super::values::{Counting, numbers};
use super::walk::{Part, Path};
use crate::languages::ipl::syntax::ast::BinaryOperator::{
    Greater, GreaterOrEqual, Less, LessOrEqual,
};
use crate::languages::ipl::syntax::ast::{Expression, ExpressionKind, Statement, StatementKind};
use crate::text::diagnostic::Diagnostic;

pub fn check(context: &Context) -> Vec<Diagnostic> {
    context.find(|path| {
        let statement = path.statement()?;
        counter(context, path, statement).or_else(|| steady_test(context, statement))
    })
}

/// `for (var i = 9; i < 0; i--)`, `for (var i = 0; i < 9; i--)` and `for (var j = 0; j < 9; i++)`.
fn counter<'a>(
    context: &Context<'a>,
    path: Path<'_, 'a>,
    statement: &'a Statement,
) -> Option<Diagnostic> {
    let counting = Counting::of(statement)?;
    let Counting { name, by, .. } = counting;
    if counting.body_changes_counter() {
        return None;
    }
    let is_upper_bound = match counting.test {
        Less | LessOrEqual => true,
        Greater | GreaterOrEqual => false,
        _ => return None,
    };
    let goes_on = !Part::Statement(counting.body).has_jump();
    let toward_bound = format!("{name}{}", if is_upper_bound { "++" } else { "--" });
    if !counting.steps_counter() {
        let is_own = matches!(&statement.kind, StatementKind::For { start, .. }
            if matches!(start[0].kind, StatementKind::Declare(_)));
        let is_steady =
            !Part::Expression(counting.bound).has_expression(|kind| *kind == counting.stepped.kind);
        let message = format!("this loop tests `{name}`, but never changes it");
        let hint = Diagnostic::hint(counting.step, message).help(format!("write `{toward_bound}`"));
        return (is_own && is_steady && goes_on).then(|| hint.edit(counting.stepped.span, name));
    }
    if is_upper_bound == (by > 0) {
        return None;
    }
    let value = |it| numbers(context, path.parent().unwrap_or(path), it)?.only();
    let starts_beyond = match (value(counting.first), value(counting.bound)) {
        (Some(first), Some(bound)) if first == bound => return None,
        (Some(first), Some(bound)) => (first > bound) == is_upper_bound,
        // The other end is a length, or some other count.
        (Some(0.0), None) => !is_upper_bound,
        (None, Some(0.0)) => is_upper_bound,
        _ => return None,
    };
    let bound = context.quote(counting.bound.span);
    if starts_beyond {
        let sign = context.text(counting.sign);
        let turned = if is_upper_bound { ">" } else { "<" }.to_owned() + &sign[1..];
        let message = "this test fails at the start, so the loop never runs";
        let help = format!("a loop runs while its test holds: write `{name} {turned} {bound}`");
        return Some(Diagnostic::hint(counting.sign, message).help(help));
    }
    let message = format!("this takes `{name}` away from `{bound}`, so the loop goes on and on");
    let hint = Diagnostic::hint(counting.step, message).help(format!("write `{toward_bound}`"));
    goes_on.then(|| hint.edit(counting.step, toward_bound))
}

/// `while (n < 9) print(n);`, where nothing at all changes `n`.
fn steady_test<'a>(context: &Context<'a>, statement: &'a Statement) -> Option<Diagnostic> {
    let StatementKind::While {
        condition, body, ..
    } = &statement.kind
    else {
        return None;
    };
    // `while (running == 1)` may be meant to last.
    let ExpressionKind::Binary {
        operator: Less | LessOrEqual | Greater | GreaterOrEqual,
        left,
        right,
        ..
    } = &condition.kind
    else {
        return None;
    };
    let ExpressionKind::Name(name) = &left.kind else {
        return None;
    };
    let is_number = |it: &Expression| matches!(it.kind, ExpressionKind::Int(_));
    let is_constant = |it: &'a Expression| match &it.kind {
        ExpressionKind::Name(name) => context.names.value(name).is_some_and(is_number),
        _ => is_number(it),
    };
    let body = Part::Statement(body);
    let message = format!("nothing changes `{name}`, so this loop runs for ever or not at all");
    let help = format!("change it inside the loop, as with `{name}++;`");
    (is_constant(left) && is_constant(right) && body.has_effects() && !body.has_jump())
        .then(|| Diagnostic::hint(condition.span, message).help(help))
}
