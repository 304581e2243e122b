//! The plan for `--no-infer`: every scope is a dynamic environment, and every name is searched for.

use super::{Body, Form, InstanceId, Layout, Plan, Storage, Ty};
use crate::languages::ipl::ir::*;

pub fn plan_without_inference(program: &Program) -> Plan {
    let storage = |variable: &Variable| Storage {
        variable: Variable {
            is_irregular: true,
            ..variable.clone()
        },
        slot: None,
        field: None,
        is_stable: false,
        method: None,
        constant: None,
    };
    let mut plan = Plan {
        symbols: program.symbols.clone(),
        variables: program.variables.values().map(storage).collect(),
        uses_console: program.mentions.console,
        handlers: (!program.mentions.console).then(Default::default),
        shares_predefined: true,
        ..Plan::default()
    };
    for scope in program.scopes.values() {
        let mut slots = scope.variables.clone();
        plan.sort_slots(&mut slots);
        plan.scopes.push(Layout {
            form: if scope.kind == ScopeKind::Script {
                Form::Unbuilt
            } else {
                Form::Plain(slots)
            },
            keeps_parent: true,
            ..Layout::default()
        });
    }
    for (id, function) in program.functions.iter() {
        let instance = InstanceId::new(id.index());
        let body = Body {
            function: id,
            receiver: (id != MAIN).then_some(Ty::Value),
            parameters: vec![Ty::Value; function.parameters.len()],
            result: if id == MAIN && !program.is_embedded {
                Ty::Unit
            } else {
                Ty::Value
            },
            is_heavy: weight_of(&function.body) > super::survey::HEAVIEST_WHOLE / 4,
            ..Body::default()
        };
        plan.bodies.insert(instance, body);
        plan.order.push(instance);
        plan.entries.insert(id, instance);
    }
    plan
}
