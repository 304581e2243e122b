//! What each function may do, with all that it calls.

use crate::languages::ipl::ir::Table;
use crate::languages::ipl::typed::{Code, Effects, Expr, FnId, Op};

pub struct Summaries<F> {
    functions: Table<FnId, Effects>,
    /// The effects of a node that is no call.
    own: F,
}

impl<F: Fn(&Expr) -> Effects> Summaries<F> {
    pub fn new(code: &Code, own: F) -> Self {
        let functions = code.functions.values().map(|_| Effects::NONE).collect();
        let (mut summaries, mut has_grown) = (Summaries { functions, own }, true);
        while std::mem::take(&mut has_grown) {
            for &id in &code.order {
                let effects = summaries.of(&code.functions[id].body);
                has_grown |= std::mem::replace(&mut summaries.functions[id], effects) != effects;
            }
        }
        summaries
    }

    pub fn of_function(&self, id: FnId) -> Effects {
        self.functions[id]
    }

    pub fn of_node(&self, node: &Expr) -> Effects {
        match node.op {
            Op::Call(callee, _) => self.functions[callee],
            _ => (self.own)(node),
        }
    }

    pub fn of(&self, expr: &Expr) -> Effects {
        let mut effects = Effects::NONE;
        expr.walk(&mut |it| effects |= self.of_node(it));
        effects
    }
}
