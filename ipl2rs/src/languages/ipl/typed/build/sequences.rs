//! The predefined methods that have a typed form, and those of typed collections.

use super::callbacks::{Ready, items};
use super::conversions::boxed;
use super::operators::{equality, numeric, truncated};
use super::places::{item_of, keyed};
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Kinds, Sort, Ty, Typed};
use crate::languages::ipl::typed::{Effects, Expr, Op, Style};

/// `min` and `max` of a longer literal go through an array.
const MOST_COMPARED: usize = 8;

/// Fails unless it is an array or an environment, which a message calls `wanted`.
fn sequence(value: Expr, wanted: &str, line: Line) -> Expr {
    boxed(value)
        .method("sequence", [Expr::str(wanted)], Ty::Value)
        .borrowing()
        .at(line)
}

fn with_kinds(value: Expr) -> (Expr, Kinds) {
    let kinds = if value.ty == Ty::Text {
        Kinds::TEXT
    } else {
        Kinds::ANY_VALUE
    };
    (value, kinds)
}

impl<'a> Builder<'a> {
    pub(super) fn typed(
        &mut self,
        typed: &'a Typed,
        whole: &Expression,
        callee: &Expression,
        arguments: &[Expression],
    ) -> Expr {
        let mut steps = Steps::new();
        if let Some(collection) = &typed.or_collection {
            return self.of_either(typed, collection, whole, &arguments[0]);
        }
        if let Some(extreme) = self.extreme_of_few(typed, whole, arguments) {
            return extreme;
        }
        let call = self.ready(typed, whole, callee, arguments, &mut steps);
        let line = whole.line;
        let result = match call.callback.clone() {
            Some((callee, targets)) => self.with_callback(typed.name, call, |it, arguments, ty| {
                it.invoke(callee, targets, arguments, ty, line)
            }),
            None if let Some(method) = typed.native => {
                self.with_callback(typed.name, call, |it, mut values, ty| match &typed.rows {
                    Some(rows) => {
                        let values = vec![it.convert(values.remove(0), rows)];
                        it.of_sequence(
                            method.name,
                            Ready {
                                values,
                                callback: None,
                                rows: None,
                                ty: ty.clone(),
                                line,
                            },
                        )
                    }
                    None => it.library_on(method, values, line),
                })
            }
            None if matches!(
                call.values.last(),
                Some(Expr {
                    ty: Ty::Table(_),
                    ..
                })
            ) && !typed.is_member
                && typed.name != "contains" =>
            {
                self.of_table(typed.name, call)
            }
            None => self.of_sequence(typed.name, call),
        };
        result.after(steps)
    }

    /// `max([a, b])`, without the array.
    fn extreme_of_few(
        &mut self,
        typed: &Typed,
        whole: &Expression,
        arguments: &[Expression],
    ) -> Option<Expr> {
        let name = match typed.name {
            "min" => "op::min",
            "max" => "op::max",
            _ => return None,
        };
        let ExpressionKind::Array(elements) = &arguments[0].kind else {
            return None;
        };
        let ty = self.ty_at(whole.node);
        let are_numbers =
            matches!(&typed.subjects[&0], Ty::Array(it) if it.item == ty && !it.has_gaps);
        if !ty.is_numeric() || elements.len() > MOST_COMPARED || !are_numbers {
            return None;
        }
        let values = elements.iter().map(|element| {
            let value = self.expression(element);
            self.convert(value, &ty)
        });
        values.reduce(|best, next| Expr::function(name, [best, next], ty.clone()))
    }

    fn of_either(
        &mut self,
        typed: &Typed,
        collection: &Ty,
        whole: &Expression,
        argument: &Expression,
    ) -> Expr {
        let (line, ty, mut steps) = (whole.line, self.ty_at(whole.node), Steps::new());
        let subject = sequence(self.operand(argument), "an array or a collection", line);
        let subject = self.keep_briefly(subject, "items", &mut steps);
        let [first, second] = [&typed.subjects[&0], collection].map(|it| {
            let values = vec![self.convert(subject.clone(), it)];
            let result = self.of_sequence(
                typed.name,
                Ready {
                    values,
                    callback: None,
                    rows: None,
                    ty: ty.clone(),
                    line,
                },
            );
            self.convert(result, &ty)
        });
        let test = Expr::run(Style::Library, "is_array", [subject], Ty::Bool);
        Expr::new(Op::If, [test, first, second], ty).after(steps)
    }

