//! A dynamic feature must slow only the code that uses it. This adds one use to each benchmark.

use std::fs;

use anyhow::Result;

use crate::bench::Bench;
use crate::table::Table;

/// Each goes before the program. Its result is tested, so that it cannot be optimised away.
const ADDITIONS: [(&str, &str); 6] = [
    ("plain", ""),
    (
        "this",
        "Unrelated(amount) { return this; }
         if (Unrelated(random(9)).amount > 9) error(0);",
    ),
    (
        "->",
        "UnrelatedBase(amount) { return this; }
         Unrelated() { read() { return amount; } return this -> UnrelatedBase(random(9)); }
         if (Unrelated().read() > 9) error(0);",
    ),
    (
        "env[key]",
        "var unrelated = {};
         unrelated[\"key\" + random(9)] = 1;
         if (length(getNames(unrelated)) != 1) error(0);",
    ),
    (
        "source",
        "source(\"unrelated.sj\");
         if (unrelated > 9) error(0);",
    ),
    (
        "vbi",
        "var unrelated = 0;
         vbi() { poke(0, ++unrelated); }",
    ),
];

pub fn report(bench: &Bench) -> Result<()> {
    let table = Table::new(
        "CPU seconds of the plain program, and ratios to that with one unrelated use of a feature.",
        ADDITIONS.map(|(name, _)| name),
    );
    bench.write("unrelated.sj", "var unrelated = random(9);")?;
    let mut columns = vec![Vec::new(); ADDITIONS.len()];
    for program in bench.programs("ipl")? {
        let text = fs::read_to_string(&program.source)?;
        let mut commands = Vec::new();
        for (index, (_, addition)) in ADDITIONS.iter().enumerate() {
            let source = bench.write("main.sj", &format!("{addition}\n{text}"))?;
            let (mut command, _) = bench.build(&source, &format!("variant{index}"))?;
            command.arg("--headless");
            commands.push(command);
        }
        let costs = bench.compare(&program, &mut commands)?;
        let plain = costs[0].cpu_seconds;
        let mut cells = vec![format!("{plain:.3}")];
        for (column, cost) in columns.iter_mut().zip(&costs).skip(1) {
            column.push(cost.cpu_seconds / plain);
            cells.push(format!("{:.2}", cost.cpu_seconds / plain));
        }
        table.row(&program.name, cells);
    }
    table.summarise(&columns);
    Ok(())
}
