//! Measures ipl2rs from the outside, through its command line. README.md describes the modes.

mod bench;
mod builds;
mod cliffs;
mod measure;
mod memory;
mod scaling;
mod speed;
mod table;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use bench::Bench;

/// Measures ipl2rs and the programs that it makes. A wrong output is an error.
#[derive(Parser)]
struct Arguments {
    #[arg(default_value = "speed")]
    mode: Mode,
    /// Just the programs whose name, such as `ipl/sieve`, holds this text
    #[arg(long, default_value = "", hide_default_value = true)]
    only: String,
    /// How many times to run each program; the median counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    rounds: u8,
    /// The compiler to measure [default: a release build of this checkout]
    #[arg(long, value_name = "EXE")]
    ipl2rs: Option<PathBuf>,
    /// For `builds`: the folder of another game to time
    #[arg(long, value_name = "FOLDER")]
    game: Vec<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mode {
    /// CPU time and peak memory beside each program's twins
    Speed,
    /// What one unrelated dynamic feature costs each IPL program
    Cliffs,
    /// How long games take to translate and to build
    Builds,
    /// How build time grows with very large programs
    Scaling,
    /// Memory and collection pauses over long runs
    Memory,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let bench = Bench::new(arguments.ipl2rs, arguments.only, arguments.rounds)?;
    match arguments.mode {
        Mode::Speed => speed::report(&bench),
        Mode::Cliffs => cliffs::report(&bench),
        Mode::Builds => builds::report(&bench, &arguments.game),
        Mode::Scaling => scaling::report(&bench),
        Mode::Memory => memory::report(&bench),
    }
}
