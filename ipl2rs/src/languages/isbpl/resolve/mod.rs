//! Decides, as far as can be known before a run, what each word means.

mod definitions;
mod scopes;
mod words;

use ipl_rt::internal::facts::isbpl_vocabulary as vocabulary;
use rustc_hash::{FxHashMap, FxHashSet};

use self::definitions::Definitions;
use self::scopes::{Bound, Scopes};
use super::ir::{self, Access, Binding, Block, Function, FunctionId, Op, ScopeId, Symbol};
use super::survey::Survey;
use super::syntax::literal::Literal;
use super::syntax::{self, Item, Kind, Name};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::{Sources, Span};

const MOST_DIAGNOSTICS: usize = 50;

struct Resolver<'a> {
    survey: &'a Survey,
    sources: &'a Sources,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// A file that is included in two places would say everything twice.
    reported: FxHashSet<Span>,
    scopes: Scopes,
    function_names: Vec<Name>,
    symbols: FxHashMap<Name, Symbol>,
    library_words: usize,
    place: Place,
}

/// Where the walk is.
#[derive(Clone, Copy, Default)]
struct Place {
    scope: ScopeId,
    function: FunctionId,
    /// The scope in which the innermost callable was made. That one and those around it may have
    /// run further by the time it is called.
    closed_over: Option<ScopeId>,
    in_try: bool,
}

