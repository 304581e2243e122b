//! What the predefined methods do to types. Most need no more than their signatures.

use ipl_rt::internal::facts::Outcome;

use super::search::Reach;
use super::{Key, Kinds, Object, Type, Walker};
use crate::languages::ipl::ir::*;

/// These work on any value as it is, typed or not.
const ONLY_LOOK: [&str; 11] = [
    "error",
    "isArray",
    "isBoolean",
    "isEnv",
    "isMethod",
    "isNumber",
    "isProcedure",
    "isString",
    "lenght",
    "length",
    "print",
];

impl Walker<'_, '_> {
    /// The console's methods read arrays of arrays, and what the asset readers give.
    fn touch_inside(&mut self, mut value: Type) {
        loop {
            let found = self.search(value, Key::Any, Reach::Own);
            self.demand(&found);
            let inside = [self.elements(value), self.load(&found)];
            let more = self.join_each(inside.into_iter().chain([value]), |_, it| it);
            if std::mem::replace(&mut value, more) == more {
                return;
            }
        }
    }

    pub(super) fn library(&mut self, variable: VariableId, arguments: &[Type]) -> Type {
        let Some(signature) = self.world().signature(variable) else {
            return Type::NONE;
        };
        let counts = signature
            .parameters
            .map_or(1..=2, |all| all.len()..=all.len());
        if !counts.contains(&arguments.len()) || arguments.iter().any(|it| it.kinds.is_empty()) {
            return Type::NONE;
        }
        self.facts.demands.called.insert(variable);
        if !ONLY_LOOK.contains(&signature.name) {
            arguments.iter().for_each(|&argument| self.touch(argument));
        }
        if signature.needs_console {
            arguments
                .iter()
                .for_each(|&argument| self.touch_inside(argument));
        }
        let special = self.special(signature.name, arguments);
        match signature.result {
            Outcome::Nothing => Kinds::UNSET.when(signature.name != "error").into(),
            Outcome::Int => Kinds::INT.into(),
            Outcome::Float => Kinds::FLOAT.into(),
            Outcome::Boolean => Kinds::BOOLEAN.into(),
            Outcome::Text => self.any_text(),
            Outcome::Ints => self.array_here("ints", 0, Kinds::INT.into()),
            Outcome::Any => special.expect("every such method has a rule"),
        }
    }

    /// Applies a method's own rule, if it has one.
    fn special(&mut self, name: &'static str, arguments: &[Type]) -> Option<Type> {
        match (name, arguments) {
            ("print" | "error", &[value]) => self.show(value),
            ("arrayCopy", &[source, _, target, _, _]) => {
                let copied = self.elements(source);
                for elements in self.world().arrays_of(target) {
                    self.world().write(elements, copied);
                }
            }
            ("range", &[first, _]) => {
                return Some(self.array_here(name, 0, (first.kinds & Kinds::NUMBER).into()));
            }
            ("readTilesFile", _) => return Some(self.asset(name, ["pixels", "rows"])),
            ("readSpritesFile", _) => {
                return Some(self.asset(name, ["largePixels", "smallPixels"]));
            }
            _ => {
                return (self.reflective(name, arguments))
                    .or_else(|| self.of_collections(name, arguments))
                    .or_else(|| self.functional(name, arguments));
            }
        }
        None
    }

