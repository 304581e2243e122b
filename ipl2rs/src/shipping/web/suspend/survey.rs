//! Finds the functions that may be on the stack when the module waits.

use std::collections::{HashMap, HashSet};

use anyhow::{Context, Result, bail};
use wasmparser::{
    ElementItems, FuncToValidate, FuncType, FunctionBody, Operator, Parser, Payload, TypeRef,
    ValidPayload, Validator, ValidatorResources,
};

pub type Function = FuncToValidate<ValidatorResources>;

#[derive(Default)]
pub struct Survey {
    types: Vec<FuncType>,
    /// The type of each function, imports first.
    functions: Vec<u32>,
    pub global_count: u32,
    waiting: HashSet<Callee>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Callee {
    Known(u32),
    /// Any function of this type whose address is taken.
    Unknown(FuncType),
}

impl Survey {
    /// Also gives the functions that the module defines.
    pub fn of(bytes: &[u8]) -> Result<(Survey, Vec<(Function, FunctionBody<'_>)>)> {
        let (mut survey, mut validator) = (Survey::default(), Validator::new());
        let (mut defined, mut addressed, mut wait) = (Vec::new(), HashSet::new(), None);
        for payload in Parser::new(0).parse_all(bytes) {
            let payload = payload?;
            if let ValidPayload::Func(function, body) = validator.payload(&payload)? {
                defined.push((function, body));
            }
            match payload {
                Payload::TypeSection(types) => {
                    survey.types = types
                        .into_iter_err_on_gc_types()
                        .collect::<Result<_, _>>()?;
                }
                Payload::ImportSection(imports) => {
                    for import in imports.into_imports() {
                        let import = import?;
                        let TypeRef::Func(kind) = import.ty else {
                            bail!("the import {} is no function", import.name);
                        };
                        if (import.module, import.name) == ("ipl", "wait") {
                            wait = Some(survey.functions.len() as u32);
                        }
                        survey.functions.push(kind);
                    }
                }
                Payload::FunctionSection(kinds) => {
                    for kind in kinds {
                        survey.functions.push(kind?);
                    }
                }
                Payload::GlobalSection(globals) => survey.global_count = globals.count(),
                Payload::ElementSection(elements) => {
                    for element in elements {
                        let ElementItems::Functions(functions) = element?.items else {
                            bail!("a table is filled by expressions");
                        };
                        for function in functions {
                            addressed.insert(function?);
                        }
                    }
                }
                _ => {}
            }
        }
        let wait = wait.context("the module never waits")?;
        survey.spread(wait, &survey.callers(&defined)?, &addressed);
        Ok((survey, defined))
    }

    fn callers(&self, defined: &[(Function, FunctionBody)]) -> Result<HashMap<Callee, Vec<u32>>> {
        let mut callers: HashMap<Callee, Vec<u32>> = HashMap::new();
        for (function, body) in defined {
            let operators = body.get_operators_reader()?.into_iter();
            for pair in operators.collect::<Result<Vec<_>, _>>()?.windows(2) {
                if let Operator::ReturnCall { .. } | Operator::ReturnCallIndirect { .. } = pair[0] {
                    bail!("it has tail calls: take that feature out of Rust's flags");
                }
                if let Some(callee) = self.callee(&pair[0], pair.get(1)) {
                    callers.entry(callee).or_default().push(function.index);
                }
            }
        }
        Ok(callers)
    }

    fn spread(&mut self, wait: u32, callers: &HashMap<Callee, Vec<u32>>, addressed: &HashSet<u32>) {
        let mut pending = vec![Callee::Known(wait)];
        while let Some(callee) = pending.pop() {
            if !self.waiting.insert(callee.clone()) {
                continue;
            }
            let found = callers.get(&callee).into_iter().flatten();
            pending.extend(found.copied().map(Callee::Known));
            if let Callee::Known(function) = callee
                && addressed.contains(&function)
            {
                pending.push(Callee::Unknown(self.type_of(function).clone()));
            }
        }
    }

    /// A call that never returns is a panic. Those are everywhere, and none waits.
    fn callee(&self, operator: &Operator, next: Option<&Operator>) -> Option<Callee> {
        match (operator, next) {
            (_, Some(Operator::Unreachable)) => None,
            (Operator::Call { function_index }, _) => Some(Callee::Known(*function_index)),
            (Operator::CallIndirect { type_index, .. }, _) => {
                Some(Callee::Unknown(self.types[*type_index as usize].clone()))
            }
            _ => None,
        }
    }

    pub fn is_waiting_call(&self, operator: &Operator, next: Option<&Operator>) -> bool {
        (self.callee(operator, next)).is_some_and(|callee| self.waiting.contains(&callee))
    }

    pub fn may_wait(&self, function: u32) -> bool {
        self.waiting.contains(&Callee::Known(function))
    }

    pub fn type_of(&self, function: u32) -> &FuncType {
        &self.types[self.functions[function as usize] as usize]
    }
}
