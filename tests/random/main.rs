//! Inference must not change what a program does. Random programs are compiled with and without
//! it, and must give the same output and the same error.
//!
//! `IPL_RANDOM_SEEDS=100..5100 cargo test -p ipl-tests --test random -- --nocapture` runs others.
//! With `IPL_RANDOM_VALGRIND=1`, each run with forced collection is under valgrind.
//! The programs are left in `target/tmp/random/SEED`.

mod expressions;
mod grammar;
mod methods;
mod program;
mod statements;
mod types;
mod writer;

use std::ops::Range;
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use ipl_tests::{Finished, Options, Runnable, compile, compile_hosted, run_within};

const QUICK_SEEDS: Range<u64> = 0..60;
const BATCH_SIZE: usize = 200;
const VALGRIND: [&str; 4] = [
    "valgrind",
    "--quiet",
    "--error-exitcode=99",
    "--max-stackframe=300000000",
];
const TIME_LIMIT: Duration = Duration::from_secs(60);

#[test]
fn inference_changes_nothing() {
    let seeds: Vec<u64> = seeds().collect();
    let (mut failures, mut completed) = (Vec::new(), 0);
    for batch in seeds.chunks(BATCH_SIZE) {
        for outcome in [false, true]
            .into_iter()
            .flat_map(|is_hosted| check_batch(batch, is_hosted))
        {
            match outcome {
                Ok(finished) => completed += usize::from(finished.status == Some(0)),
                Err(problem) => {
                    eprintln!("{problem}");
                    failures.push(problem);
                }
            }
        }
        eprintln!(
            "up to seed {}: {} failures",
            batch[batch.len() - 1],
            failures.len()
        );
    }
    assert!(
        failures.is_empty(),
        "{} failures, shown above",
        failures.len()
    );
    // Programs that stop at once would agree too, and prove nothing.
    let report = format!("{completed} of {} programs ran to their end", seeds.len());
    assert!(
        completed >= seeds.len() / 2 || seeds.len() < QUICK_SEEDS.count(),
        "only {report}"
    );
    eprintln!("{report}");
}

#[test]
fn a_seed_always_gives_the_same_program() {
    assert_eq!(program::generate(7), program::generate(7));
    assert_ne!(program::generate(7), program::generate(8));
}

fn seeds() -> Range<u64> {
    let Ok(text) = env::var("IPL_RANDOM_SEEDS") else {
        return QUICK_SEEDS;
    };
    let range = text
        .split_once("..")
        .and_then(|(a, b)| Some(a.parse().ok()?..b.parse().ok()?));
    range.expect("IPL_RANDOM_SEEDS is a range, such as 0..5000")
}

fn write(seed: u64) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("random/{seed}"));
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    for (name, text) in program::generate(seed) {
        fs::write(folder.join(name), text).unwrap();
    }
    folder
}

fn check_batch(seeds: &[u64], is_hosted: bool) -> Vec<Result<Finished, String>> {
    let seeds = seeds
        .iter()
        .filter(|&&seed| program::is_hosted(seed) == is_hosted);
    let folders: Vec<PathBuf> = seeds.map(|&seed| write(seed)).collect();
    let build = |no_infer| {
        let options = Options {
            no_infer,
            ..Options::default()
        };
        match is_hosted {
            true => compile_hosted(&folders, &options, include_str!("host.rs.in")),
            false => compile(&folders, &options),
        }
    };
    // The panic has named the program. A long run goes on with the next batch.
    let Ok([plain, inferred]) = catch_unwind(|| [true, false].map(build)) else {
        return vec![Err(format!(
            "cannot compile the batch that starts at {:?}",
            folders[0]
        ))];
    };
    (folders.iter().zip(plain).zip(inferred))
        .map(|((folder, plain), inferred)| {
            let outcome = plain.and_then(|plain| compare(&plain, &inferred?));
            outcome.map_err(|problem| format!("{}: {problem}", folder.display()))
        })
        .collect()
}

fn compare(plain: &Runnable, inferred: &Runnable) -> Result<Finished, String> {
    let run = |program: &Runnable, stress: &str| {
        let is_checked = stress == "1" && env::var_os("IPL_RANDOM_VALGRIND").is_some();
        let mut command = program.command_under(if is_checked { &VALGRIND } else { &[] });
        command
            .args(["--headless", "--seed", "1"])
            .env("IPL_GC_STRESS", stress);
        run_within(&mut command, b"", TIME_LIMIT)
    };
    let expected = run(plain, "0");
    if !matches!(expected.status, Some(0 | 1)) || expected.stderr.contains("panicked") {
        return Err(format!(
            "it ended with {:?}: {:.600}",
            expected.status, expected.stderr
        ));
    }
    for stress in ["0", "1"] {
        let actual = run(inferred, stress);
        if actual != expected {
            let difference = first_difference(&expected, &actual);
            return Err(format!("with IPL_GC_STRESS={stress}, {difference}"));
        }
    }
    Ok(expected)
}

fn first_difference(expected: &Finished, actual: &Finished) -> String {
    let [expected, actual] = [expected, actual].map(|run| {
        let output = String::from_utf8_lossy(&run.stdout);
        format!("{output}{}status {:?}", run.stderr, run.status)
    });
    let mut lines = expected.lines().zip(actual.lines()).zip(1..);
    match lines.find(|((expected, actual), _)| expected != actual) {
        Some(((expected, actual), number)) => {
            format!("line {number} is {actual:.200?}, but {expected:.200?} without inference")
        }
        None => "the outputs differ".into(),
    }
}
