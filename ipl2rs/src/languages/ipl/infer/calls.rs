//! Calls, and the methods that each may reach.

use super::facts::{Call, InstanceId};
use super::{Analysis, Kinds, Object, Type, Walker};
use crate::languages::ipl::ir::*;

/// A callee is analysed before its caller goes on, which saves rounds but takes stack.
const DEEPEST: usize = 48;

impl Walker<'_, '_> {
    pub(super) fn call(
        &mut self,
        whole: &Expression,
        callee: &Expression,
        given: &[Expression],
    ) -> Type {
        let method = self.expression(callee);
        let arguments: Vec<Type> = given.iter().map(|it| self.expression(it)).collect();
        self.node = whole.node;
        self.expect(method, Kinds::METHOD, "a method", callee.span);
        self.expect_count(whole, callee, method, given.len());
        self.uses_caller = false;
        let (call, result) = match self.only_function(method, &arguments) {
            Some(original) => {
                let redirect =
                    (self.analysis.redirects).and_then(|it| it.get(&(self.function, whole.node)));
                let function = redirect
                    .filter(|it| it.0 == original)
                    .map_or(original, |it| it.1);
                let traits = arguments
                    .iter()
                    .map(|&it| self.analysis.trait_of(it))
                    .collect();
                let instance = self.instance_for_call(function, traits);
                for target in self.world().objects_of(method) {
                    if let Object::Method(_, env) = target {
                        self.bind(Object::Method(function, env));
                    }
                }
                if !self
                    .analysis
                    .world
                    .read(self.analysis.world.moved[original])
                    .kinds
                    .is_empty()
                {
                    self.note_moved(function);
                }
                (Call::Direct(instance), self.enter(instance, &arguments))
            }
            None => self.other_call(callee, method, &arguments),
        };
        let signature = match call {
            Call::Library(signature) => Some(signature),
            _ => None,
        };
        self.expect_arguments(signature, given, &arguments);
        self.facts.calls.insert(whole.node, call);
        result
    }

    fn only_function(&mut self, method: Type, arguments: &[Type]) -> Option<FunctionId> {
        let targets = self.world().objects_of(method);
        let Some(&Object::Method(function, _)) = targets.first() else {
            return None;
        };
        let is_only = method.kinds == Kinds::METHOD
            && (targets.iter())
                .all(|target| matches!(target, Object::Method(other, _) if *other == function))
            && self.program.functions[function].parameters.len() == arguments.len()
            && arguments.iter().all(|argument| !argument.kinds.is_empty());
        is_only.then_some(function)
    }

    fn other_call(
        &mut self,
        callee: &Expression,
        method: Type,
        arguments: &[Type],
    ) -> (Call, Type) {
        let targets = self.world().objects_of(method);
        let result = match targets[..] {
            [Object::Predefined(variable)] => self.library(variable, arguments),
            _ => self.invoke(method, arguments),
        };
        let from_caller = self.uses_caller;
        let call = match targets[..] {
            _ if from_caller || method.kinds != Kinds::METHOD => None,
            [Object::Predefined(variable)] => self.world().signature(variable).map(Call::Library),
            [Object::Member(name, _), ..] if self.is_own_member(callee, name, &targets) => {
                Some(Call::Member(name))
            }
            _ => None,
        };
        (call.unwrap_or(Call::Dynamic { from_caller }), result)
    }

    /// Whether `callee` is always the method `name` of the very collection before its dot.
    fn is_own_member(&mut self, callee: &Expression, name: &str, targets: &[Object]) -> bool {
        let lookup = self.facts.lookups.get(&callee.node);
        let Some((lookup, receivers)) = lookup.and_then(|lookup| Some((lookup, lookup.receivers?)))
        else {
            return false;
        };
        let world = &self.analysis.world;
        lookup.is_direct
            && !lookup.may_be_absent
            && lookup
                .variables
                .iter()
                .all(|&id| !world.variables[id].is_reassigned)
            && world.envs_of(receivers).iter().all(|&(env, scope)| {
                world.objects[env] == Object::Env(scope) && world.scopes[scope].collection.is_some()
            })
            && targets
                .iter()
                .all(|target| matches!(target, Object::Member(other, _) if *other == name))
    }

