//! What an editor may ask of inference. No other part of `editing` reads its results.

use std::collections::BTreeSet;

use ipl_rt::internal::facts::{Outcome, Signature};
use rustc_hash::FxHashMap;

use super::infer::{self, Inference, Instance, InstanceId, Kinds, Object, Parents, Type};
use super::ir::*;

pub struct Knowledge {
    inference: Inference,
    instances: FxHashMap<FunctionId, Vec<InstanceId>>,
    named_by_text: BTreeSet<VariableId>,
}

/// All that a value may be.
#[derive(Clone, Default)]
pub struct Shape {
    kinds: Kinds,
    objects: Vec<Object>,
}

/// One of the things that a value may be.
pub enum Alternative {
    Plain(&'static str),
    /// An array or a collection, by its name, with its elements.
    Container(&'static str, Shape),
    Env(ScopeId),
    Method(Callable),
}

#[derive(Clone, Copy)]
pub enum Callable {
    Own(FunctionId),
    Predefined(&'static Signature),
    /// A method of the stack, queue or set that has this scope.
    Member(&'static str, ScopeId),
}

const PLAIN: [(Kinds, &str); 5] = [
    (Kinds::INT, "integer"),
    (Kinds::FLOAT, "float"),
    (Kinds::BOOLEAN, "boolean"),
    (Kinds::TEXT, "string"),
    (Kinds::NULL, "null"),
];

impl Shape {
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    fn of(object: Object) -> Shape {
        Shape {
            kinds: Kinds::ENV,
            objects: vec![object],
        }
    }

    /// What the environment of `scope` is, as a value.
    pub fn of_scope(scope: ScopeId) -> Shape {
        Shape::of(Object::Env(scope))
    }

    /// Each of its environments, alone.
    pub fn envs(&self) -> impl Iterator<Item = (ScopeId, Shape)> {
        (self.objects.iter()).filter_map(|&object| Some((object.scope()?, Shape::of(object))))
    }

    /// Adds `other`, and says whether that brought a new object.
    pub fn absorb(&mut self, other: &Shape) -> bool {
        let before = self.objects.len();
        self.kinds |= other.kinds;
        for object in &other.objects {
            if !self.objects.contains(object) {
                self.objects.push(*object);
            }
        }
        self.objects.len() > before
    }
}

impl FromIterator<Shape> for Shape {
    fn from_iter<T: IntoIterator<Item = Shape>>(shapes: T) -> Shape {
        let mut all = Shape::default();
        shapes.into_iter().for_each(|shape| _ = all.absorb(&shape));
        all
    }
}

impl Knowledge {
    pub fn of(program: &Program) -> Knowledge {
        let inference = infer::infer(program);
        let mut instances: FxHashMap<FunctionId, Vec<InstanceId>> = FxHashMap::default();
        let mut named_by_text = BTreeSet::new();
        for (id, instance) in inference.instances.iter() {
            instances.entry(instance.function).or_default().push(id);
            named_by_text.extend(&instance.facts.demands.named_by_text);
        }
        Knowledge {
            inference,
            instances,
            named_by_text,
        }
    }

    fn instances(&self, function: FunctionId) -> impl Iterator<Item = &Instance> {
        let ids = self.instances.get(&function).into_iter().flatten();
        ids.map(|&id| &self.inference.instances[id])
    }

    fn shape(&self, value: Type) -> Shape {
        Shape {
            kinds: value.kinds,
            objects: self.inference.world.objects_of(value),
        }
    }

    /// Whether anything may call it.
    pub fn is_reached(&self, function: FunctionId) -> bool {
        self.instances.contains_key(&function)
    }

    /// The variables that the name or member at `node` may mean.
    pub fn found_at(&self, function: FunctionId, node: Node) -> Vec<VariableId> {
        let lookups = (self.instances(function)).filter_map(|it| it.facts.lookups.get(&node));
        lookups.flat_map(|it| &it.variables).copied().collect()
    }

    /// With those that only running the program adds.
    pub fn variables_of(&self, scope: ScopeId) -> &[VariableId] {
        &self.inference.world.scopes[scope].scope.variables
    }

    pub fn variable_named(&self, scope: ScopeId, name: &str) -> Option<VariableId> {
        let world = &self.inference.world;
        let by_name = &world.scopes[scope].scope.by_name;
        by_name.get(&world.symbols.find(name)?).copied()
    }

    pub fn variable(&self, id: VariableId) -> &Variable {
        &self.inference.world.variables[id].variable
    }

    /// `None` for a variable that stands for names computed at run time.
    pub fn name(&self, id: VariableId) -> Option<&str> {
        let world = &self.inference.world;
        let name = self.variable(id).name;
        let by_name = &world.scopes[self.variable(id).scope].scope.by_name;
        (by_name.get(&name) == Some(&id)).then(|| &world.symbols[name])
    }

    /// Whether `env[key]`, `hasName`, `getNames` or the like may reach it.
    pub fn is_named_by_text(&self, id: VariableId) -> bool {
        self.named_by_text.contains(&id)
    }

    pub fn held(&self, id: VariableId) -> Shape {
        let world = &self.inference.world;
        self.shape(world.peek(world.variables[id].stored))
    }

    /// The environments that a method is bound to, or that a script runs in.
    pub fn surroundings(&self, program: &Program, function: FunctionId) -> Shape {
        let world = &self.inference.world;
        let bound = self.shape(world.peek(world.bound[function]));
        match program.functions[function].origin {
            _ if !bound.is_empty() => bound,
            Some((scope, _)) if program.scopes[scope].kind != ScopeKind::Script => {
                Shape::of_scope(scope)
            }
            Some((scope, _)) => self.surroundings(program, program.scopes[scope].function),
            None => Shape::of_scope(GLOBAL),
        }
    }

    pub fn parents(&self, program: &Program, envs: &Shape) -> Shape {
        let world = &self.inference.world;
        let parents = |&env: &Object| match world.parents(env) {
            Parents::None => Shape::default(),
            Parents::Lexical(scope, _) => Shape::of_scope(scope),
            Parents::Bound(function) => self.surroundings(program, function),
            Parents::Given(cell) => self.shape(world.peek(cell)),
        };
        envs.objects.iter().map(parents).collect()
    }

    pub fn result(&self, callable: Callable) -> Shape {
        let world = &self.inference.world;
        let plain = |kinds: Kinds| self.shape(kinds.into());
        match callable {
            Callable::Own(function) => (self.instances(function))
                .map(|instance| self.shape(world.peek(instance.result)))
                .collect(),
            Callable::Member("get" | "pop", scope) => (world.scopes[scope].collection)
                .map(|(_, elements)| self.shape(world.peek(elements)))
                .unwrap_or_default(),
            Callable::Member(..) => Shape::default(),
            Callable::Predefined(signature) => match signature.result {
                Outcome::Int => plain(Kinds::INT),
                Outcome::Float => plain(Kinds::FLOAT),
                Outcome::Boolean => plain(Kinds::BOOLEAN),
                _ => Shape::default(),
            },
        }
    }

    pub fn alternatives(&self, shape: &Shape) -> Vec<Alternative> {
        let world = &self.inference.world;
        let of_object = |&object: &Object| {
            let container = |name, cell| Alternative::Container(name, self.shape(world.peek(cell)));
            Some(match object {
                Object::Array(elements) => container("array", elements),
                Object::Env(scope) | Object::Copy(scope, _) => {
                    match world.scopes[scope].collection {
                        Some((kind, elements)) => container(kind, elements),
                        None => Alternative::Env(scope),
                    }
                }
                Object::Method(function, _) => Alternative::Method(Callable::Own(function)),
                Object::Predefined(variable) => {
                    Alternative::Method(Callable::Predefined(world.signature(variable)?))
                }
                Object::Member(name, scope) => Alternative::Method(Callable::Member(name, scope)),
                Object::HostMethod => Alternative::Plain("method"),
            })
        };
        let plain = PLAIN.iter().filter(|plain| shape.kinds.may_be(plain.0));
        (shape.objects.iter().filter_map(of_object))
            .chain(plain.map(|plain| Alternative::Plain(plain.1)))
            .collect()
    }
}
