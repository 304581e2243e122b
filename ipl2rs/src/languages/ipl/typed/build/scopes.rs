//! Opens scopes, and makes their environments when they are first needed.

use super::conversions::{blank, boxed, null};
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Form, Ty, Way};
use crate::languages::ipl::typed::{Effects, Expr, Item, Op, Origin};

pub struct OpenScope {
    pub id: ScopeId,
    /// Its environment, once that is made.
    pub env: Option<Expr>,
    /// The `let`s for the variables that the current statement starts.
    pub started: Steps,
}

/// The runtime's view of an environment that has names.
pub fn searchable(env: Expr) -> Expr {
    let env = match env.ty {
        Ty::Struct(_) | Ty::Object => env,
        _ => boxed(env),
    };
    env.method("env", [], Ty::Helper("Env"))
        .borrowing()
        .with(Effects::GUARDED)
}

pub fn set_slot(env: Expr, slot: Expr, value: Expr) -> Expr {
    let slot = searchable(env)
        .method("slot", [slot], Ty::Helper("Slot"))
        .borrowing();
    slot.method("set", [boxed(value)], Ty::Unit)
        .taking(1)
        .writing()
}

pub fn blank_environment(scope: ScopeId, parent: Expr) -> Expr {
    let operands = [Expr::item(Item::Shape(scope)), boxed(parent)];
    Expr::function("Value::blank_environment", operands, Ty::Value).with(Effects::ALLOCATES)
}

pub fn predefined(rust_name: &'static str) -> Expr {
    Expr::function(
        "Value::predefined",
        [Expr::item(Item::Predefined(rust_name))],
        Ty::Method,
    )
}

