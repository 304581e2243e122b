//! What can be typed next, and what the call being typed takes.
//!
//! Both read the text before the cursor as it is now, and ask a model that may be a few keys older.

use ipl_rt::internal::facts::SIGNATURES;

use super::path::{Path, Step, open_bracket};
use super::{Model, Sort, manual};
use crate::languages::ipl::ir::VariableId;
use crate::languages::ipl::queries::Shape;
use crate::languages::ipl::syntax::lexer::{continues_name, tokenize};
use crate::languages::ipl::syntax::token::{self, Kind};
use crate::text::sources::FileId;

pub struct Suggestion {
    pub name: String,
    pub sort: Sort,
    pub summary: String,
    /// In Markdown.
    pub documentation: String,
}

/// How a method is called.
#[derive(PartialEq)]
pub struct Call {
    pub name: String,
    pub parameters: Vec<String>,
    /// With its colon, if it is known.
    pub result: String,
    /// In Markdown.
    pub documentation: String,
}

impl Call {
    pub(super) fn of_predefined(name: &str) -> Option<Call> {
        let entry = manual::entry(name)?;
        Some(Call {
            name: name.trim_start_matches('.').to_owned(),
            parameters: entry.parameters.iter().map(|&it| it.to_owned()).collect(),
            result: String::new(),
            documentation: entry.text.clone(),
        })
    }

    pub fn label(&self) -> String {
        format!(
            "{}({}){}",
            self.name,
            self.parameters.join(", "),
            self.result
        )
    }
}

impl Model {
    /// The nearest names come first. `offset` is where the cursor would be in the model's text.
    pub fn complete(&self, file: FileId, offset: usize, before: &str) -> Vec<Suggestion> {
        // A name that is put there shows whether this is code, and not a string, number or comment.
        let text = format!("{before}x");
        let (tokens, _) = tokenize(file, &text);
        let [earlier @ .., word, _] = &tokens[..] else {
            return Vec::new();
        };
        let start = before.trim_end_matches(continues_name).len();
        if word.kind != Kind::Name || word.span.start as usize != start {
            return Vec::new();
        }
        let scope = self.scope_at(file, offset);
        let suggest = |(name, variables): (&str, Vec<VariableId>)| Suggestion {
            name: name.to_owned(),
            sort: self.sort(&variables),
            summary: self.summary(name, &variables),
            documentation: self.documentation(name, &variables),
        };
        if let [owner @ .., dot] = earlier
            && dot.spelling() == "."
        {
            let known = Path::ending(owner, &text).map(|path| self.follow(scope, &path));
            let any_object = || self.object_scopes().map(Shape::of_scope).collect();
            let owner = known.filter(|it| !it.is_empty()).unwrap_or_else(any_object);
            let names = self.names_in(&owner, false).into_iter();
            return names.filter(|it| is_name(it.0)).map(suggest).collect();
        }
        let own = self.names_in(&self.here(scope), true);
        let is_free = |name: &&str| own.iter().all(|it| it.0 != *name);
        let predefined = SIGNATURES.iter().map(|method| method.name).filter(is_free);
        let predefined = predefined
            .filter_map(Call::of_predefined)
            .map(|call| Suggestion {
                sort: Sort::Method,
                summary: call.label(),
                name: call.name,
                documentation: call.documentation,
            });
        let keywords = token::keywords().chain(["super"]).map(|word| Suggestion {
            name: word.to_owned(),
            sort: Sort::Keyword,
            summary: String::new(),
            documentation: String::new(),
        });
        let own = own.iter().filter(|it| is_name(it.0)).cloned().map(suggest);
        own.chain(predefined).chain(keywords).collect()
    }

    /// The methods that the open call may reach, and how many of its arguments are complete.
    pub fn signatures(
        &self,
        file: FileId,
        offset: usize,
        before: &str,
    ) -> Option<(Vec<Call>, usize)> {
        let (tokens, _) = tokenize(file, before);
        let mut inside = &tokens[..];
        let (path, open) = loop {
            let open = open_bracket(inside)?;
            let callee = Path::ending(&tokens[..open], before);
            match (tokens[open].spelling(), callee) {
                ("(", Some(path)) => break (path, open),
                ("{", _) if open > 0 && tokens[open - 1].spelling() == ")" => return None,
                _ => inside = &tokens[..open],
            }
        };
        let (mut depth, mut commas) = (0, 0);
        for token in &tokens[open + 1..] {
            match token.spelling() {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                "," if depth == 0 => commas += 1,
                _ => {}
            }
        }
        let Some(Step::Member(name)) = path.steps.last() else {
            return None;
        };
        let variables = self.resolve(self.scope_at(file, offset), &path);
        let mut calls = Vec::new();
        for call in self
            .callables(&variables)
            .into_iter()
            .filter_map(|it| self.call(name, it))
        {
            if !calls.contains(&call) {
                calls.push(call);
            }
        }
        if variables.is_empty() && path.steps.len() == 1 {
            calls.extend(Call::of_predefined(name));
        }
        (!calls.is_empty()).then_some((calls, commas))
    }
}

/// `env["a b"]` makes a variable that no name can mean.
fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit()) && text.chars().all(continues_name)
}
