//! Recovers loops from jumps, which Rust does not have.
//!
//! The statements are cut into [`Block`]s, and small routines are copied into the loops that call
//! them. The blocks are then grouped into regions: code with one entry, whose own jumps are all
//! `break` and `continue`. Only calls, returns and tangled jumps go from one region to another.

mod blocks;
mod components;
mod inline;
mod regions;

use super::syntax::ast::{Expression, Program, Statement};
use crate::languages::common::Line;
use crate::languages::common::parts::{PART_WEIGHT, WHOLE_WEIGHT};

/// A position in [`Flow::blocks`]. The program starts at 0.
pub type BlockId = usize;

pub struct Flow<'a> {
    pub blocks: Vec<Block<'a>>,
    /// The first starts with block 0.
    pub regions: Vec<Vec<Item>>,
    /// Whether each region needs a function of its own.
    pub is_split: bool,
}

#[derive(Clone)]
pub struct Block<'a> {
    pub label: Option<&'a str>,
    /// Of its first statement.
    pub line: Line,
    /// None of them is a jump.
    pub statements: &'a [Statement],
    pub weight: usize,
    /// Taken if its condition holds.
    pub branch: Option<(&'a Expression, Line, Target)>,
    pub exit: Target,
}

#[derive(Clone, Copy)]
pub enum Target {
    Goto(BlockId),
    Call {
        routine: BlockId,
        back: BlockId,
        line: Line,
    },
    Return,
    End,
}

pub enum Item {
    Block(BlockId),
    /// Entered only at its first item.
    Loop(Vec<Item>),
}

pub fn recover<'a>(program: &'a Program) -> Flow<'a> {
    let weights = || program.statements.iter().map(|statement| statement.weight);
    let total: usize = weights().sum();
    let is_split = total > WHOLE_WEIGHT || weights().any(|weight| weight > PART_WEIGHT);
    let (room, heaviest_region) = if is_split {
        (WHOLE_WEIGHT, 2 * PART_WEIGHT)
    } else {
        (WHOLE_WEIGHT - total, usize::MAX)
    };
    let blocks = inline::expand(&blocks::cut(program), room);
    Flow {
        regions: regions::group(&blocks, heaviest_region),
        blocks,
        is_split,
    }
}

impl Block<'_> {
    fn targets(&self) -> impl Iterator<Item = Target> + use<> {
        let branch = self.branch.map(|(_, _, target)| target);
        branch.into_iter().chain([self.exit])
    }

    fn retarget(&mut self, mut change: impl FnMut(Target) -> Target) {
        if let Some((_, _, target)) = &mut self.branch {
            *target = change(*target);
        }
        self.exit = change(self.exit);
    }
}

impl Target {
    /// The blocks that it names.
    fn blocks(self) -> impl Iterator<Item = BlockId> {
        let named = match self {
            Target::Goto(block) => [Some(block), None],
            Target::Call { routine, back, .. } => [Some(routine), Some(back)],
            Target::Return | Target::End => [None, None],
        };
        named.into_iter().flatten()
    }
}

impl Item {
    /// The block at which it starts.
    pub fn head(&self) -> BlockId {
        match self {
            Item::Block(block) => *block,
            Item::Loop(body) => body[0].head(),
        }
    }
}
