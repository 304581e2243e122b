//! The types of expressions.

use super::facts::Usage;
use super::search::Reach;
use super::{Key, Kinds, Object, Type, Walker};
use crate::languages::ipl::ir::*;

impl Walker<'_, '_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Type {
        use ExpressionKind::{Index, Member, Name};
        let value = self.unchecked(expression);
        self.note_type(expression.node, value);
        match expression.kind {
            Name(_) | Member(..) | Index(..) => value.ready(),
            _ => value,
        }
    }

    fn unchecked(&mut self, expression: &Expression) -> Type {
        let (node, span) = (expression.node, expression.span);
        self.node = node;
        match &expression.kind {
            ExpressionKind::Constant(constant) => Kinds::of(*constant).into(),
            ExpressionKind::Text(text) => self.world().types.text(Key::Exact(*text)),
            ExpressionKind::Name(name) => {
                let found = self.search_name(*name, Reach::Nearest);
                self.facts
                    .lookups
                    .insert(node, found.lookup(None, Usage::Read));
                self.load(&found)
            }
            ExpressionKind::Capture(_) => self.unknown(),
            ExpressionKind::This | ExpressionKind::Method(_) => {
                self.leak(self.scope);
                self.scope_holder(expression)
            }
            ExpressionKind::Super => {
                if let Some((parent, _)) = self.program.scopes[self.scope].parent {
                    self.leak(parent);
                }
                let here = self.here();
                self.touch(here);
                let parents = self.parents(here);
                self.demand_envs(parents);
                parents
            }
            ExpressionKind::Array(elements) => {
                let elements = self.join_each(elements, Walker::expression);
                self.node = node;
                self.array_here("literal", 0, elements)
            }
            ExpressionKind::NewArray(sizes) => {
                for size in sizes {
                    let value = self.expression(size);
                    self.number(value, size.span);
                }
                self.node = node;
                let wrap = |elements, level| self.array_here("level", level, elements);
                (0..sizes.len()).fold(Kinds::UNSET.into(), wrap)
            }
            ExpressionKind::Environment(scope, entries) => {
                for (variable, value) in entries {
                    let value = self.expression(value);
                    variable.inspect(|&variable| self.set_own(variable, value));
                }
                self.world().type_of(Object::Env(*scope))
            }
            ExpressionKind::Member(owner, name) => {
                let receivers = self.receivers(owner, expression, *name);
                let found = self.search(receivers, Key::Exact(*name), Reach::Nearest);
                self.expect_member(expression, receivers, *name, &found);
                self.facts
                    .lookups
                    .insert(node, found.lookup(Some(receivers), Usage::Read));
                self.load(&found)
            }
            ExpressionKind::Index(base, key) => {
                let (base, keys) = self.indexed(base, key, expression);
                let entries = self.join_each(keys, |walker, key| walker.load_entry(base, key));
                let elements = self.elements(base);
                self.join(elements, entries)
            }
            ExpressionKind::Call(callee, arguments) => self.call(expression, callee, arguments),
            ExpressionKind::Unary(UnaryOperator::Not, _) | ExpressionKind::Logical { .. } => {
                let if_false = self.branch(expression);
                self.merge(if_false);
                Kinds::BOOLEAN.into()
            }
            ExpressionKind::Unary(operator, operand) => {
                let value = self.expression(operand);
                let number = self.number(value, span);
                match operator {
                    UnaryOperator::Negate => number.into(),
                    _ => Kinds::INT.into(),
                }
            }
            ExpressionKind::Chain(first, operations) => {
                let first = self.expression(first);
                (operations.iter()).fold(first, |left, operation| self.operation(left, operation))
            }
            ExpressionKind::Arrow(left, right) => {
                let (left, right) = (self.expression(left), self.expression(right));
                self.node = node;
                self.rebind(left, right)
            }
            ExpressionKind::Conditional(operands) => {
                let [test, yes, no] = &**operands;
                let skipped = self.branch(test);
                let yes = self.expression(yes);
                let after_yes = std::mem::replace(&mut self.state, skipped);
                let no = self.expression(no);
                self.merge(after_yes);
                self.join(yes, no)
            }
            ExpressionKind::Assign {
                target,
                operator,
                value,
            } => self.assign(expression, target, Some(value), *operator),
            ExpressionKind::Step { target, .. } => {
                self.assign(expression, target, None, Some(BinaryOperator::Add))
            }
        }
    }

    /// `this` or a method, before any other code can see it.
    pub(super) fn scope_holder(&mut self, expression: &Expression) -> Type {
        let here = self.here();
        let ExpressionKind::Method(function) = expression.kind else {
            self.note_type(expression.node, here);
            self.demand_envs(here);
            return here;
        };
        let envs = self.world().envs_of(here);
        let method = self.join_each(envs, |walker, (env, _)| {
            walker.world().type_of(Object::Method(function, env))
        });
        self.note_type(expression.node, method);
        method
    }

    /// Runs the left side of `owner.name`.
    pub(super) fn receivers(
        &mut self,
        owner: &Expression,
        whole: &Expression,
        name: Symbol,
    ) -> Type {
        let receivers = self.expression(owner);
        self.node = whole.node;
        if !receivers.kinds.may_be(Kinds::ENV) {
            let wanted = format!("an environment before `.{}`", &self.program.symbols[name]);
            self.expect(receivers, Kinds::ENV, &wanted, owner.span);
        } else {
            self.doom(owner.span, None);
        }
        receivers
    }

    /// Runs both sides of `base[key]`, and gives the names that it may mean in an environment.
    pub(super) fn indexed(
        &mut self,
        base: &Expression,
        key: &Expression,
        whole: &Expression,
    ) -> (Type, Vec<Key>) {
        let index_span = key.span;
        let (value, key) = (self.expression(base), self.expression(key));
        self.node = whole.node;
        let wanted = "an array or an environment before `[`";
        self.expect(value, Kinds::ARRAY | Kinds::ENV, wanted, base.span);
        match value.kinds.may_be(Kinds::ENV) {
            true => {
                self.doom(index_span, None);
                (value, self.keys(key))
            }
            false => {
                if value.kinds.may_be(Kinds::ARRAY) {
                    self.expect(key, Kinds::NUMBER, "a number to index an array", index_span);
                }
                (value, Vec::new())
            }
        }
    }

    /// `left -> right`
    fn rebind(&mut self, left: Type, right: Type) -> Type {
        let envs = self.world().envs_of(right);
        let parents = self.join_each(&envs, |walker, (env, _)| {
            walker.world().types.object(Kinds::ENV, *env)
        });
        let parents = parents.with(right.kinds & Kinds::NULL);
        if parents.kinds.is_empty() {
            return Type::NONE;
        }
        let objects = self.world().objects_of(left);
        self.join_each(objects, |walker, object| match object {
            Object::Env(scope) | Object::Copy(scope, _) => {
                if walker.is_foreign(scope) {
                    walker.escape(parents);
                }
                let cell = walker.cell_here("parents", 0);
                walker.world().write(cell, parents);
                walker.world().type_of(Object::Copy(scope, cell))
            }
            Object::Method(function, _) => walker.join_each(&envs, |walker, &(env, scope)| {
                let origin = walker.program.functions[function].origin;
                if origin.is_some_and(|origin| origin.0 == scope) {
                    walker.note_moved(function);
                }
                walker.world().type_of(Object::Method(function, env))
            }),
            Object::HostMethod => walker.move_host_method(parents),
            _ => Type::NONE,
        })
    }

    pub(super) fn note_moved(&mut self, function: FunctionId) {
        let world = self.world();
        world.write(world.moved[function], Kinds::BOOLEAN.into());
    }
}
