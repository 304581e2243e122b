//! A KimL program, with its names resolved.
//!
//! Most statements move a value from one place to another, and are all [`Action::Store`] here:
//! `tape.read int` stores a converted tape cell on the stack.

use crate::languages::common::Line;

/// A position in [`Program::variables`]. Each `var.decl` makes a new one.
pub type VariableId = usize;
/// A position in [`Program::labels`].
pub type LabelId = usize;

#[derive(Default)]
pub struct Program<'a> {
    pub variables: Vec<(&'a str, Type)>,
    /// Each with the position of the statement that follows it.
    pub labels: Vec<(&'a str, usize)>,
    pub statements: Vec<Statement>,
}

/// A program names only ints, reals and strings. The translation finds the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Int,
    Real,
    Text,
    /// An int that is 0 or 1.
    Bool,
    /// An int or a real.
    Number,
    Any,
}

pub struct Statement {
    pub line: Line,
    pub weight: usize,
    pub action: Action,
}

pub enum Action {
    Store(Destination, Expression),
    Discard(i32),
    Clear,
    Swap,
    Forward,
    Back,
    Control(Control, Option<Expression>),
}

#[derive(Clone, Copy)]
pub enum Destination {
    Variable(VariableId),
    Output,
    Stack,
    /// A cell, or else the current one.
    Tape(Option<usize>),
    TapePointer,
}

#[derive(Clone, Copy)]
pub enum Control {
    Goto(LabelId),
    Call(LabelId),
    Return,
    End,
}

pub struct Expression {
    pub weight: usize,
    pub term: Term,
}

pub enum Term {
    Int(i32),
    Real(f64),
    Text(String),
    Variable(VariableId),
    InputLine,
    Tape(Option<usize>),
    Convert(Type, Box<Expression>),
    /// As `Convert`, but a string is parsed.
    Parse(Type, Box<Expression>),
    Unary(Unary, Box<Expression>),
    /// Operators of one precedence, kept flat so that a long sum is not a deep tree.
    Chain(Box<Expression>, Vec<(Binary, Expression)>),
    Call(Function, Vec<Expression>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Power,
    Multiply,
    Divide,
    Quotient,
    Add,
    Subtract,
    Join,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Xor,
    And,
    Or,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Abs,
    /// The method of `f64` with this name.
    Real(&'static str),
    Chr,
    Asc,
    Len,
    Left,
    Mid,
    Right,
    Iif,
    Tape,
    Stack,
    Pop,
    Peek,
}

impl Function {
    pub fn parameters(self) -> &'static [Type] {
        match self {
            Function::Abs => &[Type::Number],
            Function::Real(_) => &[Type::Real],
            Function::Chr | Function::Tape | Function::Stack => &[Type::Int],
            Function::Asc | Function::Len => &[Type::Text],
            Function::Left | Function::Right => &[Type::Text, Type::Int],
            Function::Mid => &[Type::Text, Type::Int, Type::Int],
            Function::Iif => &[Type::Bool, Type::Any, Type::Any],
            Function::Pop | Function::Peek => &[],
        }
    }
}

impl Type {
    pub fn refuses_strings(self) -> bool {
        matches!(self, Type::Int | Type::Real | Type::Number)
    }
}

impl Binary {
    pub fn refuses_strings(self) -> bool {
        use Binary::*;
        !matches!(self, Join | Equal | NotEqual | Xor | And | Or)
    }
}

impl From<Term> for Expression {
    fn from(term: Term) -> Expression {
        let weight = term.operands().map(|operand| operand.weight + 1).sum();
        Expression {
            weight: usize::max(weight, 1),
            term,
        }
    }
}

impl Term {
    fn operands(&self) -> impl Iterator<Item = &Expression> {
        let (first, rest): (&[Expression], &[(Binary, Expression)]) = match self {
            Term::Convert(_, one) | Term::Parse(_, one) | Term::Unary(_, one) => {
                (std::slice::from_ref(one), &[])
            }
            Term::Chain(first, rest) => (std::slice::from_ref(first), rest),
            Term::Call(_, arguments) => (arguments, &[]),
            _ => (&[], &[]),
        };
        first.iter().chain(rest.iter().map(|(_, operand)| operand))
    }
}

impl Expression {
    /// How many of its terms, itself included, pass `test`.
    pub fn count(&self, test: &impl Fn(&Term) -> bool) -> usize {
        let within = self.term.operands().map(|operand| operand.count(test));
        usize::from(test(&self.term)) + within.sum::<usize>()
    }
}
