//! Decides what owns and what borrows, and makes each `&`, `clone` and `share` explicit.
//!
//! A local borrows if all that it is given is lent by something that outlives it and never changes.
//! Rust checks the outcome, so a mistake here is a build error and never a dangling pointer.

use super::{moves, usage};
use crate::languages::ipl::ir::Table;
use crate::languages::ipl::plan::Ty;
use crate::languages::ipl::typed::{
    Code, Effects, Expr, FnId, Form, Function, Gives, Local, LocalId, Member, Op, Origin, Style,
};

/// For each local that borrows, the locals that own what it borrows.
pub type Lenders = Table<LocalId, Vec<LocalId>>;
/// For each function, whether each parameter is borrowed.
type Modes = Table<FnId, Vec<bool>>;

#[derive(Clone, Copy, PartialEq)]
enum Want {
    Owned,
    Lent,
    /// Lent, where Rust dereferences as needed.
    Argument,
    /// As a receiver or a statement.
    Any,
}

/// How an expression gives its value by itself.
#[derive(Clone)]
struct Loan {
    form: Form,
    lenders: Vec<LocalId>,
    /// It borrows from what does not outlive the statement.
    is_brief: bool,
}

impl Loan {
    fn new(form: Form, lenders: Vec<LocalId>) -> Loan {
        Loan {
            form,
            lenders,
            is_brief: false,
        }
    }

    fn owned() -> Loan {
        Loan::new(Form::Owned, Vec::new())
    }

    /// That of a part of it.
    fn part(self, form: Form) -> Loan {
        Loan {
            form,
            is_brief: self.is_brief || self.form == Form::Owned,
            lenders: self.lenders,
        }
    }
}

struct Owners<'a> {
    locals: &'a mut Table<LocalId, Local>,
    lenders: Lenders,
    modes: &'a Modes,
}

pub fn decide(code: &mut Code) {
    let mut modes: Modes = code
        .functions
        .values()
        .map(|it| vec![true; it.parameters.len()])
        .collect();
    for &id in &code.order {
        let (function, mut kept) = (&mut code.functions[id], Vec::new());
        find_kept(&function.body, false, &modes, &mut kept);
        for (index, &parameter) in function.parameters.iter().enumerate() {
            let local = &mut function.locals[parameter];
            let is_kept = kept.contains(&parameter)
                && local.origin == Origin::Variable
                && code.entries.get(&function.source) != Some(&id);
            local.is_lent = matches!(local.ty, Ty::Helper(_)) || local.ty.is_counted() && !is_kept;
            modes[id][index] = local.is_lent;
        }
    }
    code.for_each_function(|function| decide_locals(function, &modes));
}

/// Finds the locals whose value is stored whenever the function runs.
fn find_kept(expr: &Expr, is_kept: bool, modes: &Modes, kept: &mut Vec<LocalId>) {
    if let (Op::Local(local), true) = (&expr.op, is_kept) {
        kept.push(*local);
    }
    for (index, operand) in expr.operands[..expr.strict_operands()].iter().enumerate() {
        let is_kept = match &expr.op {
            Op::Run(routine) => {
                routine.takes(index)
                    || is_kept && index == 0 && matches!(routine.gives, Gives::Through(_))
            }
            Op::Call(callee, _) => !modes[*callee][index],
            Op::Build(..) | Op::List | Op::Return => true,
            _ => is_kept && expr.is_result(index),
        };
        find_kept(operand, is_kept, modes, kept);
        if expr.op == Op::Block && operand.effects().has(Effects::JUMPS) {
            return;
        }
    }
}

/// Copies a local that is read before a later operand assigns it, as Rust would still borrow it.
fn detach(expr: &mut Expr) {
    let is_comparison = matches!(expr.op, Op::Infix("==" | "!=" | "<" | "<=" | ">" | ">="));
    if !is_comparison && !matches!(expr.op, Op::Run(_) | Op::Call(..)) {
        return;
    }
    let mut assigned = std::collections::BTreeSet::new();
    for (index, operand) in expr.operands.iter_mut().enumerate().rev() {
        if !assigned.is_empty() {
            copy_reads(operand, &|it| {
                matches!(it.op, Op::Local(local) if assigned.contains(&local))
                    && (is_comparison || it.ty.is_counted())
            });
        }
        if index > 0 {
            assigned.extend(usage::assigned_in(operand));
        }
    }
}

