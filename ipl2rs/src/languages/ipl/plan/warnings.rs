//! Warns of operations that fail however their method is called.

use std::collections::BTreeMap;

use super::order::callees_first;
use crate::languages::ipl::infer::Inference;
use crate::languages::ipl::ir::Program;
use crate::text::diagnostic::Diagnostic;

pub fn certain_failures(program: &Program, inference: &Inference) -> Vec<Diagnostic> {
    let mut by_function = BTreeMap::new();
    for instance in callees_first(inference)
        .0
        .into_iter()
        .map(|id| &inference.instances[id])
    {
        if !program.functions[instance.function].tests_types {
            let doomed = &instance.facts.doomed;
            let in_all = by_function
                .entry(instance.function)
                .or_insert_with(|| doomed.clone());
            in_all.retain(|place, _| doomed.contains_key(place));
        }
    }
    let by_place: BTreeMap<_, _> = (by_function.into_values().flatten())
        .map(|((_, span), warning)| (span, warning))
        .collect();
    by_place.into_values().collect()
}
