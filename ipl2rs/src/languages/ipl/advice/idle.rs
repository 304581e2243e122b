//! Code that does nothing.

use ipl_rt::internal::facts::Outcome;

use super::Context;
use super::knowledge::Sort;
use super::names::named;
use super::values::resolved;
use super::walk::{Part, Path};
use crate::languages::ipl::ir::HANDLERS;
use crate::languages::ipl::syntax::ast::{
    BinaryOperator, Expression, ExpressionKind, Statement, StatementKind, UnaryOperator,
};
use crate::text::diagnostic::Diagnostic;

/// They give a value, but a program may call them for what else they do.
const WITH_EFFECTS: &[&str] = &[
    "apply",
    "map",
    "filter",
    "mappend",
    "reduce",
    "reducef",
    "random",
    "frandom",
    "chooseOne",
    "peek",
    "atoi",
    "atof",
    "readFile",
    "readTilesFile",
    "readSpritesFile",
    "memCardLoad",
];

pub fn check(context: &Context) -> Vec<Diagnostic> {
    let mut hints: Vec<Diagnostic> = context
        .trees
        .iter()
        .filter_map(|tree| unreached(tree))
        .collect();
    let mut inner = Vec::new();
    hints.extend(context.find(|path| {
        inner.extend(path.part().lists().into_iter().filter_map(unreached));
        match path.part() {
            Part::Statement(statement) => empty_body(context, statement),
            Part::Expression(expression) if path.is_dropped() => dropped(context, expression),
            Part::Expression(expression) => uncalled_operand(context, path, expression),
        }
    }));
    hints.extend(inner);
    hints
}

pub fn is_endless(statement: &Statement) -> bool {
    let (StatementKind::While { body, .. }
    | StatementKind::Do { body, .. }
    | StatementKind::For { body, .. }) = &statement.kind
    else {
        return false;
    };
    let conditions = Part::Statement(statement).conditions();
    conditions
        .iter()
        .all(|it| it.kind == ExpressionKind::Boolean(true))
        && !Part::Statement(body).has_jump()
}

fn unreached(list: &[Statement]) -> Option<Diagnostic> {
    let last = list
        .iter()
        .position(|it| matches!(it.kind, StatementKind::Return(_)) || is_endless(it))?;
    let is_habit = |it: &&Statement| {
        matches!(
            it.kind,
            StatementKind::Empty | StatementKind::Break(_) | StatementKind::Return(_)
        )
    };
    let next = list[last + 1..].iter().find(|it| !is_habit(it))?;
    let (label, help) = match list[last].kind {
        StatementKind::Return(_) => ("the method ends here", "move it above the `return`"),
        _ => (
            "this loop never ends",
            "move it above the loop, or into it: definitions run in order too",
        ),
    };
    Some(
        Diagnostic::hint(next.span.first(1), "this never runs")
            .label(list[last].span.first(1), label)
            .help(help),
    )
}

fn empty_body(context: &Context, statement: &Statement) -> Option<Diagnostic> {
    let is_empty = |body: &&Statement| match &body.kind {
        StatementKind::Block(inner) => inner.is_empty() && !context.text(body.span).contains('/'),
        kind => *kind == StatementKind::Empty,
    };
    let (word, body) = match &statement.kind {
        StatementKind::If {
            otherwise: Some(body),
            ..
        } if body.kind == StatementKind::Empty => ("else", &**body),
        StatementKind::If {
            arms,
            otherwise: None,
        } => ("if", &arms.last()?.1),
        StatementKind::While { body, .. } => ("while", &**body),
        StatementKind::For { body, .. } => ("for", &**body),
        _ => return None,
    };
    let body = Some(body).filter(is_empty)?;
    // A `;` on a line of its own is meant.
    let before = &context.sources.file(body.span.file).text[..body.span.start as usize];
    if body.kind == StatementKind::Empty && before.trim_end_matches([' ', '\t']).ends_with('\n') {
        return None;
    }
    let is_loop = matches!(word, "while" | "for");
    if body.kind == StatementKind::Empty && (!is_loop || seems_to_have_body(context, statement)) {
        let hint = Diagnostic::hint(
            body.span,
            format!("this `;` ends the `{word}`, so what follows is no part of it"),
        );
        return Some(hint.help("remove the `;`").edit(body.span, ""));
    }
    let conditions = Part::Statement(statement).conditions();
    let has_handler = HANDLERS
        .iter()
        .any(|name| !context.names.definitions(name).is_empty());
    let is_working = match &statement.kind {
        _ if conditions
            .iter()
            .any(|it| Part::Expression(it).has_effects()) =>
        {
            true
        }
        StatementKind::For { start, update, .. } => {
            let is_local = |it: &Statement| matches!(it.kind, StatementKind::Declare(_));
            let calls = |it| {
                Part::Expression(it).has_expression(|kind| matches!(kind, ExpressionKind::Call(..)))
            };
            start.is_empty()
                || !start.iter().all(is_local)
                || update.len() != 1
                || update.iter().any(calls)
        }
        // A handler may end it, and `while (true);` holds the last picture.
        StatementKind::While { .. } => has_handler || is_endless(statement),
        _ => false,
    };
    let help = if is_loop {
        "put statements in it; to wait, use `sleep(milliseconds)`"
    } else {
        "put statements between its braces"
    };
    (!is_working).then(|| {
        Diagnostic::hint(
            body.span,
            format!("this `{word}` is empty, so it does nothing"),
        )
        .help(help)
    })
}

