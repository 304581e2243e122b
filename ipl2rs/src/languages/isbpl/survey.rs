//! What a whole program mentions. It pays for a reflective feature only if it can use it.

use ipl_rt::internal::facts::isbpl_vocabulary::{self as vocabulary, Effect};
use rustc_hash::FxHashSet;

use super::syntax::{Item, Kind, Name};

#[derive(Default)]
pub struct Survey {
    words: FxHashSet<Name>,
    variables: FxHashSet<Name>,
    functions: FxHashSet<Name>,
    methods: FxHashSet<Name>,
    computes_functions: bool,
    computes_methods: bool,
    /// Words that must just push a value for the name of some method to be what it seems.
    assumed_plain: Vec<Name>,
    /// Whether any code can see the stack after an error.
    pub handles_errors: bool,
    /// Whether the program can look at its running frames.
    pub tracks_frames: bool,
    /// Whether it can look up names in any of them.
    pub exposes_frames: bool,
    pub notes_words: bool,
}

impl Survey {
    pub fn of(top_level: &[Item]) -> Survey {
        let mut survey = Survey::default();
        vocabulary::METHODS
            .into_iter()
            .for_each(|name| survey.add_method(name));
        survey.add_block(top_level);
        survey.computes_functions |= survey.refers_to("deffunc");
        survey.computes_methods |= survey.refers_to("defmethod")
            || survey.refers_to("deffield")
            || !survey
                .assumed_plain
                .iter()
                .all(|word| survey.only_pushes(word));
        survey.exposes_frames = survey.mentions("_layer_call");
        survey.tracks_frames = survey.exposes_frames || survey.mentions("stacktrace");
        survey.notes_words = survey.mentions("_last_word");
        survey
    }

    /// Whether `word` must be tried as a method first.
    pub fn may_be_method(&self, word: &str) -> bool {
        self.methods.contains(word) || (self.computes_methods && !word.starts_with('"'))
    }

    /// Whether the program may give `word` a meaning of its own.
    pub fn defines(&self, word: &str) -> bool {
        self.variables.contains(word)
            || self.functions.contains(word)
            || self.methods.contains(word)
            || (self.computes_functions && !word.starts_with('"'))
    }

    /// The text that the word `previous` evidently pushes.
    pub fn literal<'a>(&self, previous: &'a Option<Name>) -> Option<&'a str> {
        previous
            .as_ref()
            .filter(|word| !self.defines(word))?
            .strip_prefix('"')
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.words.contains(word) || self.refers_to(word)
    }

    /// Whether `word` may be taken as a callable, or called by its name.
    pub fn refers_to(&self, word: &str) -> bool {
        (["&", "\"", "\"&"].iter()).any(|prefix| self.words.contains(&*format!("{prefix}{word}")))
    }

    fn only_pushes(&self, word: &str) -> bool {
        let is_constant = |word: &vocabulary::Word| matches!(word.effect, Effect::Constant(_));
        let may_run_code =
            self.computes_functions || self.functions.contains(word) || self.methods.contains(word);
        let has_effect = word.starts_with('=') || vocabulary::CONTEXTUAL.contains(&word);
        !may_run_code && !has_effect && vocabulary::find(word).is_none_or(is_constant)
    }

    fn add_block(&mut self, items: &[Item]) {
        for (index, item) in items.iter().enumerate() {
            match &item.kind {
                Kind::Word { previous, .. } => self.add_word(&item.word, previous, &items[..index]),
                Kind::Def(name) | Kind::With(name) => {
                    self.variables
                        .extend([name.clone(), format!("={name}").into()]);
                }
                Kind::Func(name, _) => drop(self.functions.insert(name.clone())),
                Kind::Try(..) | Kind::Do(..) => self.handles_errors = true,
                Kind::Construct(construct) => {
                    construct
                        .fields
                        .iter()
                        .for_each(|name| self.add_field(name));
                    construct
                        .methods
                        .iter()
                        .for_each(|(name, _)| self.add_method(name));
                }
                _ => {}
            }
            item.kind
                .blocks()
                .into_iter()
                .for_each(|block| self.add_block(block));
        }
    }

    fn add_word(&mut self, word: &Name, previous: &Option<Name>, before: &[Item]) {
        self.words.insert(word.clone());
        match &**word {
            "deffunc" => match previous.as_ref().and_then(|name| name.strip_prefix('"')) {
                Some(name) => drop(self.functions.insert(name.into())),
                None => self.computes_functions = true,
            },
            "defmethod" => self
                .name_in::<3>(before)
                .into_iter()
                .for_each(|name| self.add_method(name)),
            "deffield" => self
                .name_in::<2>(before)
                .into_iter()
                .for_each(|name| self.add_field(name)),
            _ => {}
        }
    }

    /// The literal that is the first of the `COUNT` operands at the end of `before`.
    fn name_in<'a, const COUNT: usize>(&mut self, before: &'a [Item]) -> Option<&'a str> {
        let operands = before.last_chunk::<COUNT>().filter(|operands| {
            (operands.iter()).all(|item| matches!(item.kind, Kind::Word { .. } | Kind::Lambda(_)))
        });
        self.assumed_plain
            .extend(operands.into_iter().flatten().map(|item| item.word.clone()));
        let name = operands.and_then(|operands| operands[0].word.strip_prefix('"'));
        self.computes_methods |= name.is_none();
        name
    }

    fn add_method(&mut self, name: &str) {
        self.methods
            .extend([name.into(), format!("&{name}").into()]);
    }

    fn add_field(&mut self, name: &str) {
        self.add_method(name);
        self.add_method(&format!("={name}"));
    }
}