/// A block's statements are left alone: their borrows end within it, and one that is given a name
/// would outlive a copy.
fn copy_reads(expr: &mut Expr, is_read: &impl Fn(&Expr) -> bool) {
    if is_read(expr) {
        let ty = expr.ty.clone();
        return expr.replace(|it| Expr::function("owned", [it], ty).taking(0));
    }
    for index in 0..expr.operands.len() {
        if expr.op != Op::Block || expr.is_result(index) {
            copy_reads(&mut expr.operands[index], is_read);
        }
    }
}

fn decide_locals(function: &mut Function, modes: &Modes) {
    function.body.rewrite(&mut detach);
    let usages = usage::count(function);
    let mut ranks: Table<LocalId, usize> = function.locals.values().map(|_| 0).collect();
    let mut sources = Vec::new();
    function.body.walk(&mut |it| {
        if let Op::Let(local) = it.op {
            ranks[local] = sources.len() + 1;
            function.locals[local].is_lent = function.locals[local].ty.is_counted();
        }
        if let Op::Let(local) | Op::Assign(local) = it.op {
            function.locals[local].is_mutable |= usages[local].assignments > 0;
            sources.push((local, it.operands.first()));
        }
    });
    let lenders = function.locals.values().map(|_| Vec::new()).collect();
    let (mut owners, mut has_changed) = (
        Owners {
            locals: &mut function.locals,
            lenders,
            modes,
        },
        true,
    );
    while std::mem::take(&mut has_changed) {
        for &(local, value) in &sources {
            has_changed |= value.is_some_and(|value| owners.admit(local, value, &ranks));
        }
    }
    owners.shape(&mut function.body, Want::Any);
    moves::move_last_uses(&mut function.body, &owners.lenders);
}

