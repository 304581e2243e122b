//! Types and methods, in words.

use std::collections::BTreeSet;

use super::{Call, Model, Sort, manual};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::queries::{Alternative, Callable, Shape};
use crate::text::sources::{FileId, Span};

/// A longer list ends in an ellipsis.
const MOST_LISTED: usize = 6;
/// An array may hold itself.
const DEEPEST: usize = 3;

fn listed(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    let mut seen = BTreeSet::new();
    let different = items.into_iter().filter(|item| seen.insert(item.clone()));
    let mut items: Vec<String> = different.take(MOST_LISTED + 1).collect();
    if let Some(extra) = items.get_mut(MOST_LISTED) {
        *extra = "...".into();
    }
    items.join(separator)
}

impl Model {
    /// The name at `offset`, and what it is, in Markdown.
    pub fn hover(&self, file: FileId, offset: usize) -> Option<(Span, String)> {
        let (span, mention) = self.name_at(file, offset)?;
        let (name, variables) = (self.text(span), &mention.variables);
        let summary = match variables.is_empty() {
            true => Call::of_predefined(name)?.label(),
            false => self.summary(name, variables),
        };
        let documentation = self.documentation(name, variables);
        let text = format!("```ipl\n{summary}\n```\n\n{documentation}");
        Some((span, text.trim_end().to_owned()))
    }

    pub(super) fn sort(&self, variables: &[VariableId]) -> Sort {
        let Some(variable) = variables.first().map(|&id| self.knowledge.variable(id)) else {
            return Sort::Variable;
        };
        let is_member = |it: &Callable| matches!(it, Callable::Member(..));
        match variable.definition {
            Some(function) if self.is_constructor(function) => Sort::Constructor,
            Some(_) => Sort::Method,
            None if self.callables(variables).iter().any(is_member) => Sort::Method,
            None if variable.predefined.is_some() => Sort::Method,
            None if variable.is_final => Sort::Constant,
            None => Sort::Variable,
        }
    }

    /// A method's parameters and result, or a variable's type.
    pub(super) fn summary(&self, name: &str, variables: &[VariableId]) -> String {
        let keyword = match self.sort(variables) {
            Sort::Variable => "var",
            Sort::Constant => "final",
            _ => {
                let callables = self.callables(variables).into_iter();
                let labels = callables.filter_map(|it| Some(self.call(name, it)?.label()));
                return listed(labels, "\n");
            }
        };
        format!("{keyword} {name}{}", self.annotation(&self.held(variables)))
    }

    /// From the reference, or the comments above the declaration.
    pub(super) fn documentation(&self, name: &str, variables: &[VariableId]) -> String {
        let Some(&first) = variables.first() else {
            return manual::entry(name)
                .map(|it| it.text.clone())
                .unwrap_or_default();
        };
        let Some(&span) = self.declarations(first).first() else {
            let entry =
                manual::entry(name).filter(|_| self.knowledge.variable(first).predefined.is_some());
            let entry = entry.or(manual::entry(&format!(".{name}")));
            return entry.map(|it| it.text.clone()).unwrap_or_default();
        };
        if self.knowledge.variable(first).is_parameter {
            return String::new();
        }
        comment_above(&self.sources.file(span.file).text[..span.start as usize])
    }

    pub(super) fn callables(&self, variables: &[VariableId]) -> Vec<Callable> {
        let defined = variables
            .iter()
            .filter_map(|&id| self.knowledge.variable(id).definition);
        let held = self.knowledge.alternatives(&self.held(variables));
        let mut callables: Vec<Callable> = (held.into_iter())
            .filter_map(|alternative| match alternative {
                Alternative::Method(callable) => Some(callable),
                _ => None,
            })
            .collect();
        if callables.is_empty() {
            callables.extend(defined.map(Callable::Own));
        }
        // The empty method that a handler starts as has no text.
        callables.retain(
            |it| !matches!(it, Callable::Own(id) if self.text(self.methods[id]).is_empty()),
        );
        callables
    }

    pub(super) fn call(&self, name: &str, callable: Callable) -> Option<Call> {
        let result = self.annotation(&self.result(callable));
        let function = match callable {
            Callable::Own(function) => function,
            Callable::Predefined(signature) => {
                let call = Call::of_predefined(signature.name)?;
                return Some(Call { result, ..call });
            }
            Callable::Member(name, _) => {
                let call = Call::of_predefined(&format!(".{name}"))?;
                return Some(Call { result, ..call });
            }
        };
        let parameter = |id: &Option<VariableId>| {
            let name = id.and_then(|id| self.knowledge.name(id)).unwrap_or("_");
            name.to_owned() + &self.annotation(&self.held(id.as_slice()))
        };
        let span = self.methods[&function];
        Some(Call {
            name: name.to_owned(),
            parameters: self.program.functions[function]
                .parameters
                .iter()
                .map(parameter)
                .collect(),
            result,
            documentation: comment_above(&self.sources.file(span.file).text[..span.start as usize]),
        })
    }

    /// `: type`, or nothing if no value is known to get there.
    fn annotation(&self, shape: &Shape) -> String {
        match self.type_name(shape, 0) {
            name if name.is_empty() => name,
            name => format!(": {name}"),
        }
    }

    fn type_name(&self, shape: &Shape, depth: usize) -> String {
        let name = |alternative| match alternative {
            Alternative::Plain(name) => name.to_owned(),
            Alternative::Method(_) => "method".to_owned(),
            Alternative::Env(scope) => self.env_name(scope),
            Alternative::Container(name, _) if depth == DEEPEST => name.to_owned(),
            Alternative::Container(name, elements) => match self.type_name(&elements, depth + 1) {
                inner if inner.is_empty() => name.to_owned(),
                inner if inner.contains('|') => format!("{name} of ({inner})"),
                inner => format!("{name} of {inner}"),
            },
        };
        listed(
            self.knowledge.alternatives(shape).into_iter().map(name),
            " | ",
        )
    }

    /// Its constructor, or else its names.
    fn env_name(&self, id: ScopeId) -> String {
        match self.program.scopes.get(id) {
            Some(scope) if scope.kind == ScopeKind::Call => {
                self.program.functions[scope.function].name.clone()
            }
            _ => {
                let variables = self.knowledge.variables_of(id).iter();
                let names = variables.filter_map(|&id| Some(self.knowledge.name(id)?.to_owned()));
                format!("{{{}}}", listed(names, ", "))
            }
        }
    }
}

/// The comment that ends on the line before the last one of `text`.
fn comment_above(text: &str) -> String {
    let above = text.rsplit_once('\n').map_or("", |it| it.0);
    let lines: Vec<&str> = match above.strip_suffix("*/").and_then(|it| it.rsplit_once("/*")) {
        Some((before, inside))
            if before
                .rsplit('\n')
                .next()
                .is_some_and(|it| it.trim().is_empty()) =>
        {
            inside
                .lines()
                .map(|line| line.trim().trim_start_matches('*').trim())
                .collect()
        }
        _ => {
            let backwards = above
                .rsplit('\n')
                .map_while(|line| line.trim().strip_prefix("//"));
            let mut lines: Vec<&str> = backwards.map(str::trim).collect();
            lines.reverse();
            lines
        }
    };
    // It is plain text, which an editor will read as Markdown.
    let mut escaped = String::new();
    for character in lines.join("\n").trim().chars() {
        if "\\*_[]<>#&~".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
