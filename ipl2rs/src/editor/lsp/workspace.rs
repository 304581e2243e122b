//! The documents that are open in the editor. A copy is cheap, and never changes with the original.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use serde_json::Value;

use super::program::find_entry;
use super::{Refusal, positions, uri};
use crate::unit::Dialect;

#[derive(Clone)]
pub struct Document {
    pub uri: String,
    pub version: Value,
    /// Lines end in `\n`. A byte order mark is a space, so that columns stay as they are.
    pub text: Arc<str>,
    pub line_end: &'static str,
    pub has_mark: bool,
    /// The language that the editor named, for a file whose extension says nothing.
    language: Option<Dialect>,
}

#[derive(Clone, Default)]
pub struct Workspace {
    pub documents: BTreeMap<PathBuf, Document>,
    /// Goes up whenever files may have changed on the disk.
    pub disk_revision: u64,
    /// The entry file of each file's program, as far as that has been asked.
    entries: Arc<Mutex<BTreeMap<PathBuf, PathBuf>>>,
}

/// A document that is no file gets a folder of its own, which does not exist.
pub fn path_of(document: &Value) -> Result<PathBuf, Refusal> {
    let uri = document["uri"]
        .as_str()
        .ok_or_else(|| Refusal::lacking("uri"))?;
    Ok(uri::to_path(uri).unwrap_or_else(|| {
        let name = uri.replace(['/', '\\', ':'], "-");
        Path::new("\0").join(&name).join(name)
    }))
}

fn with_plain_line_ends(text: &Value) -> Result<String, Refusal> {
    let text = text.as_str().ok_or_else(|| Refusal::lacking("text"))?;
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

impl Document {
    fn replace_all(&mut self, text: &Value) -> Result<(), Refusal> {
        let mut plain = with_plain_line_ends(text)?;
        self.has_mark = plain.starts_with('\u{feff}');
        if self.has_mark {
            plain.replace_range(..'\u{feff}'.len_utf8(), " ");
        }
        let has = |end: &&str| text.as_str().is_some_and(|text| text.contains(end));
        self.line_end = ["\r\n", "\r"].into_iter().find(has).unwrap_or("\n");
        self.text = plain.into();
        Ok(())
    }

    fn change(&mut self, change: &Value) -> Result<(), Refusal> {
        let range = &change["range"];
        if range.is_null() {
            return self.replace_all(&change["text"]);
        }
        let start = positions::offset(&self.text, &range["start"])?;
        let end = positions::offset(&self.text, &range["end"])?.max(start);
        let new = with_plain_line_ends(&change["text"])?;
        self.text = [&self.text[..start], &new, &self.text[end..]]
            .concat()
            .into();
        Ok(())
    }

    /// What decides which files belong together.
    fn source_lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines().filter(|line| line.contains("source"))
    }
}

impl Workspace {
    pub fn open(&mut self, item: &Value) -> Result<(), Refusal> {
        let mut document = Document {
            uri: item["uri"].as_str().unwrap_or_default().to_owned(),
            version: item["version"].clone(),
            text: "".into(),
            line_end: "\n",
            has_mark: false,
            language: item["languageId"]
                .as_str()
                .and_then(|it| Dialect::named(it).ok()),
        };
        document.replace_all(&item["text"])?;
        self.documents.insert(path_of(item)?, document);
        self.forget_disk();
        Ok(())
    }

    /// Takes all the changes, or none.
    pub fn change(&mut self, parameters: &Value) -> Result<(), Refusal> {
        let (path, before) = self.document(parameters)?;
        let mut after = before.clone();
        let changes = parameters["contentChanges"].as_array();
        for change in changes.ok_or_else(|| Refusal::lacking("contentChanges"))? {
            after.change(change)?;
        }
        after.version = parameters["textDocument"]["version"].clone();
        if !before.source_lines().eq(after.source_lines()) {
            self.forget_disk();
        }
        self.documents.insert(path, after);
        Ok(())
    }

    pub fn close(&mut self, parameters: &Value) -> Result<(), Refusal> {
        self.documents
            .remove(&path_of(&parameters["textDocument"])?);
        self.forget_disk();
        Ok(())
    }

    pub fn forget_disk(&mut self) {
        self.disk_revision += 1;
        self.entries = Arc::default();
    }

    /// The one that a request is about.
    pub fn document(&self, parameters: &Value) -> Result<(PathBuf, &Document), Refusal> {
        let path = path_of(&parameters["textDocument"])?;
        match self.documents.get(&path) {
            Some(document) => Ok((path, document)),
            None => Err(Refusal(
                Refusal::PARAMETERS,
                "that document is not open".into(),
            )),
        }
    }

    pub fn uri(&self, path: &Path) -> String {
        (self.documents.get(path)).map_or_else(|| uri::from_path(path), |it| it.uri.clone())
    }

    /// The language of a file that has this text.
    pub fn dialect(&self, path: &Path, text: &str) -> Option<Dialect> {
        let named = || self.documents.get(path)?.language;
        Dialect::detect(&path.file_name()?.to_string_lossy(), text).or_else(named)
    }

    /// The entry file of the program that `path` belongs to.
    pub fn entry_of(&self, path: &Path) -> PathBuf {
        let entries = || self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        let known = entries().get(path).cloned();
        known.unwrap_or_else(|| {
            let entry = find_entry(self, path);
            entries().insert(path.to_owned(), entry.clone());
            entry
        })
    }

    /// The open files among `paths` whose text is not what it was in `earlier`. `None` if anything
    /// else may have changed.
    pub fn edited_since<'a>(
        &self,
        earlier: &Workspace,
        paths: &'a [PathBuf],
    ) -> Option<Vec<&'a PathBuf>> {
        let is_edited = |path: &&PathBuf| {
            let [now, then] = [self, earlier].map(|it| it.documents.get(*path).map(|it| &it.text));
            now != then
        };
        (self.disk_revision == earlier.disk_revision)
            .then(|| paths.iter().filter(is_edited).collect())
    }
}