impl Owners<'_> {
    /// Lets `local` hold `value`. Tells whether that changed what is known of it.
    fn admit(&mut self, local: LocalId, value: &Expr, ranks: &Table<LocalId, usize>) -> bool {
        let is_helper = matches!(value.ty, Ty::Helper(_));
        if !is_helper && !self.locals[local].is_lent {
            return false;
        }
        let loan = self.loan(value);
        let outlives = |&it: &LocalId| !self.locals[it].is_mutable && ranks[it] < ranks[local];
        let is_lent = loan.form != Form::Owned
            && (is_helper || !loan.is_brief && loan.lenders.iter().all(outlives));
        let (known, count) = (&mut self.lenders[local], self.locals[local].is_lent);
        let before = known.len();
        known.extend(loan.lenders);
        known.retain(|_| is_lent);
        known.sort();
        known.dedup();
        self.locals[local].is_lent = is_lent;
        (known.len(), is_lent) != (before, count)
    }

    fn loan(&self, expr: &Expr) -> Loan {
        if !expr.ty.is_counted() && !matches!(expr.ty, Ty::Helper(_)) {
            return Loan::owned();
        }
        match &expr.op {
            &Op::Local(local) if self.locals[local].is_lent => {
                Loan::new(Form::Lent, self.lenders[local].clone())
            }
            &Op::Local(local) => Loan::new(Form::Place, vec![local]),
            Op::Path("None") => Loan::new(Form::Lent, Vec::new()),
            Op::Field(_, Member::Base) => self.loan(&expr.operands[0]).part(Form::Inner),
            Op::Field(..) | Op::Subscript(_) => self.loan(&expr.operands[0]).part(Form::Place),
            Op::Run(routine) => match routine.gives {
                Gives::Owned => Loan::owned(),
                Gives::Borrowed(index) => self.loan(&expr.operands[index]).part(Form::Lent),
                Gives::Through(_) => match self.loan(&expr.operands[0]) {
                    loan if loan.form == Form::Owned => loan,
                    loan => loan.part(Form::Lent),
                },
            },
            Op::Block | Op::If | Op::Match(_) => self.common_loan(expr).unwrap_or_else(Loan::owned),
            _ => Loan::owned(),
        }
    }

    /// That of all the results, if each is lent from outside the expression.
    fn common_loan(&self, expr: &Expr) -> Option<Loan> {
        let mut lenders = Vec::new();
        for (_, result) in expr
            .operands
            .iter()
            .enumerate()
            .filter(|(index, _)| expr.is_result(*index))
        {
            let loan =
                Some(self.loan(result)).filter(|it| it.form != Form::Owned && !it.is_brief)?;
            lenders.extend(loan.lenders);
        }
        let is_inner = |it: &Expr| matches!(it.op, Op::Let(local) if lenders.contains(&local));
        (!expr.operands.iter().any(is_inner)).then(|| Loan::new(Form::Lent, lenders))
    }

    fn shape(&self, expr: &mut Expr, want: Want) {
        let mut form = match expr.op {
            Op::Block | Op::If | Op::Match(_) if want == Want::Owned => Form::Owned,
            Op::Path("None") if want == Want::Owned => Form::Owned,
            _ => self.loan(expr).form,
        };
        let is_through = expr
            .routine()
            .is_some_and(|it| matches!(it.gives, Gives::Through(_)));
        if is_through && want == Want::Owned && self.can_own(&expr.operands[0]) {
            form = Form::Owned;
        }
        for index in 0..expr.operands.len() {
            let wanted = self.wanted(expr, index, form);
            self.shape(&mut expr.operands[index], wanted);
        }
        if let Op::Run(routine) = &mut expr.op
            && let (Gives::Through(owned_name), Form::Owned) = (routine.gives, form)
        {
            routine.name = owned_name;
        }
        expr.form = form;
        coerce(expr, want);
    }

    /// Whether it is no dearer to own it than what is made of it.
    fn can_own(&self, expr: &Expr) -> bool {
        match &expr.op {
            Op::Run(routine) if matches!(routine.gives, Gives::Through(_)) => {
                self.can_own(&expr.operands[0])
            }
            _ => matches!(self.loan(expr).form, Form::Owned | Form::Place),
        }
    }

    /// How `user`, which gives its own value in `form`, takes the operand at `index`.
    fn wanted(&self, user: &Expr, index: usize, form: Form) -> Want {
        let lent_if = |is_lent: bool, lent: Want| if is_lent { lent } else { Want::Owned };
        match &user.op {
            Op::Let(local) | Op::Assign(local) => lent_if(self.locals[*local].is_lent, Want::Lent),
            Op::Call(callee, _) => lent_if(self.modes[*callee][index], Want::Argument),
            Op::Run(routine) => {
                let is_receiver = index == 0 && routine.style == Style::Method;
                match routine.gives {
                    _ if routine.takes(index) => Want::Owned,
                    Gives::Through(_) if index == 0 && form == Form::Owned => Want::Owned,
                    Gives::Through(_)
                        if index == 0
                            && (!is_receiver || user.operands[0].ty.inner().is_some()) =>
                    {
                        Want::Lent
                    }
                    _ if is_receiver => Want::Any,
                    _ => Want::Argument,
                }
            }
            Op::Build(..) | Op::List | Op::Return | Op::Lambda(_) => Want::Owned,
            _ if user.is_result(index) && user.ty != Ty::Unit => {
                lent_if(form != Form::Owned, Want::Lent)
            }
            _ => Want::Any,
        }
    }
}

fn coerce(expr: &mut Expr, want: Want) {
    let (ty, is_hold) = (expr.ty.clone(), expr.ty == Ty::Helper("Hold"));
    // Rust dereferences an argument as needed, but not one that ends in `?` or has branches.
    let is_opaque = matches!(expr.op, Op::Block | Op::If | Op::Match(_))
        || expr.own_effects().has(Effects::FAILS);
    let (form, change): (Form, &dyn Fn(Expr) -> Expr) = match (want, expr.form) {
        (Want::Any, _) | (Want::Owned, Form::Owned) | (Want::Lent | Want::Argument, Form::Lent) => {
            return;
        }
        (Want::Argument, _) if is_hold => (Form::Lent, &|it| it.prefixed("&")),
        _ if !ty.is_counted() => return,
        (Want::Owned, Form::Lent | Form::Inner) if ty.may_point() => {
            (Form::Owned, &|it| it.method("share", [], ty.clone()))
        }
        (Want::Owned, _) => (Form::Owned, &|it| it.method("clone", [], ty.clone())),
        _ if ty.inner().is_some() => (Form::Lent, &|it| {
            it.method("as_deref", [], ty.clone()).borrowing()
        }),
        _ if ty.is_pointer() && (want == Want::Lent || is_opaque) => {
            (Form::Lent, &|it| it.prefixed("&*"))
        }
        _ => (Form::Lent, &|it| it.prefixed("&")),
    };
    expr.replace(change);
    expr.form = form;
}
