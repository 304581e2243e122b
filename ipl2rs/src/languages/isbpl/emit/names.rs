//! Rust's names for a program's functions, slots, frames and symbols.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use crate::languages::common::names::{Names, constant};
use crate::languages::common::number;
use crate::languages::isbpl::ir::{Place, Program, ScopeId, SlotId};

pub struct Idents {
    pub functions: Vec<Ident>,
    /// That of a local, or that of the constant for a position in a frame.
    pub slots: Vec<Ident>,
    pub symbols: Vec<Ident>,
}

impl Idents {
    pub fn new(program: &Program) -> Idents {
        let mut names = Names::new(&["m", "outer", "program", "drop"]);
        let mut fresh = |prefix: &str, name: &str| {
            let name = name
                .replace('=', "set_")
                .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            names.fresh(&format!("{prefix}{name}"))
        };
        Idents {
            functions: program
                .function_names
                .iter()
                .map(|name| fresh("", name))
                .collect(),
            slots: (program.slots.iter())
                .map(|slot| match slot.place {
                    Place::Nowhere => format_ident!("_"),
                    Place::Local(_) => fresh("", &slot.name),
                    Place::Frame(_) => constant(&fresh("slot_", &slot.name)),
                })
                .collect(),
            symbols: program
                .symbols
                .iter()
                .map(|word| constant(&fresh("word_", word)))
                .collect(),
        }
    }

    pub fn constants(&self, program: &Program, tracks_frames: bool) -> TokenStream {
        let mut items = TokenStream::new();
        for (ident, slot) in self.slots.iter().zip(&program.slots) {
            if let Place::Frame(position) = slot.place {
                let position = number(position);
                items.extend(quote!(const #ident: usize = #position;));
            }
        }
        for (symbol, ident) in self.symbols.iter().enumerate() {
            let symbol = number(symbol);
            items.extend(quote!(const #ident: Symbol = Symbol(#symbol);));
        }
        for (id, scope) in program.scopes.iter().enumerate().filter(|_| tracks_frames) {
            let (ident, name) = (scope_ident(id), &*scope.name);
            let parent = scope
                .parent
                .map(scope_ident)
                .map_or(quote!(None), |up| quote!(Some(&#up)));
            items.extend(quote!(static #ident: Scope = Scope { name: #name, parent: #parent };));
        }
        items
    }
}

pub fn scope_ident(scope: ScopeId) -> Ident {
    format_ident!("SCOPE_{scope}")
}

impl Emitter<'_> {
    /// The frame of `scope`, or the nearest around it.
    pub(super) fn frame(&self, scope: ScopeId) -> TokenStream {
        self.frame_at(self.program.scopes[scope].frame_depth)
    }

    pub(super) fn frame_at(&self, depth: usize) -> TokenStream {
        match self.body.outer_depth.checked_sub(depth) {
            None => {
                let local = format_ident!("_frame{depth}");
                quote!(#local)
            }
            Some(0) => quote!(outer),
            Some(steps) => {
                let steps = number(steps);
                quote!(outer.up(#steps))
            }
        }
    }

    /// The slot's name, and its frame unless it is a local.
    pub(super) fn place(&self, id: SlotId) -> (Ident, Option<TokenStream>) {
        let slot = &self.program.slots[id];
        let in_frame = matches!(slot.place, Place::Frame(_));
        (
            self.idents.slots[id].clone(),
            in_frame.then(|| self.frame(slot.scope)),
        )
    }

    pub(super) fn read(&self, slot: SlotId) -> TokenStream {
        match self.place(slot) {
            (ident, Some(frame)) => quote!(#frame.get(#ident)),
            (ident, None) => quote!(#ident.clone()),
        }
    }

    pub(super) fn store(&mut self, slot: SlotId, value: TokenStream) {
        self.write(match self.place(slot) {
            (ident, Some(frame)) => quote!(#frame.set(#ident, #value);),
            (ident, None) => quote!(#ident = #value;),
        });
    }

    pub(super) fn is_bound(&self, slot: SlotId) -> TokenStream {
        match self.place(slot) {
            (ident, Some(frame)) => quote!(#frame.is_bound(#ident)),
            (ident, None) => quote!(#ident.is_bound()),
        }
    }
}
