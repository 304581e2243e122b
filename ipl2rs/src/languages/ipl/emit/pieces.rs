//! Writes a long function in pieces, since rustc's time and memory grow with the square of a
//! function's length. Each piece is a closure, so it reaches the same locals as the code around it.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use super::operand::{Operand, Repr};
use crate::languages::common::number;
use crate::languages::ipl::ir::*;

/// A function up to this weight stays whole, so that all its locals can be in registers.
const HEAVIEST_WHOLE: usize = 2000;
const HEAVIEST_PIECE: usize = 300;
/// For less than this, a closure is as much code as it saves.
const LIGHTEST_PIECE: usize = 12;
/// A list of more operands, labels or cases than this is cut up too.
pub const LONGEST_IN_PLACE: usize = 128;

/// A way out of a piece, other than its end.
#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Break(Label),
    Continue(Label),
    Return,
    /// One arm of a long `else if` has run.
    EndChain,
}

/// Statements, arms or cases that are written together.
pub struct Run<'t, T> {
    pub start: usize,
    pub items: &'t [T],
    is_piece: bool,
}

/// An item that is too heavy by itself is no piece, so that the lists inside it can be cut up.
pub fn runs<T>(items: &[T], weigh: impl Fn(&T) -> usize) -> Vec<Run<'_, T>> {
    let (mut runs, mut start) = (Vec::new(), 0);
    while start < items.len() {
        let (mut count, mut weight) = (0, 0);
        for more in items[start..].iter().map(&weigh) {
            if weight + more > HEAVIEST_PIECE {
                break;
            }
            (count, weight) = (count + 1, weight + more);
        }
        let items = &items[start..start + count.max(1)];
        runs.push(Run {
            start,
            items,
            is_piece: weight >= LIGHTEST_PIECE,
        });
        start += items.len();
    }
    runs
}

/// What a long function needs.
pub struct Pieces {
    last_uses: BTreeMap<VariableId, Node>,
    open: Option<Piece>,
}

#[derive(Default)]
struct Piece {
    /// The loops and switches inside it.
    labels: BTreeSet<Label>,
    /// The closure gives 0 at its end, 1 for the first of these, and so on.
    exits: Vec<Exit>,
}

impl Writer<'_, '_> {
    /// To be called with all that the Rust function will hold.
    pub(super) fn prepare_pieces(&mut self, statements: &[Statement]) {
        let in_place = (statements.iter()).filter(|it| !matches!(it, Statement::Part(_)));
        let is_long = in_place.map(Statement::weight).sum::<usize>() > HEAVIEST_WHOLE;
        self.pieces = is_long.then(|| Pieces {
            last_uses: self.body.last_uses(),
            open: None,
        });
    }

    fn open_piece(&mut self) -> Option<&mut Piece> {
        self.pieces.as_mut()?.open.as_mut()
    }

    /// Whether what is written next may be cut into pieces.
    pub(super) fn can_cut(&self) -> bool {
        (self.pieces.as_ref()).is_some_and(|pieces| pieces.open.is_none())
    }

    pub(super) fn statements(&mut self, statements: &[Statement]) -> TokenStream {
        if !self.can_cut() {
            return self.in_place(statements);
        }
        let write = |run: Run<Statement>| {
            if !run.is_piece {
                return self.in_place(run.items);
            }
            let (outliving, private) = self.declared_in(run.items);
            let mut tokens: TokenStream = (outliving.iter())
                .map(|&id| self.new_local(id, None))
                .collect();
            tokens.extend(self.piece(|writer| writer.in_place(run.items)));
            self.locals.retain(|id, _| !private.contains(id));
            tokens
        };
        runs(statements, Statement::weight)
            .into_iter()
            .map(write)
            .collect()
    }

    /// What `write` gives, as a piece if `run` is one.
    pub(super) fn write_run<T>(
        &mut self,
        run: &Run<T>,
        write: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        if run.is_piece {
            self.piece(write)
        } else {
            write(self)
        }
    }

