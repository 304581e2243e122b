//! JiPi to Rust: a function for each function, and a local for each variable.
//!
//! ```text
//! function area(w, h)       fn area(globals: &Globals, mut w: Value, mut h: Value) -> Result<Value> {
//!   return w * h                return Ok(w.times(&h).at(2)?);
//! end                       }
//! ```
//!
//! Only the globals that some function reads are in `Globals`. No expression can assign to a
//! variable, so operands are borrowed.

mod code;
mod expressions;
mod operators;
mod statements;

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::syntax::ast::{Body, Function, Program, weight};
use crate::languages::common::Line;
use crate::languages::common::names::Names;
use crate::languages::common::parts::{PART_WEIGHT, Parts, Slots};

const RESERVED: [&str; 7] = [
    "program",
    "top_level",
    "globals",
    "locals",
    "returned",
    "element",
    "left",
];

/// A heavier body is split into parts.
const HEAVIEST_BODY: usize = 2 * PART_WEIGHT;

/// In a heavier program no operator is inlined.
const HEAVIEST_INLINED: usize = 5000;

/// Where each variable lives.
type Places<'a> = BTreeMap<&'a str, TokenStream>;

pub fn program<'a>(program: &'a Program<'a>) -> TokenStream {
    let mut names = Names::new(&RESERVED);
    let functions = program.functions.iter();
    let read_by_functions = functions.clone().flat_map(|each| &each.body.read_early);
    let shared: BTreeSet<&str> = read_by_functions.copied().collect();
    let bodies = functions
        .clone()
        .map(|each| &each.body)
        .chain([&program.top_level]);
    let total: usize = bodies.map(|body| weight(&body.statements)).sum();
    let functions = functions.map(|function| (function.name, names.fresh(function.name)));
    let mut emitter = Emitter {
        functions: functions.collect(),
        names,
        variables: BTreeMap::new(),
        globals: Places::new(),
        locals: Places::new(),
        is_long: total > HEAVIEST_INLINED,
        depth: 0,
        in_function: false,
        split: None,
        parts: Parts::default(),
        items: TokenStream::new(),
        line: Line::default(),
    };
    let mut slots = Slots::new("globals");
    for name in shared {
        let place = slots.add(&emitter.names.fresh(name));
        emitter.globals.insert(name, place);
    }
    let slots = slots.items(&format_ident!("Globals"), quote!(Value));
    let top_level = emitter.top_level(&program.top_level);
    let functions = program.functions.iter();
    let functions: TokenStream = functions.map(|each| emitter.function(each)).collect();
    let (parts, items) = (emitter.parts.items, emitter.items);
    quote! {
        pub fn program() -> Result<()> {
            rt::run(top_level)
        }
        #top_level
        #functions
        #parts
        #slots
        #items
    }
}

struct Emitter<'a> {
    names: Names,
    functions: BTreeMap<&'a str, Ident>,
    /// Rust locals have the same name in every function.
    variables: BTreeMap<&'a str, Ident>,
    /// Those that some function reads.
    globals: Places<'a>,
    /// The other variables of the current body.
    locals: Places<'a>,
    is_long: bool,
    /// How many blocks of the current part enclose the current statement.
    depth: usize,
    in_function: bool,
    /// If the current body is split into parts, the type of the slots that hold its locals.
    split: Option<Ident>,
    parts: Parts,
    /// What the slots of such bodies need.
    items: TokenStream,
    line: Line,
}

impl<'a> Emitter<'a> {
    fn top_level(&mut self, body: &'a Body<'a>) -> TokenStream {
        let used = body.assigned.union(&body.read_early).copied();
        let locals: Vec<_> = used
            .filter(|name| !self.globals.contains_key(name))
            .collect();
        let code = self.body(body, &[], &locals);
        quote! {
            fn top_level() -> Result<()> {
                let globals: &mut Globals = &mut rt::slots();
                #code
                Ok(())
            }
        }
    }

    fn function(&mut self, function: &'a Function<'a>) -> TokenStream {
        self.in_function = true;
        let Function {
            name,
            parameters,
            body,
        } = function;
        let locals = body.assigned.iter().copied();
        let locals: Vec<_> = locals.filter(|name| !parameters.contains(name)).collect();
        let code = self.body(body, parameters, &locals);
        let result = match self.split {
            Some(_) => Some(quote!(Ok(returned.unwrap_or_default()))),
            None => (!statements::returns(&body.statements)).then(|| quote!(Ok(Nothing))),
        };
        let parameters: Vec<_> = parameters.iter().map(|name| self.variable(name)).collect();
        let name = &self.functions[name];
        quote! {
            fn #name(globals: &Globals #(, mut #parameters: Value)*) -> Result<Value> {
                rt::check_stack()?;
                #code
                #result
            }
        }
    }

    fn body(&mut self, body: &'a Body, parameters: &[&'a str], locals: &[&'a str]) -> TokenStream {
        self.locals.clear();
        self.split = None;
        if weight(&body.statements) > HEAVIEST_BODY {
            return self.split_body(body, parameters, locals);
        }
        for name in parameters.iter().chain(locals) {
            let variable = self.variable(name);
            self.locals.insert(name, quote!(#variable));
        }
        let block = self.block(&body.statements);
        let locals = locals.iter().map(|name| &self.locals[name]);
        quote!(#(let mut #locals = Nothing;)* #block)
    }

    fn split_body(
        &mut self,
        body: &'a Body,
        parameters: &[&'a str],
        locals: &[&'a str],
    ) -> TokenStream {
        let mut slots = Slots::new("locals");
        for name in parameters.iter().chain(locals) {
            self.locals.insert(name, slots.add(&self.names.fresh(name)));
        }
        let alias = format_ident!("Locals{}", self.parts.count());
        self.items.extend(slots.items(&alias, quote!(Value)));
        let arguments: Vec<_> = parameters.iter().map(|name| self.variable(name)).collect();
        self.split = Some(alias.clone());
        let call = self.run(&body.statements);
        let places = parameters.iter().map(|name| &self.locals[name]);
        quote! {
            let locals: &mut #alias = &mut rt::slots();
            #(#places = #arguments;)*
            let mut returned = None;
            {
                let returned = &mut returned;
                #call;
            }
        }
    }

    fn variable(&mut self, name: &'a str) -> Ident {
        let fresh = || self.names.fresh(name);
        self.variables.entry(name).or_insert_with(fresh).clone()
    }

    /// The place to which the current body assigns `name`, or else its global.
    fn place(&self, name: &str) -> &TokenStream {
        self.locals.get(name).unwrap_or_else(|| &self.globals[name])
    }
}
