//! The whole translation: from a project's files to Rust, or to diagnostics.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use crate::bundle::Bundler;
use crate::embedded;
use crate::languages;
use crate::text::diagnostic::Diagnostic;
use crate::text::loader::Loader;
use crate::text::saving::renaming_advice;
use crate::text::sources::{FileId, Sources};
use crate::unit::{Attachment, Dialect, Module, Options, Target, Unit, unusable};

/// Passes recurse over trees whose depth the parsers limit; this holds the deepest of them.
const STACK_SIZE: usize = 256 << 20;
const SMALLEST_STACK: usize = 16 << 20;

pub struct Translation {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// `None` if any diagnostic is an error.
    pub program: Option<Program>,
    /// The lines of the program at which a debug build can stop.
    pub steps: BTreeSet<u32>,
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

/// Translates the program whose entry file `loader` knows as `entry`.
pub fn translate(entry: &str, options: &Options, loader: &dyn Loader) -> Translation {
    let mut unit = Unit::new(options, loader);
    let program = with_deep_stack(|| {
        let (file, dialect) = open(&mut unit, entry)
            .map_err(|error| unit.diagnostics.push(error))
            .ok()?;
        let module = languages::translate(dialect, &mut unit, file)?;
        unit.embed_requested();
        (!unit.has_errors()).then(|| assemble(&mut unit, file, dialect, module))
    });
    unit.explain_documents();
    unit.drop_unwanted_hints();
    Translation {
        sources: unit.sources,
        diagnostics: unit.diagnostics,
        program,
        steps: unit.steps,
    }
}

fn open(unit: &mut Unit, entry: &str) -> Result<(FileId, Dialect), Diagnostic> {
    let file = unit
        .load_source(entry)
        .map_err(|error| unusable(entry, error))?;
    let detected = || Dialect::detect(entry, &unit.sources.file(file).text);
    let dialect = unit.options.dialect.or_else(detected).ok_or_else(|| {
        Diagnostic::error(None, format!("cannot tell the language of {entry}")).help(
            renaming_advice(entry).map_or("name it with --dialect".into(), |advice| {
                format!("{advice}; or name its language with --dialect")
            }),
        )
    })?;
    Ok((file, dialect))
}

fn assemble(unit: &mut Unit, file: FileId, dialect: Dialect, module: Module) -> Program {
    let Module {
        items,
        launcher,
        mut features,
    } = module;
    let launcher = match (unit.options.attachment, is_game(&features)) {
        (Attachment::None, _) | (Attachment::Watcher, false) => launcher,
        (_, true) => quote!(ipl_rt::internal::editing::launch_game),
        (_, false) => quote!(ipl_rt::internal::editing::launch),
    };
    let entry = unit.sources.file(file).name.as_str();
    let stem = entry.rsplit_once('.').map_or(entry, |(stem, _)| stem);
    let name = unit.options.name.as_deref().unwrap_or(stem);
    let mut bundler = Bundler {
        folder: unit.options.bundle_folder.as_deref(),
        has_columns: matches!(dialect, Dialect::Ipl | Dialect::SimpleJ),
        files: Vec::new(),
    };
    let bundle = bundler.item(
        name,
        &unit.options.settings,
        &unit.sources,
        std::mem::take(&mut unit.assets).into_files(),
    );
    let (start, captures) = match unit.options.target {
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
            let interface = languages::interface(dialect, &unit.sources.file(file).text);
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

impl Program {
    pub fn is_game(&self) -> bool {
        is_game(&self.features)
    }

    /// The Rust, laid out for reading.
    pub fn to_text(&self) -> syn::Result<String> {
        with_deep_stack(|| {
            Ok(crate::unit::layout::filled(&prettyplease::unparse(
                &syn::parse2(self.tokens.clone())?,
            )))
        })
    }
}

pub fn is_game(features: &[&str]) -> bool {
    features.contains(&"console")
}

/// Under a cap on memory the stack is smaller, since failing to map it would be a panic.
pub fn with_deep_stack<T>(body: impl FnOnce() -> T) -> T {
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
