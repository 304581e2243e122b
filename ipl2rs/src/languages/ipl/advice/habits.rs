//! Failures that come from the habits of another language, answered with the IPL to write.
//!
//! Where the lints or inference have warned of the failure, this takes the warning's place, so the
//! program has as many as before. Anywhere else it is a hint.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::arguments::usage;
use super::knowledge::Sort;
use super::names::named;
use super::phrasebook::{self, LIBRARIES, Phrase};
use super::texts::is_format;
use super::walk::{Part, Path, walk};
use crate::languages::ipl::syntax::ast::{Expression, ExpressionKind};
use crate::text::diagnostic::{Diagnostic, Severity};
use crate::text::sources::Span;
use crate::text::spelling::nearest;

const EXTENSIONS: [&str; 8] = ["png", "aseprite", "ase", "tmx", "tmap", "smap", "ipl", "sj"];

pub struct Rewording<'c, 'a> {
    pub context: &'c Context<'a>,
    pub warnings: FxHashMap<Span, Vec<Diagnostic>>,
    /// The lints warn only of the first use of each.
    unknown: FxHashSet<&'a str>,
}

/// The code that a phrase stands for.
#[derive(Clone, Copy)]
struct Site<'a> {
    whole: &'a Expression,
    owner: Option<&'a Expression>,
    /// `None` if it is not a call.
    arguments: Option<&'a [Expression]>,
    is_statement: bool,
    is_assigned: bool,
}

impl<'a> Site<'a> {
    /// The name or member at `path`, with its call if it is called.
    fn at(path: Path<'_, 'a>, own: &'a Expression, owner: Option<&'a Expression>) -> Site<'a> {
        let call = path.call();
        Site {
            whole: call.map_or(own, |call| call.0),
            owner,
            arguments: call.map(|call| call.1),
            is_statement: call.is_some() && path.parent().is_some_and(Path::is_dropped),
            is_assigned: path.is_assigned(),
        }
    }

    fn count(self) -> Option<usize> {
        self.arguments.map(<[_]>::len)
    }
}

pub fn reword(context: &Context, diagnostics: &mut Vec<Diagnostic>) {
    let mut rewording = Rewording {
        context,
        warnings: FxHashMap::default(),
        unknown: FxHashSet::default(),
    };
    for warning in diagnostics.extract_if(.., |one| one.severity != Severity::Error) {
        let span = warning.span.unwrap_or_default();
        if warning.message.starts_with("unknown name") {
            rewording.unknown.insert(context.text(span));
        }
        rewording.warnings.entry(span).or_default().push(warning);
    }
    // Several failures may lead back to one cause.
    let mut causes: FxHashMap<(Option<Span>, String), usize> = FxHashMap::default();
    walk(&context.trees, &mut |path| {
        let Some(found) = path.expression().and_then(|it| rewording.at(path, it)) else {
            return;
        };
        let index = *causes
            .entry((found.span, found.message.clone()))
            .or_insert(diagnostics.len());
        match diagnostics.get_mut(index) {
            Some(first) => first.severity = first.severity.max(found.severity),
            None => diagnostics.push(found),
        }
    });
    diagnostics.extend(rewording.warnings.into_values().flatten());
}

