//! `ipl2rs run` and `ipl2rs build`.

use std::ffi::OsString;
use std::io;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};

use super::arguments::Input;
use super::output::{Output, WEB};
use crate::pipeline::is_game;
use crate::shipping::Label;
use crate::toolchain::{self, Cache, Invocation, Profile, status, target};

pub fn run(input: &Input, profile: Profile, arguments: &[OsString]) -> Result<ExitCode> {
    let project = input.open()?;
    let program = input.translate_to_crate(&project)?;
    let executable = toolchain::compile(&Cache::locate()?, &program, profile)?;
    let invocation = Invocation::new(&project.name, executable, arguments);
    hand_over(&mut invocation.command()).context("cannot start the program")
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

pub fn build(input: &Input, output: Option<PathBuf>, target: Option<&str>) -> Result<PathBuf> {
    let project = input.open()?;
    let output = Output::choose(&project.name, output, target)?;
    let profile = match target {
        None => Profile::Release,
        Some(WEB) => Profile::Cross(target::WEB),
        Some(triple) => Profile::Cross(triple),
    };
    let program = input.translate_to_crate(&project)?;
    let executable = toolchain::compile(&Cache::locate()?, &program, profile)?;
    output.write(
        &executable,
        &Label::of(&project, is_game(&program.features)),
    )?;
    status("Built", output.path.display());
    if let Some(note) = output.note() {
        status("Note", note);
    }
    Ok(output.path)
}
