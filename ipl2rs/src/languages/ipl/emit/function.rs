//! One Rust function: its parameters, its locals and its result.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::environments::Handle;
use super::items::Items;
use super::loops::{Jumps, Pins};
use super::names::{Namer, RESERVED_LOCALS};
use super::operand::{Holding, Operand, Repr};
use super::pieces::Pieces;
use crate::languages::common::number;
use crate::languages::ipl::infer::{InstanceId, Kinds};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Body, Plan, Route};

pub struct Writer<'a, 'i> {
    pub items: &'i mut Items<'a>,
    pub program: &'a Program,
    pub plan: &'a Plan,
    pub body: &'a Body,
    pub id: InstanceId,
    pub scope: ScopeId,
    pub locals: BTreeMap<VariableId, Operand>,
    /// The environment that the function runs in.
    pub env: Handle,
    /// Those of its own scopes, and those further out, which `prologue` finds.
    pub own_envs: BTreeMap<ScopeId, Handle>,
    pub outer_envs: BTreeMap<(Route, Option<ScopeId>), Handle>,
    pub prologue: TokenStream,
    pub jumps: Jumps,
    /// Is there inside a loop.
    pub pins: Option<Pins>,
    /// Whether the local `passes` is there.
    pub counts_passes: bool,
    pub has_loop: bool,
    /// How many operations that can fail have been written.
    pub failures: usize,
    /// Is there in a long function.
    pub pieces: Option<Pieces>,
    pub result: Repr,
    can_fail: bool,
    names: Namer,
}

/// All that follows the name. A function that turns out to have no way to fail is written again,
/// without a `Result`.
pub fn write(items: &mut Items, id: InstanceId) -> TokenStream {
    let mut writer = Writer::new(items, id);
    let tokens = writer.function();
    let can_fail = writer.failures > 0 || id == InstanceId::MAIN;
    let may_loop = writer.has_loop || writer.may_loop_within(START..Node(u32::MAX));
    items.signatures.entry(id).and_modify(|signature| {
        (signature.can_fail, signature.may_loop) = (can_fail, may_loop);
    });
    if can_fail {
        tokens
    } else {
        Writer::new(items, id).function()
    }
}

impl<'a, 'i> Writer<'a, 'i> {
    fn new(items: &'i mut Items<'a>, id: InstanceId) -> Self {
        let (program, plan) = (items.program, items.plan);
        let (body, signature) = (&plan.bodies[&id], &items.signatures[&id]);
        Writer {
            program,
            plan,
            body,
            id,
            scope: program.functions[body.function].scope,
            locals: BTreeMap::new(),
            env: Handle::untyped(quote!(env)),
            own_envs: BTreeMap::new(),
            outer_envs: BTreeMap::new(),
            prologue: TokenStream::new(),
            jumps: Jumps::default(),
            pins: None,
            counts_passes: false,
            has_loop: false,
            failures: 0,
            pieces: None,
            result: signature.result,
            can_fail: signature.can_fail,
            names: Namer::new(RESERVED_LOCALS),
            items,
        }
    }

    pub fn fresh(&mut self, name: &str) -> Ident {
        self.names.fresh_within(name, &self.items.function_names)
    }

