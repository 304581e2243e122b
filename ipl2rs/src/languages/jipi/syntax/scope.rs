//! Follows which variables of a body have a value for certain. Only the others need a check.

use rustc_hash::FxHashSet;

use super::ast::{Body, Statement, Term};

#[derive(Default)]
pub struct Scope<'a> {
    body: Body<'a>,
    certain: FxHashSet<&'a str>,
    /// The same names, in the order in which they became certain.
    trail: Vec<&'a str>,
}

/// Where a block that may not run begins.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl<'a> Scope<'a> {
    /// Says whether the name may have had no value until now.
    pub fn assign(&mut self, name: &'a str) -> bool {
        self.body.assigned.insert(name);
        let is_new = self.certain.insert(name);
        self.trail.extend(is_new.then_some(name));
        is_new
    }

    pub fn read(&mut self, name: &'a str) -> Term<'a> {
        let is_assigned = self.certain.contains(name);
        if !is_assigned {
            self.body.read_early.insert(name);
        }
        Term::Variable { name, is_assigned }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    /// Forgets what was assigned since `mark`, and returns it.
    pub fn rewind(&mut self, Mark(length): Mark) -> Vec<&'a str> {
        let forgotten = self.trail.split_off(length);
        for name in &forgotten {
            self.certain.remove(name);
        }
        forgotten
    }

    /// Ends the last of several blocks, exactly one of which runs. The `earlier` ones have been
    /// rewound.
    pub fn merge(&mut self, mark: Mark, earlier: &[Vec<&'a str>]) {
        let mut common = self.rewind(mark);
        for names in earlier {
            let names: FxHashSet<_> = names.iter().collect();
            common.retain(|name| names.contains(name));
        }
        for name in common {
            self.assign(name);
        }
    }

    pub fn finish(self, statements: Vec<Statement<'a>>) -> Body<'a> {
        Body {
            statements,
            ..self.body
        }
    }
}
