//! Assignments that only lengthen a string.

use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use super::assignments::{Assignment, Target};
use super::operand::{Operand, Repr};
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::Access;

impl Writer<'_, '_> {
    /// `s = s + x` and `s = appendChar(s, c)`. The target lets go of its string first, so that
    /// the string can grow where it lies.
    pub(super) fn grow_text(
        &mut self,
        assignment: &mut Assignment,
        value: &Expression,
    ) -> Option<(TokenStream, Option<Operand>)> {
        let (first, more): (&Expression, Vec<(&Expression, Option<Line>)>) = match &value.kind {
            ExpressionKind::Chain(first, rest)
                if rest.len() <= 16 && rest.iter().all(|it| it.operator == BinaryOperator::Add) =>
            {
                (
                    first,
                    rest.iter().map(|it| (&it.operand, Some(it.line))).collect(),
                )
            }
            ExpressionKind::Call(callee, arguments) => {
                match (self.body.access(callee.node), &arguments[..]) {
                    (Access::Predefined(method), [text, unit])
                        if method.name == "appendChar" && self.value_kinds(unit).is(Kinds::INT) =>
                    {
                        (text, vec![(unit, None)])
                    }
                    _ => return None,
                }
            }
            _ => return None,
        };
        // The text of an array or an environment could change before it is taken.
        let is_plain = |it: &Expression| {
            self.value_kinds(it)
                .is(Kinds::ANY_VALUE - Kinds::ARRAY - Kinds::ENV)
        };
        let may_create = self.program.creates_names
            && matches!(self.body.access(assignment.target.node), Access::Dynamic)
            && !matches!(assignment.target.kind, ExpressionKind::Index(..));
        let applies = !may_create
            && looks_alike(assignment.target, first)
            && self.value_kinds(first).is(Kinds::TEXT)
            && more.iter().all(|(it, _)| is_plain(it));
        if !applies {
            return None;
        }
        let Target::Existing(place) =
            self.target(assignment, std::slice::from_ref(value), true, false)
        else {
            return None;
        };
        let statements = &mut assignment.statements;
        let mut text = self.expression(first).kept("old_value", statements).moved();
        let mut keep = |&(it, line): &(&Expression, _)| {
            let name = self.fresh("piece").to_string();
            (self.expression(it).kept(&name, statements), line)
        };
        let pieces: Vec<(Operand, Option<Line>)> = more.iter().map(&mut keep).collect();
        let empty = self.text("");
        let release = self.store(assignment, Target::Existing(place.clone()), empty);
        assignment.statements.extend(release);
        for (piece, line) in pieces {
            text = match line {
                Some(line) => self.binary(BinaryOperator::Add, text, piece, line),
                None => {
                    let (text, unit, line) =
                        (text.tokens, piece.into(Repr::Int).tokens, value.line);
                    Operand::value(
                        self.attempt(quote!(library::append_char(#text, #unit).at(#line))),
                        Kinds::TEXT,
                    )
                }
            };
        }
        Some(self.finish(assignment, Target::Existing(place), text))
    }
}

/// Whether both probably name the same place.
fn looks_alike(first: &Expression, second: &Expression) -> bool {
    use ExpressionKind::{Index, Member, Name};
    match (&first.kind, &second.kind) {
        (Name(first), Name(second)) | (Member(_, first), Member(_, second)) => first == second,
        (Index(first, _), Index(second, _)) => looks_alike(first, second),
        _ => false,
    }
}
