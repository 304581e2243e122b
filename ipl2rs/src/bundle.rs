//! The sources and assets that a program carries, as the runtime's `Bundle`.

use std::collections::BTreeMap;

use ipl_rt::internal::Bundle;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::text::sources::Sources;
use crate::unit::Settings;

/// Writes contents as literals, or sets them aside as files for rustc to include.
pub struct Bundler<'a> {
    /// Relative to the Rust file.
    pub folder: Option<&'a str>,
    /// Whether the program's lines come with columns.
    pub has_columns: bool,
    pub files: Vec<(String, Vec<u8>)>,
}

impl Bundler<'_> {
    /// The item `static BUNDLE`.
    pub fn item(
        &mut self,
        name: &str,
        settings: &Settings,
        sources: &Sources,
        assets: BTreeMap<String, Vec<u8>>,
    ) -> TokenStream {
        let [title, save] =
            [&settings.title, &settings.save].map(|own| own.as_deref().unwrap_or(name));
        let icon = settings
            .icon
            .as_ref()
            .map_or(quote!(::core::option::Option::None), |icon| {
                let pixels = self.bytes("icon.rgba", &icon.scaled(Bundle::ICON_SIDE));
                quote!(::core::option::Option::Some(#pixels))
            });
        let (accents, has_columns) = (settings.accents, self.has_columns);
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
            let bytes = self.bytes(&name, &bytes);
            quote!(ipl_rt::internal::Asset { name: #name, bytes: #bytes })
        });
        quote! {
            static BUNDLE: ipl_rt::internal::Bundle = ipl_rt::internal::Bundle {
                name: #name,
                title: #title,
                save: #save,
                icon: #icon,
                has_accents: #accents,
                has_columns: #has_columns,
                files: &[#(#files),*],
                assets: &[#(#assets),*],
            };
        }
    }

    fn bytes(&mut self, name: &str, content: &[u8]) -> TokenStream {
        match self.set_aside(name, content) {
            Some(path) => quote!(include_bytes!(#path)),
            None => Literal::byte_string(content).to_token_stream(),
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
