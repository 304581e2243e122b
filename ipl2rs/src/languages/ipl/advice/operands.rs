//! Failures that come from an operand or a condition of the wrong type.

use super::habits::{Rewording, enclosed};
use super::idle::{is_method, not_called};
use super::knowledge::Sort;
use super::walk::Path;
use crate::languages::ipl::syntax::ast::{BinaryOperator, Expression, ExpressionKind};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

impl<'a> Rewording<'_, 'a> {
    /// The place of a warning about an operand: itself, or its operator.
    pub fn warned_place(&self, path: Path, own: &Expression) -> Option<Span> {
        let sign = match path.parent()?.expression().map(|it| &it.kind) {
            Some(ExpressionKind::Binary { at, .. }) => Some(*at),
            _ => None,
        };
        let mut places = [Some(own.span), sign].into_iter().flatten();
        places.find(|&span| self.is_warned(span))
    }

    /// A value of the wrong type, where that has a usual cause.
    pub fn operand(&mut self, path: Path<'_, 'a>, own: &'a Expression) -> Option<Diagnostic> {
        let (context, parent) = (self.context, path.parent()?);
        let place = self.warned_place(path, own)?;
        if let ExpressionKind::Assign {
            target,
            operator: None,
            value,
        } = &own.kind
        {
            let gap = target.span.after().to(value.span.before());
            let first = self
                .warnings
                .get(&own.span)?
                .first()
                .filter(|it| it.message.contains("in a condition"))?;
            let sign = Span {
                start: gap.start + context.text(gap).find('=')? as u32,
                ..gap
            }
            .first(1);
            return Some(self.replace(&[own.span], first.clone().edit(sign, "==")));
        }
        if let ExpressionKind::Binary {
            operator:
                BinaryOperator::Less
                | BinaryOperator::LessOrEqual
                | BinaryOperator::Greater
                | BinaryOperator::GreaterOrEqual,
            right,
            ..
        } = &own.kind
            && let Some(ExpressionKind::Binary {
                at,
                left,
                right: last,
                ..
            }) = parent.expression().map(|it| &it.kind)
            && *at == place
            && left.span == own.span
            && context.text(*at).starts_with(['<', '>'])
        {
            let help = format!(
                "write `{} && {} {} {}`",
                context.quote(own.span),
                context.quote(right.span),
                context.text(*at),
                context.quote(last.span)
            );
            return Some(self.replace(
                &[place],
                Diagnostic::hint(place, "comparisons cannot be chained").help(help),
            ));
        }
        let sort = context.knowledge.sort(own.span)?;
        if let Some(ExpressionKind::Binary {
            operator,
            at,
            left,
            right,
        }) = parent.expression().map(|it| &it.kind)
            && *at == place
        {
            let sorts = [left, right].map(|it| context.knowledge.sort(it.span));
            let (sign, code) = (context.text(*at), context.quote(own.span));
            if matches!(operator, BinaryOperator::BitAnd | BinaryOperator::BitOr)
                && sort == Sort::Boolean
                && right.span == own.span
            {
                let hint = Diagnostic::hint(
                    place,
                    format!("`{sign}` works on numbers, and `{code}` is true or false"),
                );
                let hint = match (sorts[0], &own.kind) {
                    (Some(Sort::Number), ExpressionKind::Binary { left: mask, .. }) => {
                        let bits = context.quote(left.span.to(mask.span));
                        hint.help(format!(
                            "comparing comes first, so add parentheses: `({bits})`"
                        ))
                    }
                    (Some(Sort::Boolean) | None, _) => hint
                        .help(format!("write `{sign}{sign}`"))
                        .edit(place.after(), sign),
                    _ => return None,
                };
                return Some(self.replace(&[place], hint));
            }
            if sort == Sort::Array && sorts.contains(&Some(Sort::Number)) {
                let hint = Diagnostic::hint(
                    place,
                    format!("`{sign}` needs a number, and `{code}` is a whole array"),
                );
                let help = format!(
                    "take one element, as in `{code}[0]`, or count them with `length({code})`"
                );
                return Some(self.replace(&[place], hint.help(help)));
            }
        }
        if sort == Sort::Text
            && let Some(ExpressionKind::Binary {
                operator: BinaryOperator::Remainder,
                left,
                right,
                ..
            }) = parent.expression().map(|it| &it.kind)
            && left.span == own.span
        {
            let help = format!(
                "join the parts with `+`, as in `\"Score: \" + {}`",
                enclosed(context.quote(right.span), right)
            );
            let hint = Diagnostic::hint(place, "`%` does not put values into a string").help(help);
            return Some(self.replace(&[place], hint));
        }
        if sort == Sort::Method
            && is_method(context, own)
            && path.call().is_none()
            && !path.is_assigned()
            && self.warnings[&place][0].message.contains("a method")
        {
            return Some(self.replace(&[place], not_called(context, own, false)));
        }
        if sort == Sort::Method && self.warnings[&place][0].message.contains("before `.") {
            let help =
                "an object is the result of a call, to a method that ends with `return this;`";
            return Some(self.warnings.remove(&place)?.swap_remove(0).help(help));
        }
        if sort != Sort::Number
            || !self.warnings[&place][0].message.contains("true or false")
            || place != own.span
        {
            return None;
        }
        let (code, warning) = (
            context.quote(own.span),
            self.warnings.remove(&place)?.swap_remove(0),
        );
        Some(match (&own.kind, parent.expression().map(|it| &it.kind)) {
            (
                ExpressionKind::Int(_) | ExpressionKind::Name(_),
                Some(ExpressionKind::Or(left, _) | ExpressionKind::And(left, _)),
            ) if let ExpressionKind::Binary {
                operator: BinaryOperator::Equal | BinaryOperator::NotEqual,
                at,
                left,
                ..
            } = &left.kind =>
            {
                warning.help(format!(
                    "each side is a whole comparison: write `{} {} {code}`",
                    context.quote(left.span),
                    context.text(*at)
                ))
            }
            (ExpressionKind::Int(0), _) => warning.help("write `false`").edit(own.span, "false"),
            (ExpressionKind::Int(_), _) => warning.help("write `true`").edit(own.span, "true"),
            (_, Some(ExpressionKind::Unary(..))) => {
                warning.help(format!("compare it with 0: `{} == 0`", enclosed(code, own)))
            }
            _ => warning
                .help(format!("compare it with 0: `{} != 0`", enclosed(code, own)))
                .edit(
                    own.span,
                    format!("{} != 0", enclosed(context.text(own.span), own)),
                ),
        })
    }
}
