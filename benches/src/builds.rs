//! How long a game's author waits. The cache starts empty.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::bench::{Bench, entries, entry_of, example_games, name_of};
use crate::measure::{self, Cost};
use crate::table::Table;

const ONE_FRAME: [&str; 4] = ["--", "--headless", "--frames", "1"];

pub fn report(bench: &Bench, other_games: &[PathBuf]) -> Result<()> {
    let one_line = bench.write("one_line.ipl", "displayMsg(0, 0, \"HELLO\");\n")?;
    let cold = ipl2rs(bench, "run", &one_line, &ONE_FRAME)?;
    println!(
        "The first `run`, which builds the dependencies: {:.1} s",
        cold.wall_seconds
    );

    let table = Table::new(
        "Seconds of waiting, with the dependencies built.",
        [
            "lines",
            "emit",
            "run, edited",
            "run, unchanged",
            "build, edited",
        ],
    );
    report_game(bench, &table, "one line", &one_line, 1)?;
    for (index, game) in example_games()?.iter().chain(other_games).enumerate() {
        if bench.wants(&name_of(game)) {
            let copy = bench.scratch(&format!("game{index}"));
            let lines = copy_counting_lines(game, &copy)?;
            let entry = entry_of(&copy).with_context(|| format!("no game in {game:?}"))?;
            report_game(bench, &table, &name_of(game), &entry, lines)?;
        }
    }
    Ok(())
}

fn report_game(bench: &Bench, table: &Table, name: &str, entry: &Path, lines: usize) -> Result<()> {
    let edited = |subcommand: &str, arguments: &[&str]| {
        bench.repeat(|round| {
            let mut file = File::options().append(true).open(entry)?;
            writeln!(file, "\nprint({round});")?;
            ipl2rs(bench, subcommand, entry, arguments)
        })
    };
    let costs = [
        bench.repeat(|_| ipl2rs(bench, "emit", entry, &[]))?,
        edited("run", &ONE_FRAME)?,
        bench.repeat(|_| ipl2rs(bench, "run", entry, &ONE_FRAME))?,
        edited("build", &["-o", "built"])?,
    ];
    let times = costs.map(|cost| format!("{:.2}", cost.wall_seconds));
    table.row(name, [lines.to_string()].into_iter().chain(times));
    Ok(())
}

fn ipl2rs(bench: &Bench, subcommand: &str, entry: &Path, arguments: &[&str]) -> Result<Cost> {
    let mut command = bench.ipl2rs(subcommand, entry);
    command
        .args(arguments)
        .current_dir(bench.scratch(""))
        .env("IPL2RS_CACHE", bench.scratch("cache"));
    Ok(measure::run(&mut command)?.cost)
}

/// Copies a folder, and says how many lines of IPL it holds.
fn copy_counting_lines(from: &Path, to: &Path) -> Result<usize> {
    fs::create_dir(to)?;
    let mut lines = 0;
    for path in entries(from)? {
        let copy = to.join(name_of(&path));
        if path.is_dir() {
            lines += copy_counting_lines(&path, &copy)?;
            continue;
        }
        let bytes = fs::read(&path)?;
        if path
            .extension()
            .is_some_and(|end| end == "ipl" || end == "sj")
        {
            lines += bytes.iter().filter(|&&byte| byte == b'\n').count();
        }
        fs::write(copy, bytes)?;
    }
    Ok(lines)
}
