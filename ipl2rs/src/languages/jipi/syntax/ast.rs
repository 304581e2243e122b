//! A JiPi program.

use std::collections::BTreeSet;

use crate::languages::common::Line;

/// A loop costs rustc as much as many operators do.
const LOOP_WEIGHT: usize = 16;

pub struct Program<'a> {
    pub top_level: Body<'a>,
    pub functions: Vec<Function<'a>>,
}

pub struct Function<'a> {
    pub name: &'a str,
    pub parameters: Vec<&'a str>,
    pub body: Body<'a>,
}

#[derive(Default)]
pub struct Body<'a> {
    pub statements: Vec<Statement<'a>>,
    /// Parameters, loop variables and the targets of assignments.
    pub assigned: BTreeSet<&'a str>,
    /// Names that it may read before it assigns them. In a function, that reads a global.
    pub read_early: BTreeSet<&'a str>,
}

pub struct Statement<'a> {
    pub line: Line,
    /// With all that it contains.
    pub weight: usize,
    pub action: Action<'a>,
}

pub enum Action<'a> {
    Assign(&'a str, Expression<'a>),
    /// The list, the index and the value.
    Store(Box<[Expression<'a>; 3]>),
    Write(Expression<'a>),
    Return(Option<Expression<'a>>),
    Evaluate(Expression<'a>),
    If(Vec<Arm<'a>>, Vec<Statement<'a>>),
    For(&'a str, Expression<'a>, Vec<Statement<'a>>),
}

/// An `if` or an `elseif`.
pub struct Arm<'a> {
    pub line: Line,
    pub condition: Expression<'a>,
    pub block: Vec<Statement<'a>>,
}

pub struct Expression<'a> {
    pub weight: usize,
    pub term: Term<'a>,
}

pub enum Term<'a> {
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(String),
    Variable {
        name: &'a str,
        /// Whether every path to here assigns it.
        is_assigned: bool,
    },
    List(Vec<Expression<'a>>),
    Negate(Box<Expression<'a>>),
    /// Operators of one precedence, kept flat so that a long sum is not a deep tree.
    Chain(Box<Expression<'a>>, Vec<(Binary, Expression<'a>)>),
    Predefined(Predefined, Vec<Expression<'a>>),
    Call(&'a str, Vec<Expression<'a>>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Or,
    And,
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Index,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Predefined {
    Append,
    Length,
    Read,
    Open,
    StringToInt,
    IntToString,
    FloatToInt,
}

impl Predefined {
    pub fn arity(self) -> usize {
        match self {
            Predefined::Read => 0,
            Predefined::Append => 2,
            _ => 1,
        }
    }
}

pub fn weight(block: &[Statement]) -> usize {
    block.iter().map(|statement| statement.weight).sum()
}

impl Arm<'_> {
    pub fn weight(&self) -> usize {
        1 + self.condition.weight + weight(&self.block)
    }
}

impl<'a> Statement<'a> {
    pub fn new(line: Line, action: Action<'a>) -> Statement<'a> {
        let content = match &action {
            Action::Assign(_, value) | Action::Write(value) | Action::Evaluate(value) => {
                value.weight
            }
            Action::Store(operands) => operands.iter().map(|operand| operand.weight).sum(),
            Action::Return(value) => value.as_ref().map_or(0, |value| value.weight),
            Action::If(arms, otherwise) => {
                arms.iter().map(Arm::weight).sum::<usize>() + weight(otherwise)
            }
            Action::For(_, list, block) => LOOP_WEIGHT + list.weight + weight(block),
        };
        Statement {
            line,
            weight: 2 + content,
            action,
        }
    }
}

impl<'a> From<Term<'a>> for Expression<'a> {
    fn from(term: Term<'a>) -> Expression<'a> {
        let operands: usize = term.operands().map(|operand| operand.weight + 1).sum();
        Expression {
            weight: 1 + operands,
            term,
        }
    }
}

impl<'a> Term<'a> {
    fn operands(&self) -> impl Iterator<Item = &Expression<'a>> {
        let (first, rest): (&[Expression], &[(Binary, Expression)]) = match self {
            Term::Negate(operand) => (std::slice::from_ref(operand), &[]),
            Term::Chain(first, rest) => (std::slice::from_ref(first), rest),
            Term::List(all) | Term::Predefined(_, all) | Term::Call(_, all) => (all, &[]),
            _ => (&[], &[]),
        };
        first.iter().chain(rest.iter().map(|(_, operand)| operand))
    }
}

impl Expression<'_> {
    /// Whether any of its terms, itself included, passes `test`.
    pub fn contains(&self, test: &impl Fn(&Term) -> bool) -> bool {
        test(&self.term) || self.term.operands().any(|operand| operand.contains(test))
    }
}
