//! The whole translation: from a project's files to Rust, or to diagnostics.

use std::collections::BTreeMap;

use ipl_rt::process::decode::decode;
use proc_macro2::TokenStream;
use quote::quote;

use crate::assets::{self, AssetKind};
use crate::bundle::Bundler;
use crate::embedded;
use crate::languages::{self, Dialect, Module};
use crate::text::diagnostic::Diagnostic;
use crate::text::loader::{LoadError, Loaded, Loader};
use crate::text::sources::{FileId, Sources};

/// Passes recurse over trees whose depth the parsers limit; this holds the deepest of them.
const STACK_SIZE: usize = 256 << 20;
const SMALLEST_STACK: usize = 16 << 20;

/// For all the files of one program together.
const MOST_SOURCE_BYTES: usize = 16 << 20;
const MOST_ASSET_BYTES: usize = 256 << 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// A crate with a `main`.
    #[default]
    Executable,
    /// A module that a Rust program calls, and exchanges values with.
    Embedded,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Overrides what the entry file's name and text suggest.
    pub dialect: Option<Dialect>,
    pub target: Target,
    /// Turns the analyses off. The program must behave the same.
    pub no_infer: bool,
    /// The program's title and the name of its save file. By default, the entry file's stem.
    pub name: Option<String>,
    /// Assets to carry besides those that the program names.
    pub embed: Vec<String>,
    /// Sources and assets become [`Program::files`] in this folder, instead of long literals.
    pub bundle_folder: Option<String>,
}

pub struct Translation {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// `None` if any diagnostic is an error.
    pub program: Option<Program>,
}

pub struct Program {
    /// The content of a Rust file.
    pub tokens: TokenStream,
    /// The features of `ipl-rt` that it needs.
    pub features: Vec<&'static str>,
    /// What `tokens` includes, by paths relative to that file.
    pub files: Vec<(String, Vec<u8>)>,
    /// The Rust variables that an embedded program takes, in order.
    pub captures: Vec<String>,
}

/// One translation in progress, as a front end sees it.
pub struct Unit<'a> {
    pub options: &'a Options,
    pub loader: &'a dyn Loader,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    assets: BTreeMap<String, Vec<u8>>,
    /// The PNG sheets among the assets, and what they became.
    sheets: BTreeMap<String, AssetKind>,
}

/// Translates the program whose entry file `loader` knows as `entry`.
pub fn translate(entry: &str, options: &Options, loader: &dyn Loader) -> Translation {
    let mut unit = Unit {
        options,
        loader,
        sources: Sources::default(),
        diagnostics: Vec::new(),
        assets: BTreeMap::new(),
        sheets: BTreeMap::new(),
    };
    let program = with_deep_stack(|| {
        let (file, dialect) = unit
            .open(entry)
            .map_err(|error| unit.diagnostics.push(error))
            .ok()?;
        let module = languages::translate(dialect, &mut unit, file)?;
        unit.embed_requested();
        (!unit.has_errors()).then(|| unit.assemble(file, dialect, module))
    });
    Translation {
        sources: unit.sources,
        diagnostics: unit.diagnostics,
        program,
    }
}

