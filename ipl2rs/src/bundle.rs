//! The sources and assets that a program carries, as the runtime's `Bundle`.

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::text::sources::Sources;

/// Writes contents as literals, or sets them aside as files for rustc to include.
pub struct Bundler<'a> {
    /// Relative to the Rust file.
    pub folder: Option<&'a str>,
    pub files: Vec<(String, Vec<u8>)>,
}

impl Bundler<'_> {
    /// The item `static BUNDLE`.
    pub fn item(
        &mut self,
        name: &str,
        sources: &Sources,
        assets: BTreeMap<String, Vec<u8>>,
    ) -> TokenStream {
        let files = sources.files().iter().map(|file| {
            let name = &file.name;
            let first_line = Literal::u32_unsuffixed(file.first_line);
            let text = match self.set_aside(name, file.text.as_bytes()) {
                Some(path) => quote!(include_str!(#path)),
                None => file.text.to_token_stream(),
            };
            quote!(ipl_rt::internal::SourceFile { name: #name, first_line: #first_line, text: #text })
        });
        let files: Vec<TokenStream> = files.collect();
        let assets = assets.into_iter().map(|(name, bytes)| {
            let bytes = match self.set_aside(&name, &bytes) {
                Some(path) => quote!(include_bytes!(#path)),
                None => Literal::byte_string(&bytes).to_token_stream(),
            };
            quote!(ipl_rt::internal::Asset { name: #name, bytes: #bytes })
        });
        quote! {
            static BUNDLE: ipl_rt::internal::Bundle = ipl_rt::internal::Bundle {
                name: #name,
                files: &[#(#files),*],
                assets: &[#(#assets),*],
            };
        }
    }

    /// The number keeps paths apart; the rest, safe on any file system, is for the reader.
    fn set_aside(&mut self, name: &str, content: &[u8]) -> Option<String> {
        let folder = self.folder?;
        let own = name.rsplit('/').next().unwrap_or(name).chars().take(60);
        let plain: String = own
            .map(|c| {
                if c.is_ascii_alphanumeric() || c == '.' {
                    c
                } else {
                    '_'
                }
            })
            .collect();
        let path = format!(
            "{folder}/{}-{}",
            self.files.len(),
            plain.trim_end_matches('.')
        );
        self.files.push((path.clone(), content.to_vec()));
        Some(path)
    }
}
