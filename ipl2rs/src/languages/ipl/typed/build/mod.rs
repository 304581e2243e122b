//! Makes the typed IR of each instance, as the plan says.
//!
//! It knows nothing of borrowing, and fixes the order of evaluation with temporaries wherever IPL's
//! could differ from Rust's. The passes take away those that are not needed.

mod assignments;
mod callbacks;
mod calls;
mod conversions;
mod dispatch;
mod elements;
mod expressions;
mod library;
mod literals;
mod objects;
mod operators;
mod places;
mod scopes;
mod sequences;
mod statements;
mod switch;
mod titles;
mod variables;

use std::cell::RefCell;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use self::dispatch::Dispatchers;
use self::scopes::OpenScope;
use super::{Code, Effects, Expr, Failure, FnId, Function, Gives, LocalId, Op, Origin, Role};
use crate::languages::ipl::ir::{
    Expression, FunctionId, GLOBAL, Id, Label, MAIN, Program, VariableId,
};
use crate::languages::ipl::plan::{Body, InstanceId, Kinds, Plan, Ty};

/// What must run before a value is computed.
type Steps = Vec<Expr>;

struct Builder<'a> {
    program: &'a Program,
    plan: &'a Plan,
    body: &'a Body,
    ids: &'a BTreeMap<InstanceId, FnId>,
    dispatchers: &'a RefCell<Dispatchers>,
    function: Function,
    variables: FxHashMap<VariableId, LocalId>,
    /// The known methods whose definitions have been passed.
    defined: FxHashSet<VariableId>,
    /// Innermost last.
    scopes: Vec<OpenScope>,
    /// The environment that the function runs in.
    receiver: Expr,
    globals: Option<Expr>,
    last_label: Label,
}

pub fn build(program: &Program, plan: &Plan) -> Code {
    let ids: BTreeMap<InstanceId, FnId> = plan
        .order
        .iter()
        .copied()
        .zip((0..).map(FnId::new))
        .collect();
    let mut code = Code {
        titles: titles::titles(program, plan),
        ..Code::default()
    };
    let entries = plan.entries.iter().filter(|it| *it.0 != MAIN);
    let first = plan.order.len() + entries.clone().count();
    let dispatchers = RefCell::new(Dispatchers {
        first,
        known: FxHashMap::default(),
        functions: Vec::new(),
    });
    let builder = |id| Builder::new(program, plan, &ids, &dispatchers, &plan.bodies[&id]);
    let count = || first + dispatchers.borrow().functions.len();
    for &id in &plan.order {
        let (before, function) = (count(), builder(id).function());
        code.order.extend((before..count()).map(FnId::new));
        code.order.push(code.functions.push(function));
    }
    for (&function, &id) in entries {
        let entry = code.functions.push(builder(id).entry(id));
        code.order.push(entry);
        code.entries.insert(function, entry);
    }
    for function in dispatchers.into_inner().functions {
        code.functions.push(function);
    }
    code
}

impl<'a> Builder<'a> {
    fn new(
        program: &'a Program,
        plan: &'a Plan,
        ids: &'a BTreeMap<InstanceId, FnId>,
        dispatchers: &'a RefCell<Dispatchers>,
        body: &'a Body,
    ) -> Self {
        Builder {
            program,
            plan,
            body,
            ids,
            dispatchers,
            function: Function {
                name: program.functions[body.function].name.clone(),
                source: body.function,
                result: body.result.clone(),
                ..Function::default()
            },
            variables: FxHashMap::default(),
            defined: FxHashSet::default(),
            scopes: Vec::new(),
            receiver: conversions::null(),
            globals: None,
            last_label: Label(u32::MAX),
        }
    }

    fn for_body(&self, body: &'a Body) -> Self {
        Builder::new(self.program, self.plan, self.ids, self.dispatchers, body)
    }

