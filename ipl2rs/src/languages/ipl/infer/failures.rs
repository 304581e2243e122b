//! Notes the operations that cannot succeed with the types that reach them.

use ipl_rt::internal::facts::{Parameter, Signature};

use super::search::Found;
use super::{Kinds, Object, Type, Walker};
use crate::languages::ipl::ir::*;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;
use crate::text::spelling;

const DESCRIPTIONS: [(Kinds, &str); 7] = [
    (Kinds::NUMBER, "a number"),
    (Kinds::BOOLEAN, "true or false"),
    (Kinds::TEXT, "a string"),
    (Kinds::ARRAY, "an array"),
    (Kinds::ENV, "an environment"),
    (Kinds::METHOD, "a method"),
    (Kinds::UNSET, "no value"),
];

/// Larger environments are not searched for a name that may have been meant.
const MOST_SUGGESTED: usize = 500;

/// `None` for null, which programs test for before they use a value.
pub(super) fn describe(value: Type) -> Option<&'static str> {
    let described = DESCRIPTIONS
        .iter()
        .find(|(kinds, _)| value.kinds.is(*kinds));
    described.map(|(_, description)| *description)
}

impl Walker<'_, '_> {
    /// Records or withdraws a warning for the current operation: a loop's first pass sees less.
    pub(super) fn doom(&mut self, span: Span, problem: Option<String>) {
        self.doom_with(span, problem, None);
    }

    fn doom_with(&mut self, span: Span, problem: Option<String>, help: Option<String>) {
        let Some(problem) = problem else {
            self.facts.doomed.remove(&(self.node, span));
            return;
        };
        let help = help.unwrap_or("the program stops if it gets here".into());
        let warning = Diagnostic::warning(span, problem).help(help);
        self.facts.doomed.insert((self.node, span), warning);
    }

    pub(super) fn expect(&mut self, value: Type, kinds: Kinds, wanted: &str, span: Span) {
        let found = describe(value).filter(|_| !value.kinds.may_be(kinds));
        self.doom(
            span,
            found.map(|found| format!("this must be {wanted}, but is always {found}")),
        );
    }

    pub(super) fn number(&mut self, value: Type, span: Span) -> Kinds {
        self.expect(value, Kinds::NUMBER, "a number", span);
        value.kinds & Kinds::NUMBER
    }

    /// `member` is `receivers.name`, which is about to be used.
    pub(super) fn expect_member(
        &mut self,
        member: &Expression,
        receivers: Type,
        name: Symbol,
        found: &Found,
    ) {
        let envs = self.world().envs_of(receivers);
        if envs.is_empty() || !found.hits.is_empty() {
            return self.doom(member.span, None);
        }
        let symbols = &self.program.symbols;
        let scopes = envs
            .iter()
            .filter_map(|&(_, scope)| self.program.scopes.get(scope));
        let known = (scopes
            .flat_map(|scope| &scope.variables)
            .take(MOST_SUGGESTED))
        .map(|&variable| &symbols[self.program.variables[variable].name]);
        let name = &symbols[name];
        let help = spelling::similar(name, known).map(|other| format!("did you mean `{other}`?"));
        let problem = format!("no environment that gets here has a member `{name}`");
        self.doom_with(member.span, Some(problem), help);
    }

    /// The lints count the arguments of a method that is called by its name.
    pub(super) fn expect_count(
        &mut self,
        call: &Expression,
        callee: &Expression,
        method: Type,
        given: usize,
    ) {
        let ExpressionKind::Member(_, name) = callee.kind else {
            return;
        };
        let counts = self
            .world()
            .objects_of(method)
            .into_iter()
            .map(|target| match target {
                Object::Method(function, _) => self.program.functions[function].parameters.len(),
                _ => given,
            });
        let counts: Vec<usize> = counts.collect();
        let takes = counts.first().filter(|_| !counts.contains(&given));
        let problem = takes.map(|&takes| {
            let (name, plural) = (
                &self.program.symbols[name],
                if takes == 1 { "" } else { "s" },
            );
            format!("`{name}` takes {takes} argument{plural}, but is given {given}")
        });
        self.doom(call.span, problem);
    }

    /// `signature` is that of the predefined method which the call surely runs, if there is one.
    pub(super) fn expect_arguments(
        &mut self,
        signature: Option<&Signature>,
        arguments: &[Expression],
        types: &[Type],
    ) {
        let parameters = signature.and_then(|it| it.parameters).unwrap_or_default();
        for (index, (argument, &value)) in arguments.iter().zip(types).enumerate() {
            match parameters.get(index) {
                Some(Parameter::Int | Parameter::Float) => _ = self.number(value, argument.span),
                _ => self.doom(argument.span, None),
            }
        }
    }
}
