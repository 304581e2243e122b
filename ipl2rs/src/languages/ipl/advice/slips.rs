//! Small omissions whose effect shows far from them, or not at all.

use super::Context;
use super::values::{card_limit, is_long};
use super::walk::{Part, Path};
use crate::languages::ipl::ir::HANDLERS;
use crate::languages::ipl::syntax::ast::{
    BinaryOperator, Expression, ExpressionKind, Statement, StatementKind,
};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

pub fn check(context: &Context) -> Vec<Diagnostic> {
    context.find(|path| match path.part() {
        Part::Statement(statement) => swallowed_by_return(context, statement)
            .or_else(|| reset_each_frame(context, path, statement))
            .or_else(|| keys_read_once(context, path, statement)),
        Part::Expression(expression) => no_result(context, path, expression)
            .or_else(|| unsaved_card(context, expression))
            .or_else(|| power(context, expression)),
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
    let ExpressionKind::Index(card, _) = &target.kind else {
        return None;
    };
    card_limit(context, card).filter(|_| !context.names.is_read("memCardSave"))?;
    let hint = Diagnostic::hint(
        target.span,
        "this changes a copy of the memory card, which nothing saves",
    );
    Some(hint.help(format!(
        "after it, call `memCardSave({});`",
        context.quote(card.span)
    )))
}

/// `vbi() { var x = 0; x++; ... }`
fn reset_each_frame(context: &Context, path: Path, statement: &Statement) -> Option<Diagnostic> {
    use ExpressionKind::{Assign, Float, Int, Method, Name, Step};
    let (StatementKind::Declare(all), Method(method)) =
        (&statement.kind, &path.parent()?.expression()?.kind)
    else {
        return None;
    };
    let handler = method.name.as_ref()?.text.as_str();
    if !HANDLERS.contains(&handler) || is_long(statement.span.to(method.body.last()?.span)) {
        return None;
    }
    let mut numbers = all.iter().filter(|one| {
        (one.value.as_ref()).is_some_and(|value| matches!(value.kind, Int(_) | Float(_)))
    });
    numbers.find_map(|one| {
        let name = &one.name.text;
        let is_own = |kind: &ExpressionKind| matches!(kind, Name(own) if own == name);
        let changes = |kind: &ExpressionKind| matches!(kind, Assign { target, .. } | Step { target, .. } if is_own(&target.kind));
        let mut later = method.body.iter().skip_while(|it| it.span <= statement.span);
        let StatementKind::Expression(first_use) =
            &later.find(|it| Part::Statement(it).has_expression(is_own))?.kind
        else {
            return None;
        };
        let steps = match &first_use.kind {
            Assign { operator: None, value, .. } => Part::Expression(value).has_expression(is_own),
            _ => true,
        };
        if !changes(&first_use.kind) || !steps || later.any(|it| Part::Statement(it).has_expression(changes)) {
            return None;
        }
        let start = context.quote(one.value.as_ref()?.span);
        let message = format!("`{name}` starts again from {start} in each frame");
        let hint = Diagnostic::hint(one.name.span, message).label(first_use.span, "so this never adds up");
        Some(hint.help(format!("move `var {name} = {start};` out of `{handler}`, to the top level")))
    })
}

/// `var keys = readCtrlOne();` at the top level, for a handler to test.
fn keys_read_once<'a>(
    context: &Context<'a>,
    path: Path<'_, 'a>,
    statement: &'a Statement,
) -> Option<Diagnostic> {
    let (StatementKind::Declare(all), None) = (&statement.kind, path.parent()) else {
        return None;
    };
    all.iter().find_map(|one| {
        let (name, names) = (&one.name.text, &context.names);
        let call = names.value(name).filter(|_| one.value.is_some())?;
        let reader = context.library_call(call)?.0.name;
        let handler = names.value("vbi")?.span;
        let is_inside = |read: &Span| {
            read.file == handler.file && (handler.start..handler.end).contains(&read.start)
        };
        let message = "this reads the keys once, when the program starts";
        let help =
            format!("move `var {name} = {reader}();` into `vbi`, so that each frame reads them");
        (matches!(reader, "readCtrlOne" | "readCtrlTwo")
            && names.reads(reader).len() == 1
            && names.reads(name).iter().any(is_inside))
        .then(|| Diagnostic::hint(call.span, message).help(help))
    })
}

/// Nobody who means to flip bits starts with a decimal 2 or 10.
fn power(context: &Context, expression: &Expression) -> Option<Diagnostic> {
    let ExpressionKind::Binary {
        operator: BinaryOperator::BitXor,
        at,
        left,
        right,
    } = &expression.kind
    else {
        return None;
    };
    let (base, exponent) = (context.text(left.span), context.quote(right.span));
    let is_decimal = matches!(right.kind, ExpressionKind::Int(_)) && !exponent.starts_with('0');
    let hint = Diagnostic::hint(*at, "`^` flips bits, and does not raise to a power");
    (matches!(base, "2" | "10") && is_decimal)
        .then(|| hint.help(format!("write `pow({base}, {exponent})`")))
}