    fn piece(&mut self, write: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        self.pieces.as_mut().expect("it is long").open = Some(Piece::default());
        let body = write(self);
        let piece = self.pieces.as_mut().and_then(|pieces| pieces.open.take());
        let exits = piece.unwrap_or_default().exits;
        if exits.is_empty() {
            let call = self.attempt(quote!(outlined(|| { #body Ok(()) })));
            return quote!(#call;);
        }
        let (repr, placeholder) = (self.result, self.result.placeholder());
        let returned = (exits.contains(&Exit::Return))
            .then(|| quote!(let mut returned: #repr = #placeholder;));
        let call = self.attempt(quote!(outlined(|| { #body Ok(0) })));
        let numbers = (1..=exits.len()).map(number);
        let jumps: Vec<TokenStream> = exits.into_iter().map(|exit| self.leave_by(exit)).collect();
        quote!(#returned match #call { #(#numbers => { #jumps })* _ => {} })
    }

    /// The new Rust locals of `statements`: those that later code uses, and the others.
    fn declared_in(
        &self,
        statements: &[Statement],
    ) -> (BTreeSet<VariableId>, BTreeSet<VariableId>) {
        let end = statements.iter().map(Statement::last_node).max();
        let declared = statements.iter().filter_map(|it| match it {
            Statement::Declare(declaration) => declaration.variable,
            _ => None,
        });
        let last_use = |id: &VariableId| self.pieces.as_ref()?.last_uses.get(id).copied();
        // `return this` makes a struct of a constructor's locals.
        let is_constructor = self.body.unboxed.constructs.is_some();
        declared
            .filter(|id| self.body.locals.contains_key(id) && !self.locals.contains_key(id))
            .partition(|id| is_constructor || last_use(id) > end)
    }

    pub(super) fn enter_label(&mut self, label: Label) {
        self.open_piece().map(|piece| piece.labels.insert(label));
    }

    /// A jump, which may have to end the current piece first.
    pub(super) fn leave_by(&mut self, exit: Exit) -> TokenStream {
        let is_left = |piece: &&mut Piece| match exit {
            Exit::Break(label) | Exit::Continue(label) => !piece.labels.contains(&label),
            Exit::Return | Exit::EndChain => true,
        };
        if let Some(piece) = self.open_piece().filter(is_left) {
            if !piece.exits.contains(&exit) {
                piece.exits.push(exit);
            }
            let earlier = piece.exits.iter().take_while(|&&other| other != exit);
            let exit = number(earlier.count() + 1);
            return quote!(return Ok(#exit););
        }
        match exit {
            Exit::Break(label) => self.jumps.leave(label),
            Exit::Continue(label) => self.jumps.go_on(label),
            Exit::Return => quote!(return Ok(returned);),
            Exit::EndChain => quote!(break 'chain;),
        }
    }

    /// `return`, if it is inside a piece. A closure must not move the function's locals.
    pub(super) fn return_from_piece(&mut self, value: Option<&Expression>) -> Option<TokenStream> {
        self.open_piece()?;
        let store = match (value, self.result) {
            (_, Repr::Nothing) => value.map(|value| self.effect(value)),
            (Some(value), repr) => {
                let value = self.expression_for(value, Some(repr)).into(repr).owned();
                Some(quote!(returned = #value;))
            }
            (None, repr) => (repr == Repr::Value).then(|| quote!(returned = Value::UNSET;)),
        };
        let exit = self.leave_by(Exit::Return);
        Some(quote!(#store #exit))
    }

    /// Computes `operand` in a closure.
    pub(super) fn outlined(&mut self, operand: Operand) -> Operand {
        let (repr, kinds, value) = (operand.repr, operand.kinds, operand.owned());
        let call = self.attempt(quote!(outlined(|| Ok(#value))));
        Operand {
            kinds,
            ..Operand::new(call, repr)
        }
    }
}
