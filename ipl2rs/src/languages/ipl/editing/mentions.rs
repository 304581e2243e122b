//! Lists each name in the text with the variables that it may mean.

use super::Model;
use super::path::{Path, Root, Step};
use crate::languages::ipl::ir::*;
use crate::text::sources::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Declaration,
    Assignment,
    Reading,
}

#[derive(Clone)]
pub struct Mention {
    pub role: Role,
    pub variables: Vec<VariableId>,
    /// Nothing is known of its environment, so these are all the members of its name.
    pub is_guess: bool,
}

/// A name or a member, before it is resolved.
struct Use {
    span: Span,
    role: Role,
    scope: ScopeId,
    node: Node,
    path: Option<Path>,
}

/// What one walk over the program collects.
#[derive(Default)]
struct Survey {
    uses: Vec<Use>,
    /// Variables with their scopes and first values.
    beginnings: Vec<(ScopeId, Symbol, Path)>,
    methods: Vec<(FunctionId, Span)>,
    objects: Vec<ScopeId>,
}

impl Model {
    pub(super) fn find_mentions(&mut self) {
        let mut survey = Survey::default();
        for function in self.program.functions.values() {
            survey.statements(&self.program, &function.body, function.scope);
        }
        self.methods.extend(survey.methods);
        self.objects.extend(survey.objects);
        for (scope, name, path) in survey.beginnings {
            if !self
                .knowledge
                .is_reached(self.program.scopes[scope].function)
                && let Some(&variable) = self.program.scopes[scope].by_name.get(&name)
            {
                let shape = self.follow(scope, &path);
                self.assumed.entry(variable).or_default().absorb(&shape);
            }
        }
        for (span, scope) in self.program.declared_names.clone() {
            let here = self.here(scope);
            let own = |(scope, _)| self.knowledge.variable_named(scope, self.text(span));
            let variables = here.envs().filter_map(own).collect();
            self.add(span, Role::Declaration, variables, false);
        }
        for used in survey.uses {
            let function = self.program.scopes[used.scope].function;
            let mut variables = self.knowledge.found_at(function, used.node);
            if let Some(path) = used.path.filter(|_| variables.is_empty()) {
                variables = self.resolve(used.scope, &path);
            }
            let is_guess = variables.is_empty();
            if is_guess {
                variables = self.members_named(self.text(used.span));
            }
            self.add(used.span, used.role, variables, is_guess);
        }
    }

    /// A file that is sourced twice mentions each of its names twice.
    fn add(&mut self, span: Span, role: Role, variables: Vec<VariableId>, is_guess: bool) {
        // The handlers are declared before the program's text.
        if span.start == span.end {
            return;
        }
        let mention = self.mentions.entry(span).or_insert(Mention {
            role,
            variables: Vec::new(),
            is_guess,
        });
        if mention.is_guess && !is_guess {
            (mention.is_guess, mention.variables) = (false, variables);
        } else if mention.is_guess == is_guess {
            mention.variables.extend(variables);
        }
        mention.variables.sort();
        mention.variables.dedup();
    }

    /// The scopes whose variables can be members.
    pub(super) fn object_scopes(&self) -> impl Iterator<Item = ScopeId> {
        let is_object = |(id, scope): &(ScopeId, &Scope)| {
            scope.kind == ScopeKind::Literal || *id != GLOBAL && self.objects.contains(id)
        };
        self.program.scopes.iter().filter(is_object).map(|it| it.0)
    }

    pub(super) fn members_named(&self, name: &str) -> Vec<VariableId> {
        let named = |scope| self.knowledge.variable_named(scope, name);
        self.object_scopes().filter_map(named).collect()
    }
}

impl Survey {
    fn statements(&mut self, program: &Program, statements: &[Statement], scope: ScopeId) {
        (statements.iter()).for_each(|statement| self.statement(program, statement, scope));
    }

    fn statement(&mut self, program: &Program, statement: &Statement, scope: ScopeId) {
        if let Statement::Declare(declaration) = statement {
            self.begin(program, scope, declaration.name, declaration.value.as_ref());
        }
        for expression in statement.expressions() {
            self.expression(program, expression, scope, Role::Reading);
        }
        let inside = match statement {
            Statement::Block(inside, _) => *inside,
            Statement::Switch(switch) => switch.scope,
            _ => scope,
        };
        (statement.inner()).for_each(|inner| self.statement(program, inner, inside));
    }

    fn begin(
        &mut self,
        program: &Program,
        scope: ScopeId,
        name: Symbol,
        value: Option<&Expression>,
    ) {
        let path = value.and_then(|value| path_of(program, value));
        self.beginnings.extend(path.map(|path| (scope, name, path)));
    }

    fn expression(
        &mut self,
        program: &Program,
        expression: &Expression,
        scope: ScopeId,
        role: Role,
    ) {
        match &expression.kind {
            ExpressionKind::Name(name) | ExpressionKind::Member(_, name) => {
                let start = expression.span.end - program.symbols[*name].len() as u32;
                self.uses.push(Use {
                    span: Span {
                        start,
                        ..expression.span
                    },
                    role,
                    scope,
                    node: expression.node,
                    path: path_of(program, expression),
                });
            }
            ExpressionKind::Method(function) => self.methods.push((*function, expression.span)),
            ExpressionKind::This => self.objects.push(scope),
            ExpressionKind::Super => {
                let inner = &program.scopes[scope];
                let outer = inner.parent.or(program.functions[inner.function].origin);
                self.objects.extend(outer.map(|outer| outer.0));
            }
            ExpressionKind::Assign { target, value, .. } => {
                if let ExpressionKind::Name(name) = target.kind {
                    self.begin(program, scope, name, Some(value));
                }
                self.expression(program, target, scope, Role::Assignment);
                return self.expression(program, value, scope, Role::Reading);
            }
            ExpressionKind::Step { target, .. } => {
                return self.expression(program, target, scope, Role::Assignment);
            }
            _ => {}
        }
        (expression.kind).for_each_operand(|it| self.expression(program, it, scope, Role::Reading));
    }
}

fn path_of(program: &Program, mut expression: &Expression) -> Option<Path> {
    let text = |name: &Symbol| program.symbols[*name].to_owned();
    let mut steps = Vec::new();
    let root = loop {
        let step;
        (expression, step) = match &expression.kind {
            ExpressionKind::Member(owner, name) => (&**owner, Step::Member(text(name))),
            ExpressionKind::Index(base, _) => (&**base, Step::Element),
            ExpressionKind::Call(callee, _) => (&**callee, Step::Result),
            ExpressionKind::Name(name) => {
                steps.push(Step::Member(text(name)));
                break Root::This;
            }
            ExpressionKind::This => break Root::This,
            ExpressionKind::Super => break Root::Super,
            ExpressionKind::Environment(scope, _) => break Root::Literal(*scope),
            _ => return None,
        };
        steps.push(step);
    };
    steps.reverse();
    Some(Path { root, steps })
}
