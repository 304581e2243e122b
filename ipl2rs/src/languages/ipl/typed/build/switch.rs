//! `switch`, which is a `match` where its labels are constants.

use std::collections::BTreeSet;

use super::expressions::logical;
use super::operators::{Operand, equality};
use super::statements::{LONGEST_CHAIN, when, whole};
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{Expr, Op, Origin, Pattern};

/// With more groups than this, they are a list of statements, which can be cut into pieces.
const MOST_ARMS: usize = 128;

/// A body, and the labels that lead to it.
struct Group {
    labels: Vec<Operand>,
    is_default: bool,
    body: Expr,
}

impl Builder<'_> {
    pub(super) fn switch(&mut self, switch: &Switch) -> Expr {
        let mut steps = Steps::new();
        let subject = self.operand(&switch.subject);
        let subject = match switch
            .cases
            .iter()
            .flat_map(|it| &it.label)
            .any(|it| it.has_assignments)
        {
            true => self.keep(subject, "subject", &mut steps),
            false => self.keep_briefly(subject, "subject", &mut steps),
        };
        let subject = (subject, self.kinds(&switch.subject));
        self.open_scope(switch.scope, Vec::new(), &mut steps);
        self.make_env(&mut steps);
        let runs: Vec<&[Case]> = switch
            .cases
            .split_inclusive(|case| !case.body.is_empty())
            .collect();
        let falls = runs.len() > MOST_ARMS
            || runs
                .iter()
                .rev()
                .skip(1)
                .any(|run| run[run.len() - 1].falls_through);
        let groups: Vec<Group> = runs.iter().map(|run| self.group(run)).collect();
        let patterns = self.patterns(&subject.0, &groups);
        let body = match patterns {
            _ if falls => self.falling(subject, groups, patterns),
            Some(patterns) => matching(
                subject.0,
                patterns,
                groups.into_iter().map(|it| it.body),
                Expr::default(),
            ),
            None => {
                let (mut arms, mut otherwise) = (Vec::new(), Expr::default());
                for group in groups {
                    let tests = tests(&subject, group.labels);
                    match group.is_default {
                        true => otherwise = group.body.after(tests.into_iter().collect()),
                        false => arms.extend(tests.map(|test| (test, group.body))),
                    }
                }
                self.if_chain(arms, otherwise)
            }
        };
        steps.extend(self.scopes.pop().into_iter().flat_map(|it| it.started));
        steps.push(Expr::statement(
            Op::Labelled(whole(switch.label)),
            [Expr::statements([body])],
        ));
        Expr::statements(steps)
    }

    fn group(&mut self, cases: &[Case]) -> Group {
        Group {
            labels: cases
                .iter()
                .flat_map(|it| &it.label)
                .map(|it| (self.operand(it), self.kinds(it)))
                .collect(),
            is_default: cases.iter().any(|it| it.label.is_none()),
            body: self.statements(&cases[cases.len() - 1].body),
        }
    }

    /// The patterns of each group, if the subject is an integer and the labels distinct constants.
    fn patterns(&self, subject: &Expr, groups: &[Group]) -> Option<Vec<Vec<Pattern>>> {
        let mut seen = BTreeSet::new();
        let mut pattern = |(label, _): &Operand| match (self.constant_of(label)?, &label.op) {
            (Constant::Int(int), _) if !seen.insert(int) => None,
            (Constant::Int(_), Op::Item(item)) => Some(Pattern::Item(*item)),
            (Constant::Int(int), _) => Some(Pattern::Int(int)),
            _ => None,
        };
        let patterns = groups.iter().map(|group| {
            let patterns: Vec<Pattern> = group
                .labels
                .iter()
                .map(&mut pattern)
                .collect::<Option<_>>()?;
            Some(if group.is_default {
                Vec::new()
            } else {
                patterns
            })
        });
        patterns
            .collect::<Option<_>>()
            .filter(|_| subject.ty == Ty::Int)
    }

    /// Finds the number of the first group to run, and runs all from there on.
    fn falling(
        &mut self,
        subject: Operand,
        mut groups: Vec<Group>,
        patterns: Option<Vec<Vec<Pattern>>>,
    ) -> Expr {
        let (mut steps, number) = (Steps::new(), |index: usize| Expr::int(index as i32));
        let none = number(
            groups
                .iter()
                .position(|it| it.is_default)
                .unwrap_or(groups.len()),
        );
        let case = self.function.new_local("case", Ty::Int, Origin::Variable);
        let is = |symbol, index: Expr| {
            Expr::leaf(Op::Local(case), Ty::Int).infix(symbol, index.bare(), Ty::Bool)
        };
        if let Some(patterns) = patterns {
            let first = matching(subject.0, patterns, (0..groups.len()).map(number), none);
            steps.push(Expr::statement(Op::Let(case), [first]));
        } else {
            let arm = |(index, group): (usize, &mut Group)| {
                Some([
                    tests(&subject, std::mem::take(&mut group.labels))?,
                    number(index),
                ])
            };
            let arms: Vec<[Expr; 2]> = groups.iter_mut().enumerate().filter_map(arm).collect();
            let search = |run: &[[Expr; 2]]| {
                Expr::new(Op::If, [run.concat(), vec![none.clone()]].concat(), Ty::Int)
            };
            let mut searches = arms.chunks(LONGEST_CHAIN).map(search);
            steps.push(Expr::statement(
                Op::Let(case),
                [searches.next().unwrap_or(none.clone())],
            ));
            steps.extend(searches.map(|it| {
                when(
                    is("==", none.clone()),
                    Expr::statement(Op::Assign(case), [it]),
                )
            }));
        }
        let is_long = groups.len() > MOST_ARMS;
        for (start, run) in (0..)
            .step_by(LONGEST_CHAIN)
            .zip(groups.chunks_mut(LONGEST_CHAIN))
        {
            let test = is("<", number(start + run.len()));
            let bodies = (start..)
                .zip(run)
                .map(|(index, it)| when(is("<=", number(index)), std::mem::take(&mut it.body)));
            let run = Expr::statements(bodies.collect::<Steps>());
            steps.push(if is_long { when(test, run) } else { run });
        }
        Expr::statements(steps)
    }
}

/// Whether the subject equals any of the labels, if there are some.
fn tests(subject: &Operand, labels: Vec<Operand>) -> Option<Expr> {
    let tests: Vec<Expr> = labels
        .into_iter()
        .map(|label| equality(subject.clone(), label))
        .collect();
    (!tests.is_empty()).then(|| logical(tests, "||"))
}

fn matching(
    subject: Expr,
    mut patterns: Vec<Vec<Pattern>>,
    bodies: impl Iterator<Item = Expr>,
    otherwise: Expr,
) -> Expr {
    let (ty, mut operands) = (otherwise.ty.clone(), vec![subject]);
    operands.extend(bodies);
    if patterns.last().is_none_or(|last| !last.is_empty()) {
        patterns.push(Vec::new());
        operands.push(otherwise);
    }
    Expr::new(Op::Match(patterns), operands, ty)
}
