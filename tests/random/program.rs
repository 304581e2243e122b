//! A whole program: its choice of features and types, its globals, and its main part.

use fastrand::Rng;

use crate::grammar::FAULTS;
use crate::types::{DATA_TYPES, SCALARS, Signature, Type, Variable};
use crate::writer::Feature::{self, *};
use crate::writer::{Context, Writer, braces};

/// Each feature, and in one of how many programs it appears.
const FEATURES: [(Feature, usize); 17] = [
    (Always, 1),
    (Effects, 2),
    (Closures, 2),
    (Callbacks, 3),
    (Chains, 3),
    (Exposure, 5),
    (Inheritance, 4),
    (Bases, 3),
    (Rebinding, 8),
    (Keys, 4),
    (Reflection, 5),
    (LooseDeclarations, 2),
    (Sourcing, 10),
    (Faults, 3),
    (Printing, 4),
    (Handlers, 6),
    (Chance, 1),
];

const RANKS: usize = 3;
const BLOCKS_PER_PART: usize = 1;
const CALLS_IN_MAIN: usize = 40;

/// Whether the program is for a Rust host, to which it returns some globals and a method.
pub fn is_hosted(seed: u64) -> bool {
    seed % 10 == 9
}

/// The names and texts of the files.
pub fn generate(seed: u64) -> Vec<(String, String)> {
    let mut writer = Writer::new(seed);
    let mut lines = writer.globals();
    let mut files = Vec::new();
    if writer.has(Sourcing) {
        files.push((writer.file_name("part"), writer.sourced_file()));
    }
    lines.extend(writer.main_part());
    lines.extend(is_hosted(seed).then(|| writer.loan()));
    files.push((writer.file_name("main"), lines.join("\n") + "\n"));
    files
}

impl Writer {
    fn new(seed: u64) -> Writer {
        let mut dice = Rng::with_seed(seed);
        let chosen = FEATURES.iter().filter(|(_, odds)| dice.usize(..odds) == 0);
        let mut writer = Writer {
            features: chosen.map(|(feature, _)| *feature).collect(),
            is_simplej: dice.bool(),
            dice,
            types: Vec::new(),
            signatures: Vec::new(),
            members: Vec::new(),
            context: Context {
                scopes: vec![Vec::new()],
                repeats: 1,
                ..Context::default()
            },
            calls_left: 0,
            blocks_left: 0,
            fresh_names: 0,
        };
        if is_hosted(seed) {
            writer
                .features
                .retain(|it| !matches!(it, Handlers | Chance | Faults));
        }
        writer.choose_types();
        for _ in 0..RANKS {
            writer.add_rank();
        }
        writer
    }

    fn choose_types(&mut self) {
        let needs_objects = [Exposure, Inheritance, Bases, Rebinding]
            .iter()
            .any(|f| self.has(*f));
        let has_objects = needs_objects || self.one_in(3);
        let has_environments = has_objects || self.has(Keys) || self.one_in(2);
        for (ty, _) in DATA_TYPES {
            let is_chosen = match ty {
                Type::Int => true,
                Type::Object => has_objects,
                Type::Env => has_environments,
                Type::Link => has_environments && self.one_in(3),
                _ if (ty.content())
                    .is_some_and(|it| !SCALARS.contains(&it) && !self.types.contains(&it)) =>
                {
                    false
                }
                Type::Array(Type::Env | Type::Array(_) | Type::Point) => self.one_in(2),
                Type::Number | Type::Any | Type::Array(Type::Int) => self.one_in(2),
                Type::Array(_) | Type::Collection | Type::Only(_) | Type::Table(_) => {
                    self.one_in(7)
                }
                _ => self.one_in(4),
            };
            if !is_chosen {
                continue;
            }
            self.types.push(ty);
            // A member that needed an environment to make one would never end.
            let is_simple = !ty.is_environment() || ty == Type::Link;
            if has_environments && is_simple && (ty == Type::Int || self.one_in(2)) {
                self.members.push(Variable::new(ty, 0));
            }
        }
    }

    fn add_rank(&mut self) {
        let parameters = (0..self.dice.usize(..3))
            .map(|_| self.some_type())
            .collect();
        let result = match self.dice.usize(..6) {
            0 => None,
            1..=3 if self.types.contains(&Type::Object) && !self.signatures.is_empty() => {
                Some(Type::Object)
            }
            _ => Some(self.some_type()),
        };
        let ty = Type::Method(self.signatures.len());
        self.signatures.push(Signature { parameters, result });
        self.types.push(ty);
        if !self.members.is_empty() && (ty.rank() == 0 || self.one_in(3)) {
            self.members.push(Variable::new(ty, 0));
        }
    }

    pub fn file_name(&self, stem: &str) -> String {
        format!("{stem}.{}", if self.is_simplej { "sj" } else { "ipl" })
    }

