//! Writes down what has been decided for each instance.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::marks::{Mark, Planner};
use super::routes::Finding;
use super::survey::{Choice, Findings};
use super::{Body, Cell, Local, Ty, Typed, Way};
use crate::languages::ipl::infer::{InstanceId, Kinds, Type, Usage};
use crate::languages::ipl::ir::*;

/// How a function uses one of its own variables.
#[derive(Default)]
struct Uses {
    /// The states without a value in which it is seen.
    seen: Kinds,
    /// How often it is named before its declaration has finished.
    early: usize,
}

impl Planner<'_> {
    pub(super) fn make_bodies(
        &mut self,
        all: BTreeMap<InstanceId, Findings>,
        recursive: &BTreeSet<InstanceId>,
    ) {
        let mut known = FxHashMap::default();
        for (id, findings) in all {
            let instance = &self.inference.instances[id];
            let (function, facts, world) = (instance.function, &instance.facts, self.world);
            let mut nodes: Table<Node, (Kinds, Ty)> = Table::default();
            for &value in facts.types.values() {
                let ty = known.entry(value).or_insert_with(|| self.ty_of(&[value]));
                nodes.push((value.kinds, ty.clone()));
            }
            // What is read from a variable or an element has been checked.
            for_each_expression(&self.program.functions[function].body, &mut |it| {
                if matches!(
                    it.kind,
                    ExpressionKind::Name(_)
                        | ExpressionKind::Member(..)
                        | ExpressionKind::Index(..)
                ) {
                    let value = facts.types[it.node].ready();
                    nodes[it.node].1 = known
                        .entry(value)
                        .or_insert_with(|| self.ty_of(&[value]))
                        .clone();
                }
            });
            let body = Body {
                function,
                receiver: (function != MAIN)
                    .then(|| self.ty_of_envs(&self.at_run_time(self.bound(function)))),
                has_globals: self.has_globals[&function],
                parameters: (instance.parameters.iter())
                    .map(|&it| self.parameter(world.peek(it)))
                    .collect(),
                result: match function {
                    MAIN if self.program.is_embedded => Ty::Value,
                    MAIN => Ty::Unit,
                    _ if world.peek(instance.result).kinds.is_empty() => Ty::Unit,
                    _ => self.ty_of(&[world.peek(instance.result)]),
                },
                is_recursive: recursive.contains(&id),
                is_heavy: findings.is_heavy,
                locals: self.locals(id, &findings),
                nodes,
                accesses: (findings.lookups.iter())
                    .map(|(&node, &finding)| {
                        (node, self.access(function, &facts.lookups[&node], finding))
                    })
                    .collect(),
                ways: findings
                    .choices
                    .into_iter()
                    .map(|(node, it)| (node, self.way(it)))
                    .collect(),
                checked: Some(facts.checked.clone()),
            };
            self.plan.bodies.insert(id, body);
            if self.is(Mark::Entry(id)) {
                self.plan.entries.insert(function, id);
            }
        }
    }

    fn parameter(&mut self, value: Type) -> Ty {
        Some(self.ty_of(&[value]))
            .filter(|ty| *ty != Ty::Unit)
            .unwrap_or_default()
    }

    fn locals(&mut self, id: InstanceId, findings: &Findings) -> BTreeMap<VariableId, Local> {
        let facts = &self.inference.instances[id].facts;
        let mut uses: BTreeMap<VariableId, Uses> = BTreeMap::new();
        for (node, _) in findings
            .lookups
            .iter()
            .filter(|(_, finding)| **finding == Finding::Own)
        {
            let lookup = &facts.lookups[node];
            let uses = uses.entry(lookup.variables[0]).or_default();
            uses.seen |= match lookup.usage {
                Usage::Assigned => Kinds::ABSENT.when(lookup.may_be_absent),
                _ => facts.types[*node].kinds & Kinds::MISSING,
            };
            let declared_at = self.plan.variables[lookup.variables[0]]
                .variable
                .declared_at;
            uses.early += usize::from(declared_at.is_some_and(|at| *node < at));
        }
        // A field is a local until its environment is made.
        for &variable in facts.written.keys().chain(&facts.blank) {
            let storage = &self.plan.variables[variable];
            if storage.field.is_some() && storage.variable.local.is_some() {
                uses.entry(variable).or_default();
            }
        }
        let mut locals = BTreeMap::new();
        for (id, uses) in uses {
            let storage = &self.plan.variables[id];
            let variable = &storage.variable;
            if storage.slot.is_some() || storage.method.is_some() {
                continue;
            }
            let is_first_assignment =
                variable.is_implicit && variable.declarations == 1 && uses.early == 1;
            let starts_at_declaration =
                variable.starts_at_declaration || variable.is_parameter || is_first_assignment;
            let is_blank = facts.blank.contains(&id);
            let mut holder = match (storage.field, self.plan.class_of(variable.scope)) {
                (Some(field), Some(class)) => {
                    let field = &self.plan.classes[class].fields[field];
                    let mut holder = field.holder.clone();
                    if field.cell == Cell::Once && uses.seen.may_be(Kinds::MISSING) {
                        holder.ty = holder.ty.or_missing();
                    }
                    holder
                }
                _ => {
                    let written = facts.written.get(&id).copied().unwrap_or_default();
                    let unset = written.kinds & Kinds::UNSET;
                    self.holder(&[written], uses.seen | unset, is_blank || !unset.is_empty())
                }
            };
            if is_blank || !starts_at_declaration {
                holder.ty = holder.ty.or_blank();
            }
            locals.insert(
                id,
                Local {
                    holder,
                    starts_at_declaration,
                },
            );
        }
        locals
    }

    fn way(&mut self, choice: Choice) -> Way {
        match choice {
            Choice::Dynamic { from_caller } => Way::Dynamic { from_caller },
            Choice::Index(base) => Way::Index(self.ty_of_container(base)),
            Choice::Call(targets) => Way::Call(targets),
            Choice::Library(signature) => Way::Library(signature),
            Choice::Typed {
                name,
                is_member,
                subjects,
                callbacks,
                native,
                rows,
            } => Way::Typed(Typed {
                native,
                rows: rows.map(|it| self.ty_of_container(it)),
                or_collection: subjects
                    .first()
                    .filter(|_| !is_member)
                    .and_then(|it| self.ty_besides_arrays(it.1)),
                name,
                is_member,
                subjects: subjects
                    .into_iter()
                    .map(|(at, it)| match is_member && at == 0 {
                        true => (at, self.ty_of_envs(&self.envs_in(it))),
                        false => (at, self.ty_of_container(it)),
                    })
                    .collect(),
                callbacks,
            }),
            Choice::Copy(copies) => {
                let mut classes = BTreeMap::new();
                for copy in copies {
                    let class = self
                        .plan
                        .class_of(self.scope_of(copy))
                        .expect("only structs are copied so");
                    *classes.entry(class).or_default() |= self.is(Mark::Passed(copy));
                }
                Way::Copy(classes.into_iter().collect())
            }
            Choice::Levels(cells) => Way::Levels(
                cells
                    .into_iter()
                    .map(|it| self.ty_of_array(self.arrays.find(it)))
                    .collect(),
            ),
            Choice::Data => Way::Data,
        }
    }
}
