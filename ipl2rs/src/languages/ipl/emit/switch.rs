//! `switch`, which is a `match` where its labels are constants.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use super::operand::{Operand, Repr};
use super::pieces::{LONGEST_IN_PLACE, runs};
use super::statements::{LONGEST_CHAIN, chain};
use crate::languages::common::number;
use crate::languages::ipl::ir::*;

/// A body, and the cases that start at it.
type Group<'a> = &'a [Case];

impl Writer<'_, '_> {
    pub(super) fn switch(&mut self, switch: &Switch) -> TokenStream {
        self.enter_label(switch.label);
        let mut before = TokenStream::new();
        let subject = self
            .expression(&switch.subject)
            .kept("subject", &mut before);
        let groups: Vec<Group> = switch
            .cases
            .split_inclusive(|case| !case.body.is_empty())
            .collect();
        let body = self.in_scope(switch.scope, |writer| {
            let patterns = writer.patterns(&subject, &groups);
            let falls = groups
                .iter()
                .rev()
                .skip(1)
                .any(|group| group[group.len() - 1].falls_through);
            let is_cut = writer.can_cut() && groups.len() > LONGEST_IN_PLACE;
            let indices = || (0..groups.len()).map(number);
            if let (Some(patterns), false) = (&patterns, falls || is_cut) {
                let bodies = groups.iter().map(|group| writer.arm(group, switch.label));
                return matching(
                    quote!(subject),
                    patterns.iter().cloned().zip(bodies),
                    quote!({}),
                );
            }
            let none = number(groups.len());
            let case = match patterns {
                Some(patterns) => {
                    let arms = patterns
                        .into_iter()
                        .zip(indices().map(|index| quote!(#index)));
                    matching(quote!(subject), arms, quote!(#none))
                }
                None => writer.first_match(&subject, &groups),
            };
            let bodies = if is_cut {
                writer.cases_in_pieces(&groups)
            } else if falls {
                writer.falling(&groups, 0)
            } else {
                let bodies = groups.iter().map(|group| writer.arm(group, switch.label));
                matching(
                    quote!(case),
                    indices().map(|index| quote!(#index)).zip(bodies),
                    quote!({}),
                )
            };
            quote!(let case: u32 = #case; #bodies)
        });
        let label = self.jumps.label(switch.label);
        quote!(#label { #before #body })
    }

    /// Runs the groups from the one that `case` names on. They are numbered from `start`.
    fn falling(&mut self, groups: &[Group], start: usize) -> TokenStream {
        let bodies = (groups.iter()).map(|group| self.inside_braces(&group[group.len() - 1].body));
        let indices = (start..).map(number);
        quote!(#(if case <= #indices { #bodies })*)
    }

    fn cases_in_pieces(&mut self, groups: &[Group]) -> TokenStream {
        let mut tokens = TokenStream::new();
        for run in runs(groups, |group| 1 + weight_of(&group[group.len() - 1].body)) {
            let end = number(run.start + run.items.len());
            let cases = self.write_run(&run, |writer| writer.falling(run.items, run.start));
            tokens.extend(quote!(if case < #end { #cases }));
        }
        tokens
    }

    /// The body of a case that does not fall through, so that its last `break` can go.
    fn arm(&mut self, group: Group, switch: Label) -> TokenStream {
        let body = match &group[group.len() - 1].body[..] {
            [body @ .., Statement::Break(label)] if *label == switch => body,
            body => body,
        };
        let body = self.inside_braces(body);
        quote!({ #body })
    }

    /// A pattern for each group, if the subject is an integer and the labels distinct constants.
    fn patterns(&mut self, subject: &Operand, groups: &[Group]) -> Option<Vec<TokenStream>> {
        let mut seen = BTreeSet::new();
        let mut pattern = |group: &Group| {
            let mut alternatives = Vec::new();
            for case in *group {
                let Some(label) = &case.label else {
                    return Some(quote!(_));
                };
                let operand = self.constant(label)?;
                match operand.constant {
                    Some(Constant::Int(int)) if seen.insert(int) => {
                        alternatives.push(operand.tokens)
                    }
                    _ => return None,
                }
            }
            Some(quote!(#(#alternatives)|*))
        };
        let patterns: Option<_> = groups.iter().map(&mut pattern).collect();
        patterns.filter(|_| subject.repr == Repr::Int)
    }

    /// Compares with each label in turn, and gives the number of the group.
    fn first_match(&mut self, subject: &Operand, groups: &[Group]) -> TokenStream {
        let (mut arms, mut otherwise) = (Vec::new(), groups.len());
        for (index, group) in groups.iter().enumerate() {
            for case in *group {
                let Some(label) = &case.label else {
                    otherwise = index;
                    continue;
                };
                let (label, index) = (self.expression(label), number(index));
                arms.push((
                    super::operators::equality(subject.clone(), label, true).tokens,
                    quote!(#index),
                ));
            }
        }
        let otherwise = number(otherwise);
        match arms.len() {
            0 => quote!(#otherwise),
            1..=LONGEST_IN_PLACE => chain(arms, quote!(#otherwise)),
            _ => {
                let searches = arms.chunks(LONGEST_CHAIN).map(|run| {
                    let (tests, indices): (Vec<_>, Vec<_>) = run.iter().cloned().unzip();
                    let search = quote!(#(if #tests { return Ok(Some(#indices)); })* Ok(None));
                    self.attempt(quote!(outlined(|| { #search })))
                });
                let arms = searches.map(|it| (quote!(let Some(case) = #it), quote!(case)));
                chain(arms.collect(), quote!(#otherwise))
            }
        }
    }
}

fn matching(
    subject: TokenStream,
    arms: impl Iterator<Item = (TokenStream, TokenStream)>,
    otherwise: TokenStream,
) -> TokenStream {
    let (patterns, bodies): (Vec<_>, Vec<_>) = arms.unzip();
    let has_default = patterns.last().is_some_and(|last| last.to_string() == "_");
    let otherwise = (!has_default).then(|| quote!(_ => #otherwise,));
    quote!(match #subject { #(#patterns => #bodies,)* #otherwise })
}
