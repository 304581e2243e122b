//! Tab IPL to Rust: a variable is an `i32`, and a loop is a loop.
//!
//! ```text
//! while i < n            while i < n {
//!     a[i] = i * i           a.set(i, i.wrapping_mul(i)).at(2)?;
//!     i = i + 1              i = i.wrapping_add(1);
//!                        }
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::ast::*;
use super::storage::Storage;
use crate::languages::common::parts::{self, Parts, WHOLE_WEIGHT};
use crate::languages::common::{Line, number};

pub fn program(program: &Program) -> TokenStream {
    let is_split = weight(&program.body) > WHOLE_WEIGHT;
    let mut storage = if is_split {
        Storage::in_slots(&program.names)
    } else {
        Storage::in_locals(&program.names)
    };
    let mut emitter = Emitter {
        places: std::mem::take(&mut storage.places),
        parts: is_split.then(Parts::default),
        depth: 0,
        outside: 0,
        jumps: BTreeSet::new(),
        line: Line::default(),
        uses_random: false,
    };
    let body = emitter.block(&program.body);
    let Storage { items, setup, .. } = storage;
    let random = if is_split {
        Some(quote!(let random = &mut Random::seeded();))
    } else {
        (emitter.uses_random).then(|| quote!(let mut random = Random::seeded();))
    };
    let parts = emitter.parts.map(|parts| parts.items);
    quote! {
        pub fn program() -> Result<()> {
            #setup
            #random
            #body
            Ok(())
        }
        #parts
        #items
    }
}

struct Emitter {
    places: Vec<TokenStream>,
    /// `None` if the program is one function.
    parts: Option<Parts>,
    /// How many loops enclose the current statement.
    depth: usize,
    /// How many of those are in callers of the current part.
    outside: usize,
    /// Those that were emitted for loops that are still open.
    jumps: BTreeSet<Jump>,
    line: Line,
    uses_random: bool,
}

impl Emitter {
    fn block(&mut self, block: &[Statement]) -> TokenStream {
        match parts::runs(block, |statement| statement.weight) {
            Some(runs) if self.parts.is_some() => {
                runs.into_iter().map(|run| self.part(run)).collect()
            }
            _ => block.iter().map(|each| self.statement(each)).collect(),
        }
    }

