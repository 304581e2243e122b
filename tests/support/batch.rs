//! Compiles many programs with few runs of rustc.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsStr;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::sync::Arc;

use ipl2rs::internal::{self, Cache, Crate, Executable, Options, Profile, Project, Target};

/// Tells a batch which of its programs to be.
const SELECTOR: &str = "IPL_BATCH_PROGRAM";

/// Keeps rustc's memory modest.
const MOST_PROGRAMS: usize = 250;

/// A compiled program.
#[derive(Clone)]
pub struct Runnable {
    batch: Arc<Executable>,
    module: String,
}

impl Runnable {
    /// Runs the program with no display. Add its arguments and environment.
    pub fn command(&self) -> Command {
        self.command_under::<&str>(&[])
    }

    /// The same, through a tool such as `["valgrind", "-q"]`.
    pub fn command_under<S: AsRef<OsStr>>(&self, tool: &[S]) -> Command {
        let mut words = (tool.iter().map(AsRef::as_ref)).chain([self.batch.path.as_os_str()]);
        let mut command = Command::new(words.next().expect("the executable at least"));
        command.args(words).env(SELECTOR, &self.module);
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }
}

/// Compiles each entry file or folder. A program that ipl2rs rejects gives its diagnostics.
///
/// # Panics
///
/// If rustc has an error or a warning for any of them.
pub fn compile(paths: &[impl AsRef<Path>], options: &Options) -> Vec<Result<Runnable, String>> {
    compile_crates(
        paths
            .iter()
            .map(|path| translate(path.as_ref(), options))
            .collect(),
    )
}

/// The same, for programs that Rust calls. `host` stands beside each one's `run`, and has `main`.
pub fn compile_hosted(
    paths: &[impl AsRef<Path>],
    options: &Options,
    host: &str,
) -> Vec<Result<Runnable, String>> {
    let options = Options {
        target: Target::Embedded,
        ..options.clone()
    };
    let with_host = |mut program: Crate| {
        program
            .files
            .entry("main.rs".into())
            .or_default()
            .extend(host.bytes());
        program
    };
    compile_crates(
        paths
            .iter()
            .map(|path| translate(path.as_ref(), &options).map(with_host))
            .collect(),
    )
}

fn compile_crates(translated: Vec<Result<Crate, String>>) -> Vec<Result<Runnable, String>> {
    let mut by_features: BTreeMap<_, Vec<(usize, &Crate)>> = BTreeMap::new();
    for (index, program) in translated.iter().enumerate() {
        if let Ok(program) = program {
            by_features
                .entry(&program.features)
                .or_default()
                .push((index, program));
        }
    }
    let batches = by_features
        .values()
        .flat_map(|all| all.chunks(MOST_PROGRAMS));
    let mut runnables: BTreeMap<usize, Runnable> = batches.flat_map(compile_batch).collect();
    (translated.into_iter().enumerate())
        .map(|(index, program)| program.map(|_| runnables.remove(&index).expect("compiled")))
        .collect()
}

/// Compiles every program in `folder`, which is given from the root of the repository. Each goes
/// by its file's name, less the extension.
pub fn compile_folder(folder: &str) -> HashMap<String, Runnable> {
    let entries = std::fs::read_dir(crate::repository(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let programs = compile(&paths, &Options::default()).into_iter();
    let programs = programs.map(|program| program.unwrap_or_else(|errors| panic!("{errors}")));
    let names = paths
        .iter()
        .map(|path| path.file_stem().unwrap().display().to_string());
    names.zip(programs).collect()
}

fn translate(path: &Path, options: &Options) -> Result<Crate, String> {
    let project = Project::open(path)?;
    let mut translation = project.translate(&Options {
        bundle_folder: Some("bundle".into()),
        ..options.clone()
    });
    let Some(program) = translation.program.take() else {
        let painter = project.painter(&translation, false);
        return Err(painter.draw_all(&translation.diagnostics));
    };
    let program = Crate::new(&project.name, program);
    Ok(program.unwrap_or_else(|error| panic!("{}: {error:#}", path.display())))
}

fn compile_batch(programs: &[(usize, &Crate)]) -> Vec<(usize, Runnable)> {
    let module = |index: usize| format!("program_{index}");
    let mut files = BTreeMap::new();
    let mut main = String::from("#![forbid(unsafe_code)]\n");
    let mut arms = String::new();
    for &(index, program) in programs {
        // The folder's name says which program one of rustc's messages is about.
        let name = program
            .name
            .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        for (file, content) in &program.files {
            files.insert(format!("{index}-{name}/{file}"), content.clone());
        }
        let module = module(index);
        let _ = writeln!(main, "#[path = \"{index}-{name}/main.rs\"] mod {module};");
        let _ = writeln!(arms, "Ok({module:?}) => {module}::main(),");
    }
    main += &format!(
        "fn main() -> std::process::ExitCode {{
            match std::env::var({SELECTOR:?}).as_deref() {{ {arms} _ => panic!(\"no such program\") }}
        }}"
    );
    files.insert("main.rs".into(), main.into_bytes());
    let batch = Crate {
        name: format!("a batch of {} programs", programs.len()),
        files,
        features: programs[0].1.features.clone(),
    };
    let compiled =
        Cache::locate().and_then(|cache| internal::compile(&cache, &batch, Profile::Test));
    let batch = Arc::new(compiled.unwrap_or_else(|error| panic!("{error:#}")));
    let runnable = |index| Runnable {
        batch: Arc::clone(&batch),
        module: module(index),
    };
    programs
        .iter()
        .map(|&(index, _)| (index, runnable(index)))
        .collect()
}
