//! What the command line accepts.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

use super::output::WEB;
use crate::unit::Dialect;

/// Compiles IPL, the game language of simpleJ, to native executables through Rust.
#[derive(Parser)]
#[command(name = "ipl2rs", bin_name = "ipl2rs", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

impl Arguments {
    /// Those of this process. All that follows `--` is for the program, even if no path came first.
    pub fn read() -> Arguments {
        let mut ours: Vec<OsString> = std::env::args_os().collect();
        let is_run = ours.get(1).is_some_and(|command| command == "run");
        let mark = ours.iter().position(|word| is_run && word == "--");
        let theirs = ours.split_off(mark.unwrap_or(ours.len()));
        let mut parsed = Arguments::parse_from(ours);
        if let Command::Run { arguments, .. } = &mut parsed.command {
            arguments.extend(theirs.into_iter().skip(1));
        }
        parsed
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Start a game, in a new folder
    New {
        /// The folder, which also names the game
        name: PathBuf,
    },
    /// Compile a program and run it
    Run {
        #[command(flatten)]
        input: Input,
        /// Build it again whenever one of its files is saved. A game keeps its place
        #[arg(long)]
        watch: bool,
        /// Optimise a game as `build` does, which takes longer
        #[arg(long)]
        release: bool,
        /// Build NAME.html here, and open it in a browser
        #[arg(long, value_parser = [WEB], conflicts_with = "watch")]
        target: Option<String>,
        /// For the program, such as `-- --headless --frames 100`
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Make an optimised executable that carries its sources and assets
    Build {
        #[command(flatten)]
        input: Input,
        /// Where to put the executable [default: the program's name]
        #[arg(short, long, value_name = "EXE")]
        output: Option<PathBuf>,
        /// Build for another platform: `web` for a page, or a triple such as x86_64-pc-windows-gnu
        #[arg(long, value_name = "web|TRIPLE")]
        target: Option<String>,
    },
    /// Write the program as Rust
    Emit {
        #[command(flatten)]
        input: Input,
        /// A .rs file, or a folder for a complete Cargo crate [default: standard output]
        #[arg(short, long, value_name = "FILE|FOLDER")]
        output: Option<PathBuf>,
    },
    /// Report errors and warnings without building
    Check {
        #[command(flatten)]
        input: Input,
        /// How to report them
        #[arg(long, value_name = "FORMAT", default_value = "human")]
        message_format: MessageFormat,
    },
    /// Convert between a .tmap or .smap file and a PNG sheet, without loss
    Assets {
        /// A .tmap, .smap or .png file
        input: PathBuf,
        /// The file to write [default: the input with the other extension]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// Replace that file if it exists
        #[arg(long)]
        force: bool,
    },
    /// Lay IPL files out in the standard style
    Fmt {
        /// Source files, or folders of them
        #[arg(default_value = ".", value_hint = ValueHint::AnyPath)]
        paths: Vec<PathBuf>,
        /// Change nothing, and fail if a file is not formatted
        #[arg(long)]
        check: bool,
    },
    /// Serve an editor as a language server, on standard input and output
    Lsp {
        /// Some clients pass this to every server
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Serve an editor as a debug adapter, on standard input and output
    Dap,
    /// Empty the cache of compiled programs and dependencies
    Clean,
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

/// A program, and how to translate it.
#[derive(Args)]
pub struct Input {
    /// A source file, or a folder with main.ipl or main.sj
    #[arg(default_value = ".", value_hint = ValueHint::AnyPath)]
    pub path: PathBuf,
    /// The language, if the file's extension does not tell it
    #[arg(long, ignore_case = true)]
    pub dialect: Option<Dialect>,
    /// Also carry these files, for names that the program computes; relative to its folder
    #[arg(long, value_name = "GLOB")]
    pub embed: Vec<String>,
    /// Fail if there is any warning
    #[arg(long)]
    pub deny_warnings: bool,
    /// Turn the analyses off: the program behaves the same, but is slower
    #[arg(long)]
    pub no_infer: bool,
    /// Write the typed IR to standard error
    #[arg(long, hide = true)]
    pub dump_ir: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    /// With source lines, on standard error
    Human,
    /// An object a line, on standard output
    Json,
}
