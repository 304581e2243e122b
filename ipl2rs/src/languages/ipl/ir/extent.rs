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

    /// The last of its own nodes and of those inside it.
    pub fn last_node(&self) -> Node {
        let end = match self {
            Statement::Declare(declaration) => Some(declaration.node),
            Statement::Loop(repetition) => Some(repetition.end),
            _ => None,
        };
        let own = self.expressions().map(|it| it.node).chain(end);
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
}
