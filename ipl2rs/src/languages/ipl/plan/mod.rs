//! Decides what exists at run time: which scopes need an environment, which variables a slot,
//! and how each name is reached. This is all that the emitter knows of inference.

mod constants;
mod order;
mod records;
mod routes;
mod storage;
mod unanalysed;
mod unboxing;
mod warnings;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use ipl_rt::internal::facts::Signature;

use self::records::Record;
pub use self::unanalysed::plan_without_inference;
use self::unboxing::Unboxed;
pub use self::warnings::certain_failures;
use super::infer::{Call, Choice, Inference, InstanceId, Kinds, Usage};
use super::ir::*;

#[derive(Default)]
pub struct Plan {
    pub symbols: Symbols,
    pub scopes: Table<ScopeId, Layout>,
    pub variables: Table<VariableId, Storage>,
    pub bodies: BTreeMap<InstanceId, Body>,
    /// Each body comes after those that it calls directly, unless they are recursive.
    pub order: Vec<InstanceId>,
    /// What runs when a function is called through a value.
    pub entries: BTreeMap<FunctionId, InstanceId>,
    /// For a function that always runs in environments of one scope, that scope.
    pub homes: BTreeMap<FunctionId, ScopeId>,
    pub records: BTreeMap<ScopeId, Record>,
    pub uses_console: bool,
}

#[derive(Default)]
pub struct Layout {
    /// Whether it has an environment at run time.
    pub is_built: bool,
    pub slots: Vec<VariableId>,
}

/// A variable with no slot, method or constant is a Rust local.
pub struct Storage {
    pub variable: Variable,
    pub slot: Option<usize>,
    /// It keeps the value that it is declared with.
    pub is_stable: bool,
    /// The method that it always is.
    pub method: Option<FunctionId>,
    pub constant: Option<Constant>,
}

/// A Rust function.
#[derive(Default)]
pub struct Body {
    pub function: FunctionId,
    pub parameters: Vec<Kinds>,
    pub result: Kinds,
    /// It must check the depth of the stack.
    pub is_recursive: bool,
    /// The Rust locals that are used, with all that is read from them.
    pub locals: BTreeMap<VariableId, Kinds>,
    pub unboxed: Unboxed,
    /// `None` if its environment's chain may lack them.
    pub to_globals: Option<Route>,
    pub choices: BTreeMap<Node, Choice>,
    chosen_by_shape: BTreeSet<Node>,
    parameter_variables: Vec<Option<VariableId>>,
    kinds: Table<Node, Kinds>,
    accesses: BTreeMap<Node, Access>,
    calls: BTreeMap<Node, Call>,
    /// `None` if every declaration may meet a final.
    checked: Option<BTreeSet<Node>>,
}

#[derive(Clone, Copy)]
pub enum Access {
    /// It is searched for at run time.
    Dynamic,
    Predefined(&'static Signature),
    Known {
        variable: VariableId,
        route: Route,
        may_be_absent: bool,
    },
}

/// The way to a variable's environment, from a member's receiver or a function's environment.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Route {
    /// None is needed: the scope is one of the function's own, or the variable is a constant.
    Own,
    Up(usize),
    /// Up to the first environment of the variable's scope.
    Nearest,
}

impl Body {
    pub fn kinds(&self, node: Node) -> Kinds {
        self.kinds.get(node).copied().unwrap_or(Kinds::ANYTHING)
    }

    pub fn access(&self, node: Node) -> Access {
        self.accesses.get(&node).copied().unwrap_or(Access::Dynamic)
    }

    pub fn call(&self, node: Node) -> Option<Call> {
        self.calls.get(&node).copied()
    }

    /// Whether the shapes on its receiver's chain tell which method `callee` is.
    pub fn chooses_by_shape(&self, callee: Node) -> bool {
        self.chosen_by_shape.contains(&callee)
    }

    pub fn last_uses(&self) -> BTreeMap<VariableId, Node> {
        let uses = self
            .accesses
            .iter()
            .filter_map(|(&node, access)| match access {
                Access::Known { variable, .. } => Some((*variable, node)),
                _ => None,
            });
        uses.collect()
    }

    pub fn calls_among(&self, nodes: Range<Node>) -> impl Iterator<Item = Call> {
        self.calls.range(nodes).map(|(_, call)| *call)
    }

