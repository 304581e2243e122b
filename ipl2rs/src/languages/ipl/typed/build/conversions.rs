//! From any type to any other, for a value that inference has shown to fit both.

use super::{Builder, Steps};
use crate::languages::ipl::ir::{Constant, Node};
use crate::languages::ipl::plan::{Kinds, Ty};
use crate::languages::ipl::typed::{Effects, Expr, Op};

/// The conversions that lose nothing of their operand, so that converting back can undo them.
const REVERSIBLE: [&str; 8] = [
    "known",
    "Some",
    "Value::from",
    "Number::from",
    "as_object",
    "to",
    "cast",
    "or_unset",
];

pub fn null() -> Expr {
    Expr::constant(Constant::Null)
}

pub fn none(ty: &Ty) -> Expr {
    Expr::leaf(Op::Path("None"), ty.clone())
}

/// What `var x;` and a call without a result give.
pub fn unset(ty: &Ty) -> Expr {
    match ty {
        _ if ty.is_value() => Expr::leaf(Op::Path("Value::UNSET"), ty.clone()),
        _ => blank(ty),
    }
}

/// What a variable holds before its declaration has run.
pub fn blank(ty: &Ty) -> Expr {
    match ty {
        Ty::Unit => Expr::default(),
        Ty::Int => Expr::int(0),
        Ty::Float => Expr::constant(Constant::Float(0.0)),
        Ty::Bool => Expr::boolean(false),
        Ty::Number | Ty::Small(_) => Expr::run(
            crate::languages::ipl::typed::Style::Of(ty.clone()),
            "default",
            [],
            ty.clone(),
        ),
        Ty::Nullable(_) | Ty::Late(_) => none(ty),
        _ if ty.is_value() => Expr::leaf(Op::Path("Value::ABSENT"), ty.clone()),
        _ => Expr::unreached(ty.clone()),
    }
}

pub fn boxed(value: Expr) -> Expr {
    match &value.ty {
        ty if ty.is_value() => value,
        Ty::Unit => unset(&Ty::Value).after(vec![value]),
        ty => {
            let effects = Effects::ALLOCATES.when(matches!(ty.inner().unwrap_or(ty), Ty::Small(_)));
            let boxed = match ty {
                Ty::Late(_) => value.method("or_unset", [], Ty::Value),
                _ => Expr::function("Value::from", [value.bare()], Ty::Value),
            };
            boxed.taking(0).with(effects)
        }
    }
}

/// The same object as another type of pointer.
fn cast(value: Expr, names: [&'static str; 2], to: &Ty) -> Expr {
    let cast = value
        .method(names[0], [], to.clone())
        .through(names[1])
        .with(Effects::GUARDED);
    cast.changing(|it| it.type_argument = Some(to.inner().unwrap_or(to).clone()))
}

impl Builder<'_> {
    pub(super) fn convert(&mut self, mut value: Expr, to: &Ty) -> Expr {
        let from = value.ty.clone();
        if from == *to || from.is_value() && to.is_value() {
            return value.retyped(to.clone());
        }
        if REVERSIBLE.iter().any(|name| value.runs(name)) && value.operands[0].ty == *to {
            let operand = value.operands.remove(0);
            return match operand.op {
                Op::Number(int) => Expr::int(int as i32),
                _ => operand,
            };
        }
        match (&from, to) {
            (_, Ty::Unit) => Expr::statements([value]),
            (Ty::Unit, _) => unset(to).after(vec![value]),
            (_, to) if to.is_value() => boxed(value).retyped(to.clone()),
            (from, _) if from.is_value() => self.unboxed(value, to),
            (Ty::Int | Ty::Float, Ty::Number) => {
                Expr::function("Number::from", [value.bare()], Ty::Number)
            }
            (Ty::Number, Ty::Int) => value.method("as_int", [], Ty::Int),
            (Ty::Number, Ty::Float) => value.method("float", [], Ty::Float),
            (Ty::Struct(_), Ty::Object) => value
                .method("as_object", [], Ty::Object)
                .through("into_object"),
            (_, &Ty::Struct(base)) if self.among(&from, &[base]).is_some() => {
                self.base(value, Some(base))
            }
            (Ty::Object, Ty::Struct(_)) => cast(value, ["to", "into_cast"], to),
            (Ty::Nullable(_), Ty::Nullable(_)) | (Ty::Late(_), Ty::Late(_))
                if from.may_point() && to.may_point() =>
            {
                cast(value, ["cast", "into_cast"], to)
            }
            (from, Ty::Nullable(inner) | Ty::Late(inner)) if from.inner().is_none() => {
                Expr::function("Some", [self.convert(value, inner)], to.clone()).through("Some")
            }
            (Ty::Nullable(inner) | Ty::Late(inner), to) if to.inner().is_none() => {
                let known = value.method("known", [], Ty::clone(inner)).through("known");
                self.convert(known.with(Effects::GUARDED), to)
            }
            (from, to) if from.is_pointer() && to.is_pointer() => {
                cast(value, ["cast", "into_cast"], to)
            }
            _ => self.unboxed(boxed(value), to),
        }
    }

    fn unboxed(&mut self, value: Expr, to: &Ty) -> Expr {
        match to {
            Ty::Nullable(_) if value == null() => none(to),
            Ty::Int => value.method("as_int", [], Ty::Int),
            Ty::Float => value.method("float", [], Ty::Float),
            Ty::Number => value.method("number", [], Ty::Number),
            Ty::Bool => value.method("boolean", [], Ty::Bool),
            Ty::Small(_) => {
                let small = value
                    .method("unboxed", [], to.clone())
                    .with(Effects::GUARDED);
                small.changing(|it| it.type_argument = Some(to.clone()))
            }
            Ty::Nullable(inner) if inner.is_pointer() => {
                cast(value, ["cast_or_null", "into_cast_or_null"], to)
            }
            Ty::Nullable(inner) | Ty::Late(inner) => {
                let mut steps = Steps::new();
                let value = self.keep_briefly(value, "value", &mut steps);
                let test = if matches!(to, Ty::Late(_)) {
                    "is_missing"
                } else {
                    "is_null"
                };
                let test = value.clone().method(test, [], Ty::Bool);
                let present = self.unboxed(value, inner);
                let present = self.convert(present, to);
                Expr::new(Op::If, [test, none(to), present], to.clone()).after(steps)
            }
            _ => cast(value, ["cast", "into_cast"], to),
        }
    }

    /// Gives `value` the type that inference found for `node`, where that says more than `Value`.
    pub(super) fn refine(&mut self, value: Expr, node: Node) -> Expr {
        match self.body.ty(node) {
            Some(ty) if !ty.is_value() || value.ty.is_value() => self.convert(value, ty),
            _ => value,
        }
    }

    /// The type for what `node` gives.
    pub(super) fn ty_at(&self, node: Node) -> Ty {
        self.body.ty(node).cloned().unwrap_or_default()
    }
}

/// Makes a call's result a `Value` if there may be none, so that its type is true of it.
pub fn plain(value: Expr, kinds: Kinds) -> Expr {
    match value.ty {
        Ty::Unit | Ty::Late(_) => boxed(value),
        Ty::Text | Ty::Method if kinds.may_be(Kinds::UNSET) && !matches!(value.op, Op::Text(_)) => {
            value.retyped(Ty::Value)
        }
        _ => value,
    }
}
