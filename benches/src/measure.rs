//! Runs a process, and says what it cost.

use std::io::{self, Seek};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// Of a process and those that it started.
#[derive(Clone, Copy)]
pub struct Cost {
    pub cpu_seconds: f64,
    pub wall_seconds: f64,
    pub peak_mebibytes: f64,
}

pub struct Run {
    command: String,
    pub cost: Cost,
    stdout: String,
    pub stderr: String,
}

impl Cost {
    pub fn median(costs: Vec<Cost>) -> Cost {
        let middle = |part: fn(&Cost) -> f64| {
            let mut values: Vec<f64> = costs.iter().map(part).collect();
            values.sort_by(f64::total_cmp);
            values[values.len() / 2]
        };
        Cost {
            cpu_seconds: middle(|cost| cost.cpu_seconds),
            wall_seconds: middle(|cost| cost.wall_seconds),
            peak_mebibytes: middle(|cost| cost.peak_mebibytes),
        }
    }
}

impl Run {
    /// A wrong answer has no speed.
    pub fn having_printed(self, expected: &str) -> Result<Cost> {
        let Run {
            command, stdout, ..
        } = self;
        ensure!(
            stdout.lines().eq(expected.lines()),
            "{command} printed\n{stdout:.500}\ninstead of\n{expected:.500}"
        );
        Ok(self.cost)
    }
}

/// Fails unless the status is 0. Files stand in for pipes, so that nothing can block.
pub fn run(command: &mut Command) -> Result<Run> {
    let (mut output, mut errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command
        .stdin(Stdio::null())
        .stdout(output.try_clone()?)
        .stderr(errors.try_clone()?);
    let start = Instant::now();
    let spawned = command.spawn();
    let ended = spawned
        .with_context(|| format!("cannot run {command:?}"))?
        .wait4()?;
    let cost = Cost {
        cpu_seconds: (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
        wall_seconds: start.elapsed().as_secs_f64(),
        peak_mebibytes: ended.rusage.maxrss as f64 / f64::from(1 << 20),
    };
    output.rewind()?;
    errors.rewind()?;
    let (stdout, stderr) = (io::read_to_string(output)?, io::read_to_string(errors)?);
    ensure!(
        ended.status.success(),
        "{command:?} failed:\n{stderr:.3000}"
    );
    Ok(Run {
        command: format!("{command:?}"),
        cost,
        stdout,
        stderr,
    })
}
