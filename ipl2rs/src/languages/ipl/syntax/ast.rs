//! The syntax tree. Parentheses leave no trace, and a method definition is a declaration.

use crate::text::sources::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    Empty,
    Expression(Expression),
    Block(Vec<Statement>),
    /// `var a, b = 1;`, `final c = 2;`, or `f() {}` whose value is a named [`Method`].
    Declare(Vec<Declaration>),
    /// An `if` and all its `else if`s, side by side so that a long chain is not a deep tree.
    If {
        arms: Vec<(Expression, Statement)>,
        otherwise: Option<Box<Statement>>,
    },
    While {
        label: Option<Name>,
        condition: Expression,
        body: Box<Statement>,
    },
    Do {
        label: Option<Name>,
        body: Box<Statement>,
        condition: Expression,
    },
    For {
        label: Option<Name>,
        /// Only `Declare` and `Expression` statements.
        start: Vec<Statement>,
        condition: Option<Expression>,
        update: Vec<Expression>,
        body: Box<Statement>,
    },
    Switch {
        subject: Expression,
        cases: Vec<Case>,
    },
    /// The parser has checked that `break`, `continue` and `return` have somewhere to go.
    Break(Option<Name>),
    Continue(Option<Name>),
    Return(Option<Expression>),
    Synchronized {
        lock: Expression,
        body: Box<Statement>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub name: Name,
    pub is_final: bool,
    pub value: Option<Expression>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    /// `None` for `default`, which can only be last.
    pub label: Option<Expression>,
    pub body: Vec<Statement>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExpressionKind {
    Null,
    Boolean(bool),
    /// A character constant too.
    Int(i32),
    Float(f64),
    String(String),
    /// `super` is a name here, since a program may declare it.
    Name(String),
    /// `$name`, a Rust variable captured by `ipl!`.
    Capture(String),
    This,
    Array(Vec<Expression>),
    /// `new array[a][b]`
    NewArray(Vec<Expression>),
    /// `{a: 1}`
    Environment(Vec<(Name, Expression)>),
    Method(Box<Method>),
    Member(Box<Expression>, Name),
    Index(Box<Expression>, Box<Expression>),
    Call(Box<Expression>, Vec<Expression>),
    Unary(UnaryOperator, Box<Expression>),
    /// `at` is the operator's own span.
    Binary {
        operator: BinaryOperator,
        at: Span,
        left: Box<Expression>,
        right: Box<Expression>,
    },
    And(Box<Expression>, Box<Expression>),
    Or(Box<Expression>, Box<Expression>),
    /// `a -> b`
    Arrow(Box<Expression>, Box<Expression>),
    Conditional(Box<Expression>, Box<Expression>, Box<Expression>),
    /// `=`, or `+=` and the like. The target is a `Name`, `Member` or `Index`.
    Assign {
        target: Box<Expression>,
        operator: Option<BinaryOperator>,
        value: Box<Expression>,
    },
    /// `++` (by 1) or `--` (by -1), on the same targets.
    Step {
        target: Box<Expression>,
        by: i32,
        is_prefix: bool,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Method {
    /// `None` for a `lambda`.
    pub name: Option<Name>,
    pub parameters: Vec<Name>,
    pub body: Vec<Statement>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Negate,
    Not,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    BitAnd,
    BitOr,
    BitXor,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
}
