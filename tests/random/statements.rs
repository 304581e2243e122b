//! Statements. Every loop counts with a variable that nothing else assigns, so it ends.

use crate::grammar;
use crate::types::{Type, Variable};
use crate::writer::{Feature, Writer, braces};

/// How many names each type has. With so few, shadowing is common.
const NAMES: usize = 3;

impl Writer {
    pub fn statements(&mut self, count: usize) -> Vec<String> {
        let mut lines: Vec<String> = (0..count).map(|_| self.statement()).collect();
        // A wrong value is found only if something shows it.
        let is_shown = |v: &&Variable| !v.ty.is_opaque();
        let locals = self.context.scopes.last().unwrap().iter().filter(is_shown);
        let names: Vec<String> = locals.map(|variable| variable.name.clone()).collect();
        if let Some(name) = self.pick(&names).filter(|_| !self.one_in(3)) {
            lines.push(format!("print({name});"));
        }
        lines
    }

    pub fn statement(&mut self) -> String {
        self.retry(|writer| {
            let ty = writer.some_type();
            match writer.dice.usize(..30) {
                0..=8 => {
                    let ty = if writer.has(Feature::Closures) {
                        ty
                    } else {
                        writer.some_data_type()
                    };
                    writer.form(grammar::STATEMENTS, ty, 2)
                }
                9 | 10 => writer.plain_declaration(ty),
                11 | 12 => writer.loose_declaration(),
                13..=15 => writer.call_statement(),
                16 | 17 => writer.jump(),
                18 => Some(format!(
                    "if (isLate)\n  {}",
                    writer.form(grammar::FAULTS, ty, 1)?
                )),
                19 if writer.has(Feature::Sourcing) => Some(writer.source()),
                19 => None,
                20 if writer.may_print(ty) => Some(format!("print({});", writer.expression(ty, 2))),
                21 | 22 => writer.form(grammar::ALIASES, ty, 1),
                23 if writer.has(Feature::Effects) => writer.form(grammar::INTERRUPTIONS, ty, 1),
                _ => writer.spend_block().and_then(|()| writer.compound()),
            }
        })
    }

    pub fn may_print(&self, ty: Type) -> bool {
        !ty.is_opaque() || self.has(Feature::Printing)
    }

    pub fn call_statement(&mut self) -> Option<String> {
        let ty = self.some_type();
        match self.call(Some(ty), 1) {
            Some(call) if self.one_in(2) && self.may_print(ty) => Some(format!("print({call});")),
            Some(call) => Some(format!("{} = {call};", ty.name(0))),
            None => Some(self.call(None, 1)? + ";"),
        }
    }

    pub fn declaration(&mut self, variable: Variable) -> String {
        let text = match variable.ty {
            Type::Method(rank) => self.method(&variable.name, rank),
            ty => format!("var {} = {};", variable.name, self.expression(ty, 2)),
        };
        self.declare(variable);
        text
    }

    fn plain_declaration(&mut self, ty: Type) -> Option<String> {
        if let Type::Method(_) = ty {
            self.has(Feature::Closures).then_some(())?;
            self.spend_block()?;
        } else if self.context.scopes.len() > 1 && self.one_in(5) {
            let (name, value) = (self.fresh("FIXED"), self.expression(ty, 1));
            self.declare(Variable::read_only(ty, &name));
            return Some(format!("final {name} = {value};"));
        }
        let variable = Variable::new(ty, self.dice.usize(..NAMES));
        Some(self.declaration(variable))
    }

    /// One after which it is not obvious which variable a name means.
    fn loose_declaration(&mut self) -> Option<String> {
        self.has(Feature::LooseDeclarations).then_some(())?;
        let ty = self.some_data_type();
        let variable = Variable::new(ty, self.dice.usize(..NAMES));
        let (name, value) = (variable.name.clone(), self.expression(ty, 1));
        let condition = self.expression(Type::Boolean, 1);
        let is_global = self.context.scopes.len() == 1;
        let text = match self.dice.usize(..5) {
            0 => return Some(format!("if ({condition}) var {name} = {value};")),
            1 if self.has(Feature::Reflection) && !is_global => {
                return Some(format!("if ({condition}) removeName(\"{}\");", ty.name(0)));
            }
            2 => {
                let other = self.expression(ty, 0);
                format!("if ({condition}) var {name} = {value};\nelse var {name} = {other};")
            }
            3 => format!("var kept = {value};\nvar {name};\n{name} = kept;"),
            _ if self.is_simplej => return None,
            _ => format!("{name} = {value};"),
        };
        self.declare(variable);
        Some(text)
    }

    fn jump(&mut self) -> Option<String> {
        let loops = self.context.loops.clone();
        let jump = match self.pick(&loops) {
            Some(label) if !self.one_in(4) => {
                format!("{} {label}", self.pick(&["break", "continue"])?)
            }
            _ => match self.context.method.as_ref()?.result {
                Some(ty) => format!("return {}", self.expression(ty, 1)),
                None => "return".into(),
            },
        };
        Some(format!(
            "if ({}) {};",
            self.expression(Type::Boolean, 1),
            jump.trim_end()
        ))
    }

    fn source(&mut self) -> String {
        let file = self.file_name("part");
        match self.variable(|variable| variable.ty == Type::Object) {
            Some(object) if self.one_in(2) => format!("source({file:?}, {});", object.name),
            _ => format!("source({file:?});"),
        }
    }

