//! What a program says about its names, whatever order it runs in.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::text::sources::Span;

pub type ScopeId = usize;

/// The top levels of all files count as this one scope.
pub const GLOBAL: ScopeId = 0;

/// The fewest and the most arguments, if a value is known to be a method.
pub type Arity = Option<(usize, usize)>;

#[derive(Default)]
pub struct Survey<'a> {
    pub scopes: Vec<Scope<'a>>,
    pub uses: Vec<Use<'a>>,
    /// What is assigned to each name anywhere, as a variable or as a member.
    pub assigned: FxHashMap<&'a str, FxHashSet<Arity>>,
    /// Names that `env.name = ...` or `env["name"]` may add to any environment.
    pub added: FxHashSet<&'a str>,
    /// The constant starts of computed keys, as in `env["enemy" + i]`.
    pub added_prefixes: FxHashSet<&'a str>,
    /// The names in `{name: ...}`.
    pub fields: FxHashSet<&'a str>,
    /// Whether code may run in an environment other than the one it is written in.
    pub rebinds: bool,
    pub loads_modules: bool,
}

#[derive(Default)]
pub struct Scope<'a> {
    pub parent: Option<ScopeId>,
    pub is_method: bool,
    /// Whether the program can hold it, or one inside it, as a value.
    pub is_exposed: bool,
    /// Whether a file may be sourced in it, or in one inside it.
    pub sources: bool,
    /// Whether it is indexed with a key that could be anything.
    pub is_open: bool,
    pub names: FxHashMap<&'a str, Vec<Definition>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Declared,
    /// In the FAQ's dialect, by an assignment if it finds no such name.
    Assigned,
    Predefined,
    /// By means that are not followed, such as `env[key]`.
    Dynamic,
}

/// How often a statement runs each time that its scope is entered.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Runs {
    #[default]
    Once,
    Maybe,
    Repeatedly,
}

#[derive(Clone, Copy)]
pub struct Definition {
    pub origin: Origin,
    pub is_final: bool,
    pub arity: Arity,
    pub span: Option<Span>,
    pub scope: ScopeId,
    pub runs: Runs,
    /// The number of uses that come before it.
    pub order: usize,
}

#[derive(Clone, Copy)]
pub enum Usage {
    Read,
    Call(usize),
    Assign,
    /// `+=`, `++` and the like.
    Update,
    Declare,
}

pub struct Use<'a> {
    pub name: &'a str,
    pub span: Span,
    pub usage: Usage,
    pub scope: ScopeId,
    /// Its index among the uses.
    pub order: usize,
    pub is_sourced: bool,
}

impl Survey<'_> {
    /// Whether the program declares or assigns the name anywhere, or has it as a string.
    pub fn has_use_for(&self, name: &str) -> bool {
        self.scopes
            .iter()
            .any(|scope| scope.names.contains_key(name))
            || self.fields.contains(name)
            || self.added.contains(name)
            || self.added_prefixes.iter().any(|it| name.starts_with(it))
    }

    /// `scope` and those around it.
    pub fn chain(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self.scopes[scope].parent)
    }
}

impl Definition {
    pub const DYNAMIC: Definition = Definition {
        origin: Origin::Dynamic,
        is_final: false,
        arity: None,
        span: None,
        scope: GLOBAL,
        runs: Runs::Repeatedly,
        order: 0,
    };

    /// Whether it has always run by the time that `used`, which is inside its scope, does.
    pub fn surely_precedes(&self, used: &Use) -> bool {
        let is_in_same_file = self.span.is_some_and(|span| span.file == used.span.file);
        self.origin == Origin::Declared
            && self.runs == Runs::Once
            && is_in_same_file
            && self.order <= used.order
    }

    /// Adds it to `known` unless it says nothing new, which keeps checking linear.
    pub fn add_to(self, known: &mut Vec<Definition>) {
        let facts = |one: &Definition| {
            (
                one.origin,
                one.is_final,
                one.arity,
                one.runs,
                one.span.map(|span| span.file),
            )
        };
        if !known.iter().any(|other| facts(other) == facts(&self)) {
            known.push(self);
        }
    }
}
