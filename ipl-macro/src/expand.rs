//! From the macro's input to an expression that runs the program.

use std::env;
use std::path::PathBuf;

use ipl2rs::Dialect;
use ipl2rs::internal::{Options, Program, Project, Target};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::LitStr;

use crate::input::Input;
use crate::report::Problem;
use crate::text::{Text, unraw};
use crate::{dead_code, isolation};

pub fn expand(input: Input) -> Result<TokenStream, Problem> {
    let block = input.file.is_none().then(|| Text::of(input.code.clone()));
    let site = input
        .file
        .as_ref()
        .map_or(Span::call_site(), |file| file.span());
    let project = open(&input, block.as_ref(), site)?;
    let mut translation = project.translate(&Options {
        dialect: input.dialect.or(block.as_ref().map(|_| Dialect::Ipl)),
        target: Target::Embedded,
        name: input.name.clone(),
        ..Options::default()
    });
    let program = translation.program.take();
    let painter = project.painter(&translation, false);
    let problems = (translation.diagnostics.iter())
        .map(|diagnostic| Problem::of(diagnostic, &painter, block.as_ref(), site).into_tokens());
    let Some(program) = program else {
        return Ok(quote!({ #(#problems)* }));
    };
    // Including a file is what makes Cargo compile the crate again when the file changes.
    let files = project.folder.consulted();
    let files = files
        .iter()
        .filter(|path| path.is_file())
        .filter_map(|path| path.to_str());
    let arguments = arguments(&input, &program, block.as_ref(), site)?;
    let runtime = input.runtime.unwrap_or_else(|| quote!(::ipl_rt));
    let (items, tolerance) = match dead_code::remove(&program.tokens) {
        Some(items) => (items, None),
        None => (program.tokens, Some(quote!(#[allow(unreachable_code)]))),
    };
    let items = isolation::module(items, &runtime);
    let expansion = quote!({
        #(#problems)*
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
        #tolerance
        mod __ipl { #items }
        use #runtime::internal::host::{ByReference as _, ByValue as _};
        __ipl::run(#(#arguments),*)
    });
    Ok(program
        .features
        .iter()
        .fold(expansion, |expansion, feature| {
            let gate = format_ident!("needs_{}", feature.replace('-', "_"));
            quote!(#runtime::#gate!(#expansion))
        }))
}

fn open(input: &Input, block: Option<&Text>, site: Span) -> Result<Project, Problem> {
    let mut path = env::var_os("CARGO_MANIFEST_DIR").map_or(PathBuf::new(), PathBuf::from);
    path.extend(input.folder.iter().chain(&input.file).map(LitStr::value));
    let opened = match block {
        Some(block) => {
            let name = env::var("CARGO_BIN_NAME").or_else(|_| env::var("CARGO_PKG_NAME"));
            let name = name.unwrap_or_else(|_| "IPL".into());
            Project::of_text(&path, &block.file, &block.text, name)
        }
        None => Project::open(&path),
    };
    let mut project = opened.map_err(|message| Problem::at(site, message))?;
    for glob in &input.embed {
        (project.folder.request(&glob.value()))
            .map_err(|message| Problem::at(glob.span(), message))?;
    }
    Ok(project)
}

/// What the program's `run` takes.
fn arguments(
    input: &Input,
    program: &Program,
    block: Option<&Text>,
    site: Span,
) -> Result<Vec<TokenStream>, Problem> {
    let options = match (&input.arguments, program.is_game()) {
        (Some((_, options)), true) => Some(options.clone()),
        (None, true) => Some(quote!([""; 0])),
        (None, false) => None,
        (Some((key, _)), false) => {
            return Err(Problem::at(
                *key,
                "`arguments` is for games, and this program does not use the console",
            ));
        }
    };
    let captures = program.captures.iter().map(|name| {
        let variable = match block.and_then(|block| block.captures.variable(name)) {
            Some(written) => variable(&unraw(written), written.span()),
            None => variable(name, site),
        }?;
        Ok(match program.is_game() {
            true => quote!(#variable),
            false => quote_spanned!(variable.span()=> #variable.ipl_capture()),
        })
    });
    options.into_iter().map(Ok).chain(captures).collect()
}

/// The variable `name` as seen from `site`, which for a file is where its name was written.
fn variable(name: &str, site: Span) -> Result<Ident, Problem> {
    match name {
        "self" => Ok(Ident::new(name, site)),
        "_" | "Self" | "crate" | "super" => Err(Problem::at(
            site,
            format!("`${name}` cannot be a Rust variable"),
        )),
        _ => Ok(Ident::new_raw(name, site)),
    }
}
