//! What inference knows of a value: its possible kinds, objects and texts.

use std::hash::Hash;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::keys::Key;
use super::world::ObjectId;
use crate::languages::ipl::ir::Constant;

/// A string with more possible texts than this counts as having any.
const MOST_TEXTS: usize = 12;

/// A set of kinds of values. It is empty where no value arrives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Kinds(u16);

impl Kinds {
    pub const NONE: Kinds = Kinds(0);
    pub const INT: Kinds = Kinds(1);
    pub const FLOAT: Kinds = Kinds(2);
    pub const BOOLEAN: Kinds = Kinds(4);
    pub const NULL: Kinds = Kinds(8);
    pub const TEXT: Kinds = Kinds(16);
    pub const ARRAY: Kinds = Kinds(32);
    pub const ENV: Kinds = Kinds(64);
    pub const METHOD: Kinds = Kinds(128);
    pub const UNSET: Kinds = Kinds(256);
    /// A variable whose declaration has not run.
    pub const ABSENT: Kinds = Kinds(512);

    pub const NUMBER: Kinds = Kinds(Kinds::INT.0 | Kinds::FLOAT.0);
    pub const MISSING: Kinds = Kinds(Kinds::UNSET.0 | Kinds::ABSENT.0);
    pub const ANY_VALUE: Kinds = Kinds(Kinds::UNSET.0 - 1);
    pub const ANYTHING: Kinds = Kinds(Kinds::ANY_VALUE.0 | Kinds::MISSING.0);

    pub fn is_empty(self) -> bool {
        self == Kinds::NONE
    }

    pub fn may_be(self, other: Kinds) -> bool {
        !(self & other).is_empty()
    }

    /// Whether there is a value, and it is surely of one of `other`.
    pub fn is(self, other: Kinds) -> bool {
        !self.is_empty() && (self - other).is_empty()
    }

    pub fn when(self, condition: bool) -> Kinds {
        if condition { self } else { Kinds::NONE }
    }

    pub fn of(constant: Constant) -> Kinds {
        match constant {
            Constant::Null => Kinds::NULL,
            Constant::Boolean(_) => Kinds::BOOLEAN,
            Constant::Int(_) => Kinds::INT,
            Constant::Float(_) => Kinds::FLOAT,
        }
    }

    /// What `-`, `*` and `/` give.
    pub fn arithmetic(self, other: Kinds) -> Kinds {
        let are_numbers = self.may_be(Kinds::NUMBER) && other.may_be(Kinds::NUMBER);
        (self & other & Kinds::INT) | ((self | other) & Kinds::FLOAT).when(are_numbers)
    }
}

impl BitOr for Kinds {
    type Output = Kinds;

    fn bitor(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }
}

impl BitOrAssign for Kinds {
    fn bitor_assign(&mut self, other: Kinds) {
        self.0 |= other.0;
    }
}

impl BitAnd for Kinds {
    type Output = Kinds;

    fn bitand(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }
}

impl Sub for Kinds {
    type Output = Kinds;

