//! Answers questions about a stopped program: its calls, and its values as a tree.

use std::collections::BTreeSet;

use super::evaluation::{evaluate, explained};
use super::{Call, summary};
use crate::languages::ipl::editing::protocol::{self, Answer, Question, Variable};
use crate::languages::ipl::value::{Env, Slot, Value};

/// Something that can be opened.
#[derive(Clone)]
pub enum Node {
    Value(Value),
    /// A call's own environment and those of its blocks, as one.
    Locals(usize),
    /// Lines that are ready, each with the lines inside it.
    Lines(Vec<Line>),
}

#[derive(Clone)]
pub struct Line {
    pub name: String,
    pub value: String,
    pub inside: Vec<Line>,
}

pub struct Inspection {
    /// A handle is an index, counted from 1.
    nodes: Vec<Node>,
    frames: Option<u64>,
}

type Outcome<T> = Result<T, String>;

impl Inspection {
    pub fn new(frames: Option<u64>) -> Inspection {
        Inspection {
            nodes: Vec::new(),
            frames,
        }
    }

    pub fn answer(&mut self, calls: &[Call], question: Question) -> Answer {
        let call = |number: u32| {
            calls
                .get(number as usize)
                .ok_or("there is no such call".to_owned())
        };
        let variables = match question {
            Question::Stack { skipped, most } => return stack(calls, skipped, most),
            Question::Scopes { call: number } => {
                call(number).map(|_| self.scopes(calls, number as usize))
            }
            Question::Variables {
                handle,
                skipped,
                most,
            } => self.open(calls, handle, skipped as usize, most as usize),
            Question::Evaluate {
                call: number,
                formula,
            } => call(number)
                .and_then(|call| evaluate(&formula, &call.innermost))
                .map(|value| vec![self.variable(calls, String::new(), value)]),
        };
        variables.map_or_else(
            |reason| Answer::Refused { reason },
            |variables| Answer::Variables { variables },
        )
    }

    fn branch(&mut self, name: &str, node: Node) -> Variable {
        self.nodes.push(node);
        Variable {
            name: name.to_owned(),
            handle: self.nodes.len() as u32,
            ..Variable::default()
        }
    }

    fn scopes(&mut self, calls: &[Call], number: usize) -> Vec<Variable> {
        let globals = &calls[0].outermost;
        let has_locals = number > 0 || calls[0].innermost.as_env() != globals.as_env();
        let mut scopes =
            Vec::from_iter(has_locals.then(|| self.branch("Locals", Node::Locals(number))));
        scopes.push(self.branch("Globals", Node::Value(globals.clone())));
        #[cfg(feature = "console")]
        if let Some(frames) = self.frames {
            scopes.push(self.branch("Console", Node::Lines(super::hardware::describe(frames))));
        }
        scopes
    }

    fn variable(&mut self, calls: &[Call], name: String, value: Value) -> Variable {
        let elements = value.elements().map_or(0, <[_]>::len) as u32;
        let opens = elements > 0 || value.as_env().is_some();
        let is_globals = value.as_env() == calls[0].outermost.as_env();
        Variable {
            name,
            value: if is_globals {
                "the globals".into()
            } else {
                summary::of(&value)
            },
            kind: summary::kind(&value).into(),
            handle: if opens {
                self.branch("", Node::Value(value)).handle
            } else {
                0
            },
            elements,
            is_element: false,
        }
    }

    fn open(
        &mut self,
        calls: &[Call],
        handle: u32,
        skipped: usize,
        most: usize,
    ) -> Outcome<Vec<Variable>> {
        let node = self.nodes.get((handle as usize).wrapping_sub(1)).cloned();
        let globals = calls[0].outermost.env();
        let entries = match node.ok_or("there is no such variable")? {
            Node::Lines(lines) => {
                let variable = |Line {
                                    name,
                                    value,
                                    inside,
                                }| match inside.is_empty() {
                    true => Variable {
                        name,
                        value,
                        ..Variable::default()
                    },
                    false => Variable {
                        value,
                        ..self.branch(&name, Node::Lines(inside))
                    },
                };
                return Ok(lines
                    .into_iter()
                    .skip(skipped)
                    .take(most)
                    .map(variable)
                    .collect());
            }
            Node::Locals(number) => {
                let Call {
                    innermost,
                    outermost,
                    ..
                } = &calls[number];
                let blocks = innermost
                    .env()
                    .chain()
                    .take_while(|&env| env != outermost.env());
                entries(blocks.chain((number > 0).then(|| outermost.env())), globals)?
            }
            Node::Value(value) => {
                let value = summary::content(&value).unwrap_or(value);
                if let Some(slots) = value.elements() {
                    let wanted = slots.iter().enumerate().skip(skipped).take(most);
                    let element = |(index, slot): (usize, &Slot)| Variable {
                        is_element: true,
                        ..self.variable(calls, index.to_string(), slot.get())
                    };
                    return Ok(wanted.map(element).collect());
                }
                entries(value.as_env().into_iter(), globals)?
            }
        };
        let wanted = entries.into_iter().skip(skipped).take(most);
        Ok(wanted
            .map(|(name, value)| self.variable(calls, name, value))
            .collect())
    }
}

/// The names of a chain of environments, data before methods, and then the parent of the last.
fn entries<'a>(envs: impl Iterator<Item = Env<'a>>, globals: Env) -> Outcome<Vec<(String, Value)>> {
    let (mut all, mut seen, mut parent) = (Vec::new(), BTreeSet::new(), None);
    for env in envs {
        let own = explained(env.entries())?
            .into_iter()
            .map(|(name, value)| (name.to_string(), value));
        all.extend(own.filter(|entry| seen.insert(entry.0.clone())));
        parent = env.parent().filter(|_| env != globals);
    }
    all.sort_by_key(|entry| entry.1.code().is_some());
    all.extend(parent.map(|parent| ("super".to_owned(), parent.value())));
    Ok(all)
}

fn stack(calls: &[Call], skipped: u32, most: u32) -> Answer {
    let describe = |(number, call): (usize, &Call)| protocol::Call {
        number: number as u32,
        name: if number == 0 {
            "the main program".into()
        } else {
            call.name.to_string()
        },
        line: call.line,
    };
    let wanted = calls
        .iter()
        .enumerate()
        .rev()
        .skip(skipped as usize)
        .take(most as usize);
    Answer::Stack {
        calls: wanted.map(describe).collect(),
        depth: calls.len() as u32,
    }
}
