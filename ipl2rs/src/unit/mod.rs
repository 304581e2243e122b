//! One translation in progress, as a front end sees it.

mod dialect;
pub mod layout;
mod module;
mod options;

use std::collections::BTreeSet;

use ipl_rt::internal::facts::decode;

use crate::assets::{AssetKind, Store};
use crate::text::diagnostic::{Diagnostic, Severity};
use crate::text::loader::{LoadError, Loader};
use crate::text::saving::document_format;
use crate::text::silence::is_silenced;
use crate::text::sources::{FileId, Sources, Span};
pub use dialect::Dialect;
pub use module::{Interface, Module};
pub use options::{Attachment, Options, Settings, Target};

/// For all the files of one program together.
const MOST_SOURCE_BYTES: usize = 16 << 20;

pub struct Unit<'a> {
    pub options: &'a Options,
    pub loader: &'a dyn Loader,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub assets: Store,
    /// The lines of the program at which a debug build can stop.
    pub steps: BTreeSet<u32>,
}

impl<'a> Unit<'a> {
    pub fn new(options: &'a Options, loader: &'a dyn Loader) -> Unit<'a> {
        Unit {
            options,
            loader,
            sources: Sources::default(),
            diagnostics: Vec::new(),
            assets: Store::default(),
            steps: BTreeSet::new(),
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Drops the hints that were not asked for, or that a comment silences.
    pub fn drop_unwanted_hints(&mut self) {
        self.diagnostics.retain(|one| {
            let is_silenced = |span| is_silenced(&self.sources, span);
            one.severity != Severity::Hint
                || self.options.hints && !one.span.is_some_and(is_silenced)
        });
    }

    /// A word processor's file gets one error, in place of all that its markup has caused.
    pub fn explain_documents(&mut self) {
        for (id, file) in (0..).map(FileId).zip(self.sources.files()) {
            let is_in_file = |one: &Diagnostic| one.span.is_some_and(|span| span.file == id);
            if let Some((format, advice)) = document_format(&file.text)
                && (self.diagnostics.iter()).any(|one| one.is_error() && is_in_file(one))
            {
                self.diagnostics.retain(|one| !is_in_file(one));
                let message = format!("{} is not plain text, but {format}", file.name);
                (self.diagnostics)
                    .push(Diagnostic::error(Span::new(id, 0, 1), message).help(advice));
            }
        }
    }

    /// Reads and decodes a source file, once.
    pub fn load_source(&mut self, name: &str) -> Result<FileId, LoadError> {
        let loaded = self.loader.read(name)?;
        if let Some(known) = self.sources.find(&loaded.name) {
            return Ok(known);
        }
        let name = loaded.name;
        let earlier: usize = self
            .sources
            .files()
            .iter()
            .map(|file| file.text.len())
            .sum();
        let mut text = decode(&loaded.bytes);
        if earlier + text.len() > MOST_SOURCE_BYTES {
            return Err(LoadError::too_large(&name, "sources", MOST_SOURCE_BYTES));
        }
        if text.starts_with("#!") {
            text.drain(..text.find('\n').unwrap_or(text.len()));
        }
        Ok(self.sources.add(name, text))
    }

    /// Compiles a file into the program.
    pub fn embed_as(&mut self, name: &str, kind: AssetKind) -> Result<(), LoadError> {
        self.assets.add(self.loader.read(name)?, kind)
    }

    /// Nothing says how the program will read these, so a PNG of a sheet's size is taken for one.
    pub fn embed_requested(&mut self) {
        for name in &self.options.embed {
            if self.assets.contains(name) {
                continue;
            }
            let kind = self
                .loader
                .read(name)
                .map(|file| AssetKind::of_sheet(&file.bytes));
            if let Err(error) = kind.and_then(|kind| self.embed_as(name, kind)) {
                self.diagnostics.push(unusable(name, error));
            }
        }
    }
}

pub fn unusable(name: &str, error: LoadError) -> Diagnostic {
    match error {
        LoadError::Missing => Diagnostic::error(None, format!("there is no file {name}")),
        LoadError::Refused(reason) => Diagnostic::error(None, reason),
    }
}