/// A run is the top level, then the words `main exit` with the arguments on the stack.
pub fn resolve(
    mut top_level: syntax::Block,
    survey: &Survey,
    sources: &Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> ir::Program {
    let mut resolver = Resolver {
        survey,
        sources,
        diagnostics,
        reported: FxHashSet::default(),
        scopes: Scopes::default(),
        function_names: vec!["top level".into()],
        symbols: FxHashMap::default(),
        library_words: 0,
        place: Place::default(),
    };
    top_level.splice(..0, assigned_library_variables(survey));
    let scope = resolver.open_scope("isbpl", None, &top_level);
    let span = main_span(&top_level).unwrap_or_default();
    let ops = vec![
        Op::Inline(resolver.in_same_frame(&top_level)),
        Op::Arguments,
        Op::Inline(resolver.ending(span)),
    ];
    let (scopes, slots) = resolver.scopes.lay_out();
    let mut symbols: Vec<_> = resolver.symbols.into_iter().collect();
    symbols.sort_by_key(|&(_, symbol)| symbol);
    ir::Program {
        top: Function {
            id: 0,
            is_block: false,
            body: Block {
                scope: Some(scope),
                ops,
            },
        },
        function_names: resolver.function_names,
        scopes,
        slots,
        symbols: symbols.into_iter().map(|(word, _)| word).collect(),
        library_words: resolver.library_words,
    }
}

/// The library's variables are constants, but for those that this defines.
fn assigned_library_variables(survey: &Survey) -> impl Iterator<Item = Item> {
    let assigned = vocabulary::variables().filter(|name| survey.mentions(&format!("={name}")));
    assigned.flat_map(|name| {
        let span = Span::default();
        [
            Item::word(name.into(), None, span),
            Item::silent(Kind::With(name.into()), span),
        ]
    })
}

/// The place to blame if `main` leaves no exit code.
fn main_span(items: &[Item]) -> Option<Span> {
    items.iter().rev().find_map(|item| match &item.kind {
        Kind::Func(name, _) if &**name == "main" => Some(item.span),
        Kind::Part(items) => main_span(items),
        _ => None,
    })
}

impl Resolver<'_> {
    fn open_scope(&mut self, name: &str, parent: Option<ScopeId>, items: &[Item]) -> ScopeId {
        let survey = self.survey;
        let definitions = Definitions::of(items, survey);
        let scope = self.scopes.add(name.into(), parent, definitions.is_open);
        for (name, definition) in definitions.classify(survey, |name| self.new_function(name)) {
            self.scopes.declare(scope, name, definition);
        }
        if survey.exposes_frames {
            self.scopes.expose(scope, None);
        }
        scope
    }

    fn new_function(&mut self, name: &str) -> FunctionId {
        self.function_names.push(name.into());
        self.function_names.len() - 1
    }

    fn symbol(&mut self, word: &Name) -> Symbol {
        let next = self.symbols.len();
        *self.symbols.entry(word.clone()).or_insert(next)
    }

    fn at<T>(&mut self, place: Place, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.place, place);
        let result = body(self);
        self.place = outer;
        result
    }

    /// A block with a frame of its own, which a stack trace calls `name`.
    fn block(&mut self, name: &str, items: &[Item]) -> Block {
        let scope = self.open_scope(name, Some(self.place.scope), items);
        let ops = self.at(
            Place {
                scope,
                ..self.place
            },
            |this| this.items(items),
        );
        Block {
            scope: Some(scope),
            ops,
        }
    }

    /// The top level of a file, which may be skipped or left early.
    fn in_same_frame(&mut self, items: &[Item]) -> Block {
        let mark = self.scopes.mark();
        let ops = self.items(items);
        self.scopes.doubt(mark);
        Block { scope: None, ops }
    }

    /// `main exit`
    fn ending(&mut self, span: Span) -> Block {
        let [main, exit] = ["main", "exit"].map(|word| [Item::word(word.into(), None, span)]);
        let mut block = self.in_same_frame(&main);
        if !self.survey.defines("exit") && !self.survey.may_be_method("exit") {
            block.ops.push(Op::ExpectStatus);
        }
        block.ops.extend(self.items(&exit));
        block
    }

    fn callable(&mut self, id: FunctionId, body: impl FnOnce(&mut Self) -> Block) -> Function {
        let place = Place {
            function: id,
            closed_over: Some(self.place.scope),
            ..self.place
        };
        let body = self.at(place, body);
        Function {
            id,
            is_block: body.scope.is_some(),
            body,
        }
    }

    fn function(&mut self, name: &str, items: &[Item]) -> Function {
        let id = self.new_function(name);
        self.callable(id, |this| this.block(name, items))
    }

    fn items(&mut self, items: &[Item]) -> Vec<Op> {
        let (mut ops, mut line) = (Vec::new(), 0);
        for item in items {
            let own_line = self.sources.program_line(item.span);
            if std::mem::replace(&mut line, own_line) != own_line {
                ops.push(Op::Line(line));
            }
            if self.survey.notes_words && !item.word.is_empty() {
                ops.push(Op::Note(self.symbol(&item.word)));
            }
            ops.extend(self.item(item));
        }
        ops
    }

    fn item(&mut self, item: &Item) -> Vec<Op> {
        vec![match &item.kind {
            Kind::Word { .. } => return self.word(item),
            Kind::Def(name) => return vec![Op::Push(Literal::Null), self.variable(name)],
            Kind::With(name) => self.variable(name),
            Kind::Func(name, items) => match self.define(name) {
                Binding {
                    slot,
                    access: Access::Call(id),
                } => Op::Define(slot, self.callable(id, |this| this.block(name, items))),
                Binding { slot, .. } => {
                    return vec![Op::Closure(self.function(name, items)), Op::Store(slot)];
                }
            },
            Kind::Native(name) => return self.native(name, item.span),
            Kind::Lambda(items) => Op::Closure(self.function("lambda", items)),
            Kind::If(items) => Op::If(self.block("if", items)),
            Kind::While(condition, body) => Op::While(
                self.block("while-condition", condition),
                self.block("while", body),
            ),
            Kind::Stop => Op::Stop,
            Kind::Try(body, handler) => {
                let place = Place {
                    in_try: true,
                    ..self.place
                };
                Op::Try(
                    self.at(place, |this| this.block("try", body)),
                    self.block("catch", handler),
                )
            }
            Kind::Do(body, cleanup) => Op::Do(
                self.block("do-main", body),
                self.block("do-finally", cleanup),
            ),
            Kind::Fork(items) => Op::Fork(self.block("thread", items)),
            Kind::Construct(construct) => Op::Construct(Box::new(ir::Construct {
                name: construct.name.clone(),
                supertypes: construct.supertypes.clone(),
                fields: construct.fields.clone(),
                methods: (construct.methods.iter())
                    .map(|(name, items)| self.function(name, items))
                    .collect(),
            })),
            Kind::Text(text) => Op::Push(Literal::Text(text.clone())),
            Kind::Part(items) => {
                let id = self.new_function("piece");
                let ops = self.at(
                    Place {
                        function: id,
                        ..self.place
                    },
                    |this| this.items(items),
                );
                Op::Part(Function {
                    id,
                    is_block: false,
                    body: Block { scope: None, ops },
                })
            }
        }]
    }

    /// Passes a definition of `name` in the current scope.
    fn define(&mut self, name: &str) -> Binding {
        let binding = self
            .scopes
            .find(self.place.scope, name)
            .expect("declared with its scope");
        self.scopes.bind(binding.slot, Bound::Yes);
        self.scopes.write_from(binding.slot, self.place.function);
        binding
    }

    /// Pops into a new variable.
    fn variable(&mut self, name: &str) -> Op {
        match self.define(name) {
            Binding {
                slot,
                access: Access::Read,
            } => Op::Store(slot),
            Binding { slot, .. } => Op::StoreCell(slot, self.define(&format!("={name}")).slot),
        }
    }

    fn native(&mut self, name: &str, span: Span) -> Vec<Op> {
        match definitions::only_native(name).or_else(|| vocabulary::find(name)) {
            Some(word) if definitions::native_changes_meaning(name, self.survey) => {
                return vec![Op::ReferToLibrary(word), Op::Store(self.define(name).slot)];
            }
            None if !vocabulary::CONTEXTUAL.contains(&name) => {
                let error =
                    Diagnostic::error(span, format!("there is no native word `{name:.40}`"));
                let help = "`native` takes the standard library's words, `stacksize`, `eputchar`, `stream` and `time`";
                self.report(span, error.help(help));
            }
            _ => {}
        }
        Vec::new()
    }

    fn report(&mut self, span: Span, diagnostic: Diagnostic) {
        let room = MOST_DIAGNOSTICS * if diagnostic.is_error() { 2 } else { 1 };
        if self.diagnostics.len() < room && self.reported.insert(span) {
            self.diagnostics.push(diagnostic);
        }
    }
}
