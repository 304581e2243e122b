//! The strongly connected components of a graph. Nothing here recurses, as graphs can be long.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::BlockId;

/// Blocks that can all reach each other.
pub struct Component {
    /// In ascending order.
    pub blocks: Vec<BlockId>,
    pub is_cycle: bool,
}

/// The components among the ascending `blocks`. Every edge between two of them leads to a later
/// one, and beyond that they keep the order of the program.
pub fn components<Successors: Iterator<Item = BlockId>>(
    blocks: &[BlockId],
    successors: impl Fn(BlockId) -> Successors,
) -> Vec<Component> {
    let within = |block| successors(block).filter_map(|to| blocks.binary_search(&to).ok());
    let edges: Vec<Vec<usize>> = blocks.iter().map(|&from| within(from).collect()).collect();
    let leaders = leaders(&edges);

    let mut members = vec![Vec::new(); blocks.len()];
    let mut waiting_for = vec![0_usize; blocks.len()];
    for (node, &leader) in leaders.iter().enumerate() {
        members[leader].push(node);
        for &to in edges[node].iter().filter(|&&to| leaders[to] != leader) {
            waiting_for[leaders[to]] += 1;
        }
    }
    let mut ready: BinaryHeap<_> = (0..blocks.len())
        .filter(|&node| leaders[node] == node && waiting_for[node] == 0)
        .map(|leader| Reverse((members[leader][0], leader)))
        .collect();
    let mut components = Vec::new();
    while let Some(Reverse((_, leader))) = ready.pop() {
        let mut is_cycle = false;
        for &to in members[leader].iter().flat_map(|&node| &edges[node]) {
            let next = leaders[to];
            if next == leader {
                is_cycle = true;
                continue;
            }
            waiting_for[next] -= 1;
            if waiting_for[next] == 0 {
                ready.push(Reverse((members[next][0], next)));
            }
        }
        let blocks = members[leader].iter().map(|&node| blocks[node]).collect();
        components.push(Component { blocks, is_cycle });
    }
    components
}

/// For each node, the one that stands for its component, by Kosaraju's algorithm.
fn leaders(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, successors) in edges.iter().enumerate() {
        for &to in successors {
            reversed[to].push(from);
        }
    }
    let mut leaders = vec![None; edges.len()];
    for leader in postorder(edges).into_iter().rev() {
        let mut pending = vec![leader];
        while let Some(node) = pending.pop() {
            if leaders[node].is_none() {
                leaders[node] = Some(leader);
                pending.extend(&reversed[node]);
            }
        }
    }
    leaders.into_iter().flatten().collect()
}

fn postorder(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut order = Vec::new();
    let mut seen = vec![false; edges.len()];
    for root in 0..edges.len() {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let mut path = vec![(root, edges[root].iter())];
        while let Some((node, successors)) = path.last_mut() {
            if let Some(&next) = successors.find(|&&next| !seen[next]) {
                seen[next] = true;
                path.push((next, edges[next].iter()));
            } else {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}
