//! Runs the Rust tools, and explains their failures.

use std::env;
use std::ffi::{OsStr, OsString};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};

use anyhow::{Error, Result, anyhow, bail};

use super::cargo::Libraries;
use super::{Profile, target};

pub const RUNTIME_LIBRARY: &str = "libipl_rt.rlib";
pub const OUR_BUG: &str = "this is a bug in ipl2rs, not in your program: please report it";

const INSTALL_RUST: &str = "install Rust, which brings cargo and rustc, from https://rustup.rs";
const INSTALL_C: &str = if cfg!(windows) {
    "install the Visual Studio Build Tools with \"Desktop development with C++\""
} else if cfg!(target_os = "macos") {
    "run `xcode-select --install`"
} else {
    "install gcc or clang (on Debian and Ubuntu, `sudo apt install build-essential`)"
};

/// All that decides whether two libraries can be linked together.
#[derive(Hash)]
pub struct Compiler {
    version: String,
    flags: Vec<String>,
    pub host: String,
}

impl Compiler {
    pub fn find(folder: &Path) -> Result<Compiler> {
        let output = run(rustc_command(folder).arg("-vV"))?;
        let version = String::from_utf8_lossy(&output.stdout).into_owned();
        let Some(host) = version.lines().find_map(|line| line.strip_prefix("host: ")) else {
            let reason = String::from_utf8_lossy(&output.stderr);
            bail!("rustc does not work: {INSTALL_RUST}\n{}", reason.trim_end());
        };
        Ok(Compiler {
            host: host.to_owned(),
            flags: rust_flags(),
            version,
        })
    }
}

/// The flags that Cargo would take from the environment.
pub fn rust_flags() -> Vec<String> {
    let split = |name, separator| {
        let flags = env::var(name).ok()?;
        let flags = flags.split(separator).filter(|flag| !flag.is_empty());
        Some(flags.map(str::to_owned).collect())
    };
    split("CARGO_ENCODED_RUSTFLAGS", '\x1f')
        .or_else(|| split("RUSTFLAGS", ' '))
        .unwrap_or_default()
}

/// Compiles `folder/src/main.rs`.
pub fn rustc(folder: &Path, libraries: &Libraries, profile: Profile, output: &Path) -> Result<()> {
    let joined =
        |prefix: &str, path: &Path| OsString::from_iter([OsStr::new(prefix), path.as_os_str()]);
    let runtime = libraries.folder.join(RUNTIME_LIBRARY);
    let mut rustc = rustc_command(folder);
    rustc
        .args(["src/main.rs", "--crate-name=program", "--edition=2024"])
        .args([
            "-Cpanic=abort",
            "-Cdebug-assertions=off",
            "-Cembed-bitcode=no",
        ])
        .args(match profile {
            Profile::Test => ["-Copt-level=0", "-Cstrip=debuginfo", "-Dwarnings"],
            Profile::Quick => ["-Copt-level=0", "-Cstrip=symbols", "--cap-lints=allow"],
            _ => ["-Copt-level=3", "-Cstrip=symbols", "--cap-lints=allow"],
        })
        .arg(joined("--extern=ipl_rt=", &runtime))
        .arg(joined("-Ldependency=", &libraries.folder))
        .args(
            libraries
                .native_paths
                .iter()
                .map(|path| format!("-L{path}")),
        )
        .args(target::link_flags(None))
        .args(rust_flags())
        .arg("-o")
        .arg(output);
    let output = run(&mut rustc)?;
    match output.status.code() {
        Some(0) => Ok(()),
        Some(_) => Err(explain(&String::from_utf8_lossy(&output.stderr), None)),
        None => bail!("rustc was stopped ({}): is memory short?", output.status),
    }
}

pub fn require_target(folder: &Path, triple: &str) -> Result<()> {
    let target = format!("--target={triple}");
    let output = run(rustc_command(folder).args(["--print=target-libdir", &target]))?;
    if !output.status.success() {
        bail!("Rust has no target {triple}: `rustc --print target-list` shows them all");
    }
    if !Path::new(String::from_utf8_lossy(&output.stdout).trim()).is_dir() {
        bail!("Rust's library for {triple} is not installed: run `rustup target add {triple}`");
    }
    Ok(())
}

/// Tools run in the cache, so that no configuration in a program's folder can steer them.
pub fn command(tool: impl AsRef<OsStr>, folder: &Path) -> Command {
    let mut command = Command::new(tool);
    // Standard input belongs to the program that will be run.
    command.current_dir(folder).stdin(Stdio::null());
    command
}

fn rustc_command(folder: &Path) -> Command {
    command(env::var_os("RUSTC").unwrap_or("rustc".into()), folder)
}

pub fn run(command: &mut Command) -> Result<Output> {
    let tool = command.get_program().to_string_lossy().into_owned();
    command.output().map_err(|error| match error.kind() {
        ErrorKind::NotFound => anyhow!("cannot find {tool}: {INSTALL_RUST}"),
        _ => anyhow!("cannot run {tool}: {error}"),
    })
}

/// Turns rustc's errors into what the user can do about them.
pub fn explain(errors: &str, triple: Option<&str>) -> Error {
    let errors = errors.trim_end();
    let missing_linker = errors.lines().find_map(|line| {
        line.strip_prefix("error: linker ")?
            .strip_suffix(" not found")
    });
    // A target that names this machine has this machine's linker.
    let triple = triple.filter(|triple| !target::is_native(triple));
    if let (Some(linker), Some(triple)) = (missing_linker, triple) {
        let advice = target::linker_advice(triple);
        return anyhow!("cannot find {linker}, which links programs for {triple}: {advice}");
    }
    if let Some(linker) = missing_linker {
        return anyhow!("cannot find {linker}, the C compiler that links programs: {INSTALL_C}");
    }
    if errors.contains("No space left on device") {
        return anyhow!("the disk that holds the cache is full: `ipl2rs clean` frees some of it");
    }
    match (errors.contains("error: linking with"), triple) {
        (true, Some(triple)) => {
            let advice = target::linker_advice(triple);
            anyhow!("{errors}\ncannot link for {triple}: {advice}")
        }
        (true, None) => anyhow!("the C compiler cannot link the program: {INSTALL_C}\n{errors}"),
        (false, _) => anyhow!("rustc refused the generated code; {OUR_BUG}\n{errors}"),
    }
}

/// Shows progress on standard error, in line with Cargo's.
pub fn status(verb: &str, object: impl std::fmt::Display) {
    let (bold, plain) = match uses_colour() {
        true => ("\x1b[1;32m", "\x1b[0m"),
        false => ("", ""),
    };
    let _ = writeln!(io::stderr(), "{bold}{verb:>12}{plain} {object}");
}

pub fn uses_colour() -> bool {
    let declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    // Of the consoles of Windows, only Windows Terminal takes colour codes without being asked.
    let capable = env::var_os("WT_SESSION").is_some()
        || env::var_os("TERM").is_some_and(|terminal| terminal != "dumb");
    io::stderr().is_terminal() && capable && !declined
}
