//! New arrays and environments.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use super::operand::{Operand, Repr};
use crate::languages::common::number;
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::*;

/// From this many constants on, an array is cheaper to compile as data than as code.
const SHORTEST_DATA: usize = 9;
/// A longer array of other things is filled this many at a time, each in a function of its own.
const PIECE: usize = 64;
/// Any call may fail, and each way out has to drop all the elements before it.
const PIECE_WITH_CALLS: usize = 12;

impl Writer<'_, '_> {
    /// A literal that has enough constants, and nothing else.
    pub(super) fn long_data(&mut self, whole: &Expression) -> Option<Operand> {
        let (shortest, kinds) = match whole.kind {
            ExpressionKind::Array(_) => (SHORTEST_DATA, Kinds::ARRAY),
            ExpressionKind::Environment(..) => (PIECE, Kinds::ENV),
            _ => return None,
        };
        (whole.is_data() && constants_in(whole) >= shortest).then(|| {
            let (data, line) = (self.data(whole), whole.line);
            Operand::value(self.attempt(quote!(#data.value().at(#line))), kinds)
        })
    }

    pub(super) fn array(&mut self, elements: &[Expression], line: Line) -> Operand {
        let mut values = |elements: &[Expression]| -> Vec<TokenStream> {
            elements
                .iter()
                .map(|it| self.expression(it).boxed())
                .collect()
        };
        let piece_length = match elements.iter().any(Expression::has_effects) {
            true => PIECE_WITH_CALLS,
            false => PIECE,
        };
        if elements.len() <= piece_length {
            let values = values(elements);
            return Operand::value(quote!(Value::array([#(#values),*])), Kinds::ARRAY);
        }
        let pieces = elements
            .chunks(piece_length)
            .enumerate()
            .map(|(index, piece)| {
                let (start, values) = (number(index * piece_length), values(piece));
                quote!(array.fill(#start, || Ok([#(#values),*]))?;)
            });
        let (pieces, length): (TokenStream, _) = (pieces.collect(), number(elements.len()));
        let array = self.attempt(quote!(Value::unset_array(#length).at(#line)));
        Operand::value(quote!(array), Kinds::ARRAY).after(quote!(let array = #array; #pieces))
    }

    fn data(&mut self, expression: &Expression) -> TokenStream {
        let int = |element: &Expression| match element.kind {
            ExpressionKind::Constant(int @ Constant::Int(_)) => Some(Operand::literal(int).tokens),
            _ => None,
        };
        match &expression.kind {
            ExpressionKind::Constant(constant) => {
                let value = Operand::literal(*constant).tokens;
                match constant {
                    Constant::Null => quote!(Data::Null),
                    Constant::Boolean(_) => quote!(Data::Boolean(#value)),
                    Constant::Int(_) => quote!(Data::Int(#value)),
                    Constant::Float(_) => quote!(Data::Float(#value)),
                }
            }
            ExpressionKind::Text(text) => {
                let text = &self.plan.symbols[*text];
                quote!(Data::Text(#text))
            }
            ExpressionKind::Array(elements) => {
                match elements.iter().map(int).collect::<Option<Vec<_>>>() {
                    Some(ints) => quote!(Data::Ints(&[#(#ints),*])),
                    None => {
                        let elements = elements.iter().map(|element| self.data(element));
                        quote!(Data::Array(const { &[#(#elements),*] }))
                    }
                }
            }
            ExpressionKind::Environment(scope, entries) => {
                let mut slots = vec![quote!(Data::Absent); self.plan.scopes[*scope].slots.len()];
                for (variable, value) in entries {
                    if let Some(slot) = variable.and_then(|it| self.plan.variables[it].slot) {
                        slots[slot] = self.data(value);
                    }
                }
                let shape = self.items.shape(*scope);
                quote!(Data::Environment(&#shape, const { &[#(#slots),*] }))
            }
            _ => unreachable!("it is data"),
        }
    }

    pub(super) fn new_array(&mut self, sizes: &[Expression], line: Line) -> Operand {
        let size = |size: &Expression| {
            let operand = self.expression(size);
            self.numeric(operand, size.line).truncated().tokens
        };
        let sizes: Vec<TokenStream> = sizes.iter().map(size).collect();
        Operand::value(
            self.attempt(quote!(Value::new_array(&[#(#sizes),*]).at(#line))),
            Kinds::ARRAY,
        )
    }

    pub(super) fn environment(
        &mut self,
        scope: ScopeId,
        entries: &[(Option<VariableId>, Expression)],
    ) -> Operand {
        let slot =
            |variable: &Option<VariableId>| variable.and_then(|it| self.plan.variables[it].slot);
        let slots: Vec<Option<usize>> =
            entries.iter().map(|(variable, _)| slot(variable)).collect();
        let is_in_order = slots.is_sorted() && !slots.contains(&None);
        let failures = self.failures;
        let operands: Vec<Operand> = entries
            .iter()
            .map(|(_, value)| self.expression(value))
            .collect();
        let has_effects = entries.iter().any(|(_, value)| value.has_effects());
        let can_reorder = !has_effects && self.failures == failures;

        let (mut statements, mut values) = (TokenStream::new(), BTreeMap::new());
        for ((slot, mut operand), (_, value)) in slots.into_iter().zip(operands).zip(entries) {
            if !is_in_order && !can_reorder && !value.is_data() {
                let name = self.fresh("field").to_string();
                operand = operand.kept(&name, &mut statements).moved();
            }
            values.extend(slot.map(|slot| (slot, operand.into(Repr::Value).owned())));
        }
        let values = (0..self.plan.scopes[scope].slots.len()).map(|slot| {
            values
                .remove(&slot)
                .unwrap_or_else(|| quote!(Value::ABSENT))
        });
        let shape = self.items.shape(scope);
        Operand::value(
            quote!(Value::environment(&#shape, [#(#values),*])),
            Kinds::ENV,
        )
        .after(statements)
    }
}

fn constants_in(data: &Expression) -> usize {
    match &data.kind {
        ExpressionKind::Array(elements) => elements.iter().map(constants_in).sum(),
        ExpressionKind::Environment(_, entries) => {
            entries.iter().map(|it| constants_in(&it.1)).sum()
        }
        _ => 1,
    }
}
