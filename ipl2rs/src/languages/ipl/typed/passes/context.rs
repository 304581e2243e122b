//! Drops the receiver or the globals from the parameters of a function that needs them not.

use rustc_hash::FxHashSet;

use crate::languages::ipl::typed::{Code, Expr, FnId, Function, LocalId, Op, Origin, Role};

/// Parameters, by their function and place.
type Unused = FxHashSet<(FnId, usize)>;

fn is_context(function: &Function, parameter: LocalId) -> bool {
    match function.locals[parameter].origin {
        Origin::Receiver => function.role != Role::Method,
        origin => origin == Origin::Globals,
    }
}

/// Notes the locals that `expr` needs, and the parameters whose arguments must run.
fn note_needs(
    expr: &Expr,
    unused: &Unused,
    locals: &mut FxHashSet<LocalId>,
    needed: &mut Vec<(FnId, usize)>,
) {
    if let Op::Local(local) = expr.op {
        locals.insert(local);
    }
    for (index, operand) in expr.operands.iter().enumerate() {
        match expr.op {
            Op::Call(callee, _) if unused.contains(&(callee, index)) && operand.is_quiet() => {
                continue;
            }
            Op::Call(callee, _) if unused.contains(&(callee, index)) => {
                needed.push((callee, index))
            }
            _ => {}
        }
        note_needs(operand, unused, locals, needed);
    }
}

pub fn drop_unused(code: &mut Code) {
    let mut unused = Unused::default();
    for &id in &code.order {
        let parameters = code.functions[id].parameters.iter().enumerate();
        unused.extend(
            parameters
                .filter(|it| is_context(&code.functions[id], *it.1))
                .map(|it| (id, it.0)),
        );
    }
    loop {
        let count = unused.len();
        for &id in &code.order {
            let (function, mut locals, mut needed) =
                (&code.functions[id], FxHashSet::default(), Vec::new());
            note_needs(&function.body, &unused, &mut locals, &mut needed);
            let parameters = function.parameters.iter().enumerate();
            needed.extend(
                parameters
                    .filter(|it| locals.contains(it.1))
                    .map(|it| (id, it.0)),
            );
            needed.iter().for_each(|it| _ = unused.remove(it));
        }
        if unused.len() == count {
            break;
        }
    }
    fn keep<T>(list: &mut Vec<T>, function: FnId, unused: &Unused) {
        let mut places = 0..;
        list.retain(|_| {
            places
                .next()
                .is_some_and(|index| !unused.contains(&(function, index)))
        });
    }
    for &id in &code.order {
        let function = &mut code.functions[id];
        keep(&mut function.parameters, id, &unused);
        function.body.rewrite(&mut |it| {
            if let Op::Call(callee, _) = it.op {
                keep(&mut it.operands, callee, &unused);
            }
        });
    }
}
