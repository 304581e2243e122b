//! How large statements and expressions are.

use super::*;

pub fn weight_of(statements: &[Statement]) -> usize {
    statements.iter().map(Statement::weight).sum()
}

impl Statement {
    /// Roughly, how much Rust it becomes.
    pub fn weight(&self) -> usize {
        let own: usize = self.expressions().map(Expression::weight).sum();
        own + self.inner().map(Statement::weight).sum::<usize>()
    }

    /// Of those of its expressions.
    pub fn last_node(&self) -> Node {
        let own = self.expressions().map(Expression::last_node);
        let all = own.chain(self.inner().map(Statement::last_node));
        all.max().unwrap_or(START)
    }
}

impl Expression {
    pub fn weight(&self) -> usize {
        let mut weight = 1;
        if !self.is_data() {
            self.for_each_operand(|operand| weight += operand.weight());
        }
        weight
    }

    fn last_node(&self) -> Node {
        let mut last = self.node;
        self.for_each_operand(|operand| last = last.max(operand.last_node()));
        last
    }

    fn for_each_operand(&self, mut visit: impl FnMut(&Expression)) {
        self.kind.any_operand(|operand| {
            visit(operand);
            false
        });
    }
}