    /// Calls each of the methods among `method` through its value.
    pub(super) fn invoke(&mut self, method: Type, arguments: &[Type]) -> Type {
        if arguments.iter().any(|argument| argument.kinds.is_empty()) {
            return Type::NONE;
        }
        let targets = self.world().objects_of(method);
        self.join_each(targets, |walker, target| match target {
            Object::Method(function, _)
                if walker.program.functions[function].parameters.len() == arguments.len() =>
            {
                walker.bind(target);
                walker.enter_through_value(function, arguments)
            }
            Object::Predefined(_) | Object::Member(..) => walker.invoke_native(target, arguments),
            Object::HostMethod => {
                arguments
                    .iter()
                    .for_each(|&argument| walker.escape(argument));
                walker.unknown().with(Kinds::UNSET)
            }
            _ => Type::NONE,
        })
    }

    /// Calls with as many arguments as each method takes, all of one type.
    pub(super) fn invoke_with_any(&mut self, method: Type, argument: Type) -> Type {
        let targets = self.world().objects_of(method);
        self.join_each(targets, |walker, target| {
            let counts = match target {
                Object::Method(function, _) => {
                    vec![walker.program.functions[function].parameters.len()]
                }
                Object::Predefined(variable) => match walker
                    .world()
                    .signature(variable)
                    .and_then(|it| it.parameters)
                {
                    Some(parameters) => vec![parameters.len()],
                    None => vec![1, 2],
                },
                Object::Member(..) | Object::HostMethod => vec![0, 1],
                _ => Vec::new(),
            };
            let method = walker.world().type_of(target);
            walker.join_each(counts, |walker, count| {
                walker.invoke(method, &vec![argument; count])
            })
        })
    }

    /// The library's methods can be made to call each other without end, so a call inside one
    /// of the same method only adds to its arguments.
    fn invoke_native(&mut self, target: Object, arguments: &[Type]) -> Type {
        const SLOTS: usize = 8;
        if arguments.len() >= SLOTS {
            return Type::NONE;
        }
        let base = (self.world().intern(target).index() * SLOTS + arguments.len()) * SLOTS;
        let result = self.cell_here("native", base);
        let cells: Vec<_> = (1..=arguments.len())
            .map(|index| self.cell_here("native", base + index))
            .collect();
        let running = (target, arguments.len());
        if self.running_natives.contains(&running) {
            for (&cell, &argument) in cells.iter().zip(arguments) {
                self.world().write(cell, argument);
            }
            return self.world().read(result);
        }
        let widen = |(cell, &argument)| {
            let inner = self.world().read(cell);
            self.join(inner, argument)
        };
        let arguments: Vec<Type> = cells.into_iter().zip(arguments).map(widen).collect();
        self.running_natives.push(running);
        let value = match target {
            Object::Predefined(variable) => self.library(variable, &arguments),
            Object::Member(name, scope) => self.member(name, scope, &arguments),
            _ => Type::NONE,
        };
        self.running_natives.pop();
        self.world().write(result, value);
        value
    }

    pub(super) fn bind(&mut self, method: Object) {
        if let Object::Method(function, env) = method {
            let world = self.world();
            let env = world.types.object(Kinds::ENV, env);
            world.write(world.bound[function], env);
        }
    }

    pub(super) fn enter_through_value(&mut self, function: FunctionId, arguments: &[Type]) -> Type {
        let instance = self.analysis.instance_for(function, None);
        self.contact().entries.insert(instance);
        self.enter(instance, arguments)
    }

    fn enter(&mut self, id: InstanceId, arguments: &[Type]) -> Type {
        let now = self.now();
        let Analysis {
            instances,
            world,
            depth,
            ..
        } = self.analysis;
        let instance = &mut instances.all[id];
        for (&cell, &argument) in instance.parameters.iter().zip(arguments) {
            world.write(cell, argument);
        }
        if now < instance.earliest {
            instance.earliest = now;
            world.queue.add(id);
        }
        let result = instance.result;
        if !instance.is_running && *depth < DEEPEST && world.queue.remove(id) {
            self.analysis.run(id);
        }
        self.world().read(result)
    }
}
