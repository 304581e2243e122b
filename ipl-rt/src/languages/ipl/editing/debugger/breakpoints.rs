//! The lines to stop at, and their conditions.

use std::collections::{BTreeMap, BTreeSet};

use super::evaluation;
use crate::languages::ipl::editing::channel::send;
use crate::languages::ipl::editing::protocol::{Breakpoint, Formula, Report};
use crate::languages::ipl::value::Value;

#[derive(Default)]
pub struct Breakpoints {
    conditions: BTreeMap<u32, Vec<Option<Formula>>>,
    /// The lines where a condition has failed.
    reported: BTreeSet<u32>,
}

impl Breakpoints {
    pub fn new(all: Vec<Breakpoint>) -> Breakpoints {
        let mut new = Breakpoints::default();
        for Breakpoint { line, condition } in all {
            new.conditions.entry(line).or_default().push(condition);
        }
        new
    }

    /// A condition that fails is false. Otherwise `hero.lives < 2` would stop in every frame
    /// until there is a hero.
    pub fn hold(&mut self, line: u32, this: &Value) -> bool {
        let mut holds = |condition: &Formula| {
            evaluation::test(condition, this).unwrap_or_else(|problem| {
                if self.reported.insert(line) {
                    send(Report::BadCondition { line, problem });
                }
                false
            })
        };
        let mut conditions = self.conditions.get(&line).into_iter().flatten();
        conditions.any(|it| it.as_ref().is_none_or(&mut holds))
    }
}
