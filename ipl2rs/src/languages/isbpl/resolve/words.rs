//! The meaning of a word that is no keyword: a method, a binding, the library's, or a literal.

use ipl_rt::internal::facts::isbpl_vocabulary as vocabulary;

use super::Resolver;
use super::scopes::Bound;
use crate::languages::isbpl::ir::{Access, Binding, Block, Op, SlotId, Symbol};
use crate::languages::isbpl::libraries;
use crate::languages::isbpl::syntax::literal::Literal;
use crate::languages::isbpl::syntax::{Included, Item, Kind, Name};
use crate::text::characters;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

/// The bindings that a word may mean, the innermost first.
#[derive(Default)]
struct Candidates {
    possible: Vec<(SlotId, Op)>,
    certain: Option<Op>,
}

impl Candidates {
    fn is_empty(&self) -> bool {
        self.possible.is_empty() && self.certain.is_none()
    }

    /// `otherwise` gives the meaning of a word that none of them binds.
    fn choose(self, method: Option<Symbol>, otherwise: impl FnOnce() -> Vec<Op>) -> Vec<Op> {
        let mut bound = self.possible;
        let otherwise = self.certain.map_or_else(otherwise, |op| vec![op]);
        match (method, &bound[..], &otherwise[..]) {
            (None, [], _) => otherwise,
            (None, [_], [Op::Invalid(word)]) => {
                let (slot, op) = bound.remove(0);
                vec![Op::Require(slot, word.clone()), op]
            }
            _ => vec![Op::Choice {
                method,
                bound,
                otherwise,
            }],
        }
    }
}

