//! Variables, members and elements, as things to read and assign.

use super::conversions::boxed;
use super::variables::Known;
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Kinds, Ty};
use crate::languages::ipl::typed::{Effects, Expr, Item, Origin};

#[derive(Clone)]
pub enum Place<'a> {
    /// It cannot be assigned.
    Value(Expr),
    Known(Known<'a>),
    /// The runtime's `Place` of something that was searched for.
    Found(Expr),
    /// In the FAQ's dialect: what a search found, or else a new variable in `env`.
    Creating {
        env: Expr,
        found: Expr,
        name: Symbol,
    },
    /// An array and an index.
    Element(Expr, Expr),
    /// An element whose index has been checked, and its type.
    Item(Expr, Ty),
    Entry {
        table: Expr,
        key: Expr,
        is_reserved: bool,
    },
}

/// The runtime's `Place`, checked if it may have no value. `kinds` are what it may hold.
pub fn ready(place: Expr, kinds: Kinds, line: Line) -> Expr {
    match kinds.may_be(Kinds::MISSING) {
        true => place
            .method("ready", [], Ty::Helper("Place"))
            .borrowing()
            .reading()
            .given(line),
        false => place,
    }
}

pub fn load(place: Expr, kinds: Kinds, line: Line) -> Expr {
    let value = ready(place, kinds, line)
        .method("load", [], Ty::Value)
        .reading();
    value.with(Effects::ALLOCATES.when(kinds.may_be(Kinds::METHOD)))
}

pub fn item_of(container: &Expr) -> Ty {
    container.ty.item().cloned().unwrap_or_default()
}

/// A key that is neither an integer nor a string is made a string first.
pub fn keyed(operation: Expr) -> Expr {
    let is_plain = matches!(operation.operands[1].ty, Ty::Int | Ty::Text);
    operation.with(Effects::ALLOCATES.when(!is_plain))
}

impl<'a> Builder<'a> {
    pub(super) fn place(&mut self, whole: &Expression, steps: &mut Steps) -> Place<'a> {
        match &whole.kind {
            ExpressionKind::Index(base, key) => self.element(whole, base, key, steps),
            _ => self.variable(whole, steps),
        }
    }

    /// Finds the place once and for all, before `later` runs.
    pub(super) fn settle(
        &mut self,
        place: Place<'a>,
        later: &[Expr],
        line: Line,
        steps: &mut Steps,
    ) -> Place<'a> {
        match place {
            Place::Value(value) => Place::Value(self.keep(value, "value", steps)),
            Place::Known(mut known) => {
                known.owner = known
                    .owner
                    .map(|it| self.keep_before(it, "owner", later, steps));
                if known.is_early {
                    self.check_declared(&known, line, steps);
                }
                Place::Known(known)
            }
            Place::Found(place) => {
                Place::Found(self.bind(place, "place", Origin::Temporary, steps))
            }
            Place::Element(array, index) => {
                let (ty, later) = (
                    item_of(&array),
                    [later, std::slice::from_ref(&index)].concat(),
                );
                let array = self.keep_before(array, "array", &later, steps);
                let item = array
                    .method("item", [index.bare()], Ty::Helper("Item"))
                    .borrowing()
                    .at(line);
                Place::Item(self.bind(item, "item", Origin::Temporary, steps), ty)
            }
            Place::Entry { table, key, .. } => {
                let table = self.keep_before(
                    table,
                    "table",
                    &[later, std::slice::from_ref(&key)].concat(),
                    steps,
                );
                let key = self.keep_before(key, "key", later, steps);
                // The name is made before the right side runs, which may notice.
                let notices = |it: &Expr| {
                    it.own_effects().has(Effects::WRITES)
                        || ["has", "names", "values_of"]
                            .iter()
                            .any(|name| it.runs(name))
                };
                let may_be_null = !matches!(key.ty, Ty::Int | Ty::Text);
                let is_reserved = later
                    .iter()
                    .any(|it| it.any(&notices) || may_be_null && !it.is_quiet());
                if is_reserved {
                    steps.push(
                        keyed(table.clone().method("reserve", [key.clone()], Ty::Unit))
                            .writing()
                            .at(line),
                    );
                }
                Place::Entry {
                    table,
                    key,
                    is_reserved,
                }
            }
            Place::Creating { .. } | Place::Item(..) => place,
        }
    }

    /// The value at the place that `whole` names.
    pub(super) fn read(&mut self, place: Place, whole: &Expression, line: Line) -> Expr {
        let kinds = self.body.kinds(whole.node);
        let value = match place {
            Place::Value(value) => value,
            Place::Known(known) => self.read_known(known, kinds, &self.ty_at(whole.node), line),
            Place::Found(place) => load(place, kinds, line),
            Place::Element(array, index) => {
                let ty = item_of(&array);
                array.method("get", [index.bare()], ty).reading().at(line)
            }
            Place::Item(item, ty) => item.method("get", [], ty).reading().at(line),
            Place::Entry { table, key, .. } => {
                let ty = item_of(&table);
                keyed(table.method("get", [key], ty)).reading().at(line)
            }
            Place::Creating { .. } => unreachable!("only a plain assignment creates"),
        };
        self.refine(value, whole.node)
    }

    /// The place must be settled.
    pub(super) fn write(&mut self, place: Place, value: Expr, line: Line) -> Expr {
        let store = match place {
            Place::Value(_) => return Expr::statements([value]),
            Place::Known(known) => return self.write_known(known, value),
            Place::Found(place) => place
                .method("assign", [boxed(value)], Ty::Unit)
                .taking(1)
                .given(line),
            Place::Creating { env, found, name } => {
                let arguments = [found, Expr::item(Item::Name(name)), boxed(value)];
                env.method("assign_or_create", arguments, Ty::Unit)
                    .taking(3)
                    .with(Effects::ALLOCATES)
                    .given(line)
            }
            Place::Item(item, ty) => item
                .method("set", [self.convert(value, &ty)], Ty::Unit)
                .taking(1),
            Place::Entry {
                table,
                key,
                is_reserved,
            } => {
                let value = self.convert(value, &item_of(&table));
                keyed(table.method(
                    if is_reserved { "update" } else { "set" },
                    [key, value],
                    Ty::Unit,
                ))
                .taking(2)
                .at(line)
            }
            Place::Element(..) => unreachable!("it is settled"),
        };
        store.writing()
    }
}
