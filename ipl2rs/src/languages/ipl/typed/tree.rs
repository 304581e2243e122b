//! Expressions. As in Rust, a statement is an expression too, and operands run from left to right.

use std::rc::Rc;

use super::{FnId, LocalId, Routine};
use crate::languages::ipl::ir::{Constant, FunctionId, Label, Line, ScopeId, Symbol, VariableId};
use crate::languages::ipl::plan::{ClassId, Ty};

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub op: Op,
    pub operands: Vec<Expr>,
    pub ty: Ty,
    pub form: Form,
}

/// How an expression gives a counted value. All are `Owned` until the ownership pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Owned,
    Lent,
    /// It is a local or a field that owns the value.
    Place,
    /// It is a base, which lies within its owner.
    Inner,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    Constant(Constant),
    /// A bare Rust number.
    Number(i64),
    /// A Rust string.
    Str(Rc<str>),
    /// An IPL string.
    Text(Rc<str>),
    /// One of the runtime's constants.
    Path(&'static str),
    Item(Item),
    Data(Rc<Data>),
    Local(LocalId),
    /// Without an operand, an assignment follows.
    Let(LocalId),
    Assign(LocalId),
    Field(ClassId, Member),
    /// An element of a Rust slice.
    Subscript(usize),
    /// A struct, with an operand for each of these members.
    Build(ClassId, Vec<Member>),
    /// Without a line, it does not show in an error's call stack.
    Call(FnId, Option<Line>),
    Run(Box<Routine>),
    Prefix(&'static str),
    Infix(&'static str),
    List,
    /// Unless its type is `Unit`, the last operand is its value.
    Block,
    /// Conditions and bodies in turn, and perhaps a last body.
    If,
    /// The subject, then a body for each list of patterns. An empty list matches anything.
    Match(Vec<Vec<Pattern>>),
    While(Label),
    For(Label, LocalId),
    Labelled(Label),
    Break(Label),
    Continue(Label),
    Return,
    Lambda(Vec<LocalId>),
    /// Tells the console's clock of a loop's pass, by way of its operand if it has one.
    EndPass(Line),
}

/// A constant or a static of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    Constant(VariableId),
    ClassNumber(ClassId),
    Slot(VariableId),
    Shape(ScopeId),
    Name(Symbol),
    Code(FunctionId),
    Predefined(&'static str),
    Scripts,
    Bundle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Member {
    Head,
    Parent,
    Base,
    Names,
    Field(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pattern {
    Int(i32),
    Number(u32),
    Item(Item),
}

/// Literals that are cheaper to compile as data than as code.
#[derive(Debug, PartialEq)]
pub enum Data {
    /// A slice of bare numbers or strings.
    Slice(Vec<Data>),
    /// For a name that an environment gains later.
    Absent,
    Constant(Constant),
    Text(Symbol),
    Array(Vec<Data>),
    Environment(ScopeId, Vec<Data>),
}

impl Default for Expr {
    fn default() -> Expr {
        Expr::statements(Vec::new())
    }
}

impl Expr {
    pub fn new(op: Op, operands: impl Into<Vec<Expr>>, ty: Ty) -> Expr {
        Expr {
            op,
            operands: operands.into(),
            ty,
            form: Form::Owned,
        }
    }

    pub fn leaf(op: Op, ty: Ty) -> Expr {
        Expr::new(op, [], ty)
    }

    pub fn statement(op: Op, operands: impl Into<Vec<Expr>>) -> Expr {
        Expr::new(op, operands, Ty::Unit)
    }

    pub fn statements(steps: impl Into<Vec<Expr>>) -> Expr {
        Expr::statement(Op::Block, steps)
    }

    pub fn constant(constant: Constant) -> Expr {
        Expr::leaf(Op::Constant(constant), Ty::of(constant))
    }

    pub fn int(int: i32) -> Expr {
        Expr::constant(Constant::Int(int))
    }

    pub fn boolean(boolean: bool) -> Expr {
        Expr::constant(Constant::Boolean(boolean))
    }

    pub fn number(number: usize) -> Expr {
        Expr::leaf(Op::Number(number as i64), Ty::Helper("u32"))
    }

    pub fn str(text: &str) -> Expr {
        Expr::leaf(Op::Str(text.into()), Ty::Helper("str"))
    }

    pub fn text(text: &str) -> Expr {
        Expr::leaf(Op::Text(text.into()), Ty::Text)
    }

    pub fn item(item: Item) -> Expr {
        Expr::leaf(Op::Item(item), Ty::Helper("item"))
    }

    pub fn list(items: Vec<Expr>) -> Expr {
        Expr::new(Op::List, items, Ty::Helper("list"))
    }

    pub fn slice(items: Vec<Expr>) -> Expr {
        Expr::list(items).prefixed("&")
    }

    pub fn prefixed(self, symbol: &'static str) -> Expr {
        let ty = self.ty.clone();
        Expr::new(Op::Prefix(symbol), [self], ty)
    }

    pub fn infix(self, symbol: &'static str, right: Expr, ty: Ty) -> Expr {
        Expr::new(Op::Infix(symbol), [self, right], ty)
    }

    /// The opposite of a condition.
    pub fn negated(mut self) -> Expr {
        match &mut self.op {
            Op::Prefix("!") => return self.operands.remove(0),
            Op::Infix(symbol @ "==") => *symbol = "!=",
            Op::Infix(symbol @ "!=") => *symbol = "==",
            Op::Run(routine) if routine.name == "is_none" => routine.name = "is_some",
            _ => return self.prefixed("!"),
        }
        self
    }

    /// An integer as a bare literal, if it is one, for a place that takes either.
    pub fn bare(self) -> Expr {
        match self.op {
            Op::Constant(Constant::Int(int)) => Expr::leaf(Op::Number(int.into()), Ty::Int),
            _ => self,
        }
    }

    /// This value, once `steps` have run.
    pub fn after(self, mut steps: Vec<Expr>) -> Expr {
        if steps.is_empty() {
            return self;
        }
        let ty = self.ty.clone();
        steps.push(self);
        Expr::new(Op::Block, steps, ty)
    }

    /// The same value under another name for its type.
    pub fn retyped(self, ty: Ty) -> Expr {
        Expr { ty, ..self }
    }

    pub fn is_empty_block(&self) -> bool {
        self.op == Op::Block && self.operands.is_empty()
    }

    pub fn is_loop(&self) -> bool {
        matches!(self.op, Op::While(_) | Op::For(..))
    }

    /// The locals that this very node declares.
    pub fn declared(&self) -> &[LocalId] {
        match &self.op {
            Op::Let(local) | Op::For(_, local) => std::slice::from_ref(local),
            Op::Lambda(parameters) => parameters,
            _ => &[],
        }
    }

    /// Whether the operand at `index` is a body of an `if` or a `match`.
    pub fn is_arm(&self, index: usize) -> bool {
        match self.op {
            Op::If => index % 2 == 1 || index + 1 == self.operands.len(),
            Op::Match(_) => index > 0,
            _ => false,
        }
    }

    /// Whether the value of the operand at `index` is that of the whole.
    pub fn is_result(&self, index: usize) -> bool {
        self.is_arm(index) || self.op == Op::Block && index + 1 == self.operands.len()
    }

    /// How many of its first operands run exactly once whenever it does.
    pub fn strict_operands(&self) -> usize {
        match self.op {
            Op::While(_) | Op::Lambda(_) | Op::Labelled(_) => 0,
            Op::If | Op::Match(_) | Op::For(..) | Op::Infix("&&" | "||") => 1,
            _ => self.operands.len(),
        }
    }

    /// Visits itself and then its operands, at any depth.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.operands.iter().for_each(|it| it.walk(visit));
    }

    /// Changes its operands, at any depth, and then itself.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut Expr)) {
        self.operands.iter_mut().for_each(|it| it.rewrite(change));
        change(self);
    }

    pub fn replace(&mut self, change: impl FnOnce(Expr) -> Expr) {
        *self = change(std::mem::take(self));
    }

    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.operands.iter().any(|it| it.any(test))
    }

    pub fn assigns(&self, local: LocalId) -> bool {
        self.any(&|it| it.op == Op::Assign(local))
    }

    pub fn callees(&self) -> Vec<FnId> {
        let mut callees = Vec::new();
        self.walk(&mut |it| {
            if let Op::Call(callee, _) = it.op {
                callees.push(callee);
            }
        });
        callees
    }

    pub fn weight(&self) -> usize {
        1 + self.operands.iter().map(Expr::weight).sum::<usize>()
    }

    /// Whether Rust too can see that nothing after it runs.
    pub fn diverges(&self) -> bool {
        let is_left = |label| self.any(&|it| it.op == Op::Break(label));
        let mut arms = (0..self.operands.len()).filter(|&index| self.is_arm(index));
        match self.op {
            Op::Return | Op::Break(_) | Op::Continue(_) => true,
            Op::Block => self.operands.last().is_some_and(Expr::diverges),
            Op::If if self.operands.len().is_multiple_of(2) => false,
            Op::If | Op::Match(_) => arms.all(|index| self.operands[index].diverges()),
            Op::While(label) => self.operands[0] == Expr::boolean(true) && !is_left(label),
            Op::Labelled(label) => self.operands[0].diverges() && !is_left(label),
            _ => false,
        }
    }
}
