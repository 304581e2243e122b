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
            self.kind.for_each_operand(|it| weight += it.weight());
        }
        weight
    }

    fn last_node(&self) -> Node {
        let mut last = self.node;
        self.kind
            .for_each_operand(|it| last = last.max(it.last_node()));
        last
    }
}
