//! Lowers statements, and drops those that cannot be reached.

use super::Lowerer;
use super::scopes::Frequency;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::syntax::ast::{self, StatementKind};
use crate::text::sources::Span;

/// A loop or `switch` that is being lowered.
pub struct Breakable {
    label: Label,
    name: Option<String>,
    is_loop: bool,
    is_broken: bool,
    is_continued: bool,
}

struct LoopSyntax<'a> {
    name: &'a Option<ast::Name>,
    test_before: Option<&'a ast::Expression>,
    body: &'a ast::Statement,
    update: &'a [ast::Expression],
    test_after: Option<&'a ast::Expression>,
    span: Span,
}

impl Lowerer<'_, '_> {
    pub(super) fn statements(&mut self, statements: &[ast::Statement], out: &mut Vec<Statement>) {
        for statement in statements {
            if !self.builder.is_unreachable {
                self.statement(statement, out);
            }
        }
    }

    pub(super) fn list(&mut self, statements: &[ast::Statement]) -> Vec<Statement> {
        let mut out = Vec::new();
        self.statements(statements, &mut out);
        out
    }

    fn body(&mut self, statement: &ast::Statement) -> Vec<Statement> {
        self.list(std::slice::from_ref(statement))
    }

    fn statement(&mut self, statement: &ast::Statement, out: &mut Vec<Statement>) {
        let span = statement.span;
        out.extend(self.probe_statement(statement));
        let lowered = match &statement.kind {
            StatementKind::Empty => return,
            StatementKind::Expression(expression) => {
                if self.inline_source(expression, out) {
                    return;
                }
                let lowered = self.expression(expression);
                if let ExpressionKind::Assign {
                    target,
                    operator: None,
                    ..
                } = &lowered.kind
                    && let ExpressionKind::Name(name) = target.kind
                {
                    self.may_create(name, Some(lowered.node));
                }
                Statement::Expression(lowered)
            }
            StatementKind::Block(statements) => {
                let (scope, body) = self.in_new_scope(|lowerer| lowerer.list(statements));
                Statement::Block(scope, body)
            }
            StatementKind::Declare(declarations) => {
                return out.extend(declarations.iter().map(|next| self.declaration(next)));
            }
            StatementKind::If { arms, otherwise } => self
                .with_frequency(Frequency::AtMostOnce, |lowerer| {
                    lowerer.conditional(arms, otherwise.as_deref())
                }),
            StatementKind::While {
                label,
                condition,
                body,
            } => self.repetition(LoopSyntax {
                name: label,
                test_before: Some(condition),
                body,
                update: &[],
                test_after: None,
                span,
            }),
            StatementKind::Do {
                label,
                body,
                condition,
            } => self.repetition(LoopSyntax {
                name: label,
                test_before: None,
                body,
                update: &[],
                test_after: Some(condition),
                span,
            }),
            StatementKind::For {
                label,
                start,
                condition,
                update,
                body,
            } => {
                let (scope, body) = self.in_new_scope(|lowerer| {
                    let mut out = lowerer.list(start);
                    out.push(lowerer.repetition(LoopSyntax {
                        name: label,
                        test_before: condition.as_ref(),
                        body,
                        update,
                        test_after: None,
                        span,
                    }));
                    out
                });
                Statement::Block(scope, body)
            }
            StatementKind::Switch { subject, cases } => self.switch(subject, cases),
            StatementKind::Break(name) => Statement::Break(self.jump(name, false)),
            StatementKind::Continue(name) => Statement::Continue(self.jump(name, true)),
            StatementKind::Return(value) => {
                let value = value.as_ref().map(|value| self.expression(value));
                let value = self.probe_return(value, span, out);
                self.builder.is_unreachable = true;
                Statement::Return(value)
            }
            StatementKind::Synchronized { lock, body } => {
                let lock = self.expression(lock);
                // What a bare body declares outlives the Rust block that holds the lock.
                let body = self.with_frequency(Frequency::AtMostOnce, |lowerer| lowerer.body(body));
                Statement::Synchronized(lock, body)
            }
        };
        match &lowered {
            Statement::Block(scope, _) => self.program.blocks.push((span, *scope)),
            Statement::Switch(switch) => self.program.blocks.push((span, switch.scope)),
            _ => {}
        }
        out.push(lowered);
    }