impl<'a> Rewording<'_, 'a> {
    fn at(&mut self, path: Path<'_, 'a>, expression: &'a Expression) -> Option<Diagnostic> {
        let found = match &expression.kind {
            ExpressionKind::Member(owner, name) => self.member(path, expression, owner, &name.text),
            ExpressionKind::Name(name) => self
                .name(path, expression, name)
                .or_else(|| self.member_without_object(expression, name)),
            ExpressionKind::Assign {
                target,
                operator: None,
                value,
            } => self.final_array(target, value),
            ExpressionKind::Index(text, _)
                if self.context.knowledge.sort(text.span) == Some(Sort::Text) =>
            {
                self.character(path, expression)
            }
            ExpressionKind::Index(method, argument) => {
                self.indexed_method(expression, method, argument)
            }
            ExpressionKind::Call(callee, arguments) => self
                .called_array(expression, callee, arguments)
                .or_else(|| self.stray_comma(expression, callee, arguments))
                .or_else(|| self.order_of_arguments(expression)),
            _ => None,
        };
        found
            .or_else(|| self.near_name(path, expression))
            .or_else(|| self.quoted_number(path, expression))
            .or_else(|| self.operand(path, expression))
    }

    pub fn is_warned(&self, span: Span) -> bool {
        self.warnings.contains_key(&span)
    }

    /// Puts `hint` in the place of the warnings at any of `places`.
    pub fn replace(&mut self, places: &[Span], mut hint: Diagnostic) -> Diagnostic {
        for warning in places
            .iter()
            .filter_map(|place| self.warnings.remove(place))
            .flatten()
        {
            hint.severity = hint.severity.max(warning.severity);
        }
        hint
    }

    fn name(&mut self, path: Path<'_, 'a>, own: &'a Expression, name: &str) -> Option<Diagnostic> {
        let site = Site::at(path, own, None);
        let hint = if self.unknown.contains(name) && !site.is_assigned {
            let is_own_slip = self
                .warnings
                .get(&own.span)
                .and_then(|all| all[0].edits.first())
                .is_some_and(|edit| !self.context.names.definitions(&edit.text).is_empty());
            let phrase = phrasebook::for_name(name, site.count()).filter(|_| !is_own_slip)?;
            let is_elsewhere = !self.context.names.definitions(name).is_empty();
            (!is_elsewhere).then(|| {
                self.answer(
                    Diagnostic::hint(own.span, format!("unknown name `{name}`")),
                    phrase,
                    site,
                )
            })?
        } else {
            let (signature, count) = (self.context.predefined(name)?, site.count()?);
            signature.parameters.filter(|all| all.len() != count)?;
            let hint = Diagnostic::hint(own.span, self.warnings.get(&own.span)?[0].message.clone());
            let first = site.arguments?.first();
            let is_number =
                |it: &Expression| self.context.knowledge.sort(it.span) == Some(Sort::Number);
            let phrase = match name {
                "print" if first.is_some_and(is_format) => {
                    phrasebook::for_name("printf", Some(count))
                }
                // It is the channel, and the tune is what is missing.
                "playTune" if first.is_some_and(is_number) => None,
                _ => phrasebook::for_count(name, count),
            };
            match phrase {
                Some(phrase) => self.answer(hint, phrase, site),
                None => {
                    // Arguments in the wrong places are a part of the same mistake.
                    let places: Vec<Span> = site.arguments?.iter().map(|it| it.span).collect();
                    let hint = hint.help(usage(signature)?);
                    self.replace(&places, hint)
                }
            }
        };
        Some(self.replace(&[own.span], hint))
    }

    fn member(
        &mut self,
        path: Path<'_, 'a>,
        own: &'a Expression,
        owner: &'a Expression,
        name: &str,
    ) -> Option<Diagnostic> {
        let (context, site) = (self.context, Site::at(path, own, Some(owner)));
        // `System.out` is one name here.
        let root = match &owner.kind {
            ExpressionKind::Member(root, _) => root,
            _ => owner,
        };
        if let ExpressionKind::Name(library) = &root.kind
            && LIBRARIES.contains(&library.as_str())
            && (self.unknown.contains(library.as_str()) || library == "random")
            && context.names.definitions(library).is_empty()
        {
            if path
                .parent()
                .and_then(Path::expression)
                .is_some_and(|it| matches!(it.kind, ExpressionKind::Member(..)))
            {
                return None;
            }
            let hint = Diagnostic::hint(
                own.span,
                format!("IPL has no `{}`", context.quote(own.span)),
            );
            let hint = match phrasebook::for_library(library, name, site.count()).or_else(|| phrasebook::for_name(name, None)) {
                Some(phrase) => self.answer(hint, phrase, site),
                None if context.predefined(name).is_some() => {
                    let help = format!("write just `{name}{}`", context.quote(own.span.after().to(site.whole.span)));
                    hint.help(help).edit(own.span, name)
                }
                None => hint.help("the reference lists all of IPL's methods, which need no name and dot before them"),
            };
            return Some(self.replace(&[root.span, owner.span, own.span], hint));
        }
        if self.is_warned(owner.span)
            && self.unknown.contains(context.text(owner.span))
            && EXTENSIONS.contains(&name)
        {
            let file = format!("\"{}\"", context.text(own.span));
            let hint = Diagnostic::hint(own.span, "a file's name is a string")
                .help(format!("write `{file}`"));
            return Some(self.replace(&[owner.span], hint.edit(own.span, file)));
        }
        let sort = context.knowledge.sort(owner.span)?;
        let phrase = phrasebook::for_member(sort, name, site.count())?;
        let message = match sort {
            Sort::Environment => self.warnings.get(&own.span).filter(|all| {
                all[0]
                    .help
                    .as_ref()
                    .is_none_or(|help| !help.contains("you mean"))
            })?[0]
                .message
                .clone(),
            _ => format!(
                "`{}` is {}, which has no `.{name}`",
                context.quote(owner.span),
                sort.described()
            ),
        };
        // The program may be testing for one of several types.
        if !self.is_warned(own.span)
            && !self.is_warned(owner.span)
            && !context.names.definitions(name).is_empty()
        {
            return None;
        }
        let hint = self.answer(Diagnostic::hint(own.span, message), phrase, site);
        Some(self.replace(&[owner.span, own.span], hint))
    }

    /// Improves on a "did you mean" with what the use of the name says.
    fn near_name(&mut self, path: Path<'_, 'a>, own: &'a Expression) -> Option<Diagnostic> {
        let (name, span) = named(own)?;
        let warning = self.warnings.get(&own.span)?.first()?;
        let suggested = warning
            .help
            .as_ref()?
            .strip_prefix("did you mean `")?
            .strip_suffix("`?")?;
        let names = &self.context.names;
        let is_indexed = matches!(path.parent()?.expression().map(|it| &it.kind),
            Some(ExpressionKind::Index(array, _)) if array.span == own.span);
        let fits = |other: &&str| {
            !is_indexed
                || names
                    .definitions(other)
                    .iter()
                    .all(|it| it.method().is_none())
        };
        let (meant, is_certain) = nearest(name, names.defined().filter(fits))?;
        if fits(&suggested) && (meant != suggested || !warning.edits.is_empty()) {
            return None;
        }
        let better = Diagnostic {
            edits: Vec::new(),
            ..warning.clone()
        }
        .help(format!("did you mean `{meant}`?"));
        Some(self.replace(
            &[own.span],
            if is_certain {
                better.edit(span, meant)
            } else {
                better
            },
        ))
    }

    fn character(&mut self, path: Path<'_, 'a>, own: &'a Expression) -> Option<Diagnostic> {
        let ExpressionKind::Index(text, index) = &own.kind else {
            return None;
        };
        let (name, at) = (
            self.context.quote(text.span),
            self.context.quote(index.span),
        );
        let hint = Diagnostic::hint(
            own.span,
            format!("`{name}` is a string, and only an array or an environment goes before `[`"),
        );
        let hint = hint.help(match path.is_assigned() {
            true => "a string never changes: build a new one with `+` and `appendChar`".to_owned(),
            false => format!("`charAt({name}, {at})` is the code of a character, such as 'A'"),
        });
        (self.is_warned(own.span) || self.is_warned(text.span))
            .then(|| self.replace(&[own.span, text.span], hint))
    }

    fn answer(&self, hint: Diagnostic, phrase: Phrase, site: Site) -> Diagnostic {
        let context = self.context;
        let (template, fits) = match phrase {
            Phrase::Advice(advice) => {
                return hint.help(fill(advice, site, |span| context.quote(span)));
            }
            Phrase::Same(template) => (template, !site.is_assigned),
            Phrase::Statement(template) => (template, site.is_statement),
        };
        let shown = fill(template, site, |span| context.quote(span));
        let is_wrapped = template.starts_with('(');
        let hint = hint.help(format!(
            "write `{}`",
            if is_wrapped {
                &shown[1..shown.len() - 1]
            } else {
                &shown
            }
        ));
        // Code that is written twice would run twice, and only some code can be assigned to.
        let is_safe = |(number, operand): (usize, Option<&Expression>)| {
            let uses = ['$', '#']
                .iter()
                .map(|mark| template.matches(&format!("{mark}{number}")).count())
                .sum::<usize>();
            let is_target = operand.is_some_and(|it| {
                matches!(
                    it.kind,
                    ExpressionKind::Name(_)
                        | ExpressionKind::Member(..)
                        | ExpressionKind::Index(..)
                )
            });
            (uses < 2 || operand.is_none_or(|it| !Part::Expression(it).has_effects()))
                && (is_target || !template.starts_with(&format!("${number} = ")))
        };
        let operands = [site.owner]
            .into_iter()
            .chain(site.arguments.unwrap_or_default().iter().map(Some));
        match fits && operands.enumerate().all(is_safe) {
            true => hint.edit(
                site.whole.span,
                fill(template, site, |span| context.text(span)),
            ),
            false => hint,
        }
    }
}

