//! Text that does not show the value that it was meant to.

use super::Context;
use super::values::card_limit;
use super::walk::Path;
use crate::languages::ipl::syntax::ast::{BinaryOperator, Expression, ExpressionKind};
use crate::text::diagnostic::Diagnostic;

pub fn check(context: &Context) -> Vec<Diagnostic> {
    context.find(|path| {
        let own = path.expression()?;
        match &own.kind {
            ExpressionKind::String(_) => {
                placeholders(context, own).filter(|_| shown_by(context, path).is_some())
            }
            ExpressionKind::Name(name) => {
                let (count, _) = card_limit(context, own)?;
                let message = format!("this shows all {count} numbers of the card");
                let help = format!("take one, as in `{name}[0]`");
                (shown_by(context, path)? == "showAt")
                    .then(|| Diagnostic::hint(own.span, message).help(help))
            }
            _ => None,
        }
    })
}

/// The method that shows the expression at `path`, alone or joined to others.
fn shown_by<'a>(context: &Context<'a>, path: Path<'_, 'a>) -> Option<&'static str> {
    let is_sum = |it: &Expression| matches!(it.kind, ExpressionKind::Binary { operator, .. } if operator == BinaryOperator::Add);
    let mut around = path.around().map(|part| part.expression());
    let call = around.find(|it| !it.is_some_and(is_sum))??;
    let name = context.library_call(call)?.0.name;
    matches!(name, "print" | "showAt").then_some(name)
}

/// The `${score}` of JavaScript, or the `{score}` of Python.
fn placeholders(context: &Context, literal: &Expression) -> Option<Diagnostic> {
    let source = context.quote(literal.span);
    let mut rest = source.strip_prefix('"')?.strip_suffix('"')?;
    let (mut parts, mut first) = (Vec::new(), None);
    while let Some((before, after)) = rest.split_once('{') {
        let (code, after) = after.split_once('}')?;
        let is_in_name = |it: char| it.is_ascii_alphanumeric() || it == '_';
        let name = code.split(|it| !is_in_name(it)).next()?;
        let is_plain = code
            .chars()
            .all(|it| is_in_name(it) || "[].()".contains(it));
        if !is_plain || context.names.definitions(name).is_empty() {
            return None;
        }
        let before = before.strip_suffix('$').unwrap_or(before);
        // A string between two values keeps `+` from adding them.
        parts.extend([format!("\"{before}\""), code.to_owned()]);
        first = first.or(Some(code));
        rest = after;
    }
    parts.extend((!rest.is_empty()).then(|| format!("\"{rest}\"")));
    let message = format!(
        "inside a string, `{{{}}}` is shown as it is written",
        first?
    );
    let help = format!("join the parts with `+`: `{}`", parts.join(" + "));
    Some(Diagnostic::hint(literal.span, message).help(help))
}

/// Whether it is a string for `printf` or `format`.
pub fn is_format(expression: &Expression) -> bool {
    matches!(&expression.kind, ExpressionKind::String(text)
        if ["%d", "%i", "%s", "%f", "{}"].iter().any(|mark| text.contains(mark)))
}
