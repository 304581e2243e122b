//! The values that an expression plainly takes.

use ipl_rt::internal::facts::{Bounds, Limit};

use super::Context;
use super::names::named;
use super::walk::{Part, Path};
use crate::languages::ipl::syntax::ast::{
    BinaryOperator, Expression, ExpressionKind, Statement, StatementKind, UnaryOperator,
};
use crate::text::sources::Span;

/// How many operators and names are followed.
const DEEPEST: usize = 6;
/// In bytes. Longer code is not searched, as that would be repeated for each value in it.
const LONGEST_SEARCHED: u32 = 4000;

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
            Some(part) => Counting::of(part.statement()?)
                .filter(|it| it.name == name)?
                .numbers(|bound| inner(bound)?.only())?,
            None => inner(context.names.value(name)?).filter(|it| it.only().is_some())?,
        },
        _ => return None,
    })
}

/// The innermost part around `path` that may run it only for some values of `name`.
pub fn tester<'a>(path: Path<'_, 'a>, name: &str) -> Option<Part<'a>> {
    let tests = |condition: &Expression| {
        Part::Expression(condition)
            .has_expression(|kind| matches!(kind, ExpressionKind::Name(own) if own == name))
    };
    let decides = |part: &Part| match part.statement().map(|it| &it.kind) {
        Some(StatementKind::If { arms, .. })
            if is_long(arms[0].0.span.to(arms[arms.len() - 1].0.span)) =>
        {
            true
        }
        _ => (part.conditions().into_iter()).any(|it| is_long(it.span) || tests(it)),
    };
    path.around().find(decides)
}

pub fn is_long(span: Span) -> bool {
    span.end - span.start > LONGEST_SEARCHED
}

/// The parts of `for (name = first; name < bound; stepped++) body`.
pub struct Counting<'a> {
    pub name: &'a str,
    pub first: &'a Expression,
    pub test: BinaryOperator,
    pub sign: Span,
    pub bound: &'a Expression,
    pub step: Span,
    pub stepped: &'a Expression,
    pub by: i32,
    pub body: &'a Statement,
}

impl<'a> Counting<'a> {
    pub fn of(statement: &'a Statement) -> Option<Counting<'a>> {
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
        let (
            [step],
            Binary {
                operator,
                at,
                left,
                right,
            },
        ) = (&update[..], &condition.kind)
        else {
            return None;
        };
        let (Name(name), Step { target, by, .. }) = (&left.kind, &step.kind) else {
            return None;
        };
        let first = match &start.first()?.kind {
            StatementKind::Declare(all) if all[0].name.text == *name => all[0].value.as_ref()?,
            StatementKind::Expression(Expression {
                kind:
                    Assign {
                        target,
                        operator: None,
                        value,
                    },
                ..
            }) if target.kind == left.kind => value,
            _ => return None,
        };
        Some(Counting {
            name,
            first,
            test: *operator,
            sign: *at,
            bound: right,
            step: step.span,
            stepped: target,
            by: *by,
            body,
        })
    }

    fn is_counter(&self, expression: &Expression) -> bool {
        matches!(&expression.kind, ExpressionKind::Name(own) if own == self.name)
    }

    pub fn steps_counter(&self) -> bool {
        self.is_counter(self.stepped)
    }

    pub fn body_changes_counter(&self) -> bool {
        use ExpressionKind::{Assign, Step};
        Part::Statement(self.body).has_expression(
            |kind| matches!(kind, Assign { target, .. } | Step { target, .. } if self.is_counter(target)),
        )
    }

    /// The counter's values, if `value` knows those of its ends.
    fn numbers(&self, value: impl Fn(&'a Expression) -> Option<f64>) -> Option<Numbers> {
        let (first, bound) = (
            value(self.first)?,
            value(self.bound).filter(|it| it.fract() == 0.0)?,
        );
        let by = f64::from(self.by);
        let last = match (self.by, self.test) {
            (1, BinaryOperator::Less) | (-1, BinaryOperator::Greater) => bound - by,
            (1, BinaryOperator::LessOrEqual) | (-1, BinaryOperator::GreaterOrEqual) => bound,
            _ => return None,
        };
        let is_plain = !is_long(self.body.span)
            && self.steps_counter()
            && !self.body_changes_counter()
            && !Part::Statement(self.body).has_jump();
        (is_plain && (last - first) * by >= 0.0).then(|| Numbers::between(first, last))
    }
}

/// The number of the card's bytes and their bounds, if `memCardLoad` gave `array`.
pub fn card_limit<'a>(context: &Context<'a>, array: &'a Expression) -> Option<(usize, Bounds)> {
    let (loader, _) = context.library_call(context.names.value(named(array)?.0)?)?;
    match (loader.name, context.predefined("memCardSave")?.limits) {
        ("memCardLoad", &[Some(Limit::Numbers(count, bounds))]) => Some((count, bounds)),
        _ => None,
    }
}
