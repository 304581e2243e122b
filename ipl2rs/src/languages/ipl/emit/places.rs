//! Finds and reads variables, members and elements.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Writer;
use super::environments::{Handle, predefined};
use super::operand::{Holding, Operand, Repr};
use super::paths::Path;
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::Access;

#[derive(Clone)]
pub enum Place {
    /// A Rust local, or a value that is known without looking.
    Local(Operand, Symbol),
    /// A method that is known, in this environment.
    Method(VariableId, FunctionId, Handle),
    Slot(Handle, Ident),
    /// The runtime's `Place` of an element.
    Element(TokenStream),
    /// The runtime's `Place` of something that was searched for.
    Found(TokenStream),
    Path(Path),
}

/// How a place is going to be used.
pub struct Use<'e, 's> {
    /// What runs after it is found and before it is used.
    pub later: &'e [Expression],
    /// If it is used more than once, takes the statements that find it.
    pub statements: Option<&'s mut TokenStream>,
}

impl Use<'_, '_> {
    pub fn once(later: &[Expression]) -> Use<'_, 'static> {
        Use {
            later,
            statements: None,
        }
    }

    fn keep(&mut self, operand: Operand) -> Operand {
        match &mut self.statements {
            Some(statements) if operand.holding == Holding::Temporary => {
                operand.kept("target", statements)
            }
            _ => operand,
        }
    }

