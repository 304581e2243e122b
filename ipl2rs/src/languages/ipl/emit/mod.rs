//! Writes a program as Rust, as its [`Plan`] says.

mod appends;
mod assignments;
mod calls;
mod choices;
mod environments;
mod expressions;
mod function;
mod items;
mod library;
mod literals;
mod loops;
mod names;
mod operand;
mod operators;
mod paths;
mod pieces;
mod places;
mod records;
mod statements;
mod switch;

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::TokenStream;
use quote::quote;

use self::function::Writer;
use self::items::Items;
use super::infer::InstanceId;
use super::ir::{FunctionId, Program};
use super::plan::Plan;
use crate::languages::common;
use crate::unit::Module;

pub fn emit(program: &Program, plan: &Plan) -> Module {
    let mut items = Items::new(program, plan);
    let mut functions = write_functions(&mut items).into_iter();
    let main = functions.next();
    let unboxed = plan.bodies.values().map(|body| &body.unboxed);
    let classes =
        unboxed.flat_map(|it| it.variables.values().chain(&it.result).chain(&it.receiver));
    let classes: BTreeSet<_> = classes.collect();
    let records: TokenStream = classes
        .into_iter()
        .map(|&class| items.define_record(class))
        .collect();
    let (parts, (constants, statics)) = (&items.parts, items.finish());
    let translated = quote! {
        use ipl_rt::internal::ipl::*;

        use super::BUNDLE;

        #constants
        #records
        #main
        #(#parts)*
        #(#functions)*
        #statics
    };
    let (launcher, features) = match plan.uses_console {
        true => (quote!(ipl_rt::internal::ipl::launch_game), vec!["console"]),
        false => (quote!(ipl_rt::internal::ipl::launch), Vec::new()),
    };
    Module {
        items: common::tolerated(translated),
        launcher,
        features,
    }
}

/// The functions in the order of the source. Instances that come out alike share one.
fn write_functions(items: &mut Items) -> Vec<TokenStream> {
    let plan = items.plan;
    let mut written: BTreeMap<FunctionId, Vec<(InstanceId, TokenStream)>> = BTreeMap::new();
    for &id in &plan.order {
        let (body, tokens) = (&plan.bodies[&id], function::write(items, id));
        let others = written.entry(body.function).or_default();
        let is_same =
            |(_, other): &&(InstanceId, TokenStream)| other.to_string() == tokens.to_string();
        // A recursive one has been called by its own name already.
        match others.iter().find(is_same).filter(|_| !body.is_recursive) {
            Some((other, _)) => _ = items.signatures.insert(id, items.signatures[other].clone()),
            None => others.push((id, tokens)),
        }
    }
    let named = |(id, rest): (InstanceId, TokenStream)| {
        let (name, visibility) = (
            &items.signatures[&id].name,
            (id == InstanceId::MAIN).then(|| quote!(pub)),
        );
        quote!(#visibility fn #name #rest)
    };
    written.into_values().flatten().map(named).collect()
}
