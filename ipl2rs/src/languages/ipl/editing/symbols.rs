//! The outline of one file: its globals and methods, and the members of its constructors.

use super::Sort;
use crate::languages::ipl::syntax::ast::{
    Expression, ExpressionKind, Name, Statement, StatementKind,
};
use crate::languages::ipl::syntax::recover;
use crate::text::sources::{FileId, Span};

pub struct Symbol {
    pub name: Name,
    pub sort: Sort,
    /// With its value or body.
    pub whole: Span,
    pub children: Vec<Symbol>,
}

pub fn symbols(file: FileId, text: &str) -> Vec<Symbol> {
    declared_in(&recover(file, text), true)
}

fn declared_in(statements: &[Statement], lists_variables: bool) -> Vec<Symbol> {
    let mut symbols: Vec<Symbol> = Vec::new();
    for statement in statements {
        match &statement.kind {
            StatementKind::Declare(all) => {
                symbols.extend(
                    all.iter()
                        .map(|it| symbol(&it.name, it.is_final, it.value.as_ref())),
                );
            }
            StatementKind::Expression(Expression {
                kind:
                    ExpressionKind::Assign {
                        target,
                        operator: None,
                        value,
                    },
                ..
            }) => {
                if let ExpressionKind::Name(text) = &target.kind
                    && !text.is_empty()
                    && symbols.iter().all(|known| known.name.text != *text)
                {
                    let (text, span) = (text.clone(), target.span);
                    symbols.push(symbol(&Name { text, span }, false, Some(value)));
                }
            }
            _ => {}
        }
    }
    symbols.retain(|it| lists_variables || matches!(it.sort, Sort::Method | Sort::Constructor));
    symbols
}

fn symbol(name: &Name, is_final: bool, value: Option<&Expression>) -> Symbol {
    let (sort, children) = match value.map(|value| &value.kind) {
        Some(ExpressionKind::Method(method)) if method.body.iter().any(returns_this) => {
            (Sort::Constructor, declared_in(&method.body, true))
        }
        Some(ExpressionKind::Method(method)) => (Sort::Method, declared_in(&method.body, false)),
        _ if is_final => (Sort::Constant, Vec::new()),
        _ => (Sort::Variable, Vec::new()),
    };
    Symbol {
        name: name.clone(),
        sort,
        whole: value.map_or(name.span, |value| name.span.to(value.span)),
        children,
    }
}

fn returns_this(statement: &Statement) -> bool {
    let StatementKind::Return(Some(value)) = &statement.kind else {
        return false;
    };
    match &value.kind {
        ExpressionKind::Arrow(left, _) => left.kind == ExpressionKind::This,
        kind => *kind == ExpressionKind::This,
    }
}
