//! Calls: of a Rust function where the method is known, and through a value where it is not.

use ipl_rt::library::signature::{Outcome, Parameter, Signature};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Writer;
use super::environments::Handle;
use super::items::pass;
use super::operand::{Holding, Operand, Repr};
use super::places::{Place, Use};
use super::records::type_name;
use crate::languages::ipl::infer::{Call, InstanceId, Kinds};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::Access;

/// A collection's methods: their names in IPL and in the runtime, arguments and results.
const MEMBERS: [(&str, &str, usize, Repr); 12] = [
    ("contains", "contains", 1, Repr::Boolean),
    ("createWith", "create_with", 1, Repr::Value),
    ("get", "get", 0, Repr::Value),
    ("isEmpty", "is_empty", 0, Repr::Boolean),
    ("pop", "get", 0, Repr::Value),
    ("push", "put", 1, Repr::Nothing),
    ("put", "put", 1, Repr::Nothing),
    ("putAll", "put_all", 1, Repr::Nothing),
    ("remove", "remove", 1, Repr::Nothing),
    ("removeAll", "remove_all", 0, Repr::Nothing),
    ("size", "size", 0, Repr::Int),
    ("toArray", "to_array", 0, Repr::Value),
];

impl Writer<'_, '_> {
    pub(super) fn call(
        &mut self,
        whole: &Expression,
        callee: &Expression,
        arguments: &[Expression],
    ) -> Operand {
        let line = whole.line;
        let from_caller = self.program.mentions.caller;
        let call = self
            .body
            .call(whole.node)
            .unwrap_or(Call::Dynamic { from_caller });
        let known = match (call, self.body.access(callee.node)) {
            (Call::Direct(instance), _) => Some(self.direct(instance, callee, arguments, line)),
            (Call::Library(signature), Access::Predefined(_)) => {
                self.library(signature, arguments, line)
            }
            (Call::Member(name), _) => self.member(name, callee, arguments, line),
            _ => (self.body.choices.get(&whole.node))
                .map(|choice| self.choice(choice, whole, callee, arguments)),
        };
        known.unwrap_or_else(|| {
            let callee = self.callee(callee, arguments);
            let arguments: Vec<TokenStream> = arguments
                .iter()
                .map(|it| self.expression(it).boxed())
                .collect();
            let call = if let Call::Dynamic { from_caller: true } = call {
                let (env, scripts) = (self.current_env().env(), self.items.scripts());
                quote!(#callee.call_from(#env, #scripts, &[#(#arguments),*], #line))
            } else {
                quote!(#callee.call(&[#(#arguments),*], #line))
            };
            Operand::new(self.attempt(call), Repr::Value)
        })
    }

    /// A `Value`, or a `Callee` where that saves making a closure.
    pub(super) fn callee(&mut self, callee: &Expression, arguments: &[Expression]) -> TokenStream {
        let is_variable = matches!(
            callee.kind,
            ExpressionKind::Name(_) | ExpressionKind::Member(..)
        );
        let is_in_slot = match self.body.access(callee.node) {
            Access::Known { variable, .. } => {
                let storage = &self.plan.variables[variable];
                storage.slot.is_some() && storage.method.is_none() && storage.constant.is_none()
            }
            Access::Dynamic => is_variable,
            Access::Predefined(_) => false,
        };
        if !is_in_slot || !self.kinds(callee).may_be(Kinds::METHOD) {
            return self.before(callee, arguments).into(Repr::Value).receiver();
        }
        let place = self.place(callee, &mut Use::once(arguments));
        let place = self.checked(&place, self.kinds(callee), callee.line);
        quote!(#place.callee())
    }

    fn direct(
        &mut self,
        instance: InstanceId,
        callee: &Expression,
        arguments: &[Expression],
        line: Line,
    ) -> Operand {
        let (body, parameters) = (
            &self.plan.bodies[&instance],
            self.items.signatures[&instance].parameters.clone(),
        );
        let function = body.function;
        let env = match body.unboxed.receiver {
            Some(class) => self.receiver(class, callee, arguments),
            None => self
                .callee_env(callee, arguments)
                .argument(self.plan.homes.get(&function).copied()),
        };
        let argument = |(index, parameter): (usize, (Repr, Holding))| match parameter.0 {
            Repr::Record(class) => self.record(&arguments[index], class).tokens,
            _ => pass(
                self.before(&arguments[index], &arguments[index + 1..]),
                parameter,
            ),
        };
        let arguments = parameters.into_iter().enumerate().map(argument).collect();
        self.call_instance(instance, env, arguments, line)
    }

    pub(super) fn call_instance(
        &mut self,
        instance: InstanceId,
        env: TokenStream,
        arguments: Vec<TokenStream>,
        line: Line,
    ) -> Operand {
        let function = self.plan.bodies[&instance].function;
        let signature = &self.items.signatures[&instance];
        let (name, repr, text) = (
            &signature.name,
            signature.result,
            &self.program.functions[function].name,
        );
        let mut call = quote!(#name(#env #(, #arguments)*));
        if signature.can_fail {
            call = self.attempt(quote!(#call.called(#text, #line)));
        }
        Operand::new(call, repr)
    }

    /// The environment that a known method is bound to.
    fn callee_env(&mut self, callee: &Expression, arguments: &[Expression]) -> Handle {
        let is_fixed = matches!(
            self.body.access(callee.node),
            Access::Known { variable, .. } if self.plan.variables[variable].method.is_some()
        );
        match is_fixed.then(|| self.place_to_read(callee, arguments)) {
            Some(Place::Method(variable, _, env)) => {
                self.defined_in(variable, env, self.kinds(callee), callee.line)
            }
            _ => {
                let callee = self.callee(callee, arguments);
                Handle::untyped(quote!(#callee.bound_env()))
            }
        }
    }

    /// The first two arguments of a method that takes its object as a struct.
    fn receiver(
        &mut self,
        class: ScopeId,
        callee: &Expression,
        arguments: &[Expression],
    ) -> TokenStream {
        let is_own = self.body.own_method(self.plan, callee);
        let record = match &callee.kind {
            ExpressionKind::Member(owner, _) if is_own && self.value_kinds(owner) == Kinds::ENV => {
                self.record(owner, class).tokens
            }
            ExpressionKind::Name(_) if is_own && self.body.unboxed.receiver == Some(class) => {
                quote!(this)
            }
            _ => {
                let (name, env) = (type_name(class), self.callee_env(callee, arguments).env());
                quote!(#name::of(#env))
            }
        };
        let globals = self.globals().argument(Some(GLOBAL));
        quote!(#globals, #record)
    }

    /// `hasName(key, env)`, where both are known to be right.
    fn has_name(&mut self, key: &Expression, env: &Expression, line: Line) -> Operand {
        let key = match env.has_assignments {
            true => self.key(key).detached(),
            false => self.key(key),
        };
        let (key, env) = (key.borrowed(), self.expression(env).borrowed());
        Operand::new(
            self.attempt(quote!(op::has_key(#key, #env).at(#line))),
            Repr::Boolean,
        )
    }

    fn library(
        &mut self,
        signature: &Signature,
        arguments: &[Expression],
        line: Line,
    ) -> Option<Operand> {
        if signature
            .parameters
            .is_some_and(|parameters| parameters.len() != arguments.len())
        {
            return None;
        }
        if let ("hasName", [key, env]) = (signature.name, arguments)
            && self.value_kinds(key).is(Kinds::TEXT)
            && self.value_kinds(env).is(Kinds::ENV)
        {
            return Some(self.has_name(key, env, line));
        }
        let mut operands = self.in_order(arguments);
        if let ("length" | "lenght" | "size", [operand]) = (signature.name, &operands[..])
            && operand
                .kinds
                .is(Kinds::ARRAY | Kinds::TEXT.when(signature.name != "size"))
        {
            let value = operand.clone().receiver();
            let length = operand
                .path
                .as_ref()
                .map(|path| self.attempt(path.length()));
            return Some(Operand::new(
                length.unwrap_or_else(|| quote!(#value.length())),
                Repr::Int,
            ));
        }
        let mut statements = TokenStream::new();
        let passed: Vec<TokenStream> = match signature.parameters {
            None => {
                let values = operands.into_iter().map(Operand::boxed);
                vec![quote!(&[#(#values),*])]
            }
            Some(parameters) => {
                let is_checked = |(it, parameter): (&Operand, &Parameter)| {
                    matches!(parameter, Parameter::Int | Parameter::Float) && !it.repr.is_numeric()
                };
                // No argument is checked before all have run.
                if operands
                    .iter()
                    .zip(parameters)
                    .rev()
                    .skip(1)
                    .any(is_checked)
                {
                    let keep =
                        |it: Operand| it.kept(&self.fresh("argument").to_string(), &mut statements);
                    operands = operands.into_iter().map(keep).collect();
                }
                operands
                    .into_iter()
                    .zip(parameters)
                    .map(|(it, parameter)| self.library_argument(it, *parameter, line))
                    .collect()
            }
        };
        let name = format_ident!("{}", signature.rust_name);
        let mut call = quote!(library::#name(#(#passed),*));
        if signature.can_fail {
            call = self.attempt(quote!(#call.at(#line)));
        }
        let repr = match signature.result {
            Outcome::Nothing => Repr::Nothing,
            Outcome::Int => Repr::Int,
            Outcome::Float => Repr::Float,
            Outcome::Boolean => Repr::Boolean,
            Outcome::Text | Outcome::Ints | Outcome::Any => Repr::Value,
        };
        Some(Operand::new(call, repr).after(statements))
    }

    fn library_argument(
        &mut self,
        argument: Operand,
        parameter: Parameter,
        line: Line,
    ) -> TokenStream {
        match parameter {
            Parameter::Any => argument.borrowed(),
            Parameter::Owned => argument.boxed(),
            Parameter::Int => self.numeric(argument, line).truncated().tokens,
            Parameter::Float => self.numeric(argument, line).into(Repr::Float).tokens,
        }
    }

    fn member(
        &mut self,
        name: &str,
        callee: &Expression,
        arguments: &[Expression],
        line: Line,
    ) -> Option<Operand> {
        let ExpressionKind::Member(owner, member) = &callee.kind else {
            return None;
        };
        let &(_, function, _, repr) = MEMBERS
            .iter()
            .find(|it| it.0 == name && it.2 == arguments.len())?;
        let member = &self.plan.symbols[*member];
        let collection = self.before(owner, arguments);
        let is_env = collection.kinds.is(Kinds::ENV);
        let mut collection = collection.borrowed();
        if !is_env {
            collection = self.attempt(quote!(Value::as_owner_of(#collection, #member, #line)));
        }
        let arguments: Vec<TokenStream> = arguments
            .iter()
            .map(|it| self.expression(it).borrowed())
            .collect();
        let function = format_ident!("{function}");
        let call =
            self.attempt(quote!(collection::#function(#collection #(, #arguments)*).at(#line)));
        Some(Operand::new(call, repr))
    }
}
