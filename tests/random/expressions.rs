//! Expressions of a given type, and the filling of the grammar's holes.

use crate::grammar::{self, Forms};
use crate::types::{SCALARS, Type, Variable};
use crate::writer::{Feature, Writer};

/// A library method calls its callback about this often.
const CALLBACK_REPEATS: usize = 4;

impl Writer {
    /// `depth` is how much further it may nest.
    pub fn expression(&mut self, ty: Type, depth: usize) -> String {
        self.retry(
            |writer| match writer.dice.usize(..if depth == 0 { 3 } else { 12 }) {
                0 | 1 => Some(writer.variable(|variable| variable.ty == ty)?.name),
                2 => writer.literal(ty, depth.saturating_sub(1)),
                3 => writer.element(ty, depth - 1),
                4..=6 => writer.call(Some(ty), depth - 1),
                7 | 8 => writer.form(grammar::GENERIC, ty, depth - 1),
                _ => writer.form(grammar::forms(ty), ty, depth - 1),
            },
        )
    }

    /// A new value. For a method, that is a lambda, which not every place has room for.
    pub fn literal(&mut self, ty: Type, depth: usize) -> Option<String> {
        Some(match ty {
            Type::Number | Type::Any => {
                let kinds = [
                    Type::Int,
                    Type::Float,
                    Type::Text,
                    Type::Boolean,
                    Type::Link,
                ];
                let kind = self.pick(&kinds[..if ty == Type::Any { kinds.len() } else { 2 }])?;
                self.literal(kind, depth)?
            }
            Type::Array(element) => {
                let length = self.dice.usize(3..=4);
                // Only one element may be large, to keep the program small.
                let depth_of = |index| if index == 1 { depth } else { 0 };
                let elements: Vec<String> = (0..length)
                    .map(|index| self.expression(*element, depth_of(index)))
                    .collect();
                format!("[{}]", elements.join(", "))
            }
            Type::Only(item) => {
                let sorts = ["toStack", "toQueue", "toSet"];
                // Each sort has a type of its own, and a set of objects has no fixed order.
                let sort = sorts[self.members.len() % if *item == Type::Env { 2 } else { 3 }];
                format!("{sort}([{}])", self.expression(*item, depth))
            }
            Type::Table(item) => format!("{{a: {}}}", self.expression(*item, depth)),
            Type::Env => self.record(depth),
            Type::Object => "Blank()".into(),
            Type::Method(rank) => {
                self.has(Feature::Closures).then_some(())?;
                self.spend_block()?;
                self.method("lambda", rank)
            }
            _ => self.fill(grammar::literals(ty), ty, 0)?,
        })
    }

    fn record(&mut self, depth: usize) -> String {
        let mut members = self.members.clone();
        if self.one_in(3) {
            members.push(Variable::read_only(Type::Int, "extra0"));
            self.dice.shuffle(&mut members);
        }
        let field =
            |Variable { name, ty, .. }| format!("{name}: {}", self.expression(ty, depth.min(1)));
        let fields: Vec<String> = members.into_iter().map(field).collect();
        format!("{{{}}}", fields.join(", "))
    }

    fn element(&mut self, ty: Type, depth: usize) -> Option<String> {
        let holds = |array: &Type| matches!(array, Type::Array(element) if **element == ty);
        let array = self.types.iter().copied().find(holds)?;
        let receiver = self.receiver(array, depth)?;
        Some(format!("{receiver}[{}]", self.fill("$index", ty, depth)?))
    }

    fn place(&mut self, ty: Type, depth: usize) -> Option<String> {
        let place = match self.dice.usize(..4) {
            0 => self.element(ty, depth),
            1 | 2 => self.form(grammar::PLACES, ty, depth),
            _ => None,
        };
        place.or_else(|| Some(self.variable(|v| v.ty == ty && v.is_assignable)?.name))
    }

    pub fn receiver(&mut self, ty: Type, depth: usize) -> Option<String> {
        let is_in_method = self.context.method.is_some();
        if ty == Type::Object && is_in_method && self.has(Feature::Exposure) && self.one_in(4) {
            return Some("super".into());
        }
        if self.has(Feature::Chains) && self.one_in(3) {
            return Some(format!("({})", self.expression(ty, depth)));
        }
        Some(self.variable(|variable| variable.ty == ty)?.name)
    }

    /// One of `forms`, filled in.
    pub fn form(&mut self, forms: Forms, same: Type, depth: usize) -> Option<String> {
        let (feature, form) = self.pick(forms).filter(|(feature, _)| self.has(*feature))?;
        self.within(|writer| {
            if feature == Feature::Callbacks {
                writer.context.repeats *= CALLBACK_REPEATS;
            }
            writer.fill(form, same, depth)
        })
    }

    fn fill(&mut self, form: &str, same: Type, depth: usize) -> Option<String> {
        let mut pieces = form.split('$');
        let mut text = pieces.next()?.to_owned();
        let mut repeated = None;
        for piece in pieces {
            if let Some(choice) = piece.strip_prefix('[') {
                let (words, rest) = split_at_closing_bracket(choice);
                text += self.pick(&words.split(' ').collect::<Vec<_>>())?;
                text += rest;
                continue;
            }
            let (sigil, piece) =
                piece.split_at(usize::from(piece.starts_with(['=', '@', '.', ':'])));
            let (word, rest) =
                piece.split_at(piece.bytes().take_while(u8::is_ascii_lowercase).count());
            let ty = match word {
                "same" | "index" => same,
                "data" => self.some_data_type(),
                _ => Type::from_word(word).expect("a type's word"),
            };
            if !SCALARS.contains(&ty) && !self.types.contains(&ty) {
                return None;
            }
            text += &match sigil {
                "=" => self.place(ty, depth)?,
                "." => self.receiver(ty, depth)?,
                ":" => self.member(ty)?,
                "@" => {
                    repeated =
                        repeated.or_else(|| self.variable(|v| v.ty == ty && v.is_assignable));
                    repeated.clone()?.name
                }
                _ if word == "index" => self.form(grammar::INDICES, Type::Int, depth)?,
                _ => self.expression(ty, depth),
            };
            text += rest;
        }
        Some(text)
    }
}

/// What is before and after the bracket that closes an open one.
fn split_at_closing_bracket(text: &str) -> (&str, &str) {
    let mut open = 1;
    let closes = |character| {
        open += i32::from(character == '[') - i32::from(character == ']');
        open == 0
    };
    text.split_once(closes).expect("a closing bracket")
}