    fn functional(&mut self, name: &'static str, arguments: &[Type]) -> Option<Type> {
        Some(match (name, arguments) {
            ("apply", &[method, list]) => {
                let argument = self.elements(list);
                self.invoke_with_any(method, argument)
            }
            ("map", &[method, collection]) => self.map(method, collection),
            ("mappend", &[method, collection]) => {
                let parts = self.map(method, collection);
                let parts = self.items(parts);
                let items = self.items(parts);
                self.array_here(name, 0, items)
            }
            ("filter", &[test, collection]) => {
                let array = self.as_array(collection);
                let items = self.elements(array);
                self.invoke(test, &[items.ready()]);
                self.like(collection, name, items)
            }
            ("reduce", &[method, collection, first]) => {
                self.fold(collection, Some(first), |it, a, b| {
                    it.invoke(method, &[a, b]).ready()
                })
            }
            ("reducef", &[method, collection]) => self.fold(collection, None, |it, a, b| {
                it.invoke(method, &[a, b]).ready()
            }),
            ("sum", &[collection]) => self.fold(collection, Some(Kinds::INT.into()), Walker::add),
            ("prod", &[collection]) => self.fold(collection, Some(Kinds::INT.into()), |_, a, b| {
                a.kinds.arithmetic(b.kinds).into()
            }),
            ("min" | "max" | "chooseOne", &[collection]) => self.items(collection),
            ("sort" | "sortc" | "sortQueue", &[collection, ref before @ ..]) => {
                let items = self.items(collection);
                before
                    .iter()
                    .for_each(|&before| _ = self.invoke(before, &[items, items]));
                // A set has an order of its own, so it gives a queue.
                let world = &self.analysis.world;
                let sorts = world.envs_of(collection).into_iter().map(|(env, scope)| {
                    let sort = world.scopes[scope].collection.map(|(sort, _)| sort);
                    sort.filter(|_| world.objects[env] == Object::Env(scope))
                });
                let sorts: Vec<Option<&str>> = sorts.collect();
                let is_other = |sort: &Option<&str>| !matches!(sort, Some("Queue" | "Set"));
                let mut result = Type::NONE;
                if name == "sortQueue" || sorts.iter().any(|&sort| sort != Some("Stack")) {
                    result = self.collection("Queue", items);
                }
                let may_be_alike =
                    collection.kinds.may_be(Kinds::ARRAY) || sorts.iter().any(is_other);
                if name != "sortQueue" && may_be_alike {
                    let alike = self.like(collection, name, items);
                    result = self.join(result, alike);
                }
                result
            }
            _ => return None,
        })
    }

    fn map(&mut self, method: Type, collection: Type) -> Type {
        let items = self.items(collection);
        let results = self.invoke(method, &[items]).ready();
        self.like(collection, "map", results)
    }

    fn fold(
        &mut self,
        collection: Type,
        first: Option<Type>,
        step: impl Fn(&mut Self, Type, Type) -> Type,
    ) -> Type {
        let items = self.items(collection);
        let so_far = self.cell_here("fold", 0);
        self.world().write(so_far, first.unwrap_or(items));
        let before = self.world().read(so_far);
        let after = step(self, before, items);
        self.world().write(so_far, after);
        self.world().read(so_far)
    }

    /// A tile or sprite file: its colours, and two tables of numbers.
    fn asset(&mut self, reader: &'static str, tables: [&str; 2]) -> Type {
        let int = Type::from(Kinds::INT);
        let color = self.native_scope("color", false, |_, _| {
            vec![("blue", int), ("green", int), ("red", int)]
        });
        let color = self.world().type_of(Object::Env(color));
        let colors = self.array_here("colors", 0, color);
        let row = self.array_here("table", 0, int);
        let table = self.array_here("table", 1, row);
        let members = vec![("colors", colors), (tables[0], table), (tables[1], table)];
        let file = self.native_scope(reader, false, |_, _| members);
        self.world().type_of(Object::Env(file))
    }

    /// An environment that the library makes for the current operation.
    pub(super) fn native_scope<'n>(
        &mut self,
        role: &'static str,
        is_final: bool,
        members: impl FnOnce(&mut Self, ScopeId) -> Vec<(&'n str, Type)>,
    ) -> ScopeId {
        let site = (self.instance, self.node, role, 0);
        if let Some(&known) = self.analysis.scopes.get(&site) {
            return known;
        }
        let scope = self
            .world()
            .add_scope(Scope::new(ScopeKind::Native, MAIN, None));
        self.analysis.scopes.insert(site, scope);
        for (name, value) in members(self, scope) {
            let world = self.world();
            let name = world.symbols.intern(name);
            let id = world.variable_for(scope, Key::Exact(name));
            let facts = &mut world.variables[id];
            facts.variable.declared_at = Some(START);
            facts.variable.is_final = is_final;
            facts.is_reassigned = false;
            world.write(world.variables[id].stored, value);
        }
        scope
    }
}
