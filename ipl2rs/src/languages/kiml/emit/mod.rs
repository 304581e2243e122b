//! KimL to Rust.

mod code;
mod control;
mod expressions;
mod operators;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::flow::Flow;
use super::syntax::ast::{Program, Type, VariableId};
use crate::languages::common::names::Names;
use crate::languages::common::parts::{Parts, Slots};
use crate::languages::common::{Line, number};
use code::Code;

const RESERVED: [&str; 8] = [
    "stack", "tape", "calls", "next", "value", "dispatch", "end", "regions",
];

/// The stack and the tape start as holders of ints, and widen until all that is stored fits.
pub fn program(program: &Program, flow: &Flow) -> TokenStream {
    let mut holds = [Type::Int; 2];
    loop {
        let mut emitter = Emitter {
            program,
            flow,
            names: Names::new(&RESERVED),
            variables: Vec::new(),
            stack: Container::new(quote!(stack), holds[0]),
            tape: Container::new(quote!(tape), holds[1]),
            parts: Parts::default(),
            jumps: control::Jumps::default(),
            line: Line::default(),
            taken: None,
        };
        let items = if flow.is_split {
            emitter.function_for_each_region()
        } else {
            emitter.one_function()
        };
        let needed = [emitter.stack.needs, emitter.tape.needs];
        if std::mem::replace(&mut holds, needed) == needed {
            return items;
        }
    }
}

struct Emitter<'a> {
    program: &'a Program<'a>,
    flow: &'a Flow<'a>,
    names: Names,
    /// The place of each.
    variables: Vec<TokenStream>,
    stack: Container,
    tape: Container,
    parts: Parts,
    jumps: control::Jumps,
    line: Line,
    /// The variable that the current statement overwrites, and so may empty first.
    taken: Option<VariableId>,
}

/// The stack or the tape.
struct Container {
    name: TokenStream,
    holds: Type,
    needs: Type,
    is_used: bool,
}

impl Container {
    fn new(name: TokenStream, holds: Type) -> Container {
        Container {
            name,
            holds,
            needs: holds,
            is_used: false,
        }
    }

    fn call(&mut self, method: TokenStream) -> TokenStream {
        self.is_used = true;
        let name = &self.name;
        quote!(#name.#method)
    }

    fn admit(&mut self, value: Code, line: Line) -> Code {
        self.needs = self.needs.union(value.kind);
        value.convert(self.holds, line)
    }
}

impl Emitter<'_> {
    fn one_function(&mut self) -> TokenStream {
        let mut locals = TokenStream::new();
        for &(name, kind) in &self.program.variables {
            let name = self.names.fresh(name);
            locals.extend(match kind {
                Type::Int => quote!(let mut #name: i32 = 0;),
                Type::Real => quote!(let mut #name: f64 = 0.0;),
                _ => quote!(let mut #name = Text::default();),
            });
            self.variables.push(quote!(#name));
        }
        let regions = self.regions();
        for (container, kind) in [(&self.stack, quote!(Stack)), (&self.tape, quote!(Tape))] {
            let (name, holds) = (&container.name, container.holds.rust());
            if container.is_used {
                locals.extend(quote!(let mut #name = #kind::<#holds>::default();));
            }
        }
        if !self.jumps.dispatches {
            return quote!(pub fn program() -> Result<()> { #locals #(#regions)* });
        }
        let calls = (self.jumps.calls).then(|| quote!(let mut calls = Calls::default();));
        let (entries, constants) = self.entries();
        let start = &entries[0];
        quote! {
            pub fn program() -> Result<()> {
                #locals
                #calls
                let mut next = #start;
                'dispatch: loop {
                    match next {
                        #(#entries => { #regions })*
                        _ => return Ok(()),
                    }
                }
            }
            #constants
        }
    }

    fn function_for_each_region(&mut self) -> TokenStream {
        let [mut ints, mut reals, mut texts] = ["ints", "reals", "texts"].map(Slots::new);
        for &(name, kind) in &self.program.variables {
            let slots = match kind {
                Type::Int => &mut ints,
                Type::Real => &mut reals,
                _ => &mut texts,
            };
            self.variables.push(slots.add(&self.names.fresh(name)));
        }
        let slots = [
            ints.items(&format_ident!("Ints"), quote!(i32)),
            reals.items(&format_ident!("Reals"), quote!(f64)),
            texts.items(&format_ident!("Texts"), quote!(Text)),
        ];
        let (stack, tape) = (self.stack.holds.rust(), self.tape.holds.rust());
        let parameters = quote! {
            ints: &mut Ints, reals: &mut Reals, texts: &mut Texts,
            stack: &mut Stack<#stack>, tape: &mut Tape<#tape>, calls: &mut Calls
        };
        let regions = self.regions().into_iter();
        let functions: Vec<_> = regions
            .map(|body| self.parts.add(parameters.clone(), quote!(u32), body))
            .collect();
        let (_, constants) = self.entries();
        let parts = &self.parts.items;
        quote! {
            pub fn program() -> Result<()> {
                let (mut ints, mut reals, mut texts) = (rt::slots(), rt::slots(), rt::slots());
                let (mut stack, mut tape, mut calls) = Default::default();
                let mut next = 0;
                while let Some(region) = REGIONS.get(next as usize) {
                    next = region(&mut *ints, &mut *reals, &mut *texts, &mut stack, &mut tape, &mut calls)?;
                }
                Ok(())
            }
            #parts
            #(#slots)*
            #constants
            const END: u32 = u32::MAX;
            static REGIONS: &[fn(#parameters) -> Result<u32>] = &[#(#functions),*];
        }
    }

    fn regions(&mut self) -> Vec<TokenStream> {
        let regions = self.flow.regions.iter();
        regions.map(|items| self.sequence(items, None)).collect()
    }

    /// The constant that numbers each region, and their definitions.
    fn entries(&mut self) -> (Vec<proc_macro2::Ident>, TokenStream) {
        let regions = self.flow.regions.iter();
        let entries: Vec<_> = regions.map(|items| self.entry(items[0].head())).collect();
        let numbers = (0..entries.len()).map(number);
        let constants = quote!(#(const #entries: u32 = #numbers;)*);
        (entries, constants)
    }
}
