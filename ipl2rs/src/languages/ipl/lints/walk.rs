//! One pass over the syntax trees, which makes the survey and checks conditions.

use super::survey::{Arity, Definition, GLOBAL, Origin, Runs, Scope, ScopeId, Survey, Usage, Use};
use crate::languages::ipl::syntax::ast::{
    BinaryOperator, Declaration, Expression, ExpressionKind, Method, Statement, StatementKind,
    UnaryOperator,
};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;
use crate::unit::Dialect;

pub fn survey<'a>(files: &[&'a [Statement]], dialect: Dialect) -> (Survey<'a>, Vec<Diagnostic>) {
    let mut walk = Walk {
        survey: Survey::default(),
        warnings: Vec::new(),
        dialect,
        scope: GLOBAL,
        runs: Runs::Once,
        is_sourced: false,
        aliases: Vec::new(),
    };
    walk.survey.scopes.push(Scope::default());
    for file in files {
        walk.statements(file);
        // A file can be sourced again, and then finds what it declared the time before.
        (walk.is_sourced, walk.runs) = (true, Runs::Repeatedly);
    }
    (walk.survey, walk.warnings)
}

struct Walk<'a> {
    survey: Survey<'a>,
    warnings: Vec<Diagnostic>,
    dialect: Dialect,
    scope: ScopeId,
    runs: Runs,
    is_sourced: bool,
    /// Variables in scope that were set to `this`, with the scope that it meant.
    aliases: Vec<(&'a str, ScopeId)>,
}

impl<'a> Walk<'a> {
    fn scoped(&mut self, is_method: bool, visit: impl FnOnce(&mut Self)) {
        let (scope, runs, aliases) = (self.scope, self.runs, self.aliases.len());
        (self.scope, self.runs) = (self.survey.scopes.len(), Runs::Once);
        self.survey.scopes.push(Scope {
            parent: Some(scope),
            is_method,
            ..Scope::default()
        });
        visit(self);
        (self.scope, self.runs) = (scope, runs);
        self.aliases.truncate(aliases);
    }

    fn running(&mut self, runs: Runs, visit: impl FnOnce(&mut Self)) {
        let outer = self.runs;
        self.runs = outer.max(runs);
        visit(self);
        self.runs = outer;
    }

    /// Changes `innermost` and the scopes around it.
    fn mark(&mut self, innermost: ScopeId, change: fn(&mut Scope)) {
        let mut next = Some(innermost);
        while let Some(scope) = next.map(|scope| &mut self.survey.scopes[scope]) {
            change(scope);
            next = scope.parent;
        }
    }

    fn expose(&mut self) {
        self.mark(self.scope, |scope| scope.is_exposed = true);
    }

    fn define(
        &mut self,
        name: &'a str,
        span: Span,
        origin: Origin,
        is_final: bool,
        value: Option<&Expression>,
    ) {
        let definition = Definition {
            origin,
            is_final,
            arity: value.and_then(arity),
            span: Some(span),
            scope: self.scope,
            runs: self.runs,
            order: self.survey.uses.len(),
        };
        definition.add_to(
            self.survey.scopes[self.scope]
                .names
                .entry(name)
                .or_default(),
        );
        if value.is_some_and(|value| matches!(value.kind, ExpressionKind::This)) {
            self.aliases.push((name, self.scope));
        }
    }

    fn note(&mut self, name: &'a str, span: Span, usage: Usage) {
        match (name, usage) {
            (_, Usage::Assign | Usage::Update | Usage::Declare)
            | ("hasName" | "removeName", Usage::Call(2)) => {}
            ("super" | "hasName" | "removeName", _) => self.expose(),
            ("loadModule", _) => self.survey.loads_modules = true,
            ("source", _) => {
                self.survey.rebinds |= !matches!(usage, Usage::Call(1));
                self.mark(self.scope, |scope| scope.sources = true);
            }
            _ => {}
        }
        let (scope, order, is_sourced) = (self.scope, self.survey.uses.len(), self.is_sourced);
        self.survey.uses.push(Use {
            name,
            span,
            usage,
            scope,
            order,
            is_sourced,
        });
    }

    fn statements(&mut self, statements: &'a [Statement]) {
        statements
            .iter()
            .for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &'a Statement) {
        use StatementKind::*;
        match &statement.kind {
            Empty | Break(_) | Continue(_) | Return(None) => {}
            Expression(value) | Return(Some(value)) => self.expression(value),
            Block(body) => self.scoped(false, |walk| walk.statements(body)),
            Declare(declarations) => declarations.iter().for_each(|one| self.declaration(one)),
            If { arms, otherwise } => self.running(Runs::Maybe, |walk| {
                for (condition, body) in arms {
                    walk.condition(condition);
                    walk.statement(body);
                }
                otherwise.iter().for_each(|body| walk.statement(body));
            }),
            While {
                condition, body, ..
            }
            | Do {
                condition, body, ..
            } => self.running(Runs::Repeatedly, |walk| {
                walk.condition(condition);
                walk.statement(body);
            }),
            For {
                start,
                condition,
                update,
                body,
                ..
            } => self.scoped(false, |walk| {
                walk.statements(start);
                walk.runs = Runs::Repeatedly;
                condition
                    .iter()
                    .for_each(|condition| walk.condition(condition));
                walk.statement(body);
                walk.expressions(update);
            }),
            Switch { subject, cases } => {
                self.expression(subject);
                self.scoped(false, |walk| {
                    walk.runs = Runs::Maybe;
                    for case in cases {
                        walk.expressions(&case.label);
                        walk.statements(&case.body);
                    }
                });
            }
            Synchronized { lock, body } => {
                self.expression(lock);
                self.statement(body);
            }
        }
    }

