//! Going through all of a program.

use super::*;

impl Program {
    pub fn for_each_statement(&self, mut visit: impl FnMut(FunctionId, &Statement)) {
        for (id, function) in self.functions.iter() {
            (function.body.iter()).for_each(|it| it.for_each(&mut |inner| visit(id, inner)));
        }
    }

    pub fn for_each_expression(&self, mut visit: impl FnMut(FunctionId, &Expression)) {
        self.for_each_statement(|id, statement| {
            (statement.expressions()).for_each(|it| it.for_each(&mut |inner| visit(id, inner)));
        });
    }
}

impl Statement {
    /// Visits itself and the statements inside it, but not those of methods.
    pub fn for_each(&self, visit: &mut dyn FnMut(&Statement)) {
        visit(self);
        self.inner().for_each(|inner| inner.for_each(visit));
    }
}

impl Expression {
    /// Visits itself and its operands, at any depth.
    pub fn for_each(&self, visit: &mut dyn FnMut(&Expression)) {
        visit(self);
        self.kind
            .for_each_operand(|operand| operand.for_each(visit));
    }
}
