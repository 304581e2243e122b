//! The typed IR: the program as Rust will run it, with each representation, check, conversion and
//! order of evaluation explicit.
//!
//! [`build`] makes it from the plan, [`passes`] improve it, and `emit` prints it.

mod build;
mod dump;
mod effects;
mod passes;
mod routine;
mod tree;
mod verify;

use std::collections::{BTreeMap, BTreeSet};

pub use self::dump::dump;
pub use self::effects::Effects;
pub use self::routine::{Failure, Gives, Routine, Style};
pub use self::tree::*;
use super::ir::{FunctionId, Program, Table, ids};
use super::plan::{ClassId, Plan, Ty};

ids!(FnId, LocalId);

#[derive(Default)]
pub struct Code {
    pub functions: Table<FnId, Function>,
    /// The functions in use. Each comes after those that it calls, unless they are recursive.
    pub order: Vec<FnId>,
    /// What dynamic code runs when it calls a method.
    pub entries: BTreeMap<FunctionId, FnId>,
    /// What each class is called, in the program's own words.
    pub titles: Table<ClassId, String>,
    /// The classes whose objects never leave the stack.
    pub frames: BTreeSet<ClassId>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Function {
    pub name: String,
    pub source: FunctionId,
    pub role: Role,
    pub parameters: Vec<LocalId>,
    pub result: Ty,
    pub locals: Table<LocalId, Local>,
    pub body: Expr,
    /// It returns a `Result`.
    pub can_fail: bool,
    pub inlining: Inlining,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Inlining {
    Always,
    Never,
    /// As LLVM sees fit.
    #[default]
    Free,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Role {
    Main,
    /// It takes what a method is bound to, and a slice of values.
    Entry,
    Constructor(ClassId),
    /// It is defined in the very scope that it runs in.
    Method,
    /// A part of a long function.
    Piece,
    #[default]
    Plain,
}

#[derive(Clone, PartialEq)]
pub struct Local {
    pub name: String,
    pub ty: Ty,
    pub origin: Origin,
    /// It borrows what it holds.
    pub is_lent: bool,
    pub is_mutable: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The environment that the function runs in.
    Receiver,
    Globals,
    Variable,
    /// It only fixes an order of evaluation, and may be merged into its use.
    Temporary,
    /// A variable that may only carry its value to a field, and then be merged into that use.
    Carrier,
    /// It has an effect for as long as it lives.
    Guard,
}

impl Function {
    pub fn new_local(&mut self, name: &str, ty: Ty, origin: Origin) -> LocalId {
        self.locals.push(Local {
            name: name.to_owned(),
            ty,
            origin,
            is_lent: false,
            is_mutable: false,
        })
    }

    pub fn local(&self, id: LocalId) -> Expr {
        Expr::leaf(Op::Local(id), self.locals[id].ty.clone())
    }
}

impl Code {
    /// The entries of the console's handlers, if those are known.
    pub fn handlers(&self, plan: &Plan) -> Option<Vec<FnId>> {
        plan.handlers
            .as_ref()?
            .iter()
            .map(|it| self.entries.get(it).copied())
            .collect()
    }

    /// The functions that running `roots` may lead to, unless they are more than `most`.
    pub fn reached(
        &self,
        roots: impl IntoIterator<Item = FnId>,
        most: usize,
    ) -> Option<BTreeSet<FnId>> {
        let (mut waiting, mut reached): (Vec<FnId>, _) =
            (roots.into_iter().collect(), BTreeSet::new());
        while let Some(id) = waiting.pop().filter(|_| reached.len() <= most) {
            if reached.insert(id) {
                waiting.extend(self.functions[id].body.callees());
            }
        }
        (reached.len() <= most).then_some(reached)
    }

    /// Changes each function in use.
    pub fn for_each_function(&mut self, mut change: impl FnMut(&mut Function)) {
        for &id in &self.order {
            change(&mut self.functions[id]);
        }
    }
}

pub fn translate(program: &Program, plan: &Plan) -> Code {
    let mut code = build::build(program, plan);
    passes::run(&mut code, plan, |code, pass| {
        if cfg!(debug_assertions)
            && let Err(fault) = verify::verify(code, plan)
        {
            panic!("the typed IR is wrong after `{pass}`: {fault}");
        }
    });
    code
}