/// Whether a block follows, or a statement that is on its line or indented under it.
fn seems_to_have_body(context: &Context, statement: &Statement) -> bool {
    let text = &context.sources.file(statement.span.file).text;
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let own = text[..statement.span.start as usize]
        .rsplit('\n')
        .next()
        .unwrap_or_default();
    let lines = text[statement.span.end as usize..].lines().enumerate();
    let mut code =
        lines.filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('/'));
    code.next().is_some_and(|(number, line)| {
        // Tabs and spaces cannot be compared.
        let is_under = number > 0
            && line.starts_with(&own[..indentation(own)])
            && indentation(line) > indentation(own);
        let is_beside = number == 0
            && !Part::Statement(statement)
                .conditions()
                .iter()
                .any(|it| Part::Expression(it).has_effects());
        let next = line.trim_start();
        next.starts_with('{') || (is_under || is_beside) && !next.starts_with('}')
    })
}

fn is_target(expression: &Expression) -> bool {
    matches!(
        expression.kind,
        ExpressionKind::Name(_) | ExpressionKind::Member(..) | ExpressionKind::Index(..)
    )
}

fn dropped(context: &Context, expression: &Expression) -> Option<Diagnostic> {
    use BinaryOperator::*;
    let quote = |it: &Expression| context.quote(it.span);
    let hint = |message: &str| Diagnostic::hint(expression.span, message);
    let is_bare =
        |target: &Expression| is_target(target) && target.span.start == expression.span.start;
    Some(match &expression.kind {
        ExpressionKind::Call(..) => return dropped_result(context, expression),
        ExpressionKind::Assign {
            target,
            operator: None,
            value,
        } => return idle_assignment(context, expression, target, value),
        ExpressionKind::Binary {
            operator,
            at,
            left,
            right,
        } if is_bare(left) && !Part::Expression(left).has_effects() => {
            let (message, sign) =
                match operator {
                    Equal => ("this compares, and changes nothing", "=".to_owned()),
                    Less | LessOrEqual | Greater | GreaterOrEqual | NotEqual => {
                        return Some(hint("nothing uses the result of this comparison").help(
                            format!("to act on it, write `if ({}) {{ ... }}`", quote(expression)),
                        ));
                    }
                    _ => (
                        "this works out a value, and keeps it nowhere",
                        format!("{}=", context.text(*at)),
                    ),
                };
            let help = format!(
                "to change `{0}`, write `{0} {sign} {1}`",
                quote(left),
                quote(right)
            );
            hint(message).help(help).edit(*at, sign)
        }
        _ if is_method(context, expression) => not_called(context, expression, true),
        _ if Part::Expression(expression).has_effects() => return None,
        ExpressionKind::Unary(_, operand) if is_target(operand) => {
            let help = format!(
                "to change `{0}`, write `{0} = {1}`",
                quote(operand),
                quote(expression)
            );
            hint("this works out a value, and keeps it nowhere").help(help)
        }
        ExpressionKind::Method(_) => hint("this makes a method that nothing can call")
            .help("give it a name: `name() { ... }`"),
        _ => hint("this value is not used, so the statement does nothing")
            .help("assign it with `=`, or show it with `print(...)`"),
    })
}

