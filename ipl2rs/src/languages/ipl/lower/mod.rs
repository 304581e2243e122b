//! From the syntax trees of a program's files to its [`Program`].

mod assets;
mod expressions;
mod files;
mod probes;
mod scopes;
mod statements;

use std::collections::BTreeSet;

use ipl_rt::internal::facts::{SIGNATURES, place};
use rustc_hash::FxHashSet;

use self::assets::AssetUse;
pub use self::files::{Files, spelling};
use self::scopes::Builder;
use super::ir::*;
use super::syntax::ast;
use crate::text::sources::{FileId, Span};
use crate::unit::{Target, Unit};

const CALLER_METHODS: [&str; 4] = ["source", "hasName", "removeName", "loadModule"];

/// What lowering must know from the start, but learns on the way. It runs again until this is
/// stable, which for most programs it is at once.
#[derive(Clone, Default, PartialEq)]
struct Foresight {
    binds_source: bool,
    binds_super: bool,
    /// Handlers that are used as variables. They start as empty methods.
    handlers: BTreeSet<&'static str>,
    /// Those that are used as members, and so may mean such a variable.
    member_handlers: BTreeSet<&'static str>,
    captures: BTreeSet<String>,
}

struct Lowerer<'a, 'u> {
    unit: &'a mut Unit<'u>,
    files: &'a mut Files,
    program: Program,
    builder: Builder,
    foreseen: Foresight,
    seen: Foresight,
    /// Names that are read where no scope has declared them yet.
    free_names: FxHashSet<Symbol>,
    /// Members and strings, which may be names too.
    loose_names: FxHashSet<Symbol>,
    bound_names: FxHashSet<Symbol>,
    strings: BTreeSet<Symbol>,
    asset_uses: Vec<AssetUse>,
    /// The files being put in place of a `source`, and those that have been.
    inlining: Vec<FileId>,
    inlined: Vec<FileId>,
    scripts: Vec<FileId>,
    depth: usize,
}

/// `None` means that `unit` has an error.
pub fn lower(
    unit: &mut Unit,
    files: &mut Files,
    entry: FileId,
    creates_names: bool,
) -> Option<Program> {
    let tree = files.entry(unit, entry)?;
    let mut foreseen = Foresight::default();
    loop {
        let mut lowerer = Lowerer::new(unit, files, foreseen, creates_names);
        lowerer.inlining.push(entry);
        lowerer.main(&tree, Span::new(entry, 0, 0));
        lowerer.compile_scripts();
        if lowerer.unit.has_errors() {
            return None;
        }
        if lowerer.seen == lowerer.foreseen {
            return Some(lowerer.finish());
        }
        foreseen = lowerer.seen;
    }
}

impl<'a, 'u> Lowerer<'a, 'u> {
    fn new(
        unit: &'a mut Unit<'u>,
        files: &'a mut Files,
        foreseen: Foresight,
        creates_names: bool,
    ) -> Self {
        let mut program = Program {
            creates_names,
            is_embedded: unit.options.target == Target::Embedded,
            ..Program::default()
        };
        (program.scopes).push(Scope::new(ScopeKind::Predefined, MAIN, None));
        Lowerer {
            unit,
            files,
            program,
            builder: Builder::default(),
            seen: foreseen.clone(),
            foreseen,
            free_names: FxHashSet::default(),
            loose_names: FxHashSet::default(),
            bound_names: FxHashSet::default(),
            strings: BTreeSet::new(),
            asset_uses: Vec::new(),
            inlining: Vec::new(),
            inlined: Vec::new(),
            scripts: Vec::new(),
            depth: 0,
        }
    }

    fn main(&mut self, tree: &[ast::Statement], start: Span) {
        self.function("", ScopeKind::Global, &[], |lowerer| {
            let mut body = lowerer.prelude(start);
            lowerer.statements(tree, &mut body);
            body
        });
    }

