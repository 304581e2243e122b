//! Opens functions and scopes, and lists the variables that they declare.

use super::Lowerer;
use super::statements::Breakable;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::syntax::ast;

/// How often a statement runs each time its scope does.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Frequency {
    #[default]
    Once,
    AtMostOnce,
    Repeatedly,
}

/// The function being lowered.
#[derive(Default)]
pub struct Builder {
    pub function: FunctionId,
    pub scope: ScopeId,
    pub frequency: Frequency,
    pub is_unreachable: bool,
    pub breakables: Vec<Breakable>,
    pub labels: u32,
    pub last_node: Node,
    /// In a debug build, the line of the latest probe.
    pub probed_line: u32,
}

impl Builder {
    pub fn next_node(&mut self) -> Node {
        self.last_node.0 += 1;
        self.last_node
    }
}

impl Lowerer<'_, '_> {
    pub(super) fn function(
        &mut self,
        name: &str,
        kind: ScopeKind,
        parameters: &[ast::Name],
        body: impl FnOnce(&mut Self) -> Vec<Statement>,
    ) -> FunctionId {
        let function = self.program.functions.next_id();
        let scope = self.program.scopes.push(Scope::new(kind, function, None));
        // The method's own node is the next one of the function around it.
        let origin = (self.builder.scope, Node(self.builder.last_node.0 + 1));
        self.program.functions.push(Function {
            name: name.to_owned(),
            scope,
            origin: (kind == ScopeKind::Call).then_some(origin),
            ..Function::default()
        });
        let inner = Builder {
            function,
            scope,
            ..Builder::default()
        };
        let outer = std::mem::replace(&mut self.builder, inner);
        let backwards = parameters.iter().rev().map(|name| self.parameter(name));
        let mut parameters: Vec<_> = backwards.collect();
        parameters.reverse();
        let body = self.probe_body(name, body);
        let inner = std::mem::replace(&mut self.builder, outer);

        let lowered = &mut self.program.functions[function];
        lowered.parameters = parameters;
        lowered.body = body;
        lowered.falls_through = !inner.is_unreachable;
        lowered.node_count = inner.last_node.index() + 1;
        function
    }

    fn parameter(&mut self, name: &ast::Name) -> Option<VariableId> {
        (self.program.declared_names).push((name.span, self.builder.scope));
        let name = self.bind(&name.text);
        let (id, is_new) = self.variable(name)?;
        let variable = &mut self.program.variables[id];
        variable.declared_at = Some(START);
        variable.declarations = 1;
        variable.is_parameter = true;
        is_new.then_some(id)
    }

    pub(super) fn in_new_scope<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> (ScopeId, T) {
        let (outer, frequency) = (self.builder.scope, self.builder.frequency);
        let parent = Some((outer, self.builder.next_node()));
        let scope = Scope::new(ScopeKind::Block, self.builder.function, parent);
        let scope = self.program.scopes.push(scope);
        (self.builder.scope, self.builder.frequency) = (scope, Frequency::Once);
        let result = body(self);
        (self.builder.scope, self.builder.frequency) = (outer, frequency);
        (scope, result)
    }

    pub(super) fn with_frequency<T>(
        &mut self,
        frequency: Frequency,
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.builder.frequency;
        self.builder.frequency = outer.max(frequency);
        let result = body(self);
        self.builder.frequency = outer;
        result
    }

    /// Notes that the program gives `name` a meaning of its own.
    pub(super) fn bind(&mut self, name: &str) -> Symbol {
        self.seen.binds_source |= name == "source";
        self.seen.binds_super |= name == "super";
        let symbol = self.program.symbols.intern(name);
        self.bound_names.insert(symbol);
        symbol
    }

    /// The current scope's variable, and whether it is new. A script's top level has none.
    fn variable(&mut self, name: Symbol) -> Option<(VariableId, bool)> {
        let scope = &mut self.program.scopes[self.builder.scope];
        if scope.kind == ScopeKind::Script {
            return None;
        }
        if let Some(&known) = scope.by_name.get(&name) {
            return Some((known, false));
        }
        let count = &mut self.program.functions[self.builder.function].variable_count;
        let id = self.program.variables.push(Variable {
            name,
            scope: self.builder.scope,
            local: Some(*count),
            ..Variable::default()
        });
        *count += 1;
        scope.add(name, id);
        Some((id, true))
    }

    pub(super) fn declare(
        &mut self,
        name: &ast::Name,
        value: Option<Expression>,
        is_final: bool,
        is_definition: bool,
    ) -> Statement {
        let (line, frequency) = (self.line(name.span), self.builder.frequency);
        // A definition shares its method's node: the method can count on its own name.
        let (node, definition) = match &value {
            Some(Expression {
                kind: ExpressionKind::Method(function),
                node,
                ..
            }) if is_definition => (*node, Some(*function)),
            _ => (self.builder.next_node(), None),
        };
        (self.program.declared_names).push((name.span, self.builder.scope));
        let name = self.bind(&name.text);
        let found = self.variable(name);
        if let Some((id, is_new)) = found {
            let variable = &mut self.program.variables[id];
            let may_be_declared = !is_new || frequency == Frequency::Repeatedly;
            variable.is_irregular |= may_be_declared && (is_final || variable.is_final);
            variable.is_final |= is_new && is_final;
            variable.starts_at_declaration |= is_new && frequency == Frequency::Once;
            variable.holds_scope |= value.as_ref().is_some_and(Expression::holds_scope);
            variable.declarations += 1;
            variable.definition = definition.or(variable.definition);
            if frequency == Frequency::Once {
                variable.declared_at.get_or_insert(node);
            }
        }
        Statement::Declare(Declaration {
            name,
            variable: found.map(|(id, _)| id),
            value,
            is_final,
            is_single_definition: is_definition && frequency != Frequency::Repeatedly,
            node,
            line,
        })
    }

    /// In the FAQ's dialect, assigning to `name` may create it here. `at` is the assignment, if
    /// it is a whole statement.
    pub(super) fn may_create(&mut self, name: Symbol, at: Option<Node>) {
        if !self.program.creates_names {
            return;
        }
        let Some((id, _)) = self.variable(name) else {
            return;
        };
        let variable = &mut self.program.variables[id];
        let at = at.filter(|_| self.builder.frequency == Frequency::Once);
        if variable.declared_at.is_none() && at.is_some() {
            variable.declared_at = at;
            variable.is_implicit = true;
            variable.declarations += 1;
        }
    }

    /// Whether a scope around here has surely declared `name` by now.
    pub(super) fn is_declared(&self, name: Symbol) -> bool {
        let program = &self.program;
        let outward = |&scope: &ScopeId| {
            let scope = &program.scopes[scope];
            Some(scope.parent.or(program.functions[scope.function].origin)?.0)
        };
        std::iter::successors(Some(self.builder.scope), outward)
            .filter_map(|scope| program.scopes[scope].by_name.get(&name))
            .any(|&variable| program.variables[variable].declared_at.is_some())
    }
}
