//! Renames a variable, but only if every name then means what it meant before.

use std::collections::BTreeSet;

use ipl_rt::internal::facts::SIGNATURES;
use rustc_hash::FxHashMap;

use super::Model;
use crate::languages::ipl::ir::{HANDLERS, VariableId};
use crate::languages::ipl::syntax::token::Kind;
use crate::languages::ipl::syntax::{self, Mode, lexer};
use crate::text::loader::{LoadError, Loaded, Loader};
use crate::text::sources::{FileId, Span};
use crate::unit::Dialect;

const COMPUTED: &str = "as a string, through `env[key]`, `hasName`, `getNames` or the like";

impl Model {
    /// The name at `offset` and all the places to change with it, or why it must stay.
    pub fn renamable(&self, file: FileId, offset: usize) -> Result<(Span, Vec<Span>), String> {
        let (span, mention) = (self.name_at(file, offset)).ok_or("there is no name here")?;
        let name = self.text(span);
        for (index, source) in self.sources.files().iter().enumerate() {
            if let Err(errors) = syntax::parse(FileId(index as u32), &source.text, Mode::File) {
                let place = errors.iter().find_map(|error| error.span).unwrap_or(span);
                return Err(format!("first mend the error at {}", self.place(place)));
            }
        }
        if HANDLERS.contains(&name) {
            return Err(format!("the console calls `{name}` by that name"));
        }
        let family = self.family(name, &mention.variables);
        let is_foreign = |&id: &VariableId| {
            self.knowledge.name(id).is_some() && self.declarations(id).is_empty()
        };
        if family
            .iter()
            .any(|&id| self.knowledge.is_named_by_text(id) || self.knowledge.name(id).is_none())
        {
            return Err(format!("the program may reach `{name}` {COMPUTED}"));
        } else if family.is_empty() || family.iter().any(is_foreign) {
            return Err(format!("`{name}` is not one of the program's own names"));
        }
        Ok((span, self.places_of(name, &family)?))
    }

    fn places_of(&self, name: &str, family: &BTreeSet<VariableId>) -> Result<Vec<Span>, String> {
        let unclear = |span| {
            let place = self.place(span);
            format!("it is not known what `{name}` means at {place}, where the program never gets")
        };
        let mut places = Vec::new();
        for file in (0..self.sources.files().len() as u32).map(FileId) {
            let tokens = self.tokens(file);
            for (index, token) in tokens.iter().enumerate() {
                if token.kind != Kind::Name || self.text(token.span) != name {
                    continue;
                }
                let spelling = |at: usize| tokens.get(at).map_or("", |token| token.spelling());
                let is_label = matches!(spelling(index.wrapping_sub(1)), "break" | "continue")
                    || spelling(index + 1) == ":"
                        && matches!(spelling(index + 2), "for" | "while" | "do");
                let Some(mention) = self.mentions.get(&token.span) else {
                    match is_label {
                        true => continue,
                        false => return Err(unclear(token.span)),
                    }
                };
                match mention
                    .variables
                    .iter()
                    .filter(|id| family.contains(id))
                    .count()
                {
                    0 => {}
                    count if count == mention.variables.len() => places.push(token.span),
                    _ => return Err(unclear(token.span)),
                }
            }
        }
        Ok(places)
    }

    /// The places to write `new` at. `loader` is the one that this model was read with.
    pub fn rename(
        &self,
        file: FileId,
        offset: usize,
        new: &str,
        loader: &dyn Loader,
    ) -> Result<Vec<Span>, String> {
        let (span, places) = self.renamable(file, offset)?;
        if self.text(span) == new {
            return Ok(Vec::new());
        }
        check_spelling(new)?;
        let renamed = Renamed {
            model: self,
            places: &places,
            new,
            loader,
        };
        let after = Model::of(&self.sources.file(FileId(0)).name, self.dialect, &renamed);
        let after = after.ok_or("the program cannot be read")?;
        let clash = |span| {
            format!(
                "`{new}` would clash with another name, at {}",
                self.place(span)
            )
        };
        let mut changed = BTreeSet::new();
        let pairs = self.mentions.iter().zip(after.mentions.values());
        for ((&span, _), mention) in pairs.filter(|it| places.binary_search(it.0.0).is_ok()) {
            changed.extend(mention.variables.iter().map(|&id| (id, span)));
        }
        if changed
            .iter()
            .any(|it| after.knowledge.is_named_by_text(it.0))
        {
            return Err(format!("the program might reach `{new}` {COMPUTED}"));
        }
        let meanings = self.meanings().zip(after.meanings());
        let mut both = self.mentions.iter().zip(meanings);
        if let Some(((&span, _), _)) = both.find(|(_, (before, after))| before != after) {
            return Err(clash(span));
        }
        // In the FAQ's dialect, a final forbids its name in all the scopes within.
        let is_final = |id: &VariableId| self.knowledge.variable(*id).is_final;
        let has_final = |span: &Span| self.mentions[span].variables.iter().any(is_final);
        let mut namesakes = self.mentions_of(new).map(|it| it.0);
        let renames_final = places.iter().any(has_final);
        match namesakes.find(|other| renames_final || has_final(other)) {
            Some(other) if self.dialect == Dialect::Ipl => Err(clash(other)),
            _ => Ok(places),
        }
    }

    /// For each mention its variables, numbered in a way that does not depend on their names.
    /// A guess goes by the name alone, so it does not count.
    fn meanings(&self) -> impl Iterator<Item = BTreeSet<usize>> {
        let mut numbers = FxHashMap::default();
        self.mentions.values().map(move |mention| {
            let known = mention.variables.iter().filter(|_| !mention.is_guess);
            let number = |id: &VariableId| {
                let next = numbers.len();
                *numbers.entry(*id).or_insert(next)
            };
            known.map(number).collect()
        })
    }
}

fn check_spelling(new: &str) -> Result<(), String> {
    let (tokens, errors) = lexer::tokenize(FileId::default(), new);
    let is_whole = tokens[0].span == Span::new(FileId::default(), 0, new.len());
    let predefined = SIGNATURES.iter().map(|method| method.name);
    match tokens[0].kind {
        Kind::Keyword(_) if is_whole => Err(format!("`{new}` is a reserved word")),
        _ if predefined
            .chain(HANDLERS)
            .chain(["super"])
            .any(|it| it == new) =>
        {
            Err(format!("`{new}` is predefined"))
        }
        Kind::Name if is_whole && errors.is_empty() => Ok(()),
        _ => Err(format!(
            "`{new}` is not a name: use the letters A to Z, digits and `_`, and start with no digit"
        )),
    }
}

/// The program's files as they would be.
struct Renamed<'a> {
    model: &'a Model,
    places: &'a [Span],
    new: &'a str,
    loader: &'a dyn Loader,
}

impl Loader for Renamed<'_> {
    fn read(&self, name: &str) -> Result<Loaded, LoadError> {
        let mut loaded = self.loader.read(name)?;
        if let Some(file) = self.model.sources.find(&loaded.name) {
            let mut text = self.model.sources.file(file).text.clone();
            for span in self.places.iter().rev().filter(|span| span.file == file) {
                text.replace_range(span.start as usize..span.end as usize, self.new);
            }
            loaded.bytes = text.into_bytes();
        }
        Ok(loaded)
    }

    fn list(&self) -> Vec<String> {
        self.loader.list()
    }
}
