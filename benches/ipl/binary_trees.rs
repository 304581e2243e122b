//! Builds, walks and drops binary trees, while one big tree stays alive.

mod random;

use random::Random;

const N: i32 = 160;

const MIN_DEPTH: i32 = 4;
const MAX_DEPTH: i32 = 14;
const LONG_LIVED_DEPTH: i32 = 16;

struct Tree {
    value: i32,
    children: Option<(Box<Tree>, Box<Tree>)>,
}

fn build(depth: i32, value: i32) -> Box<Tree> {
    let children = (depth > 0).then(|| (build(depth - 1, value + 1), build(depth - 1, value + 2)));
    Box::new(Tree { value, children })
}

fn total(tree: &Tree) -> i32 {
    match &tree.children {
        Some((left, right)) => tree.value + total(left) + total(right),
        None => tree.value,
    }
}

fn main() {
    let mut random = Random(6);
    let long_lived = build(LONG_LIVED_DEPTH, random.below(100));
    let (mut trees, mut check) = (0, 0);
    for _ in 0..N {
        for depth in (MIN_DEPTH..=MAX_DEPTH).step_by(5) {
            for _ in 0..1 << (MAX_DEPTH - depth) {
                check = (check * 31 + total(&build(depth, random.below(100)))) % 1000003;
                trees += 1;
            }
        }
    }
    println!("{trees}\n{check}\n{}", total(&long_lived));
}
