//! A program on disk. This is where translation meets the file system.

mod cart;
mod folder;
mod names;
pub mod settings;

use std::fs;
use std::path::{Path, PathBuf};

#[cfg(feature = "cli")]
pub use folder::EMITTED_FILES;
pub use folder::Folder;

use crate::pipeline::{Program, Translation, translate};
use crate::text::diagnostic::Severity;
use crate::text::render::Painter;
use crate::text::saving::{EDITORS_EXTENSIONS, renaming_advice};
use crate::unit::{Dialect, Options, Settings};

/// An entry file and the folder around it.
pub struct Project {
    pub folder: Folder,
    pub entry: String,
    /// The folder's name if the entry file is `main.*`, or else that file's stem.
    pub name: String,
    pub settings: Settings,
}

impl Project {
    /// Opens an entry file, a cart, or a folder that has a `main` file in one of the languages.
    pub fn open(path: &Path) -> Result<Project, String> {
        if cart::is_cart(path) {
            let (mut folder, entry) = Folder::of_cart(path)?;
            return Ok(Project {
                settings: settings::read(&mut folder)?,
                name: path
                    .file_stem()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .into_owned(),
                entry,
                folder,
            });
        }
        let file = match path.is_dir() {
            true => main_file(path)?,
            false => path.to_owned(),
        };
        let shown = file.display();
        fs::metadata(&file).map_err(|error| match error.kind() {
            std::io::ErrorKind::NotFound => match misnamed_like(&file) {
                Some(advice) => format!("there is no file {shown}, but there is {advice}"),
                None => format!("there is no file or folder {shown}"),
            },
            _ => format!("cannot read {shown}: {error}"),
        })?;
        let (Some(parent), Some(entry)) = (file.parent(), file.file_name()) else {
            return Err(format!("{shown} is not a file"));
        };
        let mut folder = Folder::open(parent, entry)?;
        let settings = settings::read(&mut folder)?;
        let stem = file.file_stem().unwrap_or(entry);
        let name = match folder.real_path().file_name() {
            Some(folder_name) if is_main(&file) => folder_name,
            _ => stem,
        };
        Ok(Project {
            name: name.to_string_lossy().into_owned(),
            entry: entry.to_string_lossy().into_owned(),
            folder,
            settings,
        })
    }

    /// The same, along with the files that match `globs`.
    pub fn open_with(path: &Path, globs: &[String]) -> Result<Project, String> {
        let mut project = Project::open(path)?;
        for glob in globs {
            project.folder.request(glob)?;
        }
        Ok(project)
    }

    /// A program called `name` whose entry file is `text`, and whose other files are in `folder`.
    pub fn of_text(
        folder: &Path,
        entry: &str,
        text: &str,
        name: String,
    ) -> Result<Project, String> {
        let mut folder = Folder::open(folder, entry.as_ref())?;
        folder.entry_text = Some(text.to_owned());
        let entry = entry.to_owned();
        Ok(Project {
            folder,
            entry,
            name,
            settings: Settings::default(),
        })
    }

    /// Translates the program with its settings. A name in `options` is also its title and save.
    pub fn translate(&self, options: &Options) -> Translation {
        translate(&self.entry, &self.complete(options), &self.folder)
    }

    /// `options`, with what the project's settings add.
    pub(crate) fn complete(&self, options: &Options) -> Options {
        let mut options = options.clone();
        options.settings = self.settings.clone();
        if options.name.is_some() {
            (options.settings.title, options.settings.save) = (None, None);
        }
        options.name.get_or_insert_with(|| self.name.clone());
        options.embed.extend(self.folder.requested().cloned());
        options
    }

    /// The translated program, or else the line that sums up its diagnostics.
    pub fn accept(&self, translation: Translation, deny_warnings: bool) -> Result<Program, String> {
        let name = &self.name;
        let diagnostics = &translation.diagnostics;
        let [errors, warnings] = [Severity::Error, Severity::Warning]
            .map(|wanted| (diagnostics.iter().filter(|one| one.severity == wanted)).count());
        match translation.program {
            None => Err(format!("{name} has {}", count(errors, "error"))),
            Some(_) if deny_warnings && warnings > 0 => {
                let warnings = count(warnings, "warning");
                Err(format!("{name} has {warnings}, and warnings are denied"))
            }
            Some(program) => Ok(program),
        }
    }

    pub fn painter<'a>(&'a self, translation: &'a Translation, colour: bool) -> Painter<'a> {
        Painter {
            sources: &translation.sources,
            folder: self.folder.path(),
            colour,
        }
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn is_main(file: &Path) -> bool {
    file.file_stem()
        .is_some_and(|stem| stem.eq_ignore_ascii_case("main"))
}

fn main_file(folder: &Path) -> Result<PathBuf, String> {
    let shown = folder.display();
    let entries = fs::read_dir(folder).map_err(|error| format!("cannot read {shown}: {error}"))?;
    let mut programs: Vec<PathBuf> = entries
        .flatten()
        .filter(|entry| Dialect::detect(&entry.file_name().to_string_lossy(), "").is_some())
        .map(|entry| entry.path())
        .filter(|path| path.is_file())
        .collect();
    programs.sort();
    let mains: Vec<&PathBuf> = programs.iter().filter(|path| is_main(path)).collect();
    match (mains.as_slice(), programs.first()) {
        ([main], _) => Ok(main.to_path_buf()),
        ([], _) if let Some(advice) = misnamed_main(folder) => Err(format!(
            "{shown} has no main.ipl or main.sj, but has {advice}"
        )),
        ([], None) => Err(format!("{shown} has no main.ipl or main.sj")),
        ([], Some(other)) => Err(format!(
            "{shown} has no main.ipl or main.sj: name the file to start from, such as {}",
            other.display()
        )),
        ([one, other, ..], _) => Err(format!(
            "there are both {} and {}: name the one to start from",
            one.display(),
            other.display()
        )),
    }
}

fn misnamed_main(folder: &Path) -> Option<String> {
    let mut names = ["main.ipl", "main.sj", "main"].into_iter();
    names.find_map(|name| misnamed_like(&folder.join(name)))
}

/// What to do about a file that an editor has saved as `wanted` and an extension of its own.
fn misnamed_like(wanted: &Path) -> Option<String> {
    let name = wanted.file_name()?.to_str()?;
    let mut saved = EDITORS_EXTENSIONS
        .iter()
        .map(|extension| format!("{name}.{extension}"));
    let saved = saved.find(|saved| wanted.with_file_name(saved).is_file())?;
    Some(format!("{saved}: {}", renaming_advice(&saved)?))
}
