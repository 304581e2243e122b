//! Values that go to a variable or a member other than the one that was meant.

use super::Context;
use super::names::named;
use super::walk::{Part, Path};
use crate::languages::ipl::syntax::ast::{ExpressionKind, StatementKind};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;
use crate::text::spelling::{is_sibling, nearest};

/// Each search goes through all the program's names.
const MOST_SEARCHES: usize = 200;

pub fn check(context: &Context) -> Vec<Diagnostic> {
    let mut searches = 0..MOST_SEARCHES;
    context.find(|path| {
        unread_target(context, path, &mut searches).or_else(|| hidden_global(context, path))
    })
}

fn unread_target(
    context: &Context,
    path: Path,
    searches: &mut impl Iterator,
) -> Option<Diagnostic> {
    let names = &context.names;
    let (name, span) = named(path.expression().filter(|_| path.is_assigned())?)?;
    if names.is_read(name) || names.definitions(name).iter().any(|it| !it.is_assignment) {
        return None;
    }
    searches.next()?;
    let known = names.defined().filter(|other| !is_sibling(name, other));
    let is_used = |other: &&str| {
        names.is_read(other) || names.definitions(other).iter().any(|it| !it.is_assignment)
    };
    let (meant, is_certain) = nearest(name, known.filter(is_used))?;
    let hint = Diagnostic::hint(
        span,
        format!("this makes a new `{name}`, which nothing reads"),
    );
    let hint = hint.help(format!("did you mean `{meant}`?"));
    Some(if is_certain {
        hint.edit(span, meant)
    } else {
        hint
    })
}

/// `var score = 0;` in a method that was meant to reset the game's `score`.
fn hidden_global(context: &Context, path: Path) -> Option<Diagnostic> {
    let statement = path.statement()?;
    let StatementKind::Declare(all) = &statement.kind else {
        return None;
    };
    let ([one], method) = (&all[..], path.method()?) else {
        return None;
    };
    let name = one.name.text.as_str();
    let value = one
        .value
        .as_ref()
        .filter(|it| !one.is_final && !matches!(it.kind, ExpressionKind::Method(_)))?;
    let is_later = |span: &Span| {
        span.file == value.span.file && (value.span.end..method.span.end).contains(&span.start)
    };
    let global = context
        .names
        .definitions(name)
        .iter()
        .find(|it| it.is_top_level)?;
    let shares_scope = |kind: &ExpressionKind| match kind {
        ExpressionKind::Name(name) => matches!(name.as_str(), "super" | "source"),
        kind => matches!(kind, ExpressionKind::This),
    };
    let is_looping = |part: Part| {
        part.statement()
            .is_some_and(|it| matches!(it.kind, StatementKind::For { .. }))
    };
    if context.names.reads(name).iter().any(is_later)
        || path.around().next().is_some_and(is_looping)
        || Part::Expression(method).has_expression(shares_scope)
    {
        return None;
    }
    let message =
        format!("`var` makes a second `{name}` for this method alone, which nothing reads");
    let hint =
        Diagnostic::hint(one.name.span, message).label(global.span, "this one keeps its value");
    let keyword = statement.span.to(one.name.span.before());
    Some(
        hint.help(format!(
            "to change the outer one, leave out `var`: `{name} = {};`",
            context.quote(value.span)
        ))
        .edit(keyword, ""),
    )
}
