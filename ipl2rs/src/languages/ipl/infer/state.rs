//! The types of a function's variables at one point in it.

use std::rc::Rc;

use super::types::{Kinds, Type, Types};

/// Branches share the chunks that they do not change, which keeps long functions linear.
const CHUNK: usize = 32;

#[derive(Clone)]
pub struct State(Vec<Rc<[Type; CHUNK]>>);

impl State {
    pub fn new(variables: usize) -> State {
        let absent = Rc::new([Type::from(Kinds::ABSENT); CHUNK]);
        State(vec![absent; variables.div_ceil(CHUNK)])
    }

    pub fn get(&self, local: usize) -> Type {
        self.0[local / CHUNK][local % CHUNK]
    }

    pub fn set(&mut self, local: usize, value: Type) {
        if self.get(local) != value {
            Rc::make_mut(&mut self.0[local / CHUNK])[local % CHUNK] = value;
        }
    }

    /// Adds what `other` allows, and says whether that was anything new.
    pub fn absorb(&mut self, other: &State, types: &mut Types) -> bool {
        let mut has_grown = false;
        for (own, theirs) in self.0.iter_mut().zip(&other.0) {
            if !Rc::ptr_eq(own, theirs) {
                let joined = std::array::from_fn(|index| types.join(own[index], theirs[index]));
                has_grown |= joined != **own;
                if joined == **theirs {
                    *own = theirs.clone();
                } else if joined != **own {
                    *own = Rc::new(joined);
                }
            }
        }
        has_grown
    }

    /// Joins `other` into a meeting point, which is `None` while nothing has reached it.
    pub fn meet(point: &mut Option<State>, other: Option<State>, types: &mut Types) {
        match (point.as_mut(), other) {
            (Some(state), Some(other)) => _ = state.absorb(&other, types),
            (None, other) => *point = other,
            (_, None) => {}
        }
    }
}
