//! Declarations and assignments.

use super::facts::Usage;
use super::search::{Found, Reach};
use super::{Key, Kinds, Type, Walker};
use crate::languages::ipl::ir::*;

/// The left side of an assignment, as it is found before the right side runs.
enum Target {
    Name(Symbol, Found),
    Member(Type, Symbol, Found),
    Index(Type, Vec<Found>),
}

impl Walker<'_, '_> {
    pub(super) fn declare(&mut self, declaration: &Declaration) {
        let value = match &declaration.value {
            // It leaks when the variable is read.
            Some(value) if value.holds_scope() => self.scope_holder(value),
            Some(value) => self.expression(value),
            None => Kinds::UNSET.into(),
        };
        self.node = declaration.node;
        if self.program.creates_names {
            self.check_finals(declaration);
        }
        let Some(variable) = declaration.variable else {
            let (here, key) = (self.here(), Key::Exact(declaration.name));
            return self.create(here, key, value, declaration.is_final);
        };
        match declaration.value {
            Some(_) => self.set_own(variable, value),
            None => {
                self.facts.blank.insert(variable);
                self.set_blank(variable, value);
            }
        }
    }

    fn check_finals(&mut self, declaration: &Declaration) {
        let mut found = self.search_name(declaration.name, Reach::All);
        found.hits.retain(|hit| {
            let variable = &self.analysis.world.variables[hit.variable].variable;
            variable.predefined.is_none() && (variable.is_final || variable.is_irregular)
        });
        if !found.hits.is_empty() {
            self.demand(&found);
            self.facts.checked.insert(declaration.node);
        }
    }

    pub(super) fn set_own(&mut self, variable: VariableId, value: Type) {
        let before = self.facts.written.get(&variable).copied();
        let written = self.join(before.unwrap_or_default(), value);
        self.facts.written.insert(variable, written);
        self.set_blank(variable, value);
    }

    fn set_blank(&mut self, variable: VariableId, value: Type) {
        let stored = self.world().variables[variable].stored;
        self.world().write(stored, value);
        if let Some(local) = self.program.variables[variable].local {
            self.state().set(local, value);
        }
    }

    fn set_from_outside(&mut self, variable: VariableId, value: Type) {
        let world = self.world();
        world.write(world.variables[variable].stored, value);
        world.write(world.variables[variable].from_outside, value);
        world.raise(variable, |facts| &mut facts.is_reassigned);
    }

    /// Declares `key` in each of the environments among `envs`, at run time.
    pub(super) fn create(&mut self, envs: Type, key: Key, value: Type, is_final: bool) {
        self.touch(envs);
        for (_, scope) in self.world().envs_of(envs) {
            self.world().variable_for(scope, key);
            for variable in self.world().matching(scope, key) {
                // No name but its own is created where a variable is there from the start.
                let facts = &self.analysis.world.variables[variable];
                let is_always_there =
                    facts.variable.declared_at == Some(START) && !facts.is_unreliable;
                if facts.variable.predefined.is_some() || is_always_there && facts.key != key {
                    continue;
                }
                if is_final || facts.variable.is_final {
                    self.world()
                        .raise(variable, |facts| &mut facts.variable.is_irregular);
                }
                self.world()
                    .raise(variable, |facts| &mut facts.is_created_outside);
                self.set_from_outside(variable, value);
                self.contact().variables.insert(variable);
            }
        }
    }

    /// Assigns to whichever of the variables is found.
    pub(super) fn store(&mut self, found: &Found, value: Type) {
        for hit in &found.hits {
            let facts = &self.analysis.world.variables[hit.variable];
            let Variable {
                is_final,
                is_irregular,
                declared_at,
                local,
                ..
            } = facts.variable;
            if is_final && !is_irregular {
                continue;
            }
            let (None, Some(local)) = (hit.owner, local) else {
                self.set_from_outside(hit.variable, value);
                continue;
            };
            if declared_at != Some(self.node) {
                self.world()
                    .raise(hit.variable, |facts| &mut facts.is_reassigned);
            }
            let old = self.state().get(local);
            let is_certain =
                found.hits.len() == 1 && !(found.may_miss && self.program.creates_names);
            let kept = if is_certain { Type::NONE } else { old };
            self.set_own(hit.variable, value);
            let value = self.join(value, kept);
            self.state().set(local, value);
        }
    }

    /// `receivers[key]` before an assignment, which creates the name if there is none.
    pub(super) fn find_entry(&mut self, receivers: Type, key: Key) -> Found {
        self.create_where_missing(receivers, key, Reach::Nearest, Kinds::UNSET.into());
        let found = self.search(receivers, key, Reach::Nearest);
        self.demand(&found);
        found
    }

    fn create_where_missing(&mut self, receivers: Type, key: Key, reach: Reach, value: Type) {
        for (env, _) in self.world().envs_of(receivers) {
            let receiver = self.world().types.object(Kinds::ENV, env);
            if self.search(receiver, key, reach).may_miss {
                self.create(receiver, key, value, false);
            }
        }
    }

