//! Methods, constructors and calls.

use crate::types::{Signature, Type, Variable};
use crate::writer::{Feature, Writer, braces};

const CALLS_PER_METHOD: usize = 6;
const RECURSION_DEPTH: usize = 3;

impl Writer {
    /// A call that gives a `result`, or any call if that is `None`.
    pub fn call(&mut self, result: Option<Type>, depth: usize) -> Option<String> {
        let fits = |rank: &usize| result.is_none_or(|ty| self.signatures[*rank].result == Some(ty));
        let ranks: Vec<usize> = (0..self.context.rank).filter(fits).collect();
        let rank = self.pick(&ranks)?;
        self.calls_left = self.calls_left.checked_sub(self.context.repeats)?;
        let callee = match self.member(Type::Method(rank)) {
            Some(name) if !self.one_in(3) => {
                let kind = self
                    .pick(&[Type::Env, Type::Object])
                    .filter(|ty| self.types.contains(ty));
                format!(
                    "{}.{name}",
                    self.receiver(kind.unwrap_or(Type::Env), depth)?
                )
            }
            _ => self.receiver(Type::Method(rank), depth)?,
        };
        let parameters = self.signatures[rank].parameters.clone();
        let arguments: Vec<String> = parameters
            .iter()
            .map(|ty| self.expression(*ty, depth))
            .collect();
        Some(format!("{callee}({})", arguments.join(", ")))
    }

    /// `name(parameters) { ... }`, with the signature of `rank`.
    pub fn method(&mut self, name: &str, rank: usize) -> String {
        let signature = self.signatures[rank].clone();
        let outer_calls = std::mem::replace(&mut self.calls_left, CALLS_PER_METHOD);
        let text = self.within(|writer| {
            writer.context.rank = rank;
            writer.context.repeats = 1;
            let parameters = writer.enter_method(&signature).join(", ");
            let count = writer.dice.usize(..3);
            let body = match signature.result {
                Some(Type::Object) => writer.constructor(),
                Some(ty) => {
                    let mut body = writer.statements(count);
                    body.push(format!("return {};", writer.expression(ty, 2)));
                    body
                }
                None => writer.statements(count + 1),
            };
            format!("{name}({parameters}) {}", braces(&body))
        });
        self.calls_left = outer_calls;
        text
    }

    /// Gives the names of the parameters.
    fn enter_method(&mut self, signature: &Signature) -> Vec<String> {
        // `->` takes a method away from the environments around it. The globals remain, and so
        // does the method's own environment, when that is what is copied.
        let depth = self.context.scopes.len();
        let lost = if self.has(Feature::Rebinding) {
            1..depth
        } else if self.has(Feature::Inheritance) || self.has(Feature::Bases) {
            1..(depth - 1).max(1)
        } else {
            0..0
        };
        self.context.scopes[lost].fill(Vec::new());
        self.context.scopes.push(Vec::new());
        self.context.method = Some(signature.clone());
        self.context.loops.clear();
        let first = self.dice.usize(..2);
        let declare = |(ty, number): (&Type, usize)| {
            self.declare(Variable::new(*ty, number));
            ty.name(number)
        };
        signature
            .parameters
            .iter()
            .zip(first..)
            .map(declare)
            .collect()
    }

    fn constructor(&mut self) -> Vec<String> {
        let mut body = Vec::new();
        for member in self.members.clone() {
            match member.ty {
                _ if self.one_in(4) => {}
                Type::Method(_) if self.spend_block().is_none() => {}
                _ => body.push(self.declaration(member)),
            }
        }
        let count = self.dice.usize(..2);
        body.extend(self.statements(count));
        let mut chain = vec!["this".to_owned()];
        if self.has(Feature::Inheritance) || self.has(Feature::Bases) {
            chain.extend(self.call(Some(Type::Object), 0));
            if chain.len() == 1 && !self.one_in(3) {
                chain.push("Blank()".into());
            }
            if self.has(Feature::Inheritance) && self.one_in(3) {
                chain.push(self.expression(Type::Object, 0));
            }
            if self.has(Feature::Inheritance) && self.one_in(3) {
                chain.push("super".into());
            }
        }
        body.push(format!("return {};", chain.join(" -> ")));
        body
    }

    /// A method that calls itself a few times, and a call of it.
    pub fn recursion(&mut self) -> String {
        let (name, ty) = (self.fresh("recur"), self.some_data_type());
        let definition = self.within(|writer| {
            writer.context.repeats *= RECURSION_DEPTH;
            let signature = Signature {
                parameters: vec![ty],
                result: Some(ty),
            };
            let parameter = writer.enter_method(&signature).remove(0);
            writer.declare(Variable::read_only(Type::Int, "depth"));
            let body = [
                format!("if (depth <= 0) return {};", writer.expression(ty, 1)),
                format!(
                    "{parameter} = {name}(depth - 1, {});",
                    writer.expression(ty, 2)
                ),
                writer.statement(),
                format!("return {parameter};"),
            ];
            format!("{name}(depth, {parameter}) {}", braces(&body))
        });
        let argument = self.expression(ty, 0);
        let call = format!("{name}({RECURSION_DEPTH}, {argument})");
        match self.may_print(ty) {
            true => format!("{definition}\nprint({call});"),
            false => format!("{definition}\n{} = {call};", ty.name(0)),
        }
    }
}
