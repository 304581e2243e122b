//! The statements and expressions of a function. Code that cannot be reached is not among them.

use super::{FunctionId, Label, Node, ScopeId, Symbol, VariableId};
pub use crate::languages::common::Line;
pub use crate::languages::ipl::syntax::ast::{BinaryOperator, UnaryOperator};
use crate::text::sources::Span;

#[derive(Clone)]
pub enum Statement {
    Expression(Expression),
    Declare(Declaration),
    Block(ScopeId, Vec<Statement>),
    If {
        arms: Vec<(Expression, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
    Loop(Box<Loop>),
    Switch(Box<Switch>),
    Break(Label),
    Continue(Label),
    Return(Option<Expression>),
    Synchronized(Expression, Vec<Statement>),
    /// The body of a script that has a syntax error.
    Fail(String, Line),
}

#[derive(Clone)]
pub struct Declaration {
    pub name: Symbol,
    /// `None` at the top level of a script.
    pub variable: Option<VariableId>,
    pub value: Option<Expression>,
    pub is_final: bool,
    /// It is `name() {}`, and runs at most once in each environment.
    pub is_single_definition: bool,
    pub node: Node,
    pub line: Line,
}

#[derive(Clone)]
pub struct Loop {
    pub label: Label,
    pub test_before: Option<Expression>,
    pub body: Vec<Statement>,
    pub update: Vec<Expression>,
    pub test_after: Option<Expression>,
    pub start: Node,
    pub end: Node,
    pub line: Line,
}

#[derive(Clone)]
pub struct Switch {
    pub label: Label,
    pub subject: Expression,
    pub scope: ScopeId,
    pub cases: Vec<Case>,
}

#[derive(Clone)]
pub struct Case {
    /// `None` for `default`.
    pub label: Option<Expression>,
    pub body: Vec<Statement>,
    pub falls_through: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant {
    Null,
    Boolean(bool),
    Int(i32),
    Float(f64),
}

#[derive(Clone)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub node: Node,
    pub line: Line,
    pub span: Span,
    pub has_calls: bool,
    pub has_assignments: bool,
}

#[derive(Clone)]
pub enum ExpressionKind {
    Constant(Constant),
    Text(Symbol),
    Name(Symbol),
    /// A Rust variable that `ipl!` captured.
    Capture(Symbol),
    This,
    Super,
    Array(Vec<Expression>),
    NewArray(Vec<Expression>),
    /// A value has no variable if an earlier one has its name.
    Environment(ScopeId, Vec<(Option<VariableId>, Expression)>),
    Method(FunctionId),
    Member(Box<Expression>, Symbol),
    Index(Box<Expression>, Box<Expression>),
    Call(Box<Expression>, Vec<Expression>),
    Unary(UnaryOperator, Box<Expression>),
    /// `a + b - c`, flat so that a long sum is not a deep tree.
    Chain(Box<Expression>, Vec<Operation>),
    Logical {
        is_and: bool,
        operands: Vec<Expression>,
    },
    Arrow(Box<Expression>, Box<Expression>),
    Conditional(Box<[Expression; 3]>),
    Assign {
        target: Box<Expression>,
        operator: Option<BinaryOperator>,
        value: Box<Expression>,
    },
    Step {
        target: Box<Expression>,
        by: i32,
        is_prefix: bool,
    },
}

#[derive(Clone)]
pub struct Operation {
    pub operator: BinaryOperator,
    pub operand: Expression,
    pub node: Node,
    pub line: Line,
    pub span: Span,
}

/// Visits each expression, after its operands.
pub fn for_each_expression<'a>(
    statements: impl IntoIterator<Item = &'a Statement>,
    visit: &mut impl FnMut(&Expression),
) {
    for statement in statements {
        statement
            .expressions()
            .for_each(|it| it.for_each_part(visit));
        for_each_expression(statement.inner(), visit);
    }
}

impl Statement {
    /// The statements directly inside this one.
    pub fn inner(&self) -> Box<dyn Iterator<Item = &Statement> + '_> {
        use Statement::*;
        match self {
            Block(_, body) | Synchronized(_, body) => Box::new(body.iter()),
            If { arms, otherwise } => Box::new(arms.iter().flat_map(|arm| &arm.1).chain(otherwise)),
            Loop(repetition) => Box::new(repetition.body.iter()),
            Switch(switch) => Box::new(switch.cases.iter().flat_map(|case| &case.body)),
            _ => Box::new(std::iter::empty()),
        }
    }

    /// The expressions of this statement itself.
    pub fn expressions(&self) -> Box<dyn Iterator<Item = &self::Expression> + '_> {
        use Statement::*;
        match self {
            Expression(value) | Synchronized(value, _) => Box::new(std::iter::once(value)),
            Declare(Declaration { value, .. }) | Return(value) => Box::new(value.iter()),
            If { arms, .. } => Box::new(arms.iter().map(|arm| &arm.0)),
            Loop(repetition) => {
                let tests = repetition.test_before.iter().chain(&repetition.test_after);
                Box::new(tests.chain(&repetition.update))
            }
            Switch(switch) => {
                let labels = switch.cases.iter().flat_map(|case| &case.label);
                Box::new(labels.chain([&switch.subject]))
            }
            _ => Box::new(std::iter::empty()),
        }
    }
}

impl ExpressionKind {
    pub fn for_each_operand(&self, mut visit: impl FnMut(&Expression)) {
        self.any_operand(|operand| {
            visit(operand);
            false
        });
    }

    /// Whether `test` holds for any direct operand.
    pub fn any_operand(&self, mut test: impl FnMut(&Expression) -> bool) -> bool {
        use ExpressionKind::*;
        match self {
            Constant(_) | Text(_) | Name(_) | Capture(_) | This | Super | Method(_) => false,
            Array(operands) | NewArray(operands) | Logical { operands, .. } => {
                operands.iter().any(test)
            }
            Environment(_, entries) => entries.iter().any(|(_, value)| test(value)),
            Member(operand, _) | Unary(_, operand) => test(operand),
            Step { target, .. } => test(target),
            Index(left, right) | Arrow(left, right) => test(left) || test(right),
            Assign { target, value, .. } => test(target) || test(value),
            Call(callee, arguments) => test(callee) || arguments.iter().any(test),
            Chain(first, rest) => test(first) || rest.iter().any(|next| test(&next.operand)),
            Conditional(operands) => operands.iter().any(test),
        }
    }
}

impl Expression {
    /// Visits its operands, at any depth, and then itself.
    pub fn for_each_part(&self, visit: &mut impl FnMut(&Expression)) {
        self.kind
            .for_each_operand(|operand| operand.for_each_part(visit));
        visit(self);
    }

    pub fn has_effects(&self) -> bool {
        self.has_calls || self.has_assignments
    }

    pub fn is_name(&self, name: Symbol) -> bool {
        matches!(self.kind, ExpressionKind::Name(own) if own == name)
    }

    pub fn holds_scope(&self) -> bool {
        matches!(self.kind, ExpressionKind::This | ExpressionKind::Method(_))
    }

    /// Whether it is made of literals alone.
    pub fn is_data(&self) -> bool {
        match &self.kind {
            ExpressionKind::Constant(_) | ExpressionKind::Text(_) => true,
            ExpressionKind::Array(elements) => elements.iter().all(Expression::is_data),
            ExpressionKind::Environment(_, entries) => entries.iter().all(|it| it.1.is_data()),
            _ => false,
        }
    }
}
