//! How Cargo would call rustc. Cargo tells that to a build script, so we have it run one.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail};

use super::cache::{Cache, Kind};
use super::configuration::{Configuration, chosen_toolchain};
use super::{Files, tools, write_files};

/// Cargo's name for the platform that it runs on.
pub const HOST: &str = "host-tuple";

const ANSWERS: &str = "answers.json";
const MANIFEST: &str = "package = { name = 'question', edition = '2021' }\n[workspace]\n";
const BUILD_SCRIPT: &str = r#"
fn main() {
    let variable = |name| std::env::var(name).unwrap_or_default();
    for name in ["RUSTC", "RUSTC_WRAPPER", "RUSTC_LINKER", "CARGO_ENCODED_RUSTFLAGS", "TARGET"] {
        println!("cargo:rustc-env={name}={}", variable(name));
    }
    let rustc = std::process::Command::new(variable("RUSTC")).arg("--print=sysroot").output();
    let sysroot = rustc.map(|output| output.stdout).unwrap_or_default();
    println!("cargo:rustc-env=SYSROOT={}", String::from_utf8_lossy(&sysroot).trim());
}
"#;

#[derive(Hash)]
pub struct Compiler<'a> {
    configuration: &'a Configuration,
    version: String,
    rustc: PathBuf,
    wrapper: Option<String>,
    linker: Option<String>,
    /// The user's, and one that hides where Rust is installed.
    pub flags: Vec<String>,
    pub triple: String,
}

impl<'a> Compiler<'a> {
    pub fn find(
        cache: &Cache,
        configuration: &'a Configuration,
        triple: &str,
    ) -> Result<Compiler<'a>> {
        let mut answers = answers(cache, configuration, triple)?;
        let mut take = |name| answers.remove(name).filter(|value| !value.is_empty());
        let flags = take("CARGO_ENCODED_RUSTFLAGS");
        let flags = flags.iter().flat_map(|flags| flags.split('\x1f'));
        // If the library's sources are installed, rustc names them by their place.
        let sources = take("SYSROOT").map(|root| Path::new(&root).join("lib/rustlib/src/rust"));
        let hidden = sources.map(|sources| tools::remap(&sources, "rust"));
        let rustc = PathBuf::from(take("RUSTC").context("cargo did not name its compiler")?);
        Ok(Compiler {
            configuration,
            version: tools::version(tools::command(&rustc, cache.root()))?,
            rustc,
            wrapper: take("RUSTC_WRAPPER"),
            linker: take("RUSTC_LINKER"),
            flags: flags.map(String::from).chain(hidden).collect(),
            triple: take("TARGET").context("cargo did not name its target")?,
        })
    }

    /// rustc, with the user's wrapper and linker.
    pub fn command(&self, folder: &Path) -> Command {
        let mut command = match &self.wrapper {
            Some(wrapper) => tools::command(wrapper, folder),
            None => tools::command(&self.rustc, folder),
        };
        command.args(self.wrapper.as_ref().map(|_| &self.rustc));
        command.args(
            self.linker
                .iter()
                .map(|linker| format!("-Clinker={linker}")),
        );
        command
    }

    pub fn require_target(&self, folder: &Path, triple: &str) -> Result<()> {
        let target = format!("--target={triple}");
        let mut rustc = tools::command(&self.rustc, folder);
        let output = tools::run(rustc.args(["--print=target-libdir", &target]))?;
        if !output.status.success() {
            bail!("Rust has no target {triple}: `rustc --print target-list` shows them all");
        }
        if !Path::new(String::from_utf8_lossy(&output.stdout).trim()).is_dir() {
            bail!("Rust's library for {triple} is not installed: run `rustup target add {triple}`");
        }
        Ok(())
    }
}

type Answers = BTreeMap<String, String>;

fn answers(cache: &Cache, configuration: &Configuration, triple: &str) -> Result<Answers> {
    let cargo = tools::version(tools::command("cargo", cache.root()))?;
    let places = ["PATH", "RUSTUP_HOME"].map(env::var_os);
    let key = (configuration, triple, cargo, chosen_toolchain(), places);
    let entry = cache.entry(Kind::Answers, &key)?;
    let file = || {
        Ok::<_, anyhow::Error>(
            entry
                .get_or_make(|folder| ask(folder, triple))?
                .join(ANSWERS),
        )
    };
    let read = |file: &Path| Ok(serde_json::from_slice::<Answers>(&fs::read(file)?)?);
    let is_gone = |rustc: &Path| rustc.is_absolute() && !rustc.exists();
    let known = file()?;
    match read(&known) {
        Ok(answers)
            if !answers
                .get("RUSTC")
                .is_some_and(|rustc| is_gone(rustc.as_ref())) =>
        {
            Ok(answers)
        }
        _ => {
            let _ = fs::remove_file(known);
            read(&file()?)
        }
    }
}

fn ask(folder: &Path, triple: &str) -> Result<()> {
    let package = folder.join("question");
    let files = [
        ("Cargo.toml", MANIFEST),
        ("build.rs", BUILD_SCRIPT),
        ("src/lib.rs", ""),
    ];
    write_files(
        &package,
        &Files::from(files.map(|(name, text)| (name.into(), text.into()))),
    )?;
    let mut cargo = tools::cargo(&package, triple);
    let output = tools::run(cargo.args(["--quiet", "--lib", "--", tools::NO_LINTS]))?;
    let messages = tools::messages(&output);
    if !output.status.success() {
        let reason = String::from_utf8_lossy(&output.stderr);
        let errors = tools::errors(&messages);
        // Only the build script was linked, and that is for this machine.
        return Err(match errors.contains("error: link") {
            true => tools::explain(&errors, None),
            false => anyhow::anyhow!(
                "cargo cannot compile even an empty crate: check Rust and its configuration, \
                 or {}\n{errors}{}",
                tools::INSTALL_RUST,
                reason.trim_end()
            ),
        });
    }
    let pairs = messages
        .iter()
        .filter_map(|message| message["env"].as_array());
    let answers: BTreeMap<&str, &str> = (pairs.flatten())
        .filter_map(|pair| Some((pair[0].as_str()?, pair[1].as_str()?)))
        .collect();
    fs::write(folder.join(ANSWERS), serde_json::to_vec(&answers)?)?;
    Ok(fs::remove_dir_all(package)?)
}
