//! Keeps on the stack the objects of a class that are only ever borrowed.

use std::collections::BTreeSet;

use crate::languages::ipl::plan::{ClassId, Plan, Ty};
use crate::languages::ipl::typed::{Code, Expr, Form, Item, Member, Op};

/// Adds the classes that a value of type `ty` is or leads to.
fn mention(ty: &Ty, classes: &mut BTreeSet<ClassId>) {
    match ty {
        Ty::Struct(class) => _ = classes.insert(*class),
        Ty::Exit(inner) => mention(inner, classes),
        _ => ty
            .inner()
            .or(ty.item())
            .into_iter()
            .for_each(|it| mention(it, classes)),
    }
}

/// Whether `user` does with the struct at `index` what needs no heap.
fn only_borrows(user: &Expr, index: usize) -> bool {
    let operand = &user.operands[index];
    match user.op {
        Op::Let(_) if operand.runs("Ref::new") => true,
        Op::Field(..) | Op::Prefix(_) => operand.form != Form::Owned,
        Op::Call(..) | Op::Let(_) => operand.form == Form::Lent,
        _ => false,
    }
}

pub fn keep_on_stack(code: &mut Code, plan: &Plan) {
    let mut shared = BTreeSet::new();
    for (id, class) in plan.classes.iter() {
        class
            .fields
            .iter()
            .map(|it| &it.holder.ty)
            .chain(&class.parent)
            .for_each(|ty| mention(ty, &mut shared));
        shared.extend(
            (class.is_small
                || class.slots.is_some()
                || class.base.is_some()
                || plan.is_base(id)
                || class.shown.is_some())
            .then_some(id),
        );
    }
    code.for_each_function(|function| {
        mention(&function.result, &mut shared);
        let owned = function
            .parameters
            .iter()
            .map(|&it| &function.locals[it])
            .filter(|it| !it.is_lent || it.ty.inner().is_some());
        owned.for_each(|it| mention(&it.ty, &mut shared));
        function.body.walk(&mut |user| {
            match &user.op {
                Op::Run(routine) if routine.name != "Ref::new" => mention(&user.ty, &mut shared),
                Op::Lambda(parameters) => parameters
                    .iter()
                    .for_each(|&it| mention(&function.locals[it].ty, &mut shared)),
                Op::Item(Item::ClassNumber(class)) => _ = shared.insert(*class),
                _ => {}
            }
            for (index, operand) in user.operands.iter().enumerate() {
                if !matches!(operand.ty, Ty::Struct(_)) || !only_borrows(user, index) {
                    mention(&operand.ty, &mut shared);
                }
            }
        });
    });
    let frames: BTreeSet<ClassId> = plan
        .classes
        .iter()
        .map(|it| it.0)
        .filter(|it| !shared.contains(it))
        .collect();
    code.for_each_function(|function| {
        function.body.rewrite(&mut |it| match (&mut it.op, &it.ty) {
            (Op::Prefix(symbol), Ty::Struct(class)) if frames.contains(class) => *symbol = "&",
            (Op::Run(_), Ty::Struct(class)) if frames.contains(class) => {
                it.replace(|mut it| it.operands.remove(0).retyped(it.ty))
            }
            (Op::Build(class, members), _)
                if frames.contains(class) && members[0] == Member::Head =>
            {
                members.remove(0);
                it.operands.remove(0);
            }
            _ => {}
        });
    });
    code.frames = frames;
}
