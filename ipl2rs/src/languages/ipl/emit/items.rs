//! The constants and statics of a program. Each is written once something refers to it.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::names::{Namer, RESERVED_FUNCTIONS, RESERVED_LOCALS};
use super::operand::{Holding, Operand, Repr};
use crate::languages::common::number;
use crate::languages::ipl::infer::{InstanceId, Kinds};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Body, Plan};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    Constant(VariableId),
    Slot(VariableId),
    Shape(ScopeId),
    Name(Symbol),
    Code(FunctionId),
    Scripts,
}

/// How a Rust function is called.
#[derive(Clone)]
pub struct Signature {
    pub name: Ident,
    pub parameters: Vec<(Repr, Holding)>,
    pub result: Repr,
    /// This and the next are true until the function is written.
    pub can_fail: bool,
    pub may_loop: bool,
}

pub struct Items<'a> {
    pub program: &'a Program,
    pub plan: &'a Plan,
    pub signatures: BTreeMap<InstanceId, Signature>,
    pub function_names: Namer,
    pub parts: Vec<TokenStream>,
    constant_names: Namer,
    wanted: BTreeMap<Item, Ident>,
}

impl<'a> Items<'a> {
    pub fn new(program: &'a Program, plan: &'a Plan) -> Items<'a> {
        let mut function_names = Namer::new(&[RESERVED_FUNCTIONS, RESERVED_LOCALS].concat());
        let mut bodies: Vec<_> = plan.bodies.iter().collect();
        bodies.sort_by_key(|(_, body)| body.function);
        let signature = |(&id, body): (&InstanceId, &Body)| {
            let name = match body.function {
                MAIN => format_ident!("program"),
                function => function_names.fresh(&full_name(program, function)),
            };
            (id, signature(program, plan, body, name))
        };
        Items {
            program,
            plan,
            signatures: bodies.into_iter().map(signature).collect(),
            function_names,
            parts: Vec::new(),
            constant_names: Namer::new(&["bundle"]),
            wanted: BTreeMap::new(),
        }
    }

    pub fn constant(&mut self, variable: VariableId) -> Ident {
        self.want(Item::Constant(variable))
    }

    pub fn slot(&mut self, variable: VariableId) -> Ident {
        self.want(Item::Slot(variable))
    }

    pub fn shape(&mut self, scope: ScopeId) -> Ident {
        self.want(Item::Shape(scope))
    }

    pub fn name(&mut self, name: Symbol) -> Ident {
        self.want(Item::Name(name))
    }

    pub fn code(&mut self, function: FunctionId) -> Ident {
        self.want(Item::Code(function))
    }

    pub fn scripts(&mut self) -> Ident {
        self.runnable_scripts()
            .for_each(|script| _ = self.code(script));
        self.want(Item::Scripts)
    }

    fn runnable_scripts(&self) -> impl Iterator<Item = FunctionId> + use<'a> {
        let plan = self.plan;
        self.program
            .scripts
            .iter()
            .copied()
            .filter(|script| plan.entries.contains_key(script))
    }

    pub fn variable_name(&self, variable: VariableId) -> &'a str {
        &self.plan.symbols[self.plan.variables[variable].variable.name]
    }

    /// What the scope's environments are called.
    pub fn scope_name(&self, id: ScopeId) -> String {
        match self
            .program
            .scopes
            .get(id)
            .map(|scope| (scope.kind, scope.function))
        {
            Some((ScopeKind::Predefined, _)) => "predefined".to_owned(),
            Some((ScopeKind::Global, _)) => "globals".to_owned(),
            Some((ScopeKind::Call, function)) => self.program.functions[function].name.clone(),
            Some((ScopeKind::Block, _)) => "block".to_owned(),
            _ => "record".to_owned(),
        }
    }

    fn want(&mut self, item: Item) -> Ident {
        if let Some(known) = self.wanted.get(&item) {
            return known.clone();
        }
        let name = match item {
            Item::Constant(variable) => self.variable_name(variable).to_owned(),
            Item::Slot(variable) => match self.plan.variables[variable].variable.scope {
                GLOBAL => self.variable_name(variable).to_owned(),
                scope => format!(
                    "{}_{}",
                    self.scope_name(scope),
                    self.variable_name(variable)
                ),
            },
            Item::Shape(scope) => format!("{}_shape", self.scope_name(scope)),
            Item::Name(name) => format!("{}_name", &self.plan.symbols[name]),
            Item::Code(function) => format!("{}_code", full_name(self.program, function)),
            Item::Scripts => "scripts".to_owned(),
        };
        let ident = self.constant_names.fresh_constant(&name);
        self.wanted.insert(item, ident.clone());
        ident
    }

    /// The program's own constants, and everything else.
    pub fn finish(&self) -> (TokenStream, TokenStream) {
        let (mut constants, mut rest) = (TokenStream::new(), TokenStream::new());
        for (&item, name) in &self.wanted {
            let out = if matches!(item, Item::Constant(_)) {
                &mut constants
            } else {
                &mut rest
            };
            out.extend(self.define(item, name));
        }
        (constants, rest)
    }

    fn define(&self, item: Item, name: &Ident) -> TokenStream {
        match item {
            Item::Constant(variable) => {
                let value = self.plan.variables[variable].constant.map(Operand::literal);
                let Operand { tokens, repr, .. } = value.expect("it is a constant");
                quote!(const #name: #repr = #tokens;)
            }
            Item::Slot(variable) => {
                let slot = number(self.plan.variables[variable].slot.expect("it has a slot"));
                quote!(const #name: usize = #slot;)
            }
            Item::Shape(scope) => {
                let shape = self.new_shape(scope);
                quote!(static #name: Shape = #shape;)
            }
            Item::Name(text) => {
                let text = &self.plan.symbols[text];
                quote!(static #name: Name = Name::new(#text);)
            }
            Item::Code(id) => {
                let function = &self.program.functions[id];
                let (text, arity, entry) = (
                    &function.name,
                    number(function.parameters.len()),
                    self.entry(id),
                );
                quote!(static #name: Code = Code::new(#text, #arity, &BUNDLE, #entry);)
            }
            Item::Scripts => {
                let codes = self
                    .runnable_scripts()
                    .map(|script| &self.wanted[&Item::Code(script)]);
                quote!(static #name: &[&Code] = &[#(&#codes),*];)
            }
        }
    }

    fn new_shape(&self, scope: ScopeId) -> TokenStream {
        let slots = &self.plan.scopes[scope].slots;
        let names = slots.iter().map(|&variable| self.variable_name(variable));
        let shapes_before = self
            .wanted
            .range(Item::Shape(PREDEFINED)..Item::Shape(scope));
        // Only its last bits matter, so a long program need not count them all.
        let tag = Literal::u16_unsuffixed(match shapes_before.take(256).count() {
            256 => scope.0 as u16,
            count => count as u16,
        });
        if scope == PREDEFINED {
            return quote!(Shape::predefined(#tag, &[#(#names),*]));
        }
        let is_final = |&slot: &usize| self.plan.variables[slots[slot]].variable.is_final;
        let finals = (0..slots.len()).filter(is_final).map(number);
        quote!(Shape::new(#tag, &[#(#names),*], &[#(#finals),*]))
    }

    /// Unboxes the arguments of a call through a value.
    fn entry(&self, function: FunctionId) -> TokenStream {
        let Some(signature) = self
            .plan
            .entries
            .get(&function)
            .map(|id| &self.signatures[id])
        else {
            return quote!(|_, _| never_called());
        };
        let arguments = signature
            .parameters
            .iter()
            .enumerate()
            .map(|(index, &parameter)| {
                let index = number(index);
                pass(
                    Operand::new(quote!(arguments[#index]), Repr::Value).held(Holding::Variable),
                    parameter,
                )
            });
        let scope = self.plan.homes.get(&function).map(|_| quote!(.scope()));
        let name = &signature.name;
        let call = quote!(#name(env.env() #scope #(, #arguments)*));
        let result = match (signature.can_fail, signature.result) {
            (true, Repr::Value) => call,
            (true, _) => quote!(#call.map(Value::from)),
            (false, Repr::Value) => quote!(Ok(#call)),
            (false, _) => quote!(Ok(Value::from(#call))),
        };
        quote!(|env, arguments| #result)
    }
}

pub fn pass(argument: Operand, (repr, holding): (Repr, Holding)) -> TokenStream {
    match holding {
        Holding::Reference => argument.borrowed(),
        _ => argument.into(repr).owned(),
    }
}

/// A method's name, after that of the method that it is defined in.
fn full_name(program: &Program, id: FunctionId) -> String {
    let function = &program.functions[id];
    match function
        .origin
        .map(|(scope, _)| program.scopes[scope].function)
    {
        None | Some(MAIN) => function.name.clone(),
        Some(outer) => format!("{}_{}", program.functions[outer].name, function.name),
    }
}

fn signature(program: &Program, plan: &Plan, body: &Body, name: Ident) -> Signature {
    let variables = &program.functions[body.function].parameters;
    let parameter = |(variable, &given): (&Option<VariableId>, &Kinds)| {
        let read = variable.and_then(|variable| body.locals.get(&variable).copied());
        let record = variable.and_then(|variable| body.unboxed.variables.get(&variable));
        let repr = record.map_or(Repr::of(given | read.unwrap_or_default()), |&class| {
            Repr::Record(class)
        });
        let storage = variable.map(|variable| &plan.variables[variable]);
        let is_only_read = storage.is_none_or(|storage| storage.is_local() && storage.is_stable);
        match repr {
            Repr::Value if is_only_read => (repr, Holding::Reference),
            Repr::Value => (repr, Holding::Variable),
            _ => (repr, Holding::Temporary),
        }
    };
    Signature {
        name,
        parameters: variables
            .iter()
            .zip(&body.parameters)
            .map(parameter)
            .collect(),
        result: match body.function {
            MAIN if program.is_embedded => Repr::Value,
            MAIN => Repr::Nothing,
            _ => body
                .unboxed
                .result
                .map_or(Repr::of_result(body.result), Repr::Record),
        },
        can_fail: true,
        may_loop: true,
    }
}
