//! Hints about a program that can run, and the IPL to write where a warning has a known cause.
//!
//! Each check is asked about each statement or expression. A hint may be unwanted, but what it says
//! is true.

mod arguments;
mod elements;
mod habits;
mod handlers;
mod hardware;
mod idle;
mod knowledge;
mod loops;
mod misspelt;
mod names;
mod operands;
mod origins;
mod phrasebook;
mod pictures;
mod slips;
mod texts;
mod values;
mod waits;
mod walk;

use ipl_rt::internal::facts::{SIGNATURES, Signature};
use rustc_hash::FxHashSet;

pub use self::knowledge::Knowledge;
use self::names::Names;
use super::ir::{self, Program};
use super::lower::Files;
use super::syntax::ast::{Expression, ExpressionKind, Statement};
use crate::assets::Store;
use crate::text::diagnostic::{Diagnostic, Severity};
use crate::text::sources::{FileId, Sources, Span};
use crate::unit::Unit;

/// Longer code is not repeated in a message.
const LONGEST_QUOTE: usize = 60;

/// What the checks may ask about the program.
struct Context<'a> {
    sources: &'a Sources,
    assets: &'a Store,
    /// The entry file comes first.
    trees: Vec<&'a [Statement]>,
    names: Names<'a>,
    knowledge: Knowledge,
    has_accents: bool,
}

/// Rewords the warnings of `unit`, and adds hints if it wants them.
pub fn advise(unit: &mut Unit, files: &Files, knowledge: impl FnOnce() -> Knowledge) {
    if !unit.options.hints && unit.diagnostics.is_empty() {
        return;
    }
    let context = Context {
        sources: &unit.sources,
        assets: &unit.assets,
        trees: files.named(),
        names: Names::of(&files.all()),
        knowledge: knowledge(),
        has_accents: unit.options.settings.accents,
    };
    habits::reword(&context, &mut unit.diagnostics);
    if unit.options.hints {
        let checks = [
            handlers::check,
            misspelt::check,
            slips::check,
            origins::check,
            texts::check,
            elements::check,
            idle::check,
            loops::check,
            waits::check,
            hardware::check,
            pictures::check,
        ];
        let mut taken: FxHashSet<_> = unit.diagnostics.iter().map(|one| one.span).collect();
        let hints = checks.iter().flat_map(|check| check(&context));
        unit.diagnostics
            .extend(hints.filter(|hint| taken.insert(hint.span)));
        // Any other finding may be the reason why a call is missing.
        if unit.diagnostics.is_empty() {
            unit.diagnostics = handlers::forgotten(&context);
        }
    }
    unit.diagnostics
        .sort_by_key(|one| (one.severity == Severity::Hint, one.span));
}

/// Makes hints of the failures in methods where something like `isEnemy(x)` may keep them away.
pub fn soften(program: &Program, mut failures: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut guarded = FxHashSet::default();
    program.for_each_expression(|function, expression| {
        if !failures.is_empty() && program.functions[function].may_test_types {
            guarded.insert(expression.span);
            if let ir::ExpressionKind::Chain(_, operations) = &expression.kind {
                guarded.extend(operations.iter().map(|it| it.span));
            }
        }
    });
    for failure in failures
        .iter_mut()
        .filter(|it| it.span.is_some_and(|span| guarded.contains(&span)))
    {
        failure.severity = Severity::Hint;
    }
    failures
}

impl<'a> Context<'a> {
    fn text(&self, span: Span) -> &'a str {
        &self.sources.file(span.file).text[span.start as usize..span.end as usize]
    }

    fn has_file(&self, file: FileId) -> bool {
        (self.trees.iter()).any(|tree| tree.first().is_some_and(|it| it.span.file == file))
    }

    /// The code, to be shown in a message.
    fn quote(&self, span: Span) -> &'a str {
        let is_short = |text: &&str| text.len() <= LONGEST_QUOTE && !text.contains('\n');
        Some(self.text(span)).filter(is_short).unwrap_or("...")
    }

    /// The predefined method that `call` surely runs, and its arguments.
    fn library_call(&self, call: &'a Expression) -> Option<(&'static Signature, &'a [Expression])> {
        let ExpressionKind::Call(callee, arguments) = &call.kind else {
            return None;
        };
        let by_name = || match &callee.kind {
            ExpressionKind::Name(name) => self.predefined(name),
            _ => None,
        };
        Some((
            self.knowledge.library(call.span).or_else(by_name)?,
            arguments,
        ))
    }

    /// The predefined method of this name, unless the program has a use of its own for the name.
    fn predefined(&self, name: &str) -> Option<&'static Signature> {
        let is_free = self.names.definitions(name).is_empty();
        is_free.then(|| SIGNATURES.iter().find(|it| it.name == name))?
    }

    /// What `check` finds in the files that surely belong to the program.
    fn find(
        &self,
        mut check: impl FnMut(walk::Path<'_, 'a>) -> Option<Diagnostic>,
    ) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        walk::walk(&self.trees, &mut |path| found.extend(check(path)));
        found
    }
}
