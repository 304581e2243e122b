//! Finds the variable that a name or a member means, and reads or writes it.

use super::conversions::boxed;
use super::places::Place;
use super::scopes::{predefined, searchable, set_slot};
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Access, Cell, ClassId, Holder, Kinds, Route, Then, Ty};
use crate::languages::ipl::typed::{Effects, Expr, Item, Op, Origin};

/// A variable that the plan has found.
#[derive(Clone)]
pub struct Known<'a> {
    /// Its environment. There is none for one of the function's own.
    pub owner: Option<Expr>,
    /// One for each class that may have it.
    pub variables: &'a [VariableId],
    pub is_early: bool,
    /// It is there for the whole of the function's run.
    pub is_always_there: bool,
}

pub fn name_of(expression: &Expression) -> Symbol {
    match expression.kind {
        ExpressionKind::Name(name) | ExpressionKind::Member(_, name) => name,
        _ => unreachable!("it is a name or a member"),
    }
}

fn no_such_name(name: &str, line: Line) -> Expr {
    Expr::function("undeclared", [Expr::str(name)], Ty::Value).at(line)
}

impl<'a> Builder<'a> {
    pub(super) fn variable(&mut self, whole: &Expression, steps: &mut Steps) -> Place<'a> {
        let (name, line) = (name_of(whole), whole.line);
        match self.body.access(whole.node) {
            Access::Dynamic => {
                let start = self.search_start(whole, steps);
                let found =
                    start.method("find", [Expr::item(Item::Name(name))], Ty::Helper("Place"));
                Place::Found(found.borrowing().reading().given(line))
            }
            Access::Missing => {
                let owner = self.owner(whole);
                steps.extend(owner);
                Place::Value(no_such_name(&self.plan.symbols[name], line))
            }
            Access::Predefined(signature) => Place::Value(predefined(signature.rust_name)),
            &Access::Constant(variable) => {
                let constant = self.plan.variables[variable]
                    .constant
                    .expect("it is a constant");
                Place::Value(Expr::leaf(
                    Op::Item(Item::Constant(variable)),
                    Ty::of(constant),
                ))
            }
            Access::Known {
                variables,
                route,
                is_early,
            } => Place::Known(Known {
                owner: self.follow(whole, variables, route),
                variables,
                is_early: *is_early,
                is_always_there: !is_early && matches!(whole.kind, ExpressionKind::Name(_)),
            }),
        }
    }

    /// What stands before the dot, once it is seen to be an environment.
    pub(super) fn owner(&mut self, whole: &Expression) -> Option<Expr> {
        let ExpressionKind::Member(owner, name) = &whole.kind else {
            return None;
        };
        let (value, name) = (self.operand(owner), [Expr::str(&self.plan.symbols[*name])]);
        Some(match value.ty.clone() {
            _ if self.kinds(owner) == Kinds::ENV => value,
            Ty::Nullable(inner) if !matches!(*inner, Ty::Array(_)) => value
                .method("with", name, Ty::clone(&inner))
                .through("with")
                .at(whole.line),
            _ => boxed(value)
                .method("with", name, Ty::Value)
                .borrowing()
                .at(whole.line),
        })
    }

    /// The environment where a search at run time starts.
    pub(super) fn search_start(&mut self, whole: &Expression, steps: &mut Steps) -> Expr {
        let ExpressionKind::Member(owner, name) = &whole.kind else {
            let env = self.current_env();
            return self.kept_searchable(env, steps);
        };
        let owner = boxed(self.operand(owner));
        let owner = self.bind(owner, "owner", Origin::Temporary, steps);
        let env = owner.method(
            "owner_of",
            [Expr::str(&self.plan.symbols[*name])],
            Ty::Helper("Env"),
        );
        env.borrowing().given(whole.line)
    }

    fn kept_searchable(&mut self, env: Expr, steps: &mut Steps) -> Expr {
        match env.op {
            Op::Local(_) if env.ty.is_counted() => searchable(env),
            _ => searchable(self.bind(boxed(env), "owner", Origin::Temporary, steps)),
        }
    }

    pub(super) fn classes_of(&self, variables: &[VariableId]) -> Vec<ClassId> {
        let class = |&id: &VariableId| self.plan.class_of(self.plan.variables[id].variable.scope);
        variables.iter().filter_map(class).collect()
    }

    fn follow(
        &mut self,
        whole: &Expression,
        variables: &[VariableId],
        route: &Route,
    ) -> Option<Expr> {
        let (start, count, then) = match route {
            Route::Own => return None,
            Route::Globals => {
                return Some(self.globals().unwrap_or_else(|| Expr::unreached(Ty::Value)));
            }
            Route::Up(start, count, then) => (start, *count, *then),
        };
        let env = self.owner(whole).unwrap_or_else(|| self.receiver.clone());
        let mut env = self.convert(env, start);
        for _ in 0..count {
            env = self.parent(env);
        }
        let (classes, name) = (
            self.classes_of(variables),
            &self.plan.symbols[name_of(whole)],
        );
        env = match then {
            Then::Stop => env,
            Then::Nearest => self.nearest(env, &classes, None),
            Then::Search => self.nearest(env, &classes, Some((name, whole.line))),
        };
        if let [class] = classes[..] {
            env = self.convert(env, &self.plan.class_ty(class));
        }
        if matches!(whole.kind, ExpressionKind::Name(_)) {
            // The way from the function's own environment is the same wherever it is asked for.
            env.rewrite(&mut |it| {
                if let Op::Run(routine) = &mut it.op {
                    routine.effects = routine.effects.without(Effects::GUARDED);
                }
            });
        }
        Some(env)
    }

    /// A variable that never changes stays in its local, even when it is a field too.
    fn is_mirrored(&self, id: VariableId) -> bool {
        let starts_plainly = self
            .body
            .locals
            .get(&id)
            .is_some_and(|it| it.starts_at_declaration);
        starts_plainly && self.plan.variables[id].is_stable && !self.body.is_heavy
    }

    /// Whether one of the function's own variables is in its environment by now.
    pub(super) fn is_in_env(&self, id: VariableId) -> bool {
        let storage = &self.plan.variables[id];
        (storage.slot.is_some() || storage.field.is_some()) && self.is_born(storage.variable.scope)
    }

    /// `kinds` are what it may hold. Its type is `ty` if it may be in several classes.
    pub(super) fn read_known(&mut self, known: Known, kinds: Kinds, ty: &Ty, line: Line) -> Expr {
        let Some(owner) = known.owner.clone() else {
            return self.read_own(known, kinds, line);
        };
        let (classes, mut steps) = (self.classes_of(known.variables), Steps::new());
        if let [id] = *known.variables {
            return self.read_in(owner, id, &known, kinds, line);
        }
        if let Some(holder) = self
            .common_holder(known.variables)
            .filter(|_| !matches!(owner.ty, Ty::Struct(_)))
        {
            let value = self.read_shared(owner, known.variables, &holder.ty);
            return self.checked(value, &holder, known.variables[0], kinds, line);
        }
        let read = |builder: &mut Self, index: usize, owner| {
            builder.read_in(owner, known.variables[index], &known, kinds, line)
        };
        self.by_class(owner, &classes, ty, &mut steps, read)
            .after(steps)
    }

    fn read_own(&mut self, mut known: Known, kinds: Kinds, line: Line) -> Expr {
        let id = known.variables[0];
        let storage = &self.plan.variables[id];
        match self.variables.get(&id) {
            Some(&local) if !self.is_in_env(id) || self.is_mirrored(id) => self.checked(
                self.function.local(local),
                &self.body.locals[&id].holder,
                id,
                kinds,
                line,
            ),
            None if !self.is_in_env(id)
                && !self.defined.contains(&id)
                && (known.is_early || storage.method.is_none()) =>
            {
                no_such_name(self.plan.name(id), line)
            }
            _ => {
                known.is_always_there = false;
                self.read_in(self.env_of(storage.variable.scope), id, &known, kinds, line)
            }
        }
    }

    fn read_in(
        &mut self,
        owner: Expr,
        id: VariableId,
        known: &Known,
        kinds: Kinds,
        line: Line,
    ) -> Expr {
        let storage = &self.plan.variables[id];
        if let Some(function) = storage.method {
            let mut steps = Steps::new();
            let owner = self.defined_in(owner, id, known.is_early, line, &mut steps);
            let method = Expr::function(
                "Value::method_of",
                [Expr::item(Item::Code(function)), boxed(owner)],
                Ty::Method,
            );
            return method.taking(1).with(Effects::ALLOCATES).after(steps);
        }
        let (Some(index), Some(class)) =
            (storage.field, self.plan.class_of(storage.variable.scope))
        else {
            let place = self.slot_place(owner, id);
            return super::places::load(place, kinds, line);
        };
        let (field, cell) = (
            &self.plan.classes[class].fields[index],
            self.field(owner, class, index),
        );
        let ty = field.holder.ty.clone();
        let value = match field.cell {
            Cell::Fixed => cell,
            Cell::Mutable => cell.method("get", [], ty).reading(),
            Cell::Once if kinds.may_be(Kinds::MISSING) => cell
                .method("if_set", [], ty.or_missing())
                .borrowing()
                .reading(),
            Cell::Once => cell
                .method("get", [], ty)
                .borrowing()
                .with(Effects::GUARDED.when(!known.is_always_there)),
        };
        let none_is_absent = field.holder.none_is_absent || field.cell == Cell::Once;
        let holder = Holder {
            ty: value.ty.clone(),
            none_is_absent,
        };
        self.checked(value, &holder, id, kinds, line)
    }

    pub(super) fn slot_place(&mut self, owner: Expr, id: VariableId) -> Expr {
        let slot = self
            .slot_of(id)
            .unwrap_or_else(|| Expr::unreached(Ty::Helper("usize")));
        searchable(owner)
            .method("place", [slot], Ty::Helper("Place"))
            .borrowing()
    }

    /// The environment of a known method, once its definition is seen to have run.
    pub(super) fn defined_in(
        &mut self,
        owner: Expr,
        id: VariableId,
        is_early: bool,
        line: Line,
        steps: &mut Steps,
    ) -> Expr {
        let storage = &self.plan.variables[id];
        let (Some(index), Some(class), true) = (
            storage.field,
            self.plan.class_of(storage.variable.scope),
            is_early,
        ) else {
            return owner;
        };
        let owner = self.keep(owner, "owner", steps);
        let has_run = self
            .field(owner.clone(), class, index)
            .method("get", [], Ty::Bool)
            .reading();
        steps.push(
            Expr::function(
                "declared",
                [has_run, Expr::str(self.plan.name(id))],
                Ty::Unit,
            )
            .at(line),
        );
        owner
    }

    /// What a local or a field holds, if it has a value.
    fn checked(
        &mut self,
        value: Expr,
        holder: &Holder,
        id: VariableId,
        kinds: Kinds,
        line: Line,
    ) -> Expr {
        let name = [Expr::str(self.plan.name(id))];
        match value.ty.clone() {
            Ty::Late(inner) if kinds.may_be(Kinds::MISSING) => {
                let check = if holder.none_is_absent {
                    "declared"
                } else {
                    "ready"
                };
                value
                    .method(check, name, Ty::clone(&inner))
                    .through(check)
                    .at(line)
            }
            Ty::Late(inner) => self.convert(value, &inner),
            ty if ty.is_value() && kinds.may_be(Kinds::MISSING) => {
                value.method("ready", name, ty).borrowing().at(line)
            }
            _ => value,
        }
    }

    /// Fails unless the declaration of the variable has run.
    pub(super) fn check_declared(&mut self, known: &Known, line: Line, steps: &mut Steps) {
        let read = self.read_known(known.clone(), Kinds::ANYTHING, &Ty::Unit, line);
        let mut check = Expr::statements([read]);
        // Being unset is no fault in what is about to be assigned.
        check.rewrite(&mut |it| match &mut it.op {
            Op::Run(routine) if routine.name == "ready" && it.operands[0].ty.inner().is_none() => {
                routine.name = "declared"
            }
            Op::Run(routine) if routine.name == "ready" => it.replace(|mut it| {
                let ty = it.ty.clone();
                it.operands
                    .swap_remove(0)
                    .method("known", [], ty)
                    .through("known")
            }),
            _ => {}
        });
        steps.push(check);
    }

    pub(super) fn write_known(&mut self, known: Known, value: Expr) -> Expr {
        let Some(owner) = known.owner else {
            return self.write_own(known.variables[0], value);
        };
        if let [id] = *known.variables {
            return self.write_in(owner, id, value);
        }
        let (classes, mut steps) = (self.classes_of(known.variables), Steps::new());
        let value = self.keep_briefly(value, "value", &mut steps);
        let write = |builder: &mut Self, index: usize, owner| {
            builder.write_in(owner, known.variables[index], value.clone())
        };
        self.by_class(owner, &classes, &Ty::Unit, &mut steps, write)
            .after(steps)
    }

    pub(super) fn write_own(&mut self, id: VariableId, value: Expr) -> Expr {
        let (scope, is_in_env) = (self.plan.variables[id].variable.scope, self.is_in_env(id));
        let Some(plan) = self
            .body
            .locals
            .get(&id)
            .filter(|_| !is_in_env || self.is_mirrored(id))
        else {
            return match is_in_env {
                true => self.write_in(self.env_of(scope), id, value),
                false => Expr::statements([value]),
            };
        };
        let value = self.convert(value, &plan.holder.ty);
        let local = self.variables.get(&id).copied().unwrap_or_else(|| {
            let origin = match self.plan.variables[id].field {
                Some(_) => Origin::Carrier,
                None => Origin::Variable,
            };
            let local = self
                .function
                .new_local(self.plan.name(id), value.ty.clone(), origin);
            let depth = self
                .depth_of(scope)
                .expect("it is one of the function's own");
            self.scopes[depth]
                .started
                .push(Expr::statement(Op::Let(local), []));
            self.variables.insert(id, local);
            local
        });
        let mut steps = vec![Expr::statement(Op::Assign(local), [value])];
        if is_in_env {
            steps.push(self.write_in(self.env_of(scope), id, self.function.local(local)));
        }
        Expr::statements(steps)
    }

    pub(super) fn write_in(&mut self, owner: Expr, id: VariableId, value: Expr) -> Expr {
        let storage = &self.plan.variables[id];
        match (
            storage.field,
            self.plan.class_of(storage.variable.scope),
            self.slot_of(id),
        ) {
            (_, _, Some(slot)) => set_slot(owner, slot, value),
            (Some(index), Some(class), _)
                if self.plan.classes[class].fields[index].cell != Cell::Fixed =>
            {
                let value = self.convert(value, &self.plan.classes[class].fields[index].holder.ty);
                self.field(owner, class, index)
                    .method("set", [value], Ty::Unit)
                    .taking(1)
                    .writing()
            }
            _ => Expr::statements([owner, value]),
        }
    }
}
