//! `source`: finds the files that a call may run, and brings them into the program.
//!
//! At the top level, `source("a.sj");` is replaced by the file's statements, so a program in
//! several files is as fast as one in a single file. Any other call runs a script.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Lowerer;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::syntax::ast::{self, ExpressionKind as Syntax};
use crate::languages::ipl::syntax::{self, Mode};
use crate::text::diagnostic::Diagnostic;
use crate::text::loader::LoadError;
use crate::text::sources::{FileId, Span};
use crate::unit::{Target, Unit};

/// Files that each source the next one twice would otherwise double the program at each step.
const MOST_COPIES: usize = 2;
const DEEPEST_INLINING: usize = 16;
/// Beyond this many alternatives, a computed name counts as unknown.
const MOST_PATTERNS: usize = 64;

type Tree = Rc<Vec<ast::Statement>>;

/// The parsed files, which outlive one run of lowering.
#[derive(Default)]
pub struct Files {
    /// Statements with errors are left out, so that an editor can ask about the others.
    pub is_forgiving: bool,
    trees: BTreeMap<FileId, Result<Tree, Vec<Diagnostic>>>,
    listing: Option<Vec<String>>,
    reported: std::collections::BTreeSet<(Option<Span>, String)>,
    /// The files that surely belong to the program: the entry, and those named by a literal.
    named: BTreeMap<FileId, Tree>,
}

impl Files {
    pub(super) fn entry(&mut self, unit: &mut Unit, file: FileId) -> Option<Tree> {
        if unit.options.target == Target::Embedded {
            let parsed = syntax::parse(file, &unit.sources.file(file).text, Mode::Block);
            self.trees.insert(file, parsed.map(Rc::new));
        }
        self.required(unit, file)
    }

    /// The entry's tree comes first.
    pub fn named(&self) -> Vec<&[ast::Statement]> {
        self.named.values().map(|tree| tree.as_slice()).collect()
    }

    /// Also those that a computed name may mean.
    pub fn all(&self) -> Vec<&[ast::Statement]> {
        self.trees
            .values()
            .flatten()
            .map(|tree| tree.as_slice())
            .collect()
    }

    pub(super) fn listing(&mut self, unit: &Unit) -> &[String] {
        self.listing.get_or_insert_with(|| unit.loader.list())
    }

    pub(super) fn report(&mut self, unit: &mut Unit, diagnostic: Diagnostic) {
        if (self.reported).insert((diagnostic.span, diagnostic.message.clone())) {
            unit.diagnostics.push(diagnostic);
        }
    }

    fn parsed(&mut self, unit: &Unit, file: FileId) -> Result<Tree, Vec<Diagnostic>> {
        let text = &unit.sources.file(file).text;
        let parse = || match self.is_forgiving {
            true => Ok(Rc::new(syntax::recover(file, text))),
            false => syntax::parse(file, text, Mode::File).map(Rc::new),
        };
        self.trees.entry(file).or_insert_with(parse).clone()
    }

    fn required(&mut self, unit: &mut Unit, file: FileId) -> Option<Tree> {
        match self.parsed(unit, file) {
            Ok(tree) => Some(self.named.entry(file).or_insert(tree).clone()),
            Err(errors) => {
                (errors.into_iter()).for_each(|error| self.report(unit, error));
                None
            }
        }
    }
}

/// The constant parts of a name. Anything may stand between two of them.
type Pattern = Vec<String>;

fn patterns(name: &ast::Expression, depth: usize) -> Vec<Pattern> {
    let anything = || vec![vec![String::new(); 2]];
    let found = match &name.kind {
        _ if depth == MOST_PATTERNS => anything(),
        Syntax::String(text) => vec![vec![text.clone()]],
        Syntax::Conditional(_, yes, no) => [yes, no].map(|it| patterns(it, depth + 1)).concat(),
        Syntax::Binary {
            operator: BinaryOperator::Add,
            left,
            right,
            ..
        } => {
            let (starts, ends) = (patterns(left, depth + 1), patterns(right, depth + 1));
            let join = |start: &Pattern, end: &Pattern| {
                let mut both = start.clone();
                both[start.len() - 1].push_str(&end[0]);
                both.extend_from_slice(&end[1..]);
                both
            };
            let joined = |start| ends.iter().map(move |end| join(start, end));
            starts.iter().flat_map(joined).collect()
        }
        _ => anything(),
    };
    if found.len() > MOST_PATTERNS {
        anything()
    } else {
        found
    }
}

