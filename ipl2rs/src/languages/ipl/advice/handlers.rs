//! Methods that wait in vain for the console to call them.

use super::Context;
use super::names::Definition;
use crate::languages::ipl::ir::HANDLERS;
use crate::languages::ipl::syntax::token::keyword;
use crate::text::diagnostic::Diagnostic;

// What other engines call, in lower case and without `_` or `on`.
const EACH_FRAME: &[&str] = &[
    "update",
    "update60",
    "draw",
    "tic",
    "tick",
    "loop",
    "gameloop",
    "mainloop",
    "frame",
    "enterframe",
    "step",
    "render",
    "paint",
    "process",
    "physicsprocess",
    "fixedupdate",
    "act",
    "animate",
    "vblank",
    "vsync",
    "vbl",
    "vb1",
    "vib",
    "bvi",
    "vbi",
];
const AT_START: &[&str] = &[
    "setup", "init", "load", "preload", "start", "main", "boot", "ready", "create", "awake",
];
const FOR_KEYS: &[&str] = &[
    "keypressed",
    "keypress",
    "keydown",
    "keyup",
    "keyreleased",
    "input",
];

pub fn check(context: &Context) -> Vec<Diagnostic> {
    let unread = unread(context);
    let stand_ins = unread
        .iter()
        .filter(|it| it.1.is_top_level && EACH_FRAME.contains(&plain(it.0).as_str()));
    let is_alone = stand_ins.count() == 1;
    // A file of methods for another to call, which is being checked alone.
    let is_library = context.names.definitions("vbi").is_empty()
        && unread
            .iter()
            .filter(|it| it.1.is_top_level && !is_foreign_handler(it.0))
            .count()
            > 2;
    let hint = |&(name, definition): &(&str, &Definition)| match HANDLERS.contains(&name) {
        true => handler(context, name, definition),
        false if is_library && AT_START.contains(&plain(name).as_str()) => None,
        false => {
            as_keyword(name, definition).or_else(|| uncalled(context, name, definition, is_alone))
        }
    };
    unread.iter().filter_map(hint).collect()
}

/// The methods that a game of one file defines and never uses. A longer one may keep spare ones.
pub fn forgotten(context: &Context) -> Vec<Diagnostic> {
    let names = &context.names;
    let computes_names = ["source", "loadModule", "getNames", "getValues"]
        .iter()
        .any(|it| names.is_read(it));
    if names.definitions("vbi").is_empty() || computes_names {
        return Vec::new();
    }
    let own = unread(context)
        .into_iter()
        .filter(|(name, it)| it.is_top_level && !HANDLERS.contains(name));
    let hint = |(name, definition): (&str, &Definition)| {
        let arguments = if definition.method()?.parameters.is_empty() {
            ""
        } else {
            "..."
        };
        let help = format!(
            "a method runs only when it is called: write `{name}({arguments});` where it should run"
        );
        Some(Diagnostic::hint(definition.span, format!("nothing calls `{name}`")).help(help))
    };
    own.filter_map(hint).collect()
}

/// The methods whose names are never read, in the order of the text.
fn unread<'c, 'a>(context: &'c Context<'a>) -> Vec<(&'a str, &'c Definition<'a>)> {
    let names = &context.names;
    let mut unread: Vec<(&str, &Definition)> =
        (names.defined().filter(|name| !names.is_read(name)))
            .flat_map(|name| names.definitions(name).iter().map(move |it| (name, it)))
            .filter(|(_, definition)| {
                definition.method().is_some() && context.has_file(definition.span.file)
            })
            .collect();
    unread.sort_by_key(|(_, definition)| definition.span);
    unread
}

fn is_foreign_handler(name: &str) -> bool {
    [EACH_FRAME, AT_START, FOR_KEYS]
        .concat()
        .contains(&plain(name).as_str())
}

fn plain(name: &str) -> String {
    let name = name.to_lowercase().replace('_', "");
    name.strip_prefix("on").unwrap_or(&name).to_owned()
}

