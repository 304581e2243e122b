//! Structs, each followed by its methods.

use std::cmp::Reverse;
use std::collections::btree_map::{BTreeMap, Entry};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Printer;
use crate::languages::common::number;
use crate::languages::ipl::ir::{Id, VariableId};
use crate::languages::ipl::plan::{Cell, ClassId};
use crate::languages::ipl::typed::Member;

impl Printer<'_> {
    /// All that are mentioned, also by one another.
    pub(super) fn classes(
        &mut self,
        mut methods: BTreeMap<Option<ClassId>, TokenStream>,
    ) -> TokenStream {
        let mut printed = BTreeMap::new();
        self.mentioned.extend(methods.keys().flatten());
        while let Some(class) = self.mentioned.pop_first() {
            if let Entry::Vacant(place) = printed.entry(class) {
                let (name, definition) = (self.names.classes[class].clone(), self.class(class));
                let methods = methods.remove(&Some(class)).into_iter();
                place.insert(quote!(#definition #(impl #name { #methods })*));
            }
        }
        printed.into_values().collect()
    }

    pub(super) fn member_name(&self, class: ClassId, member: Member) -> Ident {
        match member {
            Member::Head => format_ident!("head"),
            Member::Parent => format_ident!("parent"),
            Member::Base => format_ident!("base"),
            Member::Names => format_ident!("names"),
            Member::Field(index) => self.names.fields[class][index].clone(),
        }
    }

    fn members(&mut self, id: ClassId) -> Vec<(Member, TokenStream)> {
        let class = &self.plan.classes[id];
        let mut members = Vec::new();
        members.extend(
            (!class.is_small && class.base.is_none() && !self.code.frames.contains(&id))
                .then(|| (Member::Head, quote!(Head))),
        );
        members.extend(
            class
                .slots
                .as_ref()
                .map(|it| number(it.len()))
                .map(|count| (Member::Names, quote!(Names<#count>))),
        );
        members.extend(
            class
                .parent
                .as_ref()
                .map(|it| self.pointee(it))
                .map(|ty| (Member::Parent, quote!(Parent<#ty>))),
        );
        members.extend(
            class
                .base
                .map(|it| self.class_name(it))
                .map(|base| (Member::Base, quote!(Base<#base>))),
        );
        for (index, field) in class.fields.iter().enumerate() {
            let (owned, pointee) = (self.owned(&field.holder.ty), self.pointee(&field.holder.ty));
            members.push((
                Member::Field(index),
                match field.cell {
                    Cell::Fixed => owned,
                    Cell::Once => quote!(Once<#pointee>),
                    Cell::Mutable => quote!(Field<#owned>),
                },
            ));
        }
        // Narrow fields go last, so that they share words.
        members.sort_by_key(|(member, _)| match member {
            Member::Field(index) => Reverse(class.fields[*index].holder.ty.alignment()),
            _ => Reverse(usize::MAX),
        });
        members
    }

    fn class(&mut self, id: ClassId) -> TokenStream {
        let (class, name) = (&self.plan.classes[id], self.names.classes[id].clone());
        let (members, types): (Vec<Member>, Vec<TokenStream>) =
            self.members(id).into_iter().unzip();
        let members: Vec<Ident> = members
            .into_iter()
            .map(|it| self.member_name(id, it))
            .collect();
        let definition = quote!(struct #name { #(#members: #types),* });
        // A host's own macros would be in scope.
        let path = self.program.is_embedded.then(|| quote!(ipl_rt::));
        if class.is_small {
            return quote!(#[derive(Clone, Copy, Default)] #definition #path small!(#name););
        }
        if self.code.frames.contains(&id) {
            return definition;
        }
        let (tag, is_tree) = (number(id.index()), class.is_tree);
        let slots = class
            .slots
            .as_deref()
            .into_iter()
            .flat_map(|it| self.slot_lists(it));
        let shown = class.shown.iter().map(|it| self.shown_lists(id, it));
        let derive = self.plan.is_base(id).then(|| quote!(#[derive(Clone)]));
        quote!(#derive #[repr(C)] #definition #path class!(#name = #tag, [#(#members),*], #is_tree #(, #slots)* #(, shows #shown)*);)
    }

    /// The names of the fields among `variables`, and those of the methods.
    fn shown_lists(&self, class: ClassId, variables: &[VariableId]) -> TokenStream {
        let (mut fields, mut methods) = (Vec::new(), Vec::new());
        for &id in variables {
            let (name, storage) = (self.plan.name(id), &self.plan.variables[id]);
            if let Some(title) = storage.method.map(|it| &self.program.functions[it].name) {
                methods.push(quote!(#name: #title));
            } else if let Some(field) = storage.field.map(|it| &self.names.fields[class][it]) {
                fields.push(quote!(#name: #field));
            }
        }
        quote!([#(#fields),*] [#(#methods),*])
    }

    /// The names of `slots`, and the numbers of the final ones.
    pub(super) fn slot_lists(&self, slots: &[VariableId]) -> [TokenStream; 2] {
        let names = slots.iter().map(|&it| self.plan.name(it));
        let finals = (0..slots.len())
            .filter(|&it| self.plan.variables[slots[it]].variable.is_final)
            .map(number);
        [quote!([#(#names),*]), quote!([#(#finals),*])]
    }
}
