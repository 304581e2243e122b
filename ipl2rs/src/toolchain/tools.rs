//! Runs the Rust tools, and explains their failures.

use std::env;
use std::ffi::{OsStr, OsString};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};

use anyhow::{Error, Result, anyhow, bail};
use serde_json::Value;

use super::cargo::Libraries;
use super::compiler::Compiler;
use super::{Profile, configuration, target};

/// Nightly Cargo leaves the metadata out of the first.
pub const RUNTIME_LIBRARIES: [&str; 2] = ["libipl_rt.rlib", "libipl_rt.rmeta"];
/// The lints that a user's flags deny are meant for the user's own Rust.
pub const NO_LINTS: &str = "--cap-lints=allow";
/// The same among Cargo's flags. It learns from warnings which kinds of crate a target lacks.
pub const NO_LINT_ERRORS: &str = "--cap-lints=warn";
/// A program is one module, so more units would share little work, and each is optimised twice.
const ONE_UNIT: &str = "-Ccodegen-units=1";
pub const OUR_BUG: &str = "this is a bug in ipl2rs, not in your program: please report it";

pub const INSTALL_RUST: &str = "install Rust, which brings cargo and rustc, from https://rustup.rs";
const INSTALL_C: &str = if cfg!(windows) {
    "install the Visual Studio Build Tools with \"Desktop development with C++\""
} else if cfg!(target_os = "macos") {
    "run `xcode-select --install`"
} else {
    "install gcc or clang (on Debian and Ubuntu, `sudo apt install build-essential`)"
};

/// Compiles `folder/src/main.rs`.
pub fn rustc(
    compiler: &Compiler,
    folder: &Path,
    libraries: &Libraries,
    profile: Profile,
    output: &Path,
) -> Result<()> {
    let joined =
        |prefix: &str, path: &Path| OsString::from_iter([OsStr::new(prefix), path.as_os_str()]);
    let runtime = RUNTIME_LIBRARIES
        .iter()
        .map(|name| libraries.folder.join(name));
    let runtime = runtime.filter(|file| file.exists());
    let is_optimised = !matches!(profile, Profile::Test | Profile::Quick);
    let mut rustc = compiler.command(folder);
    rustc
        .args(["src/main.rs", "--crate-name=program", "--edition=2024"])
        .args([
            "-Cpanic=abort",
            "-Cdebug-assertions=off",
            "-Cembed-bitcode=no",
        ])
        .args(match profile {
            Profile::Test => ["-Copt-level=0", "-Cstrip=debuginfo", "-Dwarnings"],
            Profile::Quick => ["-Copt-level=0", "-Cstrip=symbols", NO_LINTS],
            _ => ["-Copt-level=3", "-Cstrip=symbols", NO_LINTS],
        })
        .args(is_optimised.then_some(ONE_UNIT))
        .args(runtime.map(|file| joined("--extern=ipl_rt=", &file)))
        .arg(joined("-Ldependency=", &libraries.folder))
        .args(
            libraries
                .native_paths
                .iter()
                .map(|path| format!("-L{path}")),
        )
        .args(target::link_flags(None))
        .args(&compiler.flags)
        .arg(remap(folder, "."))
        .arg("-o")
        .arg(output);
    let output = run(&mut rustc)?;
    match output.status.code() {
        Some(0) => Ok(()),
        Some(_) => Err(explain(&String::from_utf8_lossy(&output.stderr), None)),
        None => bail!("rustc was stopped ({}): is memory short?", output.status),
    }
}

/// The flag that keeps `folder` out of an executable's messages, which say `name` instead.
pub fn remap(folder: &Path, name: &str) -> String {
    format!("--remap-path-prefix={}={name}", folder.display())
}

pub fn version(mut tool: Command) -> Result<String> {
    let output = run(tool.arg("-vV"))?;
    if !output.status.success() {
        let (name, reason) = (
            tool.get_program().display(),
            String::from_utf8_lossy(&output.stderr),
        );
        bail!(
            "{name} does not work: {INSTALL_RUST}\n{}",
            reason.trim_end()
        );
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// A command of Cargo's that builds the package in `folder`, and writes nowhere else.
pub fn cargo(folder: &Path, triple: &str) -> Command {
    let mut cargo = command("cargo", folder);
    cargo.args([
        "rustc",
        "--release",
        "--message-format=json",
        "--target",
        triple,
    ]);
    cargo.args(["--target-dir=target", "--config=build.build-dir='target'"]);
    cargo
}

/// What such a command has said.
pub fn messages(output: &Output) -> Vec<Value> {
    let lines = output.stdout.split(|&byte| byte == b'\n');
    (lines.filter_map(|line| serde_json::from_slice(line).ok())).collect()
}

/// Those of rustc, as it would show them.
pub fn errors(messages: &[Value]) -> String {
    (messages.iter().map(|message| &message["message"]))
        .filter(|message| message["level"] == "error")
        .filter_map(|message| message["rendered"].as_str())
        .collect()
}

/// Tools run in the cache, so that no configuration in a program's folder can steer them.
pub fn command(tool: impl AsRef<OsStr>, folder: &Path) -> Command {
    let mut command = Command::new(tool);
    // Standard input belongs to the program that will be run.
    command.current_dir(folder).stdin(Stdio::null());
    command.envs(configuration::absolute_paths());
    command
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
        if !["`cc`", "`gcc`", "`link.exe`"].contains(&linker) {
            return anyhow!(
                "cannot find the linker {linker}: install it, or change Cargo's configuration"
            );
        }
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
