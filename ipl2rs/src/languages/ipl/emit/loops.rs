//! Loops, and the jumps out of them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use ipl_rt::internal::facts::Outcome;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::Writer;
use super::operand::{Holding, Operand, Repr};
use crate::languages::ipl::infer::{Call, Kinds};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::Route;

/// Which Rust labels are in use.
#[derive(Default)]
pub struct Jumps {
    /// The loops that have something to do at the end of each pass.
    with_ending: BTreeSet<Label>,
    to_whole: BTreeSet<Label>,
    to_ending: BTreeSet<Label>,
}

/// The arrays and the like that an outermost loop takes out of their slots before it starts,
/// which spares it counting a reference for each use.
pub struct Pins {
    start: Node,
    pinned: BTreeMap<VariableId, Operand>,
    statements: TokenStream,
}

fn lifetime(role: &str, label: Label) -> Lifetime {
    Lifetime::new(&format!("'{role}_{}", label.0), Span::call_site())
}

impl Jumps {
    pub fn leave(&mut self, label: Label) -> TokenStream {
        self.to_whole.insert(label);
        let whole = lifetime("block", label);
        quote!(break #whole;)
    }

    pub fn go_on(&mut self, label: Label) -> TokenStream {
        let (whole, pass) = (lifetime("block", label), lifetime("pass", label));
        if self.with_ending.contains(&label) {
            self.to_ending.insert(label);
            return quote!(break #pass;);
        }
        self.to_whole.insert(label);
        quote!(continue #whole;)
    }

    /// What to put before a loop or `switch`, once its body is written.
    pub fn label(&self, label: Label) -> Option<TokenStream> {
        let whole = lifetime("block", label);
        self.to_whole.contains(&label).then(|| quote!(#whole:))
    }
}

impl Writer<'_, '_> {
    pub(super) fn repetition(&mut self, repetition: &Loop) -> TokenStream {
        if self.pins.is_some() {
            return self.counted_loop(repetition);
        }
        self.pins = Some(Pins {
            start: repetition.start,
            pinned: BTreeMap::new(),
            statements: TokenStream::new(),
        });
        let counted = self.counted_loop(repetition);
        match self.pins.take().map(|pins| pins.statements) {
            Some(pins) if !pins.is_empty() => quote!({ #pins #counted }),
            _ => counted,
        }
    }

    /// The console's clock counts passes. A loop that runs no other code keeps the count itself.
    fn counted_loop(&mut self, repetition: &Loop) -> TokenStream {
        if !self.plan.uses_console
            || self.counts_passes
            || self.may_loop_within(repetition.start..repetition.end)
        {
            return self.bare_loop(repetition);
        }
        self.counts_passes = true;
        let bare = self.bare_loop(repetition);
        self.counts_passes = false;
        quote!({ let mut passes = Passes::start(); #bare })
    }

    /// Whether a call among `nodes` may run a loop.
    pub(super) fn may_loop_within(&self, nodes: Range<Node>) -> bool {
        let mut calls = self.body.calls_among(nodes);
        calls.any(|call| match call {
            Call::Direct(callee) => self.items.signatures[&callee].may_loop,
            Call::Library(method) => {
                method.result == Outcome::Any || method.needs_console && method.can_fail
            }
            _ => true,
        }) || !self.body.is_analysed()
    }

    fn bare_loop(&mut self, repetition: &Loop) -> TokenStream {
        let &Loop { label, line, .. } = repetition;
        self.enter_label(label);
        let has_ending = self.plan.uses_console
            || !repetition.update.is_empty()
            || repetition.test_after.is_some();
        self.jumps.with_ending.extend(has_ending.then_some(label));
        let head = match &repetition.test_before {
            Some(test) => {
                let test = self.condition(test).tokens;
                quote!(while #test)
            }
            None => quote!(loop),
        };
        let mut body = self.inside_braces(&repetition.body);
        if self.jumps.to_ending.contains(&label) {
            let pass = lifetime("pass", label);
            body = quote!(#pass: { #body });
        }
        body.extend(repetition.update.iter().map(|update| self.effect(update)));
        if self.plan.uses_console {
            let counter = self.counts_passes.then(|| quote!(passes.));
            let tick = self.attempt(quote!(#counter end_pass(#line)));
            self.has_loop = true;
            body.extend(quote!(#tick;));
        }
        if let Some(test) = &repetition.test_after {
            let is_over = self.condition(test).prefix(quote!(!)).tokens;
            body.extend(quote!(if #is_over { break; }));
        }
        let label = self.jumps.label(label);
        quote!(#label #head { #body })
    }

    /// A local with the variable's value, if that is the same all through the outermost loop.
    pub(super) fn pin(
        &mut self,
        variable: VariableId,
        route: Route,
        kinds: Kinds,
    ) -> Option<Operand> {
        let (pins, storage) = (self.pins.as_ref()?, &self.plan.variables[variable]);
        let is_there_before = route != Route::Own || storage.variable.declared_at? < pins.start;
        if !storage.is_stable || !is_there_before || !kinds.is(Kinds::COUNTED - Kinds::METHOD) {
            return None;
        }
        if let Some(known) = pins.pinned.get(&variable) {
            return Some(known.clone());
        }
        let slot = self
            .owner_of_name(variable, route)
            .slot(&self.items.slot(variable));
        let name = self.fresh(self.items.variable_name(variable));
        let pin = Operand::new(quote!(#name), Repr::Value).held(Holding::Variable);
        let pins = self.pins.as_mut()?;
        pins.statements.extend(quote!(let #name = #slot.get();));
        pins.pinned.insert(variable, pin.clone());
        Some(pin)
    }
}