    fn declaration(&mut self, declaration: &ast::Declaration) -> Statement {
        let value = declaration.value.as_ref();
        let is_definition = value.is_some_and(
            |value| matches!(&value.kind, ast::ExpressionKind::Method(method) if method.name.is_some()),
        );
        let value = value.map(|value| self.expression(value));
        self.declare(
            &declaration.name,
            value,
            declaration.is_final,
            is_definition,
        )
    }

    fn conditional(
        &mut self,
        arms: &[(ast::Expression, ast::Statement)],
        otherwise: Option<&ast::Statement>,
    ) -> Statement {
        let mut all_leave = true;
        let mut lowered = Vec::new();
        for (condition, body) in arms {
            lowered.push((self.expression(condition), self.body(body)));
            all_leave &= std::mem::take(&mut self.builder.is_unreachable);
        }
        let otherwise = otherwise.map(|body| self.body(body)).unwrap_or_default();
        self.builder.is_unreachable &= all_leave;
        Statement::If {
            arms: lowered,
            otherwise,
        }
    }

    fn open_breakable(&mut self, name: &Option<ast::Name>, is_loop: bool) -> Label {
        self.builder.labels += 1;
        let label = Label(self.builder.labels);
        self.builder.breakables.push(Breakable {
            label,
            name: name.as_ref().map(|name| name.text.clone()),
            is_loop,
            is_broken: false,
            is_continued: false,
        });
        label
    }

    fn close_breakable(&mut self) -> Breakable {
        self.builder.breakables.pop().expect("it was opened")
    }

    fn jump(&mut self, name: &Option<ast::Name>, is_continue: bool) -> Label {
        self.builder.is_unreachable = true;
        let target = (self.builder.breakables.iter_mut())
            .rfind(|target| match name {
                Some(name) => target.name.as_ref() == Some(&name.text),
                None => target.is_loop || !is_continue,
            })
            .expect("the parser checks jumps");
        target.is_continued |= is_continue;
        target.is_broken |= !is_continue;
        target.label
    }

    fn repetition(&mut self, syntax: LoopSyntax) -> Statement {
        self.with_frequency(Frequency::Repeatedly, |lowerer| {
            let start = lowerer.builder.next_node();
            let label = lowerer.open_breakable(syntax.name, true);
            let test_before = syntax.test_before.and_then(|test| lowerer.test(test));
            let body = lowerer.body(syntax.body);
            let jumps = lowerer.close_breakable();
            let (mut update, mut test_after) = (Vec::new(), None);
            if jumps.is_continued || !lowerer.builder.is_unreachable {
                update.extend(
                    lowerer.probe_pass(syntax.test_after.map_or(syntax.span, |it| it.span)),
                );
                update.extend(syntax.update.iter().map(|step| lowerer.expression(step)));
                test_after = syntax.test_after.and_then(|test| lowerer.test(test));
            }
            lowerer.builder.is_unreachable =
                !jumps.is_broken && test_before.is_none() && test_after.is_none();
            Statement::Loop(Box::new(Loop {
                label,
                test_before,
                body,
                update,
                test_after,
                start,
                end: lowerer.builder.next_node(),
                line: lowerer.line(syntax.span),
            }))
        })
    }

    /// `None` for `true`.
    fn test(&mut self, condition: &ast::Expression) -> Option<Expression> {
        (condition.kind != ast::ExpressionKind::Boolean(true)).then(|| self.expression(condition))
    }

    fn switch(&mut self, subject: &ast::Expression, cases: &[ast::Case]) -> Statement {
        let subject = self.expression(subject);
        let label = self.open_breakable(&None, false);
        let (scope, cases) = self.in_new_scope(|lowerer| {
            lowerer.builder.frequency = Frequency::AtMostOnce;
            let lower = |case: &ast::Case| {
                lowerer.builder.is_unreachable = false;
                Case {
                    label: case.label.as_ref().map(|label| lowerer.expression(label)),
                    body: lowerer.list(&case.body),
                    falls_through: !lowerer.builder.is_unreachable,
                }
            };
            cases.iter().map(lower).collect::<Vec<Case>>()
        });
        let has_default = cases.last().is_some_and(|case| case.label.is_none());
        self.builder.is_unreachable &= !self.close_breakable().is_broken && has_default;
        Statement::Switch(Box::new(Switch {
            label,
            subject,
            scope,
            cases,
        }))
    }
}
