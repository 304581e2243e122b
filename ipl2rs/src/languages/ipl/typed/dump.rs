//! The typed IR as text, for those who work on the compiler.

use std::fmt::Write;

use super::{Code, Expr, Form, Function, LocalId, Op};

pub fn dump(code: &Code) -> String {
    let mut text = String::new();
    for &id in &code.order {
        let function = &code.functions[id];
        let parameters: Vec<String> = function
            .parameters
            .iter()
            .map(|&it| local(it, function))
            .collect();
        let (name, result) = (&function.name, &function.result);
        _ = writeln!(
            text,
            "{id:?} {name}({}) -> {result:?}",
            parameters.join(", ")
        );
        text.push_str(&expression(&function.body, function));
    }
    text
}

fn local(id: LocalId, function: &Function) -> String {
    format!("{}#{}", function.locals[id].name, id.0)
}

/// A line for each node, indented by its depth.
pub fn expression(expr: &Expr, function: &Function) -> String {
    let (mut text, mut waiting) = (String::new(), vec![(1, expr)]);
    while let Some((depth, expr)) = waiting.pop() {
        let op = match &expr.op {
            Op::Local(id) => local(*id, function),
            Op::Let(id) => format!("let {}", local(*id, function)),
            Op::Assign(id) => format!("{} =", local(*id, function)),
            Op::Run(routine) => format!("{}()", routine.name),
            Op::Data(_) => "data".to_owned(),
            other => format!("{other:?}"),
        };
        let form = match expr.form {
            Form::Owned => "",
            Form::Lent => "lent ",
            Form::Place | Form::Inner => "place of ",
        };
        _ = writeln!(
            text,
            "{:indent$}{op}: {form}{:?}",
            "",
            expr.ty,
            indent = 2 * depth
        );
        waiting.extend(expr.operands.iter().rev().map(|it| (depth + 1, it)));
    }
    text
}