fn idle_assignment(
    context: &Context,
    whole: &Expression,
    target: &Expression,
    value: &Expression,
) -> Option<Diagnostic> {
    let name = context.quote(target.span);
    let is_same = |other: &Expression| {
        context.text(other.span) == context.text(target.span)
            && !Part::Expression(other).has_effects()
    };
    let hint = Diagnostic::hint(whole.span, format!("this leaves `{name}` as it was"));
    let between = target.span.after().to(value.span.first(2));
    match &value.kind {
        ExpressionKind::Step {
            target: stepped,
            is_prefix: false,
            ..
        } if is_same(stepped) => {
            let step = context.text(value.span);
            Some(
                hint.help(format!("write just `{}`", context.quote(value.span)))
                    .edit(whole.span, step),
            )
        }
        ExpressionKind::Unary(UnaryOperator::Negate, operand)
            if context.text(target.span.after().to(operand.span.before())) == " =- " =>
        {
            let hint = Diagnostic::hint(between, format!("`=-` sets `{name}` to a negative value"));
            Some(
                hint.help(format!(
                    "to subtract, write `{name} -= {}`",
                    context.quote(operand.span)
                ))
                .edit(between, " -= "),
            )
        }
        _ if is_same(value) => {
            Some(hint.help("give the new value, or the parameter, a name of its own"))
        }
        _ => None,
    }
}

fn dropped_result(context: &Context, call: &Expression) -> Option<Diagnostic> {
    let (signature, arguments) = context.library_call(call)?;
    if signature.result == Outcome::Nothing || WITH_EFFECTS.contains(&signature.name) {
        return None;
    }
    let hint = Diagnostic::hint(
        call.span,
        format!(
            "`{}` changes nothing, and its result is not used",
            signature.name
        ),
    );
    let remakes = [
        "sort",
        "sortc",
        "append",
        "appendChar",
        "floor",
        "ceil",
        "round",
    ]
    .contains(&signature.name);
    Some(
        match arguments
            .first()
            .filter(|first| remakes && is_target(first) && !Part::Expression(first).has_effects())
        {
            Some(first) => {
                let help = format!(
                    "keep it: `{} = {}`",
                    context.quote(first.span),
                    context.quote(call.span)
                );
                hint.help(help).edit(
                    call.span.before(),
                    format!("{} = ", context.text(first.span)),
                )
            }
            None => hint.help(format!(
                "keep it: `var result = {}`",
                context.quote(call.span)
            )),
        },
    )
}

pub fn is_method(context: &Context, expression: &Expression) -> bool {
    let Some((name, _)) = named(expression) else {
        return false;
    };
    let definitions = context.names.definitions(name);
    match context.knowledge.sort(expression.span) {
        Some(sort) => sort == Sort::Method,
        None if definitions.is_empty() => {
            context.predefined(name).is_some() && matches!(expression.kind, ExpressionKind::Name(_))
        }
        None => definitions.iter().all(|it| it.method().is_some()),
    }
}

/// For a variable or a member that [`is_method`].
pub fn not_called(context: &Context, expression: &Expression, is_statement: bool) -> Diagnostic {
    // After `var card = memCardLoad;`, it is not `card` that lacks the parentheses.
    let origin = resolved(context, expression);
    let is_alias = !is_statement && named(origin).is_some();
    let expression = if is_alias { origin } else { expression };
    let (code, name) = (
        context.quote(expression.span),
        named(expression).map_or("", |it| it.0),
    );
    let mut own = context.names.definitions(name).iter();
    let takes_none = match context.predefined(name) {
        Some(signature) => signature.parameters.is_some_and(<[_]>::is_empty),
        None => own.all(|it| {
            it.method()
                .is_some_and(|method| method.parameters.is_empty())
        }),
    };
    let hint = Diagnostic::hint(
        expression.span,
        format!("`{code}` is a method, and this does not call it"),
    );
    let end = if is_statement { ";" } else { "" };
    let after = expression.span.after();
    match takes_none {
        true => hint
            .help(format!("write `{code}(){end}`"))
            .edit(after, "()"),
        false => hint.help(format!("write `{code}(...){end}`, with its arguments")),
    }
}

/// `"Score " + points` or `buttons == 16`, where a name is a method's.
fn uncalled_operand(context: &Context, path: Path, expression: &Expression) -> Option<Diagnostic> {
    let ExpressionKind::Binary {
        operator,
        left,
        right,
        ..
    } = &path.parent()?.expression()?.kind
    else {
        return None;
    };
    let other = if left.span == expression.span {
        right
    } else {
        left
    };
    let (own, other) = (context.knowledge.sort(expression.span)?, &other.kind);
    let is_plain = matches!(
        other,
        ExpressionKind::Int(_) | ExpressionKind::Boolean(_) | ExpressionKind::String(_)
    );
    let is_silent = matches!(
        operator,
        BinaryOperator::Add | BinaryOperator::Equal | BinaryOperator::NotEqual
    );
    (own == Sort::Method && is_plain && is_silent && named(expression).is_some())
        .then(|| not_called(context, expression, false))
}
