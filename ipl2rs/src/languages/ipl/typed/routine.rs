//! Calls of the runtime, each with all that the passes must know of it.

use super::{Effects, Expr, Op};
use crate::languages::ipl::ir::Line;
use crate::languages::ipl::plan::Ty;

#[derive(Clone, Debug, PartialEq)]
pub struct Routine {
    pub name: &'static str,
    pub style: Style,
    /// As in `name::<T>()`.
    pub type_argument: Option<Ty>,
    /// A bit for each operand that it keeps. It borrows the others.
    pub takes: u32,
    pub gives: Gives,
    pub failure: Failure,
    pub effects: Effects,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Style {
    /// The first operand is its receiver.
    Method,
    Function,
    /// A predefined method of IPL.
    Library,
    /// A function that takes its operands as one tuple.
    Tupled,
    /// A function of this type.
    Of(Ty),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gives {
    Owned,
    /// What it borrows from the operand at this index.
    Borrowed(usize),
    /// Its first operand in another type. It has this name where that is owned.
    Through(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    None,
    /// Its error is given this line.
    At(Line),
    /// It takes this line as a last argument.
    Given(Line),
    /// Its error gets a line further out.
    Unlocated,
}

impl Expr {
    pub fn run(style: Style, name: &'static str, operands: impl Into<Vec<Expr>>, ty: Ty) -> Expr {
        let routine = Routine {
            name,
            style,
            type_argument: None,
            takes: 0,
            gives: Gives::Owned,
            failure: Failure::None,
            effects: Effects::NONE,
        };
        Expr::new(Op::Run(Box::new(routine)), operands, ty)
    }

    pub fn function(name: &'static str, operands: impl Into<Vec<Expr>>, ty: Ty) -> Expr {
        Expr::run(Style::Function, name, operands, ty)
    }

    /// A new object of type `ty`.
    pub fn made(ty: &Ty, name: &'static str, operands: impl Into<Vec<Expr>>) -> Expr {
        Expr::run(Style::Of(ty.clone()), name, operands, ty.clone()).with(Effects::ALLOCATES)
    }

    pub fn on_heap(content: Expr, ty: Ty) -> Expr {
        Expr::function("Ref::new", [content], ty).with(Effects::ALLOCATES)
    }

    /// A value where inference has shown that the program never gets.
    pub fn unreached(ty: Ty) -> Expr {
        let value = Expr::function("unreached", [], ty.clone()).with(Effects::GUARDED);
        value.changing(|it| it.type_argument = Some(ty))
    }

    pub fn method(
        self,
        name: &'static str,
        arguments: impl IntoIterator<Item = Expr>,
        ty: Ty,
    ) -> Expr {
        let operands: Vec<Expr> = [self].into_iter().chain(arguments).collect();
        Expr::run(Style::Method, name, operands, ty)
    }

    pub fn routine(&self) -> Option<&Routine> {
        match &self.op {
            Op::Run(routine) => Some(routine),
            _ => None,
        }
    }

    pub fn runs(&self, name: &str) -> bool {
        self.routine().is_some_and(|it| it.name == name)
    }

    pub fn changing(mut self, change: impl FnOnce(&mut Routine)) -> Expr {
        let Op::Run(routine) = &mut self.op else {
            unreachable!("only a routine has these properties");
        };
        change(routine);
        self
    }

    pub fn with(self, effects: Effects) -> Expr {
        self.changing(|it| it.effects |= effects)
    }

    pub fn reading(self) -> Expr {
        self.with(Effects::READS)
    }

    pub fn writing(self) -> Expr {
        self.with(Effects::READS | Effects::WRITES)
    }

    pub fn failing(self, failure: Failure) -> Expr {
        self.with(Effects::FAILS)
            .changing(|it| it.failure = failure)
    }

    pub fn at(self, line: Line) -> Expr {
        self.failing(Failure::At(line))
    }

    pub fn given(self, line: Line) -> Expr {
        self.failing(Failure::Given(line))
    }

    pub fn taking(self, index: usize) -> Expr {
        self.changing(|it| it.takes |= 1 << index)
    }

    /// Its result borrows from its first operand.
    pub fn borrowing(self) -> Expr {
        self.changing(|it| it.gives = Gives::Borrowed(0))
    }

    pub fn through(self, owned_name: &'static str) -> Expr {
        self.changing(|it| it.gives = Gives::Through(owned_name))
    }
}

impl Routine {
    pub fn takes(&self, index: usize) -> bool {
        index < 32 && self.takes >> index & 1 == 1
    }
}
