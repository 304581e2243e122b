//! Small omissions whose effect shows far from them, or not at all.

use super::Context;
use super::values::card_of;
use super::walk::{Part, Path};
use crate::languages::ipl::syntax::ast::{
    BinaryOperator, Expression, ExpressionKind, Statement, StatementKind,
};
use crate::text::diagnostic::Diagnostic;

pub fn check(context: &Context) -> Vec<Diagnostic> {
    context.find(|path| match path.part() {
        Part::Statement(statement) => {
            swallowed_by_return(context, statement).or_else(|| past_the_end(context, statement))
        }
        Part::Expression(call) => {
            no_result(context, path, call).or_else(|| unsaved_card(context, call))
        }
    })
}

/// A `return` that lacks its `;` takes the next statement for its value.
fn swallowed_by_return(context: &Context, statement: &Statement) -> Option<Diagnostic> {
    let StatementKind::Return(Some(value)) = &statement.kind else {
        return None;
    };
    let text = &context.sources.file(statement.span.file).text;
    let indentation = |offset: u32| {
        let line = text[..offset as usize]
            .rsplit('\n')
            .next()
            .unwrap_or_default();
        line.len() - line.trim_start().len()
    };
    let is_apart = context
        .text(statement.span.to(value.span.before()))
        .contains('\n')
        && indentation(value.span.start) <= indentation(statement.span.start)
        && Part::Expression(value).has_effects();
    let keyword = statement.span.first("return".len());
    let hint = Diagnostic::hint(
        keyword,
        "this `return` has no `;`, so the next statement is its value",
    );
    is_apart.then(|| hint.help("write `return;`").edit(keyword.after(), ";"))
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

fn no_result(context: &Context, path: Path, call: &Expression) -> Option<Diagnostic> {
    let ExpressionKind::Call(callee, _) = &call.kind else {
        return None;
    };
    let is_passed_on = match path.parent()?.part() {
        Part::Statement(parent) => matches!(parent.kind, StatementKind::Return(_)),
        Part::Expression(parent) => matches!(parent.kind, ExpressionKind::Conditional(..)),
    };
    let ExpressionKind::Name(name) = &callee.kind else {
        return None;
    };
    let whole = context
        .names
        .value(name)
        .filter(|_| !path.is_dropped() && !is_passed_on)?;
    let ExpressionKind::Method(method) = &whole.kind else {
        return None;
    };
    if context.names.gives_value(whole.span)
        || !context.knowledge.callees(call.span).eq([whole.span])
    {
        return None;
    }
    let is_method = |part: Part| {
        part.expression()
            .is_some_and(|it| matches!(it.kind, ExpressionKind::Method(_)))
    };
    let help = match method
        .body
        .iter()
        .any(|it| Part::Statement(it).has(&is_method))
    {
        true => format!("to make an object, end `{name}` with `return this;`"),
        false => format!("end `{name}` with `return` and its result"),
    };
    let message = format!("`{name}` returns nothing, but its result is used");
    Some(
        Diagnostic::hint(context.names.definitions(name).first()?.span, message)
            .label(call.span, "here")
            .help(help),
    )
}

fn unsaved_card<'a>(context: &Context<'a>, assignment: &'a Expression) -> Option<Diagnostic> {
    let ExpressionKind::Assign { target, .. } = &assignment.kind else {
        return None;
    };
    let card = card_of(context, target).filter(|_| !context.names.is_read("memCardSave"))?;
    let hint = Diagnostic::hint(
        target.span,
        "this changes a copy of the memory card, which nothing saves",
    );
    Some(hint.help(format!(
        "after it, call `memCardSave({});`",
        context.quote(card.span)
    )))
}
