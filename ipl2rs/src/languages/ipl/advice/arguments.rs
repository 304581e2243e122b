//! Failures that come from the way in which a call's arguments are written.

use ipl_rt::internal::facts::{Limit, Signature};

use super::habits::{Rewording, enclosed};
use super::knowledge::Sort;
use super::names::named;
use super::origins::in_quotes;
use crate::languages::ipl::syntax::ast::{Expression, ExpressionKind};
use crate::text::diagnostic::Diagnostic;

const KEYS: &str = "a key is a number: up is 1, down 2, left 4, right 8, Enter 16 and Space 64";

impl<'a> Rewording<'_, 'a> {
    /// `rocks(i)`
    pub fn called_array(
        &mut self,
        call: &Expression,
        callee: &Expression,
        arguments: &[Expression],
    ) -> Option<Diagnostic> {
        let context = self.context;
        let ([index], Sort::Array) = (arguments, context.knowledge.sort(callee.span)?) else {
            return None;
        };
        if !self.is_warned(callee.span) {
            return None;
        }
        let [array, shown] = [callee, index].map(|it| context.quote(it.span));
        let hint = Diagnostic::hint(
            call.span,
            format!("`{array}` is an array, and cannot be called"),
        )
        .help(format!(
            "an index goes between square brackets: `{array}[{shown}]`"
        ));
        let is_bare = call.span.start == callee.span.start;
        let brackets = format!("[{}]", context.text(index.span));
        let hint = if is_bare {
            hint.edit(callee.span.after().to(call.span), brackets)
        } else {
            hint
        };
        Some(self.replace(&[callee.span], hint))
    }

    /// `length[rocks]`
    pub fn indexed_method(
        &mut self,
        whole: &Expression,
        method: &Expression,
        argument: &Expression,
    ) -> Option<Diagnostic> {
        let context = self.context;
        if !self.is_warned(method.span) && !self.is_warned(whole.span)
            || context.knowledge.sort(method.span) != Some(Sort::Method)
            || (context.names.definitions(named(method)?.0).iter()).any(|it| it.method().is_none())
        {
            return None;
        }
        let [name, shown] = [method, argument].map(|it| context.quote(it.span));
        let hint = Diagnostic::hint(
            whole.span,
            format!("`{name}` is a method, and has no elements"),
        )
        .help(format!(
            "arguments go between parentheses: `{name}({shown})`"
        ));
        Some(self.replace(&[method.span, whole.span], hint))
    }

    /// The comma of `f(1, 3,5)` or `showAt("BEST ", best, 1, 1)`, which makes one argument too many.
    pub fn stray_comma(
        &mut self,
        call: &'a Expression,
        callee: &Expression,
        arguments: &[Expression],
    ) -> Option<Diagnostic> {
        let context = self.context;
        let signature = context.library_call(call).map(|it| it.0);
        let wanted = match signature {
            Some(signature) => signature.parameters?.len(),
            None => match &context.names.value(named(callee)?.0)?.kind {
                ExpressionKind::Method(method) => method.parameters.len(),
                _ => return None,
            },
        };
        let warning = self.warnings.get(&callee.span)?.first()?.clone();
        if arguments.len() != wanted + 1 || wanted == 0 {
            return None;
        }
        let comma = |pair: &[Expression]| pair[0].span.after().to(pair[1].span.before());
        let is_int = |it: &Expression| matches!(it.kind, ExpressionKind::Int(_));
        let tight: Vec<_> = arguments
            .windows(2)
            .filter(|pair| context.text(comma(pair)) == ",")
            .collect();
        let (pair, sign, reason) = match tight[..] {
            [pair] if wanted > 1 && pair.iter().all(is_int) => {
                (pair, ".", "a number has a decimal point")
            }
            _ if signature?.limits.first() == Some(&Some(Limit::Characters))
                && context.knowledge.sort(arguments[0].span) == Some(Sort::Text) =>
            {
                (&arguments[..2], " + ", "join the text with `+`")
            }
            _ => return None,
        };
        let [left, right] = [0, 1].map(|side| context.quote(pair[side].span));
        let second = enclosed(right, &pair[1]);
        let warning = warning.help(format!("{reason}: `{left}{sign}{second}`"));
        let is_certain = second == right && context.text(comma(pair)).trim() == ",";
        let warning = if is_certain {
            warning.edit(comma(pair), sign)
        } else {
            warning
        };
        let places: Vec<_> = arguments.iter().chain([callee]).map(|it| it.span).collect();
        Some(self.replace(&places, warning))
    }

    pub fn order_of_arguments(&mut self, call: &'a Expression) -> Option<Diagnostic> {
        let (signature, arguments) = self.context.library_call(call)?;
        let sort = |it: &Expression| self.context.knowledge.sort(it.span);
        if let ("map" | "filter" | "mappend", [items, method]) = (signature.name, arguments)
            && (sort(items), sort(method)) == (Some(Sort::Array), Some(Sort::Method))
        {
            let hint = Diagnostic::hint(
                call.span,
                format!(
                    "`{}` takes the method first, and then the array",
                    signature.name
                ),
            );
            let [first, second] = [method, items].map(|it| self.context.quote(it.span));
            let hint = hint.help(format!("write `{}({first}, {second})`", signature.name));
            let hint = hint
                .edit(items.span, self.context.text(method.span))
                .edit(method.span, self.context.text(items.span));
            return Some(self.replace(&[call.span, items.span], hint));
        }
        let text = arguments
            .iter()
            .find(|it| self.is_warned(it.span) && sort(it) == Some(Sort::Text))
            .filter(|it| {
                signature.name == "isButtonDown" || in_quotes(self.context, it).is_none()
            })?;
        let help = match signature.name {
            "isButtonDown" => KEYS.to_owned(),
            _ => usage(signature)?,
        };
        Some(self.warnings.remove(&text.span)?.swap_remove(0).help(help))
    }
}

/// What a console method takes, if the table says that of each parameter.
pub fn usage(signature: &Signature) -> Option<String> {
    let describe = |limit: &Option<Limit>| match (*limit)? {
        Limit::Number(bounds) | Limit::Cell(bounds, _) | Limit::Pixel(bounds, _) => {
            Some(bounds.what.trim_start_matches("each of "))
        }
        Limit::Numbers(..) => Some("an array"),
        Limit::Characters => Some("a text"),
        Limit::Note => Some("a note's name"),
        Limit::Tune => Some("a tune"),
        Limit::Wait(_) => Some("a time"),
    };
    let mut parts: Vec<&str> = signature
        .limits
        .iter()
        .map(describe)
        .collect::<Option<_>>()?;
    parts.dedup();
    (!parts.is_empty()).then(|| format!("give `{}` {}", signature.name, parts.join(", then ")))
}
