//! Prints the typed IR as Rust. It decides nothing but names and parentheses.

mod classes;
mod expressions;
mod functions;
mod items;
mod names;
mod types;

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::TokenStream;
use quote::quote;

use self::names::Names;
use super::ir::Program;
use super::plan::{ClassId, Plan};
use super::typed::{Code, FnId};
use crate::languages::common;
use crate::unit::Module;

struct Printer<'a> {
    program: &'a Program,
    plan: &'a Plan,
    code: &'a Code,
    names: Names,
    /// The classes that have been named in what is printed so far.
    mentioned: BTreeSet<ClassId>,
}

pub fn emit(program: &Program, plan: &Plan, code: &Code) -> Module {
    let mut printer = Printer {
        program,
        plan,
        code,
        names: Names::new(plan, code),
        mentioned: BTreeSet::new(),
    };
    let mut by_owner: BTreeMap<Option<ClassId>, TokenStream> = BTreeMap::new();
    for id in names::in_source_order(code) {
        let function = printer.function(id);
        by_owner
            .entry(printer.owner_of(id))
            .or_default()
            .extend(function);
    }
    let (constants, statics) = printer.items();
    let functions = by_owner.remove(&None);
    let classes = printer.classes(by_owner);
    let translated = quote! {
        use ipl_rt::internal::ipl::*;

        use super::BUNDLE;

        #constants
        #functions
        #classes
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

impl Printer<'_> {
    /// The class in whose `impl` a function stands.
    fn owner_of(&self, id: FnId) -> Option<ClassId> {
        names::owner_of(&self.code.functions[id])
    }
}
