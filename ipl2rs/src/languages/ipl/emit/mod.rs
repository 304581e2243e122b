//! Writes a program as Rust, as its [`Plan`] says.

mod assignments;
mod calls;
mod environments;
mod expressions;
mod function;
mod items;
mod literals;
mod loops;
mod names;
mod operand;
mod operators;
mod places;
mod statements;
mod switch;

use proc_macro2::TokenStream;
use quote::quote;

use self::function::Writer;
use self::items::Items;
use super::ir::Program;
use super::plan::Plan;
use crate::languages::{Module, common};

pub fn emit(program: &Program, plan: &Plan) -> Module {
    let mut items = Items::new(program, plan);
    let mut functions: Vec<(_, TokenStream)> = (plan.order.iter())
        .map(|&id| {
            (
                (plan.bodies[&id].function, id),
                function::write(&mut items, id),
            )
        })
        .collect();
    functions.sort_by_key(|(place, _)| *place);
    let mut functions = functions.into_iter().map(|(_, tokens)| tokens);
    let main = functions.next();
    let (parts, (constants, statics)) = (&items.parts, items.finish());
    let translated = quote! {
        use ipl_rt::ipl::*;

        use super::BUNDLE;

        #constants
        #main
        #(#parts)*
        #(#functions)*
        #statics
    };
    let (launcher, features) = match plan.uses_console {
        true => (quote!(ipl_rt::console::launch), vec!["console"]),
        false => (quote!(ipl_rt::ipl::launch), Vec::new()),
    };
    Module {
        items: common::tolerated(translated),
        launcher,
        features,
    }
}
