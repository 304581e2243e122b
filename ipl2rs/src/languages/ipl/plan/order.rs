//! Finds the instances that can run, and the cycles of calls among them.

use std::collections::{BTreeMap, BTreeSet};

use crate::languages::ipl::infer::{Call, Inference, InstanceId};

/// The instances with callees first, and enough of them to break every cycle.
pub fn callees_first(inference: &Inference) -> (Vec<InstanceId>, BTreeSet<InstanceId>) {
    let callees = |id: InstanceId| {
        let facts = &inference.instances[id].facts;
        let direct = facts.calls.values().filter_map(|call| match call {
            Call::Direct(callee) => Some(callee),
            _ => None,
        });
        let chosen = facts.contacts.values().flat_map(|contact| &contact.entries);
        direct.chain(chosen).copied()
    };
    let (mut order, mut recursive) = (Vec::new(), BTreeSet::new());
    let mut is_finished = BTreeMap::new();
    let mut roots = vec![InstanceId::MAIN];
    let mut path = Vec::new();
    loop {
        let next = match path.last_mut() {
            Some((_, callees)) => Iterator::next(callees),
            None if roots.is_empty() => return (order, recursive),
            None => roots.pop(),
        };
        match next.map(|id| (id, is_finished.get(&id))) {
            Some((_, Some(true))) => {}
            Some((id, Some(false))) => _ = recursive.insert(id),
            Some((id, None)) => {
                is_finished.insert(id, false);
                roots.extend(&inference.instances[id].facts.outside.entries);
                path.push((id, callees(id)));
            }
            None => {
                let finished = path.pop().map(|(id, _)| id);
                is_finished.extend(finished.map(|id| (id, true)));
                order.extend(finished);
            }
        }
    }
}
