//! Why a name is unknown where it is used, and what may have been meant.

use super::meanings::Meanings;
use super::survey::{Definition, Origin, ScopeId, Survey, Usage, Use};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;
use crate::text::spelling::nearest;

/// Each explanation searches the whole program, and nobody reads more than this many.
const MOST_EXPLAINED: usize = 100;

/// Those that can stand where a name can.
const KEYWORDS: [&str; 7] = [
    "break", "continue", "false", "null", "return", "this", "true",
];

/// The warning for `used`, which is the `count`th unknown name.
pub fn explain(survey: &Survey, meanings: &Meanings, used: &Use, count: usize) -> Diagnostic {
    let warning = Diagnostic::warning(used.span, format!("unknown name `{}`", used.name));
    if count > MOST_EXPLAINED {
        return warning;
    }
    let chain: Vec<ScopeId> = survey.chain(used.scope).collect();
    let own = chain
        .iter()
        .flat_map(|&scope| survey.scopes[scope].names.keys());
    let known = own.chain(meanings.predefined.keys()).chain(&KEYWORDS);
    let meant = nearest(used.name, known.copied());
    let elsewhere = out_of_reach(survey, used, &chain);
    // In `scroe = scroe + 1` the assignment is a part of the slip.
    let is_repeated = |it: &Definition| it.origin == Origin::Assigned && it.order == used.order + 2;
    match (elsewhere, meant, used.usage) {
        (Some(it), ..) if meant.is_none() || !is_repeated(it) => {
            explain_reach(survey, used, it, chain.contains(&it.scope))
        }
        (_, Some((meant, is_certain)), _) => {
            let warning = warning.help(format!("did you mean `{meant}`?"));
            if is_certain {
                warning.edit(used.span, meant)
            } else {
                warning
            }
        }
        _ if let Some(private) = of_another_method(survey, used.name) => {
            let help = format!(
                "to share it, put `var {};` at the top level, and only assign to it in methods",
                used.name
            );
            warning
                .label(private, "this one belongs to its method alone")
                .help(help)
        }
        (.., Usage::Assign | Usage::Update) => warning.help(format!(
            "declare it with `var`, as in `var {} = 0;`",
            used.name
        )),
        (.., Usage::Call(_)) => {
            warning.help(format!("define it first: `{}(...) {{ ... }}`", used.name))
        }
        _ => warning.help(format!(
            "declare it first with `var {0} = ...;`, or if it is text, write \"{0}\"",
            used.name
        )),
    }
}

fn of_another_method(survey: &Survey, name: &str) -> Option<Span> {
    let mut definitions = survey
        .scopes
        .iter()
        .filter_map(|scope| scope.names.get(name));
    definitions.next()?.first()?.span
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
