//! Code that is not worth inlining, as chains of calls that work on the machine's stack.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;

/// Each step nests the expression one level deeper.
const LONGEST_CHAIN: usize = 24;

/// In a program with more library words than this, only loops are worth rustc's time.
const LARGE: usize = 3_000;
/// With more than this, not even those.
const HUGE: usize = 10_000;

impl Emitter<'_> {
    /// Whether the library's words are inlined here, with their operands in Rust variables.
    pub(super) fn is_fast(&self) -> bool {
        let words = self.program.library_words;
        !self.no_infer
            && ((self.body.in_loop && words <= HUGE) || (self.body.is_called && words <= LARGE))
    }

    /// Runs a method of the runtime's `Steps`.
    pub(super) fn step(&mut self, step: TokenStream) {
        self.flush();
        self.tell_line();
        if self.body.steps.len() == LONGEST_CHAIN {
            self.end_chain();
        }
        self.body.steps.push(step);
    }

    pub(super) fn end_chain(&mut self) {
        let steps = std::mem::take(&mut self.body.steps);
        if !steps.is_empty() {
            self.body
                .code
                .extend(quote!(m.steps() #(.#steps)* .end()?;));
        }
    }
}
