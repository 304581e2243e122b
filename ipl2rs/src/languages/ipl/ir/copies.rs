//! Copies a function with all that is defined in it.

use std::collections::BTreeMap;

use super::*;

struct Copier<'a> {
    program: &'a mut Program,
    functions: BTreeMap<FunctionId, FunctionId>,
    scopes: BTreeMap<ScopeId, ScopeId>,
    variables: BTreeMap<VariableId, VariableId>,
}

impl Program {
    /// How many nodes the function has, with those of the methods in it.
    pub fn nodes_within(&self, id: FunctionId) -> usize {
        let mut count = self.functions[id].node_count;
        for_each_expression(&self.functions[id].body, &mut |expression| {
            if let ExpressionKind::Method(inner) = expression.kind {
                count += self.nodes_within(inner);
            }
        });
        count
    }

    /// The copy is made at the same place as the original. Gives it and those of the functions
    /// within, each by its original.
    pub fn copy_function(&mut self, id: FunctionId) -> BTreeMap<FunctionId, FunctionId> {
        let mut copier = Copier {
            program: self,
            functions: BTreeMap::new(),
            scopes: BTreeMap::new(),
            variables: BTreeMap::new(),
        };
        copier.function(id);
        for &variable in copier.variables.values() {
            let definition = &mut copier.program.variables[variable].definition;
            *definition = definition.and_then(|it| copier.functions.get(&it).copied());
        }
        copier.functions
    }
}

impl Copier<'_> {
    fn function(&mut self, id: FunctionId) -> FunctionId {
        let copy = self.program.functions.push(Function::default());
        self.functions.insert(id, copy);
        let mut function = self.program.functions[id].clone();
        function.origin = function.origin.map(|it| self.place(it));
        self.scope(&mut function.scope);
        function
            .parameters
            .iter_mut()
            .for_each(|it| self.variable(it));
        self.statements(&mut function.body);
        self.program.functions[copy] = function;
        copy
    }

    fn place(&self, (scope, node): (ScopeId, Node)) -> (ScopeId, Node) {
        (self.scopes.get(&scope).copied().unwrap_or(scope), node)
    }

    fn scope(&mut self, id: &mut ScopeId) {
        let original = self.program.scopes[*id].clone();
        let parent = original.parent.map(|it| self.place(it));
        let copy = (self.program.scopes).push(Scope::new(
            original.kind,
            self.functions[&original.function],
            parent,
        ));
        self.scopes.insert(std::mem::replace(id, copy), copy);
        for old in original.variables {
            let variable = Variable {
                scope: copy,
                ..self.program.variables[old].clone()
            };
            let (name, new) = (variable.name, self.program.variables.push(variable));
            self.program.scopes[copy].add(name, new);
            self.variables.insert(old, new);
        }
    }

    fn variable(&self, id: &mut Option<VariableId>) {
        *id = id.map(|id| self.variables[&id]);
    }

    fn statements(&mut self, statements: &mut [Statement]) {
        statements.iter_mut().for_each(|it| self.statement(it));
    }

    fn statement(&mut self, statement: &mut Statement) {
        match statement {
            Statement::Expression(value) => self.expression(value),
            Statement::Declare(declaration) => {
                self.variable(&mut declaration.variable);
                self.expressions(&mut declaration.value);
            }
            Statement::Block(scope, body) => {
                self.scope(scope);
                self.statements(body);
            }
            Statement::If { arms, otherwise } => {
                for (test, body) in arms {
                    self.expression(test);
                    self.statements(body);
                }
                self.statements(otherwise);
            }
            Statement::Loop(repetition) => {
                self.expressions(&mut repetition.test_before);
                self.statements(&mut repetition.body);
                self.expressions(&mut repetition.update);
                self.expressions(&mut repetition.test_after);
            }
            Statement::Switch(switch) => {
                self.expression(&mut switch.subject);
                self.scope(&mut switch.scope);
                for case in &mut switch.cases {
                    self.expressions(&mut case.label);
                    self.statements(&mut case.body);
                }
            }
            Statement::Return(value) => self.expressions(value),
            Statement::Synchronized(lock, body) => {
                self.expression(lock);
                self.statements(body);
            }
            Statement::Break(_) | Statement::Continue(_) | Statement::Fail(..) => {}
        }
    }

    fn expressions<'e>(&mut self, expressions: impl IntoIterator<Item = &'e mut Expression>) {
        expressions.into_iter().for_each(|it| self.expression(it));
    }

    fn expression(&mut self, expression: &mut Expression) {
        use ExpressionKind::*;
        match &mut expression.kind {
            Constant(_) | Text(_) | Name(_) | Capture(_) | This | Super => {}
            Method(function) => *function = self.function(*function),
            Array(operands) | NewArray(operands) | Logical { operands, .. } => {
                self.expressions(operands)
            }
            Environment(scope, entries) => {
                self.scope(scope);
                for (variable, value) in entries {
                    self.variable(variable);
                    self.expression(value);
                }
            }
            Member(operand, _)
            | Unary(_, operand)
            | Step {
                target: operand, ..
            } => self.expression(operand),
            Index(left, right)
            | Arrow(left, right)
            | Assign {
                target: left,
                value: right,
                ..
            } => {
                self.expressions([&mut **left, right]);
            }
            Call(callee, arguments) => {
                self.expressions([&mut **callee].into_iter().chain(arguments))
            }
            Chain(first, rest) => {
                self.expression(first);
                self.expressions(rest.iter_mut().map(|it| &mut it.operand));
            }
            Conditional(operands) => self.expressions(operands.iter_mut()),
        }
    }
}
