//! Keeps the model of each program for as long as it is true enough.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use serde_json::{Value, json};

use super::positions;
use super::program::{OpenProgram, file_id};
use super::workspace::Workspace;
use crate::languages::ipl::editing::Model;
use crate::languages::ipl::format::split_script_line;
use crate::text::sources::{FileId, Span};

/// A model, and what it was made of.
pub struct Analysed {
    pub model: Model,
    pub entry: PathBuf,
    pub paths: Vec<PathBuf>,
    workspace: Workspace,
}

/// A place in the text of a model.
pub struct Cursor {
    pub analysed: Rc<Analysed>,
    pub file: FileId,
    pub offset: usize,
}

/// By their entry files.
#[derive(Default)]
pub struct Models(BTreeMap<PathBuf, Rc<Analysed>>);

impl Analysed {
    pub fn range(&self, span: Span) -> Value {
        positions::range(&self.model.sources, span)
    }

    pub fn uri(&self, file: FileId) -> String {
        self.workspace.uri(&self.paths[file.0 as usize])
    }

    pub fn location(&self, span: Span) -> Value {
        json!({"uri": self.uri(span.file), "range": self.range(span)})
    }
}

impl Models {
    /// Brings those of all open documents up to date, and forgets the others.
    pub fn prepare(&mut self, workspace: &Workspace) -> Vec<Rc<Analysed>> {
        let paths = workspace.documents.keys();
        let current = paths.filter_map(|path| self.current(workspace, path));
        self.0 = current.map(|it| (it.entry.clone(), it)).collect();
        self.0.values().cloned().collect()
    }

    /// `None` for a language other than IPL.
    fn current(&mut self, workspace: &Workspace, path: &Path) -> Option<Rc<Analysed>> {
        let entry = workspace.entry_of(path);
        if let Some(known) = self.0.get(&entry)
            && workspace.edited_since(&known.workspace, &known.paths) == Some(Vec::new())
        {
            return Some(known.clone());
        }
        let program = OpenProgram::new(workspace, &entry);
        let model = Model::of(&program.entry, program.ipl_dialect()?, &program)?;
        let analysed = Rc::new(Analysed {
            paths: program.paths(&model.sources),
            model,
            entry: entry.clone(),
            workspace: workspace.clone(),
        });
        self.0.insert(entry, analysed.clone());
        Some(analysed)
    }

    /// `offset` is in the document's text.
    pub fn cursor(&mut self, workspace: &Workspace, path: &Path, offset: usize) -> Option<Cursor> {
        let analysed = self.current(workspace, path)?;
        let skipped = split_script_line(&workspace.documents[path].text).0.len();
        Some(Cursor {
            file: file_id(&analysed.paths, path)?,
            offset: offset.checked_sub(skipped)?,
            analysed,
        })
    }

    /// The same, but in an older model if only the statement at the cursor has changed since.
    pub fn cursor_while_typing(
        &mut self,
        workspace: &Workspace,
        path: &Path,
        offset: usize,
    ) -> Option<Cursor> {
        (self.older(workspace, path, offset)).or_else(|| self.cursor(workspace, path, offset))
    }

    fn older(&self, workspace: &Workspace, path: &Path, offset: usize) -> Option<Cursor> {
        let analysed = self.0.get(&workspace.entry_of(path))?.clone();
        if workspace.edited_since(&analysed.workspace, &analysed.paths)? != [path] {
            return None;
        }
        const ENDS: [char; 3] = [';', '{', '}'];
        let (now, then) = (
            &workspace.documents[path].text,
            &analysed.workspace.documents[path].text,
        );
        let start = now[..offset].rfind(ENDS).map_or(0, |end| end + 1);
        let after = now[offset..]
            .find(ENDS)
            .map_or("", |end| &now[offset + end..]);
        let between = then.strip_prefix(&now[..start])?.strip_suffix(after)?;
        let offset = (start + between.len().min(offset - start))
            .checked_sub(split_script_line(then).0.len())?;
        let file = file_id(&analysed.paths, path).filter(|_| !between.contains(ENDS))?;
        Some(Cursor {
            analysed,
            file,
            offset,
        })
    }
}
