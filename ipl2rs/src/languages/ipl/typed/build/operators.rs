//! Operators: Rust's own where the types are known, and the runtime's where they are not.

use super::conversions::{boxed, null};
use super::{Builder, Steps};
use crate::languages::ipl::ir::BinaryOperator::*;
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Kinds, Ty};
use crate::languages::ipl::typed::{Effects, Expr, Item, Op, Origin, Style};

/// After this many operators the result so far goes into a local, to keep rustc's trees shallow.
const LONGEST_RUN: usize = 24;
/// The runtime joins this many pieces at once.
const MOST_PIECES: usize = 12;
/// A comparison with a literal up to this length is written out in line.
const LONGEST_WORD: usize = 16;

/// A value, and the kinds that it may be of.
pub type Operand = (Expr, Kinds);

pub fn numeric(value: Expr, line: Line) -> Expr {
    match value.ty.is_numeric() {
        true => value,
        false => boxed(value).method("to_number", [], Ty::Number).at(line),
    }
}

/// A number as an integer.
pub fn truncated(number: Expr) -> Expr {
    match number.ty {
        Ty::Int => number,
        _ => number.method("truncate", [], Ty::Int),
    }
}

/// A number as a float.
pub fn widened(number: Expr) -> Expr {
    match number.op {
        _ if number.ty == Ty::Float => number,
        Op::Constant(Constant::Int(int)) => Expr::constant(Constant::Float(int.into())),
        _ => number.method("float", [], Ty::Float),
    }
}

fn symbol(operator: BinaryOperator) -> (&'static str, &'static str) {
    match operator {
        Add => ("+", "op::add"),
        Subtract => ("-", "op::subtract"),
        Multiply => ("*", "op::multiply"),
        Divide => ("/", "op::divide"),
        Remainder => ("%", "op::remainder"),
        ShiftLeft => ("<<", "op::shift_left"),
        ShiftRight => (">>", "op::shift_right"),
        ShiftRightUnsigned => (">>>", "op::shift_right_unsigned"),
        BitAnd => ("&", "op::bit_and"),
        BitOr => ("|", "op::bit_or"),
        BitXor => ("^", "op::bit_xor"),
        Less => ("<", "op::less"),
        LessOrEqual => ("<=", "op::less_or_equal"),
        Greater => (">", "op::greater"),
        GreaterOrEqual => (">=", "op::greater_or_equal"),
        Equal => ("==", "op::equal"),
        NotEqual => ("!=", "op::equal"),
    }
}

/// Every integer is a float too, so a number of either kind compares as one.
fn compare(left: Expr, symbol: &'static str, right: Expr) -> Expr {
    match (&left.ty, &right.ty) {
        (Ty::Int, Ty::Int) => left.infix(symbol, right.bare(), Ty::Bool),
        _ => widened(left).infix(symbol, widened(right), Ty::Bool),
    }
}

pub fn equality((left, left_kinds): Operand, (right, right_kinds): Operand) -> Expr {
    let is_object = |it: &Expr| it.ty.may_point();
    let is_field = |it: &Expr| it.runs("get") && it.operands[0].ty == Ty::Helper("cell");
    match (&left.ty, &right.op) {
        _ if left == null() && right != null() => {
            equality((right, right_kinds), (left, left_kinds))
        }
        _ if left.ty.is_numeric() && right.ty.is_numeric() => compare(left, "==", right),
        (Ty::Bool, _) if right.ty == Ty::Bool => left.infix("==", right, Ty::Bool),
        // A field can tell without sharing its object.
        (ty, Op::Constant(Constant::Null))
            if ty.inner().is_some_and(Ty::is_pointer) && is_field(&left) =>
        {
            left.retyped(Ty::Bool).changing(|it| it.name = "is_none")
        }
        (Ty::Nullable(_), Op::Constant(Constant::Null)) => left.method("is_none", [], Ty::Bool),
        (_, Op::Constant(Constant::Null)) => boxed(left).method("is_null", [], Ty::Bool),
        _ if is_object(&left) && is_object(&right) => {
            Expr::function("same", [left, right], Ty::Bool)
        }
        (_, Op::Text(word)) if word.is_ascii() && word.len() <= LONGEST_WORD => {
            boxed(left).method("is", [Expr::str(word)], Ty::Bool)
        }
        _ => {
            let may_mix_numbers = (left_kinds | right_kinds).may_be(Kinds::FLOAT)
                && left_kinds.may_be(Kinds::NUMBER)
                && right_kinds.may_be(Kinds::NUMBER);
            let is_by_content =
                may_mix_numbers || (left_kinds & right_kinds).may_be(Kinds::TEXT | Kinds::METHOD);
            let name = if left_kinds == Kinds::TEXT || right_kinds == Kinds::TEXT {
                "op::same_text"
            } else if is_by_content {
                "op::equal"
            } else {
                "op::identical"
            };
            Expr::function(name, [boxed(left), boxed(right)], Ty::Bool)
        }
    }
}

