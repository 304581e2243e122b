//! Very large programs, each also at a quarter of its size. Linear growth is a ratio of 4 or less.

use std::time::SystemTime;

use anyhow::Result;

use crate::bench::Bench;
use crate::measure;
use crate::table::Table;

/// Gives a program of some size, and the number that it prints.
type Writer = fn(usize) -> (String, usize);

const PROGRAMS: [(&str, usize, Writer); 5] = [
    ("lines of methods", 50_000, methods),
    ("top-level lines", 50_000, statements),
    ("array elements", 20_000, array_literal),
    ("else-if arms", 2_000, else_if),
    ("terms of a sum", 5_000, sum),
];

/// Always 1, but no optimiser can know that.
const ONE: &str = "var one = 1 + random(1);\n";

fn methods(lines: usize) -> (String, usize) {
    let count = lines / 20;
    let object = |n: usize| {
        format!(
            "Thing{n}(x) {{
  var trail = [x, {n}, 0];
  step(times) {{
    for (var i = 0; i < times; i++) {{
      trail[i % 3] += i;
      if (trail[0] < 0)
        print(\"thing {n} is lost at \" + x);
      x++;
    }}
    return x;
  }}
  return this;
}}

use{n}() {{
  var thing = Thing{n}({n});
  total += thing.step(one + 2) - thing.trail[1];
}}
use{n}();

"
        )
    };
    let objects: String = (0..count).map(object).collect();
    (format!("var total = 0;\n{objects}print(total);"), count * 2)
}

fn statements(lines: usize) -> (String, usize) {
    let pair = |n| format!("var v{n} = one * {n};\nif (v{n} % 2 == 0) total += v{n};\n");
    let pairs: String = (0..lines / 2).map(pair).collect();
    let total = (0..lines / 2).step_by(2).sum();
    (format!("var total = 0;\n{pairs}print(total);"), total)
}

fn array_literal(elements: usize) -> (String, usize) {
    let numbers: Vec<String> = (0..elements).map(|n| n.to_string()).collect();
    let text = format!("print(sum([{}]));", numbers.join(",\n"));
    (text, (0..elements).sum())
}

fn else_if(arms: usize) -> (String, usize) {
    let arm = |n| format!("if (x == {n}) total += {};\nelse ", n * n % 1000);
    let chain: String = (0..arms).map(arm).collect();
    let text =
        format!("var total = 0;\nfor (var x = 0; x <= {arms}; x += one)\n{chain}print(total);");
    (text, (0..arms).map(|n| n * n % 1000).sum())
}

fn sum(terms: usize) -> (String, usize) {
    let products: Vec<String> = (0..terms).map(|n| format!("one * {n}")).collect();
    let text = format!("print({});", products.join(" +\n"));
    (text, (0..terms).sum())
}

pub fn report(bench: &Bench) -> Result<()> {
    // The runtime is built first, so that no row pays for it.
    bench.build(&bench.write("large.sj", "print(0);")?, "large")?;
    let table = Table::new(
        "CPU seconds, and ratios to a program a quarter of the size.",
        ["emit", "ratio", "build", "ratio", "build, MiB", "ratio"],
    );
    for (name, size, writer) in PROGRAMS {
        if bench.wants(name) {
            let (quarter, whole) = (costs(bench, writer, size / 4)?, costs(bench, writer, size)?);
            let cells = (whole.into_iter().zip(quarter)).flat_map(|(whole, quarter)| {
                [format!("{whole:.2}"), format!("{:.1}", whole / quarter)]
            });
            table.row(&format!("{size} {name}"), cells);
        }
    }
    Ok(())
}

fn costs(bench: &Bench, writer: Writer, size: usize) -> Result<[f64; 3]> {
    let (text, printed) = writer(size);
    // The time makes it a program that the cache has not seen.
    let source = bench.write(
        "large.sj",
        &format!("// {:?}\n{ONE}{text}\n", SystemTime::now()),
    )?;
    let mut emit = bench.ipl2rs("emit", &source);
    emit.arg("-o").arg(bench.scratch("large.rs"));
    let emitted = bench.repeat(|_| Ok(measure::run(&mut emit)?.cost))?;
    let (mut program, built) = bench.build(&source, "large")?;
    measure::run(&mut program)?.having_printed(&printed.to_string())?;
    Ok([emitted.cpu_seconds, built.cpu_seconds, built.peak_mebibytes])
}
