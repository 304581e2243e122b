//! The predefined methods that have a typed form, and those of typed collections.

use super::calls::Callee;
use super::conversions::boxed;
use super::operators::{equality, numeric, truncated};
use super::places::{item_of, keyed};
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{InstanceId, Kinds, Sort, Ty, Typed};
use crate::languages::ipl::typed::{Effects, Expr, Op, Style};

/// `min` and `max` of a longer literal go through an array.
const MOST_COMPARED: usize = 8;

/// A call whose arguments have run and been checked.
struct Ready<'a> {
    /// A member's collection comes first. A method among them is left out.
    values: Vec<Expr>,
    callback: Option<(Callee<'a>, &'a [InstanceId])>,
    /// That of its result.
    ty: Ty,
    line: Line,
}

/// The elements of an array or a collection, as an array.
fn items(sequence: Expr, line: Line) -> Expr {
    match &sequence.ty {
        Ty::Collection(_, item) => {
            let ty = Ty::array_of(Ty::clone(item));
            sequence
                .method("to_array", [], ty)
                .reading()
                .with(Effects::ALLOCATES)
                .at(line)
        }
        _ => sequence,
    }
}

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
            None if let Some((method, rows)) = &typed.native => {
                self.with_callback(typed.name, call, |it, mut values, ty| match rows {
                    Some(rows) => {
                        let values = vec![it.convert(values.remove(0), rows)];
                        it.of_sequence(
                            method.name,
                            Ready {
                                values,
                                callback: None,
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
        let is_number = |it: &Expression| self.body.kinds(it.node).is(Kinds::NUMBER);
        if !ty.is_numeric() || elements.len() > MOST_COMPARED || !elements.iter().all(is_number) {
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
            ty: self.ty_at(whole.node),
            line: whole.line,
        }
    }

    /// A new array of type `ty`, of what `change` gives for each element of `array`.
    fn mapped(
        &mut self,
        array: Expr,
        ty: &Ty,
        line: Line,
        change: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        let change = self.lambda([("item", &item_of(&array))], |builder, [item]| {
            let item = change(builder, item);
            builder.convert(item, &ty.item().cloned().unwrap_or_default())
        });
        Expr::made(ty, "mapped", [array, change]).reading().at(line)
    }

    /// The same elements, in an array of these items.
    fn with_items(&mut self, array: Expr, item: &Ty, line: Line) -> Expr {
        match item_of(&array).is_same(item) {
            true => array,
            false => self.mapped(array, &Ty::array_of(item.clone()), line, |_, item| item),
        }
    }

    /// The elements of `array`, which nothing else refers to, as an array or a collection of type `ty`.
    fn like(&mut self, array: Expr, ty: &Ty, line: Line) -> Expr {
        match ty {
            Ty::Collection(_, item) => Expr::made(ty, "of", [self.with_items(array, item, line)])
                .reading()
                .at(line),
            Ty::Array(_) if !array.ty.is_same(ty) => self.mapped(array, ty, line, |_, item| item),
            Ty::Array(_) => array.retyped(ty.clone()),
            _ => array,
        }
    }

    /// Without `first`, the first element starts the fold.
    fn fold(
        &mut self,
        name: &str,
        mut call: Ready,
        first: Option<Expr>,
        step: impl FnOnce(&mut Self, Expr, Expr) -> Expr,
    ) -> Expr {
        let mut steps = Steps::new();
        let array = self.keep_briefly(items(call.values.remove(0), call.line), "items", &mut steps);
        let (item, start) = (item_of(&array), Expr::number(usize::from(first.is_none())));
        let first = first.unwrap_or_else(|| {
            array
                .clone()
                .method("first", [Expr::str(name)], item.clone())
                .reading()
                .at(call.line)
        });
        let first = self.convert(first, &call.ty);
        let step = self.lambda(
            [("so_far", &call.ty), ("item", &item)],
            |builder, [so_far, item]| {
                let next = step(builder, so_far, item);
                builder.convert(next, &call.ty)
            },
        );
        array
            .method("fold", [start, first, step], call.ty)
            .taking(2)
            .reading()
            .at(call.line)
            .after(steps)
    }

    fn sorted(
        &mut self,
        mut call: Ready,
        before: impl FnOnce(&mut Self, Expr, Expr) -> Expr,
    ) -> Expr {
        let array = items(call.values.remove(0), call.line);
        let item = item_of(&array);
        let before = self.lambda([("a", &item), ("b", &item)], |builder, [a, b]| {
            let is_before = before(builder, a, b);
            builder.convert(is_before, &Ty::Bool)
        });
        let sorted = array
            .method("sorted", [before], Ty::array_of(item))
            .reading()
            .with(Effects::ALLOCATES);
        self.like(sorted.at(call.line), &call.ty, call.line)
    }

    fn with_callback(
        &mut self,
        name: &str,
        mut call: Ready,
        run: impl FnOnce(&mut Self, Vec<Expr>, &Ty) -> Expr,
    ) -> Expr {
        let (line, ty) = (call.line, call.ty.clone());
        match name {
            "sortc" => self.sorted(call, |builder, a, b| run(builder, vec![a, b], &Ty::Bool)),
            "map" => {
                let item = ty.item().cloned().unwrap_or_default();
                let results = if matches!(ty, Ty::Array(_)) {
                    ty.clone()
                } else {
                    Ty::array_of(item.clone())
                };
                let array = items(call.values.remove(0), line);
                let results = self.mapped(array, &results, line, |builder, it| {
                    run(builder, vec![it], &item)
                });
                self.like(results, &ty, line)
            }
            "filter" => {
                let array = items(call.values.remove(0), line);
                let item = item_of(&array);
                let test = self.lambda([("item", &item)], |builder, [item]| {
                    let is_kept = run(builder, vec![item], &Ty::Bool);
                    builder.convert(is_kept, &Ty::Bool)
                });
                let kept = array
                    .method("filter", [test], Ty::array_of(item))
                    .reading()
                    .with(Effects::ALLOCATES);
                self.like(kept.at(line), &ty, line)
            }
            _ => {
                let first = (name == "reduce").then(|| call.values.remove(1));
                self.fold(name, call, first, |builder, so_far, item| {
                    run(builder, vec![so_far, item], &ty)
                })
            }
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
