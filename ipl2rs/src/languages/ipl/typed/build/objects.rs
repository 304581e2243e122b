//! Structs: making and copying them, and going from one to its parents.

use super::conversions::{blank, boxed, null};
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Cell, ClassId, Ty};
use crate::languages::ipl::typed::{Effects, Expr, Item, Member, Op, Pattern};

impl Builder<'_> {
    pub(super) fn field(&self, owner: Expr, class: ClassId, index: usize) -> Expr {
        let field = &self.plan.classes[class].fields[index];
        let ty = match field.cell {
            Cell::Fixed => field.holder.ty.clone(),
            Cell::Once | Cell::Mutable => Ty::Helper("cell"),
        };
        Expr::new(Op::Field(class, Member::Field(index)), [owner], ty)
    }

    /// The cell of a field that starts with `value`, or else without one.
    fn new_cell(&mut self, class: ClassId, index: usize, value: Option<Expr>) -> Expr {
        let field = &self.plan.classes[class].fields[index];
        let value = value.map(|it| self.convert(it, &field.holder.ty));
        let (name, value) = match (field.cell, value) {
            (Cell::Once, None) => return Expr::function("Once::default", [], Ty::Helper("cell")),
            (Cell::Once, Some(value)) => ("Once::of", value),
            (Cell::Mutable, value) => (
                "Field::new",
                value.unwrap_or_else(|| blank(&field.holder.ty)),
            ),
            (Cell::Fixed, value) => return value.unwrap_or_else(|| blank(&field.holder.ty)),
        };
        Expr::function(name, [value], Ty::Helper("cell")).taking(0)
    }

    /// `values` are in the order in which they are to run. The other fields start without one.
    pub(super) fn object(
        &mut self,
        class: ClassId,
        values: Vec<(usize, Expr)>,
        parent: Option<Expr>,
    ) -> Expr {
        let mut is_given = vec![false; self.plan.classes[class].fields.len()];
        let mut cells = Vec::new();
        for (index, value) in values {
            is_given[index] = true;
            cells.push((index, self.new_cell(class, index, Some(value))));
        }
        for index in (0..is_given.len()).filter(|&index| !is_given[index]) {
            cells.push((index, self.new_cell(class, index, None)));
        }
        self.object_of_cells(class, cells, parent)
    }

    fn object_of_cells(
        &mut self,
        id: ClassId,
        cells: Vec<(usize, Expr)>,
        parent: Option<Expr>,
    ) -> Expr {
        let (class, helper) = (&self.plan.classes[id], Ty::Helper("cell"));
        let mut members: Vec<(Member, Expr)> = cells
            .into_iter()
            .map(|(index, it)| (Member::Field(index), it))
            .collect();
        if class.slots.is_some() {
            let names = Expr::function(
                "Names::under",
                [boxed(parent.unwrap_or_else(null))],
                helper.clone(),
            );
            members.push((Member::Names, names.taking(0)));
        } else if let Some(base) = class.base {
            let parent = self.convert(parent.unwrap_or_else(null), &Ty::Struct(base));
            members.push((
                Member::Base,
                Expr::function("Base::of", [parent], helper.clone()).reading(),
            ));
        } else if let Some(ty) = &class.parent {
            members.push((
                Member::Parent,
                match parent.filter(|it| *it != null()) {
                    Some(parent) => {
                        let may_be_null = parent.ty.inner().is_some() || parent.ty.is_value();
                        let parent = self.convert(
                            parent,
                            &if may_be_null {
                                ty.clone().or_null()
                            } else {
                                ty.clone()
                            },
                        );
                        Expr::function("Parent::new", [parent], helper.clone()).taking(0)
                    }
                    None => Expr::leaf(Op::Path("Parent::NONE"), helper.clone()),
                },
            ));
        }
        if !class.is_small && class.base.is_none() {
            members.insert(
                0,
                (Member::Head, Expr::function("Head::default", [], helper)),
            );
        }
        let (members, operands): (Vec<Member>, Vec<Expr>) = members.into_iter().unzip();
        match class.is_small {
            true => Expr::new(Op::Build(id, members), operands, Ty::Small(id)),
            false => {
                let content = Expr::new(Op::Build(id, members), operands, Ty::Content(id));
                Expr::on_heap(content, Ty::Struct(id))
            }
        }
    }

    /// The environment of one of the function's scopes, with what its variables hold by now.
    pub(super) fn object_of_locals(&mut self, class: ClassId, parent: Option<Expr>) -> Expr {
        let mut values = Vec::new();
        for (index, field) in self.plan.classes[class].fields.iter().enumerate() {
            if self.plan.variables[field.variable].method.is_some() {
                values.push((index, Expr::boolean(self.defined.contains(&field.variable))));
            } else if let Some(&local) = self
                .variables
                .get(&field.variable)
                .filter(|_| field.cell != Cell::Once)
            {
                values.push((index, self.function.local(local)));
            }
        }
        self.object(class, values, parent)
    }

    /// `left -> right`, where `left` is one of `classes`, each with whether it keeps its parent.
    pub(super) fn copy(
        &mut self,
        classes: &[(ClassId, bool)],
        left: &Expression,
        right: &Expression,
        ty: &Ty,
    ) -> Expr {
        let mut steps = Steps::new();
        match (&left.kind, classes) {
            (ExpressionKind::This, &[(class, keeps)])
                if self.plan.class_of(self.scope()) == Some(class)
                    && !self.is_born(self.scope()) =>
            {
                // The right side runs before the variables are copied.
                let parent = self.operand(right);
                let parent = self.keep_briefly(parent, "parent", &mut steps);
                return self
                    .object_of_locals(class, keeps.then_some(parent))
                    .after(steps);
            }
            (ExpressionKind::Environment(_, entries), &[(class, keeps)]) => {
                let values = self.field_values(entries, &mut steps);
                let parent = self.operand(right);
                let parent = self.keep_briefly(parent, "parent", &mut steps);
                return self
                    .object(class, values, keeps.then_some(parent))
                    .after(steps);
            }
            _ => {}
        }
        let operands = vec![self.operand(left), self.operand(right)];
        let [original, parent] = self
            .keep_all(operands, "original", &mut steps)
            .try_into()
            .expect("there are two");
        let all: Vec<ClassId> = classes.iter().map(|it| it.0).collect();
        let copy = self.by_class(
            original,
            &all,
            ty,
            &mut steps,
            |builder, index, original| {
                let (class, keeps) = classes[index];
                let cell = |(index, field): (usize, &crate::languages::ipl::plan::Field)| {
                    let cell = builder.field(original.clone(), class, index);
                    match field.cell {
                        Cell::Fixed => (index, cell),
                        _ => (
                            index,
                            cell.method("clone", [], Ty::Helper("cell")).reading(),
                        ),
                    }
                };
                let cells = builder.plan.classes[class]
                    .fields
                    .iter()
                    .enumerate()
                    .map(cell)
                    .collect();
                builder.object_of_cells(class, cells, keeps.then(|| parent.clone()))
            },
        );
        copy.after(steps)
    }

    /// Does with `object` what `arm` gives for the one of `classes` that it is.
    pub(super) fn by_class(
        &mut self,
        object: Expr,
        classes: &[ClassId],
        ty: &Ty,
        steps: &mut Steps,
        mut arm: impl FnMut(&mut Self, usize, Expr) -> Expr,
    ) -> Expr {
        let mut arm = |builder: &mut Self, index: usize, object: Expr| {
            let object = builder.convert(object, &builder.plan.class_ty(classes[index]));
            let value = arm(builder, index, object);
            builder.convert(value, ty)
        };
        let known = self.among(&object.ty, classes);
        match classes {
            [] => Expr::unreached(ty.clone()).after(vec![object]),
            _ if classes.len() == 1 || known.is_some() => arm(self, known.unwrap_or(0), object),
            _ => {
                let object = self.convert(object, &Ty::Object);
                let object = self.keep_briefly(object, "object", steps);
                let mut operands = vec![object.clone().method("class", [], Ty::Helper("u16"))];
                operands.extend((0..classes.len()).map(|index| arm(self, index, object.clone())));
                let mut patterns = vec![Vec::new(); classes.len()];
                for (class, index) in self
                    .heirs(classes)
                    .into_iter()
                    .filter(|it| it.1 + 1 < classes.len())
                {
                    patterns[index].push(Pattern::Item(Item::ClassNumber(class)));
                }
                Expr::new(Op::Match(patterns), operands, ty.clone())
            }
        }
    }

    /// Which of `classes` a struct of type `ty` is, or has as its nearest base.
    pub(super) fn among(&self, ty: &Ty, classes: &[ClassId]) -> Option<usize> {
        let &Ty::Struct(class) = ty else { return None };
        self.plan
            .ancestry(class)
            .find_map(|it| classes.iter().position(|&other| other == it))
    }

    /// `classes` and those that have them as bases, each with what [`among`](Self::among) gives.
    fn heirs(&self, classes: &[ClassId]) -> Vec<(ClassId, usize)> {
        match classes.iter().any(|&it| self.plan.is_base(it)) {
            true => (self.plan.classes.iter())
                .filter_map(|(id, _)| Some((id, self.among(&Ty::Struct(id), classes)?)))
                .collect(),
            false => classes.iter().copied().zip(0..).collect(),
        }
    }

    /// The base of class `wanted` within `object`, or else its innermost.
    pub(super) fn base(&self, mut object: Expr, wanted: Option<ClassId>) -> Expr {
        while let Ty::Struct(class) = object.ty
            && let Some(base) = self.plan.classes[class]
                .base
                .filter(|_| Some(class) != wanted)
        {
            object = Expr::new(Op::Field(class, Member::Base), [object], Ty::Struct(base));
        }
        object
    }

    /// The parent that `object` is known to have.
    pub(super) fn parent(&mut self, object: Expr) -> Expr {
        let object = self.base(object, None);
        let parent = match object.ty {
            Ty::Struct(class) if let Some(ty) = &self.plan.classes[class].parent => Expr::new(
                Op::Field(class, Member::Parent),
                [object],
                Ty::Helper("cell"),
            )
            .method("get", [], ty.clone()),
            _ => self
                .convert(object, &Ty::Object)
                .method("parent", [], Ty::Object),
        };
        parent.borrowing().with(Effects::GUARDED)
    }

    /// The first on the chain of `object` that is of one of `classes`. With `member`, there may be none.
    pub(super) fn nearest(
        &mut self,
        object: Expr,
        classes: &[ClassId],
        member: Option<(&str, Line)>,
    ) -> Expr {
        if self.among(&object.ty, classes).is_some() {
            return object;
        }
        let object = self.convert(object, &Ty::Object);
        let classes = Expr::list(
            self.heirs(classes)
                .into_iter()
                .map(|it| Expr::item(Item::ClassNumber(it.0)))
                .collect(),
        );
        match member {
            Some((name, line)) => object
                .method("find", [classes, Expr::str(name)], Ty::Object)
                .at(line)
                .borrowing(),
            None => object
                .method("nearest", [classes], Ty::Object)
                .with(Effects::GUARDED)
                .borrowing(),
        }
    }
}
