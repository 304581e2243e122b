//! The whole translation: from a project's files to Rust, or to diagnostics.

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::languages::{self, Dialect, Module};
use crate::text::diagnostic::Diagnostic;
use crate::text::loader::{LoadError, Loader};
use crate::text::sources::{FileId, Sources};

/// Passes recurse over trees whose depth the parsers limit; this holds the deepest of them.
const STACK_SIZE: usize = 256 << 20;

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
}

/// One translation in progress, as a front end sees it.
pub struct Unit<'a> {
    pub options: &'a Options,
    pub loader: &'a dyn Loader,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    assets: BTreeMap<String, Vec<u8>>,
}

/// Translates the program whose entry file `loader` knows as `entry`.
pub fn translate(entry: &str, options: &Options, loader: &dyn Loader) -> Translation {
    let mut unit = Unit {
        options,
        loader,
        sources: Sources::default(),
        diagnostics: Vec::new(),
        assets: BTreeMap::new(),
    };
    let program = stacker::grow(STACK_SIZE, || {
        let (file, dialect) = unit
            .open(entry)
            .map_err(|error| unit.diagnostics.push(error))
            .ok()?;
        let module = languages::translate(dialect, &mut unit, file)?;
        (!unit.has_errors()).then(|| unit.assemble(module))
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
        Ok(self.sources.add(
            loaded.name,
            String::from_utf8_lossy(&loaded.bytes).into_owned(),
        ))
    }

    /// Compiles a file into the program, for it to read under `name`.
    pub fn embed(&mut self, name: &str) -> Result<(), LoadError> {
        let loaded = self.loader.read(name)?;
        self.assets.insert(loaded.name, loaded.bytes);
        Ok(())
    }

    fn open(&mut self, entry: &str) -> Result<(FileId, Dialect), Diagnostic> {
        let file = self.load_source(entry).map_err(|error| match error {
            LoadError::Missing => Diagnostic::error(None, format!("there is no file {entry}")),
            LoadError::Refused(reason) => Diagnostic::error(None, reason),
        })?;
        let detected = || Dialect::detect(entry, &self.sources.file(file).text);
        let dialect = self.options.dialect.or_else(detected).ok_or_else(|| {
            Diagnostic::error(None, format!("cannot tell the language of {entry}"))
                .help("name it with --dialect")
        })?;
        Ok((file, dialect))
    }

    fn assemble(
        &self,
        Module {
            items,
            launcher,
            features,
        }: Module,
    ) -> Program {
        let files = self.sources.files().iter().map(|file| {
            let (name, text) = (&file.name, &file.text);
            let first_line = Literal::u32_unsuffixed(file.first_line);
            quote!(ipl_rt::process::SourceFile { name: #name, first_line: #first_line, text: #text })
        });
        let assets = self.assets.iter().map(|(name, bytes)| {
            let bytes = Literal::byte_string(bytes);
            quote!(ipl_rt::process::Asset { name: #name, bytes: #bytes })
        });
        let tokens = quote! {
            #items

            pub fn main() -> std::process::ExitCode {
                #launcher(&BUNDLE, program)
            }

            static BUNDLE: ipl_rt::process::Bundle = ipl_rt::process::Bundle {
                files: &[#(#files),*],
                assets: &[#(#assets),*],
            };
        };
        Program { tokens, features }
    }
}

impl Program {
    /// The Rust, laid out for reading.
    pub fn to_text(&self) -> syn::Result<String> {
        stacker::grow(STACK_SIZE, || {
            Ok(prettyplease::unparse(&syn::parse2(self.tokens.clone())?))
        })
    }
}