    /// A global of each type, which is what its name means wherever no other variable has it.
    fn globals(&mut self) -> Vec<String> {
        let globals: Vec<Variable> = self.types.iter().map(|ty| Variable::new(*ty, 0)).collect();
        let (data, methods) = globals.split_at(globals.len() - RANKS);
        self.context.scopes[0] = methods.to_vec();
        let mut variables = vec!["var isLate = false;".to_owned()];
        let mut definitions = vec![
            "cut(text) { return length(text) > 30 ? \"#\" + length(text) : text; }".to_owned(),
        ];
        for variable in data {
            if variable.ty == Type::Object {
                definitions.push(self.blank_constructor());
            }
            let value = self.retry(|writer| writer.literal(variable.ty, 0));
            let keyword = if self.is_simplej || self.one_in(2) {
                "var "
            } else {
                ""
            };
            variables.push(format!("{keyword}{} = {value};", variable.name));
            self.declare(variable.clone());
        }
        for (rank, method) in methods.iter().enumerate() {
            self.blocks_left = BLOCKS_PER_PART + rank.min(1);
            definitions.push(self.method(&method.name, rank));
        }
        if self.has(Handlers) {
            variables.push(self.handler());
        }
        // The methods come first, so they use globals that are declared after them.
        definitions.extend(variables);
        definitions
    }

    /// It calls nothing and does not wait, so it may run at any `pause`.
    fn handler(&mut self) -> String {
        self.features.retain(|feature| *feature != Handlers);
        self.blocks_left = BLOCKS_PER_PART;
        let body = self.block();
        self.features.push(Handlers);
        format!("vbi() {body}")
    }

    fn blank_constructor(&mut self) -> String {
        let mut body = Vec::new();
        for Variable { name, ty, .. } in self.members.clone() {
            body.extend(
                self.literal(ty, 0)
                    .map(|value| format!("var {name} = {value};")),
            );
        }
        body.push("return this;".into());
        format!("Blank() {}", braces(&body))
    }

    /// It calls nothing and sources nothing, so it may be sourced from anywhere.
    fn sourced_file(&mut self) -> String {
        self.features.retain(|feature| *feature != Sourcing);
        self.blocks_left = BLOCKS_PER_PART;
        let lines = self.within(|writer| writer.statements(3));
        self.features.push(Sourcing);
        lines.join("\n") + "\n"
    }

    fn main_part(&mut self) -> Vec<String> {
        self.context.rank = RANKS;
        self.calls_left = CALLS_IN_MAIN;
        self.blocks_left = 2 * BLOCKS_PER_PART;
        let mut lines = self.statements(2);
        self.calls_left = CALLS_IN_MAIN;
        lines.push(self.repetition(|writer| {
            writer.context.scopes.push(Vec::new());
            let mut body: Vec<String> = (0..3).filter_map(|_| writer.call_statement()).collect();
            body.extend(writer.statements(2));
            body.push(writer.summary());
            braces(&body)
        }));
        lines.push("print(int0);".into());
        if self.has(Faults) {
            lines.push("isLate = true;".into());
            self.calls_left = CALLS_IN_MAIN;
            lines.extend((0..3).filter_map(|_| self.call_statement()));
            let ty = self.some_type();
            lines.push(self.retry(|writer| writer.form(FAULTS, ty, 1)));
        }
        lines
    }

    fn loan(&mut self) -> String {
        let lent: Vec<String> = (0..3).map(|_| self.some_type().name(0)).collect();
        self.calls_left = CALLS_IN_MAIN;
        let mut body: Vec<String> = (0..2).filter_map(|_| self.call_statement()).collect();
        body.push(self.summary());
        format!(
            "return {{lent: [{}], step: lambda() {}}};",
            lent.join(", "),
            braces(&body)
        )
    }

    /// Shows every global. Environments are not printed whole, which would make them escape.
    fn summary(&self) -> String {
        let mut shown = Vec::new();
        for &ty in &self.types {
            let name = ty.name(0);
            match ty {
                Type::Env | Type::Object => {
                    let data = self.members.iter().filter(|m| !m.ty.is_opaque());
                    shown.extend(data.map(|member| format!("{name}.{}", member.name)));
                }
                Type::Collection => shown.push(format!("sum({name})")),
                Type::Only(Type::Env) => shown.push(format!("size({name})")),
                Type::Only(_) => shown.push(format!("toArray({name})")),
                Type::Table(Type::Env) => shown.push(format!("getNames({name})")),
                Type::Table(_) => shown.push(format!("getValues({name})")),
                Type::Point => shown.push(format!("{name}.x + {name}.y")),
                _ if ty.is_opaque() => {}
                _ => shown.push(name),
            }
        }
        format!("print([{}]);", shown.join(", "))
    }
}