    fn sub(self, other: Kinds) -> Kinds {
        Kinds(self.0 & !other.0)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Type {
    pub kinds: Kinds,
    objects: SetId,
    texts: SetId,
}

impl From<Kinds> for Type {
    /// `kinds` must not have any of objects or strings.
    fn from(kinds: Kinds) -> Type {
        Type {
            kinds,
            ..Type::NONE
        }
    }
}

impl Type {
    pub const NONE: Type = Type {
        kinds: Kinds::NONE,
        objects: EMPTY,
        texts: EMPTY,
    };

    pub fn with(self, kinds: Kinds) -> Type {
        let kinds = self.kinds | kinds;
        Type { kinds, ..self }
    }

    /// `kinds` must not have any of objects or strings.
    pub fn without(self, kinds: Kinds) -> Type {
        let kinds = self.kinds - kinds;
        Type { kinds, ..self }
    }

    /// What is left after a check that there is a value.
    pub fn ready(self) -> Type {
        self.without(Kinds::MISSING)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct SetId(u32);

const EMPTY: SetId = SetId(0);

/// Sorted sets, each kept once so that a [`Type`] is small and quick to compare.
struct Sets<T> {
    members: Vec<Rc<[T]>>,
    known: FxHashMap<Rc<[T]>, SetId>,
    unions: FxHashMap<(SetId, SetId), SetId>,
}

impl<T: Copy + Ord + Hash> Default for Sets<T> {
    fn default() -> Self {
        Sets {
            members: vec![Rc::new([])],
            known: FxHashMap::from_iter([(Rc::from([]), EMPTY)]),
            unions: FxHashMap::default(),
        }
    }
}

impl<T: Copy + Ord + Hash> Sets<T> {
    fn get(&self, set: SetId) -> Rc<[T]> {
        self.members[set.0 as usize].clone()
    }

    fn intern(&mut self, members: &[T]) -> SetId {
        if let Some(&known) = self.known.get(members) {
            return known;
        }
        let set = SetId(self.members.len() as u32);
        self.members.push(members.into());
        self.known.insert(self.get(set), set);
        set
    }

    fn union(&mut self, first: SetId, second: SetId, widen: fn(&mut Vec<T>)) -> SetId {
        let pair = (first.min(second), first.max(second));
        if pair.0 == EMPTY || first == second {
            return pair.1;
        }
        if let Some(&known) = self.unions.get(&pair) {
            return known;
        }
        let mut members = [self.get(first), self.get(second)].concat();
        members.sort();
        members.dedup();
        widen(&mut members);
        let union = self.intern(&members);
        self.unions.insert(pair, union);
        union
    }
}

#[derive(Default)]
pub struct Types {
    objects: Sets<ObjectId>,
    texts: Sets<Key>,
}

impl Types {
    pub fn object(&mut self, kinds: Kinds, object: ObjectId) -> Type {
        Type {
            kinds,
            objects: self.objects.intern(&[object]),
            texts: EMPTY,
        }
    }

    pub fn text(&mut self, key: Key) -> Type {
        Type {
            kinds: Kinds::TEXT,
            objects: EMPTY,
            texts: self.texts.intern(&[key]),
        }
    }

    pub fn objects(&self, of: Type) -> Rc<[ObjectId]> {
        self.objects.get(of.objects)
    }

    pub fn texts(&self, of: Type) -> Rc<[Key]> {
        self.texts.get(of.texts)
    }

    pub fn narrowed(
        &mut self,
        value: Type,
        kinds: Kinds,
        keeps: impl Fn(ObjectId) -> bool,
    ) -> Type {
        let kept: Vec<ObjectId> = (self.objects(value).iter().copied())
            .filter(|&id| keeps(id))
            .collect();
        Type {
            kinds: value.kinds & kinds,
            objects: self.objects.intern(&kept),
            texts: if kinds.may_be(Kinds::TEXT) {
                value.texts
            } else {
                EMPTY
            },
        }
    }

    pub fn join(&mut self, first: Type, second: Type) -> Type {
        let widen = |texts: &mut Vec<Key>| {
            if texts.len() > MOST_TEXTS || texts.contains(&Key::Any) {
                *texts = vec![Key::Any];
            }
        };
        Type {
            kinds: first.kinds | second.kinds,
            objects: self.objects.union(first.objects, second.objects, |_| {}),
            texts: self.texts.union(first.texts, second.texts, widen),
        }
    }

    /// Joins in pairs, so that a long list does not leave a set for each of its prefixes.
    pub fn join_all(&mut self, types: &[Type]) -> Type {
        match types {
            [] => Type::NONE,
            [only] => *only,
            _ => {
                let (first, second) = types.split_at(types.len() / 2);
                let (first, second) = (self.join_all(first), self.join_all(second));
                self.join(first, second)
            }
        }
    }
}