    /// The slot of `member`, if it is a plain value in the very environment before the dot.
    pub fn field(&self, plan: &Plan, member: &Expression) -> Option<usize> {
        self.nearest(plan, member)
            .filter(|storage| storage.method.is_none())?
            .slot
    }

    /// Whether `callee` is a known method of the very environment where its search starts.
    pub fn own_method(&self, plan: &Plan, callee: &Expression) -> bool {
        self.nearest(plan, callee)
            .is_some_and(|storage| storage.method.is_some())
    }

    fn nearest<'p>(&self, plan: &'p Plan, expression: &Expression) -> Option<&'p Storage> {
        match self.access(expression.node) {
            Access::Known {
                variable,
                route: Route::Up(0),
                may_be_absent: false,
            } => Some(&plan.variables[variable]),
            _ => None,
        }
    }

    pub fn is_analysed(&self) -> bool {
        self.checked.is_some()
    }

    pub fn may_meet_final(&self, declaration: Node) -> bool {
        (self.checked.as_ref()).is_none_or(|checked| checked.contains(&declaration))
    }
}

impl Storage {
    pub fn is_local(&self) -> bool {
        self.slot.is_none() && self.method.is_none() && self.constant.is_none()
    }
}

impl Plan {
    fn body_mut(&mut self, id: InstanceId) -> &mut Body {
        self.bodies.get_mut(&id).expect("it is running")
    }

    /// Gives out slots in the order in which the runtime searches names.
    fn number_slots(&mut self, slotted: impl IntoIterator<Item = VariableId>) {
        let mut slotted: Vec<VariableId> = slotted.into_iter().collect();
        slotted.sort_by_cached_key(|&id| {
            let name = &self.symbols[self.variables[id].variable.name];
            name.encode_utf16().collect::<Vec<u16>>()
        });
        for id in slotted {
            let storage = &mut self.variables[id];
            let layout = &mut self.scopes[storage.variable.scope];
            storage.slot = Some(layout.slots.len());
            layout.slots.push(id);
            layout.is_built = true;
        }
    }
}

pub fn plan(program: &Program, inference: &Inference) -> Plan {
    let (order, recursive) = order::callees_first(inference);
    let (mut plan, shown) = storage::allot(program, inference, &order);
    let mut accesses = routes::find(&mut plan, inference, &order);
    for &id in &order {
        let instance = &inference.instances[id];
        let facts = &instance.facts;
        let kinds_of = |&cell| inference.world.peek(cell).kinds;
        let mut body = Body {
            function: instance.function,
            parameters: instance.parameters.iter().map(kinds_of).collect(),
            result: kinds_of(&instance.result),
            is_recursive: recursive.contains(&id),
            locals: BTreeMap::new(),
            unboxed: Unboxed::default(),
            to_globals: routes::to_globals(&mut plan, &inference.world, instance.function),
            choices: facts.choices.clone(),
            chosen_by_shape: (facts.lookups.iter())
                .filter(|(_, lookup)| {
                    storage::is_chosen_by_shape(&plan, &inference.world, instance.function, lookup)
                })
                .map(|(&node, _)| node)
                .collect(),
            parameter_variables: program.functions[instance.function].parameters.clone(),
            kinds: facts.kinds.clone(),
            accesses: accesses.remove(&id).unwrap_or_default(),
            calls: facts.calls.clone(),
            checked: Some(facts.checked.clone()),
        };
        for (&node, lookup) in facts.lookups.iter().filter(|(_, lookup)| lookup.is_own) {
            if let Access::Known { variable, .. } = body.access(node)
                && plan.variables[variable].is_local()
            {
                *body.locals.entry(variable).or_default() |= match lookup.usage {
                    Usage::Assigned => Kinds::ABSENT.when(lookup.may_be_absent),
                    _ => facts.kinds[node],
                };
            }
        }
        plan.bodies.insert(id, body);
        let entries = facts.demands.entries.iter();
        (plan.entries).extend(entries.map(|&entry| (inference.instances[entry].function, entry)));
    }
    plan.order = order;
    let classes = records::find(&mut plan, program, inference, shown);
    unboxing::decide(&mut plan, program, inference, &classes);
    plan
}
