//! Answers an editor's questions about a program, from what the compiler's passes make of it.
//!
//! Inference says what a name means wherever the program can run. In a method that nothing calls
//! yet, and in a statement that is still being typed, a [`path`] is followed through what it found.

mod completion;
mod describe;
mod manual;
mod mentions;
mod navigation;
mod path;
mod rename;
mod symbols;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::completion::Call;
use self::mentions::Mention;
pub use self::mentions::Role;
pub use self::symbols::{Symbol, symbols};
use super::ir::{FunctionId, GLOBAL, Program, ScopeId, VariableId};
use super::lower::{self, Files};
use super::queries::{Knowledge, Shape};
use super::syntax::lexer::tokenize;
use super::syntax::token::Token;
use crate::text::loader::Loader;
use crate::text::sources::{FileId, Sources, Span};
use crate::unit::{Dialect, Options, Unit};

/// A program as an editor sees it. Statements with errors are left out.
pub struct Model {
    pub sources: Sources,
    dialect: Dialect,
    program: Program,
    knowledge: Knowledge,
    mentions: BTreeMap<Span, Mention>,
    /// The text of each method.
    methods: FxHashMap<FunctionId, Span>,
    /// The scopes that `this` or `super` makes objects of.
    objects: FxHashSet<ScopeId>,
    /// What variables start as, in methods that nothing calls.
    assumed: FxHashMap<VariableId, Shape>,
}

/// What a name is, for an editor's icons.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Variable,
    Constant,
    Method,
    Constructor,
    Keyword,
}

/// Reads the program that starts at `entry`, whatever syntax errors it has.
fn lower_forgivingly(
    entry: &str,
    dialect: Dialect,
    loader: &dyn Loader,
) -> (Sources, Option<Program>) {
    let options = Options::default();
    let mut unit = Unit::new(&options, loader);
    let mut files = Files::default();
    files.is_forgiving = true;
    let program = (unit.load_source(entry).ok())
        .and_then(|file| lower::lower(&mut unit, &mut files, file, dialect == Dialect::Ipl));
    (unit.sources, program)
}

/// The entry file, and all that it may `source`.
pub fn files_of(entry: &str, dialect: Dialect, loader: &dyn Loader) -> Sources {
    lower_forgivingly(entry, dialect, loader).0
}

impl Model {
    pub fn of(entry: &str, dialect: Dialect, loader: &dyn Loader) -> Option<Model> {
        let (sources, program) = lower_forgivingly(entry, dialect, loader);
        let program = program?;
        let mut model = Model {
            sources,
            dialect,
            knowledge: Knowledge::of(&program),
            program,
            mentions: BTreeMap::new(),
            methods: FxHashMap::default(),
            objects: FxHashSet::default(),
            assumed: FxHashMap::default(),
        };
        model.find_mentions();
        Some(model)
    }

    fn text(&self, span: Span) -> &str {
        &self.sources.file(span.file).text[span.start as usize..span.end as usize]
    }

    fn tokens(&self, file: FileId) -> Vec<Token> {
        tokenize(file, &self.sources.file(file).text).0
    }

    /// The innermost scope around a place.
    fn scope_at(&self, file: FileId, offset: usize) -> ScopeId {
        let program = &self.program;
        let methods = (self.methods.iter()).map(|(&id, &span)| (span, program.functions[id].scope));
        let is_around = |span: &Span| {
            let is_open = span.end as usize <= offset && self.is_unclosed(*span, offset);
            span.file == file
                && (span.start as usize) < offset
                && (offset < span.end as usize || is_open)
        };
        let around = methods.chain(program.blocks.iter().copied());
        let innermost = around
            .filter(|it| is_around(&it.0))
            .max_by_key(|it| it.0.start);
        innermost.map(|it| it.1).unwrap_or_else(|| {
            let mut scripts = program.scripts.iter().map(|&id| &program.functions[id]);
            let own = scripts.find(|script| script.name == self.sources.file(file).name);
            own.map_or(GLOBAL, |script| script.scope)
        })
    }

    /// Whether `span` lacks its end, and only space lies between it and `offset`.
    fn is_unclosed(&self, span: Span, offset: usize) -> bool {
        let (inside, after) = self
            .sources
            .file(span.file)
            .text
            .split_at(span.end as usize);
        let between = after.get(..offset - span.end as usize);
        between.is_some_and(|it| it.trim_start().is_empty()) && !inside.ends_with(['}', ';'])
    }

    /// `file:line`
    fn place(&self, span: Span) -> String {
        let name = &self.sources.file(span.file).name;
        format!("{name}:{}", self.sources.line(span))
    }
}
