//! `ipl2rs run` and `ipl2rs build`.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, bail};

use super::arguments::Input;
use crate::project::Project;
use crate::toolchain::{self, Cache, Executable, Profile, status};

fn compile(input: &Input, project: &Project, profile: Profile) -> Result<Executable> {
    let program = input.translate_to_crate(project)?;
    toolchain::compile(&Cache::locate()?, &program, profile)
}

pub fn run(input: &Input, profile: Profile, arguments: &[OsString]) -> Result<ExitCode> {
    let project = input.open()?;
    let executable = compile(input, &project, profile)?;
    hand_over(&mut command(&project, &executable, arguments)).context("cannot start the program")
}

pub fn command(project: &Project, executable: &Executable, arguments: &[OsString]) -> Command {
    let mut command = Command::new(&executable.path);
    command.args(arguments);
    // The program's messages should use its name, not a path in the cache.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::arg0(&mut command, &project.name);
    #[cfg(not(unix))]
    let _ = project;
    command
}

/// The program takes this process's place, so signals and the exit status are its own.
#[cfg(unix)]
fn hand_over(command: &mut Command) -> io::Result<ExitCode> {
    Err(std::os::unix::process::CommandExt::exec(command))
}

#[cfg(not(unix))]
fn hand_over(command: &mut Command) -> io::Result<ExitCode> {
    let code = command.status()?.code();
    Ok(ExitCode::from(
        code.and_then(|code| code.try_into().ok()).unwrap_or(1),
    ))
}

pub fn build(input: &Input, output: Option<PathBuf>, target: Option<&str>) -> Result<()> {
    let project = input.open()?;
    let for_windows = target.map_or(cfg!(windows), |triple| triple.contains("-windows"));
    let output = destination(&project.name, output, for_windows);
    if is_other_data(&output) {
        let output = output.display();
        bail!(
            "{output} exists and is not an executable: remove it, or choose another name with -o"
        );
    }
    let executable = compile(
        input,
        &project,
        target.map_or(Profile::Release, Profile::Cross),
    )?;
    install(&executable.path, &output)
        .with_context(|| format!("cannot write {}", output.display()))?;
    status("Built", output.display());
    Ok(())
}

fn destination(name: &str, output: Option<PathBuf>, for_windows: bool) -> PathBuf {
    let file_name = format!("{name}{}", if for_windows { ".exe" } else { "" });
    let path = output.unwrap_or_else(|| file_name.clone().into());
    let last = path.to_string_lossy().chars().next_back();
    if path.is_dir() || last.is_some_and(std::path::is_separator) {
        path.join(file_name)
    } else if for_windows && path.extension().is_none() {
        path.with_extension("exe")
    } else {
        path
    }
}

/// A slip such as `-o main.ipl` must not cost the user a file.
fn is_other_data(path: &Path) -> bool {
    const EXECUTABLES: [&[u8]; 5] = [
        b"\x7fELF",
        b"MZ",
        b"\xcf\xfa\xed\xfe",
        b"\xca\xfe\xba\xbe",
        b"\0asm",
    ];
    let mut start = Vec::new();
    path.is_file()
        && File::open(path).is_ok_and(|file| file.take(4).read_to_end(&mut start).is_ok())
        && !start.is_empty()
        && !EXECUTABLES.iter().any(|mark| start.starts_with(mark))
}

/// Renaming never leaves half a file, and works while the old executable is running.
fn install(executable: &Path, output: &Path) -> io::Result<()> {
    if output.exists() && !output.is_file() {
        // Such as /dev/null, which is written to and not replaced.
        return fs::write(output, fs::read(executable)?);
    }
    let folder = Path::new(".").join(output.parent().unwrap_or(Path::new("")));
    fs::create_dir_all(&folder)?;
    let draft = tempfile::NamedTempFile::new_in(folder)?.into_temp_path();
    fs::copy(executable, &draft)?;
    Ok(draft.persist(output)?)
}
