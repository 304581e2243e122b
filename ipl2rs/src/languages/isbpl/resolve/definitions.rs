//! Finds the names that a block binds in its own frame, and the cheapest way to hold each.

use std::collections::BTreeMap;

use ipl_rt::internal::facts::isbpl_vocabulary::{self as vocabulary, Word};

use crate::languages::isbpl::ir::FunctionId;
use crate::languages::isbpl::survey::Survey;
use crate::languages::isbpl::syntax::{Item, Kind, Name};

pub enum Definition {
    /// `x` and `=x` always belong together, so one slot holds the value itself.
    Variable,
    /// It is defined once, so it can be called directly.
    Function(FunctionId),
    Callable,
}

/// How often a name is bound, by the way in which it is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Counts {
    reader: usize,
    writer: usize,
    function: usize,
    other: usize,
}

#[derive(Default)]
pub struct Definitions {
    names: BTreeMap<Name, Counts>,
    /// Whether `deffunc` may bind yet other names.
    pub is_open: bool,
}

impl Definitions {
    pub fn of(items: &[Item], survey: &Survey) -> Definitions {
        let mut definitions = Definitions::default();
        definitions.add(items, survey);
        definitions
    }

    fn add(&mut self, items: &[Item], survey: &Survey) {
        for item in items {
            match &item.kind {
                Kind::Def(name) | Kind::With(name) => {
                    self.counts(name).reader += 1;
                    self.counts(&format!("={name}")).writer += 1;
                }
                Kind::Func(name, _) => self.counts(name).function += 1,
                Kind::Native(name) if native_changes_meaning(name, survey) => {
                    self.counts(name).other += 1;
                }
                Kind::Word { previous, .. } if &*item.word == "deffunc" => {
                    match survey.literal(previous) {
                        Some(name) => self.counts(name).other += 1,
                        None => self.is_open = true,
                    }
                }
                Kind::Word { .. } if &*item.word == "&deffunc" => self.is_open = true,
                Kind::Word { .. } | Kind::Part(_) => {
                    item.kind
                        .blocks()
                        .into_iter()
                        .for_each(|block| self.add(block, survey));
                }
                _ => {}
            }
        }
    }

    fn counts(&mut self, name: &str) -> &mut Counts {
        self.names.entry(name.into()).or_default()
    }

    /// Leaves out the writers of plain variables, which come with their readers.
    pub fn classify(
        &self,
        survey: &Survey,
        mut new_function: impl FnMut(&Name) -> FunctionId,
    ) -> Vec<(Name, Definition)> {
        let is_variable = |name: &str| self.is_variable(name, survey);
        let once = Counts {
            function: 1,
            ..Counts::default()
        };
        let names = self.names.iter();
        names
            .filter(|(name, _)| !name.strip_prefix('=').is_some_and(is_variable))
            .map(|(name, &counts)| {
                let definition = if is_variable(name) {
                    Definition::Variable
                } else if counts == once && !self.is_open {
                    Definition::Function(new_function(name))
                } else {
                    Definition::Callable
                };
                (name.clone(), definition)
            })
            .collect()
    }

    fn is_variable(&self, name: &str, survey: &Survey) -> bool {
        let Some(
            &counts @ Counts {
                reader: times @ 1..,
                ..
            },
        ) = self.names.get(name)
        else {
            return false;
        };
        let writer = format!("={name}");
        // Each `def` makes a new cell, which only a callable from an earlier one could notice.
        let cells_differ = times > 1 && (survey.refers_to(name) || survey.refers_to(&writer));
        counts
            == Counts {
                reader: times,
                ..Counts::default()
            }
            && self.names[&*writer]
                == Counts {
                    writer: times,
                    ..Counts::default()
                }
            && !cells_differ
            && !self.is_open
    }
}

/// The word that `native name` binds, if it is not one of the library's own.
pub fn only_native(name: &str) -> Option<&'static Word> {
    vocabulary::find(&format!("native {name}"))
}

/// Most of the time `native` binds a name to what it means anyway.
pub fn native_changes_meaning(name: &str, survey: &Survey) -> bool {
    only_native(name).is_some() || (survey.defines(name) && vocabulary::find(name).is_some())
}
