//! Loads a program, with each file that it may include copied to the place that does.
//!
//! A file runs in the frame of its `include`, so its names mean something else at each place.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::libraries::{self, COSTLY_FUNCTION};
use super::syntax::{self, Block, Included, Item, Kind};
use crate::languages::common::cursor::DEEPEST_NESTING;
use crate::text::diagnostic::Diagnostic;
use crate::text::loader::LoadError;
use crate::text::sources::{FileId, Span};
use crate::unit::Unit;

/// Counted after copying, which can multiply them.
const MOST_WORDS: usize = 500_000;

pub fn load(unit: &mut Unit, entry: FileId) -> Option<Block> {
    let mut loader = Includes {
        unit,
        found: FxHashMap::default(),
        parsed: FxHashMap::default(),
        named: BTreeSet::new(),
        computes_paths: false,
        needs_costly_function: false,
        running: Vec::new(),
        done: Vec::new(),
        words: 0,
        depth: 0,
    };
    // A computed path may be any that the program names, and each new file may name more.
    loop {
        let (known, was_needed) = (loader.named.len(), loader.needs_costly_function);
        (loader.words, loader.done) = (0, Vec::new());
        let top_level = loader.file(entry, true)?;
        let has_all_files = !loader.computes_paths || loader.named.len() == known;
        if has_all_files && loader.needs_costly_function == was_needed {
            return Some(top_level);
        }
    }
}

struct Includes<'a, 'u> {
    unit: &'a mut Unit<'u>,
    found: FxHashMap<String, Result<FileId, LoadError>>,
    parsed: FxHashMap<FileId, Block>,
    /// The string literals that look like the paths of source files.
    named: BTreeSet<String>,
    computes_paths: bool,
    needs_costly_function: bool,
    /// The files around the current place, and whether each is run only once.
    running: Vec<(FileId, bool)>,
    /// Files that have certainly been included by the time the current place is reached.
    done: Vec<FileId>,
    words: usize,
    depth: usize,
}

impl Includes<'_, '_> {
    /// Leaves in `done` the files that this one includes before it does anything else.
    fn file(&mut self, file: FileId, once: bool) -> Option<Block> {
        if !self.parsed.contains_key(&file) {
            let parsed = syntax::parse(file, &self.unit.sources.file(file).text);
            let block = parsed
                .map_err(|errors| self.unit.diagnostics.extend(errors))
                .ok()?;
            self.parsed.insert(file, block);
        }
        let mut top_level = self.parsed[&file].clone();
        if libraries::text(&self.unit.sources.file(file).name).is_some()
            && !self.needs_costly_function
        {
            top_level.retain(
                |item| !matches!(&item.kind, Kind::Func(name, _) if &**name == COSTLY_FUNCTION),
            );
        }
        let is_opening =
            |item: &&Item| item.word.starts_with('"') || matches!(&*item.word, "#" | "include");
        let opening = top_level.iter().take_while(is_opening).count();
        self.running.push((file, once));
        self.items(&mut top_level[..opening])?;
        self.block(&mut top_level[opening..])?;
        self.running.pop();
        Some(top_level)
    }

    fn block(&mut self, items: &mut [Item]) -> Option<()> {
        let done = self.done.len();
        self.items(items)?;
        self.done.truncate(done);
        Some(())
    }

    fn items(&mut self, items: &mut [Item]) -> Option<()> {
        self.depth += 1;
        for Item { word, span, kind } in items {
            self.count(*span)?;
            let Kind::Word { previous, files } = kind else {
                kind.blocks_mut()
                    .into_iter()
                    .try_for_each(|block| self.block(block))?;
                continue;
            };
            self.needs_costly_function |= word.trim_start_matches(['"', '&']) == COSTLY_FUNCTION;
            let literal = previous
                .as_ref()
                .and_then(|previous| previous.strip_prefix('"'));
            match (&**word, literal) {
                ("include" | "reload", Some(path)) => {
                    files.push((path.into(), self.include(path, &**word == "include")?));
                }
                ("include" | "&include", _) => *files = self.candidates(true)?,
                ("reload" | "&reload", _) => *files = self.candidates(false)?,
                (word, _) if word.to_ascii_lowercase().ends_with(".isbpl") => {
                    self.named.extend(word.strip_prefix('"').map(String::from));
                }
                _ => {}
            }
        }
        self.depth -= 1;
        Some(())
    }

    fn count(&mut self, span: Span) -> Option<()> {
        self.words += 1;
        let message = if self.words > MOST_WORDS {
            format!(
                "the program is too long: with what it includes, the limit is {MOST_WORDS} words"
            )
        } else if self.depth > DEEPEST_NESTING + 1 {
            format!(
                "blocks and files are nested too deeply here: the limit is {DEEPEST_NESTING} levels"
            )
        } else {
            return Some(());
        };
        self.unit.diagnostics.push(Diagnostic::error(span, message));
        None
    }

    fn candidates(&mut self, once: bool) -> Option<Vec<(String, Included)>> {
        self.computes_paths = true;
        let mut files = Vec::new();
        for path in self.named.clone() {
            self.words += 1;
            let done = self.done.len();
            match self.include(&path, once)? {
                Included::UnknownLibrary => {}
                included => files.push((path, included)),
            }
            self.done.truncate(done);
        }
        Some(files)
    }

    fn include(&mut self, path: &str, once: bool) -> Option<Included> {
        let found = match libraries::text(path) {
            Some(text) => Ok(self.library(path, text)),
            None if path == "#std.isbpl" => return Some(Included::Already),
            None if path.starts_with('#') => return Some(Included::UnknownLibrary),
            None => self.find(path),
        };
        let file = match found {
            Ok(file) => file,
            Err(LoadError::Missing) => {
                return Some(Included::Unavailable(format!("Couldn't find file {path}")));
            }
            Err(LoadError::Refused(reason)) => return Some(Included::Unavailable(reason)),
        };
        if once && (self.done.contains(&file) || self.running.contains(&(file, true))) {
            return Some(Included::Already);
        }
        if !once && self.running.iter().any(|&(running, _)| running == file) {
            let reason = format!("{path} cannot reload itself in a compiled program");
            return Some(Included::Unavailable(reason));
        }
        let top_level = self.file(file, once)?;
        self.done.extend(once.then_some(file));
        Some(Included::File {
            name: self.unit.sources.file(file).name.clone(),
            top_level,
        })
    }

    fn library(&mut self, name: &str, text: &str) -> FileId {
        let sources = &mut self.unit.sources;
        (sources.find(name)).unwrap_or_else(|| sources.add(name.into(), text.into()))
    }

    /// Tries the folder of each running file, the outermost first.
    fn find(&mut self, path: &str) -> Result<FileId, LoadError> {
        let mut failure = LoadError::Missing;
        for &(file, _) in &self.running {
            let name = match self.unit.sources.file(file).name.rsplit_once('/') {
                Some((folder, _)) if !path.starts_with('/') => format!("{folder}/{path}"),
                _ => path.to_owned(),
            };
            match self
                .found
                .entry(name)
                .or_insert_with_key(|name| self.unit.load_source(name))
            {
                Ok(file) => return Ok(*file),
                Err(error) => failure = error.clone(),
            }
        }
        Err(failure)
    }
}