    /// Passes on the error of `operation`.
    pub fn attempt(&mut self, operation: TokenStream) -> TokenStream {
        self.failures += 1;
        quote!(#operation?)
    }

    fn function(&mut self) -> TokenStream {
        let function = &self.program.functions[self.body.function];
        let is_main = self.id == InstanceId::MAIN;
        let env = (!is_main).then(|| self.env_parameter());
        let check = self
            .body
            .is_recursive
            .then(|| self.attempt(quote!(stack::check())));
        let check = check.iter();
        let start = if is_main {
            self.start_program()
        } else {
            TokenStream::new()
        };
        let opening = self.open_scope(function.scope);
        let handlers = (is_main && self.plan.uses_console).then(|| {
            let globals = self.current_env().env();
            quote!(use_handlers(#globals);)
        });
        let (parameters, stores) = self.parameters(function);
        self.prepare_pieces(&function.body);
        let body = self.last_statements(&function.body);

        let prologue = &self.prologue;
        let result = match (self.can_fail, self.result) {
            (true, repr) => quote!(-> Result<#repr>),
            (false, Repr::Nothing) => quote!(),
            (false, repr) => quote!(-> #repr),
        };
        quote! {
            (#env #(, #parameters)*) #result {
                #(#check;)* #prologue #start #opening #handlers #stores #body
            }
        }
    }

    fn env_parameter(&mut self) -> TokenStream {
        let receiver = self.body.unboxed.receiver;
        let home = receiver
            .map(|_| &GLOBAL)
            .or(self.plan.homes.get(&self.body.function));
        let Some(&home) = home else {
            return quote!(env: Env);
        };
        let (name, slots) = (
            self.env_name(home),
            number(self.plan.scopes[home].slots.len()),
        );
        self.env = Handle::typed(quote!(#name), home);
        let this = receiver
            .map(|class| self.receiver_parameter(class))
            .into_iter();
        quote!(#name: Scope<#slots> #(, #this)*)
    }

    /// The list of parameters, and the statements that put the observed ones in their slots.
    fn parameters(&mut self, function: &Function) -> (Vec<TokenStream>, TokenStream) {
        let passing = self.items.signatures[&self.id].parameters.clone();
        let (mut list, mut stores) = (Vec::new(), TokenStream::new());
        for (&variable, (repr, holding)) in function.parameters.iter().zip(passing) {
            let kind = if holding == Holding::Reference {
                quote!(&Value)
            } else {
                quote!(#repr)
            };
            let Some(variable) = variable else {
                list.push(quote!(_: #kind));
                continue;
            };
            let storage = &self.plan.variables[variable];
            let name = self.fresh(self.items.variable_name(variable));
            let mutability = (!self.has_slot(variable) && !storage.is_stable).then(|| quote!(mut));
            list.push(quote!(#mutability #name: #kind));
            if !self.has_slot(variable) {
                self.locals
                    .insert(variable, Operand::new(quote!(#name), repr).held(holding));
            } else {
                let slot = self.current_env().slot(&self.items.slot(variable));
                stores.extend(quote!(#slot.put(#name);));
            }
        }
        (list, stores)
    }

    /// A record's variables have none in the functions that hold it as a struct.
    pub fn has_slot(&self, variable: VariableId) -> bool {
        let (storage, unboxed) = (&self.plan.variables[variable], &self.body.unboxed);
        storage.slot.is_some()
            && unboxed.constructs.or(unboxed.receiver) != Some(storage.variable.scope)
    }

    pub fn local_repr(&self, variable: VariableId) -> Option<Repr> {
        let record = self
            .body
            .unboxed
            .variables
            .get(&variable)
            .map(|&class| Repr::Record(class));
        self.body
            .locals
            .get(&variable)
            .map(|&kinds| record.unwrap_or(Repr::of(kinds)))
    }

    /// Declares a Rust local. Without `value`, its declaration has yet to run.
    pub fn new_local(&mut self, variable: VariableId, value: Option<Operand>) -> TokenStream {
        let repr = self.local_repr(variable).unwrap_or(Repr::Value);
        let name = self.fresh(self.items.variable_name(variable));
        let is_constant = value.is_some() && self.plan.variables[variable].is_stable;
        let mutability = (!is_constant).then(|| quote!(mut));
        let value = value.map_or_else(|| repr.placeholder(), |value| value.into(repr).owned());
        let holding = if repr == Repr::Value {
            Holding::Variable
        } else {
            Holding::Temporary
        };
        self.locals
            .insert(variable, Operand::new(quote!(#name), repr).held(holding));
        quote!(let #mutability #name: #repr = #value;)
    }

    /// The end of the function, whose last `return` is a plain expression.
    fn last_statements(&mut self, statements: &[Statement]) -> TokenStream {
        let (value, earlier) = match statements {
            [earlier @ .., Statement::Return(value)] => (value.as_ref(), earlier),
            // Rust cannot see that a piece always returns.
            [.., last] if always_returns(last) && self.pieces.is_none() => {
                return self.statements(statements);
            }
            _ => (None, statements),
        };
        let earlier = self.statements(earlier);
        let (effect, result) = self.result(value);
        quote!(#earlier #effect #result)
    }

    pub fn give_back(&mut self, value: Option<&Expression>) -> TokenStream {
        if let Some(tokens) = self.return_from_piece(value) {
            return tokens;
        }
        let (effect, result) = self.result(value);
        quote!(#effect return #result;)
    }

    fn result(&mut self, value: Option<&Expression>) -> (TokenStream, TokenStream) {
        let (mut effect, repr) = (TokenStream::new(), self.result);
        let result = match (value, repr) {
            (_, Repr::Nothing) => {
                effect.extend(value.map(|value| self.effect(value)));
                if self.can_fail { quote!(()) } else { quote!() }
            }
            (Some(value), Repr::Record(class)) => self.record(value, class).tokens,
            (Some(value), _) => self.last_value(value).into(repr).owned(),
            (None, Repr::Value) => quote!(Value::UNSET),
            // Only Rust thinks that this can be reached.
            (None, _) => repr.placeholder(),
        };
        (
            effect,
            if self.can_fail {
                quote!(Ok(#result))
            } else {
                result
            },
        )
    }

    /// Writes a piece of the top level as a function, and gives its call.
    pub fn part(&mut self, statements: &[Statement]) -> TokenStream {
        let globals = self.current_env();
        let mut inner = Writer::new(self.items, self.id);
        let env = inner.env_name(GLOBAL);
        inner
            .own_envs
            .insert(GLOBAL, Handle::typed(quote!(#env), GLOBAL));
        inner.prepare_pieces(statements);
        let body = inner.statements(statements);
        let name = format_ident!("part{}", self.items.parts.len() + 1);
        let slots = number(self.plan.scopes[GLOBAL].slots.len());
        self.items.parts.push(quote! {
            #[inline(never)]
            fn #name(#env: Scope<#slots>) -> Result<()> { #body Ok(()) }
        });
        let globals = globals.tokens;
        let call = self.attempt(quote!(#name(#globals)));
        quote!(#call;)
    }

    pub fn kinds(&self, expression: &Expression) -> Kinds {
        self.body.kinds(expression.node)
    }
}

/// Whether Rust too can see that nothing after `statement` runs.
fn always_returns(statement: &Statement) -> bool {
    let ends = |body: &[Statement]| body.last().is_some_and(always_returns);
    match statement {
        Statement::Return(_) | Statement::Fail(..) => true,
        Statement::Block(_, body) => ends(body),
        Statement::If { arms, otherwise } => {
            arms.len() <= super::statements::LONGEST_CHAIN
                && arms.iter().all(|arm| ends(&arm.1))
                && ends(otherwise)
        }
        _ => false,
    }
}
