//! Small objects as Rust structs, and their ways into and out of environments.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Writer;
use super::items::Items;
use super::names::Namer;
use super::operand::{Operand, Precedence, Repr};
use crate::languages::common::number;
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Plan, Route};

pub fn type_name(class: ScopeId) -> Ident {
    format_ident!("Record{}", class.0)
}

/// For each slot of the record, its variable and, unless that is a method, its field.
fn fields(plan: &Plan, class: ScopeId) -> Vec<(VariableId, Option<(Ident, Repr)>)> {
    let mut names = Namer::new(&[]);
    let field = |(&id, &kinds): (&VariableId, &Kinds)| {
        let name = names.fresh(&plan.symbols[plan.variables[id].variable.name]);
        (id, (!kinds.is_empty()).then(|| (name, Repr::of(kinds))))
    };
    plan.scopes[class]
        .slots
        .iter()
        .zip(&plan.records[&class].fields)
        .map(field)
        .collect()
}

impl Items<'_> {
    pub(super) fn define_record(&mut self, class: ScopeId) -> TokenStream {
        let (mut declared, mut loaded, mut stored) = (Vec::new(), Vec::new(), Vec::new());
        let slots = fields(self.plan, class);
        let count = number(slots.len());
        for (index, (variable, field)) in slots.into_iter().enumerate() {
            let Some((name, repr)) = field else {
                let code = self.plan.variables[variable]
                    .method
                    .map(|method| self.code(method));
                stored.push(quote!(Value::own_method(&#code)));
                continue;
            };
            let (index, accessor) = (number(index), repr.accessor());
            declared.push(quote!(#name: #repr));
            loaded.push(quote!(#name: scope[#index].#accessor()));
            stored.push(quote!(Value::from(self.#name)));
        }
        let (name, shape) = (type_name(class), self.shape(class));
        let doc = match self.plan.records[&class].has_parent {
            true => format!(" An object that `{}` makes.", self.scope_name(class)),
            false => " An environment literal.".to_owned(),
        };
        quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Default)]
            struct #name { #(#declared),* }

            impl #name {
                fn of(env: Env) -> Self {
                    let scope = env.scope::<#count>();
                    Self { #(#loaded),* }
                }

                fn value(self, parent: Option<Env>) -> Value {
                    Value::environment_in(parent, &#shape, [#(#stored),*])
                }
            }
        }
    }
}

impl Writer<'_, '_> {
    /// Like `expression`, for a place that has this Rust type.
    pub(super) fn expression_for(
        &mut self,
        expression: &Expression,
        repr: Option<Repr>,
    ) -> Operand {
        match repr {
            Some(Repr::Record(class)) => self.record(expression, class),
            _ => self.expression(expression),
        }
    }

    pub(super) fn record(&mut self, expression: &Expression, class: ScopeId) -> Operand {
        let (repr, name) = (Repr::Record(class), type_name(class));
        let (names, values): (Vec<Ident>, Vec<TokenStream>) = match &expression.kind {
            ExpressionKind::Environment(_, entries) if entries.iter().all(|it| it.0.is_some()) => {
                let fields = fields(self.plan, class);
                let entry = |(variable, value): &(Option<VariableId>, Expression)| {
                    let (name, repr) = fields[self.plan.variables[(*variable)?].slot?].1.clone()?;
                    Some((name, self.expression(value).into(repr).tokens))
                };
                entries.iter().filter_map(entry).unzip()
            }
            ExpressionKind::This if self.body.unboxed.constructs.is_some() => {
                let local = |(variable, field): (_, Option<(Ident, Repr)>)| {
                    Some((field?.0, self.locals[&variable].tokens.clone()))
                };
                fields(self.plan, class)
                    .into_iter()
                    .filter_map(local)
                    .unzip()
            }
            ExpressionKind::Conditional(operands) => {
                let test = self.condition(&operands[0]).tokens;
                let [yes, no] =
                    [&operands[1], &operands[2]].map(|it| self.record(it, class).tokens);
                return Operand::new(quote!(if #test { #yes } else { #no }), repr)
                    .with(Precedence::Loose);
            }
            _ => {
                let operand = self.unrefined(expression);
                if operand.repr == repr {
                    return operand;
                }
                let value = operand.into(Repr::Value).receiver();
                return Operand::new(quote!(#name::of(#value.env())), repr);
            }
        };
        Operand::new(quote!(#name { #(#names: #values),* }), repr).with(Precedence::Loose)
    }

    /// Makes the environment for a record that is stored.
    pub(super) fn boxed_record(&mut self, record: Operand, class: ScopeId) -> Operand {
        let parent = match self.plan.records[&class].has_parent {
            true => {
                let globals = self.globals().env();
                quote!(Some(#globals))
            }
            false => quote!(None),
        };
        let record = record.receiver();
        Operand::value(quote!(#record.value(#parent)), Kinds::ENV)
    }

    pub(super) fn globals(&mut self) -> super::environments::Handle {
        self.env_at(GLOBAL, self.body.to_globals.unwrap_or(Route::Own))
    }

    /// The record that `expression` gives as a struct without being asked to.
    fn natural_record(&self, expression: &Expression) -> Option<ScopeId> {
        use crate::languages::ipl::infer::Call::Direct;
        use crate::languages::ipl::plan::Access::Known;
        match (
            &expression.kind,
            self.body.access(expression.node),
            self.body.call(expression.node),
        ) {
            (ExpressionKind::Name(_), Known { variable, .. }, _) => {
                self.body.unboxed.variables.get(&variable).copied()
            }
            (_, _, Some(Direct(callee))) => self.plan.bodies[&callee].unboxed.result,
            _ => None,
        }
    }

    /// `record.name`
    pub(super) fn field(&mut self, member: &Expression) -> Option<Operand> {
        let ExpressionKind::Member(owner, _) = &member.kind else {
            return None;
        };
        let (class, slot) = (
            self.natural_record(owner)?,
            self.body.field(self.plan, member)?,
        );
        let (name, repr) = fields(self.plan, class).swap_remove(slot).1?;
        let record = self.record(owner, class).receiver();
        Some(Operand::new(quote!(#record.#name), repr))
    }

    /// The parameter for a method's own object, whose fields become locals.
    pub(super) fn receiver_parameter(&mut self, class: ScopeId) -> TokenStream {
        for (variable, field) in fields(self.plan, class) {
            let local = field.map(|(name, repr)| Operand::new(quote!(this.#name), repr));
            self.locals.extend(local.map(|local| (variable, local)));
        }
        let name = type_name(class);
        quote!(this: #name)
    }
}
