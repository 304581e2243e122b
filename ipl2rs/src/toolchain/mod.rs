//! From generated Rust to an executable.
//!
//! Cargo builds the runtime and its dependencies once. After that each program is one call of
//! rustc against those libraries, so builds never wait for each other on Cargo's lock.

mod cache;
mod cargo;
mod compiler;
mod configuration;
mod invocation;
mod package;
mod runtime;
pub mod target;
mod tools;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub use cache::Cache;
use cache::{Entry, Kind};
use compiler::Compiler;
use configuration::{Configuration, chosen_toolchain};
pub use invocation::{Invocation, await_end, terminate};
pub use package::package;
pub use tools::{status, uses_colour};

use crate::pipeline::{Program, is_game};

/// Contents by their paths, which have `/` between folders.
pub type Files = BTreeMap<String, Vec<u8>>;

/// A program in Rust.
#[derive(Hash)]
pub struct Crate {
    pub name: String,
    /// `main.rs`, and what it includes.
    pub files: Files,
    /// The features of `ipl-rt` that it needs.
    pub features: Vec<&'static str>,
}

#[derive(Clone, Copy, Hash)]
pub enum Profile<'a> {
    /// For tests, which compile many programs and run each briefly. Warnings count.
    Test,
    /// For the loop of editing and running. A game waits for its next frame most of the time, so
    /// its own code is left unoptimised, which compiles several times faster. Nothing paces any
    /// other program, so that is built as for `Release`.
    Quick,
    /// For the debugger: unoptimised, game or not.
    Debug,
    /// As fast as can be.
    Release,
    /// The same, for the platform with this triple.
    Cross(&'a str),
}

/// An executable in the cache, which stays there while this value lives.
pub struct Executable {
    pub path: PathBuf,
    _entry: Entry,
}

impl Executable {
    /// For a game that was built for the web: the script through which macroquad reaches WebGL.
    pub fn graphics_script(&self) -> Result<String> {
        let script = fs::read_to_string(self.path.with_file_name(cargo::GRAPHICS_SCRIPT));
        script.context("the cache lacks macroquad's script: run `ipl2rs clean`")
    }
}

impl Crate {
    pub fn new(name: &str, program: Program) -> Result<Crate> {
        let text = program.to_text().context(tools::OUR_BUG)?;
        let mut files: Files = program.files.into_iter().collect();
        files.insert("main.rs".into(), text.into_bytes());
        Ok(Crate {
            name: name.to_owned(),
            files,
            features: program.features,
        })
    }
}

/// The executable of `program`, from the cache if it has been built before.
pub fn compile(cache: &Cache, program: &Crate, profile: Profile) -> Result<Executable> {
    let profile = match profile {
        Profile::Quick if !is_game(&program.features) => Profile::Release,
        Profile::Debug => Profile::Quick,
        other => other,
    };
    let configuration = Configuration::read(cache.root());
    // One runtime serves all builds for this machine, and the linker drops what they do not use.
    let editing = (!matches!(profile, Profile::Cross(_))).then_some("editing");
    let features = Vec::from_iter(program.features.iter().copied().chain(editing));
    let runtime = runtime::Runtime::new(&features)?;
    // The compiler's version is left out: asking for it would cost an unchanged program its
    // instant start, and an executable from an older compiler is still good.
    let key = (
        program,
        profile,
        &runtime,
        &configuration,
        chosen_toolchain(),
    );
    let entry = cache.entry(Kind::Program, &key)?;
    let mut compiled = false;
    let folder = entry.get_or_make(|folder| {
        compiled = true;
        let executable = folder.join(EXECUTABLE);
        let compiler = Compiler::find(cache, &configuration, compiler::HOST)?;
        if let Profile::Cross(triple) = profile {
            compiler.require_target(cache.root(), triple)?;
            let compiler = Compiler::find(cache, &configuration, triple)?;
            return cargo::cross_compile(cache, &compiler, &runtime, program, &executable);
        }
        let libraries = cargo::libraries(cache, &compiler, &runtime)?;
        status("Compiling", &program.name);
        write_files(&folder.join("src"), &program.files)?;
        tools::rustc(&compiler, folder, &libraries, profile, &executable)?;
        Ok(fs::remove_dir_all(folder.join("src"))?)
    })?;
    if compiled {
        cache.prune();
    }
    Ok(Executable {
        path: folder.join(EXECUTABLE),
        _entry: entry,
    })
}

const EXECUTABLE: &str = if cfg!(windows) {
    "program.exe"
} else {
    "program"
};

/// Files that are already right keep their times, so that Cargo does not rebuild them.
pub fn write_files(folder: &Path, files: &Files) -> Result<()> {
    for (name, content) in files {
        let path = folder.join(name);
        if fs::read(&path).is_ok_and(|present| present == *content) {
            continue;
        }
        fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&path, content))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
