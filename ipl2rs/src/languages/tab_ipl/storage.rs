//! Where a program's variables and arrays live.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::ast::Name;
use crate::languages::common::names::Names;
use crate::languages::common::parts::Slots;

#[derive(Default)]
pub struct Storage {
    /// For each name.
    pub places: Vec<TokenStream>,
    pub setup: TokenStream,
    pub items: TokenStream,
}

impl Storage {
    pub fn in_locals(names: &[Name]) -> Storage {
        let mut rust_names = Names::new(&["value", "random"]);
        let mut storage = Storage::default();
        for &Name { text, is_array } in names {
            let name = rust_names.fresh(text);
            storage.setup.extend(if is_array {
                quote!(let mut #name = Array::named(#text);)
            } else {
                quote!(let mut #name: i32 = 0;)
            });
            storage.places.push(quote!(#name));
        }
        storage
    }

    pub fn in_slots(names: &[Name]) -> Storage {
        let mut rust_names = Names::new(&[]);
        let (mut ints, mut arrays) = (Slots::new("ints"), Slots::new("arrays"));
        let places = names.iter().map(|name| {
            let slots = if name.is_array {
                &mut arrays
            } else {
                &mut ints
            };
            slots.add(&rust_names.fresh(name.text))
        });
        let places = places.collect();
        let array_names = names.iter().filter(|name| name.is_array);
        let array_names = array_names.map(|name| name.text);
        let mut items = ints.items(&format_ident!("Ints"), quote!(i32));
        items.extend(arrays.items(&format_ident!("Arrays"), quote!(Array)));
        let setup = quote! {
            let ints: &mut Ints = &mut rt::slots();
            let arrays: &mut Arrays = &mut rt::slots();
            Array::name_all(arrays, &[#(#array_names),*]);
        };
        Storage {
            places,
            setup,
            items,
        }
    }
}
