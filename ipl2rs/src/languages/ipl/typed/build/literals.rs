//! New arrays and environments.

use std::rc::Rc;

use super::conversions::{boxed, null};
use super::operators::{numeric, truncated};
use super::scopes::{blank_environment, set_slot};
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Form, Sort, Ty, Way, flat_constants};
use crate::languages::ipl::typed::{Data, Effects, Expr, Op, Origin};

/// A longer array is filled a few elements at a time, in statements that can be cut apart.
const LONGEST_LIST: usize = 64;
/// Any call may fail, and each way out has to drop all the elements before it.
const LONGEST_WITH_CALLS: usize = 16;
/// A longer list of strings is data, which compiles quickly but makes its strings anew each time.
const MOST_SHARED_TEXTS: usize = 32;

type Entries = [(Option<VariableId>, Expression)];

impl Builder<'_> {
    /// A literal that the plan has left to the runtime to make.
    pub(super) fn data(&mut self, whole: &Expression) -> Option<Expr> {
        let is_data = match self.body.way(whole.node) {
            Some(way) => matches!(way, Way::Data),
            None => {
                self.body.ty(whole.node).is_none()
                    && matches!(
                        whole.kind,
                        ExpressionKind::Array(_) | ExpressionKind::Environment(..)
                    )
                    && whole.is_data()
            }
        };
        is_data.then(|| {
            let data = Expr::leaf(Op::Data(Rc::new(self.datum(whole))), Ty::Helper("Data"));
            data.method("value", [], Ty::Value)
                .with(Effects::ALLOCATES)
                .at(whole.line)
        })
    }

    fn datum(&self, expression: &Expression) -> Data {
        match &expression.kind {
            ExpressionKind::Constant(constant) => Data::Constant(*constant),
            ExpressionKind::Text(text) => Data::Text(*text),
            ExpressionKind::Array(elements) => {
                Data::Array(elements.iter().map(|it| self.datum(it)).collect())
            }
            ExpressionKind::Environment(scope, entries) => {
                let Form::Plain(slots) = &self.plan.scopes[*scope].form else {
                    unreachable!("data has no structs");
                };
                let mut values: Vec<Data> = slots.iter().map(|_| Data::Absent).collect();
                for (variable, value) in entries {
                    if let Some(slot) = variable.and_then(|it| self.plan.position_among(slots, it))
                    {
                        values[slot] = self.datum(value);
                    }
                }
                Data::Environment(*scope, values)
            }
            _ => unreachable!("it is data"),
        }
    }

    pub(super) fn array(&mut self, whole: &Expression, elements: &[Expression]) -> Expr {
        let ty = self
            .body
            .ty(whole.node)
            .cloned()
            .unwrap_or(Ty::array_of(Ty::Value));
        let item = ty.item().cloned().unwrap_or_default();
        let is_text = |it: &Expression| matches!(it.kind, ExpressionKind::Text(_));
        if let Some(constants) = flat_constants(whole)
            && (constants.len() > MOST_SHARED_TEXTS || !is_text(&constants[0]))
        {
            let name = if is_text(&constants[0]) {
                "of_texts"
            } else {
                "of_constants"
            };
            let slice = Data::Slice(constants.iter().map(|it| self.datum(it)).collect());
            return Expr::made(
                &ty,
                name,
                [Expr::leaf(Op::Data(Rc::new(slice)), Ty::Helper("slice"))],
            );
        }
        let mut values = Vec::new();
        for element in elements {
            let value = self.expression(element);
            values.push(self.convert(value, &item));
        }
        let has_calls = item.is_counted() && elements.iter().any(Expression::has_effects);
        let longest = if has_calls {
            LONGEST_WITH_CALLS
        } else {
            LONGEST_LIST
        };
        if values.len() <= longest {
            return Expr::made(&ty, "of", [Expr::list(values)]);
        }
        let (mut steps, queue) = (Steps::new(), Ty::Collection(Sort::Queue, Rc::new(item)));
        let queue = self.bind(
            Expr::made(&queue, "empty", []),
            "elements",
            Origin::Variable,
            &mut steps,
        );
        let put = |run: &[Expr]| {
            queue
                .clone()
                .method("put_each", [Expr::list(run.to_vec())], Ty::Unit)
                .taking(1)
                .writing()
                .at(whole.line)
        };
        steps.extend(values.chunks(LONGEST_WITH_CALLS).map(put));
        Expr::made(&ty, "emptying", [queue])
            .writing()
            .at(whole.line)
            .after(steps)
    }

    pub(super) fn new_array(&mut self, whole: &Expression, sizes: &[Expression]) -> Expr {
        let (line, mut steps) = (whole.line, Steps::new());
        let sizes: Vec<Expr> = sizes
            .iter()
            .map(|it| truncated(numeric(self.operand(it), it.line)))
            .collect();
        let Some(Way::Levels(levels)) = self.body.way(whole.node) else {
            return Expr::function("Value::new_array", [Expr::slice(sizes)], Ty::Value)
                .with(Effects::ALLOCATES)
                .at(line);
        };
        if let [_] = sizes[..] {
            return self.level(levels, &sizes, line);
        }
        let sizes = self.keep_all(sizes, "size", &mut steps);
        let known: Option<Vec<i32>> = (sizes.iter())
            .map(|it| match self.constant_of(it)? {
                Constant::Int(size @ 1..=100) => Some(size),
                _ => None,
            })
            .collect();
        if known.is_none() {
            steps.push(
                Expr::function("Value::check_sizes", [Expr::slice(sizes.clone())], Ty::Unit)
                    .at(line),
            );
        }
        self.level(levels, &sizes, line).after(steps)
    }

    fn level(&mut self, levels: &[Ty], sizes: &[Expr], line: Line) -> Expr {
        let (ty, size) = (&levels[0], sizes[0].clone());
        if levels.len() == 1 {
            let has_blanks =
                matches!(ty, Ty::Array(array) if !array.has_gaps && !array.item.is_counted());
            return Expr::made(ty, if has_blanks { "blank" } else { "unset" }, [size]).at(line);
        }
        let row = self.lambda([], |builder, []| {
            let row = builder.level(&levels[1..], &sizes[1..], line);
            builder.convert(row, ty.item().expect("it is an array"))
        });
        Expr::made(ty, "repeating", [size, row]).at(line)
    }

    /// Runs the values of a literal, and gives those that are fields.
    pub(super) fn field_values(
        &mut self,
        entries: &Entries,
        steps: &mut Steps,
    ) -> Vec<(usize, Expr)> {
        let values = self.entry_values(entries, steps).into_iter();
        values
            .filter_map(|(id, value)| Some((self.plan.variables[id].field?, value)))
            .collect()
    }

    fn entry_values(&mut self, entries: &Entries, steps: &mut Steps) -> Vec<(VariableId, Expr)> {
        let mut values = Vec::new();
        for (variable, value) in entries {
            let value = self.operand(value);
            let value = match value.op {
                Op::Constant(_) => value,
                _ => self.bind(
                    value,
                    variable.map_or("ignored", |it| self.plan.name(it)),
                    Origin::Temporary,
                    steps,
                ),
            };
            values.extend(variable.map(|id| (id, value)));
        }
        values
    }

    pub(super) fn environment(&mut self, scope: ScopeId, entries: &Entries, line: Line) -> Expr {
        let mut steps = Steps::new();
        let empty = match &self.plan.scopes[scope].form {
            &Form::Class(class) => {
                let values = self.entry_values(entries, &mut steps).into_iter();
                let (named, fields): (Vec<_>, Vec<_>) =
                    values.partition(|it| self.plan.variables[it.0].slot.is_some());
                let fields = fields
                    .into_iter()
                    .filter_map(|(id, it)| Some((self.plan.variables[id].field?, it)));
                let object = self.object(class, fields.collect(), None);
                let object = self.bind(object, "object", Origin::Temporary, &mut steps);
                steps.extend(
                    named
                        .into_iter()
                        .map(|(id, value)| self.write_in(object.clone(), id, value)),
                );
                return object.after(steps);
            }
            Form::Table(ty) => Expr::made(ty, "empty", []),
            Form::Plain(_) => blank_environment(scope, null()),
            Form::Unbuilt => return Expr::unreached(Ty::Value),
        };
        let env = self.bind(empty, "table", Origin::Temporary, &mut steps);
        for (variable, value) in entries {
            let value = self.expression(value);
            steps.push(match (*variable, env.ty.item()) {
                (Some(id), Some(item)) => {
                    let arguments = [Expr::text(self.plan.name(id)), self.convert(value, item)];
                    env.clone()
                        .method("set", arguments, Ty::Unit)
                        .taking(2)
                        .writing()
                        .at(line)
                }
                (Some(id), None) if let Some(slot) = self.slot_of(id) => {
                    set_slot(env.clone(), slot, boxed(value))
                }
                _ => value,
            });
        }
        env.after(steps)
    }
}
