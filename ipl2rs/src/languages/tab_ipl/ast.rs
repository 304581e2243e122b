//! A tab IPL program, with its names and loops resolved.

use crate::languages::common::Line;

/// A position in [`Program::names`].
pub type NameId = usize;

pub struct Program<'a> {
    pub names: Vec<Name<'a>>,
    pub body: Vec<Statement>,
}

pub struct Name<'a> {
    pub text: &'a str,
    pub is_array: bool,
}

pub struct Statement {
    pub line: Line,
    /// With all that it contains.
    pub weight: usize,
    pub action: Action,
}

pub enum Action {
    Assign(Place, Source),
    Write(Option<Value>),
    WriteLine(Option<Value>),
    New(NameId, Value),
    Free(NameId),
    While(Condition, Vec<Statement>),
    If(Condition, Vec<Statement>, Vec<Statement>),
    Jump(Jump),
}

/// What an assignment, or a statement like `read`, stores.
pub enum Source {
    Value(Value),
    Arithmetic(Value, Operator, Value),
    Read,
    Random,
    Argument(Value),
    ArgumentCount,
    Size(NameId),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Jump {
    /// Of the loop that it leaves or repeats. The outermost is 1.
    pub depth: usize,
    pub is_break: bool,
}

pub enum Value {
    Number(i32),
    Place(Place),
}

pub enum Place {
    Variable(NameId),
    Element(NameId, Box<Value>),
}

pub struct Condition(pub Value, pub Comparison, pub Value);

#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

pub fn weight(block: &[Statement]) -> usize {
    block.iter().map(|statement| statement.weight).sum()
}