impl Resolver<'_> {
    pub(super) fn word(&mut self, item: &Item) -> Vec<Op> {
        let method = self
            .survey
            .may_be_method(&item.word)
            .then(|| self.symbol(&item.word));
        let candidates = self.candidates(&item.word);
        let is_certain = method.is_none() && candidates.is_empty();
        candidates.choose(method, || self.predefined(item, is_certain))
    }

    fn candidates(&mut self, word: &str) -> Candidates {
        let mut candidates = Candidates::default();
        let (mut next, mut runs_later) = (Some(self.place.scope), false);
        while let Some(scope) = next {
            runs_later |= next == self.place.closed_over;
            for (name, is_reference) in [(Some(word), false), (word.strip_prefix('&'), true)] {
                let Some(binding @ Binding { slot, access }) =
                    name.and_then(|name| self.scopes.find(scope, name))
                else {
                    continue;
                };
                let bound = self.scopes.bound(slot);
                if bound == Bound::No && !runs_later {
                    continue;
                }
                match access {
                    Access::Read | Access::Write if is_reference => self.scopes.expose(scope, name),
                    Access::Call(_) if bound == Bound::Yes && !is_reference => {}
                    _ => self.scopes.read_from(slot, self.place.function),
                }
                let op = if is_reference {
                    Op::Refer(binding)
                } else {
                    Op::Run(binding)
                };
                if bound == Bound::Yes {
                    candidates.certain = Some(op);
                    return candidates;
                }
                candidates.possible.push((slot, op));
            }
            next = self.scopes.parent(scope);
        }
        candidates
    }

    /// The meaning of a word that the program does not define. Only if that `is_certain` is a
    /// mistake in its use reported.
    fn predefined(&mut self, item: &Item, is_certain: bool) -> Vec<Op> {
        let word = &*item.word;
        if let Some(literal) = Literal::of(word) {
            return vec![Op::Push(literal)];
        }
        let referred = word.strip_prefix('&');
        let name = referred.unwrap_or(word);
        match (vocabulary::find(name), referred) {
            (Some(_), None) => vec![self.library(name)],
            (Some(word), Some(_)) => vec![Op::ReferToLibrary(word)],
            _ if !vocabulary::CONTEXTUAL.contains(&name) => {
                if is_certain && !self.place.in_try {
                    self.report(item.span, unknown_word(word, item.span));
                }
                vec![Op::Invalid(item.word.clone())]
            }
            (None, None) => self.contextual(name, item, is_certain),
            (None, Some(_)) => {
                let id = self.new_function(name);
                vec![Op::Closure(self.callable(id, |this| Block {
                    scope: None,
                    ops: this.contextual(name, item, is_certain),
                }))]
            }
        }
    }

    fn library(&mut self, name: &str) -> Op {
        self.library_words += 1;
        Op::Library(vocabulary::find(name).expect("a word of the library"))
    }

    fn contextual(&mut self, name: &str, item: &Item, is_certain: bool) -> Vec<Op> {
        let Kind::Word { previous, files } = &item.kind else {
            unreachable!("keywords are resolved elsewhere");
        };
        // What stands before `&w` is no operand of `w`.
        let previous = if name == &*item.word { previous } else { &None };
        let literal = self.survey.literal(previous);
        vec![match name {
            "inc" => return self.step(previous, "++", item, is_certain),
            "dec" => return self.step(previous, "--", item, is_certain),
            "getfile" => Op::FilePath(self.sources.file(item.span.file).name.clone()),
            "call" => {
                self.expose(literal);
                Op::CallByName
            }
            "deffunc" => {
                let scope = self.place.scope;
                if let Some(binding) = literal.and_then(|name| self.scopes.find(scope, name)) {
                    self.scopes.bind(binding.slot, Bound::Maybe);
                    self.scopes.expose(scope, literal);
                }
                Op::Deffunc
            }
            _ => Op::ChooseFile(
                (files.iter())
                    .map(|(path, included)| {
                        if previous.as_ref().is_some_and(|word| word.starts_with('"')) {
                            self.check_path(path, included, item.span);
                        }
                        (path.clone(), self.include(included, name == "include"))
                    })
                    .collect(),
            ),
        }]
    }

    /// Lets `name`, or else any name, be looked up from here while the program runs.
    fn expose(&mut self, name: Option<&str>) {
        let name = name.filter(|&name| name != "call");
        let mut next = Some(self.place.scope);
        while let Some(scope) = next {
            self.scopes.expose(scope, name);
            self.scopes.expose(
                scope,
                name.map(|name| name.strip_prefix('&').unwrap_or(name)),
            );
            next = self.scopes.parent(scope);
        }
    }

    /// `w inc` is `w pop w ++ =w`, where nothing after the first word can be a method.
    fn step(
        &mut self,
        previous: &Option<Name>,
        change: &str,
        item: &Item,
        is_certain: bool,
    ) -> Vec<Op> {
        let variable = previous.as_ref().map(|reader| {
            let writer: Name = format!("={reader}").into();
            [
                (self.candidates(reader), reader.clone()),
                (self.candidates(&writer), writer),
            ]
        });
        let Some(variable) = variable.filter(|[_, (writers, _)]| !writers.is_empty()) else {
            let message = format!(
                "`{}` must come right after the name of a variable",
                item.word
            );
            if is_certain {
                self.report(item.span, Diagnostic::error(item.span, &message));
            }
            return vec![Op::Raise("Java", message)];
        };
        let [read, write] =
            variable.map(|(candidates, word)| candidates.choose(None, || vec![Op::Invalid(word)]));
        let steps = [
            vec![self.library("pop")],
            read,
            vec![self.library(change)],
            write,
        ];
        steps.into_iter().flatten().collect()
    }

    fn check_path(&mut self, path: &str, included: &Included, span: Span) {
        let diagnostic = match included {
            Included::UnknownLibrary => {
                Diagnostic::error(span, format!("the library `{path}` is not available"))
                    .help(format!("compiled programs have {}", libraries::NAMES))
            }
            Included::Unavailable(reason) if !self.place.in_try => {
                Diagnostic::warning(span, format!("this raises the error `IO`: {reason}"))
            }
            _ => return,
        };
        self.report(span, diagnostic);
    }

    fn include(&mut self, included: &Included, once: bool) -> Vec<Op> {
        match included {
            Included::File { name, top_level } => {
                let block = self.in_same_frame(top_level);
                vec![if once {
                    Op::Include(name.clone(), block)
                } else {
                    Op::Inline(block)
                }]
            }
            Included::Unavailable(reason) => vec![Op::Raise("IO", reason.clone())],
            Included::Already | Included::UnknownLibrary => Vec::new(),
        }
    }
}

fn unknown_word(word: &str, span: Span) -> Diagnostic {
    let shown = word.replace(char::is_control, " ");
    let warning = Diagnostic::warning(span, format!("nothing defines the word `{shown:.40}` here"));
    match word
        .chars()
        .find(|&c| !c.is_ascii() && characters::lookalike(c).is_some())
    {
        Some(pasted) => warning.help(format!("it contains a {}", characters::describe(pasted))),
        None if word.len() > 1 && word.contains(['{', '}', '[', ']', ';']) => {
            warning.help("braces, brackets and `;` need spaces around them")
        }
        None => warning.help("running it raises the error `InvalidWord`"),
    }
}