    /// Moves `run` to a function, which hands the jumps that leave it back to its caller.
    fn part(&mut self, run: &[Statement]) -> TokenStream {
        let outside = std::mem::replace(&mut self.outside, self.depth);
        let earlier_jumps = std::mem::take(&mut self.jumps);
        let body = self.block(run);
        self.outside = outside;
        let leaving = std::mem::replace(&mut self.jumps, earlier_jumps);
        let name = self.parts.get_or_insert_default().add(
            quote!(ints: &mut Ints, arrays: &mut Arrays, random: &mut Random),
            quote!(Flow),
            quote!(#body Ok(Flow::Next)),
        );
        let call = quote!(#name(ints, arrays, random)?);
        if leaving.is_empty() {
            return quote!(#call;);
        }
        let arms = leaving.into_iter().map(|jump| {
            let (flow, jump) = (flow(jump), self.jump(jump));
            quote!(#flow => #jump,)
        });
        quote!(match #call { #(#arms)* _ => {} })
    }

    fn statement(&mut self, statement: &Statement) -> TokenStream {
        let line = statement.line;
        self.line = line;
        let call = match &statement.action {
            Action::Assign(target, source) => return self.assignment(target, source),
            Action::While(condition, body) => return self.while_loop(condition, body),
            Action::If(condition, then, otherwise) => {
                let (condition, then) = (self.condition(condition), self.block(then));
                let otherwise = (!otherwise.is_empty()).then(|| self.block(otherwise));
                let otherwise = otherwise.map(|block| quote!(else { #block }));
                return quote!(if #condition { #then } #otherwise);
            }
            Action::Jump(jump) => {
                let jump = self.jump(*jump);
                return quote!(#jump;);
            }
            Action::Write(None) => quote!(rt::write_space()),
            Action::WriteLine(None) => quote!(rt::writeln_empty()),
            Action::Write(Some(value)) => self.call(quote!(rt::write), value),
            Action::WriteLine(Some(value)) => self.call(quote!(rt::writeln), value),
            Action::New(array, size) => {
                let array = &self.places[*array];
                self.call(quote!(#array.allocate), size)
            }
            Action::Free(array) => {
                let array = &self.places[*array];
                quote!(#array.free())
            }
        };
        let call = line.attempt(call);
        quote!(#call;)
    }

    fn while_loop(&mut self, condition: &Condition, body: &[Statement]) -> TokenStream {
        let header = match condition {
            Condition(Value::Number(left), Comparison::Equal, Value::Number(right))
                if left == right =>
            {
                quote!(loop)
            }
            _ => {
                let condition = self.condition(condition);
                quote!(while #condition)
            }
        };
        self.depth += 1;
        let (depth, body) = (self.depth, self.block(body));
        self.depth -= 1;
        let targeted = [true, false].map(|is_break| self.jumps.remove(&Jump { depth, is_break }));
        let label = targeted.contains(&true).then(|| label(depth)).into_iter();
        quote!(#(#label:)* #header { #body })
    }

    fn jump(&mut self, jump: Jump) -> TokenStream {
        self.jumps.insert(jump);
        let (label, flow) = (label(jump.depth), flow(jump));
        if jump.depth <= self.outside {
            quote!(return Ok(#flow))
        } else if jump.is_break {
            quote!(break #label)
        } else {
            quote!(continue #label)
        }
    }

    fn assignment(&mut self, target: &Place, source: &Source) -> TokenStream {
        self.uses_random |= matches!(source, Source::Random);
        let value = self.source(source);
        let (array, index) = match target {
            Place::Variable(variable) => {
                let variable = &self.places[*variable];
                return quote!(#variable = #value;);
            }
            Place::Element(array, index) => (&self.places[*array], &**index),
        };
        let position = self.value(index);
        let set = |value| self.line.attempt(quote!(#array.set(#position, #value)));
        // In `a[b[i]] = 1 / 0`, the division must fail before the index can.
        if let Value::Place(Place::Element(..)) = index {
            let set = set(quote!(value));
            return quote!({ let value = #value; #set; });
        }
        let set = set(value);
        quote!(#set;)
    }

    fn source(&self, source: &Source) -> TokenStream {
        self.line.attempt(match source {
            Source::Value(value) => return self.value(value),
            Source::Arithmetic(left, operator, right) => {
                return self.arithmetic(left, *operator, right);
            }
            Source::Random => return quote!(random.draw()),
            Source::ArgumentCount => return quote!(rt::argument_count()),
            Source::Read => quote!(rt::read()),
            Source::Argument(index) => self.call(quote!(rt::argument), index),
            Source::Size(array) => {
                let array = &self.places[*array];
                quote!(#array.size())
            }
        })
    }

    fn arithmetic(&self, left: &Value, operator: Operator, right: &Value) -> TokenStream {
        let left = match left {
            Value::Number(number) => Literal::i32_suffixed(*number).into_token_stream(),
            Value::Place(_) => self.value(left),
        };
        let right = self.value(right);
        match operator {
            Operator::Add => quote!(#left.wrapping_add(#right)),
            Operator::Subtract => quote!(#left.wrapping_sub(#right)),
            Operator::Multiply => quote!(#left.wrapping_mul(#right)),
            Operator::Divide => self.line.attempt(quote!(rt::divide(#left, #right))),
            Operator::Remainder => self.line.attempt(quote!(rt::remainder(#left, #right))),
        }
    }

    fn condition(&self, Condition(left, comparison, right): &Condition) -> TokenStream {
        let (left, right) = (self.value(left), self.value(right));
        match comparison {
            Comparison::Equal => quote!(#left == #right),
            Comparison::NotEqual => quote!(#left != #right),
            Comparison::Less => quote!(#left < #right),
            Comparison::LessOrEqual => quote!(#left <= #right),
            Comparison::Greater => quote!(#left > #right),
            Comparison::GreaterOrEqual => quote!(#left >= #right),
        }
    }

    fn value(&self, value: &Value) -> TokenStream {
        match value {
            Value::Number(number) => Literal::i32_unsuffixed(*number).into_token_stream(),
            Value::Place(Place::Variable(variable)) => self.places[*variable].clone(),
            Value::Place(Place::Element(array, index)) => {
                let array = &self.places[*array];
                self.line.attempt(self.call(quote!(#array.get), index))
            }
        }
    }

    fn call(&self, function: TokenStream, argument: &Value) -> TokenStream {
        let argument = self.value(argument);
        quote!(#function(#argument))
    }
}

fn label(depth: usize) -> Lifetime {
    Lifetime::new(&format!("'loop{depth}"), Span::call_site())
}

fn flow(jump: Jump) -> TokenStream {
    let depth = number(jump.depth);
    if jump.is_break {
        quote!(Flow::Break(#depth))
    } else {
        quote!(Flow::Continue(#depth))
    }
}
