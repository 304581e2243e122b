//! Things that have been found to belong together.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// Each group is known by the least of its members.
pub struct Groups<T>(FxHashMap<T, T>);

impl<T> Default for Groups<T> {
    fn default() -> Self {
        Groups(FxHashMap::default())
    }
}

impl<T: Copy + Ord + Hash> Groups<T> {
    pub fn find(&self, mut member: T) -> T {
        while let Some(&next) = self.0.get(&member) {
            member = next;
        }
        member
    }

    pub fn unite(&mut self, first: T, second: T) {
        let leader = self.find(first).min(self.find(second));
        for mut member in [first, second] {
            while member != leader {
                member = self.0.insert(member, leader).unwrap_or(leader);
            }
        }
    }

    pub fn unite_all(&mut self, members: impl IntoIterator<Item = T>) {
        let mut members = members.into_iter();
        if let Some(first) = members.next() {
            members.for_each(|member| self.unite(first, member));
        }
    }
}
