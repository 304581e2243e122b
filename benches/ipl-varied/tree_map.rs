//! An ordered map on an AVL tree, used as a price list keyed by numbers and as a word index keyed
//! by strings.

use std::cmp::Ordering;

const N: usize = 260000;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: usize) -> usize {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as usize % n
    }
}

type Link<K> = Option<Box<Node<K>>>;

struct Node<K> {
    key: K,
    value: usize,
    left: Link<K>,
    right: Link<K>,
    height: i32,
    count: usize,
}

fn height<K>(link: &Link<K>) -> i32 {
    link.as_ref().map_or(0, |node| node.height)
}

fn count<K>(link: &Link<K>) -> usize {
    link.as_ref().map_or(0, |node| node.count)
}

impl<K> Node<K> {
    fn lean(&self) -> i32 {
        height(&self.left) - height(&self.right)
    }

    fn refresh(mut self: Box<Self>) -> Box<Self> {
        self.height = 1 + height(&self.left).max(height(&self.right));
        self.count = 1 + count(&self.left) + count(&self.right);
        self
    }
}

struct TreeMap<K> {
    root: Link<K>,
    rotations: usize,
}

impl<K: Ord + Clone> TreeMap<K> {
    fn new() -> Self {
        TreeMap {
            root: None,
            rotations: 0,
        }
    }

    fn rotate_left(&mut self, mut node: Box<Node<K>>) -> Box<Node<K>> {
        let mut top = node.right.take().expect("the node leans right");
        node.right = top.left.take();
        top.left = Some(node.refresh());
        self.rotations += 1;
        top.refresh()
    }

    fn rotate_right(&mut self, mut node: Box<Node<K>>) -> Box<Node<K>> {
        let mut top = node.left.take().expect("the node leans left");
        node.left = top.right.take();
        top.right = Some(node.refresh());
        self.rotations += 1;
        top.refresh()
    }

    fn balance(&mut self, mut node: Box<Node<K>>) -> Box<Node<K>> {
        match node.lean() {
            2.. => {
                if let Some(left) = node.left.take_if(|left| left.lean() < 0) {
                    node.left = Some(self.rotate_left(left));
                }
                self.rotate_right(node)
            }
            ..-1 => {
                if let Some(right) = node.right.take_if(|right| right.lean() > 0) {
                    node.right = Some(self.rotate_right(right));
                }
                self.rotate_left(node)
            }
            _ => node.refresh(),
        }
    }

    fn insert(&mut self, link: Link<K>, key: K, value: usize) -> Link<K> {
        let Some(mut node) = link else {
            return Some(Box::new(Node {
                key,
                value,
                left: None,
                right: None,
                height: 1,
                count: 1,
            }));
        };
        match key.cmp(&node.key) {
            Ordering::Less => node.left = self.insert(node.left.take(), key, value),
            Ordering::Greater => node.right = self.insert(node.right.take(), key, value),
            Ordering::Equal => node.value = value,
        }
        Some(self.balance(node))
    }

    fn erase(&mut self, link: Link<K>, key: &K) -> Link<K> {
        let mut node = link?;
        match key.cmp(&node.key) {
            Ordering::Less => node.left = self.erase(node.left.take(), key),
            Ordering::Greater => node.right = self.erase(node.right.take(), key),
            Ordering::Equal => {
                let (Some(_), Some(mut next)) = (&node.left, node.right.as_ref()) else {
                    return node.left.or(node.right);
                };
                while let Some(left) = &next.left {
                    next = left;
                }
                (node.key, node.value) = (next.key.clone(), next.value);
                node.right = self.erase(node.right.take(), &node.key);
            }
        }
        Some(self.balance(node))
    }

    fn walk(link: &Link<K>, low: &K, high: &K, visit: &mut impl FnMut(&K, usize)) {
        let Some(node) = link else { return };
        let (above, below) = (node.key >= *low, node.key <= *high);
        if above {
            Self::walk(&node.left, low, high, visit);
        }
        if above && below {
            visit(&node.key, node.value);
        }
        if below {
            Self::walk(&node.right, low, high, visit);
        }
    }

    fn get(&self, key: &K) -> Option<usize> {
        let mut node = self.root.as_ref()?;
        loop {
            node = match key.cmp(&node.key) {
                Ordering::Less => node.left.as_ref()?,
                Ordering::Greater => node.right.as_ref()?,
                Ordering::Equal => return Some(node.value),
            };
        }
    }

    /// The number of keys before this one.
    fn rank(&self, key: &K) -> usize {
        let (mut link, mut before) = (&self.root, 0);
        while let Some(node) = link {
            if *key <= node.key {
                link = &node.left;
            } else {
                before += count(&node.left) + 1;
                link = &node.right;
            }
        }
        before
    }

    fn put(&mut self, key: K, value: usize) {
        let root = self.root.take();
        self.root = self.insert(root, key, value);
    }

    fn remove(&mut self, key: &K) {
        let root = self.root.take();
        self.root = self.erase(root, key);
    }

    fn between(&self, low: K, high: K, mut visit: impl FnMut(&K, usize)) {
        Self::walk(&self.root, &low, &high, &mut visit);
    }

    fn describe(&self) -> String {
        format!(
            "{} keys, height {}, {} rotations",
            count(&self.root),
            height(&self.root),
            self.rotations
        )
    }
}

const SYLLABLES: [&str; 12] = [
    "ka", "lo", "mi", "ne", "su", "ta", "ri", "po", "an", "el", "or", "vu",
];

fn mix(check: &mut usize, value: usize) {
    *check = (*check * 31 + value) % 1000003;
}

fn main() {
    let (mut random, mut check) = (Random(1962), 0);
    let mut prices = TreeMap::new();
    for _ in 0..N {
        let key = random.below(30000);
        match random.below(8) {
            0..=2 => prices.put(key, random.below(1000)),
            3 | 4 => prices.remove(&key),
            5 => mix(&mut check, prices.get(&key).unwrap_or(0)),
            6 => mix(&mut check, prices.rank(&key)),
            _ => prices.between(key, key + 20, |item, price| mix(&mut check, item + price)),
        }
    }
    println!("{}\n{check}", prices.describe());

    let mut words = TreeMap::new();
    for _ in 0..N / 5 {
        let word: String = (0..2 + random.below(3))
            .map(|_| SYLLABLES[random.below(SYLLABLES.len())])
            .collect();
        if random.below(10) == 0 {
            words.remove(&word);
        } else {
            let count = words.get(&word).unwrap_or(0);
            words.put(word, count + 1);
        }
    }
    let (mut commonest, mut most) = (String::new(), 0);
    words.between("a".into(), "z".into(), |word, count| {
        mix(&mut check, count * word.len());
        if count > most {
            (commonest, most) = (word.clone(), count);
        }
    });
    println!("{}", words.describe());
    println!("{commonest} {most} {}\n{check}", words.rank(&commonest));
}