    fn declaration(
        &mut self,
        Declaration {
            name,
            is_final,
            value,
        }: &'a Declaration,
    ) {
        self.expressions(value);
        self.note(&name.text, name.span, Usage::Declare);
        self.define(
            &name.text,
            name.span,
            Origin::Declared,
            *is_final,
            value.as_ref(),
        );
    }

    fn condition(&mut self, condition: &'a Expression) {
        self.check_condition(condition);
        self.expression(condition);
    }

    fn check_condition(&mut self, condition: &Expression) {
        use ExpressionKind::*;
        match &condition.kind {
            And(left, right) | Or(left, right) => [left, right]
                .into_iter()
                .for_each(|side| self.check_condition(side)),
            Unary(UnaryOperator::Not, operand) => self.check_condition(operand),
            // `while (more = next())` keeps a result on purpose.
            Assign {
                operator: None,
                value,
                ..
            } if !matches!(value.kind, Call(..)) => {
                let warning = Diagnostic::warning(condition.span, "`=` in a condition assigns");
                self.warnings.push(warning.help("compare with `==`"));
            }
            _ => {}
        }
    }

    fn expressions(&mut self, expressions: impl IntoIterator<Item = &'a Expression>) {
        expressions.into_iter().for_each(|one| self.expression(one));
    }

    fn expression(&mut self, expression: &'a Expression) {
        use ExpressionKind::*;
        match &expression.kind {
            Null | Boolean(_) | Int(_) | Float(_) | Capture(_) => {}
            String(text) => self.survey.added.extend([text.as_str()]),
            Name(name) => self.note(name, expression.span, Usage::Read),
            This => self.expose(),
            Array(items) | NewArray(items) => self.expressions(items),
            Environment(pairs) => {
                self.survey
                    .fields
                    .extend(pairs.iter().map(|(name, _)| name.text.as_str()));
                self.expressions(pairs.iter().map(|(_, value)| value));
            }
            Method(method) => self.method(method),
            Member(operand, _) | Unary(_, operand) => self.expression(operand),
            Index(container, key) => {
                self.key(container, key);
                self.expressions([&**container, key]);
            }
            Call(callee, arguments) => {
                match &callee.kind {
                    Name(name) => self.note(name, callee.span, Usage::Call(arguments.len())),
                    _ => self.expression(callee),
                }
                self.expressions(arguments);
            }
            Binary { left, right, .. } | And(left, right) | Or(left, right) => {
                self.expressions([&**left, right])
            }
            Arrow(left, right) => {
                self.survey.rebinds = true;
                self.expressions([&**left, right]);
            }
            Conditional(condition, yes, no) => {
                self.condition(condition);
                self.expressions([&**yes, no]);
            }
            Assign {
                target,
                operator,
                value,
            } => {
                self.expression(value);
                self.assignment(target, operator.is_none().then_some(value));
            }
            Step { target, .. } => self.assignment(target, None),
        }
    }

    fn method(&mut self, method: &'a Method) {
        self.scoped(true, |walk| {
            for name in &method.parameters {
                walk.define(&name.text, name.span, Origin::Declared, false, None);
            }
            walk.statements(&method.body);
        });
    }

    /// `value` is `None` if the new value is made from the old.
    fn assignment(&mut self, target: &'a Expression, value: Option<&Expression>) {
        let creates = self.dialect == Dialect::Ipl && value.is_some();
        let name = match &target.kind {
            ExpressionKind::Name(name) => {
                self.note(
                    name,
                    target.span,
                    value.map_or(Usage::Update, |_| Usage::Assign),
                );
                if creates {
                    self.define(name, target.span, Origin::Assigned, false, value);
                }
                name
            }
            ExpressionKind::Member(owner, name) => {
                self.expression(owner);
                self.survey
                    .added
                    .extend(creates.then_some(name.text.as_str()));
                &name.text
            }
            _ => return self.expression(target),
        };
        self.survey
            .assigned
            .entry(name)
            .or_default()
            .insert(value.and_then(arity));
    }

    /// `container[key]` makes a name if `container` is an environment.
    fn key(&mut self, container: &Expression, mut key: &'a Expression) {
        let whole = key.span;
        while let ExpressionKind::Binary {
            operator: BinaryOperator::Add,
            left,
            ..
        } = &key.kind
        {
            key = left;
        }
        let indexed = match (&container.kind, &key.kind) {
            (_, ExpressionKind::String(start)) if !start.is_empty() => {
                return self
                    .survey
                    .added_prefixes
                    .extend((key.span != whole).then_some(start.as_str()));
            }
            (ExpressionKind::This, _) => Some(self.scope),
            (ExpressionKind::Name(name), _) if name == "super" => {
                self.survey.scopes[self.scope].parent
            }
            (ExpressionKind::Name(name), _) => self
                .aliases
                .iter()
                .rfind(|alias| alias.0 == name)
                .map(|alias| alias.1),
            _ => None,
        };
        if let Some(scope) = indexed {
            self.survey.scopes[scope].is_open = true;
        }
    }
}

fn arity(value: &Expression) -> Arity {
    match &value.kind {
        ExpressionKind::Method(method) => Some((method.parameters.len(), method.parameters.len())),
        _ => None,
    }
}
