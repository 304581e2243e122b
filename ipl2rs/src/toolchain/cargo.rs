//! What Cargo builds: the runtime with its dependencies, and programs for other platforms.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, bail};
use serde_json::Value;

use super::cache::{Cache, Entry, Kind};
use super::compiler::Compiler;
use super::runtime::Runtime;
use super::tools::{self, status};
use super::{Crate, Files, package, target, write_files};

const NATIVE_PATHS: &str = "native-paths";
const CARGO_FAILED: &str = "cargo could not build the runtime, for the reason above \
    (the first build of a game downloads crates, so it needs the network)";
pub const GRAPHICS_SCRIPT: &str = "gl.js";

/// The compiled runtime and all that it depends on, in one folder.
pub struct Libraries {
    pub folder: PathBuf,
    /// Where build scripts said that native libraries are, as rustc's `-L` takes them.
    pub native_paths: Vec<String>,
    _entry: Entry,
}

pub fn libraries(cache: &Cache, compiler: &Compiler, runtime: &Runtime) -> Result<Libraries> {
    let entry = cache.entry(Kind::Libraries, &(compiler, runtime))?;
    let folder = entry.get_or_make(|folder| {
        let workshop = Workshop::enter(cache, compiler, runtime)?;
        status("Preparing", "the runtime, which is compiled only once");
        let empty = Files::from([("lib.rs".into(), Vec::new())]);
        let messages = workshop.build(runtime, &empty, "--lib")?;
        for file in values(&messages, "filenames").map(Path::new) {
            let extension = file.extension().unwrap_or_default();
            if !["rlib", "rmeta", std::env::consts::DLL_EXTENSION]
                .iter()
                .any(|kept| extension == *kept)
            {
                continue;
            }
            let name = match file.file_name().and_then(|name| name.to_str()) {
                Some(name) if name.starts_with("libipl_rt-") => {
                    tools::RUNTIME_LIBRARIES[usize::from(extension == "rmeta")]
                }
                name => name.unwrap_or_default(),
            };
            // rustc replaces its outputs and never rewrites them, so a link is as good as a copy.
            let kept = folder.join(name);
            fs::hard_link(file, &kept).or_else(|_| fs::copy(file, &kept).map(drop))?;
        }
        let native_paths: Vec<&str> = values(&messages, "linked_paths").collect();
        Ok(fs::write(
            folder.join(NATIVE_PATHS),
            native_paths.join("\n"),
        )?)
    })?;
    let native_paths = fs::read_to_string(folder.join(NATIVE_PATHS)).unwrap_or_default();
    Ok(Libraries {
        native_paths: native_paths.lines().map(Into::into).collect(),
        folder,
        _entry: entry,
    })
}

/// Cargo does all of this, since it knows which linker the user has set up for the target.
pub fn cross_compile(
    cache: &Cache,
    compiler: &Compiler,
    runtime: &Runtime,
    program: &Crate,
    executable: &Path,
) -> Result<()> {
    let workshop = Workshop::enter(cache, compiler, runtime)?;
    let messages = workshop.build(runtime, &program.files, "--bins")?;
    let mut built = messages.iter().filter_map(|m| m["executable"].as_str());
    fs::copy(
        built.next().context("cargo made no executable")?,
        executable,
    )?;
    // Taking it from miniquad's own sources keeps the two of one version.
    let miniquad = messages.iter().find(|m| m["target"]["name"] == "miniquad");
    let manifest = miniquad.and_then(|m| m["manifest_path"].as_str());
    if let Some(manifest) = manifest.filter(|_| compiler.triple == target::WEB) {
        let script = Path::new(manifest)
            .with_file_name("js")
            .join(GRAPHICS_SCRIPT);
        fs::copy(script, executable.with_file_name(GRAPHICS_SCRIPT))?;
    }
    Ok(())
}