/// Puts the program's own code in a phrase.
fn fill<'a>(template: &str, site: Site, code: impl Fn(Span) -> &'a str) -> String {
    let arguments = site.arguments.unwrap_or_default();
    let (mut filled, mut rest) = (String::new(), template);
    while let Some(at) = rest.find(['$', '#']) {
        filled += &rest[..at];
        let operand = match rest.as_bytes()[at + 1] {
            b'*' => None,
            b'0' => site.owner,
            digit => arguments.get(usize::from(digit - b'1')),
        };
        filled += &match operand {
            Some(operand) if rest[at..].starts_with('#') => enclosed(code(operand.span), operand),
            Some(operand) => code(operand.span).to_owned(),
            None => arguments
                .iter()
                .map(|it| code(it.span))
                .collect::<Vec<_>>()
                .join(", "),
        };
        rest = &rest[at + 2..];
    }
    filled + rest
}

/// The code of `expression`, fit to stand beside any operator.
pub fn enclosed(code: &str, expression: &Expression) -> String {
    use ExpressionKind::*;
    match expression.kind {
        Binary { .. }
        | And(..)
        | Or(..)
        | Arrow(..)
        | Conditional(..)
        | Assign { .. }
        | Unary(..)
        | Step { .. } => format!("({code})"),
        _ => code.to_owned(),
    }
}
