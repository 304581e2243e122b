//! Cuts long and deep blocks into parts, since rustc's time grows faster than a function's size.

use super::syntax::{Block, Item, Kind};
use crate::languages::common::parts;

/// The most blocks that lie inside each other in one Rust function.
const DEEPEST_INLINE: usize = 12;

pub fn split(top_level: &mut Block) {
    split_at(top_level, 0);
}

/// Gives the weight of what remains in place.
fn split_at(block: &mut Block, depth: usize) -> usize {
    if depth > DEEPEST_INLINE {
        return outline(block);
    }
    let weights: Vec<usize> = block.iter_mut().map(|item| weigh(item, depth)).collect();
    group(block, &weights)
}

fn weigh(item: &mut Item, depth: usize) -> usize {
    let weigh_block: fn(&mut Block, usize) -> usize = match item.kind {
        // A word's blocks are the files that it may include.
        Kind::Word { .. } => |file, _| outline(file),
        Kind::Func(..) | Kind::Lambda(_) | Kind::Construct(_) => |body, _| {
            split(body);
            0
        },
        _ => split_at,
    };
    let blocks = item.kind.blocks_mut().into_iter();
    1 + blocks
        .map(|block| weigh_block(block, depth + 1))
        .sum::<usize>()
}

fn outline(block: &mut Block) -> usize {
    split(block);
    *block = part(std::mem::take(block)).into_iter().collect();
    block.len()
}

fn part(items: Block) -> Option<Item> {
    let span = items.first()?.span;
    Some(Item::silent(Kind::Part(items), span))
}

fn group(block: &mut Block, weights: &[usize]) -> usize {
    let Some(runs) = parts::runs(weights, |&weight| weight) else {
        return weights.iter().sum();
    };
    let mut rest = std::mem::take(block).into_iter();
    for run in runs {
        let mut items = rest.by_ref().take(run.len()).collect();
        group(&mut items, run);
        block.extend(part(items));
    }
    block.len()
}
