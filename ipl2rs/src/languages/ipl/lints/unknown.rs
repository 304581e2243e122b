//! Why a name is unknown where it is used, and what may have been meant.

use super::meanings::Meanings;
use super::survey::{Definition, Origin, ScopeId, Survey, Usage, Use};
use crate::text::diagnostic::Diagnostic;
use crate::text::spelling::similar;

/// Each explanation searches the whole program, and nobody reads more than this many.
const MOST_EXPLAINED: usize = 100;

const CONSTANTS: [&str; 4] = ["false", "null", "this", "true"];

/// The warning for `used`, which is the `count`th unknown name.
pub fn explain(survey: &Survey, meanings: &Meanings, used: &Use, count: usize) -> Diagnostic {
    let warning = Diagnostic::warning(used.span, format!("unknown name `{}`", used.name));
    if count > MOST_EXPLAINED {
        return warning;
    }
    let chain: Vec<ScopeId> = survey.chain(used.scope).collect();
    if let Some(elsewhere) = out_of_reach(survey, used, &chain) {
        return explain_reach(survey, used, elsewhere, chain.contains(&elsewhere.scope));
    }
    let own = chain
        .iter()
        .flat_map(|&scope| survey.scopes[scope].names.keys());
    let known = own.chain(meanings.predefined.keys()).chain(&CONSTANTS);
    let meant = match used.name {
        "nil" | "None" | "undefined" => Some("null"),
        name => similar(name, known.copied()),
    };
    match (meant, used.usage) {
        (Some(similar), _) => warning.help(format!("did you mean `{similar}`?")),
        (None, Usage::Assign) => warning.help("declare it with `var`"),
        (None, _) => warning,
    }
}

/// A definition of the name that the author may have had in mind: one that comes later, or one in
/// a block that has ended. A variable of another method counts only if an assignment made it.
fn out_of_reach<'a>(survey: &'a Survey, used: &Use, chain: &[ScopeId]) -> Option<&'a Definition> {
    let definitions = survey
        .scopes
        .iter()
        .filter_map(|scope| scope.names.get(used.name))
        .flatten();
    let is_relevant = |definition: &&Definition| {
        let mut apart = survey
            .chain(definition.scope)
            .take_while(|scope| !chain.contains(scope));
        definition.origin == Origin::Assigned || !apart.any(|scope| survey.scopes[scope].is_method)
    };
    let distance = |one: &&Definition| (one.order > used.order, one.order.abs_diff(used.order));
    definitions.filter(is_relevant).min_by_key(distance)
}

fn explain_reach(
    survey: &Survey,
    used: &Use,
    definition: &Definition,
    is_later: bool,
) -> Diagnostic {
    let name = used.name;
    let holder = if survey.scopes[definition.scope].is_method {
        "method"
    } else {
        "block"
    };
    let (message, label, help) = match is_later {
        true => (
            format!("`{name}` is used before it is made"),
            "it exists from here on".to_owned(),
            "statements run in order, definitions too: move it up".to_owned(),
        ),
        false => (
            format!("`{name}` was made inside a {holder}, and does not exist outside it"),
            format!("made here, for this {holder} alone"),
            format!("put `var {name};` before the {holder}, and only assign to it inside"),
        ),
    };
    let warning = Diagnostic::warning(used.span, message).help(help);
    definition
        .span
        .into_iter()
        .fold(warning, |warning, span| warning.label(span, &label))
}