    fn function(mut self) -> Function {
        let source = &self.program.functions[self.body.function];
        let mut steps = Steps::new();
        self.function.role = self.role(self.body.function);
        match &self.body.receiver {
            Some(ty) => self.context_parameters(ty),
            None => self.start_program(&mut steps),
        }
        if self.body.is_recursive {
            let check = Expr::function("stack::check", [], Ty::Unit);
            steps.push(check.failing(Failure::Unlocated));
        }
        let arguments = self.parameters(&source.parameters, &mut steps);
        self.open_scope(source.scope, arguments, &mut steps);
        self.scope_statements(&source.body, &mut steps);
        steps.push(match (source.falls_through, &self.body.result) {
            (true, _) | (_, Ty::Unit) => self.give_back(None),
            (false, ty) => Expr::statement(Op::Return, [Expr::unreached(ty.clone())]),
        });
        self.function.body = Expr::statements(steps);
        self.function
    }

    fn role(&self, id: FunctionId) -> Role {
        let class_of = |ty: &Ty| match *ty {
            Ty::Struct(class) | Ty::Small(class) => Some(class),
            _ => None,
        };
        let home = self.program.functions[id]
            .origin
            .map(|it| it.0)
            .filter(|&it| it != GLOBAL);
        let receiver = self.body.receiver.as_ref().and_then(class_of);
        match class_of(&self.body.result) {
            _ if id == MAIN => Role::Main,
            _ if receiver.is_some() && receiver == home.and_then(|it| self.plan.class_of(it)) => {
                Role::Method
            }
            Some(class) if titles::maker(self.program, self.plan, class) == Some(id) => {
                Role::Constructor(class)
            }
            _ => Role::Plain,
        }
    }

    fn globals_ty(&self) -> Option<Ty> {
        self.plan.class_of(GLOBAL).map(Ty::Struct)
    }

    /// The type of the parameter by which `body` gets the globals, if they are not its receiver.
    fn globals_parameter(&self, body: &Body) -> Option<Ty> {
        self.globals_ty()
            .filter(|ty| body.has_globals && body.receiver.as_ref() != Some(ty))
    }

    fn context_parameters(&mut self, ty: &Ty) {
        let is_globals = self.globals_ty().as_ref() == Some(ty);
        self.receiver = self.parameter(
            if is_globals { "globals" } else { "outer" },
            ty.clone(),
            Origin::Receiver,
        );
        self.globals = match self.globals_parameter(self.body) {
            Some(ty) => Some(self.parameter("globals", ty, Origin::Globals)),
            None => (self.body.has_globals && is_globals).then(|| self.receiver.clone()),
        };
    }

    fn parameter(&mut self, name: &str, ty: Ty, origin: Origin) -> Expr {
        let local = self.function.new_local(name, ty, origin);
        self.function.parameters.push(local);
        self.function.local(local)
    }

    /// Gives those that belong in the function's environment, and makes the others its locals.
    fn parameters(
        &mut self,
        variables: &[Option<VariableId>],
        steps: &mut Steps,
    ) -> Vec<(VariableId, Expr)> {
        let mut arguments = Vec::new();
        for (&variable, ty) in variables.iter().zip(&self.body.parameters) {
            let name = variable.map_or("ignored", |it| self.plan.name(it));
            let value = self.parameter(name, ty.clone(), Origin::Variable);
            let Some(variable) = variable else { continue };
            let Some(local) = self.body.locals.get(&variable) else {
                arguments.push((variable, value));
                continue;
            };
            // A parameter that borrows cannot be assigned what lives less long.
            let can_stay = local.holder.ty == *ty
                && (self.plan.variables[variable].is_stable || !ty.is_counted());
            let value = match can_stay {
                true => value,
                false => {
                    let value = self.convert(value, &local.holder.ty);
                    self.bind(value, name, Origin::Carrier, steps)
                }
            };
            if let Op::Local(id) = value.op {
                self.variables.insert(variable, id);
            }
        }
        arguments
    }

