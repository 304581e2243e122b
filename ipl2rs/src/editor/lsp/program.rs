//! A program's files as the editor has them, and the program that a file belongs to.

use std::fs;
use std::path::{Path, PathBuf};

use ipl_rt::internal::facts::decode;

use super::workspace::Workspace;
use crate::languages::ipl::editing;
use crate::pipeline::{Translation, translate};
use crate::project::Project;
use crate::text::loader::{LoadError, Loaded, Loader};
use crate::text::sources::{FileId, Sources};
use crate::unit::{Dialect, Options};

/// How many folders above its own a file's entry file may be.
const MOST_LEVELS: usize = 3;
/// Of the files beside it that mention a file's name, this many are read as programs.
const MOST_CANDIDATES: usize = 16;

/// Reads open documents, and the disk for the rest.
pub struct OpenProgram<'a> {
    workspace: &'a Workspace,
    folder: PathBuf,
    pub entry: String,
    /// `None` if not even its folder has been saved.
    project: Option<Project>,
}

impl<'a> OpenProgram<'a> {
    pub fn new(workspace: &'a Workspace, entry: &Path) -> OpenProgram<'a> {
        let folder = entry.parent().unwrap_or(entry);
        let name = entry.file_name().unwrap_or_default().to_string_lossy();
        let unsaved = |_| Project::of_text(folder, &name, "", name.to_string());
        OpenProgram {
            workspace,
            folder: folder.to_owned(),
            project: Project::open(entry).or_else(unsaved).ok(),
            entry: name.into_owned(),
        }
    }

    pub fn dialect(&self) -> Option<Dialect> {
        let text = decode(&self.read(&self.entry).ok()?.bytes);
        self.workspace
            .dialect(&self.folder.join(&self.entry), &text)
    }

    /// The same, if it is one of IPL's two.
    pub fn ipl_dialect(&self) -> Option<Dialect> {
        match self.dialect()? {
            dialect @ (Dialect::Ipl | Dialect::SimpleJ) => Some(dialect),
            // Until its first semicolon, a new `.ipl` file passes for tab IPL.
            Dialect::TabIpl => {
                let text = decode(&self.read(&self.entry).ok()?.bytes);
                (!text.trim().contains('\n')).then_some(Dialect::Ipl)
            }
            _ => None,
        }
    }

    /// What `check` does.
    pub fn check(self) -> Translation {
        let mut options = Options {
            dialect: self.dialect(),
            hints: true,
            bundle_folder: Some(String::new()),
            ..Options::default()
        };
        if let Some(project) = &self.project {
            options = project.complete(&options);
        }
        translate(&self.entry, &options, &self)
    }

    /// Those of `sources`, in the order of their [`FileId`]s.
    pub fn paths(&self, sources: &Sources) -> Vec<PathBuf> {
        paths(&self.folder, sources)
    }

    fn includes(self, path: &Path) -> bool {
        let folder = self.folder.clone();
        let sources = match self.ipl_dialect() {
            Some(dialect) => editing::files_of(&self.entry, dialect, &self),
            None => self.check().sources,
        };
        file_id(&paths(&folder, &sources), path).is_some()
    }
}

pub fn paths(folder: &Path, sources: &Sources) -> Vec<PathBuf> {
    sources
        .files()
        .iter()
        .map(|file| folder.join(&file.name))
        .collect()
}

pub fn file_id(paths: &[PathBuf], path: &Path) -> Option<FileId> {
    Some(FileId(paths.iter().position(|it| it == path)? as u32))
}

impl Loader for OpenProgram<'_> {
    fn read(&self, name: &str) -> Result<Loaded, LoadError> {
        let open = |name: &str| {
            let document = self.workspace.documents.get(&self.folder.join(name))?;
            // The mark settles the encoding.
            let bytes = ["\u{feff}", &document.text].concat().into_bytes();
            let name = name.to_owned();
            Some(Loaded { name, bytes })
        };
        let saved =
            (self.project.as_ref()).map_or(Err(LoadError::Missing), |it| it.folder.read(name));
        match saved {
            Ok(saved) => Ok(open(&saved.name).unwrap_or(saved)),
            Err(LoadError::Missing) => {
                open(name.trim_start_matches("./")).ok_or(LoadError::Missing)
            }
            Err(refusal) => Err(refusal),
        }
    }

    fn list(&self) -> Vec<String> {
        (self.project.as_ref()).map_or(Vec::new(), |project| project.folder.list())
    }
}

/// The outermost file that sources `path`, or else `path` itself. A `main` file comes first.
pub fn find_entry(workspace: &Workspace, path: &Path) -> PathBuf {
    let mut chain = vec![path.to_owned()];
    while let Some(last) = chain.last().filter(|it| !is_main(it)) {
        let includes = |entry: &PathBuf| {
            !chain.contains(entry) && OpenProgram::new(workspace, entry).includes(path)
        };
        match candidates(workspace, last).into_iter().find(includes) {
            Some(entry) => chain.push(entry),
            None => break,
        }
    }
    chain.pop().unwrap_or_default()
}

fn is_main(path: &Path) -> bool {
    path.file_stem()
        .is_some_and(|stem| stem.eq_ignore_ascii_case("main"))
}

fn candidates(workspace: &Workspace, path: &Path) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> = Vec::new();
    for folder in path.ancestors().skip(1).take(MOST_LEVELS + 1) {
        let saved = fs::read_dir(folder).into_iter().flatten().flatten();
        let saved = saved
            .map(|entry| entry.path())
            .filter(|it| Dialect::detect(&it.to_string_lossy(), "").is_some() && it.is_file());
        let open = workspace
            .documents
            .keys()
            .filter(|it| it.parent() == Some(folder));
        let mut here: Vec<PathBuf> = saved.chain(open.cloned()).collect();
        here.sort();
        here.dedup();
        files.append(&mut here);
    }
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let names_it = |file: &PathBuf| {
        let text = match workspace.documents.get(file) {
            Some(document) => document.text.to_string(),
            None => decode(&fs::read(file).unwrap_or_default()),
        };
        file != path && text.to_lowercase().contains(&name)
    };
    let (mut mains, others): (Vec<PathBuf>, Vec<PathBuf>) =
        files.into_iter().partition(|it| is_main(it));
    mains.extend(others.into_iter().filter(names_it).take(MOST_CANDIDATES));
    mains
}
