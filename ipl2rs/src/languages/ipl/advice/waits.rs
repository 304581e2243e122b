//! Waiting inside a handler, while which no frame can come.

use ipl_rt::internal::facts::Limit;
use rustc_hash::FxHashMap;

use super::Context;
use super::idle::is_endless;
use super::names::named;
use super::values::numbers;
use super::walk::{Part, Path, walk};
use crate::languages::ipl::ir::HANDLERS;
use crate::languages::ipl::syntax::ast::{Expression, ExpressionKind, StatementKind};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

const FRAME_MILLISECONDS: f64 = 40.0;

pub fn check(context: &Context) -> Vec<Diagnostic> {
    let reached = reached_methods(context);
    context.find(|path| {
        let hint = match path.part() {
            Part::Expression(call) => wait(context, path, call),
            Part::Statement(_) => waiting_loop(context, path),
        }?;
        let (handler, span) = reached.get(&path.method()?.span)?;
        let message = hint.message.replace("HANDLER", handler);
        Some(Diagnostic { message, ..hint }.label(*span, "the console calls this for each frame"))
    })
}

/// The methods that a handler may run, with its name and place.
fn reached_methods(context: &Context) -> FxHashMap<Span, (&'static str, Span)> {
    let mut callees: FxHashMap<Span, Vec<Span>> = FxHashMap::default();
    walk(&context.trees, &mut |path| {
        if let Some(call) = path
            .expression()
            .filter(|it| matches!(it.kind, ExpressionKind::Call(..)))
            && let Some(method) = path.method()
        {
            callees
                .entry(method.span)
                .or_default()
                .extend(context.knowledge.callees(call.span));
        }
    });
    let mut reached = FxHashMap::default();
    for handler in HANDLERS {
        for definition in context
            .names
            .definitions(handler)
            .iter()
            .filter(|it| it.is_top_level || it.is_assignment)
        {
            let aliased = definition
                .value
                .and_then(named)
                .and_then(|(name, _)| context.names.value(name));
            let mut pending: Vec<Span> = aliased
                .or(definition.value)
                .map(|it| it.span)
                .into_iter()
                .collect();
            while let Some(method) = pending.pop() {
                reached.entry(method).or_insert((handler, definition.span));
                pending.extend(callees.remove(&method).unwrap_or_default());
            }
        }
    }
    reached
}

fn wait<'a>(context: &Context<'a>, path: Path<'_, 'a>, call: &'a Expression) -> Option<Diagnostic> {
    let (signature, [time]) = context.library_call(call)? else {
        return None;
    };
    let [Some(Limit::Wait(unit))] = *signature.limits else {
        return None;
    };
    let milliseconds = numbers(context, path, time).map_or(1000.0, |it| it.most * f64::from(unit));
    let frames = (milliseconds / FRAME_MILLISECONDS).ceil().max(1.0);
    let hint = Diagnostic::hint(
        call.span,
        format!(
            "`{}` does not wait while `HANDLER` is running",
            signature.name
        ),
    );
    Some(hint.help(format!(
        "count frames instead: with `var delay = 0;` at the top level, write `delay = {frames};` here, and start the \
         handler with `if (delay > 0) {{ delay--; return; }}`"
    )))
}

fn waiting_loop<'a>(context: &Context<'a>, path: Path<'_, 'a>) -> Option<Diagnostic> {
    let statement = path.statement().filter(|it| {
        matches!(
            it.kind,
            StatementKind::While { .. } | StatementKind::Do { .. } | StatementKind::For { .. }
        )
    })?;
    let reads_keys = |part: Part<'a>| {
        let call = part.expression().and_then(|it| context.library_call(it));
        call.is_some_and(|(signature, _)| {
            matches!(signature.name, "readCtrlOne" | "readCtrlTwo" | "readButton")
        })
    };
    let polls = path
        .part()
        .conditions()
        .into_iter()
        .any(|it| Part::Expression(it).has(&reads_keys));
    let hint = Diagnostic::hint(
        statement.span.first(2),
        "no picture is drawn while this loop keeps `HANDLER` from returning",
    );
    (polls || is_endless(statement)).then(|| {
        hint.help(
            "the handler is itself repeated, 25 times a second: test with `if`, and let it return",
        )
    })
}
