//! Copies small routines into the loops that call them, and drops what cannot be reached.
//!
//! In a copy, `ctrl.return` is a plain jump to the statement after the call, so the loop stays
//! in one region. That is sound for any call, since only `ctrl.return` pops the call stack.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::components::components;
use super::{Block, BlockId, Target};

/// With all that it calls.
const HEAVIEST_ROUTINE: usize = 1000;

/// The blocks whose calls were inlined on the way to a block, and last that block. The order of
/// paths is that of the program, with each copy standing where it is called.
type Path = Vec<BlockId>;

/// The copies add at most `room` to the weight.
pub fn expand<'a>(blocks: &[Block<'a>], room: usize) -> Vec<Block<'a>> {
    let mut inliner = Inliner {
        blocks,
        room,
        repeats: repeats(blocks),
        paths: vec![vec![0]],
        ids: BTreeMap::from([(vec![0], 0)]),
    };
    let mut copies = Vec::new();
    while let Some(path) = inliner.paths.get(copies.len()).cloned() {
        let mut copy = blocks[path[path.len() - 1]].clone();
        copy.retarget(|target| inliner.target(&path, target));
        copies.push(copy);
    }

    let mut ranks = vec![0; copies.len()];
    for (rank, &id) in inliner.ids.values().enumerate() {
        ranks[id] = rank;
    }
    for copy in &mut copies {
        copy.retarget(|target| match target {
            Target::Goto(to) => Target::Goto(ranks[to]),
            Target::Call {
                routine,
                back,
                line,
            } => Target::Call {
                routine: ranks[routine],
                back: ranks[back],
                line,
            },
            Target::Return | Target::End => target,
        });
    }
    inliner.ids.values().map(|&id| copies[id].clone()).collect()
}

/// For each block, whether it is in a loop or in a routine that a loop calls.
fn repeats(blocks: &[Block]) -> Vec<bool> {
    let all: Vec<_> = (0..blocks.len()).collect();
    let successors = |block: BlockId| blocks[block].targets().flat_map(Target::blocks);
    let mut repeats = vec![false; blocks.len()];
    let mut called = vec![false; blocks.len()];
    for component in components(&all, successors) {
        for block in component.blocks {
            repeats[block] = component.is_cycle || called[block];
            for target in blocks[block].targets() {
                if let Target::Call { routine, .. } = target {
                    called[routine] |= repeats[block];
                }
                for next in target.blocks() {
                    called[next] |= called[block];
                }
            }
        }
    }
    repeats
}

struct Inliner<'b, 'a> {
    blocks: &'b [Block<'a>],
    room: usize,
    repeats: Vec<bool>,
    /// Of the copies, in the order in which they were found.
    paths: Vec<Path>,
    ids: BTreeMap<Path, BlockId>,
}

impl Inliner<'_, '_> {
    /// What `target` means in the copy at `path`.
    fn target(&mut self, path: &[BlockId], target: Target) -> Target {
        let (calls, block) = (&path[..path.len() - 1], path[path.len() - 1]);
        match (target, calls) {
            (Target::Goto(to), _) => Target::Goto(self.copy(calls, to)),
            (Target::Call { routine, .. }, _) if self.repeats[block] && self.pay_for(routine) => {
                Target::Goto(self.copy(path, routine))
            }
            (
                Target::Call {
                    routine,
                    back,
                    line,
                },
                _,
            ) => Target::Call {
                routine: self.copy(&[], routine),
                back: self.copy(calls, back),
                line,
            },
            (Target::Return, [outer @ .., call]) => Target::Goto(self.copy(outer, call + 1)),
            (Target::Return | Target::End, _) => target,
        }
    }

    fn copy(&mut self, calls: &[BlockId], block: BlockId) -> BlockId {
        let path = [calls, &[block]].concat();
        *self.ids.entry(path).or_insert_with_key(|path| {
            self.paths.push(path.clone());
            self.paths.len() - 1
        })
    }

    /// Takes the room for a copy of `routine`, if it is small and does not call itself.
    fn pay_for(&mut self, routine: BlockId) -> bool {
        let most = self.room.min(HEAVIEST_ROUTINE);
        let mut seen = FxHashSet::default();
        // The routine's own blocks come first; those of what it calls are paid for at each call.
        let (mut own, mut called) = (vec![routine], Vec::new());
        let (mut weight, mut own_weight) = (0, None);
        loop {
            if own.is_empty() {
                own_weight.get_or_insert(weight);
                own.append(&mut called);
            }
            let Some(block) = own.pop() else { break };
            if !seen.insert(block) {
                continue;
            }
            weight += self.blocks[block].weight;
            if weight > most {
                return false;
            }
            for target in self.blocks[block].targets() {
                match target {
                    Target::Call { routine: to, .. } if to == routine => return false,
                    Target::Call { routine, back, .. } => {
                        called.push(routine);
                        own.push(back);
                    }
                    _ => own.extend(target.blocks()),
                }
            }
        }
        self.room -= own_weight.unwrap_or(weight);
        true
    }
}
