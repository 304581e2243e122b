//! The plan for `--no-infer`: every scope is an environment, and every name is searched for.

use super::{Body, Layout, Plan, Storage};
use crate::languages::ipl::infer::{InstanceId, Kinds};
use crate::languages::ipl::ir::*;

pub fn plan_without_inference(program: &Program) -> Plan {
    let layout = |scope: &Scope| Layout {
        is_built: scope.kind != ScopeKind::Script,
        slots: Vec::new(),
    };
    let storage = |variable: &Variable| Storage {
        variable: Variable {
            is_irregular: !variable.is_parameter || variable.declarations > 1,
            ..variable.clone()
        },
        slot: None,
        is_stable: false,
        method: None,
        constant: None,
    };
    let mut plan = Plan {
        symbols: program.symbols.clone(),
        scopes: program.scopes.values().map(layout).collect(),
        variables: program.variables.values().map(storage).collect(),
        uses_console: program.mentions.console,
        ..Plan::default()
    };
    plan.number_slots(program.variables.iter().map(|(id, _)| id));
    for (id, function) in program.functions.iter() {
        let instance = InstanceId::new(id.index());
        let any = Kinds::ANY_VALUE | Kinds::UNSET;
        let body = Body {
            function: id,
            parameters: vec![any; function.parameters.len()],
            result: any,
            ..Body::default()
        };
        plan.bodies.insert(instance, body);
        plan.order.push(instance);
        plan.entries.insert(id, instance);
    }
    plan
}
