//! Goes through syntax trees, showing each part with those around it.

use crate::languages::ipl::syntax::ast::{Expression, ExpressionKind, Statement, StatementKind};

/// A long sum is a deep tree, and looking all the way out from each term would be slow.
const FARTHEST: usize = 100;

#[derive(Clone, Copy)]
pub enum Part<'a> {
    Statement(&'a Statement),
    Expression(&'a Expression),
}

/// A part, after all that enclose it.
#[derive(Clone, Copy)]
pub struct Path<'p, 'a>(&'p [Part<'a>]);

pub fn walk<'a>(trees: &[&'a [Statement]], visit: &mut dyn FnMut(Path<'_, 'a>)) {
    for statement in trees.iter().copied().flatten() {
        descend(Part::Statement(statement), &mut Vec::new(), visit);
    }
}

fn descend<'a>(part: Part<'a>, path: &mut Vec<Part<'a>>, visit: &mut dyn FnMut(Path<'_, 'a>)) {
    path.push(part);
    visit(Path(path));
    (part.inner().into_iter()).for_each(|inner| descend(inner, path, visit));
    path.pop();
}

impl<'p, 'a> Path<'p, 'a> {
    pub fn part(self) -> Part<'a> {
        self.0[self.0.len() - 1]
    }

    pub fn parent(self) -> Option<Path<'p, 'a>> {
        (self.0.len() > 1).then(|| Path(&self.0[..self.0.len() - 1]))
    }

    pub fn expression(self) -> Option<&'a Expression> {
        self.part().expression()
    }

    pub fn statement(self) -> Option<&'a Statement> {
        self.part().statement()
    }

    /// The parts around it, innermost first.
    pub fn around(self) -> impl Iterator<Item = Part<'a>> {
        self.0.iter().rev().skip(1).take(FARTHEST).copied()
    }

    /// The innermost method around it.
    pub fn method(self) -> Option<&'a Expression> {
        let mut expressions = self.around().filter_map(Part::expression);
        expressions.find(|it| matches!(it.kind, ExpressionKind::Method(_)))
    }

    /// Whether it is an expression whose value nothing takes.
    pub fn is_dropped(self) -> bool {
        let (Some(own), Some(parent)) =
            (self.expression(), self.parent().and_then(Path::statement))
        else {
            return false;
        };
        match &parent.kind {
            StatementKind::For { update, .. } => update.iter().any(|it| it.span == own.span),
            kind => matches!(kind, StatementKind::Expression(_)),
        }
    }

    /// Whether it is the left side of an `=`.
    pub fn is_assigned(self) -> bool {
        let parent = self.parent().and_then(Path::expression).map(|it| &it.kind);
        matches!((parent, self.expression()), (Some(ExpressionKind::Assign { target, operator: None, .. }), Some(own))
            if target.span == own.span)
    }

    /// The call of which it is the method, and its arguments.
    pub fn call(self) -> Option<(&'a Expression, &'a [Expression])> {
        let (own, parent) = (self.expression()?, self.parent()?.expression()?);
        match &parent.kind {
            ExpressionKind::Call(callee, arguments) if callee.span == own.span => {
                Some((parent, arguments))
            }
            _ => None,
        }
    }
}

