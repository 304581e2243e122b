//! Declarations and assignments. IPL finds the target, runs the right side, and only then reads
//! the old value.

use super::conversions::{boxed, unset};
use super::places::{Place, ready};
use super::scopes::searchable;
use super::variables::name_of;
use super::{Builder, Steps};
use crate::languages::ipl::ir::*;
use crate::languages::ipl::plan::{Access, Kinds, Ty};
use crate::languages::ipl::typed::{Effects, Expr, Item, Origin};

impl<'a> Builder<'a> {
    pub(super) fn declaration(&mut self, declaration: &Declaration) -> Expr {
        let (name, line, mut steps) = (
            Expr::item(Item::Name(declaration.name)),
            declaration.line,
            Steps::new(),
        );
        let storage = declaration
            .variable
            .map(|id| (id, &self.plan.variables[id]));
        let has_slot = declaration
            .variable
            .is_some_and(|id| self.slot_of(id).is_some());
        let is_stored = storage.is_none_or(|(id, it)| {
            has_slot || it.field.is_some() || self.body.locals.contains_key(&id)
        });
        let mut value = match &declaration.value {
            Some(Expression {
                kind: ExpressionKind::Method(function),
                ..
            }) if has_slot
                && (declaration.is_single_definition
                    || storage.is_some_and(|it| it.1.method.is_some())) =>
            {
                Expr::function(
                    "Value::own_method",
                    [Expr::item(Item::Code(*function))],
                    Ty::Method,
                )
            }
            // Its field, if it has one, says only that this has run.
            _ if storage.is_some_and(|it| it.1.method.is_some()) => Expr::boolean(true),
            Some(value) if !is_stored && value.holds_scope() => Expr::default(),
            Some(value) => self.expression(value),
            None => Expr::default(),
        };
        if self.program.creates_names && self.body.may_meet_final(declaration.node) {
            if value.ty == Ty::Unit {
                steps.push(std::mem::take(&mut value));
            } else {
                value = self.keep_briefly(value, "value", &mut steps);
            }
            let check =
                searchable(self.current_env()).method("check_not_final", [name.clone()], Ty::Unit);
            steps.push(check.reading().given(line));
        }
        match storage.filter(|it| !it.1.variable.is_irregular) {
            Some((id, storage)) => {
                self.defined.extend(storage.method.map(|_| id));
                steps.push(self.write_own(id, value));
            }
            None => {
                let arguments = [name, boxed(value), Expr::boolean(declaration.is_final)];
                let declare = searchable(self.current_env())
                    .method("declare", arguments, Ty::Unit)
                    .taking(2);
                steps.push(declare.writing().with(Effects::ALLOCATES).given(line));
            }
        }
        Expr::statements(steps)
    }

    /// It gives a value only if that `is_used`.
    pub(super) fn assignment(&mut self, whole: &Expression, is_used: bool) -> Expr {
        let (line, mut steps) = (whole.line, Steps::new());
        let (target, place, mut value, mut result) = match &whole.kind {
            ExpressionKind::Assign {
                target,
                operator: None,
                value,
            } => {
                let (place, value) = self.plain(target, value, line, &mut steps);
                (target, place, value, None)
            }
            ExpressionKind::Assign {
                target,
                operator: Some(operator),
                value: source,
            } => {
                let place = self.place(target, &mut steps);
                let right = self.operand(source);
                let place =
                    self.settle(place, std::slice::from_ref(&right), target.line, &mut steps);
                let kinds = self.body.kinds(target.node);
                let right = match right.runs("join") && kinds - Kinds::MISSING == Kinds::TEXT {
                    // Its pieces go straight onto the old string.
                    true => Expr {
                        operands: self.keep_all(right.operands, "piece", &mut steps),
                        ..right
                    },
                    false => self.keep_briefly(right, "operand", &mut steps),
                };
                if let (Place::Found(place), BinaryOperator::Add, false) =
                    (&place, operator, is_used)
                {
                    let append = ready(place.clone(), kinds, line).method(
                        "append",
                        [boxed(right)],
                        Ty::Unit,
                    );
                    steps.push(append.writing().with(Effects::ALLOCATES).given(line));
                    return Expr::statements(steps);
                }
                let old = self.read(place.clone(), target, line);
                let mut new = self.binary(
                    *operator,
                    (old, kinds - Kinds::MISSING),
                    (right, self.kinds(source)),
                    line,
                );
                self.grow_in_place(&place, &mut new, line, &mut steps);
                (target, place, self.refine(new, whole.node), None)
            }
            &ExpressionKind::Step {
                ref target,
                by,
                is_prefix,
            } => {
                let place = self.place(target, &mut steps);
                let place = self.settle(place, &[], target.line, &mut steps);
                let old = self.read(place.clone(), target, line);
                let old = super::operators::numeric(old, line);
                let mut old = self.refine(old, whole.node);
                if is_used && !is_prefix {
                    old = self.bind(old, "old", Origin::Temporary, &mut steps);
                }
                let operator = if by > 0 {
                    BinaryOperator::Add
                } else {
                    BinaryOperator::Subtract
                };
                let new = self.binary(
                    operator,
                    (old.clone(), Kinds::NUMBER),
                    (Expr::int(1), Kinds::INT),
                    line,
                );
                (target, place, new, (is_used && !is_prefix).then_some(old))
            }
            _ => unreachable!("it is an assignment"),
        };
        if is_used && result.is_none() {
            value = self.keep(value, "value", &mut steps);
            result = Some(value.clone());
        }
        let line = if matches!(place, Place::Entry { .. }) {
            target.line
        } else {
            line
        };
        steps.push(self.write(place, value, line));
        match result {
            Some(result) => result.after(steps),
            None => Expr::statements(steps),
        }
    }

