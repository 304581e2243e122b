//! What the front ends of tab IPL, KimL and JiPi share: one statement a line, and a translation
//! straight from the syntax tree to Rust.

pub mod cursor;
pub mod lexer;
pub mod names;
pub mod parts;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::unit::Module;

/// A line of the program, as the runtime takes it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Line(pub u32);

impl Line {
    /// `operation` can fail, and stands on this line.
    pub fn attempt(self, operation: TokenStream) -> TokenStream {
        quote!(#operation.at(#self)?)
    }
}

impl ToTokens for Line {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Literal::u32_unsuffixed(self.0).to_tokens(tokens);
    }
}

/// A count or position in generated code.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A literal, which may be too large to be finite.
pub fn float(value: f64) -> TokenStream {
    let sign = value.is_sign_negative().then(|| quote!(-));
    if value.is_infinite() {
        return quote!(#sign f64::INFINITY);
    }
    let magnitude = Literal::f64_unsuffixed(value.abs());
    quote!(#sign #magnitude)
}

/// Wraps `items`, which hold `pub fn program`, for the runtime behind `feature`.
pub fn module(feature: &'static str, items: TokenStream) -> Module {
    let runtime = quote::format_ident!("{}", feature.replace('-', "_"));
    let items = tolerated(quote! {
        use ipl_rt::internal::#runtime::{self as rt, *};

        #items
    });
    Module {
        items,
        launcher: quote!(ipl_rt::internal::launch),
        features: vec![feature],
    }
}

/// Puts `items`, which hold `pub fn program`, in a module of their own.
pub fn tolerated(items: TokenStream) -> TokenStream {
    quote! {
        use translated::program;

        #[allow(
            dead_code,
            unconditional_recursion,
            unreachable_code,
            unused_assignments,
            unused_comparisons,
            unused_imports,
            unused_mut,
            unused_variables,
            clippy::all,
            clippy::pedantic,
            clippy::nursery,
            // Not all of `restriction`, since a host may forbid others of that group.
            clippy::float_arithmetic,
            clippy::missing_asserts_for_indexing,
            clippy::mixed_read_write_in_expression,
            reason = "the source program is free to do what these lints object to"
        )]
        mod translated {
            #items
        }
    }
}
