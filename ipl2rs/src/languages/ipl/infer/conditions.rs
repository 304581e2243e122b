//! Conditions, and what they tell of a variable on each side.

use super::facts::Call;
use super::state::State;
use super::{Kinds, Walker};
use crate::languages::ipl::ir::*;

const TYPE_TESTS: [(&str, Kinds); 7] = [
    ("isArray", Kinds::ARRAY),
    ("isBoolean", Kinds::BOOLEAN),
    ("isEnv", Kinds::ENV),
    ("isMethod", Kinds::METHOD),
    ("isNumber", Kinds::NUMBER),
    ("isProcedure", Kinds::METHOD),
    ("isString", Kinds::TEXT),
];

/// The kinds for which the predefined method `name` gives true, if it is such a test.
pub fn tested_kinds(name: &str) -> Option<Kinds> {
    TYPE_TESTS.iter().find(|it| it.0 == name).map(|it| it.1)
}

impl Walker<'_, '_> {
    /// Goes on with the state in which `condition` holds, and gives the other.
    pub(super) fn branch(&mut self, condition: &Expression) -> Option<State> {
        match &condition.kind {
            ExpressionKind::Unary(UnaryOperator::Not, operand) => {
                self.note_type(condition.node, Kinds::BOOLEAN.into());
                let if_false = self.branch(operand);
                std::mem::replace(&mut self.state, if_false)
            }
            ExpressionKind::Logical { is_and, operands } => {
                self.note_type(condition.node, Kinds::BOOLEAN.into());
                let mut decided = None;
                for operand in operands {
                    let mut leaving = self.branch(operand);
                    if !is_and {
                        std::mem::swap(&mut self.state, &mut leaving);
                    }
                    State::meet(&mut decided, leaving, &mut self.analysis.world.types);
                }
                match is_and {
                    true => decided,
                    false => std::mem::replace(&mut self.state, decided),
                }
            }
            _ => {
                let value = self.expression(condition);
                self.expect(value, Kinds::BOOLEAN, "true or false", condition.span);
                let mut if_false = self.state.clone();
                if let Some((local, kinds)) = self.tested_local(condition) {
                    for (state, kinds) in [
                        (&mut self.state, kinds),
                        (&mut if_false, Kinds::ANY_VALUE - kinds),
                    ] {
                        let state = state.as_mut().expect("lowering drops dead code");
                        let narrowed = self.analysis.world.narrowed(state.get(local), kinds);
                        state.set(local, narrowed);
                    }
                }
                if_false
            }
        }
    }

    /// The variable that `condition` asks about, and the kinds for which it holds.
    fn tested_local(&self, condition: &Expression) -> Option<(usize, Kinds)> {
        self.analysis.redirects?;
        let (subject, kinds) = match (&condition.kind, self.facts.calls.get(&condition.node)) {
            (ExpressionKind::Call(_, arguments), Some(Call::Library(method))) => {
                let kinds = tested_kinds(method.name)?;
                (arguments.first().filter(|_| arguments.len() == 1)?, kinds)
            }
            (ExpressionKind::Chain(first, rest), _)
                if let [only] = &rest[..]
                    && matches!(only.operand.kind, ExpressionKind::Constant(Constant::Null)) =>
            {
                match only.operator {
                    BinaryOperator::Equal => (&**first, Kinds::NULL),
                    BinaryOperator::NotEqual => (&**first, Kinds::ANY_VALUE - Kinds::NULL),
                    _ => return None,
                }
            }
            _ => return None,
        };
        let lookup = self.facts.lookups.get(&subject.node)?;
        match lookup.variables[..] {
            [only] if lookup.is_own && lookup.is_direct && !lookup.is_early => {
                Some((self.analysis.world.variables[only].variable.local?, kinds))
            }
            _ => None,
        }
    }
}
