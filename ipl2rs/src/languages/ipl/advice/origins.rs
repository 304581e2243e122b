//! Failures whose cause lies where a variable was declared or got its value.

use super::Context;
use super::habits::Rewording;
use super::knowledge::Sort;
use super::names::named;
use super::walk::{Path, walk};
use crate::languages::ipl::syntax::ast::{
    BinaryOperator, Expression, ExpressionKind, Statement, StatementKind,
};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

/// `var score;`, and then only `score++`.
pub fn check(context: &Context) -> Vec<Diagnostic> {
    let mut has_computed_store = false;
    walk(&context.trees, &mut |path| {
        if let Some(ExpressionKind::Index(owner, _)) = path.expression().map(|it| &it.kind) {
            let is_array = context.knowledge.sort(owner.span) == Some(Sort::Array);
            has_computed_store |= path.is_assigned() && !is_array;
        }
    });
    if has_computed_store {
        return Vec::new();
    }
    context.find(|path| never_given(context, path))
}

fn never_given<'a>(context: &Context<'a>, path: Path<'_, 'a>) -> Option<Diagnostic> {
    let own = path.expression()?;
    let ExpressionKind::Name(name) = &own.kind else {
        return None;
    };
    let needs_number = match &path.parent()?.expression()?.kind {
        ExpressionKind::Step { .. } => true,
        ExpressionKind::Assign {
            operator, value, ..
        } => value.span != own.span && is_arithmetic(context, operator.as_ref()?, value),
        ExpressionKind::Binary {
            operator,
            left,
            right,
            ..
        } => is_arithmetic(
            context,
            operator,
            if left.span == own.span { right } else { left },
        ),
        ExpressionKind::Call(..) => (context.library_call(path.parent()?.expression()?))
            .is_some_and(|(signature, _)| !signature.limits.is_empty()),
        _ => false,
    };
    let declared = context.names.without_value(name).filter(|_| needs_number)?;
    let hint = Diagnostic::hint(declared, format!("`{name}` is never given a first value"));
    Some(
        hint.label(own.span, "so this has nothing to work with")
            .help(format!("declare it with one, as in `var {name} = 0;`")),
    )
}

fn is_arithmetic(context: &Context, operator: &BinaryOperator, other: &Expression) -> bool {
    match operator {
        BinaryOperator::Equal | BinaryOperator::NotEqual => false,
        BinaryOperator::Add => context.knowledge.sort(other.span) == Some(Sort::Number),
        _ => true,
    }
}

impl<'a> Rewording<'_, 'a> {
    /// `lives = "5";`, which fails wherever `lives` is counted.
    pub fn quoted_number(&mut self, path: Path<'_, 'a>, own: &'a Expression) -> Option<Diagnostic> {
        let update = path.parent()?.expression().filter(|it| {
            matches!(
                it.kind,
                ExpressionKind::Step { .. }
                    | ExpressionKind::Assign {
                        operator: Some(_),
                        ..
                    }
            )
        });
        let place = (self.warned_place(path, own)).or(update.map(|it| it.span))?;
        if !self.warnings.get(&place)?[0].message.contains("a number") {
            return None;
        }
        let (literal, digits) = in_quotes(self.context, own)?;
        let message = format!("between quotes, `{digits}` is a string and not a number");
        let hint = Diagnostic::hint(literal, message)
            .help(format!("write `{digits}`, without them"))
            .edit(literal, digits);
        Some(self.replace(&[place], hint))
    }

    /// `fall();` for `rock.fall();`.
    pub fn member_without_object(&mut self, own: &Expression, name: &str) -> Option<Diagnostic> {
        let warning = self.warnings.get(&own.span)?.first()?;
        let [definition] = self.context.names.definitions(name) else {
            return None;
        };
        let ExpressionKind::Method(maker) = &definition.holder?.kind else {
            return None;
        };
        let gives_this = |it: &Statement| matches!(&it.kind, StatementKind::Return(Some(value)) if value.kind == ExpressionKind::This);
        if !warning.help.as_ref()?.starts_with("to share it") || !gives_this(maker.body.last()?) {
            return None;
        }
        let maker = &maker.name.as_ref()?.text;
        let hint = Diagnostic::hint(own.span, warning.message.clone())
            .label(definition.span, format!("each `{maker}` has its own"))
            .help(format!(
                "say whose it is: after `var one = {maker}(...);`, it is `one.{name}`"
            ));
        Some(self.replace(&[own.span], hint))
    }

    /// `card = 5;` for `card[0] = 5;`.
    pub fn final_array(&mut self, target: &Expression, value: &Expression) -> Option<Diagnostic> {
        let context = self.context;
        let warning = self.warnings.get(&target.span)?.first()?;
        let name = named(target)?.0;
        let first = context.names.definitions(name).first()?.value?;
        let sorts = [first, value].map(|it| context.knowledge.sort(it.span));
        if !warning.message.contains("is final") || sorts != [Some(Sort::Array), Some(Sort::Number)]
        {
            return None;
        }
        let better = warning.clone().help(format!(
            "it is an array: to change one element, write `{name}[0] = {};`",
            context.quote(value.span)
        ));
        Some(self.replace(&[target.span], better))
    }
}

/// The place and text of a number in quotes, which the string `own` is or was given.
pub fn in_quotes<'a>(context: &Context<'a>, own: &'a Expression) -> Option<(Span, &'a str)> {
    (context.knowledge.sort(own.span)).filter(|&sort| sort == Sort::Text)?;
    let definitions = named(own).map_or(&[][..], |it| context.names.definitions(it.0));
    let mut values = (definitions.iter().filter_map(|it| it.value)).chain([own]);
    values.find_map(|value| match &value.kind {
        ExpressionKind::String(text) if is_number(text) => Some((value.span, text.as_str())),
        _ => None,
    })
}

/// Whether it means the same without quotes. A leading 0 would make it octal.
fn is_number(text: &str) -> bool {
    let plain = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = plain.split_once('.').unwrap_or((plain, "0"));
    let is_digits =
        |it: &str| (1..=9).contains(&it.len()) && it.bytes().all(|it| it.is_ascii_digit());
    is_digits(whole) && is_digits(fraction) && (whole == "0" || !whole.starts_with('0'))
}
