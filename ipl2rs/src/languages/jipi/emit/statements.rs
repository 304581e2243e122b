//! Statements.
//!
//! A part of a split body gives `true` if its caller is to go no further: it has put a result in
//! `returned`, or it holds arms of an `if` and has chosen one.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::languages::common::parts;
use crate::languages::jipi::syntax::ast::*;

/// The optimiser slows down sharply on loops that nest much deeper in one function.
const DEEPEST_PART: usize = 8;

/// Whether the block's last statement is a `return`.
pub fn returns(block: &[Statement]) -> bool {
    matches!(block.last(), Some(last) if matches!(last.action, Action::Return(_)))
}

impl Emitter<'_> {
    pub(super) fn block(&mut self, block: &[Statement]) -> TokenStream {
        let is_deep = self.split.is_some() && self.depth >= DEEPEST_PART;
        let runs = self.runs(block, |statement| statement.weight);
        if let Some(runs) = runs.or(is_deep.then(|| vec![block])) {
            let calls = runs.into_iter().map(|run| self.run(run));
            return quote!(#(if #calls { return Ok(true); })*);
        }
        self.depth += 1;
        let code = block.iter().map(|each| self.statement(each)).collect();
        self.depth -= 1;
        code
    }

    /// As [`parts::runs`], in a body that is split.
    pub(super) fn runs<'t, T>(
        &self,
        items: &'t [T],
        weight: impl Fn(&T) -> usize,
    ) -> Option<Vec<&'t [T]>> {
        self.split.as_ref().and_then(|_| parts::runs(items, weight))
    }

    /// Moves `run` to a part, and gives its call.
    pub(super) fn run(&mut self, run: &[Statement]) -> TokenStream {
        let depth = std::mem::take(&mut self.depth);
        let body = self.block(run);
        self.depth = depth;
        self.statement_part(body)
    }

    fn statement_part(&mut self, body: TokenStream) -> TokenStream {
        let locals = &self.split;
        let access = (!self.in_function).then(|| quote!(mut));
        let name = self.parts.add(
            quote!(globals: &#access Globals, locals: &mut #locals, returned: &mut Option<Value>),
            quote!(bool),
            quote!(rt::check_stack()?; #body Ok(false)),
        );
        quote!(#name(globals, locals, returned)?)
    }

    fn statement(&mut self, statement: &Statement) -> TokenStream {
        let line = statement.line;
        self.line = line;
        let code = match &statement.action {
            Action::Assign(name, value) => {
                let value = self.new_value(name, value).owned();
                let place = self.place(name);
                quote!(#place = #value)
            }
            Action::Store(operands) => {
                let [list, index, value] = operands.each_ref().map(|each| self.expression(each));
                let (list, index, value) = (list.receiver(), index.borrowed(), value.owned());
                line.attempt(quote!(#list.set(#index, #value)))
            }
            Action::Write(value) => {
                let value = self.expression(value).borrowed();
                line.attempt(quote!(rt::write(#value)))
            }
            Action::Return(value) => {
                let value = value.as_ref().map(|value| self.expression(value).owned());
                let value = value.unwrap_or(quote!(Nothing));
                match self.split {
                    Some(_) => quote!(*returned = Some(#value); return Ok(true)),
                    None => quote!(return Ok(#value)),
                }
            }
            Action::Evaluate(expression) => self.effect(expression),
            Action::If(arms, otherwise) => {
                let arms = self.arms(arms, None);
                let otherwise = (!otherwise.is_empty()).then(|| self.block(otherwise));
                let otherwise = otherwise.map(|block| quote!(else { #block }));
                return quote!(#arms #otherwise);
            }
            Action::For(name, list, block) => {
                let list = self.expression(list).receiver();
                let (elements, block) = (line.attempt(quote!(#list.elements())), self.block(block));
                let place = self.place(name);
                return quote!(for element in #elements { #place = element; #block });
            }
        };
        quote!(#code;)
    }

    /// An `if` that can take an `else`. The arm that is chosen runs `ending` last.
    fn arms(&mut self, arms: &[Arm], ending: Option<&TokenStream>) -> TokenStream {
        let Some(runs) = self.runs(arms, Arm::weight) else {
            let arms = arms.iter().map(|arm| {
                self.line = arm.line;
                let condition = self.expression(&arm.condition).condition(arm.line);
                let block = self.block(&arm.block);
                quote!(if #condition { #block #ending })
            });
            return quote!(#(#arms)else*);
        };
        let stop = quote!(return Ok(true););
        let calls = runs.into_iter().map(|run| {
            let body = self.arms(run, Some(&stop));
            self.statement_part(body)
        });
        let after = (ending.cloned()).unwrap_or_else(|| quote!(if returned.is_some() { #stop }));
        quote!(if #(#calls)||* { #after })
    }
}