/// A package in the cache, which one build at a time fills. It outlives changes to the runtime's
/// own sources, so those do not cause its dependencies to be compiled again.
struct Workshop<'a> {
    compiler: &'a Compiler<'a>,
    _turn: File,
    entry: Entry,
}

impl<'a> Workshop<'a> {
    fn enter(cache: &Cache, compiler: &'a Compiler, runtime: &Runtime) -> Result<Workshop<'a>> {
        let key = (compiler, &runtime.features, &runtime.locked);
        let entry = cache.entry(Kind::Workshop, &key)?;
        Ok(Workshop {
            compiler,
            _turn: entry.wait_for_turn()?,
            entry,
        })
    }

    /// Builds `sources` while Cargo shows its progress, and gives Cargo's messages.
    fn build(&self, runtime: &Runtime, sources: &Files, selection: &str) -> Result<Vec<Value>> {
        let folder = &self.entry.folder;
        let mut files = package::with_runtime("program", runtime);
        files.extend(package::under("src", sources));
        remove_others(folder, "src", &files);
        remove_others(folder, "ipl-rt", &files);
        write_files(folder, &files)?;

        let triple = &self.compiler.triple;
        let mut flags = [self.compiler.flags.clone(), self.hidden_folders()?].concat();
        flags.push(tools::NO_LINT_ERRORS.into());
        let mut cargo = tools::cargo(folder, triple);
        cargo
            .arg(selection)
            .env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        // The user's own settings must not leave the cache with libraries that are slow, or that
        // rustc alone cannot link.
        for setting in ["opt-level=3", "debug-assertions=false", "lto=false"] {
            cargo.arg(format!("--config=profile.release.{setting}"));
        }
        cargo.arg("--").args(target::link_flags(Some(triple)));
        let output = tools::run(cargo.stderr(Stdio::inherit()))?;
        let messages = tools::messages(&output);
        if output.status.success() {
            return Ok(messages);
        }
        match tools::errors(&messages).as_str() {
            "" => bail!(CARGO_FAILED),
            errors => Err(tools::explain(errors, Some(triple))),
        }
    }

    /// Flags that keep this machine's paths out of executables. Only Cargo knows where the
    /// crates are, since they may be vendored.
    fn hidden_folders(&self) -> Result<Vec<String>> {
        let mut cargo = tools::command("cargo", &self.entry.folder);
        cargo.args([
            "metadata",
            "--format-version=1",
            "--filter-platform",
            &self.compiler.triple,
        ]);
        let output = tools::run(cargo.stderr(Stdio::inherit()))?;
        let metadata: Value = serde_json::from_slice(&output.stdout)
            .ok()
            .context(CARGO_FAILED)?;
        let root = Path::new(metadata["workspace_root"].as_str().context(CARGO_FAILED)?);
        let packages = metadata["packages"].as_array().into_iter().flatten();
        let stores: BTreeSet<&Path> = packages
            .filter_map(|package| package["manifest_path"].as_str().map(Path::new))
            .filter(|manifest| !manifest.starts_with(root))
            .filter_map(|manifest| manifest.ancestors().nth(2))
            .collect();
        let stores = stores
            .into_iter()
            .map(|store| tools::remap(store, "crates"));
        Ok(stores.chain([tools::remap(root, ".")]).collect())
    }
}

/// Removes the files under `root/folder` that are not among `files`.
fn remove_others(root: &Path, folder: &str, files: &Files) {
    for entry in fs::read_dir(root.join(folder))
        .into_iter()
        .flatten()
        .flatten()
    {
        let name = format!("{folder}/{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            remove_others(root, &name, files);
        } else if !files.contains_key(&name) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// The strings in the array `key` of every message.
fn values<'a>(messages: &'a [Value], key: &'a str) -> impl Iterator<Item = &'a str> {
    let arrays = messages.iter().filter_map(move |m| m[key].as_array());
    arrays.flatten().filter_map(Value::as_str)
}
