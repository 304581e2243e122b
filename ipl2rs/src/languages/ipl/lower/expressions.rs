//! Lowers expressions, and notes the names that they use.

use ipl_rt::internal::facts::SIGNATURES;

use super::Lowerer;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::syntax::ast::{self, ExpressionKind as Syntax};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

/// The parser limits nesting, but not a run such as `a.b.c`, of which each link is a level here.
const DEEPEST: usize = 1000;

impl Lowerer<'_, '_> {
    pub(super) fn expression(&mut self, expression: &ast::Expression) -> Expression {
        let span = expression.span;
        if self.depth == DEEPEST {
            let message = format!("this expression is nested more than {DEEPEST} levels deep");
            let error = Diagnostic::error(span, message).help("keep a part of it in a variable");
            self.files.report(self.unit, error);
            return self.node(ExpressionKind::Constant(Constant::Null), span);
        }
        self.depth += 1;
        let kind = self.kind(expression);
        self.depth -= 1;
        let mut lowered = self.node(kind, span);
        // In a run of calls over several lines, each link has its own.
        match (&expression.kind, &lowered.kind) {
            (Syntax::Member(_, name), _) => lowered.line = self.line(name.span),
            (_, ExpressionKind::Call(callee, _)) => lowered.line = callee.line,
            _ => {}
        }
        lowered
    }

    pub(super) fn node(&mut self, kind: ExpressionKind, span: Span) -> Expression {
        use ExpressionKind::{Assign, Call, Step};
        Expression {
            has_calls: matches!(kind, Call(..)) || kind.any_operand(|operand| operand.has_calls),
            has_assignments: matches!(kind, Assign { .. } | Step { .. })
                || kind.any_operand(|operand| operand.has_assignments),
            kind,
            node: self.builder.next_node(),
            line: self.line(span),
            span,
        }
    }

    fn boxed(&mut self, expression: &ast::Expression) -> Box<Expression> {
        Box::new(self.expression(expression))
    }

    fn all(&mut self, expressions: &[ast::Expression]) -> Vec<Expression> {
        expressions.iter().map(|one| self.expression(one)).collect()
    }

    fn kind(&mut self, expression: &ast::Expression) -> ExpressionKind {
        match &expression.kind {
            Syntax::Null => ExpressionKind::Constant(Constant::Null),
            Syntax::Boolean(value) => ExpressionKind::Constant(Constant::Boolean(*value)),
            Syntax::Int(value) => ExpressionKind::Constant(Constant::Int(*value)),
            Syntax::Float(value) => ExpressionKind::Constant(Constant::Float(*value)),
            Syntax::String(text) => {
                let symbol = self.loose_name(text);
                self.strings.insert(symbol);
                ExpressionKind::Text(symbol)
            }
            Syntax::Name(name) if name == "super" && !self.foreseen.binds_super => {
                ExpressionKind::Super
            }
            Syntax::Name(name) => {
                if name == "source" && !self.is_shadowed(name) {
                    self.source_anything();
                }
                self.name(name)
            }
            Syntax::Capture(name) => {
                self.seen.captures.insert(name.clone());
                self.name(&format!("${name}"))
            }
            Syntax::This => ExpressionKind::This,
            Syntax::Array(elements) => ExpressionKind::Array(self.all(elements)),
            Syntax::NewArray(sizes) => ExpressionKind::NewArray(self.all(sizes)),
            Syntax::Environment(entries) => self.environment(entries),
            Syntax::Method(method) => {
                let name = method.name.as_ref().map_or("lambda", |name| &name.text);
                let body = |lowerer: &mut Self| lowerer.list(&method.body);
                let function = self.function(name, ScopeKind::Call, &method.parameters, body);
                ExpressionKind::Method(function)
            }
            Syntax::Member(owner, name) => {
                if name.text == "source" && !self.foreseen.binds_source {
                    self.source_anything();
                }
                self.note_member(&name.text);
                ExpressionKind::Member(self.boxed(owner), self.loose_name(&name.text))
            }
            Syntax::Index(base, key) => {
                let (base, key) = (self.boxed(base), self.boxed(key));
                if let ExpressionKind::Text(name) = key.kind {
                    self.note_member(&String::from(&self.program.symbols[name]));
                }
                ExpressionKind::Index(base, key)
            }
            Syntax::Call(callee, arguments) => {
                ExpressionKind::Call(self.callee(callee, arguments), self.all(arguments))
            }
            Syntax::Unary(operator, operand) => match (operator, &operand.kind) {
                (UnaryOperator::Negate, Syntax::Int(value)) => {
                    ExpressionKind::Constant(Constant::Int(value.wrapping_neg()))
                }
                (UnaryOperator::Negate, Syntax::Float(value)) => {
                    ExpressionKind::Constant(Constant::Float(-value))
                }
                _ => ExpressionKind::Unary(*operator, self.boxed(operand)),
            },
            Syntax::Binary { .. } => self.chain(expression),
            Syntax::And(..) => self.logical(expression, true),
            Syntax::Or(..) => self.logical(expression, false),
            Syntax::Arrow(left, right) => {
                ExpressionKind::Arrow(self.boxed(left), self.boxed(right))
            }
            Syntax::Conditional(test, yes, no) => {
                ExpressionKind::Conditional(Box::new([test, yes, no].map(|it| self.expression(it))))
            }
            Syntax::Assign {
                target,
                operator,
                value,
            } => ExpressionKind::Assign {
                target: self.target(target, operator.is_none()),
                operator: *operator,
                value: self.boxed(value),
            },
            Syntax::Step {
                target,
                by,
                is_prefix,
            } => ExpressionKind::Step {
                target: self.target(target, false),
                by: *by,
                is_prefix: *is_prefix,
            },
        }
    }

