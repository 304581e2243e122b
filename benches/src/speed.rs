//! CPU time and peak memory, beside the same program in other languages.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::bench::{Bench, Program, entries, name_of, repository};
use crate::measure::{self, Cost};
use crate::table::Table;

/// A language that twins are written in.
struct Peer {
    name: &'static str,
    extension: &'static str,
    tool: &'static str,
    /// For a tool that compiles the twin instead of running it.
    compiler_flags: Option<&'static [&'static str]>,
    is_jit: bool,
}

#[rustfmt::skip]
static PEERS: [Peer; 5] = [
    Peer { name: "node", extension: "js", tool: "node", compiler_flags: None, is_jit: true },
    Peer { name: "Bun", extension: "js", tool: "bun", compiler_flags: None, is_jit: true },
    Peer { name: "LuaJIT", extension: "lua", tool: "luajit", compiler_flags: None, is_jit: true },
    Peer { name: "Ruby", extension: "rb", tool: "ruby", compiler_flags: None, is_jit: false },
    Peer { name: "Rust", extension: "rs", tool: "rustc", compiler_flags: Some(&["--edition=2024", "-Copt-level=3"]), is_jit: false },
];

impl Peer {
    fn command(&self, bench: &Bench, source: &Path) -> Result<Command> {
        let mut tool = Command::new(self.tool);
        tool.arg(source.with_extension(self.extension));
        let Some(flags) = self.compiler_flags else {
            return Ok(tool);
        };
        let executable = bench.executable(self.extension);
        measure::run(tool.args(flags).arg("-o").arg(&executable))?;
        Ok(Command::new(executable))
    }

    fn is_installed(&self) -> bool {
        let is_installed = Command::new(self.tool).arg("--help").output().is_ok();
        if !is_installed {
            eprintln!("`{}` is not installed, so it is left out", self.tool);
        }
        is_installed
    }
}

pub fn report(bench: &Bench) -> Result<()> {
    let mut measured = 0;
    for folder in entries(&repository("benches"))?
        .iter()
        .filter(|path| path.is_dir())
    {
        let language = name_of(folder);
        let programs = bench.programs(&language)?;
        if !programs.is_empty() {
            report_language(bench, &language, &programs)?;
        }
        measured += programs.len();
    }
    ensure!(measured > 0, "no program has such a name");
    Ok(())
}

fn report_language(bench: &Bench, language: &str, programs: &[Program]) -> Result<()> {
    let has_twins = |peer: &&Peer| {
        (programs.iter()).all(|program| program.source.with_extension(peer.extension).exists())
    };
    let peers: Vec<&Peer> = PEERS
        .iter()
        .filter(has_twins)
        .filter(|peer| peer.is_installed())
        .collect();
    let has_jits = peers.iter().filter(|peer| peer.is_jit).count() > 1;
    let mut headings = vec!["ipl2rs"];
    headings.extend(peers.iter().map(|peer| peer.name));
    headings.extend(has_jits.then_some("best JIT"));

    let mut rows = Vec::new();
    for program in programs {
        eprintln!("measuring {language}/{}", program.name);
        let mut commands = vec![bench.build(&program.source, "ours")?.0];
        for peer in &peers {
            commands.push(peer.command(bench, &program.source)?);
        }
        rows.push(bench.compare(program, &mut commands)?);
    }

    let print = |what: &str, decimals: usize, part: fn(&Cost) -> f64| {
        let title = format!("{language}: {what}. A ratio is ipl2rs over that column.");
        let table = Table::new(&title, headings.iter().copied());
        let mut ratios = vec![Vec::new(); headings.len()];
        for (program, costs) in programs.iter().zip(&rows) {
            let mut values: Vec<f64> = costs.iter().map(part).collect();
            let jits = peers
                .iter()
                .zip(&values[1..])
                .filter(|(peer, _)| peer.is_jit);
            let best = jits.fold(f64::INFINITY, |best, (_, value)| best.min(*value));
            values.extend(has_jits.then_some(best));
            table.row(
                &program.name,
                values.iter().map(|v| format!("{v:.decimals$}")),
            );
            for (column, value) in ratios.iter_mut().zip(&values).skip(1) {
                column.push(values[0] / value);
            }
        }
        table.summarise(&ratios);
    };
    print("CPU seconds", 3, |cost| cost.cpu_seconds);
    print("peak memory in MiB", 1, |cost| cost.peak_mebibytes);
    Ok(())
}