    pub fn bind(&mut self, name: TokenStream, value: TokenStream) -> TokenStream {
        let Some(statements) = &mut self.statements else {
            return value;
        };
        statements.extend(quote!(let #name = #value;));
        name
    }
}

impl Writer<'_, '_> {
    /// The value of a literal or a named constant.
    pub(super) fn constant_value(&self, expression: &Expression) -> Option<Constant> {
        match (&expression.kind, self.body.access(expression.node)) {
            (ExpressionKind::Constant(constant), _) => Some(*constant),
            (
                ExpressionKind::Name(_),
                Access::Known {
                    variable,
                    may_be_absent: false,
                    ..
                },
            ) => self.plan.variables[variable].constant,
            _ => None,
        }
    }

    pub(super) fn constant(&mut self, expression: &Expression) -> Option<Operand> {
        let constant = self.constant_value(expression)?;
        let Access::Known { variable, .. } = self.body.access(expression.node) else {
            return Some(Operand::literal(constant));
        };
        let name = self.items.constant(variable);
        Some(Operand {
            constant: Some(constant),
            ..Operand::new(quote!(#name), Repr::of(Kinds::of(constant)))
        })
    }

    pub(super) fn read(&mut self, expression: &Expression) -> Operand {
        self.constant(expression)
            .or_else(|| self.field(expression))
            .unwrap_or_else(|| {
                let place = self.place_to_read(expression, &[]);
                self.value_at(place, self.kinds(expression), expression.line)
            })
    }

    pub(super) fn place_to_read(&mut self, expression: &Expression, later: &[Expression]) -> Place {
        if let (
            ExpressionKind::Name(name),
            Access::Known {
                variable, route, ..
            },
        ) = (&expression.kind, self.body.access(expression.node))
            && self.plan.variables[variable].slot.is_some()
            && let Some(pin) = self.pin(variable, route, self.kinds(expression))
        {
            return Place::Local(pin, *name);
        }
        self.place(expression, &mut Use::once(later))
    }

    pub(super) fn place(&mut self, expression: &Expression, usage: &mut Use) -> Place {
        let (line, access) = (expression.line, self.body.access(expression.node));
        match (&expression.kind, access) {
            (ExpressionKind::Name(name), Access::Predefined(signature)) => Place::Local(
                Operand::value(predefined(signature.rust_name), Kinds::METHOD),
                *name,
            ),
            (
                ExpressionKind::Name(name),
                Access::Known {
                    variable, route, ..
                },
            ) => match self.locals.get(&variable) {
                Some(local) => Place::Local(local.clone(), *name),
                None => {
                    let env = self.owner_of_name(variable, route);
                    self.variable_in(env, variable)
                }
            },
            (
                ExpressionKind::Member(owner, name),
                Access::Known {
                    variable, route, ..
                },
            ) => {
                let owner = self.before(owner, usage.later).into(Repr::Value);
                if let Some(path) = self.path(expression, &owner, usage) {
                    return Place::Path(path);
                }
                let start = self.owner(owner, *name, line, usage);
                let env = self
                    .follow(start, self.plan.variables[variable].variable.scope, route)
                    .tokens;
                self.variable_in(Handle::untyped(usage.bind(quote!(owner), env)), variable)
            }
            (ExpressionKind::Name(name) | ExpressionKind::Member(_, name), _) => {
                let (env, name) = (self.search_start(expression, usage), self.items.name(*name));
                let found = self.attempt(quote!(#env.find(&#name, #line)));
                Place::Found(usage.bind(quote!(place), found))
            }
            (ExpressionKind::Index(base, key), _) => self.indexed(expression, base, key, usage),
            _ => unreachable!("nothing else is a place"),
        }
    }

    fn variable_in(&mut self, env: Handle, variable: VariableId) -> Place {
        match self.plan.variables[variable].method {
            Some(function) => Place::Method(variable, function, env),
            None => Place::Slot(env, self.items.slot(variable)),
        }
    }

    /// The environment where the search for a name or a member starts.
    pub(super) fn search_start(&mut self, expression: &Expression, usage: &mut Use) -> TokenStream {
        match &expression.kind {
            ExpressionKind::Member(owner, name) => {
                let owner = self.before(owner, usage.later).into(Repr::Value);
                self.owner(owner, *name, expression.line, usage)
            }
            _ => self.current_env().tokens,
        }
    }

    /// The `Env` before the dot.
    fn owner(
        &mut self,
        value: Operand,
        member: Symbol,
        line: Line,
        usage: &mut Use,
    ) -> TokenStream {
        let (is_env, member) = (value.kinds.is(Kinds::ENV), &self.plan.symbols[member]);
        let value = usage.keep(value).receiver();
        if is_env {
            quote!(#value.env())
        } else {
            self.attempt(quote!(#value.owner_of(#member, #line)))
        }
    }

    fn indexed(
        &mut self,
        whole: &Expression,
        base: &Expression,
        key: &Expression,
        usage: &mut Use,
    ) -> Place {
        let line = whole.line;
        let base = self
            .before(base, usage.later.iter().chain([key]))
            .into(Repr::Value);
        if let Some(path) = self.path(whole, &base, usage) {
            return Place::Path(path);
        }
        let may_be_env = base.kinds.may_be(Kinds::ENV);
        let key = if base.kinds.is(Kinds::ENV) {
            self.key(key)
        } else {
            self.expression(key)
        };
        let base = usage.keep(base).receiver();
        let place = if key.repr.is_numeric() && !may_be_env {
            let index = key.truncated().tokens;
            quote!(#base.element(#index, #line))
        } else {
            let key = key.borrowed();
            quote!(#base.index(#key, #line))
        };
        let place = usage.bind(quote!(place), self.attempt(place));
        if may_be_env {
            Place::Found(place)
        } else {
            Place::Element(place)
        }
    }

    /// A name in an environment. `"" + n` is the same name as the integer itself.
    pub(super) fn key(&mut self, key: &Expression) -> Operand {
        if let ExpressionKind::Chain(first, rest) = &key.kind
            && let (ExpressionKind::Text(text), [only]) = (&first.kind, &rest[..])
            && self.plan.symbols[*text].is_empty()
            && only.operator == BinaryOperator::Add
            && self.value_kinds(&only.operand).is(Kinds::INT)
        {
            return self.expression(&only.operand);
        }
        self.expression(key)
    }

    /// The runtime's `Place`, checked if it may have no value. `kinds` are what it may hold.
    pub(super) fn checked(
        &mut self,
        place: &Place,
        kinds: Kinds,
        line: Line,
    ) -> Option<TokenStream> {
        let place = match place {
            Place::Slot(Handle { tokens, .. }, index) => quote!(#tokens.place(#index)),
            Place::Element(place) | Place::Found(place) => place.clone(),
            Place::Local(..) | Place::Method(..) | Place::Path(_) => return None,
        };
        Some(if kinds.may_be(Kinds::MISSING) {
            self.attempt(quote!(#place.ready(#line)))
        } else {
            place
        })
    }

    fn checked_slot(&mut self, place: &Place, kinds: Kinds, line: Line) -> Option<TokenStream> {
        match place {
            Place::Slot(env, index) if !kinds.may_be(Kinds::MISSING | Kinds::METHOD) => {
                Some(env.slot(index))
            }
            _ => self.checked(place, kinds, line),
        }
    }

    /// The environment of a known method, once its definition is seen to have run.
    pub(super) fn defined_in(
        &mut self,
        variable: VariableId,
        env: Handle,
        kinds: Kinds,
        line: Line,
    ) -> Handle {
        if !kinds.may_be(Kinds::ABSENT) {
            return env;
        }
        let (env, index) = (env.tokens, self.items.slot(variable));
        let place = self.attempt(quote!(#env.place(#index).declared(#line)));
        Handle::untyped(quote!(#place.owner()))
    }

    pub(super) fn value_at(&mut self, place: Place, kinds: Kinds, line: Line) -> Operand {
        let ready = kinds - Kinds::MISSING;
        if let Some(slot) = self.checked_slot(&place, kinds, line) {
            return match ready.may_be(Kinds::METHOD) && !matches!(place, Place::Element(_)) {
                true => Operand::value(quote!(#slot.load()), ready),
                false => Path::at(slot).value().known_as(ready),
            };
        }
        match place {
            Place::Local(local, name)
                if kinds.may_be(Kinds::MISSING) && local.repr == Repr::Value =>
            {
                let (local, name) = (local.tokens, &self.plan.symbols[name]);
                let value = Operand::new(
                    self.attempt(quote!(#local.ready(#name, #line))),
                    Repr::Value,
                );
                value.held(Holding::Reference).known_as(ready)
            }
            Place::Local(local, _) => local.known_as(ready),
            Place::Path(path) => path.checked(kinds).value().known_as(ready),
            Place::Method(variable, function, env) => {
                let (env, code) = (
                    self.defined_in(variable, env, kinds, line).env(),
                    self.items.code(function),
                );
                Operand::value(quote!(Value::method_of(&#code, #env)), Kinds::METHOD)
            }
            _ => unreachable!("the others have slots"),
        }
    }
}
