//! Indices that lie outside their array.

use super::Context;
use super::knowledge::Sort;
use super::values::{card_limit, numbers, resolved, tester};
use super::walk::{Part, Path};
use crate::languages::ipl::syntax::ast::{
    BinaryOperator, Expression, ExpressionKind, Statement, StatementKind,
};
use crate::text::diagnostic::Diagnostic;

pub fn check(context: &Context) -> Vec<Diagnostic> {
    context.find(|path| match path.part() {
        Part::Statement(statement) => past_the_end(context, statement),
        Part::Expression(element) => outside(context, path, element),
    })
}

fn outside<'a>(
    context: &Context<'a>,
    path: Path<'_, 'a>,
    element: &'a Expression,
) -> Option<Diagnostic> {
    let ExpressionKind::Index(array, index) = &element.kind else {
        return None;
    };
    let ExpressionKind::Name(name) = &array.kind else {
        return None;
    };
    if context.knowledge.sort(array.span)? != Sort::Array {
        return None;
    }
    let last = format!("{name}[length({name}) - 1]");
    let growing = format!(
        "an array keeps its length: add to it with `{name} = append({name}, [...])`, or make it \
         long enough with `new array[...]`"
    );
    if let Some((signature, [measured])) = context.library_call(index)
        && signature.name == "length"
        && measured.kind == array.kind
    {
        let hint = Diagnostic::hint(index.span, format!("this is one past the end of `{name}`"));
        return Some(hint.help(match path.is_assigned() {
            true => growing,
            false => format!("elements are counted from 0, so the last is `{last}`"),
        }));
    }
    let taken = numbers(context, path, index)?;
    if let ExpressionKind::Unary(..) = index.kind
        && let Some(back @ ..0.0) = taken.only().filter(|it| it.fract() == 0.0)
    {
        let ipl = format!("length({name}) - {}", -back);
        let hint = Diagnostic::hint(index.span, "an index cannot be negative");
        let help = format!("to count from the end, write `{name}[{ipl}]`");
        return Some(hint.help(help).edit(index.span, ipl));
    }
    let length = length(context, path, array)?;
    let is_guarded = |part: Part| !part.conditions().is_empty() && !is_for(part);
    // A test of anything else may keep the ends of a range away.
    if taken.most < length
        || tester(path, name).is_some()
        || taken.only().is_none() && path.around().any(is_guarded)
    {
        return None;
    }
    let verb = taken.only().map_or("reaches", |_| "is");
    let plural = if length == 1.0 { "" } else { "s" };
    let message = format!(
        "`{name}` has {length} element{plural}, but this index {verb} {}",
        taken.most
    );
    let is_card = card_limit(context, array).is_some();
    Some(Diagnostic::hint(index.span, message).help(
        match length == 0.0 || path.is_assigned() && !is_card {
            true => growing,
            false => format!("counting starts at 0, so the last is {}", length - 1.0),
        },
    ))
}

fn is_for(part: Part) -> bool {
    (part.statement()).is_some_and(|it| matches!(it.kind, StatementKind::For { .. }))
}

fn length<'a>(context: &Context<'a>, path: Path<'_, 'a>, array: &'a Expression) -> Option<f64> {
    match &resolved(context, array).kind {
        ExpressionKind::Array(elements) => Some(elements.len() as f64),
        ExpressionKind::NewArray(sizes) => numbers(context, path, &sizes[0])?.only(),
        _ => card_limit(context, array).map(|(count, _)| count as f64),
    }
}

/// `for (...; i <= length(a); ...) a[i]`
fn past_the_end<'a>(context: &Context<'a>, statement: &'a Statement) -> Option<Diagnostic> {
    let StatementKind::For {
        condition: Some(condition),
        body,
        ..
    } = &statement.kind
    else {
        return None;
    };
    let ExpressionKind::Binary {
        operator: BinaryOperator::LessOrEqual,
        at,
        left,
        right,
    } = &condition.kind
    else {
        return None;
    };
    let (_, [array]) = context
        .library_call(right)
        .filter(|it| matches!(it.0.name, "length" | "size"))?
    else {
        return None;
    };
    let is_same =
        |one: &Expression, other: &Expression| context.text(one.span) == context.text(other.span);
    let body = Part::Statement(body);
    let indexes = body.has_expression(|kind| matches!(kind, ExpressionKind::Index(base, key) if is_same(base, array) && is_same(key, left)));
    let is_counter = |part: Part| {
        part.expression().is_some_and(|it| matches!(&it.kind, ExpressionKind::Binary { left: side, .. } if is_same(side, left)))
    };
    let is_guarded = body.has(&|part| {
        part.conditions()
            .into_iter()
            .any(|it| Part::Expression(it).has(&is_counter))
    });
    let (counter, array) = (context.quote(left.span), context.quote(array.span));
    let hint = Diagnostic::hint(
        *at,
        format!("in the last pass, `{array}[{counter}]` is past the end"),
    );
    let help = format!(
        "elements are counted from 0: write `{counter} < {}`",
        context.quote(right.span)
    );
    (indexes && !is_guarded).then(|| hint.help(help).edit(*at, "<"))
}