    /// Declares what is there before the program's first statement.
    fn prelude(&mut self, span: Span) -> Vec<Statement> {
        let Foresight {
            handlers,
            member_handlers,
            captures,
            ..
        } = self.foreseen.clone();
        let mut body = Vec::new();
        for text in &handlers | &member_handlers {
            let name = ast::Name {
                text: text.to_owned(),
                span,
            };
            let empty = ast::Method {
                name: Some(name.clone()),
                parameters: Vec::new(),
                body: Vec::new(),
            };
            let kind = ast::ExpressionKind::Method(Box::new(empty));
            let value = self.expression(&ast::Expression { kind, span });
            body.push(self.declare(&name, Some(value), false, true));
        }
        for name in captures {
            let captured = ExpressionKind::Capture(self.program.symbols.intern(&name));
            let value = self.node(captured, span);
            let text = format!("${name}");
            body.push(self.declare(&ast::Name { text, span }, Some(value), false, false));
        }
        body
    }

    fn mentions(&self, name: &str) -> bool {
        if SIGNATURES.iter().any(|it| it.is_added && it.name == name) {
            return self.wants_added(name);
        }
        self.program.symbols.find(name).is_some_and(|name| {
            self.free_names.contains(&name)
                || self.loose_names.contains(&name) && !self.bound_names.contains(&name)
        })
    }

    /// Whether the program calls a method that was added to the library, and has no use of its own
    /// for the name, as one that was written before the method might.
    fn wants_added(&self, name: &str) -> bool {
        let symbol = self.program.symbols.find(name).filter(|symbol| {
            self.free_names.contains(symbol)
                && !self.bound_names.contains(symbol)
                && !self.strings.contains(symbol)
        });
        symbol.is_some() && !self.may_compute(name)
    }

    /// Whether there is an assignment such as `env["draw" + what] = ...`.
    fn may_compute(&self, name: &str) -> bool {
        use ExpressionKind::{Assign, Chain, Index, Text};
        let mut found = false;
        self.program.for_each_expression(|_, expression| {
            if let Assign { target, .. } = &expression.kind
                && let Index(_, key) = &target.kind
                && let Chain(first, _) = &key.kind
                && let Text(start) = first.kind
            {
                let start = &self.program.symbols[start];
                found |= !start.is_empty() && name.starts_with(start);
            }
        });
        found
    }

    fn finish(mut self) -> Program {
        let declarations = |name| {
            let variable = self.program.scopes[GLOBAL]
                .by_name
                .get(&self.program.symbols.find(name)?)?;
            Some(self.program.variables[*variable].declarations as usize)
        };
        let is_plainly_bound = |name| {
            let is_only_member =
                self.seen.member_handlers.contains(name) && !self.seen.handlers.contains(name);
            declarations(name).is_some_and(|count| !is_only_member || count > 1)
        };
        // A host may be what gives an added method's name its meaning.
        let has_host = self.program.is_embedded
            && (self.mentions("loadModule") || !self.seen.captures.is_empty());
        let mut console =
            (SIGNATURES.iter()).filter(|it| it.needs_console && !(it.is_added && has_host));
        let mentions = Mentions {
            handler: HANDLERS.into_iter().any(is_plainly_bound),
            console: HANDLERS
                .into_iter()
                .any(|name| declarations(name).is_some())
                || console.any(|method| self.mentions(method.name)),
            assets: assets::READERS.iter().any(|(name, _)| self.mentions(name)),
            caller: CALLER_METHODS.iter().any(|name| self.mentions(name)),
        };
        self.program.mentions = mentions;
        // A computed name may turn out to be a handler's.
        for name in HANDLERS.into_iter().filter(|_| mentions.console) {
            self.program.symbols.intern(name);
        }
        if mentions.assets {
            self.embed_assets();
        }
        for signature in SIGNATURES {
            let is_wanted = !signature.is_added || self.wants_added(signature.name);
            if is_wanted && (mentions.console || !signature.needs_console) {
                let name = self.program.symbols.intern(signature.name);
                let variable = self.program.variables.push(Variable {
                    name,
                    scope: PREDEFINED,
                    declared_at: Some(START),
                    declarations: 1,
                    is_final: true,
                    predefined: Some(signature),
                    ..Variable::default()
                });
                self.program.scopes[PREDEFINED].add(name, variable);
            }
        }
        self.program
    }

    fn line(&self, span: Span) -> Line {
        let sources = &self.unit.sources;
        Line(place(sources.program_line(span), sources.column(span)))
    }
}
