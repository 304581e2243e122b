//! Calls: of a Rust function where the method is known, and through a value where it is not.

use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use super::environments::Handle;
use super::items::pass;
use super::operand::{Holding, Operand, Repr};
use super::places::{Place, Use};
use super::records::type_name;
use crate::languages::ipl::infer::{Call, InstanceId, Kinds};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::Access;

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
}
