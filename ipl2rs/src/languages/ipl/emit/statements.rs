//! Statements, other than loops and `switch`.

use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use super::operand::Operand;
use super::pieces::{Exit, runs};
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::*;

/// To rustc, each `else if` is one level deeper.
pub const LONGEST_CHAIN: usize = 32;

impl Writer<'_, '_> {
    pub(super) fn in_place(&mut self, statements: &[Statement]) -> TokenStream {
        statements.iter().map(|it| self.statement(it)).collect()
    }

    /// The same, for a place that has braces of its own.
    pub(super) fn inside_braces(&mut self, statements: &[Statement]) -> TokenStream {
        match statements {
            [Statement::Block(scope, body)] => self.in_scope(*scope, |it| it.inside_braces(body)),
            _ => self.statements(statements),
        }
    }

    fn statement(&mut self, statement: &Statement) -> TokenStream {
        match statement {
            Statement::Expression(expression) => self.effect(expression),
            Statement::Declare(declaration) => self.declaration(declaration),
            Statement::Block(..) => {
                let body = self.inside_braces(std::slice::from_ref(statement));
                quote!({ #body })
            }
            Statement::Part(body) => self.part(body),
            Statement::If { arms, otherwise } if self.can_cut() && arms.len() > LONGEST_CHAIN => {
                self.chain_in_pieces(arms, otherwise)
            }
            Statement::If { arms, otherwise } => {
                let arm = |(test, body): &(Expression, Vec<Statement>)| {
                    (self.condition(test).tokens, self.inside_braces(body))
                };
                let arms = arms.iter().map(arm).collect();
                chain(arms, self.inside_braces(otherwise))
            }
            Statement::Loop(repetition) => self.repetition(repetition),
            Statement::Switch(switch) => self.switch(switch),
            Statement::Break(label) => self.leave_by(Exit::Break(*label)),
            Statement::Continue(label) => self.leave_by(Exit::Continue(*label)),
            Statement::Return(value) => self.give_back(value.as_ref()),
            Statement::Synchronized(lock, body) => {
                let (lock, body) = (self.effect(lock), self.inside_braces(body));
                let hold = self
                    .plan
                    .uses_console
                    .then(|| quote!(let hold = Synchronized::enter();));
                quote!({ #lock #hold #body })
            }
            Statement::Fail(message, line) => {
                self.failures += 1;
                quote!(return Err(fail(#message).at(#line));)
            }
        }
    }

    fn chain_in_pieces(
        &mut self,
        arms: &[(Expression, Vec<Statement>)],
        otherwise: &[Statement],
    ) -> TokenStream {
        let mut tokens = TokenStream::new();
        for run in runs(arms, |(test, body)| test.weight() + weight_of(body)) {
            tokens.extend(self.write_run(&run, |writer| {
                let arm = |(test, body): &(Expression, Vec<Statement>)| {
                    let (test, body) = (writer.condition(test).tokens, writer.inside_braces(body));
                    let end = writer.leave_by(Exit::EndChain);
                    quote!(if #test { { #body } #end })
                };
                run.items.iter().map(arm).collect()
            }));
        }
        let otherwise = self.inside_braces(otherwise);
        quote!('chain: { #tokens #otherwise })
    }

    fn declaration(&mut self, declaration: &Declaration) -> TokenStream {
        let &Declaration {
            name,
            is_final,
            line,
            ..
        } = declaration;
        let storage = declaration
            .variable
            .map(|id| (id, &self.plan.variables[id]));
        let is_stored =
            storage.is_none_or(|(id, _)| self.has_slot(id) || self.body.locals.contains_key(&id));
        let mut statements = TokenStream::new();
        let mut value = match &declaration.value {
            Some(value) if !is_stored => {
                let is_constant = storage.is_some_and(|(_, it)| it.constant.is_some());
                statements.extend((!is_constant).then(|| self.effect(value)));
                None
            }
            Some(Expression {
                kind: ExpressionKind::Method(function),
                ..
            }) if declaration.is_single_definition
                && storage.is_some_and(|(_, it)| it.slot.is_some()) =>
            {
                let code = self.items.code(*function);
                Some(Operand::value(
                    quote!(Value::own_method(&#code)),
                    Kinds::METHOD,
                ))
            }
            Some(value) => {
                Some(self.expression_for(value, storage.and_then(|(id, _)| self.local_repr(id))))
            }
            None => is_stored.then(|| Operand::value(quote!(Value::UNSET), Kinds::UNSET)),
        };
        let env = self.current_env();
        let env_tokens = &env.tokens;
        if self.program.creates_names && self.body.may_meet_final(declaration.node) {
            value = value.map(|value| value.kept("new_value", &mut statements).moved());
            let name = self.items.name(name);
            let check = self.attempt(quote!(#env_tokens.check_not_final(&#name, #line)));
            statements.extend(quote!(#check;));
        }
        let Some(value) = value else {
            return statements;
        };
        statements.extend(match storage.filter(|(_, it)| !it.variable.is_irregular) {
            None => {
                let (name, value) = (self.items.name(name), value.boxed());
                let declare =
                    self.attempt(quote!(#env_tokens.declare(&#name, #value, #is_final, #line)));
                quote!(#declare;)
            }
            Some((id, _)) if self.has_slot(id) => {
                let (slot, value) = (env.slot(&self.items.slot(id)), value.owned());
                quote!(#slot.set(#value);)
            }
            Some((id, _)) => match self.locals.get(&id) {
                Some(Operand { tokens, repr, .. }) => {
                    let value = value.into(*repr).owned();
                    quote!(#tokens = #value;)
                }
                None => self.new_local(id, Some(value)),
            },
        });
        statements
    }
}

/// `if`, `else if` and `else`, as a statement or an expression.
pub fn chain(arms: Vec<(TokenStream, TokenStream)>, otherwise: TokenStream) -> TokenStream {
    let (tests, bodies): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
    if tests.len() > LONGEST_CHAIN {
        // Nothing else breaks to this label, so chains may nest under one name.
        return quote!('chain: { #(if #tests { break 'chain ({ #bodies }); })* #otherwise });
    }
    match (tests.is_empty(), otherwise.is_empty()) {
        (true, _) => quote!({ #otherwise }),
        (false, true) => quote!(#(if #tests { #bodies })else*),
        (false, false) => quote!(#(if #tests { #bodies } else)* { #otherwise }),
    }
}
