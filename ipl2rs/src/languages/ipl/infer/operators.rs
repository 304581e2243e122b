//! The types that operators give.

use super::failures::describe;
use super::{Key, Kinds, Type, Walker};
use crate::languages::ipl::ir::*;
use crate::text::sources::Span;

impl Walker<'_, '_> {
    pub(super) fn operation(&mut self, left: Type, operation: &Operation) -> Type {
        use BinaryOperator::{Divide, Remainder};
        let right = self.expression(&operation.operand);
        self.node = operation.node;
        let result = self.binary(operation.operator, left, right, operation.span);
        if let (
            Divide | Remainder,
            ExpressionKind::Constant(Constant::Int(0) | Constant::Float(0.0)),
        ) = (operation.operator, &operation.operand.kind)
        {
            self.doom(operation.span, Some("this divides by zero".to_owned()));
        }
        self.note_type(operation.node, result);
        result
    }

    pub(super) fn binary(
        &mut self,
        operator: BinaryOperator,
        left: Type,
        right: Type,
        span: Span,
    ) -> Type {
        use BinaryOperator::*;
        let both = |kinds| left.kinds.may_be(kinds) && right.kinds.may_be(kinds);
        let result = match operator {
            Add => self.add(left, right),
            Subtract | Multiply | Divide => left.kinds.arithmetic(right.kinds).into(),
            Equal | NotEqual => {
                self.compare(left, right);
                return Kinds::BOOLEAN.into();
            }
            Less | LessOrEqual | Greater | GreaterOrEqual => {
                let are_alike = [Kinds::NUMBER, Kinds::TEXT, Kinds::BOOLEAN]
                    .into_iter()
                    .any(both);
                Kinds::BOOLEAN.when(are_alike).into()
            }
            _ => Kinds::INT.when(both(Kinds::NUMBER)).into(),
        };
        let operands = describe(left)
            .zip(describe(right))
            .filter(|_| result.kinds.is_empty());
        let problem = |(left, right)| format!("this operator cannot be used on {left} and {right}");
        self.doom(span, operands.map(problem));
        result
    }

    pub(super) fn add(&mut self, left: Type, right: Type) -> Type {
        let sum = left.kinds.arithmetic(right.kinds);
        let is_reached = !left.kinds.is_empty() && !right.kinds.is_empty();
        if !is_reached || !(left.kinds | right.kinds).may_be(Kinds::TEXT) {
            return sum.into();
        }
        self.show(left);
        self.show(right);
        let mut starts = Vec::new();
        for start in self.keys_with_null(left) {
            match start.extended(&self.analysis.world.symbols) {
                Some(start) => starts.push(start),
                None => starts.extend(self.keys_with_null(right)),
            }
        }
        self.join_each(starts, |walker, key| walker.world().types.text(key))
            .with(sum)
    }

    fn keys_with_null(&mut self, value: Type) -> Vec<Key> {
        match value.kinds.may_be(Kinds::NULL) {
            true => vec![Key::Any],
            false => self.keys(value),
        }
    }
}
