//! Three cache policies serve the same requests for a game's files.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

const N: usize = 140000;

const FOLDERS: [&str; 4] = ["tiles", "sprites", "sounds", "maps"];
const FILES: usize = 3000;

struct Random(u32);

impl Random {
    /// A pseudo-random integer from 0 to `n - 1`.
    fn below(&mut self, n: i32) -> i32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) as i32 % n
    }

    fn index(&mut self, length: usize) -> usize {
        self.below(length as i32) as usize
    }
}

#[derive(Clone)]
struct Asset {
    path: Rc<str>,
    bytes: i32,
    stamp: i32,
}

struct Disk {
    bytes_read: i32,
}

impl Disk {
    fn fetch(&mut self, path: &Rc<str>) -> Asset {
        let stamp = path
            .bytes()
            .fold(7, |hash, c| (hash * 31 + i32::from(c)) % 65521);
        let bytes = 1 + stamp % 64;
        self.bytes_read += bytes;
        Asset {
            path: path.clone(),
            bytes,
            stamp,
        }
    }
}

/// The entries are in `slots`, and refer to each other by position.
struct Cache<T> {
    entries: HashMap<Rc<str>, usize>,
    slots: Vec<(Asset, T)>,
    free: Vec<usize>,
    budget: i32,
    used: i32,
    hits: i32,
    evictions: i32,
}

impl<T: Default> Cache<T> {
    fn new(budget: i32) -> Self {
        Self {
            entries: HashMap::new(),
            slots: Vec::new(),
            free: Vec::new(),
            budget,
            used: 0,
            hits: 0,
            evictions: 0,
        }
    }

    fn look_up(&mut self, path: &str) -> Option<usize> {
        let slot = *self.entries.get(path)?;
        self.hits += 1;
        Some(slot)
    }

    fn admit(&mut self, asset: Asset) -> usize {
        let slot = self.free.pop().unwrap_or(self.slots.len());
        self.entries.insert(asset.path.clone(), slot);
        self.used += asset.bytes;
        if slot == self.slots.len() {
            self.slots.push((asset, T::default()));
        } else {
            self.slots[slot] = (asset, T::default());
        }
        slot
    }

    fn evict(&mut self, slot: usize) {
        let asset = &self.slots[slot].0;
        self.entries.remove(&asset.path);
        self.used -= asset.bytes;
        self.evictions += 1;
        self.free.push(slot);
    }

    fn is_over_budget(&self) -> bool {
        self.used > self.budget
    }

    fn report(&self) {
        println!("{} {} {}", self.hits, self.evictions, self.entries.len());
    }
}

#[derive(Clone, Copy, Default)]
struct Links {
    newer: Option<usize>,
    older: Option<usize>,
}

struct LeastRecent {
    cache: Cache<Links>,
    newest: Option<usize>,
    oldest: Option<usize>,
}

impl LeastRecent {
    fn new(budget: i32) -> Self {
        Self {
            cache: Cache::new(budget),
            newest: None,
            oldest: None,
        }
    }

    fn links(&mut self, slot: usize) -> &mut Links {
        &mut self.cache.slots[slot].1
    }

    fn unlink(&mut self, slot: usize) {
        let Links { newer, older } = *self.links(slot);
        match newer {
            Some(other) => self.links(other).older = older,
            None => self.newest = older,
        }
        match older {
            Some(other) => self.links(other).newer = newer,
            None => self.oldest = newer,
        }
    }

    fn push_newest(&mut self, slot: usize) {
        let older = self.newest.replace(slot);
        *self.links(slot) = Links { newer: None, older };
        match older {
            Some(other) => self.links(other).newer = Some(slot),
            None => self.oldest = Some(slot),
        }
    }

    fn fetch(&mut self, path: &str, load: impl FnOnce() -> Asset) -> &Asset {
        let slot = match self.cache.look_up(path) {
            Some(slot) => {
                self.unlink(slot);
                slot
            }
            None => self.cache.admit(load()),
        };
        self.push_newest(slot);
        while self.cache.is_over_budget()
            && let Some(oldest) = self.oldest
        {
            self.cache.evict(oldest);
            self.unlink(oldest);
        }
        &self.cache.slots[slot].0
    }
}

/// An entry's flag says whether it has been touched.
struct SecondChance {
    cache: Cache<bool>,
    line: VecDeque<usize>,
}

impl SecondChance {
    fn new(budget: i32) -> Self {
        Self {
            cache: Cache::new(budget),
            line: VecDeque::new(),
        }
    }

    fn fetch(&mut self, path: &str, load: impl FnOnce() -> Asset) -> &Asset {
        if let Some(slot) = self.cache.look_up(path) {
            self.cache.slots[slot].1 = true;
            return &self.cache.slots[slot].0;
        }
        let slot = self.cache.admit(load());
        self.line.push_back(slot);
        while self.cache.is_over_budget()
            && let Some(candidate) = self.line.pop_front()
        {
            if std::mem::take(&mut self.cache.slots[candidate].1) {
                self.line.push_back(candidate);
            } else {
                self.cache.evict(candidate);
            }
        }
        &self.cache.slots[slot].0
    }
}

fn next_path(random: &mut Random, time: usize) -> Rc<str> {
    let file = if random.below(10) < 8 {
        let spread = 1 + random.index(150);
        (time / 500 + random.index(spread)) % FILES
    } else {
        random.index(FILES)
    };
    format!("{}/{file}.dat", FOLDERS[random.index(FOLDERS.len())]).into()
}

fn main() {
    let mut random = Random(306);
    let mut disk = Disk { bytes_read: 0 };
    let (mut recent, mut second) = (LeastRecent::new(20000), SecondChance::new(20000));
    let (mut small, mut large) = (LeastRecent::new(3000), SecondChance::new(60000));
    let mut check = 0;
    for time in 0..N {
        let path = next_path(&mut random, time);
        let assets = [
            recent.fetch(&path, || disk.fetch(&path)),
            second.fetch(&path, || disk.fetch(&path)),
            small.fetch(&path, || large.fetch(&path, || disk.fetch(&path)).clone()),
        ];
        for asset in assets {
            check = (check * 31 + asset.stamp) % 1000003;
        }
    }
    recent.cache.report();
    second.cache.report();
    small.cache.report();
    large.cache.report();
    println!("{}\n{check}", disk.bytes_read);
}
