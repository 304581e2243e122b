//! Blocks as functions, closures and labelled Rust blocks, and the `stop` that leaves them.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::names::scope_ident;
use super::stack::Operand;
use super::{Body, Emitter};
use crate::languages::common::number;
use crate::languages::isbpl::ir::{Access, Block, Function, Place, ScopeId};
use crate::languages::isbpl::syntax::literal::Literal;

/// The blocks that a jump can leave from the current place.
#[derive(Default)]
pub struct Exits {
    /// For each labelled block, the outermost first, whether anything jumps out of it.
    labels: Vec<bool>,
    /// Whether returning leaves one more.
    return_counts: bool,
}

fn label(depth: usize) -> Lifetime {
    Lifetime::new(&format!("'block{depth}"), Span::call_site())
}

impl Emitter<'_> {
    /// Adds a function, and gives its name. Unless it `is_called`, it runs as often as this place.
    pub(super) fn function(&mut self, function: &Function, is_called: bool) -> TokenStream {
        let is_top = function.id == self.program.top.id;
        let scope = self.body.scope;
        let body = Body {
            id: function.id,
            outer_depth: if is_top {
                0
            } else {
                self.program.scopes[scope].frame_depth
            },
            scope,
            is_called: is_called || self.body.is_called,
            in_loop: self.body.in_loop,
            line: self.body.line,
            ..Body::default()
        };
        let outer = std::mem::replace(&mut self.body, body);
        let position = self.functions.len();
        self.functions.push(TokenStream::new());
        let (ident, name) = (
            &self.idents.functions[function.id],
            &*self.program.function_names[function.id],
        );
        let signature = quote!(fn #ident(m: &mut Machine, outer: &Frame) -> Result<()>);
        self.functions[position] = if function.is_block {
            let closure = self.closure(&function.body);
            quote! {
                #signature {
                    let _line = m.begin_call()?;
                    let _outcome = #closure;
                    m.end_call(#name, _line, _outcome)
                }
            }
        } else {
            if !is_top {
                self.declare_locals(scope);
            }
            let locals = std::mem::take(&mut self.body.code);
            let code = self.statements(&function.body, Self::flush);
            quote!(#[inline(never)] #signature { #locals #code Ok(()) })
        };
        self.body = outer;
        quote!(#ident)
    }

    /// An expression that runs `block`, and gives the way it ended. Its user counts it against `stop`.
    pub(super) fn closure(&mut self, block: &Block) -> TokenStream {
        let exits = Exits {
            labels: Vec::new(),
            return_counts: true,
        };
        let outer = std::mem::replace(&mut self.body.exits, exits);
        self.body.told_line = None;
        let code = self.statements(block, Self::flush);
        self.body.exits = outer;
        let outcome = quote!((|| -> Result<()> { #code Ok(()) })());
        if !self.survey.tracks_frames {
            return outcome;
        }
        quote!({
            let _count = m.running();
            let _outcome = #outcome;
            m.leave(_count);
            _outcome
        })
    }

    /// The code of `block`, followed by what `finish` writes.
    fn statements(&mut self, block: &Block, finish: impl FnOnce(&mut Self)) -> TokenStream {
        let (scope, line) = (self.body.scope, self.body.line);
        let code = self.branch(|this| {
            if let Some(scope) = block.scope {
                this.open_scope(scope);
            }
            this.ops(&block.ops);
            finish(this);
        });
        (self.body.scope, self.body.line, self.body.told_line) = (scope, line, None);
        code
    }

    /// What `write` writes, for a path that not every run takes.
    pub(super) fn branch(&mut self, write: impl FnOnce(&mut Self)) -> TokenStream {
        self.end_chain();
        let (outer, told_line) = (std::mem::take(&mut self.body.code), self.body.told_line);
        write(self);
        self.flush();
        self.end_chain();
        self.body.told_line = told_line.filter(|_| told_line == self.body.told_line);
        std::mem::replace(&mut self.body.code, outer)
    }

    fn open_scope(&mut self, id: ScopeId) {
        let scope = &self.program.scopes[id];
        self.body.scope = id;
        let frame = self.frame(id);
        if let Some(size) = scope.frame_size.map(number) {
            let parent = self.frame_at(scope.frame_depth - 1);
            let names = scope.exposed.iter().map(|(name, binding)| {
                let (name, slot) = (&**name, &self.idents.slots[binding.slot]);
                match binding.access {
                    Access::Read => quote!((#name, Entry::Read(#slot))),
                    Access::Write => quote!((#name, Entry::Write(#slot))),
                    Access::Invoke | Access::Call(_) => quote!((#name, Entry::Run(#slot))),
                }
            });
            self.write(quote!(let #frame = &#parent.child(#size, &[#(#names),*]);));
        }
        self.declare_locals(id);
        if self.survey.tracks_frames {
            let scope = scope_ident(id);
            self.write(quote!(m.enter(&#scope, #frame);));
        }
    }

    fn declare_locals(&mut self, scope: ScopeId) {
        let slots = self.program.scopes[scope].slots.iter();
        let locals = slots
            .filter(|&&slot| self.program.slots[slot].place == Place::Local(self.body.id))
            .map(|&slot| &self.idents.slots[slot]);
        self.write(quote!(#(let mut #locals = Value::UNBOUND;)*));
    }

    pub(super) fn inline(&mut self, block: &Block) {
        self.flush();
        self.labelled(block, Self::flush);
    }

    fn labelled(&mut self, block: &Block, finish: impl FnOnce(&mut Self)) {
        self.body.exits.labels.push(false);
        let code = self.statements(block, finish);
        let label = label(self.body.exits.labels.len());
        let label = (self.body.exits.labels.pop() == Some(true)).then(|| quote!(#label:));
        if self.survey.tracks_frames && block.scope.is_some() {
            let count = self.temporary();
            self.write(quote! {
                let #count = m.running();
                #label { #code }
                m.leave(#count);
            });
        } else if label.is_some() || block.scope.is_some() {
            self.write(quote!(#label { #code }));
        } else {
            self.write(code);
        }
    }

    pub(super) fn conditional(&mut self, block: &Block) {
        let condition = self.take_truth();
        let code = self.branch(|this| this.inline(block));
        let code = without_braces(code);
        self.write(quote!(if #condition { #code }));
    }

    pub(super) fn repeat(&mut self, condition: &Block, body: &Block) {
        self.flush();
        let in_loop = std::mem::replace(&mut self.body.in_loop, true);
        self.body.told_line = None;
        let code = self.branch(|this| {
            let mut is_tested = false;
            this.labelled(condition, |this| {
                // Unless something jumps to the end of the block, its result need not be pushed.
                is_tested = this.body.exits.labels.last() == Some(&false)
                    && !this.survey.tracks_frames
                    && !this.body.held.is_empty();
                if is_tested {
                    this.break_unless_true();
                }
            });
            if !is_tested {
                this.break_unless_true();
            }
            this.inline(body);
        });
        self.body.in_loop = in_loop;
        self.write(quote!(loop { #code }));
    }

    fn break_unless_true(&mut self) {
        let condition = self.take_truth();
        self.write(quote!(if !#condition { break; }));
    }

    pub(super) fn stop(&mut self) {
        let count = self.take();
        self.flush();
        let jump = match count {
            Operand::Literal(Literal::Int(count @ 1..)) => self.jump(count as usize),
            _ => None,
        };
        match jump {
            Some(jump) => self.write(quote!(#jump;)),
            None => {
                self.met_escaping_stop = true;
                self.call(quote!(m.stop(#count)));
            }
        }
    }

    /// Leaves `count` blocks, if they are all within reach.
    fn jump(&mut self, count: usize) -> Option<TokenStream> {
        let Exits {
            labels,
            return_counts,
        } = &mut self.body.exits;
        let Some(position) = labels.len().checked_sub(count) else {
            return (*return_counts && count == labels.len() + 1).then(|| quote!(return Ok(())));
        };
        labels[position] = true;
        let label = label(position + 1);
        Some(quote!(break #label))
    }

    /// Whether a call from here must be ready to jump.
    pub(super) fn may_be_stopped(&self) -> bool {
        self.stops_escape && !self.body.exits.labels.is_empty()
    }

    /// Calls a function of the program.
    pub(super) fn call_function(&mut self, function: impl ToTokens, frame: TokenStream) {
        if self.is_fast() || self.may_be_stopped() {
            self.call(quote!(#function(m, #frame)));
        } else {
            self.step(quote!(call(#function, #frame)));
        }
    }

    /// Runs something that runs other blocks, which may stop those around this place.
    pub(super) fn call(&mut self, call: TokenStream) {
        let blocks = self.body.exits.labels.len();
        if !self.may_be_stopped() {
            return self.on_stack(call);
        }
        self.flush();
        self.tell_line();
        let jumps: Vec<_> = (1..=blocks).filter_map(|count| self.jump(count)).collect();
        let (counts, blocks) = ((1..=blocks).map(number), number(blocks));
        self.write(quote! {
            match #call.landing(m, #blocks)? {
                #(#counts => #jumps,)*
                _ => {}
            }
        });
    }
}

/// The inside of `code`, if that is just one Rust block.
fn without_braces(code: TokenStream) -> TokenStream {
    let mut trees = code.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(proc_macro2::TokenTree::Group(group)), None) => group.stream(),
        _ => code,
    }
}
