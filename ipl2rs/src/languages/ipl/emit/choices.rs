//! A call that may reach a few known methods tests which it is, and calls that one directly.
//! Its arguments then stay unboxed, and rustc can inline the methods.

use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use super::environments::Handle;
use super::items::pass;
use super::operand::{Holding, Operand, Precedence, Repr};
use super::places::Use;
use crate::languages::ipl::infer::{Choice, InstanceId};
use crate::languages::ipl::ir::*;

impl Writer<'_, '_> {
    pub(super) fn choice(
        &mut self,
        choice: &Choice,
        whole: &Expression,
        callee: &Expression,
        arguments: &[Expression],
    ) -> Operand {
        let mut statements = TokenStream::new();
        let (tests, env) = match self.body.chooses_by_shape(callee.node) {
            true => self.by_shape(choice, callee, arguments, &mut statements),
            false => self.by_code(choice, callee, arguments, &mut statements),
        };
        let arguments: Vec<Operand> = (self.in_order(arguments).into_iter())
            .map(|argument| self.evaluated(argument, &mut statements))
            .collect();
        let (repr, line) = (Repr::of_result(self.kinds(whole)), whole.line);
        let mut arms: Vec<Operand> = (choice.instances.iter())
            .map(|&instance| self.chosen_call(instance, &env, &arguments, line))
            .collect();
        if !choice.is_complete {
            let arguments = arguments.into_iter().map(Operand::boxed);
            let call = self.attempt(quote!(method.call(&[#(#arguments),*], #line)));
            arms.push(Operand::new(call, Repr::Value));
        }
        let mut arms: Vec<TokenStream> = arms.into_iter().map(|arm| as_result(arm, repr)).collect();
        let last = arms.pop();
        let chain = quote!(#(if #tests { #arms } else)* { #last });
        Operand::new(chain, repr)
            .with(Precedence::Loose)
            .after(statements)
    }

    /// Each method belongs to one shape, so objects need no slot for it.
    fn by_shape(
        &mut self,
        choice: &Choice,
        callee: &Expression,
        later: &[Expression],
        statements: &mut TokenStream,
    ) -> (Vec<TokenStream>, Handle) {
        let shape = |instance| {
            let function = &self.program.functions[self.plan.bodies[instance].function];
            let (scope, _) = function.origin.expect("a method is defined somewhere");
            self.items.shape(scope)
        };
        let shapes: Vec<_> = choice.instances.iter().map(shape).collect();
        let mut usage = Use {
            later,
            statements: Some(statements),
        };
        let start = self.search_start(callee, &mut usage);
        let owner = usage.bind(
            quote!(owner),
            quote!(#start.ancestor_among([#(&#shapes),*])),
        );
        let tests = shapes.iter().map(|shape| quote!(#owner.has_shape(&#shape)));
        (tests.collect(), Handle::untyped(owner))
    }

    fn by_code(
        &mut self,
        choice: &Choice,
        callee: &Expression,
        later: &[Expression],
        statements: &mut TokenStream,
    ) -> (Vec<TokenStream>, Handle) {
        let callee = self.callee(callee, later);
        statements.extend(quote!(let method = &#callee;));
        let test = |instance| {
            let code = self.items.code(self.plan.bodies[instance].function);
            quote!(method.runs(&#code))
        };
        let tests = choice.instances.iter().map(test).collect();
        (tests, Handle::untyped(quote!(method.bound_env())))
    }

    /// Runs an argument now, and gives what each arm can use.
    fn evaluated(&mut self, argument: Operand, statements: &mut TokenStream) -> Operand {
        let name = self.fresh("argument");
        if argument.holding == Holding::Temporary {
            return argument.kept(&name.to_string(), statements).moved();
        }
        let (kinds, reference) = (argument.kinds, argument.borrowed());
        statements.extend(quote!(let #name: &Value = #reference;));
        Operand::value(quote!(#name), kinds).held(Holding::Reference)
    }

    fn chosen_call(
        &mut self,
        instance: InstanceId,
        env: &Handle,
        arguments: &[Operand],
        line: Line,
    ) -> Operand {
        let home = self.plan.homes.get(&self.plan.bodies[&instance].function);
        let parameters = &self.items.signatures[&instance].parameters;
        let arguments = (arguments.iter().zip(parameters))
            .map(|(argument, &parameter)| pass(argument.clone(), parameter))
            .collect();
        self.call_instance(instance, env.argument(home.copied()), arguments, line)
    }
}

fn as_result(arm: Operand, repr: Repr) -> TokenStream {
    match repr {
        Repr::Nothing => {
            let call = arm.tokens;
            quote!(#call;)
        }
        _ => arm.into(repr).tokens,
    }
}
