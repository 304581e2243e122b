//! What a debug build adds: calls that tell the debugger where the program is.
//!
//! ```text
//! f(n) {                f(n) { <enter>("f", this);
//!   if (n < 0) n = 0;     <step>(2, this); if (n < 0) { <reach>(2, this); n = 0; }
//!   return n;             <step>(3, this); return <leave>(n);
//! }                     }
//! ```

use ipl_rt::internal::facts::probe;

use super::Lowerer;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::syntax::ast::{self, StatementKind};
use crate::text::sources::Span;
use crate::unit::Attachment;

impl Lowerer<'_, '_> {
    fn is_probed(&self) -> bool {
        self.unit.options.attachment == Attachment::Debugger
    }

    fn probe(
        &mut self,
        name: &str,
        span: Span,
        arguments: impl FnOnce(&mut Self) -> Vec<Expression>,
    ) -> Expression {
        let name = ExpressionKind::Name(self.program.symbols.intern(name));
        let callee = Box::new(self.node(name, span));
        let call = ExpressionKind::Call(callee, arguments(self));
        let mut call = self.node(call, span);
        // If it is the one that runs out of stack, the error belongs to the method's caller.
        if span == Span::default() {
            call.line = Line::default();
        }
        call
    }

    fn probe_with_this(&mut self, name: &str, first: ExpressionKind, span: Span) -> Expression {
        self.probe(name, span, |lowerer| {
            [first, ExpressionKind::This]
                .map(|it| lowerer.node(it, span))
                .into()
        })
    }

    fn probe_line(&mut self, span: Span, is_step: bool) -> Expression {
        let line = self.unit.sources.program_line(span);
        self.builder.probed_line = line;
        self.unit.steps.extend(is_step.then_some(line));
        let name = if is_step { probe::STEP } else { probe::REACH };
        self.probe_with_this(
            name,
            ExpressionKind::Constant(Constant::Int(line as i32)),
            span,
        )
    }

    /// Only the first statement of a line is a step.
    pub(super) fn probe_statement(&mut self, statement: &ast::Statement) -> Option<Statement> {
        let is_definition = |it: &ast::Declaration| {
            let kind = it.value.as_ref().map(|value| &value.kind);
            matches!(kind, Some(ast::ExpressionKind::Method(method)) if method.name.is_some())
        };
        match &statement.kind {
            _ if !self.is_probed() => None,
            StatementKind::Empty | StatementKind::Block(_) => None,
            // So a breakpoint on a method's first line moves into the method.
            StatementKind::Declare(all) if all.iter().all(is_definition) => None,
            _ => {
                let is_step =
                    self.unit.sources.program_line(statement.span) != self.builder.probed_line;
                Some(Statement::Expression(
                    self.probe_line(statement.span, is_step),
                ))
            }
        }
    }

    /// Each pass of a loop comes back to its test, so even an empty loop can be paused.
    pub(super) fn probe_pass(&mut self, test: Span) -> Option<Expression> {
        self.is_probed().then(|| self.probe_line(test, true))
    }

    pub(super) fn probe_return(
        &mut self,
        value: Option<Expression>,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Option<Expression> {
        match value {
            _ if !self.is_probed() => value,
            Some(value) => Some(self.probe(probe::LEAVE, span, |_| vec![value])),
            None => {
                out.push(self.probe_end(span));
                None
            }
        }
    }

    fn probe_end(&mut self, span: Span) -> Statement {
        let nothing = ExpressionKind::Constant(Constant::Null);
        Statement::Expression(self.probe(probe::LEAVE, span, |it| vec![it.node(nothing, span)]))
    }

    pub(super) fn probe_body(
        &mut self,
        name: &str,
        body: impl FnOnce(&mut Self) -> Vec<Statement>,
    ) -> Vec<Statement> {
        if !self.is_probed() {
            return body(self);
        }
        let (name, span) = (
            ExpressionKind::Text(self.program.symbols.intern(name)),
            Span::default(),
        );
        let mut statements = vec![Statement::Expression(self.probe_with_this(
            probe::ENTER,
            name,
            span,
        ))];
        statements.extend(body(self));
        if !self.builder.is_unreachable {
            statements.push(self.probe_end(span));
        }
        statements
    }
}