fn fits(file: &str, pattern: &Pattern) -> bool {
    let file = file.to_lowercase();
    let mut rest = file.as_str();
    let is_source = file.ends_with(".sj") || file.ends_with(".ipl");
    is_source
        && pattern.iter().enumerate().all(|(index, part)| {
            let part = spelling(part);
            let found = match index {
                0 => rest.starts_with(&part).then_some(0),
                _ if index == pattern.len() - 1 => rest.strip_suffix(&part).map(str::len),
                _ => rest.find(&part),
            };
            found
                .inspect(|at| rest = &rest[at + part.len()..])
                .is_some()
        })
}

/// A part of a file's name, without the differences that the runtime overlooks.
pub fn spelling(part: &str) -> String {
    let part = part.to_lowercase().replace('\\', "/");
    part.trim_start_matches("./").to_owned()
}

impl Lowerer<'_, '_> {
    /// Lowers the file in place of `call`, if that is a `source` that allows it.
    pub(super) fn inline_source(
        &mut self,
        call: &ast::Expression,
        out: &mut Vec<Statement>,
    ) -> bool {
        let Syntax::Call(callee, arguments) = &call.kind else {
            return false;
        };
        let (Syntax::Name(callee), [argument]) = (&callee.kind, arguments.as_slice()) else {
            return false;
        };
        let Syntax::String(name) = &argument.kind else {
            return false;
        };
        if callee != "source" || self.builder.function != MAIN || self.foreseen.binds_source {
            return false;
        }
        let Ok(file) = self.unit.load_source(name) else {
            return false;
        };
        let copies = self.inlined.iter().filter(|&&other| other == file).count();
        if self.inlining.contains(&file)
            || self.inlining.len() == DEEPEST_INLINING
            || copies == MOST_COPIES
        {
            return false;
        }
        if let Some(tree) = self.files.required(self.unit, file) {
            self.inlined.push(file);
            self.inlining.push(file);
            self.statements(&tree, out);
            self.inlining.pop();
        }
        true
    }

    /// Makes a script of each file that `source(name)` may run.
    pub(super) fn source_later(&mut self, name: &ast::Expression) {
        let is_literal = matches!(name.kind, Syntax::String(_));
        for pattern in patterns(name, 0) {
            let [whole] = pattern.as_slice() else {
                self.source_fitting(&pattern);
                continue;
            };
            let message = match self.unit.load_source(whole) {
                Ok(file) => {
                    if is_literal {
                        self.files.required(self.unit, file);
                    }
                    self.add_script(file);
                    continue;
                }
                Err(LoadError::Missing) => format!("there is no file {whole}"),
                Err(LoadError::Refused(reason)) => reason,
            };
            if !self.foreseen.binds_source && !self.seen.binds_source {
                let warning = Diagnostic::warning(name.span, message);
                self.files.report(self.unit, warning);
            }
        }
    }

    /// `source` is passed around, so it may be given any name.
    pub(super) fn source_anything(&mut self) {
        self.source_fitting(&vec![String::new(); 2]);
    }

    fn source_fitting(&mut self, pattern: &Pattern) {
        let listing = self.files.listing(self.unit);
        let fitting = listing.iter().filter(|file| fits(file, pattern));
        let loaded = fitting.filter_map(|name| self.unit.load_source(name).ok());
        for file in loaded.collect::<Vec<FileId>>() {
            self.add_script(file);
        }
    }

    fn add_script(&mut self, file: FileId) {
        if !self.scripts.contains(&file) {
            self.scripts.push(file);
        }
    }

    pub(super) fn compile_scripts(&mut self) {
        while let Some(&file) = self.scripts.get(self.program.scripts.len()) {
            let name = self.unit.sources.file(file).name.clone();
            let parsed = self.files.parsed(self.unit, file);
            let script = self.function(&name, ScopeKind::Script, &[], |lowerer| match parsed {
                Ok(tree) => lowerer.list(&tree),
                Err(errors) => {
                    let line = lowerer.line(errors[0].span.unwrap_or(Span::new(file, 0, 0)));
                    lowerer.builder.is_unreachable = true;
                    vec![Statement::Fail(errors[0].message.clone(), line)]
                }
            });
            self.program.scripts.push(script);
        }
    }
}
