//! Calls of predefined methods, and of those of the library's collections.

use ipl_rt::internal::facts::{Outcome, Parameter, Signature};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Writer;
use super::operand::{Operand, Repr};
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::*;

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

    pub(super) fn library(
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

    pub(super) fn member(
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