impl Unit<'_> {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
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
            return Err(too_large(&name, "sources", MOST_SOURCE_BYTES));
        }
        if text.starts_with("#!") {
            text.drain(..text.find('\n').unwrap_or(text.len()));
        }
        Ok(self.sources.add(name, text))
    }

    /// Compiles a file into the program, checked and, if it is a PNG sheet, converted. It is
    /// stored under its own name, which may differ from `name` in letter case and slashes.
    pub fn embed_as(&mut self, name: &str, kind: AssetKind) -> Result<(), LoadError> {
        let Loaded { name, bytes } = self.loader.read(name)?;
        let converted = assets::convert(&name, &bytes, kind).map_err(LoadError::Refused)?;
        if assets::is_png(&bytes) && *self.sheets.entry(name.clone()).or_insert(kind) != kind {
            return Err(LoadError::Refused(format!(
                "{name} is read in two ways, but a PNG sheet is converted for one: use a copy of it"
            )));
        }
        self.store(name, converted.unwrap_or(bytes))
    }

    fn store(&mut self, name: String, bytes: Vec<u8>) -> Result<(), LoadError> {
        let others = self.assets.iter().filter(|(other, _)| **other != name);
        if others.map(|(_, bytes)| bytes.len()).sum::<usize>() + bytes.len() > MOST_ASSET_BYTES {
            return Err(too_large(&name, "assets", MOST_ASSET_BYTES));
        }
        self.assets.insert(name, bytes);
        Ok(())
    }

    /// Nothing says how the program will read these, so a PNG of a sheet's size is taken for one.
    fn embed_requested(&mut self) {
        for name in &self.options.embed {
            if self.assets.contains_key(name) {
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

    fn open(&mut self, entry: &str) -> Result<(FileId, Dialect), Diagnostic> {
        let file = self
            .load_source(entry)
            .map_err(|error| unusable(entry, error))?;
        let detected = || Dialect::detect(entry, &self.sources.file(file).text);
        let dialect = self.options.dialect.or_else(detected).ok_or_else(|| {
            Diagnostic::error(None, format!("cannot tell the language of {entry}"))
                .help("name it with --dialect")
        })?;
        Ok((file, dialect))
    }

    fn assemble(&mut self, file: FileId, dialect: Dialect, module: Module) -> Program {
        let Module {
            items,
            launcher,
            mut features,
        } = module;
        let entry = self.sources.file(file).name.as_str();
        let stem = entry.rsplit_once('.').map_or(entry, |(stem, _)| stem);
        let name = self.options.name.as_deref().unwrap_or(stem);
        let mut bundler = Bundler {
            folder: self.options.bundle_folder.as_deref(),
            files: Vec::new(),
        };
        let bundle = bundler.item(name, &self.sources, std::mem::take(&mut self.assets));
        let (start, captures) = match self.options.target {
            Target::Executable => {
                let main = quote! {
                    pub fn main() -> std::process::ExitCode {
                        #launcher(&BUNDLE, program)
                    }
                };
                (main, Vec::new())
            }
            Target::Embedded => {
                features.push("host");
                let interface = languages::interface(dialect, &self.sources.file(file).text);
                (
                    embedded::run_function(&interface, is_game(&features)),
                    interface.captures,
                )
            }
        };
        Program {
            tokens: quote!(#items #start #bundle),
            captures,
            features,
            files: bundler.files,
        }
    }
}

impl Program {
    pub fn is_game(&self) -> bool {
        is_game(&self.features)
    }

    /// The Rust, laid out for reading.
    pub fn to_text(&self) -> syn::Result<String> {
        with_deep_stack(|| Ok(prettyplease::unparse(&syn::parse2(self.tokens.clone())?)))
    }
}

pub fn is_game(features: &[&str]) -> bool {
    features.contains(&"console")
}

fn unusable(name: &str, error: LoadError) -> Diagnostic {
    match error {
        LoadError::Missing => Diagnostic::error(None, format!("there is no file {name}")),
        LoadError::Refused(reason) => Diagnostic::error(None, reason),
    }
}

fn too_large(name: &str, what: &str, limit: usize) -> LoadError {
    let limit = limit >> 20;
    LoadError::Refused(format!(
        "{name} is too large: a program's {what} are limited to {limit} MiB"
    ))
}

/// Under a cap on memory the stack is smaller, since failing to map it would be a panic.
fn with_deep_stack<T>(body: impl FnOnce() -> T) -> T {
    let fits = |bytes| {
        let mut probe = Vec::<u8>::new();
        let reserved = probe.try_reserve_exact(bytes).is_ok();
        std::hint::black_box(&probe);
        reserved
    };
    let mut size = STACK_SIZE;
    while size > SMALLEST_STACK && !fits(2 * size) {
        size /= 2;
    }
    stacker::grow(size, body)
}
