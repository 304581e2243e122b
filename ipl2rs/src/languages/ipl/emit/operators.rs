//! Operators: Rust's own where the types are known, and the runtime's where they are not.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Writer;
use super::operand::{Operand, Precedence, Repr};
use super::pieces::LONGEST_IN_PLACE;
use crate::languages::ipl::infer::Kinds;
use crate::languages::ipl::ir::BinaryOperator::*;
use crate::languages::ipl::ir::*;

/// After this many operators the result so far goes into a local, to keep rustc's trees shallow.
const LONGEST_RUN: usize = 16;

impl Writer<'_, '_> {
    pub(super) fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: &Expression,
        line: Line,
    ) -> Operand {
        if operator == UnaryOperator::Not {
            return self.condition(operand).prefix(quote!(!));
        }
        let operand = self.expression(operand);
        let number = self.numeric(operand, line);
        match (operator, number.repr) {
            (UnaryOperator::Negate, Repr::Int) => number.int_method("wrapping_neg", None),
            (UnaryOperator::Negate, _) => number.prefix(quote!(-)),
            _ => number.truncated().prefix(quote!(!)),
        }
    }

    pub(super) fn numeric(&mut self, operand: Operand, line: Line) -> Operand {
        if operand.repr.is_numeric() {
            return operand;
        }
        let (kinds, value) = (operand.kinds, operand.into(Repr::Value).receiver());
        Operand::new(
            self.attempt(quote!(#value.to_number().at(#line))),
            Repr::Number,
        )
        .known_as(kinds)
    }

    pub(super) fn chain(&mut self, first: &Expression, operations: &[Operation]) -> Operand {
        let mut statements = TokenStream::new();
        let mut left = self.before(first, operations.first().map(|it| &it.operand));
        let mut failures = self.failures;
        for (index, operation) in operations.iter().enumerate() {
            if index > 0 && index % LONGEST_RUN == 0 {
                if operations.len() > LONGEST_IN_PLACE && self.failures > failures {
                    left = self.outlined(left);
                }
                failures = self.failures;
                left = left.kept("operand", &mut statements).moved();
            }
            let right = self.expression(&operation.operand);
            let result = self.binary(operation.operator, left, right, operation.line);
            left = result.known_as(self.body.kinds(operation.node));
        }
        left.after(statements)
    }

    pub(super) fn binary(
        &mut self,
        operator: BinaryOperator,
        left: Operand,
        right: Operand,
        line: Line,
    ) -> Operand {
        if let Equal | NotEqual = operator {
            return equality(left, right, operator == Equal);
        }
        if !left.repr.is_numeric() || !right.repr.is_numeric() {
            return self.dynamic(operator, left, right, line);
        }
        let repr = common_repr(&left, &right);
        match operator {
            Add | Subtract | Multiply => arithmetic(operator, left.into(repr), right.into(repr)),
            Divide => self.divide(left.into(repr), right.into(repr), line),
            Less => compare(left, quote!(<), right),
            LessOrEqual => compare(left, quote!(<=), right),
            Greater => compare(left, quote!(>), right),
            GreaterOrEqual => compare(left, quote!(>=), right),
            Remainder => self.remainder(left.truncated(), right.truncated(), line),
            _ => bitwise(operator, left.truncated(), right.truncated()),
        }
    }

    fn divide(&mut self, left: Operand, right: Operand, line: Line) -> Operand {
        let repr = left.repr;
        if repr != Repr::Number && is_safe_divisor(&right) {
            return left.infix(quote!(/), Precedence::Product, right, repr);
        }
        let (left, right) = (left.tokens, right.tokens);
        let function = match repr {
            Repr::Int => quote!(op::divide_ints),
            Repr::Float => quote!(op::divide_floats),
            _ => quote!(Number::divide),
        };
        Operand::new(self.attempt(quote!(#function(#left, #right, #line))), repr)
    }

    fn remainder(&mut self, left: Operand, right: Operand, line: Line) -> Operand {
        if is_safe_divisor(&right) {
            return left.infix(quote!(%), Precedence::Product, right, Repr::Int);
        }
        let (left, right) = (left.tokens, right.tokens);
        Operand::new(
            self.attempt(quote!(op::remainder_ints(#left, #right, #line))),
            Repr::Int,
        )
    }

    fn dynamic(
        &mut self,
        operator: BinaryOperator,
        left: Operand,
        right: Operand,
        line: Line,
    ) -> Operand {
        let is_join = left.kinds.is(Kinds::TEXT) || right.kinds.is(Kinds::TEXT);
        let (name, kinds) = match operator {
            Add if is_join => ("join", Kinds::TEXT),
            Add => ("add", Kinds::TEXT | Kinds::NUMBER),
            Subtract => ("subtract", Kinds::NUMBER),
            Multiply => ("multiply", Kinds::NUMBER),
            Divide => ("divide", Kinds::NUMBER),
            Remainder => ("remainder", Kinds::INT),
            ShiftLeft => ("shift_left", Kinds::INT),
            ShiftRight => ("shift_right", Kinds::INT),
            ShiftRightUnsigned => ("shift_right_unsigned", Kinds::INT),
            BitAnd => ("bit_and", Kinds::INT),
            BitOr => ("bit_or", Kinds::INT),
            BitXor => ("bit_xor", Kinds::INT),
            Less => ("less", Kinds::BOOLEAN),
            LessOrEqual => ("less_or_equal", Kinds::BOOLEAN),
            Greater => ("greater", Kinds::BOOLEAN),
            GreaterOrEqual => ("greater_or_equal", Kinds::BOOLEAN),
            Equal | NotEqual => unreachable!("these cannot fail"),
        };
        let left = if operator == Add {
            left.boxed()
        } else {
            left.borrowed()
        };
        let (name, right) = (format_ident!("{name}"), right.borrowed());
        let result = self.attempt(quote!(op::#name(#left, #right, #line)));
        match Repr::of(kinds) {
            Repr::Value | Repr::Number => Operand::value(result, kinds).known_as(kinds),
            repr => Operand::new(result, repr),
        }
    }
}

fn common_repr(left: &Operand, right: &Operand) -> Repr {
    Repr::of(left.repr.kinds().arithmetic(right.repr.kinds()))
}

fn is_safe_divisor(divisor: &Operand) -> bool {
    match divisor.constant {
        Some(Constant::Int(int)) => int != 0 && int != -1,
        Some(Constant::Float(float)) => float != 0.0,
        _ => false,
    }
}

fn arithmetic(operator: BinaryOperator, left: Operand, right: Operand) -> Operand {
    let (method, symbol, precedence) = match operator {
        Add => ("wrapping_add", quote!(+), Precedence::Sum),
        Subtract => ("wrapping_sub", quote!(-), Precedence::Sum),
        _ => ("wrapping_mul", quote!(*), Precedence::Product),
    };
    match left.repr {
        Repr::Int => left.int_method(method, Some(right.tokens)),
        repr => left.infix(symbol, precedence, right, repr),
    }
}

fn bitwise(operator: BinaryOperator, left: Operand, right: Operand) -> Operand {
    let is_small = matches!(right.constant, Some(Constant::Int(0..32)));
    let (symbol, precedence) = match operator {
        BitAnd => (quote!(&), Precedence::BitAnd),
        BitOr => (quote!(|), Precedence::BitOr),
        BitXor => (quote!(^), Precedence::BitXor),
        ShiftLeft if is_small => (quote!(<<), Precedence::Shift),
        ShiftRight if is_small => (quote!(>>), Precedence::Shift),
        ShiftLeft | ShiftRight => {
            let method = if operator == ShiftLeft {
                "wrapping_shl"
            } else {
                "wrapping_shr"
            };
            return left.int_method(method, Some(right.int_method("cast_unsigned", None).tokens));
        }
        _ => {
            let (left, right) = (left.tokens, right.tokens);
            return Operand::new(quote!(op::shift_unsigned(#left, #right)), Repr::Int);
        }
    };
    left.infix(symbol, precedence, right, Repr::Int)
}

/// Every integer is a float too, so a number of either kind compares as one.
fn compare(left: Operand, symbol: TokenStream, right: Operand) -> Operand {
    let repr = match common_repr(&left, &right) {
        Repr::Int => Repr::Int,
        _ => Repr::Float,
    };
    left.into(repr).infix(
        symbol,
        Precedence::Comparison,
        right.into(repr),
        Repr::Boolean,
    )
}

pub fn equality(left: Operand, right: Operand, is_equal: bool) -> Operand {
    let symbol = if is_equal { quote!(==) } else { quote!(!=) };
    if left.repr.is_numeric() && right.repr.is_numeric() {
        return compare(left, symbol, right);
    }
    if left.repr == Repr::Boolean && right.repr == Repr::Boolean {
        return left.infix(symbol, Precedence::Comparison, right, Repr::Boolean);
    }
    let by_content = Kinds::FLOAT | Kinds::TEXT | Kinds::METHOD;
    let may_mix_numbers = (left.kinds | right.kinds).may_be(Kinds::FLOAT)
        && left.kinds.may_be(Kinds::NUMBER)
        && right.kinds.may_be(Kinds::NUMBER);
    let is_by_content = may_mix_numbers || (left.kinds & right.kinds).may_be(by_content);
    let test = if right.constant == Some(Constant::Null) {
        let value = left.into(Repr::Value).glance();
        quote!(#value.is_null())
    } else if let Some(word) = &right.word {
        let value = left.into(Repr::Value).receiver();
        quote!(#value.is(#word))
    } else {
        let function = if is_by_content {
            quote!(equal)
        } else {
            quote!(identical)
        };
        let (left, right) = (left.borrowed(), right.borrowed());
        quote!(op::#function(#left, #right))
    };
    let test = Operand::new(test, Repr::Boolean);
    if is_equal {
        test
    } else {
        test.prefix(quote!(!))
    }
}