fn handler(context: &Context, name: &str, definition: &Definition) -> Option<Diagnostic> {
    let all = context.names.definitions(name);
    if let [first, .., last] | [first @ last] = &definition.method()?.parameters[..] {
        let parameters = first.span.to(last.span);
        let hint = Diagnostic::hint(
            parameters,
            format!("the console calls `{name}` with no arguments, so this stops the game"),
        );
        let hint = hint.help(format!(
            "write `{name}() {{ ... }}`: each frame lasts 0.04 seconds"
        ));
        let is_used = definition
            .method()?
            .parameters
            .iter()
            .any(|it| context.names.is_read(&it.text));
        return Some(if is_used {
            hint
        } else {
            hint.edit(parameters, "")
        });
    }
    if !all.iter().any(|it| it.is_top_level || it.is_assignment) && !context.names.is_read("source")
    {
        let hint = Diagnostic::hint(
            definition.span,
            format!("the console calls only a `{name}` at the top level"),
        );
        return Some(hint.help("move it out of the method or block that it is in"));
    }
    // Some games play an introduction with one, and then define the next.
    let mut defined = all
        .iter()
        .filter(|it| it.is_top_level && it.span.file == definition.span.file);
    let next = defined.find(|it| it.span > definition.span)?;
    let has_loop_or_wait = ["pause", "sleep", "while"].iter().any(|word| {
        context
            .text(
                definition
                    .value
                    .map_or(definition.span, |it| it.span)
                    .after()
                    .to(next.span),
            )
            .contains(word)
    });
    let hint = Diagnostic::hint(
        definition.span,
        format!("a later `{name}` replaces this one"),
    );
    let hint = hint
        .label(next.span, "only this one stays")
        .help("join the two in one method");
    (definition.is_top_level && !has_loop_or_wait).then_some(hint)
}

/// `While (x) { ... }` is well formed.
fn as_keyword(name: &str, definition: &Definition) -> Option<Diagnostic> {
    let meant = match name {
        "elif" | "elsif" | "elseif" => "else if",
        _ => keyword(&name.to_lowercase()).filter(|it| matches!(*it, "if" | "while" | "switch"))?,
    };
    let hint = Diagnostic::hint(
        definition.span,
        format!("`{name}` is not a keyword, so this defines a method that nothing calls"),
    );
    Some(
        hint.help(format!("write `{meant}`"))
            .edit(definition.span, meant),
    )
}

fn uncalled(
    context: &Context,
    name: &str,
    definition: &Definition,
    is_alone: bool,
) -> Option<Diagnostic> {
    let (span, plain) = (definition.span, plain(name));
    let is_in_entry = context.trees[0]
        .first()
        .is_some_and(|it| it.span.file == span.file);
    let lacks = |handler| context.names.definitions(handler).is_empty();
    if !definition.is_top_level || !is_in_entry && !lacks("vbi") {
        return None;
    }
    let hint = Diagnostic::hint(span, format!("nothing calls `{name}`"));
    let has_parameters = !definition.method()?.parameters.is_empty();
    Some(match plain.as_str() {
        "sfi" if lacks("sfi") => hint.help("the console calls `sfi`, in lower case").edit(span, "sfi"),
        plain if EACH_FRAME.contains(&plain) && lacks("vbi") && is_alone => {
            let hint = hint.help("the method that the console calls in each frame is `vbi()`: give it that name");
            if has_parameters { hint } else { hint.edit(span, "vbi") }
        }
        plain if EACH_FRAME.contains(&plain) => {
            hint.help(format!("in each frame the console calls only `vbi()`: call it from there, as in `vbi() {{ {name}(); }}`"))
        }
        plain if AT_START.contains(&plain) => {
            hint.help(format!("a program just runs from top to bottom: put `{name}();` at its end"))
        }
        plain if FOR_KEYS.contains(&plain) => {
            hint.help("keys call no method: in `vbi()`, ask with `isButtonDown(readCtrlOne(), 16)`, where 16 is Enter")
        }
        _ => return None,
    })
}
