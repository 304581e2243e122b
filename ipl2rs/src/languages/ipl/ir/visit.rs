//! Going through all of a program.

use super::*;

impl Program {
    pub fn for_each_statement(&self, mut visit: impl FnMut(FunctionId, &Statement)) {
        for (id, function) in self.functions.iter() {
            (function.body.iter()).for_each(|it| it.for_each(&mut |inner| visit(id, inner)));
        }
    }

    pub fn for_each_expression(&self, mut visit: impl FnMut(FunctionId, &Expression)) {
        for (id, function) in self.functions.iter() {
            for_each_expression(&function.body, &mut |it| visit(id, it));
        }
    }
}

impl Statement {
    /// Visits itself and the statements inside it, but not those of methods.
    pub fn for_each(&self, visit: &mut dyn FnMut(&Statement)) {
        visit(self);
        self.inner().for_each(|inner| inner.for_each(visit));
    }
}
