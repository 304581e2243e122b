//! `base[key]`

use super::conversions::boxed;
use super::operators::truncated;
use super::places::Place;
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Kinds, Ty, Way};
use crate::languages::ipl::typed::{Effects, Expr, Origin};

impl<'a> Builder<'a> {
    pub(super) fn element(
        &mut self,
        whole: &Expression,
        base: &Expression,
        key: &Expression,
        steps: &mut Steps,
    ) -> Place<'a> {
        let (line, kinds) = (whole.line, self.kinds(base));
        let mut container = self.operand(base);
        let mut key = if kinds.may_be(Kinds::ARRAY) {
            self.operand(key)
        } else {
            self.key(key)
        };
        let Some(Way::Index(ty)) = self.body.way(whole.node) else {
            let container = self.bind(boxed(container), "container", Origin::Temporary, steps);
            let place = container
                .method("index", [boxed(key)], Ty::Helper("Place"))
                .borrowing();
            return Place::Found(place.writing().with(Effects::ALLOCATES).given(line));
        };
        if kinds != Kinds::ARRAY && kinds != Kinds::ENV {
            // Both sides run before either is checked.
            container = self.keep_before(container, "container", std::slice::from_ref(&key), steps);
            key = self.keep_briefly(key, "key", steps);
            container = match container.ty.clone() {
                Ty::Nullable(inner) => container
                    .method("indexed", [], Ty::clone(&inner))
                    .through("indexed"),
                _ if kinds.may_be(Kinds::ENV) && matches!(ty, Ty::Array(_)) => boxed(container)
                    .method("as_array_for", [key.clone()], Ty::Value)
                    .borrowing(),
                _ => boxed(container)
                    .method("indexed", [], Ty::Value)
                    .borrowing(),
            };
            container = container.at(line);
        }
        let container = self.convert(container, ty);
        match ty {
            Ty::Table(_) => Place::Entry {
                table: container,
                key: if key.ty == Ty::Int { key } else { boxed(key) },
                is_reserved: false,
            },
            _ if key.ty.is_numeric() => Place::Element(container, truncated(key)),
            _ => Place::Element(
                container,
                boxed(key).method("to_index", [], Ty::Int).at(line),
            ),
        }
    }

    /// A name in an environment. `"" + n` is the same name as the integer itself.
    pub(super) fn key(&mut self, key: &Expression) -> Expr {
        if let ExpressionKind::Chain(first, rest) = &key.kind
            && let (ExpressionKind::Text(text), [only]) = (&first.kind, &rest[..])
            && self.plan.symbols[*text].is_empty()
            && only.operator == BinaryOperator::Add
            && self.kinds(&only.operand) == Kinds::INT
        {
            return self.operand(&only.operand);
        }
        self.operand(key)
    }
}
