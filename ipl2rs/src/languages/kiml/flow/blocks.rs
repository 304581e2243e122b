//! Cuts the statements at each label and after each jump.

use super::{Block, Target};
use crate::languages::common::Line;
use crate::languages::common::parts::PART_WEIGHT;
use crate::languages::kiml::syntax::ast::{Action, Control, Program};

/// The last block is empty, and ends the program.
pub fn cut<'a>(program: &'a Program) -> Vec<Block<'a>> {
    let statements = &program.statements;
    let mut labels = vec![None; statements.len() + 1];
    for &(name, position) in &program.labels {
        labels[position].get_or_insert(name);
    }
    let starts = starts(program, &labels);
    let block_at = |label: usize| starts.partition_point(|&start| start < program.labels[label].1);

    let mut blocks = Vec::new();
    for (id, bounds) in starts.windows(2).enumerate() {
        let statements = &statements[bounds[0]..bounds[1]];
        let mut block = Block {
            label: labels[bounds[0]],
            line: statements[0].line,
            statements,
            weight: statements.iter().map(|statement| statement.weight).sum(),
            branch: None,
            exit: Target::Goto(id + 1),
        };
        if let [before @ .., last] = statements
            && let Action::Control(control, condition) = &last.action
        {
            let target = match *control {
                Control::Goto(label) => Target::Goto(block_at(label)),
                Control::Call(label) => Target::Call {
                    routine: block_at(label),
                    back: id + 1,
                    line: last.line,
                },
                Control::Return => Target::Return,
                Control::End => Target::End,
            };
            block.statements = before;
            match condition {
                Some(condition) => block.branch = Some((condition, last.line, target)),
                None => block.exit = target,
            }
        }
        blocks.push(block);
    }
    blocks.push(Block {
        label: labels[statements.len()].or(Some("end")),
        line: Line::default(),
        statements: &[],
        weight: 0,
        branch: None,
        exit: Target::End,
    });
    blocks
}

/// The position of the first statement of each block.
fn starts(program: &Program, labels: &[Option<&str>]) -> Vec<usize> {
    let mut starts = Vec::new();
    let mut weight = 0;
    let mut follows_jump = true;
    for (position, statement) in program.statements.iter().enumerate() {
        if follows_jump || labels[position].is_some() || weight > PART_WEIGHT {
            starts.push(position);
            weight = 0;
        }
        weight += statement.weight;
        follows_jump = matches!(statement.action, Action::Control(..));
    }
    starts.push(program.statements.len());
    starts
}
