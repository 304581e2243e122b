//! The constants and statics of a program. Each is written once something refers to it.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Printer;
use crate::languages::common::{float, number};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Form, Ty};
use crate::languages::ipl::typed::{Data, Item};

pub fn integer(int: i64) -> TokenStream {
    let (sign, size) = (
        (int < 0).then(|| quote!(-)),
        Literal::u64_unsuffixed(int.unsigned_abs()),
    );
    quote!(#sign #size)
}

/// As a Rust primitive.
fn bare(constant: Constant) -> TokenStream {
    match constant {
        Constant::Null => quote!(Value::NULL),
        Constant::Boolean(boolean) => quote!(#boolean),
        Constant::Int(int) => integer(int.into()),
        Constant::Float(value) => float(value),
    }
}

pub fn constant(constant: Constant) -> TokenStream {
    let bare = bare(constant);
    if let Constant::Int(_) = constant {
        quote!(Int(#bare))
    } else {
        bare
    }
}

impl Printer<'_> {
    /// As an operand.
    pub(super) fn item(&mut self, item: Item) -> TokenStream {
        match item {
            Item::Bundle => quote!(&BUNDLE),
            Item::ClassNumber(class) => {
                let name = self.class_name(class);
                quote!(#name::CLASS)
            }
            Item::Predefined(name) => {
                let name = format_ident!("{name}");
                quote!(&library::#name::CODE)
            }
            _ => {
                let is_static = matches!(item, Item::Shape(_) | Item::Name(_) | Item::Code(_));
                let (borrow, name) = (is_static.then(|| quote!(&)), self.item_name(item));
                quote!(#borrow #name)
            }
        }
    }

    fn item_name(&mut self, item: Item) -> Ident {
        let (program, plan, titles) = (self.program, self.plan, &self.code.titles);
        let scope_name = |id: ScopeId| match (plan.class_of(id), program.scopes[id].kind) {
            (Some(class), _) => &titles[class],
            (_, ScopeKind::Predefined) => "predefined",
            (_, ScopeKind::Global) => "globals",
            (_, ScopeKind::Call) => &program.functions[program.scopes[id].function].name,
            (_, ScopeKind::Block) => "block",
            _ => "record",
        };
        self.names.item(item, || match item {
            Item::Constant(variable) => plan.name(variable).to_owned(),
            Item::Slot(variable) => match plan.variables[variable].variable.scope {
                GLOBAL => plan.name(variable).to_owned(),
                scope => format!("{}_{}", scope_name(scope), plan.name(variable)),
            },
            Item::Shape(scope) => format!("{}_shape", scope_name(scope)),
            Item::Name(name) => format!("{}_name", &plan.symbols[name]),
            Item::Code(function) => format!("{}_code", program.functions[function].name),
            _ => "scripts".to_owned(),
        })
    }

    /// The program's own constants, and everything else.
    pub(super) fn items(&mut self) -> (TokenStream, TokenStream) {
        let mut defined = BTreeMap::new();
        while defined.len() < self.names.items.len() {
            for (item, name) in self.names.items.clone() {
                defined
                    .entry(item)
                    .or_insert_with(|| self.define(item, &name));
            }
        }
        let (constants, others): (Vec<_>, Vec<_>) = defined
            .into_iter()
            .partition(|it| matches!(it.0, Item::Constant(_)));
        (
            constants.into_iter().map(|it| it.1).collect(),
            others.into_iter().map(|it| it.1).collect(),
        )
    }

    fn define(&mut self, item: Item, name: &Ident) -> TokenStream {
        match item {
            Item::Constant(variable) => {
                let value = self.plan.variables[variable]
                    .constant
                    .expect("it is a constant");
                let (ty, value) = (self.owned(&Ty::of(value)), constant(value));
                quote!(const #name: #ty = #value;)
            }
            Item::Slot(variable) => {
                let slot = number(self.plan.variables[variable].slot.expect("it has a slot"));
                quote!(const #name: usize = #slot;)
            }
            Item::Shape(scope) => {
                let Form::Plain(slots) = &self.plan.scopes[scope].form else {
                    unreachable!("a class has its shape within it");
                };
                // The number only spreads shapes over a cache, and is that of no class.
                let (tag, [names, finals]) = (
                    number(scope.index() % 0x8000 + 0x8000),
                    self.slot_lists(slots),
                );
                match scope {
                    PREDEFINED => quote!(static #name: Shape = Shape::predefined(#tag, &#names);),
                    _ => quote!(static #name: Shape = Shape::new(#tag, &#names, &#finals);),
                }
            }
            Item::Name(text) => {
                let text = &self.plan.symbols[text];
                quote!(static #name: Name = Name::new(#text);)
            }
            Item::Code(id) => {
                let function = &self.program.functions[id];
                let (tag, text, arity) = (
                    number(id.index()),
                    &function.name,
                    number(function.parameters.len()),
                );
                let entry = self
                    .code
                    .entries
                    .get(&id)
                    .map_or(quote!(|_, _| unreached()), |&it| self.function(it));
                quote!(static #name: Code = Code::new(#tag, #text, #arity, &BUNDLE, #entry);)
            }
            _ => {
                let scripts = self
                    .program
                    .scripts
                    .iter()
                    .filter(|it| self.code.entries.contains_key(it));
                let codes: Vec<TokenStream> =
                    scripts.map(|&it| self.item(Item::Code(it))).collect();
                quote!(static #name: &[&Code] = &[#(#codes),*];)
            }
        }
    }

    fn bare_datum(&self, data: &Data) -> TokenStream {
        match *data {
            Data::Constant(constant) => bare(constant),
            Data::Text(text) => {
                let text = &self.plan.symbols[text];
                quote!(#text)
            }
            _ => unreachable!("only numbers and strings are bare"),
        }
    }

    pub(super) fn data(&mut self, data: &Data) -> TokenStream {
        let bare = |items: &[Data]| {
            items
                .iter()
                .map(|it| self.bare_datum(it))
                .collect::<Vec<_>>()
        };
        match data {
            Data::Absent => quote!(Data::Absent),
            Data::Constant(Constant::Null) => quote!(Data::Null),
            Data::Constant(_) | Data::Text(_) => {
                let value = self.bare_datum(data);
                match data {
                    Data::Constant(Constant::Boolean(_)) => quote!(Data::Boolean(#value)),
                    Data::Constant(Constant::Int(_)) => quote!(Data::Int(#value)),
                    Data::Constant(_) => quote!(Data::Float(#value)),
                    _ => quote!(Data::Text(#value)),
                }
            }
            Data::Slice(items) => {
                let items = bare(items);
                quote!(&[#(#items),*])
            }
            Data::Array(items)
                if items
                    .iter()
                    .all(|it| matches!(it, Data::Constant(Constant::Int(_)))) =>
            {
                let items = bare(items);
                quote!(Data::Ints(&[#(#items),*]))
            }
            Data::Array(items) => {
                let items = items.iter().map(|it| self.data(it));
                quote!(Data::Array(const { &[#(#items),*] }))
            }
            Data::Environment(scope, values) => {
                let shape = self.item(Item::Shape(*scope));
                let values = values.iter().map(|it| self.data(it));
                quote!(Data::Environment(#shape, const { &[#(#values),*] }))
            }
        }
    }
}
