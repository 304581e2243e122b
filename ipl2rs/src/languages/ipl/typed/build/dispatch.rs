//! A use of a method or a member that several classes have is a function that all such uses share.

use super::{Builder, Steps};
use crate::languages::ipl::ir::{Id, Line, VariableId};
use crate::languages::ipl::plan::{Holder, InstanceId, Ty};
use crate::languages::ipl::typed::{Expr, FnId, Function, Op, Origin};

/// With fewer classes than this, the `match` stands at the call.
const FEWEST_SHARED: usize = 3;

/// The methods, their instances, and the types of the result and the parameters.
type Signature = (Vec<VariableId>, Vec<InstanceId>, Vec<Ty>);

pub struct Dispatchers {
    pub first: usize,
    pub known: rustc_hash::FxHashMap<Signature, FnId>,
    pub functions: Vec<Function>,
}

/// A call of the one of `variables` that the class of its object has.
#[derive(Clone, Copy)]
pub struct Choice<'c> {
    pub variables: &'c [VariableId],
    pub targets: &'c [InstanceId],
    pub ty: &'c Ty,
}

impl Builder<'_> {
    pub(super) fn dispatch(
        &mut self,
        choice: Choice,
        object: Expr,
        arguments: Vec<Expr>,
        line: Line,
    ) -> Expr {
        let name = |id: &InstanceId| &self.program.functions[self.plan.bodies[id].function].name;
        let is_shared = choice.variables.len() >= FEWEST_SHARED
            && !matches!(object.ty, Ty::Struct(_))
            // An error's call stack has one name for the call.
            && choice.targets.iter().all(|it| name(it) == name(&choice.targets[0]));
        let arguments = arguments.into_iter().map(|it| {
            if it.ty == Ty::Unit {
                super::conversions::boxed(it)
            } else {
                it
            }
        });
        if !is_shared {
            let mut steps = Steps::new();
            let arguments = self.keep_all(arguments.collect(), "argument", &mut steps);
            return self
                .call_by_class(choice, object, &arguments, Some(line))
                .after(steps);
        }
        let globals = self
            .globals()
            .filter(|it| Some(&it.ty) == self.globals_ty().as_ref());
        let has_globals = globals.is_some();
        let operands: Vec<Expr> = [self.convert(object, &Ty::Object)]
            .into_iter()
            .chain(globals)
            .chain(arguments)
            .collect();
        let types = [choice.ty]
            .into_iter()
            .chain(operands.iter().map(|it| &it.ty));
        let signature = (
            choice.variables.to_vec(),
            choice.targets.to_vec(),
            types.cloned().collect(),
        );
        let make = || {
            self.for_body(&self.plan.bodies[&choice.targets[0]])
                .dispatcher(choice, &operands, has_globals)
        };
        Expr::new(
            Op::Call(self.shared(signature, make), Some(line)),
            operands,
            choice.ty.clone(),
        )
    }

    fn shared(&self, signature: Signature, make: impl FnOnce() -> Function) -> FnId {
        let known = self.dispatchers.borrow().known.get(&signature).copied();
        known.unwrap_or_else(|| {
            let function = make();
            let all = &mut *self.dispatchers.borrow_mut();
            let id = FnId::new(all.first + all.functions.len());
            all.functions.push(function);
            all.known.insert(signature, id);
            id
        })
    }

    /// How all of `variables` are held, if they are fields of one type that has no count.
    pub(super) fn common_holder(&self, variables: &[VariableId]) -> Option<Holder> {
        let holder = |&id: &VariableId| {
            let storage = Some(&self.plan.variables[id]).filter(|it| it.method.is_none())?;
            Some(
                &self.plan.classes[self.plan.class_of(storage.variable.scope)?].fields
                    [storage.field?]
                    .holder,
            )
        };
        let first = holder(&variables[0]).filter(|it| !it.ty.is_counted())?;
        variables
            .iter()
            .all(|it| holder(it) == Some(first))
            .then(|| first.clone())
    }

    /// What the one of those fields that `object` has holds, before any check.
    pub(super) fn read_shared(&mut self, object: Expr, variables: &[VariableId], ty: &Ty) -> Expr {
        let make = || self.for_body(self.body).reader(variables, ty);
        let id = self.shared((variables.to_vec(), Vec::new(), Vec::new()), make);
        Expr::new(
            Op::Call(id, None),
            [self.convert(object, &Ty::Object)],
            ty.clone(),
        )
    }

    fn reader(mut self, variables: &[VariableId], ty: &Ty) -> Function {
        let (object, classes) = (
            self.parameter("object", Ty::Object, Origin::Variable),
            self.classes_of(variables),
        );
        let value = self.by_class(
            object,
            &classes,
            ty,
            &mut Steps::new(),
            |builder, index, owner| {
                let field = builder.field(
                    owner,
                    classes[index],
                    builder.plan.variables[variables[index]]
                        .field
                        .expect("it is one"),
                );
                if field.ty == *ty {
                    field
                } else {
                    field.method("get", [], ty.clone()).reading()
                }
            },
        );
        Function {
            name: format!("{}_of", self.plan.name(variables[0])),
            result: ty.clone(),
            body: Expr::statements([Expr::statement(Op::Return, [value])]),
            ..self.function
        }
    }

    fn dispatcher(mut self, choice: Choice, operands: &[Expr], has_globals: bool) -> Function {
        let object = self.parameter("object", Ty::Object, Origin::Variable);
        self.globals =
            has_globals.then(|| self.parameter("globals", operands[1].ty.clone(), Origin::Globals));
        let names = &self.program.functions[self.body.function].parameters;
        let parameter = |(it, name): (&Expr, &Option<VariableId>)| {
            self.parameter(
                name.map_or("ignored", |it| self.plan.name(it)),
                it.ty.clone(),
                Origin::Variable,
            )
        };
        let arguments: Vec<Expr> = operands[1 + usize::from(has_globals)..]
            .iter()
            .zip(names)
            .map(parameter)
            .collect();
        let call = self.call_by_class(choice, object, &arguments, None);
        let body = Expr::statements(match choice.ty {
            Ty::Unit => vec![call, Expr::statement(Op::Return, [])],
            _ => vec![Expr::statement(Op::Return, [call])],
        });
        Function {
            result: choice.ty.clone(),
            body,
            ..self.function
        }
    }

    fn call_by_class(
        &mut self,
        choice: Choice,
        object: Expr,
        arguments: &[Expr],
        line: Option<Line>,
    ) -> Expr {
        let (
            Choice {
                variables,
                targets,
                ty,
            },
            mut steps,
        ) = (choice, Steps::new());
        let call = self.by_class(
            object,
            &self.classes_of(variables),
            ty,
            &mut steps,
            |builder, index, env| {
                let function = builder.plan.variables[variables[index]].method;
                let is_it = |id: &&InstanceId| Some(builder.plan.bodies[*id].function) == function;
                match targets
                    .iter()
                    .find(is_it)
                    .or(targets.first().filter(|_| targets.len() == 1))
                {
                    Some(&target) => builder.call_instance(target, env, arguments.to_vec(), line),
                    None => Expr::unreached(ty.clone()),
                }
            },
        );
        call.after(steps)
    }
}
