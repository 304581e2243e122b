//! Definitions and references.

use std::collections::BTreeSet;

use super::Model;
use super::mentions::{Mention, Role};
use super::path::Path;
use crate::languages::ipl::ir::VariableId;
use crate::languages::ipl::lower::spelling;
use crate::languages::ipl::syntax::token::Kind;
use crate::text::sources::{FileId, Span};

impl Model {
    /// The name that touches `offset`, even in a statement that could not be read.
    pub(super) fn name_at(&self, file: FileId, offset: usize) -> Option<(Span, Mention)> {
        let tokens = self.tokens(file);
        let touches = |span: Span| (span.start as usize..=span.end as usize).contains(&offset);
        let index = (tokens.iter()).position(|it| it.kind == Kind::Name && touches(it.span))?;
        let span = tokens[index].span;
        let mention = self.mentions.get(&span).cloned().unwrap_or_else(|| {
            let path = Path::ending(&tokens[..=index], &self.sources.file(file).text);
            let resolve = |path| self.resolve(self.scope_at(file, span.start as usize), &path);
            Mention {
                role: Role::Reading,
                variables: path.map(resolve).unwrap_or_default(),
                is_guess: true,
            }
        });
        Some((span, mention))
    }

    pub fn definitions(&self, file: FileId, offset: usize) -> Vec<Span> {
        let Some((_, mention)) = self.name_at(file, offset) else {
            return self.file_named_at(file, offset).into_iter().collect();
        };
        let places = mention
            .variables
            .iter()
            .flat_map(|&id| self.declarations(id));
        places.collect::<BTreeSet<Span>>().into_iter().collect()
    }

    /// A variable that nothing declares is made by its first assignment.
    pub(super) fn declarations(&self, variable: VariableId) -> Vec<Span> {
        let with_role = |role: Role| {
            let fits = move |it: &Mention| it.role == role && it.variables.contains(&variable);
            (self.mentions.iter()).filter_map(move |(span, it)| fits(it).then_some(*span))
        };
        let mut places: Vec<Span> = with_role(Role::Declaration).collect();
        if places.is_empty() {
            let scope = self.knowledge.variable(variable).scope;
            let is_elsewhere = |it: &Span| self.scope_at(it.file, it.start as usize) != scope;
            places.extend(with_role(Role::Assignment).min_by_key(is_elsewhere));
        }
        places
    }

    /// The start of the source file that a string names.
    fn file_named_at(&self, file: FileId, offset: usize) -> Option<Span> {
        let token = (self.tokens(file).into_iter()).find(|it| it.span.end as usize > offset)?;
        let Kind::String(name) = token.kind else {
            return None;
        };
        let mut files = self.sources.files().iter();
        let index = files.position(|file| spelling(&file.name) == spelling(&name))?;
        (token.span.start as usize <= offset).then(|| Span::new(FileId(index as u32), 0, 0))
    }

    /// `variables`, and all those that share a mention with one of them: in `thing.draw()`, the
    /// `draw` of each thing.
    pub(super) fn family(&self, name: &str, variables: &[VariableId]) -> BTreeSet<VariableId> {
        let mut family: BTreeSet<VariableId> = variables.iter().copied().collect();
        let mut apart: Vec<&Mention> = (self.mentions_of(name).map(|it| it.1))
            .filter(|mention| !mention.is_guess)
            .collect();
        loop {
            let before = apart.len();
            apart.retain(|mention| {
                let is_related = mention.variables.iter().any(|id| family.contains(id));
                family.extend(mention.variables.iter().filter(|_| is_related));
                !is_related
            });
            if apart.len() == before {
                return family;
            }
        }
    }

    pub(super) fn mentions_of(&self, name: &str) -> impl Iterator<Item = (Span, &Mention)> {
        let all = self.mentions.iter().map(|(span, mention)| (*span, mention));
        all.filter(move |(span, _)| self.text(*span) == name)
    }

    pub fn references(&self, file: FileId, offset: usize) -> Vec<(Span, Role)> {
        let Some((span, mention)) = self.name_at(file, offset) else {
            return Vec::new();
        };
        let family = self.family(self.text(span), &mention.variables);
        let declarations: Vec<Span> = family
            .iter()
            .flat_map(|&id| self.declarations(id))
            .collect();
        (self.mentions_of(self.text(span)))
            .filter(|(_, mention)| mention.variables.iter().any(|id| family.contains(id)))
            .map(|(span, mention)| match declarations.contains(&span) {
                true => (span, Role::Declaration),
                false => (span, mention.role),
            })
            .collect()
    }
}
