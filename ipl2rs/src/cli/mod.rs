//! The `ipl2rs` command.

mod arguments;
mod assets;
mod browser;
mod build;
mod emit;
mod fmt;
mod json;
mod new;
mod output;
mod report;
mod watch;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::CommandFactory;

use crate::editor;
use crate::toolchain::{Cache, Profile, status};
use arguments::{Arguments, Command};

pub fn main() -> ExitCode {
    execute(Arguments::read().command).unwrap_or_else(|error| {
        report::failure(&error);
        ExitCode::FAILURE
    })
}

fn execute(command: Command) -> Result<ExitCode> {
    match command {
        Command::New { name } => new::new(&name)?,
        Command::Run {
            input,
            target: Some(target),
            arguments,
            ..
        } => browser::open(&build::build(&input, None, Some(&target))?, &arguments)?,
        Command::Run {
            input,
            watch,
            release,
            target: None,
            arguments,
        } => {
            let profile = if release {
                Profile::Release
            } else {
                Profile::Quick
            };
            let run = if watch { watch::run } else { build::run };
            return run(&input, profile, &arguments);
        }
        Command::Build {
            input,
            output,
            target,
        } => drop(build::build(&input, output, target.as_deref())?),
        Command::Emit { input, output } => emit::emit(&input, output.as_deref())?,
        Command::Check {
            input,
            message_format,
        } => return report::check(&input, message_format),
        Command::Assets {
            input,
            output,
            force,
        } => assets::convert(&input, output, force)?,
        Command::Fmt { paths, check } => return Ok(fmt::run(&paths, check)),
        Command::Lsp { .. } => return Ok(editor::lsp::serve()),
        Command::Dap => return Ok(editor::dap::serve()),
        Command::Clean => clean()?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ipl2rs", &mut script);
            print(&script)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn clean() -> Result<()> {
    let cache = Cache::locate()?;
    let (bytes, in_use) = cache.clean()?;
    let root = cache.root().display();
    status(
        "Removed",
        format!("{} MiB from {root}", bytes.div_ceil(1 << 20)),
    );
    if in_use > 0 {
        status("Kept", "what other builds are using right now");
    }
    Ok(())
}

/// Writes to standard output, whose reader may have seen enough.
fn print(bytes: &[u8]) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}
