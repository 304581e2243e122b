//! Keeps the top of the stack in Rust variables, until code that cannot see them runs.

use ipl_rt::languages::isbpl_vocabulary::{Effect, Word};
use proc_macro2::{Ident, Literal as Token, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Emitter;
use crate::languages::isbpl::syntax::literal::Literal;

/// Each operation that can fail has to say what becomes of all that are held.
const MOST_HELD: usize = 6;

#[derive(Clone)]
pub enum Operand {
    Literal(Literal),
    Temporary(Ident),
}

impl ToTokens for Operand {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Operand::Temporary(ident) => quote!(#ident),
            Operand::Literal(literal) => {
                let content = content(literal);
                match literal {
                    Literal::Int(_) => quote!(Value::int(#content)),
                    Literal::Long(_) => quote!(Value::long(#content)),
                    Literal::Float(_) => quote!(Value::float(#content)),
                    Literal::Text(_) => quote!(Value::text(#content)),
                    Literal::Null => quote!(Value::NULL),
                }
            }
        });
    }
}

fn content(literal: &Literal) -> TokenStream {
    match *literal {
        Literal::Int(int) => Token::i32_unsuffixed(int).into_token_stream(),
        Literal::Long(long) => Token::i64_unsuffixed(long).into_token_stream(),
        Literal::Float(f32::INFINITY) => quote!(f32::INFINITY),
        Literal::Float(f32::NEG_INFINITY) => quote!(f32::NEG_INFINITY),
        Literal::Float(float) if float.is_nan() => quote!(f32::NAN),
        Literal::Float(float) => Token::f32_unsuffixed(float).into_token_stream(),
        Literal::Text(ref text) => Token::string(text).into_token_stream(),
        Literal::Null => TokenStream::new(),
    }
}

/// The method that pushes several literals like this one, and this one as it takes it.
fn in_bulk(operand: &Operand) -> Option<(&'static str, &Literal)> {
    match operand {
        Operand::Literal(literal @ Literal::Int(_)) => Some(("push_ints", literal)),
        Operand::Literal(literal @ Literal::Text(_)) => Some(("push_texts", literal)),
        _ => None,
    }
}

impl Emitter<'_> {
    pub(super) fn temporary(&mut self) -> Ident {
        self.body.temporaries += 1;
        format_ident!("_{}", self.body.temporaries)
    }

    /// Pushes the value of an expression that cannot fail.
    pub(super) fn give(&mut self, value: TokenStream) {
        self.limit_held();
        let ident = self.temporary();
        self.write(quote!(let #ident = #value;));
        self.body.held.push(Operand::Temporary(ident));
    }

    pub(super) fn take(&mut self) -> Operand {
        self.body.held.pop().unwrap_or_else(|| {
            let ident = self.temporary();
            self.tell_line();
            self.write(quote!(let #ident = m.pop()?;));
            Operand::Temporary(ident)
        })
    }

    fn limit_held(&mut self) {
        if self.body.held.len() >= MOST_HELD {
            self.flush();
        }
    }

    /// Moves all that is held to the machine's stack.
    pub(super) fn flush(&mut self) {
        let held = std::mem::take(&mut self.body.held);
        let method = |operand| in_bulk(operand).map(|(method, _)| method);
        for run in
            held.chunk_by(|one, other| in_bulk(one).map(|b| b.0) == in_bulk(other).map(|b| b.0))
        {
            self.tell_line();
            self.write(match method(&run[0]) {
                Some(method) if run.len() > 2 || !self.is_fast() => {
                    let method = format_ident!("{method}");
                    let contents = run
                        .iter()
                        .filter_map(in_bulk)
                        .map(|(_, literal)| content(literal));
                    quote!(m.#method(&[#(#contents),*])?;)
                }
                _ if self.is_fast() => quote!(#(m.push(#run)?;)*),
                _ => quote!(#(m.put(#run)?;)*),
            });
        }
    }

    pub(super) fn tell_line(&mut self) {
        if self.body.told_line.replace(self.body.line) != Some(self.body.line) {
            let line = Token::u32_unsuffixed(self.body.line);
            self.write(quote!(m.at(#line);));
        }
    }

    /// Prepares for an operation that may fail while values are held. If a handler may need
    /// those, this gives the statement that leaves with them on the stack.
    pub(super) fn spill(&mut self) -> Option<TokenStream> {
        self.limit_held();
        self.tell_line();
        let held = &self.body.held;
        (self.survey.handles_errors && !held.is_empty())
            .then(|| quote!(return Err(m.spill([#(#held),*]));))
    }

    pub(super) fn library(&mut self, word: &Word) {
        let function = format_ident!("{}", word.function);
        let can_take = self.is_fast() || !self.body.held.is_empty();
        match (word.effect, word.function) {
            (Effect::Constant(id), _) => self.body.held.push(Operand::Literal(Literal::Int(id))),
            (_, "null") => self.body.held.push(Operand::Literal(Literal::Null)),
            (_, "nothing") => {}
            (_, "pop") if can_take => {
                if let Operand::Temporary(ident) = self.take() {
                    self.write(quote!(drop(#ident);));
                }
            }
            (_, "dup") if self.is_fast() => self.dup(),
            (_, "swap") if self.is_fast() => {
                let swapped = [self.take(), self.take()];
                self.body.held.extend(swapped);
            }
            (Effect::Fixed { inputs, outputs }, _) if self.is_fast() => {
                self.fixed(&function, inputs, outputs > 0);
            }
            (Effect::Calls, _) => self.call(quote!(words::#function(m))),
            _ => self.on_stack(quote!(on_stack::#function(m))),
        }
    }

    fn dup(&mut self) {
        let (original, copy) = (self.temporary(), self.temporary());
        let value = self.take();
        self.limit_held();
        self.write(quote! {
            let #original = #value;
            let #copy = #original.clone();
        });
        self.body
            .held
            .extend([original, copy].map(Operand::Temporary));
    }

    fn fixed(&mut self, function: &Ident, inputs: usize, has_result: bool) {
        let mut operands: Vec<Operand> = (0..inputs).map(|_| self.take()).collect();
        operands.reverse();
        let call = quote!(words::#function(m #(, #operands)*));
        let result = has_result.then(|| self.temporary());
        let statement = match (&result, self.spill()) {
            (Some(result), Some(spill)) => quote!(let Ok(#result) = #call else { #spill };),
            (Some(result), None) => quote!(let #result = #call?;),
            (None, Some(spill)) => quote!(if #call.is_err() { #spill }),
            (None, None) => quote!(#call?;),
        };
        self.write(statement);
        self.body.held.extend(result.map(Operand::Temporary));
    }

    /// Runs something that works on the machine's stack.
    pub(super) fn on_stack(&mut self, operation: TokenStream) {
        self.flush();
        self.tell_line();
        self.write(quote!(#operation?;));
    }
}
