//! The jumps of a region, as `break` and `continue`.
//!
//! ```text
//! again:                              'again: loop {
//!     ctrl.goto skip if n = 3             'skip: {
//!     io.out n                                if n == 3 { break 'skip; }
//! skip:                                       rt::write(&Text::from_int(n)).at(3)?;
//!     var.set n = n + 1                   }
//!     ctrl.goto again if n < 9            n = n.wrapping_add(1);
//!                                         if !(n < 9) { break 'again; }
//!                                     }
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use rustc_hash::FxHashMap;
use syn::Lifetime;

use super::Emitter;
use crate::languages::common::names::constant;
use crate::languages::kiml::flow::{BlockId, Item, Target};
use crate::languages::kiml::syntax::ast::Type;

#[derive(Default)]
pub struct Jumps {
    /// Whether any jump leaves its region.
    pub dispatches: bool,
    pub calls: bool,
    names: FxHashMap<BlockId, Ident>,
    /// Those around the current block.
    loops: Vec<OpenLoop>,
    /// How many blocks have been emitted.
    clock: usize,
    /// For each block that lies ahead, when the first jump to it was emitted.
    forward: FxHashMap<BlockId, usize>,
}

struct OpenLoop {
    head: BlockId,
    after: Option<BlockId>,
    needs_label: bool,
}

impl Emitter<'_> {
    /// Falling off the end of `items` leads to `after`.
    pub(super) fn sequence(&mut self, items: &[Item], after: Option<BlockId>) -> TokenStream {
        // Each with the time at which it ended.
        let mut pieces: Vec<(usize, TokenStream)> = Vec::new();
        for (position, item) in items.iter().enumerate() {
            if let Some(jumped) = self.jumps.forward.remove(&item.head()) {
                let first = pieces.partition_point(|&(ended, _)| ended <= jumped);
                let skipped: TokenStream = pieces.drain(first..).map(|(_, code)| code).collect();
                let label = self.label(item.head());
                pieces.push((self.jumps.clock, quote!(#label: { #skipped })));
            }
            let next = items.get(position + 1).map(Item::head).or(after);
            let code = match item {
                Item::Block(block) => self.block(*block, next),
                Item::Loop(body) => self.repeat(body, next),
            };
            pieces.push((self.jumps.clock, code));
        }
        pieces.into_iter().map(|(_, code)| code).collect()
    }

    fn repeat(&mut self, body: &[Item], after: Option<BlockId>) -> TokenStream {
        let head = body[0].head();
        self.jumps.loops.push(OpenLoop {
            head,
            after,
            needs_label: false,
        });
        let body = self.sequence(body, Some(head));
        let open = self.jumps.loops.pop().filter(|open| open.needs_label);
        let label = open.map(|_| self.label(head)).into_iter();
        quote!(#(#label:)* loop { #body })
    }

    fn block(&mut self, block: BlockId, next: Option<BlockId>) -> TokenStream {
        let block = &self.flow.blocks[block];
        let statements = block.statements.iter();
        let mut code: TokenStream = statements.map(|each| self.statement(each)).collect();
        let exit = self.jump(block.exit, next);
        code.extend(match block.branch {
            None => exit,
            Some((condition, line, target)) => {
                self.line = line;
                let condition = self.expression(condition).convert(Type::Bool, line);
                let taken = self.jump(target, next);
                if taken.is_empty() {
                    let opposite = condition.negated(line);
                    quote!(if #opposite { #exit })
                } else {
                    quote!(if #condition { #taken } #exit)
                }
            }
        });
        self.jumps.clock += 1;
        code
    }

    fn jump(&mut self, target: Target, next: Option<BlockId>) -> TokenStream {
        match target {
            Target::Goto(block) if Some(block) == next => TokenStream::new(),
            Target::Goto(block) => self.goto(block),
            Target::Call {
                routine,
                back,
                line,
            } => {
                self.jumps.calls = true;
                let (routine, back) = (self.entry(routine), self.entry(back));
                let push = line.attempt(quote!(calls.push(#back)));
                let enter = self.dispatch(quote!(#routine));
                quote!(#push; #enter)
            }
            Target::Return => {
                self.jumps.calls = true;
                let start = self.entry(0);
                self.dispatch(quote!(calls.pop().unwrap_or(#start)))
            }
            Target::End if self.flow.is_split => quote!(return Ok(END);),
            Target::End => quote!(return Ok(());),
        }
    }

    fn goto(&mut self, block: BlockId) -> TokenStream {
        let leads_there = |open: &&mut OpenLoop| open.head == block || open.after == Some(block);
        if let Some(open) = self.jumps.loops.iter_mut().find(leads_there) {
            open.needs_label = true;
            let head = open.head;
            let label = self.label(head);
            return if head == block {
                quote!(continue #label;)
            } else {
                quote!(break #label;)
            };
        }
        let regions = &self.flow.regions;
        if (regions.binary_search_by_key(&block, |region| region[0].head())).is_ok() {
            let entry = self.entry(block);
            return self.dispatch(quote!(#entry));
        }
        self.jumps.forward.entry(block).or_insert(self.jumps.clock);
        let label = self.label(block);
        quote!(break #label;)
    }

    fn dispatch(&mut self, entry: TokenStream) -> TokenStream {
        self.jumps.dispatches = true;
        if self.flow.is_split {
            quote!(return Ok(#entry);)
        } else {
            quote!(next = #entry; continue 'dispatch;)
        }
    }

    /// The constant for the region that starts with `block`.
    pub(super) fn entry(&mut self, block: BlockId) -> Ident {
        constant(self.name(block))
    }

    fn label(&mut self, block: BlockId) -> Lifetime {
        Lifetime::new(&format!("'{}", self.name(block)), Span::call_site())
    }

    fn name(&mut self, id: BlockId) -> &Ident {
        let block = &self.flow.blocks[id];
        let fresh = || match block.label {
            Some(label) => self.names.fresh(label),
            None if id == 0 => self.names.fresh("start"),
            None => self.names.fresh(&format!("line{}", block.line.0)),
        };
        self.jumps.names.entry(id).or_insert_with(fresh)
    }
}
