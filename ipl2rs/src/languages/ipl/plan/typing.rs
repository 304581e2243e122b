//! From what inference knows of a value to the Rust type that holds it.

use std::rc::Rc;

use super::marks::{Mark, Planner};
use super::{ArrayTy, Holder, Ty};
use crate::languages::ipl::infer::{CellId, Kinds, Object, ObjectId, Type};
use crate::languages::ipl::ir::*;

/// Containers nested deeper than this hold a `Value`, as do those that hold themselves.
const DEEPEST: usize = 5;

impl Planner<'_> {
    /// The type for values of any of `types`, which may include a call's missing result.
    pub(super) fn ty_of(&mut self, types: &[Type]) -> Ty {
        let kinds = types.iter().fold(Kinds::NONE, |kinds, it| kinds | it.kinds);
        match kinds.may_be(Kinds::UNSET) {
            true if kinds == Kinds::UNSET => Ty::Unit,
            true => self.ty_of_values(types).or_missing(),
            false => self.ty_of_values(types),
        }
    }

    /// The same, for those that are there.
    pub(super) fn ty_of_values(&mut self, types: &[Type]) -> Ty {
        let kinds = types
            .iter()
            .fold(Kinds::NONE, |kinds, it| kinds | it.ready().kinds);
        let ty = match kinds - Kinds::NULL {
            Kinds::INT => Ty::Int,
            Kinds::FLOAT => Ty::Float,
            Kinds::NUMBER => Ty::Number,
            Kinds::BOOLEAN => Ty::Bool,
            Kinds::TEXT => Ty::Text,
            Kinds::METHOD => Ty::Method,
            Kinds::ARRAY => self.ty_of_arrays(types),
            Kinds::ENV => {
                let envs: Vec<ObjectId> = types.iter().flat_map(|&it| self.envs_in(it)).collect();
                self.ty_of_envs(&envs)
            }
            _ => Ty::Value,
        };
        if kinds.may_be(Kinds::NULL) {
            ty.or_null()
        } else {
            ty
        }
    }

    /// The type of the arrays among `value`, or else of its environments.
    pub(super) fn ty_of_container(&mut self, value: Type) -> Ty {
        match value.kinds.may_be(Kinds::ARRAY) {
            true => self.ty_of_arrays(&[value]),
            false => self.ty_of_envs(&self.envs_in(value)),
        }
    }

    /// The type of the collections among `value`, if it may be an array too.
    pub(super) fn ty_besides_arrays(&mut self, value: Type) -> Option<Ty> {
        let is_either = value.kinds.may_be(Kinds::ARRAY) && value.kinds.may_be(Kinds::ENV);
        is_either.then(|| self.ty_of_envs(&self.envs_in(value)))
    }

    fn ty_of_arrays(&mut self, types: &[Type]) -> Ty {
        let cells = types.iter().flat_map(|&it| self.world.arrays_of(it));
        let mut leaders: Vec<CellId> = cells.map(|cell| self.arrays.find(cell)).collect();
        leaders.dedup();
        let tys: Vec<Ty> = leaders.into_iter().map(|it| self.ty_of_array(it)).collect();
        (tys.first()
            .filter(|&first| tys.iter().all(|it| it == first)))
        .map_or(Ty::Value, Ty::clone)
    }

    /// Makes a container's type of that of its items, which may lead back to it.
    fn container(&mut self, leader: Object, items: &[Type], make: impl FnOnce(Ty) -> Ty) -> Ty {
        // On the way back to it, it is a `Value`.
        self.known.insert(leader, Ty::Value);
        let item = Some(self.ty_of_values(items)).filter(|item| item.depth() < DEEPEST);
        let ty = make(item.unwrap_or_default());
        self.known.insert(leader, ty.clone());
        ty
    }

    pub(super) fn ty_of_array(&mut self, leader: CellId) -> Ty {
        if let Some(known) = self.known.get(&Object::Array(leader)) {
            return known.clone();
        }
        let members = self.array_members[&leader].iter();
        let items: Vec<Type> = match self.is(Mark::Exposed(leader)) {
            true => Vec::new(),
            false => members.map(|&cell| self.world.peek(cell)).collect(),
        };
        let has_gaps = items.iter().any(|it| it.kinds.may_be(Kinds::UNSET));
        let is_filled = |cell: &CellId| {
            self.filled.contains(cell) || !self.world.peek(*cell).kinds.may_be(Kinds::UNSET)
        };
        let are_filled = self.array_members[&leader].iter().all(is_filled);
        let length = self.lengths.get(&leader).copied();
        self.container(Object::Array(leader), &items, |item| {
            // Until it is filled it has blanks, and there are no blank pointers.
            let has_gaps = has_gaps && !item.is_value() && (!are_filled || item.is_counted());
            Ty::Array(Rc::new(ArrayTy {
                item,
                has_gaps,
                length,
            }))
        })
    }

    pub(super) fn ty_of_envs(&mut self, envs: &[ObjectId]) -> Ty {
        let mut scopes: Vec<ScopeId> = envs.iter().map(|&env| self.scope_of(env)).collect();
        scopes.dedup();
        let tys: Vec<Ty> = scopes.into_iter().map(|it| self.ty_of_scope(it)).collect();
        match tys.first() {
            Some(first) if tys.iter().all(|it| it == first) => first.clone(),
            Some(_) if tys.iter().all(|it| matches!(it, Ty::Struct(_))) => Ty::Object,
            _ => Ty::Value,
        }
    }

    pub(super) fn ty_of_scope(&mut self, scope: ScopeId) -> Ty {
        if let Some(class) = self.plan.class_of(scope) {
            return self.plan.class_ty(class);
        }
        let leader = self.containers.find(scope);
        if let Some(known) = self.known.get(&Object::Env(leader)) {
            return known.clone();
        }
        if let Some(sort) = self.sort_of(scope) {
            let contents = self.contents(leader);
            return self.container(Object::Env(leader), &contents, |item| {
                Ty::Collection(sort, Rc::new(item))
            });
        }
        if !self.is_table(scope) {
            return Ty::Value;
        }
        let world = self.world;
        let members = self.container_members[&leader]
            .iter()
            .map(|&it| &world.scopes[it]);
        let variables = members.flat_map(|it| it.scope.variables.iter().chain(&it.patterns));
        let values: Vec<Type> = variables
            .map(|&id| world.peek(world.variables[id].stored))
            .collect();
        self.container(Object::Env(leader), &values, |item| {
            Ty::Table(Rc::new(item))
        })
    }

    /// For a variable that is given `values`, and may be `seen` without one.
    pub(super) fn holder(&mut self, values: &[Type], seen: Kinds, is_ever_unset: bool) -> Holder {
        let ty = self.ty_of_values(values);
        let none_is_absent = seen.may_be(Kinds::ABSENT);
        let ty = match seen.may_be(Kinds::MISSING) {
            true if none_is_absent && is_ever_unset => Ty::Value,
            true => ty.or_missing(),
            false => ty,
        };
        Holder { ty, none_is_absent }
    }
}
