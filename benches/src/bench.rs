//! What all the modes share: the compiler, a scratch folder and the programs to measure.

use std::env::consts::EXE_SUFFIX;
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::measure::{self, Cost};

const SOURCE_EXTENSIONS: [&str; 5] = ["sj", "ipl", "kiml", "jp", "isbpl"];

pub struct Bench {
    ipl2rs: PathBuf,
    only: String,
    rounds: u8,
    scratch: TempDir,
}

/// A benchmark, with its twins and its `.out` file beside it.
pub struct Program {
    pub name: String,
    pub source: PathBuf,
}

impl Bench {
    pub fn new(ipl2rs: Option<PathBuf>, only: String, rounds: u8) -> Result<Bench> {
        Ok(Bench {
            ipl2rs: path::absolute(ipl2rs.map_or_else(build_ipl2rs, Ok)?)?,
            only,
            rounds,
            scratch: tempfile::tempdir()?,
        })
    }

    pub fn wants(&self, name: &str) -> bool {
        name.contains(&self.only)
    }

    pub fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    pub fn executable(&self, name: &str) -> PathBuf {
        self.scratch(&format!("{name}{EXE_SUFFIX}"))
    }

    pub fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.scratch(name);
        fs::write(&path, text)?;
        Ok(path)
    }

    pub fn ipl2rs(&self, subcommand: &str, source: &Path) -> Command {
        let mut command = Command::new(&self.ipl2rs);
        command.arg(subcommand).arg(source);
        command
    }

    /// Makes an optimised executable called `name`, and gives the command that runs it.
    pub fn build(&self, source: &Path, name: &str) -> Result<(Command, Cost)> {
        let executable = self.executable(name);
        let built = measure::run(self.ipl2rs("build", source).arg("-o").arg(&executable))?;
        Ok((Command::new(executable), built.cost))
    }

    /// The programs in `benches/language`.
    pub fn programs(&self, language: &str) -> Result<Vec<Program>> {
        let program = |source: PathBuf| {
            let name = source.file_stem()?.to_str()?.to_owned();
            let is_source = SOURCE_EXTENSIONS.contains(&source.extension()?.to_str()?);
            (is_source && self.wants(&format!("{language}/{name}")))
                .then_some(Program { name, source })
        };
        let files = entries(&repository("benches").join(language))?;
        Ok(files.into_iter().filter_map(program).collect())
    }

    /// The median cost of each way to run `program`. They take turns, so that a busy spell of
    /// the machine hits them all alike.
    pub fn compare(&self, program: &Program, commands: &mut [Command]) -> Result<Vec<Cost>> {
        let expected = fs::read_to_string(program.source.with_extension("out"))
            .with_context(|| format!("cannot read {}.out", program.name))?;
        let mut costs = vec![Vec::new(); commands.len()];
        for _ in 0..self.rounds {
            for (command, costs) in commands.iter_mut().zip(&mut costs) {
                costs.push(measure::run(command)?.having_printed(&expected)?);
            }
        }
        Ok(costs.into_iter().map(Cost::median).collect())
    }

    /// The median cost of `step`, which is told the number of the round.
    pub fn repeat(&self, step: impl FnMut(u8) -> Result<Cost>) -> Result<Cost> {
        let costs = (0..self.rounds).map(step).collect::<Result<_>>()?;
        Ok(Cost::median(costs))
    }
}

/// A path given from the root of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

pub fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let listing = fs::read_dir(folder).with_context(|| format!("cannot read {folder:?}"))?;
    let mut paths: Vec<PathBuf> = listing.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    Ok(paths)
}

pub fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

/// The entry file of the IPL game in `folder`, if it holds one.
pub fn entry_of(folder: &Path) -> Option<PathBuf> {
    let candidates = ["main.ipl", "main.sj"].map(|name| folder.join(name));
    candidates.into_iter().find(|path| path.is_file())
}

pub fn example_games() -> Result<Vec<PathBuf>> {
    let mut folders = entries(&repository("examples"))?;
    folders.retain(|folder| entry_of(folder).is_some());
    Ok(folders)
}

fn build_ipl2rs() -> Result<PathBuf> {
    let target = env::var_os("CARGO_TARGET_DIR").map_or(repository("target"), PathBuf::from);
    let status = Command::new(env!("CARGO"))
        .args(["build", "--release", "--package=ipl2rs", "--manifest-path"])
        .arg(repository("Cargo.toml"))
        .arg("--target-dir")
        .arg(&target)
        .status()?;
    ensure!(status.success(), "cannot build ipl2rs");
    Ok(target.join(format!("release/ipl2rs{EXE_SUFFIX}")))
}
