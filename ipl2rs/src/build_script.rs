//! Translation from a Cargo build script.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs, process};

use quote::quote;

use crate::pipeline::Program;
use crate::project::Project;
use crate::unit::{Dialect, Options, Target};

/// Translates a program into `OUT_DIR`, from a `build.rs`.
///
/// ```no_run
/// ipl2rs::Build::new("snake").embed("levels/*.tmap").write("snake.rs");
/// ```
///
/// The file defines `pub fn main() -> ExitCode`, so all that `src/main.rs` needs is
/// `include!(concat!(env!("OUT_DIR"), "/snake.rs"));`. The crate must depend on `ipl-rt`.
#[derive(Clone, Debug)]
#[must_use = "nothing is translated until `write` is called"]
pub struct Build {
    path: PathBuf,
    globs: Vec<String>,
    options: Options,
    deny_warnings: bool,
}

impl Build {
    /// The program at `path`: a source file, or a folder with `main.ipl` or `main.sj`.
    pub fn new(path: impl Into<PathBuf>) -> Build {
        Build {
            path: path.into(),
            globs: Vec::new(),
            options: Options::default(),
            deny_warnings: false,
        }
    }

    /// Also carries the files that match `glob`, for names that the program computes. It is
    /// relative to the program's folder.
    pub fn embed(mut self, glob: impl Into<String>) -> Build {
        self.globs.push(glob.into());
        self
    }

    /// Names the language, if the file's extension does not tell it.
    pub fn dialect(mut self, dialect: Dialect) -> Build {
        self.options.dialect = Some(dialect);
        self
    }

    /// Defines `pub fn run` in place of `main`. It leaves the process's arguments alone, and
    /// gives the program's value or its error to the caller.
    pub fn library(mut self) -> Build {
        self.options.target = Target::Embedded;
        self
    }

    /// Fails the build if the program has any warning.
    pub fn deny_warnings(mut self) -> Build {
        self.deny_warnings = true;
        self
    }

    /// Writes the file `name` in `OUT_DIR`, and has Cargo run the script again when one of the
    /// program's files changes.
    ///
    /// If the program has errors, this shows them and ends the script with a failure.
    pub fn write(self, name: &str) {
        if let Err(message) = self.try_write(name) {
            let _ = writeln!(io::stderr(), "error: {message}");
            process::exit(1);
        }
    }

    fn try_write(mut self, name: &str) -> Result<(), String> {
        let out_dir = env::var_os("OUT_DIR").map(PathBuf::from);
        let out_dir = out_dir.ok_or("OUT_DIR is not set: ipl2rs::Build is for a build.rs")?;
        let file = out_dir.join(name);
        let own_name = file.file_name().unwrap_or_default().to_string_lossy();
        self.options.bundle_folder = Some(format!("{own_name}.bundle"));

        let project = Project::open_with(&self.path, &self.globs)?;
        let translation = project.translate(&self.options);
        rerun_if_changed(&project.folder.consulted(), &out_dir);
        let report = (project.painter(&translation, false)).draw_all(&translation.diagnostics);
        let program = (project.accept(translation, self.deny_warnings))
            .inspect_err(|_| drop(io::stderr().write_all(report.as_bytes())))?;
        for line in report.trim_end().lines() {
            println!("cargo::warning={line}");
        }
        require_features(&project.name, &program)?;
        save(program, &file).map_err(|error| format!("cannot write {}: {error}", file.display()))
    }
}

fn rerun_if_changed(paths: &[PathBuf], out_dir: &Path) {
    let out_dir = out_dir.canonicalize().unwrap_or(out_dir.to_owned());
    // Cargo watches a folder with all that is in it. A name that cannot be said on one line is
    // covered that way, but a folder around the build's own output would never be up to date.
    let sayable = |path: &Path| path.to_str().is_some_and(|text| !text.contains('\n'));
    for path in paths {
        let watched = path.ancestors().find(|path| sayable(path));
        if let Some(watched) = watched.filter(|path| !out_dir.starts_with(path)) {
            println!("cargo::rerun-if-changed={}", watched.display());
        }
    }
}

/// Without this, a missing feature would show as rustc's errors about generated code.
fn require_features(name: &str, program: &Program) -> Result<(), String> {
    // The build script of ipl-rt tells this to the crates that depend on it.
    let Ok(enabled) = env::var("DEP_IPL_RT_FEATURES") else {
        return Ok(());
    };
    let is_missing = |feature: &&&str| !enabled.split(',').any(|other| other == **feature);
    match program.features.iter().find(is_missing) {
        Some(feature) => Err(format!(
            "{name} needs a feature of ipl-rt: add `features = [\"{feature}\"]` to it under \
             [dependencies] in Cargo.toml"
        )),
        None => Ok(()),
    }
}

fn save(mut program: Program, file: &Path) -> io::Result<()> {
    // The module keeps the program's names from those of the file that includes it.
    let items = program.tokens;
    program.tokens = quote! {
        pub use self::ipl_program::*;

        mod ipl_program { #items }
    };
    let text = program.to_text().map_err(io::Error::other)?;
    let bundle =
        (program.files.into_iter()).map(|(name, bytes)| (file.with_file_name(name), bytes));
    for (path, content) in bundle.chain([(file.to_owned(), text.into_bytes())]) {
        fs::create_dir_all(path.with_file_name(""))?;
        fs::write(path, content)?;
    }
    Ok(())
}