    fn ready(
        &mut self,
        typed: &'a Typed,
        whole: &Expression,
        callee: &Expression,
        arguments: &[Expression],
        steps: &mut Steps,
    ) -> Ready<'a> {
        let owner = typed.is_member.then(|| self.owner(callee)).flatten();
        let mut values: Vec<Expr> = owner.into_iter().collect();
        let mut kinds = vec![Kinds::ENV; values.len()];
        let mut callback = None;
        for (index, argument) in arguments.iter().enumerate() {
            kinds.push(self.kinds(argument));
            if !typed.callbacks.is_empty() && index == usize::from(typed.name == "sortc") {
                values = values
                    .into_iter()
                    .map(|it| self.keep(it, "items", steps))
                    .collect();
                let found = self.callee(argument, steps);
                let found = found.map(|it, name| self.keep(it, name, steps));
                callback = Some((found, &typed.callbacks[..]));
                values.push(Expr::boolean(true));
            } else if matches!(typed.name, "hasName" | "removeName") && index == 0 {
                values.push(self.key(argument));
            } else {
                values.push(self.operand(argument));
            }
        }
        let mut values = self.keep_all(values, "argument", steps);
        if typed.name == "arrayCopy" {
            for index in [1, 3, 4] {
                values[index].replace(|it| {
                    self.keep_briefly(truncated(numeric(it, whole.line)), "position", steps)
                });
            }
        }
        if matches!(typed.name, "hasName" | "removeName") && kinds[0] != Kinds::TEXT {
            values[0].replace(|it| {
                boxed(it)
                    .method("as_name", [], Ty::Text)
                    .borrowing()
                    .at(whole.line)
            });
        }
        for (&index, ty) in &typed.subjects {
            values[index].replace(|mut value| {
                if kinds[index] != Kinds::ARRAY && kinds[index] != Kinds::ENV {
                    let wanted = if typed.name == "arrayCopy" {
                        "an array"
                    } else {
                        "an array or a collection"
                    };
                    value = sequence(value, wanted, whole.line);
                }
                let value = self.convert(value, ty);
                self.keep_briefly(value, "items", steps)
            });
        }
        if callback.is_some() || typed.native.is_some() {
            values.remove(usize::from(typed.name == "sortc"));
        }
        Ready {
            values,
            callback,
            rows: typed.rows.clone(),
            ty: self.ty_at(whole.node),
            line: whole.line,
        }
    }

    fn of_table(
        &mut self,
        name: &str,
        Ready {
            mut values,
            ty,
            line,
            ..
        }: Ready,
    ) -> Expr {
        let table = values.pop().expect("it comes last");
        match name {
            "hasName" => keyed(table.method("has", values, Ty::Bool))
                .reading()
                .at(line),
            "removeName" => table
                .method("remove", values, Ty::Unit)
                .writing()
                .with(Effects::ALLOCATES)
                .at(line),
            "getNames" => {
                let names = table
                    .method("names", [], Ty::array_of(Ty::Text))
                    .reading()
                    .with(Effects::ALLOCATES);
                self.like(names.at(line), &ty, line)
            }
            _ => {
                let item = ty.item().cloned().unwrap_or_default();
                let change = self.lambda([("value", &item_of(&table))], |builder, [value]| {
                    builder.convert(value, &item)
                });
                Expr::made(&ty, "values_of", [table, change])
                    .reading()
                    .at(line)
            }
        }
    }

    fn of_sequence(&mut self, name: &'static str, mut call: Ready) -> Expr {
        let (line, ty) = (call.line, call.ty.clone());
        let apply = |builder: &mut Self, operator, a, b| {
            builder.binary(operator, with_kinds(a), with_kinds(b), line)
        };
        match name {
            "Stack" | "Queue" | "Set" => return Expr::made(&ty, "empty", []),
            "range" => {
                return self.like(
                    Expr::made(&Ty::array_of(Ty::Int), "range", call.values).at(line),
                    &ty,
                    line,
                );
            }
            "sum" => {
                return self.fold(name, call, Some(Expr::int(0)), |it, a, b| {
                    apply(it, BinaryOperator::Add, a, b)
                });
            }
            "prod" => {
                return self.fold(name, call, Some(Expr::int(1)), |it, a, b| {
                    apply(it, BinaryOperator::Multiply, a, b)
                });
            }
            "sort" => return self.sorted(call, |it, a, b| apply(it, BinaryOperator::Less, a, b)),
            "min" | "max" => {
                let operator = if name == "min" {
                    BinaryOperator::Less
                } else {
                    BinaryOperator::Greater
                };
                return self.fold(name, call, None, |builder, best, item| {
                    let stays = apply(builder, operator, best.clone(), item.clone());
                    Expr::new(
                        Op::If,
                        [stays, best, builder.convert(item, &ty)],
                        ty.clone(),
                    )
                });
            }
            _ => {}
        }
        let subject = call.values.remove(0);
        let (item, mut rest) = (item_of(&subject), call.values);
        let (is_array, is_set) = (
            matches!(subject.ty, Ty::Array(_)),
            matches!(subject.ty, Ty::Collection(Sort::Set, _)),
        );
        let frees = Effects::WRITES | Effects::ALLOCATES;
        match name {
            "size" if is_array => subject.method("length", [], Ty::Int),
            "size" => subject.method("size", [], Ty::Int).reading(),
            "isEmpty" => subject.method("is_empty", [], Ty::Bool).reading(),
            "get" | "pop" => subject.method("take", [], item).writing().at(line),
            "put" | "push" => subject
                .method("put", [self.convert(rest.remove(0), &item)], Ty::Unit)
                .taking(1)
                .writing()
                .at(line),
            "remove" => subject
                .method("remove", [self.convert(rest.remove(0), &item)], Ty::Unit)
                .taking(1)
                .with(frees)
                .at(line),
            "removeAll" => subject.method("remove_all", [], Ty::Unit).with(frees),
            "putAll" => {
                let more = self.with_items(items(rest.remove(0), line), &item, line);
                subject
                    .method("put_all", [more], Ty::Unit)
                    .writing()
                    .at(line)
            }
            "contains" if is_set => subject
                .method("contains", [self.convert(rest.remove(0), &item)], Ty::Bool)
                .taking(1)
                .reading()
                .at(line),
            "contains" => {
                let test = self.lambda([("item", &item)], |_, [item]| {
                    equality(with_kinds(item), with_kinds(rest.remove(0)))
                });
                subject.method("any", [test], Ty::Bool).reading().at(line)
            }
            "toArray" if is_array => subject,
            "toArray" | "toStack" | "toQueue" | "toSet" => {
                self.like(items(subject, line), &ty, line)
            }
            "createWith" => self.like(items(rest.remove(0), line), &ty, line),
            "chooseOne" => items(subject, line)
                .method("choose_one", [], item)
                .writing()
                .at(line),
            "arrayCopy" => subject.method("copy_to", rest, Ty::Unit).writing().at(line),
            "append" => {
                let item = ty.item().cloned().unwrap_or_default();
                let mut parts = [subject, rest.remove(0)];
                // What is put on a stack goes before what is there.
                if matches!(parts[0].ty, Ty::Collection(Sort::Stack, _)) {
                    parts.reverse();
                }
                let [first, second] = parts.map(|it| self.with_items(items(it, line), &item, line));
                let both = first
                    .method("joined", [second], Ty::array_of(item))
                    .reading()
                    .with(Effects::ALLOCATES);
                self.like(both.at(line), &ty, line)
            }
            _ => unreachable!("the plan gives no other a typed form"),
        }
    }
}
