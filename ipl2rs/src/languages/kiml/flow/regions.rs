//! Groups blocks into regions of nested loops.
//!
//! A cycle becomes a loop if it has one entry, and so has each cycle inside it. Otherwise the
//! jumps to its entries are cut: each then starts a region, and the rest is tried again.

use super::components::{Component, components};
use super::{Block, BlockId, Item, Target};

/// Bounds both the nesting of loops and the tries at one tangle, which keeps the time linear.
const DEEPEST: usize = 16;

/// No region is much heavier than `heaviest`.
pub fn group(blocks: &[Block], heaviest: usize) -> Vec<Vec<Item>> {
    let mut graph = Graph::new(blocks, heaviest);
    let mut items = Vec::new();
    graph.arrange(&Vec::from_iter(0..blocks.len()), 0, &mut items);

    let mut regions: Vec<(usize, Vec<Item>)> = Vec::new();
    let mut region_of = vec![None; blocks.len()];
    for (item, members) in items {
        let (head, weight) = (item.head(), graph.weight(&members));
        // The jumps from inside the item have no region yet.
        let mut from = graph.predecessors[head]
            .iter()
            .filter_map(|&block| region_of[block]);
        let joined = from.next().filter(|&region: &usize| {
            !graph.is_entry[head]
                && from.all(|other| other == region)
                && regions[region].0 + weight <= heaviest
        });
        let region = joined.unwrap_or(regions.len());
        if joined.is_none() {
            regions.push((0, Vec::new()));
        }
        regions[region].0 += weight;
        regions[region].1.push(item);
        for block in members {
            region_of[block] = Some(region);
        }
    }
    regions.sort_by_key(|(_, items)| items[0].head());
    regions.into_iter().map(|(_, items)| items).collect()
}

/// The plain jumps between blocks.
struct Graph<'b, 'a> {
    blocks: &'b [Block<'a>],
    heaviest: usize,
    successors: Vec<Vec<BlockId>>,
    predecessors: Vec<Vec<BlockId>>,
    /// Blocks that must start a region.
    is_entry: Vec<bool>,
    /// Blocks whose incoming jumps make no cycle.
    is_cut: Vec<bool>,
}

impl<'b, 'a> Graph<'b, 'a> {
    fn new(blocks: &'b [Block<'a>], heaviest: usize) -> Self {
        let mut graph = Graph {
            blocks,
            heaviest,
            successors: vec![Vec::new(); blocks.len()],
            predecessors: vec![Vec::new(); blocks.len()],
            is_entry: vec![false; blocks.len()],
            is_cut: vec![false; blocks.len()],
        };
        graph.is_entry[0] = true;
        for (from, block) in blocks.iter().enumerate() {
            for target in block.targets() {
                if let Target::Goto(to) = target {
                    graph.successors[from].push(to);
                    graph.predecessors[to].push(from);
                } else {
                    target.blocks().for_each(|to| graph.is_entry[to] = true);
                }
            }
        }
        graph
    }

    /// Adds items for `blocks`, each with the blocks in it, so that uncut jumps lead forwards.
    fn arrange(&mut self, blocks: &[BlockId], tries: usize, items: &mut Vec<(Item, Vec<BlockId>)>) {
        for component in self.components(blocks) {
            if let Some(item) = self.item(&component, 0) {
                items.push((item, component.blocks));
                continue;
            }
            let cut = if tries < DEEPEST {
                self.entries(&component.blocks)
            } else {
                self.targets_of_backward_jumps(&component.blocks)
            };
            for block in cut {
                (self.is_entry[block], self.is_cut[block]) = (true, true);
            }
            self.arrange(&component.blocks, tries + 1, items);
        }
    }

    fn item(&mut self, Component { blocks, is_cycle }: &Component, depth: usize) -> Option<Item> {
        if !is_cycle {
            return Some(Item::Block(blocks[0]));
        }
        let [head] = self.entries(blocks)[..] else {
            return None;
        };
        if depth == DEEPEST || self.weight(blocks) > self.heaviest {
            return None;
        }
        self.is_cut[head] = true;
        let inner = self.components(blocks);
        self.is_cut[head] = false;
        let body = inner.iter().map(|inner| self.item(inner, depth + 1));
        body.collect::<Option<_>>().map(Item::Loop)
    }

    fn components(&self, blocks: &[BlockId]) -> Vec<Component> {
        components(blocks, |block| {
            let successors = self.successors[block].iter().copied();
            successors.filter(|&to| !self.is_cut[to])
        })
    }

    fn entries(&self, cycle: &[BlockId]) -> Vec<BlockId> {
        let is_outside = |block| cycle.binary_search(block).is_err();
        let is_entered = |&block: &BlockId| {
            self.is_entry[block] || self.predecessors[block].iter().any(is_outside)
        };
        cycle.iter().copied().filter(is_entered).collect()
    }

    /// Every cycle has one of them.
    fn targets_of_backward_jumps(&self, cycle: &[BlockId]) -> Vec<BlockId> {
        let is_target = |&to: &BlockId| self.predecessors[to].iter().any(|&from| from >= to);
        cycle.iter().copied().filter(is_target).collect()
    }

    fn weight(&self, blocks: &[BlockId]) -> usize {
        blocks.iter().map(|&block| self.blocks[block].weight).sum()
    }
}
