//! What stands between the macro's brackets: settings, then IPL.

use ipl2rs::Dialect;
use proc_macro2::{Ident, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use syn::LitStr;
use syn::parse::Parser;

use crate::report::Problem;
use crate::text::is;

const SETTINGS: [&str; 7] = [
    "arguments",
    "crate",
    "dialect",
    "embed",
    "file",
    "folder",
    "name",
];

#[derive(Default)]
pub struct Input {
    pub file: Option<LitStr>,
    pub folder: Option<LitStr>,
    pub dialect: Option<Dialect>,
    pub embed: Vec<LitStr>,
    pub name: Option<String>,
    /// The word `arguments`, and a Rust expression.
    pub arguments: Option<(Span, TokenStream)>,
    /// The path of `ipl-rt`.
    pub runtime: Option<TokenStream>,
    pub code: TokenStream,
}

impl Input {
    pub fn parse(tokens: TokenStream) -> Result<Input, Problem> {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut rest = tokens.as_slice();
        let mut input = Input::default();
        while let Some((key, value, after)) = setting(rest) {
            input.set(key, value.iter().cloned().collect())?;
            rest = after;
        }
        if let (Some(_), Some(first)) = (&input.file, rest.first()) {
            return Err(Problem::at(
                first.span(),
                "give either a `file` or a block of IPL, not both",
            ));
        }
        input.code = rest.iter().cloned().collect();
        Ok(input)
    }

    fn set(&mut self, key: &Ident, value: TokenStream) -> Result<(), Problem> {
        let string = || {
            let problem = |error: syn::Error| {
                Problem::at(error.span(), format!("`{key}` takes a string literal"))
            };
            syn::parse2::<LitStr>(value.clone()).map_err(problem)
        };
        let is_repeated = match key.to_string().as_str() {
            "arguments" => self.arguments.replace((key.span(), value)).is_some(),
            "crate" => self.runtime.replace(runtime(value)?).is_some(),
            "dialect" => self.dialect.replace(dialect(&string()?)?).is_some(),
            "file" => self.file.replace(string()?).is_some(),
            "folder" => self.folder.replace(string()?).is_some(),
            "name" => self.name.replace(string()?.value()).is_some(),
            "embed" => {
                self.embed.push(string()?);
                false
            }
            _ => {
                let message = format!(
                    "there is no setting `{key}`; there are {}",
                    SETTINGS.join(", ")
                );
                return Err(Problem::at(key.span(), message));
            }
        };
        match is_repeated {
            true => Err(Problem::at(key.span(), format!("`{key}` is set twice"))),
            false => Ok(()),
        }
    }
}

/// A path that means the same in every module.
fn runtime(value: TokenStream) -> Result<TokenStream, Problem> {
    let problem = |span| {
        let message = "`crate` takes a path that starts with a crate's name, `crate` or `$crate`";
        Problem::at(span, message)
    };
    let path = syn::Path::parse_mod_style.parse2(value);
    let path = path.map_err(|error| problem(error.span()))?;
    let segments = &path.segments;
    match segments[0].ident.to_string().as_str() {
        "self" | "super" | "Self" => Err(problem(segments[0].ident.span())),
        "crate" | "$crate" => Ok(quote!(#segments)),
        _ => Ok(quote!(::#segments)),
    }
}

fn dialect(name: &LitStr) -> Result<Dialect, Problem> {
    Dialect::named(&name.value()).map_err(|message| Problem::at(name.span(), message))
}

/// Splits off `key = value,`. It cannot be IPL, where an assignment ends with `;`.
fn setting(tokens: &[TokenTree]) -> Option<(&Ident, &[TokenTree], &[TokenTree])> {
    let [TokenTree::Ident(key), TokenTree::Punct(equals), rest @ ..] = tokens else {
        return None;
    };
    let end = rest
        .iter()
        .position(|token| is(token, ',') || is(token, ';'));
    let (value, after) = rest.split_at(end.unwrap_or(rest.len()));
    let is_comparison = equals.spacing() == Spacing::Joint && is(value.first()?, '=');
    let is_known = SETTINGS.iter().any(|known| key == known);
    let is_setting = match after.first() {
        Some(end) => is(end, ',') && (is_known || value.len() == 1),
        None => is_known,
    };
    (equals.as_char() == '=' && !is_comparison && !value.is_empty() && is_setting)
        .then(|| (key, value, after.get(1..).unwrap_or_default()))
}
