//! Types.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Printer;
use crate::languages::common::number;
use crate::languages::ipl::plan::{ClassId, Sort, Ty};

impl Printer<'_> {
    pub(super) fn class_name(&mut self, class: ClassId) -> Ident {
        self.mentioned.insert(class);
        self.names.classes[class].clone()
    }

    /// The type's name and its arguments. For a pointer, those of what it points to.
    fn parts(&mut self, ty: &Ty) -> (TokenStream, Option<TokenStream>) {
        let name = match ty {
            Ty::Unit => quote!(()),
            Ty::Int => quote!(Int),
            Ty::Float => quote!(f64),
            Ty::Number => quote!(Number),
            Ty::Bool => quote!(bool),
            Ty::Text => quote!(Text),
            Ty::Method => quote!(Method),
            Ty::Value => quote!(Value),
            Ty::Object => quote!(Object),
            Ty::Struct(class) | Ty::Small(class) | Ty::Content(class) => {
                let name = self.class_name(*class);
                quote!(#name)
            }
            Ty::Array(array) => {
                let (item, length) = (
                    self.owned(&array.item),
                    array.length.map(number).into_iter(),
                );
                let item = if array.has_gaps {
                    quote!(Late<#item>)
                } else {
                    item
                };
                return (quote!(Array), Some(quote!(#item #(, #length)*)));
            }
            Ty::Collection(Sort::Queue, item) => return (quote!(Queue), Some(self.owned(item))),
            Ty::Collection(Sort::Set, item) => return (quote!(Set), Some(self.owned(item))),
            Ty::Collection(Sort::Stack, item) => return (quote!(Stack), Some(self.owned(item))),
            Ty::Table(item) => return (quote!(Table), Some(self.owned(item))),
            Ty::Nullable(inner) | Ty::Late(inner) => {
                return (quote!(Option), Some(self.owned(inner)));
            }
            Ty::Exit(result) => return (quote!(Exit), Some(self.owned(result))),
            Ty::Helper("slice") => quote!([Value]),
            Ty::Helper(name) => {
                let name = format_ident!("{name}");
                quote!(#name)
            }
        };
        (name, None)
    }

    pub(super) fn pointee(&mut self, ty: &Ty) -> TokenStream {
        let (name, arguments) = self.parts(ty);
        let arguments = arguments.iter();
        quote!(#name #(<#arguments>)*)
    }

    /// The same, as it stands before `::`.
    pub(super) fn path(&mut self, ty: &Ty) -> TokenStream {
        let (name, arguments) = self.parts(ty);
        let arguments = arguments.iter();
        quote!(#name #(::<#arguments>)*)
    }

    pub(super) fn owned(&mut self, ty: &Ty) -> TokenStream {
        let (is_frame, name) = (
            matches!(ty, Ty::Struct(class) if self.code.frames.contains(class)),
            self.pointee(ty),
        );
        if ty.is_pointer() && !is_frame {
            quote!(Ref<#name>)
        } else {
            name
        }
    }

    pub(super) fn ty(&mut self, ty: &Ty, is_lent: bool) -> TokenStream {
        let name = self.pointee(ty.inner().unwrap_or(ty));
        match ty.inner() {
            _ if !is_lent => self.owned(ty),
            Some(_) => quote!(Option<&#name>),
            None => quote!(&#name),
        }
    }
}
