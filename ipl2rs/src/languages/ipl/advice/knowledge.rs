//! What inference has found, by places in the text. Nothing else here reads inference.

use ipl_rt::internal::facts::Signature;
use rustc_hash::FxHashMap;

use crate::languages::ipl::infer::{Call, Facts, Inference, Kinds};
use crate::languages::ipl::ir::{
    Expression, ExpressionKind, FunctionId, Program, for_each_expression,
};
use crate::text::sources::Span;

/// What a value surely is, unless it is null.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Number,
    Boolean,
    Text,
    Array,
    Environment,
    Method,
}

/// It knows nothing of code that never runs, nor of any without inference.
#[derive(Default)]
pub struct Knowledge {
    kinds: FxHashMap<Span, Kinds>,
    /// `None` if the call may run something else.
    library: FxHashMap<Span, Option<&'static Signature>>,
    callees: FxHashMap<Span, Vec<FunctionId>>,
    methods: FxHashMap<FunctionId, Span>,
}

impl Knowledge {
    pub fn of(program: &Program, inference: &Inference) -> Knowledge {
        let mut knowledge = Knowledge::default();
        for (_, instance) in inference.instances.iter() {
            let mut note = |it: &Expression| knowledge.note(it, &instance.facts, inference);
            for_each_expression(&program.functions[instance.function].body, &mut note);
        }
        knowledge
    }

    fn note(&mut self, expression: &Expression, facts: &Facts, inference: &Inference) {
        let span = expression.span;
        *self.kinds.entry(span).or_default() |= facts
            .kinds
            .get(expression.node)
            .copied()
            .unwrap_or_default();
        if let ExpressionKind::Method(function) = expression.kind {
            self.methods.insert(function, span);
        }
        let (ExpressionKind::Call(callee, _), Some(call)) =
            (&expression.kind, facts.calls.get(&expression.node))
        else {
            return;
        };
        let signature = if let Call::Library(signature) = *call {
            Some(signature)
        } else {
            None
        };
        let known = self.library.entry(span).or_insert(signature);
        *known = known.filter(|known| signature.is_some_and(|it| it.name == known.name));
        let reached: Vec<FunctionId> = match *call {
            Call::Direct(instance) => vec![inference.instances[instance].function],
            _ => (facts.lookups.get(&callee.node).iter())
                .flat_map(|lookup| &lookup.variables)
                .filter_map(|&variable| inference.world.variables[variable].variable.definition)
                .collect(),
        };
        let callees = self.callees.entry(span).or_default();
        callees.extend(reached);
        callees.sort();
        callees.dedup();
    }

    pub(super) fn sort(&self, expression: Span) -> Option<Sort> {
        let kinds = *self.kinds.get(&expression)? - Kinds::NULL - Kinds::MISSING;
        let sorts = [
            (Kinds::NUMBER, Sort::Number),
            (Kinds::BOOLEAN, Sort::Boolean),
            (Kinds::TEXT, Sort::Text),
            (Kinds::ARRAY, Sort::Array),
            (Kinds::ENV, Sort::Environment),
            (Kinds::METHOD, Sort::Method),
        ];
        sorts
            .into_iter()
            .find(|sort| kinds.is(sort.0))
            .map(|sort| sort.1)
    }

    pub(super) fn library(&self, call: Span) -> Option<&'static Signature> {
        *self.library.get(&call)?
    }

    /// The places of the program's methods that a call is known to reach.
    pub(super) fn callees(&self, call: Span) -> impl Iterator<Item = Span> {
        let functions = self.callees.get(&call).into_iter().flatten();
        functions.filter_map(|function| self.methods.get(function).copied())
    }
}

impl Sort {
    pub(super) fn described(self) -> &'static str {
        match self {
            Sort::Number => "a number",
            Sort::Boolean => "true or false",
            Sort::Text => "a string",
            Sort::Array => "an array",
            Sort::Environment => "an environment",
            Sort::Method => "a method",
        }
    }
}