    fn note_member(&mut self, name: &str) {
        let handler = HANDLERS.into_iter().find(|handler| *handler == name);
        self.seen.member_handlers.extend(handler);
    }

    fn loose_name(&mut self, text: &str) -> Symbol {
        let symbol = self.program.symbols.intern(text);
        self.loose_names.insert(symbol);
        symbol
    }

    fn is_shadowed(&mut self, name: &str) -> bool {
        let symbol = self.program.symbols.intern(name);
        self.is_declared(symbol)
    }

    fn name(&mut self, text: &str) -> ExpressionKind {
        let symbol = self.program.symbols.intern(text);
        if !self.free_names.contains(&symbol) && !self.is_declared(symbol) {
            self.free_names.insert(symbol);
        }
        if self.free_names.contains(&symbol) {
            let handler = HANDLERS.into_iter().find(|handler| *handler == text);
            self.seen.handlers.extend(handler);
        }
        if text.starts_with("is") || text == "hasName" {
            let function = &mut self.program.functions[self.builder.function];
            function.may_test_types = true;
            function.tests_types |= SIGNATURES
                .iter()
                .any(|it| it.name == text && !it.needs_console);
        }
        ExpressionKind::Name(symbol)
    }

    fn callee(&mut self, callee: &ast::Expression, given: &[ast::Expression]) -> Box<Expression> {
        let (Syntax::Name(name), Some(first)) = (&callee.kind, given.first()) else {
            return self.boxed(callee);
        };
        if self.is_shadowed(name) || name == "super" {
            return self.boxed(callee);
        }
        match name.as_str() {
            "source" => self.source_later(first),
            _ => self.note_asset(name, first),
        }
        let kind = self.name(name);
        Box::new(self.node(kind, callee.span))
    }

    fn target(&mut self, target: &ast::Expression, may_create: bool) -> Box<Expression> {
        let creates = may_create && self.program.creates_names;
        let name = match &target.kind {
            Syntax::Name(name) => name.clone(),
            Syntax::Capture(name) => {
                self.seen.captures.insert(name.clone());
                format!("${name}")
            }
            Syntax::Member(_, name) if creates => {
                self.bind(&name.text);
                return self.boxed(target);
            }
            _ => return self.boxed(target),
        };
        let kind = if creates && !HANDLERS.contains(&name.as_str()) {
            ExpressionKind::Name(self.program.symbols.intern(&name))
        } else {
            self.name(&name)
        };
        if creates {
            let symbol = self.bind(&name);
            self.may_create(symbol, None);
        }
        Box::new(self.node(kind, target.span))
    }

    fn environment(&mut self, entries: &[(ast::Name, ast::Expression)]) -> ExpressionKind {
        let literal = Scope::new(ScopeKind::Literal, self.builder.function, None);
        let scope = self.program.scopes.push(literal);
        let mut lowered = Vec::new();
        for (name, value) in entries {
            self.program.declared_names.push((name.span, scope));
            let name = self.program.symbols.intern(&name.text);
            self.bound_names.insert(name);
            let variable = (!self.program.scopes[scope].by_name.contains_key(&name)).then(|| {
                let variable = self.program.variables.push(Variable {
                    name,
                    scope,
                    declared_at: Some(START),
                    declarations: 1,
                    ..Variable::default()
                });
                self.program.scopes[scope].add(name, variable);
                variable
            });
            lowered.push((variable, self.expression(value)));
        }
        ExpressionKind::Environment(scope, lowered)
    }

    fn chain(&mut self, mut first: &ast::Expression) -> ExpressionKind {
        let mut links = Vec::new();
        while let Syntax::Binary {
            operator,
            at,
            left,
            right,
        } = &first.kind
        {
            links.push((*operator, *at, right));
            first = left;
        }
        let first = self.boxed(first);
        let operations = links
            .into_iter()
            .rev()
            .map(|(operator, span, right)| Operation {
                operator,
                operand: self.expression(right),
                node: self.builder.next_node(),
                line: self.line(span),
                span,
            });
        ExpressionKind::Chain(first, operations.collect())
    }

    fn logical(&mut self, mut first: &ast::Expression, is_and: bool) -> ExpressionKind {
        let mut backwards = Vec::new();
        while let (Syntax::And(left, right), true) | (Syntax::Or(left, right), false) =
            (&first.kind, is_and)
        {
            backwards.push(&**right);
            first = left;
        }
        backwards.push(first);
        let operands = backwards.into_iter().rev().map(|it| self.expression(it));
        ExpressionKind::Logical {
            is_and,
            operands: operands.collect(),
        }
    }
}