    fn compound(&mut self) -> Option<String> {
        Some(match self.dice.usize(..14) {
            0 => format!(
                "if ({}) {}",
                self.expression(Type::Boolean, 2),
                self.block()
            ),
            1 | 2 => {
                let condition = self.expression(Type::Boolean, 2);
                format!("if ({condition}) {} else {}", self.block(), self.block())
            }
            3..=6 => self.repetition(Writer::block),
            7 | 8 => self.switch(),
            9 => self.changing_variable(),
            10 => self.recursion(),
            _ => self.filled_array()?,
        })
    }

    fn scoped_statements(&mut self, most: usize) -> Vec<String> {
        self.within(|writer| {
            writer.context.scopes.push(Vec::new());
            let count = writer.dice.usize(1..=most);
            writer.statements(count)
        })
    }

    pub fn block(&mut self) -> String {
        braces(&self.scoped_statements(3))
    }

    pub fn repetition(&mut self, body: impl FnOnce(&mut Writer) -> String) -> String {
        let (k, passes) = (self.fresh("k"), self.dice.usize(2..=4));
        let label = if self.one_in(2) {
            self.fresh("loop")
        } else {
            String::new()
        };
        let body = self.within(|writer| {
            writer
                .context
                .scopes
                .push(vec![Variable::read_only(Type::Int, &k)]);
            writer.context.repeats *= passes;
            writer.context.loops.push(label.clone());
            body(writer)
        });
        let label = if label.is_empty() {
            label
        } else {
            label + ": "
        };
        let array = self.variable(|variable| matches!(variable.ty, Type::Array(_)));
        match (self.dice.usize(..6), array) {
            (0, _) => format!("var {k} = 0;\n{label}while ({k}++ < {passes}) {body}"),
            (1, _) => format!("var {k} = {passes};\n{label}do {body} while (--{k} > 0);"),
            (2, _) => format!("{label}for (var {k} = {passes}; {k} > 0; {k} -= 1) {body}"),
            (3, Some(Variable { name, .. })) => {
                format!("{label}for (var {k} = 0; {k} < length({name}); {k}++) {body}")
            }
            _ => format!("{label}for (var {k} = 0; {k} < {passes}; {k}++) {body}"),
        }
    }

    fn switch(&mut self) -> String {
        let (subject, mut labels) = match self.dice.usize(..4) {
            0 => (self.expression(Type::Text, 1), ["\"a\"", "\"\"", "\"ab\""]),
            1 => (self.expression(Type::Any, 1), ["1", "2.0", "null"]),
            2 => (self.expression(Type::Number, 1), ["0", "1", "2"]),
            _ => (
                format!("{} & 3", self.expression(Type::Int, 1)),
                ["0", "1", "3"],
            ),
        };
        self.dice.shuffle(&mut labels);
        let mut labels = labels.map(|label| format!("case {label}:"));
        if self.one_in(3) {
            labels[1] = format!("case {}:", self.expression(Type::Int, 1));
        }
        if self.one_in(2) {
            labels[2] = "default:".into();
        }
        let mut lines = Vec::new();
        for label in labels {
            lines.push(label);
            lines.extend(self.scoped_statements(1));
            lines.extend((!self.one_in(3)).then(|| "break;".to_owned()));
        }
        format!("switch ({subject}) {}", braces(&lines))
    }

    /// A variable that is used as one type, and then as another.
    fn changing_variable(&mut self) -> String {
        let name = self.fresh("changing");
        let mut lines = Vec::new();
        for keyword in ["var ", "", ""] {
            let ty = self.some_data_type();
            lines.push(format!("{keyword}{name} = {};", self.expression(ty, 1)));
            lines.push(self.within(|writer| {
                // A closure could outlive the type, and the other names would dilute this one.
                writer
                    .context
                    .scopes
                    .push(vec![Variable::read_only(ty, &name); 4]);
                let blocks = std::mem::take(&mut writer.blocks_left);
                let value = writer.expression(ty, 2);
                writer.blocks_left = blocks;
                format!("{} = {value};", ty.name(0))
            }));
        }
        lines.join("\n")
    }

    fn filled_array(&mut self) -> Option<String> {
        let arrays: Vec<Type> = self
            .types
            .iter()
            .copied()
            .filter(|it| matches!(it, Type::Array(_)))
            .collect();
        let Some(ty @ Type::Array(element)) = self.pick(&arrays).filter(|_| !self.one_in(4)) else {
            return Some(format!("synchronized (cut) {}", self.block()));
        };
        let (name, k) = (self.fresh("filling"), self.fresh("k"));
        let value = self.within(|writer| {
            (writer.context.scopes).push(vec![Variable::read_only(Type::Int, &k)]);
            writer.context.repeats *= 4;
            writer.expression(*element, 1)
        });
        let (size, peek) = (self.fresh("size"), self.fresh("peek"));
        // Each of the others leaves a gap, or looks at one.
        let flaws = [
            format!("if ({k} == 2) continue;"),
            format!("if ({k} == 2) {k}++;"),
            format!("{size}--;"),
            format!("{peek}();"),
            format!("var early = {name}[3];"),
        ];
        let flaw = self
            .pick(&flaws)
            .filter(|_| self.has(Feature::Faults) && self.one_in(2));
        let flaw = flaw.map_or(String::new(), |it| format!("if (isLate) {{ {it} }} "));
        let end = self.pick(&["4".to_owned(), size.clone(), format!("length({name})")])?;
        Some(format!(
            "var {size} = 4;\n{peek}() {{ return {name}[3]; }}\nvar {name} = new array[{size}];\n\
             for (var {k} = 0; {k} < {end}; {k}++) {{ {flaw}{name}[{k}] = {value}; }}\n{} = {name};",
            ty.name(0)
        ))
    }
}
