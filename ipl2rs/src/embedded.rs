//! The ending of a program that Rust calls: `run` in place of `main`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::unit::Interface;

/// The function `run`, which takes a game's arguments and then each captured variable.
pub fn run_function(interface: &Interface, is_game: bool) -> TokenStream {
    let names = &interface.captures;
    let parameters: Vec<_> = names
        .iter()
        .map(|name| format_ident!("captured_{name}"))
        .collect();
    let kinds: Vec<_> = (0..names.len())
        .map(|index| format_ident!("Kind{index}"))
        .collect();
    // A game has a thread of its own.
    let sent = is_game.then(|| quote!(+ std::marker::Send + 'static));
    let (generic, result) = match interface.returns_value {
        true => (quote!(Returned: ipl_rt::FromIpl #sent,), quote!(Returned)),
        false => (quote!(), quote!(())),
    };
    let (runner, declared, passed) = match is_game {
        true => (
            quote!(play),
            quote!(arguments: impl IntoIterator<Item: Into<std::ffi::OsString>>,),
            quote!(arguments,),
        ),
        false => (quote!(run), quote!(), quote!()),
    };
    let tolerated = (names.len() > 5).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    quote! {
        /// Runs the program.
        ///
        /// # Errors
        ///
        /// If it fails, or a value cannot be converted.
        #[track_caller]
        #[allow(non_snake_case, clippy::impl_trait_in_params)]
        #tolerated
        pub fn run<#generic #(#kinds),*>(
            #declared
            #(#parameters: impl ipl_rt::IntoIpl<#kinds> #sent,)*
        ) -> std::result::Result<#result, ipl_rt::Error> {
            ipl_rt::internal::host::#runner(&BUNDLE, program, #passed move |_captures| {
                #(_captures.add(#names, #parameters)?;)*
                Ok(())
            })
        }
    }
}
