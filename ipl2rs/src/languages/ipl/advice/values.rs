//! The values that an expression plainly takes.

use super::Context;
use super::names::named;
use super::walk::{Part, Path};
use crate::languages::ipl::syntax::ast::{
    BinaryOperator, Expression, ExpressionKind, Statement, StatementKind, UnaryOperator,
};

/// How many operators and names are followed.
const DEEPEST: usize = 6;

/// Both ends are reached.
#[derive(Clone, Copy)]
pub struct Numbers {
    pub least: f64,
    pub most: f64,
}

impl Numbers {
    fn between(one: f64, other: f64) -> Numbers {
        Numbers {
            least: one.min(other),
            most: one.max(other),
        }
    }

    pub fn only(self) -> Option<f64> {
        (self.least == self.most).then_some(self.least)
    }
}

/// What `expression` gives when the part at `path` runs.
pub fn numbers<'a>(
    context: &Context<'a>,
    path: Path<'_, 'a>,
    expression: &'a Expression,
) -> Option<Numbers> {
    evaluate(context, path, expression, DEEPEST)
}

/// The expression itself, or the only value of the variable that it names.
pub fn resolved<'a>(context: &Context<'a>, expression: &'a Expression) -> &'a Expression {
    named(expression)
        .and_then(|(name, _)| context.names.value(name))
        .unwrap_or(expression)
}

fn evaluate<'a>(
    context: &Context<'a>,
    path: Path<'_, 'a>,
    expression: &'a Expression,
    depth: usize,
) -> Option<Numbers> {
    let inner = |operand| evaluate(context, path, operand, depth.checked_sub(1)?);
    Some(match &expression.kind {
        ExpressionKind::Int(value) => Numbers::between((*value).into(), (*value).into()),
        ExpressionKind::Float(value) => Numbers::between(*value, *value),
        ExpressionKind::Unary(UnaryOperator::Negate, operand) => {
            inner(operand).map(|it| Numbers::between(-it.least, -it.most))?
        }
        ExpressionKind::Binary {
            operator,
            left,
            right,
            ..
        } => {
            let apply: fn(f64, f64) -> f64 = match operator {
                BinaryOperator::Add => |a, b| a + b,
                BinaryOperator::Subtract => |a, b| a - b,
                BinaryOperator::Multiply => |a, b| a * b,
                _ => return None,
            };
            let (left, right) = (inner(left)?, inner(right)?);
            // Two that vary may do so together.
            left.only().or(right.only())?;
            Numbers::between(apply(left.least, right.least), apply(left.most, right.most))
        }
        ExpressionKind::Call(..) => match context.library_call(expression)? {
            (signature, [bound]) if signature.name == "random" => {
                Numbers::between(0.0, inner(bound)?.only()?.trunc() - 1.0)
            }
            _ => return None,
        },
        ExpressionKind::Name(name) => match tester(path, name) {
            Some(part) => counted(part.statement()?, name, |bound| inner(bound)?.only())?,
            None => inner(context.names.value(name)?).filter(|it| it.only().is_some())?,
        },
        _ => return None,
    })
}

/// The innermost part around `path` that runs it only for some values of `name`.
pub fn tester<'a>(path: Path<'_, 'a>, name: &str) -> Option<Part<'a>> {
    let tests = |condition: &Expression| {
        Part::Expression(condition)
            .has_expression(|kind| matches!(kind, ExpressionKind::Name(own) if own == name))
    };
    path.around()
        .find(|part| part.conditions().into_iter().any(tests))
}

/// The values of `name` in `for (name = 0; name < 9; name++)`.
fn counted<'a>(
    statement: &'a Statement,
    name: &str,
    value: impl Fn(&'a Expression) -> Option<f64>,
) -> Option<Numbers> {
    use ExpressionKind::{Assign, Binary, Name, Step};
    let StatementKind::For {
        start,
        condition: Some(condition),
        update,
        body,
        ..
    } = &statement.kind
    else {
        return None;
    };
    let is_counter = |it: &Expression| matches!(&it.kind, Name(own) if own == name);
    let first = match &start.first()?.kind {
        StatementKind::Declare(all) if all[0].name.text == name => all[0].value.as_ref()?,
        StatementKind::Expression(Expression {
            kind:
                Assign {
                    target,
                    operator: None,
                    value,
                },
            ..
        }) if is_counter(target) => value,
        _ => return None,
    };
    let (
        [
            Expression {
                kind: Step { target, by, .. },
                ..
            },
        ],
        Binary {
            operator,
            left,
            right,
            ..
        },
    ) = (&update[..], &condition.kind)
    else {
        return None;
    };
    let (first, bound) = (value(first)?, value(right).filter(|it| it.fract() == 0.0)?);
    let last = match (by, operator) {
        (1, BinaryOperator::Less) | (-1, BinaryOperator::Greater) => bound - f64::from(*by),
        (1, BinaryOperator::LessOrEqual) | (-1, BinaryOperator::GreaterOrEqual) => bound,
        _ => return None,
    };
    let body = Part::Statement(body);
    let is_changed = body.has_expression(
        |kind| matches!(kind, Assign { target, .. } | Step { target, .. } if is_counter(target)),
    );
    let is_plain = is_counter(target) && is_counter(left) && !is_changed && !body.has_jump();
    (is_plain && (last - first) * f64::from(*by) >= 0.0).then(|| Numbers::between(first, last))
}

/// The array of which `target` is an element, if `memCardLoad` gave it.
pub fn card_of<'a>(context: &Context<'a>, target: &'a Expression) -> Option<&'a Expression> {
    let ExpressionKind::Index(array, _) = &target.kind else {
        return None;
    };
    let (loader, _) = context.library_call(context.names.value(named(array)?.0)?)?;
    (loader.name == "memCardLoad").then_some(array)
}
