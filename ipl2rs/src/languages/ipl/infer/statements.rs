//! Follows the flow of control through a function.

use super::state::State;
use super::{Kinds, Type, Walker};
use crate::languages::ipl::ir::*;

impl Walker<'_, '_> {
    pub(super) fn body(&mut self, function: &Function) {
        let cells = self.analysis.instances.all[self.instance]
            .parameters
            .clone();
        for (parameter, cell) in function.parameters.iter().zip(cells) {
            let value = self.world().read(cell);
            if let Some(variable) = *parameter {
                self.set_own(variable, value);
            }
        }
        self.statements(&function.body);
        if function.falls_through {
            self.give_back(Kinds::UNSET.into());
        }
    }

    fn give_back(&mut self, value: Type) {
        let result = self.analysis.instances.all[self.instance].result;
        self.world().write(result, value);
        self.state = None;
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Expression(expression) => _ = self.expression(expression),
            Statement::Declare(declaration) => self.declare(declaration),
            Statement::Block(scope, body) => self.in_scope(*scope, |it| it.statements(body)),
            Statement::If { arms, otherwise } => {
                let mut after = None;
                for (condition, body) in arms {
                    let skipped = self.branch(condition);
                    self.statements(body);
                    self.flow_into(&mut after);
                    self.state = skipped;
                }
                self.statements(otherwise);
                self.merge(after);
            }
            Statement::Loop(repetition) => self.repetition(repetition),
            Statement::Switch(switch) => {
                let subject = self.expression(&switch.subject);
                self.in_scope(switch.scope, |walker| walker.cases(switch, subject));
            }
            Statement::Break(label) => self.leave(*label),
            Statement::Continue(label) => {
                let point = self.continues.entry(*label).or_default();
                State::meet(point, self.state.take(), &mut self.analysis.world.types);
            }
            Statement::Return(value) => {
                let value = value.as_ref().map(|value| self.expression(value));
                self.give_back(value.unwrap_or(Kinds::UNSET.into()));
            }
            Statement::Synchronized(lock, body) => {
                self.expression(lock);
                self.statements(body);
            }
            Statement::Fail(..) => self.state = None,
        }
    }

    pub(super) fn flow_into(&mut self, point: &mut Option<State>) {
        State::meet(point, self.state.take(), &mut self.analysis.world.types);
    }

    pub(super) fn merge(&mut self, other: Option<State>) {
        State::meet(&mut self.state, other, &mut self.analysis.world.types);
    }

    fn leave(&mut self, label: Label) {
        let point = self.breaks.entry(label).or_default();
        State::meet(point, self.state.take(), &mut self.analysis.world.types);
    }

    fn in_scope(&mut self, scope: ScopeId, body: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.scope, scope);
        self.forget_variables();
        body(self);
        self.forget_variables();
        self.scope = outer;
    }

    fn forget_variables(&mut self) {
        let variables = &self.program.scopes[self.scope].variables;
        let locals = variables
            .iter()
            .filter_map(|&id| self.program.variables[id].local);
        if let Some(state) = &mut self.state {
            locals.for_each(|local| state.set(local, Kinds::ABSENT.into()));
        }
    }

    fn repetition(&mut self, repetition: &Loop) {
        let label = repetition.label;
        self.loop_starts.insert(repetition.start);
        let heads = &mut self.analysis.instances.all[self.instance].loop_heads;
        let earlier = heads.remove(&label);
        self.merge(earlier);
        let mut head = self.state().clone();
        loop {
            self.may_leave(&repetition.test_before, label);
            self.statements(&repetition.body);
            let continued = self.continues.remove(&label).flatten();
            self.merge(continued);
            for update in &repetition.update {
                self.expression(update);
            }
            self.may_leave(&repetition.test_after, label);
            match self.state.take() {
                Some(end) if head.absorb(&end, &mut self.analysis.world.types) => {
                    self.state = Some(head.clone());
                }
                _ => break,
            }
        }
        let heads = &mut self.analysis.instances.all[self.instance].loop_heads;
        heads.insert(label, head);
        self.state = self.breaks.remove(&label).flatten();
    }

    fn may_leave(&mut self, test: &Option<Expression>, label: Label) {
        if let Some(test) = test {
            let leaving = self.branch(test);
            let staying = std::mem::replace(&mut self.state, leaving);
            self.leave(label);
            self.state = staying;
        }
    }

    fn cases(&mut self, switch: &Switch, subject: Type) {
        let mut entries = Vec::new();
        for case in &switch.cases {
            if let Some(label) = &case.label {
                let label = self.expression(label);
                self.compare(subject, label);
            }
            entries.push(self.state.clone());
        }
        match switch.cases.last() {
            Some(Case { label: None, .. }) => self.state = None,
            _ => self.leave(switch.label),
        }
        for (case, entry) in switch.cases.iter().zip(entries) {
            self.merge(entry);
            self.statements(&case.body);
        }
        let broken = self.breaks.remove(&switch.label).flatten();
        self.merge(broken);
    }
}
