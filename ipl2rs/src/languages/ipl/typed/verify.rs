//! Checks the types, scopes and labels of the typed IR.

use rustc_hash::FxHashSet;

use super::{Code, Expr, Function, LocalId, Member, Op, dump};
use crate::languages::ipl::ir::Label;
use crate::languages::ipl::plan::{Cell, Plan, Ty};

struct Verifier<'a> {
    code: &'a Code,
    plan: &'a Plan,
    function: &'a Function,
    visible: FxHashSet<LocalId>,
    labels: Vec<Label>,
}

pub fn verify(code: &Code, plan: &Plan) -> Result<(), String> {
    for function in code.order.iter().map(|&id| &code.functions[id]) {
        let visible = function.parameters.iter().copied().collect();
        let mut verifier = Verifier {
            code,
            plan,
            function,
            visible,
            labels: Vec::new(),
        };
        let describe = |(fault, expr): (&str, &Expr)| {
            format!(
                "in `{}`, {fault}:\n{}",
                function.name,
                dump::expression(expr, function)
            )
        };
        verifier.expression(&function.body).map_err(describe)?;
    }
    Ok(())
}

fn require(condition: bool, fault: &'static str) -> Result<(), &'static str> {
    if condition { Ok(()) } else { Err(fault) }
}

impl<'a> Verifier<'a> {
    fn expression(&mut self, expr: &'a Expr) -> Result<(), (&'static str, &'a Expr)> {
        let depth = self.labels.len();
        if let Op::While(label) | Op::For(label, _) | Op::Labelled(label) = expr.op {
            self.labels.push(label);
        }
        let is_let = matches!(expr.op, Op::Let(_));
        self.visible
            .extend(expr.declared().iter().filter(|_| !is_let));
        for operand in &expr.operands {
            self.expression(operand)?;
            self.visible.extend(
                operand
                    .declared()
                    .iter()
                    .filter(|_| matches!(operand.op, Op::Let(_))),
            );
        }
        for local in expr.operands.iter().chain([expr]).flat_map(Expr::declared) {
            self.visible.remove(local);
        }
        self.labels.truncate(depth);
        self.node(expr).map_err(|fault| (fault, expr))
    }

    fn node(&self, expr: &Expr) -> Result<(), &'static str> {
        let (locals, operands) = (&self.function.locals, &expr.operands);
        let is_result = |ty: &Ty| *ty == Ty::Helper("Result");
        match &expr.op {
            Op::Local(local) => {
                require(self.visible.contains(local), "a local is out of scope")?;
                require(
                    expr.ty.is_same(&locals[*local].ty),
                    "a local is read as another type",
                )
            }
            Op::Let(local) | Op::Assign(local) => {
                require(
                    matches!(expr.op, Op::Let(_)) || self.visible.contains(local),
                    "a local is out of scope",
                )?;
                require(
                    operands.iter().all(|it| it.ty.is_same(&locals[*local].ty)),
                    "a local is given another type",
                )
            }
            Op::Field(class, _) => require(
                operands[0].ty == self.plan.class_ty(*class),
                "a field is of another class",
            ),
            Op::Build(class, members) => {
                let fields = &self.plan.classes[*class].fields;
                let fits = |(member, value): (&Member, &Expr)| match *member {
                    Member::Field(index) if fields[index].cell == Cell::Fixed => {
                        value.ty.is_same(&fields[index].holder.ty)
                    }
                    _ => value.ty == Ty::Helper("cell"),
                };
                let count = members
                    .iter()
                    .filter(|it| matches!(it, Member::Field(_)))
                    .count();
                require(
                    count == fields.len() && members.iter().zip(operands).all(fits),
                    "a struct has wrong fields",
                )
            }
            Op::Call(callee, _) => {
                let callee = &self.code.functions[*callee];
                let fits = |(it, &parameter): (&Expr, &LocalId)| {
                    it.ty.is_same(&callee.locals[parameter].ty)
                };
                require(
                    operands.len() == callee.parameters.len(),
                    "a call has too many or too few arguments",
                )?;
                require(
                    operands.iter().zip(&callee.parameters).all(fits),
                    "an argument has another type",
                )?;
                require(expr.ty.is_same(&callee.result), "a call gives another type")
            }
            Op::Infix(_) => {
                let (left, right) = (&operands[0].ty, &operands[1].ty);
                let is_mixed =
                    matches!((left, right), (Ty::Number, Ty::Int) | (Ty::Int, Ty::Number));
                require(
                    is_mixed || left == right && (left.is_numeric() || *left == Ty::Bool),
                    "an operator has wrong operands",
                )
            }
            Op::Block | Op::If | Op::Match(_) => {
                (0..operands.len()).try_for_each(|index| match &operands[index] {
                    it if expr.is_result(index) => require(
                        expr.ty == Ty::Unit || it.ty.is_same(&expr.ty) || it.diverges(),
                        "a branch has another type",
                    ),
                    it => require(
                        expr.op != Op::If || it.ty == Ty::Bool,
                        "a condition is no boolean",
                    ),
                })
            }
            Op::While(_) => require(operands[0].ty == Ty::Bool, "a condition is no boolean"),
            Op::Break(label) | Op::Continue(label) => {
                require(self.labels.contains(label), "a jump leads nowhere")
            }
            Op::Return => {
                let ty = operands.first().map_or(&Ty::Unit, |it| &it.ty);
                require(
                    is_result(ty) || ty.is_same(&self.function.result),
                    "a result has another type",
                )
            }
            _ => Ok(()),
        }
    }
}