impl Builder<'_> {
    /// What comes before the global environment.
    pub(super) fn start_program(&mut self, steps: &mut Steps) {
        if self.program.mentions.assets {
            steps
                .push(Expr::function("use_assets", [Expr::item(Item::Bundle)], Ty::Unit).writing());
        }
        let Form::Plain(slots) = &self.plan.scopes[PREDEFINED].form else {
            return;
        };
        let method = |&id: &VariableId| match self.plan.variables[id].variable.predefined {
            Some(signature) => predefined(signature.rust_name),
            None => blank(&Ty::Value),
        };
        let operands = [
            Expr::item(Item::Shape(PREDEFINED)),
            Expr::list(slots.iter().map(method).collect()),
        ];
        let env =
            Expr::function("Value::environment", operands, Ty::Value).with(Effects::ALLOCATES);
        self.receiver = self.bind(env, "predefined", Origin::Temporary, steps);
        if self.plan.shares_predefined {
            let sharing = Expr::function(
                "SharedPredefined::start",
                [self.receiver.clone()],
                Ty::Helper("guard"),
            );
            self.bind(sharing.writing(), "sharing", Origin::Guard, steps);
        }
    }

    pub(super) fn scope(&self) -> ScopeId {
        self.scopes.last().expect("a function has one").id
    }

    /// `arguments` are the parameters that have no locals.
    pub(super) fn open_scope(
        &mut self,
        id: ScopeId,
        arguments: Vec<(VariableId, Expr)>,
        steps: &mut Steps,
    ) {
        let layout = &self.plan.scopes[id];
        self.scopes.push(OpenScope {
            id,
            env: None,
            started: Steps::new(),
        });
        for &variable in &self.program.scopes[id].variables {
            let is_ever_local =
                self.plan.variables[variable].field.is_none() || layout.born_after > START;
            if let Some(local) = self
                .body
                .locals
                .get(&variable)
                .filter(|it| !it.starts_at_declaration && is_ever_local)
            {
                let id = self.function.new_local(
                    self.plan.name(variable),
                    local.holder.ty.clone(),
                    Origin::Variable,
                );
                steps.push(Expr::statement(Op::Let(id), [blank(&local.holder.ty)]));
                self.variables.insert(variable, id);
            }
        }
        let is_searchable = match layout.form {
            Form::Plain(_) => true,
            Form::Class(class) => self.plan.classes[class].slots.is_some(),
            _ => false,
        };
        if !is_searchable {
            return;
        }
        self.make_env(steps);
        for (variable, value) in arguments {
            steps.extend(
                self.slot_of(variable)
                    .map(|slot| set_slot(self.env_of(id), slot, value)),
            );
        }
        if id == GLOBAL && self.plan.uses_console {
            steps.push(
                Expr::function("use_handlers", [searchable(self.env_of(id))], Ty::Unit).writing(),
            );
        }
    }

    pub(super) fn slot_of(&self, variable: VariableId) -> Option<Expr> {
        let storage = &self.plan.variables[variable];
        match &self.plan.scopes[storage.variable.scope].form {
            Form::Plain(slots) => self.plan.position_among(slots, variable).map(Expr::number),
            _ => storage.slot.map(|_| Expr::item(Item::Slot(variable))),
        }
    }

    /// Makes the current scope's environment, if it is to have one and has none yet.
    pub(super) fn make_env(&mut self, steps: &mut Steps) {
        let (id, depth) = (self.scope(), self.scopes.len() - 1);
        if self.scopes[depth].env.is_some() {
            return;
        }
        let layout = &self.plan.scopes[id];
        let parent = layout.keeps_parent.then(|| self.env_within(depth));
        let env = match layout.form {
            Form::Plain(_) => blank_environment(id, parent.unwrap_or_else(null)),
            Form::Class(class) => self.object_of_locals(class, parent),
            _ => return,
        };
        let name = match self.program.scopes[id].kind {
            ScopeKind::Global => "globals",
            ScopeKind::Call => "this",
            _ => "block",
        };
        self.scopes[depth].env = Some(self.bind(env, name, Origin::Temporary, steps));
    }

    /// The statements that stand directly in the current scope.
    pub(super) fn scope_statements(&mut self, statements: &[Statement], steps: &mut Steps) {
        let (layout, depth) = (&self.plan.scopes[self.scope()], self.scopes.len() - 1);
        for statement in statements {
            let is_unborn = layout.form != Form::Unbuilt && self.scopes[depth].env.is_none();
            if is_unborn
                && statement.last_node() > layout.born_after
                && !self.returns_copy_of_this(statement)
            {
                self.make_env(steps);
            }
            let built = self.statement(statement);
            steps.append(&mut self.scopes[depth].started);
            steps.push(built);
        }
    }

    /// With `return this -> parent`, the original need not be made if nothing else sees it.
    fn returns_copy_of_this(&self, statement: &Statement) -> bool {
        let Statement::Return(Some(
            whole @ Expression {
                kind: ExpressionKind::Arrow(left, _),
                ..
            },
        )) = statement
        else {
            return false;
        };
        matches!(left.kind, ExpressionKind::This)
            && self.plan.scopes[self.scope()].leaks_once
            && matches!(self.body.way(whole.node), Some(Way::Copy(_)))
    }

    pub(super) fn block(&mut self, scope: ScopeId, statements: &[Statement]) -> Expr {
        let mut steps = Steps::new();
        self.open_scope(scope, Vec::new(), &mut steps);
        self.scope_statements(statements, &mut steps);
        self.scopes.pop();
        Expr::statements(steps)
    }

    /// The nearest environment among the first `count` open scopes, or around them.
    fn env_within(&self, count: usize) -> Expr {
        let built = self.scopes[..count]
            .iter()
            .rev()
            .find(|it| self.plan.scopes[it.id].form != Form::Unbuilt);
        match built {
            None => self.receiver.clone(),
            Some(OpenScope { env: Some(env), .. }) => env.clone(),
            Some(unborn) => Expr::unreached(
                self.plan
                    .class_of(unborn.id)
                    .map_or(Ty::Value, |it| self.plan.class_ty(it)),
            ),
        }
    }

    pub(super) fn depth_of(&self, scope: ScopeId) -> Option<usize> {
        self.scopes.iter().rposition(|it| it.id == scope)
    }

    /// The environment of one of the function's scopes, or the nearest one around it.
    pub(super) fn env_of(&self, scope: ScopeId) -> Expr {
        self.env_within(self.depth_of(scope).map_or(0, |depth| depth + 1))
    }

    pub(super) fn is_born(&self, scope: ScopeId) -> bool {
        self.depth_of(scope)
            .is_some_and(|depth| self.scopes[depth].env.is_some())
    }

    pub(super) fn current_env(&self) -> Expr {
        self.env_within(self.scopes.len())
    }

    pub(super) fn globals(&self) -> Option<Expr> {
        match self.body.function {
            MAIN => Some(self.env_of(GLOBAL)),
            _ => self.globals.clone(),
        }
    }

    /// `super`
    pub(super) fn outer_env(&self) -> Expr {
        match self.program.scopes[self.scope()].kind {
            ScopeKind::Script | ScopeKind::Global => {
                searchable(self.current_env()).method("parent_value", [], Ty::Value)
            }
            _ => self.env_within(self.scopes.len() - 1),
        }
    }
}
