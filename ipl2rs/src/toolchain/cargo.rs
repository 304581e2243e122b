//! What Cargo builds: the runtime with its dependencies, and programs for other platforms.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, bail};
use serde_json::Value;

use super::cache::{Cache, Entry, Kind};
use super::runtime::Runtime;
use super::tools::{self, Compiler, status};
use super::{Crate, Files, package, target, write_files};

const NATIVE_PATHS: &str = "native-paths";
pub const GRAPHICS_SCRIPT: &str = "gl.js";

/// The compiled runtime and all that it depends on, in one folder.
pub struct Libraries {
    pub folder: PathBuf,
    /// Where build scripts said that native libraries are, as rustc's `-L` takes them.
    pub native_paths: Vec<String>,
    _entry: Entry,
}

pub fn libraries(cache: &Cache, runtime: &Runtime) -> Result<Libraries> {
    let compiler = Compiler::find(cache.root())?;
    let entry = cache.entry(Kind::Libraries, &(&compiler, runtime))?;
    let folder = entry.get_or_make(|folder| {
        let workshop = Workshop::enter(cache, &compiler, runtime, &compiler.host)?;
        status("Preparing", "the runtime, which is compiled only once");
        let empty = Files::from([("lib.rs".into(), Vec::new())]);
        let messages = workshop.build(runtime, &empty, "--lib")?;
        for file in values(&messages, "filenames").map(Path::new) {
            let extension = file.extension().unwrap_or_default();
            if extension != "rlib" && extension != std::env::consts::DLL_EXTENSION {
                continue;
            }
            let name = match file.file_name().and_then(|name| name.to_str()) {
                Some(name) if name.starts_with("libipl_rt-") => tools::RUNTIME_LIBRARY,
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

/// Cargo does all of this, since it knows which linker the user has set up for `triple`.
pub fn cross_compile(
    cache: &Cache,
    runtime: &Runtime,
    program: &Crate,
    triple: &str,
    executable: &Path,
) -> Result<()> {
    let compiler = Compiler::find(cache.root())?;
    tools::require_target(cache.root(), triple)?;
    let workshop = Workshop::enter(cache, &compiler, runtime, triple)?;
    let messages = workshop.build(runtime, &program.files, "--bins")?;
    let mut built = messages.iter().filter_map(|m| m["executable"].as_str());
    fs::copy(
        built.next().context("cargo made no executable")?,
        executable,
    )?;
    // Taking it from miniquad's own sources keeps the two of one version.
    let miniquad = messages.iter().find(|m| m["target"]["name"] == "miniquad");
    let manifest = miniquad.and_then(|m| m["manifest_path"].as_str());
    if let Some(manifest) = manifest.filter(|_| triple == target::WEB) {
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
    triple: &'a str,
    _turn: File,
    entry: Entry,
}

impl<'a> Workshop<'a> {
    fn enter(
        cache: &Cache,
        compiler: &Compiler,
        runtime: &Runtime,
        triple: &'a str,
    ) -> Result<Workshop<'a>> {
        let key = (compiler, triple, &runtime.features, &runtime.locked);
        let entry = cache.entry(Kind::Workshop, &key)?;
        Ok(Workshop {
            triple,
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

        let mut cargo = tools::command("cargo", folder);
        cargo.args(["rustc", "--release", "--message-format=json", selection]);
        cargo.args(["--target-dir=target", "--target", self.triple]);
        // The user's own settings must not leave the cache with libraries that are slow, or that
        // rustc alone cannot link.
        for setting in ["opt-level=3", "debug-assertions=false", "lto=false"] {
            cargo.arg(format!("--config=profile.release.{setting}"));
        }
        cargo.arg("--").args(target::link_flags(Some(self.triple)));
        let output = tools::run(cargo.stderr(Stdio::inherit()))?;
        let messages: Vec<Value> = String::from_utf8_lossy(&output.stdout)
            .lines()
            .filter_map(|line| serde_json::from_str(line).ok())
            .collect();
        if output.status.success() {
            return Ok(messages);
        }
        let errors: String = (messages.iter().map(|message| &message["message"]))
            .filter(|message| message["level"] == "error")
            .filter_map(|message| message["rendered"].as_str())
            .collect();
        if errors.is_empty() {
            bail!(
                "cargo could not build the runtime, for the reason above \
                 (the first build of a game downloads crates, so it needs the network)"
            );
        }
        Err(tools::explain(&errors, Some(self.triple)))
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