    /// Unboxes the arguments of a call through a value.
    fn entry(mut self, instance: InstanceId) -> Function {
        let bound = self.parameter("bound", Ty::Value, Origin::Variable);
        let values = self.parameter("arguments", Ty::Helper("slice"), Origin::Variable);
        let argument = |index| Expr::new(Op::Subscript(index), [values.clone()], Ty::Value);
        let arguments = (0..self.body.parameters.len()).map(argument).collect();
        let call = self.call_instance(instance, bound, arguments, None);
        let result = self.convert(call, &Ty::Value);
        Function {
            role: Role::Entry,
            result: Ty::Value,
            body: Expr::statements([Expr::statement(Op::Return, [result])]),
            ..self.function
        }
    }

    /// A new local with this value.
    fn bind(&mut self, value: Expr, name: &str, origin: Origin, steps: &mut Steps) -> Expr {
        let local = self.function.new_local(name, value.ty.clone(), origin);
        steps.push(Expr::statement(Op::Let(local), [value]));
        self.function.local(local)
    }

    /// Computes `value` now, for use later and perhaps more than once.
    fn keep(&mut self, value: Expr, name: &str, steps: &mut Steps) -> Expr {
        let is_variable = |it: &Expr| matches!(it.op, Op::Local(id) if matches!(self.function.locals[id].origin, Origin::Variable | Origin::Carrier));
        match value.any(&is_variable) {
            true => self.bind(value, name, Origin::Temporary, steps),
            false => self.keep_briefly(value, name, steps),
        }
    }

    /// The same, where no local is assigned before its last use.
    fn keep_briefly(&mut self, value: Expr, name: &str, steps: &mut Steps) -> Expr {
        const HEAVIEST_REPEATED: usize = 8;
        let computes = |it: &Expr| match &it.op {
            Op::Local(_) | Op::Field(..) | Op::Item(_) | Op::List => false,
            Op::Run(routine) => routine.gives == Gives::Owned,
            _ => true,
        };
        let is_literal = matches!(value.op, Op::Constant(_) | Op::Str(_));
        match is_literal
            || value.is_steady() && value.weight() <= HEAVIEST_REPEATED && !value.any(&computes)
        {
            true => value,
            false => self.bind(value, name, Origin::Temporary, steps),
        }
    }

    /// The same, where `later` is all that may assign a local before its last use.
    fn keep_before(&mut self, value: Expr, name: &str, later: &[Expr], steps: &mut Steps) -> Expr {
        match later
            .iter()
            .any(|it| it.any(&|it| matches!(it.op, Op::Assign(_))))
        {
            true => self.keep(value, name, steps),
            false => self.keep_briefly(value, name, steps),
        }
    }

    fn keep_all(&mut self, mut values: Vec<Expr>, name: &str, steps: &mut Steps) -> Vec<Expr> {
        for index in 0..values.len() {
            let value = std::mem::take(&mut values[index]);
            values[index] = self.keep_before(value, name, &values[index + 1..], steps);
        }
        values
    }

    /// A Rust closure.
    fn lambda<const N: usize>(
        &mut self,
        parameters: [(&str, &Ty); N],
        body: impl FnOnce(&mut Self, [Expr; N]) -> Expr,
    ) -> Expr {
        let ids = parameters
            .map(|(name, ty)| self.function.new_local(name, ty.clone(), Origin::Variable));
        let values = ids.map(|id| self.function.local(id));
        let body = body(self, values);
        Expr::new(Op::Lambda(ids.into()), [body], Ty::Helper("closure"))
    }

    /// What the expression may give, once it has been checked.
    fn kinds(&self, expression: &Expression) -> Kinds {
        use crate::languages::ipl::ir::ExpressionKind::{Constant, Index, Member, Name, Text};
        match expression.kind {
            Constant(constant) => Kinds::of(constant),
            Text(_) => Kinds::TEXT,
            Name(_) | Member(..) | Index(..) => self.body.kinds(expression.node) - Kinds::MISSING,
            _ => self.body.kinds(expression.node),
        }
    }
}

/// For what may run any of the program's code.
fn dynamic(call: Expr) -> Expr {
    call.with(Effects::ANY)
}
