//! A leaderboard kept in an AVL tree that counts its nodes.

use std::cmp::Ordering;

const N: i32 = 160000;

const PLAYERS: i32 = 20000;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }
}

#[derive(Clone, Copy)]
struct Player {
    id: i32,
    score: i32,
}

fn compare(a: Player, b: Player) -> Ordering {
    b.score.cmp(&a.score).then(a.id.cmp(&b.id))
}

type Link = Option<Box<Node>>;

struct Node {
    item: Player,
    left: Link,
    right: Link,
    height: i32,
    count: i32,
}

fn height_of(link: &Link) -> i32 {
    link.as_ref().map_or(0, |node| node.height)
}

fn count_of(link: &Link) -> i32 {
    link.as_ref().map_or(0, |node| node.count)
}

fn refresh(mut node: Box<Node>) -> Box<Node> {
    node.height = 1 + height_of(&node.left).max(height_of(&node.right));
    node.count = 1 + count_of(&node.left) + count_of(&node.right);
    node
}

fn visit(link: &Link, action: &mut impl FnMut(Player)) {
    if let Some(node) = link {
        visit(&node.left, action);
        action(node.item);
        visit(&node.right, action);
    }
}

#[derive(Default)]
struct Tree {
    root: Link,
    rotations: i32,
}

impl Tree {
    fn rotate_left(&mut self, mut node: Box<Node>) -> Box<Node> {
        let mut top = node.right.take().expect("a right child");
        node.right = top.left.take();
        top.left = Some(refresh(node));
        self.rotations += 1;
        refresh(top)
    }

    fn rotate_right(&mut self, mut node: Box<Node>) -> Box<Node> {
        let mut top = node.left.take().expect("a left child");
        node.left = top.right.take();
        top.right = Some(refresh(node));
        self.rotations += 1;
        refresh(top)
    }

    fn balance(&mut self, mut node: Box<Node>) -> Box<Node> {
        let lean = height_of(&node.left) - height_of(&node.right);
        if lean > 1 {
            if let Some(left) = node
                .left
                .take_if(|n| height_of(&n.left) < height_of(&n.right))
            {
                node.left = Some(self.rotate_left(left));
            }
            self.rotate_right(node)
        } else if lean < -1 {
            if let Some(right) = node
                .right
                .take_if(|n| height_of(&n.right) < height_of(&n.left))
            {
                node.right = Some(self.rotate_right(right));
            }
            self.rotate_left(node)
        } else {
            refresh(node)
        }
    }

    fn insert_into(&mut self, link: Link, item: Player) -> Link {
        let Some(mut node) = link else {
            return Some(Box::new(Node {
                item,
                left: None,
                right: None,
                height: 1,
                count: 1,
            }));
        };
        if compare(item, node.item).is_lt() {
            node.left = self.insert_into(node.left.take(), item);
        } else {
            node.right = self.insert_into(node.right.take(), item);
        }
        Some(self.balance(node))
    }

    fn remove_from(&mut self, link: Link, item: Player) -> Link {
        let mut node = link?;
        match (compare(item, node.item), &node.left, &node.right) {
            (Ordering::Less, ..) => node.left = self.remove_from(node.left.take(), item),
            (Ordering::Greater, ..) => node.right = self.remove_from(node.right.take(), item),
            (_, None, _) => return node.right,
            (_, _, None) => return node.left,
            (_, _, Some(right)) => {
                let mut next = right;
                while let Some(left) = &next.left {
                    next = left;
                }
                node.item = next.item;
                node.right = self.remove_from(node.right.take(), node.item);
            }
        }
        Some(self.balance(node))
    }

    fn insert(&mut self, item: Player) {
        let root = self.root.take();
        self.root = self.insert_into(root, item);
    }

    fn remove(&mut self, item: Player) {
        let root = self.root.take();
        self.root = self.remove_from(root, item);
    }

    fn rank_of(&self, item: Player) -> Option<i32> {
        let (mut rank, mut link) = (0, &self.root);
        while let Some(node) = link {
            match compare(item, node.item) {
                Ordering::Equal => return Some(rank + count_of(&node.left)),
                Ordering::Less => link = &node.left,
                Ordering::Greater => {
                    rank += count_of(&node.left) + 1;
                    link = &node.right;
                }
            }
        }
        None
    }

    fn item_at(&self, mut rank: i32) -> Option<Player> {
        let mut link = &self.root;
        while let Some(node) = link {
            let before = count_of(&node.left);
            match rank.cmp(&before) {
                Ordering::Equal => return Some(node.item),
                Ordering::Less => link = &node.left,
                Ordering::Greater => {
                    rank -= before + 1;
                    link = &node.right;
                }
            }
        }
        None
    }
}

fn main() {
    let mut random = Random(105);
    let mut board = Tree::default();
    let mut players: Vec<_> = (0..PLAYERS).map(|id| Player { id, score: 0 }).collect();
    let (mut misses, mut check) = (0, 0);
    let mut note = |value: i32| check = (check * 31 + value) % 1000003;
    for i in 1..=N {
        let player = &mut players[random.below(PLAYERS) as usize];
        match random.below(10) {
            0..5 => {
                board.remove(*player);
                player.score += random.below(500);
                board.insert(*player);
            }
            5 => board.remove(*player),
            6 | 7 => match board.rank_of(*player) {
                Some(rank) => note(rank),
                None => misses += 1,
            },
            _ => match board.item_at(random.below(PLAYERS)) {
                Some(found) => note(found.id),
                None => misses += 1,
            },
        }
        if i % 20000 == 0 {
            visit(&board.root, &mut |entry| note(entry.score));
        }
    }
    println!("{}\n{}", count_of(&board.root), board.rotations);
    println!("{misses}\n{check}");
}
