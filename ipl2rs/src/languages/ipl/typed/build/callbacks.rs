//! Goes through a typed array with a Rust closure: `map`, `filter`, the folds and the sorts.

use super::calls::Callee;
use super::places::item_of;
use super::{Builder, Steps};
use crate::languages::ipl::ir::Line;
use crate::languages::ipl::plan::{InstanceId, Sort, Ty};
use crate::languages::ipl::typed::{Effects, Expr};

/// A call whose arguments have run and been checked.
pub struct Ready<'a> {
    /// A member's collection comes first. A method among them is left out.
    pub values: Vec<Expr>,
    pub callback: Option<(Callee<'a>, &'a [InstanceId])>,
    /// That of the arrays that `mappend` joins.
    pub rows: Option<Ty>,
    /// That of its result.
    pub ty: Ty,
    pub line: Line,
}

/// The elements of an array or a collection, as an array.
pub fn items(sequence: Expr, line: Line) -> Expr {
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

impl Builder<'_> {
    /// A new array of type `ty`, of what `change` gives for each element of `array`.
    pub(super) fn mapped(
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
    pub(super) fn with_items(&mut self, array: Expr, item: &Ty, line: Line) -> Expr {
        match item_of(&array).is_same(item) {
            true => array,
            false => self.mapped(array, &Ty::array_of(item.clone()), line, |_, item| item),
        }
    }

    /// The elements of `array`, which nothing else refers to, as an array or a collection of type `ty`.
    pub(super) fn like(&mut self, array: Expr, ty: &Ty, line: Line) -> Expr {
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
    pub(super) fn fold(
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

    pub(super) fn sorted(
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

    pub(super) fn with_callback(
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
            "mappend" => {
                let row = call.rows.expect("the plan has found them");
                let whole = Ty::array_of(row.item().cloned().unwrap_or_default());
                let (array, rows) = (call.values.remove(0), Ty::array_of(row.clone()));
                let rows = self.mapped(array, &rows, line, |builder, it| {
                    run(builder, vec![it], &row)
                });
                let whole = rows
                    .method("flattened", [], whole)
                    .reading()
                    .with(Effects::ALLOCATES);
                self.like(whole.at(line), &ty, line)
            }
            "filter" => {
                let subject = call.values.remove(0);
                let item = item_of(&subject);
                let test = self.lambda([("item", &item)], |builder, [item]| {
                    let is_kept = run(builder, vec![item], &Ty::Bool);
                    builder.convert(is_kept, &Ty::Bool)
                });
                let filter = |subject: Expr, ty| {
                    let kept = subject.method("filter", [test], ty).reading();
                    kept.with(Effects::ALLOCATES).at(line)
                };
                match subject.ty {
                    Ty::Collection(Sort::Queue | Sort::Stack, _) if subject.ty == ty => {
                        filter(subject, ty)
                    }
                    _ => self.like(filter(items(subject, line), Ty::array_of(item)), &ty, line),
                }
            }
            _ => {
                let first = (name == "reduce").then(|| call.values.remove(1));
                self.fold(name, call, first, |builder, so_far, item| {
                    run(builder, vec![so_far, item], &ty)
                })
            }
        }
    }
}
