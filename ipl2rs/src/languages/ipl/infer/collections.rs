//! Stacks, queues and sets. As in the runtime, any environment may pose as one.

use ipl_rt::internal::facts::{QUEUE_MEMBERS, SET_MEMBERS, STACK_MEMBERS};

use super::{Key, Kinds, Object, Type, Walker};
use crate::languages::ipl::ir::*;

impl Walker<'_, '_> {
    /// The rules of the predefined methods that make or take a collection.
    pub(super) fn of_collections(
        &mut self,
        name: &'static str,
        arguments: &[Type],
    ) -> Option<Type> {
        Some(match (name, arguments) {
            ("Stack" | "Queue" | "Set", _) => self.collection(name, Type::NONE),
            ("isStack" | "isQueue" | "isSet" | "isCollection", &[value]) => {
                self.entry(value, "type")
            }
            ("toArray", &[collection]) => self.as_array(collection),
            ("toStack" | "toQueue" | "toSet", &[collection]) => {
                let items = self.items(collection);
                self.collection(name.trim_start_matches("to"), items)
            }
            ("size", &[collection]) => {
                let of_array = Kinds::INT.when(collection.kinds.may_be(Kinds::ARRAY));
                self.send(collection, name, &[]).with(of_array)
            }
            ("contains", &[collection, wanted]) => {
                self.compare(wanted, wanted);
                let of_array = Kinds::BOOLEAN.when(collection.kinds.may_be(Kinds::ARRAY));
                self.send(collection, name, &[wanted]).with(of_array)
            }
            ("append", &[first, second]) => {
                let copy = self.send(first, "createWith", &[first]);
                self.send(copy, "putAll", &[second]);
                if !first.kinds.may_be(Kinds::ARRAY) {
                    return Some(copy);
                }
                let items = self.join_each([first, second], Walker::items);
                let array = self.array_here(name, 0, items);
                self.join(copy, array)
            }
            _ => return None,
        })
    }

    /// A collection that the current operation makes.
    pub(super) fn collection(&mut self, kind: &'static str, items: Type) -> Type {
        let content = self.cell_here(kind, 0);
        let scope = self.native_scope(kind, true, |walker, scope| {
            let world = walker.world();
            world.scopes[scope].collection = Some((kind, content));
            let names = match kind {
                "Stack" => STACK_MEMBERS,
                "Queue" => QUEUE_MEMBERS,
                _ => SET_MEMBERS,
            };
            let kind = Key::Exact(world.symbols.intern(kind));
            let member = |&name: &&'static str| match name {
                "type" => (name, world.types.text(kind)),
                _ => (name, world.type_of(Object::Member(name, scope))),
            };
            names.iter().map(member).collect()
        });
        self.member("put", scope, &[items]);
        self.world().type_of(Object::Env(scope))
    }

    /// Calls a method of one of the library's collections.
    pub(super) fn member(&mut self, name: &str, scope: ScopeId, arguments: &[Type]) -> Type {
        let Some((kind, content)) = self.world().scopes[scope].collection else {
            return Type::NONE;
        };
        let collection = self.world().type_of(Object::Env(scope));
        self.touch(collection);
        if let (("Set", "put" | "remove") | (_, "contains"), &[element]) = ((kind, name), arguments)
        {
            self.compare(element, element);
        }
        match (name, arguments) {
            ("isEmpty", []) | ("contains", [_]) => Kinds::BOOLEAN.into(),
            ("size", []) => Kinds::INT.into(),
            ("removeAll", []) | ("remove", [_]) => Kinds::UNSET.into(),
            ("get" | "pop", []) => self.world().read(content),
            ("put" | "push", &[element]) => {
                self.world().write(content, element.ready());
                Kinds::UNSET.into()
            }
            ("putAll", &[elements]) => {
                let items = self.items(elements);
                self.member("put", scope, &[items])
            }
            ("toArray", []) => {
                let items = self.world().read(content);
                self.array_here("content", 0, items)
            }
            ("createWith", &[elements]) => {
                let items = self.items(elements);
                self.collection(kind, items)
            }
            _ => Type::NONE,
        }
    }

    fn entry(&mut self, receivers: Type, name: &str) -> Type {
        let name = self.world().symbols.intern(name);
        self.load_entry(receivers, Key::Exact(name)).ready()
    }

    fn send(&mut self, collection: Type, method: &str, arguments: &[Type]) -> Type {
        if !collection.kinds.may_be(Kinds::ENV) {
            return Type::NONE;
        }
        self.entry(collection, "type");
        let method = self.entry(collection, method);
        self.invoke(method, arguments)
    }

    pub(super) fn as_array(&mut self, collection: Type) -> Type {
        self.touch(collection);
        let sent = self.send(collection, "toArray", &[]);
        let both = self.join(collection, sent);
        let arrays = self.world().arrays_of(both);
        self.join_each(arrays, |walker, cell| {
            walker.world().type_of(Object::Array(cell))
        })
    }

    /// The elements of an array or a collection.
    pub(super) fn items(&mut self, collection: Type) -> Type {
        let array = self.as_array(collection);
        self.elements(array).ready()
    }

    /// A new array or collection of the same kind as `model`.
    pub(super) fn like(&mut self, model: Type, role: &'static str, items: Type) -> Type {
        let array = self.array_here(role, 0, items);
        let collection = self.send(model, "createWith", &[array]);
        match model.kinds.may_be(Kinds::ARRAY) {
            true => self.join(array, collection),
            false => collection,
        }
    }
}
