//! Makes the translator's Rust independent of the crate that it lands in: of its prelude, macros
//! and lints, and of what it calls the runtime.

use proc_macro2::{Group, Ident, Literal, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::text::is;

/// A host's `macro_rules!` of the same name would reach into our modules.
const STANDARD_MACROS: [&str; 14] = [
    "assert",
    "assert_eq",
    "concat",
    "debug_assert",
    "format",
    "format_args",
    "include_bytes",
    "include_str",
    "matches",
    "panic",
    "stringify",
    "thread_local",
    "unreachable",
    "vec",
];

/// The content of a module, with `runtime` as the path of `ipl-rt`.
pub fn module(items: TokenStream, runtime: &TokenStream) -> TokenStream {
    let items = code(items, runtime);
    quote!(#items use #runtime::internal::prelude::*;)
}

fn code(stream: TokenStream, runtime: &TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    let mut isolated: Vec<TokenTree> = Vec::with_capacity(tokens.len());
    for (index, token) in tokens.iter().enumerate() {
        let (before, after) = (&tokens[..index], &tokens[index + 1..]);
        match token {
            TokenTree::Group(group) => {
                let content = match before {
                    [.., TokenTree::Ident(word), _] if word == "mod" => {
                        module(group.stream(), runtime)
                    }
                    [TokenTree::Ident(word)] if word == "allow" && after.is_empty() => {
                        lints(group.stream())
                    }
                    _ => code(group.stream(), runtime),
                };
                isolated.push(with_content(group, content));
            }
            TokenTree::Ident(name) => match absolute(name, after, runtime) {
                Some(path) if !continues_path(before) => {
                    if ends_with_separator(before) {
                        isolated.truncate(isolated.len() - 2);
                    }
                    isolated.extend(path);
                }
                _ => isolated.push(token.clone()),
            },
            // rust-analyzer cannot parse a negative number that is one token.
            TokenTree::Literal(literal) => match magnitude(literal) {
                Some(magnitude) => isolated.extend(quote!(-#magnitude)),
                None => isolated.push(token.clone()),
            },
            TokenTree::Punct(_) => isolated.push(token.clone()),
        }
    }
    isolated.into_iter().collect()
}

fn magnitude(literal: &Literal) -> Option<Literal> {
    literal.to_string().strip_prefix('-')?.parse().ok()
}

fn with_content(group: &Group, content: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), content);
    new.set_span(group.span());
    new.into()
}

/// What to write for `name` at the start of a path, if it is a crate or a macro.
fn absolute(name: &Ident, after: &[TokenTree], runtime: &TokenStream) -> Option<TokenStream> {
    match after {
        [bang, TokenTree::Group(_), ..] if is(bang, '!') => {
            let is_standard = STANDARD_MACROS.iter().any(|standard| name == standard);
            is_standard.then(|| quote!(#runtime::internal::std::#name))
        }
        [_, _, ..] if ends_with_separator(&after[..2]) => match name.to_string().as_str() {
            "ipl_rt" => Some(runtime.clone()),
            "core" | "std" => Some(quote!(#runtime::internal::std)),
            _ => None,
        },
        _ => None,
    }
}

fn ends_with_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Punct(first), second]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && is(second, ':'))
}

/// Whether `tokens` end in `name::`, where the name is no keyword such as `use` or `return`.
fn continues_path(tokens: &[TokenTree]) -> bool {
    let is_segment = |name: &Ident| {
        let is_root = ["crate", "self", "super", "Self"]
            .iter()
            .any(|root| name == root);
        is_root || syn::parse2::<Ident>(name.to_token_stream()).is_ok()
    };
    let is_lifetime = matches!(tokens, [.., quote, _, _, _] if is(quote, '\''));
    ends_with_separator(tokens)
        && !is_lifetime
        && matches!(tokens, [.., TokenTree::Ident(name), _, _] if is_segment(name))
}

/// Only Clippy's reach a macro's code, and to allow one that the host forbids is an error.
fn lints(list: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = list.into_iter().collect();
    let kept = tokens
        .split(|token| is(token, ','))
        .filter(|lint| matches!(lint, [TokenTree::Ident(first), ..] if first == "clippy"));
    kept.flat_map(|lint| quote!(#(#lint)*,)).collect()
}
