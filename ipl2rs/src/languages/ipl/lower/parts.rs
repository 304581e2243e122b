//! Cuts a long top level into parts, since rustc's time grows faster than a function's length.

use crate::languages::ipl::ir::*;

/// A top level up to this weight stays whole, and its variables can be Rust locals.
const HEAVIEST_WHOLE: usize = 1200;
const PART_WEIGHT: usize = 400;

pub fn split(statements: Vec<Statement>) -> Vec<Statement> {
    if weight_of(&statements) <= HEAVIEST_WHOLE {
        return statements;
    }
    let mut whole = Vec::new();
    let mut room = 0;
    for statement in statements {
        if returns(&statement) {
            whole.push(statement);
            continue;
        }
        let needed = statement.weight();
        match whole.last_mut() {
            Some(Statement::Part(part)) if needed <= room => part.push(statement),
            _ => {
                whole.push(Statement::Part(vec![statement]));
                room = PART_WEIGHT;
            }
        }
        room = room.saturating_sub(needed);
    }
    whole
}

fn returns(statement: &Statement) -> bool {
    matches!(statement, Statement::Return(_)) || statement.inner().any(returns)
}
