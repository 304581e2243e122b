//! Warnings that the syntax trees alone can justify.
//!
//! A [`survey`] lists every definition and use of a name, and [`meanings`] finds all that a use
//! could refer to. A warning is given only if the use fails with each of them, so a program that
//! works has none.

mod meanings;
mod survey;
#[cfg(test)]
mod tests;
mod unknown;
mod walk;

use rustc_hash::FxHashSet;

use super::syntax::ast::Statement;
use crate::text::diagnostic::Diagnostic;
use crate::unit::Dialect;
use meanings::Meanings;
use survey::{Definition, Origin, Survey, Usage, Use};

/// `files` are the entry file and then all that it may source.
pub fn check(files: &[&[Statement]], dialect: Dialect) -> Vec<Diagnostic> {
    let (survey, mut warnings) = walk::survey(files, dialect);
    let meanings = Meanings::new(&survey, dialect);
    let mut reported = FxHashSet::default();
    for used in &survey.uses {
        let candidates = meanings.of(used);
        let needs_name = match used.usage {
            Usage::Read | Usage::Call(_) | Usage::Update => true,
            Usage::Assign => dialect == Dialect::SimpleJ,
            Usage::Declare => false,
        };
        if candidates.is_empty() {
            if needs_name && !meanings.could_be_anything(used) && reported.insert(used.name) {
                warnings.push(unknown::explain(&survey, &meanings, used, reported.len()));
            }
            continue;
        }
        warnings.extend(match used.usage {
            Usage::Read => None,
            Usage::Call(given) => argument_count(&survey, used, given, &candidates),
            Usage::Assign | Usage::Update => assigned_final(used, &candidates),
            Usage::Declare => redeclared_final(used, &candidates, dialect),
        });
    }
    warnings.sort_by_key(|warning| warning.span);
    warnings
}

fn argument_count(
    survey: &Survey,
    call: &Use,
    given: usize,
    candidates: &[Definition],
) -> Option<Diagnostic> {
    let assigned = survey
        .assigned
        .get(call.name)
        .filter(|_| certain_final(candidates).is_none());
    let mut arities =
        (candidates.iter().map(|one| one.arity)).chain(assigned.into_iter().flatten().copied());
    // A module may replace a predefined method that the program's own names do not hide.
    let may_be_replaced = survey.loads_modules
        && candidates
            .iter()
            .any(|one| one.origin == Origin::Predefined);
    if may_be_replaced
        || arities.any(|arity| arity.is_none_or(|(least, most)| (least..=most).contains(&given)))
    {
        return None;
    }
    let takes = match candidates[0].arity? {
        (1, 1) => "1 argument".to_owned(),
        (least, most) if least == most => format!("{least} arguments"),
        (least, most) => format!("{least} or {most} arguments"),
    };
    let message = format!("`{}` takes {takes}, but is given {given}", call.name);
    Some(with_definition(
        Diagnostic::warning(call.span, message),
        &candidates[0],
    ))
}

/// The final that a use must meet. An assignment makes a variable only where it finds none.
fn certain_final(candidates: &[Definition]) -> Option<&Definition> {
    let mut declared = candidates
        .iter()
        .filter(|one| one.origin != Origin::Assigned);
    declared
        .next()
        .filter(|first| first.is_final && declared.all(|other| other.is_final))
}

fn assigned_final(used: &Use, candidates: &[Definition]) -> Option<Diagnostic> {
    let (name, constant) = (used.name, certain_final(candidates)?);
    let warning = match constant.origin {
        Origin::Predefined => Diagnostic::warning(
            used.span,
            format!("`{name}` is predefined, so it cannot be assigned"),
        )
        .help("choose another name"),
        _ => Diagnostic::warning(
            used.span,
            format!("`{name}` is final, so it cannot be assigned"),
        )
        .help("declare it with `var` if it has to change"),
    };
    Some(with_definition(warning, constant))
}

fn redeclared_final(used: &Use, candidates: &[Definition], dialect: Dialect) -> Option<Diagnostic> {
    let constant = certain_final(candidates).filter(|constant| constant.surely_precedes(used))?;
    let is_forbidden = constant.origin == Origin::Declared
        && (dialect == Dialect::Ipl || constant.scope == used.scope);
    let message = || format!("`{}` is final, so it cannot be declared again", used.name);
    is_forbidden.then(|| with_definition(Diagnostic::warning(used.span, message()), constant))
}

fn with_definition(warning: Diagnostic, definition: &Definition) -> Diagnostic {
    match definition.span {
        Some(span) => warning.label(span, "declared here"),
        None => warning,
    }
}
