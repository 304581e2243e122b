//! Keeps the top of the stack in Rust variables, until code that cannot see them runs.

use ipl_rt::internal::facts::isbpl_vocabulary::{Effect, Word};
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

/// The operand as a literal, if others of its kind can be pushed along with it.
fn in_bulk(operand: &Operand) -> Option<&Literal> {
    match operand {
        Operand::Literal(literal @ (Literal::Int(_) | Literal::Text(_))) => Some(literal),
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

    /// Pops a value, and gives an expression for whether it is true.
    pub(super) fn take_truth(&mut self) -> TokenStream {
        if self.body.held.is_empty() && !self.is_fast() {
            self.tell_line();
            return quote!(m.pop_truth()?);
        }
        let value = self.take();
        self.flush();
        quote!(#value.is_true())
    }

    /// Moves all that is held to the machine's stack.
    pub(super) fn flush(&mut self) {
        let held = std::mem::take(&mut self.body.held);
        let kind = |operand: &Operand| in_bulk(operand).map(std::mem::discriminant);
        for run in held.chunk_by(|one, other| kind(one).is_some() && kind(one) == kind(other)) {
            let contents = run.iter().filter_map(in_bulk).map(content);
            match (in_bulk(&run[0]), run.len()) {
                (_, ..=MOST_HELD) if self.is_fast() => {
                    self.tell_line();
                    self.write(quote!(#(m.push(#run)?;)*));
                }
                (Some(Literal::Int(_)), 1) => self.step(quote!(int(#(#contents)*))),
                (Some(Literal::Int(_)), _) => self.step(quote!(ints(&[#(#contents),*]))),
                (Some(_), _) => self.step(quote!(texts(&[#(#contents),*]))),
                (None, _) => self.step(quote!(push(#(#run)*))),
            }
        }
    }

    pub(super) fn tell_line(&mut self) {
        if self.body.told_line.replace(self.body.line) != Some(self.body.line) {
            let line = Token::u32_unsuffixed(self.body.line);
            if self.is_fast() || self.body.steps.is_empty() {
                self.write(quote!(m.at(#line);));
            } else {
                self.step(quote!(at(#line)));
            }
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
            (Effect::Calls, _) if self.may_be_stopped() => self.call(quote!(words::#function(m))),
            _ if self.is_fast() => self.on_stack(quote!(words::#function(m))),
            _ => self.step(quote!(run(on_stack::#function))),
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
