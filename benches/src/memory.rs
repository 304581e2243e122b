//! Memory and collection pauses over long runs, each beside a run a tenth as long.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::bench::{Bench, example_games, name_of};
use crate::measure::{self, Run};
use crate::table::Table;

const FRAMES_IN_AN_HOUR: usize = 90_000;

/// Each is run with its size as `N`.
const PROGRAMS: [(&str, usize, &str); 2] = [
    (
        "cyclic objects",
        10_000_000,
        "var count = 0;
         for (var i = 0; i < N; i++) {
           var ring = {next: null, weight: 1};
           ring.next = ring;
           count += ring.next.weight;
         }
         print(count);",
    ),
    (
        "list nodes",
        1_000_000,
        "var list = null, count = 0;
         for (var i = 0; i < N; i++) list = {next: list, weight: 1};
         for (var node = list; node != null; node = node.next) count += node.weight;
         list = null;
         print(count);",
    ),
];

pub fn report(bench: &Bench) -> Result<()> {
    let table = Table::new(
        "Games play for an hour, 90,000 frames, with keys pressed at random.",
        [
            "MiB, a tenth",
            "MiB, all",
            "collections",
            "longest pause, ms",
            "CPU seconds",
        ],
    );
    for (name, size, text) in PROGRAMS {
        if bench.wants(name) {
            row(&table, &format!("{size} {name}"), size, |size| {
                let source = bench.write("main.sj", &format!("final N = {size};\n{text}"))?;
                Ok(bench.build(&source, "program")?.0)
            })?;
        }
    }
    let keys = bench.write("mash.keys", &random_keys())?;
    for game in example_games()? {
        if bench.wants(&name_of(&game)) {
            row(&table, &name_of(&game), FRAMES_IN_AN_HOUR, |frames| {
                play(bench, &game, &keys, frames)
            })?;
        }
    }
    Ok(())
}

fn play(bench: &Bench, game: &Path, keys: &Path, frames: usize) -> Result<Command> {
    let (mut command, _) = bench.build(game, "program")?;
    command.args(["--headless", "--seed", "1", "--frames", &frames.to_string()]);
    command.arg("--keys").arg(keys);
    Ok(command)
}

fn row(
    table: &Table,
    name: &str,
    size: usize,
    start: impl Fn(usize) -> Result<Command>,
) -> Result<()> {
    let run = |size| measure::run(start(size)?.env("IPL_GC_STATS", "1"));
    let (tenth, all) = (run(size / 10)?, run(size)?);
    let cells = [
        format!("{:.1}", tenth.cost.peak_mebibytes),
        format!("{:.1}", all.cost.peak_mebibytes),
        statistic(&all, "collections: ")?,
        statistic(&all, "longest pause: ")?,
        format!("{:.2}", all.cost.cpu_seconds),
    ];
    table.row(name, cells);
    Ok(())
}

fn statistic(run: &Run, label: &str) -> Result<String> {
    let (_, rest) = (run.stderr.split_once(label))
        .with_context(|| format!("no `{label}` in: {}", run.stderr))?;
    Ok(rest.chars().take_while(|c| !", ".contains(*c)).collect())
}

/// Enter is among them, so a game that has ended starts again.
fn random_keys() -> String {
    const KEYS: [&str; 6] = ["up", "down", "left", "right", "space", "enter"];
    let mut seed: u32 = 1;
    let line = |frame: usize| {
        seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
        let held = (0..KEYS.len()).filter(|key| (seed >> (16 + 2 * key)) & 3 == 0);
        let names: Vec<&str> = held.map(|key| KEYS[key]).collect();
        format!("{frame} {}\n", names.join(" "))
    };
    (0..FRAMES_IN_AN_HOUR).step_by(5).map(line).collect()
}
