//! Calls of predefined methods that have one form for all types.

use ipl_rt::internal::facts::{Outcome, Parameter, Signature};

use super::conversions::boxed;
use super::operators::{numeric, truncated, widened};
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Kinds, Ty, tested_kinds};
use crate::languages::ipl::typed::{Effects, Expr, Style};

fn effects(signature: &Signature) -> Effects {
    let changes = Effects::READS | Effects::WRITES;
    match (signature.name, signature.result) {
        ("length" | "lenght" | "charAt" | "atoi" | "atof" | "isButtonDown", _) => Effects::NONE,
        ("random" | "frandom", _) => changes,
        ("appendChar", _) => Effects::ALLOCATES,
        ("print" | "error" | "arrayCopy" | "hasName" | "removeName", _) => {
            changes | Effects::ALLOCATES
        }
        _ if signature.can_fail || signature.result == Outcome::Any => {
            Effects::ANY.without(Effects::FAILS)
        }
        _ if signature.needs_console => changes | Effects::POLLS,
        _ => Effects::NONE,
    }
}

impl Builder<'_> {
    pub(super) fn library(
        &mut self,
        signature: &'static Signature,
        arguments: &[Expression],
        line: Line,
    ) -> Expr {
        if let ("hasName", [key, env]) = (signature.name, arguments)
            && (self.kinds(key), self.kinds(env)) == (Kinds::TEXT, Kinds::ENV)
        {
            let operands = [boxed(self.key(key)), boxed(self.operand(env))];
            return Expr::function("op::has_key", operands, Ty::Bool)
                .reading()
                .at(line);
        }
        let values = self.operands(arguments);
        if let (Some(kinds), [only]) = (tested_kinds(signature.name), arguments)
            && let found = self.kinds(only)
            && (!found.may_be(kinds) || found.is(kinds))
        {
            return Expr::boolean(found.may_be(kinds)).after(values);
        }
        self.library_on(signature, values, line)
    }

    pub(super) fn library_on(
        &mut self,
        signature: &'static Signature,
        mut values: Vec<Expr>,
        line: Line,
    ) -> Expr {
        let mut steps = Steps::new();
        if let (
            "length" | "lenght",
            [
                Expr {
                    ty: Ty::Array(_) | Ty::Text,
                    ..
                },
            ],
        ) = (signature.name, &values[..])
        {
            return values.remove(0).method("length", [], Ty::Int);
        }
        let operands: Vec<Expr> = match signature.parameters {
            None => vec![Expr::slice(values.into_iter().map(boxed).collect())],
            Some(parameters) => {
                let is_checked = |(it, parameter): (&Expr, &Parameter)| {
                    matches!(parameter, Parameter::Int | Parameter::Float) && !it.ty.is_numeric()
                };
                // No argument is checked before all have run.
                if values.iter().zip(parameters).any(is_checked) {
                    values = self.keep_all(values, "argument", &mut steps);
                }
                let pass = |(value, parameter): (Expr, &Parameter)| match parameter {
                    Parameter::Any | Parameter::Owned => boxed(value),
                    Parameter::Int => truncated(numeric(value, line)).bare(),
                    Parameter::Float => widened(numeric(value, line)),
                };
                values.into_iter().zip(parameters).map(pass).collect()
            }
        };
        let ty = match signature.result {
            Outcome::Nothing => Ty::Unit,
            Outcome::Int => Ty::Int,
            Outcome::Float => Ty::Float,
            Outcome::Boolean => Ty::Bool,
            Outcome::Text => Ty::Text,
            Outcome::Ints | Outcome::Any => Ty::Value,
        };
        let mut call =
            Expr::run(Style::Library, signature.rust_name, operands, ty).with(effects(signature));
        if let Some(index) = signature
            .parameters
            .and_then(|all| all.iter().position(|it| *it == Parameter::Owned))
        {
            call = call.taking(index);
        }
        if signature.can_fail {
            call.at(line)
        } else {
            call
        }
        .after(steps)
    }
}