impl<'a> Part<'a> {
    pub fn expression(self) -> Option<&'a Expression> {
        match self {
            Part::Expression(expression) => Some(expression),
            Part::Statement(_) => None,
        }
    }

    pub fn statement(self) -> Option<&'a Statement> {
        match self {
            Part::Statement(statement) => Some(statement),
            Part::Expression(_) => None,
        }
    }

    /// Whether `test` holds for it or for anything inside it.
    pub fn has(self, test: &impl Fn(Part<'a>) -> bool) -> bool {
        test(self) || self.inner().into_iter().any(|inner| inner.has(test))
    }

    pub fn has_expression(self, test: impl Fn(&'a ExpressionKind) -> bool) -> bool {
        self.has(&|part| part.expression().is_some_and(|it| test(&it.kind)))
    }

    /// Whether it calls or assigns.
    pub fn has_effects(self) -> bool {
        use ExpressionKind::{Arrow, Assign, Call, Step};
        self.has_expression(|kind| {
            matches!(kind, Call(..) | Assign { .. } | Step { .. } | Arrow(..))
        })
    }

    /// Whether it has a statement that may leave a loop, or skip the rest of a pass.
    pub fn has_jump(self) -> bool {
        use StatementKind::{Break, Continue, Return};
        self.has(&|part| {
            part.statement()
                .is_some_and(|it| matches!(it.kind, Break(_) | Continue(_) | Return(_)))
        })
    }

    /// The lists of statements directly in it.
    pub fn lists(self) -> Vec<&'a [Statement]> {
        match (
            self.statement().map(|it| &it.kind),
            self.expression().map(|it| &it.kind),
        ) {
            (Some(StatementKind::Block(body)), _) => vec![body],
            (Some(StatementKind::Switch { cases, .. }), _) => {
                cases.iter().map(|case| &case.body[..]).collect()
            }
            (_, Some(ExpressionKind::Method(method))) => vec![&method.body],
            _ => Vec::new(),
        }
    }

    /// The expressions that decide whether the rest of it runs.
    pub fn conditions(self) -> Vec<&'a Expression> {
        use {ExpressionKind as E, StatementKind as S};
        match (
            self.statement().map(|it| &it.kind),
            self.expression().map(|it| &it.kind),
        ) {
            (Some(S::If { arms, .. }), _) => arms.iter().map(|arm| &arm.0).collect(),
            (Some(S::While { condition, .. } | S::Do { condition, .. }), _) => vec![condition],
            (Some(S::For { condition, .. }), _) => condition.iter().collect(),
            (Some(S::Switch { subject, .. }), _) => vec![subject],
            (_, Some(E::Conditional(test, ..) | E::And(test, _) | E::Or(test, _))) => vec![test],
            _ => Vec::new(),
        }
    }

    fn inner(self) -> Vec<Part<'a>> {
        let (expressions, statements) = match self {
            Part::Statement(statement) => inside(statement),
            Part::Expression(expression) => (operands(expression), Vec::new()),
        };
        let statements = statements
            .into_iter()
            .chain(self.lists().into_iter().flatten());
        (expressions.into_iter().map(Part::Expression))
            .chain(statements.map(Part::Statement))
            .collect()
    }
}

/// All but what [`Part::lists`] gives.
fn inside(statement: &Statement) -> (Vec<&Expression>, Vec<&Statement>) {
    use StatementKind::*;
    match &statement.kind {
        Empty | Break(_) | Continue(_) | Return(None) | Block(_) => Default::default(),
        Expression(value) | Return(Some(value)) => (vec![value], Vec::new()),
        Declare(all) => (all.iter().flat_map(|it| &it.value).collect(), Vec::new()),
        If { arms, otherwise } => (
            arms.iter().map(|arm| &arm.0).collect(),
            arms.iter()
                .map(|arm| &arm.1)
                .chain(otherwise.as_deref())
                .collect(),
        ),
        While {
            condition, body, ..
        }
        | Do {
            condition, body, ..
        }
        | Synchronized {
            lock: condition,
            body,
        } => (vec![condition], vec![body]),
        For {
            start,
            condition,
            update,
            body,
            ..
        } => (
            condition.iter().chain(update).collect(),
            start.iter().chain([&**body]).collect(),
        ),
        Switch { subject, cases } => (
            [subject]
                .into_iter()
                .chain(cases.iter().flat_map(|case| &case.label))
                .collect(),
            Vec::new(),
        ),
    }
}

fn operands(expression: &Expression) -> Vec<&Expression> {
    use ExpressionKind::*;
    match &expression.kind {
        Null | Boolean(_) | Int(_) | Float(_) | String(_) | Name(_) | Capture(_) | This
        | Method(_) => Vec::new(),
        Array(items) | NewArray(items) => items.iter().collect(),
        Environment(pairs) => pairs.iter().map(|pair| &pair.1).collect(),
        Member(operand, _)
        | Unary(_, operand)
        | Step {
            target: operand, ..
        } => vec![operand],
        Call(callee, arguments) => [&**callee].into_iter().chain(arguments).collect(),
        Index(left, right)
        | Binary { left, right, .. }
        | And(left, right)
        | Or(left, right)
        | Arrow(left, right)
        | Assign {
            target: left,
            value: right,
            ..
        } => vec![left, right],
        Conditional(test, yes, no) => vec![test, yes, no],
    }
}