/// `+` with a string on one side.
fn join((mut left, left_kinds): Operand, (right, right_kinds): Operand, line: Line) -> Expr {
    // The text of anything else can change, or fail to be made.
    let is_plain = |kinds: Kinds| kinds.is(Kinds::ANY_VALUE - Kinds::ARRAY - Kinds::ENV);
    let piece = |it: Expr| match &it.op {
        Op::Text(text) if text.is_ascii() && text.len() <= 4 * LONGEST_WORD => Expr::str(text),
        _ if it.ty.is_numeric() || it.ty == Ty::Bool => it,
        _ => boxed(it),
    };
    if !is_plain(left_kinds) || !is_plain(right_kinds) {
        let joined = Expr::function("op::join", [boxed(left), boxed(right)], Ty::Text);
        return joined
            .taking(0)
            .reading()
            .with(Effects::ALLOCATES)
            .given(line);
    }
    // In `text += a + b`, the right side needs no string of its own.
    let more = match right.runs("join") && right.operands.len() < MOST_PIECES {
        true => right.operands,
        false => vec![piece(right)],
    };
    if left.runs("join") && left.operands.len() + more.len() <= MOST_PIECES {
        left.operands.extend(more);
        return left;
    }
    let pieces: Vec<Expr> = [piece(left)].into_iter().chain(more).collect();
    let joined = Expr::run(Style::Tupled, "join", pieces, Ty::Text);
    joined.taking(0).with(Effects::ALLOCATES).at(line)
}

fn dynamic(operator: BinaryOperator, left: Expr, right: Expr, line: Line) -> Expr {
    let ty = match operator {
        Add | Subtract | Multiply | Divide => Ty::Value,
        Less | LessOrEqual | Greater | GreaterOrEqual => Ty::Bool,
        _ => Ty::Int,
    };
    let result = Expr::function(symbol(operator).1, [boxed(left), boxed(right)], ty).given(line);
    match operator {
        Add => result.taking(0).reading().with(Effects::ALLOCATES),
        _ => result,
    }
}

impl Builder<'_> {
    pub(super) fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: &Expression,
        line: Line,
    ) -> Expr {
        if operator == UnaryOperator::Not {
            return self.condition(operand).negated();
        }
        let number = numeric(self.operand(operand), line);
        match operator {
            UnaryOperator::Negate => number.prefixed("-"),
            _ => truncated(number).prefixed("!"),
        }
    }

    pub(super) fn chain(&mut self, first: &Expression, operations: &[Operation]) -> Expr {
        let mut steps = Steps::new();
        let mut left = (self.operand(first), self.kinds(first));
        for (index, operation) in operations.iter().enumerate() {
            if index > 0 && index % LONGEST_RUN == 0 {
                left.0 = self.bind(left.0, "so_far", Origin::Variable, &mut steps);
            }
            let right = (
                self.operand(&operation.operand),
                self.kinds(&operation.operand),
            );
            let result = self.binary(operation.operator, left, right, operation.line);
            let kinds = if result.ty == Ty::Text {
                Kinds::TEXT
            } else {
                self.body.kinds(operation.node)
            };
            left = (self.refine(result, operation.node), kinds);
        }
        left.0.after(steps)
    }

    pub(super) fn binary(
        &mut self,
        operator: BinaryOperator,
        left: Operand,
        right: Operand,
        line: Line,
    ) -> Expr {
        match operator {
            Equal => return equality(left, right),
            NotEqual => return equality(left, right).negated(),
            Add if left.1 == Kinds::TEXT || right.1 == Kinds::TEXT => {
                return join(left, right, line);
            }
            _ => {}
        }
        let (left, right, symbol) = (left.0, right.0, symbol(operator).0);
        let ty = match (&left.ty, &right.ty) {
            (first, second) if !first.is_numeric() || !second.is_numeric() => {
                return dynamic(operator, left, right, line);
            }
            (Ty::Int, Ty::Int) => Ty::Int,
            (Ty::Float, _) | (_, Ty::Float) => Ty::Float,
            _ => Ty::Number,
        };
        match (operator, ty) {
            (Less | LessOrEqual | Greater | GreaterOrEqual, _) => compare(left, symbol, right),
            (Add | Subtract | Multiply, Ty::Float) => {
                widened(left).infix(symbol, widened(right), Ty::Float)
            }
            (Add | Subtract | Multiply, Ty::Number) => left.infix(symbol, right, Ty::Number),
            (Divide, Ty::Number) => self
                .convert(left, &Ty::Number)
                .method("divide", [right], Ty::Number)
                .at(line),
            (Divide, Ty::Float) => self.divide(widened(left), "/", "divide", widened(right), line),
            (Divide, _) => self.divide(left, "/", "divide", right, line),
            (Remainder, _) => {
                self.divide(truncated(left), "%", "remainder", truncated(right), line)
            }
            (ShiftRightUnsigned, _) => {
                truncated(left).method("unsigned_shr", [truncated(right).bare()], Ty::Int)
            }
            _ => truncated(left).infix(symbol, truncated(right).bare(), Ty::Int),
        }
    }

    fn divide(
        &self,
        left: Expr,
        symbol: &'static str,
        checked: &'static str,
        right: Expr,
        line: Line,
    ) -> Expr {
        let (ty, divisor) = (
            left.ty.clone(),
            if right.runs("float") {
                &right.operands[0]
            } else {
                &right
            },
        );
        match self.constant_of(divisor) {
            Some(Constant::Int(0) | Constant::Float(0.0)) | None => {
                left.method(checked, [right], ty).at(line)
            }
            Some(_) => left.infix(symbol, right.bare(), ty),
        }
    }

    /// The value of a literal or a named constant.
    pub(super) fn constant_of(&self, value: &Expr) -> Option<Constant> {
        match value.op {
            Op::Constant(constant) => Some(constant),
            Op::Item(Item::Constant(variable)) => self.plan.variables[variable].constant,
            _ => None,
        }
    }
}