    /// For `+=` and the like, `combine` makes the new value of the old one and the right side.
    pub(super) fn assign(
        &mut self,
        whole: &Expression,
        target: &Expression,
        right: Option<&Expression>,
        combine: Option<BinaryOperator>,
    ) -> Type {
        let creates = self.program.creates_names && combine.is_none();
        let place = self.target(target, creates);
        let right = right.map_or(Kinds::INT.into(), |right| self.expression(right));
        self.node = whole.node;
        let old = self.old_value(&place);
        self.note_type(target.node, old);
        let (usage, value) = match combine {
            Some(_) if matches!(whole.kind, ExpressionKind::Step { .. }) => {
                (Usage::Updated, self.number(old.ready(), whole.span).into())
            }
            Some(operator) => (
                Usage::Updated,
                self.binary(operator, old.ready(), right, whole.span),
            ),
            None => (Usage::Assigned, right.ready()),
        };
        let (receivers, mut found) = match place {
            Target::Name(name, found) if creates => {
                (None, self.assign_or_create(name, found, value))
            }
            Target::Name(_, found) => (None, self.stored(found, value)),
            Target::Member(receivers, name, mut found) => {
                if creates && found.may_miss {
                    let (key, reach) = (Key::Exact(name), self.reach(name, true));
                    self.create_where_missing(receivers, key, reach, value);
                    found = self.search(receivers, key, reach);
                }
                (Some(receivers), self.stored(found, value))
            }
            Target::Index(base, entries) => {
                for elements in self.world().arrays_of(base) {
                    self.world().write(elements, value);
                }
                entries.iter().for_each(|found| self.store(found, value));
                return value;
            }
        };
        found.may_miss &= !creates;
        self.facts
            .lookups
            .insert(target.node, found.lookup(receivers, usage));
        value
    }

    fn stored(&mut self, found: Found, value: Type) -> Found {
        self.store(&found, value);
        found
    }

    fn reach(&self, name: Symbol, creates: bool) -> Reach {
        match creates && self.program.can_claim(name) {
            true => Reach::Claiming,
            false => Reach::Nearest,
        }
    }

    fn target(&mut self, target: &Expression, creates: bool) -> Target {
        match &target.kind {
            ExpressionKind::Name(name) => {
                self.node = target.node;
                Target::Name(*name, self.search_name(*name, self.reach(*name, creates)))
            }
            ExpressionKind::Member(owner, name) => {
                let receivers = self.receivers(owner, target, *name);
                let found = self.search(receivers, Key::Exact(*name), self.reach(*name, creates));
                if !creates {
                    self.expect_member(target, receivers, *name, &found);
                }
                Target::Member(receivers, *name, found)
            }
            ExpressionKind::Index(base, key) => {
                let (base, keys) = self.indexed(base, key, target);
                let entries = keys.into_iter().map(|key| self.find_entry(base, key));
                Target::Index(base, entries.collect())
            }
            _ => unreachable!("the parser allows no other target"),
        }
    }

    fn old_value(&mut self, target: &Target) -> Type {
        match target {
            Target::Name(_, found) | Target::Member(_, _, found) => self.load(found),
            Target::Index(base, entries) => {
                let elements = self.elements(*base);
                let entries = self.join_each(entries, |walker, found| walker.load(found));
                self.join(elements, entries)
            }
        }
    }

    /// `name = value` in the FAQ's dialect. Gives the variables that it may assign.
    fn assign_or_create(&mut self, name: Symbol, found: Found, value: Type) -> Found {
        let own = self.program.scopes[self.scope].by_name.get(&name).copied();
        let finds_other =
            (found.hits.iter()).any(|hit| Some(hit.variable) != own || hit.owner.is_some());
        let is_first =
            own.filter(|&own| self.program.variables[own].declared_at == Some(self.node));
        if let Some(own) = is_first.filter(|_| finds_other) {
            self.world().raise(own, |facts| &mut facts.is_unreliable);
        }
        self.store(&found, value);
        if !found.may_miss {
            return found;
        }
        let Some(own) = own else {
            let here = self.here();
            self.create(here, Key::Exact(name), value, false);
            return self.search_name(name, self.reach(name, true));
        };
        if is_first.is_none() {
            self.world().raise(own, |facts| &mut facts.is_reassigned);
        }
        if self.program.variables[own].is_final {
            self.world()
                .raise(own, |facts| &mut facts.variable.is_irregular);
        }
        let local = self.program.variables[own]
            .local
            .expect("it is in a function's scope");
        let kept = if finds_other {
            self.state().get(local)
        } else {
            Type::NONE
        };
        self.set_own(own, value);
        let joined = self.join(value, kept);
        self.state().set(local, joined);
        found.with_created(own, finds_other)
    }
}