    fn plain(
        &mut self,
        target: &Expression,
        source: &Expression,
        line: Line,
        steps: &mut Steps,
    ) -> (Place<'a>, Expr) {
        let is_searched = !matches!(target.kind, ExpressionKind::Index(..))
            && matches!(self.body.access(target.node), Access::Dynamic);
        let place = match self.program.creates_names && is_searched {
            true => self.creating(target, steps),
            false => self.place(target, steps),
        };
        let mut value = self.expression(source);
        if self.kinds(source).may_be(Kinds::UNSET) {
            value = assignable(value, line);
        }
        let place = self.settle(place, std::slice::from_ref(&value), target.line, steps);
        if first_piece(source).is_some_and(|first| looks_alike(target, first)) {
            self.grow_in_place(&place, &mut value, line, steps);
        }
        (place, value)
    }

    fn creating(&mut self, target: &Expression, steps: &mut Steps) -> Place<'a> {
        let name = name_of(target);
        let env = self.search_start(target, steps);
        let env = self.keep_briefly(env, "env", steps);
        let search = if self.program.can_claim(name) {
            "search_claimed"
        } else {
            "search"
        };
        let found = env
            .clone()
            .method(search, [Expr::item(Item::Name(name))], Ty::Helper("found"));
        let found = self.bind(
            found.borrowing().reading(),
            "found",
            Origin::Temporary,
            steps,
        );
        Place::Creating { env, found, name }
    }

    /// Where `value` only lengthens the string at `place`, that lets go of it first, so that it
    /// can grow where it lies. A local needs no such help.
    fn grow_in_place(&mut self, place: &Place, value: &mut Expr, line: Line, steps: &mut Steps) {
        let is_shared = match place {
            Place::Known(known) => known.owner.is_some() || self.is_in_env(known.variables[0]),
            Place::Found(_) | Place::Item(..) | Place::Entry { .. } => true,
            _ => false,
        };
        if !is_shared
            || !(value.runs("join") || value.runs("append_char"))
            || value.operands[0].ty != Ty::Text
        {
            return;
        }
        value.operands = self.keep_all(std::mem::take(&mut value.operands), "piece", steps);
        let empty = match place {
            Place::Found(_) => Expr::text(""),
            _ => unset(&Ty::Text),
        };
        steps.push(self.write(place.clone(), empty, line));
    }
}

/// Fails if `value`, the right side of an assignment, is unset.
fn assignable(value: Expr, line: Line) -> Expr {
    match value.ty.clone() {
        Ty::Late(inner) => value
            .method("assignable", [], Ty::clone(&inner))
            .through("assignable")
            .at(line),
        ty if ty.is_value() || ty == Ty::Unit => {
            let value = boxed(value);
            let ty = value.ty.clone();
            value.method("assignable", [], ty).taking(0).at(line)
        }
        _ => value,
    }
}

fn first_piece(value: &Expression) -> Option<&Expression> {
    match &value.kind {
        ExpressionKind::Chain(first, _) => Some(first),
        ExpressionKind::Call(_, arguments) => arguments.first(),
        _ => None,
    }
}

/// Whether both probably name the same place.
fn looks_alike(first: &Expression, second: &Expression) -> bool {
    use ExpressionKind::{Index, Member, Name};
    match (&first.kind, &second.kind) {
        (Name(first), Name(second)) | (Member(_, first), Member(_, second)) => first == second,
        (Index(first, _), Index(second, _)) => looks_alike(first, second),
        _ => false,
    }
}
